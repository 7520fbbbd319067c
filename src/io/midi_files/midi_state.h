/* What a General MIDI synth knows after the messages so far, other than its notes. */
#ifndef IO_MIDI_FILES_MIDI_STATE_H
#define IO_MIDI_FILES_MIDI_STATE_H

#include "patch/notes.h"

enum midi_parameter {
    PARAMETER_BEND_RANGE,
    PARAMETER_FINE_TUNING,
    PARAMETER_COARSE_TUNING,
    PARAMETERS_KEPT,
    PARAMETER_TUNING_PROGRAM = PARAMETERS_KEPT,
    PARAMETER_NONE = MIDI_WIDE_VALUES - 1,
};

enum { MIDI_UNSET = -1 };

/* A value is MIDI_UNSET until a message gives it. The wheel and the parameters have 14 bits. */
struct midi_channel {
    int controllers[CC_ALL_SOUND_OFF];
    int program, pressure, wheel;
    int chosen, parameters[PARAMETERS_KEPT];
    bool has_drums;
};

/* As the last reset has chosen. They differ in what a bank means. */
enum midi_standard { STANDARD_GM, STANDARD_GS, STANDARD_XG };

struct midi_state {
    struct midi_channel channels[MIDI_CHANNELS];
    enum midi_standard standard;
};

/* Takes messages, in their order. */
struct midi_sink {
    void (*take)(void *context, struct midi_packet packet);
    void *context;
};

void midi_state_init(struct midi_state *state);
void midi_state_take(struct midi_state *state, struct midi_packet packet);
/* Whether a System Exclusive message sets up General MIDI, GS or XG, and can harm nothing that the
 * synth has stored. */
bool midi_is_setup(struct midi_packet packet);
/* Whether it resets the whole synth. */
bool midi_is_reset(struct midi_packet packet);

/* The kind is CONTROL_PROGRAM at most. The bend includes the channel's tuning. */
double midi_channel_value(const struct midi_channel *channel, enum control_kind kind);
/* In semitones. */
double midi_channel_bend_range(const struct midi_channel *channel);
/* Gives the messages that turn `from` into `to` on channel `number`. */
void midi_channel_restore(struct midi_channel from, const struct midi_channel *to, int number,
                          struct midi_sink sink);
/* Gives the messages that set a registered parameter, and then select `chosen`. */
void midi_set_parameter(int channel, enum midi_parameter parameter, int value, int chosen,
                        struct midi_sink sink);

#endif
