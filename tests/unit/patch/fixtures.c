/* A setting that no fixture uses could change its meaning unnoticed. */
#include <glob.h>
#include <stdlib.h>

#include "base/memory.h"
#include "patch/patch_file.h"
#include "support/tap.h"

int main(void)
{
    glob_t found;
    glob("tests/fixtures/format-*/*.frac", 0, NULL, &found);
    struct patch *defaults = patch_new();
    bool *used = memory_new(patch_schema.count, sizeof *used);
    for (size_t file = 0; file < found.gl_pathc; file++) {
        struct patch *patch = patch_open(found.gl_pathv[file], NULL);
        for (size_t i = 0; i < patch_schema.count; i++)
            used[i] |= patch && !setting_equal(&patch_schema.settings[i], patch, defaults);
        shared_release(patch);
    }
    struct buffer unused = {0};
    for (size_t i = 0; i < patch_schema.count; i++)
        if (!used[i] && patch_schema.settings[i].since > 1)
            buffer_printf(&unused, "%s.%s ", patch_schema.settings[i].section,
                          patch_schema.settings[i].key);
    is_text(buffer_text(&unused), "", "every setting since format 1 is in a fixture");
    buffer_free(&unused);
    free(used);
    shared_release(defaults);
    globfree(&found);
    return tap_done();
}
