/* The form pane: the piece as a strip, over the fields of one scene and of the form. With no room
 * for a box it is the strip alone. */
#include <inttypes.h>
#include <stdlib.h>

#include "base/memory.h"
#include "base/scalar.h"
#include "tui/panes/common/pane_draw.h"
#include "tui/panes/common/position.h"
#include "tui/panes/form/form_edits.h"
#include "tui/panes/form/form_fields.h"
#include "tui/panes/form/form_strip.h"
#include "tui/ui/line_editor.h"
#include "tui/ui/notice.h"
#include "tui/ui/scene_marks.h"
#include "tui/widgets/list.h"
#include "tui/widgets/panel.h"

enum { TWO_COLUMNS_WIDTH = 60, COLUMN_WIDTH_MAX = 64, TRACK_WIDTH = 5, PAGE_ENTRIES = 8 };

/* Some of the rows, under a heading. */
struct column {
    struct list rows;
    int first_row, label_width;
};

enum drag { DRAG_NONE, DRAG_ORDER, DRAG_LENGTH };

struct form_view {
    struct form_strip strip;
    struct column scene, form; /* as last drawn */
    enum drag drag;
    bool has_dragged;
    int grab_x, grab_bars, grab_width; /* the press, and its block at that time */
};

static void open_form(struct pane_state *state)
{
    struct form_view *view = memory_new(1, sizeof *view);
    view->scene = (struct column){.first_row = FORM_ROW_NAME, .label_width = 7};
    view->form = (struct column){.first_row = FORM_ROW_AXIOM, .label_width = 13};
    *state = (struct pane_state){memory_new(1, sizeof(struct form_table)), view};
}

static void close_form(struct pane_state *state)
{
    free(state->model);
    free(state->view);
}

static struct form_view *view_of(const struct ui *ui)
{
    return ui->pane_states[PANE_FORM].view;
}

static void draw_tracks(const struct ui *ui, const struct patch *scene, struct rect row)
{
    enum track tracks[TRACK_COUNT];
    for (int i = 0, count = form_field_tracks(ui, tracks); i < count; i++) {
        bool mute = scene->tracks[tracks[i]].mute;
        draw_text(row, i * TRACK_WIDTH, 0, mute ? INK_DIM : track_ink(tracks[i]) | BOLD,
                  track_table[tracks[i]].short_name);
        if (mute)
            pane_draw_mute_mark(row, (i + 1) * TRACK_WIDTH - 1);
    }
}

static void draw_field(struct ui *ui, const struct column *column, struct rect area, int row)
{
    bool has_cursor = ui->focus == PANE_FORM && form_table_of(ui)->row == row;
    struct rect label = rect_cut_left(&area, column->label_width);
    draw_fill(label, has_cursor ? CURSOR : INK_TEXT, ' ');
    draw_fitted(label, 1, 0, has_cursor ? CURSOR : INK_DIM, form_field_label(row));
    const struct setting *setting = form_field_setting(row);
    const struct patch *patch = form_field_patch(ui, row);
    struct rect mark = rect_cut_left(&area, 1);
    if (setting && overlay_owns(patch, setting))
        draw_code(mark, 0, 0, INK_WARNING, U'◆');
    struct buffer value = {0};
    form_field_format(ui, row, &value);
    if (!setting)
        draw_tracks(ui, patch, area);
    else if (form_field_is_typed(ui, row))
        line_editor_draw(ui, area);
    else
        draw_fitted(area, 0, 0, value.length ? INK_TEXT : INK_BORDER,
                    value.length           ? value.bytes
                    : row < FORM_ROW_RULES ? "–"
                                           : "add one, as A -> A B");
    buffer_free(&value);
    shared_release(patch);
}

static void draw_column(struct ui *ui, struct column *column, struct rect area, int end_row,
                        const char *heading)
{
    panel_draw_heading(rect_inset(rect_cut_top(&area, area.height > 2), 1, 0), 0, heading);
    int count = end_row - column->first_row;
    column->rows.cursor = clamp_int(form_table_of(ui)->row - column->first_row, 0, count - 1);
    list_show(&column->rows, area, count);
    for (int y = 0; y < area.height && column->rows.top + y < count; y++)
        draw_field(ui, column, rect_row(area, y), column->first_row + column->rows.top + y);
}

