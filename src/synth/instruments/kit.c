/* The drum kit: General MIDI's drums, each from a row of kit_drums.c. */
#include <string.h>

#include "base/scalar.h"
#include "base/shared.h"
#include "synth/bank/oscillators.h"
#include "synth/instruments/instrument.h"
#include "synth/instruments/kit_noise.h"

#define NEPERS_IN_60_DB 6.908
#define PARTIAL_FLOOR 1e-7F
#define CYMBAL_TOP_HZ 15500
#define CYMBAL_CENTRE_HZ 5000
#define USUAL_VELOCITY 100 /* at which a drum is as bright as its row says */
#define TUNING_SPREAD 0.004
#define PARTIAL_SPREAD 0.25 /* of the overtones' amplitudes, as the stick lands here or there */
#define END_SECONDS 0.025   /* the fade of a drum that is choked, stopped or damped */

enum { OVERTONES_MAX = 7, CYMBAL_PARTIALS = 64 };

/* `ring` is a multiple of the tone's. */
struct overtone {
    float ratio, amplitude, ring;
};

static const struct {
    float attack; /* seconds */
    struct overtone overtones[OVERTONES_MAX];
} bodies[] = {
    [KICK] = {0.0005F, {{1, 1, 1}, {2, 0.22F, 0.45F}, {3, 0.12F, 0.3F}, {5, 0.04F, 0.15F}}},
    [SKIN] = {0.0005F,
              {{1, 1, 1},
               {1.59F, 0.3F, 0.45F},
               {2.14F, 0.2F, 0.35F},
               {2.65F, 0.12F, 0.25F},
               {3.16F, 0.08F, 0.2F},
               {4.06F, 0.05F, 0.15F}}},
    [SHELL] = {0.0003F,
               {{1, 0.9F, 1},
                {1.74F, 0.45F, 0.8F},
                {2.3F, 0.3F, 0.7F},
                {2.92F, 0.2F, 0.7F},
                {3.6F, 0.16F, 0.6F},
                {4.83F, 0.12F, 0.55F},
                {6.2F, 0.08F, 0.5F}}},
    [WOOD] = {0.0002F, {{1, 1, 1}, {2.32F, 0.3F, 0.5F}, {3.9F, 0.2F, 0.35F}, {5.4F, 0.1F, 0.25F}}},
    [BELL] = {0.0003F,
              {{1, 0.8F, 1},
               {1.48F, 0.65F, 0.8F},
               {3.02F, 0.25F, 0.6F},
               {4.44F, 0.25F, 0.5F},
               {5.1F, 0.12F, 0.4F},
               {7.4F, 0.12F, 0.3F},
               {9.3F, 0.08F, 0.25F}}},
    [ROD] = {0.0002F,
             {{1, 0.6F, 1},
              {1.67F, 0.3F, 0.9F},
              {2.73F, 0.5F, 0.8F},
              {3.41F, 0.35F, 0.7F},
              {3.92F, 0.45F, 0.7F},
              {5.63F, 0.3F, 0.5F},
              {8.2F, 0.2F, 0.35F}}},
    /* The close partials beat as a whistle's pea does. */
    [PIPE] = {0.012F, {{1, 1, 1}, {1.014F, 0.45F, 1}, {0.986F, 0.25F, 1}, {2, 0.05F, 1}}},
    [RUBBED] = {0.02F, {{1, 1, 1}, {2, 0.35F, 0.8F}, {3, 0.14F, 0.6F}, {4, 0.06F, 0.5F}}},
    [CYMBAL] = {.attack = 0.0005F},
};

struct kit_tone {
    struct partial_set partials;
    float octaves[RINGING_MAX]; /* of each partial above the tone's centre, for brightness */
};

/* A shared value. */
struct kit_design {
    int rate;
    struct kit_tone tones[DRUM_COUNT];
};

struct kit_voice {
    struct ringing ringing;
    struct kit_noise noise;
    const struct drum *drum; /* NULL for a key that has none */
    double age, ended_for;   /* seconds */
    double tuning, sweep, sweep_kept;
    float lean; /* the part of the mid that goes to the side, which pans it */
};

