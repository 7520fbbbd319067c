#!/usr/bin/env bash
# Pieces in scenes, through the commands.
. tests/support/tap.sh

patch=$scratch/piece.frac
cat >"$patch" <<'END'
[patch]
format = 2
scale = major
[lead]
program = 10
[form]
axiom = A B A
[scene]
bars = 2
[scene B]
name = Chorus "2"
patch.root = G
patch.tempo = 60
patch.meter = 6/8
lead.program = 73
lead.channel = 7
drums.hit = kick x.....
END

run notes "$patch"
is "a piece that stops is listed whole" "$(tail -n 1 <<<"$out" | cut -f 3,4)" $'12.000000\t2.000000'
run notes "$patch" --solo drums
is "a track of one scene plays only there" "$(tail -n +2 <<<"$out" | cut -f 3 | xargs)" "4.000000 5.500000 7.000000 8.500000"
run notes "$patch" --solo drums --set 'B:drums.hit=kick x...........' --set B:bars=1
is "--set reaches a scene" "$(tail -n +2 <<<"$out" | cut -f 3 | xargs)" "4.000000"
run new --set 'B:ramp=tempo 60' --set 'scene B:scene.ramp=lead.level -9'
has "rows add up however their key is spelt" "$out" $'ramp = patch.tempo 60\nramp = lead.level -9'

run render "$patch" -o "$scratch/piece.mid"
events() { midicsv "$scratch/piece.mid" | awk -F ', ' -v kind="$1" '$3 == kind { $1 = $3 = ""; $2 /= 960; print }' | tr -d '"' | xargs; }
is "an export has a marker for each scene" "$(events Marker_t)" "0 A 8 Chorus 2 14 A"
is "the tempos" "$(events Tempo)" "0 500000 8 1000000 14 500000"
is "the meters" "$(events Time_signature | cut -d ' ' -f 1-3,6-8,11-13)" "0 4 2 8 6 3 14 4 2"
is "the keys" "$(events Key_signature)" "0 0 major 8 1 major 14 0 major"
is "and the programs, on each scene's channel" "$(events Program_c)" "0 0 10 8 6 73 14 0 10"
is "every note ends on its own channel" "$(midicsv "$scratch/piece.mid" | awk -F ', ' \
    '$3 == "Note_on_c" { down[$4 " " $5]++ } $3 == "Note_off_c" { down[$4 " " $5]-- } END { for (key in down) hung += down[key] != 0; print hung }')" 0

run render "$patch" -o "$scratch/piece.wav"
between "a render has the piece and its tail" "$(soxi -D "$scratch/piece.wav")" 14 20

run render "$patch" --set form.end=loop --set 'B:ramp=tempo 30' --solo keys --seconds 99999h -o "$scratch/long.mid"
has "a form that goes round in silence meets the limit on size" "$err" "long.mid: it would be larger"

# bad TEXT PLACE_AND_PART
bad() {
    printf '[patch]\nformat = 2\n%b\n' "$1" >"$scratch/bad.frac"
    run check "$scratch/bad.frac"
    has "$2" "$out$err" "bad.frac:$2"
    is "and only that" "$(grep -c bad.frac <<<"$out$err")" 1
}
bad '[form]\naxiom = a b a' "4:9: the form has no scene; scenes are the capitals A to Z"
bad '[form]\naxiom = A2 B' "4:9: warning: '2' is no scene"
bad '[form]\naxiom =' "4:8: warning: the form is empty"
bad '[form]\nrule = A -> B' "4:8: warning: the form is empty"
bad '[form]\naxiom = A\nrule = A ->\ngenerations = 1' "4:9: the form has no scene once it has grown"
bad '[form]\naxiom = A\nrule = A -> AAAA\ngenerations = 60' "6:15: the form passes the limit of 4096 scenes, or of work, in generation 7"
bad '[form]\naxiom = A\n[scene A]\nlead.mute = on\ncounter.mute = on\nchords.mute = on' "4:9: warning: the form is silent"
bad '[scene A]\npatch.key = D' "4:1: unknown setting 'patch.key'; did you mean patch.root?"
bad '[scene A]\nlead.lvel = 3' "4:1: unknown setting 'lead.lvel'; did you mean lead.level?"
bad '[scene A]\nform.end = loop' "4:1: warning: a scene cannot set form.end"
bad '[sound ab]\nlead.level = -3' "4:1: warning: a sound cannot set lead.level"
bad '[scene Chorus]\nbars = 4' "3:2: 'Chorus' is not a scene"
bad '[scene A]\nramp = lead.pan 1' "4:8: scene.ramp: 'lead.pan' is not the tempo or a level"
bad '[scene A]\nramp = tempo 0' "4:8: scene.ramp: 0 is outside the limits"
bad '[scene A]\nlead.low = C8' "4:12: scene A: lead.low, 108 (C8), is above"
bad '[scene B]\n\nifs.map = 2 0 0 2 1 1' "5:11: scene B: the orbit escapes"
bad '[lead]\nmax_leap = 1\n[patch]\nscale = major\n[form]\naxiom = A B' "4:12: warning: lead.max_leap is 1"

done_testing
