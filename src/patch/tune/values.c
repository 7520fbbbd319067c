#include "patch/tune/values.h"

#include <math.h>
#include <stdlib.h>

#include "base/number.h"
#include "base/scalar.h"
#include "patch/text/value_rows.h"
#include "patch/tune/drum_row.h"
#include "patch/tune/motifs.h"
#include "patch/tune/pattern.h"
#include "patch/tune/progression.h"

/* Defines parse_NAME() and format_NAME() over a module's own two functions. */
#define FORWARD(name, parse, format)                                                        \
    static bool parse_##name(const struct setting *setting, void *field, const char *text,  \
                             struct error *error)                                           \
    {                                                                                       \
        (void)setting;                                                                      \
        return parse(field, text, error);                                                   \
    }                                                                                       \
    static void format_##name(const struct setting *setting, const void *field, size_t row, \
                              struct buffer *out)                                           \
    {                                                                                       \
        (void)setting, (void)row;                                                           \
        format(field, out);                                                                 \
    }

FORWARD(motifs, motifs_parse, motifs_format)
FORWARD(progression, progression_parse, progression_format)
FORWARD(rhythm, pattern_parse_rhythm, pattern_format_rhythm)

const struct value_type value_motifs = {.size = sizeof(struct motifs),
                                        .style = STYLE_LIST,
                                        .parse = parse_motifs,
                                        .format = format_motifs};

/* Steps among the names, and leaves a typed progression alone. */
static void nudge_progression(const struct setting *setting, void *field, int steps)
{
    (void)setting;
    struct progression *progression = field;
    if (progression->source != PROGRESSION_TYPED)
        progression->source = (enum progression_source)clamp_int((int)progression->source + steps,
                                                                 0, PROGRESSION_LSYSTEM);
}

const struct value_type value_progression = {.size = sizeof(struct progression),
                                             .style = STYLE_TEXT,
                                             .parse = parse_progression,
                                             .format = format_progression,
                                             .nudge = nudge_progression};

const struct value_type value_rhythm = {.size = sizeof(pattern_list),
                                        .shared = true,
                                        .style = STYLE_LIST,
                                        .parse = parse_rhythm,
                                        .format = format_rhythm};

/* In format 1 the chords' pattern is any list of whole numbers, even "0. 4." or "8 / 2". */
static bool read_pattern(const struct setting *setting, pattern_list *pattern, const char *text,
                         struct error *error)
{
    double *values = NULL;
    size_t count = 0;
    struct buffer plain = {0};
    bool is_list = setting->since < 2 && number_parse_list(text, true, &values, &count, NULL);
    for (size_t i = 0; is_list && i < count; i++)
        buffer_printf(&plain, "%g ", values[i]);
    bool good = pattern_parse(pattern, is_list ? buffer_text(&plain) : text, error);
    buffer_free(&plain);
    free(values);
    return good;
}

static bool parse_pattern(const struct setting *setting, void *field, const char *text,
                          struct error *error)
{
    pattern_list parsed = {0}, *pattern = field;
    bool good = read_pattern(setting, &parsed, text, error) &&
                (parsed.count > 0 || !*setting->default_text ||
                 error_set(error, "needs at least one number"));
    if (good)
        LIST_SPLICE(*pattern, 0, pattern->count, parsed.at, parsed.count);
    shared_release(parsed.at);
    return good;
}

static void format_pattern(const struct setting *setting, const void *field, size_t row,
                           struct buffer *out)
{
    (void)setting, (void)row;
    pattern_format(field, out);
}

static int format_of_pattern(const struct setting *setting, const char *text)
{
    pattern_list pattern = {0};
    bool plain = read_pattern(setting, &pattern, text, NULL) && pattern_is_plain(&pattern);
    shared_release(pattern.at);
    return plain ? 1 : 2;
}

const struct value_type value_pattern = {.size = sizeof(pattern_list),
                                         .shared = true,
                                         .style = STYLE_LIST,
                                         .parse = parse_pattern,
                                         .format = format_pattern,
                                         .format_needed = format_of_pattern};

static bool parse_drum_row(const struct setting *setting, void *field, const char *text,
                           struct error *error)
{
    (void)setting;
    drum_row_list *rows = field;
    struct drum_row row;
    if (rows->count == DRUM_ROWS_MAX)
        return error_set(error, "more than the limit of %d rows", DRUM_ROWS_MAX);
    if (!drum_row_parse(&row, text, error))
        return false;
    LIST_APPEND(*rows, &row);
    return true;
}

VALUE_ROWS(drum_rows, drum_row_list, drum_row_format)

const struct value_type value_drum_rows = {VALUE_ROWS_TYPE(drum_rows, drum_row_list),
                                           .rows_max = DRUM_ROWS_MAX, .style = STYLE_TEXT,
                                           .parse = parse_drum_row};

/* The lengths are counted off as ..., 1/3, 1/2, 1, 2, ..., with 1 at 0. */
static double bars_at(long index)
{
    return index >= 0 ? (double)(index + 1) : 1 / (double)(1 - index);
}

static long index_of_bars(double bars)
{
    return bars >= 1 ? lround(bars) - 1 : 1 - lround(1 / bars);
}

static bool parse_bars(const struct setting *setting, void *field, const char *text,
                       struct error *error)
{
    double bars;
    if (!number_parse(text, &bars, error) || !value_check_range(setting, bars, error))
        return false;
    if (fabs(bars_at(index_of_bars(bars)) - bars) > 0.005)
        return error_set(
            error, "'%s' is neither a whole number of bars nor a part such as 1/2 or 1/4", text);
    *(double *)field = bars_at(index_of_bars(bars));
    return true;
}

static void format_bars(const struct setting *setting, const void *field, size_t row,
                        struct buffer *out)
{
    (void)setting, (void)row;
    number_add_fraction(out, *(const double *)field);
}

static void nudge_bars(const struct setting *setting, void *field, int steps)
{
    *(double *)field =
        clamp(bars_at(index_of_bars(*(double *)field) + steps), setting->min, setting->max);
}

const struct value_type value_bars = {
    .size = sizeof(double), .parse = parse_bars, .format = format_bars, .nudge = nudge_bars};
