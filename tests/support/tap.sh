# shellcheck shell=bash
# TAP for the shell tests, which run from the top of the tree. Gives $fractone, $build, $data
# (which may not exist) and $scratch, and keeps the user's own config and state out of reach.
set -u

build=$(realpath "${BUILD:-build}")
fractone=$build/fractone
data=$(realpath -m "${FRACTONE_DATA:-../shared/data}")
scratch=$(mktemp -d "${TMPDIR:-/tmp}/fractone-test.XXXXXX")
export build fractone data scratch
export XDG_CONFIG_HOME=$scratch/config XDG_STATE_HOME=$scratch/state LC_ALL=C.UTF-8
tap_checks=0 tap_failures=0 tap_cleanups=() tap_explain=:
# A file, so that a time-out in a subshell, or in a script that the test runs, still fails the test.
export TAP_TIMED_OUT=${TAP_TIMED_OUT:-$scratch/timed-out}

# at_exit FUNCTION
at_exit() { tap_cleanups+=("$1"); }

tap_exit() {
    local code=$? cleanup
    for cleanup in "${tap_cleanups[@]}"; do "$cleanup"; done
    [ ! -e "$TAP_TIMED_OUT" ] || code=1
    rm -rf "$scratch"
    exit "$code"
}
trap tap_exit EXIT

diag() { printf '%s\n' "$@" | sed 's/^/# /' >&2; }

# ok NAME COMMAND...
ok() {
    local name=$1
    shift
    tap_checks=$((tap_checks + 1))
    if "$@"; then
        echo "ok $tap_checks - $name"
    else
        echo "not ok $tap_checks - $name"
        tap_failures=$((tap_failures + 1))
        return 1
    fi
}

# is NAME GOT WANTED
is() { ok "$1" test "$2" = "$3" || diag "got: $2" "wanted: $3"; }

# A misspelt check must not pass for being left out. This runs in a subshell, so it ends the test.
command_not_found_handle() {
    echo "$1: command not found" >&2
    kill $$
    return 127
}

contains() { [[ $1 == *"$2"* ]]; }
not() { ! "$@"; }

# has NAME GOT PART
has() { ok "$1" contains "$2" "$3" || diag "got: $2" "which lacks: $3"; }

# lacks NAME GOT PART
lacks() { ok "$1" not contains "$2" "$3" || diag "got: $2" "which has: $3"; }

# between NAME GOT LOW HIGH
between() {
    ok "$1" awk -v x="$2" -v low="$3" -v high="$4" \
        'BEGIN { exit !(x ~ /[0-9]/ && x + 0 >= low + 0 && x + 0 <= high + 0) }' ||
        diag "got $2, wanted $3 to $4"
}

# skip NAME WHY
skip() {
    tap_checks=$((tap_checks + 1))
    echo "ok $tap_checks - $1 # SKIP $2"
}

skip_all() {
    echo "1..0 # SKIP $1"
    exit 0
}

# run ARGUMENT...: runs the program and sets $out, $err and $status.
run() {
    out=$("$fractone" "$@" 2>"$scratch/stderr")
    status=$?
    err=$(<"$scratch/stderr")
    : "$out" "$err" "$status"
}

# Waits for a state, never for a set time, so a slow machine only takes longer.
tap_wait() {
    local deadline=$((SECONDS + ${FRACTONE_PATIENCE:-30}))
    until "$@"; do
        if ((SECONDS > deadline)); then
            : >"$TAP_TIMED_OUT"
            diag "timed out waiting for: $*"
            "$tap_explain"
            return 1
        fi
        sleep 0.03
    done
}

# soon NAME COMMAND...: a check that waits for its state.
soon() { ok "$1" tap_wait "${@:2}"; }

# await COMMAND...: waits for a state that the next steps need. A time-out ends and fails the test.
await() { tap_wait "$@" || exit 1; }

done_testing() {
    echo "1..$tap_checks"
    exit $((tap_failures > 0))
}
