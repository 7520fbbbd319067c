#include "patch/scala/scala.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/number.h"
#include "base/scalar.h"
#include "base/text.h"

#define DIGITS "0123456789"
#define CENTS_MAX 1e6

enum { DEGREE_MAX = 1000000, SHOWN_MAX = 40, WHOLE_RATIO_MAX = 32 };

struct scala_reader {
    const char *rest, *name;
    struct problems *problems;
    size_t number; /* of `line` */
    char *line;    /* trimmed */
};

PRINTF_LIKE(3)
static bool report(const struct scala_reader *reader, enum severity severity, const char *format,
                   ...)
{
    va_list arguments;
    va_start(arguments, format);
    problems_vadd(reader->problems, severity, reader->name, reader->number ? reader->number : 1, 1,
                  format, arguments);
    va_end(arguments);
    return severity != SEVERITY_ERROR;
}

/* Passes over comments, and over empty lines unless one may stand here. False at the end. */
static bool next_line(struct scala_reader *reader, bool may_be_empty)
{
    while (*reader->rest) {
        size_t length = strcspn(reader->rest, "\n");
        char *raw = memory_text_part(reader->rest, length);
        free(reader->line);
        reader->line = number_normalize(raw);
        free(raw);
        reader->rest += length + (reader->rest[length] == '\n');
        reader->number++;
        if (*reader->line != '!' && (*reader->line || may_be_empty))
            return true;
    }
    return false;
}

/* Text may follow a value, but only after a blank or a "!": "701,955" and "7\12" are no ratios. */
static bool ends_value(const char *at)
{
    return !*at || *at == '!' || text_skip_blanks(at) != at;
}

static size_t decimal_length(const char *text)
{
    size_t length = (size_t)(*text == '-' || *text == '+');
    length += strspn(text + length, DIGITS);
    if (text[length] == '.')
        length += 1 + strspn(text + length + 1, DIGITS);
    return length;
}

/* Returns what follows the number, or NULL if there is none. */
static const char *read_decimal(const char *text, double *value)
{
    char *part = memory_text_part(text, decimal_length(text));
    bool good = number_parse(part, value, NULL);
    free(part);
    return good ? text + decimal_length(text) : NULL;
}

static bool read_integer(struct scala_reader *reader, const char *what, int low, int high,
                         int *value)
{
    double number = 0;
    const char *end = read_decimal(reader->line, &number);
    if (!end || !ends_value(end) || number != floor(number) || number < low || number > high)
        return report(reader, SEVERITY_ERROR,
                      "expected %s, a whole number from %d to %d, not '%.*s'", what, low, high,
                      SHOWN_MAX, reader->line);
    *value = (int)number;
    return true;
}

static bool need_line(struct scala_reader *reader, const char *what)
{
    if (next_line(reader, false))
        return true;
    report(reader, SEVERITY_ERROR, "the file ends before %s", what);
    return false;
}

static bool take_integer(struct scala_reader *reader, const char *what, int low, int high,
                         int *value)
{
    return need_line(reader, what) && read_integer(reader, what, low, high, value);
}

/* A number with a point is in cents. Any other is a ratio, with or without its "/1". */
static bool read_pitch(struct scala_reader *reader, double *cents)
{
    const char *line = reader->line;
    double value = 0, divisor = 1;
    const char *end = read_decimal(line, &value);
    bool in_cents = end && memchr(line, '.', (size_t)(end - line));
    const char *next = end ? text_skip_blanks(end) : "";
    if (*next == '/' && !in_cents)
        end = read_decimal(text_skip_blanks(next + 1), &divisor);
    if (!end || !(ends_value(end) || (in_cents && text_lower((unsigned char)*end) == 'c')) ||
        (in_cents && *next == '/') || divisor != floor(divisor))
        return report(reader, SEVERITY_ERROR,
                      "'%.*s' is neither cents, such as 701.955, nor a ratio, such as 3/2",
                      SHOWN_MAX, line);
    if (!in_cents && (value <= 0 || divisor <= 0))
        return report(reader, SEVERITY_ERROR,
                      "the ratio '%.*s' must be above 0; cents need a decimal point", SHOWN_MAX,
                      line);
    *cents = in_cents ? value : 1200 * (log2(value) - log2(divisor));
    if (fabs(*cents) > CENTS_MAX)
        return report(reader, SEVERITY_ERROR, "'%.*s' is beyond the limit of %.0f cents", SHOWN_MAX,
                      line, CENTS_MAX);
    if (!in_cents && *next != '/' && (value > WHOLE_RATIO_MAX || text_starts_with(next, "cent")))
        report(reader, SEVERITY_WARNING, "%g is the ratio %g/1; for cents write %g.0", value, value,
               value);
    return true;
}

static void warn_of_rest(struct scala_reader *reader, int count, const char *things)
{
    double value;
    if (next_line(reader, false) && (read_decimal(reader->line, &value) || *reader->line == 'x'))
        report(reader, SEVERITY_WARNING, "ignored from here on: the file says that it has %d %s",
               count, things);
}

