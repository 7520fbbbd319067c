/* Adds the tail of a loop to its start, as many times round as it takes, ahead of the ceiling.
 *
 * The ceiling has a memory, so it is first led in with the loop's last frames. What it makes of
 * those runs into the start with no seam, and the end of the file fades over to it. Below the
 * ceiling the two are the same, and the fade changes nothing. */
#ifndef PERFORM_EXPORT_LOOP_WRAP_H
#define PERFORM_EXPORT_LOOP_WRAP_H

#include "synth/output/output.h"

struct loop_wrap;

struct loop_wrap *loop_wrap_new(int64_t frames);
void loop_wrap_free(struct loop_wrap *loop);

/* The first pass gives it every block from output_shape(), to the end of the tail. */
void loop_wrap_gather(struct loop_wrap *loop, int64_t frame, const struct stereo *block);

/* The second begins with this, and then has the next in place of output_limit(). */
void loop_wrap_lead_in(struct loop_wrap *loop, struct output *output);
void loop_wrap_limit(struct loop_wrap *loop, struct output *output, int64_t frame,
                     struct stereo *block, float out[2 * SYNTH_BLOCK]);

#endif
