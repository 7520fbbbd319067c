/* The classic additive pianos, and the sine, which is one of them with a single partial. */
#include "base/fit.h"
#include "base/memory.h"
#include "base/scalar.h"
#include "synth/bank/block.h"
#include "synth/bank/oscillators.h"
#include "synth/instruments/instrument.h"

#define ATTACK_SECONDS 0.002
#define RELEASE_SECONDS 0.04
#define PEDALLED_DECAY_RATIO 0.4 /* the speed of decay with the pedal down, against up */
#define PARTIAL_FLOOR 1e-12F

enum { CAUCHY_PARTIALS = 5, TREND_PARTIALS = 9 };

/* The published timbre matrix of an A4. */
static const double measured[] = {987.8,  368.6,  620.2,  483.9,  156.7,  83.62,  120.1,
                                  70.73,  5.348,  24.41,  27.35,  21.3,   10.31,  6.477,
                                  15.91,  3.495,  2.546,  0.4751, 0.8858, 0.3792, 0.6012,
                                  0.4224, 0.1538, 0.1454, 0.2032, 0.0483};

struct classic_design {
    int rate, count;
    enum envelope envelope;
    double frame_seconds, live_length;
    struct {
        double amplitude; /* together they peak at 1 */
        double ratio;     /* to the first partial's frequency */
        double decay;     /* per frame */
    } partials[PARTIALS_MAX];
};

struct classic_voice {
    struct ringing ringing;
    enum envelope envelope;
    double age, released_for; /* seconds */
    double progress, length;  /* of a shaped envelope: the fraction done; seconds */
};

_Static_assert(sizeof(struct classic_voice) <= VOICE_STATE_MAX, "a note fits in a voice");

static double measured_amplitude(size_t n)
{
    size_t count = COUNT_OF(measured);
    if (n <= count)
        return measured[n - 1];
    struct fit trend = {0};
    for (size_t i = count - TREND_PARTIALS; i < count; i++)
        fit_add(&trend, (double)i, log(measured[i]));
    return measured[count - 1] * exp(fit_slope(&trend) * (double)(n - count));
}

static double string_amplitude(const struct piano_settings *piano, double n)
{
    /* cos(pi x / 2) / (1 - x^2), written as a sinc so that x = 1 is no pole. */
    double x = 2 * piano->hammer * n, angle = TAU / 4 * (1 - x);
    double hammer = TAU / 4 * (fabs(angle) < 1e-9 ? 1 : sin(angle) / angle) / (1 + x);
    return sin(n * TAU / 2 * piano->strike) * hammer / (piano->plucked ? n * n : n);
}

static double model_amplitude(const struct piano_settings *piano, size_t n)
{
    if (piano->model == PIANO_STRING)
        return string_amplitude(piano, (double)n);
    if (piano->matrix.count == 0)
        return measured_amplitude(n);
    return n <= piano->matrix.count ? piano->matrix.at[n - 1] : 0;
}

/* The peak of the waveform with all partials harmonic. It is an odd function, so half a cycle is
 * enough. */
static double waveform_peak(const struct classic_design *classic)
{
    int points = 4 * classic->count;
    double peak = 0;
    for (int point = 1; point < points; point++) {
        double angle = TAU / 2 * point / points, twice_cosine = 2 * cos(angle);
        double sine = sin(angle), last = 0, sum = 0;
        for (int i = 0; i < classic->count; i++) {
            sum += classic->partials[i].amplitude * sine;
            double next = twice_cosine * sine - last;
            last = sine;
            sine = next;
        }
        peak = fmax(peak, fabs(sum));
    }
    return peak;
}

/* Fills in everything but the amplitudes. */
static struct classic_design *classic_new(const struct instrument_source *source, int count)
{
    const struct piano_settings *piano = &source->patch->piano;
    struct classic_design *classic = shared_new(sizeof *classic, NULL);
    *classic = (struct classic_design){.rate = source->rate,
                                       .count = count,
                                       .frame_seconds = 1.0 / source->rate,
                                       .envelope = piano->envelope,
                                       .live_length = piano->live_length};
    for (int i = 0; i < count; i++) {
        double n = i + 1, stiffness = piano->stiffness;
        classic->partials[i].ratio = n * sqrt((1 + stiffness * n * n) / (1 + stiffness));
        if (piano->envelope == ENVELOPE_DECAY && piano->decay.count > 0)
            classic->partials[i].decay =
                piano->decay.at[min_size((size_t)i, piano->decay.count - 1)] / source->rate;
    }
    return classic;
}

