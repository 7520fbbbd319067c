#include "synth/output/output.h"

#include <stdlib.h>

#include "base/memory.h"
#include "base/scalar.h"
#include "synth/output/ceiling.h"
#include "synth/output/click.h"
#include "synth/output/gain_ramp.h"
#include "synth/output/noise.h"
#include "synth/output/notch.h"
#include "synth/output/reverb.h"

static const double NOISE_SECONDS = 0.1;
/* No filter overflows on samples below this. */
static const float LOUDEST = 1e6F;

enum { PATCH_NOTCH, LISTENER_NOTCH, NOTCHES };

struct output_design {
    int rate;
    uint64_t seed;
    double level, side_gain[SIDES], noise;
    double ramp; /* dB */
    struct reverb_design reverb;
    struct notch_design notches[NOTCHES];
    struct ceiling_design ceiling;
};

struct fade {
    double from, to, gain;
    int64_t done, frames;
    float gains[SYNTH_BLOCK];
    int filled; /* of `gains`, for the next block */
};

struct test_tone {
    struct gain_ramp gain[SIDES];
    double phase, step; /* in turns */
};

struct output {
    struct output_design design;
    struct reverb *reverb;
    struct pink_noise noise;
    bool noise_on;
    double progress; /* through the scene, as far as the noise looks ahead */
    int offset;      /* where in the next block the design changes */
    struct gain_ramp side_gain[SIDES];
    struct fade fade;
    struct notch notches[NOTCHES];
    struct test_tone tone;
    struct click click;
    struct ceiling ceiling;
    struct ceiling_design limit; /* in force */
};

const struct output_design *output_design_new(const struct patch *patch, int rate)
{
    return output_design_of_scene(patch, patch->output.level, 0, (struct notch_settings){0}, rate);
}

const struct output_design *output_design_of_scene(const struct patch *scene, double level,
                                                   double ramp, struct notch_settings listener,
                                                   int rate)
{
    const struct output_settings *settings = &scene->output;
    struct notch_settings own = settings->notch;
    /* The same notch twice would be a wider one. */
    if (notch_settings_equal(own, listener))
        own.hz = 0;
    double gain = db_to_gain(level);
    struct output_design *design = shared_new(sizeof *design, NULL);
    *design = (struct output_design){
        .rate = rate,
        .seed = scene->seed,
        .level = gain,
        .side_gain = {gain * fmin(1, 1 - settings->balance), gain * fmin(1, 1 + settings->balance)},
        .noise = db_to_gain(settings->noise + (settings->level - level)),
        .ramp = ramp,
        .reverb = reverb_design(settings, rate),
        .notches = {notch_design(&own, rate), notch_design(&listener, rate)},
    };
    bool notched = design->notches[PATCH_NOTCH].count || design->notches[LISTENER_NOTCH].count;
    design->ceiling = ceiling_design(settings->ceiling, notched, rate);
    return design;
}

struct output *output_new(const struct output_design *design)
{
    struct output *output = memory_new(1, sizeof *output);
    output->design = *design;
    output->limit = design->ceiling;
    output->reverb = reverb_new(&design->reverb, design->rate);
    pink_noise_start(&output->noise, design->seed, design->rate);
    for (int side = 0; side < SIDES; side++)
        output->side_gain[side] = gain_ramp_at(design->side_gain[side]);
    output->fade.to = output->fade.gain = 1;
    for (int i = 0; i < NOTCHES; i++)
        notch_start(&output->notches[i], &design->notches[i]);
    return output;
}

void output_free(struct output *output)
{
    if (!output)
        return;
    reverb_free(output->reverb);
    free(output);
}

void output_repeat_noise(struct output *output, int64_t frames)
{
    pink_noise_repeat(&output->noise, frames);
}

static void update_noise_level(struct output *output, double seconds)
{
    const struct output_design *design = &output->design;
    double level = design->noise * db_to_gain(design->ramp * output->progress);
    pink_noise_set_level(&output->noise, output->offset, output->noise_on ? level : 0,
                         seconds * design->rate);
}

static void glide_to(struct output *output, const struct output_design *design, int offset)
{
    output->design = *design;
    output->offset = offset;
    reverb_set_design(output->reverb, &design->reverb, offset);
    update_noise_level(output, NOISE_SECONDS);
    for (int side = 0; side < SIDES; side++)
        gain_ramp_after(&output->side_gain[side], offset, design->side_gain[side],
                        RAMP_GLIDE * design->rate);
}

void output_set_design(struct output *output, const struct output_design *design)
{
    glide_to(output, design, 0);
    if (reverb_is_silent(output->reverb))
        reverb_settle(output->reverb);
}

void output_follow_scene(struct output *output, const struct output_design *design,
                         struct scene_place place, int offset)
{
    output->progress = fmin(place.progress + place.speed * NOISE_SECONDS, 1);
    glide_to(output, design, offset);
}

static void fill_fade(struct fade *fade, int until)
{
    for (; fade->filled < until; fade->filled++) {
        if (fade->done < fade->frames) {
            double x = (double)fade->done++ / (double)fade->frames;
            fade->gain = fade->from + (fade->to - fade->from) * smooth_step(x);
        } else {
            fade->gain = fade->to;
        }
        fade->gains[fade->filled] = (float)fade->gain;
    }
}

