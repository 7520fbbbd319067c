# shellcheck shell=bash
# What every sound server is asked. Source tap.sh and sound.sh first, inside the server's rig.
# shellcheck disable=SC2154 # tap.sh sets $fractone and $scratch

# Sines with no gap between them, so that silence means a stop or a drop-out.
drone=(gasket --solo lead --set lead.instrument=sine --set lead.durations=1/2 --set output.reverb=0)

started=()
end_started() {
    ((${#started[@]} > 0)) || return 0
    kill -CONT "${started[@]}" 2>/dev/null
    kill "${started[@]}" 2>/dev/null
    wait "${started[@]}"
    started=()
}
at_exit end_started

# start COMMAND...: in the background, until end_started.
start() {
    "$@" &
    started+=($!)
}

# peak FILE: of the last tenth of a second of a float WAV file that is still growing.
peak() {
    local size
    size=$(stat -c %s "$1")
    od -An -v -tf4 -w4 -j $(((size > 40000 ? size - 38400 : size) / 4 * 4)) -N 38400 "$1" |
        awk '$1 > most { most = $1 } END { print most + 0 }'
}
is_loud() { awk -v peak="$(peak "$1")" 'BEGIN { exit peak < 0.01 }'; }
is_silent() { [ "$(peak "$1")" = 0 ]; }

# check_dropout ADVICE COMMAND...: holds the player up for half a second once the command succeeds.
check_dropout() {
    start "$fractone" play "${drone[@]}" 2>"$scratch/said"
    await "${@:2}"
    kill -STOP "${started[-1]}"
    sleep 0.5
    kill -CONT "${started[-1]}"
    soon "a drop-out is told, with what to do" grep -q "dropped out.*$1" "$scratch/said"
    end_started
    ok "and counted at the end" grep -qE '^fractone: [1-9][0-9]* drop-outs? in all$' "$scratch/said"
}
