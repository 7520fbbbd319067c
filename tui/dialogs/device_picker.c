/* The dialog that picks the sound card and the MIDI ports. */
#include <string.h>

#include "base/memory.h"
#include "base/text.h"
#include "io/devices/midi_port.h"
#include "tui/commands/live_config.h"
#include "tui/ui/dialog.h"
#include "tui/ui/notice.h"
#include "tui/widgets/panel.h"

#define LIT_SECONDS 0.15

enum { WIDTH = 68, ROWS_MAX = PORTS_MAX + TRACK_COUNT + 20, VALUE_COLUMN = 14 };

enum device_row_kind { ROW_HEADING, ROW_PORT, ROW_TRACK, ROW_SETTING };

struct device_row {
    enum device_row_kind kind;
    const char *label;
    const struct setting *setting; /* of the config, or of the patch for a track */
    const char *value;             /* what picking a port's row sets */
    const struct port_info *port;  /* or NULL */
    enum track track;
};

struct device_picker {
    struct list list;
    struct port_info ports[PORTS_MAX];
    double lit_until[PORTS_MAX];
    size_t port_count;
    struct device_row rows[ROWS_MAX];
    int row_count;
};

static void add_row(struct device_picker *picker, struct device_row row)
{
    picker->rows[picker->row_count++] = row;
}

static void add_section(struct device_picker *picker, const char *heading, enum port_kind kind,
                        const char *name)
{
    const struct setting *setting = schema_find(&config_schema, name, NULL);
    add_row(picker, (struct device_row){.kind = ROW_HEADING, .label = heading});
    struct device_row row = {
        .kind = ROW_PORT, .setting = setting, .label = "none", .value = "none"};
    add_row(picker, row);
    if (kind == PORT_AUDIO)
        add_row(picker, (struct device_row){.kind = ROW_PORT,
                                            .setting = setting,
                                            .label = "the system's choice",
                                            .value = ""});
    for (row.port = picker->ports; row.port < picker->ports + picker->port_count; row.port++) {
        row.label = row.value = row.port->name;
        if (row.port->kind == kind)
            add_row(picker, row);
    }
}

static void read_ports(struct ui *ui, struct device_picker *picker)
{
    struct port_info ports[PORTS_MAX];
    size_t count = player_list_ports(ui->player, ports);
    for (size_t i = 0; i < count; i++) {
        if (count == picker->port_count && ports[i].activity != picker->ports[i].activity)
            picker->lit_until[i] = ui->now + LIT_SECONDS;
        picker->ports[i] = ports[i];
    }
    picker->port_count = count;
}

static void refresh(struct ui *ui, struct device_picker *picker)
{
    read_ports(ui, picker);
    picker->row_count = 0;
    add_section(picker, "Sound", PORT_AUDIO, "audio.device");
    add_section(picker, "MIDI in", PORT_MIDI_IN, "midi.in");
    add_section(picker, "MIDI out", PORT_MIDI_OUT, "midi.out");
    add_row(picker, (struct device_row){.kind = ROW_HEADING,
                                        .label = "MIDI out of each track, in the patch"});
    for (enum track track = 0; track < TRACK_COUNT; track++)
        if (track_has_notes(track) && patch_uses_track(ui->document->patch, track))
            add_row(picker, (struct device_row){
                                .kind = ROW_TRACK, .label = track_names[track], .track = track});
    add_row(picker, (struct device_row){.kind = ROW_HEADING, .label = "Options"});
    static const char *const options[][2] = {{"MIDI offset", "midi.offset"},
                                             {"virtual ports", "midi.virtual"},
                                             {"buffer", "audio.buffer"}};
    for (size_t i = 0; i < COUNT_OF(options); i++)
        add_row(picker,
                (struct device_row){.kind = ROW_SETTING,
                                    .label = options[i][0],
                                    .setting = schema_find(&config_schema, options[i][1], NULL)});
    list_resize(&picker->list, picker->row_count);
}

/* Moves the cursor off a heading, in the direction that it was going. */
static void leave_heading(struct device_picker *picker, int came_from)
{
    struct list *list = &picker->list;
    if (picker->rows[list->cursor].kind == ROW_HEADING)
        list_move(list, list->cursor > 0 && list->cursor < came_from ? -1 : 1);
}

