/* Parses the text of a patch or config into its settings, and places problems in that text. */
#include "patch/text/source.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/text.h"
#include "patch/text/rule_syntax.h"
#include "patch/text/value.h"

/* Each "did you mean" searches the whole table, so suggestions stop after this many problems. */
enum { GUESSES_MAX = 200 };

struct source_walk source_walk_start(const struct schema *schema, const char *source)
{
    return (struct source_walk){
        .schema = schema, .wanted = "", .rest = source, .section = schema->settings[0].section};
}

bool source_walk_is_inside(const struct source_walk *walk)
{
    return *walk->wanted ? strcmp(walk->heading, walk->wanted) == 0 : !walk->kind;
}

/* Normalises the name: "Snapshot 1" means snapshot1, and "max leap" or "max-leap" means
 * max_leap. */
static void add_name(struct source_walk *walk)
{
    const char *text = buffer_text(&walk->text);
    for (size_t i = walk->line.name_start; i < walk->line.name_end; i++)
        if (text[i] != ' ' && text[i] != '-')
            buffer_add_char(&walk->name, text[i]);
        else if (walk->line.kind == LINE_ENTRY)
            buffer_add_char(&walk->name, '_');
}

static const struct overlay_kind *read_heading(const struct source_walk *walk,
                                               char heading[HEADING_SIZE], struct error *error)
{
    char *text = memory_text_part(buffer_text(&walk->text) + walk->line.name_start,
                                  walk->line.name_end - walk->line.name_start);
    const struct overlay_kind *kind = schema_read_heading(walk->schema, text, heading, error);
    free(text);
    return kind;
}

static void enter_section(struct source_walk *walk)
{
    walk->kind = read_heading(walk, walk->heading, NULL);
    walk->section = NULL;
    if (!source_walk_is_inside(walk))
        return;
    add_name(walk);
    walk->section = walk->kind ? walk->kind->name : NULL;
    for (size_t i = 0; i < walk->schema->count && !walk->section; i++)
        if (text_same(walk->schema->settings[i].section, buffer_text(&walk->name)))
            walk->section = walk->schema->settings[i].section;
}

static const struct setting *find_setting(const struct source_walk *walk, struct error *error)
{
    const char *name = buffer_text(&walk->name);
    return walk->kind ? schema_find_in(walk->schema, walk->kind, name, error)
                      : schema_find(walk->schema, name, error);
}

static void enter_entry(struct source_walk *walk)
{
    const char *text = buffer_text(&walk->text);
    const struct line_syntax *line = &walk->line;
    bool has_section = memchr(text, '.', line->name_end);
    if (!source_walk_is_inside(walk) || (!has_section && !walk->section))
        return;
    if (!has_section && !walk->kind)
        buffer_printf(&walk->name, "%s.", walk->section);
    add_name(walk);
    walk->setting = find_setting(walk, NULL);
    if (walk->setting)
        walk->value_end =
            line->value_start +
            line_read_value(text + line->value_start, walk->setting->type->style, &walk->value);
}

bool source_walk_next(struct source_walk *walk)
{
    if (!*walk->rest)
        return false;
    size_t length = strcspn(walk->rest, "\n");
    buffer_cut(&walk->text, 0);
    buffer_cut(&walk->name, 0);
    buffer_cut(&walk->value, 0);
    buffer_add(&walk->text, walk->rest, length);
    walk->rest += length + (walk->rest[length] != '\0');
    walk->number++;
    walk->setting = NULL;
    walk->line = line_scan(buffer_text(&walk->text));
    if (walk->line.kind == LINE_SECTION)
        enter_section(walk);
    else if (walk->line.kind == LINE_ENTRY)
        enter_entry(walk);
    return true;
}

void source_walk_end(struct source_walk *walk)
{
    buffer_free(&walk->text);
    buffer_free(&walk->name);
    buffer_free(&walk->value);
}

size_t source_column(const struct source_walk *walk, size_t offset)
{
    const char *text = buffer_text(&walk->text);
    return 1 + text_length(text) - text_length(text + offset);
}

void *source_open(const struct schema *schema, const char *bytes, size_t length, const char *name,
                  struct problems *problems)
{
    struct buffer text = {0};
    struct error error;
    struct origin *owner = NULL;
    if (text_decode(bytes, length, &text, &error)) {
        owner = schema_new(schema);
        setting_replace_text(&owner->path, name ? name : "");
        setting_replace_text(&owner->source, buffer_text(&text));
    } else {
        problems_add(problems, SEVERITY_ERROR, name, 1, 1, "%s", error.text);
    }
    buffer_free(&text);
    return owner;
}

/* The lines read so far that set one setting. */
struct occurrences {
    size_t count, last_line;
    bool failed;
};

struct source_reader {
    struct source_walk walk;
    struct origin *owner;
    struct problems *problems;
    struct occurrences *occurrences; /* by setting */
    size_t problem_count;
    bool failed;
};

