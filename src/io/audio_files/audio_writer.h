/* Writes audio: to files through libsndfile, and as WAV to a pipe. */
#ifndef IO_AUDIO_FILES_AUDIO_WRITER_H
#define IO_AUDIO_FILES_AUDIO_WRITER_H

#include <stdint.h>

#include "base/buffer.h"
#include "io/audio_files/audio_format.h"
#include "io/system/file_set.h"

struct audio_writer;

/* Appends "Title (part)", for one file of several, or the part alone if there is no title. */
void audio_add_part_title(struct buffer *out, const char *title, const char *part);

/* NULL on failure. An existing file is untouched until its set is committed. */
struct audio_writer *audio_writer_open(const char *path, const struct audio_spec *spec,
                                       const char *title, struct error *error);
/* Interleaved. */
bool audio_writer_add(struct audio_writer *writer, const float *samples, size_t frames,
                      struct error *error);
/* From any thread: has writing fail from now on, even if it is waiting for a pipe. */
void audio_writer_cancel(struct audio_writer *writer);
/* Call after the last samples: the file joins `set`. This and the next free the writer. */
bool audio_writer_finish(struct audio_writer *writer, struct file_set *set, struct error *error);
void audio_writer_abandon(struct audio_writer *writer);

#endif
