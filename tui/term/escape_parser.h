/* Parsing one key or mouse report from a terminal's bytes. Terminfo entries are often wrong about
 * these, so every common form is read whatever TERM is. */
#ifndef TUI_TERM_ESCAPE_PARSER_H
#define TUI_TERM_ESCAPE_PARSER_H

#include "tui/term/key.h"

enum parsed_kind {
    PARSED_PARTIAL, /* more bytes must come */
    PARSED_UNKNOWN,
    PARSED_KEY,
    PARSED_RELEASE, /* of `key`, which is named as it is without Shift */
    PARSED_MOUSE,
    PARSED_PASTE,      /* pasted text follows */
    PARSED_BACKGROUND, /* the terminal's report of its background colour */
    PARSED_KEYBOARD,   /* its report of the keyboard's modes */
};

struct parsed_input {
    enum parsed_kind kind;
    size_t length;
    key_code key;
    struct mouse mouse;
    bool light;
    bool has_releases; /* it shows that the terminal reports releases */
};

/* Both need at least one byte, and a NUL after the last. */
struct parsed_input escape_parse(const char *bytes, size_t length);
/* What follows an Esc, from its "[" or "O" on. */
struct parsed_input escape_parse_tail(const char *bytes, size_t length);

#endif
