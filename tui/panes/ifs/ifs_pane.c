/* The IFS pane: the table of maps beside a picture of the attractor. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/scalar.h"
#include "tui/panes/common/attractor_view.h"
#include "tui/panes/common/pane_draw.h"
#include "tui/panes/common/pane_input.h"
#include "tui/panes/ifs/ifs_edits.h"
#include "tui/panes/ifs/ifs_table.h"
#include "tui/panes/notes/note_editor.h"
#include "tui/ui/line_editor.h"

enum { CELL_MIN = 4, CELL_MAX = 7, EDITOR_WIDTH = 8, SIDE_BY_SIDE_WIDTH = 56 };

static const double wheel_nudge = 0.01;

struct ifs_view {
    /* Of the table, as last drawn: */
    int first_column, gutter;
    int cell_width;             /* decides how many digits a number gets */
    int widths[MAP_3D_COLUMNS]; /* each includes the gap before it */
    struct attractor_view picture;

    unsigned long checked; /* one more than the document's revision when `diverges` was set */
    bool diverges;

    bool dragging;
    int drag_x, drag_y;
};

static void open_ifs(struct pane_state *state)
{
    state->model = memory_new(1, sizeof(struct ifs_table));
    state->view = memory_new(1, sizeof(struct ifs_view));
}

static void close_ifs(struct pane_state *state)
{
    struct ifs_view *view = state->view;
    attractor_view_free(&view->picture);
    free(view);
    free(state->model);
}

static struct ifs_view *view_of(const struct ui *ui)
{
    return ui->pane_states[PANE_IFS].view;
}

static void check_divergence(struct ifs_view *view, const struct document *document)
{
    if (view->checked == document->revision + 1)
        return;
    view->checked = document->revision + 1;
    const struct attractor *attractor =
        document->problems.errors ? attractor_new(document->patch, NULL, NULL) : NULL;
    view->diverges = document->problems.errors && !attractor;
    shared_release(attractor);
}

struct cell_text {
    char text[32];
};

/* With as many decimals as leave a gap to the cell before. In the narrowest a minus is extra. */
static struct cell_text format_cell(double value, int width)
{
    struct cell_text cell = {"0"};
    int room = width - (value >= 0 || width > CELL_MIN);
    for (int decimals = width > 5 ? 3 : 2; value != 0 && decimals >= 0; decimals--) {
        int length = snprintf(cell.text, sizeof cell.text, "%.*f", decimals, value);
        char *zero = cell.text + (value < 0);
        if (width < CELL_MAX && decimals && *zero == '0') {
            memmove(zero, zero + 1, strlen(zero));
            length--;
        }
        if (length == width && decimals > 1 && cell.text[length - 1] == '0')
            continue;
        if (length <= room)
            return cell;
    }
    return value == 0 ? cell : (struct cell_text){"…"};
}

/* A column that needs more than its share takes it from those that need less. */
static void fit_columns(struct ui *ui, int room)
{
    const struct ifs_table *table = ifs_table_of(ui);
    struct ifs_view *view = view_of(ui);
    view->cell_width = clamp_int(room / table->columns, CELL_MIN, CELL_MAX);
    memset(view->widths, 0, sizeof view->widths);
    for (int row = 0; row < table->rows.count; row++) {
        struct map map = ifs_table_map(ui, row);
        for (int column = 0; column < table->columns; column++) {
            struct cell_text cell = format_cell(map_get(&map, (size_t)column), view->cell_width);
            view->widths[column] = max_int(view->widths[column], draw_width(cell.text) + 1);
        }
    }
    for (int column = 0; column < table->columns; column++)
        room -= view->widths[column];
    for (int column = 0; column < table->columns; column++) {
        int more = clamp_int(view->cell_width - view->widths[column], 0, max_int(room, 0));
        view->widths[column] += more;
        room -= more;
    }
}

