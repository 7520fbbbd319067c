/* Recording from the screen: its actions, and writing what was played into the document. */
#ifndef TUI_ACTIONS_RECORDING_H
#define TUI_ACTIONS_RECORDING_H

#include "tui/ui/ui.h"

struct recording *recording_new(void);
/* For NOTIFY_RECORDED, in the order of arrival. Each take is one step of undo. */
void recording_write(struct ui *ui, const struct notification *recorded, size_t count);

#endif
