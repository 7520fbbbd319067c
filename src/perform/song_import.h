/* Turns a song into a patch whose notes can be edited. */
#ifndef PERFORM_SONG_IMPORT_H
#define PERFORM_SONG_IMPORT_H

#include "compose/score/song.h"
#include "patch/patch.h"

/* The song's notes, controls, tempos, meters, key and title take the place of the patch's own
 * music; its sounds and wiring stay. A file whose tracks are named as ours comes back on those
 * tracks. */
void song_import(const struct song *song, struct patch *patch);
/* Gives INSTRUMENT_GM to the tracks that select a program other than the piano's. */
void song_import_programs(struct patch *patch);

#endif
