/* How written notes are played: accents, gate, swing and unevenness. */
#ifndef COMPOSE_TUNE_GROOVE_H
#define COMPOSE_TUNE_GROOVE_H

#include "compose/score/score.h"

/* Scales the velocity by the weight of the note's place in its bar. */
void groove_accent(const struct score *score, struct note *note);
/* Applies gate, swing and humanize. No note starts early, and a track's notes keep their order. */
void groove_play(const struct score *score, struct note *note);
/* The way back, for a note that was played by hand: what to write so that gate and swing give it.
 */
void groove_undo(const struct score *score, enum track track, struct fixed_note *note);

#endif
