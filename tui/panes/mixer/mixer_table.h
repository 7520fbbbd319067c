/* The mixer as a table with a cursor: a strip for each track in use, and last one for the output.
 */
#ifndef TUI_PANES_MIXER_MIXER_TABLE_H
#define TUI_PANES_MIXER_MIXER_TABLE_H

#include "tui/ui/ui.h"
#include "tui/widgets/list.h"

enum mixer_column {
    MIXER_MUTE,
    MIXER_SOLO,
    MIXER_LEVEL,
    MIXER_PAN,
    MIXER_SEND,
    MIXER_SOUND,
    MIXER_PORT,
    MIXER_COLUMNS
};

/* Stands where a track would, for the strip of the whole sound. */
#define MIXER_OUTPUT TRACK_COUNT

struct mixer_table {
    struct list rows;
    enum mixer_column column;
    enum track tracks[TRACK_COUNT + 1]; /* by row */
};

/* The pane's table, fitted to the current patch. */
struct mixer_table *mixer_table_of(const struct ui *ui);
enum track mixer_track(struct ui *ui);
/* NULL for the solo, and where the strip has no such setting. The output has its balance for a pan,
 * and its reverb for a send. */
const struct setting *mixer_setting(enum track track, enum mixer_column column);
/* The one at the cursor. */
const struct setting *mixer_current(struct ui *ui);

#endif
