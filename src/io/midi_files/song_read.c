/* The messages are read twice: to count, and then into lists of exactly that size. They come in
 * order of time, so nothing is sorted, and time and memory are linear. */
#include "io/midi_files/song_read.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/scalar.h"
#include "base/text.h"
#include "io/midi_files/midi_state.h"
#include "io/midi_files/note_pairing.h"
#include "io/midi_files/song_clock.h"

enum { HOURS_MAX = 100000, PEDAL_RING_SECONDS = 4 };

/* More notes than a file within the size limit can hold with note-offs, yet few enough to fit in
 * 512 MB. A change of tempo or meter takes the room of two. */
enum { EVENTS_MAX = 12000000, CHANGE_WEIGHT = 2 };

/* What one reading of the messages has found so far. */
struct song_pass {
    struct song_clock clock;
    struct midi_state state;
    double values[MIDI_CHANNELS][CONTROL_KIND_COUNT];
    struct meter meter;
    size_t events, moves[MIDI_CHANNELS], marks;
    ticks now, marked_at;
    size_t mark; /* the index of the last CONTROL_MESSAGES */
};

struct song_parser {
    struct smf smf;
    struct song *song;
    const char *only; /* the name of the tracks that are read, or NULL for all */
    bool *is_named;   /* for each track, if there is such a name */
    struct note_pairing *pairing;
    /* NULL while counting. */
    struct tempo_map *tempo_map;
    struct control *controls, *drum_controls;
    struct song_message *messages;
    struct song_pass pass;
};

/* A channel that has no notes at all counts as the keys'. */
static bool is_of_keys(const struct song *song, int part)
{
    return (song->parts | ~song->drum_parts) >> part & 1;
}

static void set_control(struct song_parser *parser, int channel, enum control_kind kind,
                        double value)
{
    struct song *song = parser->song;
    struct control control = {parser->pass.now, kind, channel + 1, value};
    if (value == parser->pass.values[channel][kind])
        return;
    parser->pass.values[channel][kind] = value;
    parser->pass.moves[channel]++;
    parser->pass.events++;
    if (parser->controls && is_of_keys(song, control.part))
        parser->controls[song->controls.count++] = control;
    if (parser->controls && song->drum_parts >> control.part & 1)
        parser->drum_controls[song->drum_controls.count++] = control;
}

/* Keeps a CONTROL_MESSAGES for each time at which there are any, and one at the start. */
static void mark_messages(struct song_parser *parser)
{
    struct song_pass *pass = &parser->pass;
    if (pass->marks == 0 || pass->marked_at != pass->now) {
        pass->marks++;
        pass->events++;
        pass->marked_at = pass->now;
        pass->mark = parser->controls ? parser->song->controls.count++ : 0;
    }
    if (parser->controls)
        parser->controls[pass->mark] = (struct control){pass->now, CONTROL_MESSAGES, PART_OWN,
                                                        (double)parser->song->messages.count + 1};
}

/* Local Control would cut the user's keyboard off from its own sound. */
static bool is_for_a_synth(struct midi_packet packet)
{
    midi_message message = midi_unpack(packet);
    if (midi_status(message) == MIDI_SYSTEM)
        return midi_is_setup(packet);
    return midi_status(message) != MIDI_CONTROLLER || midi_first(message) != CC_LOCAL;
}

static void take_packet(struct song_parser *parser, struct midi_packet packet)
{
    struct song_pass *pass = &parser->pass;
    midi_message message = midi_unpack(packet);
    midi_state_take(&pass->state, packet);
    bool resets = midi_is_reset(packet);
    int own = midi_channel(message);
    for (int channel = resets ? 0 : own; channel < (resets ? MIDI_CHANNELS : own + 1); channel++)
        for (enum control_kind kind = 0; kind <= CONTROL_PROGRAM; kind++)
            set_control(parser, channel, kind,
                        midi_channel_value(&pass->state.channels[channel], kind));
    if (midi_status(message) == MIDI_CONTROLLER && midi_first(message) == CC_ALL_SOUND_OFF)
        set_control(parser, own, CONTROL_SOUND_OFF, pass->values[own][CONTROL_SOUND_OFF] + 1);
    if (!is_for_a_synth(packet))
        return;
    if (parser->messages)
        parser->messages[parser->song->messages.count] = (struct song_message){pass->now, packet};
    parser->song->messages.count++;
    pass->events++;
    mark_messages(parser);
}

