/* Telling a held note key from one that is pressed again. Terminals send no key-up, so a held key
 * shows only in its auto-repeat. */
#ifndef TUI_PANES_PIANO_KEY_REPEAT_H
#define TUI_PANES_PIANO_KEY_REPEAT_H

#include <stdbool.h>

/* Zero-initialised: no key is held. */
struct key_repeat {
    int pitch;
    int strokes;       /* of this note so far */
    double last, wait; /* when the last stroke came, and the gap between the first two */
    double delay;      /* before this keyboard starts to repeat; 0 until that has been seen */
};

struct keystroke {
    bool repeat;    /* it extends the note that sounds */
    double seconds; /* for which the note should last if nothing follows */
};

struct keystroke key_repeat_press(struct key_repeat *held, int pitch, double now);
/* A second stroke is first taken for a repeat. If no third one follows at once, it was a new press
 * after all. Then this gives that note, once. */
bool key_repeat_late_note(struct key_repeat *held, double now, struct keystroke *stroke);

#endif
