#!/bin/bash
# A private jackd: the client's name, its connections, and sinks that come and go. The test starts
# itself again inside the rig.
. tests/support/tap.sh
if [ "${1-}" != inside ]; then
    command -v apt-get >/dev/null || skip_all "the server comes from Debian's packages"
    tests/rigs/with-jack.sh "$0" inside
    exit
fi
. tests/support/sound.sh
. tests/support/screen.sh
. tests/support/servers.sh

sink='Scarlett 2i2 (3rd Gen) [+]'

has_port() { jack_lsp | grep -qF "$1"; }
routes() { jack_lsp -c fractone:out | sed -n 's/^ \+//p' | sort | paste -sd '|'; }
routes_are() { [ "$(routes)" = "$1" ]; }

# jack_rec counts whole seconds.
peak_at() {
    jack_rec -f "$scratch/take.wav" -d 1 "$1" >/dev/null 2>&1
    sox -V1 "$scratch/take.wav" -n stat 2>&1 | awk '/^Maximum amplitude/ { print $3 + 0 }'
}
sounds_at() { awk -v peak="$(peak_at "$1")" 'BEGIN { exit peak < 0.01 }'; }
is_silent_at() { [ "$(peak_at "$1")" = 0 ]; }

# With its outputs unplugged, it reports no latency.
start_sink() {
    start jack_thru "$sink" >/dev/null 2>&1
    sink_pid=$!
    await jack_disconnect "$sink:output_2" system:playback_2 2>/dev/null
    jack_disconnect "$sink:output_1" system:playback_1
    jack_disconnect system:capture_1 "$sink:input_1"
    jack_disconnect system:capture_2 "$sink:input_2"
}

start_sink
is "the hardware is the default, and a sink of any name is listed" \
    "$("$fractone" devices --json | jq -r 'select(.kind == "audio") | "\(.name) \(.default)"')" \
    "system true
$sink false"

screen_start "${drone[@]}" --audio scarlett
soon "the client is fractone, and reaches that sink" routes_are "$sink:input_1|$sink:input_2"
keys Space
soon "it plays" sounds_at "$sink:output_1"
keys Space
soon "and stops, though the sink reports no latency" is_silent_at "$sink:output_1"

jack_disconnect fractone:out_1 "$sink:input_2"
jack_connect fractone:out_1 system:playback_1
sleep 3.5 # the card goes to rest after 3 s
keys D r
await shows "looking for devices"
keys q
ex 'set audio.buffer=512'
await shows "is set for this run"
keys Space
soon "after a pause, a rescan and a new buffer it plays where it was wired" sounds_at system:monitor_1
is "and nowhere else" "$(routes)" "$sink:input_1|system:playback_1"

jack_disconnect fractone:out_1 system:playback_1
kill "$sink_pid"
sees "a sink that leaves is told of" "is gone"
start_sink
soon "and wired again when it is back" routes_are "$sink:input_1|$sink:input_2"
ex 'q!'
ends "it quits in good order" 0
end_started

check_dropout "JACK server" sounds_at system:monitor_1

start "$fractone" play "${drone[@]}" 2>"$scratch/said"
await has_port fractone:out_1
kill "$RIG_SERVER_PID"
soon "a server that quits is told of" grep -q "'system' is gone" "$scratch/said"
kill "${started[-1]}"
wait "${started[-1]}"
is "and does not take the player with it" $? 0
started=()

done_testing
