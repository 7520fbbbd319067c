/* Edits to one setting, for the settings pane and the mixer. */
#ifndef TUI_PANES_SETTINGS_SETTINGS_EDITS_H
#define TUI_PANES_SETTINGS_SETTINGS_EDITS_H

#include "tui/panes/settings/settings_table.h"

/* Opens the line editor. It starts with `typed`, or if that is NULL with the current value. */
void settings_edit_value(struct ui *ui, struct settings_row row, const char *typed);
bool settings_is_editing(const struct ui *ui, struct settings_row row);
void settings_nudge(struct ui *ui, struct settings_row row, int steps);
/* One step of a drag: see document_drag(). */
void settings_slide(struct ui *ui, struct settings_row row, double value);
/* To the default; or to the patch's value, if a scene or a sound has its own. */
bool settings_reset(struct ui *ui, struct settings_row row, struct error *error);
/* Plays a note on the track that suits it and the instrument that it has. */
void settings_play_note(struct ui *ui, enum track track, enum instrument instrument);

#endif