static bool read_scale(struct scala_reader *reader, struct scala_scale *scale)
{
    if (!next_line(reader, true))
        return report(reader, SEVERITY_ERROR, "the file ends before its description");
    if (!take_integer(reader, "the number of notes, after one line of description", 1,
                      SCALA_DEGREES_MAX, &scale->count))
        return false;
    for (int i = 0; i < scale->count; i++) {
        if (!next_line(reader, false))
            return report(reader, SEVERITY_ERROR, "the file ends after %d of its %d notes", i,
                          scale->count);
        if (!read_pitch(reader, &scale->cents[i]))
            return false;
    }
    warn_of_rest(reader, scale->count, "notes");
    return true;
}

bool scala_parse_scale(struct scala_scale *scale, const char *text, const char *name,
                       struct problems *problems)
{
    struct scala_reader reader = {.rest = text, .name = name, .problems = problems};
    bool good = read_scale(&reader, scale);
    free(reader.line);
    return good;
}

static int floor_divide(int value, int divisor)
{
    return value / divisor - (value % divisor < 0);
}

/* The degree that the pattern gives a key, and how many patterns that lies above the middle one. */
static int degree_of(const struct scala_map *map, int key, int *patterns)
{
    *patterns = map->size ? floor_divide(key - map->middle, map->size) : 0;
    return map->size ? map->degrees[key - map->middle - *patterns * map->size] : key - map->middle;
}

static bool take_frequency(struct scala_reader *reader, double *hz)
{
    if (!need_line(reader, "the reference frequency"))
        return false;
    const char *end = read_decimal(reader->line, hz);
    return (end && (ends_value(end) || text_starts_with(end, "Hz")) && *hz > 0) ||
           report(reader, SEVERITY_ERROR,
                  "expected the reference frequency, such as 440.0, not '%.*s'", SHOWN_MAX,
                  reader->line);
}

/* Keys that are left out at the end of the pattern need not be written. */
static bool read_degrees(struct scala_reader *reader, struct scala_map *map)
{
    for (int i = 0; i < map->size; i++) {
        map->degrees[i] = SCALA_UNMAPPED;
        if (!next_line(reader, false) ||
            (text_lower((unsigned char)*reader->line) == 'x' && ends_value(reader->line + 1)))
            continue;
        if (!read_integer(reader, "x or a degree of the scale", -DEGREE_MAX, DEGREE_MAX,
                          &map->degrees[i]))
            return false;
    }
    if (map->size > 0)
        warn_of_rest(reader, map->size, "keys in its pattern");
    return true;
}

static bool read_map(struct scala_reader *reader, struct scala_map *map)
{
    enum { TOP = MIDI_VALUES - 1, FAR = 1000 };
    if (!take_integer(reader, "the size of the map", 0, SCALA_DEGREES_MAX, &map->size) ||
        !take_integer(reader, "the first key to retune", 0, TOP, &map->first) ||
        !take_integer(reader, "the last key to retune", map->first, TOP, &map->last) ||
        !take_integer(reader, "the middle key", -FAR, FAR, &map->middle) ||
        !take_integer(reader, "the reference key", -FAR, FAR, &map->reference))
        return false;
    size_t reference_line = reader->number;
    if (!take_frequency(reader, &map->hz) ||
        !take_integer(reader, "the degree of the octave", -DEGREE_MAX, DEGREE_MAX, &map->octave) ||
        !read_degrees(reader, map))
        return false;
    reader->number = reference_line;
    int patterns;
    return degree_of(map, map->reference, &patterns) != SCALA_UNMAPPED ||
           report(reader, SEVERITY_ERROR, "the reference key, %d, is one that the map leaves out",
                  map->reference);
}

bool scala_parse_map(struct scala_map *map, const char *text, const char *name,
                     struct problems *problems)
{
    struct scala_reader reader = {.rest = text, .name = name, .problems = problems};
    bool good = read_map(&reader, map);
    free(reader.line);
    return good;
}

static double cents_of_degree(const struct scala_scale *scale, int degree)
{
    int periods = floor_divide(degree, scale->count), within = degree - periods * scale->count;
    return periods * scale->cents[scale->count - 1] + (within ? scale->cents[within - 1] : 0);
}

static double cents_of_key(const struct scala_scale *scale, const struct scala_map *map, int key)
{
    int patterns, degree = degree_of(map, key, &patterns);
    if (degree == SCALA_UNMAPPED)
        return NAN;
    return cents_of_degree(scale, degree) +
           patterns * cents_of_degree(scale, map->octave ? map->octave : scale->count);
}

void scala_pitches(const struct scala_scale *scale, const struct scala_map *map,
                   double pitches[MIDI_VALUES])
{
    double reference = cents_of_key(scale, map, map->reference);
    for (int key = 0; key < MIDI_VALUES; key++)
        pitches[key] =
            key < map->first || key > map->last
                ? key
                : hz_to_pitch(map->hz) + (cents_of_key(scale, map, key) - reference) / 100;
}
