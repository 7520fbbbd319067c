/* An audio device or MIDI port, as it is listed for the user. */
#ifndef PLAYER_MESSAGES_PORT_H
#define PLAYER_MESSAGES_PORT_H

#include "io/devices/device.h"

enum { PORTS_MAX = 64 };

enum port_kind { PORT_AUDIO, PORT_MIDI_OUT, PORT_MIDI_IN };

struct port_info {
    enum port_kind kind;
    char name[DEVICE_NAME_SIZE];
    bool open, missing;           /* missing: asked for by this name, but not there */
    bool busy;                    /* another program has it */
    char asked[DEVICE_NAME_SIZE]; /* of a MIDI port: the name by which the config has it, or "" */
    unsigned long activity;       /* counts up with traffic */
};

#endif
