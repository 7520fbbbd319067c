#include "io/midi_files/midi_state.h"

#include <string.h>

#include "base/scalar.h"

enum { FINE = 0x7F, MIDDLE = 64, TOP = MIDI_VALUES - 1, BEND_MAX = 127, ANY = -1 };
enum { BANK_GM2_DRUMS = 120, BANK_GM2_TONES, BANK_XG_EFFECT_KITS = 126, BANK_XG_DRUMS };
enum { CC_SOUND_FIRST = 71, CC_SOUND_LAST = 79, CC_REVERB = 91, USUAL_REVERB = 40 };

static const int usual_parameters[PARAMETERS_KEPT] = {MIDI_BEND_SEMITONES << 7, MIDI_BEND_CENTRE,
                                                      MIDI_BEND_CENTRE};

static int usual_controller(int number)
{
    if (number == CC_PAN || number == CC_BALANCE ||
        (number >= CC_SOUND_FIRST && number <= CC_SOUND_LAST))
        return MIDDLE;
    return number == CC_VOLUME       ? MIDI_USUAL_VOLUME
           : number == CC_EXPRESSION ? TOP
           : number == CC_REVERB     ? USUAL_REVERB
                                     : 0;
}

static int or_usual(int value, int usual)
{
    return value == MIDI_UNSET ? usual : value;
}

static int controller_of(const struct midi_channel *channel, int number)
{
    return or_usual(channel->controllers[number], usual_controller(number));
}

static int parameter_of(const struct midi_channel *channel, int parameter)
{
    return or_usual(channel->parameters[parameter], usual_parameters[parameter]);
}

void midi_state_init(struct midi_state *state)
{
    memset(state, MIDI_UNSET, sizeof *state);
    state->standard = STANDARD_GM;
    for (int i = 0; i < MIDI_CHANNELS; i++) {
        state->channels[i].chosen = PARAMETER_NONE;
        state->channels[i].has_drums = i == MIDI_DRUM_CHANNEL;
    }
}

static void take_parameter(struct midi_channel *channel, int number, int value)
{
    int chosen = channel->chosen;
    if (number == CC_PARAMETER)
        channel->chosen = value << 7 | (chosen & FINE);
    else if (number == CC_PARAMETER_FINE)
        channel->chosen = (chosen & ~FINE) | value;
    else if (number == CC_NRPN || number == CC_NRPN_FINE)
        channel->chosen = PARAMETER_NONE;
    else if (number == CC_DATA && chosen < PARAMETERS_KEPT)
        channel->parameters[chosen] = value << 7;
    else if (number == CC_DATA_FINE && chosen < PARAMETERS_KEPT)
        channel->parameters[chosen] = (parameter_of(channel, chosen) & ~FINE) | value;
}

/* Volume, pan, the program and the parameters stay, as the MIDI standard's RP-015 says. */
static void reset_controllers(struct midi_channel *channel)
{
    channel->controllers[CC_MODULATION] = channel->controllers[CC_EXPRESSION] = MIDI_UNSET;
    for (int number = CC_PEDAL; number <= CC_SOFT; number++)
        channel->controllers[number] = MIDI_UNSET;
    channel->wheel = channel->pressure = MIDI_UNSET;
    channel->chosen = PARAMETER_NONE;
}

/* Under GS the last two banks are tones, and only a system message makes a drum part. */
static void follow_bank(struct midi_channel *channel, enum midi_standard standard, int bank)
{
    if (bank == BANK_GM2_DRUMS || (bank >= BANK_XG_EFFECT_KITS && standard != STANDARD_GS))
        channel->has_drums = true;
    else if (bank == BANK_GM2_TONES || standard == STANDARD_XG)
        channel->has_drums = false;
}

static void take_controller(struct midi_state *state, midi_message message)
{
    struct midi_channel *channel = &state->channels[midi_channel(message)];
    int number = midi_first(message), value = midi_second(message);
    if (midi_is_parameter(number))
        take_parameter(channel, number, value);
    else if (number == CC_RESET)
        reset_controllers(channel);
    else if (number < CC_ALL_SOUND_OFF)
        channel->controllers[number] = value;
    if (number == CC_BANK)
        follow_bank(channel, state->standard, value);
}

