/* Builds a Standard MIDI File in memory. Several tracks may be written side by side. */
#ifndef IO_MIDI_FILES_SMF_WRITE_H
#define IO_MIDI_FILES_SMF_WRITE_H

#include "base/buffer.h"
#include "io/midi_files/smf.h"
#include "patch/meter.h"
#include "patch/tonality.h"

/* One track. */
struct smf_writer {
    struct buffer bytes;
    int64_t tick;
};

/* A file with no tracks yet. */
struct buffer smf_write_header(int format, int division);
struct smf_writer smf_begin_track(const char *name);
/* In the calls below, a track's ticks must not decrease. */
void smf_write_message(struct smf_writer *writer, int64_t tick, midi_message message);
/* `status` is SMF_SYSEX or SMF_ESCAPE. */
void smf_write_system(struct smf_writer *writer, int64_t tick, int status, const void *bytes,
                      size_t length);
void smf_write_packet(struct smf_writer *writer, int64_t tick, struct midi_packet packet);
void smf_write_meta(struct smf_writer *writer, int64_t tick, enum smf_meta type, const void *bytes,
                    size_t length);
/* Writes the text as text_add_title() gives it, unless that is empty. */
void smf_write_text(struct smf_writer *writer, int64_t tick, enum smf_meta type, const char *text);
void smf_write_tempo(struct smf_writer *writer, int64_t tick, long microseconds_a_beat);
void smf_write_meter(struct smf_writer *writer, int64_t tick, struct meter meter);
void smf_write_key(struct smf_writer *writer, int64_t tick, struct key_signature signature);
/* Ends the track, appends it to `file` and frees it. */
void smf_end_track(struct smf_writer *writer, int64_t tick, struct buffer *file);

#endif
