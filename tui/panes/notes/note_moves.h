/* Moving and stretching the note under the cursor, or the selected notes, by key or by mouse. Moves
 * that follow each other are worked out afresh from the patch before the first. So they are one
 * step of undo, and what a note passes on its way is left as it was. */
#ifndef TUI_PANES_NOTES_NOTE_MOVES_H
#define TUI_PANES_NOTES_NOTE_MOVES_H

#include "tui/ui/ui.h"

struct note_shift {
    ticks start, length;
    int pitch;
};

struct note_move *note_move_new(void);
void note_move_free(struct note_move *move);

/* The cursor and the selection go along. After a failure nothing has changed. */
bool note_move_by(struct ui *ui, struct note_shift shift, struct error *error);
/* The next move is a step of its own. */
void note_move_end(struct ui *ui);

#endif
