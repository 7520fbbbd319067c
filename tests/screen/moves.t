#!/usr/bin/env bash
# Moving, stretching and quantizing notes, by key and by mouse.
. tests/support/tap.sh
. tests/support/screen.sh
. tests/support/panes.sh

# rows_are NAME SECTION KEY ROWS
rows_are() {
    save
    is "$1" "$(saved_rows "$2" "$3")" "$4"
}

# The lead is a D4 on every beat. The lanes have eighths from row 3, and the lead at column 8.
steady=$'[lead]\nlow = 62\nhigh = 62\ndurations = 1/4'
edit_patch <<<"$steady"
keys Down Down J
rows_are 'a generated note moves, and leaves a rest' lead pin '1 0.5 rest; 1.5 1 D4 80'
keys u Up J J J J J
save
is 'the notes that it passed are still there' "$(saved_notes lead 4 | cut -d' ' -f1 | xargs)" '0 2 3 3.5'
keys u
rows_are 'the moves were one step of undo' lead pin ''
keys Home M-Down M-Down M-Up M-Up M-Up
sees 'the start is a limit' 'before the start'
rows_are 'moved back, nothing has changed' lead pin ''

printf '%s\n' 'fifths' 2 3/2 2/1 >"$scratch/gone.scl"
edit_patch --set tuning.scl=gone.scl <<<"$steady"
rm "$scratch/gone.scl"
keys J
sees 'a move tells of a tuning whose file has gone' 'cannot read the tuning'

edit_patch <<END
$steady
pin = 0 1 C4 70
pin = 1 1 E4 71
pin = 2 30 rest
END
keys v Down Down p J J
rows_are 'a selection that was pinned moves, into a rest' lead pin '0 1 rest; 1 1 C4 70; 2 1 E4 71; 3 29 rest'
keys u
leave 'select'
keys Home J
rows_are 'a melody stays one note at a time' lead pin '0 0.5 rest; 0.5 0.5 C4 70; 1 1 E4 71; 2 30 rest'
keys u Home J J J J
rows_are 'and a pin that is passed is left whole' lead pin '0 1 rest; 1 1 E4 71; 2 1 C4 70; 3 29 rest'
keys u Home
drag 9 5 9 6
sees 'in the lanes a drag selects' 'select 1 beat'
drag 9 6 9 8
rows_are 'and one from the selection moves it' lead pin '0 1 C4 70; 1 1 rest; 2 1 E4 71; 3 29 rest'
leave 'select'
keys Home
drag 9 4 9 3
rows_are "the tail of the cursor's note is its length" lead pin '0 0.5 C4 70; 1 1 rest; 2 1 E4 71; 3 29 rest'
drag 9 3 9 4
rows_are 'and its head moves it' lead pin '0 0.5 rest; 0.5 0.5 C4 70; 1 1 rest; 2 1 E4 71; 3 29 rest'
drag 9 7 9 9 2
rows_are 'the right button stretches any note' lead pin '0 0.5 rest; 0.5 0.5 C4 70; 1 1 rest; 2 2 E4 71; 4 28 rest'

# The roll has a row for each semitone, with C4 on row 18, and sixteenths from column 5.
edit_patch --set screen.theme=dark <<'END'
[lead]
pin = 0 40 rest
[counter]
pin = 0 40 rest
[chords]
pin = 0 40 rest
[keys]
note = 1 1 C4 90
END
focus roll 'Piano roll'
mouse 0 9 18
mouse 32 11 18
mouse 32 15 16
mouse 0 15 16 m
rows_are 'in the roll a note is dragged in time and pitch' keys note '2.5 1 D4 90'
drag 17 16 21 16
rows_are 'and by its end for its length' keys note '2.5 2 D4 90'
keys u u
rows_are 'each drag is one step of undo' keys note '1 1 C4 90'

edit_patch <<'END'
[lead]
low = 62
high = 62
durations = 1/4
pin = 0.9 0.5 C4 70
pin = 2 0.25 E4 70
[keys]
note = 0.1 1 C4 90
note = 0.95 0.5 E4 91
note = 3.4 0.3 G4 92
END
ex 'quantize 1/4'
rows_are 'the pins of a track are quantized' lead pin '1 0.5 C4 70; 2 0.25 E4 70'
keys u
ex 'set lead.pin=1.2 0.25 D4 70'
ex 'quantize 1/4'
keys Home Down Down +
rows_are 'two that meet are both kept' lead pin '1 0.25 D4 70; 1 0.5 C#4 70; 2 0.25 E4 70'
keys Home Right Right Right
ex 'quantize 1/8 50%'
rows_are 'half the strength goes half the way' keys note '0.05 1 C4 90; 0.975 0.5 E4 91; 3.45 0.3 G4 92'
keys u v Down
ex 'quantize 16'
sees 'a selection is quantized alone' 'to 1/16: moved 2 of 2 notes'
rows_are 'to that grid' keys note '0 1 C4 90; 1 0.5 E4 91; 3.4 0.3 G4 92'
leave 'select'
ex 'quantize 1/8t'
rows_are 'triplets' keys note '0 1 C4 90; 1 0.5 E4 91; 10/3 0.3 G4 92'
ex 'quantize 50'
sees 'a number that is no usual note is not guessed at' 'or 50% for a strength'
ex 'quantize 1/16 200%'
sees 'a strength has a limit' 'from 0 to 100%'
keys Left
ex quantize
sees 'a track with nothing written says so' 'nothing is pinned or recorded on chords'

edit_patch <<'END'
[drums]
hit = kick x...
hit = hat x.
[form]
axiom = A B A
[scene A]
bars = 1
keys.note = 3.75 0.25 C4 90
[scene B]
bars = 1
keys.note = 1.1 1 E4 90
END
# starts TRACK PITCH, in the first two bars
starts() { saved_notes "$1" 40 | awk -v pitch="$2" '$3 == pitch && $1 < 8 { print $1 }' | xargs; }
keys Right Right Right J
save
is 'a drum moves alone' "$(starts drums 36), $(starts drums 42 | cut -c 1-7)" '0.25 1 2 3 4 5 6 7, 0 0.5 1'
keys Right
ex 'quantize 1/16'
keys Home NPage Up J
save
is 'a note moves into the next scene, and every scene is quantized' \
    "$(saved_notes keys 9 | cut -d' ' -f1,3 | xargs)" '4 60 5 64'

done_testing
