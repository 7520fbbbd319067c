/* A word as a drawing. The symbols are those of the books, and of Fractint as its import leaves
 * them. Some of Fractint's mean other things elsewhere, so those count only if they have an alias,
 * as an import gives each. */
#ifndef TUI_PANES_RULES_TURTLE_H
#define TUI_PANES_RULES_TURTLE_H

#include "compose/lsystem/word.h"
#include "patch/patch.h"

/* A step is 1 long at the start, and y goes up. */
struct stroke {
    double x0, y0, x1, y1;
    size_t symbol; /* its index in the word */
};

/* Release `at` with free(). */
struct drawing {
    struct stroke *at;
    size_t count, capacity;
};

/* Whether the grammar has both strokes and turns. */
bool turtle_draws(const struct lsystem_settings *lsystem);
/* In degrees: the one that is set, or else one that suits the rules. */
double turtle_angle(const struct lsystem_settings *lsystem);
struct drawing turtle_draw(const struct lsystem_settings *lsystem, const struct word *word);

#endif
