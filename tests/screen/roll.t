#!/usr/bin/env bash
# The piano roll, by key and by mouse.
. tests/support/tap.sh
. tests/support/screen.sh
. tests/support/panes.sh

# With a row for each semitone, the grid's 74 columns are sixteenths, from column 5.
edit_patch --set screen.theme=dark <<'END'
scale = major
[lead]
low = 62
high = 62
pin = 0 1 60 80
pin = 1 0.5 64 80
pin = 1.5 30 rest
[counter]
pin = 0 2 rest
pin = 2 1 65 70
pin = 3 30 rest
[chords]
pin = 0 30 rest
END
sees_part 'notes lie at their time and pitch' 1 15 17 7 <<'END'
    ┃
F4  ┃       ◆██
E4  ┃   ◆█
    ┃
D4  ┃
    ┃
C4  ◆██
END
focus roll 'Piano roll'
keys Right Right +
sees 'the cursor is on the second note' 'lead F4 1/8 vel 80 pinned'
sees 'the lanes show the same edit' 'F-4◆80'
keys Right Right Up
sees 'Up reaches a note of another track' 'counter F4 1/4 vel 70'

click 6 21
sees 'a click picks a note' 'lead C4 1/4'
mouse 0 6 21
mouse 32 6 20
mouse 32 6 19
mouse 0 6 19 m
sees 'a drag moves it' 'lead D4 1/4'
double_click 25 18
sees 'a double click writes one' 'lead D#4'
mouse 2 9 16
mouse 2 9 16 m
save
is 'and a right click unpins' "$(saved_rows lead pin)" '0 1 D4 80; 1.5 3.5 rest; 5 26.5 D#4 80'

mouse 0 13 15
mouse 32 20 15
mouse 0 20 15 m
sees 'a drag across empty space selects' 'select 2 beats'
leave 'select 2'
click 37 22
sees 'a click on the ruler seeks' '■ 003.1'
keys Home ,
sees_pattern 'zooming out halves the bars' '─2─{7}▲─{7}4─'
keys . .
sees_pattern 'zooming in doubles them' '─2─{31}▲─'
keys NPage NPage NPage
sees_pattern 'the page turns with the cursor' '─4─{31}5─'
keys k k k k k k
sees 'k scrolls to higher pitches' '│E5'

done_testing
