/* Asks the ALSA sequencer what PortMidi cannot tell: whose each port is, and when ports come and
 * go. For the thread that uses PortMidi. */
#ifndef IO_DEVICES_SEQUENCER_H
#define IO_DEVICES_SEQUENCER_H

#include "io/devices/midi_port.h"

/* Does nothing if it is open. False if the system has no sequencer. */
bool sequencer_open(void);
void sequencer_close(void);

/* The rest needs it open. */

/* Lists the ports that PortMidi would, in the same order, but with neither names nor ids. */
void sequencer_list(struct devices ports[MIDI_DIRECTIONS]);
/* Whether a port or a connection has come or gone since the last call. */
bool sequencer_take_news(void);
/* Whether PortMidi is connected to the port at this address. */
bool sequencer_is_connected(int client, int port, enum midi_direction direction);
/* PortMidi's own descriptor, which is readable when there is input; or -1. */
int sequencer_portmidi_fd(void);

#endif
