/* fractone [PATCH] [SONG.mid]: the screen. */
#include "cli/cli.h"

#include <signal.h>
#include <stdlib.h>
#include <string.h>
#ifdef __GLIBC__
#include <malloc.h>
#endif

#include "base/file.h"
#include "cli/outputs.h"
#include "io/midi_files/song_read.h"
#include "patch/fractint/fractint.h"
#include "patch/patch_file.h"
#include "tui/app/workstation.h"
#include "tui/commands/keymap.h"

/* Starts a new patch if nothing has that name, with or without ".frac". */
static bool start_new_patch(struct loaded_file *loaded, const char *name)
{
    if (!name || file_exists(name) || patch_find_shipped(name) || fractint_is_named(name))
        return false;
    char *path = patch_file_name(name);
    if (!file_exists(path))
        loaded_file_new_patch(loaded, path);
    free(path);
    return loaded->patch;
}

/* A folder, or a Fractint file of several entries, opens in the browser over the built-in patch. */
static bool read_patch(struct workstation_options *startup, const char *name, const char *entry,
                       struct problems *problems)
{
    struct loaded_file *loaded = &startup->loaded;
    if (start_new_patch(loaded, name))
        return true;
    bool is_folder = name && file_is_folder(name) && !patch_find_shipped(name);
    if (!is_folder && !(name && fractint_is_named(name)))
        return loaded_file_read(loaded, name, problems);
    if (!is_folder && loaded_file_import(loaded, name, entry, problems))
        return true;
    startup->browse = name;
    return !problems->errors && loaded_file_read(loaded, NULL, problems);
}

static enum exit_status read_operands(const struct options *options,
                                      struct workstation_options *startup,
                                      struct problems *problems)
{
    const char *name = NULL, *entry = NULL, *song = NULL;
    for (size_t i = 0; i < options->operand_count; i++) {
        const char *word = options->operands[i];
        const char **role = song_is_midi_file(word)   ? &song
                            : !name                   ? &name
                            : fractint_is_named(name) ? &entry
                                                      : &song;
        if (*role)
            return cli_usage("'%s' is one too many: expected a patch, a song or both", word);
        if (strcmp(word, "-") == 0)
            return cli_usage("the workstation reads keys from standard input, not a patch");
        *role = word;
    }
    if (!read_patch(startup, name, entry, problems) ||
        (song && !(startup->loaded.song = song_open(song, problems))))
        return STATUS_FAILED;
    enum exit_status status = cli_edit_patch(options, startup->loaded.patch);
    cli_solo_song(options, startup->loaded.patch, startup->loaded.song);
    return status == STATUS_OK
               ? cli_check_outputs(options, startup->loaded.patch, startup->loaded.song)
               : status;
}

/* Once a large block has been freed, glibc takes the next from the heap, where they are resident
 * even if unused or freed. A fixed threshold keeps a long run as small as its start. */
static void map_large_blocks(void)
{
#ifdef __GLIBC__
    mallopt(M_MMAP_THRESHOLD, 128 * 1024);
#endif
}

static enum exit_status run(struct workstation_options *startup)
{
    struct workstation_exit outcome = {0};
    struct error error;
    signal(SIGPIPE, SIG_IGN);
    if (!workstation_run(startup, &outcome, &error))
        return cli_fail("%s", error.text);
    /* A line that has hung up or stalled would only keep us waiting. */
    if (outcome.recovery && outcome.terminal_responds)
        cli_say("unsaved work is kept in %s, and is offered at the next start", outcome.recovery);
    free(outcome.recovery);
    if (outcome.signal) {
        signal(outcome.signal, SIG_DFL);
        raise(outcome.signal);
    }
    return STATUS_OK;
}

enum exit_status command_workstation(const struct options *options)
{
    map_large_blocks();
    struct config *config;
    enum exit_status status = cli_open_config(options, &config);
    if (status != STATUS_OK)
        return status;
    struct problems problems = {0};
    struct workstation_options startup = {.config = config,
                                          .stream = options->stream,
                                          .timer = options->seconds,
                                          .format = options->format,
                                          .welcome = options->operand_count == 0,
                                          .warnings = &problems};
    status = options->stream && strcmp(options->stream, "-") == 0
                 ? cli_usage("the screen has standard output: stream to a FIFO or a file")
                 : read_operands(options, &startup, &problems);
    if (status == STATUS_OK) {
        keymap_check(config, &problems);
        status = run(&startup);
    } else {
        cli_report(&problems);
    }
    problems_free(&problems);
    loaded_file_free(&startup.loaded);
    shared_release(config);
    return status;
}
