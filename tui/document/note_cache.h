/* The notes of a score at any time, without composing from the start for each query. */
#ifndef TUI_DOCUMENT_NOTE_CACHE_H
#define TUI_DOCUMENT_NOTE_CACHE_H

#include "compose/score/score.h"

struct note_cache;

struct note_cache *note_cache_new(void);
void note_cache_free(struct note_cache *cache);
/* Retains the score, and forgets the notes of any other. */
void note_cache_use(struct note_cache *cache, const struct score *score);
/* While `moment` is above 0, a walk that would first have to compose more than that gives the notes
 * of an earlier score instead, or none, and leaves the work to note_cache_catch_up(). For drawing,
 * which must not wait. It forgets the walks that were held back before. */
void note_cache_hold_back(struct note_cache *cache, ticks moment);
/* Whether a walk was held back, and its notes are still not there. */
bool note_cache_is_behind(const struct note_cache *cache);
/* Composes one moment towards them. */
void note_cache_catch_up(struct note_cache *cache);
bool note_cache_has_chords(const struct note_cache *cache);

/* Gives, in order of start, a track's notes that sound at some time from `from` up to `to`. */
struct note_walk {
    struct track_pages *cached; /* or NULL */
    size_t next;
    ticks from, to;
};

struct note_walk note_cache_walk(struct note_cache *cache, enum track track, ticks from, ticks to);
/* The same for the chords of the progression: see reader_new_chords(). */
struct note_walk note_cache_walk_chords(struct note_cache *cache, ticks from, ticks to);
bool note_walk_next(struct note_walk *walk, struct note *note);

#endif
