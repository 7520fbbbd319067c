#!/usr/bin/env bash
# Whole runs beside Csound and FluidSynth, on the same work: MIDI 40 to 71, all struck every 2 s
# for 20 s, at 48 kHz to a stereo 16-bit WAV. Ours is run as a user would: the ceiling is at work,
# and the tail is kept.
. tests/support/tap.sh
race=$PWD/tests/tools/race.sh
cd "$scratch" || exit

font=/usr/share/sounds/sf2/TimGM6mb.sf2
matrix='987.8, 368.6, 620.2, 483.9, 156.7, 83.62, 120.1, 70.73, 5.348, 24.41, 27.35, 21.3, 10.31,
    6.477, 15.91, 3.495, 2.546, 0.4751, 0.8858, 0.3792, 0.6012, 0.4224, 0.1538, 0.1454, 0.2032'

{
    echo '0, 0, Header, 0, 1, 480'
    echo '1, 0, Start_track'
    for tick in $(seq 0 1920 17280); do
        printf "1, $tick, Note_on_c, 0, %d, 80\n" {40..71}
        printf "1, $((tick + 1920)), Note_off_c, 0, %d, 0\n" {40..71}
    done
    echo '1, 19200, End_track'
    echo '0, 0, End_of_file'
} | csvmidi >chords.mid

# Csound gets blocks as long as ours, and an envelope at the control rate.
cat >chords.csd <<EOF
<CsoundSynthesizer>
<CsInstruments>
sr = 48000
ksmps = 64
nchnls = 2
0dbfs = 1
giSine ftgen 0, 0, 16384, 10, 1
giRatios ftgen 0, 0, -25, -2, $(seq -s ', ' 25)
giLevels ftgen 0, 0, -25, -2, ${matrix//$'\n'/}
instr 1
kLevel expon 0.00001, 1, 0.00001 * exp(-2.5)
aTone adsynt2 kLevel, cpsmidinn(p4), giSine, giRatios, giLevels, 25
outs aTone, aTone
endin
</CsInstruments>
<CsScore>
$(for second in $(seq 0 2 18); do printf "i 1 $second 2 %d\n" {40..71}; done)
</CsScore>
</CsoundSynthesizer>
EOF

# compare MODEL TARGET PEER ARGUMENT...
compare() {
    local model=$1 target=$2
    shift 2
    if ! command -v "$1" >/dev/null; then
        echo "$model: $1 is not installed"
        return
    fi
    "$race" 15 "${fractone@Q} render gasket chords.mid --set piano.model=$model -o out.wav" "$*" |
        awk -v model="$model" -v peer="$1" -v target="$target" '{
            printf "%-6s %3.0f ms, %-10s %4.0f ms: ", model, 1000 * $1, peer, 1000 * $3
            printf "%4.1f times as fast (best of 15, target %s); ", $3 / $1, target
            printf "CPU time %3.0f and %4.0f ms: %4.1f times\n", 1000 * $2, 1000 * $4, $4 / $2
        }'
    (($(stat -c %s out.wav) >= 20 * 48000 * 4)) || diag "$1 wrote less than 20 s" "$(<log)"
}

compare matrix 10 csound -d -m0 -W -s -o out.wav chords.csd
if [[ -f $font ]]; then
    compare grand 3 fluidsynth -niq -R0 -C0 -r 48000 -O s16 -T wav -F out.wav "$font" chords.mid
else
    echo "grand: $font is not installed"
fi
