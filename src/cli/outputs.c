#include "cli/outputs.h"

#include <stdlib.h>

#include "patch/config.h"

struct file_guard cli_guard_inputs(const struct options *options, const struct patch *patch,
                                   const struct song *song)
{
    struct file_guard guard = {0};
    char *usual = config_default_path();
    file_guard_keep(&guard, options->config, "the config");
    file_guard_keep(&guard, usual, "the config");
    free(usual);
    piece_guard_inputs(patch, song, &guard);
    return guard;
}

static enum exit_status check_and_free(struct file_guard *guard, const char *stream)
{
    struct error error;
    bool good = file_guard_check(guard, "-", &error) &&
                (!stream || file_guard_check(guard, stream, &error));
    file_guard_free(guard);
    return good ? STATUS_OK : cli_usage("%s", error.text);
}

enum exit_status cli_check_redirection(const struct options *options, size_t files)
{
    struct file_guard guard = {0};
    file_guard_keep(&guard, options->config, "the config");
    for (size_t i = 0; i < files; i++)
        file_guard_keep(&guard, options->operands[i], "a file that is being read");
    return check_and_free(&guard, NULL);
}

enum exit_status cli_check_outputs(const struct options *options, const struct patch *patch,
                                   const struct song *song)
{
    struct file_guard guard = cli_guard_inputs(options, patch, song);
    return check_and_free(&guard, options->stream);
}

void cli_warn_of_dither(const struct options *options, const char *path)
{
    if (options->dither && !export_can_dither(path, options->format))
        cli_say("warning: --dither does nothing here: it is for 16-bit WAV, AIFF and FLAC");
}
