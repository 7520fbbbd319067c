#include "patch/text/setting.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/text.h"
#include "patch/text/value.h"

bool setting_parse(const struct setting *setting, void *owner, const char *text,
                   struct error *error)
{
    const struct value_type *type = setting->type;
    char *copy = memory_text(text);
    struct error cause;
    bool good = type->parse(setting, value_field(setting, owner), text_trim(copy), &cause) ||
                error_set(error, "%s.%s: %s", setting->section, setting->key, cause.text);
    free(copy);
    if (good && type->sort_rows)
        type->sort_rows(value_field(setting, owner));
    return good;
}

bool setting_assign(const struct setting *setting, void *owner, const char *text,
                    struct error *error)
{
    if (!setting_repeats(setting) || *text_skip_blanks(text))
        return setting_parse(setting, owner, text, error);
    setting_reset(setting, owner);
    return true;
}

void setting_format(const struct setting *setting, const void *owner, size_t row,
                    struct buffer *out)
{
    if (setting->type->spell)
        setting->type->spell(setting, owner, row, out);
    else
        setting->type->format(setting, value_field(setting, owner), row, out);
}

void setting_reset(const struct setting *setting, void *owner)
{
    if (!setting_repeats(setting)) {
        setting_parse(setting, owner, setting->default_text, NULL);
        return;
    }
    setting_clear_rows(setting, owner);
    for (const char *row = setting->default_text, *end; (end = strchr(row, '\n')); row = end + 1) {
        char *text = memory_text_part(row, (size_t)(end - row));
        setting_parse(setting, owner, text, NULL);
        free(text);
    }
}

bool setting_equal(const struct setting *setting, const void *a, const void *b)
{
    if (memcmp(value_field(setting, a), value_field(setting, b), setting->type->size) == 0)
        return true;
    size_t rows = setting_rows(setting, a);
    bool equal = rows == setting_rows(setting, b);
    struct buffer left = {0}, right = {0};
    for (size_t row = 0; equal && row < rows; row++) {
        buffer_cut(&left, 0);
        buffer_cut(&right, 0);
        setting->type->format(setting, value_field(setting, a), row, &left);
        setting->type->format(setting, value_field(setting, b), row, &right);
        equal = strcmp(buffer_text(&left), buffer_text(&right)) == 0;
    }
    buffer_free(&left);
    buffer_free(&right);
    return equal;
}

bool setting_repeats(const struct setting *setting)
{
    return setting->type->rows != NULL;
}

size_t setting_rows(const struct setting *setting, const void *owner)
{
    return setting_repeats(setting) ? setting->type->rows(value_field(setting, owner)) : 1;
}

void setting_clear_rows(const struct setting *setting, void *owner)
{
    if (setting_repeats(setting))
        setting->type->clear(value_field(setting, owner));
}

bool setting_is_numeric(const struct setting *setting)
{
    return setting->type->get && setting->min < setting->max;
}

double setting_number(const struct setting *setting, const void *owner)
{
    return setting->type->get(setting, value_field(setting, owner));
}

void setting_set_number(const struct setting *setting, void *owner, double value)
{
    setting->type->put(setting, value_field(setting, owner), value);
}

/* A step is the ratio of a semitone, but changes an integer by at least 1. */
static double nudged_by_ratio(const struct setting *setting, double value, int steps)
{
    if (value < setting->min)
        return steps > 0 ? fmax(setting->min, setting->usual_min) : value;
    double next = value * exp2(steps / 12.0);
    bool whole = setting->type->get == value_get_int;
    return whole && fabs(next - value) < 1 ? value + steps : next;
}

void setting_nudge(const struct setting *setting, void *owner, int steps)
{
    if (setting->type->nudge) {
        setting->type->nudge(setting, value_field(setting, owner), steps);
    } else if (setting_is_numeric(setting)) {
        double value = setting_number(setting, owner);
        setting_set_number(setting, owner,
                           setting->step > 0 ? value + steps * setting->step
                                             : nudged_by_ratio(setting, value, steps));
    }
}

const char *setting_text(const struct setting *setting, const void *owner)
{
    return *(const char *const *)value_field(setting, owner);
}

void setting_replace_text(const char **field, const char *text)
{
    const char *old = *field;
    *field = shared_text(text);
    shared_release(old);
}
