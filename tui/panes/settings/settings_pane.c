/* The settings pane: one section of the patch at a time, beside plots of its instrument. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/scalar.h"
#include "base/text.h"
#include "patch/sound.h"
#include "synth/ignored.h"
#include "tui/commands/action.h"
#include "tui/panes/common/pane_draw.h"
#include "tui/panes/common/pane_input.h"
#include "tui/panes/settings/instrument_view.h"
#include "tui/panes/settings/settings_edits.h"
#include "tui/panes/settings/settings_table.h"
#include "tui/panes/settings/slider.h"
#include "tui/panes/settings/sound_edits.h"
#include "tui/ui/line_editor.h"
#include "tui/ui/scene_marks.h"

enum { NAME_WIDTH = 21, VALUE_WIDTH = 13, SLIDER_MIN = 8, PLOTS_MIN = 16 };

struct settings_view {
    struct rect *tabs; /* one for each section, as last drawn */
    struct instrument_view plots;
    struct rect rails[SETTINGS_MAX]; /* by row of the section, for those in view */
    struct slider_grip grip;
};

static void open_settings(struct pane_state *state)
{
    struct settings_table *table = settings_table_new();
    struct settings_view *view = memory_new(1, sizeof *view);
    view->tabs = memory_new((size_t)table->section_count, sizeof *view->tabs);
    *state = (struct pane_state){table, view};
}

static void close_settings(struct pane_state *state)
{
    struct settings_view *view = state->view;
    instrument_view_free(&view->plots);
    free(view->tabs);
    free(view);
    settings_table_free(state->model);
}

static struct settings_view *view_of(const struct ui *ui)
{
    return ui->pane_states[PANE_SETTINGS].view;
}

HANDLER(section)
{
    struct settings_table *table = settings_table_of(ui);
    int steps;
    for (int i = 0; *argument && i < table->section_count; i++)
        if (text_starts_with(table->sections[i].name, argument)) {
            settings_table_go_to(table, table->sections[i].first);
            ui_focus(ui, PANE_SETTINGS);
            return true;
        }
    if (!action_integer(argument, 1, -SETTINGS_STEPS_MAX, SETTINGS_STEPS_MAX, &steps, NULL))
        return error_set(error, "there is no section '%s'", argument);
    settings_table_turn(table, steps);
    return true;
}

static bool any_track_plays(const struct patch *patch, enum instrument instrument)
{
    for (enum track track = 0; track < TRACK_COUNT; track++)
        if (track_has_notes(track) && track_instrument(patch, track) == instrument)
            return true;
    return false;
}

/* `patch` is the row's. The patch's own [piano] counts as heard if a sine hears it. */
static const char *why_row_is_ignored(const struct patch *patch, struct settings_row row)
{
    if (row.of_sound)
        return why_ignored(patch, row.setting, track_instrument(patch, row.track));
    bool by_sine = any_track_plays(patch, INSTRUMENT_SINE) &&
                   !why_ignored(patch, row.setting, INSTRUMENT_SINE);
    return by_sine ? NULL : why_ignored(patch, row.setting, INSTRUMENT_NONE);
}

static bool is_sounds_own(const struct ui *ui, struct settings_row row)
{
    const struct patch *sound = row.of_sound ? sound_of(ui->document->patch, row.track) : NULL;
    return sound && overlay_owns(sound, row.setting);
}

struct row_name {
    char text[48];
};

static struct row_name name_of(struct settings_row row)
{
    struct row_name name;
    snprintf(name.text, sizeof name.text, "%s%s%s", row.of_sound ? row.setting->section : "",
             row.of_sound ? "." : "", row.setting->key);
    return name;
}

/* Returns what is left of the area. */
static struct rect draw_marks(const struct ui *ui, struct rect area, struct settings_row row,
                              style ink)
{
    if (is_sounds_own(ui, row)) {
        area.width = draw_right(area, 0, ink | BOLD, "own") - 1;
        return area;
    }
    area.width = draw_right(area, 0, INK_WARNING, pane_binding_mark(ui, row.setting).text);
    struct scene_mark mark = scene_mark_of(ui, row.setting);
    if (*mark.text)
        area.width = draw_right(area, 0, INK_WARNING | BOLD, mark.text) - 1;
    return area;
}

