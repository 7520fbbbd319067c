#!/usr/bin/env bash
# No output replaces an input or another output, and a set of files is replaced whole or not at all.
. tests/support/tap.sh
cd "$scratch" || exit

quick=(--seconds 0.1 --rate 8000)
mkdir in out bank "$XDG_CONFIG_HOME"{,/fractone}
"$fractone" render gasket "${quick[@]}" -o in/lead.wav
"$fractone" render gasket --seconds 1 -o in/song.mid
printf '%s\n' '[patch]' 'format = 1' '[micro]' 'shape = sample' 'sample = lead.wav' >in/s.frac
printf '%s\n' '[screen]' 'fps = 20' | tee "$XDG_CONFIG_HOME/fractone/config" >in/config
printf '%s\n' 'half {' '.5 0 0 .5 0 0 .5' '.5 0 0 .5 1 1 .5' '}' >in/codes.ifs
inputs() { cat in/* "$XDG_CONFIG_HOME/fractone/config" | cksum; }
before=$(inputs)

# refused NAME ROLE ARGUMENT...
refused() {
    run "${@:3}"
    has "$1" "$status ${err#*: would }" "2 replace $2"
}
sample="the patch's sample"
ln in/lead.wav hard.wav
ln -s in/lead.wav soft.wav
ln -s in linked
for name in in/lead.wav ./in/lead.wav out/../in/lead.wav "$PWD/in/lead.wav" hard.wav soft.wav \
    linked/lead.wav; do
    refused "-o ${name#"$PWD"} is the sample" "$sample" render in/s.frac "${quick[@]}" -o "$name"
done
refused "so it is for --stream" "$sample" play in/s.frac --audio none "${quick[@]}" --stream hard.wav
refused "and for the screen's" "$sample" in/s.frac --audio none --stream hard.wav
refused "and for a stem" "$sample" render in/s.frac "${quick[@]}" --stems linked
refused "a sample that is not played is kept too" "$sample" \
    render in/s.frac --set micro.shape=sine "${quick[@]}" -o soft.wav
refused "and one from --set" "$sample" render gasket --set micro.sample=soft.wav -o hard.wav
ln -s ../in/lead.wav bank/069-A4.wav
refused "a key of a bank" "$sample" bank in/s.frac "${quick[@]}" -o bank
rm bank/069-A4.wav
ln -s ../in/s.frac bank/bank.sfz
refused "a bank's map" "the patch," bank in/s.frac "${quick[@]}" -o bank
ln -sf 021-A0.wav bank/bank.sfz
refused "two files of a bank" "another file of the bank" bank gasket "${quick[@]}" -o bank

ln in/s.frac patch.wav
ln in/config config.wav
ln -s "$XDG_CONFIG_HOME/fractone/config" usual.wav
refused "the patch" "the patch, in/s.frac" render in/s.frac -o patch.wav
refused "a patch on standard input" "the patch" render - --set micro.shape=sine -o patch.wav <in/s.frac
refused "the song" "the song" render gasket in/song.mid -o linked/song.mid
refused "a RIFF song, which --stream takes for sound" "the song" play in/song.mid --stream in/song.mid
refused "a config" "the config" render gasket --config in/config -o config.wav
refused "the usual config" "the config" render gasket -o usual.wav

# appended NAME FILE ARGUMENT...
appended() {
    err=$("$fractone" "${@:3}" 2>&1 >>"$2")
    has "$1" "$? $err" "2 fractone: standard output: would replace"
}
appended "standard output onto the sample" hard.wav render in/s.frac "${quick[@]}" -o -
appended "onto the patch" in/s.frac notes in/s.frac
appended "onto a recording" in/lead.wav analyze soft.wav --to-patch
appended "onto a Fractint file" in/codes.ifs import in/codes.ifs
appended "onto a config" in/config check --json --config in/config
appended "from a stream" hard.wav play in/s.frac --audio none "${quick[@]}" --stream -
is "every input is as it was" "$(inputs)" "$before"
# shellcheck disable=SC2094 # that is the point
"$fractone" import in/codes.ifs half >half
is "an entry's name is no input" $? 0

refused "a stem is not the mix" "the mix" render gasket "${quick[@]}" --stems a/b -o ./a/b/lead.wav
ok "and the new folders go again" test ! -e a
ln -s new/lead.wav dangling.wav
refused "nor by a dangling link" "the mix" render gasket "${quick[@]}" --stems new -o dangling.wav
ln -s lead.wav out/chords.wav
refused "nor another stem" "another stem" render gasket "${quick[@]}" --stems out
rm out/chords.wav
err=$("$fractone" render gasket "${quick[@]}" --stems out -o - 2>&1 >out/lead.wav)
has "nor a mix on standard output" "$? $err" "2 fractone: out/lead.wav: would replace the mix"
ln -s /dev/null out/counter.wav
run render gasket "${quick[@]}" --stems out -o /dev/null
is "outputs may share a device" "$status$err" 0
rm out/counter.wav

# The folder's hidden files count too, so that litter shows.
set_now() { (cd out && find . -type f -exec cksum {} + | sort); }
"$fractone" render gasket "${quick[@]}" --stems out -o out/mix.wav
is "the mix may lie among its stems" "$(cd out && echo *)" "chords.wav counter.wav lead.wav mix.wav"
rm out/chords.wav
old=$(set_now)
ln -s /dev/full out/chords.wav
run render fern "${quick[@]}" --stems out -o out/mix.wav
has "the last stem meets a full disk" "$status $err" "1 fractone: out/chords.wav: no space left"
is "and the old set stays" "$(set_now)" "$old"

# A stem that nobody reads holds the render up, but must not keep it from ending.
rm out/chords.wav
mkfifo out/chords.wav
has_drafts() { [ "$(find out -name '.fractone-*' | wc -l)" = 3 ]; }
"$fractone" render fern --seconds 20 --rate 8000 --stems out -o out/mix.wav 2>/dev/null &
exec 3<out/chords.wav
await has_drafts
kill -TERM $!
wait $!
is "an interrupt leaves the old set" "$? $(set_now)" "143 $old"

rm bank/bank.sfz
"$fractone" bank gasket --set keys.instrument=sine "${quick[@]}" -o out/bank
ln -sf /dev/full out/bank/bank.sfz
old=$(set_now)
run bank gasket --set keys.instrument=sine --seconds 0.2 --rate 8000 -o out/bank
is "a bank whose map fails leaves the old keys" "$status $(set_now)" "1 $old"

# An old libsndfile has no MP3.
mp3=(mp3)
run render gasket --seconds 0.1 -o probe.mp3
contains "$err" "has no MP3" && mp3=()
titled() { "$fractone" render gasket --seconds 0.1 --set "patch.title=$1" -o "${@:2}"; }
title_of() { ffprobe -v warning -show_entries format_tags=title:stream_tags=title -of default=nw=1:nk=1 "$1" 2>&1; }
for ending in wav aiff flac ogg opus "${mp3[@]}" mid; do
    titled $'Fü\e[2J\ar\nEl\xffise' "title.$ending"
    ok "control characters are blanks in .$ending" grep -qaF 'Fü [2J r El�ise' "title.$ending"
done
printf -v long 'é%.0s' {1..50000}
titled "x$long" long.opus
run analyze long.opus
is "Opus with a very long title can be read" "$status$err" 0
titled "x$long" long.flac
is "a title is cut between characters" "$(soxi -a long.flac | sed -n 's/^title=//Ip')" "x${long:0:249}"

# Chunks are padded to even sizes.
for title in odd even '' "$long"; do
    titled "$title" title.wav
    ok "a stream has the file's header, with ${#title} characters of title" \
        cmp title.wav <(titled "$title" -)
    titled "$title" title.aiff
    is "and sox reads every frame" "$(soxi -s title.wav title.aiff 2>&1 | xargs)" "4800 4800"
done
if command -v ffprobe >/dev/null; then
    for ending in wav aiff flac ogg opus "${mp3[@]}"; do
        titled 'Für 東方红 🎹' "title.$ending"
        titled "x$long" "long.$ending"
        is "ffprobe reads the title of .$ending" "$(title_of "title.$ending")" 'Für 東方红 🎹'
        is "and a long one" "$(title_of "long.$ending")" "x${long:0:249}"
    done
    titled 'Für Elise' - --format float --stems titled | cat >piped.wav
    is "of a stream, and of a stem" "$(title_of piped.wav), $(title_of titled/lead.wav)" \
        "Für Elise, Für Elise (lead)"
    is "and of a key" "$(title_of out/bank/061-Cs4.wav)" "Gasket (C#4)"
else
    skip "titles as other programs read them" "ffprobe is not installed"
fi

done_testing
