#!/usr/bin/env bash
# `render` to sound files: formats, lengths, stems, and failures that must harm nothing.
. tests/support/tap.sh
cd "$scratch" || exit

render() { "$fractone" render gasket "$@"; }
# peak FILE EFFECT...: in dB.
peak() { sox "$1" -n "${@:2}" stats 2>&1 | awk '/^Pk lev/ { print $4 == "-inf" ? -200 : $4 }'; }
samples() { sox "$1" -t s32 - | cksum; }
starts_with() { head -c 128 "$1" | grep -qa "$2"; }

# An old libsndfile has no MP3.
mp3=(mp3)
run render gasket --seconds 0.1 -o probe.mp3
contains "$err" "has no MP3" && mp3=()

for ending in wav flac aiff ogg opus "${mp3[@]}"; do
    render --seconds 0.5 -o "a.$ending"
done
is "a WAV has the exact length, rate, depth and channels" \
    "$(soxi -s a.wav) $(soxi -r a.wav) $(soxi -b a.wav) $(soxi -c a.wav)" "24000 48000 16 2"
is "FLAC holds the same samples" "$(samples a.flac)" "$(samples a.wav)"
is "so does AIFF" "$(samples a.aiff)" "$(samples a.wav)"
is "Ogg Vorbis has the exact length" "$(soxi -s a.ogg)" 24000
ok "Opus is Opus" starts_with a.opus OpusHead
for ending in ogg opus "${mp3[@]}"; do
    render --seconds 0.5 -o "b.$ending"
    ok "the bytes of .$ending repeat" cmp "a.$ending" "b.$ending"
done
ok "-o - streams the bytes of the file" cmp <(render --seconds 0.5 -o -) a.wav

for format in s24 float; do
    render --seconds 0.2 --rate 44100 --format "$format" -o "$format.wav"
    render --seconds 0.2 --rate 44100 --format "$format" -o - | cat >piped.wav
    is "$format is the same down a pipe" "$(samples piped.wav)" "$(samples "$format.wav" 2>/dev/null)"
done
is "--format and --rate are obeyed" "$(soxi -b s24.wav) $(soxi -r s24.wav) $(soxi -s s24.wav)" \
    "24 44100 8820"
ok "a float WAV carries no date" not grep -qa PEAK float.wav
render --rate 8000 --set piano.model=cauchy -o minute.wav
is "it lasts a minute unless told" "$(soxi -s minute.wav)" 480000

steady=(--solo keys --set keys.instrument=sine --set piano.decay=0 --set 'keys.note=1 99 A4 100')
render "${steady[@]}" --seconds 2 -o steady.wav
is "nothing comes before a note's sample" "$(peak steady.wav trim 0 24000s)" -200
between "and it sounds right after" "$(peak steady.wav trim 24000s 48s)" -90 0
between "a set time ends without a click" "$(peak steady.wav trim -24s)" -200 -60
between "and not early" "$(peak steady.wav trim -0.03)" "$(peak steady.wav trim 1 0.5 gain -0.1)" 0
render "${steady[@]}" --seconds 2 --set output.notch=600 -o notched.wav
between "nor does a notch ring on to the end" "$(peak notched.wav trim -24s)" -200 -60
render "${steady[@]}" --seconds 3 --set output.fade_in=1 --set output.fade_out=1 -o faded.wav
full=$(peak faded.wav trim 1.2 0.6)
between "the fade in is half way up in the middle" "$(peak faded.wav trim 0.51 0.01 gain 6)" \
    "$(peak faded.wav gain -1)" "$(peak faded.wav gain 1)"
between "the fade out is nearly over before the end" "$(peak faded.wav trim 2.9 gain 20)" -100 "$full"

run render gasket --seconds 1 --set 'lsystem.rule=p -> pS.' --set output.noise=-40 \
    --set output.reverb=0.3 --set chords.instrument=none --stems stems -o mix.flac
is "a quiet run says nothing" "$status$out$err" 0
is "there is a stem for all that sounds" "$(cd stems && echo *)" \
    "counter.flac lead.flac noise.flac texture.flac"
sox -D -m -v 1 stems/counter.flac -v 1 stems/lead.flac -v 1 stems/noise.flac \
    -v 1 stems/texture.flac -v -1 mix.flac rest.wav
between "the stems add up to the mix" "$(peak rest.wav)" -200 -80

