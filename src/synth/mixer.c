#include "synth/mixer.h"

#include <string.h>

#include "base/scalar.h"
#include "synth/bank/oscillators.h"

#define GLIDE_SECONDS 0.02F
#define RAMP_JUMP_MAX 0.02F /* a ramp that changes by more than this part of its gain glides */
#define ARRIVED 1e-3F
#define MATCH_ERROR_MAX 0.002F

enum { PEAK_LANES = 8 };

static struct fader fader_start(const float gains[2], int rate)
{
    return (struct fader){
        {gains[0], gains[1]}, {gains[0], gains[1]}, 1, SYNTH_BLOCK / (GLIDE_SECONDS * (float)rate)};
}

static float fader_gain(const struct fader *fader, int side)
{
    if (fader->progress >= 1)
        return fader->to[side];
    return fader->from[side] +
           (fader->to[side] - fader->from[side]) * (float)smooth_step(fader->progress);
}

/* Starts a glide from `scale` times its present gains. */
static void fader_glide(struct fader *fader, float scale, const float gains[2])
{
    for (int side = 0; side < SIDES; side++)
        fader->from[side] = scale * fader_gain(fader, side);
    memcpy(fader->to, gains, sizeof fader->to);
    fader->progress = 0;
}

static float ramp_gain(const struct strip *strip)
{
    return strip->design->ramp == 0 ? 1 : (float)db_to_gain(strip->design->ramp * strip->progress);
}

static void update_strip(struct strip *strip)
{
    static const float silent[2];
    const float *gains = strip->muted ? silent : strip->design->gains, *to = strip->fader.to;
    float ramp = ramp_gain(strip), scale = strip->ramp / ramp;
    if (fabsf(scale - 1) <= RAMP_JUMP_MAX && gains[0] == to[0] && gains[1] == to[1])
        return;
    fader_glide(&strip->fader, scale, gains);
    strip->ramp = ramp;
}

bool strips_match(const struct strip *a, const struct strip *b)
{
    bool match = a->design->instruments == b->design->instruments && a->send == b->send &&
                 a->tone.db == b->tone.db;
    for (int side = 0; side < SIDES; side++) {
        float gain = a->ramp * fader_gain(&a->fader, side);
        match &= fabsf(gain - b->ramp * fader_gain(&b->fader, side)) <= MATCH_ERROR_MAX * gain;
    }
    return match;
}

void mixer_open(struct mixer *mixer, enum track track, int bus, const struct synth_design *design,
                int scene, double progress)
{
    struct strip *strip = &mixer->strips[track][bus];
    const struct track_design *own = &design_scene(design, scene)->tracks[track];
    *strip = (struct strip){.design = own,
                            .scene = scene,
                            .progress = progress,
                            .fader = fader_start(own->gains, design->rate),
                            .send = own->send,
                            .tone = tone_control_start(own->tone, design->rate)};
    strip->ramp = ramp_gain(strip);
    mixer->current[track] = bus;
}

void mixer_follow(struct mixer *mixer, enum track track, double progress, double speed)
{
    struct strip *strip = &mixer->strips[track][mixer->current[track]];
    strip->progress = progress;
    strip->speed = speed;
    update_strip(strip);
}

/* An edit that mutes the track in the current scene silences the earlier ones too. */
static void redesign_track(struct mixer *mixer, enum track track, const struct synth_design *design)
{
    const struct strip *current = mixer_current(mixer, track);
    bool mutes = current->design->level > 0 &&
                 design_scene(design, current->scene)->tracks[track].level == 0;
    for (int bus = 0; bus < TRACK_BUSES; bus++) {
        struct strip *strip = &mixer->strips[track][bus];
        if (!strip->design)
            continue;
        if (!strip->is_former)
            strip->design = &design_scene(design, strip->scene)->tracks[track];
        strip->muted |= mutes && strip != current;
        update_strip(strip);
    }
}

static void settle(struct strip *strip)
{
    strip->fader.progress = 1;
    strip->send = strip->design->send;
    strip->tone = tone_control_start(strip->design->tone, strip->tone.rate);
}

