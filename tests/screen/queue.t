#!/usr/bin/env bash
# Queueing scenes and patches. At 1 bpm the bar line is minutes away, until the tempo is raised.
. tests/support/tap.sh
. tests/support/screen.sh
. tests/support/panes.sh

cat >"$scratch/set.frac" <<'END'
[patch]
format = 2
tempo = 1
[form]
axiom = A B
end = loop
[scene A]
name = Verse
bars = 1000
[scene B]
name = Chorus
bars = 1000
patch.scale = major
patch.root = G
[scene C]
name = Break
bars = 1
patch.meter = 5/4
lead.pin = 0 4 C#7 127
END
printf '[patch]\ntempo = 77\n' >"$scratch/next.frac"
printf '[ifs]\nmap = 2 0 0 2 1 1 1\n' >"$scratch/wild.frac"

screen_start set.frac
sees 'the header shows the scene' '■ 001.1  A Verse'
ex 'scene chor'
sees 'while stopped, a scene is reached at once, and the header has its key' '1001.1  B Chorus  1 bpm  G major'
ex 'scene X'
sees 'a scene that is not there is refused' 'there is no scene X'
ex 'scene C'
sees 'one outside the form repeats' '■ 001.1 repeat  C Break'
sees 'with its own meter' 'bpm  5/4'
sees 'and the lanes show its notes' 'C#7'

keys 0 Space
await shows '▶ 001.1  A Verse'
keys Q b Enter
sees 'Q queues a scene, and the header shows it coming' 'A Verse  → B Chorus'
clears 'Esc cancels it' '→ B' keys Escape
ex 'queue wild'
sees 'a patch that cannot play is refused' 'wild.frac'
ex 'queue next'
sees 'a patch is queued' '→ next.frac'
ex 'set lead.level=-3'
sees 'and an edit cancels that' 'next.frac is no longer queued'
soon 'in the player too' not shows '→'
ex 'scene B'
await shows '→ B'
ex 'tempo 1000'
sees 'at the bar line the scene takes over' 'B Chorus  1000 bpm'

ex 'tempo 1'
ex 'seek 1'
await shows 'A Verse'
ex 'queue next'
sees 'unsaved work is asked about' 'Save the changes'
keys n
sees 'and stays open until the bar line' 'set.frac*'
await shows '→ next.frac'
ex 'tempo 1000'
sees_pattern 'where the other patch becomes the document, and plays' 'next.frac +▶ .* 77 bpm'

keys Space
await shows '■ 0'
keys o /
type_text $'set.frac\r'
keys Q
sees 'the browser queues too' 'set.frac  ■ 001.1  A Verse'
ex 'learn scene B'
sees 'a scene can be learnt' 'no MIDI input is open'
done_testing