if taskset -c 0 true 2>/dev/null; then
    whole=(render homeward --seconds 8 --dither)
    "$fractone" "${whole[@]}" -o all.flac --stems all
    taskset -c 0 "$fractone" "${whole[@]}" -o one.flac --stems one
    ok "one core writes the same stems" diff -r all one
    "$fractone" "${whole[@]}" -o alone.flac
    ok "and the same mix as many do without stems" cmp one.flac alone.flac
else
    skip "one core writes the same files" "taskset cannot choose a core"
fi

# A sine of 1.4 steps of 16 bits. rms FILE EFFECT...: in dB.
rms() { sox "$1" -n remix 1 "${@:2}" trim 1 2 stats 2>&1 | awk '/^RMS lev/ { print $4 }'; }
faint=("${steady[@]}" --seconds 4 --set output.level=-40 --set keys.level=-33)
render "${faint[@]}" --format float -o exact.wav
render "${faint[@]}" -o rounded.wav
render "${faint[@]}" --dither -o dithered.wav
for name in rounded dithered; do
    sox -V1 -D -m -v 1 $name.wav -v -1 exact.wav -b 32 $name-error.wav
done
# The error of triangular dither is half a step, -96.3 dB, of which 40 Hz hold -124.1.
between "dither leaves an error of half a step" "$(rms dithered-error.wav)" -96.5 -96.1
third=(sinc -t 10 1300-1340)
between "rounding makes a third harmonic" "$(rms rounded-error.wav "${third[@]}")" -116 -95
between "with dither there is only noise" "$(rms dithered-error.wav "${third[@]}")" -127 -122
ok "dither repeats, down a pipe too" cmp dithered.wav <(render "${faint[@]}" --dither -o -)
loud=(--seconds 2 --set output.level=24 --set output.ceiling=-12)
render "${loud[@]}" -o rounded.wav
render "${loud[@]}" --dither -o dithered.wav
extremes() { sox "$1" -n stats 2>&1 | grep -E '^M(in|ax) level'; }
is "and keeps to the ceiling" "$(extremes dithered.wav)" "$(extremes rounded.wav)"
run render gasket --seconds 0.5 --dither -o b.ogg
has "it says where it does not apply" "$status $err" "0 fractone: warning: --dither does nothing"
ok "and then changes nothing" cmp a.ogg b.ogg

# refused NAME PART ARGUMENT...
refused() {
    run render gasket "${@:3}"
    has "$1" "$status $err" "$2"
}
mkdir out
refused "no output" "2 fractone: render needs -o"
refused "an unknown ending" ".flac" -o out/a.txt
refused "Opus at 44100" "24000 or 48000" --rate 44100 -o out/a.opus
if ((${#mp3[@]})); then
    refused "MP3 at 96000" "44100 or 48000" --rate 96000 -o out/a.mp3
    ok "MP3 has its length tag" starts_with a.mp3 Xing
    run analyze a.mp3
    is "and can be read, title and all" "$status$err" 0
else
    refused "MP3, with what to use" "use .ogg or .opus" -o out/a.mp3
fi
refused "float FLAC" "FLAC cannot hold float" --format float -o out/a.flac
refused "a long AIFF" "4 GiB" --seconds 8h -o out/a.aiff
refused "a missing folder" "1 fractone: out/none/a.wav: no such" --seconds 1 -o out/none/a.wav
refused "a full device" "no space left" --seconds 1 -o /dev/full

for ending in wav flac ogg opus "${mp3[@]}" mid; do
    echo old >"out/kept.$ending"
    err=$(ulimit -f 1 && render --seconds 1 --set patch.tempo=2000 --set lead.durations=1/64 \
        -o "out/kept.$ending" 2>&1)
    has "a failed write of .$ending is reported, and the old file stays" \
        "$? $(<"out/kept.$ending") $err" "1 old fractone: out/kept.$ending: file too large"
done

has_draft() { compgen -G 'out/.fractone-*' >/dev/null; }
"$fractone" render gasket --seconds 1000h -o out/kept.flac 2>/dev/null &
await has_draft
kill -TERM $!
wait $!
is "a signal ends it and keeps the old file" "$? $(<out/kept.flac)" "143 old"
is "no failure leaves litter" "$(find out -type f ! -name 'kept.*')" ""

render --seconds 1000h -o - 2>/dev/null | head -c 4 >piped
ok "a closed pipe ends it" test "${PIPESTATUS[0]}" -ne 0 -a "$(<piped)" = RIFF

if command -v script >/dev/null; then
    has "a terminal is shown progress" \
        "$(script -qec "'$fractone' render gasket --seconds 1 -o a.wav" /dev/null </dev/null)" "%"
else
    skip "a terminal is shown progress" "script is not installed"
fi

done_testing
