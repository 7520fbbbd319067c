/* Edits to the note under the cursor, or to the selected notes. On a generated track they leave
 * pins. On the keys track they change the recording. */
#ifndef TUI_PANES_NOTES_NOTE_EDITS_H
#define TUI_PANES_NOTES_NOTE_EDITS_H

#include "tui/ui/ui.h"

/* Writes a note or PITCH_REST at the cursor, and plays it. */
bool note_edits_write(struct ui *ui, int pitch, struct error *error);
/* The selection stays. */
bool note_edits_pin(struct ui *ui, struct error *error);
/* Removes pins, or recorded notes. */
bool note_edits_unpin(struct ui *ui, struct error *error);

#endif
