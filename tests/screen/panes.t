#!/usr/bin/env bash
# The header, the settings, the statistics and the piano; and every pane in plain ASCII.
. tests/support/tap.sh
. tests/support/screen.sh
. tests/support/panes.sh

edit_patch --seed 7 <<'END'
scale = dorian
root = D
[midi]
bind = cc 1 74 -> lead.pan
END
sees 'the header' 'start.frac  ■ 001.1  60 bpm  D dorian  seed 7'

click 18 14
sees 'a click on its name opens a hidden pane' ' Settings '
keys Right Right Down - - -
sees_pattern 'a setting is nudged' 'level +-3 dB'
sees 'which the header marks' 'start.frac*'
sees 'it has its help' 'Loudness of the track'
sees_pattern 'and a bound one its controller' 'pan .* cc74'
type_text $'-6\r'
sees_pattern 'or typed, with its sign' 'level +-6 dB'
ex 'set output.notch=5000'
sees "the header shows a patch's notch" '001.1  notch'
clears 'while it is on' '  notch  ' keys u
keys Down Down Down 9 9 9 Enter
sees 'a typed value is checked' '127'
keys BSpace Enter Up + + x Home Enter
type_text $'A title\r'
save
is 'values are saved, and x resets one' \
    "$(saved_rows lead level), $(saved_rows lead velocity), $(saved_rows lead mute), $(saved_rows patch title)" \
    '-6, 99, , A title'
ex 'set lead.instrument=sine'
sees_part 'a sine has one partial' 62 3 8 3 <<'END'
partials
███
███
END

focus stats Stats
figures() {
    "$fractone" stats "$saved" --json "${@:2}" | jq -r "select(.track == \"$1\") | .beta, .beta_octaves" |
        xargs printf 'β %.2f +octaves %.2f'
}
if command -v jq >/dev/null; then
    sees_pattern 'the statistics are those of the command' "pitch +in 1/f range +$(figures lead)"
    keys Right
    ex 'set ifs.drift=0.65'
    sees_pattern 'for another track, and after an edit' "$(figures counter --set ifs.drift=0.65)"
else
    skip 'statistics' 'jq is not installed'
fi

ex 'set drums.hit=kick x..?'
keys Right Right
sees 'the drums are measured by their rhythm' 'rhythm spectrum'
ok 'and get no verdict on pitch' not shows 'pitch  '
keys u

# In the piano C4 starts at column 22, and a white key is three columns wide.
lit() { printf '\e\\[48;5;168m[^\e]*%s' "$1"; }
focus piano Piano
mouse 0 26 21
sees_colored 'the mouse holds a key down' "$(lit x)"
mouse 32 29 21
sees_colored 'and slides to the next' "$(lit c)"
mouse 0 29 21 m
soon 'until it lets go' not shows_colored "$(lit '')"
save
await not shows '.frac*'
keys R
await shows '● rec'
keys Up Right b
sees 'a typed note ends by itself' '.frac*'
keys R Space
await not shows '● rec'
save
is 'and is recorded, at the octave and velocity that were set' \
    "$(saved_rows keys note | cut -d' ' -f3-)" 'G5 98'
keys R
await shows '● rec'
type_text $'n:wq\r'
ends 'leaving while a key is down' 0
is 'keeps that note too' "$(saved_rows keys note | grep -c 'A5 98')" 1

is_ascii() { ! screen_text | LC_ALL=C grep -q '[^ -~]'; }
screen_env=(TERM=vt100 LC_ALL=C)
edit_patch <<'END'
title = 日本 é
[lsystem]
rule = p -> pé日
END
keys m
sees 'a muted track has a mark that is no letter' 'lead!'
keys u Space Z
for title in Lanes Rules IFS 'Piano roll' Settings Stats Piano Mixer; do
    sees_pattern "$title fills a plain terminal" "^\\+ $title ==[^+]*\\+$"
    ok 'in ASCII' is_ascii
    keys Tab
done

done_testing
