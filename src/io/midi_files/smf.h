/* Reads a Standard MIDI File's chunks, and gives their messages in order of time. */
#ifndef IO_MIDI_FILES_SMF_H
#define IO_MIDI_FILES_SMF_H

#include "base/midi_message.h"
#include "base/problems.h"

enum smf_status { SMF_SYSEX = MIDI_SYSTEM, SMF_ESCAPE = MIDI_SYSEX_END, SMF_META = 0xFF };
enum smf_meta {
    SMF_TEXT = 1,
    SMF_NAME = 3,
    SMF_MARKER = 6,
    SMF_END = 0x2F,
    SMF_TEMPO = 0x51,
    SMF_METER = 0x58,
    SMF_KEY = 0x59,
};

struct smf_message {
    int64_t tick;
    size_t track;
    int status;                 /* with its channel */
    int first, second;          /* a meta event's type is `first` */
    const unsigned char *bytes; /* of a meta or system event */
    size_t length;
};

struct smf_track;

/* It borrows the bytes and the name. */
struct smf {
    int format, division;    /* as the header has them */
    int ticks_per_beat;      /* 0 under SMPTE time */
    double ticks_per_second; /* only under SMPTE time */

    const char *name;
    const unsigned char *bytes;
    struct problems *problems;
    unsigned warned;
    struct smf_track *tracks;
    size_t track_count, track_capacity;
    size_t *heap, heap_count; /* of the tracks that are being read, the earliest on top */
    size_t next_track;
};

/* False, with an error in `problems`, if it is not a MIDI file. There is then nothing to free. */
bool smf_open(struct smf *smf, const unsigned char *bytes, size_t length, const char *name,
              struct problems *problems);
void smf_free(struct smf *smf);
void smf_rewind(struct smf *smf);
/* Merges the tracks, or in format 2 reads one after another. Each ends with SMF_END. False after
 * the last message. */
bool smf_next(struct smf *smf, struct smf_message *message);
/* Its length is 0 for a meta event, and for a system message that no packet can hold. */
struct midi_packet smf_packet(const struct smf_message *message);

#endif
