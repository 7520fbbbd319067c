/* The box, the cursor style and the marks that all panes share. */
#ifndef TUI_PANES_COMMON_PANE_DRAW_H
#define TUI_PANES_COMMON_PANE_DRAW_H

#include "tui/ui/ui.h"

struct pane_title {
    char text[48];
};

/* With a scene's mark if that has its own of the pane's table: "IFS ◆B". */
struct pane_title pane_title(const struct ui *ui, enum pane_id id);
/* Draws a pane's box, highlighted if it has the focus, and returns the inside. */
struct rect pane_draw_box(const struct ui *ui, enum pane_id id, struct rect area);
/* The style of a pane's cursor on something drawn in `ink`. */
style pane_cursor_style(const struct ui *ui, enum pane_id id, style ink);

/* What follows the name of a muted track. */
void pane_draw_mute_mark(struct rect row, int x);

struct binding_mark {
    char text[24];
};

/* " cc74" if that controller is bound to the setting, else "". */
struct binding_mark pane_binding_mark(const struct ui *ui, const struct setting *setting);

#endif
