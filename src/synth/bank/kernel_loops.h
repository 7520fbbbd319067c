/* The kernel itself. A file that includes this first defines LANES, TARGET (the attribute of its
 * instruction set) and REVERSED(v).
 *
 * Within a block an oscillator is the real part of (a + b t) exp(i w t), where t counts from the
 * middle of a half block. Cosine is even and sine is odd, so four sums over all oscillators, of
 * cos(w t) and sin(w t) weighted by the parts of a and b, give the frames on both sides of that
 * middle. Vectors run along t. That is two multiply-adds for a vector of samples, glide included,
 * with no recurrence to gather error and no sum across lanes. */
#include "base/scalar.h"
#include "synth/bank/kernel.h"

typedef float floats __attribute__((vector_size(4 * LANES), aligned(4), may_alias));
typedef int32_t ints __attribute__((vector_size(4 * LANES), aligned(4), may_alias));
typedef uint32_t phases __attribute__((vector_size(4 * LANES), aligned(4), may_alias));

/* It comes before fusing is allowed, since saved patches keep their samples. */
TARGET static void follow(struct harmonic_spectrum *spectrum,
                          const struct harmonic_spectrum *target, float share)
{
    for (int i = 0, count = spectrum->count; i < count; i += LANES) {
        floats *re = (floats *)&spectrum->re[i], *im = (floats *)&spectrum->im[i];
        *re += share * (*(const floats *)&target->re[i] - *re);
        *im += share * (*(const floats *)&target->im[i] - *im);
    }
}

/* These sums affect only samples, never which notes are composed, so multiplies and adds may be
 * fused. */
#ifdef __clang__
#pragma STDC FP_CONTRACT ON
#else
#pragma GCC optimize("fp-contract=fast")
#endif

#define INLINE TARGET __attribute__((always_inline)) static inline
#define UNROLLED _Pragma("GCC unroll 16")

enum {
    SIDE = SYNTH_BLOCK / 4, /* frames on one side of a half block's middle */
    SIDE_VECTORS = SIDE / LANES,
    WEIGHTS_AT_ONCE = 8 / SIDE_VECTORS, /* eight sums fill the pipeline and fit the registers */
    BATCH = RINGING_MAX,
};

/* Indexes of the first half block's sums. Add 2 for those of the second. */
enum { COS_A, COS_B, SIN_A = 4, SIN_B, WEIGHTS = 8 };

_Static_assert((int)SIDE == (int)OSCILLATOR_GROUP, "a wave is one side long");

static const int32_t counting[SIDE] = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};

struct pair {
    floats re, im;
};

struct weights {
    _Alignas(64) float of[WEIGHTS][BATCH];
};

struct sums {
    floats of[WEIGHTS][SIDE_VECTORS];
};

INLINE floats all(float value)
{
    return value - (floats){0};
}

INLINE floats load(const float *from)
{
    return *(const floats *)from;
}

INLINE void store(float *to, floats value)
{
    *(floats *)to = value;
}

INLINE ints count_from(int first)
{
    return *(const ints *)counting + first;
}

INLINE floats only_where(ints mask, floats value)
{
    return (floats)(mask & (ints)value);
}

INLINE struct pair add(struct pair a, struct pair b)
{
    return (struct pair){a.re + b.re, a.im + b.im};
}

INLINE struct pair multiply(struct pair a, struct pair b)
{
    return (struct pair){a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re};
}

/* Cosine and sine by least-squares polynomials, accurate to -120 dB. */
INLINE struct pair phasor(phases phase)
{
    static const float cosine[] = {1.0F,         -4.93480112F,   4.05869484F,   -1.33515843F,
                                   0.235029808F, -0.0253589836F, 0.00159391068F};
    static const float sine[] = {3.1415914F,    -5.16767742F,  2.54987934F,
                                 -0.598278811F, 0.0804760618F, -0.00599065427F};
    floats x = __builtin_convertvector((ints)phase, floats) * 0x1p-31F, square = x * x;
    /* Two terms in each step, to shorten the chain of dependent operations. */
    floats fourth = square * square, re = all(cosine[6]), im = sine[4] + sine[5] * square;
    UNROLLED
    for (int i = 4; i >= 0; i -= 2)
        re = re * fourth + (cosine[i] + cosine[i + 1] * square);
    UNROLLED
    for (int i = 2; i >= 0; i -= 2)
        im = im * fourth + (sine[i] + sine[i + 1] * square);
    return (struct pair){re, im * x};
}