/* Where a column starts, as the table is scrolled. */
static int column_x(const struct ifs_view *view, int column)
{
    int x = view->gutter;
    for (int before = view->first_column; before < column; before++)
        x += view->widths[before];
    return x;
}

static int columns_in_view(const struct ifs_view *view, const struct ifs_table *table)
{
    int end = view->first_column + 1;
    while (end < table->columns && column_x(view, end + 1) <= table->rows.area.width)
        end++;
    return end - view->first_column;
}

static struct rect cell_area(const struct ifs_view *view, struct rect row, int column)
{
    return rect_part(row, column_x(view, column), 0, view->widths[column], 1);
}

static void draw_map(struct ui *ui, struct rect row, int index, bool sounding)
{
    const struct ifs_table *table = ifs_table_of(ui);
    const struct ifs_view *view = view_of(ui);
    struct map map = ifs_table_map(ui, index);
    style ink = map_ink((size_t)index);
    bool chosen = index == table->rows.cursor && ui->focus == PANE_IFS;
    draw_printf(row, 0, 0, ink | BOLD | (sounding ? INVERSE : 0), "%*d", view->gutter, index + 1);
    for (int i = 0; i < columns_in_view(view, table); i++) {
        int column = view->first_column + i;
        double value = map_get(&map, (size_t)column);
        bool implied = column == table->columns - 1 && !map.has_p;
        style look = value == 0 || implied ? INK_DIM : chosen ? ink | BOLD : INK_TEXT;
        struct rect cell = cell_area(view, row, column);
        if (chosen && column == table->column) {
            look = ink | INVERSE | BOLD;
            draw_fill(cell, look, ' ');
        }
        draw_right(cell, 0, look, format_cell(value, view->cell_width).text);
    }
    if (index == table->rows.cursor && ifs_is_editing_coefficient(ui)) {
        int x = min_int(cell_area(view, row, table->column).x - row.x, row.width - EDITOR_WIDTH);
        line_editor_draw(ui, rect_part(row, x, 0, EDITOR_WIDTH, 1));
    }
}

static void draw_headings(struct ui *ui, struct rect row)
{
    const struct ifs_table *table = ifs_table_of(ui);
    const struct ifs_view *view = view_of(ui);
    struct map map = ifs_table_map(ui, 0);
    int end = view->first_column + columns_in_view(view, table);
    for (int column = view->first_column; column < end; column++)
        draw_right(cell_area(view, row, column), 0,
                   column == table->column && ui->focus == PANE_IFS ? BOLD : INK_DIM,
                   map_column_name(&map, (size_t)column));
    if (view->first_column > 0)
        draw_code(row, 0, 0, INK_ACCENT, U'‹');
    if (end < table->columns)
        draw_code(row, view->first_column > 0, 0, INK_ACCENT, U'›');
}

/* It stays as it is while the cursor is in view, unless that leaves room for an earlier column. */
static void scroll_to_column(struct ifs_view *view, const struct ifs_table *table)
{
    int kept = min_int(view->first_column, table->column);
    for (view->first_column = 0;; view->first_column++) {
        int end = view->first_column + columns_in_view(view, table);
        if (end == table->columns || (view->first_column >= kept && end > table->column))
            return;
    }
}

static void draw_table(struct ui *ui, struct rect area, int sounding)
{
    struct ifs_table *table = ifs_table_of(ui);
    struct ifs_view *view = view_of(ui);
    struct rect headings = rect_cut_top(&area, area.height > 1);
    list_show(&table->rows, area, table->rows.count);
    view->gutter = 1 + (table->rows.count >= 10) + (table->rows.count >= 100);
    fit_columns(ui, area.width - view->gutter);
    scroll_to_column(view, table);
    draw_headings(ui, headings);
    for (int y = 0; y < area.height && table->rows.top + y < table->rows.count; y++)
        draw_map(ui, rect_row(area, y), table->rows.top + y, table->rows.top + y == sounding);
}

/* Cuts the table's area off *inside. The picture gets the rest, beside the table if the pane is
 * wide and else below it. */
