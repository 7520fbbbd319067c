#!/usr/bin/env bash
# General MIDI songs: what sounds, what a .mid keeps, and import. The files are made by csvmidi.
. tests/support/tap.sh
cd "$scratch" || exit

# song NAME ROW...: one track, with 960 ticks to a second.
song() {
    local name=$1
    shift
    printf '%s\n' '0,0,Header,1,1,480' '1,0,Start_track' "${@/#/1,}" '1,3840,End_track' \
        '0,0,End_of_file' | csvmidi >"$name"
}

# level FILE FROM LENGTH [CHANNEL]: in dB.
level() { sox "$1" -n trim "$2" "$3" remix "${4:-1}" stats 2>&1 | awk '/^RMS lev/ { print $4 == "-inf" ? -200 : $4 }'; }
apart() { awk -v a="$1" -v b="$2" 'BEGIN { print a - b }'; }
sine() { "$fractone" render gasket "$1" --rate 8000 --format float --set keys.instrument=sine --set piano.decay=0 "${@:2}" -o out.wav; }
listed() { "$fractone" notes "$@" | awk 'NR > 1 { printf "%s %.4f %.4f %d %d\n", $1, $3, $4, $5, $6 }' | sort; }

song levels.mid 0,Note_on_c,3,69,90 480,Control_c,3,7,50 960,Control_c,3,11,64 1440,Control_c,3,121,0 \
    1920,Control_c,3,10,127 2400,Control_c,3,7,0 2880,Note_off_c,3,69,0
sine levels.mid
full=$(level out.wav 0.1 0.3)
between "half the volume is 12 dB less" "$(apart "$full" "$(level out.wav 0.6 0.3)")" 11.9 12.2
between "half the expression 12 more" "$(apart "$full" "$(level out.wav 1.1 0.3)")" 23.8 24.1
between "a reset brings back expression, but not volume" "$(apart "$full" "$(level out.wav 1.6 0.3)")" 11.9 12.2
between "pan 127 is all on the right" "$(level out.wav 2.1 0.3)" -200 -120
between "volume 0 is silence" "$(level out.wav 2.6 0.3 2)" -200 -120

song offs.mid 0,Control_c,0,64,127 0,Note_on_c,0,69,90 480,Control_c,0,123,0 1440,Control_c,0,120,0
sine offs.mid
between "the pedal holds a note through All Notes Off" "$(level out.wav 1 0.4)" -30 0
between "but not through All Sound Off" "$(level out.wav 1.52 0.2)" -200 -120

cat >band.csv <<'EOF'
0, 0, Header, 1, 3, 120
1, 0, Start_track
1, 0, Title_t, "Jig"
1, 0, Time_signature, 6, 3, 36, 8
1, 0, Key_signature, 2, "major"
1, 0, Tempo, 666667
1, 360, Time_signature, 2, 2, 24, 8
1, 360, Key_signature, -1, "minor"
1, 400, Tempo, 431234
1, 600, End_track
2, 0, Start_track
2, 0, Title_t, "Flute"
2, 0, Program_c, 0, 73
2, 0, Control_c, 0, 7, 90
2, 0, Note_on_c, 0, 62, 90
2, 0, Note_on_c, 1, 50, 70
2, 40, Lyric_t, "la"
2, 40, Control_c, 1, 64, 127
2, 370, Note_off_c, 1, 50, 64
2, 440, Note_off_c, 0, 62, 0
2, 440, Note_on_c, 0, 66, 90
2, 500, Control_c, 1, 64, 0
2, 600, Note_on_c, 0, 66, 0
2, 600, End_track
3, 0, Start_track
3, 0, Title_t, "Kit"
3, 120, Note_on_c, 9, 36, 100
3, 130, Note_off_c, 9, 36, 0
3, 600, End_track
0, 0, End_of_file
EOF
csvmidi band.csv band.mid
is "drums are listed as drums" "$(listed band.mid | cut -d ' ' -f 1,4 | xargs)" "drums 36 keys 50 keys 62 keys 66"
is "--solo tells them from the keys" "$(listed band.mid --solo keys | cut -d ' ' -f 1 | xargs), $(listed band.mid --solo drums | cut -d ' ' -f 1)" \
    "keys keys keys, drums"
is "and they are not among the keys' figures" "$("$fractone" stats band.mid --json | jq -r '"\(.track) \(.notes)"' | xargs)" "drums 1 keys 3"
"$fractone" render hardware band.mid --rate 8000 -o silent.wav
between "a patch that leaves the keys to a synth leaves the drums too" "$(level silent.wav 0 2)" -200 -120

