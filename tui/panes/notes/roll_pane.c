/* The piano roll pane: time runs to the right and pitch upwards. */
#include <stdlib.h>

#include "base/memory.h"
#include "base/text.h"
#include "compose/score/scale.h"
#include "tui/commands/action.h"
#include "tui/panes/common/pane_draw.h"
#include "tui/panes/notes/note_labels.h"
#include "tui/panes/notes/note_typing.h"
#include "tui/panes/notes/roll_draw.h"
#include "tui/panes/notes/roll_input.h"
#include "tui/ui/notice.h"

enum { LABEL_WIDTH = 4, CHORDS_HEIGHT_MIN = 4 };

struct roll_state {
    struct roll_view view;
    struct note_drag drag;
};

static void open_roll(struct pane_state *state)
{
    struct roll_state *roll = memory_new(1, sizeof *roll);
    roll->view = roll_view_start();
    state->view = roll;
}

static void close_roll(struct pane_state *state)
{
    free(state->view);
}

static struct roll_state *state_of(const struct ui *ui)
{
    return ui->pane_states[PANE_ROLL].view;
}

static void draw_caption(struct ui *ui, struct rect area)
{
    const struct note_editor *editor = note_editor_of(ui);
    if (ui->focus != PANE_ROLL)
        return;
    if (editor->typing || editor->selecting) {
        note_labels_draw_mode(ui, PANE_ROLL, area);
        return;
    }
    struct buffer about = {0};
    buffer_printf(&about, "%s ", track_names[editor->track]);
    note_labels_describe(editor, &about);
    draw_box_caption(area, ui->panes[PANE_ROLL]->title, track_ink(editor->track), about.bytes);
    buffer_free(&about);
}

static void draw_roll(struct ui *ui, struct rect area)
{
    struct rect grid = pane_draw_box(ui, PANE_ROLL, area);
    struct rect chords = rect_cut_top(&grid, grid.height >= CHORDS_HEIGHT_MIN &&
                                                 note_cache_has_chords(note_editor_of(ui)->notes));
    struct rect labels = rect_cut_left(&grid, grid.width > 4 * LABEL_WIDTH ? LABEL_WIDTH : 0);
    rect_cut_left(&chords, labels.width);
    if (rect_is_empty(grid))
        return;
    struct roll_state *state = state_of(ui);
    roll_view_arrange(&state->view, ui, grid, state->drag.kind > DRAG_RANGE);
    roll_draw_labels(&state->view, labels);
    roll_draw_grid(ui, &state->view);
    roll_draw_chords(ui, &state->view, chords);
    roll_draw_ruler(ui, &state->view,
                    rect_part(area, grid.x - area.x, grid.y + grid.height - area.y, grid.width, 1));
    draw_caption(ui, area);
}

static void mouse_roll(struct ui *ui, const struct mouse *mouse)
{
    struct roll_state *state = state_of(ui);
    roll_input_mouse(ui, &state->view, &state->drag, mouse);
}

HANDLER(roll_zoom)
{
    if (!text_same(argument, "in") && !text_same(argument, "out"))
        return error_set(error, "zoom in or out?");
    roll_view_zoom_time(&state_of(ui)->view, text_same(argument, "in"));
    return true;
}

HANDLER(roll_pitches)
{
    static const char *const names[] = {"all pitches", "half a row for each semitone",
                                        "a row for each semitone"};
    struct roll_view *roll = &state_of(ui)->view;
    roll_view_cycle_pitch_zoom(roll);
    notice_show(ui, NOTICE_INFO, "the roll shows %s", names[roll->zoom]);
    return true;
}

HANDLER(roll_scroll)
{
    int semitones;
    if (!action_integer(argument, 1, -PITCH_MAX, PITCH_MAX, &semitones, error))
        return false;
    roll_view_scroll(&state_of(ui)->view, semitones);
    return true;
}

const struct pane roll_pane = {
    .name = "roll",
    .title = "Piano roll",
    .about = "The notes of the lanes as a picture, in a colour for each track, with the same "
             "cursor and the same edits, but without the drums. The chords stand above, and the "
             "letters of the motifs below. Rows of the scale are shaded, or only the root's dotted "
             "where the pitches are squeezed together. ◆ starts a pinned note. With the mouse, "
             "drag a note or the selection to move it, and a note's end, or with Ctrl any part, "
             "for its length. Double-click to write one, right-click to unpin, drag across empty "
             "space to select, and click the ruler to seek. The wheel scrolls, and with Ctrl it "
             "zooms.",
    .open = open_roll,
    .close = close_roll,
    .draw = draw_roll,
    .move = roll_input_move,
    .key = note_typing_key,
    .mouse = mouse_roll,
    .hints = note_typing_hints,
};
