#include "patch/patch.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/number.h"
#include "base/text.h"
#include "patch/sound.h"
#include "patch/text/source.h"

struct patch *patch_new(void)
{
    return schema_new(&patch_schema);
}

struct patch *patch_copy(const struct patch *patch)
{
    shared_retain(patch->overlays);
    return schema_copy(&patch_schema, patch);
}

static bool settings_equal(const struct patch *a, const struct patch *b)
{
    for (size_t i = 0; a != b && i < patch_schema.count; i++)
        if (patch_schema.settings[i].offset != offsetof(struct patch, format) &&
            !setting_equal(&patch_schema.settings[i], a, b))
            return false;
    return true;
}

bool patch_equal(const struct patch *a, const struct patch *b)
{
    bool equal = overlay_count(a) == overlay_count(b);
    for (size_t i = 0; equal && i < overlay_count(a); i++) {
        const struct patch *one = a->overlays->at[i], *other = b->overlays->at[i];
        equal = strcmp(one->origin.heading, other->origin.heading) == 0 &&
                memcmp(one->origin.own, other->origin.own, sizeof one->origin.own) == 0 &&
                settings_equal(one, other);
    }
    return equal && settings_equal(a, b);
}

bool patch_shares_instruments(const struct patch *a, const struct patch *b)
{
    size_t from = offsetof(struct patch, lsystem), size = offsetof(struct patch, output) - from;
    return a == b || (a->seed == b->seed &&
                      memcmp((const char *)a + from, (const char *)b + from, size) == 0);
}

static bool has_pattern_or_pins(const struct track_settings *settings)
{
    return settings->pattern.count || settings->hits.count || settings->notes.count;
}

bool patch_uses_track(const struct patch *patch, enum track track)
{
    enum generator_id generator = track_table[track].generator;
    bool used = (generator != GENERATOR_BASS && generator != GENERATOR_DRUMS) ||
                has_pattern_or_pins(&patch->tracks[track]);
    for (size_t i = 0; !used && i < overlay_count(patch); i++)
        used = has_pattern_or_pins(&patch->overlays->at[i]->tracks[track]);
    return used;
}

const struct overlay_kind *patch_read_prefix(const char *text, size_t length,
                                             char heading[HEADING_SIZE], struct error *error)
{
    char *copy = memory_text_part(text, length), *label = text_trim(copy);
    struct buffer full = {0};
    bool has_kind = text_starts_with(label, "scene ") || text_starts_with(label, "sound ");
    buffer_printf(&full, "%s%s", has_kind ? "" : strlen(label) > 1 ? "sound " : "scene ", label);
    error_set(error, "'%s' is not a scene or a sound, as in B:patch.tempo=108", label);
    const struct overlay_kind *kind =
        schema_read_heading(&patch_schema, full.bytes, heading, error);
    buffer_free(&full);
    free(copy);
    return *heading ? kind : NULL;
}

/* What an assignment is for. */
struct target {
    char heading[HEADING_SIZE]; /* of a scene or a sound, or "" */
    const struct setting *setting;
    const char *value;
};

static bool find_target(const char *assignment, struct target *target, struct error *error)
{
    *target = (struct target){0};
    const struct overlay_kind *kind = NULL;
    size_t length = strcspn(assignment, ":=");
    if (assignment[length] == ':') {
        kind = patch_read_prefix(assignment, length, target->heading, error);
        if (!kind)
            return false;
        assignment += length + 1;
        length = strcspn(assignment, "=");
    }
    if (!assignment[length]) {
        error_set(error, "'%s' is not of the form section.key=value", assignment);
        return false;
    }
    char *name = memory_text_part(assignment, length);
    target->setting = kind ? schema_find_in(&patch_schema, kind, text_trim(name), error)
                           : schema_find(&patch_schema, name, error);
    target->value = assignment + length + 1;
    free(name);
    return target->setting;
}

bool patch_sets_the_same(const char *one, const char *other)
{
    struct target a, b;
    return find_target(one, &a, NULL) && find_target(other, &b, NULL) && a.setting == b.setting &&
           strcmp(a.heading, b.heading) == 0;
}

static bool assign(struct patch *patch, const char *assignment, bool replaces, struct error *error)
{
    struct target target;
    if (!find_target(assignment, &target, error))
        return false;
    const struct setting *setting = target.setting;
    const char *heading = target.heading;
    if (*heading && !overlay_find(patch, heading) && overlay_count(patch) == OVERLAYS_MAX)
        return error_set(error, "%d scenes and sounds are the limit", OVERLAYS_MAX);
    struct patch *owner = *heading ? overlay_begin(patch, heading) : patch;
    if (replaces || (*heading && !overlay_owns(owner, setting)))
        setting_clear_rows(setting, owner);
    bool good = setting_assign(setting, owner, target.value, error);
    if (*heading) {
        schema_set_owned(&patch_schema, owner, setting, true);
        if (good)
            overlay_put(patch, shared_retain(owner));
        shared_release(owner);
    }
    return good;
}