static void take_channel_message(struct song_parser *parser, const struct smf_message *message)
{
    int channel = message->status % MIDI_CHANNELS, kind = message->status - channel;
    bool is_drum = parser->pass.state.channels[channel].has_drums;
    note_pairing_take(parser->pairing, message, parser->pass.now, is_drum);
    if (kind == MIDI_NOTE_ON && message->second > 0) {
        *(is_drum ? &parser->song->drum_parts : &parser->song->parts) |= 2U << channel;
        parser->pass.events++;
    } else if (kind > MIDI_NOTE_ON) {
        take_packet(parser, smf_packet(message));
    }
}

static void take_title(struct song *song, const struct smf_message *message)
{
    struct buffer decoded = {0}, title = {0};
    size_t length = min_size(message->length, (size_t)4 * TEXT_TITLE_BYTES);
    while (length > 0 && message->bytes[length - 1] == '\0')
        length--;
    text_decode((const char *)message->bytes, length, &decoded, NULL);
    text_add_title(&title, buffer_text(&decoded));
    shared_release(song->title);
    song->title = shared_text(buffer_text(&title));
    buffer_free(&title);
    buffer_free(&decoded);
}

/* "lead 2" is a further layer of "lead". */
static bool has_name(const struct smf_message *message, const char *name)
{
    const unsigned char *rest = message->bytes + min_size(strlen(name), message->length);
    return message->length >= strlen(name) && memcmp(message->bytes, name, strlen(name)) == 0 &&
           (message->length == strlen(name) ||
            (message->length == strlen(name) + 2 && rest[0] == ' ' && rest[1] >= '2' &&
             rest[1] <= '9'));
}

static struct meter meter_of(int count, int halvings)
{
    return (struct meter){clamp_int(count, 1, METER_COUNT_MAX),
                          min_int(1 << min_int(halvings, 8), METER_UNIT_MAX)};
}

static bool has_notes(const struct song_parser *parser)
{
    return note_pairing_count(parser->pairing, false) + note_pairing_count(parser->pairing, true) >
           0;
}

static void take_meta(struct song_parser *parser, const struct smf_message *message)
{
    struct song_pass *pass = &parser->pass;
    const unsigned char *bytes = message->bytes;
    bool changes = song_clock_take(&pass->clock, message);
    if (message->first == SMF_METER && message->length >= 2) {
        pass->meter = meter_of(bytes[0], bytes[1]);
        changes = true;
    } else if (message->first == SMF_KEY && message->length >= 2) {
        if (!has_notes(parser) || message->tick == 0)
            parser->song->key =
                tonality_of_signature((struct key_signature){(signed char)bytes[0], bytes[1] != 0});
    } else if (message->first == SMF_NAME) {
        if (message->track == 0 && !*parser->song->title)
            take_title(parser->song, message);
        if (parser->only)
            parser->is_named[message->track] = has_name(message, parser->only);
    }
    pass->events += changes ? CHANGE_WEIGHT : 0;
    if (changes && parser->tempo_map)
        tempo_map_add(parser->tempo_map, pass->now, song_clock_tempo(&pass->clock), pass->meter);
}

static bool refuse(const struct song_parser *parser, int limit, const char *unit)
{
    problems_add(parser->smf.problems, SEVERITY_ERROR, parser->smf.name, 0, 0,
                 "more than %d %s, the limit for a song", limit, unit);
    return false;
}

