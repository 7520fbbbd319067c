/* Cuts a band out of one ear or both: an inverse Chebyshev band-stop that is 60 dB deep over the
 * middle two thirds of its width, half power at its edges and flat outside. */
#ifndef SYNTH_OUTPUT_NOTCH_H
#define SYNTH_OUTPUT_NOTCH_H

#include "synth/output/gain_ramp.h"
#include "synth/output/output_block.h"

enum { NOTCH_SECTIONS = 8 };

/* Its zeros lie on the unit circle, so b2 is b0. */
struct notch_section {
    double b0, b1, a1, a2;
};

/* Zero-initialised: no notch. */
struct notch_design {
    double hz, octaves;
    enum ear ear;
    struct notch_section sections[NOTCH_SECTIONS];
    int count;
};

struct notch_filter {
    struct notch_design design;
    double state[NOTCH_SECTIONS][2][SIDES];
    bool ringing;
};

/* Such a filter cannot be retuned as it runs, so an edit fades over to a second one. */
struct notch {
    struct notch_filter now, old;
    struct gain_ramp old_share;
    int clear_in; /* frames until a panic drops its ringing */
};

struct notch_design notch_design(const struct notch_settings *settings, int rate);
void notch_start(struct notch *notch, const struct notch_design *design);
/* Filters the block. If `design` has changed and no crossfade is under way, it starts one at
 * frame `offset`. */
void notch_render(struct notch *notch, const struct notch_design *design, int rate, int offset,
                  struct stereo *block);
/* A low, narrow notch rings for seconds. This fades that out once the voices have gone. */
void notch_panic(struct notch *notch, int rate);
bool notch_is_silent(const struct notch *notch);

#endif
