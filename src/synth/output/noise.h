/* Background pink noise, independent in each channel. */
#ifndef SYNTH_OUTPUT_NOISE_H
#define SYNTH_OUTPUT_NOISE_H

#include "base/random.h"
#include "synth/output/gain_ramp.h"

enum { NOISE_STAGES_MAX = 12 };

struct pink_noise {
    struct gain_ramp level; /* the RMS between 20 Hz and 20 kHz */
    struct random random, first_random;
    int64_t frame, period; /* the frame of the next block; the period is 0 unless it repeats */
    int stages;
    double zero[NOISE_STAGES_MAX], pole[NOISE_STAGES_MAX], scale;
    double state[NOISE_STAGES_MAX][SIDES];
};

void pink_noise_start(struct pink_noise *noise, uint64_t seed, int rate);
/* Has its white source start over after `frames`. What fades out after the end of a loop is then
 * what fades in at its start, and their sum has no dip. */
void pink_noise_repeat(struct pink_noise *noise, int64_t frames);
/* Ramps to `level` over this many frames, from `offset` into the next block. The level starts at 0.
 */
void pink_noise_set_level(struct pink_noise *noise, int offset, double level, double frames);
bool pink_noise_is_silent(const struct pink_noise *noise);
void pink_noise_add(struct pink_noise *noise, struct stereo *block);

#endif
