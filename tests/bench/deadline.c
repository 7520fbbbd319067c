/* The synth as an audio callback of 128 frames: its worst load, its tails and its start-up. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include "base/memory.h"
#include "support/patches.h"
#include "support/pieces.h"
#include "support/signal.h"
#include "synth/bank/oscillators.h"
#include "synth/voices.h"

enum { RATE = 48000, FRAMES = 128, CALLBACKS = 3000, CALLBACKS_A_BURST = 200, CRASH = 49 };
enum { BLOCKS = FRAMES / SYNTH_BLOCK, RUNS = 5 };

/* Of this thread, so that other programs on the machine do not count. */
static double processor_seconds(void)
{
    struct timespec now;
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

static int compare(const void *a, const void *b)
{
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

/* Over all 88 keys, with the grand's pedal down; on the kit all are crashes, which cost most. Each
 * burst has its own parts, so its notes steal and do not restrike. */
static void strike_all_voices(struct synth *synth, int burst, const struct patch *patch)
{
    enum instrument instrument = patch->tracks[TRACK_KEYS].instrument;
    bool is_kit = instrument == INSTRUMENT_KIT;
    bool is_grand = instrument == INSTRUMENT_PIANO && patch->piano.model == PIANO_GRAND;
    for (int i = 0; i < VOICES_MAX; i++) {
        struct event event =
            signal_note_on(synth_frame(synth) + i / 4, is_kit ? CRASH : 21 + i % 88, 80);
        event.part = i / 88 + burst % 5 * 3;
        synth_send(synth, &event);
        if (is_grand && i % 88 == 0) {
            struct event pedal = signal_control(event.frame, CONTROL_PEDAL, 1);
            pedal.part = event.part;
            synth_send(synth, &pedal);
        }
    }
}

/* The part of the deadline that each callback took. The bursts fall in its blocks by turns. */
static void run_callbacks(const struct patch *patch, int callbacks_a_burst, double *loads)
{
    const struct synth_design *sound = synth_design_new(synth_settings_of(patch, NULL), RATE, NULL);
    struct synth *synth = synth_new(sound);
    synth_warm_up(synth);
    for (int i = 0; i < CALLBACKS; i++) {
        double began = processor_seconds();
        int burst = i / callbacks_a_burst;
        for (int block = 0; block < BLOCKS; block++) {
            float out[2 * SYNTH_BLOCK];
            if (i % callbacks_a_burst == 0 && block == burst % BLOCKS)
                strike_all_voices(synth, burst, patch);
            synth_render(synth, out);
        }
        synth_take_meter(synth);
        loads[i] = (processor_seconds() - began) * RATE / FRAMES;
    }
    synth_free(synth);
    shared_release(sound);
}

static double percentile(double *loads, size_t count, double part)
{
    qsort(loads, count, sizeof *loads, compare);
    return 100 * loads[(size_t)(part * (double)count)];
}

/* Even a thread's own time holds what a hypervisor or an interrupt took. Each run does the same
 * work, so the least of a callback's times is nearer to its cost. Returns its 99.9th
 * percentile. */
static double report_load(const char *setting, size_t set)
{
    oscillators_use_instruction_set(set);
    struct patch *patch = PATCH_WITH(setting, "keys.level=-24");
    double loads[CALLBACKS], least[CALLBACKS];
    for (int run = 0; run < RUNS; run++) {
        run_callbacks(patch, CALLBACKS_A_BURST, loads);
        for (size_t i = 0; i < CALLBACKS; i++)
            least[i] = run == 0 || loads[i] < least[i] ? loads[i] : least[i];
    }
    printf("%-8s %-25s median %4.1f%%, 99.9th percentile %4.1f%%, or %4.1f%% by the least of %d "
           "runs\n",
           oscillators_instruction_set(set), setting, percentile(loads, CALLBACKS, 0.5),
           percentile(loads, CALLBACKS, 0.999), percentile(least, CALLBACKS, 0.999), RUNS);
    shared_release(patch);
    return percentile(least, CALLBACKS, 0.999);
}

/* Returns the dearest. */
static const char *report_loads(const char *const *settings, size_t count, size_t set)
{
    const char *dearest = settings[0];
    double most = 0;
    for (size_t i = 0; i < count; i++) {
        double load = report_load(settings[i], set);
        dearest = load > most ? settings[i] : dearest;
        most = fmax(most, load);
    }
    printf("%-8s the dearest is %s: %.1f%% (target under 30%%)\n", oscillators_instruction_set(set),
           dearest, most);
    return dearest;
}

/* The first partial rings on, and so does the last, which keeps those between them running while
 * they fall through the denormal numbers, 3 to 4 s in. */
static void report_tails(void)
{
    enum { SECOND = RATE / FRAMES };
    struct patch *patch = PATCH_WITH("piano.model=matrix", "piano.partials=5", "keys.level=-24",
                                     "piano.decay=0 25 25 25 0");
    double loads[CALLBACKS], worst = 0;
    run_callbacks(patch, CALLBACKS, loads);
    double first = percentile(loads, SECOND, 0.5);
    for (int at = SECOND; at + SECOND / 4 <= CALLBACKS; at += SECOND / 4) {
        double later = percentile(loads + at, SECOND / 4, 0.5);
        worst = later > worst ? later : worst;
    }
    printf("the slowest stretch of a tail costs %.2f times its start (target about 1)\n",
           worst / first);
    shared_release(patch);
}

static void report_design(const char *setting)
{
    struct patch *patch = PATCH_WITH(setting);
    double began = processor_seconds();
    const struct synth_design *first = synth_design_new(synth_settings_of(patch, NULL), RATE, NULL);
    double middle = processor_seconds();
    const struct synth_design *next = synth_design_new(synth_settings_of(patch, NULL), RATE, first);
    printf("%s takes %.1f ms at start-up and %.2f ms after an edit\n", setting,
           1e3 * (middle - began), 1e3 * (processor_seconds() - middle));
    shared_release(next);
    shared_release(first);
    shared_release(patch);
}

/* The edit is of a setting that every scene's instruments take from the patch. */
static double edit_seconds(struct patch *patch)
{
    enum { EDITS = 20 };
    const struct synth_design *design = NULL;
    double total = 0;
    for (int edit = 0; edit <= EDITS; edit++) {
        patch->phaselet.depth += 0.01;
        const struct piece *piece = piece_of(patch_copy(patch));
        double began = processor_seconds();
        const struct synth_design *next =
            synth_design_new(piece_synth_settings(piece), RATE, design);
        total += design ? processor_seconds() - began : 0;
        shared_release(design);
        shared_release(piece);
        design = next;
    }
    shared_release(design);
    return total / EDITS;
}

static void set_in_every_scene(struct patch *patch, const char *name)
{
    for (int scene = 0; scene < SCENE_COUNT; scene++) {
        char assignment[64];
        snprintf(assignment, sizeof assignment, "%c:%s=%d", 'A' + scene, name, scene);
        patch_set(patch, assignment, NULL);
    }
}

static void report_scenes(void)
{
    struct patch *patch = PATCH_WITH("counter.instrument=phaselet", "lead.instrument=violin");
    double none = edit_seconds(patch);
    set_in_every_scene(patch, "lead.level");
    double alike = edit_seconds(patch);
    set_in_every_scene(patch, "phaselet.vibrato");
    printf("against a design of %.2f ms with no scenes, 26 that share their instruments cost %.1f "
           "times as much, and 26 that do not %.1f times\n",
           1e3 * none, alike / none, edit_seconds(patch) / none);
    shared_release(patch);
}

/* Arguments such as keys.instrument=harp time only those, on the base kernel. */
int main(int count, char **arguments)
{
    static const char *const settings[] = {
        "piano.model=grand",       "piano.model=matrix",         "keys.instrument=phaselet",
        "keys.instrument=micro",   "keys.instrument=kit",        "keys.instrument=violin",
        "keys.instrument=cello",   "keys.instrument=flute",      "keys.instrument=clarinet",
        "keys.instrument=trumpet", "keys.instrument=guitar",     "keys.instrument=harp",
        "keys.instrument=marimba", "keys.instrument=vibraphone", "keys.instrument=xylophone"};
    size_t base = 0;
    while (oscillators_instruction_set(base + 1))
        base++;
    if (count > 1) {
        report_loads((const char *const *)arguments + 1, (size_t)count - 1, base);
        return 0;
    }
    report_design("piano.model=grand");
    report_design("keys.instrument=gm");
    report_scenes();
    printf("%d voices, all stolen at once every half second, against the deadline of %d frames:\n",
           VOICES_MAX, FRAMES);
    const char *dearest = report_loads(settings, COUNT_OF(settings), base);
    for (size_t set = 1; set < base; set++)
        report_load(dearest, set);
    if (base > 0)
        report_loads(settings, COUNT_OF(settings), 0);
    report_tails();
    return 0;
}
