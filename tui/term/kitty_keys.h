/* The kitty keyboard protocol, by which a terminal reports that a key was released. */
#ifndef TUI_TERM_KITTY_KEYS_H
#define TUI_TERM_KITTY_KEYS_H

#include "tui/term/key.h"

/* This asks for every mode, and then what the terminal made of that. With fewer, kitty before 0.33
 * sends the release of Enter or Tab as another press. Some terminals that lack the protocol take
 * these for "restore the cursor", so it is saved first. */
#define KITTY_ON "\033[s\033[>31u\033[?u"
#define KITTY_OFF "\033[s\033[<u"

enum {
    KITTY_EVENT_TYPES = 2, /* the bit of that mode */
    KITTY_RELEASE = 3,     /* the event type */
};

/* The key as a terminal without the protocol would send it, or K_NONE. `shifted` and `text` may be
 * 0. */
key_code kitty_key(int code, int shifted, int modifier_bits, int text);

#endif
