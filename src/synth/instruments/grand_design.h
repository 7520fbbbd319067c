/* The grand piano's design: every key worked out from the tables, for one rate. */
#ifndef SYNTH_INSTRUMENTS_GRAND_DESIGN_H
#define SYNTH_INSTRUMENTS_GRAND_DESIGN_H

#include <stdbool.h>

#include "synth/bank/oscillators.h"
#include "synth/instruments/grand_impact.h"

enum { GRAND_KEYS = 128 };

/* One key at the velocity of the recordings, scaled to peak near 1. */
struct grand_key {
    const struct partial_set *partials; /* a shared value */
    struct impact impact;
    /* The log gain per unit of brightness, for each partial and each band of the impact noise. */
    float tilts[RINGING_MAX], impact_tilts[IMPACT_BANDS];
    float muffling[RINGING_MAX]; /* the log gain that the softest blow takes from each partial */
    float shares[RINGING_MAX];   /* each partial's fraction of the heard power */
    float attack, swell;         /* seconds: the first rise, and the slower one to the peak */
    float stretch;               /* semitones */
    bool has_damper;
};

/* A shared value. */
struct grand_design {
    int rate;
    double block_seconds;
    float settling; /* the part of its way that a damper goes in a block */
    const struct impact_noise *noise;
    struct grand_key keys[GRAND_KEYS];
};

const struct grand_design *grand_design_new(const struct grand_tables *tables, int rate);

#endif
