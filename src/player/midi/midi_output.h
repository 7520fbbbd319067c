/* One MIDI output port, with a record of what is switched on at the receiver, so that all of it can
 * be released. On each channel and pitch, note-ons and note-offs strictly alternate, however many
 * notes overlap there. */
#ifndef PLAYER_MIDI_MIDI_OUTPUT_H
#define PLAYER_MIDI_MIDI_OUTPUT_H

#include "perform/midi_encoder.h"
#include "player/midi/echo_guard.h"
#include "player/midi/queue_budget.h"

struct midi_output;

struct midi_output_note {
    uint32_t id;
    int channel, pitch, velocity;
    const struct tuning *tuning; /* this and the next are as midi_encoder_key_down() takes them */
    unsigned busy;
};

/* It starts closed. The guard and the budget are borrowed, and told of each message sent. */
struct midi_output *midi_output_new(const char *name, struct echo_guard *guard,
                                    struct queue_budget *budget);
void midi_output_free(struct midi_output *output);

/* Opens `device` (or NULL) unless it is open already, and returns whether it is open. Failing marks
 * it as lost. One that was lost is sent the releases that it may have missed. */
bool midi_output_open(struct midi_output *output, const struct device *device, midi_stamp now);
/* Keeps the record of what sounds. While it is closed, messages are dropped. */
void midi_output_close(struct midi_output *output);
void midi_output_mark_lost(struct midi_output *output, midi_stamp now);
bool midi_output_is_lost(const struct midi_output *output);

const char *midi_output_name(const struct midi_output *output);
/* How many messages it has sent. */
unsigned long midi_output_activity(const struct midi_output *output);
/* When all of them will have gone out. */
double midi_output_drained_at(const struct midi_output *output);

/* For anything but a note. A neutral message is left out if that control is neutral already. */
void midi_output_send(struct midi_output *output, midi_stamp stamp, midi_message message);
void midi_output_send_packet(struct midi_output *output, midi_stamp stamp,
                             struct midi_packet packet);
/* These two are as in perform/midi_encoder.h. */
void midi_output_control(struct midi_output *output, midi_stamp stamp, int channel,
                         enum control_kind kind, double value, int bend_range);
void midi_output_restore(struct midi_output *output, midi_stamp stamp, int channel,
                         const struct midi_channel *to);
/* Each may be SETTING_OFF. The messages are spaced, and go out before the stamp if there is time.
 */
void midi_output_select(struct midi_output *output, midi_stamp stamp, int channel, int bank,
                        int program);
void midi_output_note_on(struct midi_output *output, midi_stamp stamp,
                         struct midi_output_note note);
/* Does nothing if that note did not go out here. */
void midi_output_note_off(struct midi_output *output, midi_stamp stamp, uint32_t id);

/* Sends a clock tick. `tick` is its number, counted from the start of the piece. */
void midi_output_tick(struct midi_output *output, midi_stamp stamp, int64_t tick);
/* The number of the tick that the receiver expects next, or -1 while its clock is stopped. */
int64_t midi_output_next_tick(const struct midi_output *output);
/* Sends Stop if the receiver's clock is running. */
void midi_output_stop_clock(struct midi_output *output, midi_stamp stamp);

/* Returns a channel's pedals, bend and modulation to neutral. */
void midi_output_neutralize(struct midi_output *output, midi_stamp stamp, int channel);
/* Ends every note, neutralizes every channel, takes back the tuning and stops the clock. */
void midi_output_release(struct midi_output *output, midi_stamp stamp);
/* Releases, and then silences all channels, even notes that others have sent. */
void midi_output_panic(struct midi_output *output, midi_stamp stamp);

#endif