static struct rect cut_table(const struct ifs_table *table, struct rect *inside)
{
    if (inside->width >= SIDE_BY_SIDE_WIDTH && 2 * inside->width >= 5 * inside->height) {
        int room = inside->width - min_int(2 * inside->height + 2, inside->width * 2 / 5) - 3;
        int cell = clamp_int(room / table->columns, CELL_MIN, CELL_MAX);
        struct rect area =
            rect_cut_left(inside, min_int(3 + cell * table->columns, inside->width * 2 / 3));
        rect_cut_left(inside, 1);
        return rect_inset(area, 1, 0);
    }
    int most = inside->height < 6 ? inside->height : (inside->height + 1) * 9 / 20;
    struct rect area = rect_cut_top(inside, min_int(table->rows.count + 1, most));
    rect_cut_top(inside, inside->height > 9);
    return area;
}

/* Below a short table, if there is room. */
static void draw_formulas(const struct ifs_table *table, struct rect area)
{
    static const char *const flat[] = {"x' = ax + by + e  plays the lead",
                                       "y' = cx + dy + f  plays the counter",
                                       "p is the chance of each map"};
    int y = area.height - (int)COUNT_OF(flat);
    if (table->columns > IFS_FLAT_COLUMNS || y < table->rows.count + 2)
        return;
    for (size_t i = 0; i < COUNT_OF(flat); i++)
        draw_fitted(area, 0, y++, INK_DIM, flat[i]);
}

static void draw_captions(struct ui *ui, struct rect area)
{
    const struct ifs_table *table = ifs_table_of(ui);
    const struct ifs_view *view = view_of(ui);
    const struct patch *patch = ui->document->patch;
    struct buffer text = {0};
    if (view->diverges) {
        draw_box_caption(area, pane_title(ui, PANE_IFS).text, INK_ERROR | BOLD, "diverges");
        draw_box_footnote(area, INK_WARNING, "the last good code plays");
        return;
    }
    buffer_printf(&text, "%d map%s%s", table->rows.count, table->rows.count == 1 ? "" : "s",
                  patch->ifs.order == ORDER_LSYSTEM ? " by the rules" : "");
    draw_box_caption(area, pane_title(ui, PANE_IFS).text, INK_DIM, text.bytes);
    if (ui->focus == PANE_IFS) {
        struct map map = ifs_table_map(ui, table->rows.cursor);
        buffer_cut(&text, 0);
        buffer_printf(&text, "map %d %s = %g", table->rows.cursor + 1,
                      map_column_name(&map, (size_t)table->column),
                      map_get(&map, (size_t)table->column));
        draw_box_footnote(area, map_ink((size_t)table->rows.cursor), text.bytes);
    }
    buffer_free(&text);
}

/* The lead's note while the music plays, else the one under the cursor. */
static bool find_sounding(struct ui *ui, struct note *note)
{
    const struct note_editor *editor = note_editor_of(ui);
    bool found = ui->status.playing
                     ? note_editor_note_at(editor, TRACK_LEAD, editor->playhead, note)
                     : note_editor_note(editor, note);
    if (!found || note->map < 0)
        return false;
    const struct score *scene = score_span_at(editor->score, note->start).score;
    return scene->attractor == document_score(ui->document)->attractor;
}

static void draw_ifs(struct ui *ui, struct rect area)
{
    struct ifs_table *table = ifs_table_of(ui);
    struct ifs_view *view = view_of(ui);
    check_divergence(view, ui->document);
    struct rect picture = pane_draw_box(ui, PANE_IFS, area);
    struct rect rows = cut_table(table, &picture);
    struct note note;
    bool sounding = find_sounding(ui, &note);
    draw_table(ui, rows, sounding && ui->status.playing ? note.map : -1);
    draw_formulas(table, rows);
    list_draw_scrollbar(&table->rows, area.x, INK_DIM);
    attractor_view_draw(&view->picture, picture, document_score(ui->document)->attractor,
                        view->diverges);
    if (sounding)
        attractor_view_mark(&view->picture, note.u, note.v, BOLD, ui->status.playing ? U'◉' : U'○');
    draw_captions(ui, area);
}

