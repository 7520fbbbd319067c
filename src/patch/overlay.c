#include "patch/overlay.h"

#include <stdio.h>
#include <string.h>

#include "base/text.h"
#include "patch/sound.h"

static bool read_scene_label(const char *text, char *label, size_t size, struct error *error)
{
    uint32_t letter = text_lower((unsigned char)*text);
    if (!text_is_letter(letter) || text[1])
        return error_set(
            error, "'%s' is not a scene; scenes are A to Z, and each may have a name = line", text);
    snprintf(label, size, "%c", (char)(letter - 'a' + 'A'));
    return true;
}

static bool scene_may_own(const struct setting *setting)
{
    return !setting->whole_patch;
}

const struct overlay_kind overlay_kinds[] = {
    {"scene", read_scene_label, scene_may_own}, {"sound", sound_read_name, sound_may_own}, {0}};

struct heading scene_heading(int scene)
{
    struct heading heading;
    snprintf(heading.text, sizeof heading.text, "scene %c", 'A' + scene);
    return heading;
}

int scene_of_heading(const char *heading)
{
    return text_starts_with(heading, "scene ") ? heading[strlen("scene ")] - 'A' : NO_SCENE;
}

size_t overlay_count(const struct patch *patch)
{
    return patch->overlays ? patch->overlays->count : 0;
}

const struct patch *overlay_find(const struct patch *patch, const char *heading)
{
    for (size_t i = 0; i < overlay_count(patch); i++)
        if (strcmp(patch->overlays->at[i]->origin.heading, heading) == 0)
            return patch->overlays->at[i];
    return NULL;
}

bool overlay_owns(const struct patch *overlay, const struct setting *setting)
{
    return schema_owns(&patch_schema, overlay, setting);
}

struct patch *overlay_begin(const struct patch *patch, const char *heading)
{
    const struct patch *old = overlay_find(patch, heading);
    struct patch *overlay = old ? patch_copy(old) : patch_new();
    snprintf(overlay->origin.heading, HEADING_SIZE, "%s", heading);
    return overlay;
}

struct patch *overlay_begin_owning(const struct patch *patch, const char *heading,
                                   const struct setting *setting)
{
    struct patch *overlay = overlay_begin(patch, heading);
    if (!overlay_owns(overlay, setting))
        schema_copy_value(&patch_schema, setting, overlay, patch);
    schema_set_owned(&patch_schema, overlay, setting, true);
    return overlay;
}

static void finish(void *value)
{
    struct overlays *overlays = value;
    for (size_t i = 0; i < overlays->count; i++)
        shared_release(overlays->at[i]);
}

/* They are kept in the order of their headings, so that equal patches have equal lists. */
static void replace(struct patch *patch, const char *heading, const struct patch *overlay)
{
    size_t count = overlay_count(patch);
    struct overlays *list = shared_new(sizeof *list + (count + 1) * sizeof(struct patch *), finish);
    for (size_t i = 0; i <= count; i++) {
        int order = i < count ? strcmp(patch->overlays->at[i]->origin.heading, heading) : 1;
        if (order >= 0 && overlay) {
            list->at[list->count++] = overlay;
            overlay = NULL;
        }
        if (i < count && order != 0)
            list->at[list->count++] = shared_retain(patch->overlays->at[i]);
    }
    shared_release(patch->overlays);
    patch->overlays = list;
}

void overlay_put(struct patch *patch, const struct patch *overlay)
{
    replace(patch, overlay->origin.heading, overlay);
}

void overlay_remove(struct patch *patch, const char *heading)
{
    replace(patch, heading, NULL);
}

void overlay_drop(struct patch *overlay, const struct setting *setting)
{
    schema_set_owned(&patch_schema, overlay, setting, false);
    setting_reset(setting, overlay);
}

struct patch *overlay_apply(const struct patch *patch, const char *heading)
{
    const struct patch *overlay = overlay_find(patch, heading);
    struct patch *applied = patch_copy(patch);
    snprintf(applied->origin.heading, HEADING_SIZE, "%s", heading);
    for (size_t i = 0; i < patch_schema.count; i++) {
        const struct setting *setting = &patch_schema.settings[i];
        bool owned = overlay && overlay_owns(overlay, setting);
        schema_set_owned(&patch_schema, applied, setting, owned);
        if (owned)
            schema_copy_value(&patch_schema, setting, applied, overlay);
    }
    return applied;
}

void overlay_take_edit(struct patch *patch, const struct patch *before, const struct patch *after)
{
    char heading[HEADING_SIZE];
    const struct overlay_kind *kind =
        schema_read_heading(&patch_schema, before->origin.heading, heading, NULL);
    struct patch *overlay = NULL;
    for (size_t i = 0; i < patch_schema.count; i++) {
        const struct setting *setting = &patch_schema.settings[i];
        if (setting_equal(setting, before, after))
            continue;
        bool owned = kind->may_own(setting);
        overlay = overlay || !owned ? overlay : overlay_begin(patch, heading);
        schema_copy_value(&patch_schema, setting, owned ? overlay : patch, after);
        if (owned)
            schema_set_owned(&patch_schema, overlay, setting, true);
    }
    if (overlay)
        overlay_put(patch, overlay);
}

void overlay_solo(struct patch *patch, unsigned tracks)
{
    unsigned mutes = ~tracks;
    for (enum track track = 0; track < TRACK_COUNT; track++) {
        const struct setting *mute = schema_lookup(&patch_schema, track_names[track], "mute");
        for (size_t i = 0; i < overlay_count(patch); i++) {
            if (!overlay_owns(patch->overlays->at[i], mute))
                continue;
            mutes |= (unsigned)patch->tracks[track].mute << track;
            if (tracks >> track & 1)
                continue;
            struct patch *overlay = patch_copy(patch->overlays->at[i]);
            overlay_drop(overlay, mute);
            overlay_put(patch, overlay);
        }
    }
    patch_set_mutes(patch, mutes);
}
