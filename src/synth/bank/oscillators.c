#include "synth/bank/oscillators.h"

#include <complex.h>
#include <stdatomic.h>
#include <string.h>

#include "base/memory.h"
#include "base/scalar.h"
#include "base/shared.h"
#include "synth/bank/kernel.h"

enum { BLOCKS_PER_LEVEL_UPDATE = 16 };

static const struct kernel *const kernels[] = {
#ifdef __x86_64__
    &kernel_avx512,
    &kernel_avx2,
#endif
    &kernel_base,
};

static _Atomic(const struct kernel *) chosen_kernel;

static const struct kernel *supported_kernel(size_t index)
{
    for (size_t i = 0; i < COUNT_OF(kernels); i++)
        if (kernels[i]->is_supported() && index-- == 0)
            return kernels[i];
    return NULL;
}

const char *oscillators_instruction_set(size_t index)
{
    const struct kernel *found = supported_kernel(index);
    return found ? found->name : NULL;
}

void oscillators_use_instruction_set(size_t index)
{
    chosen_kernel = supported_kernel(index);
}

static inline const struct kernel *kernel(void)
{
    if (!chosen_kernel)
        oscillators_use_instruction_set(0);
    return chosen_kernel;
}

void spectrum_make_room(struct harmonic_spectrum *spectrum, int count)
{
    for (int first = whole_groups(spectrum->count); first < count; first += OSCILLATOR_GROUP) {
        memset(&spectrum->re[first], 0, OSCILLATOR_GROUP * sizeof(float));
        memset(&spectrum->im[first], 0, OSCILLATOR_GROUP * sizeof(float));
    }
}

void spectrum_follow(struct harmonic_spectrum *spectrum, const struct harmonic_spectrum *target,
                     float share)
{
    kernel()->follow(spectrum, target, share);
}

void harmonics_render(struct harmonics *harmonics, double frequency,
                      const struct harmonic_spectrum *target, float gain, float out[SYNTH_BLOCK])
{
    const uint32_t nyquist = (uint32_t)(STEP_OF_ONE_CYCLE / 2);
    uint32_t step = (uint32_t)clamp(frequency * STEP_OF_ONE_CYCLE + 0.5, 1, nyquist);
    int audible = min_int(target->count, (int)((nyquist - 1) / step));
    spectrum_make_room(&harmonics->now, audible);
    kernel()->glide(harmonics, step, target, gain, audible, max_int(audible, harmonics->now.count),
                    out);
    harmonics->now.count = audible;
    harmonics->phase += step * 2 * SYNTH_BLOCK;
}

void partials_add(struct partial_set *partials, double frequency, double phase, double damper,
                  const struct partial_mode *modes, int mode_count)
{
    if (frequency >= 0.5 || partials->count == RINGING_MAX)
        return;
    struct ringing_group *group = &partials->groups[partials->count / OSCILLATOR_GROUP];
    int lane = partials->count++ % OSCILLATOR_GROUP;
    group->frequency[lane] = (float)frequency;
    /* The kernel renders cosines, which are a quarter of a cycle ahead of sines. */
    group->phase[lane] = (uint32_t)(int64_t)((phase - 0.25) * 0x1p32);
    group->damper[lane] = 1 - expf((float)(-damper * SYNTH_BLOCK));
    partials->modes = max_int(partials->modes, mode_count);
    for (int m = 0; m < mode_count; m++) {
        float kept = expf((float)(-modes[m].decay * SYNTH_BLOCK));
        float angle = (float)(TAU * modes[m].detune * SYNTH_BLOCK);
        group->modes[m].re[lane] = (float)modes[m].amplitude;
        group->modes[m].turn_re[lane] = kept * cosf(angle);
        group->modes[m].turn_im[lane] = kept * sinf(angle);
    }
    const struct ringing_group *first = partials->groups;
    partials->decay_alike = (partials->decay_alike || partials->count == 1) && mode_count == 1 &&
                            modes[0].detune == 0 && group->damper[lane] == first->damper[0] &&
                            group->modes[0].turn_re[lane] == first->modes[0].turn_re[0];
}

void partials_place(struct partial_set *partials, const float complex gains[RINGING_MODES])
{
    if (partials->count == 0 || partials->count > OSCILLATOR_GROUP)
        return;
    partials->placed = partials->count;
    float spread = partials->count % 2 ? partials->spread : -partials->spread;
    for (int m = 0; m < RINGING_MODES; m++) {
        partials->sides[m].re[partials->placed - 1] = crealf(gains[m]) - spread;
        partials->sides[m].im[partials->placed - 1] = cimagf(gains[m]);
    }
}

