#include "synth/output/reverb.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/scalar.h"
#include "synth/output/gain_ramp.h"

enum { DIFFUSERS = 4, LANES = 4 };

typedef float floats __attribute__((vector_size(LANES * sizeof(float))));

/* Picks lanes, of which those of `b` are numbered from 4. */
#ifdef __clang__
#define SHUFFLE __builtin_shufflevector
#else
typedef int ints __attribute__((vector_size(LANES * sizeof(int))));
#define SHUFFLE(a, b, ...) __builtin_shuffle(a, b, (ints){__VA_ARGS__})
#endif
#define UNROLLED _Pragma("GCC unroll 16")

static const double SHORTEST_LINE = 0.029, LONGEST_LINE = 0.107; /* seconds */
static const double DIFFUSER_SECONDS[SIDES][DIFFUSERS] = {{0.0019, 0.0037, 0.0079, 0.0131},
                                                          {0.0023, 0.0041, 0.0071, 0.0139}};
static const float DIFFUSION = 0.6F, MATRIX_GAIN = 4;
/* Bass would muddy the tail, and air absorbs treble sooner. */
static const double LOW_CUT_HZ = 110, TREBLE_HZ = 5000, TREBLE_TIME = 0.45;
/* Bit n inverts the input to delay line n, or its output. */
static const unsigned FEED_SIGNS = 0x4D2B, HEARD_SIGNS = 0x1AC7;
static const float INAUDIBLE = 1e-7F;
/* How long the input stays muted after a panic, so that the fading voices start no new tail. */
static const double PANIC_SECONDS = 0.03;

/* A ring of whole blocks, after a copy of its last block. So a block is never in two pieces. */
struct delay {
    float *samples;
    int length, size, at;
};

struct reverb {
    struct reverb_design design;
    int rate;
    struct gain_ramp dry, send, wet;
    float feed[REVERB_LINES], damping[REVERB_LINES]; /* gliding towards the design's */
    bool waits;                                      /* they set out a block later */
    float low_cut;
    int tail_frames; /* frames until a tail that stays inaudible is over */
    int clear_in;    /* frames until a panic is over */
    float bass[SIDES], damped[REVERB_LINES];
    struct delay diffusers[SIDES][DIFFUSERS], lines[REVERB_LINES];
};

static bool is_prime(int number)
{
    for (int factor = 2; factor * factor <= number; factor++)
        if (number % factor == 0)
            return false;
    return true;
}

/* Prime lengths keep echoes from coinciding. */
static int prime_length(double seconds, int rate)
{
    int length = (int)(seconds * rate);
    while (!is_prime(length))
        length++;
    return length;
}

static int line_length(int line, int rate)
{
    double seconds = SHORTEST_LINE * pow(LONGEST_LINE / SHORTEST_LINE, line / (REVERB_LINES - 1.0));
    return max_int(prime_length(seconds, rate), SYNTH_BLOCK);
}

struct reverb_design reverb_design(const struct output_settings *settings, int rate)
{
    struct reverb_design design;
    double cosine = cos(TAU * fmin(TREBLE_HZ / rate, 0.45)), kept = 0;
    for (int line = 0; line < REVERB_LINES; line++) {
        double gain = db_to_gain(-60.0 * line_length(line, rate) / rate / settings->reverb_time);
        /* The pole at which the treble keeps this share of the power that the bass does. */
        double share = pow(gain, 2 / TREBLE_TIME - 2), middle = (1 - share * cosine) / (1 - share);
        double pole = middle - sqrt(middle * middle - 1);
        design.damping[line] = (float)pole;
        design.feed[line] = (float)(gain * (1 - pole) / MATRIX_GAIN);
        kept += gain * gain / REVERB_LINES;
    }
    /* At full amount the tail has the energy of the dry sound, and the sum is no louder. */
    design.dry = 1 / hypot(1, settings->reverb);
    design.send = design.dry * settings->reverb * sqrt((1 - kept) / kept / (REVERB_LINES / 2));
    return design;
}

