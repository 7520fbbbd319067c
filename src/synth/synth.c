#include "synth/synth.h"

#include <stdlib.h>

#include "base/memory.h"
#include "base/scalar.h"
#include "synth/bank/denormals.h"
#include "synth/output/output.h"
#include "synth/track_sum.h"

struct synth {
    const struct synth_design *design;
    struct track_sum *tracks;
    struct output *output;
    int scene;
    struct synth_meter meter;
    int64_t frame;
};

static const struct synth_meter meter_at_rest = {.reduction = 1};

struct synth *synth_new(const struct synth_design *design)
{
    struct synth *synth = memory_new(1, sizeof *synth);
    synth->design = design;
    synth->scene = design->first_scene;
    synth->tracks = track_sum_new(design);
    synth->output = output_new(design_scene(design, synth->scene)->output);
    synth->meter = meter_at_rest;
    return synth;
}

void synth_free(struct synth *synth)
{
    if (!synth)
        return;
    track_sum_free(synth->tracks);
    output_free(synth->output);
    free(synth);
}

void synth_warm_up(struct synth *synth)
{
    track_sum_warm_up(synth->tracks);
}

void synth_set_design(struct synth *synth, const struct synth_design *design)
{
    unsigned long mode = denormals_flush();
    synth->design = design;
    track_sum_set_design(synth->tracks, design);
    output_set_design(synth->output, design_scene(design, synth->scene)->output);
    denormals_restore(mode);
}

void synth_begin_piece(struct synth *synth, const struct synth_design *design)
{
    synth->design = design;
    track_sum_begin_piece(synth->tracks, design);
}

int64_t synth_frame(const struct synth *synth)
{
    return synth->frame;
}

int synth_offset(const struct event *event, int64_t frame)
{
    return (int)clamp((double)(event->frame - frame), 0, SYNTH_BLOCK - 1);
}

void synth_send_to_output(struct output *output, const struct synth_design *design,
                          const struct event *event, int offset)
{
    if (event->kind == EVENT_SCENE)
        output_follow_scene(output, design_scene(design, event->scene.id)->output, event->scene,
                            offset);
    else
        output_send(output, event, offset);
}

void synth_send(struct synth *synth, const struct event *event)
{
    unsigned long mode = denormals_flush();
    int offset = synth_offset(event, synth->frame);
    track_sum_send(synth->tracks, event, offset);
    synth_send_to_output(synth->output, synth->design, event, offset);
    if (event->kind == EVENT_SCENE)
        synth->scene = event->scene.id;
    denormals_restore(mode);
}

void synth_render(struct synth *synth, float out[2 * SYNTH_BLOCK])
{
    static struct mix *const no_stems[TRACK_COUNT];
    unsigned long mode = denormals_flush();
    struct synth_meter *meter = &synth->meter;
    struct mix mix = {0};
    meter->voices = max_int(meter->voices, track_sum_voices(synth->tracks));
    track_sum_render(synth->tracks, &mix, no_stems, meter->tracks);
    float reduction = output_render(synth->output, &mix.dry, &mix.send, out);
    if (reduction < meter->reduction)
        meter->reduction = reduction;
    mixer_meter(out, meter->peak);
    synth->frame += SYNTH_BLOCK;
    denormals_restore(mode);
}

bool synth_is_silent(const struct synth *synth)
{
    return track_sum_is_silent(synth->tracks) && output_is_silent(synth->output);
}

struct synth_meter synth_take_meter(struct synth *synth)
{
    struct synth_meter meter = synth->meter;
    synth->meter = meter_at_rest;
    return meter;
}
