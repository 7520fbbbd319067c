#include "tui/panes/settings/instrument_list.h"

#include "base/memory.h"
#include "base/text.h"
#include "patch/sound.h"
#include "tui/commands/action.h"
#include "tui/panes/settings/settings_edits.h"
#include "tui/panes/settings/settings_table.h"
#include "tui/ui/dialog.h"
#include "tui/ui/notice.h"
#include "tui/ui/publisher.h"
#include "tui/widgets/panel.h"

enum { WIDTH = 56, NAME_WIDTH = 18 };

struct instrument_list {
    enum track track;
    struct list rows;
};

static const char *name_at_cursor(const struct ui *ui, struct instrument_list *list)
{
    list_resize(&list->rows, sound_choice_count(ui->document->patch));
    return sound_choice(ui->document->patch, list->rows.cursor);
}

/* It is put into every scene, so that it is heard wherever the playhead is. */
static void try_out(struct ui *ui, struct instrument_list *list)
{
    const struct setting *setting = instrument_setting(list->track);
    struct patch *patch = document_begin_whole(ui->document);
    setting_parse(setting, patch, name_at_cursor(ui, list), NULL);
    for (size_t i = 0; i < overlay_count(patch); i++) {
        struct patch *overlay = patch_copy(patch->overlays->at[i]);
        overlay_drop(overlay, setting);
        overlay_put(patch, overlay);
    }
    struct problems problems = {0};
    const struct piece *piece =
        piece_new(patch, ui->document->song, ui->document->piece, &problems);
    publisher_audition(ui, piece);
    if (piece)
        settings_play_note(ui, list->track, track_instrument(patch, list->track));
    for (size_t i = problems.count; i-- > 0;)
        if (problems.at[i].severity == SEVERITY_ERROR)
            notice_show(ui, NOTICE_ERROR, "%s", problems.at[i].message);
    problems_free(&problems);
    shared_release(piece);
    shared_release(patch);
}

static void keep(struct ui *ui, struct instrument_list *list)
{
    struct patch *patch = document_begin(ui->document);
    struct error error;
    setting_parse(instrument_setting(list->track), patch, name_at_cursor(ui, list), NULL);
    if (!document_accepts(ui->document, patch, &error)) {
        notice_show(ui, NOTICE_ERROR, "%s", error.text);
        shared_release(patch);
        return;
    }
    document_commit(ui->document, patch, "%s.instrument", track_names[list->track]);
    dialog_close(ui);
}

static void delete_sound(struct ui *ui, struct instrument_list *list)
{
    const char *name = name_at_cursor(ui, list);
    struct heading heading = sound_heading(name);
    if (!overlay_find(ui->document->whole, heading.text)) {
        notice_show(ui, NOTICE_ERROR, "%s is built in; only a sound can be deleted", name);
    } else if (sound_players(ui->document->whole, name)) {
        notice_show(ui, NOTICE_ERROR, "a track still plays %s", name);
    } else {
        struct patch *patch = document_begin_whole(ui->document);
        overlay_remove(patch, heading.text);
        document_commit(ui->document, patch, "deleting %s", heading.text);
        try_out(ui, list);
    }
}

static void describe(const struct patch *patch, int index, struct buffer *out)
{
    const char *name = sound_choice(patch, index);
    const struct patch *sound = overlay_find(patch, sound_heading(name).text);
    unsigned tracks = sound ? sound_players(patch, name) : 0;
    if (sound)
        buffer_printf(out, "a %s sound", instrument_names[sound_instrument(patch, sound)]);
    else if (index == INSTRUMENT_NONE)
        buffer_add_text(out, "MIDI only");
    const char *link = out->length ? "; on " : "on ";
    for (enum track track = 0; track < TRACK_COUNT; track++) {
        if (!track_has_notes(track) || !patch_uses_track(patch, track) ||
            !(tracks >> track & 1 || sound_chosen(patch, track) == index))
            continue;
        buffer_printf(out, "%s%s", link, track_names[track]);
        link = ", ";
    }
}

