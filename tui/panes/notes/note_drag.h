/* What a drag of the mouse does in the lanes and in the roll. */
#ifndef TUI_PANES_NOTES_NOTE_DRAG_H
#define TUI_PANES_NOTES_NOTE_DRAG_H

#include "tui/panes/notes/note_editor.h"

enum note_drag_kind { DRAG_NOTHING, DRAG_RANGE, DRAG_NOTES, DRAG_LENGTH };

/* Zero-initialised: nothing is being dragged. */
struct note_drag {
    enum note_drag_kind kind;
    ticks time; /* under the mouse, when the notes last moved */
    int pitch;
    bool has_moved;
};

/* A drag of notes takes the selected ones, or else the one under the cursor. */
void note_drag_begin(struct ui *ui, struct note_drag *drag, enum note_drag_kind kind, ticks time,
                     int pitch);
void note_drag_to(struct ui *ui, struct note_drag *drag, ticks time, int pitch);
/* True if it was only a click on the selection, which the pane should take as any other click. */
bool note_drag_end(struct ui *ui, struct note_drag *drag);

#endif
