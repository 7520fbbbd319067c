#include "player/midi/midi_output.h"

#include <stdlib.h>

#include "base/memory.h"
#include "player/midi/neutral.h"

/* Milliseconds. */
enum {
    OFF_EARLY = 2,   /* equal stamps can swap, and a note-off would then end its own retrigger */
    PROGRAM_GAP = 4, /* between bank select and program change */
    RESET_GAP = 50,  /* what GS and XG synths need after a reset */
    SWEEP_LAG_MAX = 4,
    LATEST_NOTE = 250,
    UNNOTICED_LOSS = 5000,
};

/* Messages that must not overtake one another form a sequence. A channel has one for each pitch,
 * one for each controller, one for the bend and one for the rest, which has the programs and the
 * parameters. */
enum {
    SEQUENCE_CONTROLLERS = MIDI_VALUES,
    SEQUENCE_BEND = 2 * MIDI_VALUES,
    SEQUENCE_OTHER,
    SEQUENCE_COUNT
};

struct sequence {
    midi_stamp last;
    bool active; /* the key is down, or the control is not neutral */
};

struct sounding_note {
    uint32_t id;
    struct midi_key asked, sent;
};

struct midi_output {
    char name[DEVICE_NAME_SIZE];
    struct midi_port *port; /* NULL while it is closed */
    struct echo_guard *guard;
    struct queue_budget *budget;
    unsigned long activity;
    midi_stamp last;    /* the latest stamp sent */
    midi_stamp lost_at; /* or 0 */
    /* The latest message on each channel that later ones must wait for. */
    midi_stamp selected_at[MIDI_CHANNELS];
    int64_t next_tick;
    struct midi_encoder *encoder;
    midi_stamp stamp; /* for what the encoder gives */
    struct sounding_note *notes;
    size_t note_count, note_capacity;
    struct sequence sequences[MIDI_CHANNELS + 1][SEQUENCE_COUNT]; /* last row: system messages */
};

static void write_packet(void *context, struct midi_packet packet);

struct midi_output *midi_output_new(const char *name, struct echo_guard *guard,
                                    struct queue_budget *budget)
{
    struct midi_output *output = memory_new(1, sizeof *output);
    device_name_set(output->name, name);
    output->guard = guard;
    output->budget = budget;
    output->next_tick = -1;
    output->encoder = midi_encoder_new((struct midi_sink){write_packet, output});
    return output;
}

void midi_output_free(struct midi_output *output)
{
    midi_close(output->port);
    midi_encoder_free(output->encoder);
    free(output->notes);
    free(output);
}

/* Writes to a vanished port succeed, so the last releases before the loss was noticed may have gone
 * nowhere. Whatever was used then counts as active again. */
static void recover(struct midi_output *output, midi_stamp now)
{
    for (int channel = 0; channel < MIDI_CHANNELS; channel++)
        for (size_t i = 0; i < SEQUENCE_COUNT; i++) {
            struct sequence *sequence = &output->sequences[channel][i];
            sequence->active |=
                sequence->last > 0 && sequence->last > output->lost_at - UNNOTICED_LOSS;
        }
    output->lost_at = 0;
    midi_output_release(output, now);
    midi_encoder_forget(output->encoder);
}

bool midi_output_open(struct midi_output *output, const struct device *device, midi_stamp now)
{
    if (!output->port && device)
        output->port = midi_open(device, MIDI_OUT);
    if (output->port && output->lost_at)
        recover(output, now);
    else if (!output->port && !output->lost_at)
        output->lost_at = now;
    return output->port;
}

void midi_output_close(struct midi_output *output)
{
    midi_close(output->port);
    output->port = NULL;
}

void midi_output_mark_lost(struct midi_output *output, midi_stamp now)
{
    output->lost_at = now;
}

bool midi_output_is_lost(const struct midi_output *output)
{
    return output->lost_at != 0;
}

const char *midi_output_name(const struct midi_output *output)
{
    return output->name;
}

unsigned long midi_output_activity(const struct midi_output *output)
{
    return output->activity;
}

double midi_output_drained_at(const struct midi_output *output)
{
    return midi_out_by(output->last);
}

static midi_stamp later(midi_stamp a, midi_stamp b)
{
    return a > b ? a : b;
}

static bool selects_program(midi_message message)
{
    bool is_bank = midi_first(message) == CC_BANK || midi_first(message) == CC_BANK_FINE;
    return midi_status(message) == MIDI_PROGRAM ||
           (midi_status(message) == MIDI_CONTROLLER && is_bank);
}

/* Whether it changes the meaning of the channel's later messages. */
static bool is_setup(midi_message message)
{
    return selects_program(message) ||
           (midi_status(message) == MIDI_CONTROLLER &&
            (midi_is_parameter(midi_first(message)) || midi_first(message) >= CC_ALL_SOUND_OFF));
}