static void draw_scene_column(struct ui *ui, struct rect area)
{
    const struct tempo_map *map = form_score(ui)->tempo_map;
    struct scene_span span = form_cursor_span(ui);
    struct buffer heading = {0};
    buffer_printf(&heading, "Scene %c: bars %" PRId64 "–%" PRId64 ", %s", 'A' + span.scene,
                  tempo_map_bar_at(map, span.start).number + 1,
                  tempo_map_bar_at(map, span.end - 1).number + 1,
                  position_clock(tempo_map_duration(map, span.start, span.end - span.start)).text);
    draw_column(ui, &view_of(ui)->scene, area, FORM_ROW_AXIOM, heading.bytes);
    buffer_free(&heading);
}

/* Scenes that have a section but no place in the order. */
static void add_unplayed(const struct score *score, struct buffer *out)
{
    unsigned played = 0;
    for (size_t i = 0; i < score->form.count; i++)
        played |= 1U << score->form.at[i].scene;
    for (int scene = 0; scene < SCENE_COUNT; scene++)
        if (score->scenes[scene] && !(played >> scene & 1))
            buffer_printf(out, "%s %c", out->length ? "" : "Not in the form:", 'A' + scene);
}

static void draw_form_column(struct ui *ui, struct rect area)
{
    struct buffer text = {0};
    add_unplayed(form_score(ui), &text);
    draw_fitted(rect_cut_bottom(&area, text.length && area.height > 4), 1, 0, INK_DIM,
                buffer_text(&text));
    buffer_cut(&text, 0);
    buffer_add_text(&text, "Form");
    if (form_length(ui) > 0) {
        buffer_add_text(&text, ": ");
        position_describe_form(form_score(ui), &text);
    }
    draw_column(ui, &view_of(ui)->form, area, form_row_count(ui), text.bytes);
    buffer_free(&text);
}

/* Side by side, or else the one with the cursor. */
static void draw_columns(struct ui *ui, struct rect area)
{
    bool both = area.width >= TWO_COLUMNS_WIDTH;
    bool in_scene = form_length(ui) > 0 && form_table_of(ui)->row < FORM_ROW_AXIOM;
    int width = min_int(area.width * 14 / 25, COLUMN_WIDTH_MAX);
    if (form_length(ui) > 0 && (both || in_scene))
        draw_scene_column(ui, both ? rect_cut_left(&area, width) : area);
    if (both || !in_scene)
        draw_form_column(ui, rect_cut_left(&area, COLUMN_WIDTH_MAX));
}

/* All that is the cursor's scene's own, but for what its rows show. */
static void draw_own_settings(const struct ui *ui, struct rect box)
{
    const struct patch *scene = form_cursor_span(ui).score->patch;
    struct buffer text = {0};
    int left_out = 0;
    for (size_t i = 0; i < patch_schema.count; i++) {
        const struct setting *setting = &patch_schema.settings[i];
        bool listed = overlay_owns(scene, setting);
        for (int row = FORM_ROW_NAME; listed && row < FORM_ROW_AXIOM; row++)
            listed = setting != form_field_setting(row);
        if (listed && (int)text.length < box.width - 36)
            buffer_printf(&text, "%s %s.%s", text.length ? "" : "◆ also", setting->section,
                          setting->key);
        else
            left_out += listed;
    }
    if (left_out > 0 && text.length)
        buffer_printf(&text, " +%d", left_out);
    draw_box_footnote(box, INK_DIM, buffer_text(&text));
    buffer_free(&text);
}

/* Returns its style. */
static style describe_editing(const struct ui *ui, bool briefly, struct buffer *out)
{
    const char *chosen = ui->document->chosen.text;
    buffer_printf(out, "editing %s", *chosen ? chosen : briefly ? "all" : "the whole patch");
    return *chosen ? INK_WARNING | INVERSE | BOLD : INK_DIM;
}