PRINTF_LIKE(4)
static void report_problem(struct source_reader *reader, enum severity severity, size_t offset,
                           const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    problems_vadd(reader->problems, severity, reader->owner->path, reader->walk.number,
                  source_column(&reader->walk, offset), format, arguments);
    va_end(arguments);
    reader->problem_count++;
    reader->failed |= severity == SEVERITY_ERROR;
}

static void report_unknown_name(struct source_reader *reader)
{
    const struct source_walk *walk = &reader->walk;
    const char *name = buffer_text(&walk->name);
    struct error error = {""};
    if (!reader->problems || reader->problem_count > GUESSES_MAX) {
        error_set(&error, "unknown name '%s'", name);
    } else if (walk->line.kind == LINE_ENTRY) {
        find_setting(walk, &error);
    } else {
        const char *best = walk->schema->settings[0].section;
        for (size_t i = 1; i < walk->schema->count; i++)
            if (text_distance(name, walk->schema->settings[i].section) < text_distance(name, best))
                best = walk->schema->settings[i].section;
        error_set(&error, "unknown section [%s]; did you mean [%s]?", name, best);
    }
    /* Left out of an overlay, a misspelt setting would seem to work, with the whole patch's value.
     */
    bool is_error = walk->kind && !schema_find(walk->schema, name, NULL);
    report_problem(reader, is_error ? SEVERITY_ERROR : SEVERITY_WARNING, walk->line.name_start,
                   "%s", error.text);
}

/* If the message begins with a quoted word, returns that word's offset in the line; otherwise the
 * value's offset. */
static size_t offset_of_cause(const struct source_walk *walk, const char *message)
{
    const char *text = buffer_text(&walk->text), *value = text + walk->line.value_start;
    const char *end = *message == '\'' ? strchr(message + 1, '\'') : NULL;
    const char *word =
        end ? memmem(value, strlen(value), message + 1, (size_t)(end - message - 1)) : NULL;
    return (size_t)((word ? word : value) - text);
}

static void check_rule_comment(struct source_reader *reader)
{
    const char *text = buffer_text(&reader->walk.text);
    const char *mark = text_skip_blanks(text + reader->walk.value_end);
    struct rule_syntax rule;
    if (*mark == ';' && rule_scan_next(mark + 1, ARROW_POINTED, true, &rule))
        report_problem(reader, SEVERITY_WARNING, (size_t)(mark - text),
                       "the rule after this ; is a comment; write a comma for a second rule, or # "
                       "for a comment");
}

/* A semicolon parts a list only if plain numbers alone follow it. In "1/8; r1/4" it begins a
 * comment, as it does in format 1, though more of the list was probably meant. */
static void check_list_comment(struct source_reader *reader)
{
    const char *text = buffer_text(&reader->walk.text), *end = text + reader->walk.value_end;
    const char *mark = text_skip_blanks(end);
    if (*mark != ';')
        return;
    const char *next = text_skip_blanks(mark + 1);
    size_t length = strcspn(next, " \t;");
    bool is_entry = strspn(next, "0123456789.,/+-rR_") == length &&
                    (strcspn(next, "0123456789") < length || (*next == '_' && length == 1));
    if (is_entry && (mark == end || strcspn(next, "rR_") < length))
        report_problem(reader, SEVERITY_WARNING, (size_t)(mark - text),
                       "all after this ; is a comment; write blanks between the entries of a list, "
                       "or # for a comment");
}

static void read_entry(struct source_reader *reader)
{
    const struct source_walk *walk = &reader->walk;
    const struct setting *setting = walk->setting;
    struct occurrences *occurrences = &reader->occurrences[setting - walk->schema->settings];
    /* Too many rows are reported once, not again for every further row. */
    if (setting->type->rows_max && occurrences->count > setting->type->rows_max)
        return;
    if (occurrences->count++ == 0)
        setting_clear_rows(setting, reader->owner);
    else if (!setting_repeats(setting))
        report_problem(reader, SEVERITY_WARNING, walk->line.name_start,
                       "%s.%s was already set on line %zu; this one counts", setting->section,
                       setting->key, occurrences->last_line);
    occurrences->last_line = walk->number;
    if (setting->type->style == STYLE_RULE)
        check_rule_comment(reader);
    else if (setting->type->style == STYLE_LIST)
        check_list_comment(reader);

    /* With no value, an overlay has the default rows in place of the whole patch's. */
    schema_set_owned(walk->schema, reader->owner, setting, walk->kind);
    if (walk->kind && setting_repeats(setting) && walk->value.length == 0) {
        setting_reset(setting, reader->owner);
        return;
    }
    struct error error;
    if (setting->type->parse(setting, value_field(setting, reader->owner),
                             buffer_text(&walk->value), &error))
        return;
    occurrences->failed = true;
    report_problem(reader, SEVERITY_ERROR, offset_of_cause(walk, error.text), "%s.%s: %s",
                   setting->section, setting->key, error.text);
}

