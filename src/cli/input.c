#include "cli/input.h"

#include <stdlib.h>

#include "base/memory.h"
#include "cli/outputs.h"
#include "io/midi_files/song_read.h"
#include "patch/patch_file.h"
#include "patch/sound.h"

static const struct setting *config_setting(const char *assignment, const char **value)
{
    return schema_find_assignment(&config_schema, assignment, value, NULL);
}

static bool set_the_same(const char *one, const char *other)
{
    const char *value;
    const struct setting *setting = config_setting(one, &value);
    return setting ? setting == config_setting(other, &value) : patch_sets_the_same(one, other);
}

/* Applies the --set options that belong to `schema`, the patch's or the config's, and skips the
 * others. For a key that repeats, the first --set replaces the file's rows and later ones add
 * rows. */
static enum exit_status apply_sets(const struct options *options, const struct schema *schema,
                                   void *owner)
{
    bool good = true;
    struct error error;
    for (size_t i = 0; good && i < options->set_count; i++) {
        const char *value, *assignment = options->sets[i];
        const struct setting *in_config = config_setting(assignment, &value);
        bool is_first = true;
        for (size_t earlier = 0; earlier < i; earlier++)
            is_first &= !set_the_same(options->sets[earlier], assignment);
        if (!in_config && schema == &patch_schema) {
            good = (is_first ? patch_set_first : patch_set)(owner, assignment, &error);
        } else if (in_config && schema == &config_schema) {
            if (is_first)
                setting_clear_rows(in_config, owner);
            good = setting_assign(in_config, owner, value, &error);
        }
    }
    return good ? STATUS_OK : cli_usage("%s", error.text);
}

/* A sound may be named before the --set that makes it, so names are checked last. A new one that
 * nothing plays may be a slip. */
static enum exit_status check_sounds(const struct patch *patch, const struct patch *before)
{
    struct problems problems = {0};
    enum exit_status status =
        sound_check_all_names(before, NULL) && !sound_check_all_names(patch, &problems)
            ? cli_usage("%s", problems.at[0].message)
            : STATUS_OK;
    problems_free(&problems);
    for (size_t i = 0; status == STATUS_OK && i < overlay_count(patch); i++) {
        const struct patch *overlay = patch->overlays->at[i];
        const char *name = sound_name(overlay);
        if (name && !overlay_find(before, overlay->origin.heading) && !sound_players(patch, name))
            cli_say("warning: no track plays the new sound %s; add --set lead.instrument=%s", name,
                    name);
    }
    return status;
}

enum exit_status cli_edit_patch(const struct options *options, struct patch *patch)
{
    struct patch *before = patch_copy(patch);
    enum exit_status status = apply_sets(options, &patch_schema, patch);
    status = status == STATUS_OK ? check_sounds(patch, before) : status;
    shared_release(before);
    if (options->solo)
        overlay_solo(patch, options->solo);
    return status;
}

static enum exit_status sort_operands(const struct options *options, const char **patch_name,
                                      const char **song_name)
{
    for (size_t i = 0; i < options->operand_count; i++) {
        const char *word = options->operands[i];
        /* An operand after the patch is taken as a song, so that the song reader reports what is
         * wrong with it. */
        const char **name = song_is_midi_file(word) || *patch_name ? song_name : patch_name;
        if (*name)
            return cli_usage("'%s' is a second song", word);
        *name = word;
    }
    return STATUS_OK;
}

void cli_solo_song(const struct options *options, struct patch *patch, const struct song *song)
{
    if (options->solo && song && song->drum_notes.count > 0)
        patch->tracks[TRACK_DRUMS].mute = !(options->solo >> TRACK_DRUMS & 1);
}

enum exit_status cli_open_patch(const struct options *options, struct patch **patch,
                                const struct song **song)
{
    const char *patch_name = NULL, *song_name = NULL;
    *patch = NULL;
    if (song)
        *song = NULL;
    if (sort_operands(options, &patch_name, &song_name) != STATUS_OK)
        return STATUS_USAGE;
    if (song_name && !song)
        return cli_usage("expected only a patch, not '%s'", song_name);

    struct problems problems = {0};
    *patch = patch_open(patch_name, &problems);
    bool opened = *patch && (!song_name || (*song = song_open(song_name, &problems)));
    cli_report(&problems);
    enum exit_status status = opened ? cli_edit_patch(options, *patch) : STATUS_FAILED;
    if (status == STATUS_OK) {
        cli_solo_song(options, *patch, song ? *song : NULL);
        status = cli_check_outputs(options, *patch, song ? *song : NULL);
    }
    if (status != STATUS_OK) {
        shared_release(*patch);
        *patch = NULL;
        if (song) {
            shared_release(*song);
            *song = NULL;
        }
    }
    return status;
}

enum exit_status cli_open_piece(const struct options *options, const struct piece **piece)
{
    struct patch *patch;
    const struct song *song;
    *piece = NULL;
    enum exit_status status = cli_open_patch(options, &patch, &song);
    if (status != STATUS_OK)
        return status;
    struct problems problems = {0};
    *piece = piece_new(patch, song, NULL, &problems);
    cli_report(&problems);
    shared_release(patch);
    shared_release(song);
    return *piece ? STATUS_OK : STATUS_FAILED;
}

void cli_warn_if_unplayable(const struct options *options, const struct patch *patch)
{
    struct problems problems = {0};
    if (options->set_count > 0)
        shared_release(piece_new(patch, NULL, NULL, &problems));
    if (problems.errors)
        cli_say("warning: the patch will not play: %s", problems_worst(&problems)->message);
    problems_free(&problems);
    if (options->set_count > 0)
        patch_check_notation(patch, &problems);
    cli_report(&problems);
}

/* The ports of --midi-in replace those of the config. */
static enum exit_status apply_inputs(const struct options *options, struct config *config)
{
    const struct setting *setting = schema_find(&config_schema, "midi.in", NULL);
    struct error error;
    if (options->midi_in_count > 0)
        setting_clear_rows(setting, config);
    for (size_t i = 0; i < options->midi_in_count; i++)
        if (!setting_parse(setting, config, options->midi_ins[i], &error))
            return cli_usage("%s", error.text);
    return STATUS_OK;
}

enum exit_status cli_open_config(const struct options *options, struct config **config)
{
    struct problems problems = {0};
    *config = config_open(options->config, &problems);
    cli_report(&problems);
    if (!*config)
        return STATUS_FAILED;
    if (apply_sets(options, &config_schema, *config) != STATUS_OK ||
        apply_inputs(options, *config) != STATUS_OK) {
        shared_release(*config);
        *config = NULL;
        return STATUS_USAGE;
    }
    if (options->audio)
        setting_replace_text(&(*config)->audio.device, options->audio);
    if (options->midi_out)
        setting_replace_text(&(*config)->midi.out, options->midi_out);
    if (options->rate)
        (*config)->audio.rate = options->rate;
    return STATUS_OK;
}
