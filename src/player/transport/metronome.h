/* The clicks of a count-in, and of the beats while a take is recorded. */
#ifndef PLAYER_TRANSPORT_METRONOME_H
#define PLAYER_TRANSPORT_METRONOME_H

#include "perform/performer.h"

/* Zero-initialised, it is silent. */
struct metronome {
    bool clicks;         /* on every beat that is played; the owner sets this */
    int64_t searched_to; /* the frame up to which that has been done */

    /* The count-in, whose time counts from its first bar line. */
    struct meter meter;
    int64_t first_frame, end_frame;
    double frames_a_tick;
    ticks next, length;
};

/* Playing starts, stops or seeks at this frame. */
void metronome_cut(struct metronome *metronome, int64_t frame);
/* Counts whole bars from `frame` on, and then on up to the place in its bar at which the stopped
 * performer stands. With 0 bars it only ends a count-in. */
void metronome_count_in(struct metronome *metronome, const struct performer *performer,
                        int64_t frame, int bars, int rate);
/* How many beats of the count-in have not ended by this frame. */
int metronome_beats_left(const struct metronome *metronome, int64_t frame);
/* The next click before the performer's horizon. */
bool metronome_next(struct metronome *metronome, const struct performer *performer,
                    struct event *click);

#endif
