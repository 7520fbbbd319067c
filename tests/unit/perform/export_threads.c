/* The threads of an export, as it succeeds, fails and is cancelled. It finds most under TSan. */
#include <stdlib.h>
#include <string.h>

#include "base/file.h"
#include "base/memory.h"
#include "perform/export/export.h"
#include "support/pieces.h"
#include "support/tap.h"

static bool cancel_once_begun(void *context, double done)
{
    (void)context;
    return done == 0;
}

static bool same_bytes(const char *path, const struct buffer *wanted)
{
    struct buffer bytes = {0};
    bool same = wanted->bytes && file_read(path, 10, "sound", &bytes, NULL) &&
                bytes.length == wanted->length &&
                memcmp(bytes.bytes, wanted->bytes, bytes.length) == 0;
    buffer_free(&bytes);
    return same;
}

int main(void)
{
    const struct piece *piece = PIECE_WITH("output.reverb=0.3", "output.noise=-40");
    char *mix = memory_text(tap_scratch_path("mix.flac"));
    char *lead = memory_text(tap_scratch_path("lead.ogg"));
    char *noise = memory_text(tap_scratch_path("noise.wav"));
    struct export_job job = {
        .piece = piece, .path = mix, .seconds = 10, .rate = 8000, .loop = true, .dither = true};
    struct buffer alone = {0};
    struct error error;
    ok(export_run(&job, NULL) && file_read(mix, 10, "sound", &alone, NULL), "a mix is written");
    job.stems[TRACK_LEAD] = lead;
    job.stems[STEM_NOISE] = noise;
    ok(export_run(&job, NULL) && same_bytes(mix, &alone), "it is the same beside stems");

    job.seconds = 36000;
    job.loop = false;
    job.stems[STEM_NOISE] = "/dev/full";
    ok(!export_run(&job, &error), "one file that fails stops them all");
    has_text(error.text, "/dev/full: no space", "with its own cause");
    job.stems[STEM_NOISE] = NULL;
    job.progress = cancel_once_begun;
    ok(!export_run(&job, &error) && strstr(error.text, "cancelled"), "so does cancelling");
    ok(same_bytes(mix, &alone) && tap_scratch_entries() == 3, "neither loses or leaves anything");

    job = (struct export_job){
        .piece = piece, .path = tap_scratch_path("notes.mid"), .seconds = 1, .rate = 8000};
    job.stems[STEM_NOISE] = "/dev/full";
    ok(!export_run(&job, NULL) && tap_scratch_entries() == 3,
       "a file that was finished before the failure goes too");

    buffer_free(&alone);
    free(mix);
    free(lead);
    free(noise);
    shared_release(piece);
    return tap_done();
}
