#include "compose/stats.h"

#include <stdlib.h>
#include <string.h>

#include "base/fft.h"
#include "base/fit.h"
#include "base/memory.h"
#include "base/scalar.h"
#include "compose/tracks/reader.h"

enum { SERIES_MIN = 8, FIRST_OCTAVE_BIN = 4, PLOT_BANDS_PER_OCTAVE = 6 };

/* What counts as 1/f. */
static const double BETA_MIN = 0.5, PITCH_BETA_MAX = 1.5, RHYTHM_BETA_MAX = 1;

/* An exactly periodic series has bins that hold only rounding error. Below this they count as
 * empty. */
static const double EMPTY_BIN = 1e-11; /* of the mean power */

/* The power in bins 0 to count / 2, to free(). Empty bins are exactly 0. */
static double *periodogram(const float *series, size_t count)
{
    double mean = 0, variance = 0;
    for (size_t i = 0; i < count; i++)
        mean += series[i];
    mean /= (double)count;
    float *centred = memory_new(count, sizeof *centred);
    for (size_t i = 0; i < count; i++) {
        centred[i] = (float)(series[i] - mean);
        variance += (double)centred[i] * centred[i] / (double)count;
    }
    float complex *bins = memory_new(count / 2 + 1, sizeof *bins);
    struct fft *fft = fft_new(count);
    fft_forward(fft, centred, bins);
    fft_free(fft);
    free(centred);

    double *power = memory_new(count / 2 + 1, sizeof *power);
    for (size_t bin = 1; bin <= count / 2; bin++) {
        double real = crealf(bins[bin]), imaginary = cimagf(bins[bin]);
        double value = (real * real + imaginary * imaginary) / (double)count;
        power[bin] = value > EMPTY_BIN * variance ? value : 0;
    }
    free(bins);
    return power;
}

static double beta_of(const struct fit *fit)
{
    return fit->count >= 2 ? -fit_slope(fit) : NAN;
}

/* Fits beta and fills in the plot. Its points are means of logarithms, like the fit, so that the
 * fitted line runs through them. */
static void fit_bins(const double *power, size_t count, struct periodogram *spectrum)
{
    struct fit all = {0};
    size_t bin = 1;
    for (int edge = 1; bin <= count / 2; edge++) {
        struct fit band = {0};
        double end = exp2((double)edge / PLOT_BANDS_PER_OCTAVE);
        /* A last band of one or two bins would be an outlier. */
        size_t last = end * 1.05 > (double)(count / 2) ? count / 2 : (size_t)end;
        for (; bin <= last; bin++) {
            if (power[bin] == 0)
                continue;
            double x = log10((double)bin / (double)count), y = log10(power[bin]);
            fit_add(&all, x, y);
            fit_add(&band, x, y);
        }
        if (band.count > 0 && spectrum->point_count < PERIODOGRAM_POINTS_MAX)
            spectrum->points[spectrum->point_count++] =
                (struct periodogram_point){band.mean_x, band.mean_y};
    }
    spectrum->beta = beta_of(&all);
    spectrum->intercept = fit_intercept(&all);
}

/* Fits beta to the mean power of each complete octave, placed at the geometric middle of the
 * frequencies that its bins cover. */
static double fit_octaves(const double *power, size_t count)
{
    struct fit fit = {0};
    for (size_t first = FIRST_OCTAVE_BIN; 2 * first - 1 <= count / 2; first *= 2) {
        double sum = 0, width = (double)first;
        for (size_t bin = first; bin < 2 * first; bin++)
            sum += power[bin];
        if (sum > 0)
            fit_add(&fit, log10((width - 0.5) * (2 * width - 0.5)) / 2, log10(sum / width));
    }
    return beta_of(&fit);
}

void stats_periodogram(const float *series, size_t count, struct periodogram *spectrum)
{
    *spectrum = (struct periodogram){.beta = NAN, .beta_octaves = NAN};
    if (count < SERIES_MIN)
        return;
    double *power = periodogram(series, count);
    fit_bins(power, count, spectrum);
    spectrum->beta_octaves = fit_octaves(power, count);
    free(power);
}

