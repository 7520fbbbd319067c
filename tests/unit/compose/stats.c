/* The estimators on series of known slope, then the composer against the published figures. */
#include <stdlib.h>

#include "base/fft.h"
#include "base/fit.h"
#include "base/memory.h"
#include "base/random.h"
#include "base/scalar.h"
#include "compose/stats.h"
#include "compose/tracks/reader.h"
#include "patch/patch_file.h"
#include "support/patches.h"
#include "support/tap.h"

enum { LENGTH = 8192, SEEDS = 20 };

static float series[LENGTH];

static double gaussian(struct random *random)
{
    return sqrt(-2 * log(1 - random_unit(random))) * cos(TAU * random_unit(random));
}

/* Kasdin's autoregression for 1/f^beta noise. It works in the time domain, so it shares nothing
 * with the estimator. */
static void make_noise(double beta, size_t count, uint64_t seed)
{
    struct random random = random_start(seed, "noise");
    double *weight = memory_new(count, sizeof *weight);
    size_t order = 1;
    for (weight[0] = 1; order < count && weight[order - 1] != 0; order++)
        weight[order] = weight[order - 1] * (order - 1 - beta / 2) / order;
    for (size_t i = 0; i < count; i++) {
        double value = gaussian(&random);
        for (size_t k = 1; k < order && k <= i; k++)
            value -= weight[k] * series[i - k];
        series[i] = (float)value;
    }
    free(weight);
}

/* Its spectrum is (2 sin(pi f))^-beta, which flattens near the top. */
static double expected_beta(double beta, size_t count)
{
    struct fit fit = {0};
    for (size_t bin = 1; bin <= count / 2; bin++)
        fit_add(&fit, log(bin), beta * log(2 * sin(TAU / 2 * bin / count)));
    return fit_slope(&fit);
}

static void test_noise(const char *name, double beta, size_t count)
{
    double mean = 0, mean_octaves = 0;
    struct periodogram spectrum;
    for (int seed = 0; seed < SEEDS; seed++) {
        make_noise(beta, count, seed);
        stats_periodogram(series, count, &spectrum);
        mean += spectrum.beta / SEEDS;
        mean_octaves += spectrum.beta_octaves / SEEDS;
    }
    is_near(mean, expected_beta(beta, count), 0.04, "beta of %zu %s values", count, name);
    is_near(mean_octaves, beta, 0.1, "and beta_octaves");
}

static void test_exact_slope(void)
{
    enum { COUNT = 512 };
    for (int i = 0; i < COUNT; i++) {
        series[i] = 60;
        for (int bin = 1; bin <= COUNT / 2; bin++)
            series[i] += (float)(pow(bin, -0.6) * cos(TAU * bin * i / COUNT + bin * bin));
    }
    struct periodogram spectrum;
    stats_periodogram(series, COUNT, &spectrum);
    is_near(spectrum.beta, 1.2, 0.02, "sines whose power falls as f^-1.2");
    is_near(spectrum.beta_octaves, 1.2, 0.005, "read the same by octaves");
    struct periodogram_point point = spectrum.points[spectrum.point_count / 2];
    is_near(point.power, spectrum.intercept - spectrum.beta * point.frequency, 0.02,
            "and the plot lies on the fitted line");

    for (int i = 0; i < COUNT; i++)
        series[i] = 0.1F;
    stats_periodogram(series, COUNT, &spectrum);
    ok(stats_judge_pitch(spectrum.beta) == VERDICT_NONE, "a constant has no slope");
    ok(stats_judge_pitch(1.2) == VERDICT_FRACTAL && stats_judge_rhythm(1.2) == VERDICT_TOO_SMOOTH &&
           stats_judge_pitch(0.4) == VERDICT_TOO_RANDOM,
       "the 1/f range is wider for pitch than for rhythm");
    is_near(stats_interval_dimension((size_t[]){0, 0, 640, 0, 80, 0, 0, 0, 10}), 3, 1e-9,
            "interval counts of c / i^3 have dimension 3");
}

static struct stats measure(const struct patch *patch, uint64_t seed, enum track track,
                            size_t count)
{
    struct patch *seeded = patch_copy(patch);
    seeded->seed = seed;
    const struct score *score = score_new(seeded, NULL, NULL, NULL);
    struct stats stats;
    stats_measure(score, track, count, &stats);
    shared_release(score);
    shared_release(seeded);
    return stats;
}

static void test_counting(void)
{
    struct patch *patch = patch_new();
    for (int i = 0; i < 40; i++) {
        static const int tune[] = {60, 60, 72, 70};
        fixed_notes_add(&patch->tracks[TRACK_KEYS].notes,
                        &(struct fixed_note){i * TICKS_PER_BEAT, 1, tune[i % 4], 64, 0});
    }
    struct stats stats = measure(patch, 1, TRACK_KEYS, 100);
    ok(stats.notes == 40 && stats.intervals[2] == 10 && stats.intervals[10] == 9 &&
           stats.largest_step == 12,
       "a written tune's intervals are counted");
    is_near(stats.repeated_notes, 10.0 / 39, 1e-9, "its repeated notes");
    is_near(stats.wide_steps, 19.0 / 39, 1e-9, "its wide steps");
    is_near(stats.repeated_phrases, 21.0 / 25, 1e-9, "and the phrases that came before");
    shared_release(patch);
}

