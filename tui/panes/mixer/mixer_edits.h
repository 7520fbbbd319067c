/* Edits to the cell at the mixer's cursor. */
#ifndef TUI_PANES_MIXER_MIXER_EDITS_H
#define TUI_PANES_MIXER_MIXER_EDITS_H

#include "tui/ui/ui.h"

/* Switches the mute or the solo, lists the sounds, or opens the line editor. */
bool mixer_edit(struct ui *ui, struct error *error);
bool mixer_nudge(struct ui *ui, int steps, struct error *error);

#endif
