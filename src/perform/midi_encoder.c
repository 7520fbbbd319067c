#include "perform/midi_encoder.h"

#include <stdlib.h>

#include "base/memory.h"
#include "base/scalar.h"

#define SAME_BEND 0.002 /* semitones */

enum { UNKNOWN = -1, TUNING_PROGRAM = 0, STEPS_A_SEMITONE = MIDI_WIDE_VALUES };
/* The highest pitch that a tuning message can give; one step more means "no change". */
enum { STEPS_MAX = MIDI_VALUES * STEPS_A_SEMITONE - 2 };

/* A channel of the receiver. */
struct outlet {
    int owner;     /* the channel whose notes and messages it carries */
    double detune; /* semitones that are added to the owner's bend */
    int keys_down;
    uint64_t used_at;
    bool has_tuning; /* it has selected our tuning program */
};

struct held_midi_key {
    struct midi_key sent;
    int count;
};

struct midi_encoder {
    struct midi_sink sink;
    struct midi_state asked, sent;
    struct outlet outlets[MIDI_CHANNELS];
    struct held_midi_key keys[MIDI_CHANNELS][MIDI_VALUES];
    int tuned[MIDI_VALUES]; /* the steps of each key in the tuning program, or UNKNOWN */
    uint64_t uses;
};

static void forget_tuning(struct midi_encoder *encoder)
{
    for (int i = 0; i < MIDI_CHANNELS; i++) {
        struct outlet *outlet = &encoder->outlets[i];
        *outlet = (struct outlet){.owner = i, .keys_down = outlet->keys_down};
    }
    for (int key = 0; key < MIDI_VALUES; key++)
        encoder->tuned[key] = UNKNOWN;
}

static void lift_keys(struct midi_encoder *encoder)
{
    for (int channel = 0; channel < MIDI_CHANNELS; channel++) {
        encoder->outlets[channel].keys_down = 0;
        for (int key = 0; key < MIDI_VALUES; key++)
            encoder->keys[channel][key] = (struct held_midi_key){{channel, key}, 0};
    }
}

void midi_encoder_forget(struct midi_encoder *encoder)
{
    midi_state_init(&encoder->asked);
    midi_state_init(&encoder->sent);
    forget_tuning(encoder);
}

struct midi_encoder *midi_encoder_new(struct midi_sink sink)
{
    struct midi_encoder *encoder = memory_new(1, sizeof *encoder);
    encoder->sink = sink;
    midi_encoder_forget(encoder);
    lift_keys(encoder);
    return encoder;
}

void midi_encoder_free(struct midi_encoder *encoder)
{
    free(encoder);
}

static void write_packet(void *context, struct midi_packet packet)
{
    struct midi_encoder *encoder = context;
    midi_state_take(&encoder->sent, packet);
    encoder->sink.take(encoder->sink.context, packet);
}

static void send_packet(void *encoder, struct midi_packet packet)
{
    midi_encoder_send(encoder, packet);
}

static int wheel_of(const struct midi_encoder *encoder, const struct outlet *outlet)
{
    const struct midi_channel *asked = &encoder->asked.channels[outlet->owner];
    double range = midi_channel_bend_range(asked);
    if (outlet->detune == 0 || range == 0)
        return asked->wheel;
    int wheel = asked->wheel == MIDI_UNSET ? MIDI_BEND_CENTRE : asked->wheel;
    return clamp_int(wheel + (int)lround(MIDI_BEND_CENTRE * outlet->detune / range), 0,
                     MIDI_WIDE_VALUES - 1);
}

/* Makes an outlet what its owner was asked to be, but for the detune. */
static void update_outlet(struct midi_encoder *encoder, int index)
{
    const struct outlet *outlet = &encoder->outlets[index];
    struct midi_channel wanted = encoder->asked.channels[outlet->owner];
    wanted.wheel = wheel_of(encoder, outlet);
    midi_channel_restore(encoder->sent.channels[index], &wanted, index,
                         (struct midi_sink){write_packet, encoder});
}

static void give_outlet(struct midi_encoder *encoder, int index, int owner, double detune)
{
    struct outlet *outlet = &encoder->outlets[index];
    if (outlet->owner == owner && fabs(outlet->detune - detune) <= SAME_BEND)
        return;
    outlet->owner = owner;
    outlet->detune = detune;
    update_outlet(encoder, index);
}

static void send_to_outlet(struct midi_encoder *encoder, int index, midi_message message)
{
    const struct outlet *outlet = &encoder->outlets[index];
    if (midi_status(message) == MIDI_BEND)
        message = midi_make_wide(MIDI_BEND, 0, wheel_of(encoder, outlet));
    write_packet(encoder, midi_pack(midi_on_channel(message, index)));
    if (outlet->detune != 0 && encoder->sent.channels[index].wheel != wheel_of(encoder, outlet))
        update_outlet(encoder, index);
}

