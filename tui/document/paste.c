#include "tui/document/paste.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/text.h"
#include "patch/fractint/fractint.h"
#include "patch/text/rule_syntax.h"
#include "patch/text/source.h"
#include "patch/text/value.h"
#include "tui/document/pasted_maps.h"
#include "tui/document/pasted_overlays.h"
#include "tui/document/pasted_rules.h"

static const struct setting *setting_named(const char *name)
{
    return schema_find(&patch_schema, name, NULL);
}

/* Keys of the two tables need no section. */
static const struct setting *entry_setting(const struct source_walk *walk)
{
    const char *text = buffer_text(&walk->text);
    char *key =
        memory_text_part(text + walk->line.name_start, walk->line.name_end - walk->line.name_start);
    const struct setting *setting = walk->setting;
    if (!setting)
        setting = schema_lookup(&patch_schema, text_same(key, "map") ? "ifs" : "lsystem", key);
    free(key);
    return setting;
}

/* What the lines were found to be. Lines with a key are only counted, and applied later. */
struct paste {
    size_t *rows; /* by setting */
    struct pasted_maps maps;
    struct pasted_rules rules;
};

static size_t *rows_of(const struct paste *paste, const struct setting *setting)
{
    return &paste->rows[setting - patch_schema.settings];
}

static bool is_whole_patch(const struct paste *paste)
{
    return *rows_of(paste, setting_named("patch.format"));
}

/* The setting of a "key = value" line, with its value; otherwise NULL. */
static const struct setting *read_entry(const struct source_walk *walk, struct buffer *value)
{
    const struct setting *setting =
        walk->line.kind == LINE_ENTRY && source_walk_is_inside(walk) ? entry_setting(walk) : NULL;
    buffer_cut(value, 0);
    if (setting)
        line_read_value(buffer_text(&walk->text) + walk->line.value_start, setting->type->style,
                        value);
    return setting;
}

/* Books also give "generations = 5", which is no value of that setting. */
static bool is_foreign(const struct setting *setting, const char *value)
{
    return setting == setting_named("lsystem.generations") && strspn(value, "0123456789");
}

/* The rules and the axiom of the main grammar are gathered even if they have a key. */
static bool take_entry(struct paste *paste, const struct setting *setting, const char *value,
                       const char *text, struct error *error)
{
    if (setting == setting_named("lsystem.rule"))
        return rules_parse(&paste->rules.rules, value, RULES_FROM_PATCH, error);
    if (setting == setting_named("lsystem.axiom") && !is_whole_patch(paste) &&
        pasted_rules_take_remark(&paste->rules, text))
        return true;
    *rows_of(paste, setting) += !is_foreign(setting, value);
    return true;
}

static bool take_map(struct paste *paste, const char *text, size_t line, struct error *error)
{
    struct buffer value = {0};
    struct error cause;
    line_read_value(text, *text == '"' ? STYLE_TEXT : STYLE_MAP, &value);
    bool good = pasted_maps_add_row(&paste->maps, buffer_text(&value), line, &cause) ||
                error_set(error, "ifs.map: %s", cause.text);
    buffer_free(&value);
    return good;
}

static bool take_rules(struct paste *paste, const char *text, struct error *error)
{
    struct buffer value = {0};
    line_read_value(text, STYLE_PASTED_RULE, &value);
    bool good = rules_parse(&paste->rules.rules, buffer_text(&value), RULES_TYPED, error);
    buffer_free(&value);
    return good;
}

/* A line with no key. Leaves the error empty if the line is of no known kind. */
static bool take_bare(struct paste *paste, const struct source_walk *walk, struct error *error)
{
    const char *text = text_skip_blanks(buffer_text(&walk->text)), *after;
    struct rule_syntax rule;
    if (walk->line.kind == LINE_SECTION && walk->section)
        return true;
    if (pasted_rules_take_remark(&paste->rules, text) ||
        pasted_maps_take_heading(&paste->maps, text) || walk->line.kind == LINE_COMMENT)
        return true;
    if (pasted_maps_is_row(text) && !(walk->line.kind == LINE_SECTION && !strpbrk(text, " ,")))
        return take_map(paste, text, walk->number, error);
    if (rule_scan_any(text, &rule) || rule_find_arrow(text, &after))
        return take_rules(paste, text, error);
    return walk->line.kind == LINE_SECTION || pasted_rules_take_word(&paste->rules, text);
}

static bool sort_lines(struct paste *paste, const char *text, struct error *error)
{
    struct source_walk walk = source_walk_start(&patch_schema, text);
    struct buffer value = {0};
    struct error cause = {""};
    bool good = true;
    while (good && source_walk_next(&walk)) {
        if (!source_walk_is_inside(&walk))
            continue;
        const struct setting *setting = read_entry(&walk, &value);
        good = setting ? take_entry(paste, setting, buffer_text(&value), buffer_text(&walk.text),
                                    &cause)
                       : take_bare(paste, &walk, &cause);
    }
    if (!good && *cause.text)
        error_set(error, "line %zu: %s", walk.number, cause.text);
    else if (!good)
        error_set(error, "line %zu is not a map, a rule or a setting", walk.number);
    source_walk_end(&walk);
    buffer_free(&value);
    return good;
}

static bool apply_entries(const struct paste *paste, struct patch *patch, const char *text,
                          struct error *error)
{
    struct source_walk walk = source_walk_start(&patch_schema, text);
    struct buffer value = {0};
    struct error cause;
    bool good = true;
    while (good && source_walk_next(&walk)) {
        const struct setting *setting = read_entry(&walk, &value);
        good = !setting || !*rows_of(paste, setting) ||
               setting_parse(setting, patch, buffer_text(&value), &cause) ||
               error_set(error, "line %zu: %s", walk.number, cause.text);
    }
    source_walk_end(&walk);
    buffer_free(&value);
    return good;
}

