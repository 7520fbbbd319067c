#!/bin/bash
# Real ALSA cards and a real sequencer: busy and renumbered cards, ports by client, the virtual port
# and several inputs. The test starts itself again inside the guest.
. tests/support/tap.sh
if [ "${1:-}" != inside ]; then
    command -v qemu-system-x86_64 >/dev/null || skip_all "qemu is not installed"
    cp "$fractone" "$scratch"
    RIG_MODULES='snd-dummy snd-aloop snd-virmidi' RIG_OUT=$scratch RIG_TIMEOUT=300 \
        tests/rigs/with-midi.sh env BUILD="$scratch" FRACTONE_PATIENCE=60 "$0" inside
    exit
fi
. tests/support/servers.sh
cp "$fractone" "$scratch" && cd "$scratch" || exit
fractone=$scratch/fractone
tap_explain=explain
explain() { diag "$(tail -n 5 ./*.said ./*.dump 2>&1)"; }

# play LOG ARGUMENT...
play() { start "$fractone" play gasket "${@:2}" 2>"$1.said"; }
said() { grep -qF -- "$2" "$1.said"; }
runs() { grep -qs RUNNING "/proc/asound/$1/pcm0p/sub0/status"; }
# holds CARD LOW HIGH: whether it runs with room for so many frames, which is four buffers or more.
holds() {
    runs "$1" && awk -v low="$2" -v high="$3" '$1 == "buffer_size:" { fits = $2 >= low && $2 <= high }
        END { exit !fits }' "/proc/asound/$1/pcm0p/sub0/hw_params"
}
plug() { echo "$1.0" >"/sys/bus/platform/drivers/$1/$2"; }

# The dummy card, which is the default, takes eight streams.
streams=()
for _ in {1..8}; do
    exec {stream}>/dev/snd/pcmC0D0p
    streams+=("$stream")
done
free_card() { for stream in "${streams[@]}"; do exec {stream}>&-; done; }
without_card() {
    free_card
    exec "$@"
}
saved='Dummy: PCM (hw:0,0)'
has "a busy card is listed" "$("$fractone" devices)" "$saved  (busy)  (hw:Dummy,0)"
start without_card "$fractone" play gasket --solo keys 2>default.said
soon "a busy default is called so" said default "'default' is busy"
ok "and no other card stands in" not runs Loopback
end_started
start without_card "$fractone" play gasket --solo keys --audio hw:Dummy 2>named.said
soon "so is a busy card that is named" said named "'$saved' is busy"
free_card
soon "hw:Name opens it once it is free, with the deep buffer" holds Dummy 4096 8192
end_started

plug snd_dummy unbind
plug snd_aloop unbind
plug snd_aloop bind
plug snd_dummy bind
play moved --solo keys --audio "$saved" --midi-in 14:0
soon "a saved name outlasts renumbering, and an input makes the buffer shallow" \
    holds Dummy 1024 2048
is "though another card has its number" "$(readlink /proc/asound/Loopback)" card0
end_started

# dump LOG [ARGUMENT...]
dump() {
    start stdbuf -oL aseqdump "${@:2}" >"$1.dump"
    await grep -q Source "$1.dump"
}
got() { grep -qE "$2" "$1.dump"; }
has_client() { aconnect -l | grep -q "'$1'"; }
keys_alone=(--audio none "--set="{lead,counter,chords}.mute=on --set midi.thru=on)

# Bytes written to a virtual raw port come out of its sequencer port.
exec {keyboard}>/dev/snd/midiC2D0 {knobs}>/dev/snd/midiC2D1
# press FD BYTES LOG PATTERN: again and again, since the input may not be open yet.
press() {
    printf '%b' "$2" >&"$1"
    got "$3" "$4"
}

play first "${keys_alone[@]}" --set midi.virtual=on --set keys.program=5 \
    --midi-in 'Raw MIDI 2-0' --midi-in 'virmidi 2-1' --set bass.port=aseqdump
soon "with midi.virtual it is a client by name" has_client fractone
play second "${keys_alone[@]}" --set midi.virtual=on
soon "a second run has a name of its own" said second "see this one as 'fractone-2'"
await said first "'aseqdump' is missing"
dump one -p fractone
soon "the port that was missing opens when it is announced" said first "'aseqdump' is open now"
dump two -p fractone-2
soon "the connection outlasts that rescan" press "$keyboard" '\x90\x3c\x40' one 'Note on.*note 60'
soon "a second input plays too" press "$knobs" '\x90\x3e\x40' one 'Note on.*note 62'
# released LOG PITCH: whether its last event is a note-off.
released() { grep "note $2" "$1.dump" | tail -1 | grep -q 'Note off'; }
printf '\xff' >&"$keyboard"
soon "System Reset releases the keys of its input" released one 60
ok "and of no other" not released one 62
printf '\xfe' >&"$knobs"
soon "so does Active Sensing that ceases" released one 62

aconnect 'Virtual Raw MIDI 2-2' fractone-2
printf '\x90\x40\x40' >/dev/snd/midiC2D2
soon "aconnect reaches the virtual input" got two 'Note on.*note 64'
aconnect -d 'Virtual Raw MIDI 2-2' fractone-2
soon "a sender that leaves is released" released two 64
is "the two runs did not cross" "$(grep -c 'note 64' one.dump) $(grep -c 'note 6[02]' two.dump)" "0 0"

play several --audio none --midi-out through --seconds 0.1
soon "a name that fits several ports says which it took" \
    said several "'through' fits 2 MIDI outputs; took 'Midi Through Port-0'"

done_testing
