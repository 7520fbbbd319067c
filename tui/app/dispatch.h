/* Routing input. The first of these that is open gets it: the question, the line editor, the
 * dialog, the focused pane. Keys that they leave go to the key map. */
#ifndef TUI_APP_DISPATCH_H
#define TUI_APP_DISPATCH_H

#include "tui/app/layout.h"
#include "tui/term/input.h"
#include "tui/ui/ui.h"

/* What is carried from one event to the next. Start it zero-initialised. */
struct dispatcher {
    bool dragging;
    enum pane_id drag_pane; /* the one that got the press */
    double minus_until;     /* a key that arrives before then sets ui->after_minus */
};

/* For keys, the mouse and pastes. `layout` is that of the last redraw. */
void dispatch_event(struct dispatcher *dispatcher, struct ui *ui, const struct layout *layout,
                    const struct input_event *event);
/* Whether keys now go to a pane that would know when they are released. */
bool dispatch_wants_releases(struct ui *ui);
/* Lets go of the keys that are down in any other pane, since their releases will not be seen. */
void dispatch_lost_releases(struct ui *ui);

#endif
