#!/usr/bin/env bash
# A dropped line: under tmux the music plays on, and without it the work and the place come back.
. tests/support/tap.sh
. tests/support/screen.sh
. tests/support/panes.sh

# A second server stands for the terminal at the far end of the line.
far() { tmux -u -S "$scratch/far" -f /dev/null "$@"; }
far_cleanup() { far kill-server 2>/dev/null; }
at_exit far_cleanup
far_shows() { far capture-pane -p | grep -Eq -- "$1"; }
is_attached() { [ -n "$(tm list-clients)" ]; }

# attach COLUMNS ROWS
attach() {
    far start-server \; set -s exit-empty off \; set -g status off \; new-session -d -x "$1" -y "$2" \
        env -u TMUX tmux -u -S "$scratch/tmux" attach
    await is_attached
}

bar() { screen_text | sed -n '1s/.*[▶■] 0*\([0-9]*\)\..*/\1/p'; }
is_past() { (($(bar) + 0 > $1)); }

edit_patch --set patch.tempo=900 </dev/null
attach 80 24
far send-keys Space
soon 'keys come through the line' far_shows '▶ 0'
far kill-session
await not is_attached
soon 'the music plays on after it drops' is_past $(($(bar) + 1))
attach 140 46
soon 'attached again at another size, the screen fills it' far_shows '^╰─{138}╯$'
far send-keys Space
soon 'and answers' far_shows '■ 0'
far_cleanup

ex 'seed 7'
ex 'seek 12.3'
await shows '■ 012.3'
kill -HUP "$(screen_pid)"
await screen_has_ended
screen_start
await shows 'Unsaved work on'
keys y
sees_pattern 'after a hang-up the work comes back at its position' '■ 012.3 .* seed 7'

# Bar 3 is 8 beats of 80,640,000 ticks in.
ex 'seek 3'
kept() { grep -qs 'tick: 645120000$' "$XDG_STATE_HOME"/fractone/recovery-*; }
await kept
screen_stop
await not kill -0 "$(screen_pid)" 2>/dev/null
screen_start
await shows 'Unsaved work on'
keys y
sees 'and after a kill too, though only the position had changed' '■ 003.1'

done_testing
