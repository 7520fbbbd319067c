/* Reads a track's final notes: the generated ones, with the written ones replacing those that they
 * overlap. */
#ifndef COMPOSE_TRACKS_READER_H
#define COMPOSE_TRACKS_READER_H

#include "compose/score/score.h"

/* Gives one track's notes in order, scene after scene. It retains the score. */
struct reader;

/* The notes as they are written, on the grid, even if they are muted. */
struct reader *reader_new(const struct score *score, enum track track);
/* The same, but for those that are muted. */
struct reader *reader_new_unmuted(const struct score *score, enum track track);
/* The notes as they are played, unless they are muted: see compose/tune/groove.h. */
struct reader *reader_new_played(const struct score *score, enum track track);
/* The progression: for each chord of each bar a note whose pitch is its root, with its `tones`. */
struct reader *reader_new_chords(const struct score *score);
/* The copy continues from the same position, so keeping one makes it cheap to return there. */
struct reader *reader_copy(const struct reader *reader);
void reader_free(struct reader *reader);
/* The next note, without advancing, or NULL at the end of the track. Generated tracks end only with
 * a form that stops, but are empty if the score has a song or they have only rests. The texture
 * track has no notes. */
const struct note *reader_peek(struct reader *reader);
bool reader_next(struct reader *reader, struct note *note);
/* Skips the notes that start before `time`, in time proportional to their number in the last scene
 * or two. Notes of scenes that it jumps over are not counted in `index`. */
void reader_skip_to(struct reader *reader, ticks time);

#endif
