/* Events to samples: voices, mixer and output chain. */
#ifndef SYNTH_SYNTH_H
#define SYNTH_SYNTH_H

#include "compose/event.h"
#include "synth/bank/block.h"
#include "synth/design.h"

struct synth_meter {
    float peak[2];             /* of the final output */
    float tracks[TRACK_COUNT]; /* peak of each track */
    float reduction;           /* the ceiling's lowest gain: 1 when it was not reached */
    int voices;
};

struct synth;

/* The synth borrows the design. It starts at frame 0, in the first scene. */
struct synth *synth_new(const struct synth_design *design);
void synth_free(struct synth *synth);
/* For live playing: touches the memory of every voice, so that no note causes a page fault. */
void synth_warm_up(struct synth *synth);

/* The rest is for the audio callback: no locks, allocation or I/O. */

/* Changes design without a click. The old one is not touched again once this returns. */
void synth_set_design(struct synth *synth, const struct synth_design *design);
/* Changes to the design of another piece, whose EVENT_SCENE must be sent next. What rings keeps the
 * old design, which stays borrowed until the next such call. */
void synth_begin_piece(struct synth *synth, const struct synth_design *design);
/* The first frame of the next block. */
int64_t synth_frame(const struct synth *synth);
/* Takes an event of the next block; one that is late happens at the block's start. */
void synth_send(struct synth *synth, const struct event *event);
/* The next block as interleaved stereo, OUTPUT_DELAY frames late (synth/output/output.h). */
void synth_render(struct synth *synth, float out[2 * SYNTH_BLOCK]);
/* Whether the output stays zero until the next event. Rendering is then nearly free. */
bool synth_is_silent(const struct synth *synth);
/* The readings since the last call, which it resets. */
struct synth_meter synth_take_meter(struct synth *synth);

/* For an export, which runs the two halves of a synth apart: a track_sum and output chains. */

struct output;

/* Where an event falls in the block that begins at `frame`. */
int synth_offset(const struct event *event, int64_t frame);
void synth_send_to_output(struct output *output, const struct synth_design *design,
                          const struct event *event, int offset);

#endif
