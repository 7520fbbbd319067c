/* Short MIDI messages, packed as PortMidi packs them. Channels count from 0. */
#ifndef BASE_MIDI_MESSAGE_H
#define BASE_MIDI_MESSAGE_H

#include <stdbool.h>
#include <stdint.h>

enum midi_status {
    MIDI_NOTE_OFF = 0x80,
    MIDI_NOTE_ON = 0x90,
    MIDI_KEY_PRESSURE = 0xA0,
    MIDI_CONTROLLER = 0xB0,
    MIDI_PROGRAM = 0xC0,
    MIDI_PRESSURE = 0xD0,
    MIDI_BEND = 0xE0,
    MIDI_SYSTEM = 0xF0,
    MIDI_SONG_POSITION = 0xF2,
    MIDI_SYSEX_END = 0xF7,
    MIDI_CLOCK = 0xF8,
    MIDI_START = 0xFA,
    MIDI_CONTINUE = 0xFB,
    MIDI_STOP = 0xFC,
};

enum midi_controller {
    CC_BANK = 0,
    CC_MODULATION = 1,
    CC_DATA = 6,
    CC_VOLUME = 7,
    CC_BALANCE = 8,
    CC_PAN = 10,
    CC_EXPRESSION = 11,
    CC_BANK_FINE = 32,
    CC_DATA_FINE = 38,
    CC_PEDAL = 64,
    CC_SOSTENUTO = 66,
    CC_SOFT = 67,
    CC_HOLD = 69,
    CC_DATA_UP = 96,
    /* These four select the registered or non-registered (NRPN) parameter that CC_DATA sets. */
    CC_NRPN_FINE = 98,
    CC_NRPN = 99,
    CC_PARAMETER_FINE = 100,
    CC_PARAMETER = 101,
    /* From here on they are commands, not values. */
    CC_ALL_SOUND_OFF = 120,
    CC_RESET = 121,
    CC_LOCAL = 122,
    CC_ALL_NOTES_OFF = 123,
};

enum {
    MIDI_CHANNELS = 16,
    MIDI_DRUM_CHANNEL = 9,
    MIDI_USUAL_VOLUME = 100,
    MIDI_VALUES = 128,
    MIDI_WIDE_VALUES = 16384,
    MIDI_BEND_CENTRE = 8192,
    MIDI_BEND_SEMITONES = 2,
    MIDI_CLOCKS_PER_BEAT = 24,
    MIDI_CLOCKS_PER_SIXTEENTH = 6, /* a song position counts sixteenths */
};

typedef uint32_t midi_message;

static inline midi_message midi_make(enum midi_status status, int channel, int first, int second)
{
    return (midi_message)((int)status | channel | first << 8 | second << 16);
}

/* A message whose two data bytes hold one 14-bit value. */
static inline midi_message midi_make_wide(enum midi_status status, int channel, int value)
{
    return midi_make(status, channel, value % MIDI_VALUES, value / MIDI_VALUES);
}

static inline enum midi_status midi_status(midi_message message)
{
    return (enum midi_status)(message & ((message & 0xF0) == MIDI_SYSTEM ? 0xFF : 0xF0));
}

static inline int midi_channel(midi_message message)
{
    return (int)(message & 0x0F);
}

static inline int midi_first(midi_message message)
{
    return (int)(message >> 8 & 0x7F);
}

static inline int midi_second(midi_message message)
{
    return (int)(message >> 16 & 0x7F);
}

static inline int midi_wide(midi_message message)
{
    return midi_first(message) + MIDI_VALUES * midi_second(message);
}

static inline midi_message midi_on_channel(midi_message message, int channel)
{
    return (message & ~0x0FU) | (midi_message)channel;
}

/* Whether it selects or sets a parameter, and so means something only in its order. */
static inline bool midi_is_parameter(int controller)
{
    return controller == CC_DATA || controller == CC_DATA_FINE ||
           (controller >= CC_DATA_UP && controller <= CC_PARAMETER);
}

static inline bool midi_ends_notes(midi_message message)
{
    return midi_status(message) == MIDI_CONTROLLER &&
           (midi_first(message) == CC_ALL_SOUND_OFF || midi_first(message) >= CC_ALL_NOTES_OFF);
}

/* A channel message, or a short System Exclusive one with its first and last bytes. */
struct midi_packet {
    uint8_t length, bytes[15];
};

static inline struct midi_packet midi_pack(midi_message message)
{
    bool is_short = midi_status(message) == MIDI_PROGRAM || midi_status(message) == MIDI_PRESSURE;
    return (struct midi_packet){
        is_short ? 2 : 3,
        {(uint8_t)message, (uint8_t)midi_first(message), (uint8_t)midi_second(message)}};
}

/* System Exclusive has the status MIDI_SYSTEM. */
static inline midi_message midi_unpack(struct midi_packet packet)
{
    return (midi_message)(packet.bytes[0] | packet.bytes[1] << 8 | packet.bytes[2] << 16);
}

#endif
