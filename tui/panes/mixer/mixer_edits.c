#include "tui/panes/mixer/mixer_edits.h"

#include "tui/actions/mute.h"
#include "tui/commands/action.h"
#include "tui/panes/mixer/mixer_table.h"
#include "tui/panes/settings/instrument_list.h"
#include "tui/panes/settings/settings_edits.h"
#include "tui/ui/dialog.h"

static bool is_on_solo(struct ui *ui)
{
    return mixer_table_of(ui)->column == MIXER_SOLO && mixer_track(ui) != MIXER_OUTPUT;
}

static bool find_row(struct ui *ui, struct settings_row *row, struct error *error)
{
    *row = (struct settings_row){.setting = mixer_current(ui)};
    return row->setting || error_set(error, "this strip has nothing to set here");
}

static bool set_solo(struct ui *ui, bool on, struct error *error)
{
    return on == (solo_track(ui) == mixer_track(ui)) || solo_toggle(ui, mixer_track(ui), error);
}

bool mixer_edit(struct ui *ui, struct error *error)
{
    enum mixer_column column = mixer_table_of(ui)->column;
    struct settings_row row;
    if (is_on_solo(ui))
        return solo_toggle(ui, mixer_track(ui), error);
    if (!find_row(ui, &row, error))
        return false;
    if (column == MIXER_MUTE)
        return mute_toggle(ui, mixer_track(ui), error);
    if (column == MIXER_SOUND)
        instrument_list_open(ui, mixer_track(ui));
    else
        settings_edit_value(ui, row, NULL);
    return true;
}

bool mixer_nudge(struct ui *ui, int steps, struct error *error)
{
    struct settings_row row;
    if (is_on_solo(ui))
        return set_solo(ui, steps > 0, error);
    if (!find_row(ui, &row, error))
        return false;
    if (mixer_table_of(ui)->column == MIXER_PORT)
        return error_set(error, "Enter types a port's name, and Tab there lists them");
    settings_nudge(ui, row, steps);
    return true;
}

HANDLER(mixer)
{
    dialog_close(ui);
    ui_focus(ui, PANE_MIXER);
    return true;
}

HANDLER(mixer_edit)
{
    return mixer_edit(ui, error);
}

HANDLER(mixer_nudge)
{
    int steps;
    return action_integer(argument, 1, -SETTINGS_STEPS_MAX, SETTINGS_STEPS_MAX, &steps, error) &&
           mixer_nudge(ui, steps, error);
}

HANDLER(mixer_reset)
{
    struct settings_row row;
    if (is_on_solo(ui))
        return set_solo(ui, false, error);
    return find_row(ui, &row, error) && settings_reset(ui, row, error);
}
