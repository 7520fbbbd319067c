/* The picture of the word, which is plotted again only when the rules, the word or the size change.
 */
#ifndef TUI_PANES_RULES_TURTLE_VIEW_H
#define TUI_PANES_RULES_TURTLE_VIEW_H

#include "tui/panes/rules/turtle.h"
#include "tui/widgets/canvas.h"

/* Zero-initialised: nothing is plotted yet. */
struct turtle_view {
    struct lsystem_settings lsystem; /* it retains the grammar; `max_length` is that of the word */
    uint64_t seed;
    struct drawing drawing; /* in dots of the canvas */
    struct canvas canvas;
};

/* Draws the first generation that has `max_length` symbols, uncut, so that a plant is whole.
 * Strokes that the cut keeps from sounding are dim. */
void turtle_view_draw(struct turtle_view *view, struct rect area,
                      const struct lsystem_settings *lsystem, uint64_t seed);
/* Marks the stroke of a symbol of the word, or else the last one before it. */
void turtle_view_mark(const struct turtle_view *view, struct rect area, size_t symbol,
                      uint32_t code);
void turtle_view_free(struct turtle_view *view);

#endif