static struct delay delay_new(int length)
{
    int size = (length / SYNTH_BLOCK + 2) * SYNTH_BLOCK;
    float *samples = memory_new_aligned((size_t)size + SYNTH_BLOCK, sizeof *samples);
    return (struct delay){samples, length, size, 0};
}

static float *delay_input(const struct delay *delay)
{
    return delay->samples + SYNTH_BLOCK + delay->at;
}

static const float *delay_output(const struct delay *delay)
{
    int at = SYNTH_BLOCK + delay->at - delay->length;
    return delay->samples + (at < 0 ? at + delay->size : at);
}

static void delay_advance(struct delay *delay)
{
    delay->at += SYNTH_BLOCK;
    if (delay->at < delay->size)
        return;
    delay->at = 0;
    memcpy(delay->samples, delay->samples + delay->size, SYNTH_BLOCK * sizeof(float));
}

struct reverb *reverb_new(const struct reverb_design *design, int rate)
{
    struct reverb *reverb = memory_new(1, sizeof *reverb);
    *reverb = (struct reverb){.design = *design,
                              .rate = rate,
                              .dry = gain_ramp_at(design->dry),
                              .send = gain_ramp_at(design->send),
                              .wet = gain_ramp_at(1),
                              .low_cut = (float)(1 - exp(-TAU * LOW_CUT_HZ / rate))};
    reverb_settle(reverb);
    for (int line = 0; line < REVERB_LINES; line++)
        reverb->lines[line] = delay_new(line_length(line, rate));
    for (int side = 0; side < SIDES; side++)
        for (int k = 0; k < DIFFUSERS; k++)
            reverb->diffusers[side][k] = delay_new(prime_length(DIFFUSER_SECONDS[side][k], rate));
    return reverb;
}

void reverb_free(struct reverb *reverb)
{
    for (int line = 0; line < REVERB_LINES; line++)
        free(reverb->lines[line].samples);
    for (int side = 0; side < SIDES; side++)
        for (int k = 0; k < DIFFUSERS; k++)
            free(reverb->diffusers[side][k].samples);
    free(reverb);
}

void reverb_set_design(struct reverb *reverb, const struct reverb_design *design, int offset)
{
    reverb->design = *design;
    reverb->waits = offset > 0;
    gain_ramp_after(&reverb->dry, offset, design->dry, RAMP_GLIDE * reverb->rate);
    if (reverb->clear_in == 0)
        gain_ramp_after(&reverb->send, offset, design->send, RAMP_GLIDE * reverb->rate);
}

void reverb_settle(struct reverb *reverb)
{
    memcpy(reverb->feed, reverb->design.feed, sizeof reverb->feed);
    memcpy(reverb->damping, reverb->design.damping, sizeof reverb->damping);
}

void reverb_panic(struct reverb *reverb)
{
    gain_ramp_to(&reverb->wet, 0, RAMP_PANIC * reverb->rate);
    gain_ramp_to(&reverb->send, 0, RAMP_PANIC * reverb->rate);
    reverb->clear_in = (int)(PANIC_SECONDS * reverb->rate);
}

static void delay_clear(struct delay *delay)
{
    memset(delay->samples, 0, ((size_t)delay->size + SYNTH_BLOCK) * sizeof(float));
}

static void clear(struct reverb *reverb)
{
    for (int line = 0; line < REVERB_LINES; line++) {
        delay_clear(&reverb->lines[line]);
        reverb->damped[line] = 0;
    }
    for (int side = 0; side < SIDES; side++) {
        for (int k = 0; k < DIFFUSERS; k++)
            delay_clear(&reverb->diffusers[side][k]);
        reverb->bass[side] = 0;
    }
    reverb->tail_frames = 0;
}

