/* MIDI input and output through PortMidi and our virtual port. Its state is global: only one thread
 * may use it. */
#ifndef IO_DEVICES_MIDI_PORT_H
#define IO_DEVICES_MIDI_PORT_H

#include <math.h>

#include "base/midi_message.h"
#include "io/devices/device.h"

#define MIDI_VIRTUAL_NAME "fractone"

/* Milliseconds on the clock given to midi_begin(). */
typedef int64_t midi_stamp;

static inline midi_stamp midi_stamp_at(double seconds)
{
    return llround(seconds * 1000);
}

/* How far a message may stray from its stamp: a kernel's timer may tick only every 10 ms. */
enum { MIDI_SLACK_MS = 12 };

/* When a message of this stamp is sure to have left the queue. */
static inline double midi_out_by(midi_stamp stamp)
{
    return (double)(stamp + MIDI_SLACK_MS) / 1000;
}

enum midi_direction { MIDI_OUT, MIDI_IN, MIDI_DIRECTIONS };

struct midi_event {
    midi_stamp stamp;
    midi_message message;
};

/* Starts PortMidi, or starts it anew once every port is closed, and brings the lists up to date.
 * They begin empty. With `virtual_port` they have that first, and other programs know it by the
 * name that is returned; otherwise that is NULL. */
const char *midi_begin(double (*clock)(void), bool virtual_port,
                       struct devices ports[MIDI_DIRECTIONS]);
void midi_end(void);
/* Whether the system announces its ports. If not, only midi_begin() finds one come or gone. */
bool midi_has_announcements(void);
/* Brings the lists up to date, and returns true, if anything has been announced. A port keeps its
 * name while it is there, and has the id DEVICE_NEW until the next midi_begin(). */
bool midi_take_announcements(struct devices ports[MIDI_DIRECTIONS]);
/* Whether the sequencer shows PortMidi connected to the port at this address. */
bool midi_is_connected(int client, int port, enum midi_direction direction);
/* Whether a read or write has failed since midi_begin(). ALSA hardly ever says so. */
bool midi_has_failed(void);

struct midi_port;

/* NULL on failure. */
struct midi_port *midi_open(const struct device *device, enum midi_direction direction);
/* Drops what has not gone out yet. */
void midi_close(struct midi_port *port);
/* Returns when the message will go out at the latest: after its stamp if this call was late. */
midi_stamp midi_write(struct midi_port *port, struct midi_event event);
/* The bytes include F0 and F7. Each 28 of them take the room of one more message in the queue. */
void midi_write_sysex(struct midi_port *port, midi_stamp stamp, const uint8_t *bytes,
                      size_t length);

/* Interrupted: messages have been lost, or the sender has left. */
enum midi_read_result { MIDI_NOTHING, MIDI_RECEIVED, MIDI_INTERRUPTED };

enum { MIDI_ALL_SENDERS = -1 };

/* `sender` tells apart the programs that are connected to the virtual port. */
enum midi_read_result midi_read(struct midi_port *port, struct midi_event *event, int *sender);
/* Readable when the input has something; or -1. All of PortMidi's inputs have the same. */
int midi_input_fd(const struct midi_port *port);

#endif