static const char *why_broken(const char *text)
{
    if (strchr(text, '\x1b'))
        return "the line holds a terminal's escape codes";
    const char *after;
    if (rule_find_arrow(text, &after))
        return "a rule needs its key, as in rule = a -> ab";
    return *text == '[' ? "expected [section] on a line of its own"
                        : "expected key = value, [section] or a # comment";
}

static void read_line(struct source_reader *reader)
{
    const struct source_walk *walk = &reader->walk;
    const struct line_syntax *line = &walk->line;
    char heading[HEADING_SIZE];
    struct error error;
    if (!*walk->wanted && line->kind == LINE_SECTION && read_heading(walk, heading, &error) &&
        !*heading)
        report_problem(reader, SEVERITY_ERROR, line->name_start, "%s", error.text);
    else if (!source_walk_is_inside(walk))
        return;
    else if (walk->setting)
        read_entry(reader);
    else if (line->kind == LINE_BROKEN)
        report_problem(reader, SEVERITY_ERROR, line->name_start, "%s",
                       why_broken(buffer_text(&walk->text) + line->name_start));
    else if (line->kind == LINE_SECTION ? !walk->section : walk->name.length > 0)
        report_unknown_name(reader);
}

/* Resets a setting that had an error, because checking only some of its rows would give misleading
 * problems. Settings that share its field, as the parts of a grammar do, are reset with it. */
static void reset_field(const struct schema *schema, const struct setting *failed, void *owner)
{
    for (size_t i = 0; i < schema->count; i++)
        if (schema->settings[i].offset == failed->offset)
            setting_reset(&schema->settings[i], owner);
}

bool source_read(const struct schema *schema, void *owner, struct problems *problems)
{
    struct source_reader reader = {.owner = owner, .problems = problems};
    reader.walk = source_walk_start(schema, reader.owner->source);
    reader.walk.wanted = reader.owner->heading;
    reader.occurrences = memory_new(schema->count, sizeof *reader.occurrences);
    while (!(reader.failed && reader.problem_count > PROBLEMS_MAX) &&
           source_walk_next(&reader.walk))
        read_line(&reader);
    for (size_t i = 0; i < schema->count; i++) {
        const struct setting *setting = &schema->settings[i];
        if (reader.occurrences[i].failed)
            reset_field(schema, setting, owner);
        else if (setting->type->sort_rows)
            setting->type->sort_rows(value_field(setting, owner));
    }
    source_walk_end(&reader.walk);
    free(reader.occurrences);
    return !reader.failed;
}

/* As source_walk_next(), but skips lines whose first letter shows that they are neither a section
 * heading nor this setting. Otherwise locating each problem would parse every line of a long
 * recording. */
static bool skip_to_candidate(struct source_walk *walk, const struct setting *setting)
{
    for (const char *end; (end = strchr(walk->rest, '\n')); walk->rest = end + 1, walk->number++) {
        uint32_t first = text_lower((unsigned char)walk->rest[strspn(walk->rest, " \t")]);
        if (!text_is_letter(first) || first == (uint32_t)*setting->key ||
            first == (uint32_t)*setting->section)
            break;
    }
    return source_walk_next(walk);
}

static size_t rows_in_line(const struct source_walk *walk)
{
    const struct value_type *type = walk->setting->type;
    return type->rows_in_line ? type->rows_in_line(buffer_text(&walk->value)) : 1;
}

bool source_locate(const struct schema *schema, const void *owner, const struct setting *setting,
                   size_t row, size_t *line, size_t *column)
{
    const struct origin *origin = owner;
    struct source_walk walk = source_walk_start(schema, origin->source);
    walk.wanted = schema_owns(schema, owner, setting) ? origin->heading : "";
    *line = *column = 0;
    for (size_t seen = 0; seen <= row && skip_to_candidate(&walk, setting);)
        if (walk.setting == setting &&
            (!setting_repeats(setting) || (seen += rows_in_line(&walk)) > row)) {
            *line = walk.number;
            *column = source_column(&walk, walk.line.value_start);
        }
    source_walk_end(&walk);
    return *line > 0;
}

void source_report(const struct schema *schema, const void *owner, struct problems *problems,
                   enum severity severity, const char *name, size_t row, const char *format,
                   va_list arguments)
{
    if (!problems)
        return;
    const struct origin *origin = owner;
    const struct setting *setting = schema_find(schema, name, NULL);
    size_t line = 0, column = 0;
    /* A problem with a setting that the file does not mention is placed at line 1. */
    if (!(setting && source_locate(schema, owner, setting, row, &line, &column)))
        line = column = *origin->path != '\0';
    struct error message;
    error_vset(&message, format, arguments);
    problems_add(problems, severity, origin->path, *origin->path ? line : 0, column, "%s%s%s",
                 origin->heading, *origin->heading ? ": " : "", message.text);
}
