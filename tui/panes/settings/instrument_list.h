/* The list of instruments and sounds, in which a track tries each one as the cursor reaches it. */
#ifndef TUI_PANES_SETTINGS_INSTRUMENT_LIST_H
#define TUI_PANES_SETTINGS_INSTRUMENT_LIST_H

#include "tui/ui/ui.h"

/* The track must have notes. */
void instrument_list_open(struct ui *ui, enum track track);

#endif
