/* The output chain: level, limiter, notch, noise, reverb, fades and the test tone. */
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/random.h"
#include "base/scalar.h"
#include "support/patches.h"
#include "support/signal.h"
#include "support/tap.h"
#include "synth/output/output.h"

enum { RATE = 48000 };

static const struct event NOISE_ON = {.kind = EVENT_NOISE, .noise = true};

/* output_for() and edit() release the patch. */
static struct output *output_for(struct patch *patch, int rate)
{
    const struct output_design *design = output_design_new(patch, rate);
    struct output *output = output_new(design);
    shared_release(design);
    shared_release(patch);
    return output;
}

static void edit(struct output *output, struct patch *patch)
{
    const struct output_design *design = output_design_new(patch, RATE);
    output_set_design(output, design);
    shared_release(design);
    shared_release(patch);
}

static struct signal silence(int rate, double seconds)
{
    return signal_new(rate, (size_t)(seconds * rate / SYNTH_BLOCK) * SYNTH_BLOCK);
}

static struct signal sine(double hz, double amplitude, double seconds)
{
    struct signal signal = silence(RATE, seconds);
    for (size_t i = 0; i < signal.count; i++)
        signal.left[i] = signal.right[i] = (float)(amplitude * sin(TAU * hz * i / RATE));
    return signal;
}

static struct signal white(int rate, double peak, double seconds)
{
    struct signal signal = silence(rate, seconds);
    struct random random = random_start(1, "test");
    for (size_t i = 0; i < signal.count; i++) {
        signal.left[i] = (float)random_between(&random, -peak, peak);
        signal.right[i] = (float)random_between(&random, -peak, peak);
    }
    return signal;
}

/* In place, and so OUTPUT_DELAY frames late. Returns the ceiling's lowest gain. */
static float process(struct output *output, struct signal signal)
{
    float lowest = 1, out[2 * SYNTH_BLOCK];
    for (size_t at = 0; at + SYNTH_BLOCK <= signal.count; at += SYNTH_BLOCK) {
        struct stereo block;
        memcpy(block.side[LEFT], signal.left + at, sizeof block.side[LEFT]);
        memcpy(block.side[RIGHT], signal.right + at, sizeof block.side[RIGHT]);
        lowest = fminf(lowest, output_render(output, &block, &block, out));
        for (size_t i = 0; i < SYNTH_BLOCK; i++) {
            signal.left[at + i] = out[2 * i];
            signal.right[at + i] = out[2 * i + 1];
        }
    }
    return lowest;
}

static struct signal through(struct patch *patch, struct signal signal)
{
    struct output *output = output_for(patch, signal.rate);
    output_send(output, &NOISE_ON, 0);
    process(output, signal);
    output_free(output);
    return signal;
}

static double band_db(struct signal signal, double low, double high)
{
    return 10 * log10(signal_band_power(signal, low, high));
}

static double density_db(struct signal signal, double low, double high)
{
    return band_db(signal, low, high) - 10 * log10(high - low);
}

static void test_transparency(void)
{
    double peak = db_to_gain(-1.001);
    struct signal in = white(RATE, peak, 0.2), out = through(patch_new(), white(RATE, peak, 0.2));
    size_t bytes = (in.count - OUTPUT_DELAY) * sizeof(float);
    ok(!memcmp(in.left, out.left + OUTPUT_DELAY, bytes) &&
           !memcmp(in.right, out.right + OUTPUT_DELAY, bytes),
       "below the ceiling no bit changes");
    signal_free(&in);
    signal_free(&out);

    out = through(PATCH_WITH("output.level=-6", "output.balance=0.5"), sine(1000, 0.5, 0.1));
    is_near(signal_peak(signal_right(out)), 0.5 * db_to_gain(-6), 1e-6, "level");
    is_near(signal_peak(out), 0.25 * db_to_gain(-6), 1e-6, "balance turns the far side down");
    signal_free(&out);
}