const struct partial_set *partials_keep(const struct partial_set *partials)
{
    size_t groups = (size_t)whole_groups(partials->count) / OSCILLATOR_GROUP;
    size_t size = offsetof(struct partial_set, groups) + groups * sizeof *partials->groups;
    return memcpy(shared_new(size, NULL), partials, size);
}

static float amplitude_of(const struct partial_set *partials, int index)
{
    const struct ringing_group *group = &partials->groups[index / OSCILLATOR_GROUP];
    float sum = 0;
    for (int m = 0; m < partials->modes; m++) {
        float re = group->modes[m].re[index % OSCILLATOR_GROUP];
        float im = group->modes[m].im[index % OSCILLATOR_GROUP];
        sum += sqrtf(re * re + im * im);
    }
    return sum;
}

int partials_amplitudes(const struct partial_set *partials, float *amplitudes, int most)
{
    int count = min_int(partials->count, most);
    for (int i = 0; i < count; i++)
        amplitudes[i] = amplitude_of(partials, i);
    return count;
}

void ringing_start(struct ringing *ringing, const struct partial_set *partials,
                   const float gains[RINGING_MAX])
{
    ringing->partials.count = partials->count;
    ringing->partials.modes = partials->modes;
    ringing->partials.floor = partials->floor;
    ringing->partials.placed = partials->placed;
    ringing->partials.spread = partials->spread;
    ringing->partials.decay_alike = partials->decay_alike;
    if (partials->placed > 0)
        memcpy(ringing->partials.sides, partials->sides, sizeof partials->sides);
    kernel()->copy_groups(ringing->partials.groups, partials, gains);
    ringing->bend = 0;
    ringing->blocks = 0;
    ringing->lasting = partials->count;
}

void ringing_thin(struct ringing *ringing, int most)
{
    struct partial_set *partials = &ringing->partials;
    partials->count = min_int(partials->count, ringing->lasting);
    if (most == 0 || most >= partials->count)
        return;
    ringing->lasting = most;
    bool has_sounded = ringing->blocks > 0;
    if (has_sounded)
        partials->decay_alike = false;
    else
        partials->count = most;
    for (int i = most; i < whole_groups(partials->count); i++) {
        struct ringing_group *group = &partials->groups[i / OSCILLATOR_GROUP];
        for (int m = 0, lane = i % OSCILLATOR_GROUP; m < partials->modes; m++) {
            group->modes[m].turn_re[lane] = group->modes[m].turn_im[lane] = 0;
            if (!has_sounded)
                group->modes[m].re[lane] = 0;
        }
    }
}

/* A partial that is bent past Nyquist before it has sounded must not sound at all. */
static void silence_above_nyquist(struct partial_set *partials, float bend)
{
    for (int first = 0; first < partials->count; first += OSCILLATOR_GROUP) {
        struct ringing_group *group = &partials->groups[first / OSCILLATOR_GROUP];
        int above = 0;
        for (int lane = 0; lane < OSCILLATOR_GROUP; lane++)
            above |= group->frequency[lane] * bend >= 0.5F;
        for (int lane = 0; above && lane < OSCILLATOR_GROUP; lane++)
            if (group->frequency[lane] * bend >= 0.5F)
                for (int m = 0; m < partials->modes; m++)
                    group->modes[m].re[lane] = 0;
    }
}

static void prepare_block(struct ringing *ringing, double bend)
{
    struct partial_set *partials = &ringing->partials;
    if (ringing->blocks == 0 && bend > 1)
        silence_above_nyquist(partials, (float)bend);
    if (ringing->blocks++ % BLOCKS_PER_LEVEL_UPDATE == 0) {
        while (partials->count > 0 &&
               amplitude_of(partials, partials->count - 1) <= partials->floor)
            partials->count--;
        ringing->loudness = kernel()->sum_amplitudes(partials);
    }
    if (bend != ringing->bend) {
        if (bend > 1) /* which may fade some out at Nyquist */
            partials->decay_alike = false;
        ringing->bend = bend;
        kernel()->tune(ringing);
    }
}

void ringing_render(struct ringing *ringing, double bend, float damping, float out[SYNTH_BLOCK])
{
    prepare_block(ringing, bend);
    kernel()->ring(ringing, damping, out);
}

void ringing_render_stereo(struct ringing *ringing, double bend, float damping,
                           struct mid_side *out)
{
    prepare_block(ringing, bend);
    kernel()->ring_stereo(ringing, damping, out);
}

void oscillators_mix(float out[SYNTH_BLOCK], const float block[SYNTH_BLOCK], float from, float to)
{
    kernel()->mix(out, block, from, to);
}

void oscillators_mix_many(float out[SYNTH_BLOCK], const struct mixed_block *blocks, int count)
{
    kernel()->mix_many(out, blocks, count);
}
