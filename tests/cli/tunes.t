#!/usr/bin/env bash
# Bars, harmony, the bass and the drums, through the commands.
. tests/support/tap.sh

patch=$scratch/tune.frac
cat >"$patch" <<'END'
[patch]
format = 2
tempo = 60
meter = 6/8
scale = minor
root = G
[phrase]
motifs = a b a c
[harmony]
progression = i VI III VII
[bass]
pattern = 0 4
[drums]
hit = kick  X..... # a comment
hit = hat   euclid 1 2
END

run check "$patch"
is "the patch is sound" "$status $out$err" "0 "
run render "$patch" --seconds 12 -o "$scratch/tune.mid" --stems "$scratch/stems"
csv=$(midicsv "$scratch/tune.mid")
has "an export has the meter" "$csv" "Time_signature, 6, 3"
has "and the key" "$csv" 'Key_signature, -2, "minor"'
is "the bass is on channel 5 and the drums on 10" \
    "$(awk -F ', ' '$3 == "Note_on_c" { print $4 + 1 }' <<<"$csv" | sort -nu | xargs)" "1 2 3 5 10"
is "both have stems" "$(cd "$scratch/stems" && echo *)" "bass.wav chords.wav counter.wav drums.wav lead.wav"

swung=(--set patch.meter=4 --set patch.swing=2/3 --set 'drums.hit=hat x.' --solo drums --seconds 2)
run notes "$patch" "${swung[@]}"
is "swing is in the listing" "$(tail -n +2 <<<"$out" | cut -f 3 | xargs)" "0.000000 0.666667 1.000000 1.666667"
run render "$patch" "${swung[@]}" -o "$scratch/swung.mid"
is "and in MIDI" "$(midicsv "$scratch/swung.mid" |
    awk -F ', ' '$3 == "Header" { beat = $6 } $3 == "Note_on_c" && $6 > 0 { print 3 * $2 / beat }' | xargs)" "0 2 3 5"

# bad SECTION LINE PLACE_AND_PART
bad() {
    printf '[patch]\nformat = 2\n[%s]\n%s\n' "$1" "$2" >"$scratch/bad.frac"
    run check "$scratch/bad.frac"
    has "$2" "$out$err" "bad.frac:$3"
}
bad harmony 'progression = I V iv X' "4:22: "
bad harmony 'progression = I bVII' "4:15: warning: the scale has no bVII, so Bdim is played"
bad bass 'pattern = 0 . q' "4:15: "
bad drums 'hit = kick x..z' "4:15: "
bad drums 'hit = kick rules z' "4:7: warning: the L-system's words have no 'z'"
bad patch 'meter = 7/9' "4:9: "

for setting in patch.swing=0.6 'lead.durations=1/4 r1/8' 'chords.pattern=0 .' keys.instrument=kit; do
    run new --set "$setting"
    has "$setting needs format 2" "$out" "format = 2"
done
run new --solo lead
lacks "a patch with nothing new does not name the new tracks" "$out" "[bass]"

for style in song ambient dance chorale; do
    "$fractone" new --random --style "$style" --seed 3 >"$patch"
    run check "$patch"
    is "a $style reads back in silence" "$status $out$err" "0 "
done
run new --style song --seed 2 --set patch.root=C --set patch.tempo=120
has "a style's texture hums the root that is given, even the default" "$out" "sync_min = 130.81"
has "and its ending slows to four fifths of the given tempo" "$out" "ramp = patch.tempo 96"
run new --random --style polka
has "an unknown style is refused" "$status $err" "2 fractone: --style: 'polka' is not one of song, ambient"

done_testing