void midi_encoder_send(struct midi_encoder *encoder, struct midi_packet packet)
{
    midi_message message = midi_unpack(packet);
    int channel = midi_channel(message);
    if (midi_status(message) == MIDI_SYSTEM) {
        midi_state_take(&encoder->asked, packet);
        if (midi_is_reset(packet))
            forget_tuning(encoder);
        write_packet(encoder, packet);
        return;
    }
    if (encoder->outlets[channel].owner != channel)
        give_outlet(encoder, channel, channel, 0);
    midi_state_take(&encoder->asked, packet);
    struct midi_key key = encoder->keys[channel][midi_first(message)].sent;
    if (midi_status(message) != MIDI_KEY_PRESSURE) {
        for (int i = 0; i < MIDI_CHANNELS; i++)
            if (encoder->outlets[i].owner == channel)
                send_to_outlet(encoder, i, message);
    } else if (key.pitch >= 0) {
        write_packet(encoder, midi_pack(midi_make(MIDI_KEY_PRESSURE, key.channel, key.pitch,
                                                  midi_second(message))));
    }
}

void midi_encoder_set_bend_range(struct midi_encoder *encoder, int channel, int semitones)
{
    const struct midi_channel *asked = &encoder->asked.channels[channel];
    if (asked->parameters[PARAMETER_BEND_RANGE] != semitones << 7)
        midi_set_parameter(channel, PARAMETER_BEND_RANGE, semitones << 7, asked->chosen,
                           (struct midi_sink){send_packet, encoder});
}

void midi_encoder_control(struct midi_encoder *encoder, int channel, enum control_kind kind,
                          double value, int bend_range)
{
    const struct midi_channel *asked = &encoder->asked.channels[channel];
    bend_range = max_int(bend_range, MIDI_BEND_SEMITONES);
    if (kind == CONTROL_BEND && midi_channel_bend_range(asked) < bend_range)
        midi_encoder_set_bend_range(encoder, channel, bend_range);
    midi_message message = control_message(channel, kind, value, midi_channel_bend_range(asked));
    if (message)
        midi_encoder_send(encoder, midi_pack(message));
}

void midi_encoder_restore(struct midi_encoder *encoder, int channel, const struct midi_channel *to)
{
    midi_channel_restore(encoder->asked.channels[channel], to, channel,
                         (struct midi_sink){send_packet, encoder});
}

/* A real-time "single note tuning change", to all devices. */
static void tune_key(struct midi_encoder *encoder, int key, int steps)
{
    if (encoder->tuned[key] == steps)
        return;
    encoder->tuned[key] = steps;
    write_packet(encoder, (struct midi_packet){12,
                                               {MIDI_SYSTEM, 0x7F, 0x7F, 0x08, 0x02, TUNING_PROGRAM,
                                                1, (uint8_t)key, (uint8_t)(steps >> 14),
                                                (uint8_t)(steps >> 7 & 0x7F),
                                                (uint8_t)(steps & 0x7F), MIDI_SYSEX_END}});
}

/* UNKNOWN if no tuning message can give the pitch. */
static int steps_of(double pitch)
{
    double steps = round(pitch * STEPS_A_SEMITONE);
    return steps >= 0 && steps <= STEPS_MAX ? (int)steps : UNKNOWN;
}

void midi_encoder_tune_all(struct midi_encoder *encoder, const struct tuning *tuning)
{
    for (int key = 0; tuning && tuning->method == TUNING_MTS && key < MIDI_VALUES; key++)
        if (steps_of(tuning->pitches[key]) != UNKNOWN)
            tune_key(encoder, key, steps_of(tuning->pitches[key]));
}

static bool is_pedalled(const struct midi_channel *channel)
{
    return channel->controllers[CC_PEDAL] >= MIDI_VALUES / 2 ||
           channel->controllers[CC_SOSTENUTO] >= MIDI_VALUES / 2;
}

/* From the best on. A note stays on its own channel whenever it can, so that a line of single notes
 * suits a synth that listens to only one. */
enum outlet_fit { FIT_OWN, FIT_SAME_BEND, FIT_IDLE, FIT_PEDALLED, FIT_OTHER_BEND, FIT_NONE };

static enum outlet_fit fit_of(const struct midi_encoder *encoder, int index, int owner,
                              double detune, unsigned busy)
{
    const struct outlet *outlet = &encoder->outlets[index];
    bool is_owned = outlet->owner == owner;
    if (index != owner && (busy >> index & 1 || index == MIDI_DRUM_CHANNEL))
        return FIT_NONE;
    if (is_owned && fabs(outlet->detune - detune) <= SAME_BEND)
        return index == owner ? FIT_OWN : FIT_SAME_BEND;
    if (outlet->keys_down > 0)
        return is_owned ? FIT_OTHER_BEND : FIT_NONE;
    return is_pedalled(&encoder->sent.channels[index]) ? FIT_PEDALLED
           : index == owner                            ? FIT_OWN
                                                       : FIT_IDLE;
}

