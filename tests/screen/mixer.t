#!/usr/bin/env bash
# The mixer, by key and by mouse; and the sliders of the settings.
. tests/support/tap.sh
. tests/support/screen.sh
. tests/support/panes.sh

# At 80x24 the lead is on row 14. The rail of the level is 11 cells from column 19, for -48 to 6 dB.
edit_patch --set screen.theme=dark <<'END'
[counter]
instrument = flute
port = Some synth
END
keys M
sees_pattern 'a track has its level, pan, send, sound and port' 'counter m  s +0 [─●]+ +0 [─●]+ +1 [─●]+ flute +Some'
keys - - - Right + Down Right 0 . 5 Enter m
save
is 'they are nudged, typed and muted' \
    "$(saved_rows lead level) $(saved_rows lead pan) $(saved_rows counter send) $(saved_rows counter mute)" '-3 0.1 0.5 on'
keys m Right Enter
sees 'Enter lists the sounds' 'for counter'
keys Up Enter
sees_pattern 'and takes one' 'counter .* cello'

click 19 14
sees 'a slider follows a click' 'lead.level = -48 dB'
mouse 0 20 14
mouse 32 24 10
sees 'and a drag, also off its row' 'lead.level = -21 dB'
mouse 32 70 14
sees 'up to its end' 'lead.level = 6 dB'
mouse 32 28 14
mouse 0 28 14 m
sees 'the default can be reached' 'lead.level = 0 dB'
keys u
sees 'a drag is one step of undo' 'lead.level = -48 dB'
keys u L
sees 'a knob can be bound to it' 'move a MIDI knob for lead.level'
leave 'learning'

click 12 16
sees_pattern 'a click solos' 'chords  m  S'
ok 'which mutes the others' shows 'lead    M  s'
keys Space
sees_pattern 'the meter of a track that plays moves' 'chords .*■'
ok 'and that of a muted one does not' not shows_pattern 'lead .*■'
keys Space

ex 'section lead'
await shows '╭ Settings'
keys z
await not shows '╭ Lanes'
click 35 5
sees_pattern 'a slider of the settings follows a click too' 'level +-[34][0-9] dB'

edit_patch <<'END'
[counter]
mute = on
[form]
axiom = A B
[scene B]
counter.mute = off
END
heard() { "$fractone" notes "$saved" | awk '$1 != "track" && $1 !~ /^#/ { print $1 }' | sort -u | xargs; }
keys M s
save
is "a solo beats a scene's own mute" "$(heard)" lead
keys s
save
is 'and its end brings all back' "$(grep mute "$saved" | xargs)" 'mute = on counter.mute = off'
ex 'choose B'
keys -
sees 'with a scene chosen, a value becomes its own' 'lead.level = -1 dB ◆B'
ex 'choose all'
sees 'and the patch keeps its value' 'lead.level = 0 dB'

done_testing
