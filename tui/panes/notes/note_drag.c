#include "tui/panes/notes/note_drag.h"

#include "tui/panes/notes/note_moves.h"
#include "tui/ui/notice.h"

void note_drag_begin(struct ui *ui, struct note_drag *drag, enum note_drag_kind kind, ticks time,
                     int pitch)
{
    *drag = (struct note_drag){kind, time, pitch, false};
    note_move_end(ui);
}

void note_drag_to(struct ui *ui, struct note_drag *drag, ticks time, int pitch)
{
    if (drag->kind == DRAG_RANGE) {
        note_editor_set_selecting(ui, true);
        note_editor_go(ui, time);
        return;
    }
    if (drag->kind == DRAG_NOTHING || (time == drag->time && pitch == drag->pitch))
        return;
    struct note_shift shift = {.pitch = pitch - drag->pitch};
    *(drag->kind == DRAG_LENGTH ? &shift.length : &shift.start) = time - drag->time;
    struct error error;
    drag->has_moved = true;
    notice_dismiss(ui);
    if (note_move_by(ui, shift, &error)) {
        drag->time = time;
        drag->pitch = pitch;
    } else {
        notice_show(ui, NOTICE_ERROR, "%s", error.text);
    }
}

bool note_drag_end(struct ui *ui, struct note_drag *drag)
{
    bool clicked = drag->kind > DRAG_RANGE && !drag->has_moved && note_editor_of(ui)->selecting;
    drag->kind = DRAG_NOTHING;
    note_move_end(ui);
    return clicked;
}
