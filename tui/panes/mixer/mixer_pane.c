/* The mixer pane: a row for each track, with its switches, sliders, sound, port and meter. */
#include <stdlib.h>

#include "base/memory.h"
#include "base/scalar.h"
#include "base/text.h"
#include "tui/actions/mute.h"
#include "tui/panes/common/pane_draw.h"
#include "tui/panes/common/pane_input.h"
#include "tui/panes/mixer/mixer_edits.h"
#include "tui/panes/mixer/mixer_table.h"
#include "tui/panes/settings/settings_edits.h"
#include "tui/panes/settings/slider.h"
#include "tui/ui/notice.h"
#include "tui/ui/scene_marks.h"
#include "tui/widgets/level_meter.h"

/* A slider's cell has its figure, a column for a scene's mark, the rail and a gap. */
enum {
    NAME_WIDTH = 8,
    SWITCH_WIDTH = 2,
    FIGURE_WIDTH = 4,
    RAIL_MIN = 3,
    SLIDER_REST = FIGURE_WIDTH + 2
};

struct mixer_view {
    int edges[MIXER_COLUMNS + 1]; /* where each column starts, and then the meter; as last drawn */
    struct level_meter meters[TRACK_COUNT + 1];
    struct slider_grip grip;
};

static void open_mixer(struct pane_state *state)
{
    struct mixer_table *table = memory_new(1, sizeof *table);
    table->column = MIXER_LEVEL;
    *state = (struct pane_state){table, memory_new(1, sizeof(struct mixer_view))};
}

static void close_mixer(struct pane_state *state)
{
    free(state->model);
    free(state->view);
}

static struct mixer_view *view_of(const struct ui *ui)
{
    return ui->pane_states[PANE_MIXER].view;
}

/* A rail has an odd number of cells, so that it has a middle. */
static int slider_width(int rail)
{
    return SLIDER_REST + (rail < RAIL_MIN ? -1 : (rail - 1) | 1);
}

/* What the names, switches and figures leave is shared out in parts of 48, as at 80 columns. */
static void place_columns(struct mixer_view *view, int width)
{
    int spare = max_int(width - NAME_WIDTH - 2 * SWITCH_WIDTH - 3 * SLIDER_REST, 0);
    int widths[MIXER_COLUMNS] = {
        [MIXER_MUTE] = SWITCH_WIDTH + 1, /* for a scene's mark */
        [MIXER_SOLO] = SWITCH_WIDTH,
        [MIXER_LEVEL] = slider_width(spare * 11 / 48),
        [MIXER_PAN] = slider_width(spare * 7 / 48),
        [MIXER_SEND] = slider_width(spare * 5 / 48),
        [MIXER_SOUND] = clamp_int(spare * 11 / 48, 5, 18),
        [MIXER_PORT] = clamp_int(spare * 7 / 48, 5, 24),
    };
    view->edges[0] = NAME_WIDTH;
    for (int column = 0; column < MIXER_COLUMNS; column++)
        view->edges[column + 1] = view->edges[column] + widths[column];
}

/* It ends with the gap to the next, in which only a scene's mark may stand. */
static struct rect cell_area(const struct mixer_view *view, struct rect row, int column)
{
    return rect_part(row, view->edges[column], 0, view->edges[column + 1] - view->edges[column], 1);
}

static struct rect rail_area(struct rect cell)
{
    return rect_part(cell, FIGURE_WIDTH + 1, 0, cell.width - SLIDER_REST, 1);
}

static void add_figure(enum mixer_column column, double value, struct buffer *out)
{
    if (column == MIXER_LEVEL)
        buffer_printf(out, "%g", (value > -10 ? round(value * 10) / 10 : round(value)) + 0.0);
    else
        buffer_printf(out, "%g", round(value * 100) / 100 + 0.0);
    /* "-0.25" is one too wide. */
    if (out->length > FIGURE_WIDTH) {
        buffer_cut(out, 0);
        buffer_printf(out, "-.%02ld", lround(-100 * value));
    }
}

static void draw_mark(const struct ui *ui, struct rect cell, int x, const struct setting *setting)
{
    struct scene_mark mark = scene_mark_of(ui, setting);
    const char *text = mark.text;
    if (*text)
        draw_code(cell, x, 0, INK_WARNING | BOLD, text_next(&text));
}

/* A track with no port of its own sends to the usual one, which shows dimly. */
static void draw_name(const struct ui *ui, struct rect cell, const struct setting *setting,
                      style look, style faint)
{
    struct buffer text = {0};
    setting_format(setting, ui->document->patch, 0, &text);
    const char *usual = *ui->config->midi.out ? ui->config->midi.out : "–";
    int end = draw_fitted(rect_part(cell, 0, 0, cell.width - 1, 1), 0, 0,
                          text.length ? look : faint, text.length ? text.bytes : usual);
    draw_mark(ui, cell, end, setting);
    buffer_free(&text);
}

