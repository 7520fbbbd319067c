/* Muting and soloing tracks. Both are edits of the patch. */
#ifndef TUI_ACTIONS_MUTE_H
#define TUI_ACTIONS_MUTE_H

#include "tui/ui/ui.h"

/* Remembers the mutes from before a solo. Release it with free(). */
struct solo *solo_new(void);

/* These two refuse a track that the patch does not use. */
bool mute_toggle(struct ui *ui, enum track track, struct error *error);
/* Mutes every other track, also in the scenes that bring it in. For a track that is solo already it
 * brings back the earlier mutes. */
bool solo_toggle(struct ui *ui, enum track track, struct error *error);
/* The only track that is heard, or TRACK_COUNT. */
enum track solo_track(const struct ui *ui);
/* For when another patch is opened. */
void solo_forget(struct ui *ui);
bool mute_parse_track(const char *name, enum track *track, struct error *error);

#endif