static void draw_strip_alone(struct ui *ui, struct rect area)
{
    struct buffer text = {0};
    style look = describe_editing(ui, true, &text);
    struct rect label = rect_cut_right(&area, draw_width(text.bytes) + 3);
    draw_printf(label, 1, 0, look, " %s ", text.bytes);
    if (form_length(ui) > 0)
        form_strip_draw(&view_of(ui)->strip, ui, area, (struct rect){0});
    buffer_free(&text);
}

static void draw_invitation(const struct ui *ui, struct rect area)
{
    const char *text = ui->document->song
                           ? "A song plays in place of the form; :eject closes it."
                           : "No form yet, so the patch plays without end. Here, a makes it scene "
                             "A. Then b adds a contrasting part, i an opening and e an ending.";
    bool has_cursor = ui->focus == PANE_FORM && form_table_of(ui)->row == FORM_ROW_STRIP;
    draw_wrapped(rect_inset(area, 1, 0), 0, has_cursor ? INK_TEXT : INK_DIM, text);
}

static void draw_form(struct ui *ui, struct rect area)
{
    struct form_view *view = view_of(ui);
    view->strip = (struct form_strip){0};
    view->scene.rows.area = view->form.rows.area = (struct rect){0};
    struct rect inside = pane_draw_box(ui, PANE_FORM, area);
    if (inside.height == area.height) {
        draw_strip_alone(ui, area);
        return;
    }
    struct buffer text = {0};
    style look = describe_editing(ui, false, &text);
    draw_box_caption(area, ui->panes[PANE_FORM]->title, look, text.bytes);
    buffer_free(&text);
    /* In a low box the ruler is its bottom edge. */
    struct rect top = rect_cut_top(&inside, 3), blocks = rect_part(top, 0, 0, top.width, 2);
    struct rect ruler = {top.x, top.y + blocks.height, top.width, 1};
    if (form_length(ui) > 0)
        form_strip_draw(&view->strip, ui, blocks, ruler);
    else
        draw_invitation(ui, top);
    if (rect_is_empty(inside))
        return;
    rect_cut_top(&inside, inside.height > 9);
    draw_columns(ui, inside);
    if (form_length(ui) > 0)
        draw_own_settings(ui, area);
}

static void move_form(struct ui *ui, enum stride stride, int steps)
{
    struct form_table *table = form_table_of(ui);
    if (stride == STRIDE_END)
        table->entry = steps < 0 ? 0 : form_length(ui) - 1;
    else if (stride != STRIDE_ROW)
        table->entry += steps * (stride == STRIDE_PAGE ? PAGE_ENTRIES : 1);
    else if (form_length(ui) == 0 && table->row == FORM_ROW_STRIP && steps > 0)
        table->row = FORM_ROW_AXIOM;
    else
        table->row += steps;
}

static bool press_block(struct ui *ui, const struct mouse *mouse, struct error *error)
{
    struct form_view *view = view_of(ui);
    struct form_table *table = form_table_of(ui);
    table->row = FORM_ROW_STRIP;
    table->entry = form_strip_entry_at(&view->strip, ui, mouse->x);
    if (mouse->button == MOUSE_RIGHT)
        return form_loop(ui, error);
    if (mouse->twice)
        return form_choose(ui, error);
    struct rect block = form_strip_block(&view->strip, ui, table->entry);
    view->drag = mouse->y > block.y ? DRAG_LENGTH : DRAG_ORDER;
    view->grab_x = mouse->x;
    view->grab_bars = form_cursor_span(ui).score->patch->scene.bars;
    view->grab_width = max_int(block.width, 1);
    return true;
}

static bool press_column(struct ui *ui, const struct column *column, const struct mouse *mouse,
                         struct error *error)
{
    int item = list_item_at(&column->rows, mouse->x, mouse->y), row = column->first_row + item;
    if (item < 0)
        return true;
    form_table_of(ui)->row = row;
    enum track tracks[TRACK_COUNT];
    int x = mouse->x - column->rows.area.x - column->label_width - 1;
    if (row == FORM_ROW_PLAYS && x >= 0 && x / TRACK_WIDTH < form_field_tracks(ui, tracks))
        return form_field_toggle_track(ui, tracks[x / TRACK_WIDTH], error);
    return !mouse->twice || form_field_ask(ui, row, error);
}