static void draw(struct ui *ui, void *state, struct rect room)
{
    struct instrument_list *list = state;
    const struct patch *patch = ui->document->patch;
    int count = sound_choice_count(patch);
    struct panel panel = panel_draw(room, "Instruments", WIDTH, count);
    struct buffer text = {0};
    buffer_printf(&text, "for %s%s%s", track_names[list->track],
                  *patch->origin.heading ? " in " : "", patch->origin.heading);
    draw_box_caption(panel.box, "Instruments", track_ink(list->track) | BOLD, text.bytes);
    list_show(&list->rows, panel.inside, count);
    for (int y = 0, index = list->rows.top; y < panel.inside.height && index < count;
         y++, index++) {
        struct rect row = rect_row(panel.inside, y);
        bool at_cursor = index == list->rows.cursor;
        style look =
            panel_draw_row(row, at_cursor, index == sound_chosen(patch, list->track) ? BOLD : 0);
        draw_fitted(rect_cut_left(&row, NAME_WIDTH), 1, 0, look, sound_choice(patch, index));
        buffer_cut(&text, 0);
        describe(patch, index, &text);
        draw_fitted(row, 1, 0, at_cursor ? look : INK_DIM, buffer_text(&text));
    }
    panel_draw_scrollbar(&panel, &list->rows);
    buffer_free(&text);
}

static bool take_key(struct ui *ui, void *state, key_code key)
{
    struct instrument_list *list = state;
    if (key == K_ENTER)
        keep(ui, list);
    else if (key == 'x')
        delete_sound(ui, list);
    else if (key == 'a' || list_key(&list->rows, key))
        try_out(ui, list);
    else
        return false;
    return true;
}

static void take_mouse(struct ui *ui, void *state, const struct mouse *mouse)
{
    struct instrument_list *list = state;
    int before = list->rows.cursor;
    if (list_mouse(&list->rows, mouse))
        keep(ui, list);
    else if (list->rows.cursor != before)
        try_out(ui, list);
}

static const char *hints(struct ui *ui, void *state)
{
    (void)ui;
    (void)state;
    return "↑↓ try  a again  Enter keep  x delete  Space play  Esc cancel";
}

static void close_list(struct ui *ui, void *state)
{
    publisher_audition(ui, NULL);
    dialog_free(ui, state);
}

static const struct dialog instrument_dialog = {draw, take_key, hints, take_mouse, close_list};

/* The one that is named, or else the one that the settings pane is about. */
static bool find_track(const struct ui *ui, const char *name, enum track *track,
                       struct error *error)
{
    enum instrument instrument;
    *track =
        *name ? 0 : settings_track(ui->document->patch, settings_section_name(ui), &instrument);
    while (*name && *track < TRACK_COUNT && !text_starts_with(track_names[*track], name))
        ++*track;
    if (*track == TRACK_COUNT)
        return error_set(error, "there is no track '%s'", name);
    return track_has_notes(*track) ||
           error_set(error, "the texture has no instrument; [micro] shapes its pulses");
}

void instrument_list_open(struct ui *ui, enum track track)
{
    struct instrument_list *list = memory_new(1, sizeof *list);
    list->track = track;
    list_resize(&list->rows, sound_choice_count(ui->document->patch));
    list->rows.cursor = sound_chosen(ui->document->patch, track);
    dialog_open(ui, &instrument_dialog, list);
}

HANDLER(instruments)
{
    enum track track;
    if (!find_track(ui, argument, &track, error))
        return false;
    instrument_list_open(ui, track);
    return true;
}

HANDLER(sound)
{
    enum track track;
    if (!find_track(ui, argument, &track, error))
        return false;
    settings_table_go_to_sound(settings_table_of(ui), track);
    ui_focus(ui, PANE_SETTINGS);
    if (!settings_current(ui).of_sound)
        notice_show(ui, NOTICE_INFO, "%s has no settings; tone and send shape it",
                    instrument_names[track_instrument(ui->document->patch, track)]);
    return true;
}
