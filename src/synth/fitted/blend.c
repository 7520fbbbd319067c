#include "synth/fitted/blend.h"

#include <stdlib.h>

#include "base/memory.h"
#include "base/scalar.h"
#include "synth/instruments/instrument.h"

#define REACH 7.0 /* semitones past the nearest note, at which the weights have fallen away */
#define OUTLINE_SHARE 0.4F   /* how far the outline of the levels keeps to its frequencies */
#define RESONANCE_SHARE 0.3F /* and how far their detail does */
#define DECAY_POWER 0.6      /* decays go as the frequency to this power */
#define LEAST_WEIGHT 0.02    /* of the nearest note's */
#define BODY_SEMITONES 9     /* further than this from a note, the body is scaled with the key */
#define BAND_SEMITONES 8
#define SAME_MODE 1.1 /* ratios this close belong to one mode of a bar */
#define MISSING_MODE_DB 10
#define FALL_DB_AN_OCTAVE 30 /* above the last level */
#define FAINTEST_DB (-85)
#define HIGHEST_HZ 20000
/* Notes whose velocities differ by much less than this say little about soft and loud. */
#define FORCE_DOUBT 0.12
#define NOISE_FORCE_DOUBT 0.5 /* a soft note shows more of the recording's own noise */

/* Weighted sums over the notes, for a straight line through each value against force. */
struct sums {
    double weight, force, force_squared;
    float values[FITTED_LIST_COUNT][FITTED_VALUES_MAX];
    float moments[FITTED_LIST_COUNT][FITTED_VALUES_MAX];
};

static bool is_level(enum fitted_list list)
{
    return list == FITTED_LEVELS || list == FITTED_NOISE || list == FITTED_BURST;
}

/* Times and rates are averaged as logarithms. */
static bool is_logarithmic(enum fitted_list list)
{
    return list == FITTED_RISES || list == FITTED_DECAYS || list == FITTED_NOISE_DECAYS ||
           list == FITTED_STIFFNESS;
}

static bool has_modes(const struct fitted_note *note)
{
    return note->lists[FITTED_RATIOS].count > 0;
}

/* The middle partial of a value's group, counted from 1. */
static float number_of(enum fitted_list list, int index)
{
    return (float)(fitted_first_partial(list, index) + fitted_first_partial(list, index + 1) + 1) /
           2;
}

/* The level at a partial's `number`, which may lie between two. */
static float level_at(const float *levels, int count, float number)
{
    float last = (float)count;
    if (number >= last)
        return levels[count - 1] - FALL_DB_AN_OCTAVE * log2f(number / last);
    if (number <= 1)
        return levels[0];
    int below = (int)number;
    return levels[below - 1] + (number - (float)below) * (levels[below] - levels[below - 1]);
}

/* A level belongs partly to the partial's number, as a clarinet's weak even ones do, and partly to
 * its frequency, as a body's resonances do. */
static void move_levels(const struct fitted_note *note, float ratio, struct fitted_values *moved)
{
    float levels[FITTED_PARTIALS_MAX] = {0}, outline[FITTED_PARTIALS_MAX] = {0};
    int count = fitted_partial_count(note);
    for (int i = 0; i < count; i++)
        levels[i] = fitted_partial_value(note, FITTED_LEVELS, i);
    for (int i = 0; i < count; i++)
        outline[i] = i == 0 || i == count - 1 ? levels[i]
                                              : (levels[i - 1] + 2 * levels[i] + levels[i + 1]) / 4;
    for (int index = 0; index < moved->count; index++) {
        float n = number_of(FITTED_LEVELS, index);
        float by_number =
            level_at(levels, count, n) +
            OUTLINE_SHARE * (level_at(outline, count, n * ratio) - level_at(outline, count, n));
        float by_frequency = level_at(levels, count, n * ratio);
        float share = RESONANCE_SHARE * fminf(n / 3, 1);
        moved->at[index] = by_number + share * (by_frequency - by_number);
    }
}