"$fractone" render band.mid -o copy.mid
is "a .mid has all that the song has" "$(midicsv copy.mid)" "$(<band.csv)"
"$fractone" render band.mid --set drums.mute=on -o copy.mid
is "but for a muted track's notes" "$(midicsv copy.mid)" "$(grep -v 'Note_o.*, 9, ' band.csv)"
"$fractone" render band.mid --seconds 1 -o copy.mid
is "--seconds ends the notes and lifts the pedal" "$(midicsv copy.mid | grep -F '2, 180, ' | cut -d ' ' -f 3- | xargs)" \
    "Note_off_c, 0, 62, 0 Note_off_c, 1, 50, 0 Control_c, 1, 64, 0 End_track"

run import band.mid
echo "$out" >band.frac
is "import has every note, at its time" "$status $(listed band.frac)" "0 $(listed band.mid)"
for line in 'format = 2' 'title = Jig' 'meter = 6/8' 'root = D' 'tempo = 90' 'change = 3 meter 2' \
    'instrument = gm' 'control = 1/3 pedal 1 channel 2' 'control = 0 program 73 channel 1'; do
    ok "and $line" grep -qx "$line" band.frac
done
"$fractone" render band.frac --rate 8000 -o imported.wav
"$fractone" render gasket band.mid --rate 8000 --set keys.instrument=gm --set output.level=0 -o song.wav
is "it ends where the song does" "$(soxi -s imported.wav)" "$(soxi -s song.wav)"
between "and is as loud" "$(apart "$(level imported.wav 0 3)" "$(level song.wav 0 3)")" -0.01 0.01
"$fractone" render band.frac -o copy.mid
is "it goes out with its tempos, meters and channels" \
    "$(midicsv copy.mid | grep -E 'Tempo|Time_s|Note_on|Program' | cut -d ' ' -f 3-5 | sort | xargs)" \
    "$(grep -E 'Tempo|Time_s|Note_on.*[^ ]0$|Program' band.csv | cut -d ' ' -f 3-5 | sort | xargs)"

"$fractone" render clockwork -o ours.mid
"$fractone" import ours.mid >ours.frac
is "our own export comes back on its own tracks" "$(listed ours.frac | cut -d ' ' -f 1,4,5 | sort)" \
    "$(listed clockwork | cut -d ' ' -f 1,4,5 | sort)"
between "at its times" "$(paste <("$fractone" notes ours.frac | cut -f 3) <("$fractone" notes ours.mid | cut -f 3) |
    awk '{ apart = ($1 - $2) ^ 2; most = apart > most ? apart : most } END { print sqrt(most) }')" 0 0.001
run check ours.frac band.frac
is "with nothing to warn of" "$status $err" "0 "
run import band.mid --list
has "a song has no entries" "$status $err" "2 fractone: band.mid is a song"
{
    printf 'MThd\0\0\0\6\0\0\0\1\0\140MTrk\0\11\47\310\0\220<@'
    yes '@@' | head -c 600000
    printf '\0\377/\0'
} >crowd.mid
run import crowd.mid
has "one that no patch can hold is refused" "$status $out$err" "crowd.mid: as a patch it would be larger than the limit of 4 MiB"

printf '%s\n' 'quarter tones' 1 50.0 >quarters.scl
tuned=(east-is-red --set tuning.scl=quarters.scl)
is "a tuning changes no note" "$(listed "${tuned[@]}")" "$(listed east-is-red)"
"$fractone" render "${tuned[@]}" -o mts.mid
has "a file has key 67 at 63.5 from the start" "$(midicsv mts.mid)" "1, 0, System_exclusive, 11, 127, 127, 8, 2, 0, 1, 67, 63, 64, 0, 247"
has "and selects that tuning" "$(midicsv mts.mid | cut -d ' ' -f 3- | xargs)" "101, 0 Control_c, 3, 100, 3 Control_c, 3, 6, 0"
"$fractone" render "${tuned[@]}" --set tuning.midi=bend -o bend.mid
has "or bends key 64 down to it" "$(midicsv bend.mid | cut -d ' ' -f 3- | xargs)" "Pitch_bend_c, 3, 6144 Note_on_c, 3, 64"
run render "${tuned[@]}" -o quarters.scl
has "no output replaces the scale" "$status $err" "would replace the patch's tuning"

done_testing
