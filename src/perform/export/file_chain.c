#include "perform/export/file_chain.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/random.h"
#include "base/scalar.h"
#include "perform/export/loop_wrap.h"
#include "synth/output/output.h"
#include "synth/synth.h"

#define STEP_OF_16_BITS 0x1p-15F

/* A tail is over once it has stayed under this level for this long. That of a loop ends amid the
 * sound, so it is followed further. */
struct quiet {
    float level;
    double seconds;
};

static const struct quiet kept_quiet = {STEP_OF_16_BITS, 0.04}, wrapped_quiet = {0x1p-20F, 0.25};

struct file_chain {
    const struct offline_job *job;
    struct output *output;
    struct loop_wrap *loop; /* or NULL */
    bool finds_tail;        /* in this pass */
    int64_t frame;          /* of the next block that goes in */
    int64_t end;
    int64_t quiet_frames;
    bool dithers;
    struct random dither;
};

struct file_chain *file_chain_new(const struct offline_job *job, int stem, bool dithers)
{
    struct file_chain *chain = memory_new(1, sizeof *chain);
    chain->job = job;
    chain->loop = job->tail == TAIL_WRAPPED ? loop_wrap_new(job->frames) : NULL;
    chain->dithers = dithers;
    /* Files that are played together get different noise, which adds up less. */
    chain->dither = random_start(job->dither_seed * (WHOLE_MIX + 1) + (uint64_t)stem, "dither");
    return chain;
}

void file_chain_free(struct file_chain *chain)
{
    output_free(chain->output);
    loop_wrap_free(chain->loop);
    free(chain);
}

int file_chain_passes(const struct offline_job *job)
{
    return job->tail == TAIL_WRAPPED ? 2 : 1;
}

void file_chain_begin_pass(struct file_chain *chain, int pass)
{
    const struct offline_job *job = chain->job;
    output_free(chain->output);
    chain->output = output_new(design_scene(job->design, job->design->first_scene)->output);
    chain->finds_tail = chain->loop && pass == 0;
    chain->frame = 0;
    chain->end = job->frames;
    if (job->tail == TAIL_KEPT || chain->finds_tail)
        chain->end += (int64_t)TAIL_SECONDS_MAX * job->design->rate;
    if (chain->loop)
        output_repeat_noise(chain->output, job->frames);
    if (chain->loop && !chain->finds_tail)
        loop_wrap_lead_in(chain->loop, chain->output);
}

bool file_chain_takes(int stem, const struct event *event)
{
    if (event->kind == EVENT_NOISE)
        return stem == STEM_NOISE || stem == WHOLE_MIX;
    return event->kind == EVENT_SCENE || event->kind == EVENT_FADE || event->kind == EVENT_PANIC;
}

bool file_chain_send(struct file_chain *chain, const struct event *event)
{
    if (event->frame >= chain->frame + SYNTH_BLOCK)
        return false;
    synth_send_to_output(chain->output, chain->job->design, event,
                         synth_offset(event, chain->frame));
    return true;
}

/* The block ends at frame `until`. */
static void watch_tail(struct file_chain *chain, const float block[2 * SYNTH_BLOCK], int64_t until,
                       struct quiet quiet)
{
    if (until <= chain->job->frames)
        return;
    chain->quiet_frames += SYNTH_BLOCK;
    for (size_t i = 0; i < (size_t)2 * SYNTH_BLOCK; i++)
        if (fabsf(block[i]) >= quiet.level)
            chain->quiet_frames = 0;
    if ((double)chain->quiet_frames >= quiet.seconds * chain->job->design->rate)
        chain->end = until;
}

static void taper_end(const struct file_chain *chain, float *samples, int64_t first, int64_t end)
{
    int64_t taper = chain->job->taper, last = chain->end - 1;
    for (int64_t frame = end - 1; frame >= first && last - frame < taper; frame--) {
        float gain = (float)smooth_step((double)(last - frame) / (double)taper);
        samples[2 * (frame - first)] *= gain;
        samples[2 * (frame - first) + 1] *= gain;
    }
}

/* The difference of two uniform numbers is triangular, which makes the mean and the power of the
 * rounding error independent of the signal. It lifts no sample over the ceiling. */
static void add_dither(struct file_chain *chain, float *samples, size_t count)
{
    float ceiling = output_ceiling(chain->output);
    for (size_t i = 0; i < count; i++) {
        uint64_t bits = random_next(&chain->dither);
        float steps = (float)((int)(bits & 0xFFFFFF) - (int)(bits >> 40)) * 0x1p-24F;
        float limit = larger(ceiling, fabsf(samples[i]));
        samples[i] = (float)clamp(samples[i] + steps * STEP_OF_16_BITS, -limit, limit);
    }
}

/* Makes the file's frames of a block that begins at `first`, in place, and counts them. */
static size_t finish_block(struct file_chain *chain, float *samples, int64_t first)
{
    int64_t end = first + SYNTH_BLOCK < chain->end ? first + SYNTH_BLOCK : chain->end;
    if (first < 0) {
        memmove(samples, samples - 2 * first, 2 * (size_t)end * sizeof *samples);
        first = 0;
    }
    size_t frames = (size_t)(end - first);
    taper_end(chain, samples, first, end);
    for (size_t i = 0; chain->job->channels == 1 && i < frames; i++)
        samples[i] = (samples[2 * i] + samples[2 * i + 1]) / 2;
    if (chain->dithers)
        add_dither(chain, samples, frames * (size_t)chain->job->channels);
    return frames;
}

size_t file_chain_render(struct file_chain *chain, struct mix *mix, float out[2 * SYNTH_BLOCK])
{
    int64_t frame = chain->frame;
    chain->frame += SYNTH_BLOCK;
    output_shape(chain->output, &mix->dry, &mix->send);
    if (chain->finds_tail) {
        loop_wrap_gather(chain->loop, frame, &mix->dry);
        memcpy(out, mix->dry.side, sizeof mix->dry.side);
        watch_tail(chain, out, chain->frame, wrapped_quiet);
        return 0;
    }
    if (chain->loop)
        loop_wrap_limit(chain->loop, chain->output, frame, &mix->dry, out);
    else
        output_limit(chain->output, &mix->dry, out);
    if (chain->job->tail == TAIL_KEPT)
        watch_tail(chain, out, chain->frame - OUTPUT_DELAY, kept_quiet);
    return finish_block(chain, out, frame - OUTPUT_DELAY);
}

bool file_chain_is_done(const struct file_chain *chain)
{
    return chain->frame - (chain->finds_tail ? 0 : OUTPUT_DELAY) >= chain->end;
}
