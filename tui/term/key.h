/* Keys and mouse events, and the names that people write for keys. */
#ifndef TUI_TERM_KEY_H
#define TUI_TERM_KEY_H

#include <stdint.h>

#include "base/error.h"

/* A code point, or one of the names below, with modifier bits. Letters carry their own case, so
 * K_SHIFT only ever goes with a named key. */
typedef uint32_t key_code;

enum {
    K_NONE = 0,
    K_ENTER = 0x110000,
    K_TAB,
    K_ESCAPE,
    K_BACKSPACE,
    K_DELETE,
    K_INSERT,
    K_UP,
    K_DOWN,
    K_RIGHT,
    K_LEFT,
    K_HOME,
    K_END,
    K_PAGE_UP,
    K_PAGE_DOWN,
    K_F1,
    K_F12 = K_F1 + 11,

    K_SHIFT = 1 << 24,
    K_ALT = 1 << 25,
    K_CTRL = 1 << 26, /* with a small letter: K_CTRL | 's' */
    K_MODIFIERS = K_SHIFT | K_ALT | K_CTRL,
};

enum mouse_kind { MOUSE_PRESS, MOUSE_DRAG, MOUSE_RELEASE, MOUSE_WHEEL_UP, MOUSE_WHEEL_DOWN };
enum mouse_button { MOUSE_LEFT, MOUSE_MIDDLE, MOUSE_RIGHT };

struct mouse {
    enum mouse_kind kind;
    enum mouse_button button;
    int x, y;           /* on the screen, from 0 */
    key_code modifiers; /* K_SHIFT, K_ALT, K_CTRL */
    bool twice;         /* the second press of a double click */
};

/* Whether it is a printable character with no modifier. */
bool key_is_text(key_code key);
/* The key that sends a control byte. */
key_code key_of_control(unsigned char byte);
/* From the bits that terminals send: 1 for Shift, 2 for Alt and 4 for Ctrl. */
key_code key_modifiers(int bits);
/* -1 for Left or h, 1 for Right or l, else 0. */
int key_sideways(key_code key);
/* -1 for the wheel turned up, 1 for down, else 0. */
int mouse_wheel(const struct mouse *mouse);

/* "x", "Space", "Enter", "Ctrl-S", "C-s", "^S", "Shift-Up", "Alt-x", "PgDn", "F1" */
bool key_parse(const char *text, key_code *key, struct error *error);

struct key_label {
    char text[32];
};

struct key_label key_label(key_code key);

#endif
