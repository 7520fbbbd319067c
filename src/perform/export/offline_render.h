/* Renders events to a mix and its stems, all in one pass. One thread makes the tracks, and each
 * file has one for its output chain and one to encode it. The samples do not depend on their
 * timing. */
#ifndef PERFORM_EXPORT_OFFLINE_RENDER_H
#define PERFORM_EXPORT_OFFLINE_RENDER_H

#include "io/audio_files/audio_writer.h"
#include "perform/export/offline_job.h"

/* Of each file. It needs no design. */
struct audio_spec offline_render_spec(const struct offline_job *job, int rate);
/* Adds the finished files to `set`. */
bool offline_render_run(const struct offline_job *job, struct file_set *set, struct error *error);

#endif
