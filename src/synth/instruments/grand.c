/* Playing the grand piano: the hammer, the damper and the pedals. */
#include "synth/instruments/grand_design.h"

#include "base/random.h"
#include "synth/bank/block.h"
#include "synth/instruments/instrument.h"

#define RECORDED_VELOCITY 88.0F
#define FIRM_VELOCITY 80.0F /* below which the felt is softer and softer */
#define SOFT_VELOCITY 30.0F
#define SOFT_PEDAL_LOSS 0.3F
#define SOFT_PEDAL_DULLING 0.15F
#define SOFT_PEDAL_SOFTNESS 0.4F
#define SWELL_FROM 0.5F /* of the peak: the soundboard takes time to get moving */
/* To save time, what falls to these parts of the note's peak ends there. A partial must also be
 * masked by the rest, or silent. */
#define PARTIAL_FLOOR 1.5e-4F
#define IMPACT_FLOOR 3e-4F
#define MASKED 0.02F
/* The most by which one blow differs from the next. */
#define BRIGHTNESS_SPREAD 0.04F
#define PARTIAL_SPREAD 0.07F
#define IMPACT_SPREAD 0.12F

struct grand_voice {
    struct ringing ringing;
    struct impact impact;
    double age; /* seconds */
    float attack, swell, damping, floor;
    bool has_damper;
};

_Static_assert(sizeof(struct grand_voice) <= VOICE_STATE_MAX, "a note fits in a voice");

static const void *design_grand(const struct instrument_source *source, const void *previous)
{
    return previous ? shared_retain(previous) : grand_design_new(&grand_tables, source->rate);
}

/* The spectrum's tilt, in units of 6 dB an octave. Hammer felt is stiffer the harder it strikes, so
 * loud notes are brighter. */
static float brightness_of(int velocity)
{
    float harder = (float)velocity / RECORDED_VELOCITY - 1;
    return harder * (1.7F - 0.5F * harder);
}

static float spread(struct random *random)
{
    return (float)random_between(random, -1, 1);
}

/* How the hammer meets the strings. */
struct blow {
    float peak, brightness;
    float softness; /* 1 is a pianissimo */
};

/* The soft pedal shifts the hammer onto fewer strings, and onto felt that is not packed hard. */
static struct blow blow_of(const struct note_onset *onset, struct random *random)
{
    float under =
        fmaxf(FIRM_VELOCITY - (float)onset->velocity, 0) / (FIRM_VELOCITY - SOFT_VELOCITY);
    return (struct blow){instrument_peak(onset->velocity) * (1 - SOFT_PEDAL_LOSS * onset->soft),
                         brightness_of(onset->velocity) - SOFT_PEDAL_DULLING * onset->soft +
                             BRIGHTNESS_SPREAD * spread(random),
                         under * under + SOFT_PEDAL_SOFTNESS * onset->soft};
}

static void start_strings(struct ringing *ringing, const struct grand_key *key, struct blow blow,
                          struct random *random)
{
    float gains[RINGING_MAX] = {0};
    for (int i = 0; i < key->partials->count; i++)
        gains[i] = PARTIAL_SPREAD * spread(random);
    for (int i = 0; i < whole_groups(key->partials->count); i++)
        gains[i] = close_exp(blow.brightness * key->tilts[i] - blow.softness * key->muffling[i] +
                             gains[i]);
    float power = weighted_power(gains, key->shares, key->partials->count);
    float scale = power > 0 ? blow.peak / sqrtf(power) : 0;
    for (int i = 0; i < RINGING_MAX; i++)
        gains[i] *= scale;
    ringing_start(ringing, key->partials, gains);
}

static void start_impact(struct impact *impact, const struct grand_key *key, struct blow blow,
                         struct random *random)
{
    *impact = key->impact;
    impact->floor = IMPACT_FLOOR * blow.peak;
    impact->block = (uint32_t)random_next(random);
    float gain = blow.peak * (1 + IMPACT_SPREAD * spread(random));
    for (int band = 0; band < IMPACT_BANDS; band++)
        impact->amplitudes[band] *= gain * expf(blow.brightness / 2 * key->impact_tilts[band]);
    /* The key thumps its bed however gently it is played, so a soft note has more of the board. */
    impact->rings[RING_BOARD] *= gain * expf(-blow.brightness / 3);
    impact->rings[RING_STRINGS] *= gain * expf(blow.brightness / 2);
}

static void start(void *state, const void *design, const struct note_onset *onset)
{
    const struct grand_key *key = &((const struct grand_design *)design)->keys[onset->pitch];
    struct grand_voice *voice = state;
    struct random random = {onset->seed};
    prefetch_bytes(key, sizeof *key);
    struct blow blow = blow_of(onset, &random);
    start_impact(&voice->impact, key, blow, &random);
    start_strings(&voice->ringing, key, blow, &random);
    voice->floor = voice->ringing.partials.floor = PARTIAL_FLOOR * blow.peak;
    voice->age = voice->damping = 0;
    voice->attack = key->attack;
    voice->swell = key->swell;
    voice->has_damper = key->has_damper;
}

/* Striking a key again damps its earlier note. The pedal also sustains whatever is left of a
 * released note. */
static float wanted_damping(const struct grand_voice *voice, const struct voice_controls *controls)
{
    if (controls->restruck)
        return 1;
    return controls->released && voice->has_damper ? 1 - pedal_lift(controls->pedal) : 0;
}

/* Over the note's first moments the gain rises from 0, and more slowly from SWELL_FROM. */
static void rise(const struct grand_voice *voice, int rate, struct mid_side *out)
{
    float age = (float)voice->age, frame = 1 / (float)rate, gains[SYNTH_BLOCK];
    if (age >= voice->attack && age >= voice->swell)
        return;
    block_fill(gains, 1);
    if (age < voice->attack)
        block_fade(gains, age / voice->attack, frame / voice->attack);
    block_swell(gains, SWELL_FROM, age / voice->swell, frame / voice->swell);
    block_multiply(out->mid, gains);
    block_multiply(out->side, gains);
}

static float render(void *state, const void *design, const struct voice_controls *controls,
                    struct mid_side *out)
{
    const struct grand_design *grand = design;
    struct grand_voice *voice = state;
    voice->damping += (wanted_damping(voice, controls) - voice->damping) * grand->settling;
    ringing_thin(&voice->ringing, controls->partials_max);
    ringing_render_stereo(&voice->ringing, instrument_wheel_bend(controls, voice->age),
                          voice->damping, out);
    float impact =
        impact_render(&voice->impact, grand->noise, (float)voice->age, voice->damping, out);
    rise(voice, grand->rate, out);
    float masked = larger(MASKED * voice->ringing.loudness, VOICE_SILENCE);
    voice->ringing.partials.floor = masked < voice->floor ? masked : voice->floor;
    voice->age += grand->block_seconds;
    return voice->ringing.loudness + impact;
}

static int show_partials(const void *design, int pitch, float amplitudes[SHOWN_PARTIALS])
{
    const struct grand_design *grand = design;
    return partials_amplitudes(grand->keys[pitch].partials, amplitudes, SHOWN_PARTIALS);
}

static double stretch(const void *design, int pitch)
{
    return ((const struct grand_design *)design)->keys[pitch].stretch;
}

const struct instrument_kind grand_instrument = {.design = design_grand,
                                                 .start = start,
                                                 .render = render,
                                                 .partials = show_partials,
                                                 .stretch = stretch,
                                                 .is_stereo = true,
                                                 .has_sympathy = true};
