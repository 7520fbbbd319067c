#!/usr/bin/env bash
# A MIDI file on the screen: its lanes, and making it a patch.
. tests/support/tap.sh
. tests/support/screen.sh
. tests/support/panes.sh

command -v csvmidi >/dev/null || skip_all 'csvmidi is not installed'

csvmidi >"$scratch/triad.mid" <<'END'
0, 0, Header, 0, 1, 4
1, 0, Start_track
1, 0, Title_t, "Triad"
1, 0, Tempo, 500000
1, 0, Control_c, 0, 64, 127
1, 0, Note_on_c, 0, 60, 100
1, 0, Note_on_c, 0, 64, 101
1, 0, Note_on_c, 1, 67, 102
1, 0, Note_on_c, 9, 36, 90
1, 1, Note_off_c, 9, 36, 0
1, 4, Note_off_c, 0, 60, 0
1, 4, Note_off_c, 0, 64, 0
1, 16, Tempo, 1000000
1, 16, Control_c, 0, 64, 0
1, 20, Note_off_c, 1, 67, 0
1, 20, End_track
0, 0, End_of_file
END

edit_patch "$scratch/triad.mid" </dev/null
sees_pattern 'the drums of a song have a lane' 'drums +keys'
sees_pattern 'and its chords spread over the others' 'kck 90 +C4 100 +E4\+101'
keys Left
sees 'the cursor goes to the drums' 'kick vel 90'
keys m
sees 'which can be muted' 'drums×'
keys m Right
sees 'and back' 'C4 1/4 vel 100'
focus roll 'Piano roll'
keys Up Up
sees 'the roll has its notes' 'keys G4 5/4 vel 102'
keys +
sees 'which cannot be edited' 'cannot be edited; :import'

ex 'import!'
sees ':import makes it a patch' 'imported 4 notes'
sees 'that is named after the file and unsaved' ' triad*'
ex undo
sees 'undo brings back the song on its patch' 'Triad on start.frac'
ex redo
await shows ' triad*'
save
is 'all notes are kept, with their channels' "$(saved_rows keys note); $(saved_rows drums pin)" \
    '0 1 C4 100 channel 1; 0 1 E4 101 channel 1; 0 5 G4 102 channel 2; 0 0.25 C2 90'
has 'the pedal too' "$(saved_rows keys control)" '0 pedal 1 channel 1; 4 pedal 0 channel 1'
is 'and the tempo map' "$(saved_rows patch change)" '4 tempo 60'
ex 'seek 2'
sees 'which the header follows' ' 60 bpm'
ex 'tempo 60'
save
is ':tempo scales all of it' "$(saved_rows patch tempo); $(saved_rows patch change)" '60; 4 tempo 30'

ex 'seek 1'
focus lanes Lanes
keys Right Right Right Right Right Right n n
await shows 'G4 +2'
ex 'note A4'
save
has 'a note that is replaced keeps its channel' "$(saved_rows keys note)" '0 5 A4 102 channel 2'

edit_patch </dev/null
ex import
sees 'with no song it asks for a file' 'no song is open'
ex 'import none.mid'
sees 'a missing one is named' 'none.mid'
ex 'import triad.mid'
sees 'and a good one is imported at once' 'imported 4 notes'

edit_patch --set patch.tempo=1 </dev/null
keys Space
await shows '▶ 001.1'
ex 'queue! fur-elise.mid'
sees 'a shipped song, which has no file, is queued by its title' '→ Für Elise'
ex 'import! fur-elise.mid'
sees 'and imported under it' ' Für Elise*'

done_testing
