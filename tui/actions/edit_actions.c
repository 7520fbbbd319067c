/* The actions that edit the patch or the config from the command line. */
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/number.h"
#include "base/text.h"
#include "patch/sound.h"
#include "tui/actions/scene_choice.h"
#include "tui/commands/live_config.h"
#include "tui/document/paste.h"
#include "tui/ui/notice.h"

/* Commits the copy if the edit was good, and otherwise releases it. */
static bool finish(struct ui *ui, struct patch *patch, bool good, const char *label)
{
    if (good)
        document_commit(ui->document, patch, "%s", label);
    else
        shared_release(patch);
    return good;
}

HANDLER(undo)
{
    const char *label = document_undo(ui->document);
    notice_show(ui, NOTICE_INFO, label ? "undid %s" : "nothing to undo%s", label ? label : "");
    return true;
}

HANDLER(redo)
{
    const char *label = document_redo(ui->document);
    notice_show(ui, NOTICE_INFO, label ? "redid %s" : "nothing to redo%s", label ? label : "");
    return true;
}

static void show_setting(struct ui *ui, const struct setting *setting, const void *owner)
{
    struct buffer value = {0};
    for (size_t row = 0; row < setting_rows(setting, owner) && value.length < 400; row++) {
        buffer_add_text(&value, row ? "; " : "");
        setting_format(setting, owner, row, &value);
    }
    const struct origin *origin = owner;
    if (*origin->heading && overlay_owns(owner, setting))
        buffer_printf(&value, " in %s", origin->heading);
    notice_show(ui, NOTICE_INFO, "%s.%s = %s", setting->section, setting->key, buffer_text(&value));
    buffer_free(&value);
}

static bool set_in_config(struct ui *ui, const struct setting *setting, const char *value,
                          struct error *error)
{
    bool binds_key = strcmp(setting->section, "keys") == 0;
    if (binds_key && *value && !keymap_check_row(value, error))
        return false;
    struct config *config = config_copy(ui->config);
    if (!binds_key && setting_repeats(setting))
        setting_clear_rows(setting, config);
    if (!setting_assign(setting, config, value, error)) {
        shared_release(config);
        return false;
    }
    live_config_apply(ui, config);
    notice_show(ui, NOTICE_INFO, "%s.%s is set for this run; :write-config keeps it",
                setting->section, setting->key);
    return true;
}

static bool set_in_patch(struct ui *ui, const struct setting *setting, const char *name,
                         const char *value, struct error *error)
{
    struct patch *patch = document_begin(ui->document);
    bool good = setting_assign(setting, patch, value, error) &&
                document_accepts(ui->document, patch, error);
    if (!finish(ui, patch, good, name))
        return false;
    if (!ui->document->problems.errors)
        show_setting(ui, setting, ui->document->patch);
    return true;
}

/* A scene may go by its name. Any other label is a sound's, which is made if it is not there. */
static const struct overlay_kind *read_label(struct ui *ui, const char *name, size_t length,
                                             char heading[HEADING_SIZE], struct error *error)
{
    const struct overlay_kind *kind = patch_read_prefix(name, length, heading, error);
    if (kind && overlay_find(ui->document->whole, heading))
        return kind;
    char *label = memory_text_part(name, length);
    int scene;
    bool may_be_sound = kind && scene_of_heading(heading) == NO_SCENE;
    bool is_scene = scene_parse(ui, label, &scene, kind ? error : NULL);
    free(label);
    if (is_scene)
        return schema_read_heading(&patch_schema, scene_heading(scene).text, heading, error);
    return may_be_sound && schema_find_in(&patch_schema, kind, name + length + 1, NULL) ? kind
                                                                                        : NULL;
}

/* `name` is such as "B:patch.root" or "bells:piano.model". With no value, it only shows it. */
static bool set_in_overlay(struct ui *ui, const char *name, const char *value, struct error *error)
{
    const char *colon = strchr(name, ':');
    char heading[HEADING_SIZE];
    const struct overlay_kind *kind = read_label(ui, name, (size_t)(colon - name), heading, error);
    const struct setting *setting =
        kind ? schema_find_in(&patch_schema, kind, colon + 1, error) : NULL;
    if (!setting)
        return false;
    if (value) {
        struct buffer assignment = {0};
        buffer_printf(&assignment, "%s:%s=%s", heading, colon + 1, value);
        struct patch *patch = document_begin_whole(ui->document);
        bool good = patch_set(patch, assignment.bytes, error) &&
                    document_accepts(ui->document, patch, error);
        buffer_free(&assignment);
        if (!finish(ui, patch, good, name))
            return false;
    }
    struct patch *applied = overlay_apply(ui->document->whole, heading);
    const char *sound = sound_name(applied);
    if (sound && value && !sound_players(applied, sound))
        notice_show(ui, NOTICE_WARNING, "no track plays %s yet; try :set lead.instrument=%s",
                    heading, sound);
    else
        show_setting(ui, setting, applied);
    shared_release(applied);
    return true;
}

/* "section.key=value", the same with a blank for "=", or the name alone to see the value. */
HANDLER(set)
{
    size_t length = strcspn(argument, "= \t");
    char *name = memory_text_part(argument, length);
    const char *rest = text_skip_blanks(argument + length);
    const char *value = text_skip_blanks(rest + (*rest == '='));
    if (strchr(name, ':')) {
        bool good = set_in_overlay(ui, name, *rest ? value : NULL, error);
        free(name);
        return good;
    }
    const struct setting *in_config = schema_find(&config_schema, name, NULL);
    const struct setting *setting = in_config ? in_config : schema_find(&patch_schema, name, error);
    bool good = setting;
    if (setting && !*rest)
        show_setting(ui, setting, in_config ? (const void *)ui->config : ui->document->patch);
    else if (setting)
        good = in_config ? set_in_config(ui, setting, value, error)
                         : set_in_patch(ui, setting, name, value, error);
    free(name);
    return good;
}

HANDLER(bind)
{
    return set_in_config(ui, schema_lookup(&config_schema, "keys", "bind"), argument, error);
}

HANDLER(write_config)
{
    return live_config_write(ui, CONFIG_CHANGES, error);
}

static bool put_map(struct patch *patch, const char *argument, struct error *error)
{
    map_list *maps = &patch->ifs.maps;
    const char *numbers = text_skip_word(argument);
    char *word = memory_text_part(argument, (size_t)(numbers - argument));
    long number;
    bool numbered = number_parse_integer(word, 1, (long)maps->count + 1, &number, NULL);
    free(word);
    if (!numbered)
        return error_set(error, "expected a map's number, from 1 to %zu, and then a b c d e f p",
                         maps->count + 1);
    if (number > MAPS_MAX)
        return error_set(error, "%d maps are the limit", MAPS_MAX);
    struct map map;
    if (!map_parse(&map, numbers, (size_t)number, error))
        return false;
    size_t index = (size_t)number - 1;
    LIST_SPLICE(*maps, index, index < maps->count, &map, 1);
    return true;
}

HANDLER(map)
{
    struct patch *patch = document_begin(ui->document);
    return finish(ui, patch, put_map(patch, argument, error), "the map");
}

HANDLER(rule)
{
    struct patch *patch = document_begin(ui->document);
    return finish(ui, patch, paste_rule(patch, argument, error), "the rule");
}

HANDLER(axiom)
{
    const struct setting *setting = schema_lookup(&patch_schema, "lsystem", "axiom");
    struct patch *patch = document_begin(ui->document);
    return finish(ui, patch, setting_parse(setting, patch, argument, error), "the axiom");
}
