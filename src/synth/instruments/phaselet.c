/* The phaselet instrument: a bowed tone whose harmonics, pitch and level drift at random. */
#include "synth/instruments/phaselet.h"

#include <string.h>

#include "base/random.h"
#include "base/scalar.h"
#include "synth/bank/block.h"
#include "synth/instruments/phaselet_body.h"
#include "synth/instruments/phaselet_tone.h"

/* The timbre and the slow drifts are updated once in BLOCKS_PER_UPDATE blocks. */
enum { BLOCKS_PER_UPDATE = 4, DRIFT_OCTAVES = 4 };

/* A held tone is about as loud as a piano note if its RMS is this fraction of that note's peak. */
#define RMS_OF_PEAK 0.3
#define HIGHEST_HZ 22000
#define TAPER 0.05 /* the top fraction of the band, where harmonics fade out */
#define SHORTEST_ATTACK 0.004
#define SHORTEST_RELEASE 0.02
#define TIMBRE_SECONDS 0.012
#define QUIET_DULLNESS 0.3

#define SCOOP_SECONDS 0.1
#define VIBRATO_ONSET_SECONDS 0.3
#define VIBRATO_RATE_DRIFT 0.05
#define VIBRATO_DEPTH_DRIFT 0.2
#define WHEEL_CENTS 40
#define JITTER_SECONDS 0.025
#define SWELL_PER_CENT 0.03 /* jitter in pitch also varies the level */
#define SWELL_MAX 0.15
#define MORPHS_PER_SECOND 0.6
#define FASTEST_DRIFT_SECONDS 0.15

struct phaselet_design {
    struct phaselet_settings settings; /* without `recorded` */
    double block_seconds, top_hz;
    double jitter_kept, drift_kept[DRIFT_OCTAVES];
    float timbre_share;
    struct phaselet_tones tones;
    struct phaselet_tones smoothest, roughest; /* the ends of the dimension's wander, if any */
    struct body body;
    bool moves; /* false if a voice's motion would change nothing */
    struct phaselet_key common;
    float common_room[2][HARMONICS_MAX];
    const struct phaselet_key *keys; /* NULL if `common` serves for all */
    const struct band_noise *noise;
};

/* Fractal noise with a standard deviation of 1: a sum of filtered noises whose time constants are
 * an octave apart. */
struct drift {
    double octaves[DRIFT_OCTAVES], value;
};

struct phaselet_voice {
    struct random random;
    int pitch;
    double hz, peak;
    unsigned long blocks;
    double attack_progress, release_progress; /* each from 0 to 1 */
    double vibrato_phase, jitter, morph, swell;
    struct drift rate, depth, pressure, dimension;
    double slide_cents, slide_seconds, slide_left; /* to the pitch; the last falls from 1 to 0 */
    double wanted_peak;
    bool moves;
    /* The rest is large, and is cleared only as far as a note uses it. */
    struct motion motion;
    _Alignas(64) struct harmonics harmonics;
    _Alignas(64) struct harmonic_spectrum target, timbre; /* `timbre` glides towards `target` */
};

_Static_assert(sizeof(struct phaselet_voice) <= PHASELET_VOICE_MAX &&
                   (int)PHASELET_VOICE_MAX <= (int)VOICE_STATE_MAX,
               "a voice fits its slot");

static void finish(void *value)
{
    struct phaselet_design *design = value;
    shared_release(design->keys);
    shared_release(design->noise);
}

static void make_tones(struct phaselet_design *design, const struct phaselet_settings *settings,
                       uint64_t seed)
{
    phaselet_tones_make(&design->tones, settings, seed);
    if (settings->wander == 0)
        return;
    struct phaselet_settings moved = *settings;
    moved.dimension = fmax(settings->dimension - settings->wander, 1);
    phaselet_tones_make(&design->smoothest, &moved, seed);
    moved.dimension = fmin(settings->dimension + settings->wander, 2);
    phaselet_tones_make(&design->roughest, &moved, seed);
}

const void *phaselet_design_new(const struct instrument_source *source,
                                const struct phaselet_settings *settings,
                                const struct phaselet_key *keys, double roughness)
{
    struct phaselet_design *design = shared_new(sizeof *design, finish);
    design->settings = *settings;
    design->settings.recorded = (number_list){0};
    design->block_seconds = (double)SYNTH_BLOCK / source->rate;
    design->top_hz = fmin(HIGHEST_HZ, source->rate / 2.0);
    design->jitter_kept = exp(-design->block_seconds / JITTER_SECONDS);
    for (int octave = 0; octave < DRIFT_OCTAVES; octave++)
        design->drift_kept[octave] =
            exp(-BLOCKS_PER_UPDATE * design->block_seconds / ldexp(FASTEST_DRIFT_SECONDS, octave));
    design->timbre_share = (float)(1 - exp(-design->block_seconds / TIMBRE_SECONDS));
    /* A built-in design outlives an edit of the seed, so a fitted one must not depend on it. */
    make_tones(design, settings, keys ? 0 : source->patch->seed);
    if (keys)
        phaselet_tones_flatten(&design->tones, roughness);
    body_make(&design->body, settings->body);
    phaselet_key_make(&design->common, design->common_room, settings);
    design->keys = shared_retain(keys);
    design->noise = shared_retain(source->noise);
    design->moves = keys || settings->flutter > 0 || settings->brightness > 0 ||
                    isfinite(settings->noise) || isfinite(settings->scrape);
    return design;
}

