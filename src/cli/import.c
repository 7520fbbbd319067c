/* fractone import: lists the entries of a Fractint file, or prints one as a patch, or a song. */
#include <stdio.h>

#include "base/text.h"
#include "cli/cli.h"
#include "io/midi_files/song_read.h"
#include "patch/fractint/fractint.h"
#include "patch/patch_file.h"
#include "perform/song_import.h"

static enum exit_status list_entries(const struct fractint *file, bool json)
{
    struct buffer name = {0};
    for (size_t i = 0; i < fractint_count(file) && !ferror(stdout); i++) {
        buffer_cut(&name, 0);
        (json ? text_add_json : text_add_printable)(&name, fractint_name(file, i));
        printf(json ? "{\"name\": %s}\n" : "%s\n", buffer_text(&name));
    }
    buffer_free(&name);
    return STATUS_OK;
}

/* Takes over the patch, which may be NULL. */
static enum exit_status print_patch(const struct options *options, struct patch *patch)
{
    enum exit_status status = patch ? cli_edit_patch(options, patch) : STATUS_FAILED;
    struct buffer text = {0};
    if (status == STATUS_OK)
        patch_write(patch, &text);
    if (text.length > (size_t)PATCH_LIMIT_MIB << 20) {
        status = cli_fail("%s: as a patch it would be larger than the limit of %d MiB",
                          options->operands[0], PATCH_LIMIT_MIB);
    } else if (status == STATUS_OK) {
        cli_warn_if_unplayable(options, patch);
        fputs(buffer_text(&text), stdout);
    }
    buffer_free(&text);
    shared_release(patch);
    return status;
}

static enum exit_status print_song(const struct options *options)
{
    if (options->list || options->operand_count > 1)
        return cli_usage("%s is a song, which has no entries to name or list",
                         options->operands[0]);
    struct problems problems = {0};
    const struct song *song = song_open(options->operands[0], &problems);
    cli_report(&problems);
    if (!song)
        return STATUS_FAILED;
    struct patch *patch = patch_new();
    song_import(song, patch);
    song_import_programs(patch);
    shared_release(song);
    return print_patch(options, patch);
}

static enum exit_status print_entry(const struct options *options, const struct fractint *file)
{
    size_t index = 0;
    struct error error;
    if (options->operand_count > 1 && !fractint_find(file, options->operands[1], &index, &error))
        return cli_fail("%s (--list shows them all)", error.text);
    if (options->operand_count == 1 && fractint_count(file) > 1)
        cli_say("%s: importing '%s', the first of %zu entries (--list shows them all)",
                options->operands[0], fractint_name(file, 0), fractint_count(file));

    struct problems problems = {0};
    struct patch *patch = fractint_import(file, index, &problems);
    cli_report(&problems);
    return print_patch(options, patch);
}

enum exit_status command_import(const struct options *options)
{
    if (song_is_midi_file(options->operands[0]))
        return print_song(options);
    if (options->list && options->operand_count > 1)
        return cli_usage("import takes a name or --list, not both");

    struct problems problems = {0};
    struct fractint *file = fractint_open(options->operands[0], &problems);
    cli_report(&problems);
    if (!file)
        return STATUS_FAILED;
    enum exit_status status =
        options->list ? list_entries(file, options->json) : print_entry(options, file);
    fractint_free(file);
    return status;
}
