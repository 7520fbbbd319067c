#include "tui/app/pane_table.h"

/* Each is defined in the file of that name under tui/panes. */
extern const struct pane lanes_pane, rules_pane, ifs_pane, roll_pane, drums_pane, settings_pane,
    stats_pane, piano_pane, form_pane, mixer_pane;

const struct pane *const pane_table[PANE_COUNT] = {
    [PANE_LANES] = &lanes_pane, [PANE_RULES] = &rules_pane, [PANE_IFS] = &ifs_pane,
    [PANE_ROLL] = &roll_pane,   [PANE_DRUMS] = &drums_pane, [PANE_SETTINGS] = &settings_pane,
    [PANE_STATS] = &stats_pane, [PANE_PIANO] = &piano_pane, [PANE_FORM] = &form_pane,
    [PANE_MIXER] = &mixer_pane,
};
