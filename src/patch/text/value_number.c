/* The types of setting that are one number. */
#include "patch/text/value.h"

#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>

#include "base/number.h"
#include "base/scalar.h"
#include "base/text.h"

bool value_says_off(const char *text)
{
    return text_same(text, "off") || text_same(text, "none");
}

const char *value_unit(const struct setting *setting)
{
    if (setting->unit)
        return setting->unit;
    if (setting->type->get == value_get_int)
        return UNIT_COUNT;
    return setting->min < 1 ? UNIT_RATIO : NULL;
}

static bool is_in_range(const struct setting *setting, double value)
{
    return value >= setting->min && value <= setting->max;
}

bool value_check_range(const struct setting *setting, double value, struct error *error)
{
    if (is_in_range(setting, value))
        return true;
    if (!setting->unit && setting->max <= 1 && fabs(value) >= 2 &&
        is_in_range(setting, value / 100))
        return error_set(error,
                         "%.10g is outside the limits, %.10g to %.10g; did you mean %.10g%%?",
                         value, setting->min, setting->max, value);
    return error_set(error, "%.10g is outside the limits, %.10g to %.10g%s%s", value, setting->min,
                     setting->max, setting->unit ? " " : "", setting->unit ? setting->unit : "");
}

static bool parse_quantity(const struct setting *setting, const char *text, double *value,
                           struct error *error)
{
    return number_parse_in(text, value_unit(setting), value, error);
}

static bool parse_real(const struct setting *setting, void *field, const char *text,
                       struct error *error)
{
    double value = 0;
    bool off = setting->min == 0 && value_says_off(text);
    if (!(off || parse_quantity(setting, text, &value, error)) ||
        !value_check_range(setting, value, error))
        return false;
    *(double *)field = value;
    return true;
}

static void format_real(const struct setting *setting, const void *field, size_t row,
                        struct buffer *out)
{
    (void)setting, (void)row;
    double value = *(const double *)field;
    if (isinf(value))
        buffer_add_text(out, "off");
    else
        number_add_brief(out, value);
}

static double get_real(const struct setting *setting, const void *field)
{
    double value = *(const double *)field;
    return isinf(value) ? setting->min - setting->step : value;
}

static void put_real(const struct setting *setting, void *field, double value)
{
    *(double *)field = clamp(number_tidy(value), setting->min, setting->max);
}

#define REAL .size = sizeof(double), .format = format_real, .get = get_real

const struct value_type value_real = {REAL, .parse = parse_real, .put = put_real};

static bool parse_seconds(const struct setting *setting, void *field, const char *text,
                          struct error *error)
{
    double value = 0;
    if (!(value_says_off(text) || number_parse_seconds(text, &value, error)) ||
        !value_check_range(setting, value, error))
        return false;
    *(double *)field = value;
    return true;
}

const struct value_type value_seconds = {REAL, .parse = parse_seconds, .put = put_real};

static void put_level_or_off(const struct setting *setting, void *field, double value)
{
    put_real(setting, field, value);
    if (value < setting->min)
        *(double *)field = -INFINITY;
}

/* 0 means off, as in other settings: someone who types it does not want 0 dB, which is full
 * scale. So the range of such a setting must end below 0. */
static bool parse_level_or_off(const struct setting *setting, void *field, const char *text,
                               struct error *error)
{
    double value = 0;
    bool off = value_says_off(text) || (parse_quantity(setting, text, &value, NULL) &&
                                        (value == 0 || value < setting->min));
    if (!off)
        return parse_real(setting, field, text, error);
    *(double *)field = -INFINITY;
    return true;
}

const struct value_type value_level_or_off = {REAL, .parse = parse_level_or_off,
                                              .put = put_level_or_off};

static void put_real_or_off(const struct setting *setting, void *field, double value)
{
    put_real(setting, field, value);
    if (value < setting->min)
        *(double *)field = 0;
}

static bool says_off_or_zero(const struct setting *setting, const char *text)
{
    double value;
    return value_says_off(text) ||
           (setting->min > 0 && parse_quantity(setting, text, &value, NULL) && value == 0);
}

