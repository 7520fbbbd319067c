/* Where everything goes on a screen of any size. */
#ifndef TUI_APP_LAYOUT_H
#define TUI_APP_LAYOUT_H

#include "tui/ui/pane.h"

/* What is not shown has an empty rectangle. The focused pane always shows. */
struct layout {
    struct rect header, body, footer;
    struct rect panes[PANE_COUNT];
    struct rect tabs[PANE_COUNT]; /* the names of hidden panes, set into a border */
};

struct layout_needs {
    enum pane_id focus;
    bool zoomed;
    bool drums;      /* their pane is in use */
    bool more_lanes; /* than the three of the IFS */
    bool form;       /* the patch has one */
    bool drawing;    /* the rules make one */
};

void layout_make(struct layout *layout, int width, int height, struct layout_needs needs);
/* After the panes. */
void layout_draw_tabs(const struct layout *layout);
/* The hidden pane whose name is at this place, or PANE_COUNT. */
enum pane_id layout_tab_at(const struct layout *layout, int x, int y);

#endif
