#!/usr/bin/env bash
# The IFS pane: its table, its picture and the edits to a code.
. tests/support/tap.sh
. tests/support/screen.sh
. tests/support/panes.sh

# near GOT WANTED: two rows of numbers agree to four places.
near() {
    awk -v got="$1" -v wanted="$2" 'BEGIN {
        count = split(got, a, " ")
        if (count != split(wanted, b, " ")) exit 1
        for (i = 1; i <= count; i++) if (a[i] - b[i] > 1e-4 || b[i] - a[i] > 1e-4) exit 1
    }' || { diag "got: $1" "wanted: $2" && false; }
}

first_map() { saved_rows ifs map | cut -d';' -f1; }

edit_patch --set screen.theme=auto </dev/null
sees_part 'the table' 50 2 29 4 <<'END'
    a   b   c   d   e   f   p
1 .50   0   0 .50   0   0 .33
2 .50   0   0 .50 .50   0 .33
3 .50   0   0 .50 .25 .50 .33
END
sees_colored 'the picture has the first map on the left and the second on the right' \
    $'\e\\[38;5;167m[^\e]*⣿.*\e\\[38;5;70m[^\e]*⣿'

ex 'map 1 .52 -.52 0 .52 0 -.25 .33'
sees_pattern 'negative numbers keep a gap' '│1 \.52 -\.52 +0 \.52 +0 -\.25 \.33│'
keys u

# The first map's copy of the unit square has its middle at (1/4, 1/4), which must stay there.
keys Tab Tab
ex 'map-rotate 90'
save
ok 'a map turns about its middle' near "$(first_map)" '0 -0.5 0.5 0 0.5 0 0.333'
keys u
ex 'map-scale 0.5'
save
ok 'and shrinks about it' near "$(first_map)" '0.25 0 0 0.25 0.125 0.125 0.333'
keys u l l k
save
ok 'and moves' near "$(first_map)" '0.5 0 0 0.5 0.04 0.02 0.333'

keys u Right + + '*' Right 0 , 2 5 Enter Right Enter - 1 / 4 Enter
save
is 'coefficients are nudged and typed' "$(first_map)" '0.5 0.12 0.25 -0.25 0 0 0.333'
type_text $'-.3\r'
sees 'a minus before a digit is its sign' 'map 1 d = -0.3'
keys Enter x Enter
sees 'what is no number is refused' 'is not a number'
leave 'Esc cancel'

keys Down c Down Down x Home x
save
is 'maps are copied and deleted' "$(saved_rows ifs map)" '0.5 0 0 0.5 0.5 0 0.333; 0.5 0 0 0.5 0.5 0 0.333'
keys x x
sees 'but not the last' 'at least one map'
keys a
sees 'a adds one' '2 maps'

paste_text $'fern {\r\n 0 0 0 .16 0 0 .01\r\n .85 .04 -.04 .85 0 1.6 .85 ; stem\r\n .2 -.26 .23 .22 0 1.6 .07\r\n -.15 .28 .26 .24 0 .44 .07\r\n}\r\n'
sees 'a pasted Fractint entry replaces the table' '.85  .04 -.04 .85 0 1.6'
await shows 'pasted fern'
notes=$(screen_part 8 3 20 10)
keys Home Down Left Left Left Left 3 Enter
sees 'a code that diverges is flagged' 'diverges'
sees_part 'while the last good one stays in the lanes' 8 3 20 10 <<<"$notes"
clears 'undo clears the flag' 'diverges' keys u

keys d Right Right . 1 Enter
sees 'one map in 3-D gives the table its columns' 'map 2 xz = 0.1'
keys Up Left . 2 Enter
save
is 'and the others stay flat' "$(saved_rows ifs map | cut -d';' -f1,2)" \
    '0 0.2 0 0.16 0 0 0.01; 0.85 0.04 0.1 -0.04 0.85 0 0 0 0.5 0 1.6 0.5 0.85'

edit_patch --set screen.theme=auto </dev/null
click 73 12
sees 'a click in the picture picks its map' 'map 2 a'
mouse 0 58 11
mouse 32 58 9
mouse 0 58 9 m
mouse 64 53 5
save
ok 'a drag moves a map by its share of the picture' near "$(first_map)" '0.5 0 0 0.5 0 0.285714 0.333'
has 'the wheel nudges' "$(saved_rows ifs map)" '; 0.51 0 0 0.5 0.25'
await not shows '◉'
keys Space
sees 'the sounding point is marked' '◉'
resize 200 24
sees 'a hint has all the keys of its action' '[] rotate  <> scale  hjkl move'

done_testing
