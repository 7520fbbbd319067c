/* The part of a synth that lies before the output chain: events to voices and pulses, and those
 * through the mixer. Its functions are those of synth.h, but the caller flushes denormals. */
#ifndef SYNTH_TRACK_SUM_H
#define SYNTH_TRACK_SUM_H

#include "compose/event.h"
#include "synth/mixer.h"

struct track_sum;

struct track_sum *track_sum_new(const struct synth_design *design);
void track_sum_free(struct track_sum *sum);
void track_sum_warm_up(struct track_sum *sum);

void track_sum_set_design(struct track_sum *sum, const struct synth_design *design);
void track_sum_begin_piece(struct track_sum *sum, const struct synth_design *design);
/* Any event, `offset` frames into the next block. */
void track_sum_send(struct track_sum *sum, const struct event *event, int offset);
/* Adds the next block to `mix`, and each track to its stem too, unless that is NULL. It raises the
 * tracks' `peaks`. */
void track_sum_render(struct track_sum *sum, struct mix *mix, struct mix *const stems[TRACK_COUNT],
                      float peaks[TRACK_COUNT]);
int track_sum_voices(const struct track_sum *sum);
bool track_sum_is_silent(const struct track_sum *sum);

#endif
