#!/bin/bash
# The README's two commands, on a Debian machine that has only make.
. tests/support/tap.sh
. tests/release/roots.sh
root=$scratch/root

ok 'a minimal root' make_root "$root" --include=make || done_testing
mkdir "$root/fractone"
tar -c Makefile README.md config.example man patches src tests tui | tar -x -C "$root/fractone"
# script(1) is the terminal. It types q once the first screen is there.
in_root "$root" 'cd /fractone && : >/screen &&
    { until grep -qs "Piano roll\|make: \*\*\*" /screen; do sleep 1; done; printf q; } |
    script -qefc "stty rows 24 cols 80; make run" /screen' >/dev/null
is 'make run installs, builds and leaves on q' $? 0 || diag "$(tail "$root/screen")"
ok 'having shown the workstation' grep -q 'Piano roll' "$root/screen"
in_root "$root" 'cd /fractone && make test' >"$scratch/log" 2>&1
is 'make test passes' "$? $(tail -n 1 "$scratch/log")" '0 Result: PASS' || diag "$(tail -n 30 "$scratch/log")"

done_testing
