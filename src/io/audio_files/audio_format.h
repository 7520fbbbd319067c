/* Chooses the format of an audio file from its name, and checks the format's limits. */
#ifndef IO_AUDIO_FILES_AUDIO_FORMAT_H
#define IO_AUDIO_FILES_AUDIO_FORMAT_H

#include "base/error.h"
#include "io/audio_files/audio_spec.h"

/* SF_FORMAT_MPEG and SF_FORMAT_MPEG_LAYER_III, which libsndfile names only from 1.1.0 on. */
enum { AUDIO_MPEG = 0x230000, AUDIO_MPEG_LAYER_III = 0x82 };

/* Whether `path` is "-" or a pipe, where writing can block and leaves no file to remove. */
bool audio_path_is_stream(const char *path);
/* Whether the ending of `path` names a format that can hold such audio. "-" is WAV on standard
 * output. */
bool audio_can_write(const char *path, const struct audio_spec *spec, struct error *error);
/* Whether the ending names Ogg Vorbis, Opus or MP3. */
bool audio_is_lossy(const char *path);
/* Whether such a file holds its samples as integers of 16 bits. */
bool audio_is_16_bit(const char *path, enum sample_format format);
/* The libsndfile format for this path and spec, or 0 with the reason. */
int audio_format_choose(const char *path, const struct audio_spec *spec, struct error *error);
/* The size of the samples alone, uncompressed. */
double audio_format_bytes(const struct audio_spec *spec);

#endif
