/* The arrow keys and the mouse in the piano roll. */
#ifndef TUI_PANES_NOTES_ROLL_INPUT_H
#define TUI_PANES_NOTES_ROLL_INPUT_H

#include "tui/panes/notes/note_drag.h"
#include "tui/panes/notes/roll_view.h"

/* Left and Right move in time. Up and Down go to the next note by pitch, on any track. */
void roll_input_move(struct ui *ui, enum stride stride, int steps);
void roll_input_mouse(struct ui *ui, struct roll_view *roll, struct note_drag *drag,
                      const struct mouse *mouse);

#endif
