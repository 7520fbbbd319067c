#!/bin/bash
# Real PortMidi on a real ALSA sequencer, against aseqdump and aplaymidi. One guest plays every
# scene and leaves its logs, which are judged out here. It is emulated, so order counts and not time.
. tests/support/tap.sh
command -v qemu-system-x86_64 >/dev/null || skip_all "qemu is not installed"

logs=$scratch/logs
mkdir "$logs"
cp "$fractone" "$logs/fractone"

# write_song FILE: from lines of "TICK, EVENT..." as midicsv writes them; 480 ticks are half a second.
write_song() {
    { printf '%s\n' '0, 0, Header, 0, 1, 480' '1, 0, Start_track' && sed 's/^/1, /' &&
        printf '%s\n' '0, 0, End_of_file'; } | csvmidi >"$logs/$1"
}

write_song keys.mid <<'END'
0, Note_on_c, 0, 60, 81
100, Control_c, 0, 64, 127
200, Pitch_bend_c, 0, 12000
300, Note_on_c, 0, 60, 0
400, Note_on_c, 0, 67, 99
500, Note_off_c, 0, 67, 64
600, Note_on_c, 0, 36, 100
700, Note_on_c, 0, 72, 50
800, End_track
END

RIG_MODULES=snd-dummy RIG_OUT=$logs RIG_TIMEOUT=240 \
    tests/rigs/with-midi.sh tests/devices/midi-scenes.sh "$logs"
is "the guest plays every scene" $? 0

# played LOG CHANNEL: the pitches of its note-ons.
played() {
    tr -d , <"$logs/$1" | awk -v channel="$2" '$2 $3 == "Noteon" && $4 == channel { print $6 }' | xargs
}

# listed TRACK ARGUMENT...
listed() { "$fractone" notes "${@:2}" | awk -v track="$1" '$1 == track { print $5 }' | xargs; }

# faults LOG: keys that are left down, and keys that have not as many offs as ons. The emulator's
# timer can lag enough to swap messages that are close together, so no more is asked of their order.
faults() {
    tr -d , <"$logs/$1" | awk '$2 == "Note" { key = $4 " " $6; down[key] = $3 == "on"; notes++
            balance[key] += down[key] ? 1 : -1 }
        END { for (key in down) faults += down[key] + (balance[key] != 0)
              print notes ? faults : "no notes" }'
}

left_down() {
    tr -d , <"$logs/$1" | awk '$2 == "Note" { down[$4 " " $6] = $3 == "on" }
        END { for (key in down) count += down[key]; print count }'
}

# events LOG PATTERN: those lines without their source, on one line.
events() { grep -E "$2" "$logs/$1" | cut -c9- | tr -s ' ' | sed 's/ $//' | paste -sd '|'; }

has "devices lists the outputs" "$(<"$logs/listed")" '"midi-out","name":"Midi Through Port-1"'
has "and the inputs" "$(<"$logs/listed")" '"midi-in","name":"Midi Through Port-0"'

piece=(gasket --set patch.tempo=240 --seconds 4)
is "the lead has the pitches that notes lists" "$(played notes 0)" "$(listed lead "${piece[@]}")"
is "so have the chords" "$(played notes 2)" "$(listed chords "${piece[@]}")"
is "and the counter, on a second port" "$(played second 9)" "$(listed counter "${piece[@]}")"
is "each note is released" "$(faults notes) $(faults second)" "0 0"
is "bank and program go first" "$(events notes 'Control|Program|Note' | cut -d '|' -f 1-3)" \
    "Control change 0, controller 0, value 1|Control change 0, controller 32, value 2|Program change 0, program 5"
is "16 beats are 384 ticks, with a Start and a Stop" \
    "$(events notes 'Start|Clock|Stop' | tr '|' '\n' | sort | uniq -c | xargs)" "384 Clock 1 Start 1 Stop"
is "nothing was said" "$(<"$logs/notes.said")" ""

is "tracks that share a key release it, through a suspension and a signal" "$(faults shared)" 0
is "a suspended player holds no key" "$(faults suspended)" 0

is "a keyboard goes through, but for the key that is bound" "$(played thru 3)" "60 67 72"
is "velocity 0 and quitting release its keys" "$(faults thru)" 0
is "the pedal goes through, and is put back" "$(events thru Control)" \
    "Control change 3, controller 64, value 127|Control change 3, controller 64, value 0"
is "and so is the bend" "$(events thru bend)" "Pitch bend 3, value 3808|Pitch bend 3, value 0"
between "thru to the port that it listens on does not run away" "$(played loop 3 | wc -w)" 4 8

is "a follower plays the notes of its master's beats" "$(played follower 0)" \
    "$(listed lead gasket --set lead.durations=1/4 --count 7)"
is "and releases them at Stop" "$(faults follower)" 0

# A slow machine also says that the card does not answer yet, perhaps on one line with the first,
# and may have drop-outs.
card="fractone: sound card 'Dummy: PCM (hw:0,0)'"
is "a card plays at its own rate, and is opened again after being unplugged" \
    "$(sed 's/; /\nfractone: /g' "$logs/card.said" | grep -vE 'does not answer yet|drop')" \
    "$card runs at 44100 Hz, not 96000
$card is gone, so a timer keeps the time
$card is back"

is "a port that is missing, comes, goes and comes back is told of" "$(<"$logs/vanish.said")" \
    "fractone: MIDI output 'aseqdump' is missing
fractone: MIDI output 'aseqdump' is open now
fractone: MIDI output 'aseqdump' is gone
fractone: MIDI output 'aseqdump' is back"
is "it gets its program again" "$(events returned Program)" "Program change 0, program 5"
is "and is left with no key down" "$(left_down returned)" 0

is "in play, a bound note queues a scene, which starts on its own channel" \
    "$(played queued 8 | cut -d ' ' -f 1-4)" "$(listed lead gasket --count 4)"
is "after its program" "$(grep -E '(Program change|Note on) +8,' "$logs/queued" | head -1 | grep -c 'program 33')" 1

done_testing