static const void *make_design(const struct instrument_source *source, const void *previous)
{
    (void)previous; /* reusing it would save only a fifth of a millisecond */
    return phaselet_design_new(source, &source->patch->phaselet, NULL, 0);
}

static const struct phaselet_key *key_of(const struct phaselet_design *design, int pitch)
{
    return design->keys ? &design->keys[pitch] : &design->common;
}

/* One step of an Ornstein-Uhlenbeck process with a deviation of 1. */
static double filtered_noise_step(double value, double kept, struct random *random)
{
    return kept * value + sqrt(3 * (1 - kept * kept)) * random_between(random, -1, 1);
}

static void drift_step(struct drift *drift, const struct phaselet_design *design,
                       struct random *random)
{
    drift->value = 0;
    for (int octave = 0; octave < DRIFT_OCTAVES; octave++) {
        drift->octaves[octave] =
            filtered_noise_step(drift->octaves[octave], design->drift_kept[octave], random);
        drift->value += drift->octaves[octave] / sqrt(DRIFT_OCTAVES);
    }
}

static void morph_tones(const struct phaselet_tones *tones, double morph, int count,
                        float amplitudes[restrict HARMONICS_MAX])
{
    const float *from = tones->amplitudes[(int)morph % tones->count];
    const float *to = tones->amplitudes[((int)morph + 1) % tones->count];
    float along = (float)smooth_step(morph - floor(morph));
    for (int i = 0; i < whole_groups(count); i++)
        amplitudes[i] = from[i] + along * (to[i] - from[i]);
}

/* Writes `count` amplitudes at position `morph` among the phaselets and `wander` (-1 to 1) among
 * the dimensions, filtered by the body and padded with zeros to a whole group. */
static void harmonic_amplitudes(const struct phaselet_design *design, int pitch, double hz,
                                double morph, float wander, int count,
                                float amplitudes[restrict HARMONICS_MAX])
{
    morph_tones(&design->tones, morph, count, amplitudes);
    if (design->settings.wander > 0) {
        float end[HARMONICS_MAX];
        morph_tones(wander < 0 ? &design->smoothest : &design->roughest, morph, count, end);
        for (int i = 0; i < whole_groups(count); i++)
            amplitudes[i] += fabsf(wander) * (end[i] - amplitudes[i]);
    }
    for (int i = count; i < whole_groups(count); i++)
        amplitudes[i] = 0;
    if (design->settings.body > 0)
        body_shape(&design->body, pitch, hz, amplitudes, count);
    if (design->settings.low_cut > 0)
        body_cut_lows(design->settings.low_cut / hz, amplitudes, count);
}

static float power_of(const float *amplitudes, int count)
{
    float lanes[OSCILLATOR_GROUP] = {0}, power = 1e-12F;
    for (int first = 0; first < count; first += OSCILLATOR_GROUP)
        for (int lane = 0; lane < OSCILLATOR_GROUP; lane++)
            lanes[lane] += amplitudes[first + lane] * amplitudes[first + lane];
    for (int lane = 0; lane < OSCILLATOR_GROUP; lane++)
        power += lanes[lane];
    return power;
}

static double age_of(const struct phaselet_voice *voice, const struct phaselet_design *design)
{
    return (double)voice->blocks * design->block_seconds;
}

static double vibrato_depth(const struct phaselet_voice *voice,
                            const struct phaselet_design *design, double modulation)
{
    return key_of(design, voice->pitch)->vibrato *
               smooth_step(age_of(voice, design) / VIBRATO_ONSET_SECONDS) +
           WHEEL_CENTS * modulation;
}

static void move_harmonics(struct phaselet_voice *voice, const struct phaselet_design *design,
                           double modulation, float *amplitudes, int count)
{
    double since_last = BLOCKS_PER_UPDATE * design->block_seconds;
    /* The timbre lags behind its target, so the target is taken from a little later. */
    double lead = since_last / 2 + (voice->blocks ? TIMBRE_SECONDS : 0);
    struct motion_moment now = {.age = (float)(age_of(voice, design) + lead),
                                .since_last = (float)since_last,
                                .vibrato_phase = (float)voice->vibrato_phase,
                                .vibrato = (float)vibrato_depth(voice, design, modulation)};
    motion_move(&voice->motion, key_of(design, voice->pitch), &now, amplitudes, count);
}

