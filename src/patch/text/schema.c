/* What can be done with a whole table of settings. */
#include "patch/text/schema.h"

#include <stdatomic.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/text.h"
#include "patch/text/value.h"

static void *parse_defaults(const struct schema *schema)
{
    struct origin *owner = shared_new(schema->size, schema->finish);
    *owner = (struct origin){.path = shared_text(""), .source = shared_text("")};
    for (size_t i = 0; i < schema->count; i++)
        setting_reset(&schema->settings[i], owner);
    return owner;
}

void *schema_new(const struct schema *schema)
{
    if (!atomic_load(schema->defaults)) {
        const void *none = NULL, *parsed = parse_defaults(schema);
        if (!atomic_compare_exchange_strong(schema->defaults, &none, parsed))
            shared_release(parsed);
    }
    return schema_copy(schema, atomic_load(schema->defaults));
}

static const void *reference_in(const struct setting *setting, const void *owner)
{
    const void *reference = NULL;
    if (setting->type->shared)
        memcpy(&reference, value_field(setting, owner), sizeof reference);
    return reference;
}

void *schema_copy(const struct schema *schema, const void *owner)
{
    struct origin *copy = memcpy(shared_new(schema->size, schema->finish), owner, schema->size);
    shared_retain(copy->path);
    shared_retain(copy->source);
    for (size_t i = 0; i < schema->count; i++)
        shared_retain(reference_in(&schema->settings[i], copy));
    return copy;
}

void schema_finish(const struct schema *schema, void *owner)
{
    const struct origin *origin = owner;
    shared_release(origin->path);
    shared_release(origin->source);
    for (size_t i = 0; i < schema->count; i++)
        shared_release(reference_in(&schema->settings[i], owner));
}

const struct setting *schema_lookup(const struct schema *schema, const char *section,
                                    const char *key)
{
    char first = (char)text_lower((unsigned char)*key);
    for (const struct setting *setting = schema->settings;
         setting < schema->settings + schema->count; setting++)
        if (*setting->key == first && text_same(setting->key, key) &&
            text_same(setting->section, section))
            return setting;
    return NULL;
}

/* The best guess at a mistyped name. Distance in the key weighs more than in the section. */
static const struct setting *nearest(const struct schema *schema, const char *section,
                                     const char *key)
{
    /* What musicians call the key is the root, however far apart the two are spelt. */
    const struct setting *best =
        text_same(key, "key") ? schema_lookup(schema, section, "root") : NULL;
    if (best)
        return best;
    size_t least = SIZE_MAX;
    for (size_t i = 0; i < schema->count; i++) {
        const struct setting *setting = &schema->settings[i];
        size_t sections = text_distance(section, setting->section);
        size_t cost = 4 * text_distance(key, setting->key) + (sections > 2 ? 9 : 2 * sections);
        if (cost < least) {
            least = cost;
            best = setting;
        }
    }
    return best;
}

const struct setting *schema_find(const struct schema *schema, const char *name,
                                  struct error *error)
{
    char *copy = memory_text(name), *dot = strchr(copy, '.');
    if (dot)
        *dot = '\0';
    const char *section = dot ? text_trim(copy) : schema->settings[0].section;
    const char *key = text_trim(dot ? dot + 1 : copy);
    const struct setting *setting = schema_lookup(schema, section, key);
    if (!setting && error) {
        const struct setting *guess = nearest(schema, section, key);
        error_set(error, "unknown setting '%s%s%s'; did you mean %s.%s?", dot ? section : "",
                  dot ? "." : "", key, guess->section, guess->key);
    }
    free(copy);
    return setting;
}

const struct setting *schema_find_assignment(const struct schema *schema, const char *assignment,
                                             const char **value, struct error *error)
{
    const char *equals = strchr(assignment, '=');
    if (!equals) {
        error_set(error, "'%s' is not of the form section.key=value", assignment);
        return NULL;
    }
    char *name = memory_text_part(assignment, (size_t)(equals - assignment));
    const struct setting *setting = schema_find(schema, name, error);
    free(name);
    *value = equals + 1;
    return setting;
}

const struct overlay_kind *schema_read_heading(const struct schema *schema, const char *text,
                                               char heading[HEADING_SIZE], struct error *error)
{
    const struct overlay_kind *kind = schema->overlay_kinds;
    *heading = '\0';
    while (kind && kind->name && !text_starts_with(text, kind->name))
        kind++;
    if (!kind || !kind->name)
        return NULL;
    /* "sceneB" is one too, but not "scenes" or "scenery". */
    const char *rest = text + strlen(kind->name), *label = rest + strspn(rest, " \t.:_-");
    if (!*label || (label == rest && !(*label >= 'A' && *label <= 'Z' && !label[1])))
        return NULL;
    int length = snprintf(heading, HEADING_SIZE, "%s ", kind->name);
    if (!kind->read_label(label, heading + length, (size_t)(HEADING_SIZE - length), error))
        *heading = '\0';
    return kind;
}

const struct setting *schema_find_in(const struct schema *schema, const struct overlay_kind *kind,
                                     const char *name, struct error *error)
{
    const struct setting *setting = schema_lookup(schema, kind->name, name);
    setting = setting ? setting : schema_find(schema, name, error);
    if (!setting || kind->may_own(setting))
        return setting;
    error_set(error, "a %s cannot set %s.%s", kind->name, setting->section, setting->key);
    return NULL;
}

bool schema_owns(const struct schema *schema, const void *overlay, const struct setting *setting)
{
    size_t index = (size_t)(setting - schema->settings);
    return ((const struct origin *)overlay)->own[index / 64] >> index % 64 & 1;
}

void schema_set_owned(const struct schema *schema, void *overlay, const struct setting *setting,
                      bool owned)
{
    size_t index = (size_t)(setting - schema->settings);
    uint64_t *word = &((struct origin *)overlay)->own[index / 64], bit = UINT64_C(1) << index % 64;
    *word = owned ? *word | bit : *word & ~bit;
}

/* Settings that share a field, as the parts of a grammar do, stand together in the table. */
static bool shares_field(const struct schema *schema, const struct setting *setting)
{
    return (setting > schema->settings && setting[-1].offset == setting->offset) ||
           (setting + 1 < schema->settings + schema->count && setting[1].offset == setting->offset);
}

void schema_copy_value(const struct schema *schema, const struct setting *setting, void *to,
                       const void *from)
{
    if (!shares_field(schema, setting)) {
        shared_retain(reference_in(setting, from));
        shared_release(reference_in(setting, to));
        memcpy(value_field(setting, to), value_field(setting, from), setting->type->size);
        return;
    }
    setting_clear_rows(setting, to);
    for (size_t row = 0; row < setting_rows(setting, from); row++) {
        struct buffer text = {0};
        setting_format(setting, from, row, &text);
        setting_parse(setting, to, buffer_text(&text), NULL);
        buffer_free(&text);
    }
}