static void test_ceiling(void)
{
    struct signal signal = sine(110, 4, 4);
    for (size_t i = RATE; i < signal.count; i++)
        signal.left[i] = signal.right[i] = 0.25F;
    through(PATCH_WITH("output.ceiling=-6"), signal);
    struct signal held = signal_part(signal, 0.5, 1);
    is_between(gain_to_db(signal_peak(signal)), -6.1, -6, "a loud note stops at the ceiling");
    ok(signal_amplitude(held, 330) < 1e-3 * signal_amplitude(held, 110), "without distortion");
    ok(signal.left[signal.count - 1] == 0.25F, "and the gain comes back to exactly 1");
    signal_free(&signal);

    signal = through(PATCH_WITH("output.ceiling=-20"), sine(100, 0.09999, 0.1));
    is_between(round(signal_peak(signal) * 32768), 3270, 3276, "16 bits do not round over it");
    signal_free(&signal);

    static const float faults[] = {NAN, INFINITY, -INFINITY, 3e38F, -1e9F, 50, 1.01F, 0.9F, 1e-42F};
    for (int busy = 0; busy < 2; busy++) {
        struct random random = random_start(2, "faults");
        signal = white(8000, 0.5, 60);
        for (size_t i = 0; i < signal.count; i += 1 + random_below(&random, 4000))
            signal.left[i] = faults[random_below(&random, COUNT_OF(faults))];
        through(busy ? PATCH_WITH("output.reverb=1", "output.notch=50", "output.noise=-1",
                                  "output.level=48")
                     : patch_new(),
                signal);
        is_between(signal_peak(signal), 0.5, db_to_gain(-1), "no fault passes with effects %s",
                   busy ? "on" : "off");
        signal_free(&signal);
    }

    struct random random = random_start(3, "bursts");
    signal = white(8000, 1, 60);
    for (size_t i = 0; i < signal.count;) {
        float gain = (float)db_to_gain(random_between(&random, -12, 6));
        for (size_t end = min_size(signal.count, i + random_below(&random, 900)); i < end; i++)
            signal.left[i] *= gain * signal.right[i] * signal.right[i];
    }
    double highest = signal_peak(through(PATCH_WITH("output.ceiling=-12"), signal));
    is_between(gain_to_db(highest), -12.1, -12, "nor does a peak that comes as the gain rises");
    signal_free(&signal);
}

/* The gain in dB at one frequency, from an impulse response. */
static double response_db(struct signal impulse, double hz)
{
    double real = 0, imaginary = 0;
    for (size_t i = 0; i < impulse.count && i < 40000; i++) {
        real += impulse.left[i] * cos(TAU * hz * i / impulse.rate);
        imaginary += impulse.left[i] * sin(TAU * hz * i / impulse.rate);
    }
    return gain_to_db(hypot(real, imaginary) / 0.5);
}

static struct signal impulse(int rate, double seconds)
{
    struct signal signal = silence(rate, seconds);
    signal.left[0] = signal.right[0] = 0.5F;
    return signal;
}

static void test_notch_shape(int rate, double hz, double width)
{
    struct patch *patch = patch_new();
    patch->output.notch.hz = hz;
    patch->output.notch.octaves = width;
    struct signal signal = through(patch, impulse(rate, 0.02 + 300 / hz / width));
    double floor_db = -200, beside = fabs(response_db(signal, hz / 2));
    for (int step = -10; step <= 10; step++)
        floor_db =
            fmax(floor_db, response_db(signal, fmin(hz * exp2(width * step / 30), 0.5 * rate)));
    if (2 * hz < rate / 2.0)
        beside = fmax(beside, fabs(response_db(signal, 2 * hz)));
    is_between(floor_db, -200, -55, "notch of %g octaves at %g Hz of %d: deep", width, hz, rate);
    is_between(beside, 0, 0.1, "and flat an octave away");
    signal_free(&signal);
}

static void test_listener_notch(void)
{
    struct notch_settings listener = {8000, 0.5, EAR_BOTH};
    struct signal heard[3];
    for (int i = 0; i < 3; i++) {
        struct patch *patch = patch_new();
        patch->output.notch = i == 2 ? listener : (struct notch_settings){1000 * i, 1, EAR_BOTH};
        const struct output_design *design = output_design_of_scene(patch, 0, 0, listener, RATE);
        struct output *output = output_new(design);
        process(output, heard[i] = impulse(RATE, 0.4));
        output_free(output);
        shared_release(design);
        shared_release(patch);
    }
    is_between(response_db(heard[0], 8000), -200, -55, "the listener's notch is cut out");
    is_between(fmax(response_db(heard[1], 8000), response_db(heard[1], 1000)), -200, -55,
               "and the patch's beside it");
    is_between(response_db(heard[2], 8000 * exp2(0.25)), -4, -2,
               "the same notch in both is cut once: half power at its edge");
    for (int i = 0; i < 3; i++)
        signal_free(&heard[i]);
}

