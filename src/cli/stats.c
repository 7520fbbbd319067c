/* fractone stats: prints the figures of compose/stats.h for each track. */
#include <math.h>
#include <stdio.h>

#include "base/scalar.h"
#include "cli/cli.h"
#include "compose/stats.h"

enum { INTERVALS_A_LINE = 10 };

static void print_json_number(const char *name, double value)
{
    if (isnan(value))
        printf(", \"%s\": null", name);
    else
        printf(", \"%s\": %.6f", name, value);
}

static void print_json(enum track track, const struct stats *stats)
{
    printf("{\"track\": \"%s\", \"notes\": %zu", track_names[track], stats->notes);
    print_json_number("beta", stats->pitch.beta);
    print_json_number("beta_octaves", stats->pitch.beta_octaves);
    print_json_number("rhythm_beta", stats->rhythm.beta);
    print_json_number("rhythm_beta_octaves", stats->rhythm.beta_octaves);
    printf(", \"pitch\": \"%s\", \"rhythm\": \"%s\"",
           stats_verdict_text(stats_judge_pitch(stats->pitch.beta)),
           stats_verdict_text(stats_judge_rhythm(stats->rhythm.beta)));
    print_json_number("interval_dimension", stats->interval_dimension);
    print_json_number("repeated_notes", stats->repeated_notes);
    print_json_number("repeated_phrases", stats->repeated_phrases);
    print_json_number("wide_steps", stats->wide_steps);
    printf(", \"largest_step\": %d, \"intervals\": [", stats->largest_step);
    for (int size = 0; size <= max_int(stats->largest_step, STATS_WIDE_STEP); size++)
        printf("%s%zu", size > 0 ? ", " : "", stats->intervals[size]);
    puts("]}");
}

static void print_figure(const char *name, double value, const char *unit)
{
    if (isnan(value))
        printf("  %s     -", name);
    else
        printf("  %s %5.2f%s", name, value, unit);
}

static void print_spectrum(const char *name, const struct periodogram *spectrum,
                           enum verdict verdict)
{
    printf("  %-9s", name);
    print_figure("beta", spectrum->beta, "");
    print_figure("beta_octaves", spectrum->beta_octaves, "");
    printf("  %s\n", stats_verdict_text(verdict));
}

static void print_intervals(const struct stats *stats)
{
    int width = snprintf(NULL, 0, "%zu", stats->notes);
    int last = max_int(stats->largest_step, STATS_WIDE_STEP);
    for (int first = 0; first <= last; first += INTERVALS_A_LINE) {
        int end = min_int(first + INTERVALS_A_LINE - 1, last);
        char sizes[32];
        snprintf(sizes, sizeof sizes, "%d-%d", first, end);
        printf("  %-9s  %-7s", first == 0 ? "intervals" : "", sizes);
        for (int size = first; size <= end; size++)
            printf(" %*zu", width, stats->intervals[size]);
        putchar('\n');
    }
}

static void print_text(enum track track, const struct stats *stats)
{
    printf("%s: %zu note%s\n", track_names[track], stats->notes, stats->notes == 1 ? "" : "s");
    print_spectrum("pitch", &stats->pitch, stats_judge_pitch(stats->pitch.beta));
    print_spectrum("rhythm", &stats->rhythm, stats_judge_rhythm(stats->rhythm.beta));
    printf("  %-9s  largest %d", "steps", stats->largest_step);
    print_figure("over 9 semitones", 100 * stats->wide_steps, "%");
    print_figure("interval_dimension", stats->interval_dimension, "");
    printf("\n  %-9s", "repeated");
    print_figure("notes", 100 * stats->repeated_notes, "%");
    print_figure("16-note phrases", 100 * stats->repeated_phrases, "%");
    putchar('\n');
    print_intervals(stats);
}

static size_t notes_wanted(const struct options *options, const struct piece *piece)
{
    if (options->count > 0)
        return (size_t)options->count;
    return options->seconds > 0 || piece->ends ? STATS_NOTES_MAX : STATS_NOTES;
}

enum exit_status command_stats(const struct options *options)
{
    if (options->count > STATS_NOTES_MAX)
        return cli_usage("--count: the limit for statistics is %d notes", STATS_NOTES_MAX);
    const struct piece *piece;
    enum exit_status status = cli_open_piece(options, &piece);
    if (status != STATUS_OK)
        return status;
    const struct score *score = piece->score;
    ticks end =
        options->seconds > 0 ? tempo_map_position(score->tempo_map, options->seconds) : INT64_MAX;
    int shown = 0;
    for (enum track track = 0; track < TRACK_COUNT; track++) {
        if (!piece_plays(piece, track))
            continue;
        struct stats stats;
        stats_measure_until(score, track, notes_wanted(options, piece), end, &stats);
        if (stats.notes == 0)
            continue;
        if (shown++ > 0 && !options->json)
            putchar('\n');
        (options->json ? print_json : print_text)(track, &stats);
    }
    if (shown == 0)
        cli_say("no track has any notes to measure");
    shared_release(piece);
    return STATUS_OK;
}
