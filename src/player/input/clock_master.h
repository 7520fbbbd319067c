/* Picks the one source whose MIDI clock counts, so that two do not add up. Many keyboards tick all
 * the time, so one that has sent Start comes before one that merely ticks. */
#ifndef PLAYER_INPUT_CLOCK_MASTER_H
#define PLAYER_INPUT_CLOCK_MASTER_H

#include "io/devices/midi_port.h"

/* Seconds without a tick after which a clock counts as stopped. */
#define MASTER_TIMEOUT 0.6

/* Each source is a number from 0, or -1 for none. */
struct clock_master {
    int ticking; /* whose ticks count */
    int starter; /* who sent the last Start or Continue: that one, or a box with buttons */
    bool running;
    double last_heard;
};

struct clock_master clock_master_start(void);
/* Takes a system message, and returns whether it is to be followed. */
bool clock_master_accepts(struct clock_master *master, int source, struct midi_event event);

#endif
