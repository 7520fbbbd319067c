#!/usr/bin/env bash
# Recording from the piano pane: tracks, takes, key lengths, the click and the count-in.
. tests/support/tap.sh
. tests/support/screen.sh
. tests/support/panes.sh

pitches() { saved_rows "$1" "$2" | tr ';' '\n' | awk '{ printf "%s%s", gap, $3; gap = " " }'; }

# holds NAME SECTION KEY CONDITION: in awk, of the rows' starts s[n] and ends e[n].
holds() {
    saved_rows "$2" "$3" | tr ';' '\n' >"$scratch/rows"
    ok "$1" awk "{ s[NR] = \$1; e[NR] = \$1 + \$2 } END { exit !($4) }" "$scratch/rows" ||
        diag "$(<"$scratch/rows")"
}

position() { screen_text | head -1 | grep -Eo '[0-9]{3}\.[0-9]'; }
is_past() { [[ $(position) > $1 ]]; }
let_beats_pass() { for ((beat = 0; beat < $1; beat++)); do await is_past "$(position)"; done; }

start_take() {
    keys R
    await shows '● rec'
}

end_take() {
    keys R Space
    await not shows '● rec'
    await shows '■'
    save
}

edit_patch --set patch.tempo=600 </dev/null
focus piano Piano
keys Enter
await shows 'lead  oct 4'
start_take
keys z
let_beats_pass 2
keys x
let_beats_pass 2
end_take
is 'a take on the lead is kept as its pins' "$(pitches lead pin)" 'C4 D4'
is 'and the keys track stays empty' "$(saved_rows keys note)" ''
holds 'a tapped key ends when the next starts' lead pin 'e[1] <= s[2] + 0.1'

start_take
keys c
let_beats_pass 1
keys v
let_beats_pass 1
end_take
is 'another take is added' "$(pitches lead pin)" 'C4 D4 E4 F4'
ex undo
await shows 'undid the recording'
save
is 'and is one step of undo' "$(pitches lead pin)" 'C4 D4'

# At 600 bpm a tapped key lasts 7 beats.
edit_patch --set patch.tempo=600 </dev/null
focus piano Piano
type_text $'\e[?7u'
start_take
keys z
let_beats_pass 1
keys c
let_beats_pass 1
type_text $'\e[99;1:3u'
let_beats_pass 10
type_text $'\e[122;1:2u\e[122;1:3u'
let_beats_pass 2
keys b
let_beats_pass 1
keys Tab
let_beats_pass 12
stopped=$(position)
end_take
is 'with the kitty protocol, a repeat is no new note' "$(pitches keys note)" 'C4 E4 G4'
holds 'keys overlap, and last until they come up' keys note \
    's[1] < s[2] && e[2] + 8 < e[1] && e[1] < s[3]'
holds 'or until the pane is left' keys note "e[3] + 8 < (${stopped%.*} - 1) * 4 + ${stopped#*.}"

edit_patch --set patch.tempo=600 <<'END'
[lead]
pin = 0 1 C3 90
END
ex 'loop 1 1'
focus piano Piano
keys Enter
start_take
keys z
await shows '.frac*'
keys x
end_take
is 'a loop is overdubbed' "$(pitches lead pin | tr ' ' '\n' | sort | xargs)" 'C3 C4 D4'
holds 'within its bar' lead pin 's[3] < 4'

ex 'mute lead'
start_take
keys c
sees 'a take that will not be heard says so' 'recorded, but lead is muted here'

edit_patch <<'END'
meter = 3
END
ex click
sees ':click turns the click on' 'a click sounds while you record'
ex 'count-in 9'
sees 'a count-in has its limit' 'outside the limits, 0 to 8 bars'
ex 'count-in 2'
await shows 'counted in for 2 bars'
keys R
sees_pattern 'the header counts the beats down at the start' '001.1 +● in [1-6]'
keys R Space
ex write-config
await test -s "$XDG_CONFIG_HOME/fractone/config"
is 'the config keeps both' "$(grep -Ec '^(click = on|count_in = 2)' "$XDG_CONFIG_HOME/fractone/config")" 2

ex 'set midi.in=pads'
sees 'an input is set by name' "'pads' is missing"

done_testing
