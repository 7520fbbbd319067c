/* The last step on the way to a MIDI port or file. It keeps what the receiver has been told, and
 * tunes each key just before it is struck: by a MIDI Tuning Standard message, or by bending a
 * channel. Notes that need different bends at once borrow spare channels, which mirror their own.
 */
#ifndef PERFORM_MIDI_ENCODER_H
#define PERFORM_MIDI_ENCODER_H

#include "compose/score/tuning.h"
#include "io/midi_files/midi_state.h"

struct midi_encoder;

/* A negative pitch is for a key that is left out. */
struct midi_key {
    int channel, pitch;
};

struct midi_encoder *midi_encoder_new(struct midi_sink sink);
void midi_encoder_free(struct midi_encoder *encoder);

/* Any message but a note-on or note-off. */
void midi_encoder_send(struct midi_encoder *encoder, struct midi_packet packet);
/* A bend first sets the wheel's range, if that is narrower than `bend_range`. */
void midi_encoder_control(struct midi_encoder *encoder, int channel, enum control_kind kind,
                          double value, int bend_range);
void midi_encoder_set_bend_range(struct midi_encoder *encoder, int channel, int semitones);
/* Sends what it takes to bring a channel to this state. */
void midi_encoder_restore(struct midi_encoder *encoder, int channel, const struct midi_channel *to);

/* Both return the key for the caller to send. `tuning` may be NULL. Channels whose bits are set in
 * `busy` are not borrowed. */
struct midi_key midi_encoder_key_down(struct midi_encoder *encoder, struct midi_key key,
                                      const struct tuning *tuning, unsigned busy);
struct midi_key midi_encoder_key_up(struct midi_encoder *encoder, struct midi_key key);
/* Sends the tuning messages of all keys now, if the tuning has any. */
void midi_encoder_tune_all(struct midi_encoder *encoder, const struct tuning *tuning);

/* Counts every key as up, and takes back the tuning and the bend ranges. Bends are left to the
 * caller. */
void midi_encoder_release(struct midi_encoder *encoder);
/* For a receiver that may have been switched off and on. */
void midi_encoder_forget(struct midi_encoder *encoder);

#endif
