#!/usr/bin/env bash
# What writing, stems and encoders cost, a whole piece beside FluidSynth, whether memory stays flat,
# and whether MIDI files are read in linear time.
. tests/support/tap.sh
race=$PWD/tests/tools/race.sh
cd "$scratch" || exit

if [[ ! -x /usr/bin/time ]]; then
    echo 'export: not measured, GNU time is missing'
    exit 0
fi

# Prints CPU seconds and peak megabytes.
measure() {
    /usr/bin/time -f '%U %S %M' -o time "$fractone" "$@" >/dev/null
    awk '{ printf "%.2f %.0f\n", $1 + $2, $3 / 1024 }' time
}

read -r cpu _ < <(measure render gasket --solo keys --seconds 2000 -o /dev/null 2>/dev/null)
awk -v cpu="$cpu" 'BEGIN { printf "all of an export but voices and disk: %.1f ms for 20 s\n", 10 * cpu }'

# compare WHAT TIMES OTHER TIMES TARGET: the ratios of the first times to the second.
compare() {
    echo "$2 $4" | awk -v what="$1" -v other="$3" -v target="$5" '{
        printf "%s %.2f s, %s %.2f s: %.2f times, ", what, $1, other, $3, $1 / $3
        printf "%.2f by CPU time, %.2f and %.2f s (target %s)\n", $2 / $4, $2, $4, target
    }'
}

font=/usr/share/sounds/sf2/TimGM6mb.sf2
render="${fractone@Q} render"
for piece in clockwork tide homeward; do
    read -ra times < <("$race" 5 "$render $piece -o out.wav --stems stems" "$render $piece -o out.wav")
    compare "$piece: mix and stems" "${times[*]:0:2}" mix "${times[*]:2}" 'at most 2.5'
    if command -v fluidsynth >/dev/null && [[ -f $font ]]; then
        "$fractone" render $piece -o piece.mid
        read -ra times < <("$race" 5 "fluidsynth -niq -R1 -C0 -r 48000 -O s16 -T wav -F out.wav $font piece.mid" \
            "$render $piece -o out.wav")
        compare "$piece: FluidSynth" "${times[*]:0:2}" mix "${times[*]:2}" 'at least 2'
    else
        echo "$piece: FluidSynth or $font is not installed"
    fi
done

# Synthesis is the export to WAV. Encoding is our writer alone, given the same samples.
"$fractone" render homeward --format float -o piece.wav
for ending in flac ogg opus mp3; do
    read -ra times < <("$race" 3 "$render homeward -o out.$ending" "$render homeward -o out.wav" \
        "${build@Q}/tests/tools/encode piece.wav out.$ending")
    slower=$(printf '%s\n' "${times[*]:2:2} synthesis" "${times[*]:4} encoding" | sort -n | tail -1)
    compare "homeward: $ending" "${times[*]:0:2}" "${slower##* }" "${slower% *}" 'at most 1.15, by wall time'
done

cheap=(render gasket --solo lead --set lead.instrument=sine --rate 8000 -o /dev/null)
read -r _ minute < <(measure "${cheap[@]}" --seconds 1m)
read -r _ hours < <(measure "${cheap[@]}" --seconds 8h)
echo "peak memory: $minute MB for a minute, $hours MB for 8 hours (target: flat)"
read -r _ minute < <(measure "${cheap[@]}" --loop --seconds 1m)
read -r _ hours < <(measure "${cheap[@]}" --loop --seconds 8h)
echo "the same for a loop: $minute MB, $hours MB (target: flat)"

dense=(render gasket --set patch.tempo=2000 --set lead.durations=1/16 --set counter.durations=1/16)
"$fractone" "${dense[@]}" --seconds 1200 -o small.mid
"$fractone" "${dense[@]}" --seconds 12000 -o large.mid
for size in small large; do
    read -r cpu megabytes < <(measure notes "$size.mid" --count 1)
    echo "reading $(($(stat -c %s "$size.mid") >> 20)) MiB of MIDI: $cpu s of processor time, $megabytes MB (target: linear)"
done
