#include "synth/fitted/struck.h"

#include <string.h>

#include "base/scalar.h"

/* A note is as loud as the grand if its RMS over HEARD_SECONDS is this part of instrument_peak().
 */
#define HEARD_RMS 0.26
#define HEARD_SECONDS 0.3
#define ONSET_RMS_MAX 0.8 /* keeps the peak of a very short note in bounds */
#define FLOOR 8e-7F
#define DAMPED_SECONDS 0.06 /* to fall by 60 dB, at the quickest */
#define STOPPED_SECONDS 0.3
#define DAMPER_SECONDS 0.01 /* the time constant of the damper's settling */
#define UNEVENNESS 0.1F     /* of each partial from one stroke to the next, in nepers */
/* A string swings in two planes, which beat, and its partials miss the series a little. */
#define SECOND_PLANE 0.15
#define BEAT_HZ 1.5 /* at most, for the first partial */
#define MISTUNING 0.002
#define TOP_OF_BAND 0.48 /* in cycles a frame */

/* The mean of exp(-rate * t) over HEARD_SECONDS. */
static double mean_left(double rate)
{
    return (1 - exp(-rate * HEARD_SECONDS)) / (rate * HEARD_SECONDS);
}

/* Returns the power that is heard. Decays are in nepers a second here. */
static double make_modes(const struct fitted_note *note, int partial, struct partial_mode modes[2])
{
    double level = expf(NEPERS_A_DB * fitted_partial_value(note, FITTED_LEVELS, partial));
    double lasting = level * expf(-NEPERS_A_DB * fitted_partial_value(note, FITTED_DROPS, partial));
    double decay = fitted_partial_value(note, FITTED_DECAYS, partial), quick = level - lasting;
    modes[0] = (struct partial_mode){lasting, NEPERS_A_DB * decay, 0};
    modes[1] = (struct partial_mode){quick, NEPERS_A_DB * drop_decay(decay), 0};
    return lasting * lasting * mean_left(2 * modes[0].decay) +
           2 * lasting * quick * mean_left(modes[0].decay + modes[1].decay) +
           quick * quick * mean_left(2 * modes[1].decay);
}

static void add_second_plane(struct partial_mode modes[RINGING_MODES], int partial, int rate,
                             struct random *random)
{
    modes[2] = modes[0];
    modes[2].amplitude *= SECOND_PLANE;
    modes[2].detune = BEAT_HZ * sqrt(partial + 1) * random_between(random, 0.3, 1) / rate;
    modes[0].amplitude *= 1 - SECOND_PLANE / 2;
}

/* Returns the RMS that the partials start with, on the scale of the note's levels. */
static double add_partials(struct struck_key *key, const struct blended_key *blended, int rate,
                           double *gain)
{
    const struct fitted_note *note = &blended->note;
    struct partial_mode modes[RINGING_MAX][RINGING_MODES];
    double hz = pitch_to_hz(note->pitch), heard[RINGING_MAX], all_heard = 0, power = 0;
    int count = min_int(fitted_partial_count(note), RINGING_MAX);
    for (int i = 0; i < count; i++) {
        heard[i] = make_modes(note, i, modes[i]) *
                   fmax(fitted_loudness_weight(hz * fitted_ratio(note, i)), 0.5);
        all_heard += heard[i];
        power += pow(modes[i][0].amplitude + modes[i][1].amplitude, 2);
    }
    *gain = fmin(HEARD_RMS / sqrt(all_heard), ONSET_RMS_MAX / sqrt(power));
    struct partial_set partials = {.floor = FLOOR};
    bool is_string = note->lists[FITTED_RATIOS].count == 0;
    struct random random = random_start((uint64_t)note->pitch, "struck");
    for (int i = 0; i < count; i++) {
        double frequency = hz * fitted_ratio(note, i) / rate;
        if (is_string && i > 0)
            frequency *= 1 + MISTUNING * random_between(&random, -1, 1);
        if (frequency >= TOP_OF_BAND)
            continue;
        for (int m = 0; m < 2; m++) {
            modes[i][m].amplitude *= M_SQRT2 * *gain;
            modes[i][m].decay /= rate;
        }
        if (is_string)
            add_second_plane(modes[i], i, rate, &random);
        key->shares[partials.count] = (float)(heard[i] / all_heard);
        key->share += key->shares[partials.count];
        key->brighten[partials.count] =
            NEPERS_A_DB * fitted_partial_value(&blended->growth, FITTED_LEVELS, i);
        partials_add(&partials, frequency, i == 0 ? 0 : random_unit(&random),
                     60 * NEPERS_A_DB / DAMPED_SECONDS / rate, modes[i], is_string ? 3 : 2);
    }
    key->partials = partials_keep(&partials);
    return sqrt(power);
}