double stats_interval_dimension(const size_t *intervals)
{
    struct fit fit = {0};
    for (int size = 2; size <= 8; size *= 2)
        if (intervals[size] > 0)
            fit_add(&fit, log(size), log((double)intervals[size]));
    return beta_of(&fit);
}

static void count_intervals(const uint8_t *pitches, struct stats *stats)
{
    size_t wide = 0;
    for (size_t i = 1; i < stats->notes; i++) {
        int step = abs(pitches[i] - pitches[i - 1]);
        stats->intervals[step]++;
        stats->largest_step = max_int(stats->largest_step, step);
        wide += step > STATS_WIDE_STEP;
    }
    double steps = stats->notes > 1 ? (double)(stats->notes - 1) : NAN;
    stats->repeated_notes = (double)stats->intervals[0] / steps;
    stats->wide_steps = (double)wide / steps;
    stats->interval_dimension = stats_interval_dimension(stats->intervals);
}

static uint32_t hash_phrase(const uint8_t *phrase)
{
    uint32_t hash = 2166136261U;
    for (int i = 0; i < STATS_PHRASE; i++)
        hash = (hash ^ phrase[i]) * 16777619U;
    return hash;
}

static double share_of_repeated_phrases(const uint8_t *pitches, size_t count)
{
    if (count < STATS_PHRASE)
        return NAN;
    size_t phrases = count - STATS_PHRASE + 1, slots = 2 * phrases + 1, repeated = 0;
    /* A hash table of start indexes plus 1; 0 is free. */
    uint32_t *seen = memory_new(slots, sizeof *seen);
    for (size_t i = 0; i < phrases; i++) {
        size_t slot = hash_phrase(pitches + i) % slots;
        while (seen[slot] && memcmp(pitches + seen[slot] - 1, pitches + i, STATS_PHRASE) != 0)
            slot = (slot + 1) % slots;
        repeated += seen[slot] != 0;
        seen[slot] = (uint32_t)i + 1;
    }
    free(seen);
    return (double)repeated / (double)phrases;
}

void stats_measure_until(const struct score *score, enum track track, size_t count, ticks end,
                         struct stats *stats)
{
    count = min_size(count, STATS_NOTES_MAX);
    uint8_t *pitches = memory_new(count, sizeof *pitches);
    float *series = memory_new(count, sizeof *series);
    *stats = (struct stats){0};
    /* Scenes bring tracks in and out. */
    struct reader *reader = (score->form.count ? reader_new_unmuted : reader_new)(score, track);
    for (struct note note;
         stats->notes < count && reader_next(reader, &note) && note.start < end;) {
        if (note.pitch == PITCH_REST)
            continue;
        pitches[stats->notes] = (uint8_t)note.pitch;
        series[stats->notes++] = (float)ticks_to_beats(note.length);
    }
    reader_free(reader);

    stats_periodogram(series, stats->notes, &stats->rhythm);
    for (size_t i = 0; i < stats->notes; i++)
        series[i] = pitches[i];
    stats_periodogram(series, stats->notes, &stats->pitch);
    count_intervals(pitches, stats);
    stats->repeated_phrases = share_of_repeated_phrases(pitches, stats->notes);
    free(series);
    free(pitches);
}

void stats_measure(const struct score *score, enum track track, size_t count, struct stats *stats)
{
    stats_measure_until(score, track, count, INT64_MAX, stats);
}

static enum verdict judge(double beta, double highest)
{
    if (isnan(beta))
        return VERDICT_NONE;
    return beta < BETA_MIN  ? VERDICT_TOO_RANDOM
           : beta > highest ? VERDICT_TOO_SMOOTH
                            : VERDICT_FRACTAL;
}

enum verdict stats_judge_pitch(double beta)
{
    return judge(beta, PITCH_BETA_MAX);
}

enum verdict stats_judge_rhythm(double beta)
{
    return judge(beta, RHYTHM_BETA_MAX);
}

const char *stats_verdict_text(enum verdict verdict)
{
    static const char *const texts[] = {"no variation", "too random", "1/f", "too smooth"};
    return texts[verdict];
}
