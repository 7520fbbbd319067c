#include "tui/panes/settings/settings_edits.h"

#include "base/scalar.h"
#include "base/text.h"
#include "patch/sound.h"
#include "tui/actions/scene_choice.h"
#include "tui/commands/action.h"
#include "tui/commands/completers.h"
#include "tui/panes/settings/instrument_view.h"
#include "tui/panes/settings/settings_table.h"
#include "tui/panes/settings/sound_edits.h"
#include "tui/ui/line_editor.h"
#include "tui/ui/notice.h"

/* A copy to edit of the patch that has the row's value. */
static struct patch *begin_edit(const struct ui *ui, struct settings_row row)
{
    const struct patch *seen = settings_row_patch(ui, row);
    struct patch *patch = patch_copy(seen);
    shared_release(seen);
    return patch;
}

/* Takes over that copy, and returns the patch to commit, or NULL. */
static struct patch *end_edit(const struct ui *ui, struct settings_row row, struct patch *edited,
                              struct error *error)
{
    if (!row.of_sound)
        return edited;
    const struct patch *seen = settings_row_patch(ui, row);
    struct patch *patch = setting_equal(row.setting, seen, edited)
                              ? document_begin(ui->document)
                              : sound_edit(ui, row.track, row.setting, edited, error);
    shared_release(seen);
    shared_release(edited);
    return patch;
}

enum edit_kind { EDIT_TYPED, EDIT_NUDGED, EDIT_SLID };

/* Takes over `patch`, which is NULL after an error. A choice that is nudged may lack something,
 * such as a sample, since it may only be on the way to the next. */
static bool commit(struct ui *ui, struct settings_row row, struct patch *patch, enum edit_kind kind,
                   struct error *error)
{
    const struct setting *setting = row.setting;
    bool may_lack = kind == EDIT_NUDGED && setting->choices;
    if (!patch || !(may_lack || document_accepts(ui->document, patch, error))) {
        shared_release(patch);
        return false;
    }
    size_t overlays = overlay_count(ui->document->whole);
    (kind == EDIT_SLID     ? document_drag
     : kind == EDIT_NUDGED ? document_nudge
                           : document_commit)(ui->document, patch, "%s.%s%s%s", setting->section,
                                              setting->key, row.of_sound ? " of " : "",
                                              row.of_sound ? track_names[row.track] : "");
    if (!row.of_sound || overlay_count(ui->document->whole) == overlays)
        return true;
    /* A new sound has one more row, for its instrument. */
    struct settings_table *table = settings_table_of(ui);
    if (settings_current(ui).setting != setting)
        list_move(&table->rows, 1);
    notice_show(ui, NOTICE_INFO, "%s now has its own [%s]", track_names[row.track],
                sound_of(ui->document->patch, row.track)->origin.heading);
    return true;
}

static bool put_text(struct ui *ui, struct settings_row row, const char *text, struct error *error)
{
    struct patch *patch = begin_edit(ui, row);
    if (setting_parse(row.setting, patch, text, error))
        return commit(ui, row, end_edit(ui, row, patch, error), EDIT_TYPED, error);
    shared_release(patch);
    return false;
}

static bool accept_value(struct ui *ui, const char *text, struct error *error)
{
    return put_text(ui, settings_table_of(ui)->edited, text, error);
}

void settings_edit_value(struct ui *ui, struct settings_row row, const char *typed)
{
    const struct setting *setting = row.setting;
    const struct patch *patch = settings_row_patch(ui, row);
    completer *complete = setting->type == &value_instrument ? complete_instrument
                          : text_same(setting->key, "port")  ? complete_port
                                                             : NULL;
    settings_table_of(ui)->edited = row;
    struct buffer label = {0}, value = {0};
    buffer_printf(&label, "%s.%s", setting->section, setting->key);
    setting_format(setting, patch, 0, &value);
    shared_release(patch);
    line_editor_open(ui, &(struct line_editor_request){.label = label.bytes,
                                                       .text = typed ? typed : buffer_text(&value),
                                                       .selected = !typed,
                                                       .choices = setting->choices,
                                                       .complete = complete,
                                                       .accept = accept_value});
    buffer_free(&label);
    buffer_free(&value);
}

