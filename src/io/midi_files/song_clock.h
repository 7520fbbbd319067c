/* Turns the ticks of a MIDI file into a song's time, which keeps the file's beats. */
#ifndef IO_MIDI_FILES_SONG_CLOCK_H
#define IO_MIDI_FILES_SONG_CLOCK_H

#include "io/midi_files/smf.h"
#include "patch/meter.h"

struct song_clock {
    const struct smf *smf;
    double beat;         /* microseconds */
    int64_t anchor_tick; /* the last change of tempo: in the file, in the song and in seconds */
    double anchor_time, anchor_seconds;
};

/* It borrows the file. */
struct song_clock song_clock_start(const struct smf *smf);
/* Give it every message in turn. Returns whether this one set the tempo. */
bool song_clock_take(struct song_clock *clock, const struct smf_message *message);
/* The file's tempo, or the nearest that a patch can have: time is then stretched to match. */
double song_clock_tempo(const struct song_clock *clock);

/* These three hold from the last change of tempo on. Check the seconds before asking for a time,
 * which could overflow. */
double song_clock_seconds(const struct song_clock *clock, int64_t tick);
ticks song_clock_time(const struct song_clock *clock, int64_t tick);
int64_t song_clock_tick(const struct song_clock *clock, ticks time);

#endif
