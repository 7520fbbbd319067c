/* The ways to complete a line of text, and the pop-up list that shows them. */
#ifndef TUI_WIDGETS_COMPLETION_H
#define TUI_WIDGETS_COMPLETION_H

#include "base/buffer.h"
#include "tui/widgets/list.h"

struct candidate {
    char *text;  /* replaces the line from `start` on */
    char *about; /* shown beside it; may be "" */
};

/* Zero-initialised: empty. */
struct completion {
    size_t start;
    size_t hidden; /* leading bytes of each text that the list does not show, such as a folder */
    struct candidate *at;
    size_t count, capacity;
    /* What the line expects, shown above the list: */
    struct buffer title;
    const char *help; /* static, or NULL */
};

/* Adds `head` and `tail` as one candidate, if that begins with `typed`. */
void completion_offer(struct completion *completion, const char *typed, const char *head,
                      const char *tail, const char *about);
/* The same for each of the NULL-terminated `choices`, which may be NULL. */
void completion_offer_choices(struct completion *completion, const char *typed,
                              const char *const *choices);
/* The length in bytes of the prefix that all candidates share. */
size_t completion_common(const struct completion *completion);
void completion_free(struct completion *completion);

/* At the bottom of `room`, scrolled to the cursor of `list`. */
void completion_draw(const struct completion *completion, struct list *list, bool show_cursor,
                     struct rect room);

#endif
