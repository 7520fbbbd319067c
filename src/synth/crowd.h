/* What gives way when very many voices sound: first the highest partials of the quieter ones, and
 * then the quietest voice. Both go by levels and never by the time taken, so renders repeat. */
#ifndef SYNTH_CROWD_H
#define SYNTH_CROWD_H

#include "synth/mixer.h"
#include "synth/voice.h"

/* Up to CROWD_FROM voices keep all their partials. Of VOICES_MAX, each keeps at least
 * CROWD_PARTIALS. */
enum { CROWD_FROM = 64, CROWD_PARTIALS = 16 };

/* Sets each voice's `partials_max`. */
void crowd_share_partials(struct voice *voices, int count, const struct mixer *mixer);

/* The steals of one block. Set `count` to 0 after each block. */
struct steals {
    int count;
    /* A tournament for the quietest voice, kept only while `count` > 0. Entry VOICES_MAX + i has
     * the bits of voice i's level and then i. Each entry n below is the lesser of 2n and 2n + 1. */
    uint64_t ranks[2 * VOICES_MAX];
};

/* Counts a steal, and returns the quietest voice. */
struct voice *steals_choose(struct steals *steals, struct voice voices[VOICES_MAX],
                            const struct mixer *mixer);
/* To be called when one of `voices` has a new note. */
void steals_update(struct steals *steals, const struct voice voices[VOICES_MAX],
                   const struct voice *voice, const struct mixer *mixer);

#endif
