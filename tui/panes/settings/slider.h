/* A setting as a slider, over the range that a knob would sweep, which follows a click and a drag.
 */
#ifndef TUI_PANES_SETTINGS_SLIDER_H
#define TUI_PANES_SETTINGS_SLIDER_H

#include "tui/panes/settings/settings_table.h"

/* Zero-initialised: no slider is held. */
struct slider_grip {
    struct settings_row row;
    struct rect rail; /* as it was at the press */
    int x;            /* of the knob */
};

bool slider_suits(const struct setting *setting);
void slider_draw(struct rect rail, const struct setting *setting, const struct patch *patch,
                 style ink);
/* For a press on the rail. Until the release, all that the mouse changes is one step of undo. */
void slider_grab(struct ui *ui, struct slider_grip *grip, struct settings_row row, struct rect rail,
                 const struct mouse *mouse);
/* Call it first for every event of the mouse. It acts only while a slider is held. */
void slider_follow(struct ui *ui, struct slider_grip *grip, const struct mouse *mouse);

#endif