/* Among equals it takes the one that has been free for longest. If none is free, the note is played
 * with the nearest bend that there is. */
static int bend_outlet(struct midi_encoder *encoder, int owner, double detune, unsigned busy)
{
    enum outlet_fit best_fit = FIT_NONE;
    int best = owner;
    double least = 0;
    for (int i = 0; i < MIDI_CHANNELS; i++) {
        enum outlet_fit fit = fit_of(encoder, i, owner, detune, busy);
        const struct outlet *outlet = &encoder->outlets[i];
        double cost =
            fit == FIT_OTHER_BEND ? fabs(outlet->detune - detune) : (double)outlet->used_at;
        if (fit < best_fit || (fit == best_fit && fit != FIT_NONE && cost < least)) {
            best = i;
            best_fit = fit;
            least = cost;
        }
    }
    if (best_fit != FIT_OTHER_BEND)
        give_outlet(encoder, best, owner, detune);
    return best;
}

static struct midi_key bent_key(struct midi_encoder *encoder, int channel, double pitch,
                                unsigned busy)
{
    double nearest = round(pitch);
    if (!(nearest >= 0 && nearest < MIDI_VALUES))
        return (struct midi_key){channel, -1};
    if (encoder->asked.channels[channel].parameters[PARAMETER_BEND_RANGE] == MIDI_UNSET)
        midi_encoder_set_bend_range(encoder, channel, MIDI_BEND_SEMITONES);
    return (struct midi_key){bend_outlet(encoder, channel, pitch - nearest, busy), (int)nearest};
}

/* A channel that once had our tuning program keeps it, so a key that is no longer tuned by it goes
 * back to its usual pitch there. */
static struct midi_key place_key(struct midi_encoder *encoder, struct midi_key key,
                                 const struct tuning *tuning, unsigned busy)
{
    enum tuning_method method = tuning ? tuning->method : TUNING_UNSENT;
    double pitch = tuning_pitch(tuning, key.pitch);
    if (method == TUNING_BEND)
        key = bent_key(encoder, key.channel, pitch, busy);
    else
        give_outlet(encoder, key.channel, key.channel, 0);
    struct outlet *outlet = &encoder->outlets[key.channel];
    int steps = steps_of(method == TUNING_MTS ? pitch : key.pitch);
    if (steps == UNKNOWN)
        return (struct midi_key){key.channel, -1};
    if (method == TUNING_MTS || outlet->has_tuning)
        tune_key(encoder, key.pitch, steps);
    if (method == TUNING_MTS && !outlet->has_tuning)
        midi_set_parameter(key.channel, PARAMETER_TUNING_PROGRAM, TUNING_PROGRAM << 7,
                           encoder->sent.channels[key.channel].chosen,
                           (struct midi_sink){write_packet, encoder});
    outlet->has_tuning |= method == TUNING_MTS;
    return key;
}

struct midi_key midi_encoder_key_down(struct midi_encoder *encoder, struct midi_key key,
                                      const struct tuning *tuning, unsigned busy)
{
    struct held_midi_key *held = &encoder->keys[key.channel][key.pitch];
    if (held->count++ == 0) {
        held->sent = place_key(encoder, key, tuning, busy);
        encoder->outlets[held->sent.channel].keys_down += held->sent.pitch >= 0;
    }
    return held->sent;
}

struct midi_key midi_encoder_key_up(struct midi_encoder *encoder, struct midi_key key)
{
    struct held_midi_key *held = &encoder->keys[key.channel][key.pitch];
    struct outlet *outlet = &encoder->outlets[held->sent.channel];
    if (held->count > 0 && --held->count == 0 && held->sent.pitch >= 0) {
        outlet->keys_down--;
        outlet->used_at = ++encoder->uses;
    }
    return held->sent;
}

void midi_encoder_release(struct midi_encoder *encoder)
{
    for (int key = 0; key < MIDI_VALUES; key++)
        if (encoder->tuned[key] != UNKNOWN)
            tune_key(encoder, key, steps_of(key));
    forget_tuning(encoder);
    lift_keys(encoder);
    encoder->asked = encoder->sent;
    for (int channel = 0; channel < MIDI_CHANNELS; channel++)
        if (midi_channel_bend_range(&encoder->asked.channels[channel]) != MIDI_BEND_SEMITONES)
            midi_encoder_set_bend_range(encoder, channel, MIDI_BEND_SEMITONES);
}
