/* The ALSA client "fractone", with one port that other programs connect to in either direction. It
 * is apart from PortMidi, so a rescan leaves its connections alone. */
#ifndef IO_DEVICES_VIRTUAL_PORT_H
#define IO_DEVICES_VIRTUAL_PORT_H

#include "io/devices/midi_port.h"

/* Does nothing if it is open. Returns the client's name, which is "fractone-2" and so on where
 * another run has the plain one; or NULL on failure. */
const char *virtual_port_open(void);
void virtual_port_close(void);

/* The rest needs it open. */

/* Sends one whole message after this many seconds. */
void virtual_port_write(double delay, const uint8_t *bytes, size_t length);
/* As midi_read(), but with no stamp. A sender that disconnects is interrupted. */
enum midi_read_result virtual_port_read(midi_message *message, int *sender);
/* Readable when there is input. */
int virtual_port_fd(void);

#endif
