/* Which MIDI channels a score's tracks and parts go out on, to a port or a file. */
#ifndef PERFORM_MIDI_PLAN_H
#define PERFORM_MIDI_PLAN_H

#include "compose/score/score.h"

struct midi_plan {
    /* A MIDI file's own messages go out in place of its controls. They do unless the patch gives
     * the keys a program or a bank, or moves a song of one channel to another. */
    bool is_verbatim;
    unsigned parts[TRACK_COUNT]; /* bit p: part p has notes, and its own channel */
    unsigned busy;               /* the channels that may have notes, in any scene */
    int bend_range;              /* semitones enough for every bend; 0 if there is none */
};

struct midi_plan midi_plan_of(const struct score *score);
/* These two count channels from 0. `patch` is the score's, or a scene's. */
int midi_plan_channel(const struct midi_plan *plan, const struct patch *patch, enum track track,
                      int part);
/* A bit for the channel of each of the track's parts. */
unsigned midi_plan_channels(const struct midi_plan *plan, const struct patch *patch,
                            enum track track);
/* The tuning that a track's notes are sent in: NULL for drums. */
const struct tuning *midi_plan_tuning(const struct score *score, const struct patch *patch,
                                      enum track track);

#endif
