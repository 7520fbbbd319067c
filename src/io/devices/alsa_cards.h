/* What ALSA knows of sound cards and PortAudio does not tell: their ids, and which are busy. */
#ifndef IO_DEVICES_ALSA_CARDS_H
#define IO_DEVICES_ALSA_CARDS_H

#include "io/devices/device.h"

/* Gives the outputs of cards in the list their addresses, and adds the busy ones, which PortAudio
 * leaves out. With `new_too` it adds all that the list lacks. */
void alsa_cards_complete(struct devices *outputs, bool new_too);
/* Whether another program keeps an output of ALSA's, such as "default", from opening. */
bool alsa_is_busy(const char *name);

#endif