static bool is_input(const struct device_row *row)
{
    return row->kind == ROW_PORT && setting_repeats(row->setting);
}

static bool is_picked(const struct ui *ui, const struct device_row *row)
{
    const struct config *config = ui->config;
    const struct port_info *port = row->port;
    if (strcmp(row->setting->section, "audio") == 0)
        return port ? *config->audio.device && (port->open || port->missing)
                    : text_same(config->audio.device, row->value);
    if (port)
        return *port->asked;
    const char *wanted = !is_input(row)              ? config->midi.out
                         : config->midi.in.count > 0 ? config->midi.in.at[0].text
                                                     : "";
    return *wanted ? device_is_none(wanted) : !config->midi.virtual_ports;
}

/* Each input is switched on and off by itself. */
static void toggle_input(const struct device_row *row, struct config *config)
{
    port_name_list *names = &config->midi.in;
    size_t before = names->count;
    for (size_t i = before; i-- > 0;)
        if (text_same(names->at[i].text, row->port->name) ||
            text_same(names->at[i].text, row->port->asked))
            LIST_SPLICE(*names, i, 1, NULL, 0);
    if (names->count == before)
        setting_parse(row->setting, config, row->port->name, NULL);
}

/* Cycles a track's port through the default, none, and each output. */
static void step_track(struct ui *ui, const struct device_picker *picker, enum track track,
                       int step)
{
    const char *names[PORTS_MAX + 2] = {"", "none"},
                                  *port = ui->document->patch->tracks[track].port;
    int count = 2, present = 0;
    for (size_t i = 0; i < picker->port_count; i++)
        if (picker->ports[i].kind == PORT_MIDI_OUT && !picker->ports[i].missing)
            names[count++] = picker->ports[i].name;
    for (int i = count; *port && i-- > 0;)
        if (text_same(names[i], port))
            present = i;
    struct patch *patch = document_begin(ui->document);
    setting_replace_text(&patch->tracks[track].port, names[(present + count + step) % count]);
    document_nudge(ui->document, patch, "%s.port", track_names[track]);
}

/* A `step` of 0 is Enter. */
static void change(struct ui *ui, const struct device_picker *picker, int step)
{
    const struct device_row *row = &picker->rows[picker->list.cursor];
    if (row->kind == ROW_TRACK) {
        step_track(ui, picker, row->track, step ? step : 1);
        return;
    }
    if (row->kind == ROW_HEADING || (row->kind == ROW_PORT && step))
        return;
    if (is_input(row) && ui->config->midi.virtual_ports &&
        text_same(row->value, MIDI_VIRTUAL_NAME) && is_picked(ui, row)) {
        notice_show(ui, NOTICE_INFO, "it goes off with the virtual ports, or with none");
        return;
    }
    struct config *config = config_copy(ui->config);
    if (is_input(row) && row->port)
        toggle_input(row, config);
    else if (row->kind == ROW_PORT)
        setting_parse(row->setting, config, row->value, NULL);
    else if (step || !row->setting->choices)
        setting_nudge(row->setting, config, step ? step : 1);
    else
        setting_set_number(row->setting, config, 1 - setting_number(row->setting, config));
    live_config_apply(ui, config);
}

static bool take_key(struct ui *ui, void *state, key_code key)
{
    struct device_picker *picker = state;
    int came_from = picker->list.cursor;
    struct error error;
    if (key == K_ENTER || key_sideways(key)) {
        change(ui, picker, key_sideways(key));
    } else if (key == 'r') {
        player_rescan(ui->player);
        notice_show(ui, NOTICE_INFO, "looking for devices again");
    } else if (key == 'w') {
        if (!live_config_write(ui, CONFIG_CHANGES_AND_DEVICES, &error))
            notice_show(ui, NOTICE_ERROR, "%s", error.text);
    } else if (!list_key(&picker->list, key)) {
        return false;
    }
    leave_heading(picker, came_from);
    return true;
}

