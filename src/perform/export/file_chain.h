/* Turns the sum of the tracks into the samples of one file: the output chain with its delay
 * removed, and then the file's ending, its channels and its dither. The caller flushes denormals.
 */
#ifndef PERFORM_EXPORT_FILE_CHAIN_H
#define PERFORM_EXPORT_FILE_CHAIN_H

#include "perform/export/offline_job.h"
#include "synth/mixer.h"

struct file_chain;

/* It borrows the job. `stem` may be WHOLE_MIX. */
struct file_chain *file_chain_new(const struct offline_job *job, int stem, bool dithers);
void file_chain_free(struct file_chain *chain);

/* How often the events must be played. A loop takes two passes: the first only finds its tail, so
 * that no more than that is kept in memory, and the file can still be written in order. */
int file_chain_passes(const struct offline_job *job);
void file_chain_begin_pass(struct file_chain *chain, int pass);

/* Whether the chain of this stem is to be sent such an event. */
bool file_chain_takes(int stem, const struct event *event);
/* Returns false, and does nothing, if the event is after the next block. */
bool file_chain_send(struct file_chain *chain, const struct event *event);
/* Takes a block, which it overwrites, and returns how many frames it has put in `out`. */
size_t file_chain_render(struct file_chain *chain, struct mix *mix, float out[2 * SYNTH_BLOCK]);
/* Whether the pass is over. */
bool file_chain_is_done(const struct file_chain *chain);

#endif
