/* Audio output through PortAudio or JACK. One thread at a time may use it, and any call can hang
 * for minutes. */
#ifndef IO_DEVICES_AUDIO_PORT_H
#define IO_DEVICES_AUDIO_PORT_H

#include "base/error.h"
#include "io/devices/audio_client.h"
#include "io/devices/device.h"

/* Starts PortAudio, or starts it anew once the port is closed, and lists the outputs. Busy ones are
 * listed too. False if it does not start and JACK has no output either. */
bool audio_begin(struct devices *outputs, struct error *error);
/* Until this, or until another kind of device is opened, a JACK client and its connections stay. */
void audio_end(void);
/* Adds the sound cards and JACK clients that the list lacks, while a port is open. Their names will
 * find them after the next audio_begin(). */
void audio_add_new_cards(struct devices *outputs);
/* Whether an output that the list lacks, such as "dmix", is only busy. */
bool audio_is_busy(const char *name);
/* Changes when a card is plugged in or pulled out. It is cheap, and does not use PortAudio. */
long audio_hotplug_stamp(void);

struct audio_port;

/* If the device refuses *rate, it opens at its own and changes *rate. JACK has its own buffer too.
 * NULL on failure. */
struct audio_port *audio_open(const struct device *device, int *rate, int buffer,
                              struct audio_client client, struct error *error);
bool audio_start(struct audio_port *port, struct error *error);
/* It can be started again. */
void audio_stop(struct audio_port *port);
/* No frame is lost, but the sound pauses if the buffer grows, or if the device takes only one
 * stream at a time. After a failure the port can only be closed. */
bool audio_set_buffer(struct audio_port *port, int buffer);
/* Call it now and then. False if the sound leads nowhere, though the callbacks may go on. */
bool audio_check(struct audio_port *port);
void audio_close(struct audio_port *port);

#endif