/* Returns the rail of its slider, which may be empty. */
static struct rect draw_value(struct rect area, const struct setting *setting,
                              const struct patch *patch, style ink)
{
    struct rect rail = {0};
    if (slider_suits(setting) && area.width >= VALUE_WIDTH + SLIDER_MIN) {
        rail = rect_cut_right(&area, area.width - VALUE_WIDTH);
        slider_draw(rail, setting, patch, ink);
    }
    struct buffer text = {0};
    setting_format(setting, patch, 0, &text);
    bool changed = strcmp(buffer_text(&text), setting->default_text) != 0;
    int x = draw_fitted(area, 0, 0, text.length ? ink | (changed ? BOLD : 0) : INK_BORDER,
                        text.length ? text.bytes : "–");
    if (setting->unit && !text_same(buffer_text(&text), "off") &&
        x + draw_width(setting->unit) < area.width)
        draw_text(area, x + 1, 0, INK_DIM, setting->unit);
    buffer_free(&text);
    return rail;
}

static struct rect draw_setting(struct ui *ui, struct rect area, struct settings_row row,
                                int name_width, style ink)
{
    const struct patch *patch = settings_row_patch(ui, row);
    bool cursor = row.setting == settings_current(ui).setting;
    bool ignored = why_row_is_ignored(patch, row);
    style look = cursor && ui->focus == PANE_SETTINGS ? ink | INVERSE | BOLD
                 : ignored                            ? INK_DIM
                                                      : 0;
    struct rect name = rect_cut_left(&area, name_width + 2);
    draw_fill(name, look, ' ');
    draw_fitted(name, 1, 0, look, name_of(row).text);
    rect_cut_left(&area, 1);
    struct rect rail = {0};
    if (cursor && settings_is_editing(ui, row))
        line_editor_draw(ui, area);
    else
        rail =
            draw_value(draw_marks(ui, area, row, ink), row.setting, patch, ignored ? INK_DIM : ink);
    shared_release(patch);
    return rail;
}

static void draw_rows(struct ui *ui, struct rect area, style ink)
{
    struct settings_table *table = settings_table_of(ui);
    list_show(&table->rows, area, table->sections[table->section].count);
    int name_width = 0;
    for (int row = 0; row < table->rows.count; row++)
        name_width = max_int(name_width, draw_width(name_of(settings_table_at(table, row)).text));
    for (int y = 0; y < area.height && table->rows.top + y < table->rows.count; y++)
        view_of(ui)->rails[table->rows.top + y] =
            draw_setting(ui, rect_row(area, y), settings_table_at(table, table->rows.top + y),
                         min_int(name_width, NAME_WIDTH), ink);
}

static int tab_width(const struct settings_table *table, int section)
{
    return draw_width(table->sections[section].name) + 2;
}

/* As many as fit, with the open one near the middle. */
static void draw_tabs(const struct settings_table *table, struct rect *tabs, struct rect row,
                      style ink)
{
    int first = table->section, end = first + 1, room = row.width - 2 - tab_width(table, first);
    for (int turn = 0; turn < 2 * table->section_count; turn++) {
        int next = turn % 2 ? first - 1 : end;
        if (next < 0 || next >= table->section_count || tab_width(table, next) > room)
            continue;
        room -= tab_width(table, next);
        first = min_int(first, next);
        end = max_int(end, next + 1);
    }
    draw_text(rect_cut_left(&row, first > 0), 0, 0, INK_DIM, "‹");
    for (int i = 0; i < table->section_count; i++) {
        tabs[i] = rect_cut_left(&row, i >= first && i < end ? tab_width(table, i) : 0);
        draw_text(tabs[i], 1, 0, i == table->section ? ink | BOLD | UNDERLINE : INK_DIM,
                  table->sections[i].name);
    }
    if (end < table->section_count)
        draw_code(row, 0, 0, INK_DIM, U'›');
}