static bool read_messages(struct song_parser *parser)
{
    struct song_pass *pass = &parser->pass;
    smf_rewind(&parser->smf);
    *pass = (struct song_pass){.clock = song_clock_start(&parser->smf), .meter = {4, 4}};
    midi_state_init(&pass->state);
    parser->song->messages.count = 0;
    if (parser->controls)
        parser->song->tempo_map = parser->tempo_map =
            tempo_map_new(song_clock_tempo(&pass->clock), pass->meter);
    mark_messages(parser);
    for (struct smf_message message; smf_next(&parser->smf, &message);) {
        if (song_clock_seconds(&pass->clock, message.tick) > HOURS_MAX * 3600.0)
            return refuse(parser, HOURS_MAX, "hours");
        pass->now = song_clock_time(&pass->clock, message.tick);
        if (message.status == SMF_META)
            take_meta(parser, &message);
        else if (message.status == SMF_SYSEX && smf_packet(&message).length > 0)
            take_packet(parser, smf_packet(&message));
        else if (message.status < SMF_SYSEX && (!parser->only || parser->is_named[message.track]))
            take_channel_message(parser, &message);
        if (pass->events > EVENTS_MAX)
            return refuse(parser, EVENTS_MAX, "notes and control moves");
    }
    return true;
}

static void make_room(struct song_parser *parser)
{
    struct song *song = parser->song;
    size_t controls = parser->pass.marks, drum_controls = 0;
    for (int part = 1; part <= MIDI_CHANNELS; part++) {
        controls += is_of_keys(song, part) ? parser->pass.moves[part - 1] : 0;
        drum_controls += song->drum_parts >> part & 1 ? parser->pass.moves[part - 1] : 0;
    }
    song->controls.at = parser->controls = shared_new(controls * sizeof *parser->controls, NULL);
    song->drum_controls.at = parser->drum_controls =
        shared_new(drum_controls * sizeof *parser->controls, NULL);
    song->messages.at = parser->messages =
        shared_new(song->messages.count * sizeof *parser->messages, NULL);
    song->notes.count = note_pairing_count(parser->pairing, false);
    song->drum_notes.count = note_pairing_count(parser->pairing, true);
    struct fixed_note *notes = shared_new(song->notes.count * sizeof *notes, NULL);
    struct fixed_note *drums = shared_new(song->drum_notes.count * sizeof *drums, NULL);
    song->notes.at = notes;
    song->drum_notes.at = drums;
    note_pairing_fill(parser->pairing, notes, drums);
}

/* The song's end lifts the pedal. If one was left down, the song is lengthened so that its notes
 * can ring. */
static void end_song(struct song_parser *parser)
{
    const struct song_pass *pass = &parser->pass;
    ticks end = note_pairing_end(parser->pairing), ring = 0;
    for (size_t i = 0; i < MIDI_CHANNELS && has_notes(parser); i++)
        if (pass->values[i][CONTROL_PEDAL] >= 0.5)
            ring = tempo_map_position(parser->tempo_map, tempo_map_seconds(parser->tempo_map, end) +
                                                             PEDAL_RING_SECONDS);
    size_t unended = note_pairing_finish(parser->pairing, pass->now);
    parser->song->length = ticks_max(ticks_max(ring, pass->now), note_pairing_end(parser->pairing));
    if (unended > 0)
        problems_add(parser->smf.problems, SEVERITY_WARNING, parser->smf.name, 0, 0,
                     "%zu %s no note-off: held to the end of the song", unended,
                     unended == 1 ? "note has" : "notes have");
}

static struct song *parse(const unsigned char *bytes, size_t length, const char *name,
                          const char *only, struct problems *problems)
{
    struct song_parser parser = {.only = only};
    if (!smf_open(&parser.smf, bytes, length, name, problems))
        return NULL;
    parser.song = song_new(NULL);
    parser.song->path = shared_text(name);
    parser.is_named = memory_new(parser.smf.track_count, sizeof *parser.is_named);
    parser.pairing = note_pairing_new(parser.smf.track_count);
    bool good = read_messages(&parser);
    if (good) {
        make_room(&parser);
        read_messages(&parser);
        end_song(&parser);
    } else {
        shared_release(parser.song);
    }
    note_pairing_free(parser.pairing);
    free(parser.is_named);
    smf_free(&parser.smf);
    return good ? parser.song : NULL;
}

const struct song *song_parse(const unsigned char *bytes, size_t length, const char *name,
                              struct problems *problems)
{
    struct song *song = parse(bytes, length, name, NULL, problems);
    if (song) {
        song->file.at = memcpy(shared_new(length, NULL), bytes, length);
        song->file.count = length;
    }
    return song;
}

const struct song *song_of_tracks(const struct song *song, const char *name)
{
    return parse(song->file.at, song->file.count, song->path, name, NULL);
}
