/* What each part of the output chain costs, and how deep the notch stays under the ceiling. */
#include <stdio.h>
#include <time.h>

#include "base/memory.h"
#include "base/random.h"
#include "base/scalar.h"
#include "patch/patch_file.h"
#include "support/patches.h"
#include "support/signal.h"
#include "synth/output/output.h"

enum { RATE = 48000, SECONDS = 20, KEYS = 160 };

static void time_chain(const char *assignment)
{
    struct patch *patch = PATCH_WITH(assignment);
    const struct output_design *design = output_design_new(patch, RATE);
    struct output *output = output_new(design);
    output_send(output, &(struct event){.kind = EVENT_NOISE, .noise = true}, 0);
    struct stereo tone;
    float out[2 * SYNTH_BLOCK];
    for (int i = 0; i < SYNTH_BLOCK; i++)
        tone.side[LEFT][i] = tone.side[RIGHT][i] = (float)(0.1 * sin(TAU * i / SYNTH_BLOCK));
    clock_t start = clock();
    for (int block = 0; block < SECONDS * RATE / SYNTH_BLOCK; block++) {
        struct stereo copy = tone;
        output_render(output, &copy, &copy, out);
    }
    printf("%d s with %-20s %5.1f ms\n", SECONDS, assignment,
           1000.0 * (clock() - start) / CLOCKS_PER_SEC);
    output_free(output);
    shared_release(design);
    shared_release(patch);
}

static struct signal play_piano(const struct patch *patch)
{
    static struct event events[2 * KEYS];
    struct random random = random_start(1, "keys");
    for (int i = 0; i < KEYS; i++) {
        int pitch = 40 + (int)random_below(&random, 60), length = SECONDS * RATE / KEYS;
        events[2 * i] = signal_note_on(i * length, pitch, 60 + (int)random_below(&random, 60));
        events[2 * i + 1] = signal_note_off((i + 1) * length, pitch);
    }
    return signal_play(patch, NULL, RATE, events, COUNT_OF(events), SECONDS);
}

/* The depth is relative to the same music with no notch, each scaled by its own power below the
 * notch. */
static void measure_notch(double hz, double width, double level)
{
    struct patch *patch = PATCH_WITH("output.reverb=0.4");
    patch->output.level = level;
    patch->output.notch.octaves = width;
    double share[2], half = exp2(width / 3), peak = 0;
    for (int notched = 0; notched < 2; notched++) {
        patch->output.notch.hz = notched * hz;
        struct signal signal = play_piano(patch);
        share[notched] =
            signal_band_power(signal, hz / half, hz * half) / signal_band_power(signal, 20, hz / 2);
        peak = signal_peak(signal);
        signal_free(&signal);
    }
    printf(
        "notch at %4g Hz, %4g octaves, piano at %+3g dB (peak %5.1f): %.0f dB deep (target: 40)\n",
        hz, width, level, gain_to_db(peak), 10 * log10(share[0] / share[1]));
    shared_release(patch);
}

int main(void)
{
    static const char *const parts[] = {"output.level=0",   "output.level=-6",
                                        "output.level=30",  "output.reverb=0.4",
                                        "output.noise=-40", "output.notch=6000"};
    for (size_t i = 0; i < COUNT_OF(parts); i++)
        time_chain(parts[i]);
    for (int level = 0; level <= 30; level += 15) {
        measure_notch(1000, 0.25, level);
        measure_notch(6000, 1, level);
    }
    return 0;
}