static struct sequence *sequence_of(struct midi_output *output, midi_message message)
{
    enum midi_status status = midi_status(message);
    int number = midi_first(message);
    struct sequence *sequences =
        output->sequences[status >= MIDI_SYSTEM ? MIDI_CHANNELS : midi_channel(message)];
    if (status == MIDI_NOTE_ON || status == MIDI_NOTE_OFF)
        return &sequences[number];
    if (status == MIDI_CONTROLLER && !is_setup(message))
        return &sequences[SEQUENCE_CONTROLLERS + number];
    return &sequences[status == MIDI_BEND ? SEQUENCE_BEND : SEQUENCE_OTHER];
}

/* The least time since the previous message of the sequence. The steps of a sweep that has fallen
 * behind may share a stamp. */
static midi_stamp gap_before(const struct sequence *sequence, midi_stamp stamp,
                             midi_message message)
{
    enum midi_status status = midi_status(message);
    if (selects_program(message))
        return PROGRAM_GAP;
    if (is_setup(message))
        return 1;
    if (midi_is_neutral(message))
        return MIDI_SLACK_MS;
    bool sweeps = status == MIDI_PRESSURE || status == MIDI_KEY_PRESSURE ||
                  ((status == MIDI_BEND || status == MIDI_CONTROLLER) && sequence->active);
    return !(sweeps && sequence->last >= stamp + SWEEP_LAG_MAX);
}

static void count_write(struct midi_output *output, midi_stamp stamp)
{
    output->activity++;
    output->last = later(output->last, stamp);
    queue_budget_add(output->budget, stamp);
}

static void write_message(struct midi_output *output, midi_stamp stamp, midi_message message)
{
    if (!output->port)
        return;

    struct sequence *sequence = sequence_of(output, message);
    if (midi_status(message) < MIDI_SYSTEM && midi_status(message) != MIDI_NOTE_OFF)
        stamp = later(stamp, output->selected_at[midi_channel(message)] + 1);
    stamp = later(stamp, sequence->last + gap_before(sequence, stamp, message));
    sequence->last = midi_write(output->port, (struct midi_event){stamp, message});
    sequence->active = midi_status(message) != MIDI_NOTE_OFF && !midi_is_neutral(message);
    if (is_setup(message))
        output->selected_at[midi_channel(message)] = sequence->last;
    count_write(output, sequence->last);
    echo_guard_add(output->guard, (struct midi_event){sequence->last, message});
}

/* A reset follows all that came before. Any other such message only keeps its place among them. */
static void write_sysex(struct midi_output *output, struct midi_packet packet)
{
    struct sequence *sequence = &output->sequences[MIDI_CHANNELS][SEQUENCE_BEND];
    bool resets = midi_is_reset(packet);
    midi_stamp stamp = later(output->stamp, (resets ? output->last : sequence->last) + 1);
    if (!output->port)
        return;
    midi_write_sysex(output->port, stamp, packet.bytes, packet.length);
    count_write(output, stamp);
    sequence->last = resets ? stamp + RESET_GAP : stamp;
    for (int channel = 0; channel < MIDI_CHANNELS; channel++)
        output->selected_at[channel] = later(output->selected_at[channel], sequence->last);
}

static void write_packet(void *context, struct midi_packet packet)
{
    struct midi_output *output = context;
    midi_message message = midi_unpack(packet);
    if (midi_status(message) == MIDI_SYSTEM)
        write_sysex(output, packet);
    else if (!midi_is_neutral(message) || sequence_of(output, message)->active)
        write_message(output, output->stamp, message);
}

static struct midi_encoder *encoder_at(struct midi_output *output, midi_stamp stamp)
{
    output->stamp = stamp;
    return output->encoder;
}

void midi_output_send(struct midi_output *output, midi_stamp stamp, midi_message message)
{
    if (midi_status(message) > MIDI_SYSTEM)
        write_message(output, stamp, message);
    else
        midi_output_send_packet(output, stamp, midi_pack(message));
}

void midi_output_send_packet(struct midi_output *output, midi_stamp stamp,
                             struct midi_packet packet)
{
    midi_encoder_send(encoder_at(output, stamp), packet);
}

void midi_output_control(struct midi_output *output, midi_stamp stamp, int channel,
                         enum control_kind kind, double value, int bend_range)
{
    midi_encoder_control(encoder_at(output, stamp), channel, kind, value, bend_range);
}

void midi_output_restore(struct midi_output *output, midi_stamp stamp, int channel,
                         const struct midi_channel *to)
{
    midi_encoder_restore(encoder_at(output, stamp), channel, to);
}

