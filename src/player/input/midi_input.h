/* Reads the MIDI inputs, and routes channel messages to the live input and system messages to the
 * clock. It tells the sources apart, and releases the keys of one that resets or is lost. */
#ifndef PLAYER_INPUT_MIDI_INPUT_H
#define PLAYER_INPUT_MIDI_INPUT_H

#include "player/input/clock_in.h"
#include "player/input/live_input.h"

struct midi_input;

/* It borrows its arguments. */
struct midi_input *midi_input_new(struct midi_ports *ports, struct echo_guard *guard,
                                  struct live_input *live_input, struct clock_in *clock_in);
void midi_input_free(struct midi_input *input);

/* False if it left some unread. */
bool midi_input_read(struct midi_input *input, double now);
/* While suspended, input is read and dropped. */
void midi_input_suspend(struct midi_input *input, bool suspended);
/* Call it after the ports' step. Releases the keys of a source that has vanished, may have lost
 * their note-offs, or has ceased its Active Sensing. */
void midi_input_check(struct midi_input *input, double now);

/* When the last channel message came. */
double midi_input_last_time(const struct midi_input *input);
/* Whether somebody seems to be playing, and would notice if the port were closed for a moment. */
bool midi_input_is_in_use(const struct midi_input *input, double now);

#endif
