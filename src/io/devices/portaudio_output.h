/* An open output of PortAudio's. See io/devices/audio_port.h for what the calls do. */
#ifndef IO_DEVICES_PORTAUDIO_OUTPUT_H
#define IO_DEVICES_PORTAUDIO_OUTPUT_H

#include "base/error.h"
#include "io/devices/audio_client.h"
#include "io/devices/device.h"

struct portaudio_output;

struct portaudio_output *portaudio_output_open(const struct device *device, int *rate, int buffer,
                                               struct audio_client client, struct error *error);
bool portaudio_output_start(struct portaudio_output *output, struct error *error);
void portaudio_output_stop(struct portaudio_output *output);
bool portaudio_output_set_buffer(struct portaudio_output *output, int buffer);
void portaudio_output_close(struct portaudio_output *output);

#endif
