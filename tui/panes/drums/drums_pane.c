/* The drums pane, a step grid: a row for each drum, and a column for each sixteenth. */
#include <inttypes.h>
#include <stdlib.h>

#include "base/memory.h"
#include "base/scalar.h"
#include "base/text.h"
#include "patch/tune/drum_names.h"
#include "tui/panes/common/pane_draw.h"
#include "tui/panes/common/pane_input.h"
#include "tui/panes/drums/drums_edits.h"
#include "tui/panes/drums/drums_table.h"
#include "tui/panes/notes/note_editor.h"
#include "tui/ui/notice.h"

/* A step is the line before it and its mark. */
enum { STEP_WIDTH = 2, NAMES_WIDTH_MIN = 12 };

struct drums_view {
    /* As last drawn: */
    int names;              /* the columns before the steps */
    int first, shown;       /* the steps in view */
    enum drum_step painted; /* what a drag writes, or 0 */
};

static void open_drums(struct pane_state *state)
{
    state->model = memory_new(1, sizeof(struct drums_table));
    state->view = memory_new(1, sizeof(struct drums_view));
}

static void close_drums(struct pane_state *state)
{
    free(state->model);
    free(state->view);
}

static struct drums_view *view_of(const struct ui *ui)
{
    return ui->pane_states[PANE_DRUMS].view;
}

/* What follows a row's name: "16", "5/16" if it is Euclidean, or the symbol of the rules. */
static void add_tag(const struct drum_row *row, struct buffer *out)
{
    if (row->source == DRUM_RULES)
        text_put(out, row->symbol);
    else if (row->source == DRUM_EUCLID)
        buffer_printf(out, "%d/%d", row->hits, row->length);
    else
        buffer_printf(out, "%d", row->length);
}

/* A page is whole bars if one fits, and the view turns to the cursor's. */
static void measure(const struct ui *ui, struct drums_view *view, int width)
{
    view->names = NAMES_WIDTH_MIN;
    for (size_t i = 0; i < drums_rows(ui)->count; i++) {
        struct buffer text = {0};
        drum_format(drums_rows(ui)->at[i].key, &text);
        add_tag(&drums_rows(ui)->at[i], &text);
        view->names = max_int(view->names, draw_width(text.bytes) + 1);
        buffer_free(&text);
    }
    view->names = min_int(view->names, width / 3);
    int room = max_int((width - view->names) / STEP_WIDTH, 1), bar = drums_bar_steps(ui);
    view->shown = min_int(room >= bar ? room - room % bar : room, drums_grid_steps(ui));
    view->first = drums_table_of(ui)->step / view->shown * view->shown;
}

/* Where a step lies in its bar, counted from the start of the grid. */
static ticks offset_in_bar(struct meter meter, int step)
{
    return step * TICKS_PER_SIXTEENTH % meter_bar(meter);
}

static uint32_t line_before(struct meter meter, int step)
{
    enum metric_weight weight = meter_weight(meter, offset_in_bar(meter, step));
    return weight == WEIGHT_DOWNBEAT ? U'│'
           : weight < WEIGHT_BEAT    ? ' '
           : theme_is_unicode()      ? U'┆'
                                     : ':';
}

static void draw_ruler(const struct ui *ui, struct rect area)
{
    const struct drums_view *view = view_of(ui);
    struct meter meter = drums_meter(ui);
    int end = min_int(view->first + view->shown, drums_grid_steps(ui));
    for (int step = view->first, free_from = 0; step < end; step++) {
        int x = view->names + (step - view->first) * STEP_WIDTH + 1;
        ticks offset = offset_in_bar(meter, step);
        if (x < free_from || meter_weight(meter, offset) < WEIGHT_BEAT)
            continue;
        if (offset == 0)
            x = draw_printf(area, x, 0, INK_TEXT, "%" PRId64,
                            step * TICKS_PER_SIXTEENTH / meter_bar(meter) + 1);
        free_from = draw_printf(area, x, 0, INK_DIM, ".%" PRId64, offset / meter_beat(meter) + 1);
    }
}

/* The step of the grid at which a row is being played. A row that fills the page evenly has it run
 * through its repeats, so that such rows move together. */
static int playing_step(const struct drums_view *view, const struct drum_row *row, int64_t now)
{
    bool even = row->source == DRUM_RULES || view->shown % row->length == 0;
    return even ? view->first + (int)(now % view->shown) : (int)(now % row->length);
}

