/* The output chain: reverb, background noise, level, balance, fade, click, notches, test tone and
 * ceiling. */
#ifndef SYNTH_OUTPUT_OUTPUT_H
#define SYNTH_OUTPUT_OUTPUT_H

#include "compose/event.h"
#include "synth/output/output_block.h"

/* The settings worked out for one rate. A shared value. */
struct output_design;

const struct output_design *output_design_new(const struct patch *patch, int rate);
/* For a scene of a patch whose own output.level is `level`, over which that moves by `ramp` dB.
 * The chain keeps the patch's level. It gives the noise the difference, and the mixer must give
 * that to the tracks. */
const struct output_design *output_design_of_scene(const struct patch *scene, double level,
                                                   double ramp, struct notch_settings listener,
                                                   int rate);

struct output;

struct output *output_new(const struct output_design *design);
void output_free(struct output *output);
/* For a loop, before the first block: see pink_noise_repeat(). */
void output_repeat_noise(struct output *output, int64_t frames);

/* The rest is for the audio callback. */

/* Glides to the new design, which it copies. */
void output_set_design(struct output *output, const struct output_design *design);
/* The same, from `offset` frames into the next block; the ceiling changes as the block ends. */
void output_follow_scene(struct output *output, const struct output_design *design,
                         struct scene_place place, int offset);
/* Heeds EVENT_FADE, EVENT_NOISE, EVENT_TONE, EVENT_CLICK and EVENT_PANIC, `offset` frames into the
 * next block.
 */
void output_send(struct output *output, const struct event *event, int offset);
/* Writes interleaved stereo to `out`, overwriting `block` and `send`, the reverb's input, on the
 * way, and returns the limiter's lowest gain. Pass silent blocks too, since they advance the fades;
 * they cost almost nothing. */
float output_render(struct output *output, struct stereo *block, struct stereo *send,
                    float out[2 * SYNTH_BLOCK]);
/* The two steps of output_render(): all that comes before the ceiling, in place, and the ceiling.
 */
void output_shape(struct output *output, struct stereo *block, struct stereo *send);
float output_limit(struct output *output, const struct stereo *block, float out[2 * SYNTH_BLOCK]);
/* The highest sample that the ceiling lets through just now. */
float output_ceiling(const struct output *output);
/* Whether silence in would give exact silence out. */
bool output_is_silent(const struct output *output);

#endif
