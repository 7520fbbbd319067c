#!/bin/bash
# The export dialog: loops, dither, what it remembers, and what it says of notches.
. tests/support/tap.sh
. tests/support/screen.sh

cd "$scratch" || exit
printf '%s\n' '[patch]' 'format = 1' 'tempo = 100' >plain.frac
printf '%s\n' '[patch]' 'format = 2' '[form]' 'axiom = AB' '[scene A]' 'bars = 1' '[scene B]' \
    'bars = 1' 'output.notch = 3000' >scenes.frac
printf '%s\n' '[audio]' 'rate = 22050' | tee usual.conf >notch.conf
printf '%s\n' '[listener]' 'notch = 1000' >>notch.conf
leave() {
    keys Escape
    await not shows "[ Export ]"
}

screen_start plain.frac --config usual.conf
keys E
sees_part "the form" 9 5 62 14 <<'END'
╭ Export ────────────────────────────────────────────────────╮
│                                                            │
│   File     plain.wav                                       │
│   Type     wav                                             │
│   Dither   off                                             │
│   Loop     off                                             │
│   Length   1m                                              │
│   Samples  16 bits                                         │
│   Rate     22050 Hz                                        │
│                         [ Export ]                         │
│                                                            │
│   Notch    none in the file                                │
│                                                            │
╰────────────────────────────────────────────────────────────╯
END
keys Up Up Up Up Enter
sees "a loop is 24 bars of 2.4 s" "whole bars: 0:5"
keys Up Right Down Down Enter 2 Enter End Enter
sees "it exports" "exported plain.wav"
"$fractone" render plain.frac --seconds 2 --rate 22050 --loop --dither -o wanted.wav
ok "the same dithered loop as render" cmp plain.wav wanted.wav

keys E
sees "it remembers the length" "Length   2s"
sees "and the loop" "Loop     on"
keys Home Down Right Right Right
sees "dither says where it applies" "on, but only for 16-bit"
sees "and so does the loop" "may click at the seam"
leave
ex 'export command.wav 0'
sees "a length of 0 is refused, as render does" "the time must be above 0"
ex 'export command.wav 1'
sees "a command exports" "exported command.wav"
"$fractone" render plain.frac --seconds 1 --rate 22050 -o wanted.wav
ok "with none of the dialog's choices" cmp command.wav wanted.wav
keys E
sees "which outlast it, and Esc" "File     plain.ogg"
leave

ex 'e scenes.frac'
await shows scenes
keys E
sees "another patch has its own name, and the same type" "File     scenes.ogg"
sees "a scene's notch is in the file" "the patch's is in the file, in some scenes"
keys Home Down Right Right Right
sees "but not in a MIDI file" "none in the file"

screen_start plain.frac --config notch.conf
keys E
sees "the listener's notch is not" "Notch    the listener's is not in the file"
leave
ex 'export! command.wav 1'
sees "it exports with that" "exported command.wav"
ok "and indeed the file has none" cmp command.wav wanted.wav

done_testing
