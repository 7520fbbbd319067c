/* Something that happened in the player, told once to the front. */
#ifndef PLAYER_MESSAGES_NOTIFICATION_H
#define PLAYER_MESSAGES_NOTIFICATION_H

#include "patch/patch.h"

enum notification_kind {
    NOTIFY_NOTICE,     /* `text` is for the user: a device is missing, lost or back */
    NOTIFY_STATE,      /* the transport, the ports or the held keys changed */
    NOTIFY_ENDED,      /* the song or the timer ran out, and the tail has sounded */
    NOTIFY_ARRIVED,    /* the queued piece with this `ticket` has begun to sound */
    NOTIFY_CHORD,      /* `chord` is held for midi.key_chord, or let go */
    NOTIFY_MIDI_INPUT, /* `message`: for player/midi_bindings.h */
    NOTIFY_RECORDED,   /* a finished `note` of `track`, or a `control` of it */
};

/* Keys that are held as a chord. */
struct key_chord {
    unsigned classes; /* bit n: pitch class n, where C is 0; none once they are let go */
    int bass;         /* the class of the lowest */
};

struct notification {
    enum notification_kind kind;
    char text[256];
    bool stream_ended; /* the notice says that --stream cannot be written any more */
    struct {
        enum binding_source source;
        int channel, number, value;
        int lowest; /* the lowest key that is down, or -1 if this note has a binding */
    } message;
    struct key_chord chord;
    uint64_t ticket;
    unsigned long take; /* the same for all that is recorded from a start to a stop or seek */
    bool is_control;
    int repeated; /* the scene outside the form that the recording was played in, or NO_SCENE */
    enum track track;
    struct fixed_note note;
    struct control control;
};

#endif