/* The tone is duller while the envelope is low, as when a bow barely grips the string. */
static void set_target_timbre(struct phaselet_voice *restrict voice,
                              const struct phaselet_design *design, double hz, double envelope,
                              const struct voice_controls *controls)
{
    float amplitudes[HARMONICS_MAX];
    int count = (int)fmin(design->top_hz / hz, voice->moves ? voice->motion.count : HARMONICS_MAX);
    if (controls->partials_max > 0)
        count = min_int(count, controls->partials_max);
    float wander = (float)(voice->dimension.value / sqrt(1 + pow(voice->dimension.value, 2)));
    harmonic_amplitudes(design, voice->pitch, hz, voice->morph, wander, count, amplitudes);
    if (voice->moves)
        for (int i = 0; i < whole_groups(count); i++)
            amplitudes[i] *= voice->motion.gains[i];
    float scale = sqrtf(2 / power_of(amplitudes, count));
    if (voice->moves)
        move_harmonics(voice, design, controls->modulation, amplitudes, count);
    /* Fades the top harmonics, so that vibrato never switches one on and off. */
    for (int n = count; n > 0 && n * hz > (1 - TAPER) * design->top_hz; n--)
        amplitudes[n - 1] *= (float)smooth_step((1 - n * hz / design->top_hz) / TAPER);

    float dullness = (float)(QUIET_DULLNESS * (1 - envelope));
    for (int i = 0; i < whole_groups(count); i++) {
        float amplitude = scale * amplitudes[i] / (1 + dullness * (float)i);
        voice->target.re[i] = amplitude * design->tones.phases.re[i];
        voice->target.im[i] = amplitude * design->tones.phases.im[i];
    }
    for (int i = count; i < voice->target.count; i++)
        voice->target.re[i] = voice->target.im[i] = voice->timbre.re[i] = voice->timbre.im[i] = 0;
    spectrum_make_room(&voice->timbre, count);
    voice->target.count = voice->timbre.count = count;
}

static void start(void *state, const void *data, const struct note_onset *onset)
{
    const struct phaselet_design *design = data;
    struct phaselet_voice *voice = memset(state, 0, offsetof(struct phaselet_voice, motion));
    voice->harmonics.phase = 0;
    voice->harmonics.now.count = voice->target.count = voice->timbre.count = 0;
    voice->random.state = onset->seed;
    voice->pitch = onset->pitch;
    voice->hz = pitch_to_hz(onset->pitch);
    voice->peak = voice->wanted_peak =
        instrument_peak(onset->velocity) * key_of(design, onset->pitch)->level;
    voice->vibrato_phase = random_unit(&voice->random);
    voice->morph = design->tones.count * random_unit(&voice->random);
    voice->slide_cents = key_of(design, onset->pitch)->scoop;
    voice->slide_seconds = SCOOP_SECONDS;
    voice->slide_left = 1;
    voice->moves = design->moves;
    struct note_onset own = *onset;
    own.joins &= design->settings.legato > 0;
    if (voice->moves)
        motion_start(&voice->motion, key_of(design, onset->pitch), &own);
}

static double slide_cents(const struct phaselet_voice *voice)
{
    return voice->slide_cents * smooth_step(voice->slide_left);
}

static bool slur(void *state, const void *data, const struct note_onset *onset)
{
    const struct phaselet_design *design = data;
    struct phaselet_voice *voice = state;
    if (design->settings.legato == 0)
        return false;
    voice->slide_cents = slide_cents(voice) + 100.0 * (voice->pitch - onset->pitch);
    voice->slide_seconds = design->settings.legato;
    voice->slide_left = 1;
    voice->pitch = onset->pitch;
    voice->hz = pitch_to_hz(onset->pitch);
    voice->wanted_peak = instrument_peak(onset->velocity) * key_of(design, onset->pitch)->level;
    if (voice->moves)
        motion_slur(&voice->motion, key_of(design, onset->pitch), onset);
    return true;
}

static void update_drifts(struct phaselet_voice *voice, const struct phaselet_design *design)
{
    drift_step(&voice->rate, design, &voice->random);
    drift_step(&voice->depth, design, &voice->random);
    drift_step(&voice->pressure, design, &voice->random);
    if (design->settings.wander > 0)
        drift_step(&voice->dimension, design, &voice->random);
    voice->morph =
        fmod(voice->morph + MORPHS_PER_SECOND * BLOCKS_PER_UPDATE * design->block_seconds,
             design->tones.count);
}

