/* The inputs kept in tests/fuzz, whole and cut short at many places. */
#include <glob.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/file.h"
#include "base/memory.h"
#include "support/fuzz.h"
#include "support/tap.h"

enum { CUTS = 24 };

static bool survives(bool (*reader)(const char *, size_t, bool), const struct buffer *input)
{
    bool kept = true;
    for (size_t cut = 0; cut <= CUTS; cut++) {
        /* An exact copy, so that a sanitizer sees a read past the end. */
        size_t length = input->length * cut / CUTS;
        char *bytes = memcpy(memory_new(length, 1), buffer_text(input), length);
        kept &= reader(bytes, length, true);
        free(bytes);
    }
    return kept;
}

static void replay(const char *pattern, bool (*reader)(const char *, size_t, bool))
{
    glob_t found;
    ok(glob(pattern, 0, NULL, &found) == 0, "there are inputs in %s", pattern);
    for (size_t i = 0; i < found.gl_pathc; i++) {
        struct buffer input = {0};
        ok(file_read(found.gl_pathv[i], 1, "test", &input, NULL) && survives(reader, &input), "%s",
           found.gl_pathv[i]);
        buffer_free(&input);
    }
    globfree(&found);
}

int main(void)
{
    replay("tests/fuzz/patch/*", fuzz_patch);
    replay("tests/fuzz/config/*", fuzz_config);
    replay("tests/fuzz/fractint/*", fuzz_fractint);
    replay("tests/fuzz/song/*", fuzz_song);
    replay("tests/fuzz/scala/*", fuzz_scala);
    return tap_done();
}