static void take_mouse(struct ui *ui, void *state, const struct mouse *mouse)
{
    struct device_picker *picker = state;
    int came_from = picker->list.cursor;
    if (list_mouse(&picker->list, mouse))
        change(ui, picker, 0);
    leave_heading(picker, came_from);
}

static void draw_port(struct ui *ui, const struct device_picker *picker,
                      const struct device_row *row, struct rect area, style look)
{
    const struct port_info *port = row->port;
    bool picked = is_picked(ui, row);
    if (port && (port->open || port->missing || port->busy)) {
        bool lit = ui->now < picker->lit_until[port - picker->ports];
        struct rect state = rect_cut_right(&area, 10);
        const char *word = port->open   ? (lit ? "● open " : "open ")
                           : port->busy ? "busy "
                                        : "missing ";
        draw_right(state, 0, look ? look : port->open ? INK_GOOD : INK_WARNING, word);
    }
    draw_text(area, 1, 0, look ? look : picked ? INK_ACCENT : INK_DIM, picked ? "●" : "○");
    draw_fitted(area, 3, 0, look ? look : picked ? BOLD : INK_TEXT, row->label);
}

static void draw_value(const struct ui *ui, const struct device_row *row, struct rect area,
                       style look)
{
    struct buffer value = {0};
    if (row->kind == ROW_TRACK) {
        const struct track_settings *track = &ui->document->patch->tracks[row->track];
        buffer_printf(&value, "%s, channel %d", *track->port ? track->port : "as above",
                      track->channel);
    } else {
        setting_format(row->setting, ui->config, 0, &value);
        buffer_printf(&value, " %s", row->setting->unit ? row->setting->unit : "");
    }
    if (look)
        draw_right(rect_cut_right(&area, 5), 0, look, "← → ");
    style ink = row->kind == ROW_TRACK ? track_ink(row->track) : INK_DIM;
    draw_text(area, 1, 0, look ? look : ink, row->label);
    draw_fitted(area, VALUE_COLUMN + 2, 0, look, buffer_text(&value));
    buffer_free(&value);
}

static void draw(struct ui *ui, void *state, struct rect room)
{
    struct device_picker *picker = state;
    struct list *list = &picker->list;
    refresh(ui, picker);
    leave_heading(picker, 0);
    struct panel panel = panel_draw(room, "Devices", WIDTH, picker->row_count);
    list_show(list, panel.inside, picker->row_count);
    for (int y = 0; y < panel.inside.height; y++) {
        const struct device_row *row = &picker->rows[list->top + y];
        struct rect area = rect_row(panel.inside, y);
        style look = panel_draw_row(area, list->top + y == list->cursor, INK_TEXT);
        if (row->kind == ROW_HEADING)
            panel_draw_heading(area, 0, row->label);
        else if (row->kind == ROW_PORT)
            draw_port(ui, picker, row, area, look);
        else
            draw_value(ui, row, area, look);
    }
    panel_draw_scrollbar(&panel, list);
    if (picker->port_count == 0)
        draw_box_footnote(panel.box, INK_WARNING, "no sound card or MIDI port was found");
    /* MIDI traffic causes no notification, so the activity lights need redraws of their own. */
    for (size_t i = 0; i < picker->port_count; i++)
        if (picker->ports[i].open && picker->ports[i].kind != PORT_AUDIO)
            ui_animate(ui);
}

static const char *hints(struct ui *ui, void *state)
{
    (void)ui;
    const struct device_picker *picker = state;
    const struct device_row *row = &picker->rows[picker->list.cursor];
    if (is_input(row) && row->port)
        return "Enter on/off  r rescan  w write to the config  Space play  Esc close";
    return row->kind == ROW_PORT
               ? "Enter pick  r rescan  w write to the config  Space play  Esc close"
               : "Left/Right change  r rescan  w write to the config  Space play  Esc close";
}

HANDLER(devices)
{
    static const struct dialog dialog = {
        .draw = draw, .key = take_key, .hints = hints, .mouse = take_mouse, .close = dialog_free};
    struct device_picker *picker = memory_new(1, sizeof *picker);
    refresh(ui, picker);
    leave_heading(picker, 0);
    dialog_open(ui, &dialog, picker);
    return true;
}
