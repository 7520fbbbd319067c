#!/bin/bash
# play, devices and --stream, with no sound card.
. tests/support/tap.sh
. tests/support/sound.sh

player=
end_player() {
    [ -z "$player" ] || { kill "$player" && wait "$player"; }
    status=$? player=
}
at_exit end_player

run devices
is "devices succeeds, and no library has its say" "$status:$err" "0:"
has "it has a list for each option" "$out" "MIDI inputs (--midi-in)"
ALSA_CONFIG_PATH=/dev/null run devices
has "it outlives an empty ALSA configuration" "$status:$out" "0:Audio outputs"
run devices --json
is "its JSON has kinds and names" "$(jq -s 'all(.kind and .name)' <<<"$out")" true

run play gasket --audio nothing-of-the-kind --midi-out 'no such synth' --seconds 0.1
is "play goes on without its devices" "$status:$out" "0:"
is "with one notice" "$(wc -l <<<"$err")" 1
has "which names the card" "$err" "no sound card matches 'nothing-of-the-kind'"
has "and the port" "$err" "MIDI output 'no such synth' is missing"

run play gasket --audio none --midi-in 'no such keys' --midi-in 'no such knobs' --seconds 0.1 \
    --set midi.in='no such pads'
is "--midi-in repeats, in place of the config's" "$(grep -o "'no such [a-z]*'" <<<"$err" | xargs)" \
    "no such keys no such knobs"

edits=(--set output.fade_in=0.2 --set output.fade_out=0.3 --set patch.tempo=300 --seconds 1)
run play "${edits[@]}" --audio none --stream "$scratch/live.wav"
is "--audio none is no cause for a notice" "$status:$err" "0:"
run render "${edits[@]}" -o "$scratch/render.wav"
between "the stream has the samples of render, fades and all" \
    "$(sound_difference "$scratch/live.wav" "$scratch/render.wav" 0.9)" 0 0.00004
is "the file's header gives its length" "$(($(soxi -s "$scratch/live.wav") * 4 + 44))" \
    "$(stat -c %s "$scratch/live.wav")"

sine=(gasket --solo keys --set keys.instrument=sine --set 'keys.note=0 9 81 100' --seconds 0.5)
mkdir -p "$XDG_CONFIG_HOME/fractone"
printf '%s\n' '[listener]' 'notch = 880' >"$XDG_CONFIG_HOME/fractone/config"
run play "${sine[@]}" --audio none --stream "$scratch/live.wav"
run render "${sine[@]}" -o "$scratch/render.wav"
rm "$XDG_CONFIG_HOME/fractone/config"
level() { sox -V1 "$1" -n trim 0.2 0.2 stat 2>&1 | awk '/RMS +amp/ { print $3 }'; }
between "the stream has the listener's notch" "$(level "$scratch/live.wav")" 0 0.001
between "and an export has not" "$(level "$scratch/render.wav")" 0.01 1

run render gasket --seconds 0.3 -o "$scratch/song.mid"
run play gasket "$scratch/song.mid" --audio none
is "a song ends by itself" "$status:$err" "0:"

run play gasket --audio none --set midi.clock=follow --seconds 0.1
has "waiting for a clock that cannot come is told, and ends" "$status:$err" \
    "0:fractone: midi.clock is follow, but no MIDI input"

echo '[patch]' >"$scratch/mine.frac"
run play --audio none --stream "$scratch/mine.frac"
is "a stream does not overwrite a patch" "$status:$(<"$scratch/mine.frac")" "1:[patch]"
run play --audio none --stream "$scratch/no/folder.wav"
has "a stream that cannot be made is an error" "$status:$err" "1:fractone: $scratch/no/folder.wav:"
run play --audio none --stream /dev/full
has "so is a full disk" "$status:$err" "1:fractone: the stream has ended: /dev/full: no space"
is "- is standard output, and play ends with its reader" \
    "$("$fractone" play --audio none --stream - 2>/dev/null | head -c 4)" RIFF

fifo=$scratch/fifo
mkfifo "$fifo"
"$fractone" play gasket --audio none --stream "$fifo" 2>"$scratch/messages" &
player=$!
has_let_go() { [ -z "$(find "/proc/$player/fd" -lname "$fifo" 2>/dev/null)" ]; }
for reader in first second; do
    head -c 40044 "$fifo" >"$scratch/heard.wav"
    is "the $reader reader of a FIFO gets a header" "$(soxi -V1 -r "$scratch/heard.wav")" 48000
    await has_let_go
done
between "and music" "$(sox -V1 "$scratch/heard.wav" -n stat 2>&1 | awk '/RMS +amp/ { print $3 }')" \
    0.001 1
end_player
is "a signal ends play in good order" "$status:$(<"$scratch/messages")" "0:"

exec 3<>"$fifo"
run play gasket --audio none --rate 192000 --seconds 0.4 --stream "$fifo"
is "a reader that never reads holds nothing up" "$status:$err" "0:"

done_testing
