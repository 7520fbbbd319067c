/* The title of an MP3 file. libsndfile would write its bytes as Latin-1. */
#ifndef IO_AUDIO_FILES_ID3_TAG_H
#define IO_AUDIO_FILES_ID3_TAG_H

#include "base/buffer.h"

/* Appends an ID3v2.4 tag, which goes before the sound. */
void id3_tag_add(struct buffer *out, const char *title);

#endif