static void draw_fader(const struct ui *ui, struct rect cell, enum mixer_column column,
                       const struct setting *setting, style look, style ink)
{
    struct buffer text = {0};
    struct rect figure = rect_part(cell, 0, 0, FIGURE_WIDTH, 1);
    add_figure(column, setting_number(setting, ui->document->patch), &text);
    draw_fill(figure, look, ' ');
    draw_right(figure, 0, look, text.bytes);
    draw_mark(ui, cell, FIGURE_WIDTH, setting);
    slider_draw(rail_area(cell), setting, ui->document->patch, ink);
    buffer_free(&text);
}

/* One that is on is a capital, so that it shows without colours and under the cursor. */
static void draw_switch(struct rect cell, char letter, bool on, style ink, style cursor)
{
    draw_code(cell, 0, 0,
              (on       ? ink | BOLD
               : cursor ? INK_TEXT
                        : INK_DIM) |
                  cursor,
              on ? text_upper((uint32_t)letter) : (uint32_t)letter);
}

static void draw_cell(struct ui *ui, struct rect cell, enum track track, enum mixer_column column,
                      style ink, bool at_cursor)
{
    const struct setting *setting = mixer_setting(track, column);
    style cursor = at_cursor ? INVERSE | BOLD : 0;
    style look = (at_cursor || ink == INK_DIM ? ink : INK_TEXT) | cursor;
    if (column == MIXER_SOLO && track != MIXER_OUTPUT) {
        draw_switch(cell, 's', solo_track(ui) == track, INK_WARNING, cursor);
    } else if (!setting) {
        draw_code(cell, 0, 0, look, ' ');
    } else if (column == MIXER_MUTE) {
        draw_switch(cell, 'm', ui->document->patch->tracks[track].mute, INK_ERROR, cursor);
        draw_mark(ui, cell, 1, setting);
    } else if (slider_suits(setting)) {
        draw_fader(ui, cell, column, setting, look, ink);
    } else {
        draw_name(ui, cell, setting, look, at_cursor ? look : INK_DIM);
    }
}

static void draw_strip(struct ui *ui, struct rect row, int index)
{
    const struct mixer_table *table = mixer_table_of(ui);
    struct mixer_view *view = view_of(ui);
    const struct synth_meter *peaks = &ui->status.meter;
    enum track track = table->tracks[index];
    bool is_output = track == MIXER_OUTPUT;
    bool at_cursor = index == table->rows.cursor && ui->focus == PANE_MIXER;
    style ink = is_output                                 ? INK_ACCENT
                : ui->document->patch->tracks[track].mute ? INK_DIM
                                                          : track_ink(track);
    draw_text(row, 0, 0, ink | BOLD | (at_cursor ? UNDERLINE : 0),
              is_output ? "output" : track_names[track]);
    for (enum mixer_column column = 0; column < MIXER_COLUMNS; column++)
        draw_cell(ui, cell_area(view, row, (int)column), track, column, ink,
                  at_cursor && column == table->column);
    float peak = is_output ? fmaxf(peaks->peak[0], peaks->peak[1]) : peaks->tracks[track];
    if (level_meter_update(&view->meters[track], peak, ui->now))
        ui_animate(ui);
    level_meter_draw(&view->meters[track],
                     rect_part(row, view->edges[MIXER_COLUMNS], 0, row.width, 1));
}

static void draw_headings(const struct mixer_view *view, struct rect row)
{
    static const char *const headings[] = {"", "", "level", "pan", "send", "sound", "port"};
    for (int column = 0; column < MIXER_COLUMNS; column++) {
        int indent = column < MIXER_SOUND ? FIGURE_WIDTH - draw_width(headings[column]) : 0;
        draw_text(row, view->edges[column] + indent, 0, INK_DIM, headings[column]);
    }
    draw_text(row, view->edges[MIXER_COLUMNS], 0, INK_DIM, "meter");
}

static void draw_footnote(struct ui *ui, struct rect area)
{
    const struct setting *setting = mixer_current(ui);
    if (!setting)
        return;
    struct buffer text = {0};
    struct scene_mark mark = scene_mark_of(ui, setting);
    buffer_printf(&text, "%s.%s = ", setting->section, setting->key);
    size_t length = text.length;
    setting_format(setting, ui->document->patch, 0, &text);
    if (text.length == length)
        buffer_add_text(&text, "the usual one");
    if (setting->unit)
        buffer_printf(&text, " %s", setting->unit);
    buffer_printf(&text, "%s%s%s", *mark.text ? " " : "", mark.text,
                  pane_binding_mark(ui, setting).text);
    draw_box_footnote(area, INK_DIM, text.bytes);
    buffer_free(&text);
}