static bool press(struct ui *ui, const struct mouse *mouse, struct error *error)
{
    struct form_view *view = view_of(ui);
    struct rect blocks = form_length(ui) > 0 ? view->strip.blocks : (struct rect){0};
    view->drag = DRAG_NONE;
    view->has_dragged = false;
    if (rect_holds(blocks, mouse->x, mouse->y))
        return press_block(ui, mouse, error);
    /* The first click on the strip alone has opened the box, whose edge is now where that was. */
    if (blocks.width > 0 && mouse->twice && mouse->y == blocks.y - 1)
        return form_choose(ui, error);
    if (blocks.width > 0 && rect_holds(view->strip.ruler, mouse->x, mouse->y))
        player_seek(ui->player, form_strip_position_at(&view->strip, ui, mouse->x));
    else if (blocks.width > 0 && mouse->y == blocks.y && mouse->x < blocks.x)
        form_table_of(ui)->entry = view->strip.first - 1;
    else if (blocks.width > 0 && mouse->y == blocks.y)
        form_table_of(ui)->entry = view->strip.first + view->strip.count;
    return press_column(ui, &view->scene, mouse, error) &&
           press_column(ui, &view->form, mouse, error);
}

/* A length follows the drag. The order changes at the release, since that may ask a question. */
static bool drag(struct ui *ui, const struct mouse *mouse, struct error *error)
{
    struct form_view *view = view_of(ui);
    enum drag kind = view->drag;
    view->has_dragged |= mouse->kind == MOUSE_DRAG;
    view->drag = mouse->kind == MOUSE_DRAG ? kind : DRAG_NONE;
    if (kind == DRAG_NONE || !view->has_dragged || form_length(ui) == 0)
        return true;
    if (kind == DRAG_ORDER && mouse->kind == MOUSE_RELEASE)
        return form_move(
            ui, form_strip_entry_at(&view->strip, ui, mouse->x) - form_table_of(ui)->entry, error);
    int bars = view->grab_bars + (mouse->x - view->grab_x) * view->grab_bars / view->grab_width;
    return kind != DRAG_LENGTH ||
           form_field_nudge(ui, bars - form_cursor_span(ui).score->patch->scene.bars, error);
}

static bool is_over_cursor(const struct ui *ui, const struct column *column,
                           const struct mouse *mouse)
{
    int item = list_item_at(&column->rows, mouse->x, mouse->y);
    return item >= 0 && column->first_row + item == form_table_of(ui)->row;
}

static void mouse_form(struct ui *ui, const struct mouse *mouse)
{
    const struct form_view *view = view_of(ui);
    struct error error;
    bool good = true;
    if (!mouse_wheel(mouse))
        good = (mouse->kind == MOUSE_PRESS ? press : drag)(ui, mouse, &error);
    else if (is_over_cursor(ui, &view->scene, mouse) || is_over_cursor(ui, &view->form, mouse))
        form_field_nudge(ui, -mouse_wheel(mouse), NULL);
    else
        move_form(ui, mouse->y <= view->strip.ruler.y ? STRIDE_COLUMN : STRIDE_ROW,
                  mouse_wheel(mouse));
    if (!good)
        notice_show(ui, NOTICE_ERROR, "%s", error.text);
}

static const char *hints_form(struct ui *ui)
{
    if (form_table_of(ui)->row == FORM_ROW_STRIP)
        return NULL;
    return "Space play  Tab pane  Enter edit  +- nudge  x drop  Up/Down row  ? help";
}

const struct pane form_pane = {
    .name = "form",
    .title = "Form",
    .about =
        "The piece, as scenes from left to right; ▲ is the playhead. A scene is the patch with "
        "some values of its own (◆), and it is the same wherever its letter returns. Enter "
        "on the strip chooses one: the other panes then edit that scene, until Enter or C "
        "goes back to the whole patch. Down leads to the scene's fields, and to the axiom and "
        "rules that make the order. With the mouse, drag a scene's name to move it and its "
        "length to resize it, double-click to choose it, right-click to loop it, and click "
        "the ruler to seek.",
    .open = open_form,
    .close = close_form,
    .draw = draw_form,
    .move = move_form,
    .mouse = mouse_form,
    .hints = hints_form,
};