bool settings_is_editing(const struct ui *ui, struct settings_row row)
{
    return line_editor_is_open_for(ui, accept_value) &&
           settings_table_of(ui)->edited.setting == row.setting;
}

static void nudge_instrument(struct patch *patch, enum track track, int steps)
{
    int index = clamp_int(sound_chosen(patch, track) + steps, 0, sound_choice_count(patch) - 1);
    setting_parse(instrument_setting(track), patch, sound_choice(patch, index), NULL);
}

static void commit_or_say_why(struct ui *ui, struct settings_row row, struct patch *edited,
                              enum edit_kind kind)
{
    struct error error;
    if (!commit(ui, row, end_edit(ui, row, edited, &error), kind, &error))
        notice_show(ui, NOTICE_ERROR, "%s", error.text);
}

void settings_nudge(struct ui *ui, struct settings_row row, int steps)
{
    struct patch *patch = begin_edit(ui, row);
    enum instrument instrument;
    if (row.setting->type == &value_instrument)
        nudge_instrument(patch, settings_track(patch, row.setting->section, &instrument), steps);
    else
        setting_nudge(row.setting, patch, steps);
    commit_or_say_why(ui, row, patch, EDIT_NUDGED);
}

void settings_slide(struct ui *ui, struct settings_row row, double value)
{
    struct patch *patch = begin_edit(ui, row);
    setting_set_number(row.setting, patch, value);
    commit_or_say_why(ui, row, patch, EDIT_SLID);
}

HANDLER(setting_edit)
{
    settings_edit_value(ui, settings_current(ui), NULL);
    return true;
}

HANDLER(setting_nudge)
{
    int steps;
    if (!action_integer(argument, 1, -SETTINGS_STEPS_MAX, SETTINGS_STEPS_MAX, &steps, error))
        return false;
    settings_nudge(ui, settings_current(ui), steps);
    return true;
}

static bool drop_from_sound(struct ui *ui, struct settings_row row, struct error *error)
{
    const struct patch *sound = sound_of(ui->document->patch, row.track);
    if (!sound || !overlay_owns(sound, row.setting))
        return error_set(error, "that is the patch's already, not the sound's own");
    return commit(ui, row, sound_edit(ui, row.track, row.setting, NULL, error), EDIT_TYPED, error);
}

bool settings_reset(struct ui *ui, struct settings_row row, struct error *error)
{
    if (row.of_sound)
        return drop_from_sound(ui, row, error);
    if (overlay_owns(ui->document->patch, row.setting))
        return scene_drop(ui, &row.setting, 1, error);
    return put_text(ui, row, row.setting->default_text, error);
}

HANDLER(setting_reset)
{
    return settings_reset(ui, settings_current(ui), error);
}

void settings_play_note(struct ui *ui, enum track track, enum instrument instrument)
{
    const struct track_settings *own = &ui->document->patch->tracks[track];
    int pitch = track == TRACK_BASS ? (own->low + own->high) / 2 : INSTRUMENT_VIEW_PITCH;
    if (instrument == INSTRUMENT_KIT)
        pitch = own->hits.count ? own->hits.at[0].key : INSTRUMENT_VIEW_DRUM;
    player_play_note(ui->player, track, pitch, own->velocity, 1);
}

HANDLER(audition)
{
    const struct patch *patch = ui->document->patch;
    enum instrument instrument;
    enum track track = settings_track(patch, settings_section_name(ui), &instrument);
    if (!track_has_notes(track) || track_instrument(patch, track) != instrument)
        return error_set(error, "no track plays notes on this: set a track's instrument first");
    settings_play_note(ui, track, instrument);
    return true;
}
