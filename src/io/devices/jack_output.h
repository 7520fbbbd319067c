/* Audio output as the JACK client "fractone". PortAudio's own JACK client drops its connections at
 * every stop, and misses sinks whose names are not plain regular expressions. There is one client,
 * for one thread at a time, and any call hangs while the server does. */
#ifndef IO_DEVICES_JACK_OUTPUT_H
#define IO_DEVICES_JACK_OUTPUT_H

#include "base/error.h"
#include "io/devices/audio_client.h"
#include "io/devices/device.h"

/* Adds the clients that have audio inputs, with those that are hardware first. It never starts a
 * server. */
void jack_output_list(struct devices *outputs);

/* Joins the server unless it has, and sets *rate. It connects to a sink only once, so that what the
 * user has rewired since stays. */
bool jack_output_open(const struct device *sink, int *rate, struct error *error);
/* False if the server is gone. */
bool jack_output_start(struct audio_client client);
/* The ports stay connected, and are silent. */
void jack_output_stop(void);
/* Connects to the sink again if it has been away. False if it is away, and so is every other
 * listener. */
bool jack_output_check(void);
/* Leaves the server, if it has joined. */
void jack_output_close(void);

#endif
