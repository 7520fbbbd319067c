/* Plays what comes from MIDI keyboards or is typed on the computer's. It goes at once to the synth
 * and the recorder, and with midi.thru to the MIDI outputs. */
#ifndef PLAYER_INPUT_LIVE_INPUT_H
#define PLAYER_INPUT_LIVE_INPUT_H

#include "player/input/recorder.h"

struct live_input;

/* Each source of MIDI has its own keys and controls, and a number below this. */
enum { LIVE_SOURCES = 2 * INPUTS_MAX };

/* It borrows its arguments. */
struct live_input *live_input_new(struct transport *transport, struct midi_sender *sender,
                                  struct recorder *recorder,
                                  struct notification_queue *notifications);
void live_input_free(struct live_input *input);

/* Takes a channel message, which plays midi.track. */
void live_input_take(struct live_input *input, int source, struct midi_event event);
/* See player_play_note(). */
void live_input_type(struct live_input *input, const struct event *note, double seconds);
/* Ends the typed notes whose time is up, and sends NOTIFY_CHORD when that is due. Returns when it
 * next has something to do, or infinity. */
double live_input_step(struct live_input *input);
/* Releases all keys and controls, and the chord. */
void live_input_release(struct live_input *input);
void live_input_release_source(struct live_input *input, int source);

/* Whether a key or a pedal that holds notes is down on a MIDI keyboard. */
bool live_input_is_held(const struct live_input *input);
/* Counts up whenever any key goes down or up. */
unsigned long live_input_key_changes(const struct live_input *input);

#endif
