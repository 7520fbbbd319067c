/* The metronome's sound: a short sine that dies away, higher on the downbeat. */
#ifndef SYNTH_OUTPUT_CLICK_H
#define SYNTH_OUTPUT_CLICK_H

#include <stdbool.h>

#include "synth/bank/block.h"

/* Zero-initialised: silent. */
struct click {
    int age, frames; /* its age is negative until it begins */
    double step, gain;
};

/* It begins `offset` frames into the next block. `level` is the output's gain. */
void click_start(struct click *click, bool is_downbeat, double level, int rate, int offset);
void click_add(struct click *click, struct stereo *block);

static inline bool click_is_silent(const struct click *click)
{
    return click->age >= click->frames;
}

#endif
