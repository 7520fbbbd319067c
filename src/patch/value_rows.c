/* The types of setting whose key repeats, with one row on each line: maps, notes, controls,
 * bindings, fitted notes, keys and inputs. */
#include "patch/value_types.h"

#include <string.h>

#include "base/text.h"
#include "patch/config.h"
#include "patch/patch.h"
#include "patch/text/value_rows.h"

static void key_binding_format(const struct key_binding *key, struct buffer *out)
{
    buffer_add_text(out, key->text);
}

static void port_name_format(const struct port_name *name, struct buffer *out)
{
    buffer_add_text(out, name->text);
}

static void format_note(const struct fixed_note *note, struct buffer *out)
{
    fixed_note_format(note, (struct tonality){0, SCALE_CHROMATIC}, out);
}

VALUE_ROWS(maps, map_list, map_format)
VALUE_ROWS(notes, fixed_note_list, format_note)
VALUE_ROWS(controls, control_list, control_format)
VALUE_ROWS(bindings, binding_list, binding_format)
VALUE_ROWS(fitted_notes, fitted_note_list, fitted_note_format)
VALUE_ROWS(inputs, port_name_list, port_name_format)
VALUE_ROWS(keys, key_binding_list, key_binding_format)

static bool parse_map(const struct setting *setting, void *field, const char *text,
                      struct error *error)
{
    (void)setting;
    map_list *maps = field;
    struct map map;
    if (maps->count == MAPS_MAX)
        return error_set(error, "more than the limit of %d maps", MAPS_MAX);
    if (!map_parse(&map, text, maps->count + 1, error))
        return false;
    LIST_APPEND(*maps, &map);
    return true;
}

const struct value_type value_maps = {VALUE_ROWS_TYPE(maps, map_list), .rows_max = MAPS_MAX,
                                      .style = STYLE_MAP, .parse = parse_map};

static bool parse_note(const struct setting *setting, void *field, const char *text,
                       struct error *error)
{
    struct fixed_note note;
    if (!fixed_note_parse(&note, text, error))
        return false;
    if (note.pitch == PITCH_REST && setting->type != &value_pins)
        return error_set(error, "only a pin can be a rest");
    LIST_APPEND(*(fixed_note_list *)field, &note);
    return true;
}

static void spell_note(const struct setting *setting, const void *owner, size_t row,
                       struct buffer *out)
{
    const fixed_note_list *notes = value_field(setting, owner);
    fixed_note_format(&notes->at[row], patch_tonality(owner), out);
}

static void sort_notes(void *field)
{
    fixed_notes_sort(field);
}

static int format_of_note(const struct setting *setting, const char *text)
{
    (void)setting;
    struct fixed_note note;
    return fixed_note_parse(&note, text, NULL) && note.part != PART_OWN ? 2 : 1;
}

const struct value_type value_pins = {VALUE_ROWS_TYPE(notes, fixed_note_list),
                                      .format_needed = format_of_note, .parse = parse_note,
                                      .spell = spell_note, .sort_rows = sort_notes};
const struct value_type value_notes = {VALUE_ROWS_TYPE(notes, fixed_note_list),
                                       .format_needed = format_of_note, .parse = parse_note,
                                       .spell = spell_note, .sort_rows = sort_notes};

static bool parse_control(const struct setting *setting, void *field, const char *text,
                          struct error *error)
{
    (void)setting;
    struct control control;
    if (!control_parse(&control, text, error))
        return false;
    LIST_APPEND(*(control_list *)field, &control);
    return true;
}

static void sort_controls(void *field)
{
    controls_sort(field);
}

static int format_of_control(const struct setting *setting, const char *text)
{
    (void)setting;
    struct control control;
    if (!control_parse(&control, text, NULL))
        return 1;
    return control.kind >= CONTROL_SOSTENUTO || control.part != PART_OWN ? 2 : 1;
}

const struct value_type value_controls = {VALUE_ROWS_TYPE(controls, control_list),
                                          .format_needed = format_of_control,
                                          .parse = parse_control, .sort_rows = sort_controls};

static bool parse_binding(const struct setting *setting, void *field, const char *text,
                          struct error *error)
{
    (void)setting;
    struct binding binding;
    if (!binding_parse(&binding, text, error))
        return false;
    LIST_APPEND(*(binding_list *)field, &binding);
    return true;
}

static int format_of_binding(const struct setting *setting, const char *text)
{
    (void)setting;
    struct binding binding;
    if (!binding_parse(&binding, text, NULL))
        return 1;
    if (binding.target == TARGET_SCENE)
        return 2;
    return binding.target == TARGET_SETTING ? binding.setting->since : 1;
}

const struct value_type value_bindings = {VALUE_ROWS_TYPE(bindings, binding_list),
                                          .format_needed = format_of_binding,
                                          .parse = parse_binding};

static bool parse_fitted_note(const struct setting *setting, void *field, const char *text,
                              struct error *error)
{
    (void)setting;
    fitted_note_list *notes = field;
    struct fitted_note note;
    if (notes->count == FITTED_NOTES_MAX)
        return error_set(error, "more than the limit of %d notes", FITTED_NOTES_MAX);
    if (!fitted_note_parse(&note, text, error))
        return false;
    if (notes->count > 0 && notes->at[0].held != note.held)
        return error_set(error, "one instrument cannot have both held and struck notes");
    LIST_APPEND(*notes, &note);
    return true;
}

const struct value_type value_fitted_notes = {VALUE_ROWS_TYPE(fitted_notes, fitted_note_list),
                                              .rows_max = FITTED_NOTES_MAX,
                                              .parse = parse_fitted_note};

static bool parse_key(const struct setting *setting, void *field, const char *text,
                      struct error *error)
{
    (void)setting;
    struct key_binding key = {""};
    if (strlen(text) >= sizeof key.text)
        return error_set(error, "longer than the limit of %zu bytes", sizeof key.text - 1);
    memcpy(key.text, text, strlen(text) + 1);
    LIST_APPEND(*(key_binding_list *)field, &key);
    return true;
}

const struct value_type value_keys = {VALUE_ROWS_TYPE(keys, key_binding_list), .style = STYLE_KEY,
                                      .parse = parse_key};

/* An empty name or "none" does away with those before it. */
static bool parse_input(const struct setting *setting, void *field, const char *text,
                        struct error *error)
{
    (void)setting;
    port_name_list *names = field;
    struct port_name name = {""};
    if (strlen(text) >= sizeof name.text)
        return error_set(error, "longer than the limit of %zu bytes", sizeof name.text - 1);
    if (!*text || text_same(text, "none") ||
        (names->count > 0 && text_same(names->at[0].text, "none")))
        LIST_CLEAR(*names);
    bool is_new = *text;
    for (size_t i = 0; i < names->count; i++)
        is_new &= !text_same(names->at[i].text, text);
    if (is_new && names->count == INPUTS_MAX)
        return error_set(error, "more than the limit of %d inputs", INPUTS_MAX);
    memcpy(name.text, text, strlen(text) + 1);
    if (is_new)
        LIST_APPEND(*names, &name);
    return true;
}

const struct value_type value_inputs = {VALUE_ROWS_TYPE(inputs, port_name_list),
                                        .style = STYLE_TEXT, .parse = parse_input};
