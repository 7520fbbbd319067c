/* Encodes WAV for pipes and FIFOs, where libsndfile will not write it. */
#ifndef IO_AUDIO_FILES_WAV_STREAM_H
#define IO_AUDIO_FILES_WAV_STREAM_H

#include "base/text.h"
#include "io/audio_files/audio_spec.h"

enum { WAV_HEADER_MAX = 80 + TEXT_TITLE_BYTES, WAV_SAMPLE_MAX = 4 };

size_t wav_sample_size(enum sample_format format);
/* Returns the header's size. A data length that is not exact, or is over 4 GiB, is written as "to
 * the end". The title is "" or from text_add_title(). */
size_t wav_stream_header(unsigned char out[WAV_HEADER_MAX], const struct audio_spec *spec,
                         const char *title);
/* Little-endian samples, rounded and clipped. Returns how many bytes. */
size_t wav_stream_encode(unsigned char *out, const float *samples, size_t count,
                         enum sample_format format);

#endif
