#include "tui/panes/mixer/mixer_table.h"

struct mixer_table *mixer_table_of(const struct ui *ui)
{
    struct mixer_table *table = ui->pane_states[PANE_MIXER].model;
    int count = 0;
    for (enum track track = 0; track < TRACK_COUNT; track++)
        if (ui_uses_track(ui, track))
            table->tracks[count++] = track;
    table->tracks[count++] = MIXER_OUTPUT;
    list_resize(&table->rows, count);
    return table;
}

enum track mixer_track(struct ui *ui)
{
    const struct mixer_table *table = mixer_table_of(ui);
    return table->tracks[table->rows.cursor];
}

const struct setting *mixer_setting(enum track track, enum mixer_column column)
{
    static const char *const of_track[] = {"mute", "",           "level", "pan",
                                           "send", "instrument", "port"};
    static const char *const of_output[] = {"", "", "level", "balance", "reverb", "", ""};
    return track == MIXER_OUTPUT
               ? schema_lookup(&patch_schema, "output", of_output[column])
               : schema_lookup(&patch_schema, track_names[track], of_track[column]);
}

const struct setting *mixer_current(struct ui *ui)
{
    return mixer_setting(mixer_track(ui), mixer_table_of(ui)->column);
}