/* Gives `moved` the modes of `nearest`, with the values of `note` for those that it has too. */
static void match_modes(const struct fitted_note *note, const struct fitted_note *nearest,
                        struct fitted_note *moved)
{
    static const enum fitted_list lists[] = {FITTED_RATIOS, FITTED_LEVELS, FITTED_DROPS,
                                             FITTED_DECAYS};
    for (int mode = 0; mode < nearest->lists[FITTED_RATIOS].count; mode++) {
        const struct fitted_note *from = nearest;
        int match = mode;
        double closest = SAME_MODE;
        for (int i = 0; i < note->lists[FITTED_RATIOS].count; i++) {
            double apart = fitted_ratio(note, i) / fitted_ratio(nearest, mode);
            if (fmax(apart, 1 / apart) < closest) {
                closest = fmax(apart, 1 / apart);
                from = note;
                match = i;
            }
        }
        for (size_t i = 0; i < COUNT_OF(lists); i++)
            moved->lists[lists[i]].at[mode] = fitted_value(from, lists[i], match);
        if (from != note)
            moved->lists[FITTED_LEVELS].at[mode] -= MISSING_MODE_DB;
    }
}

static void lower_noise(const struct fitted_note *note, int bands, struct fitted_note *moved)
{
    for (enum fitted_list list = FITTED_BURST; list <= FITTED_NOISE_DECAYS; list++)
        for (int band = 0; band < NOISE_BANDS; band++)
            moved->lists[list].at[band] = fitted_value(note, list, band + bands);
}

/* Fills the lists of `moved`, whose pitch and counts are set, with what `note` would be there. */
static void transpose(const struct fitted_note *note, const struct fitted_note *nearest,
                      struct fitted_note *moved)
{
    for (enum fitted_list list = 0; list < FITTED_LIST_COUNT; list++)
        for (int i = 0; i < moved->lists[list].count; i++)
            moved->lists[list].at[i] = fitted_value(note, list, i);
    int semitones = moved->pitch - note->pitch;
    if (has_modes(note))
        match_modes(note, nearest, moved);
    else
        move_levels(note, exp2f((float)clamp_int(semitones, -BODY_SEMITONES, BODY_SEMITONES) / 12),
                    &moved->lists[FITTED_LEVELS]);
    /* Far below its notes the tone grows dull, and would lay their noise bare. */
    if (semitones < -BODY_SEMITONES)
        lower_noise(note, (BAND_SEMITONES / 2 - BODY_SEMITONES - semitones) / BAND_SEMITONES,
                    moved);
    float faster = exp2f((float)(DECAY_POWER * semitones / 12));
    for (int i = 0; i < moved->lists[FITTED_DECAYS].count; i++)
        moved->lists[FITTED_DECAYS].at[i] *= faster;
}

static void add_note(struct sums *sums, const struct fitted_note *note, float force, float weight)
{
    sums->weight += weight;
    sums->force += weight * force;
    sums->force_squared += weight * force * force;
    for (enum fitted_list list = 0; list < FITTED_LIST_COUNT; list++)
        for (int i = 0; i < note->lists[list].count; i++) {
            float value = note->lists[list].at[i];
            value = is_logarithmic(list) ? logf(value + 1e-7F) : value;
            sums->values[list][i] += weight * value;
            sums->moments[list][i] += weight * force * value;
        }
}

/* The growth from soft to loud that is assumed where the notes do not show it. */
static double assumed_growth(const struct fitted_note *note, enum fitted_list list, int index,
                             double brightness)
{
    if (list != FITTED_LEVELS)
        return instrument_tilt(0.75 * brightness, noise_band_hz(index) / pitch_to_hz(note->pitch));
    return instrument_tilt(brightness,
                           has_modes(note) ? fitted_ratio(note, index) : number_of(list, index));
}

static void solve(const struct sums *sums, double brightness, struct blended_key *key)
{
    double force = sums->force / sums->weight;
    double spread = sums->force_squared / sums->weight - force * force;
    for (enum fitted_list list = 0; list < FITTED_LIST_COUNT; list++)
        for (int i = 0; i < key->note.lists[list].count; i++) {
            double mean = sums->values[list][i] / sums->weight;
            if (is_level(list)) {
                double doubt = pow(list == FITTED_LEVELS ? FORCE_DOUBT : NOISE_FORCE_DOUBT, 2);
                double growth = (sums->moments[list][i] / sums->weight - force * mean +
                                 doubt * assumed_growth(&key->note, list, i, brightness)) /
                                (spread + doubt);
                key->growth.lists[list].at[i] = (float)growth;
                mean -= growth * force;
            }
            key->note.lists[list].at[i] = (float)(is_logarithmic(list) ? exp(mean) : mean);
        }
}

