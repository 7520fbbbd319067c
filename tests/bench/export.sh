#!/usr/bin/env bash
# What writing, stems and encoders cost, a whole piece beside FluidSynth, whether memory stays flat,
# and whether MIDI files are read in linear time.
. tests/support/tap.sh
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

# Prints the least wall and processor times of several runs.
fastest() {
    local TIMEFORMAT='%R %U %S'
    for _ in 1 2 3; do
        rm -rf out.* stems
        { time "$@" >log 2>&1; } 2>&1 || diag "$1 failed" "$(<log)"
    done | awk 'NR == 1 || $1 < wall { wall = $1 } NR == 1 || $2 + $3 < cpu { cpu = $2 + $3 }
                END { print wall, cpu }'
}

# compare WHAT TIMES OTHER TIMES TARGET: the ratios of the first times to the second.
compare() {
    echo "$2 $4" | awk -v what="$1" -v other="$3" -v target="$5" '{
        printf "%s %.2f s, %s %.2f s: %.2f times, ", what, $1, other, $3, $1 / $3
        printf "%.2f by CPU time, %.2f and %.2f s (target %s)\n", $2 / $4, $2, $4, target
    }'
}

font=/usr/share/sounds/sf2/TimGM6mb.sf2
for piece in clockwork tide homeward; do
    mix=$(fastest "$fractone" render $piece -o out.wav)
    compare "$piece: mix and stems" "$(fastest "$fractone" render $piece -o out.wav --stems stems)" \
        mix "$mix" 'at most 2.5'
    if command -v fluidsynth >/dev/null && [[ -f $font ]]; then
        "$fractone" render $piece -o piece.mid
        compare "$piece: FluidSynth" \
            "$(fastest fluidsynth -niq -R1 -C0 -r 48000 -O s16 -T wav -F out.wav $font piece.mid)" \
            mix "$mix" 'at least 2'
    else
        echo "$piece: FluidSynth or $font is not installed"
    fi
done

# Synthesis is the export to WAV. Encoding is our writer alone, given the same samples.
"$fractone" render homeward --format float -o piece.wav
for ending in flac ogg opus mp3; do
    encoding=$(fastest "$build/tests/tools/encode" piece.wav "out.$ending")
    slower=$(printf '%s\n' "$mix synthesis" "$encoding encoding" | sort -n | tail -1)
    compare "homeward: $ending" "$(fastest "$fractone" render homeward -o "out.$ending")" \
        "${slower##* }" "${slower% *}" 'at most 1.15, by wall time'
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