static bool read_maps(const struct paste *paste, map_list *maps, struct error *error)
{
    size_t line = 0;
    struct error cause;
    return pasted_maps_read(&paste->maps, maps, &line, &cause) ||
           error_set(error, "line %zu: ifs.map: %s", line, cause.text);
}

static bool append_maps(struct patch *patch, const map_list *maps, struct error *error)
{
    if (patch->ifs.maps.count + maps->count > MAPS_MAX)
        return error_set(error, "more than the limit of %d maps", MAPS_MAX);
    LIST_SPLICE(patch->ifs.maps, patch->ifs.maps.count, 0, maps->at, maps->count);
    return true;
}

static void add_count(struct buffer *summary, size_t count, const char *kind)
{
    if (count)
        buffer_printf(summary, "%s%zu %s%s", summary->length ? ", " : "", count, kind,
                      count > 1 ? "s" : "");
}

static void summarize(const struct paste *paste, size_t bare_maps, bool has_new_axiom,
                      struct buffer *summary)
{
    size_t settings = 0, keyed_maps = *rows_of(paste, setting_named("ifs.map"));
    for (size_t i = 0; i < patch_schema.count; i++)
        settings += paste->rows[i];
    add_count(summary, keyed_maps + bare_maps, "map");
    add_count(summary, paste->rules.rules.count, "rule");
    add_count(summary, settings - keyed_maps, "setting");
    if (paste->rules.axiom)
        buffer_printf(summary, "%sthe axiom", summary->length ? " and " : "");
    else if (has_new_axiom)
        buffer_add_text(summary, "; the axiom is now the first rule's symbol");
    if (summary->length && paste->rules.passed.length)
        buffer_printf(summary, "; passed over %s", paste->rules.passed.bytes);
}

static void clear_replaced(const struct paste *paste, size_t bare_maps, struct patch *patch)
{
    bool whole = is_whole_patch(paste);
    const struct setting *maps = setting_named("ifs.map");
    for (size_t i = 0; i < patch_schema.count; i++) {
        const struct setting *setting = &patch_schema.settings[i];
        if (paste->rows[i] + (setting == maps ? bare_maps : 0) > !whole)
            setting_clear_rows(setting, patch);
        else if (whole)
            setting_reset(setting, patch);
    }
    if (!whole)
        return;
    /* It takes the place of the whole patch, even if `patch` showed one scene. */
    patch->origin = (struct origin){.path = patch->origin.path, .source = patch->origin.source};
    shared_release(patch->overlays);
    patch->overlays = NULL;
}

static bool apply_rows(struct patch *patch, const char *text, struct buffer *summary,
                       struct error *error)
{
    struct paste paste = {.rows = memory_new(patch_schema.count, sizeof *paste.rows)};
    map_list maps = {0};
    bool good = sort_lines(&paste, text, error) && read_maps(&paste, &maps, error);
    if (good)
        clear_replaced(&paste, maps.count, patch);
    good = good && apply_entries(&paste, patch, text, error) && append_maps(patch, &maps, error);
    char *old_axiom = memory_text(patch->lsystem.grammar->axiom);
    bool keeps_axiom = is_whole_patch(&paste) || *rows_of(&paste, setting_named("lsystem.axiom"));
    good = good && pasted_rules_apply(&paste.rules, keeps_axiom, patch, error);
    summarize(&paste, maps.count, strcmp(old_axiom, patch->lsystem.grammar->axiom) != 0, summary);
    good = good && pasted_overlays_apply(patch, text, summary, error);
    if (good && !summary->length)
        good = error_set(error, "the text has no map, rule or setting");
    free(old_axiom);
    LIST_CLEAR(maps);
    pasted_maps_free(&paste.maps);
    pasted_rules_free(&paste.rules);
    free(paste.rows);
    return good;
}

bool paste_rule(struct patch *patch, const char *text, struct error *error)
{
    struct rules rules = {0};
    struct grammar *grammar = grammar_copy(patch->lsystem.grammar);
    patch_set_grammar(patch, grammar);
    bool good = rules_parse(&rules, text, RULES_TYPED, error) &&
                rules_put_all(&grammar->rules, &rules, error);
    rules_clear(&rules);
    return good;
}

static bool apply_fractint(struct patch *patch, const char *text, struct buffer *summary)
{
    struct fractint *file = strchr(text, '{') ? fractint_parse(text, strlen(text), "", NULL) : NULL;
    struct patch *entry = file ? fractint_import(file, 0, NULL) : NULL;
    if (entry && entry->lsystem.grammar->rules.count) {
        patch_set_grammar(patch, shared_retain(entry->lsystem.grammar));
        patch->lsystem.angle = entry->lsystem.angle;
        patch->lsystem.shrink = entry->lsystem.shrink;
    } else if (entry) {
        LIST_CLEAR(patch->ifs.maps);
        LIST_SPLICE(patch->ifs.maps, 0, 0, entry->ifs.maps.at, entry->ifs.maps.count);
    }
    if (entry) {
        buffer_cut(summary, 0);
        buffer_add_text(summary, fractint_name(file, 0));
    }
    if (file)
        fractint_free(file);
    shared_release(entry);
    return entry;
}

struct patch *paste_apply(const struct patch *patch, const char *text, struct buffer *summary,
                          struct error *error)
{
    struct patch *edited = patch_copy(patch);
    if (apply_rows(edited, text, summary, error))
        return edited;
    shared_release(edited);
    edited = patch_copy(patch);
    if (apply_fractint(edited, text, summary))
        return edited;
    shared_release(edited);
    return NULL;
}