static void set_counts(struct fitted_note *note, const struct fitted_note *nearest)
{
    for (enum fitted_list list = 0; list < FITTED_LIST_COUNT; list++)
        note->lists[list].count = fitted_list_size(list);
    int modes = nearest->lists[FITTED_RATIOS].count;
    int partials = clamp_int((int)(HIGHEST_HZ / pitch_to_hz(note->pitch)), 1, FITTED_PARTIALS_MAX);
    note->lists[FITTED_RATIOS].count = modes;
    static const enum fitted_list lists[] = {FITTED_LEVELS, FITTED_DROPS, FITTED_DECAYS};
    for (size_t i = 0; i < COUNT_OF(lists); i++)
        note->lists[lists[i]].count = modes ? modes
                                            : min_int(fitted_index_of(lists[i], partials - 1) + 1,
                                                      fitted_list_size(lists[i]));
}

/* By how much a level stands above its neighbours. */
static float peak_of(const struct fitted_values *levels, int i)
{
    return (2 * levels->at[i] - levels->at[i - 1] - levels->at[i + 1]) / 4;
}

static void restore_detail(struct fitted_note *note, const struct fitted_note *nearest, float share)
{
    const struct fitted_values blended = note->lists[FITTED_LEVELS],
                               *own = &nearest->lists[FITTED_LEVELS];
    for (int i = 1; i + 1 < min_int(blended.count, own->count) && !has_modes(note); i++)
        note->lists[FITTED_LEVELS].at[i] += share * (peak_of(own, i) - peak_of(&blended, i));
}

static void drop_faint_levels(struct blended_key *key)
{
    struct fitted_values *levels = &key->note.lists[FITTED_LEVELS];
    float loudest = FITTED_SILENCE;
    for (int i = 0; i < levels->count; i++)
        loudest = fmaxf(loudest, levels->at[i]);
    while (!has_modes(&key->note) && levels->count > 1 &&
           levels->at[levels->count - 1] < loudest + FAINTEST_DB)
        levels->count--;
}

/* A key that has a note of its own keeps close to it, and one between notes draws on several. */
static double weight_of(int distance, int least, double blend)
{
    double soft = blend * blend + 0.25, beyond = (distance - least) / REACH;
    return (least * least + soft) / (distance * distance + soft) * exp(-beyond * beyond);
}

void fitted_blend(const struct fitted_settings *settings, int pitch, struct blended_key *key)
{
    const struct fitted_note *notes = settings->notes.at, *nearest = notes;
    for (size_t i = 1; i < settings->notes.count; i++)
        if (abs(notes[i].pitch - pitch) < abs(nearest->pitch - pitch))
            nearest = &notes[i];
    key->note =
        (struct fitted_note){.pitch = pitch, .velocity = BLEND_USUAL, .held = nearest->held};
    set_counts(&key->note, nearest);
    key->growth = key->note;

    struct sums sums = {0};
    for (const struct fitted_note *note = notes; note < notes + settings->notes.count; note++) {
        double weight =
            weight_of(abs(note->pitch - pitch), abs(nearest->pitch - pitch), settings->blend);
        if (weight < LEAST_WEIGHT || has_modes(note) != has_modes(nearest))
            continue;
        transpose(note, nearest, &key->note);
        add_note(&sums, &key->note, instrument_force(note->velocity), (float)weight);
    }
    solve(&sums, settings->brightness, key);
    restore_detail(&key->note, nearest, (float)settings->detail);
    drop_faint_levels(key);
    for (int band = 0; band < NOISE_BANDS; band++) {
        key->note.lists[FITTED_NOISE].at[band] += (float)settings->noise;
        key->note.lists[FITTED_BURST].at[band] += (float)settings->noise;
    }
    for (int i = 0; i < key->note.lists[FITTED_RISES].count; i++)
        key->note.lists[FITTED_RISES].at[i] *= (float)settings->attack;
}

float fitted_noise_gain(const struct fitted_note *note, enum fitted_list list, int band, double rms)
{
    double gain = db_to_gain(fitted_value(note, list, band)) / rms;
    return gain < db_to_gain(FAINTEST_DB) ? 0 : (float)fmin(gain, 2);
}

/* Close to the K-weighting of ITU-R BS.1770. */
double fitted_loudness_weight(double hz)
{
    double low = hz * hz / (hz * hz + 38 * 38), high = pow(hz / 1680, 4);
    return low * low * (1 + 2.5 * high) / (1 + high);
}
