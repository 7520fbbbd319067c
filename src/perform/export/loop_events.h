/* The events of one round of a loop. It has no fades, and nothing begins after its end. Notes that
 * are held there keep their lengths, for at most another round or a minute. */
#ifndef PERFORM_EXPORT_LOOP_EVENTS_H
#define PERFORM_EXPORT_LOOP_EVENTS_H

#include "perform/performer.h"

struct loop_events {
    struct performer *performer;
    int64_t end, latest_stop;
    uint32_t last_id; /* of the notes that were begun */
    int held;
    bool has_ended, has_stopped;
};

/* It borrows the performer, which must be playing from frame 0. */
struct loop_events loop_events_start(struct performer *performer, int64_t frames, int rate);
/* As performer_next(). */
bool loop_events_next(struct loop_events *loop, int64_t until, struct event *event);

#endif