static double next_cents(struct phaselet_voice *voice, const struct phaselet_design *design,
                         double modulation)
{
    const struct phaselet_settings *settings = &design->settings;
    double depth = vibrato_depth(voice, design, modulation);
    if (voice->slide_left > 0)
        voice->slide_left =
            fmax(voice->slide_left - design->block_seconds / voice->slide_seconds, 0);
    voice->vibrato_phase += key_of(design, voice->pitch)->vibrato_rate * design->block_seconds *
                            (1 + VIBRATO_RATE_DRIFT * voice->rate.value);
    voice->vibrato_phase -= floor(voice->vibrato_phase);
    voice->jitter = filtered_noise_step(voice->jitter, design->jitter_kept, &voice->random);
    return depth * (1 + VIBRATO_DEPTH_DRIFT * voice->depth.value) *
               sinf((float)(TAU * voice->vibrato_phase)) +
           settings->jitter * voice->jitter + slide_cents(voice);
}

static double left_after_release(const struct phaselet_voice *voice)
{
    return smooth_step(1 - voice->release_progress);
}

/* The envelope at the end of this block, from 0 to 1. */
static double next_envelope(struct phaselet_voice *voice, const struct phaselet_design *design,
                            bool ending)
{
    const struct phaselet_settings *settings = &design->settings;
    double rise = design->block_seconds / fmax(settings->attack, SHORTEST_ATTACK);
    double fall = design->block_seconds / fmax(settings->release, SHORTEST_RELEASE);
    voice->attack_progress = fmin(voice->attack_progress + rise, 1);
    if (ending)
        voice->release_progress = fmin(voice->release_progress + fall, 1);
    else if (voice->release_progress > 0) /* a slur has caught the note */
        voice->release_progress = fmax(voice->release_progress - fall, 0);
    double left = left_after_release(voice);
    return smooth_step(voice->attack_progress) * left * left;
}

/* With many voices a block waits mostly for memory, so this asks for its parts all at once. */
static void prefetch(const struct phaselet_voice *voice)
{
    const struct harmonic_spectrum *spectra[] = {&voice->timbre, &voice->target,
                                                 &voice->harmonics.now};
    for (int i = 0; i < 3; i++) {
        __builtin_prefetch(spectra[i]->re);
        __builtin_prefetch(spectra[i]->im);
    }
    prefetch_bytes(&voice->motion, offsetof(struct motion, gains));
}

static float render(void *state, const void *data, const struct voice_controls *controls,
                    struct mid_side *out)
{
    struct phaselet_voice *voice = state;
    const struct phaselet_design *design = data;
    prefetch(voice);
    double cents = next_cents(voice, design, controls->modulation);
    double hz = voice->hz * controls->bend * exp2(cents / 1200);
    double envelope = next_envelope(voice, design, controls->released || controls->restruck);
    /* Staggered by pitch, to spread the work for a chord over several blocks. */
    if (voice->blocks == 0 || (voice->blocks + (unsigned)voice->pitch) % BLOCKS_PER_UPDATE == 0) {
        update_drifts(voice, design);
        set_target_timbre(voice, design, hz, envelope, controls);
    }
    spectrum_follow(&voice->timbre, &voice->target,
                    voice->blocks++ == 0 ? 1 : design->timbre_share);

    double swell =
        fmin(SWELL_PER_CENT * design->settings.jitter, SWELL_MAX) * voice->pressure.value;
    voice->swell += design->timbre_share * (swell - voice->swell);
    voice->peak += design->timbre_share * (voice->wanted_peak - voice->peak);
    harmonics_render(&voice->harmonics, hz * design->block_seconds / SYNTH_BLOCK, &voice->timbre,
                     (float)(RMS_OF_PEAK * voice->peak * envelope * (1 + voice->swell)), out->mid);
    if (voice->moves && design->noise) {
        double rms = RMS_OF_PEAK * voice->peak;
        motion_add_noise(&voice->motion, key_of(design, voice->pitch), design->noise,
                         (float)age_of(voice, design), (float)design->block_seconds,
                         (float)(rms * envelope), (float)(rms * left_after_release(voice)),
                         out->mid);
    }
    return (float)(voice->peak * (1 - voice->release_progress));
}

static int partials(const void *data, int pitch, float amplitudes[SHOWN_PARTIALS])
{
    float all[HARMONICS_MAX];
    const struct phaselet_design *design = data;
    int count = (int)fmin(design->top_hz / pitch_to_hz(pitch), SHOWN_PARTIALS);
    harmonic_amplitudes(design, pitch, pitch_to_hz(pitch), 0, 0, count, all);
    memcpy(amplitudes, all, (size_t)count * sizeof *all);
    return count;
}

const struct instrument_kind phaselet_instrument = {
    .design = make_design, .start = start, .slur = slur, .render = render, .partials = partials};