static double notch_depth(struct signal signal, double hz, double width)
{
    double half = exp2(width / 3);
    return density_db(signal, hz * 2, hz * 2.2) - density_db(signal, hz / half, hz * half);
}

static void test_notch(void)
{
    test_notch_shape(48000, 6000, 1);
    test_notch_shape(48000, 4000, 0.25);
    test_notch_shape(44100, 16000, 1);
    test_notch_shape(44100, 20000, 0.5);
    test_notch_shape(8000, 50, 0.5);
    test_notch_shape(192000, 1000, 1);

    struct signal signal = through(PATCH_WITH("output.notch=4000", "output.notch_width=0.25",
                                              "output.reverb=0.5", "output.noise=-20"),
                                   white(RATE, 4, 2));
    is_between(notch_depth(signal, 4000, 0.25), 40, 200,
               "noise, reverb and a working ceiling do not refill it");
    signal_free(&signal);

    signal = through(PATCH_WITH("output.notch=4000", "output.noise=-12"), silence(RATE, 4));
    struct signal whole = through(PATCH_WITH("output.noise=-12"), silence(RATE, 4));
    is_near(band_db(signal, 1800, 2000), band_db(whole, 1800, 2000), 1,
            "under a working ceiling it leaves the octave below as loud");
    is_between(notch_depth(signal, 4000, 1), 40, 200, "and is still deep");
    signal_free(&whole);
    signal_free(&signal);

    signal =
        through(PATCH_WITH("output.notch=4000", "output.notch_ear=right"), white(RATE, 0.1, 1));
    is_near(notch_depth(signal, 4000, 1), 0, 1, "one ear is left alone");
    is_between(notch_depth(signal_right(signal), 4000, 1), 55, 200, "while the other is notched");
    signal_free(&signal);

    signal = through(PATCH_WITH("output.notch=16000"), impulse(8000, 0.1));
    is_near(response_db(signal, 3000), 0, 1e-6, "a notch above the rate's reach cuts nothing");
    signal_free(&signal);
}

static void test_noise(int rate)
{
    struct signal signal = through(PATCH_WITH("output.noise=-30"), silence(rate, 600000.0 / rate));
    /* Pink noise has the same power in each octave, and 20 Hz to 20 kHz is 9.97 of them. */
    double octave_db = -30 - 10 * log10(log2(1000)), worst = 0, product = 0;
    for (int low = 125; 2 * low <= min_int(rate / 2, 16000); low *= 2)
        worst = fmax(worst, fabs(band_db(signal, low, 2 * low) - octave_db));
    is_between(worst, 0, 0.8, "the noise is pink and at its level at %d Hz", rate);
    for (size_t i = 0; i < signal.count; i++)
        product += signal.left[i] * signal.right[i] / signal.count;
    is_near(product / pow(signal_rms(signal), 2), 0, 0.1, "and differs between the ears");
    signal_free(&signal);
}

static void test_reverb(int rate)
{
    struct output *output = output_for(PATCH_WITH("output.reverb=1", "output.reverb_time=1"), rate);
    struct signal signal = impulse(rate, 3);
    process(output, signal_part(signal, 0, 0.512));
    ok(!output_is_silent(output), "reverb at %d Hz: a tail is not silence", rate);
    process(output, signal_part(signal, 0.512, 3));
    double fall = band_db(signal_part(signal, 0.1, 0.5), 100, 500) -
                  band_db(signal_part(signal, 0.6, 1), 100, 500);
    is_near(fall, 30, 3, "it falls by 60 dB in its time");
    is_near(band_db(signal_part(signal, 0.1, 0.5), 200, 3000),
            band_db(signal_right(signal_part(signal, 0.1, 0.5)), 200, 3000), 1.5, "in both ears");
    ok(output_is_silent(output) && signal_peak(signal_part(signal, 2.6, 3)) == 0,
       "and ends in exact silence");
    output_free(output);
    signal_free(&signal);
}

static void test_panic(void)
{
    struct output *output = output_for(PATCH_WITH("output.reverb=1", "output.noise=-20"), RATE);
    struct signal signal = white(RATE, 0.3, 0.2), after = silence(RATE, 0.2);
    output_send(output, &NOISE_ON, 0);
    process(output, signal);
    output_send(output, &(struct event){.kind = EVENT_PANIC}, 0);
    process(output, after);
    ok(signal_peak(signal_part(after, 0.006, 0.2)) == 0 && output_is_silent(output),
       "panic ends the tail and the noise within milliseconds");
    output_free(output);
    signal_free(&signal);
    signal_free(&after);
}