static void draw_mixer(struct ui *ui, struct rect area)
{
    struct mixer_table *table = mixer_table_of(ui);
    struct rect rows = pane_draw_box(ui, PANE_MIXER, area);
    rows = rect_inset(rows, rows.width > 80, 0);
    place_columns(view_of(ui), rows.width);
    draw_headings(view_of(ui), rect_cut_top(&rows, rows.height > 2));
    list_show(&table->rows, rows, table->rows.count);
    for (int y = 0; y < rows.height && table->rows.top + y < table->rows.count; y++)
        draw_strip(ui, rect_row(rows, y), table->rows.top + y);
    list_draw_scrollbar(&table->rows, area.x + area.width - 1, INK_DIM);
    draw_box_caption(area, ui->panes[PANE_MIXER]->title, INK_WARNING, ui->document->chosen.text);
    draw_footnote(ui, area);
}

static void move_mixer(struct ui *ui, enum stride stride, int steps)
{
    struct mixer_table *table = mixer_table_of(ui);
    if (stride == STRIDE_COLUMN)
        table->column =
            (enum mixer_column)clamp_int((int)table->column + steps, 0, MIXER_COLUMNS - 1);
    list_move(&table->rows, pane_stride_rows(stride, steps, table->rows.area.height));
}

static bool key_mixer(struct ui *ui, key_code key)
{
    const struct setting *setting = mixer_current(ui);
    struct number_start start = pane_start_number(ui, key);
    if (!*start.text || !setting || !slider_suits(setting))
        return false;
    settings_edit_value(ui, (struct settings_row){.setting = setting}, start.text);
    return true;
}

/* Puts the cursor on the cell under the mouse. False if there is none, though a row is taken. */
static bool point_at_cell(struct ui *ui, const struct mouse *mouse)
{
    struct mixer_table *table = mixer_table_of(ui);
    const int *edges = view_of(ui)->edges;
    int row = list_item_at(&table->rows, mouse->x, mouse->y), x = mouse->x - table->rows.area.x;
    if (row < 0)
        return false;
    table->rows.cursor = row;
    for (enum mixer_column column = 0; column < MIXER_COLUMNS; column++)
        if (x >= edges[column] && x < edges[column + 1]) {
            table->column = column;
            return true;
        }
    return false;
}

static bool press(struct ui *ui, const struct mouse *mouse, struct error *error)
{
    const struct mixer_table *table = mixer_table_of(ui);
    struct mixer_view *view = view_of(ui);
    struct settings_row row = {.setting = mixer_current(ui)};
    struct rect line = rect_row(table->rows.area, mouse->y - table->rows.area.y);
    struct rect rail = rail_area(cell_area(view, line, (int)table->column));
    if (row.setting && mouse->button == MOUSE_RIGHT)
        return settings_reset(ui, row, error);
    if (row.setting && slider_suits(row.setting) && rect_holds(rail, mouse->x, mouse->y)) {
        slider_grab(ui, &view->grip, row, rail, mouse);
        return true;
    }
    return !(mouse->twice || table->column <= MIXER_SOLO) || mixer_edit(ui, error);
}

static void mouse_mixer(struct ui *ui, const struct mouse *mouse)
{
    struct error error;
    bool good = true;
    slider_follow(ui, &view_of(ui)->grip, mouse);
    if (mouse_wheel(mouse) && point_at_cell(ui, mouse))
        good = mixer_nudge(ui, -mouse_wheel(mouse), &error);
    else if (mouse->kind == MOUSE_PRESS && point_at_cell(ui, mouse))
        good = press(ui, mouse, &error);
    if (!good)
        notice_show(ui, NOTICE_ERROR, "%s", error.text);
}

static bool name_target(struct ui *ui, struct buffer *out)
{
    const struct setting *setting = mixer_current(ui);
    if (setting)
        buffer_printf(out, "%s.%s", setting->section, setting->key);
    return setting;
}

const struct pane mixer_pane = {
    .name = "mixer",
    .title = "Mixer",
    .about = "A row for each track: mute and solo, which are capitals while they are on, the level "
             "in dB, the pan, the send to the reverb, the sound, the MIDI port and a meter of 48 "
             "dB. The last row is the output, with its balance and the reverb itself. ◆ marks a "
             "value of the chosen scene's own. Type a number to enter it, and press L to bind a "
             "knob to it. With the mouse, click or drag a slider, turn the wheel over it, or "
             "right-click for its default; double-click a sound or a port to change it.",
    .open = open_mixer,
    .close = close_mixer,
    .draw = draw_mixer,
    .move = move_mixer,
    .key = key_mixer,
    .mouse = mouse_mixer,
    .target = name_target,
    .track = mixer_track,
};