/* Adds nothing unless the setting has a scene's mark. */
static void describe_mark(const struct ui *ui, const struct setting *setting, struct buffer *out)
{
    if (!*scene_mark_of(ui, setting).text)
        return;
    if (document_scene(ui->document) == NO_SCENE) {
        const struct patch *scene = scene_marks_playing(ui);
        buffer_printf(out, "%s has its own", scene->origin.heading);
        return;
    }
    buffer_printf(out, "%s's own; x drops it for ", ui->document->chosen.text);
    setting_format(setting, ui->document->whole, 0, out);
}

static void describe_range(const struct setting *setting, struct buffer *out)
{
    if (slider_suits(setting))
        buffer_printf(out, "%g to %g, ", setting->min, setting->max);
    if (*setting->default_text)
        buffer_printf(out, "default %s", setting->default_text);
}

static void draw_help(const struct ui *ui, struct settings_row row, struct rect area,
                      struct rect box)
{
    const struct patch *patch = settings_row_patch(ui, row);
    const char *why = why_row_is_ignored(patch, row);
    shared_release(patch);
    draw_wrapped(area, 0, INK_DIM, row.setting->help);
    struct buffer text = {0};
    if (!is_sounds_own(ui, row))
        describe_mark(ui, row.setting, &text);
    if (why && !text.length)
        buffer_printf(&text, "not heard: %s", why);
    style look = text.length ? INK_WARNING : INK_DIM;
    if (!text.length && row.of_sound && sound_edit_makes_one(ui, row.track))
        buffer_printf(&text, "an edit gives %s its own sound", track_names[row.track]);
    if (!text.length)
        describe_range(row.setting, &text);
    draw_box_footnote(box, look, buffer_text(&text));
    buffer_free(&text);
}

static void add_tracks(const struct patch *patch, unsigned tracks, struct buffer *out)
{
    const char *link = "";
    for (enum track track = 0; track < TRACK_COUNT; track++)
        if (tracks >> track & 1 && patch_uses_track(patch, track)) {
            buffer_printf(out, "%s%s", link, track_names[track]);
            link = ", ";
        }
    buffer_add_text(out, *link ? "" : "no track");
}

/* Says whose settings an instrument's are; nothing for other rows. */
static void describe_owner(const struct patch *patch, struct settings_row row, struct buffer *out)
{
    const struct patch *sound = row.of_sound ? sound_of(patch, row.track) : NULL;
    if (sound) {
        buffer_printf(out, "[%s] on ", sound->origin.heading);
        add_tracks(patch, sound_players(patch, sound_name(sound)) | 1U << row.track, out);
    } else if (row.of_sound) {
        buffer_printf(out, "%s plays the patch's [%s]", track_names[row.track],
                      row.setting->section);
    } else if (sound_may_own(row.setting)) {
        unsigned tracks = 0;
        for (enum track track = 0; track < TRACK_COUNT; track++) {
            enum instrument played =
                track_has_notes(track) ? track_instrument(patch, track) : INSTRUMENT_MICRO;
            if (text_same(instrument_section(played), row.setting->section) &&
                !(sound_of(patch, track) && overlay_owns(sound_of(patch, track), row.setting)))
                tracks |= 1U << track;
        }
        buffer_add_text(out, "for ");
        add_tracks(patch, tracks, out);
    }
}

/* An instrument's own section plots the patch's settings, which are those that the texture has. */
static struct sound_settings sound_to_plot(const struct ui *ui, enum track track)
{
    const struct synth_settings *synth = &ui->document->piece->synth;
    int scene = document_scene(ui->document);
    const struct mix_settings *mix =
        scene != NO_SCENE && synth->scenes[scene].patch ? &synth->scenes[scene] : &synth->whole;
    struct settings_row row = settings_current(ui);
    return mix->tracks[!row.of_sound && sound_may_own(row.setting) ? TRACK_TEXTURE : track];
}