_Static_assert(sizeof(struct kit_voice) <= VOICE_STATE_MAX, "a hit fits in a voice");

static const struct drum *drum_of(int pitch)
{
    return pitch >= FIRST_DRUM && pitch <= LAST_DRUM ? &kit_drums[pitch - FIRST_DRUM] : NULL;
}

static void add_partial(struct kit_tone *tone, int rate, double hz, double phase, double amplitude,
                        double ring, double octaves)
{
    struct partial_mode mode = {amplitude, NEPERS_IN_60_DB / (ring * rate), 0};
    tone->octaves[tone->partials.count] = (float)octaves;
    partials_add(&tone->partials, hz / rate, phase, 0, &mode, 1);
}

/* A plate has many unrelated modes. Drums of one pitch get the same, as the hats are one cymbal. */
static void design_cymbal(struct kit_tone *tone, const struct drum_tone *row, int rate)
{
    struct random random = random_start((uint64_t)row->hz, "cymbal");
    for (int i = 0; i < CYMBAL_PARTIALS; i++) {
        double place = (i + random_unit(&random)) / CYMBAL_PARTIALS;
        double hz = row->hz + (CYMBAL_TOP_HZ - row->hz) * place * sqrt(place);
        double amplitude = random_between(&random, 0.3, 1.6) / sqrt(CYMBAL_PARTIALS);
        double ring = row->ring * random_between(&random, 0.8, 1.2) * (1 - 0.6 * place);
        amplitude *=
            fmin(1, sqrt(hz / 2500)) * fmin(1, hz / (2 * row->hz)); /* the low ones are weak */
        add_partial(tone, rate, hz, random_unit(&random), amplitude, ring,
                    log2(hz / CYMBAL_CENTRE_HZ));
    }
}

static void design_tone(struct kit_tone *tone, const struct drum_tone *row, int rate)
{
    tone->partials.floor = PARTIAL_FLOOR;
    if (row->body == CYMBAL)
        design_cymbal(tone, row, rate);
    /* At a low rate a triangle drops an octave, so that it is still heard. */
    double hz = row->hz < 0.45 * rate ? row->hz : row->hz / 2;
    const struct overtone *overtones = bodies[row->body].overtones;
    for (int i = 0; i < OVERTONES_MAX && overtones[i].ratio > 0; i++)
        add_partial(tone, rate, hz * overtones[i].ratio, i % 2 * 0.5, overtones[i].amplitude,
                    row->ring * overtones[i].ring, log2f(overtones[i].ratio));
}

static const void *design_kit(const struct instrument_source *source, const void *previous)
{
    if (previous)
        return shared_retain(previous);
    struct kit_design *kit = shared_new(sizeof *kit, NULL);
    kit->rate = source->rate;
    for (int i = 0; i < DRUM_COUNT; i++)
        design_tone(&kit->tones[i], &kit_drums[i].tone, kit->rate);
    return kit;
}

static void start_tone(struct kit_voice *voice, const struct kit_tone *tone, float gain,
                       float brightness, struct random *random)
{
    float gains[RINGING_MAX] = {0};
    for (int i = 1; i < tone->partials.count; i++)
        gains[i] = (float)(PARTIAL_SPREAD * random_between(random, -1, 1));
    float tilt = (float)M_LN2 * brightness / 2;
    for (int i = 0; i < whole_groups(tone->partials.count); i++)
        gains[i] = gain * (1 + gains[i]) * close_exp(tilt * tone->octaves[i]);
    ringing_start(&voice->ringing, &tone->partials, gains);
    voice->tuning = 1 + TUNING_SPREAD * random_between(random, -1, 1);
}

/* A skin is tighter while it swings widely, so a harder hit sweeps further. The bank holds a pitch
 * for a whole block, and is given the sweep's mean over it. */
