#include "patch/tune/pattern.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/number.h"
#include "base/text.h"
#include "patch/text/value.h"

static bool replace(pattern_list *pattern, const int *entries, size_t count, struct error *error)
{
    bool has_note = false;
    for (size_t i = 0; i < count; i++) {
        if (entries[i] == PATTERN_HOLD && !has_note)
            return error_set(error, "'_' holds the note before it, but there is none");
        has_note |= pattern_is_note(entries[i]);
    }
    if (count > 0 && !has_note)
        return error_set(error, "has only rests");
    LIST_SPLICE(*pattern, 0, pattern->count, entries, count);
    return true;
}

static bool refuse_length(struct error *error)
{
    return error_set(error, "has more than the limit of %d entries", PATTERN_MAX);
}

static bool parse_entry(const char *word, int *entry, struct error *error)
{
    double steps;
    if (strcmp(word, ".") == 0 || strcmp(word, "_") == 0)
        *entry = *word == '.' ? PATTERN_REST : PATTERN_HOLD;
    else if (!number_parse(word, &steps, NULL) || steps != floor(steps) ||
             word[strlen(word) - 1] == '.' || *word == '.')
        return error_set(
            error, "'%s' is not a whole number of scale steps, . for a rest or _ to hold", word);
    else if (fabs(steps) > PATTERN_STEP_MAX)
        return error_set(error, "'%s' is outside the limits, %d to %d", word, -PATTERN_STEP_MAX,
                         PATTERN_STEP_MAX);
    else
        *entry = (int)steps;
    return true;
}

bool pattern_parse(pattern_list *pattern, const char *text, struct error *error)
{
    char *plain = number_normalize(value_says_off(text) ? "" : text), *rest = plain;
    for (char *at = plain; (at = strpbrk(at, ",;|"));)
        *at = ' ';
    int entries[PATTERN_MAX] = {0};
    size_t count = 0;
    bool good = true;
    for (const char *word; good && *(word = text_take_word(&rest));)
        good = count < PATTERN_MAX ? parse_entry(word, &entries[count++], error)
                                   : refuse_length(error);
    free(plain);
    return good && replace(pattern, entries, count, error);
}

bool pattern_parse_rhythm(pattern_list *pattern, const char *text, struct error *error)
{
    int entries[PATTERN_MAX];
    size_t count = 0;
    text = value_says_off(text) ? "" : text;
    const char *start = text;
    for (uint32_t code; (code = text_next(&text)); start = text) {
        if (text_is_blank(code) || code == '|')
            continue;
        if (count == PATTERN_MAX)
            return refuse_length(error);
        if (text_lower(code) != 'x' && code != '.' && code != '_')
            return error_set(error, "'%.*s' is not x for a chord, . for a rest or _ to hold",
                             (int)(text - start), start);
        entries[count++] = code == '.' ? PATTERN_REST : code == '_' ? PATTERN_HOLD : 0;
    }
    return replace(pattern, entries, count, error);
}

static const char *mark_of(int entry)
{
    return entry == PATTERN_REST ? "." : entry == PATTERN_HOLD ? "_" : "x";
}

void pattern_format(const pattern_list *pattern, struct buffer *out)
{
    for (size_t i = 0; i < pattern->count; i++) {
        buffer_add_text(out, i ? " " : "");
        if (pattern_is_note(pattern->at[i]))
            buffer_printf(out, "%d", pattern->at[i]);
        else
            buffer_add_text(out, mark_of(pattern->at[i]));
    }
}

void pattern_format_rhythm(const pattern_list *pattern, struct buffer *out)
{
    for (size_t i = 0; i < pattern->count; i++)
        buffer_add_text(out, mark_of(pattern->at[i]));
}

bool pattern_is_plain(const pattern_list *pattern)
{
    for (size_t i = 0; i < pattern->count; i++)
        if (!pattern_is_note(pattern->at[i]))
            return false;
    return true;
}