/* The cosine and sine of one oscillator at frames 1/2, 3/2 and so on, for one vector. */
INLINE struct pair wave_start(uint32_t step)
{
    return phasor((phases)(2 * count_from(0) + 1) * step);
}

INLINE void store_wave(float waves[2][SIDE], int t, struct pair wave)
{
    store(&waves[0][t], wave.re);
    store(&waves[1][t], wave.im);
}

/* Completes the waves of a vector of oscillators from their starts. Each vector is the one before,
 * turned, which is cheaper than a polynomial. */
INLINE void finish_waves(float waves[LANES][2][SIDE], phases steps)
{
    struct pair turns = phasor(steps * (2 * LANES));
    UNROLLED
    for (int i = 0; i < LANES; i++) {
        struct pair wave = {load(waves[i][0]), load(waves[i][1])};
        UNROLLED
        for (int t = LANES; t < SIDE; t += LANES) {
            wave = multiply(wave, (struct pair){all(turns.re[i]), all(turns.im[i])});
            store_wave(waves[i], t, wave);
        }
    }
}

/* Harmonic n + k is the product of harmonics n and k, which is cheaper too. */
INLINE void make_harmonic_waves(float waves[][2][SIDE], int lowest, int count, uint32_t step)
{
    enum { RUN = 8 };
    _Static_assert(BATCH % RUN == 0, "a last run fits");
    struct pair above[RUN];
    UNROLLED
    for (int k = 1; k < RUN; k++)
        above[k] = wave_start((uint32_t)k * step);
    for (int i = 0; i < count; i += RUN) {
        struct pair wave = wave_start((uint32_t)(lowest + i) * step);
        store_wave(waves[i], 0, wave);
        UNROLLED
        for (int k = 1; k < RUN; k++)
            store_wave(waves[i + k], 0, multiply(wave, above[k]));
    }
    for (int i = 0; i < count; i += LANES)
        finish_waves(waves + i, (phases)count_from(lowest + i) * step);
}

/* The cosine and sine in the middle of a half block, for oscillators that begin at `phase`. */
INLINE struct pair turn_to_middle(phases phase, phases step, int half)
{
    return phasor(phase + step * (uint32_t)(2 * SIDE - 1 + half * SYNTH_BLOCK));
}

/* The weights of a vector of oscillators that begin the block at `phase` and glide between two
 * amplitudes. */
INLINE void make_weights(struct weights *weights, int at, phases phase, phases step,
                         struct pair from, struct pair to)
{
    struct pair slope = {(to.re - from.re) * (1.0F / SYNTH_BLOCK),
                         (to.im - from.im) * (1.0F / SYNTH_BLOCK)};
    UNROLLED
    for (int half = 0; half < 2; half++) {
        float middle = (float)(2 * SIDE - 1 + half * SYNTH_BLOCK) / 2;
        struct pair turn = turn_to_middle(phase, step, half);
        struct pair level = {from.re + slope.re * middle, from.im + slope.im * middle};
        struct pair a = multiply(level, turn), b = multiply(slope, turn);
        store(&weights->of[COS_A + 2 * half][at], a.re);
        store(&weights->of[SIN_A + 2 * half][at], a.im);
        store(&weights->of[COS_B + 2 * half][at], b.re);
        store(&weights->of[SIN_B + 2 * half][at], b.im);
    }
}

