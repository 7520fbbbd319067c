#!/bin/bash
# Velocity, bend and the wheel, from a MIDI file to each instrument and to an export.
. tests/support/tap.sh
cd "$scratch" || exit

# write_song FILE VELOCITY [EVENT]: an A3 of one second, after that event.
write_song() {
    printf '%s\n' '0, 0, Header, 0, 1, 100' '1, 0, Start_track' ${3:+"1, 0, $3"} \
        "1, 0, Note_on_c, 0, 57, $2" '1, 200, Note_off_c, 0, 57, 0' '1, 200, End_track' \
        '0, 0, End_of_file' | csvmidi >"$1"
}
write_song loud.mid 110
write_song soft.mid 40
write_song bent.mid 110 'Pitch_bend_c, 0, 0'
write_song wheel.mid 110 'Control_c, 0, 1, 100'

rms() { sox "$1" -n stats 2>&1 | awk '/^RMS lev/ { print $4 }'; }
hz() { "$fractone" analyze --json "$1" | jq .hz; }

for setting in piano.model={grand,matrix} keys.instrument={phaselet,micro,sine}; do
    for song in loud soft bent; do
        "$fractone" render gasket $song.mid --set "$setting" --rate 22050 --seconds 1 -o $song.wav
    done
    between "$setting: a harder note is louder" "$(jq -n "$(rms loud.wav) - ($(rms soft.wav))")" 6 30
    between "$setting: a full bend is two semitones" \
        "$(jq -n "$(hz bent.wav) / $(hz loud.wav) | log2 * 12")" -2.1 -1.9
done

"$fractone" render gasket wheel.mid -o exported.mid
is 'the wheel is exported as controller 1, and put back' \
    "$(midicsv exported.mid | awk -F ', ' '$3 == "Control_c" { print $5, $6 }' | xargs)" '1 100 1 0'
"$fractone" render gasket bent.mid -o exported.mid
is 'and so is the bend' "$(midicsv exported.mid | awk -F ', ' '$3 == "Pitch_bend_c" { print $5 }' | xargs)" '0 8192'

done_testing
