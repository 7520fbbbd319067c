/* Decides when the keys that are down count as a chord, for midi.key_chord. Fingers neither land
 * nor lift together, so a change counts only once it has lasted a moment. A chord that is let go
 * lasts to a bar line, which gives the hand time to find the next. */
#ifndef PLAYER_INPUT_HELD_CHORD_H
#define PLAYER_INPUT_HELD_CHORD_H

#include "player/messages/notification.h"
#include "player/transport/transport.h"

/* Zero-initialised: there is none. The fields are private. */
struct held_chord {
    struct key_chord told, counted, coming;
    double last_press;
    double comes_at, ends_at; /* each may be 0 for never */
};

/* These two take the keys that are down afterwards. `began` is when the lifted one went down. */
void held_chord_press(struct held_chord *chord, struct key_chord down, double time);
void held_chord_lift(struct held_chord *chord, struct key_chord down, double began, double time);
/* Ends it at the next step. */
void held_chord_drop(struct held_chord *chord);

/* `is_held`: a key or a pedal is down. Returns true, and writes it, if the chord has changed. */
bool held_chord_step(struct held_chord *chord, const struct transport *transport, bool is_held,
                     struct key_chord *changed);
/* When it next needs a step, or infinity. */
double held_chord_next_step(const struct held_chord *chord);

#endif
