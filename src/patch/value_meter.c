/* The types of setting for a time signature, whose count a knob or a nudge changes, and for changes
 * of tempo and meter. */
#include "patch/value_types.h"

#include <stdlib.h>
#include <string.h>

#include "base/number.h"
#include "base/text.h"
#include "patch/meter.h"
#include "patch/text/value_rows.h"

static bool parse(const struct setting *setting, void *field, const char *text, struct error *error)
{
    (void)setting;
    return meter_parse(field, text, error);
}

static void format(const struct setting *setting, const void *field, size_t row, struct buffer *out)
{
    (void)setting, (void)row;
    meter_format(*(const struct meter *)field, out);
}

/* Format 1 takes a signature for a fraction, and would play 4/4 as one beat to the bar. */
static int format_needed(const struct setting *setting, const char *text)
{
    (void)setting;
    return text[strspn(text, "0123456789.")] ? 2 : 1;
}

_Static_assert(offsetof(struct meter, count) == 0, "the count is the int that is got and put");

const struct value_type value_meter = {.size = sizeof(struct meter),
                                       .parse = parse,
                                       .format = format,
                                       .format_needed = format_needed,
                                       .get = value_get_int,
                                       .put = value_put_int};

static bool parse_change_words(struct time_change *change, char *text, struct error *error)
{
    const char *beat = text_take_word(&text), *what = text_take_word(&text);
    bool is_meter = text_same(what, "meter");
    if (!*text || (!is_meter && !text_same(what, "tempo")))
        return error_set(error,
                         "expected a time in beats and then, for example, tempo 96 or meter 3/4");
    if (!ticks_parse(beat, &change->at, error))
        return false;
    if (is_meter)
        return meter_parse(&change->meter, text, error);
    return number_parse_in(text, "bpm", &change->tempo, error) &&
           ((change->tempo >= TEMPO_MIN && change->tempo <= TEMPO_MAX) ||
            error_set(error, "%s is outside the limits, %d to %d", text, TEMPO_MIN, TEMPO_MAX));
}

static bool parse_change(const struct setting *setting, void *field, const char *text,
                         struct error *error)
{
    (void)setting;
    struct time_change change = {0};
    char *plain = number_normalize(text);
    bool good = parse_change_words(&change, plain, error);
    free(plain);
    if (good)
        LIST_APPEND(*(time_change_list *)field, &change);
    return good;
}

static void format_change(const struct time_change *change, struct buffer *out)
{
    ticks_format(change->at, out);
    buffer_add_text(out, change->tempo > 0 ? " tempo " : " meter ");
    if (change->tempo > 0)
        number_add(out, change->tempo);
    else
        meter_format(change->meter, out);
}

static void sort_changes(void *field)
{
    time_change_list *changes = field;
    changes->at = sorted_by_time(changes->at, sizeof *changes->at, changes->count);
}

VALUE_ROWS(changes, time_change_list, format_change)

const struct value_type value_changes = {VALUE_ROWS_TYPE(changes, time_change_list),
                                         .parse = parse_change, .sort_rows = sort_changes};
