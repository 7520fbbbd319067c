#!/usr/bin/env bash
# The rules pane: editing the table, and playing it.
. tests/support/tap.sh
. tests/support/screen.sh
. tests/support/panes.sh

bodies() { screen_part 30 3 18 2 | sed 's/ *[~■]$//; s/→/->/' | paste -sd';' | sed 's/;/; /'; }
bodies_are() { [ "$(bodies)" = "$1" ]; }

edit_patch --seed 1 </dev/null
sees 'an empty table says how to begin' 'No rules yet'
sees 'and has the whole legend' 'Bb place'
keys Tab a
type_text $'p -> pS.\r'
keys a
type_text $'. ->\r'
keys Enter
type_text $'Ip\r'
keys A
type_text $'F -> p\r'
sees_part 'rules and aliases are added and edited in place' 30 2 18 4 <<'END'
axiom p
p → pS.
. → Ip
F = p
END
keys x Home Enter
type_text $'.\r'
save
is 'they are saved' "$(saved_rows lsystem axiom), $(saved_rows lsystem rule), $(saved_rows lsystem alias)" \
    'p., p -> pS.; . -> Ip, '
keys a
type_text $'nonsense\r'
sees 'a line that is no rule stays in the editor' 'Esc cancel'
leave 'Esc cancel'

written=$(saved_rows lsystem rule)
keys Home Down l m
sees_pattern 'a mutated rule is marked' '│\. → .* ~ │'
sees_pattern 'and a locked one is spared' '│p → pS\. +■ │'
mutated=$(bodies)
keys s Enter
sees 'the rules that sound are stored' 'stored snapshot 1'
keys b
soon 'b steps back' bodies_are "$written"
keys l
save
is 'mutation leaves the patch alone' "$(saved_rows lsystem rule)" "$written"
is 'the snapshot is saved' "$(saved_rows snapshot1 rule | sed 's/ *:* *locked//')" "$mutated"
keys 1
soon 'and recalled' bodies_are "$mutated"
keys 2
sees 'unless it is empty' 'snapshot 2 is empty'
keys u m
await shows ' ~ │'
mutated=$(bodies)
clears 'k adopts the mutations' ' ~ │' keys k
save
is 'into the patch' "$(saved_rows lsystem rule)" "$mutated"
ok 'which is no longer as written' test "$mutated" != "$written"

paste_text $'a -> apb\nb -> a\n'
soon 'pasted rules replace the table' bodies_are 'a -> apb; b -> a'
ex 'axiom a'
await shows 'axiom a'
await shows_pattern 'gen [0-4] '
keys Space
sees_pattern 'generations go by' 'gen ([5-9]|[1-9][0-9])'
keys Space
await shows '■ 0'
word=$("$fractone" words "$scratch/start.frac" --count 20 --set lsystem.axiom=a \
    --set 'lsystem.rule=a -> apb' --set 'lsystem.rule=b -> a' | tail -n 1)
shows_word() {
    local page
    page=$(screen_part 30 6 18 1)
    [[ $page && $word == *"$page"* ]]
}
soon 'the word is the one that the command prints' shows_word
sees_colored 'with the sounding symbol marked' $'\e\\[7m(\e\\[[0-9;]*m)*[apb]\e'

paste_text $'axiom : X\nrules : (X → F[+X]F), (F → FF)\nangle : 25°\n'
sees "a book's rules say why they are silent" '│ Silent: no word'
clears 'and p gives them aliases' '│ Silent' keys p
printf 'plant {\nAxiom X\nX=F[+X]F\nF=FF\n}\n' >"$scratch/plant.l"
"$fractone" import "$scratch/plant.l" >"$scratch/plant.frac"
imported=$(saved=$scratch/plant.frac saved_rows lsystem alias)
save
is 'which are those of import' "$(saved_rows lsystem alias)" "${imported:-none}"
keys u
ex 'rule X=F(1)X'
sees 'a warning shows beside an older one' 'rules take no parameters'
keys a
type_text $'a=b (0.9), a=c (0.1)\r'
save
is 'a cell takes several rules' "$(saved_rows lsystem rule)" \
    'X -> F(1)X; F -> FF; a -> b : 0.9; a -> c : 0.1'

ex 'random-rules 7'
save
is 'a random set has a rule for each symbol' \
    "$(saved_rows lsystem rule | tr ';' '\n' | awk '{ printf "%s", $1 }')" 'p.SsIi+-'
sees_pattern 'and fits in two columns' '│s → .* - → '
drawn=$(saved_rows lsystem rule)
ex 'random-rules 8'
ex 'random-rules 7'
save
is 'its seed draws it again' "$(saved_rows lsystem rule)" "$drawn"
keys t
save
is 't lets the rules pick the maps' "$(saved_rows ifs order)" lsystem

# A square, which is as tall as the pane: 11 rows, and so 22 columns.
printf 'box {\nAngle 4\nAxiom f+f+f+f\nf=f\n}\n' >"$scratch/box.l"
edit_patch </dev/null
ex 'e box.l'
await shows 'opened'
focus rules Rules
sees_pattern 'rules with strokes and turns are drawn' '⠉{21}'
keys Space
sees_pattern 'with the stroke that sounds marked' '⣀{9}◉⣀{9}'
ex 'set lsystem.angle=120'
soon 'by the angle that is set' not shows_pattern '⠉{8}'

done_testing
