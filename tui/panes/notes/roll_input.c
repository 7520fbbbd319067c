#include "tui/panes/notes/roll_input.h"

#include <stdlib.h>

#include "base/scalar.h"
#include "tui/panes/notes/note_edits.h"
#include "tui/ui/notice.h"

/* Orders notes by pitch, and unisons by track. */
static int rank(int pitch, enum track track)
{
    return pitch * TRACK_COUNT + (int)track;
}

/* Among the notes of any track that sound during `span`: the one whose rank is nearest to `from`,
 * on the side of `direction` if that is not 0. */
static bool find_neighbour(const struct note_editor *editor, struct time_span span, int from,
                           int direction, struct note *found)
{
    int nearest = -1;
    for (enum track track = 0; track < TRACK_COUNT; track++) {
        if (!roll_shows(track))
            continue;
        struct note_walk walk = note_cache_walk(editor->notes, track, span.start, span.end);
        for (struct note note; note_walk_next(&walk, &note);) {
            int offset = rank(note.pitch, track) - from;
            if (note.pitch == PITCH_REST || (direction && offset * direction <= 0) ||
                (nearest >= 0 && abs(offset) >= nearest))
                continue;
            nearest = abs(offset);
            *found = note;
        }
    }
    return nearest >= 0;
}

void roll_input_move(struct ui *ui, enum stride stride, int steps)
{
    if (stride != STRIDE_ROW) {
        note_editor_move(ui, stride == STRIDE_COLUMN ? STRIDE_ROW : stride, steps);
        return;
    }
    const struct note_editor *editor = note_editor_of(ui);
    for (int left = min_int(abs(steps), PITCH_MAX); left > 0; left--) {
        struct note note = {.pitch = MIDDLE_C};
        int direction = !roll_shows(editor->track) || !note_editor_note(editor, &note) ? 0
                        : steps < 0                                                    ? 1
                                                                                       : -1;
        if (find_neighbour(editor, note_editor_row(editor, editor->cursor),
                           rank(note.pitch, note.track), direction, &note))
            note_editor_pick(ui, note.track, note.pitch);
    }
}

static int row_at(const struct roll_view *roll, int y)
{
    return roll->grid.y + roll->grid.height - 1 - y;
}

static bool find_in_row(const struct note_editor *editor, const struct roll_view *roll,
                        struct time_span span, int row, struct note *note)
{
    int middle = (roll_pitch(roll, 2 * row) + roll_pitch(roll, 2 * row + 2) - 1) * TRACK_COUNT / 2;
    return find_neighbour(editor, span, middle + (int)editor->track, 0, note) &&
           roll_half(roll, note->pitch) >= 0 && roll_half(roll, note->pitch) / 2 == row;
}

/* The note in that cell, or else one beside it that shares its row of the lanes. */
static bool find_note(struct ui *ui, const struct roll_view *roll, ticks time, int row,
                      struct note *note)
{
    const struct note_editor *editor = note_editor_of(ui);
    return find_in_row(editor, roll, (struct time_span){time, time + roll->column}, row, note) ||
           find_in_row(editor, roll, note_editor_row(editor, time), row, note);
}

static void click(struct ui *ui, const struct roll_view *roll, ticks time, int row)
{
    struct note note;
    note_editor_set_selecting(ui, false);
    bool on_note = find_note(ui, roll, time, row, &note);
    note_editor_go(ui, on_note ? ticks_max(time, note.start) : time);
    if (on_note)
        note_editor_pick(ui, note.track, note.pitch);
}

/* The last cell that is drawn of a note is its handle, unless that is its only one. */
static enum note_drag_kind kind_of_drag(const struct roll_view *roll, const struct note *note,
                                        const struct mouse *mouse)
{
    int x = mouse->x - roll->grid.x, end = roll_note_end(roll, note);
    bool at_end = x >= end - 1 && x > roll_column(roll, note->start) &&
                  note->start + note->length <= roll_time(roll, roll->grid.width);
    return at_end || mouse->modifiers ? DRAG_LENGTH : DRAG_NOTES;
}

static bool press(struct ui *ui, const struct roll_view *roll, struct note_drag *drag,
                  const struct mouse *mouse, ticks time, struct error *error)
{
    int row = row_at(roll, mouse->y), pitch = roll_pitch(roll, 2 * row);
    struct note note;
    bool on_note = find_note(ui, roll, time, row, &note);
    if (!on_note || mouse->twice || mouse->button == MOUSE_RIGHT ||
        !note_editor_is_selected(note_editor_of(ui), note.track, note.start))
        click(ui, roll, time, row);
    if (mouse->button == MOUSE_RIGHT)
        return !on_note || note_edits_unpin(ui, error);
    note_drag_begin(ui, drag, on_note ? kind_of_drag(roll, &note, mouse) : DRAG_RANGE, time, pitch);
    if (!mouse->twice)
        return true;
    if (!roll_shows(note_editor_of(ui)->track))
        note_editor_pick(ui, TRACK_LEAD, ANY_PITCH);
    if (roll->halves <= 1)
        pitch = scale_nearest(roll_shading_at(note_editor_of(ui), time).scale, pitch);
    return on_note ? note_edits_pin(ui, error)
                   : note_edits_write(ui, clamp_int(pitch, 0, PITCH_MAX), error);
}

static void turn_wheel(struct ui *ui, struct roll_view *roll, const struct mouse *mouse)
{
    if (mouse->modifiers & K_CTRL)
        roll_view_zoom_time(roll, mouse_wheel(mouse) < 0);
    else if (mouse->modifiers)
        note_editor_move(ui, STRIDE_PAGE, mouse_wheel(mouse));
    else
        roll_view_scroll(roll, -2 * mouse_wheel(mouse));
}

void roll_input_mouse(struct ui *ui, struct roll_view *roll, struct note_drag *drag,
                      const struct mouse *mouse)
{
    int column = mouse->x - roll->grid.x;
    ticks time = roll_time(roll, clamp_int(column, 0, max_int(roll->grid.width - 1, 0)));
    struct error error;
    bool good = true;
    if (rect_is_empty(roll->grid) || roll->halves <= 0)
        return;
    int row = row_at(roll, mouse->y);
    if (mouse_wheel(mouse)) {
        turn_wheel(ui, roll, mouse);
    } else if (mouse->kind == MOUSE_RELEASE) {
        if (note_drag_end(ui, drag))
            click(ui, roll, time, row);
    } else if (mouse->kind == MOUSE_DRAG) {
        note_drag_to(ui, drag, time, roll_pitch(roll, 2 * row));
    } else if (rect_holds(roll->grid, mouse->x, mouse->y)) {
        good = press(ui, roll, drag, mouse, time, &error);
    } else if (row == -1) {
        player_seek(ui->player, time);
    }
    if (!good)
        notice_show(ui, NOTICE_ERROR, "%s", error.text);
}