static bool parse_real_or_off(const struct setting *setting, void *field, const char *text,
                              struct error *error)
{
    if (!says_off_or_zero(setting, text))
        return parse_real(setting, field, text, error);
    *(double *)field = 0;
    return true;
}

const struct value_type value_real_or_off = {REAL, .parse = parse_real_or_off,
                                             .put = put_real_or_off};

static bool parse_integer(const struct setting *setting, void *field, const char *text,
                          struct error *error)
{
    double value = 0;
    if (!parse_real(setting, &value, text, error))
        return false;
    if (value != floor(value))
        return error_set(error, "'%s' is not a whole number", text);
    *(int *)field = (int)value;
    return true;
}

static void format_integer(const struct setting *setting, const void *field, size_t row,
                           struct buffer *out)
{
    (void)row;
    int value = *(const int *)field;
    if (value < setting->min)
        buffer_add_text(out, "off");
    else
        buffer_printf(out, "%d", value);
}

double value_get_int(const struct setting *setting, const void *field)
{
    return fmax(*(const int *)field, setting->min - 1);
}

void value_put_int(const struct setting *setting, void *field, double value)
{
    *(int *)field = (int)clamp(round(value), setting->min, setting->max);
}

#define INTEGER .size = sizeof(int), .format = format_integer, .get = value_get_int

const struct value_type value_integer = {INTEGER, .parse = parse_integer, .put = value_put_int};

static bool parse_integer_or_off(const struct setting *setting, void *field, const char *text,
                                 struct error *error)
{
    if (!says_off_or_zero(setting, text))
        return parse_integer(setting, field, text, error);
    *(int *)field = SETTING_OFF;
    return true;
}

static void put_integer_or_off(const struct setting *setting, void *field, double value)
{
    value_put_int(setting, field, value);
    if (round(value) < setting->min)
        *(int *)field = SETTING_OFF;
}

const struct value_type value_integer_or_off = {INTEGER, .parse = parse_integer_or_off,
                                                .put = put_integer_or_off};

static bool parse_pitch(const struct setting *setting, void *field, const char *text,
                        struct error *error)
{
    (void)setting;
    return number_parse_pitch(text, field, error);
}

const struct value_type value_pitch = {INTEGER, .parse = parse_pitch, .put = value_put_int};

static bool parse_velocity(const struct setting *setting, void *field, const char *text,
                           struct error *error)
{
    (void)setting;
    return number_parse_velocity(text, field, error);
}

const struct value_type value_velocity = {INTEGER, .parse = parse_velocity, .put = value_put_int};

/* Parsed as an integer, because a double would lose the low bits of a long seed. */
static bool parse_seed(const struct setting *setting, void *field, const char *text,
                       struct error *error)
{
    (void)setting;
    char *end;
    errno = 0;
    uint64_t seed = strtoull(text, &end, 10);
    if (*text < '0' || *text > '9' || *end || errno) {
        long small;
        if (!number_parse_integer(text, 0, INT32_MAX, &small, NULL))
            return error_set(error, "'%s' is not a whole number from 0 to %" PRIu64, text,
                             UINT64_MAX);
        seed = (uint64_t)small;
    }
    *(uint64_t *)field = seed;
    return true;
}

static void format_seed(const struct setting *setting, const void *field, size_t row,
                        struct buffer *out)
{
    (void)setting, (void)row;
    buffer_printf(out, "%" PRIu64, *(const uint64_t *)field);
}

static double get_seed(const struct setting *setting, const void *field)
{
    (void)setting;
    return (double)*(const uint64_t *)field;
}

static void put_seed(const struct setting *setting, void *field, double value)
{
    *(uint64_t *)field = (uint64_t)clamp(round(value), setting->min, setting->max);
}

static void nudge_seed(const struct setting *setting, void *field, int steps)
{
    (void)setting;
    uint64_t *seed = field;
    *seed = steps < 0 && *seed < (uint64_t)-steps ? 0 : *seed + (uint64_t)steps;
}

const struct value_type value_seed = {.size = sizeof(uint64_t),
                                      .parse = parse_seed,
                                      .format = format_seed,
                                      .get = get_seed,
                                      .put = put_seed,
                                      .nudge = nudge_seed};
