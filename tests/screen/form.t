#!/usr/bin/env bash
# The form pane, and editing one scene in the other panes.
. tests/support/tap.sh
. tests/support/screen.sh
. tests/support/panes.sh

# saved_is NAME SECTION KEY VALUES: of a section such as "form" or "scene B".
saved_is() {
    is "$1" "$(sed "s/^\[scene \(.\)\]/[scene\1]/" "$saved" | saved=/dev/stdin saved_rows "${2/ /}" "$3")" "$4"
}

order_is() { sees_pattern "$1" "axiom +$2 "; }

edit_patch --seed 1 <<'END'
# a remark
[lead]
pin = 36 2 C5 100
END
keys BTab BTab
sees 'Tab passes the form by while there is none' '╭ Piano ─'
keys F
sees 'F opens it' 'No form yet'
keys a
sees 'the first scene is long enough for the pins: 10 bars at 60 bpm' '1 scene, 0:40'
ok 'and says so' shows 'scene A is the patch as it was'
keys a c
order_is 'a new scene and a copy' ABC
save
saved_is 'the pins have moved into A' 'scene A' lead.pin '36 2 C5 100'
saved_is 'and only there' lead pin ''
lead() { saved_notes lead 400 | awk -v from="$1" '$1 >= from && $1 < from + 24 { print $1 - from, $3 }' | xargs; }
ok 'a new scene has a tune of its own' test "$(lead 0)" != "$(lead 40)"
is 'and a copy has the same' "$(lead 72)" "$(lead 40)"

keys '<' '<'
order_is 'a scene moves' CAB
keys ']' -
sees 'and is resized' 'Scene C: bars 1–11, 0:44'
keys n H i Enter
sees 'and named' 'C Hi'
keys 1 t
type_text 'tempo 30; lead.level -20'
keys Enter
sees 'a track is muted there' 'lead×cntr'
save
saved_is 'the ramps are saved' 'scene C' ramp 'patch.tempo 30; lead.level -20'
keys Right g
sees 'g jumps to a scene' '■ 012.1'
keys Right G
sees 'G queues one, which is at once while stopped' '■ 022.1'
keys Left g
await shows '■ 012.1'
keys l
sees 'l loops it' '012.1 loop'
keys l Home x
order_is 'x deletes a scene' AB
save
ok 'with its section' not grep -q 'scene C' "$saved"
ok 'and comments stay' grep -q '# a remark' "$saved"
keys u
order_is 'undo brings it back' CAB
sees 'with its name' 'C Hi'

edit_patch --seed 1 <<'END'
[form]
axiom = A B
rule = B -> B A
generations = 1
[scene]
bars = 2
[scene B]
# the chorus
patch.root = G
patch.scale = major
patch.meter = 3
END
sees_pattern 'a form is always in sight' '^ A▶ +B +A +■  editing all'
sees 'and the lanes mark where a scene starts' '▶001.1'
keys F
await shows 'Scene A'
keys '>'
sees 'where rules grew the order, a move asks' 'its 3 scenes become the axiom'
leave 'Rules grew'
sees 'and the rules can be kept' 'B -> BA'
keys '>' y
order_is 'or written out' BAA
keys u
sees 'until that is undone' 'B -> BA'

keys Enter
sees 'Enter chooses a scene' 'editing scene B'
ex 'set lead.level=-7'
ex 'map 1 0.4 0 0 0.4 0 0 1'
focus ifs 'IFS ◆B'
ok 'a table that is its own is marked' shows 'IFS ◆B'
paste_text 'p -> pS'
sees 'a paste goes there too' 'Rules ◆B'
save
saved_is 'a setting goes into the scene' 'scene B' lead.level -7
saved_is 'and not into the patch' lead level ''
ok 'its comment stays' grep -q '# the chorus' "$saved"
clears 'Ctrl-X drops the table' 'IFS ◆B' keys C-x
ex 'section lead'
keys Down
sees 'a setting is marked' "scene B's own; x drops it for 0"
keys x
sees 'and dropped' "scene B has the patch's lead.level again"
keys C
ex 'seek 3'
await shows '003.1'
ex 'set patch.root=D'
sees 'an edit that the playing scene overrides says so' 'but scene B has its own'
ex 'set A:lead.pan=0.5'
sees 'a scene can be named in :set' 'lead.pan = 0.5 in scene A'

# A has beats 0 to 8 and 14 to 22, and B those between.
focus lanes Lanes
ex 'seek 5.2'
sees 'the lanes follow the meter of each scene' 'A005.1'
ex 'note C7'
sees 'a pin goes into the scene at its position' 'pin in A'
save
is 'and returns with it' "$(saved_notes lead 99 | awk '$3 == 96 { print $1 }' | xargs)" '1 15'
keys Home
ex 'select-bars 6'
keys +
save
is 'a selection with both playings edits it once' "$(saved_notes lead 99 | awk '$3 > 95 { print $1, $3 }' | xargs)" '1 97 15 97'
keys x
save
ok 'and unpins in every scene' not grep -q 'pin = .' "$saved"
keys End Down
ex 'note C4'
sees 'nothing is written past the end' 'the piece has ended here'
keys E
sees 'the export has the length of the piece' 'whole: 0:22'
leave 'whole: 0:22'
keys C-n
soon 'Ctrl-N leaves the form behind' not shows 'editing'

edit_patch --seed 1 <<'END'
[form]
axiom = A B A
[scene]
bars = 1
[scene A]
lead.pin = 0 2 C7 100
lead.pin = 2 2 D7 100
END
keys v Down Down Down Down y Down Down Y
sees 'a paste' 'pasted 2 notes'
save
saved_is 'is split where scenes meet' 'scene B' lead.pin '1 2 D7 100'
saved_is 'and joins the pins that are there' 'scene A' lead.pin '0 2 C7 100; 2 1 D7 100; 3 2 C7 100'

# Three blocks of 25 columns each, from column 2.
edit_patch --seed 1 <<'END'
[form]
axiom = A B C
END
keys F
await shows 'Scene A'
mouse 0 4 2
mouse 32 60 2
mouse 0 60 2 m
order_is 'a drag of its name moves a scene' BCA
mouse 0 4 3
mouse 32 30 3
mouse 0 30 3 m
sees 'and one of its length resizes it' 'Scene B: bars 1–16'
double_click 45 2
sees 'a double click chooses it' 'editing scene C'
click 10 11
sees 'a click mutes a track' 'lead×'
click 77 4
sees 'and one on the ruler seeks' '■ 032.1'

edit_patch --seed 1 <<'END'
[form]
axiom = A
[scene X]
lead.pin = 0 1 C7 100
END
ex 'scene X'
sees 'the lanes show a scene outside the form while it repeats' 'pin in X'
keys F
sees 'the pane lists it' 'Not in the form'
keys i e b p X Enter
order_is 'parts go between the opening and the ending' IABXO

screen_env=(TERM=vt100 LC_ALL=C)
edit_patch --seed 1 <<'END'
[form]
axiom = A
rule = A -> A B | B -> A
end = grow
END
keys F
sees 'a growing form, in ASCII' 'Form: grows for ever'
keys End
sees_pattern 'turns its pages' '^\|<[AB] '
keys x
sees 'and has no order to edit' 'has no fixed order'

done_testing
