/* A patch's written notes and controls, kept as their difference from another patch's. A list is
 * copied whole when it is edited, so without this every step of undo would hold all the pins. */
#ifndef TUI_DOCUMENT_NOTE_DELTA_H
#define TUI_DOCUMENT_NOTE_DELTA_H

#include "patch/patch.h"

/* A list is the other's first `head` and last `tail` items, with `middle` between them. */
struct list_delta {
    size_t head, tail;
    const void *middle; /* shared, or NULL */
    size_t middle_count;
};

/* Zero-initialised: empty. */
struct note_delta {
    bool is_taken;
    struct list_delta notes[TRACK_COUNT], controls[TRACK_COUNT];
    struct note_delta *overlays; /* one for each of the patch's; NULL if they have no notes */
    size_t overlay_count;
    size_t bytes; /* that it holds, with those of the overlays */
};

/* Takes the notes and controls out of `patch`, and returns how they differ from those of `base`.
 * Those of an overlay are compared with the overlay of `base` that has its heading. */
struct note_delta note_delta_take(struct patch *patch, const struct patch *base);
/* Puts them back, given a `base` with the same notes as before. */
void note_delta_restore(const struct note_delta *delta, struct patch *patch,
                        const struct patch *base);
void note_delta_free(struct note_delta *delta);

#endif
