#include "compose/score/tuning.h"

#include <stdlib.h>

#include "base/file.h"
#include "base/memory.h"
#include "base/scalar.h"
#include "base/text.h"
#include "patch/scala/scala.h"

#define USUAL_A4 440.0

/* Pitches beyond these, about 1 Hz and 40 kHz, are silent. */
enum { LOWEST_PITCH = -36, HIGHEST_PITCH = 147, MIDDLE_KEY = 60, SEMITONES = 12 };

struct scala_files {
    struct scala_scale scale;
    struct scala_map map;
};

/* Reads the scale, or the map, if the patch names one. */
static bool read_file(struct scala_files *files, const struct patch *patch, bool is_map,
                      struct problems *problems)
{
    const char *name = is_map ? patch->tuning.kbm : patch->tuning.scl;
    const char *setting = is_map ? "tuning.kbm" : "tuning.scl";
    if (!*name)
        return true;
    if (text_ends_with(name, is_map ? ".scl" : ".kbm")) {
        patch_report(patch, problems, SEVERITY_ERROR, setting, 0, "%s belongs in %s", name,
                     is_map ? "tuning.scl" : "tuning.kbm");
        return false;
    }
    char *path = path_beside(patch->origin.path, name);
    struct buffer bytes = {0}, text = {0};
    struct error error;
    bool good = false;
    if (!file_read(path, TUNING_LIMIT_MIB, "Scala file", &bytes, &error))
        patch_report(patch, problems, SEVERITY_ERROR, setting, 0, "cannot read the tuning: %s",
                     error.text);
    else if (!text_decode(buffer_text(&bytes), bytes.length, &text, &error))
        problems_add(problems, SEVERITY_ERROR, path, 0, 0, "%s", error.text);
    else if (is_map)
        good = scala_parse_map(&files->map, buffer_text(&text), path, problems);
    else
        good = scala_parse_scale(&files->scale, buffer_text(&text), path, problems);
    buffer_free(&text);
    buffer_free(&bytes);
    free(path);
    return good;
}

/* Equal temperament, with each key the next degree and middle C where A4 puts it. */
static struct scala_files *usual_files(double a4)
{
    struct scala_files *files = memory_new(1, sizeof *files);
    for (; files->scale.count < SEMITONES; files->scale.count++)
        files->scale.cents[files->scale.count] = 100 * (files->scale.count + 1);
    files->map.last = MIDI_VALUES - 1;
    files->map.middle = files->map.reference = MIDDLE_KEY;
    files->map.hz = pitch_to_hz(MIDDLE_KEY) * a4 / USUAL_A4;
    return files;
}

static const struct tuning *tuning_of(const struct scala_files *files,
                                      const struct tuning_settings *settings)
{
    struct tuning *tuning = shared_new(sizeof *tuning, NULL);
    tuning->has_scale = *settings->scl || *settings->kbm;
    tuning->method = settings->midi;
    scala_pitches(&files->scale, &files->map, tuning->pitches);
    for (int key = 0; key < MIDI_VALUES; key++)
        if (tuning->pitches[key] < LOWEST_PITCH || tuning->pitches[key] > HIGHEST_PITCH)
            tuning->pitches[key] = NAN;
    return tuning;
}

bool tuning_load(const struct tuning **tuning, const struct patch *patch, struct problems *problems)
{
    const struct tuning_settings *settings = &patch->tuning;
    *tuning = NULL;
    if (settings->a4 == USUAL_A4 && !*settings->scl && !*settings->kbm)
        return true;
    if (settings->a4 != USUAL_A4 && *settings->kbm)
        patch_report(patch, problems, SEVERITY_WARNING, "tuning.a4", 0,
                     "a4 has no effect, since the keyboard map gives a frequency of its own");
    struct scala_files *files = usual_files(settings->a4);
    bool good = read_file(files, patch, false, problems);
    good &= read_file(files, patch, true, problems);
    if (good)
        *tuning = tuning_of(files, settings);
    free(files);
    return good;
}
