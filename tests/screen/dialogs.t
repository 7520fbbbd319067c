#!/bin/bash
# The browser, export, devices, the analyser and the pitch match.
. tests/support/tap.sh
. tests/support/screen.sh
. tests/support/sound.sh

cd "$scratch" || exit
holds() { grep -qsF -- "$2" "$1"; }

mkdir more
printf '%s\n' '# A line about it.' '[patch]' 'format = 1' 'title = Mine' 'tempo = 77' >a.frac
printf '%s\n' '[patch]' 'tempo = fast' >b.frac
printf '%s\n' 'one { .5 0 0 .5 0 0 .5' '.5 0 0 .5 1 1 .5 }' 'two { .3 0 0 .3 0 0 .3' \
    '.3 0 0 .3 1 0 .3' '.3 0 0 .3 0 1 .2' '.3 0 0 .3 1 1 .2 }' >more/codes.ifs
"$fractone" render a.frac --seconds 4 -o more/song.mid
printf '%s\n' '[patch]' 'format = 1' '[keys]' 'instrument = sine' 'note = 0 2 A4 100' >note.txt
"$fractone" render note.txt --solo keys --seconds 1.2 -o note.wav

screen_start gasket --rate 22050
keys o
sees_part "the browser shows what the cursor is on" 33 2 40 3 <<'END'
Mine
77 bpm · chromatic · 3 maps
A line about it.
END
keys Space
sees "Space lets it be heard" "Space stop"
keys Down
sees "a broken patch shows why" "b.frac:2:9"
keys /
type_text $'more\r'
keys Enter Enter Down
sees "it lists the entries of a Fractint file" "4 maps"
keys Enter
sees "and opens one" "opened two"
ex stop
ex 'e more/codes.ifs ONE'
sees ":e takes an entry's name" "opened one"
ex 'e more/song.mid'
sees "and a song" "77 bpm"
ex eject
sees "which :eject closes" "120 bpm"

keys E
sees "export has a form" "File     one.wav"
keys Up Up Up Enter 1 , 5 x Enter
sees "a bad length keeps its text" "Length   1,5x"
keys BSpace Enter End Enter
sees "it exports" "exported one.wav"
"$fractone" import more/codes.ifs one >one.frac
"$fractone" render one.frac --seconds 1.5 --rate 22050 -o wanted.wav
ok "the same file as render" cmp one.wav wanted.wav
ex 'export one.wav 8h'
sees "a file is not overwritten silently" "one.wav already exists"
keys y
sees "progress shows" "Exporting"
keys Enter
sees_pattern "also from the background" "export [0-9]+%"
keys q
sees "leaving asks about it" "cancels the export"
keys n E Escape
sees "Esc cancels it" "export cancelled"
ok "and the old file stays" cmp one.wav wanted.wav
is "with nothing beside it" "$(find . -name '*.tmp')" ""

keys D End Up Up Right Right Up Right
sees_pattern "the devices pane changes options" "MIDI offset +2 ms"
sees_pattern "and a track's port" "keys +none, channel 4"
keys w
soon "and writes the config" holds "$XDG_CONFIG_HOME/fractone/config" "offset = 2"
keys q

ex 'analyze a.frac'
sees "the analyser refuses what is not sound" "a.frac: "
keys q
ex 'analyze note.wav'
sees_pattern "it finds the pitch of a note" "A4 [-+]0 cents, 440.0 Hz"
keys Enter
sees "and one key adopts it" "sounds like the recording"
ex 'set chords.instrument'
sees "which leaves the chords on the piano" "chords.instrument = piano"
ex 'set piano.model'
sees "and that as it was" "piano.model = grand"
sox -R -n -r 22050 tune.wav synth 0.4 sawtooth C4 gain -12 : synth 1 sawtooth G4 gain -12
ex 'analyze tune.wav'
sees "of several notes it shows the best" "2 of 2"
keys Left
sees "and the others by arrow" "C4 "
sees "it offers to fit them all" "fitted to 2 notes, C4 to G4"
keys f
sees "or to imitate one" "this note, on the phaselet"
keys q
ex 'analyze note.wav tun*.wav'
sees "it takes several names and patterns" "fitted to 3 notes, C4 to A4"
keys Enter
sees "and adopts the fit" "sounds like the recording"
ex 'analyze note.wav lost.wav'
sees "a name that is not there is an error" "lost.wav: no such file"
printf '\0\0\0\034ftypM4A ' >memo.m4a
ex 'analyze memo.m4a'
sees "it tells how to convert a phone's file" "'memo.wav'"
keys q

ex match
sees "the pitch match makes no medical claim" "no treatment"
keys Right Enter
sees "it starts quietly" "-60 dB"
keys Enter Right Right Left
sees "goes up two half octaves and back a quarter" "6727 Hz"
keys Enter Left Enter
sees_pattern "checks another octave against its own neighbours" "1682 Hz +3364 Hz +6727 Hz"
keys Enter Left Enter
sees "it offers to keep the notch" "Write it to the config"
ok "which is on already" shows_pattern '■ 001.1  notch'
keys y
sees "and writes it" "wrote the notch"
is "as the listener's" "$(grep -A 3 '^.listener' "$XDG_CONFIG_HOME/fractone/config")" "[listener]
notch = 3364
notch_width = 0.5
notch_ear = left"
ex 'w out.frac'
ex 'e calm'
sees_pattern "it stays on with another patch" 'calm .* notch'
ex 'set listener.notch=0'
ex write-config
soon ":write-config can take it out again" not holds "$XDG_CONFIG_HOME/fractone/config" 3364
ex q
ends "all of it is saved" 0
lacks "but the patch has no notch" "$(cat out.frac)" notch

screen_start gasket --set output.level=24 --stream tone.wav
ex match
keys Enter
await shows "-60 dB"
await has_bytes tone.wav $(($(stat -c %s tone.wav) + 96000))
ex q!
await screen_has_ended
between "a raised output level does not raise its tone" \
    "$(sox -V1 tone.wav -n stats 2>&1 | awk '/^Pk lev/ { print $4 }')" -61 -59

screen_start more/codes.ifs
sees "a Fractint file of several entries starts in the browser" "Space listen"

type_text $':export last.wav 1\r:q\r'
ends "leaving waits for an export" 0
ok "which is written" test -s last.wav

done_testing
