/* The oscillator bank against sums of sines in double precision, for each instruction set. */
#include <complex.h>
#include <stdlib.h>

#include "base/memory.h"
#include "base/random.h"
#include "base/scalar.h"
#include "support/signal.h"
#include "support/tap.h"
#include "synth/bank/oscillators.h"

/* The bank holds this frequency exactly, as an integer and as a float. */
static double exact(double frequency)
{
    return round(frequency * 0x1p24) / 0x1p24;
}

static double largest_error(const float got[SYNTH_BLOCK], const double wanted[SYNTH_BLOCK])
{
    float errors[SYNTH_BLOCK];
    for (int t = 0; t < SYNTH_BLOCK; t++)
        errors[t] = (float)(got[t] - wanted[t]);
    return signal_peak((struct signal){.count = SYNTH_BLOCK, .left = errors});
}

static void draw_spectrum(struct harmonic_spectrum *spectrum, int count, struct random *random)
{
    spectrum->count = count;
    for (int i = 0; i < HARMONICS_MAX; i++) {
        spectrum->re[i] = (float)random_between(random, -1, 1) / (float)(i + 1);
        spectrum->im[i] = (float)random_between(random, -1, 1) / (float)(i + 1);
    }
}

static void test_gliding(const char *set)
{
    static const struct {
        int count;
        double frequency;
    } blocks[] = {{1, 0.001},
                  {HARMONICS_MAX, 0.0005},
                  {HARMONICS_MAX, 0.00051},
                  {97, 0.0013},
                  {200, 0.004},
                  {17, 0.0042},
                  {30, 0.02},
                  {0, 0.02},
                  {5, 0.125}};
    struct random random = random_start(1, "spectra");
    struct harmonics harmonics = {0};
    double complex from[HARMONICS_MAX] = {0};
    double phase = 0, worst = 0;
    for (size_t b = 0; b < COUNT_OF(blocks); b++) {
        struct harmonic_spectrum target;
        draw_spectrum(&target, blocks[b].count, &random);
        double frequency = exact(blocks[b].frequency), wanted[SYNTH_BLOCK] = {0};
        for (int i = 0; i < HARMONICS_MAX; i++) {
            bool heard = i < target.count && (i + 1) * frequency < 0.5;
            double complex to = heard ? 0.5 * (target.re[i] + I * target.im[i]) : 0;
            for (int t = 0; t < SYNTH_BLOCK; t++)
                wanted[t] += creal((from[i] + (to - from[i]) * t / SYNTH_BLOCK) *
                                   cexp(I * TAU * (i + 1) * (phase + frequency * t)));
            from[i] = to;
        }
        phase += frequency * SYNTH_BLOCK;
        float out[SYNTH_BLOCK];
        harmonics_render(&harmonics, frequency, &target, 0.5F, out);
        worst = fmax(worst, largest_error(out, wanted));
    }
    is_between(gain_to_db(worst), -200, -110, "%s: harmonics glide, come and go exactly", set);
}

static struct ringing *start_ringing(const struct partial_set *partials)
{
    float gains[RINGING_MAX];
    for (int i = 0; i < RINGING_MAX; i++)
        gains[i] = 1;
    struct ringing *ringing = memory_new_aligned(1, sizeof *ringing);
    ringing_start(ringing, partials, gains);
    return ringing;
}

static struct signal ring(struct ringing *ringing, int rate, size_t blocks, double bend)
{
    struct signal signal = signal_new(rate, blocks * SYNTH_BLOCK);
    for (size_t b = 0; b < blocks; b++)
        ringing_render(ringing, bend, 0, signal.left + b * SYNTH_BLOCK);
    return signal;
}

static void test_modes(const char *set, int count)
{
    enum { BLOCKS = 12 };
    const double damper = 2e-5;
    struct random random = random_start(2, "modes");
    struct partial_set partials = {0};
    double wanted[BLOCKS * SYNTH_BLOCK] = {0};
    for (int i = 0; i < count; i++) {
        double frequency = exact(random_between(&random, 0.0001, 0.499));
        double phase = random_unit(&random);
        struct partial_mode modes[RINGING_MODES];
        for (int m = 0; m < RINGING_MODES; m++) {
            modes[m] = (struct partial_mode){random_between(&random, -1, 1) / count,
                                             random_between(&random, 0, 1e-4),
                                             random_between(&random, -1e-5, 1e-5)};
            for (int t = 0; t < BLOCKS * SYNTH_BLOCK; t++)
                wanted[t] += modes[m].amplitude * exp(-(modes[m].decay + damper) * t) *
                             sin(TAU * (phase + (frequency + modes[m].detune) * t));
        }
        partials_add(&partials, frequency, phase, damper, modes, RINGING_MODES);
    }
    struct ringing *ringing = start_ringing(&partials);
    double worst = 0;
    for (int b = 0; b < BLOCKS; b++) {
        float out[SYNTH_BLOCK];
        ringing_render(ringing, 1, 1, out);
        worst = fmax(worst, largest_error(out, &wanted[b * SYNTH_BLOCK]));
    }
    is_between(gain_to_db(worst), -200, -100, "%s: %d partials ring as their modes", set, count);
    free(ringing);
}

