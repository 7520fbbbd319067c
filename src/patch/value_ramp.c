/* The type of setting that holds a scene's ramps. */
#include "patch/value_types.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/number.h"
#include "base/text.h"
#include "patch/patch.h"
#include "patch/text/value_rows.h"

static bool can_ramp(const struct setting *setting)
{
    return strcmp(setting->key, "level") == 0 || setting->offset == offsetof(struct patch, tempo);
}

static bool parse_end(struct ramp *ramp, const char *text, struct error *error)
{
    static const char *const links[] = {"->", "→", "=", "to "};
    for (size_t i = 0; i < COUNT_OF(links); i++)
        if (text_starts_with(text = text_skip_blanks(text), links[i]))
            text += strlen(links[i]);
    const struct setting *setting = ramp->setting;
    return setting->type->parse(setting, &ramp->end, text_skip_blanks(text), error);
}

/* "tempo 60", or "lead.level -> -30". A later ramp of a setting replaces an earlier one. */
static bool parse_ramp(const struct setting *setting, void *field, const char *text,
                       struct error *error)
{
    (void)setting;
    size_t length = strcspn(text, " \t=-");
    char *name = memory_text_part(text, length);
    struct ramp ramp = {.setting = schema_find(&patch_schema, name, NULL)};
    bool good =
        ramp.setting && can_ramp(ramp.setting)
            ? parse_end(&ramp, text + length, error)
            : error_set(error,
                        "'%s' is not the tempo or a level, as in tempo 60 or output.level -40",
                        name);
    free(name);
    ramp_list *ramps = field;
    size_t at = 0;
    while (at < ramps->count && ramps->at[at].setting != ramp.setting)
        at++;
    if (good)
        LIST_SPLICE(*ramps, at, at < ramps->count, &ramp, 1);
    return good;
}

static void ramp_format(const struct ramp *ramp, struct buffer *out)
{
    buffer_printf(out, "%s.%s ", ramp->setting->section, ramp->setting->key);
    number_add(out, ramp->end);
}

VALUE_ROWS(ramps, ramp_list, ramp_format)

const struct value_type value_ramps = {VALUE_ROWS_TYPE(ramps, ramp_list), .parse = parse_ramp};