/* Every row starts anew with each scene. */
static ticks scene_start(struct ui *ui)
{
    const struct note_editor *editor = note_editor_of(ui);
    return score_span_at(editor->score, editor->playhead).start;
}

/* The rules have no loop, so their row shows the hits around the playhead. */
static enum drum_step mark_at(struct ui *ui, const struct drum_row *row, int step, int64_t now)
{
    const struct drums_view *view = view_of(ui);
    if (row->source != DRUM_RULES)
        return row->steps[step % row->length];
    ticks time =
        scene_start(ui) + (now - now % view->shown + step - view->first) * TICKS_PER_SIXTEENTH;
    struct note_walk walk = note_cache_walk(note_editor_of(ui)->notes, TRACK_DRUMS, time, time + 1);
    for (struct note note; note_walk_next(&walk, &note);)
        if (note.pitch == row->key)
            return DRUM_HIT;
    return DRUM_REST;
}

static void draw_steps(struct ui *ui, struct rect area, const struct drum_row *row, style ink,
                       bool has_cursor)
{
    const struct drums_view *view = view_of(ui);
    struct meter meter = drums_meter(ui);
    int64_t now = (note_editor_of(ui)->playhead - scene_start(ui)) / TICKS_PER_SIXTEENTH;
    int end = min_int(view->first + view->shown, drums_grid_steps(ui));
    for (int step = view->first; step < end; step++) {
        int x = (step - view->first) * STEP_WIDTH;
        enum drum_step mark = mark_at(ui, row, step, now);
        bool repeat = row->source != DRUM_RULES && step >= row->length;
        style look = mark == DRUM_REST ? INK_BORDER
                     : repeat          ? INK_DIM
                                       : ink | (mark == DRUM_ACCENT ? BOLD : 0);
        uint32_t code = mark != DRUM_REST ? (uint32_t)mark : repeat ? ' ' : U'·';
        bool playing = step == playing_step(view, row, now);
        if (has_cursor && step == drums_table_of(ui)->step)
            look = CURSOR;
        else if (playing)
            look = ink | theme_selection();
        if (playing && (ui->status.playing || now > 0))
            draw_code(area, x, 0, INK_ACCENT, U'▸');
        else
            draw_code(area, x, 0, INK_BORDER, line_before(meter, step));
        draw_code(area, x + 1, 0, look, code);
    }
}

static void draw_row(struct ui *ui, struct rect area, int index)
{
    const struct drum_row *row = &drums_rows(ui)->at[index];
    bool has_cursor = ui->focus == PANE_DRUMS && index == drums_table_of(ui)->rows.cursor;
    style ink = ui->document->patch->tracks[TRACK_DRUMS].mute ? INK_DIM : track_ink(TRACK_DRUMS);
    struct rect name = rect_cut_left(&area, view_of(ui)->names);
    struct buffer text = {0};
    add_tag(row, &text);
    if (name.width >= NAMES_WIDTH_MIN)
        name.width = draw_right(name, 0, INK_DIM, text.bytes) - 1;
    buffer_cut(&text, 0);
    drum_format(row->key, &text);
    draw_fitted(name, 0, 0, ink | (has_cursor ? BOLD | UNDERLINE : 0), text.bytes);
    buffer_free(&text);
    draw_steps(ui, area, row, ink, has_cursor);
}

static void draw_footnote(const struct ui *ui, struct rect area)
{
    const struct drums_table *table = drums_table_of(ui);
    const struct drum_row *row = &drums_rows(ui)->at[table->rows.cursor];
    struct buffer text = {0};
    if (row->source == DRUM_TYPED)
        drum_format(row->key, &text);
    else
        drum_row_format(row, &text);
    if (row->source != DRUM_RULES)
        buffer_printf(&text, ", step %d of %d", table->step % row->length + 1, row->length);
    draw_box_footnote(area, track_ink(TRACK_DRUMS), text.bytes);
    buffer_free(&text);
}

