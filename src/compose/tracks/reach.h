/* How far into a score one may jump. Every note on the way has to be composed, at the jump and
 * again at each edit there, so the limit is a number of notes. */
#ifndef COMPOSE_TRACKS_REACH_H
#define COMPOSE_TRACKS_REACH_H

#include "compose/score/score.h"

enum { REACH_NOTES = 5000000 };

/* Where the score has generated about REACH_NOTES notes, including those that are muted or under
 * pins. A score of very short notes gets up to twice as many, if that is what it takes to
 * reach beat 100,000. It is an estimate from the start of each track. */
ticks reach_of(const struct score *score);

/* A stretch that takes only a few milliseconds to compose. */
static inline ticks reach_of_a_moment(ticks reach)
{
    return reach / 400 + 1;
}

/* The part of a position that must be within reach for an edit to keep it. The rest is slack, so
 * that a new seed does not lose a position near the limit. */
static inline ticks reach_needed_to_keep(ticks position)
{
    return position - position / 5;
}

#endif
