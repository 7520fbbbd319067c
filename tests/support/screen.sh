# shellcheck shell=bash
# The real program on a real terminal: a tmux server of the test's own. Source tap.sh first.
# shellcheck disable=SC2154 # tap.sh sets $fractone and $scratch

command -v tmux >/dev/null || skip_all "tmux is not installed"

# Set these before screen_start to change the terminal. $screen_env holds NAME=VALUE words.
screen_columns=80 screen_rows=24 screen_env=()
screen_runs=0
unset TMUX NO_COLOR COLORFGBG ESCDELAY

tm() { tmux -u -S "$scratch/tmux" -f /dev/null "$@"; }

screen_pid() { cat "$scratch/pid"; }
screen_has_ended() { [ -s "$scratch/status" ]; }

screen_stop() {
    ((screen_runs > 0)) || return 0
    screen_has_ended || kill -KILL "$(screen_pid)" 2>/dev/null
    tm kill-session -t "run$screen_runs" 2>/dev/null
}

screen_cleanup() {
    screen_stop
    tm kill-server 2>/dev/null
}
at_exit screen_cleanup

# screen_run COMMAND...: any command on a new terminal, with $scratch as its working folder.
screen_run() {
    screen_stop
    screen_runs=$((screen_runs + 1))
    rm -f "$scratch/pid" "$scratch/status"
    {
        export -p
        printf 'cd %q\n' "$scratch"
        # shellcheck disable=SC2016 # for the inner shell
        printf '%q ' bash -c 'echo $$ >pid; exec "$@"' - env -u TMUX TERM=tmux-256color "${screen_env[@]}" "$@"
        printf '\n%s\n' 'echo $? >status' 'read -r -d ""'
    } >"$scratch/launch"
    tm start-server \; set -s exit-empty off \; set -s escape-time 0 \; set -g status off \; \
        new-session -d -s "run$screen_runs" -x "$screen_columns" -y "$screen_rows" \
        bash "$scratch/launch"
    await test -s "$scratch/pid"
}

# screen_start ARGUMENT...: the workstation with no sound card, up to its first screen. A later
# --audio overrides that.
screen_start() {
    screen_run "$fractone" --audio none "$@"
    await screen_is_up
}

screen_is_up() { screen_has_ended || [[ $(screen_text) == *[![:space:]]* ]]; }

screen_text() { tm capture-pane -p; }

# screen_part LEFT TOP WIDTH HEIGHT, from 0; lines lose their trailing blanks.
screen_part() {
    local line
    screen_text | sed -n "$(($2 + 1)),$(($2 + $4))p" |
        while IFS= read -r line; do printf '%s\n' "${line:$1:$3}"; done | sed 's/ *$//'
}

# keys KEY...: by tmux's names, such as Space, Enter, Escape, Tab, BTab, C-s, Up, S-Left or x.
keys() { tm send-keys -- "$@"; }

# type_text TEXT: into an open editor. Elsewhere several words at once are taken for a paste.
type_text() { tm send-keys -l -- "${1/%;/\\;}"; }

# ex LINE: runs a command.
ex() { type_text ":$1"$'\r'; }

# paste_text TEXT: with the marks of a bracketed paste.
paste_text() { printf '%s' "$1" | tm load-buffer - \; paste-buffer -p -d; }

# mouse CODE X Y [m]: one report. Codes: 0 left, 2 right, 32 drag, 64 and 65 the wheel; m releases.
mouse() { type_text $'\e'"[<$1;$(($2 + 1));$(($3 + 1))${4:-M}"; }

# click X Y
click() {
    mouse 0 "$1" "$2"
    mouse 0 "$1" "$2" m
}

# drag X Y TO_X TO_Y [CODE]: with the left button, unless another code is given.
drag() {
    mouse "${5:-0}" "$1" "$2"
    mouse $((${5:-0} + 32)) "$3" "$4"
    mouse "${5:-0}" "$3" "$4" m
}

# resize COLUMNS ROWS
resize() { tm resize-window -x "$1" -y "$2"; }

shows() { contains "$(screen_text)" "$1"; }
shows_pattern() { screen_text | grep -Eq -- "$1"; }
part_is() { [ "$(screen_part "${@:2}")" = "$1" ]; }

screen_explain() { diag "$(screen_text)"; }
# shellcheck disable=SC2034 # tap.sh calls it after a time-out
tap_explain=screen_explain

# These checks wait for their state. sees NAME TEXT, and so on.
sees() { soon "$1" shows "$2"; }
sees_pattern() { soon "$1" shows_pattern "$2"; }

# clears NAME TEXT COMMAND...: the text is there before the command, and goes after it.
clears() {
    await shows "$2"
    "${@:3}"
    soon "$1" not shows "$2"
}

# sees_part NAME LEFT TOP WIDTH HEIGHT <<'END': that part of the screen is exactly this.
sees_part() { soon "$1" part_is "$(cat)" "${@:2}"; }

# ends NAME STATUS
ends() {
    await screen_has_ended
    is "$1" "$(cat "$scratch/status")" "$2" || diag "$(screen_text)"
}