static void start_sweep(struct kit_voice *voice, float brightness, int rate)
{
    const struct drum_tone *row = &voice->drum->tone;
    double blocks = row->sweep_time * (double)rate / SYNTH_BLOCK;
    voice->sweep_kept = blocks > 0 ? exp(-1 / blocks) : 0;
    voice->sweep = row->sweep * exp2f(brightness / 2) * blocks * (1 - voice->sweep_kept);
}

static void start(void *state, const void *design, const struct note_onset *onset)
{
    const struct kit_design *kit = design;
    struct kit_voice *voice = state;
    const struct drum *drum = voice->drum = drum_of(onset->pitch);
    if (!drum)
        return;
    struct random random = {onset->seed};
    float brightness = 1.3F * ((float)onset->velocity / USUAL_VELOCITY - 1);
    /* The mixer's law of panning, as mid and side. */
    float angle = (float)(TAU / 8) * drum->pan;
    float gain = instrument_peak(onset->velocity) * expf(NEPERS_A_DB * drum->db) * cosf(angle);
    voice->lean = -tanf(angle);
    voice->age = voice->ended_for = 0;
    kit_noise_start(&voice->noise, drum->noises, kit->rate, gain, brightness, &random);
    start_tone(voice, &kit->tones[onset->pitch - FIRST_DRUM], gain, brightness, &random);
    start_sweep(voice, brightness, kit->rate);
}

static float render_tone(struct kit_voice *voice, double bend, double frame_seconds,
                         float out[SYNTH_BLOCK])
{
    ringing_render(&voice->ringing, bend * voice->tuning * (1 + voice->sweep), 0, out);
    voice->sweep = fabs(voice->sweep) > 1e-4 ? voice->sweep * voice->sweep_kept : 0;
    double attack = bodies[voice->drum->tone.body].attack;
    if (voice->age < attack)
        block_fade(out, (float)(voice->age / attack), (float)(frame_seconds / attack));
    return voice->ringing.loudness;
}

static float render(void *state, const void *design, const struct voice_controls *controls,
                    struct mid_side *out)
{
    struct kit_voice *voice = state;
    memset(out, 0, sizeof *out);
    if (!voice->drum)
        return 0;
    double frame_seconds = 1.0 / ((const struct kit_design *)design)->rate;
    ringing_thin(&voice->ringing, controls->partials_max);
    float level = render_tone(voice, controls->bend, frame_seconds, out->mid);
    level += kit_noise_render(&voice->noise, out);
    oscillators_mix(out->side, out->mid, voice->lean, voice->lean);

    double length = voice->drum->tone.length;
    if (controls->restruck || controls->stopped || (length > 0 && voice->age >= length)) {
        float from = (float)(1 - voice->ended_for / END_SECONDS);
        block_fade(out->mid, from, (float)(-frame_seconds / END_SECONDS));
        block_fade(out->side, from, (float)(-frame_seconds / END_SECONDS));
        voice->ended_for += SYNTH_BLOCK * frame_seconds;
        level *= (float)fmax(1 - voice->ended_for / END_SECONDS, 0);
    }
    voice->age += SYNTH_BLOCK * frame_seconds;
    return level;
}

static int show_partials(const void *design, int pitch, float amplitudes[SHOWN_PARTIALS])
{
    if (!drum_of(pitch))
        return 0;
    const struct kit_tone *tone = &((const struct kit_design *)design)->tones[pitch - FIRST_DRUM];
    return partials_amplitudes(&tone->partials, amplitudes, SHOWN_PARTIALS);
}

static bool chokes(int pitch, int earlier_pitch)
{
    const struct drum *drum = drum_of(pitch), *earlier = drum_of(earlier_pitch);
    return drum && earlier && drum->group != NO_GROUP && drum->group == earlier->group;
}

const struct instrument_kind kit_instrument = {.design = design_kit,
                                               .start = start,
                                               .render = render,
                                               .partials = show_partials,
                                               .chokes = chokes,
                                               .is_unpitched = true,
                                               .is_stereo = true};
