#!/usr/bin/env bash
# `bank`: 88 keys and their SFZ map.
. tests/support/tap.sh
cd "$scratch" || exit

quick=(gasket --rate 16000 --seconds 0.25)
run bank "${quick[@]}" --set keys.instrument=sine --set output.noise=-20 --set keys.pan=1 \
    --set 'patch.title=<region> sample=x #include "y"' -o deep/sine
is "it is made quietly, folders and all" "$status$out$err" 0
map=deep/sine/bank.sfz
is "the map names exactly the files" "$(sed -n 's/.*sample=//p' "$map" | xargs)" \
    "$(cd deep/sine && echo *.wav)"
is "one for each key" "$(sed -n 's/.*pitch_keycenter=\([0-9]*\).*/\1/p' "$map" | xargs)" \
    "$(seq -s ' ' 21 108)"
is "which plays no other" "$(grep -cE 'lokey=([0-9]+) hikey=\1 pitch_keycenter=\1 ' "$map")" 88
is "a title cannot add to it" "$(grep -c '<region>' "$map") $(grep -c '#' "$map")" "88 0"
# played VELOCITY: the dB that the map gives a sample.
played() {
    awk -F= -v key="amp_velcurve_$1" '$1 == "volume" { db = $2 }
        $1 == key { print db + 20 * log($2) / log(10) }' "$map"
}
between "its own velocity plays a sample as it is" "$(played 90)" -0.05 0.05
between "A4 is at 440 Hz" \
    "$(sox deep/sine/069-A4.wav -n stat 2>&1 | awk '/Rough/ { print $3 }')" 435 445
between "a key is held for --seconds and then dies away" "$(soxi -D deep/sine/069-A4.wav)" 0.26 1

run bank "${quick[@]}" --set keys.instrument=sine --set output.reverb=0.5 --set output.balance=1 -o dry
is "noise, pan, reverb and balance are left to the sampler" \
    "$(sox dry/069-A4.wav -t s16 - | cksum)" "$(sox deep/sine/069-A4.wav -t s16 - | cksum)"

peak() { sox "$1/069-A4.wav" -n stats 2>&1 | awk '/^Pk lev/ { print $4 }'; }
run bank "${quick[@]}" --set keys.instrument=sine --set keys.velocity=41 --format s24 -o soft
between "another velocity is as loud as we play it" \
    "$(awk "BEGIN { print $(peak dry) + $(played 41) - ($(peak soft)) }")" -0.2 0.2
run bank "${quick[@]}" --set keys.instrument=sine --dither -o dithered
ok "keys can be dithered" not cmp -s {dry,dithered}/069-A4.wav

run bank "${quick[@]}" --set keys.instrument=phaselet --flac --format s24 -o strings
is "FLAC on request" "$(soxi -t strings/021-A0.flac) $(soxi -b strings/108-C8.flac)" "flac 24"

before=$(cat deep/sine/* | cksum)
mkdir deep/sine/blocked && mv deep/sine/100-E7.wav saved && mv deep/sine/{blocked,100-E7.wav}
run bank "${quick[@]}" -o deep/sine
rmdir deep/sine/100-E7.wav && mv saved deep/sine/100-E7.wav
has "a failure is reported" "$status $err" "1 fractone: deep/sine/100-E7.wav"
is "and leaves the older bank whole" "$(cat deep/sine/* | cksum) $(find deep -type f | wc -l)" \
    "$before 89"

run bank gasket --set keys.instrument=none -o nothing
has "no instrument, no bank" "$status $err" "1 fractone: keys.instrument is none"
run bank gasket
is "it needs a folder" "$status" 2

done_testing
