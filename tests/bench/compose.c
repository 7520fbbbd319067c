/* What an edit costs the composer, and calm's figures over many seeds. */
#include <math.h>
#include <stdio.h>
#include <time.h>

#include "base/memory.h"
#include "compose/stats.h"
#include "compose/tracks/reader.h"
#include "patch/patch_file.h"

enum { ROUNDS = 9, SEEDS = 2000, HOURS = 8 };

static void run_score(const struct score *score)
{
    shared_release(score_new(score->patch, NULL, NULL, NULL));
}

static void run_seek(const struct score *score)
{
    for (enum track track = 0; track < TRACK_COUNT; track++) {
        struct reader *reader = reader_new(score, track);
        reader_skip_to(reader, tempo_map_position(score->tempo_map, HOURS * 3600));
        reader_free(reader);
    }
}

static void run_stats(const struct score *score)
{
    struct stats stats;
    stats_measure(score, TRACK_LEAD, STATS_NOTES, &stats);
}

static double best_milliseconds(void (*run)(const struct score *), const struct score *score)
{
    double best = INFINITY;
    for (int round = 0; round < ROUNDS; round++) {
        clock_t start = clock();
        run(score);
        best = fmin(best, 1000.0 * (clock() - start) / CLOCKS_PER_SEC);
    }
    return best;
}

static void time_patch(const char *name)
{
    struct patch *patch = patch_open(name, NULL);
    const struct score *score = score_new(patch, NULL, NULL, NULL);
    printf(
        "%-11s  new score %.1f ms, stats %.1f ms, seek %d h in all tracks %.1f ms (least processor "
        "time of %d runs)\n",
        name, best_milliseconds(run_score, score), best_milliseconds(run_stats, score), HOURS,
        best_milliseconds(run_seek, score), ROUNDS);
    shared_release(score);
    shared_release(patch);
}

static void survey_calm(void)
{
    static const char *const rows[][2] = {
        {"beta", "0.8 to 1.2"},
        {"beta_octaves", "0.8 to 1.2"},
        {"rhythm beta", "0.5 to 1"},
        {"largest step", "at most 7"},
        {"repeated notes, %", "at most 10"},
        {"repeated phrases, %", "under 0.1"},
    };
    double low[COUNT_OF(rows)], high[COUNT_OF(rows)];
    for (int seed = 0; seed < SEEDS; seed++) {
        struct patch *patch = patch_open("calm", NULL);
        patch->seed = seed;
        const struct score *score = score_new(patch, NULL, NULL, NULL);
        struct stats stats;
        stats_measure(score, TRACK_LEAD, STATS_NOTES, &stats);
        double values[] = {stats.pitch.beta,           stats.pitch.beta_octaves,
                           stats.rhythm.beta,          stats.largest_step,
                           100 * stats.repeated_notes, 100 * stats.repeated_phrases};
        for (size_t i = 0; i < COUNT_OF(rows); i++) {
            low[i] = seed ? fmin(low[i], values[i]) : values[i];
            high[i] = seed ? fmax(high[i], values[i]) : values[i];
        }
        shared_release(score);
        shared_release(patch);
    }
    for (size_t i = 0; i < COUNT_OF(rows); i++)
        printf("calm, %d seeds: %-19s %.3f to %.3f (target: %s)\n", SEEDS, rows[i][0], low[i],
               high[i], rows[i][1]);
}

int main(void)
{
    time_patch("gasket");
    time_patch("fern");
    time_patch("calm");
    time_patch(BUILT_IN_PATCH);
    survey_calm();
    return 0;
}
