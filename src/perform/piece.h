/* A patch made ready to play: checked, composed, and with its sample loaded. */
#ifndef PERFORM_PIECE_H
#define PERFORM_PIECE_H

#include "compose/score/score.h"
#include "io/system/file_guard.h"
#include "synth/design.h"

/* A shared value. */
struct piece {
    const struct score *score; /* holds the patch and the song */
    /* It retains the patch and the sample of each track. */
    struct synth_settings synth;
    bool ends;    /* true for a song, a form that stops, or if only written notes play */
    ticks length; /* if it ends */
    ticks reach;  /* see reach_of() */
};

/* Runs all the patch's checks, and returns NULL if one finds an error. `song` and `previous` may be
 * NULL. The attractors of `previous` are reused, and so is its sample if it is the same file. */
const struct piece *piece_new(const struct patch *patch, const struct song *song,
                              const struct piece *previous, struct problems *problems);
/* A new piece of one of its scenes alone, for its notes: see score_repeating(). It has no samples.
 */
const struct piece *piece_repeating(const struct piece *piece, int scene);
/* Adds the files of the patch and the song (or NULL), and every file that the patch names, even if
 * it is not played just now. */
void piece_guard_inputs(const struct patch *patch, const struct song *song,
                        struct file_guard *guard);
/* Whether the track has something to play and is not muted, in any scene of the form. */
bool piece_plays(const struct piece *piece, enum track track);
/* Whether a position that was reached in `from` can be kept in `to`, or would take much longer to
 * compose up to than both the limit and what it took there. */
bool piece_can_keep_position(const struct piece *from, const struct piece *to, ticks position);
/* Valid as long as the piece. */
struct synth_settings piece_synth_settings(const struct piece *piece);

#endif
