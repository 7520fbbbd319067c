/* fractone new: prints a commented patch, with the defaults or random settings. */
#include "cli/cli.h"

#include <stdio.h>

#include "compose/randomize.h"
#include "patch/patch_file.h"

static bool is_given(const struct options *options, const char *assignment)
{
    for (size_t i = 0; i < options->set_count; i++)
        if (patch_sets_the_same(options->sets[i], assignment))
            return true;
    return false;
}

enum exit_status command_new(const struct options *options)
{
    struct patch *patch = patch_new();
    enum exit_status status = cli_edit_patch(options, patch);
    if (status == STATUS_OK && (options->random || options->styled)) {
        /* The options were applied once to set the seed. Applying them again lets them override the
         * random settings. */
        if (options->styled)
            style_draw(patch, options->style, is_given(options, "patch.root="),
                       is_given(options, "patch.tempo="));
        else
            randomize_patch(patch);
        status = cli_edit_patch(options, patch);
    }
    if (status == STATUS_OK) {
        cli_warn_if_unplayable(options, patch);
        struct buffer text = {0};
        patch_write_commented(patch, &text);
        fputs(buffer_text(&text), stdout);
        buffer_free(&text);
    }
    shared_release(patch);
    return status;
}
