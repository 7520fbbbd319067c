#include "synth/instruments/pulses.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/scalar.h"
#include "synth/instruments/grain.h"

/* Low enough to leave the shape of a pulse alone. */
static const double DC_HZ = 3;
static const double INAUDIBLE = 1e-7;

enum {
    GRAINS_MAX = MICRO_VOICES_MAX * GRAINS_PER_VOICE,
    FADE_FRAMES = 5 * SYNTH_BLOCK,
    TAIL_BLOCKS = FADE_FRAMES / SYNTH_BLOCK + 1,
};

struct pulses {
    const struct pulse_design *design;
    struct grain grains[GRAINS_MAX];
    int grain_count;
    double dc;
    /* The fade-out of the grains that a stop cut off, rendered ahead of time. */
    float tail[TAIL_BLOCKS][SYNTH_BLOCK];
    int tail_next, tail_left;
};

struct pulses *pulses_new(const struct pulse_design *design)
{
    struct pulses *pulses = memory_new(1, sizeof *pulses);
    pulses->design = design;
    return pulses;
}

void pulses_free(struct pulses *pulses)
{
    free(pulses);
}

static void render_grains(struct pulses *pulses, float block[SYNTH_BLOCK])
{
    pulses->grain_count = grains_render(pulses->grains, pulses->grain_count, pulses->design, block);
    grain_block_dc(block, &pulses->dc, TAU * DC_HZ / pulses->design->rate);
    if (fabs(pulses->dc) < INAUDIBLE && pulses->grain_count == 0)
        pulses->dc = 0;
}

static void fade_out(struct pulses *pulses, int offset)
{
    if (pulses->grain_count == 0 && pulses->dc == 0)
        return;
    for (int b = 0; b < TAIL_BLOCKS; b++) {
        float block[SYNTH_BLOCK] = {0};
        float *tail = pulses->tail[(pulses->tail_next + b) % TAIL_BLOCKS];
        render_grains(pulses, block);
        for (int n = 0; n < SYNTH_BLOCK; n++) {
            double x = clamp((double)(b * SYNTH_BLOCK + n - offset) / FADE_FRAMES, 0, 1);
            tail[n] += block[n] * (float)(1 - smooth_step(x));
        }
    }
    pulses->tail_left = TAIL_BLOCKS;
    pulses->grain_count = 0;
    pulses->dc = 0;
}

void pulses_set_design(struct pulses *pulses, const struct pulse_design *design)
{
    if (pulses->design->resampled && pulses->design->resampled != design->resampled)
        fade_out(pulses, 0);
    pulses->design = design;
}

void pulses_send(struct pulses *pulses, const struct event *event, int offset)
{
    if (event->kind != EVENT_PULSE) {
        fade_out(pulses, offset);
        return;
    }
    double start = offset + event->pulse.start * pulses->design->rate;
    if (pulses->grain_count < GRAINS_MAX &&
        grain_start(&pulses->grains[pulses->grain_count], pulses->design, &event->pulse, start))
        pulses->grain_count++;
}

void pulses_render(struct pulses *pulses, float out[SYNTH_BLOCK])
{
    if (pulses_are_silent(pulses))
        return;
    float *block = pulses->tail[pulses->tail_next], fresh[SYNTH_BLOCK] = {0};
    render_grains(pulses, fresh);
    for (int n = 0; n < SYNTH_BLOCK; n++)
        out[n] += PULSE_GAIN * (fresh[n] + block[n]);
    if (pulses->tail_left > 0) {
        memset(block, 0, sizeof pulses->tail[0]);
        pulses->tail_next = (pulses->tail_next + 1) % TAIL_BLOCKS;
        pulses->tail_left--;
    }
}

bool pulses_are_silent(const struct pulses *pulses)
{
    return pulses->grain_count == 0 && pulses->dc == 0 && pulses->tail_left == 0;
}
