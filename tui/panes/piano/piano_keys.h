/* Playing notes on the computer's keys. If the terminal reports releases, a note lasts while its
 * key is down. Otherwise it lasts while the key repeats, and ends when the next one starts. */
#ifndef TUI_PANES_PIANO_PIANO_KEYS_H
#define TUI_PANES_PIANO_PIANO_KEYS_H

#include "tui/panes/piano/key_repeat.h"
#include "tui/ui/ui.h"

enum { PIANO_KEYS_DOWN_MAX = 16 };

/* The length of a note whose release is lost. */
#define LONGEST_PRESS_SECONDS 30.0

struct typed_note {
    key_code key;
    enum track track;
    int pitch, velocity;
    bool will_release;
};

/* Zero-initialised: no key is down. */
struct piano_keys {
    struct key_repeat held;
    struct typed_note down[PIANO_KEYS_DOWN_MAX]; /* the latest is the last */
    size_t count;
    double struck_at;
};

void piano_keys_press(struct piano_keys *keys, struct ui *ui, struct typed_note note);
/* K_NONE releases all that wait for a release. */
void piano_keys_release(struct piano_keys *keys, struct ui *ui, key_code key);
/* There is no timer, so call it at each redraw: see key_repeat_late_note(). True if it played. */
bool piano_keys_poll(struct piano_keys *keys, struct ui *ui);

#endif
