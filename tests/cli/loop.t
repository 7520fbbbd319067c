#!/usr/bin/env bash
# `render --loop`: its length, its tail and its seam.
. tests/support/tap.sh
cd "$scratch" || exit

# loop FILE ARGUMENT...
loop() { "$fractone" render "${@:2}" --loop --format s24 -o "$1"; }
# level KIND FILE EFFECT...: in dB, where KIND is Pk or RMS.
level() {
    sox "$2" -n "${@:3}" stats 2>&1 | awk -v kind="$1" '$1 == kind && $2 == "lev" { print $4 == "-inf" ? -200 : $4 }'
}
minus() { awk "BEGIN { print $1 - ($2) }"; }
# click FILE: the peak of what lies above 6 kHz, where the file meets itself.
click() {
    sox "$1" "$1" twice.wav
    level Pk twice.wav sinc 6k trim "$(($(soxi -s "$1") - 100))s" 200s
}
# folded FILE FRAMES: the peak of loop.wav less all the pieces of that length in FILE.
folded() {
    local parts=() at
    for ((at = 0; at < $(soxi -s "$1"); at += $2)); do
        sox "$1" "part$at.wav" trim "${at}s" "$2s" 2>/dev/null
        parts+=(-v 1 "part$at.wav")
    done
    sox -D -m "${parts[@]}" -v -1 loop.wav rest.wav
    level Pk rest.wav
}

# One bar of 2 s, whose reverb rings for several.
printf '%s\n' '[patch]' 'format = 1' '[output]' 'reverb = 0.6' 'reverb_time = 8' '[keys]' \
    'instrument = sine' 'note = 0 1 C4 100' 'note = 2.5 1 G4 100' >bar.frac
bar=(bar.frac --solo keys)
"$fractone" render "${bar[@]}" --format s24 -o once.wav
loop loop.wav "${bar[@]}"
is "a piece loops at the bar line after its end" "$(soxi -s loop.wav)" 96000
between "its tail is longer than that" "$(soxi -D once.wav)" 6 60
# The single playing stops at one step of 16 bits.
between "and wraps round as often as it takes" "$(folded once.wav 96000)" -200 -80
between "the seam is smooth" "$(click loop.wav)" -200 -85
loop faded.wav "${bar[@]}" --set output.fade_in=1 --set output.fade_out=1
ok "a loop has no fades" cmp faded.wav loop.wav
ok "it goes down a pipe" cmp loop.wav <(loop - "${bar[@]}")

held=(gasket --solo keys --set keys.instrument=sine --set piano.decay=0)
"$fractone" render "${held[@]}" --set 'keys.note=3 2 A4 100' --format s24 -o once.wav
loop loop.wav "${held[@]}" --set 'keys.note=3 2 A4 100' --seconds 2
between "a note that is held over the end keeps its length" "$(folded once.wav 96000)" -200 -86
"$fractone" render "${held[@]}" --set 'keys.note=3 5 A4 100' --format s24 -o once.wav
loop loop.wav "${held[@]}" --set 'keys.note=3 999 A4 100' --seconds 2
between "for one more round at most" "$(folded once.wav 96000)" -200 -86
loop loop.wav "${held[@]}" --set 'keys.note=4 1 A4 100' --seconds 2
is "a note of the next round is left out" "$(level Pk loop.wav)" -200

# Beating tails keep the ceiling at work.
for seconds in 1.777 0.02; do
    loop loud.wav "${bar[@]}" --set output.level=24 --set output.ceiling=-20 --seconds $seconds
    between "the ceiling holds in a loop of $seconds s" "$(level Pk loud.wav)" -20.1 -20
    between "and makes no click" "$(click loud.wav)" -200 -70
done

# Noise that merely faded across would dip by 3 dB at 50 ms.
loop noise.wav gasket --solo keys --set output.noise=-30 --seconds 2.01 2>/dev/null
between "the noise keeps its level" \
    "$(minus "$(level RMS noise.wav sinc 4k trim 0.03 0.04)" "$(level RMS noise.wav sinc 4k)")" -0.6 0.6

loop mix.wav gasket --set output.noise=-40 --set output.reverb=0.3 --seconds 2 --stems stems
sox -D -m -v 1 stems/lead.wav -v 1 stems/counter.wav -v 1 stems/chords.wav -v 1 stems/noise.wav \
    -v -1 mix.wav rest.wav
between "looped stems add up to the looped mix" "$(level Pk rest.wav)" -200 -100

slow=(gasket --solo lead --set lead.instrument=sine --set patch.tempo=100 --rate 8000)
loop endless.wav "${slow[@]}"
is "an endless patch gets 24 bars of 2.4 s" "$(soxi -s endless.wav)" 460800
loop endless.mid "${slow[@]}"
is "in a MIDI file too" "$(midicsv endless.mid | awk -F', ' '$3 == "Header" { beat = $6 }
    $3 == "End_track" && $2 > end { end = $2 } END { print end / beat }')" 96
printf '%s\n' '[patch]' 'format = 2' '[form]' 'axiom = AA' 'end = loop' '[scene A]' 'bars = 1' >form.frac
loop form.wav form.frac --rate 8000
is "a form that loops gets one round" "$(soxi -s form.wav)" 32000

run render gasket --loop --seconds 0.5 -o loop.ogg
has "a lossy loop is written, with a warning" "$(soxi -s loop.ogg) $err" "24000 fractone: warning: a lossy"

done_testing
