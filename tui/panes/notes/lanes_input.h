/* The arrow keys and the mouse in the lanes. */
#ifndef TUI_PANES_NOTES_LANES_INPUT_H
#define TUI_PANES_NOTES_LANES_INPUT_H

#include "tui/ui/ui.h"

void lanes_input_move(struct ui *ui, enum stride stride, int steps);
void lanes_input_mouse(struct ui *ui, const struct mouse *mouse);

#endif
