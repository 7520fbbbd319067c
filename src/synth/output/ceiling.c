#include "synth/output/ceiling.h"

#include <string.h>

#include "base/scalar.h"

enum { MIDDLE = OUTPUT_DELAY / 2 };

/* A gain this near to 1 may jump there. */
static const double RECOVERED = 0.9999;

/* Peaks that come this near to the ceiling keep the gain down. */
static const double NEAR = 1.02;
static const double HOLD_SECONDS = 0.04, RELEASE_SECONDS = 0.15;
/* How many times longer a steady limiter holds and releases. More would cost loudness; less would
 * make the notch shallower. */
static const double SLOWNESS_MIN = 4, SLOWNESS_MAX = 60;

struct ceiling_design ceiling_design(double db, bool steady, int rate)
{
    /* Rounded down to a 16-bit value, so that quantising cannot lift a sample over the limit. */
    double limit = floor(nextafter(db_to_gain(db), 0) * 0x1p15) / 0x1p15;
    return (struct ceiling_design){.limit = (float)limit,
                                   .hold = HOLD_SECONDS * rate / SYNTH_BLOCK,
                                   .release = 1 / (RELEASE_SECONDS * rate),
                                   .steady = steady};
}

static void delay(struct ceiling *ceiling, const struct stereo *block, float *restrict out)
{
    enum { PASSED = SYNTH_BLOCK - OUTPUT_DELAY };
    for (int i = 0; i < OUTPUT_DELAY; i++) {
        out[2 * i] = ceiling->delayed[LEFT][i];
        out[2 * i + 1] = ceiling->delayed[RIGHT][i];
    }
    for (int i = 0; i < PASSED; i++) {
        out[2 * (OUTPUT_DELAY + i)] = block->side[LEFT][i];
        out[2 * (OUTPUT_DELAY + i) + 1] = block->side[RIGHT][i];
    }
    for (int side = 0; side < SIDES; side++)
        memcpy(ceiling->delayed[side], block->side[side] + PASSED, sizeof ceiling->delayed[side]);
}

/* Of the delayed frames and the block's `peaks`, in lanes so that it vectorises. */
static float highest_peak(const struct ceiling *ceiling, const float peaks[SYNTH_BLOCK])
{
    enum { LANES = 4 };
    float lanes[LANES] = {0};
    for (int first = 0; first < OUTPUT_DELAY; first += LANES)
        for (int i = 0; i < LANES; i++)
            lanes[i] = larger(lanes[i], larger(fabsf(ceiling->delayed[LEFT][first + i]),
                                               fabsf(ceiling->delayed[RIGHT][first + i])));
    for (int first = 0; first < SYNTH_BLOCK; first += LANES)
        for (int i = 0; i < LANES; i++)
            lanes[i] = larger(lanes[i], peaks[first + i]);
    return larger(larger(lanes[0], lanes[1]), larger(lanes[2], lanes[3]));
}

/* Each gain is low enough for its own frame and the OUTPUT_DELAY frames before it. So any average
 * of the gains during a frame's delay keeps that frame under the ceiling. */
static void follow_peaks(struct ceiling *ceiling, const struct ceiling_design *design,
                         const struct stereo *block)
{
    float peaks[SYNTH_BLOCK];
    for (int i = 0; i < SYNTH_BLOCK; i++)
        peaks[i] = larger(fabsf(block->side[LEFT][i]), fabsf(block->side[RIGHT][i]));
    float highest = highest_peak(ceiling, peaks);
    double gain = ceiling->gains[OUTPUT_DELAY - 1];
    double room = highest > design->limit ? (double)design->limit / highest : 1;
    double lowest = fmin(gain, room);
    double slowness = design->steady ? fmin(SLOWNESS_MIN / (lowest * lowest), SLOWNESS_MAX) : 1;
    int hold = (int)(design->hold * slowness);
    if (room < 1 && room < gain * NEAR)
        ceiling->hold = hold;
    else if (ceiling->hold > 0)
        ceiling->hold = min_int(ceiling->hold, hold) - 1;

    double release = design->release / slowness;
    for (int i = 0; i < SYNTH_BLOCK; i++) {
        if (ceiling->hold == 0) {
            double risen = gain > RECOVERED ? 1 : gain + release * (1 - gain);
            gain = risen <= room ? risen : gain;
        }
        if (peaks[i] * gain > design->limit)
            gain = (double)design->limit / peaks[i];
        ceiling->gains[OUTPUT_DELAY + i] = gain;
    }
}

/* Each of the `count` sums is of MIDDLE + 1 values. */
static void sum_windows(const double *restrict values, double *restrict sums, int count)
{
    double sum = 0;
    for (int i = 0; i < MIDDLE; i++)
        sum += values[i];
    for (int i = 0; i < count; i++) {
        sums[i] = sum + values[i + MIDDLE];
        sum += values[i + MIDDLE] - values[i];
    }
}

/* Two running sums make a triangular average, in which gains of 1 give exactly 1. */
static float apply_gains(struct ceiling *ceiling, float *out)
{
    double once[MIDDLE + SYNTH_BLOCK], twice[SYNTH_BLOCK], lowest = 1;
    sum_windows(ceiling->gains, once, MIDDLE + SYNTH_BLOCK);
    sum_windows(once, twice, SYNTH_BLOCK);
    for (int i = 0; i < SYNTH_BLOCK; i++) {
        double gain = twice[i] / ((MIDDLE + 1) * (MIDDLE + 1));
        out[2 * i] = (float)(out[2 * i] * gain);
        out[2 * i + 1] = (float)(out[2 * i + 1] * gain);
        lowest = gain < lowest ? gain : lowest;
    }
    memcpy(ceiling->gains, ceiling->gains + SYNTH_BLOCK, OUTPUT_DELAY * sizeof *ceiling->gains);
    ceiling->limiting = lowest < 1;
    return (float)lowest;
}

float ceiling_render(struct ceiling *ceiling, const struct ceiling_design *design,
                     const struct stereo *block, float out[2 * SYNTH_BLOCK])
{
    if (!ceiling->limiting) {
        if (stereo_is_within(block, design->limit)) {
            delay(ceiling, block, out);
            return 1;
        }
        for (int i = 0; i < OUTPUT_DELAY; i++)
            ceiling->gains[i] = 1;
    }
    follow_peaks(ceiling, design, block);
    delay(ceiling, block, out);
    return apply_gains(ceiling, out);
}

bool ceiling_is_silent(const struct ceiling *ceiling)
{
    int sounding = 0;
    for (int side = 0; side < SIDES; side++)
        for (int i = 0; i < OUTPUT_DELAY; i++)
            sounding |= ceiling->delayed[side][i] != 0;
    return !sounding;
}