static void end_panic(struct reverb *reverb)
{
    clear(reverb);
    reverb->clear_in = 0;
    reverb->wet = gain_ramp_at(1);
    gain_ramp_to(&reverb->send, reverb->design.send, RAMP_PANIC * reverb->rate);
}

static floats load(const float *from)
{
    floats lanes;
    memcpy(&lanes, from, sizeof lanes);
    return lanes;
}

static void store(float *to, floats lanes)
{
    memcpy(to, &lanes, sizeof lanes);
}

/* The delay may be shorter than a block, but not than a vector. */
static void diffuse(struct delay *delay, float *samples)
{
    const float *delayed = delay_output(delay);
    float *held = delay_input(delay);
    UNROLLED
    for (int i = 0; i < SYNTH_BLOCK; i += LANES) {
        floats old = load(delayed + i), fresh = load(samples + i) + DIFFUSION * old;
        store(held + i, fresh);
        store(samples + i, old - DIFFUSION * fresh);
    }
    delay_advance(delay);
}

static void prepare_input(struct reverb *reverb, struct stereo *input)
{
    float bass[SIDES] = {reverb->bass[LEFT], reverb->bass[RIGHT]}, cut = reverb->low_cut;
    for (int i = 0; i < SYNTH_BLOCK; i++)
        for (int side = 0; side < SIDES; side++) {
            bass[side] = (1 - cut) * bass[side] + cut * input->side[side][i];
            input->side[side][i] -= bass[side];
        }
    for (int side = 0; side < SIDES; side++) {
        reverb->bass[side] = bass[side];
        for (int k = 0; k < DIFFUSERS; k++)
            diffuse(&reverb->diffusers[side][k], input->side[side]);
    }
}

/* They move in silence too, so that every stem has the same reverb. */
static void glide_losses(struct reverb *reverb)
{
    float glide = reverb->waits ? 0 : (float)(SYNTH_BLOCK / (8 * RAMP_GLIDE * reverb->rate));
    for (int line = 0; line < REVERB_LINES; line++) {
        reverb->feed[line] += glide * (reverb->design.feed[line] - reverb->feed[line]);
        reverb->damping[line] += glide * (reverb->design.damping[line] - reverb->damping[line]);
    }
    reverb->waits = false;
}

static inline void transpose(floats rows[LANES])
{
    floats low[] = {SHUFFLE(rows[0], rows[1], 0, 4, 1, 5), SHUFFLE(rows[2], rows[3], 0, 4, 1, 5)};
    floats high[] = {SHUFFLE(rows[0], rows[1], 2, 6, 3, 7), SHUFFLE(rows[2], rows[3], 2, 6, 3, 7)};
    rows[0] = SHUFFLE(low[0], low[1], 0, 1, 4, 5);
    rows[1] = SHUFFLE(low[0], low[1], 2, 3, 6, 7);
    rows[2] = SHUFFLE(high[0], high[1], 0, 1, 4, 5);
    rows[3] = SHUFFLE(high[0], high[1], 2, 3, 6, 7);
}

/* Vectors run along time, but each frame of a filter needs the one before. So here they are turned
 * to run across the lines. */
static inline void damp_lines(struct reverb *reverb, floats lines[REVERB_LINES])
{
    UNROLLED
    for (int first = 0; first < REVERB_LINES; first += LANES) {
        floats feed = load(reverb->feed + first), damping = load(reverb->damping + first);
        floats damped = load(reverb->damped + first), *frames = lines + first;
        transpose(frames);
        UNROLLED
        for (int i = 0; i < LANES; i++)
            frames[i] = damped = feed * frames[i] + damping * damped;
        transpose(frames);
        store(reverb->damped + first, damped);
    }
}

/* One of the four steps of a Hadamard matrix, in which every line feeds every other. Together they
 * multiply the amplitude by MATRIX_GAIN, which the feeds have taken off beforehand. */