void midi_output_select(struct midi_output *output, midi_stamp stamp, int channel, int bank,
                        int program)
{
    if (bank != SETTING_OFF) {
        midi_output_send(output, stamp - 3 * PROGRAM_GAP,
                         midi_make(MIDI_CONTROLLER, channel, CC_BANK, bank / MIDI_VALUES));
        midi_output_send(output, stamp - 2 * PROGRAM_GAP,
                         midi_make(MIDI_CONTROLLER, channel, CC_BANK_FINE, bank % MIDI_VALUES));
    }
    if (program != SETTING_OFF)
        midi_output_send(output, stamp - PROGRAM_GAP, midi_make(MIDI_PROGRAM, channel, program, 0));
}

static void send_note_off(struct midi_output *output, midi_stamp stamp, int channel, int pitch)
{
    if (output->sequences[channel][pitch].active)
        write_message(output, stamp - OFF_EARLY, midi_make(MIDI_NOTE_OFF, channel, pitch, 0));
}

/* Keeps well behind the note-on: if it overtook that, the note would hang. */
static void send_last_note_off(struct midi_output *output, midi_stamp stamp, int channel, int pitch)
{
    send_note_off(output,
                  later(stamp, output->sequences[channel][pitch].last + OFF_EARLY + MIDI_SLACK_MS),
                  channel, pitch);
}

/* Drops a note that would be far too late. Each message of a key takes a millisecond, so very fast
 * repeats would fall ever further behind. A note waits for its program, tuning and bend. */
void midi_output_note_on(struct midi_output *output, midi_stamp stamp, struct midi_output_note note)
{
    if (!output->port)
        return;
    struct midi_key asked = {note.channel, note.pitch};
    struct midi_key sent = midi_encoder_key_down(encoder_at(output, stamp - PROGRAM_GAP), asked,
                                                 note.tuning, note.busy);
    if (sent.pitch < 0 || output->sequences[sent.channel][sent.pitch].last > stamp + LATEST_NOTE) {
        midi_encoder_key_up(output->encoder, asked);
        return;
    }
    stamp = later(stamp, later(output->sequences[sent.channel][SEQUENCE_BEND].last,
                               output->selected_at[sent.channel]) +
                             1);
    send_note_off(output, stamp, sent.channel, sent.pitch);
    write_message(output, stamp, midi_make(MIDI_NOTE_ON, sent.channel, sent.pitch, note.velocity));
    output->notes = memory_grow(output->notes, &output->note_capacity, output->note_count + 1,
                                sizeof *output->notes);
    output->notes[output->note_count++] = (struct sounding_note){note.id, asked, sent};
}

void midi_output_note_off(struct midi_output *output, midi_stamp stamp, uint32_t id)
{
    size_t index = 0;
    while (index < output->note_count && output->notes[index].id != id)
        index++;
    if (index == output->note_count)
        return;
    struct midi_key key = output->notes[index].sent;
    midi_encoder_key_up(output->encoder, output->notes[index].asked);
    output->notes[index] = output->notes[--output->note_count];
    for (size_t i = 0; i < output->note_count; i++)
        if (output->notes[i].sent.channel == key.channel &&
            output->notes[i].sent.pitch == key.pitch)
            return;
    send_last_note_off(output, stamp, key.channel, key.pitch);
}

void midi_output_tick(struct midi_output *output, midi_stamp stamp, int64_t tick)
{
    midi_output_send(output, stamp, MIDI_CLOCK);
    output->next_tick = tick + 1;
}

int64_t midi_output_next_tick(const struct midi_output *output)
{
    return output->next_tick;
}

void midi_output_stop_clock(struct midi_output *output, midi_stamp stamp)
{
    if (output->next_tick >= 0)
        midi_output_send(output, stamp, MIDI_STOP);
    output->next_tick = -1;
}

void midi_output_neutralize(struct midi_output *output, midi_stamp stamp, int channel)
{
    for (size_t i = 0; i < NEUTRAL_MESSAGES; i++)
        midi_output_send(output, stamp, midi_neutral(channel, i));
}

void midi_output_release(struct midi_output *output, midi_stamp stamp)
{
    midi_output_stop_clock(output, stamp);
    output->note_count = 0;
    for (int channel = 0; channel < MIDI_CHANNELS; channel++)
        for (int pitch = 0; pitch < MIDI_VALUES; pitch++)
            send_last_note_off(output, stamp, channel, pitch);
    midi_encoder_release(encoder_at(output, stamp));
    for (int channel = 0; channel < MIDI_CHANNELS; channel++)
        midi_output_neutralize(output, stamp, channel);
}

void midi_output_panic(struct midi_output *output, midi_stamp stamp)
{
    midi_output_release(output, stamp);
    stamp = later(stamp, output->last + 1);
    for (int channel = 0; channel < MIDI_CHANNELS; channel++) {
        write_message(output, stamp, midi_make(MIDI_CONTROLLER, channel, CC_PEDAL, 0));
        write_message(output, stamp, midi_make(MIDI_CONTROLLER, channel, CC_ALL_NOTES_OFF, 0));
        write_message(output, stamp, midi_make(MIDI_CONTROLLER, channel, CC_ALL_SOUND_OFF, 0));
    }
}
