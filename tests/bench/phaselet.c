/* How near the phaselet comes to real violins and cellos, and what an edit of it costs. */
#include <glob.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include "base/scalar.h"
#include "io/audio_files/sample_read.h"
#include "support/patches.h"
#include "support/signal.h"
#include "support/tap.h"
#include "synth/instruments/instrument.h"

enum { RATE = 48000, HARMONICS = 20, TOP_HZ = 10000, FLOOR_DB = -60, DESIGNS = 200 };

/* Measures the harmonics in dB of their sum, over a second of the held note. Returns how many. */
static int measure(struct signal signal, int pitch, double levels[HARMONICS])
{
    struct signal held = signal_part(signal, 0.5, 1.5);
    double hz = pitch_to_hz(pitch), sum = 0;
    int count = min_int(HARMONICS, (int)(TOP_HZ / hz));
    for (int i = 0; i < count; i++)
        sum += levels[i] = signal_band_power(held, (i + 0.5) * hz, (i + 1.5) * hz);
    for (int i = 0; i < count; i++)
        levels[i] = fmax(gain_to_db(sqrt(levels[i] / sum)), FLOOR_DB);
    return count;
}

static double distance(const struct patch *patch, const char *path)
{
    int pitch = atoi(strrchr(path, '_') + 1);
    const struct sample *sample = sample_read(path, 2, NULL);
    if (!sample)
        return NAN;
    float *frames = (float *)sample->frames;
    struct signal ours = signal_play_note(patch, RATE, pitch, 90, 1.5, 1.5);
    double real[HARMONICS] = {0}, made[HARMONICS] = {0}, squares = 0;
    measure((struct signal){sample->rate, sample->count, frames, frames}, pitch, real);
    int count = measure(ours, pitch, made);
    for (int i = 0; i < count; i++)
        squares += (made[i] - real[i]) * (made[i] - real[i]);
    signal_free(&ours);
    shared_release(sample);
    return sqrt(squares / count);
}

/* Releases the patch. Each note has a seed of its own. */
static void compare(const char *name, struct patch *patch, const glob_t *notes)
{
    double sum = 0;
    for (size_t i = 0; i < notes->gl_pathc; i++) {
        patch->seed = i;
        sum += distance(patch, notes->gl_pathv[i]);
    }
    printf("%s: %.1f dB from the harmonics of %zu real notes (no target)\n", name,
           sum / notes->gl_pathc, notes->gl_pathc);
    shared_release(patch);
}

static void time_design(void)
{
    struct patch *patch = patch_new();
    clock_t start = clock();
    for (int i = 0; i < DESIGNS; i++)
        shared_release(phaselet_instrument.design(
            &(struct instrument_source){.patch = patch, .rate = RATE}, NULL));
    printf("preparing the phaselet after an edit: %.2f ms (target 1)\n",
           1000.0 * (clock() - start) / CLOCKS_PER_SEC / DESIGNS);
    shared_release(patch);
}

int main(void)
{
    time_design();
    const char *folder = tap_data_path("notes");
    char pattern[4096];
    glob_t notes;
    snprintf(pattern, sizeof pattern, "%s/*/{violin,cello}/*.flac", folder ? folder : "");
    if (!folder || glob(pattern, GLOB_BRACE, NULL, &notes) != 0) {
        puts("phaselet against real strings: not measured, the recordings are missing");
        return 0;
    }
    compare("default phaselet", PATCH_WITH("keys.instrument=phaselet"), &notes);
    compare("classic phaselet at depth 0.2",
            PATCH_WITH("keys.instrument=phaselet", "phaselet.depth=0.2", "phaselet.body=0",
                       "phaselet.phaselets=1", "phaselet.vibrato=0", "phaselet.jitter=0"),
            &notes);
    globfree(&notes);
    return 0;
}