static inline void butterflies(floats lines[REVERB_LINES], int stride)
{
    UNROLLED
    for (int line = 0; line < REVERB_LINES; line++)
        if (!(line & stride)) {
            floats a = lines[line], b = lines[line + stride];
            lines[line] = a + b;
            lines[line + stride] = a - b;
        }
}

static inline floats add_signed(floats a, floats b, unsigned signs, int line)
{
    return signs >> line & 1 ? a - b : a + b;
}

static void run_network(struct reverb *reverb, const struct stereo *input, struct stereo *tail)
{
    const float *outputs[REVERB_LINES];
    float *inputs[REVERB_LINES];
    for (int line = 0; line < REVERB_LINES; line++) {
        outputs[line] = delay_output(&reverb->lines[line]);
        inputs[line] = delay_input(&reverb->lines[line]);
    }
    for (int i = 0; i < SYNTH_BLOCK; i += LANES) {
        floats lines[REVERB_LINES], heard[SIDES] = {0};
        UNROLLED
        for (int line = 0; line < REVERB_LINES; line++)
            lines[line] = load(outputs[line] + i);
        damp_lines(reverb, lines);
        UNROLLED
        for (int line = 0; line < REVERB_LINES; line++) {
            int side = (line + line / 2) % SIDES;
            heard[side] = add_signed(heard[side], lines[line], HEARD_SIGNS, line);
        }
        store(tail->side[LEFT] + i, MATRIX_GAIN * heard[LEFT]);
        store(tail->side[RIGHT] + i, MATRIX_GAIN * heard[RIGHT]);
        butterflies(lines, 1);
        butterflies(lines, 2);
        butterflies(lines, 4);
        butterflies(lines, 8);
        /* Shifted by one line, because the Hadamard matrix alone is its own inverse. */
        floats fed[SIDES] = {load(input->side[LEFT] + i), load(input->side[RIGHT] + i)};
        UNROLLED
        for (int line = 0; line < REVERB_LINES; line++)
            store(inputs[line] + i, add_signed(lines[(line + 1) % REVERB_LINES], fed[line % SIDES],
                                               FEED_SIGNS, line));
    }
    for (int line = 0; line < REVERB_LINES; line++)
        delay_advance(&reverb->lines[line]);
}

static void scale(struct stereo *block, struct gain_ramp *ramp)
{
    if (gain_ramp_rests_at(ramp, 1))
        return;
    float gains[SYNTH_BLOCK];
    gain_ramp_fill(ramp, gains);
    for (int side = 0; side < SIDES; side++)
        block_multiply(block->side[side], gains);
}

void reverb_render(struct reverb *reverb, const struct stereo *send, struct stereo *block)
{
    if (reverb->clear_in > 0 && (reverb->clear_in -= SYNTH_BLOCK) <= 0)
        end_panic(reverb);
    glide_losses(reverb);
    if (reverb->tail_frames == 0 && gain_ramp_rests_at(&reverb->send, 0)) {
        scale(block, &reverb->dry);
        return;
    }
    struct stereo input = *send;
    scale(&input, &reverb->send);
    scale(block, &reverb->dry);
    bool fed = !stereo_is_within(&input, INAUDIBLE);
    if (!fed && reverb->tail_frames == 0)
        return;

    prepare_input(reverb, &input);
    struct stereo tail;
    run_network(reverb, &input, &tail);
    scale(&tail, &reverb->wet);
    for (int side = 0; side < SIDES; side++)
        for (int i = 0; i < SYNTH_BLOCK; i++)
            block->side[side][i] += tail.side[side][i];
    if (fed || !stereo_is_within(&tail, INAUDIBLE))
        reverb->tail_frames = 2 * reverb->lines[REVERB_LINES - 1].length;
    else if ((reverb->tail_frames -= SYNTH_BLOCK) <= 0)
        clear(reverb);
}

bool reverb_is_silent(const struct reverb *reverb)
{
    return reverb->tail_frames == 0;
}