/* Whether these bytes follow the packet's first, with more after them. */
#define BEGINS(packet, ...) \
    begins(&(packet), (const int[]){__VA_ARGS__}, sizeof((const int[]){__VA_ARGS__}) / sizeof(int))
#define GM_MODE 0x7E, ANY, 0x09
#define GS_SET 0x41, ANY, 0x42, 0x12
#define XG_SET 0x43, ANY, 0x4C

static bool begins(const struct midi_packet *packet, const int *bytes, size_t count)
{
    bool same = packet->length > count + 1;
    for (size_t i = 0; same && i < count; i++)
        same = bytes[i] == ANY || bytes[i] == packet->bytes[i + 1];
    return same;
}

bool midi_is_setup(struct midi_packet packet)
{
    enum { XG_PARAMETER_CHANGE = 1 };
    return BEGINS(packet, GM_MODE) || BEGINS(packet, 0x7F, ANY, 0x04) /* master volume, tuning */ ||
           BEGINS(packet, 0x7F, ANY, 0x08) /* the tuning of a key */ ||
           BEGINS(packet, GS_SET, 0x40) || BEGINS(packet, GS_SET, 0x41) ||
           BEGINS(packet, GS_SET, 0, 0, 0x7F) ||
           (BEGINS(packet, XG_SET) && packet.bytes[2] >> 4 == XG_PARAMETER_CHANGE);
}

bool midi_is_reset(struct midi_packet packet)
{
    return packet.bytes[0] == MIDI_SYSTEM &&
           (BEGINS(packet, GM_MODE, 1) || BEGINS(packet, GM_MODE, 3) ||
            BEGINS(packet, GS_SET, 0x40, 0, 0x7F) || BEGINS(packet, GS_SET, 0, 0, 0x7F) ||
            BEGINS(packet, XG_SET, 0, 0, 0x7E) || BEGINS(packet, XG_SET, 0, 0, 0x7F));
}

static void take_sysex(struct midi_state *state, struct midi_packet packet)
{
    const uint8_t *bytes = packet.bytes;
    if (midi_is_reset(packet)) {
        midi_state_init(state);
        state->standard = BEGINS(packet, GS_SET)   ? STANDARD_GS
                          : BEGINS(packet, XG_SET) ? STANDARD_XG
                                                   : STANDARD_GM;
    }
    /* GS numbers its parts from the drums: 10, 1 to 9, 11 to 16. */
    int block = bytes[6] & 0x0F, gs_channel = block == 0 ? MIDI_DRUM_CHANNEL : block - (block < 10);
    if (BEGINS(packet, GS_SET, 0x40, ANY, 0x15, ANY) && bytes[6] >> 4 == 1)
        state->channels[gs_channel].has_drums = bytes[8] != 0;
    if (BEGINS(packet, XG_SET, 0x08, ANY, 0x07, ANY) && bytes[5] < MIDI_CHANNELS)
        state->channels[bytes[5]].has_drums = bytes[7] != 0;
}

void midi_state_take(struct midi_state *state, struct midi_packet packet)
{
    midi_message message = midi_unpack(packet);
    struct midi_channel *channel = &state->channels[midi_channel(message)];
    enum midi_status status = midi_status(message);
    if (status == MIDI_CONTROLLER)
        take_controller(state, message);
    else if (status == MIDI_PROGRAM)
        channel->program = midi_first(message);
    else if (status == MIDI_PRESSURE)
        channel->pressure = midi_first(message);
    else if (status == MIDI_BEND)
        channel->wheel = midi_wide(message);
    else if (status == MIDI_SYSTEM)
        take_sysex(state, packet);
}

double midi_channel_bend_range(const struct midi_channel *channel)
{
    int range = parameter_of(channel, PARAMETER_BEND_RANGE);
    return (range >> 7) + (range & FINE) / 100.0;
}

static double bend_of(const struct midi_channel *channel)
{
    double tuning = (double)(parameter_of(channel, PARAMETER_FINE_TUNING) - MIDI_BEND_CENTRE) /
                        MIDI_BEND_CENTRE +
                    (parameter_of(channel, PARAMETER_COARSE_TUNING) >> 7) - MIDDLE;
    int wheel = or_usual(channel->wheel, MIDI_BEND_CENTRE) - MIDI_BEND_CENTRE;
    return clamp(midi_channel_bend_range(channel) * wheel / MIDI_BEND_CENTRE + tuning, -BEND_MAX,
                 BEND_MAX);
}