INLINE void add_oscillators(struct sums *sums, const struct weights *weights,
                            float waves[][2][SIDE], int from, int count, int stride, bool glides)
{
    int skip = glides ? 1 : 2, at_once = min_int(WEIGHTS_AT_ONCE * skip, WEIGHTS);
    UNROLLED
    for (int first = 0; first < WEIGHTS; first += at_once) {
        for (int i = from; i < count; i += stride) {
            UNROLLED
            for (int w = first; w < first + at_once; w += skip) {
                UNROLLED
                for (int v = 0; v < SIDE_VECTORS; v++)
                    sums->of[w][v] += weights->of[w][i] * load(&waves[i][w >= SIN_A][v * LANES]);
            }
        }
    }
}

INLINE void unfold(const struct sums *sums, float out[SYNTH_BLOCK])
{
    UNROLLED
    for (int half = 0; half < 2; half++) {
        float *middle = out + SIDE + half * 2 * SIDE;
        UNROLLED
        for (int v = 0; v < SIDE_VECTORS; v++) {
            floats t = __builtin_convertvector(count_from(v * LANES), floats) + 0.5F;
            floats even = sums->of[COS_A + 2 * half][v] - t * sums->of[SIN_B + 2 * half][v];
            floats odd = t * sums->of[COS_B + 2 * half][v] - sums->of[SIN_A + 2 * half][v];
            floats before = even - odd;
            store(middle + v * LANES, even + odd);
            store(middle - (v + 1) * LANES, REVERSED(before));
        }
    }
}

TARGET static void glide(struct harmonics *harmonics, uint32_t step,
                         const struct harmonic_spectrum *target, float gain, int audible, int count,
                         float out[SYNTH_BLOCK])
{
    struct sums sums = {0};
    struct weights weights;
    _Alignas(64) float waves[BATCH][2][SIDE];
    struct harmonic_spectrum *now = &harmonics->now;
    for (int first = 0; first < count; first += BATCH) {
        int batch = count - first < BATCH ? count - first : BATCH;
        for (int i = first; i < first + batch; i += LANES) {
            ints number = count_from(i + 1), heard = number <= audible;
            struct pair from = {load(&now->re[i]), load(&now->im[i])};
            struct pair to = {only_where(heard, load(&target->re[i]) * gain),
                              only_where(heard, load(&target->im[i]) * gain)};
            make_weights(&weights, i - first, (phases)number * harmonics->phase,
                         (phases)number * step, from, to);
            store(&now->re[i], to.re);
            store(&now->im[i], to.im);
        }
        make_harmonic_waves(waves, first + 1, batch, step);
        add_oscillators(&sums, &weights, waves, 0, batch, 1, true);
    }
    unfold(&sums, out);
}

TARGET static void copy_groups(struct ringing_group *groups, const struct partial_set *partials,
                               const float *gains)
{
    for (int i = 0; i < partials->count; i += LANES) {
        const struct ringing_group *from = &partials->groups[i / OSCILLATOR_GROUP];
        struct ringing_group *to = &groups[i / OSCILLATOR_GROUP];
        int lane = i % OSCILLATOR_GROUP;
        store(&to->frequency[lane], load(&from->frequency[lane]));
        *(phases *)&to->phase[lane] = *(const phases *)&from->phase[lane];
        store(&to->damper[lane], load(&from->damper[lane]));
        for (int m = 0; m < partials->modes; m++) {
            store(&to->modes[m].re[lane], load(&from->modes[m].re[lane]) * load(&gains[i]));
            store(&to->modes[m].im[lane], load(&from->modes[m].im[lane]));
            store(&to->modes[m].turn_re[lane], load(&from->modes[m].turn_re[lane]));
            store(&to->modes[m].turn_im[lane], load(&from->modes[m].turn_im[lane]));
        }
    }
}

