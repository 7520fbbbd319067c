#include "tui/commands/completers.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/path.h"
#include "base/text.h"
#include "compose/style.h"
#include "patch/patch_file.h"
#include "patch/sound.h"
#include "patch/tune/drum_names.h"
#include "tui/commands/command.h"
#include "tui/document/folder.h"

void complete_file(struct ui *ui, const char *line, struct completion *completion)
{
    (void)ui;
    const char *name = path_name(line);
    char *typed_folder = memory_text_part(line, (size_t)(name - line));
    char *path = path_expand(typed_folder);
    struct folder_listing folder = {0};
    folder_read(&folder, path, name, NULL);
    for (size_t i = 0; i < folder.count; i++)
        completion_offer(completion, line, typed_folder, folder.names[i], "");
    completion->hidden = strlen(typed_folder);
    folder_free(&folder);
    free(path);
    free(typed_folder);
}

void complete_drum(struct ui *ui, const char *line, struct completion *completion)
{
    (void)ui;
    completion_offer_choices(completion, line, drum_names);
    for (const char *const *name = drum_names; *name; name++)
        if (!text_starts_with(*name, line) && text_contains(*name, line))
            completion_offer(completion, "", *name, "", "");
}

static void offer_sounds(struct completion *completion, const char *typed,
                         const struct patch *patch, const char *ending)
{
    for (size_t i = 0; i < overlay_count(patch); i++) {
        const struct patch *sound = patch->overlays->at[i];
        if (sound_name(sound))
            completion_offer(completion, typed, sound_name(sound), ending, "a sound of this patch");
    }
}

void complete_instrument(struct ui *ui, const char *line, struct completion *completion)
{
    completion_offer_choices(completion, line, instrument_names);
    offer_sounds(completion, line, ui->document->patch, "");
}

void complete_port(struct ui *ui, const char *line, struct completion *completion)
{
    struct port_info ports[PORTS_MAX];
    size_t count = player_list_ports(ui->player, ports);
    for (const struct port_info *port = ports; port < ports + count; port++)
        if (port->kind == PORT_MIDI_OUT && !port->missing && text_contains(port->name, line))
            completion_offer(completion, "", port->name, "", "");
    completion_offer(completion, line, "none", "", "sends no MIDI");
}

/* For settings whose values are typed freely, to show how they are written. */
static void offer_examples(struct completion *completion, const char *typed,
                           const struct setting *setting)
{
    static const struct {
        const char *name, *value;
    } examples[] = {
        {"patch.meter", "3/4"},
        {"patch.meter", "4/4"},
        {"patch.meter", "5/4"},
        {"patch.meter", "6/8"},
        {"patch.meter", "7/8"},
        {"phrase.motifs", "a b a c"},
        {"phrase.motifs", "a a b a"},
        {"harmony.progression", "I V vi IV"},
        {"harmony.progression", "ii7 V7 I I"},
        {"chords.block", "x"},
        {"chords.block", "x_.x"},
        {"bass.pattern", "0"},
        {"bass.pattern", "0 . 4 0"},
    };
    for (size_t i = 0; i < COUNT_OF(examples); i++)
        if (schema_find(&patch_schema, examples[i].name, NULL) == setting)
            completion_offer(completion, typed, examples[i].value, "", "");
}

/* A key is also found without its section: "tempo" offers patch.tempo. */
static void offer_settings(struct completion *completion, const char *typed,
                           const struct schema *schema, bool (*is_wanted)(const struct setting *),
                           const char *ending)
{
    for (size_t i = 0; i < schema->count; i++) {
        const struct setting *setting = &schema->settings[i];
        if (is_wanted && !is_wanted(setting))
            continue;
        struct buffer name = {0};
        buffer_printf(&name, "%s.%s", setting->section, setting->key);
        bool by_key = strlen(typed) > 2 && text_starts_with(setting->key, typed);
        completion_offer(completion, by_key ? "" : typed, name.bytes, ending, setting->help);
        buffer_free(&name);
    }
}

static void describe_setting(const struct setting *setting, struct completion *completion)
{
    struct buffer *title = &completion->title;
    completion->help = setting->help;
    buffer_cut(title, 0);
    buffer_printf(title, "%s.%s", setting->section, setting->key);
    if (setting_is_numeric(setting) && !setting->choices)
        buffer_printf(title, ": %g to %g%s%s", setting->min, setting->max, setting->unit ? " " : "",
                      setting->unit ? setting->unit : "");
}

