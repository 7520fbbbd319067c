#include "perform/export/song_export.h"

#include <stdlib.h>

#include "base/memory.h"
#include "io/midi_files/smf_write.h"
#include "io/midi_files/song_clock.h"
#include "perform/midi_encoder.h"

struct song_track {
    struct smf_writer smf;
    int64_t end;
    bool has_begun;
};

struct struck_key {
    size_t track;
    int count;    /* of note-ons that have had no note-off */
    bool is_down; /* the last message was a note-on */
};

struct song_writer {
    const struct score *score;
    const struct midi_plan *plan;
    struct midi_encoder *encoder;
    struct midi_state state;
    struct song_track *tracks;
    size_t track; /* where and when the next message is written */
    int64_t tick;
    struct struck_key keys[MIDI_CHANNELS][MIDI_VALUES];
    size_t last_tracks[MIDI_CHANNELS];
};

static void write_packet(void *context, struct midi_packet packet)
{
    struct song_writer *writer = context;
    smf_write_packet(&writer->tracks[writer->track].smf, writer->tick, packet);
}

static void write_note(struct song_writer *writer, enum midi_status status, struct midi_key key,
                       int velocity)
{
    if (key.pitch >= 0)
        write_packet(writer, midi_pack(midi_make(status, key.channel, key.pitch, velocity)));
}

static void take_note(struct song_writer *writer, midi_message message)
{
    struct midi_key key = {midi_channel(message), midi_first(message)};
    struct struck_key *struck = &writer->keys[key.channel][key.pitch];
    enum track track = writer->state.channels[key.channel].has_drums ? TRACK_DRUMS : TRACK_KEYS;
    const struct patch *patch = writer->score->patch;
    bool is_on = midi_status(message) == MIDI_NOTE_ON && midi_second(message) > 0;
    if (struck->count == 0 && patch->tracks[track].mute)
        return;
    *struck = (struct struck_key){
        writer->track, is_on ? struck->count + 1 : struck->count - (struck->count > 0), is_on};
    key = is_on ? midi_encoder_key_down(writer->encoder, key,
                                        midi_plan_tuning(writer->score, patch, track),
                                        writer->plan->busy)
                : midi_encoder_key_up(writer->encoder, key);
    write_note(writer, midi_status(message), key, midi_second(message));
}

static void take_channel_message(struct song_writer *writer, struct midi_packet packet)
{
    midi_message message = midi_unpack(packet);
    int channel = midi_channel(message);
    if (midi_status(message) <= MIDI_NOTE_ON) {
        take_note(writer, message);
        return;
    }
    writer->last_tracks[channel] = writer->track;
    midi_encoder_send(writer->encoder, packet);
    for (int pitch = 0; midi_ends_notes(message) && pitch < MIDI_VALUES; pitch++)
        for (struct struck_key *key = &writer->keys[channel][pitch]; key->count > 0; key->count--)
            midi_encoder_key_up(writer->encoder, (struct midi_key){channel, pitch});
}

static void take_message(struct song_writer *writer, const struct smf_message *message)
{
    struct smf_writer *smf = &writer->tracks[message->track].smf;
    struct midi_packet packet = smf_packet(message);
    midi_state_take(&writer->state, packet);
    if (message->status < SMF_SYSEX)
        take_channel_message(writer, packet);
    else if (packet.length > 0)
        midi_encoder_send(writer->encoder, packet);
    else if (message->status == SMF_SYSEX || message->status == SMF_ESCAPE)
        smf_write_system(smf, message->tick, message->status, message->bytes, message->length);
    else if (message->status == SMF_META && message->first != SMF_END)
        smf_write_meta(smf, message->tick, (enum smf_meta)message->first, message->bytes,
                       message->length);
}

/* No key, pedal or wheel stays down on the device that plays the file. A key that was struck twice
 * and let go once is up, unless the cut may have taken its other note-off. */
static void release_channel(struct song_writer *writer, int channel, bool is_cut)
{
    for (int pitch = 0; pitch < MIDI_VALUES; pitch++)
        for (struct struck_key *key = &writer->keys[channel][pitch];
             key->count > 0 && (key->is_down || is_cut); key->count--) {
            writer->track = key->track;
            write_note(writer, MIDI_NOTE_OFF,
                       midi_encoder_key_up(writer->encoder, (struct midi_key){channel, pitch}), 0);
        }
    writer->track = writer->last_tracks[channel];
    static const int held[] = {CC_MODULATION, CC_PEDAL, CC_SOSTENUTO, CC_SOFT};
    const struct midi_channel *state = &writer->state.channels[channel];
    for (size_t i = 0; i < COUNT_OF(held); i++)
        if (state->controllers[held[i]] > 0)
            midi_encoder_send(writer->encoder,
                              midi_pack(midi_make(MIDI_CONTROLLER, channel, held[i], 0)));
    if (state->wheel != MIDI_UNSET && state->wheel != MIDI_BEND_CENTRE)
        midi_encoder_send(writer->encoder,
                          midi_pack(midi_make_wide(MIDI_BEND, channel, MIDI_BEND_CENTRE)));
}

static void copy_messages(struct song_writer *writer, struct smf *smf, ticks length)
{
    struct song_clock clock = song_clock_start(smf);
    bool is_cut = length < writer->score->song->length;
    for (struct smf_message message; smf_next(smf, &message);) {
        if (is_cut && song_clock_time(&clock, message.tick) >= length)
            break;
        song_clock_take(&clock, &message);
        struct song_track *track = &writer->tracks[message.track];
        /* A track of format 2 counts its ticks from the end of the one before. */
        if (!track->has_begun && smf->format == 2)
            track->smf.tick = writer->tick;
        track->has_begun = true;
        writer->track = message.track;
        writer->tick = track->end = message.tick;
        take_message(writer, &message);
    }
    int64_t end = song_clock_tick(&clock, length);
    writer->tick = writer->tracks[writer->track].end = end > writer->tick ? end : writer->tick;
    for (int channel = 0; channel < MIDI_CHANNELS; channel++)
        release_channel(writer, channel, is_cut);
}

struct buffer song_export(const struct score *score, const struct midi_plan *plan, ticks length)
{
    struct smf smf;
    smf_open(&smf, score->song->file.at, score->song->file.count, score->song->path, NULL);
    struct song_writer *writer = memory_new(1, sizeof *writer);
    writer->score = score;
    writer->plan = plan;
    writer->encoder = midi_encoder_new((struct midi_sink){write_packet, writer});
    writer->tracks = memory_new(smf.track_count, sizeof *writer->tracks);
    midi_state_init(&writer->state);
    copy_messages(writer, &smf, length);

    struct buffer file = smf_write_header(smf.format == 2 ? 2 : 1, smf.division);
    for (size_t i = 0; i < smf.track_count; i++)
        smf_end_track(&writer->tracks[i].smf, writer->tracks[i].end, &file);
    midi_encoder_free(writer->encoder);
    free(writer->tracks);
    free(writer);
    smf_free(&smf);
    return file;
}
