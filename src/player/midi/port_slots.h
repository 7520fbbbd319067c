/* Which MIDI ports the config and every scene of the scores ask for. Each is asked for by part of a
 * name, and has a slot, in which midi_ports.c keeps what has come of that. */
#ifndef PLAYER_MIDI_PORT_SLOTS_H
#define PLAYER_MIDI_PORT_SLOTS_H

#include "compose/score/score.h"
#include "patch/config.h"
#include "player/messages/port.h"
#include "player/midi/midi_output.h"

/* A score's ports are open before its first note and until after its last. */
enum score_role {
    SCORE_PLAYING,
    SCORE_QUEUED,
    SCORE_ARRIVING, /* its first events are in the look-ahead */
    SCORE_LEFT,     /* its last notes may still ring */
    SCORE_ROLES,
};

/* Missing: it has never been open. Lost: it has. */
enum slot_state { SLOT_UNTRIED, SLOT_OPEN, SLOT_MISSING, SLOT_LOST };

struct port_slot {
    char wanted[DEVICE_NAME_SIZE]; /* part of a name */
    enum midi_direction direction;
    unsigned id;    /* no other slot has had it */
    unsigned roles; /* bit r: the score in role r wants it. None: its input has yet to be closed */

    char name[DEVICE_NAME_SIZE]; /* of the port that it has or last had */
    int client, port;            /* that one's address */
    enum slot_state state;
    bool watched;      /* the sequencer showed the connection, so its loss can be seen */
    bool disconnected; /* the sequencer no longer shows it */

    struct midi_output *output; /* or NULL */
    struct midi_port *input;    /* or NULL, as it is if another slot has the same one */
    unsigned long connection;   /* see midi_ports_connection() */
    unsigned long activity;     /* of the input */
};

/* Zero-initialised, it asks for nothing. */
struct port_slots {
    struct port_slot *at;
    size_t count, capacity;
    bool changed; /* a slot has come or gone */
    const struct config *config;
    const struct score *scores[SCORE_ROLES];
    unsigned last_id;
};

static inline const struct port_slot *port_slots_end(const struct port_slots *slots)
{
    return slots->at ? slots->at + slots->count : NULL;
}

void port_slots_free(struct port_slots *slots);

/* These two retain what they are given. The score may be NULL. */
void port_slots_configure(struct port_slots *slots, const struct config *config);
void port_slots_set_score(struct port_slots *slots, enum score_role role,
                          const struct score *score);
void port_slots_drop_unwanted(struct port_slots *slots);

/* These two give NULL if no port is asked for. */
const struct port_slot *port_slots_of_track(const struct port_slots *slots,
                                            const struct patch *patch, enum track track);
const struct port_slot *port_slots_of_clock(const struct port_slots *slots,
                                            const struct patch *patch);
bool port_slots_want(const struct port_slots *slots, enum midi_direction direction);

/* The port that it had before, else the one that its name fits; or NULL. */
const struct device *port_slot_device(const struct port_slot *slot,
                                      const struct devices devices[MIDI_DIRECTIONS]);
/* The ports that are there, with those that are asked for and missing. Returns how many. */
size_t port_slots_list(const struct port_slots *slots,
                       const struct devices devices[MIDI_DIRECTIONS], struct port_info *list,
                       size_t most);

#endif
