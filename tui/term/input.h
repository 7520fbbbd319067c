/* Turning the terminal's bytes into keys, clicks and pastes, however they are split or bunched on
 * the way. */
#ifndef TUI_TERM_INPUT_H
#define TUI_TERM_INPUT_H

#include "base/buffer.h"
#include "tui/term/key.h"

enum input_kind { INPUT_KEY, INPUT_RELEASE, INPUT_MOUSE, INPUT_PASTE, INPUT_BACKGROUND };

struct input_event {
    enum input_kind kind;
    key_code key;
    double arrived;    /* of a key */
    bool will_release; /* an INPUT_RELEASE will follow, if releases are asked for */
    struct mouse mouse;
    bool light;
    const struct buffer *paste; /* valid until the next call; truncated just past the limit */
};

enum { PASTE_LIMIT_MIB = 4 };

enum pasting { PASTING_NOT, PASTING_BRACKETED, PASTING_BURST };

/* Zero-initialise it and set `escape_delay`. Times are in seconds. */
struct input {
    double escape_delay;
    struct buffer bytes, paste;
    size_t taken;
    enum pasting pasting;
    bool has_releases;  /* the terminal has shown that it reports them */
    double arrived;     /* of the last byte */
    double escaped;     /* when a lone Esc came, if that was the last key */
    struct mouse click; /* the last press, at `clicked` */
    double clicked;
};

void input_add(struct input *input, const char *bytes, size_t length, double now);
/* `typing` says that text is expected. Otherwise letters are commands, and a burst of bytes that
 * reads like text is a paste from a terminal that does not mark them. */
bool input_next(struct input *input, double now, bool typing, struct input_event *event);
/* When input_next() will stop waiting for the rest of something; INFINITY if it is not waiting. */
double input_deadline(const struct input *input);
void input_free(struct input *input);

#endif