static void move_ifs(struct ui *ui, enum stride stride, int steps)
{
    struct ifs_table *table = ifs_table_of(ui);
    if (stride == STRIDE_COLUMN)
        table->column = clamp_int(table->column + steps, 0, table->columns - 1);
    list_move(&table->rows, pane_stride_rows(stride, steps, table->rows.area.height));
}

static bool key_ifs(struct ui *ui, key_code key)
{
    struct number_start start = pane_start_number(ui, key);
    if (*start.text)
        ifs_edit_coefficient(ui, start.text);
    return *start.text;
}

static bool point_at_cell(struct ifs_view *view, struct ifs_table *table, const struct mouse *mouse)
{
    int row = list_item_at(&table->rows, mouse->x, mouse->y);
    if (row < 0)
        return false;
    table->rows.cursor = row;
    table->column = table->columns - 1;
    while (table->column > view->first_column &&
           column_x(view, table->column) > mouse->x - table->rows.area.x)
        table->column--;
    return true;
}

static void grab_map(struct ifs_view *view, struct ifs_table *table, const struct mouse *mouse)
{
    int map = attractor_view_map_at(&view->picture, mouse->x, mouse->y);
    view->dragging =
        map >= 0 && map < table->rows.count && rect_holds(view->picture.area, mouse->x, mouse->y);
    if (view->dragging)
        table->rows.cursor = map;
}

static void mouse_ifs(struct ui *ui, const struct mouse *mouse)
{
    struct ifs_table *table = ifs_table_of(ui);
    struct ifs_view *view = view_of(ui);
    struct rect picture = view->picture.area;
    if (mouse_wheel(mouse)) {
        if (ui->focus == PANE_IFS && point_at_cell(view, table, mouse))
            ifs_nudge_coefficient(ui, -mouse_wheel(mouse) * wheel_nudge);
    } else if (mouse->kind == MOUSE_PRESS) {
        grab_map(view, table, mouse);
        if (point_at_cell(view, table, mouse) && mouse->twice)
            ifs_edit_coefficient(ui, NULL);
    } else if (mouse->kind == MOUSE_DRAG && view->dragging && !rect_is_empty(picture)) {
        ifs_shift_map(ui, (double)(mouse->x - view->drag_x) / picture.width,
                      (double)(view->drag_y - mouse->y) / picture.height);
    }
    view->drag_x = mouse->x;
    view->drag_y = mouse->y;
}

static bool name_target(struct ui *ui, struct buffer *out)
{
    const struct ifs_table *table = ifs_table_of(ui);
    static const int flat_columns[] = {0, 1, -1, 2, 3, -1, -1, -1, -1, 4, 5, -1, 6};
    const struct map *map = &ui->document->patch->ifs.maps.at[table->rows.cursor];
    int column =
        (int)map_columns(map) < table->columns ? flat_columns[table->column] : table->column;
    if (column >= 0)
        buffer_printf(out, "map.%d.%s", table->rows.cursor + 1,
                      map_column_name(map, (size_t)column));
    return column >= 0;
}

const struct pane ifs_pane = {
    .name = "ifs",
    .title = "IFS",
    .about = "The code that composes. At each note one map is picked, with chance p, and moves a "
             "point: x' = ax + by + e and y' = cx + dy + f. The lead plays its x and the counter "
             "its y. The picture is every place that the point can reach, in the colours of the "
             "maps, and ◉ is the note that sounds. Type a number to enter it. With the mouse, "
             "turn the wheel over a number, or drag a part of the picture.",
    .table = {"ifs.map"},
    .open = open_ifs,
    .close = close_ifs,
    .draw = draw_ifs,
    .move = move_ifs,
    .key = key_ifs,
    .mouse = mouse_ifs,
    .target = name_target,
};