static void complete_value(struct ui *ui, const char *assignment, struct completion *completion)
{
    const char *value;
    const void *owner = ui->config;
    const struct setting *setting =
        schema_find_assignment(&config_schema, assignment, &value, NULL);
    if (!setting) {
        owner = ui->document->patch;
        setting = schema_find_assignment(&patch_schema, assignment, &value, NULL);
    }
    if (!setting)
        return;
    value = text_skip_blanks(value);
    describe_setting(setting, completion);
    completion->start += (size_t)(value - assignment);
    if (setting->type == &value_instrument) {
        complete_instrument(ui, value, completion);
    } else if (text_same(setting->key, "port")) {
        complete_port(ui, value, completion);
    } else if (setting->choices) {
        completion_offer_choices(completion, value, setting->choices);
    } else if (setting == schema_lookup(&patch_schema, "micro", "sample")) {
        complete_file(ui, value, completion);
    } else if (setting == schema_lookup(&patch_schema, "drums", "hit")) {
        complete_drum(ui, value, completion);
    } else if (!*value && !setting_repeats(setting)) {
        struct buffer present = {0};
        setting_format(setting, owner, 0, &present);
        if (present.length)
            completion_offer(completion, "", present.bytes, "", "the present value");
        buffer_free(&present);
    }
    offer_examples(completion, value, setting);
}

/* Before a colon stands a scene or a sound. */
static void complete_setting(struct ui *ui, const char *typed, struct completion *completion)
{
    size_t length = strcspn(typed, ":=");
    char heading[HEADING_SIZE];
    const struct overlay_kind *kind =
        typed[length] == ':' ? patch_read_prefix(typed, length, heading, NULL) : NULL;
    if (kind) {
        completion->start += length + 1;
        typed += length + 1;
    }
    if (strchr(typed, '=')) {
        complete_value(ui, typed, completion);
        return;
    }
    bool exists = kind && overlay_find(ui->document->whole, heading);
    offer_settings(completion, typed, &patch_schema, exists ? kind->may_own : NULL, "=");
    if (kind)
        return;
    offer_settings(completion, typed, &config_schema, NULL, "=");
    offer_sounds(completion, typed, ui->document->patch, ":");
}

static void complete_argument(struct ui *ui, const struct action *action, const char *typed,
                              struct completion *completion)
{
    static const char *const transport[] = {"toggle",    "play",   "stop", "rewind", "panic",
                                            "snapshot ", "scene ", "map.", NULL};
    const char *kind = action->argument;
    if (strstr(kind, "FILE") || strstr(kind, "FOLDER"))
        complete_file(ui, typed, completion);
    if (action == &actions[ACTION_edit] || action == &actions[ACTION_queue])
        for (const struct shipped_patch *shipped = shipped_patches; shipped->name; shipped++)
            completion_offer(completion, typed, shipped->name, "", "shipped");
    for (enum track track = 0; strstr(kind, "TRACK") && track < TRACK_COUNT; track++)
        if (patch_uses_track(ui->document->patch, track))
            completion_offer(completion, typed, track_names[track], "", "");
    if (strstr(kind, "STYLE"))
        completion_offer_choices(completion, typed, style_names);
    if (strstr(kind, "DRUM"))
        complete_drum(ui, typed, completion);
    for (int scene = 0; strstr(kind, "SCENE") && scene < SCENE_COUNT; scene++) {
        const struct score *score = ui->document->piece->score->scenes[scene];
        if (score)
            completion_offer(completion, typed, (char[]){(char)('A' + scene), '\0'}, "",
                             score->patch->scene.name);
    }
    if (strstr(kind, "PANE"))
        for (size_t i = 0; i < PANE_COUNT; i++)
            completion_offer(completion, typed, ui->panes[i]->name, "", "");
    if (strstr(kind, "TARGET")) {
        completion_offer_choices(completion, typed, transport);
        offer_settings(completion, typed, &patch_schema, setting_is_numeric, "");
    }
    if (strstr(kind, "SETTING"))
        complete_setting(ui, typed, completion);
}

void complete_command(struct ui *ui, const char *line, struct completion *completion)
{
    const char *name = text_skip_blanks(line);
    struct command_call command;
    if (!*text_skip_word(name)) {
        completion->start = (size_t)(name - line);
        for (const struct action *action = actions; action->id; action++)
            completion_offer(completion, name, action_name(action).text,
                             *action->argument ? " " : "", action->help);
    } else if (command_parse(&command, line, NULL)) {
        completion->help = command.action->help;
        action_add_usage(command.action, &completion->title);
        completion->start = (size_t)(command.argument - line);
        complete_argument(ui, command.action, command.argument, completion);
    }
}