static void make_key(struct struck_key *key, const struct blended_key *blended, int rate)
{
    const struct fitted_note *note = &blended->note;
    double gain, rms = add_partials(key, blended, rate, &gain);
    float block = -NEPERS_A_DB * SYNTH_BLOCK / (float)rate;
    key->attack = 2 * fitted_value(note, FITTED_RISES, 0) / 1000;
    key->burst_kept = expf(block * (float)BURST_DECAY);
    for (int band = 0; band < NOISE_BANDS; band++) {
        key->noise[band] = (float)(gain * rms) * fitted_noise_gain(note, FITTED_NOISE, band, rms);
        key->burst[band] = (float)(gain * rms) * fitted_noise_gain(note, FITTED_BURST, band, rms);
        key->noise_kept[band] = expf(block * fitted_value(note, FITTED_NOISE_DECAYS, band));
        key->noise_brighten[band] =
            (float)clamp(NEPERS_A_DB * fitted_value(&blended->growth, FITTED_NOISE, band), -2, 2);
    }
}

static void finish_keys(void *value)
{
    struct struck_key *keys = value;
    for (int pitch = 0; pitch < FITTED_KEYS; pitch++)
        shared_release(keys[pitch].partials);
}

const struct struck_key *struck_keys_new(const struct fitted_settings *settings, int rate)
{
    struct struck_key *keys = shared_new(FITTED_KEYS * sizeof *keys, finish_keys);
    for (int pitch = 0; pitch < FITTED_KEYS; pitch++) {
        struct blended_key blended;
        fitted_blend(settings, pitch, &blended);
        make_key(&keys[pitch], &blended, rate);
    }
    return keys;
}

static float damping_over(double seconds)
{
    return (float)(DAMPED_SECONDS / fmax(seconds, DAMPED_SECONDS));
}

struct struck_design struck_design(const struct instrument_source *source, double release)
{
    double frame_seconds = 1.0 / source->rate, block = SYNTH_BLOCK * frame_seconds;
    return (struct struck_design){.frame_seconds = frame_seconds,
                                  .damping = damping_over(release),
                                  .stopped_damping = damping_over(fmin(release, STOPPED_SECONDS)),
                                  .settling = (float)(block / (block + DAMPER_SECONDS)),
                                  .noise = shared_retain(source->noise)};
}

void struck_start(struct struck_voice *voice, const struct struck_key *key,
                  const struct note_onset *onset)
{
    prefetch_bytes(key, sizeof *key);
    float force = instrument_force(onset->velocity), gains[RINGING_MAX] = {0};
    uint32_t bits = (uint32_t)onset->seed;
    for (int i = 0; i < key->partials->count; i++) {
        bits = bits * 1664525 + 1013904223;
        gains[i] = UNEVENNESS * 0x1p-31F * (float)(int32_t)bits;
    }
    for (int i = 0; i < whole_groups(key->partials->count); i++)
        gains[i] = quick_exp(gains[i] + force * key->brighten[i]);
    float power = weighted_power(gains, key->shares, key->partials->count);
    float scale = instrument_peak(onset->velocity) * (power > 0 ? sqrtf(key->share / power) : 1);
    for (int i = 0; i < RINGING_MAX; i++)
        gains[i] *= scale;
    ringing_start(&voice->ringing, key->partials, gains);

    noise_reader_start(&voice->reader, onset->seed);
    for (int band = 0; band < NOISE_BANDS; band++) {
        float gain = scale * quick_exp(force * key->noise_brighten[band]);
        voice->noise[band] = gain * key->noise[band];
        voice->burst[band] = gain * key->burst[band];
    }
    memcpy(voice->noise_kept, key->noise_kept, sizeof voice->noise_kept);
    voice->burst_kept = key->burst_kept;
    voice->attack = key->attack;
    voice->age = voice->damping = 0;
}

static float wanted_damping(const struct struck_design *design,
                            const struct voice_controls *controls)
{
    if (controls->restruck)
        return 0.5F;
    if (!controls->released)
        return 0;
    return controls->stopped ? design->stopped_damping : design->damping;
}

float struck_render(struct struck_voice *voice, const struct struck_design *design,
                    const struct voice_controls *controls, float out[SYNTH_BLOCK])
{
    double frame_seconds = design->frame_seconds, block = SYNTH_BLOCK * frame_seconds;
    voice->damping += (wanted_damping(design, controls) - voice->damping) * design->settling;
    ringing_thin(&voice->ringing, controls->partials_max);
    ringing_render(&voice->ringing, instrument_wheel_bend(controls, voice->age), voice->damping,
                   out);
    if (voice->age < voice->attack)
        block_fade(out, (float)(voice->age / voice->attack),
                   (float)(frame_seconds / voice->attack));
    voice->age += block;

    float damped = 1 / (1 + voice->damping * 60 * NEPERS_A_DB * (float)(block / DAMPED_SECONDS));
    float levels[NOISE_BANDS], noise = 0;
    for (int band = 0; band < NOISE_BANDS; band++) {
        voice->noise[band] *= voice->noise_kept[band] * damped;
        voice->burst[band] *= voice->burst_kept;
        levels[band] = voice->noise[band] + voice->burst[band];
    }
    for (int band = 0; band < NOISE_BANDS; band++)
        noise += levels[band];
    noise_reader_add(&voice->reader, design->noise, levels, out);
    return voice->ringing.loudness + noise;
}