static const void *design_piano(const struct instrument_source *source, const void *previous)
{
    (void)previous;
    const struct piano_settings *piano = &source->patch->piano;
    struct classic_design *classic =
        classic_new(source, piano->model == PIANO_CAUCHY ? CAUCHY_PARTIALS : piano->partials);
    for (int i = 0; i < classic->count; i++)
        classic->partials[i].amplitude = model_amplitude(piano, (size_t)i + 1);
    double peak = waveform_peak(classic);
    for (int i = 0; i < classic->count && peak > 0; i++)
        classic->partials[i].amplitude /= peak;
    return classic;
}

static const void *design_sine(const struct instrument_source *source, const void *previous)
{
    (void)previous;
    struct classic_design *classic = classic_new(source, 1);
    classic->partials[0].amplitude = 1;
    return classic;
}

static void start(void *state, const void *design, const struct note_onset *onset)
{
    const struct classic_design *classic = design;
    struct partial_set partials = {.floor = PARTIAL_FLOOR};
    float gains[RINGING_MAX] = {0};
    double frequency = pitch_to_hz(onset->pitch) / classic->rate;
    for (int i = 0; i < classic->count; i++) {
        /* The mode has the pedalled decay, and the damper adds the rest while the pedal is up. */
        double decay = classic->partials[i].decay;
        struct partial_mode mode = {classic->partials[i].amplitude, decay * PEDALLED_DECAY_RATIO,
                                    0};
        partials_add(&partials, frequency * classic->partials[i].ratio, 0, decay - mode.decay,
                     &mode, 1);
        gains[i] = instrument_peak(onset->velocity);
    }
    struct classic_voice *voice = state;
    ringing_start(&voice->ringing, &partials, gains);
    voice->envelope = classic->envelope;
    voice->age = voice->released_for = voice->progress = 0;
    voice->length = onset->seconds > 0 ? onset->seconds : classic->live_length;
}

/* The level of a shaped envelope, by the fraction of the note's length that has passed. */
static double shape_level(enum envelope envelope, double progress)
{
    if (envelope == ENVELOPE_GAMMA)
        return 7 * progress * exp(1 - 7 * progress);
    if (envelope == ENVELOPE_GAMMA2)
        return 25 * progress * progress * exp(2 - 10 * progress);
    if (progress < 1.0 / 3)
        return fmin(7.5 * progress, 2.25 - 3.75 * progress);
    return clamp(3 - 3 * progress, 0, 1);
}

/* Returns the level that the note is at or is rising to. */
static float apply_shape(struct classic_voice *voice, float pedal, double seconds,
                         float out[SYNTH_BLOCK])
{
    bool rising = voice->progress < (voice->envelope == ENVELOPE_GAMMA ? 1.0 / 7 : 1.0 / 5);
    float from = (float)shape_level(voice->envelope, voice->progress);
    voice->progress +=
        seconds / voice->length * (rising ? 1 : 1 - pedal * (1 - PEDALLED_DECAY_RATIO));
    float to = (float)shape_level(voice->envelope, voice->progress);
    for (int i = 0; i < SYNTH_BLOCK; i++)
        out[i] *= from + (to - from) / SYNTH_BLOCK * (float)i;
    return rising ? 1 : to;
}

static float render(void *state, const void *design, const struct voice_controls *controls,
                    struct mid_side *out)
{
    struct classic_voice *voice = state;
    double frame_seconds = ((const struct classic_design *)design)->frame_seconds,
           block = SYNTH_BLOCK * frame_seconds;
    ringing_thin(&voice->ringing, controls->partials_max);
    ringing_render(&voice->ringing, instrument_wheel_bend(controls, voice->age),
                   1 - controls->pedal, out->mid);
    float level = voice->ringing.loudness;
    if (voice->envelope != ENVELOPE_DECAY)
        level *= apply_shape(voice, controls->pedal, block, out->mid);
    if (voice->age < ATTACK_SECONDS)
        block_fade(out->mid, (float)(voice->age / ATTACK_SECONDS),
                   (float)(frame_seconds / ATTACK_SECONDS));
    voice->age += block;
    if (!controls->released && !controls->restruck)
        return level;
    block_fade(out->mid, (float)(1 - voice->released_for / RELEASE_SECONDS),
               (float)(-frame_seconds / RELEASE_SECONDS));
    voice->released_for += block;
    return level * (float)(1 - voice->released_for / RELEASE_SECONDS);
}

static int show_partials(const void *design, int pitch, float amplitudes[SHOWN_PARTIALS])
{
    const struct classic_design *classic = design;
    double highest = classic->rate / (2 * pitch_to_hz(pitch));
    int count = 0;
    for (; count < classic->count && classic->partials[count].ratio < highest; count++)
        amplitudes[count] = (float)fabs(classic->partials[count].amplitude);
    return count;
}

const struct instrument_kind classic_instrument = {
    .design = design_piano, .start = start, .render = render, .partials = show_partials};
const struct instrument_kind sine_instrument = {
    .design = design_sine, .start = start, .render = render, .partials = show_partials};
