#!/bin/bash
# fractone analyze, on files that sox makes.
. tests/support/tap.sh
cd "$scratch" || exit

field() { jq -r "$1" <<<"$out"; }
is_ascii() { ! LC_ALL=C grep -q '[^ -~]' <<<"$1"; }
make_sound() { sox -R -n -r 22050 -b 16 "$@"; }

make_sound saw.wav synth 1 sawtooth 220 gain -12
run analyze --json saw.wav
is "a recording is analysed" "$status $(field '[.file, .verdict, .note, .midi] | join(" ")')" \
    "0 saw.wav note A3 57"
is "with every promised field" "$(field '[.hz, .cents, .seconds, .loudness, .partials,
    .inharmonicity, .envelope, .instrument, .family, .confidence, .dimension,
    .dimension_orthogonal] | all(. != null)')" true
between "its length" "$(field .seconds)" 0.99 1.01
between "a sawtooth's RMS is 4.8 dB under its peak" "$(field .loudness)" -17.1 -16.5
between "and its fifth partial is a fifth" "$(field '.partials[4]')" 0.195 0.205

sox -R saw.wav -r 96000 -b 24 opposed.flac remix 1 1v-1 pad 1.5 0.5
sox -R saw.wav -r 8000 -b 8 coarse.aiff
sox -R saw.wav -e float -b 32 quiet.wav gain -60 dcshift 0.1
sox -R saw.wav six.wav remix 0 0 0 0 1 0
sox -R saw.wav lossy.ogg
run analyze --json opposed.flac coarse.aiff quiet.wav six.wav lossy.ogg
is "other formats, opposed channels and a quiet level on an offset" "$(field .midi | xargs)" \
    "57 57 57 57 57"
between "the onset counts from the start of the file" "$(field .onset | head -1)" 1.49 1.51

make_sound sine.wav synth 1 sine 1000 gain -6
make_sound noise.wav synth 1 pinknoise
make_sound silence.wav trim 0 1
make_sound short.wav synth 0.01 sine 440
run analyze --json sine.wav
is "a sine is pure" "$(field '[.instrument, .family] | join(" ")')" "sine pure"
between "1000 Hz is 21.3 cents above B5" "$(field .cents)" 20.8 21.8
run analyze --json noise.wav silence.wav short.wav
is "what is no note is named" "$status $(field .verdict | paste -sd,)" "0 noise,silence,too short"
is "and not guessed at" "$(field '[.midi, .hz, .partials, .confidence, .instrument, .family] |
    tostring' | uniq)" '[null,null,null,null,"unknown","unknown"]'
run analyze noise.wav
has "in the report too" "$out" "unknown: noise"

cp saw.wav piano_60.wav
is "a name plays no part" "$("$fractone" analyze --json piano_60.wav | jq -c 'del(.file)')" \
    "$("$fractone" analyze --json saw.wav | jq -c 'del(.file)')"
odd=$'a "b"\\\n\e[31m.wav'
cp saw.wav "$odd"
run analyze --json "$odd"
is "any name is a JSON string" "$(field .file)" "$odd"
run analyze "$odd"
lacks "and cannot steer the terminal" "$out" $'\e'
run analyze --to-patch "$odd"
echo "$out" >odd.frac
run check odd.frac
is "or break a patch" "$status" 0

echo words >text.wav
run analyze --json missing.wav saw.wav text.wav sine.wav
is "unreadable files fail, and the others go on" "$status $(field .file | xargs)" \
    "1 saw.wav sine.wav"
has "one is named" "$err" "missing.wav: "
has "and the other" "$err" "text.wav: "

# The first bytes of each format, from its specification.
while IFS='|' read -r name bytes; do
    printf '%b%32s' "$bytes" '' >memo.wav
    run analyze memo.wav
    has "$name is named by its content" "$status $err" "1 fractone: memo.wav: $name"
