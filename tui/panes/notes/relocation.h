/* Taking notes from their places and writing them at others, also across scenes. */
#ifndef TUI_PANES_NOTES_RELOCATION_H
#define TUI_PANES_NOTES_RELOCATION_H

#include "tui/panes/notes/note_list.h"

/* What becomes of the pins of a melody that come to overlap. */
enum crowding {
    KEEP_NOTES,  /* they sound together, as on other tracks */
    KEEP_MELODY, /* the earlier ends where the later starts, and a newcomer replaces one of its
                    start */
};

/* A copy of the whole patch in which the notes of `to` stand in for those of `from`. Both lists are
 * by track and then by start, in the editor's score. `whole` may be older than that score, so long
 * as only written notes differ. */
struct patch *relocate_notes(const struct note_editor *editor, const struct patch *whole,
                             const struct note_list *from, const struct note_list *to,
                             enum crowding crowding);

#endif