/* The partials past `kept` fade out in a straight line over the third block. */
static void test_one_decay(const char *set, int kept)
{
    enum { BLOCKS = 5, COUNT = 25, THINNED = 2 };
    const double decay = 5e-5, damper = 4e-5;
    struct random random = random_start(4, "alike");
    struct partial_set partials = {0};
    double wanted[BLOCKS * SYNTH_BLOCK] = {0};
    for (int i = 0; i < COUNT; i++) {
        double frequency = exact(random_between(&random, 0.0001, 0.499));
        for (int t = 0; t < BLOCKS * SYNTH_BLOCK; t++) {
            double along = i < kept ? 0 : clamp((double)t / SYNTH_BLOCK - THINNED, 0, 1);
            double age = along > 0 ? THINNED * SYNTH_BLOCK : t;
            wanted[t] +=
                (1 - along) * exp(-(decay + damper) * age) * sin(TAU * frequency * t) / COUNT;
        }
        partials_add(&partials, frequency, 0, damper, &(struct partial_mode){1.0 / COUNT, decay, 0},
                     1);
    }
    struct ringing *ringing = start_ringing(&partials);
    double worst = 0;
    for (int b = 0; b < BLOCKS; b++) {
        float out[SYNTH_BLOCK];
        ringing_thin(ringing, b == THINNED ? kept : 0);
        ringing_render(ringing, 1, 1, out);
        worst = fmax(worst, largest_error(out, &wanted[b * SYNTH_BLOCK]));
    }
    is_between(gain_to_db(worst), -200, -100, "%s: %d of %d partials ring on with one decay", set,
               kept, COUNT);
    free(ringing);
}

/* A gain of i turns a sine into a cosine. */
static void test_side(const char *set)
{
    enum { BLOCKS = 4, COUNT = 37, PLACED = 7 };
    struct random random = random_start(3, "side");
    struct partial_set partials = {.spread = 0.5F};
    double mid[BLOCKS * SYNTH_BLOCK] = {0}, side[BLOCKS * SYNTH_BLOCK] = {0};
    for (int i = 0; i < COUNT; i++) {
        double frequency = exact(random_between(&random, 0.0001, 0.499));
        struct partial_mode modes[RINGING_MODES];
        float complex gains[RINGING_MODES];
        for (int m = 0; m < RINGING_MODES; m++) {
            modes[m] = (struct partial_mode){random_unit(&random) / COUNT, 1e-5 * m, 0};
            float re = (float)random_unit(&random), im = (float)random_unit(&random);
            gains[m] = i < PLACED ? re + I * im : i % 2 ? -0.5F : 0.5F;
            for (int t = 0; t < BLOCKS * SYNTH_BLOCK; t++) {
                double size = modes[m].amplitude * exp(-modes[m].decay * t),
                       at = TAU * frequency * t;
                mid[t] += size * sin(at);
                side[t] += size * (crealf(gains[m]) * sin(at) + cimagf(gains[m]) * cos(at));
            }
        }
        partials_add(&partials, frequency, 0, 0, modes, RINGING_MODES);
        if (i < PLACED)
            partials_place(&partials, gains);
    }
    struct ringing *ringing = start_ringing(&partials);
    double worst = 0;
    for (int at = 0; at < BLOCKS * SYNTH_BLOCK; at += SYNTH_BLOCK) {
        struct mid_side out;
        ringing_render_stereo(ringing, 1, 0, &out);
        worst =
            fmax(worst, fmax(largest_error(out.mid, &mid[at]), largest_error(out.side, &side[at])));
    }
    is_between(gain_to_db(worst), -200, -100, "%s: partials are placed or spread in stereo", set);
    free(ringing);
}

static void test_long_note(const char *set, int rate, double hz)
{
    const double seconds = 120;
    struct partial_set partials = {0};
    partials_add(&partials, hz / rate, 0, 0, &(struct partial_mode){1, 0.01 / rate, 0}, 1);
    struct ringing *ringing = start_ringing(&partials);
    float out[SYNTH_BLOCK];
    for (int b = 0; b < (seconds - 0.5) * rate / SYNTH_BLOCK; b++)
        ringing_render(ringing, 1, 0, out);
    struct signal end = ring(ringing, rate, (size_t)rate / SYNTH_BLOCK, 1);
    is_near(1200 * log2(signal_frequency(end, hz * 0.9, hz * 1.1) / hz), 0, 0.01,
            "%s: %g Hz at %d is in tune after two minutes", set, hz, rate);
    is_near(gain_to_db(signal_amplitude(end, hz)), gain_to_db(exp(-0.01 * seconds)), 0.1,
            "and at its level");
    signal_free(&end);
    free(ringing);
}

static void test_nyquist(const char *set)
{
    struct partial_set partials = {0};
    const double frequencies[] = {0.1, 0.3, 0.5, 0.7};
    for (size_t i = 0; i < COUNT_OF(frequencies); i++)
        partials_add(&partials, frequencies[i], 0.1, 0, &(struct partial_mode){1, 0, 0}, 1);
    is_int(partials.count, 2, "%s: partials from Nyquist up are left out", set);
    for (size_t unbent_blocks = 0; unbent_blocks < 2; unbent_blocks++) {
        struct ringing *ringing = start_ringing(&partials);
        struct signal before = ring(ringing, 1000, unbent_blocks, 1);
        struct signal after = ring(ringing, 1000, 16, 2);
        struct signal rest = signal_part(after, (double)unbent_blocks * SYNTH_BLOCK / 1000, 1);
        is_near(signal_amplitude(rest, 200), 1, 1e-4, "a bend moves a partial");
        is_between(signal_peak(rest), 0.9, 1.0001, "and ends one that would alias");
        signal_free(&before);
        signal_free(&after);
        free(ringing);
    }
}

int main(void)
{
    const char *set;
    for (size_t i = 0; (set = oscillators_instruction_set(i)); i++) {
        oscillators_use_instruction_set(i);
        test_gliding(set);
        test_modes(set, 1);
        test_modes(set, 25);
        test_modes(set, RINGING_MAX);
        test_one_decay(set, 25);
        test_one_decay(set, 9);
        test_side(set);
        test_long_note(set, 8000, 3520);
        test_long_note(set, 192000, 27.5);
        test_nyquist(set);
    }
    return tap_done();
}
