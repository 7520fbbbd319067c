#include "perform/export/loop_wrap.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"

enum { LEAD_IN = 32 * SYNTH_BLOCK };

struct loop_wrap {
    int64_t frames;
    int64_t overlap;      /* LEAD_IN, or all of a shorter loop */
    float (*tail)[SIDES]; /* to be added from frame 0 on */
    size_t tail_frames, capacity;
    float last[LEAD_IN][SIDES]; /* the last `overlap` frames, without the tail */
    /* The ceiling's output, up to frame 0. */
    float led_in[OUTPUT_DELAY + LEAD_IN][SIDES];
};

struct loop_wrap *loop_wrap_new(int64_t frames)
{
    struct loop_wrap *loop = memory_new(1, sizeof *loop);
    loop->frames = frames;
    loop->overlap = frames < LEAD_IN ? frames : LEAD_IN;
    return loop;
}

void loop_wrap_free(struct loop_wrap *loop)
{
    if (loop)
        free(loop->tail);
    free(loop);
}

/* Where a frame of the first pass is summed, from the start of the overlap on. */
static float *place_of(struct loop_wrap *loop, int64_t frame)
{
    if (frame < loop->frames)
        return loop->last[frame - (loop->frames - loop->overlap)];
    size_t at = (size_t)(frame % loop->frames);
    if (at == loop->tail_frames) {
        loop->tail =
            memory_grow(loop->tail, &loop->capacity, ++loop->tail_frames, sizeof *loop->tail);
        memset(loop->tail[at], 0, sizeof *loop->tail);
    }
    return loop->tail[at];
}

void loop_wrap_gather(struct loop_wrap *loop, int64_t frame, const struct stereo *block)
{
    int64_t first = loop->frames - loop->overlap - frame;
    for (int64_t i = first > 0 ? first : 0; i < SYNTH_BLOCK; i++) {
        float *sum = place_of(loop, frame + i);
        for (int side = 0; side < SIDES; side++)
            sum[side] += block->side[side][i];
    }
}

static float tail_at(const struct loop_wrap *loop, int64_t frame, int side)
{
    return frame < (int64_t)loop->tail_frames ? loop->tail[frame][side] : 0;
}

void loop_wrap_lead_in(struct loop_wrap *loop, struct output *output)
{
    for (int first = 0; first < LEAD_IN; first += SYNTH_BLOCK) {
        struct stereo block;
        float out[2 * SYNTH_BLOCK];
        for (int i = 0; i < SYNTH_BLOCK; i++) {
            int64_t back = 1 + (LEAD_IN - 1 - first - i) % loop->overlap;
            for (int side = 0; side < SIDES; side++)
                block.side[side][i] = loop->last[loop->overlap - back][side] +
                                      tail_at(loop, loop->frames - back, side);
        }
        output_limit(output, &block, out);
        memcpy(loop->led_in + first, out, sizeof out);
    }
}

/* `out` begins at frame `first`. */
static void fade_to_lead_in(const struct loop_wrap *loop, int64_t first, float *out)
{
    for (int i = SYNTH_BLOCK - 1; i >= 0 && loop->frames - (first + i) <= loop->overlap; i--) {
        int64_t back = loop->frames - (first + i);
        if (back <= 0)
            continue;
        float share = (float)smooth_step((double)(back - 1) / (double)loop->overlap);
        const float *led_in = loop->led_in[OUTPUT_DELAY + LEAD_IN - back];
        for (int side = 0; side < SIDES; side++)
            out[2 * i + side] = led_in[side] + share * (out[2 * i + side] - led_in[side]);
    }
}

void loop_wrap_limit(struct loop_wrap *loop, struct output *output, int64_t frame,
                     struct stereo *block, float out[2 * SYNTH_BLOCK])
{
    for (int i = 0; i < SYNTH_BLOCK && frame + i < (int64_t)loop->tail_frames; i++)
        for (int side = 0; side < SIDES; side++)
            block->side[side][i] += loop->tail[frame + i][side];
    output_limit(output, block, out);
    if (frame == 0)
        memcpy(loop->led_in + LEAD_IN, out, OUTPUT_DELAY * sizeof *loop->led_in);
    fade_to_lead_in(loop, frame - OUTPUT_DELAY, out);
}
