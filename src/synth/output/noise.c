#include "synth/output/noise.h"

#include <complex.h>

#include "base/scalar.h"

static const double LOWEST_HZ = 12, REFERENCE_HZ = 1000;
static const double AUDIBLE_RATIO = 20000.0 / 20;

/* The pole or zero of a first-order filter with this corner frequency. The corner is given as 2
 * sin(w / 2), the scale on which it is exact. */
static double root_at(double corner)
{
    double root = (sqrt(corner * corner + 4) - corner) / 2;
    return root * root;
}

static void add_stage(struct pink_noise *noise, double zero, double pole)
{
    noise->zero[noise->stages] = zero;
    noise->pole[noise->stages++] = pole;
}

/* Alternating poles and zeros, an octave apart, give a mean slope of -3 dB an octave. */
void pink_noise_start(struct pink_noise *noise, uint64_t seed, int rate)
{
    /* The label picks the random stream, so changing it would change the samples. */
    *noise = (struct pink_noise){.random = random_start(seed, "noise bed")};
    double corner = TAU * LOWEST_HZ / rate;
    add_stage(noise, 1, root_at(corner));
    for (corner /= 2; corner < 8 && noise->stages < NOISE_STAGES_MAX - 1; corner *= 4)
        add_stage(noise, root_at(2 * corner), root_at(corner));
    add_stage(noise, -0.08, 0); /* corrects the top octave, where 2 sin(w / 2) flattens */

    double complex step = cexp(-I * TAU * REFERENCE_HZ / rate);
    double gain = 1;
    for (int k = 0; k < noise->stages; k++)
        gain *= cabs((1 - noise->zero[k] * step) / (1 - noise->pole[k] * step));
    double white_density = 1.0 / 3 / (rate / 2.0);
    double pink_density = 1 / (REFERENCE_HZ * log(AUDIBLE_RATIO));
    noise->scale = sqrt(pink_density / white_density) / gain;
}

void pink_noise_repeat(struct pink_noise *noise, int64_t frames)
{
    noise->first_random = noise->random;
    noise->period = frames;
}

void pink_noise_set_level(struct pink_noise *noise, int offset, double level, double frames)
{
    gain_ramp_after(&noise->level, offset, level, frames);
}

bool pink_noise_is_silent(const struct pink_noise *noise)
{
    return gain_ramp_rests_at(&noise->level, 0);
}

void pink_noise_add(struct pink_noise *noise, struct stereo *block)
{
    int64_t restart = noise->period > 0 ? noise->period - noise->frame : -1;
    noise->frame += SYNTH_BLOCK;
    if (pink_noise_is_silent(noise))
        return;
    for (int i = 0; i < SYNTH_BLOCK; i++) {
        if (i == restart)
            noise->random = noise->first_random;
        uint64_t bits = random_next(&noise->random);
        double sample[SIDES] = {(uint32_t)bits * 0x1p-31 - 1, (uint32_t)(bits >> 32) * 0x1p-31 - 1};
        for (int k = 0; k < noise->stages; k++) {
            double pole = noise->pole[k], zero = noise->zero[k];
            for (int side = 0; side < SIDES; side++) {
                double in = sample[side];
                sample[side] = in + noise->state[k][side];
                noise->state[k][side] = pole * sample[side] - zero * in;
            }
        }
        double gain = noise->scale * gain_ramp_next(&noise->level);
        for (int side = 0; side < SIDES; side++)
            block->side[side][i] += (float)(gain * sample[side]);
    }
}
