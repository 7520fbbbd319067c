#include "synth/output/notch.h"

#include <complex.h>
#include <string.h>

#include "base/scalar.h"

static const double DEPTH_DB = 60;
static const double STOP_SHARE = 0.68; /* of the width */
static const double HIGHEST = 0.499;   /* of the rate */
static const double SILENT_STATE = 1e-9;

/* The bilinear transform of (s^2 + zero^2) / (s - pole)(s - conj(pole)), scaled to pass DC. */
static struct notch_section make_section(double zero, double complex pole)
{
    double damping = -2 * creal(pole), square = creal(pole * conj(pole));
    double a0 = 1 + damping + square, gain = square / (zero * zero) / a0;
    return (struct notch_section){gain * (1 + zero * zero), gain * 2 * (zero * zero - 1),
                                  2 * (square - 1) / a0, (1 - damping + square) / a0};
}

struct notch_design notch_design(const struct notch_settings *settings, int rate)
{
    double half = exp2(STOP_SHARE * settings->octaves / 2);
    double lowest = settings->hz / half / rate, highest = settings->hz * half / rate;
    if (settings->hz <= 0 || lowest >= HIGHEST)
        return (struct notch_design){0};
    /* A band that reaches the top of the spectrum needs no sections to restore the frequencies
     * above it. */
    bool to_the_top = highest >= HIGHEST;
    double low = tan(TAU / 2 * lowest), high = to_the_top ? 1e6 * low : tan(TAU / 2 * highest);
    double spread = asinh(db_to_gain(DEPTH_DB)) / NOTCH_SECTIONS;

    struct notch_design design = {
        .hz = settings->hz, .octaves = settings->octaves, .ear = settings->ear};
    /* Each root r of a Chebyshev low-pass becomes the two of s^2 - r (high - low) s + low high. */
    for (int k = 0; k < NOTCH_SECTIONS / 2; k++) {
        double angle = TAU * (2 * k + 1) / (4 * NOTCH_SECTIONS), reach = (high - low) / 2;
        double complex pole = reach * (-sinh(spread) * sin(angle) + I * cosh(spread) * cos(angle));
        double zero = reach * cos(angle);
        pole += I * csqrt(low * high - pole * pole);
        zero += sqrt(low * high + zero * zero);
        design.sections[design.count++] = make_section(low * high / zero, low * high / pole);
        if (!to_the_top)
            design.sections[design.count++] = make_section(zero, pole);
    }
    return design;
}

void notch_start(struct notch *notch, const struct notch_design *design)
{
    *notch = (struct notch){.now.design = *design};
}

/* Says whether the filter still rings. */
static bool run_sections(struct notch_filter *filter, double frames[SYNTH_BLOCK][SIDES])
{
    double state[NOTCH_SECTIONS][2][SIDES], left_over = 0;
    memcpy(state, filter->state, sizeof state);
    for (int i = 0; i < SYNTH_BLOCK; i++)
        for (int k = 0; k < filter->design.count; k++) {
            struct notch_section section = filter->design.sections[k];
            for (int side = 0; side < SIDES; side++) {
                double in = frames[i][side], out = section.b0 * in + state[k][0][side];
                state[k][0][side] = section.b1 * in - section.a1 * out + state[k][1][side];
                state[k][1][side] = section.b0 * in - section.a2 * out;
                frames[i][side] = out;
            }
        }
    memcpy(filter->state, state, sizeof state);
    for (int k = 0; k < NOTCH_SECTIONS; k++)
        for (int side = 0; side < SIDES; side++)
            left_over += fabs(state[k][0][side]) + fabs(state[k][1][side]);
    return left_over > SILENT_STATE;
}

static void run_filter(struct notch_filter *filter, struct stereo *block)
{
    if (filter->design.count == 0 || (!filter->ringing && stereo_is_within(block, 0)))
        return;
    double frames[SYNTH_BLOCK][SIDES];
    for (int side = 0; side < SIDES; side++)
        for (int i = 0; i < SYNTH_BLOCK; i++)
            frames[i][side] = block->side[side][i];
    filter->ringing = run_sections(filter, frames);
    if (!filter->ringing)
        memset(filter->state, 0, sizeof filter->state);
    for (int side = 0; side < SIDES; side++)
        if (ear_has_side(filter->design.ear, side))
            for (int i = 0; i < SYNTH_BLOCK; i++)
                block->side[side][i] = (float)frames[i][side];
}

static bool same_design(const struct notch_design *a, const struct notch_design *b)
{
    return a->hz == b->hz && a->octaves == b->octaves && a->ear == b->ear;
}

static void fade_over(struct notch *notch, const struct notch_design *design, int offset,
                      double frames)
{
    notch->old = notch->now;
    notch->now = (struct notch_filter){.design = *design};
    notch->old_share = gain_ramp_at(1);
    gain_ramp_after(&notch->old_share, offset, 0, frames);
}

void notch_panic(struct notch *notch, int rate)
{
    notch->clear_in = (int)(RAMP_GLIDE * rate);
}

void notch_render(struct notch *notch, const struct notch_design *design, int rate, int offset,
                  struct stereo *block)
{
    if (notch->clear_in > 0 && (notch->clear_in -= SYNTH_BLOCK) <= 0 && !notch_is_silent(notch))
        fade_over(notch, design, offset, RAMP_PANIC * rate);
    if (gain_ramp_rests_at(&notch->old_share, 0)) {
        if (same_design(&notch->now.design, design)) {
            run_filter(&notch->now, block);
            return;
        }
        fade_over(notch, design, offset, 2 * RAMP_GLIDE * rate);
    }
    struct stereo old = *block;
    float share[SYNTH_BLOCK];
    run_filter(&notch->old, &old);
    run_filter(&notch->now, block);
    gain_ramp_fill(&notch->old_share, share);
    for (int side = 0; side < SIDES; side++)
        for (int i = 0; i < SYNTH_BLOCK; i++)
            block->side[side][i] =
                share[i] * old.side[side][i] + (1 - share[i]) * block->side[side][i];
}

bool notch_is_silent(const struct notch *notch)
{
    return !notch->now.ringing && (!notch->old.ringing || notch->old_share.left == 0);
}
