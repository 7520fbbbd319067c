#!/bin/bash
# Real PortAudio on a private sound server: what is captured, and a server that hangs.
. tests/support/tap.sh
. tests/support/sound.sh
command -v pulseaudio >/dev/null || skip_all "pulseaudio is not installed"

# hang_server MESSAGES: runs inside the rig, and prints a word for each step that went right.
hang_server() {
    local mix=$scratch/mix.wav
    "$fractone" play gasket --stream "$mix" 2>"$1" &
    player=$!
    at_exit end_hang
    await has_bytes "$mix" 96000
    kill -STOP "$RIG_SERVER"
    await grep -q 'is gone' "$1"
    grows "$mix"
    echo goes-on
    kill -CONT "$RIG_SERVER"
    await grep -q 'is back' "$1"
    grows "$mix"
    echo comes-back
    kill -STOP "$RIG_SERVER"
    await awk '/is gone/ { count++ } END { exit count < 2 }' "$1"
    kill "$player"
    await test ! -d "/proc/$player"
    wait "$player" && echo quits
    player=
}

end_hang() {
    kill -CONT "$RIG_SERVER"
    [ -z "$player" ] || kill -KILL "$player"
}

grows() { await has_bytes "$1" $(($(stat -c %s "$1") + 96000)); }

# A busy machine has some, and the comparison of the samples is the judge of that.
without_dropouts() { grep -vE 'dropped out|drop-outs? in all'; }

if [ "${1-}" = --inside ]; then
    hang_server "$2"
    exit
fi

rig=tests/rigs/with-audio.sh capture=$scratch/capture.wav

out=$($rig "$capture" "$fractone" devices --json 2>&1)
is "the card is listed" "$out" '{"kind":"audio","name":"default","default":true}'

# A machine that starves the server spoils one capture; a fault of ours spoils them all.
for patch in gasket first-light; do
    "$fractone" render $patch --seconds 4 --format float -o "$scratch/render.wav"
    for _ in 1 2 3; do
        err=$($rig "$capture" "$fractone" play $patch --seconds 4 --set audio.buffer=1000 2>&1)
        status=$?
        difference=$(sound_difference "$capture" "$scratch/render.wav" 3.95)
        [[ $status = 0 && $difference != 0 ]] || break
        diag "$patch: the capture differs by '$difference'"
    done
    is "$patch plays without a word" "$status:$(without_dropouts <<<"$err")" "0:"
    is "and its capture equals its render" "$difference" 0
done

out=$($rig "$capture" "$0" --inside "$scratch/messages")
has "when the server hangs, the music goes on by the timer" "$out" goes-on
has "the card is opened again when it answers" "$out" comes-back
has "a hanging server does not hold up quitting" "$out" quits
is "each is told once, and no library has its say" "$(without_dropouts <"$scratch/messages")" \
    "fractone: sound card 'default' is gone, so a timer keeps the time
fractone: sound card 'default' is back
fractone: sound card 'default' is gone, so a timer keeps the time"

done_testing