bool patch_set(struct patch *patch, const char *assignment, struct error *error)
{
    return assign(patch, assignment, false, error);
}

bool patch_set_first(struct patch *patch, const char *assignment, struct error *error)
{
    return assign(patch, assignment, true, error);
}

void patch_set_mutes(struct patch *patch, unsigned mutes)
{
    for (enum track track = 0; track < TRACK_COUNT; track++)
        if (patch_uses_track(patch, track))
            patch->tracks[track].mute = mutes >> track & 1;
}

static bool check_range(const struct patch *patch, enum track track, struct problems *problems)
{
    int low = patch->tracks[track].low, high = patch->tracks[track].high;
    if (low <= high)
        return true;
    char low_name[32], high_name[32];
    snprintf(low_name, sizeof low_name, "%s.low", track_names[track]);
    snprintf(high_name, sizeof high_name, "%s.high", track_names[track]);
    struct tonality key = patch_tonality(patch);
    size_t line, column;
    bool gives_low = source_locate(&patch_schema, patch, schema_find(&patch_schema, low_name, NULL),
                                   0, &line, &column);
    patch_report(patch, problems, SEVERITY_ERROR, gives_low ? low_name : high_name, 0,
                 "%s, %d (%s), is above %s, %d (%s)", low_name, low,
                 tonality_pitch_name(key, low).text, high_name, high,
                 tonality_pitch_name(key, high).text);
    return false;
}

static void check_bindings(const struct patch *patch, struct problems *problems)
{
    for (size_t i = 0; i < patch->midi.bindings.count; i++) {
        const struct binding *binding = &patch->midi.bindings.at[i];
        if (binding->target == TARGET_COEFFICIENT && binding->index >= patch->ifs.maps.count) {
            patch_report(patch, problems, SEVERITY_WARNING, "midi.bind", i,
                         "a controller is bound to map %zu, but there are only %zu",
                         binding->index + 1, patch->ifs.maps.count);
            return;
        }
    }
}

static void check_fitted(const struct patch *patch, enum track track, struct problems *problems)
{
    const struct patch *heard = sound_apply(patch, track);
    bool is_empty =
        heard->tracks[track].instrument == INSTRUMENT_FITTED && heard->fitted.notes.count == 0;
    shared_release(heard);
    if (!is_empty)
        return;
    char name[64];
    snprintf(name, sizeof name, "%s.instrument", track_names[track]);
    patch_report(patch, problems, SEVERITY_WARNING, name, 0,
                 "%s is silent: [fitted] has no notes; analyze makes them from recordings",
                 track_names[track]);
}

bool patch_check(const struct patch *patch, struct problems *problems)
{
    bool good = sound_check_names(patch, problems);
    for (enum track track = 0; track < TRACK_COUNT; track++) {
        good &= check_range(patch, track, problems);
        check_fitted(patch, track, problems);
    }
    check_bindings(patch, problems);
    if (patch_has_form(patch) && patch->changes.count > 0)
        patch_report(
            patch, problems, SEVERITY_WARNING, "patch.change", 0,
            "changes of tempo and meter have no effect in a form, whose scenes have their own");
    patch_check_notation(patch, problems);
    return good;
}

size_t patch_written_rows(const struct patch *patch)
{
    size_t rows = 0;
    for (enum track track = 0; track < TRACK_COUNT; track++)
        rows += patch->tracks[track].notes.count + patch->tracks[track].controls.count;
    for (size_t i = 0; i < overlay_count(patch); i++)
        rows += patch_written_rows(patch->overlays->at[i]);
    return rows;
}

void patch_set_grammar(struct patch *patch, const struct grammar *grammar)
{
    shared_release(patch->lsystem.grammar);
    patch->lsystem.grammar = grammar;
}

void patch_store_snapshot(struct patch *patch, size_t slot, const struct grammar *grammar)
{
    shared_release(patch->snapshots[slot]);
    patch->snapshots[slot] = grammar;
}

bool patch_recall_snapshot(struct patch *patch, size_t slot)
{
    if (slot >= SNAPSHOT_COUNT || patch->snapshots[slot]->rules.count == 0)
        return false;
    patch_set_grammar(patch, shared_retain(patch->snapshots[slot]));
    return true;
}

void patch_report(const struct patch *patch, struct problems *problems, enum severity severity,
                  const char *name, size_t row, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    source_report(&patch_schema, patch, problems, severity, name, row, format, arguments);
    va_end(arguments);
}