static void start_fade(struct output *output, const struct event *event, int offset)
{
    struct fade *fade = &output->fade;
    fill_fade(fade, offset);
    fade->from = event->fade.from < 0 ? fade->gain : event->fade.from;
    fade->to = event->fade.to;
    fade->frames = llround(event->fade.seconds * output->design.rate);
    fade->done = 0;
    fade->gain = fade->frames > 0 ? fade->from : fade->to;
}

static bool fade_rests_at(const struct fade *fade, double gain)
{
    return fade->filled == 0 && fade->done >= fade->frames && fade->gain == gain &&
           fade->to == gain;
}

/* The output level can lower the test tone but never raise it. */
static void start_tone(struct output *output, const struct event *event)
{
    const struct output_design *design = &output->design;
    bool sounds = event->tone.hz > 0 && event->tone.hz < design->rate / 2.0;
    double gain = sounds ? db_to_gain(fmin(event->tone.db, 0)) * fmin(design->level, 1) : 0;
    if (sounds)
        output->tone.step = event->tone.hz / design->rate;
    for (int side = 0; side < SIDES; side++)
        gain_ramp_to(&output->tone.gain[side], ear_has_side(event->tone.ear, side) ? gain : 0,
                     RAMP_GLIDE * design->rate);
}

static void panic(struct output *output)
{
    reverb_panic(output->reverb);
    for (int i = 0; i < NOTCHES; i++)
        notch_panic(&output->notches[i], output->design.rate);
    output->noise_on = false;
    update_noise_level(output, RAMP_PANIC);
    for (int side = 0; side < SIDES; side++)
        gain_ramp_to(&output->tone.gain[side], 0, RAMP_PANIC * output->design.rate);
}

void output_send(struct output *output, const struct event *event, int offset)
{
    if (event->kind == EVENT_FADE) {
        start_fade(output, event, clamp_int(offset, 0, SYNTH_BLOCK));
    } else if (event->kind == EVENT_NOISE) {
        output->noise_on = event->noise;
        update_noise_level(output, NOISE_SECONDS);
    } else if (event->kind == EVENT_TONE) {
        start_tone(output, event);
    } else if (event->kind == EVENT_CLICK) {
        click_start(&output->click, event->is_downbeat, output->design.level, output->design.rate,
                    offset);
    } else if (event->kind == EVENT_PANIC) {
        panic(output);
    }
}

/* One NaN would stay in the filters for ever. */
static void make_finite(struct stereo *block)
{
    if (stereo_is_within(block, LOUDEST))
        return;
    for (int side = 0; side < SIDES; side++)
        for (int i = 0; i < SYNTH_BLOCK; i++) {
            float sample = block->side[side][i];
            block->side[side][i] = isfinite(sample) ? (float)clamp(sample, -LOUDEST, LOUDEST) : 0;
        }
}

static void apply_gains(struct output *output, struct stereo *block)
{
    for (int side = 0; side < SIDES; side++) {
        if (gain_ramp_rests_at(&output->side_gain[side], 1))
            continue;
        float gains[SYNTH_BLOCK];
        gain_ramp_fill(&output->side_gain[side], gains);
        block_multiply(block->side[side], gains);
    }
    if (fade_rests_at(&output->fade, 1))
        return;
    fill_fade(&output->fade, SYNTH_BLOCK);
    output->fade.filled = 0;
    for (int side = 0; side < SIDES; side++)
        block_multiply(block->side[side], output->fade.gains);
}

static bool tone_is_silent(const struct test_tone *tone)
{
    return gain_ramp_rests_at(&tone->gain[LEFT], 0) && gain_ramp_rests_at(&tone->gain[RIGHT], 0);
}

static void add_tone(struct test_tone *tone, struct stereo *block)
{
    if (tone_is_silent(tone))
        return;
    for (int i = 0; i < SYNTH_BLOCK; i++) {
        double sample = sin(TAU * tone->phase);
        tone->phase += tone->step;
        tone->phase -= tone->phase >= 1;
        for (int side = 0; side < SIDES; side++)
            block->side[side][i] += (float)(sample * gain_ramp_next(&tone->gain[side]));
    }
}

void output_shape(struct output *output, struct stereo *block, struct stereo *send)
{
    make_finite(block);
    make_finite(send);
    reverb_render(output->reverb, send, block);
    pink_noise_add(&output->noise, block);
    apply_gains(output, block);
    click_add(&output->click, block);
    for (int i = 0; i < NOTCHES; i++)
        notch_render(&output->notches[i], &output->design.notches[i], output->design.rate,
                     output->offset, block);
    add_tone(&output->tone, block);
    if (output->offset == 0)
        output->limit = output->design.ceiling;
    output->offset = 0;
}

float output_limit(struct output *output, const struct stereo *block, float out[2 * SYNTH_BLOCK])
{
    return ceiling_render(&output->ceiling, &output->limit, block, out);
}

float output_render(struct output *output, struct stereo *block, struct stereo *send,
                    float out[2 * SYNTH_BLOCK])
{
    output_shape(output, block, send);
    return output_limit(output, block, out);
}

float output_ceiling(const struct output *output)
{
    return output->limit.limit;
}

bool output_is_silent(const struct output *output)
{
    bool no_source = reverb_is_silent(output->reverb) && pink_noise_is_silent(&output->noise);
    return (no_source || fade_rests_at(&output->fade, 0)) &&
           notch_is_silent(&output->notches[PATCH_NOTCH]) &&
           notch_is_silent(&output->notches[LISTENER_NOTCH]) && tone_is_silent(&output->tone) &&
           click_is_silent(&output->click) && ceiling_is_silent(&output->ceiling);
}
