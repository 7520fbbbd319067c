/* The oscillator bank: sums of sines, a block at a time. One kernel serves two kinds of tone,
 * harmonics whose amplitudes the caller sets for each block (bowed notes), and partials that decay
 * freely (struck notes). Phases are integers, so nothing drifts however long a note lasts.
 * Frequencies are in cycles a frame. */
#ifndef SYNTH_BANK_OSCILLATORS_H
#define SYNTH_BANK_OSCILLATORS_H

#include <stddef.h>
#include <stdint.h>

#include "synth/bank/block.h"

enum {
    OSCILLATOR_GROUP = 16, /* oscillators in the widest vector */
    HARMONICS_MAX = 384,
    RINGING_MAX = 96,
    RINGING_MODES = 3,
};

/* Rounds up to whole groups, so that compilers vectorise the loops. */
static inline int whole_groups(int count)
{
    return (count + OSCILLATOR_GROUP - 1) & -OSCILLATOR_GROUP;
}

/* The sum of shares[i] * gains[i]^2 over whole groups. */
static inline float weighted_power(const float *gains, const float *shares, int count)
{
    float lanes[4] = {0};
    for (int first = 0; first < whole_groups(count); first += 4)
        for (int lane = 0; lane < 4; lane++)
            lanes[lane] += shares[first + lane] * gains[first + lane] * gains[first + lane];
    return lanes[0] + lanes[1] + lanes[2] + lanes[3];
}

/* Harmonic n = i + 1 sounds as re[i] cos(n phase) - im[i] sin(n phase), so re + i im is its
 * amplitude and phase as a Fourier transform gives them. */
struct harmonic_spectrum {
    float re[HARMONICS_MAX], im[HARMONICS_MAX]; /* first, to be aligned */
    int count;
};

/* Clears the groups that a spectrum gains if it grows to `count`. Until then they may hold
 * anything, so that a note does not pay for harmonics that it lacks. */
void spectrum_make_room(struct harmonic_spectrum *spectrum, int count);

/* Moves each harmonic `share` of the way to that of `target`. */
void spectrum_follow(struct harmonic_spectrum *spectrum, const struct harmonic_spectrum *target,
                     float share);

/* Silent if `now.count` is 0. */
struct harmonics {
    struct harmonic_spectrum now;
    uint32_t phase;
};

/* Writes the next block, over which every harmonic glides in a straight line to `gain` times its
 * value in `target`. The frequency may change at each block: the phase stays continuous. Harmonics
 * that reach Nyquist, or that `target` no longer includes, glide to silence. */
void harmonics_render(struct harmonics *harmonics, double frequency,
                      const struct harmonic_spectrum *target, float gain, float out[SYNTH_BLOCK]);

/* A decaying sine, close in frequency to the partial that it is part of. */
struct partial_mode {
    double amplitude;
    double decay;  /* per frame */
    double detune; /* from the partial */
};

/* Sixteen partials. A mode is a complex amplitude that is multiplied by its turn each block. */
struct ringing_group {
    float frequency[OSCILLATOR_GROUP];
    uint32_t phase[OSCILLATOR_GROUP];
    float damper[OSCILLATOR_GROUP]; /* the fraction that a damper removes per block */
    struct {
        float re[OSCILLATOR_GROUP], im[OSCILLATOR_GROUP];
        float turn_re[OSCILLATOR_GROUP], turn_im[OSCILLATOR_GROUP];
    } modes[RINGING_MODES];
};

/* The state of all partials of a struck note. Zero-initialised: empty. */
struct partial_set {
    int count, modes;
    float floor; /* the amplitude at which the last partial is dropped */
    /* In stereo the partials lean left and right by turns, with `spread` of each in the side, which
     * costs next to nothing. The first `placed` cost double, and add each mode times its gain. */
    float spread;
    int placed;
    int decay_alike; /* whether each is one mode, and all fall at one rate, damped or not */
    int padding[OSCILLATOR_GROUP - 6]; /* in a voice, the rest lies on whole cache lines */
    struct mode_sides {
        float re[OSCILLATOR_GROUP], im[OSCILLATOR_GROUP];
    } sides[RINGING_MODES];
    struct ringing_group groups[RINGING_MAX / OSCILLATOR_GROUP]; /* last, for partials_keep() */
};

/* Adds a partial that starts as a sine at `phase`, in cycles. Add the longest-lasting first, since
 * faded ones are dropped from the end. `damper` is the extra decay per frame when fully damped. A
 * partial at or above Nyquist is left out. */
void partials_add(struct partial_set *partials, double frequency, double phase, double damper,
                  const struct partial_mode *modes, int mode_count);
/* Sets the side of the partial that was added last, in place of the spread, if it is among the
 * first OSCILLATOR_GROUP. A real gain pans a mode, and an imaginary one shifts its phase between
 * channels of equal level. */
void partials_place(struct partial_set *partials, const float _Complex gains[RINGING_MODES]);
/* A shared value: a copy that ends after the last group in use, since most keys fill few. */
const struct partial_set *partials_keep(const struct partial_set *partials);
/* For each of the first `most` partials, the sum of its modes' magnitudes. Returns how many. */
int partials_amplitudes(const struct partial_set *partials, float *amplitudes, int most);

/* Partials that are sounding. */
struct ringing {
    /* For each partial, a cosine and a sine at 1/2, 3/2, ... frames. */
    _Alignas(64) float waves[RINGING_MAX][2][OSCILLATOR_GROUP];
    uint32_t steps[RINGING_MAX];
    struct partial_set partials;
    double bend;
    float loudness; /* the sum of all amplitudes, brought up to date every few blocks */
    unsigned blocks;
    int lasting; /* the partials past these are on their last block */
};

/* Starts each partial at its amplitude times its entry in `gains`. */
void ringing_start(struct ringing *ringing, const struct partial_set *partials,
                   const float gains[RINGING_MAX]);
/* Call before each block. The partials past the first `most` fade out over it, for good. 0 keeps
 * them all. */
void ringing_thin(struct ringing *ringing, int most);
/* Writes the next block, with frequencies times `bend` and `damping` from 0 (none) to 1 (full).
 * Partials that are bent to Nyquist end there, and those that have died away cost nothing. */
void ringing_render(struct ringing *ringing, double bend, float damping, float out[SYNTH_BLOCK]);
void ringing_render_stereo(struct ringing *ringing, double bend, float damping,
                           struct mid_side *out);

/* Adds `block` to `out`, with a gain that moves linearly from `from` and would reach `to` on the
 * first frame of the next block. */
void oscillators_mix(float out[SYNTH_BLOCK], const float block[SYNTH_BLOCK], float from, float to);

struct mixed_block {
    const float *samples;
    float from, to;
};

/* As oscillators_mix() for each of `blocks`, but quicker. */
void oscillators_mix_many(float out[SYNTH_BLOCK], const struct mixed_block *blocks, int count);

/* The name of the index-th instruction set that is both built in and supported, best first, or NULL
 * past the last. The best is used unless another is chosen before anything is rendered. */
const char *oscillators_instruction_set(size_t index);
void oscillators_use_instruction_set(size_t index);

#endif
