/* Stands in for PortMidi, the sequencer and the virtual port in any program that calls one of
 * these. It has the real one's traps: equal stamps swap, closing drops what is queued, ids change,
 * new ports show only after a restart, and a port that is gone takes writes without complaint. */
#ifndef SUPPORT_FAKE_MIDI_H
#define SUPPORT_FAKE_MIDI_H

#include "io/devices/midi_port.h"

struct heard {
    double time;
    double lead; /* how long before its time it was handed over; negative if late */
    midi_message message;
    /* System Exclusive has the message 0xF0 and these, from F0 to F7, until the next reset. */
    const uint8_t *sysex;
    size_t sysex_length;
};

/* A synth with a keyboard: an output and an input of one name. */
struct gear {
    const char *name;
    const char *program; /* the name of its client; NULL for hardware */
    bool plugged;
    bool echoes;    /* sends back all that it gets */
    bool complains; /* a write to it fails once it is unplugged */
    bool unstamped; /* all that it plays comes with a stamp of 0 */
    struct heard *heard;
    size_t heard_count, heard_capacity;
    struct midi_event *played;
    size_t played_count, played_capacity, played_read;
    unsigned pluggings;
};

/* Forgets all gear. `input_fd` is a wakeup's, 0 if nobody will poll, or -1 for no sequencer. */
void fake_midi_reset(double (*clock)(void), int input_fd);
/* The first has the address 20:0, the next 21:0. The virtual port adds one named "fractone". */
struct gear *fake_midi_add(const char *name);
/* NULL if there is none. */
struct gear *fake_midi_find(const char *name);
/* Delivers what is due by now. */
void fake_midi_deliver(void);
/* When input next comes in on an open port, which is when its descriptor would be readable. */
double fake_midi_next_input(void);
/* How often a write would have blocked, and how many messages were dropped by closing. */
int fake_midi_blocked(void);
int fake_midi_dropped(void);
/* How often PortMidi has been started. */
int fake_midi_starts(void);

void gear_plug(struct gear *gear, bool in);
/* In order of time, which may lie ahead. */
void gear_play(struct gear *gear, double time, midi_message message);

/* What a synth that ignores All Notes Off makes of all that it has heard. */
struct audit {
    int ons, offs;
    int doubled, stray; /* an on for a key that is down, an off for one that is up */
    int keys_down, controls_moved;
    bool clock_runs;
};

struct audit gear_audit(const struct gear *gear);
/* The `nth` (from 0) message with this status, or NULL. */
const struct heard *gear_nth(const struct gear *gear, enum midi_status status, size_t nth);
size_t gear_count(const struct gear *gear, enum midi_status status);
/* The index of the first such message from index `from` on, or -1. */
long gear_find(const struct gear *gear, midi_message message, size_t from);

#endif