static void test_form(void)
{
    static const char *const settings[] = {"lead.durations=1/4", "patch.humanize=0.5",
                                           "form.axiom=A B A A", "B:lead.mute=on", "scene.bars=4"};
    struct patch *patch = patch_new();
    for (size_t i = 0; i < COUNT_OF(settings); i++)
        patch_set(patch, settings[i], NULL);
    struct stats stats = measure(patch, 1, TRACK_LEAD, 32);
    ok(stats_judge_rhythm(stats.rhythm.beta) == VERDICT_NONE,
       "in a form too, equal lengths have no slope, however unevenly they are played");
    is_int((long long)measure(patch, 1, TRACK_LEAD, LENGTH).notes, 16 + 16 + 12 + 1,
           "a scene that mutes the track is left out, and the last bar is one note");
    shared_release(patch);
}

/* The published fit does not remove the mean, and counts it as the first bin. */
static double published_beta(const struct score *score)
{
    enum { COUNT = 500 };
    struct reader *reader = reader_new(score, TRACK_LEAD);
    struct note note;
    for (int i = 0; i < COUNT && reader_next(reader, &note); i++)
        series[i] = (float)note.pitch;
    reader_free(reader);
    float complex bins[COUNT / 2 + 1];
    struct fft *fft = fft_new(COUNT);
    fft_forward(fft, series, bins);
    fft_free(fft);
    struct fit fit = {0};
    for (int bin = 0; bin < COUNT / 2; bin++)
        fit_add(&fit, log(bin + 1), 2 * log(cabs(bins[bin])));
    return -fit_slope(&fit);
}

static void test_classic(void)
{
    struct patch *patch = patch_new();
    double published = 0, pitch = 0, rhythm = 0, octaves = 0;
    for (int seed = 1; seed <= SEEDS; seed++) {
        struct stats stats = measure(patch, seed, TRACK_LEAD, 2000);
        pitch += stats.pitch.beta / SEEDS;
        rhythm += stats.rhythm.beta / SEEDS;
        octaves += measure(patch, seed, TRACK_LEAD, LENGTH).pitch.beta_octaves / SEEDS;
        patch->seed = seed;
        const struct score *score = score_new(patch, NULL, NULL, NULL);
        published += published_beta(score) / SEEDS;
        shared_release(score);
    }
    is_near(published, 0.937, 0.06, "the gasket has the published pitch beta");
    is_near(pitch, 0.69, 0.03, "its beta over 2,000 notes");
    is_near(rhythm, 0.60, 0.03, "that of its lengths");
    is_near(octaves, 0.22, 0.04, "and its beta_octaves");

    static const double counts[] = {16, 47, 58, 73, 66, 67, 52, 61, 53, 47};
    struct stats stats = measure(patch, 1, TRACK_LEAD, 100000);
    double scale = 540 / ((1 - stats.wide_steps) * (stats.notes - 1)), chi_square = 0;
    for (size_t size = 0; size < COUNT_OF(counts); size++)
        chi_square +=
            pow(counts[size] - scale * stats.intervals[size], 2) / (scale * stats.intervals[size]);
    is_between(chi_square, 0, 16.92, "the published interval counts fit, at the 5%% level");
    is_near(stats.wide_steps, 0.30, 0.01, "30%% of the steps are over 9 semitones");
    is_int(stats.largest_step, 18, "and the largest is 18");

    patch->ifs.drift = 0.65;
    stats = measure(patch, 1, TRACK_LEAD, LENGTH);
    is_near(stats.pitch.beta, 1, 0.15, "drift makes it 1/f");
    is_near(stats.pitch.beta_octaves, 1, 0.15, "at the slowest scales too");
    shared_release(patch);
}

static void test_calm(void)
{
    struct patch *patch = patch_open("calm", NULL);
    int missed = 0;
    for (int seed = 0; seed < 100; seed++) {
        struct stats stats = measure(patch, seed, TRACK_LEAD, LENGTH);
        missed +=
            !(fabs(stats.pitch.beta - 1) <= 0.2 && fabs(stats.pitch.beta_octaves - 1) <= 0.2 &&
              stats_judge_rhythm(stats.rhythm.beta) == VERDICT_FRACTAL && stats.largest_step <= 7 &&
              stats.repeated_notes <= 0.1 && stats.repeated_phrases < 0.001);
    }
    is_int(missed, 0, "calm is 1/f, smooth and fresh for a hundred seeds");
    shared_release(patch);
}

int main(void)
{
    test_noise("white", 0, LENGTH);
    test_noise("pink", 1, 2048);
    test_noise("brown", 2, LENGTH);
    test_noise("brown", 2, 4999);
    test_exact_slope();
    test_counting();
    test_form();
    test_classic();
    test_calm();
    return tap_done();
}