static void test_fade(void)
{
    struct output *output = output_for(patch_new(), RATE);
    struct signal signal = silence(RATE, 0.2);
    for (size_t i = 0; i < signal.count; i++)
        signal.left[i] = 0.5F;
    output_send(output, &(struct event){.kind = EVENT_FADE, .fade = {-1, 0, 0.1}}, 10);
    process(output, signal);
    const float *fade = signal.left + OUTPUT_DELAY + 10;
    ok(fade[0] == 0.5F && fade[10] < 0.5F, "a fade starts on its frame");
    is_near(fade[RATE / 20], 0.25, 1e-6, "is half way at half time");
    ok(fade[RATE / 10 - 1] > 0 && fade[RATE / 10] == 0, "and ends on its frame");
    output_free(output);
    signal_free(&signal);
}

static void test_tone(void)
{
    struct output *output = output_for(PATCH_WITH("output.notch=4000"), RATE);
    struct signal signal = silence(RATE, 0.4);
    output_send(output, &(struct event){.kind = EVENT_FADE, .fade = {0, 0, 0}}, 0);
    output_send(output, &(struct event){.kind = EVENT_TONE, .tone = {4000, -40, EAR_LEFT}}, 0);
    process(output, signal_part(signal, 0, 0.2));
    output_send(output, &(struct event){.kind = EVENT_TONE}, 0);
    process(output, signal_part(signal, 0.2, 0.4));
    is_near(signal_amplitude(signal_part(signal, 0.1, 0.2), 4000), 0.01, 1e-4,
            "the test tone passes the notch and the fade");
    ok(signal_peak(signal_right(signal)) == 0, "in its own ear");
    ok(output_is_silent(output), "and ends");
    output_free(output);
    signal_free(&signal);
}

static void test_click(bool is_downbeat, double hz)
{
    struct output *output = output_for(patch_new(), RATE);
    struct signal signal = silence(RATE, 0.2);
    output_send(output, &(struct event){.kind = EVENT_FADE, .fade = {0, 0, 0}}, 0);
    output_send(output, &(struct event){.kind = EVENT_CLICK, .is_downbeat = is_downbeat}, 0);
    ok(!output_is_silent(output), "a click keeps the output awake");
    process(output, signal);
    struct signal click = signal_part(signal, 0, 0.04);
    is_between(signal_peak(click), 0.15, 0.25, "passes the fade");
    ok(signal_amplitude(click, hz) > 10 * signal_amplitude(click, 1.5 * hz), "is at %g Hz", hz);
    ok(signal_peak(signal_part(signal, 0.05, 0.2)) == 0 && output_is_silent(output), "and ends");
    output_free(output);
    signal_free(&signal);
}

static void test_edits(void)
{
    static const char *const edits[] = {
        "output.level=-30", "output.level=12",   "output.balance=-1",  "output.reverb=1",
        "output.notch=300", "output.notch=8000", "output.ceiling=-30",
    };
    for (size_t i = 0; i < COUNT_OF(edits); i++) {
        struct output *output = output_for(patch_new(), RATE);
        struct signal signal = sine(221, 0.4, 0.6);
        process(output, signal_part(signal, 0, 0.2));
        edit(output, PATCH_WITH(edits[i]));
        process(output, signal_part(signal, 0.2, 0.4));
        edit(output, patch_new());
        process(output, signal_part(signal, 0.4, 0.6));
        is_between(signal_click(signal_part(signal, 0.1, 0.6)), 0, 1e-3, "%s and back: no click",
                   edits[i]);
        output_free(output);
        signal_free(&signal);
    }
}

int main(void)
{
    static const int rates[] = {8000, 48000, 192000};
    test_transparency();
    test_ceiling();
    test_notch();
    test_listener_notch();
    for (size_t i = 0; i < COUNT_OF(rates); i++) {
        test_noise(rates[i]);
        test_reverb(rates[i]);
    }
    test_panic();
    test_fade();
    test_tone();
    test_click(true, 1760);
    test_click(false, 1175);
    test_edits();
    return tap_done();
}