static void draw_drums(struct ui *ui, struct rect area)
{
    struct drums_view *view = view_of(ui);
    struct list *rows = &drums_table_of(ui)->rows;
    struct rect inside = pane_draw_box(ui, PANE_DRUMS, area);
    struct rect ruler = rect_cut_top(&inside, inside.height > 1);
    measure(ui, view, inside.width);
    list_show(rows, inside, rows->count);
    draw_box_caption(area, pane_title(ui, PANE_DRUMS).text, INK_DIM,
                     ui->document->song                              ? "silent during a song"
                     : ui->document->patch->tracks[TRACK_DRUMS].mute ? "muted"
                                                                     : "");
    if (!rows->count) {
        draw_wrapped(rect_inset(inside, 1, 0), 0, INK_DIM,
                     "No drums yet. Here, a adds a row and x puts a hit on a step.");
        return;
    }
    draw_ruler(ui, ruler);
    for (int y = 0; y < inside.height && rows->top + y < rows->count; y++)
        draw_row(ui, rect_row(inside, y), rows->top + y);
    list_draw_scrollbar(rows, area.x + area.width - 1, INK_DIM);
    if (view->first > 0)
        draw_code(area, 0, 1, INK_ACCENT, U'‹');
    if (view->first + view->shown < drums_grid_steps(ui))
        draw_code(area, area.width - 1, 1, INK_ACCENT, U'›');
    if (ui->focus == PANE_DRUMS)
        draw_footnote(ui, area);
}

static void move_drums(struct ui *ui, enum stride stride, int steps)
{
    struct drums_table *table = drums_table_of(ui);
    if (stride == STRIDE_ROW)
        list_move(&table->rows, steps);
    else if (stride == STRIDE_END)
        table->step = steps < 0 ? 0 : drums_grid_steps(ui) - 1;
    else
        table->step += steps * (stride == STRIDE_PAGE ? drums_bar_steps(ui) : 1);
}

/* Puts the cursor on the step under the mouse, if there is one. */
static bool point_at_step(struct ui *ui, const struct mouse *mouse)
{
    struct drums_table *table = drums_table_of(ui);
    const struct drums_view *view = view_of(ui);
    int x = mouse->x - table->rows.area.x - view->names, step = view->first + x / STEP_WIDTH;
    if (x < 0 || x >= view->shown * STEP_WIDTH || step >= drums_grid_steps(ui))
        return false;
    table->step = step;
    return true;
}

static bool press(struct ui *ui, const struct mouse *mouse, struct error *error)
{
    struct list *rows = &drums_table_of(ui)->rows;
    struct drums_view *view = view_of(ui);
    int row = list_item_at(rows, mouse->x, mouse->y), x = mouse->x - rows->area.x;
    if (mouse->y == rows->area.y - 1 && (x < 0 || x >= rows->area.width))
        move_drums(ui, STRIDE_COLUMN, x < 0 ? -view->shown : view->shown);
    else if (row < 0 && mouse->twice && rect_holds(rows->area, mouse->x, mouse->y))
        drums_ask_new_row(ui);
    if (row < 0)
        return true;
    rows->cursor = row;
    if (x < view->names)
        (mouse->twice ? drums_ask_name : drums_audition)(ui);
    if (!point_at_step(ui, mouse))
        return true;
    if (mouse->button == MOUSE_RIGHT)
        return drums_cycle_step(ui, error);
    view->painted = drums_cursor_mark(ui) == DRUM_REST ? DRUM_HIT : DRUM_REST;
    return drums_set_step(ui, view->painted, false, error);
}

static void mouse_drums(struct ui *ui, const struct mouse *mouse)
{
    struct drums_view *view = view_of(ui);
    struct error error;
    bool good = true;
    if (mouse->kind != MOUSE_DRAG)
        view->painted = 0;
    if (mouse_wheel(mouse))
        move_drums(ui, mouse->modifiers ? STRIDE_PAGE : STRIDE_ROW, mouse_wheel(mouse));
    else if (mouse->kind == MOUSE_PRESS)
        good = press(ui, mouse, &error);
    else if (view->painted && point_at_step(ui, mouse))
        good = drums_set_step(ui, view->painted, true, &error);
    if (!good)
        notice_show(ui, NOTICE_ERROR, "%s", error.text);
}

static enum track drums_track(struct ui *ui)
{
    (void)ui;
    return TRACK_DRUMS;
}

const struct pane drums_pane = {
    .name = "drums",
    .title = "Drums",
    .about =
        "A row for each drum and a column for each sixteenth. x is a hit, X an accent, and ? a "
        "soft hit that the orbit plays or leaves out. Each row loops at the length after its "
        "name, and its repeats are dim. 5/16 is a Euclidean row: 5 hits spread evenly over 16 "
        "steps. A symbol there means a hit wherever the L-system's word has it. Click or drag "
        "to put hits and take them away, right-click for the other marks, and click a name to "
        "hear it.",
    .table = {"drums.hit"},
    .track = drums_track,
    .open = open_drums,
    .close = close_drums,
    .draw = draw_drums,
    .move = move_drums,
    .mouse = mouse_drums,
};
