/* Writing, finding and locking recovery files. */
#include <stdlib.h>
#include <string.h>

#include "base/file.h"
#include "base/memory.h"
#include "support/tap.h"
#include "tui/document/recovery_file.h"

static struct recovery_file keep(const char *path, uint64_t seed)
{
    struct recovery_file file = {
        .name = memory_text("n"), .path = memory_text(path), .file_digest = 0xABC, .position = 7};
    struct patch *patch = patch_new();
    patch->seed = seed;
    recovery_file_write(&file, patch, NULL);
    recovery_file_write(&file, patch, NULL);
    shared_release(patch);
    return file;
}

static void test_recovery_files(void)
{
    const char *odd = "/a\nformat = 9 # \377\033.frac";
    setenv("XDG_STATE_HOME", tap_scratch_path("state"), 1);
    struct recovery_file first = keep(odd, 5), second = keep("", 6), found = {0};
    ok(!recovery_file_find(&found, ""), "the files of running programs are not offered");
    recovery_file_close(&first);
    recovery_file_close(&second);
    ok(recovery_file_find(&found, odd) && found.file_digest == 0xABC, "those left behind are");
    is_int(found.position, 7, "with their position");
    struct patch *patch = recovery_file_read(&found, NULL);
    ok(patch->seed == 5 && strcmp(patch->origin.path, odd) == 0,
       "first that of the file at hand, whatever its name");
    ok(!*patch->origin.source || *patch->origin.source != '#', "without the comments on top");
    shared_release(patch);
    ok(recovery_file_find(&second, odd) && !*second.path,
       "one that is on offer is not offered twice");
    recovery_file_remove(&second);
    recovery_file_remove(&found);
    ok(!recovery_file_find(&found, ""), "removed ones are gone");
}

static void test_released_file(void)
{
    const char *text = "# unsaved work on: old\n# its file: \n# which held: 0\n[patch]\nseed = 3\n";
    file_write(tap_scratch_path("state/fractone/recovery-1.frac"), text, strlen(text), NULL);
    struct recovery_file found = {0};
    struct patch *patch = recovery_file_find(&found, "") ? recovery_file_read(&found, NULL) : NULL;
    ok(patch && patch->seed == 3 && found.position == 0, "one with no position is read too");
    shared_release(patch);
    recovery_file_remove(&found);
}

int main(void)
{
    test_recovery_files();
    test_released_file();
    return tap_done();
}