done <<'END'
an M4A|\0\0\0\x1cftypM4A\x20
an MP4|\0\0\0\x18ftypmp42
a 3GP|\0\0\0\x18ftyp3gp4
an AAC|\xff\xf1\x50\x80
an AAC|ID3\x04\0\0\0\0\0\x02\0\0\xff\xf9\x50\x80
an AMR|#!AMR-WB\n
a CAF|caff\0\x01\0\0desc
a WebM|\x1a\x45\xdf\xa3\x9f\x42\x82\x84webm
END
has "its command spares the original" "$err" "ffmpeg -i 'memo.wav' 'memo-converted.wav'"
awkward="-it's \$HOME: \\ \`x\`"
cp -- memo.wav "$awkward.webm"
run analyze -- "$awkward.webm"
is "and a shell reads any name back" "$(bash -c "printf '%s\n' ${err##*ffmpeg -i}")" \
    "./$awkward.webm"$'\n'"./$awkward.wav"
printf '%s\n' '[micro]' 'shape = sample' 'sample = memo.wav' >memo.frac
run check memo.frac
has "a patch's sample is named too" "$out$err" "a WebM file, which cannot be read; convert it"
sox -R saw.wav plain.caf
run analyze --json plain.caf
is "an uncompressed CAF file is read" "$(field .midi)" 57

sox -R -n -r 8000 long.wav synth 33 sine 440 gain -6
run analyze long.wav
has "a long file says how much was read" "$out" "first 30 s"
run analyze --json long.wav saw.wav
is "in JSON too" "$(field '[.cut, (.seconds | round)] | join(" ")' | paste -sd,)" "true 30,false 1"

sox -V1 -n -r 48000 -e float flat.wav synth 1 sine 439.95 gain -0.02
run analyze flat.wav
has "a fifth of a cent flat is no minus zero" "$out" "A4 +0 cents"
has "nor is a peak just under full scale" "$out" "peak 0.0 dBFS"

run analyze saw.wav
has "the report names the pitch" "$out" "A3 +0 cents, MIDI 57, 220.0"
has "draws the partials" "$out" "0 dB ┤█"
has "and the envelope" "$out" "0 ┤████████"
between "within 80 columns" "$(wc -L <<<"$out")" 60 79
out=$(LC_ALL=C "$fractone" analyze saw.wav)
ok "in plain ASCII outside UTF-8" is_ascii "$out"
has "with the same charts" "$out" "0 |########"

# A song of one A3, a second long.
csvmidi >a3.mid <<'END'
0, 0, Header, 0, 1, 100
1, 0, Start_track
1, 0, Note_on_c, 0, 57, 100
1, 200, Note_off_c, 0, 57, 0
1, 200, End_track
0, 0, End_of_file
END

# imitate FILE INSTRUMENT
imitate() {
    run analyze --to-patch "$1"
    echo "$out" >like.frac
    [[ $2 == piano ]] && has "$1 becomes a matrix" "$out" "model = matrix"
    [[ $2 == phaselet ]] && is "$1 becomes a phaselet on four tracks" \
        "$(grep -c 'instrument = phaselet' like.frac)" 4
    "$fractone" render like.frac a3.mid -o like.wav
    between "whose render has its ten partials" "$("$fractone" analyze --json "$1" like.wav |
        jq -s '[map(.partials[:10]) | transpose[] | .[0] / .[1] | log10 * 20 | fabs] | max')" 0 2
}
make_sound pluck.wav synth 2 pluck 220
imitate pluck.wav piano
imitate saw.wav phaselet

make_sound tap.wav synth 0.08 whitenoise fade l 0 0.08 0.08 pad 0.2 0.3
make_sound e.wav synth 0.4 sawtooth E4 gain -14
make_sound c.wav synth 0.4 sawtooth C4 gain -14
sox tap.wav c.wav saw.wav e.wav tune.wav
run analyze --json tune.wav saw.wav noise.wav
is "notes are counted and listed, and a tap is none" \
    "$(field '[.note, .note_count, .notes[].note] | join(" ")' | paste -sd,)" \
    "A3 3 C4 A3 E4,A3 1 A3, 0"
between "each with its onset" "$(field '.notes[2].onset' | head -1)" 1.94 2.02
run analyze tune.wav
has "the report marks the best" "$out" "3 found: C4 [A3] E4"
run analyze --to-patch tune.wav
is "a patch is fitted to them all" "$(grep -o '^note = [^ ]* [0-9]* [a-z]*' <<<"$out" | paste -sd,)" \
    "note = A3 80 held,note = C4 80 held,note = E4 80 held"
sox c.wav e.wav many.wav repeat 14
run analyze many.wav
has "a long list is counted" "$out" "30 found:"
between "and cut to the line" "$(wc -L <<<"$out")" 60 79

run analyze --to-patch noise.wav
is "noise makes no patch" "$status $out" "1 "
has "and says why" "$err" "noise.wav: no note"

run analyze --to-patch c.wav noise.wav e.wav
has "several files make one instrument" "$out" "# Fitted to 2 notes"
has "without the one that has no note" "$err" "noise.wav: left out"
echo "$out" >like.frac
run check like.frac
is "in a patch that reads in silence" "$status $err" "0 "
"$fractone" render like.frac a3.mid --set fitted.brightness=0 -o like.wav
between "whose keys play a sawtooth on another pitch" "$("$fractone" analyze --json like.wav |
    jq '[.partials[:10] | to_entries[] | (.key + 1) * .value | log10 * 20 | fabs] | max')" 0 2
run analyze --to-patch c.wav missing.wav
is "a file that cannot be read makes no patch" "$status $out" "1 "
run analyze --fit pluck.wav
has "--fit takes one note" "$out" "note = A3 80 struck"

done_testing
