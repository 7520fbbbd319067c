#!/bin/bash
# Picking ports, learning and recording on the screen, against a real ALSA sequencer. The test starts
# itself again inside the guest.
. tests/support/tap.sh
if [ "${1:-}" != inside ]; then
    command -v qemu-system-x86_64 >/dev/null || skip_all "qemu is not installed"
    cp "$fractone" "$scratch"
    RIG_OUT=$scratch RIG_TIMEOUT=240 tests/rigs/with-midi.sh env BUILD="$scratch" "$0" inside
    exit
fi
. tests/support/screen.sh
cd "$scratch" || exit

# send EVENT...: as midicsv writes them, a tenth of a second apart.
send() {
    local event tick=0
    {
        printf '%s\n' '0, 0, Header, 0, 1, 480' '1, 0, Start_track'
        for event in "$@" End_track; do echo "1, $((tick += 96)), $event"; done
        echo '0, 0, End_of_file'
    } | csvmidi >events.mid
    aplaymidi -d 0 -p 14:0 events.mid
}

holds_inputs() { [ "$(sed -n 's/^in = Midi Through //p' config/fractone/config | xargs)" = "$1" ]; }
# The inputs come before the one output that is open.
inputs_open() { [ "$(screen_text | grep -c '● Midi Through.*open')" = $(($1 + 1)) ]; }

# The emulator can be seconds late, so no notice is awaited while the music plays and ends them.
screen_start rig.frac --solo keys --set screen.fps=3
keys D
sees "the devices pane lists the ports" "Midi Through Port-1"
keys Down Down Down Enter
sees_pattern "an input is picked by name" "● Midi Through Port-0 .*open"
keys Down Down Down Down Enter w
sees_pattern "and an output" "● Midi Through Port-1 .*open"
soon "the config gets both" grep -qsx "out = Midi Through Port-1" config/fractone/config
keys q
sees "the footer names the output" "MIDI: "

keys Tab Tab L
sees "L learns the coefficient under the cursor" "for map.1.a"
send 'Note_on_c, 2, 60, 90' 'Note_off_c, 2, 60, 0' 'Control_c, 2, 74, 10'
sees "from a knob, and not from a key" "bound cc 3 74 -> map.1.a"
ex 'learn patch.tempo 50 177'
await shows "for patch.tempo"
send 'Control_c, 0, 7, 0' 'Control_c, 0, 7, 20' 'Control_c, 0, 7, 40'
sees "a bound knob turns its setting" "90 bpm"

ex 'learn toggle'
await shows "for toggle"
send 'Program_c, 0, 5' 'Program_c, 0, 5'
sees "a program change works the transport" "Space stop"
ex record
await shows "● rec"
send 'Note_on_c, 0, 67, 99' 'Note_off_c, 0, 67, 0' 'Program_c, 0, 5'
await shows "Space play"
ex record
ex 'set keys.note'
sees_pattern "what is played is recorded" "keys.note = .* (67|G4) 99"

keys D Down Down Down Down Enter
await inputs_open 2
keys w
soon "a second input is switched on beside the first" holds_inputs 'Port-0 Port-1'
keys Enter w
soon "and off again" holds_inputs Port-0
await inputs_open 1
keys q

ex 'set midi.key_chord=on'
await shows "key_chord = on"
send 'Note_on_c, 0, 56, 99' 'Note_on_c, 0, 59, 99' 'Note_on_c, 0, 64, 99'
sees "held keys set the chord" "chord E "
clears "until they are let go" "chord E " send 'Control_c, 0, 123, 0'
keys u
sees "which leaves nothing to undo" "undid midi.key_chord"
ex wq
ends "it leaves" 0
is "with the bindings saved" "$(grep -c '^bind' rig.frac)" 3

done_testing
