/* Reads Standard MIDI Files as songs. */
#ifndef IO_MIDI_FILES_SONG_READ_H
#define IO_MIDI_FILES_SONG_READ_H

#include "base/problems.h"
#include "compose/score/song.h"

enum { SONG_LIMIT_MIB = 64 };

/* NULL on an error. Damage that can be read past is a warning. */
const struct song *song_parse(const unsigned char *bytes, size_t length, const char *name,
                              struct problems *problems);
/* A new song with only those tracks of a song's MIDI file that have this name. */
const struct song *song_of_tracks(const struct song *song, const char *name);
/* `name` is a file or, failing that, a shipped patch that has a recording. */
const struct song *song_open(const char *name, struct problems *problems);
/* Whether this name is for song_open() rather than patch_open(), by its ending or the file's first
 * bytes. */
bool song_is_midi_file(const char *name);
/* Whether the name ends like a MIDI file's. It reads no file. */
bool song_has_midi_extension(const char *name);

#endif