static void draw_settings(struct ui *ui, struct rect area)
{
    struct settings_table *table = settings_table_of(ui);
    const char *section = settings_section_name(ui);
    enum instrument instrument;
    enum track track = settings_track(ui->document->patch, section, &instrument);
    style ink = text_same(section, track_names[track]) ? track_ink(track) : INK_ACCENT;

    struct rect inside = pane_draw_box(ui, PANE_SETTINGS, area);
    struct buffer owner = {0};
    describe_owner(ui->document->patch, settings_current(ui), &owner);
    draw_box_caption(area, pane_title(ui, PANE_SETTINGS).text, ink | BOLD, buffer_text(&owner));
    buffer_free(&owner);
    draw_tabs(table, view_of(ui)->tabs, rect_cut_top(&inside, inside.height > 1), ink);
    rect_cut_top(&inside, inside.height > 14);
    int help_rows = inside.height < 6 ? 0 : inside.width < 76 ? 2 : 1;
    draw_help(ui, settings_current(ui), rect_inset(rect_cut_bottom(&inside, help_rows), 1, 0),
              area);
    int plots = inside.width * 3 / 8;
    struct rect side = rect_cut_right(&inside, plots >= PLOTS_MIN ? plots : 0);
    instrument_view_draw(&view_of(ui)->plots, rect_inset(side, 1, 0), sound_to_plot(ui, track),
                         instrument, track_ink(track));
    draw_rows(ui, rect_part(inside, 0, 0, inside.width - 1, inside.height), ink);
    list_draw_scrollbar(&table->rows, area.x, INK_DIM);
}

static void move_settings(struct ui *ui, enum stride stride, int steps)
{
    struct settings_table *table = settings_table_of(ui);
    int index = table->sections[table->section].first + table->rows.cursor;
    if (stride == STRIDE_COLUMN)
        settings_table_turn(table, steps);
    else
        settings_table_go_to(table,
                             index + pane_stride_rows(stride, steps, table->rows.area.height));
}

/* A knob moves the patch's setting, which a sound's own would hide. */
static bool name_target(struct ui *ui, struct buffer *out)
{
    struct settings_row row = settings_current(ui);
    buffer_printf(out, "%s.%s", row.setting->section, row.setting->key);
    return !is_sounds_own(ui, row);
}

static bool key_settings(struct ui *ui, key_code key)
{
    struct number_start start = pane_start_number(ui, key);
    if (*start.text)
        settings_edit_value(ui, settings_current(ui), start.text);
    return *start.text;
}

static void mouse_settings(struct ui *ui, const struct mouse *mouse)
{
    struct settings_table *table = settings_table_of(ui);
    int row = list_item_at(&table->rows, mouse->x, mouse->y);
    struct settings_view *view = view_of(ui);
    slider_follow(ui, &view->grip, mouse);
    if (mouse_wheel(mouse) && row == table->rows.cursor && ui->focus == PANE_SETTINGS)
        settings_nudge(ui, settings_current(ui), -mouse_wheel(mouse));
    else if (mouse_wheel(mouse))
        move_settings(ui, STRIDE_ROW, mouse_wheel(mouse));
    if (mouse->kind != MOUSE_PRESS)
        return;
    for (int i = 0; i < table->section_count; i++)
        if (rect_holds(view->tabs[i], mouse->x, mouse->y))
            settings_table_go_to(table, table->sections[i].first);
    if (row < 0)
        return;
    table->rows.cursor = row;
    if (mouse->twice)
        settings_edit_value(ui, settings_current(ui), NULL);
    else if (rect_holds(view->rails[row], mouse->x, mouse->y) &&
             slider_suits(settings_current(ui).setting))
        slider_grab(ui, &view->grip, settings_current(ui), view->rails[row], mouse);
}

const struct pane settings_pane = {
    .name = "settings",
    .title = "Settings",
    .about =
        "Every setting of the patch, heard as you change it. Left and Right go through the "
        "sections. A value that is not the default is bold, and cc74 means that a controller "
        "is bound to it. A dim one is not heard as things stand. A track's section ends with its "
        "sound: an edit there changes no other track, unless that plays the same named sound, "
        "while [piano] and the like are for all. The plots show the partials and the envelope of "
        "the instrument that "
        "the section is about. The wheel nudges the value under the cursor, and a slider follows a "
        "click or a drag.",
    .open = open_settings,
    .close = close_settings,
    .draw = draw_settings,
    .move = move_settings,
    .key = key_settings,
    .mouse = mouse_settings,
    .target = name_target,
};