TARGET static void tune(struct ringing *ringing)
{
    float bend = (float)ringing->bend;
    for (int i = 0; i < ringing->partials.count; i += LANES) {
        struct ringing_group *group = &ringing->partials.groups[i / OSCILLATOR_GROUP];
        int lane = i % OSCILLATOR_GROUP;
        floats frequency = load(&group->frequency[lane]) * bend;
        ints heard = frequency < 0.5F;
        floats step = only_where(heard, frequency) + only_where(~heard, all(0.5F));
        *(ints *)&ringing->steps[i] = __builtin_convertvector(step * STEP_OF_ONE_CYCLE, ints);
        for (int m = 0; m < ringing->partials.modes; m++) {
            float *re = &group->modes[m].turn_re[lane], *im = &group->modes[m].turn_im[lane];
            store(re, only_where(heard, load(re)));
            store(im, only_where(heard, load(im)));
        }
    }
    for (int i = 0; i < ringing->partials.count; i++)
        store_wave(ringing->waves[i], 0, wave_start(ringing->steps[i]));
    for (int i = 0; i < ringing->partials.count; i += LANES)
        finish_waves(ringing->waves + i, *(phases *)&ringing->steps[i]);
}

/* Moves a vector of partials on by a block, and makes their weights. `side` may be NULL. */
INLINE void step_partials(struct ringing *ringing, int at, float damping, struct weights *mid,
                          struct weights *side)
{
    struct ringing_group *group = &ringing->partials.groups[at / OSCILLATOR_GROUP];
    int lane = at % OSCILLATOR_GROUP, modes = ringing->partials.modes;
    floats kept = 1 - damping * load(&group->damper[lane]);
    struct pair from = {0}, to = {0}, side_from = {0}, side_to = {0};
    for (int m = 0; m < modes; m++) {
        float *re = &group->modes[m].re[lane], *im = &group->modes[m].im[lane];
        struct pair now = {load(re), load(im)};
        struct pair next = multiply(now, (struct pair){load(&group->modes[m].turn_re[lane]),
                                                       load(&group->modes[m].turn_im[lane])});
        next = (struct pair){next.re * kept, next.im * kept};
        store(re, next.re);
        store(im, next.im);
        from = add(from, now);
        to = add(to, next);
        if (side) {
            const struct mode_sides *sides = &ringing->partials.sides[m];
            struct pair gain = {load(&sides->re[at]), load(&sides->im[at])};
            side_from = add(side_from, multiply(now, gain));
            side_to = add(side_to, multiply(next, gain));
        }
    }
    phases phase = *(phases *)&group->phase[lane], step = *(phases *)&ringing->steps[at];
    make_weights(mid, at, phase, step, from, to);
    if (side)
        make_weights(side, at, phase, step, side_from, side_to);
    *(phases *)&group->phase[lane] = phase + step * (2 * SYNTH_BLOCK);
}

INLINE void sum_partials(struct ringing *ringing, const struct weights *weights, int from,
                         int count, int stride, bool glides, float out[SYNTH_BLOCK])
{
    struct sums sums = {0};
    add_oscillators(&sums, weights, ringing->waves, from, count, stride, glides);
    unfold(&sums, out);
}

/* Partials that decay alike need half the sums, since the decay can be applied to their total.
 * Their amplitudes are real. */
INLINE void ring_alike(struct ringing *ringing, float damping, float out[SYNTH_BLOCK])
{
    struct ringing_group *groups = ringing->partials.groups;
    float kept = groups->modes[0].turn_re[0] * (1 - damping * groups->damper[0]);
    struct weights weights;
    for (int at = 0, count = ringing->partials.count; at < count; at += LANES) {
        struct ringing_group *group = &groups[at / OSCILLATOR_GROUP];
        float *amplitude = &group->modes[0].re[at % OSCILLATOR_GROUP];
        phases *phase = (phases *)&group->phase[at % OSCILLATOR_GROUP];
        phases start = *phase, step = *(phases *)&ringing->steps[at];
        floats now = load(amplitude);
        UNROLLED
        for (int half = 0; half < 2; half++) {
            struct pair turn = turn_to_middle(start, step, half);
            store(&weights.of[COS_A + 2 * half][at], now * turn.re);
            store(&weights.of[SIN_A + 2 * half][at], now * turn.im);
        }
        store(amplitude, now * kept);
        *phase = start + step * (2 * SYNTH_BLOCK);
    }
    sum_partials(ringing, &weights, 0, ringing->partials.count, 1, false, out);
    float slope = (kept - 1) / SYNTH_BLOCK;
    UNROLLED
    for (int t = 0; t < SYNTH_BLOCK; t += LANES)
        store(out + t,
              load(out + t) * (1 + slope * __builtin_convertvector(count_from(t), floats)));
}

