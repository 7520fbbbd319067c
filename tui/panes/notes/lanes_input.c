#include "tui/panes/notes/lanes_input.h"

#include "base/scalar.h"
#include "tui/actions/mute.h"
#include "tui/panes/notes/lanes_view.h"

static void enter_lane(struct ui *ui, int lane)
{
    const struct lanes_view *lanes = lanes_view_of(ui);
    const struct note_editor *editor = note_editor_of(ui);
    if (lanes_share_track(editor, lane)) {
        struct lane_cell cell =
            lanes_cell(ui, clamp_int(lane, 0, lanes->total - 1), editor->cursor);
        if (cell.starts)
            note_editor_pick(ui, cell.note.track, cell.note.pitch);
        if (cell.starts || editor->track == TRACK_KEYS)
            return;
    }
    note_editor_pick(ui, lanes_track(editor, lane), ANY_PITCH);
}

static int cursor_lane(struct ui *ui)
{
    const struct lanes_view *lanes = lanes_view_of(ui);
    const struct note_editor *editor = note_editor_of(ui);
    int first = lanes_first_of(editor, editor->track);
    for (int lane = first; lanes_share_track(editor, lane) && lane < lanes->total; lane++) {
        struct lane_cell cell = lanes_cell(ui, lane, editor->cursor);
        if (lanes_is_cursor(ui, lane, editor->cursor, &cell))
            return lane;
    }
    return first;
}

void lanes_input_move(struct ui *ui, enum stride stride, int steps)
{
    if (stride == STRIDE_COLUMN)
        enter_lane(ui, cursor_lane(ui) + steps);
    else
        note_editor_move(ui, stride, steps);
}

static void click(struct ui *ui, int lane, ticks time)
{
    note_editor_set_selecting(ui, false);
    note_editor_go(ui, time);
    enter_lane(ui, lane);
}

/* Nearly every cell has a note, and a drag from one selects. So only what is picked already can be
 * dragged: the selection, or the cursor's note by its head to move it and by its tail to stretch
 * it. The right button and the modifiers stretch any note. */
static enum note_drag_kind kind_of_drag(struct ui *ui, const struct mouse *mouse, int lane,
                                        ticks time)
{
    const struct note_editor *editor = note_editor_of(ui);
    struct lane_cell cell = lanes_cell(ui, lane, time);
    bool selected = note_editor_is_selected(editor, cell.note.track, time);
    if (editor->score->song || !(selected || cell.starts || cell.held))
        return DRAG_RANGE;
    if (mouse->button == MOUSE_RIGHT || mouse->modifiers)
        return DRAG_LENGTH;
    if (editor->selecting)
        return selected ? DRAG_NOTES : DRAG_RANGE;
    struct note picked;
    if (!note_editor_note(editor, &picked) || picked.track != cell.note.track ||
        picked.start != cell.note.start)
        return DRAG_RANGE;
    return cell.starts ? DRAG_NOTES : DRAG_LENGTH;
}

static void press(struct ui *ui, const struct mouse *mouse, int lane, ticks time)
{
    const struct note_editor *editor = note_editor_of(ui);
    enum note_drag_kind kind = kind_of_drag(ui, mouse, lane, time);
    bool is_picked = editor->selecting
                         ? note_editor_is_selected(editor, lanes_track(editor, lane), time)
                         : time == editor->cursor && lanes_track(editor, lane) == editor->track;
    if (kind == DRAG_RANGE || !is_picked)
        click(ui, lane, time);
    if (mouse->twice && !editor->score->song)
        note_editor_set_typing(ui, true);
    note_drag_begin(ui, &lanes_view_of(ui)->drag, kind, time, 0);
}

void lanes_input_mouse(struct ui *ui, const struct mouse *mouse)
{
    const struct note_editor *editor = note_editor_of(ui);
    struct lanes_view *lanes = lanes_view_of(ui);
    int x = mouse->x - lanes->rows.x - lanes_left(lanes), y = mouse->y - lanes->rows.y;
    int lane = lanes->first + min_int(x / max_int(lanes->width, 1), lanes->count - 1);
    ticks time = note_editor_add_rows(editor, lanes->top, y);
    bool at_edge =
        y == -1 && (mouse->x < lanes->rows.x || mouse->x >= lanes->rows.x + lanes->rows.width);
    if (mouse_wheel(mouse)) {
        lanes_input_move(ui, STRIDE_ROW, 2 * mouse_wheel(mouse));
    } else if (mouse->kind == MOUSE_DRAG) {
        note_drag_to(ui, &lanes->drag, time, 0);
        if (lanes->drag.kind == DRAG_RANGE)
            enter_lane(ui, lane);
        else if (lanes->drag.has_moved) /* A click and then a drag can look like a double click. */
            note_editor_set_typing(ui, false);
    } else if (mouse->kind == MOUSE_RELEASE) {
        if (note_drag_end(ui, &lanes->drag))
            click(ui, lane, time);
    } else if (y < -1 || y >= lanes->rows.height) {
        return;
    } else if (at_edge) {
        enter_lane(ui, x < 0 ? lanes->first - 1 : lanes->first + lanes->count);
    } else if (y < 0 && x >= 0) {
        enter_lane(ui, lane);
        (mouse->button == MOUSE_LEFT ? mute_toggle : solo_toggle)(ui, editor->track, NULL);
    } else if (x < 0 && y >= 0) {
        player_seek(ui->player, time);
    } else if (y >= 0) {
        press(ui, mouse, lane, time);
    }
}
