#!/bin/bash
# A private PipeWire, through its ALSA plug-in and through its JACK library. The test starts itself
# again inside the rig.
. tests/support/tap.sh
if [ "${1-}" != inside ]; then
    command -v apt-get >/dev/null || skip_all "the server comes from Debian's packages"
    tests/rigs/with-pipewire.sh both "$scratch/capture.wav" "$0" inside "$scratch/capture.wav"
    exit
fi
. tests/support/sound.sh
. tests/support/screen.sh
. tests/support/servers.sh
capture=$2

# asks LOW HIGH: whether the ALSA plug-in has one stream, which asks for a period of so many frames.
asks() {
    [ "$(pw-dump | jq -s --argjson low "$1" --argjson high "$2" '[add[].info.props |
        select(."media.class" == "Stream/Output/Audio") | ."node.latency" | split("/")[0] | tonumber] |
        length == 1 and .[0] >= $low and .[0] <= $high')" = true ]
}

screen_start "${drone[@]}" --audio default
keys Space
soon "it plays through ALSA" is_loud "$capture"
ok "with the deep buffer" asks 1024 2048
keys Enter
keys z
soon "a typed note makes that shallow" asks 256 512
soon "and the music goes on" is_loud "$capture"
keys Escape Space
soon "until it is stopped" is_silent "$capture"

ex 'set audio.device=rig'
is_linked() { pw-link -l | grep -A1 -x 'fractone:out_0' | grep -q rig:playback_FL; }
soon "through JACK the client is fractone" is_linked
keys Space
soon "it plays" is_loud "$capture"
keys Space
soon "and stops, though the sink reports no latency" is_silent "$capture"
ex 'q!'
ends "it quits in good order" 0

check_dropout "audio.buffer = 4096" is_loud "$capture"
await is_silent "$capture"
drone+=(--audio rig)
check_dropout "JACK server" is_loud "$capture"

sink='HDA: Größe (2'
pw-cli create-node adapter "{ factory.name = support.null-audio-sink node.name = odd
    node.description = \"$sink\" media.class = Audio/Sink object.linger = true }" >/dev/null
is_listed() { contains "$("$fractone" devices)" "  $sink  (JACK)"; }
soon "a sink of any name is listed" is_listed

done_testing