/* Volume and expression each follow a square law. The usual volume is 0 dB. */
static double level_of(const struct midi_channel *channel)
{
    double share =
        (double)(controller_of(channel, CC_VOLUME) * controller_of(channel, CC_EXPRESSION)) /
        (MIDI_USUAL_VOLUME * TOP);
    return fmax(2 * gain_to_db(share), LEVEL_OFF);
}

double midi_channel_value(const struct midi_channel *channel, enum control_kind kind)
{
    switch (kind) {
    case CONTROL_BEND:
        return bend_of(channel);
    case CONTROL_LEVEL:
        return level_of(channel);
    case CONTROL_PAN:
        return fmax((controller_of(channel, CC_PAN) - MIDDLE) / (MIDDLE - 1.0), -1);
    case CONTROL_PROGRAM:
        return channel->program - MIDI_UNSET;
    default:
        return controller_of(channel, midi_first(control_message(0, kind, 0, 0))) / (double)TOP;
    }
}

static void give(struct midi_sink sink, enum midi_status status, int channel, int first, int second)
{
    sink.take(sink.context, midi_pack(midi_make(status, channel, first, second)));
}

static void choose_parameter(int channel, int parameter, struct midi_sink sink)
{
    give(sink, MIDI_CONTROLLER, channel, CC_PARAMETER, parameter >> 7);
    give(sink, MIDI_CONTROLLER, channel, CC_PARAMETER_FINE, parameter & FINE);
}

void midi_set_parameter(int channel, enum midi_parameter parameter, int value, int chosen,
                        struct midi_sink sink)
{
    choose_parameter(channel, (int)parameter, sink);
    give(sink, MIDI_CONTROLLER, channel, CC_DATA, value >> 7);
    if (parameter != PARAMETER_TUNING_PROGRAM)
        give(sink, MIDI_CONTROLLER, channel, CC_DATA_FINE, value & FINE);
    choose_parameter(channel, chosen, sink);
}

/* A value that `to` has never been given goes back to the usual one, if `from` has left that. */
static bool differs(int from, int to, int usual)
{
    return to == MIDI_UNSET ? or_usual(from, usual) != usual : from != to;
}

static bool restore_controller(const struct midi_channel *from, const struct midi_channel *to,
                               int channel, int number, struct midi_sink sink)
{
    bool moves =
        differs(from->controllers[number], to->controllers[number], usual_controller(number));
    if (moves)
        give(sink, MIDI_CONTROLLER, channel, number, controller_of(to, number));
    return moves;
}

void midi_channel_restore(struct midi_channel from, const struct midi_channel *to, int number,
                          struct midi_sink sink)
{
    bool has_new_bank = restore_controller(&from, to, number, CC_BANK, sink);
    has_new_bank |= restore_controller(&from, to, number, CC_BANK_FINE, sink);
    if (has_new_bank || differs(from.program, to->program, 0))
        give(sink, MIDI_PROGRAM, number, or_usual(to->program, 0), 0);
    for (int i = 0; i < PARAMETERS_KEPT; i++)
        if (differs(from.parameters[i], to->parameters[i], usual_parameters[i]))
            midi_set_parameter(number, (enum midi_parameter)i, parameter_of(to, i),
                               from.chosen = to->chosen, sink);
    if (from.chosen != to->chosen)
        choose_parameter(number, to->chosen, sink);
    for (int i = CC_BANK + 1; i < CC_ALL_SOUND_OFF; i++)
        if (i != CC_BANK_FINE)
            restore_controller(&from, to, number, i, sink);
    if (differs(from.pressure, to->pressure, 0))
        give(sink, MIDI_PRESSURE, number, or_usual(to->pressure, 0), 0);
    if (differs(from.wheel, to->wheel, MIDI_BEND_CENTRE))
        sink.take(sink.context, midi_pack(midi_make_wide(MIDI_BEND, number,
                                                         or_usual(to->wheel, MIDI_BEND_CENTRE))));
}
