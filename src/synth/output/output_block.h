/* The delay and the block tests that the stages of the output chain share. */
#ifndef SYNTH_OUTPUT_OUTPUT_BLOCK_H
#define SYNTH_OUTPUT_OUTPUT_BLOCK_H

#include "patch/patch.h"
#include "synth/bank/block.h"

/* Frames by which the limiter looks ahead. An export drops them, so that notes stay on time. */
enum { OUTPUT_DELAY = 32 };

static inline bool ear_has_side(enum ear ear, int side)
{
    return ear == EAR_BOTH || (ear == EAR_LEFT) == (side == LEFT);
}

/* Whether no sample is NaN or larger in magnitude than `limit`. */
static inline bool stereo_is_within(const struct stereo *block, float limit)
{
    int within = -1; /* all ones, as vector comparisons give */
    for (int i = 0; i < SYNTH_BLOCK; i++)
        within &=
            -(fabsf(block->side[LEFT][i]) <= limit) & -(fabsf(block->side[RIGHT][i]) <= limit);
    return within;
}

#endif
