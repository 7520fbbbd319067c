#!/usr/bin/env bash
# The lanes show what `notes` lists, and what is typed over them is saved as pins.
. tests/support/tap.sh
. tests/support/screen.sh
. tests/support/panes.sh

# lane_rows TRACK FIRST_BEAT: ten rows of eighths as the lane should show them.
lane_rows() {
    local row pitch velocity rows=()
    while read -r row pitch velocity; do
        rows[row]=$(printf '%s %2d' "$(pitch_name "$pitch" -)" "$velocity")
    done < <(saved_notes "$1" $((2 * $2 + 10)) |
        awk -v from="$2" '$1 >= from && $1 < from + 5 { print 2 * ($1 - from), $3, $4 }')
    for row in {0..9}; do echo "${rows[row]:- │}"; done
}

edit_patch </dev/null
sees_part 'the lead' 8 3 6 10 < <(lane_rows lead 0)
sees_part 'the counter' 15 3 6 10 < <(lane_rows counter 0)
sees_part 'the chords' 22 3 6 10 < <(lane_rows chords 0)

# On the gasket, the third of the triangle that a point lies in tells which map made it.
read -r _ _ x _ < <(saved_notes lead 1)
read -r _ _ y _ < <(saved_notes counter 1)
sees_pattern 'the note under the cursor, and its map' \
    "$(pitch_name "$x") .* vel 80 map $((y > 65 ? 3 : x > 65 ? 2 : 1))"

ex 'seek 9002'
sees 'a seek ten hours in takes the lanes along' '▶9002.1'
keys PPage
sees 'the cursor leaves the playhead behind' ' 9001.1'
sees_part 'and the notes there are right' 9 3 3 10 < <(lane_rows lead $((9000 * 4 - 1)) | sed 's/ [0-9]*$//')
keys g
sees 'g brings the playhead to it' '■ 9001.1'

ex 'seek 1'
sees 'back at the start' '▶001.1'
before=$(saved_notes counter 12)
ex 'set patch.seed=5'
save
sees_part 'an edit shows at once' 8 3 6 10 < <(lane_rows lead 0)

keys u V V p
sees 'two bars of all tracks are pinned' 'pinned'
ok 'and stay selected' shows 'select 8 beats'
leave 'select 8'
ex 'set patch.seed=5'
save
is 'they outlast a new seed' "$(saved_notes counter 12 | awk '$1 < 8')" "$(awk '$1 < 8' <<<"$before")"
ok 'and what follows does not' test "$(saved_notes counter 12)" != "$before"
keys Home V V x
save
is 'x unpins them' "$(saved_rows lead pin)$(saved_rows counter pin)$(saved_rows chords pin)" ''

edit_patch <<'END'
[lead]
durations = 1/4
END
keys Enter z s Down q 1 '*' z m BSpace
sees_part 'typed notes are marked' 8 3 4 6 < <(printf '%s\n' C-4◆ C#4◆ "$(lane_rows lead 0 | sed -n '3s/ ..$//p')" C-5◆ off◆ C-5◆)
leave '● edit'
save
is 'each takes over the rest of the note that was there' "$(saved_rows lead pin)" \
    '0 0.5 C4 80; 0.5 0.5 C#4 80; 1.5 0.5 C5 80; 2 0.5 rest; 2.5 0.5 C5 80'
keys Home t + '>' '>' ']' Down Down r
save
is 'transposing, velocity, length and rest' "$(saved_notes lead 2)" $'0 1 73 96\n1.5 0.5 72 80'
keys Home v Down Down Down y Home Right Y
save
is 'a copy is pinned on another track' "$(saved_rows counter pin)" \
    '0 1 C#5 96; 1 0.5 rest; 1.5 0.5 C5 80'
ex 'transpose 100'
sees 'a note cannot leave the range of MIDI' 'range of MIDI'

keys Right z
sees_pattern 'with room, lanes show the keys track too, and fill the width' '^│ bar.{50,} keys'
ok 'a velocity is decimal' shows 'C#5◆ 96'
keys z Right Enter c
leave '● edit'
save
is 'a note on keys is a recorded one' "$(saved_rows keys note)" '0 0.5 E5 90'
keys Left m
save
is 'm mutes the lane' "$(saved_rows chords mute)" on
sees 'and marks it' 'chrd×'
keys Left s
save
is 's solos it' "$(saved_rows lead mute) $(saved_rows keys mute)" 'on on'

ex 'tempo 900'
ex 'loop 3 4'
sees 'a loop draws the playhead in' '003.1 loop'
keys Space
sees 'it plays to the second bar' '▶ 004.'
sees 'and comes round' '▶ 003.'
keys Down
sees 'moving the cursor ends following' 'free'
keys f
sees 'f follows again' 'follow ╮'
keys Down Space
await shows '■ 00'
await shows 'free'
keys Space
sees 'and so does playing anew' 'follow ╮'
clears 'l drops the loop' ' loop  900' keys l

edit_patch </dev/null
keys V y Home NPage NPage Y
sees 'a bar of all tracks is copied' 'pasted'
save
for track in lead counter chords; do
    is "and the $track gets its own notes" \
        "$(saved_notes $track 40 | awk '$1 >= 8 && $1 < 12 { print $1 - 8, $3 }')" \
        "$(saved_notes $track 40 | awk '$1 < 4 { print $1, $3 }')"
done

edit_patch --set screen.layout=azerty <<'END'
[lead]
durations = 1/8
END
type_text $'\rwsxaé'
sees 'the keys of AZERTY' 'C#5◆'
leave '● edit'
save
is 'play by position' "$(saved_notes lead 5 | cut -d' ' -f3 | xargs)" '60 61 62 72 73'

done_testing