TARGET static void ring(struct ringing *ringing, float damping, float out[SYNTH_BLOCK])
{
    if (ringing->partials.decay_alike) {
        ring_alike(ringing, damping, out);
        return;
    }
    struct weights weights;
    for (int i = 0; i < ringing->partials.count; i += LANES)
        step_partials(ringing, i, damping, &weights, NULL);
    sum_partials(ringing, &weights, 0, ringing->partials.count, 1, true, out);
}

TARGET static void ring_stereo(struct ringing *ringing, float damping, struct mid_side *out)
{
    struct weights mid, side;
    int count = ringing->partials.count, i = 0;
    int placed = ringing->partials.placed < count ? ringing->partials.placed : count;
    for (; i < placed; i += LANES)
        step_partials(ringing, i, damping, &mid, &side);
    for (; i < count; i += LANES)
        step_partials(ringing, i, damping, &mid, NULL);
    struct stereo leaning;
    sum_partials(ringing, &mid, 0, count, 2, true, leaning.side[LEFT]);
    sum_partials(ringing, &mid, 1, count, 2, true, leaning.side[RIGHT]);
    sum_partials(ringing, &side, 0, placed, 1, true, out->side);
    UNROLLED
    for (int t = 0; t < SYNTH_BLOCK; t += LANES) {
        floats left = load(&leaning.side[LEFT][t]), right = load(&leaning.side[RIGHT][t]);
        store(&out->mid[t], left + right);
        store(&out->side[t], load(&out->side[t]) + ringing->partials.spread * (left - right));
    }
}

TARGET static float sum_amplitudes(const struct partial_set *partials)
{
    floats sizes = {0};
    for (int i = 0; i < partials->count; i += LANES) {
        const struct ringing_group *group = &partials->groups[i / OSCILLATOR_GROUP];
        for (int m = 0; m < partials->modes; m++) {
            sizes += (floats)((ints)load(&group->modes[m].re[i % OSCILLATOR_GROUP]) & INT32_MAX);
            sizes += (floats)((ints)load(&group->modes[m].im[i % OSCILLATOR_GROUP]) & INT32_MAX);
        }
    }
    float sum = 0;
    for (int lane = 0; lane < LANES; lane++)
        sum += sizes[lane];
    return sum;
}

TARGET static void mix(float *out, const float *block, float from, float to)
{
    if (from == to) {
        UNROLLED
        for (int i = 0; i < SYNTH_BLOCK; i += LANES)
            store(out + i, load(out + i) + load(block + i) * from);
        return;
    }
    float step = (to - from) / SYNTH_BLOCK;
    UNROLLED
    for (int i = 0; i < SYNTH_BLOCK; i += LANES) {
        floats gain = from + step * __builtin_convertvector(count_from(i), floats);
        store(out + i, load(out + i) + load(block + i) * gain);
    }
}

TARGET static void mix_many(float *out, const struct mixed_block *blocks, int count)
{
    enum { VECTORS = 4 }; /* eight sums fit the registers */
    for (int first = 0; first < SYNTH_BLOCK; first += VECTORS * LANES) {
        floats levels[VECTORS] = {0}, slopes[VECTORS] = {0};
        for (const struct mixed_block *block = blocks; block < blocks + count; block++) {
            UNROLLED
            for (int v = 0; v < VECTORS; v++) {
                floats samples = load(block->samples + first + v * LANES);
                levels[v] += samples * block->from;
                slopes[v] += samples * (block->to - block->from);
            }
        }
        UNROLLED
        for (int v = 0; v < VECTORS; v++) {
            int at = first + v * LANES;
            floats along = __builtin_convertvector(count_from(at), floats) * (1.0F / SYNTH_BLOCK);
            store(out + at, load(out + at) + levels[v] + slopes[v] * along);
        }
    }
}