void mixer_set_design(struct mixer *mixer, const struct synth_design *design, bool glides)
{
    for (enum track track = 0; track < TRACK_COUNT; track++) {
        redesign_track(mixer, track, design);
        if (!glides)
            settle(&mixer->strips[track][mixer->current[track]]);
    }
}

void mixer_leave_piece(struct mixer *mixer, const struct synth_design *design)
{
    for (enum track track = 0; track < TRACK_COUNT; track++) {
        struct strip *strips = mixer->strips[track];
        for (int bus = 0; bus < TRACK_BUSES; bus++)
            strips[bus].is_former = false;
        redesign_track(mixer, track, design);
        for (int bus = 0; bus < TRACK_BUSES; bus++)
            strips[bus].is_former = true;
    }
}

int mixer_free_bus(const struct mixer *mixer, enum track track)
{
    for (int bus = 0; bus < TRACK_BUSES; bus++)
        if (!mixer->strips[track][bus].design)
            return bus;
    return -1;
}

int mixer_quietest_bus(const struct mixer *mixer, enum track track)
{
    const struct strip *strips = mixer->strips[track];
    int quietest = mixer->current[track] == 0;
    for (int bus = 0; bus < TRACK_BUSES; bus++)
        if (bus != mixer->current[track] && strips[bus].peak < strips[quietest].peak)
            quietest = bus;
    return quietest;
}

/* Raises peaks[0] by the even samples and peaks[1] by the odd, in lanes so that it vectorises. */
static inline void raise_peaks(const float *samples, int count, float peaks[2])
{
    float lanes[PEAK_LANES] = {0};
#pragma GCC unroll 16
    for (int i = 0; i < count; i += PEAK_LANES)
        for (int lane = 0; lane < PEAK_LANES; lane++)
            lanes[lane] = larger(lanes[lane], fabsf(samples[i + lane]));
#pragma GCC unroll 8
    for (int lane = 0; lane < PEAK_LANES; lane++)
        peaks[lane % 2] = larger(peaks[lane % 2], lanes[lane]);
}

/* One block's step, which closes in on `to` and lands there. */
static float approach(const struct strip *strip, float from, float to)
{
    return fabsf(to - from) < ARRIVED ? to : from + (to - from) * strip->fader.step;
}

static void advance(struct strip *strip)
{
    if (strip->fader.progress < 1)
        strip->fader.progress += strip->fader.step;
    strip->progress = strip->progress + strip->speed < 1 ? strip->progress + strip->speed : 1;
    strip->ramp = ramp_gain(strip);
    strip->send = approach(strip, strip->send, strip->design->send);
}

float mixer_add(struct mixer *mixer, enum track track, int bus, struct stereo *block,
                struct mix *mix, struct mix *stem)
{
    struct strip *strip = &mixer->strips[track][bus];
    float before[2] = {strip->ramp * fader_gain(&strip->fader, 0),
                       strip->ramp * fader_gain(&strip->fader, 1)};
    float sent = strip->send;
    advance(strip);
    tone_control_render(&strip->tone, approach(strip, strip->tone.db, strip->design->tone), block);
    if (bus != mixer->current[track]) {
        strip->speed = 0;
        strip->design = block ? strip->design : NULL;
    }
    strip->peak = 0;
    for (int side = 0; block && side < SIDES; side++) {
        float after = strip->ramp * fader_gain(&strip->fader, side);
        struct mix *sums[] = {mix, stem, NULL};
        for (struct mix **sum = sums; *sum; sum++) {
            oscillators_mix((*sum)->dry.side[side], block->side[side], before[side], after);
            oscillators_mix((*sum)->send.side[side], block->side[side], sent * before[side],
                            strip->send * after);
        }
        float peaks[2] = {0};
        raise_peaks(block->side[side], SYNTH_BLOCK, peaks);
        strip->peak = larger(strip->peak, larger(peaks[0], peaks[1]) * before[side]);
    }
    return strip->peak;
}

void mixer_meter(const float block[2 * SYNTH_BLOCK], float peaks[2])
{
    raise_peaks(block, 2 * SYNTH_BLOCK, peaks);
}
