#!/bin/bash
# race.sh ROUNDS COMMAND...: prints each shell command's least wall and processor time, in order.
# They run by turns, so that a machine whose speed varies treats them alike. They may write out.*
# and stems/ in the working folder.
set -u
rounds=$1
shift
TIMEFORMAT='%R %U %S'
for ((round = 0; round < rounds; round++)); do
    for ((i = 1; i <= $#; i++)); do
        rm -rf out.* stems
        printf '%d ' "$i"
        { time eval "${!i}" >log 2>&1; } 2>&1 || { echo "${!i} failed" && cat log; } >&2
    done
done | awk '!($1 in wall) || $2 < wall[$1] { wall[$1] = $2 }
            !($1 in cpu) || $3 + $4 < cpu[$1] { cpu[$1] = $3 + $4 }
            END { for (i = 1; i in wall; i++) printf "%s %s ", wall[i], cpu[i]; print "" }'
