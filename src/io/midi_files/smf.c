#include "io/midi_files/smf.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/scalar.h"

/* RIFF and MacBinary put a short header of their own in front. */
enum { CHUNK_HEAD = 8, FILE_HEAD = CHUNK_HEAD + 6, WRAPPER_MAX = 512, NUMBER_BYTES_MAX = 4 };

enum damage {
    DAMAGE_TRACK_COUNT,
    DAMAGE_MANY_TRACKS,
    DAMAGE_STRANGE_CHUNK,
    DAMAGE_STRAY_BYTES,
    DAMAGE_CUT_SHORT,
    DAMAGE_NO_END,
    DAMAGE_NO_STATUS,
    DAMAGE_STALE_STATUS,
    DAMAGE_SYSTEM_MESSAGE,
    DAMAGE_HIGH_DATA,
};

static const char *const damage_texts[] = {
    [DAMAGE_TRACK_COUNT] = "the header gives the wrong number of tracks",
    [DAMAGE_MANY_TRACKS] = "format 0 has only one track; playing all of them together",
    [DAMAGE_STRANGE_CHUNK] = "skipped a chunk that is not a track",
    [DAMAGE_STRAY_BYTES] = "skipped bytes that belong to no track",
    [DAMAGE_CUT_SHORT] = "the file is cut short inside a track",
    [DAMAGE_NO_END] = "a track breaks off without its end mark",
    [DAMAGE_NO_STATUS] = "a message has no status; skipped the rest of the track",
    [DAMAGE_STALE_STATUS] = "running status carries on past a meta or system event",
    [DAMAGE_SYSTEM_MESSAGE] = "skipped a system message that has no place in a file",
    [DAMAGE_HIGH_DATA] = "a value is above 127; taken as 127",
};

struct smf_track {
    const unsigned char *start, *at, *end;
    int64_t tick; /* of the message at `at` */
    int running_status;
    bool after_system_message, broken;
};

/* Reports each kind of damage only once. */
static void warn(struct smf *smf, enum damage damage, const unsigned char *at)
{
    if (!(smf->warned >> damage & 1))
        problems_add(smf->problems, SEVERITY_WARNING, smf->name, 0, 0, "at byte %td: %s",
                     at - smf->bytes, damage_texts[damage]);
    smf->warned |= 1U << damage;
}

static size_t big_endian(const unsigned char *bytes, size_t size)
{
    size_t value = 0;
    while (size-- > 0)
        value = value << 8 | *bytes++;
    return value;
}

static bool is_chunk(const unsigned char *at, const unsigned char *end)
{
    if (end - at < CHUNK_HEAD)
        return false;
    for (int i = 0; i < 4; i++)
        if (at[i] < ' ' || at[i] > '~')
            return false;
    return memcmp(at, "MTrk", 4) == 0 || big_endian(at + 4, 4) <= (size_t)(end - at - CHUNK_HEAD);
}

/* Returns what follows the chunk. */
static const unsigned char *take_chunk(struct smf *smf, const unsigned char *at,
                                       const unsigned char *end)
{
    const unsigned char *start = at + CHUNK_HEAD;
    size_t length = big_endian(at + 4, 4);
    if (memcmp(at, "MTrk", 4) != 0) {
        warn(smf, DAMAGE_STRANGE_CHUNK, at);
        return start + length;
    }
    if (length > (size_t)(end - start)) {
        warn(smf, DAMAGE_CUT_SHORT, end);
        const unsigned char *next = memmem(start, (size_t)(end - start), "MTrk", 4);
        length = (size_t)((next ? next : end) - start);
    }
    smf->tracks =
        memory_grow(smf->tracks, &smf->track_capacity, smf->track_count + 1, sizeof *smf->tracks);
    smf->tracks[smf->track_count++] = (struct smf_track){.start = start, .end = start + length};
    return start + length;
}

static void find_tracks(struct smf *smf, const unsigned char *at, const unsigned char *end)
{
    while (at && at < end && smf->track_count < UINT16_MAX)
        if (is_chunk(at, end)) {
            at = take_chunk(smf, at, end);
        } else {
            warn(smf, DAMAGE_STRAY_BYTES, at);
            at = memmem(at + 1, (size_t)(end - at - 1), "MTrk", 4);
        }
}

/* Returns what is wrong, or NULL. */
static const char *read_header(struct smf *smf, const unsigned char *head, const unsigned char *end)
{
    if (end - head < FILE_HEAD || big_endian(head + 4, 4) < FILE_HEAD - CHUNK_HEAD ||
        big_endian(head + 4, 4) > (size_t)(end - head - CHUNK_HEAD))
        return "the header of the MIDI file is damaged or cut short";
    smf->format = (int)big_endian(head + 8, 2);
    if (smf->format > 2)
        return "the MIDI file is not of format 0, 1 or 2";
    smf->division = (int)big_endian(head + 12, 2);
    int smpte_rate = head[12] & 0x80 ? 256 - head[12] : 0;
    smf->ticks_per_beat = smpte_rate ? 0 : smf->division;
    smf->ticks_per_second = (smpte_rate == 29 ? 30000.0 / 1001 : smpte_rate) * head[13];
    if (smf->ticks_per_beat == 0 && smf->ticks_per_second == 0)
        return "the header of the MIDI file gives a time division of 0";

    find_tracks(smf, head + CHUNK_HEAD + big_endian(head + 4, 4), end);
    if (smf->track_count == 0)
        return "the MIDI file has no tracks";
    if (smf->track_count != big_endian(head + 10, 2))
        warn(smf, DAMAGE_TRACK_COUNT, head + 10);
    if (smf->format == 0 && smf->track_count > 1)
        warn(smf, DAMAGE_MANY_TRACKS, head + 8);
    return NULL;
}

bool smf_open(struct smf *smf, const unsigned char *bytes, size_t length, const char *name,
              struct problems *problems)
{
    *smf = (struct smf){.name = name, .bytes = bytes, .problems = problems};
    const unsigned char *head =
        length > 0 ? memmem(bytes, min_size(length, WRAPPER_MAX), "MThd", 4) : NULL;
    const char *fault = head         ? read_header(smf, head, bytes + length)
                        : length > 0 ? "not a MIDI file: it does not begin with MThd"
                                     : "not a MIDI file: it is empty";
    if (fault) {
        problems_add(problems, SEVERITY_ERROR, name, 0, 0, "%s", fault);
        return false;
    }
    smf->heap = memory_new(smf->track_count, sizeof *smf->heap);
    return true;
}

void smf_free(struct smf *smf)
{
    free(smf->tracks);
    free(smf->heap);
}

static int take_byte(struct smf_track *track)
{
    track->broken |= track->at == track->end;
    return track->broken ? 0 : *track->at++;
}

static int take_data(struct smf *smf, struct smf_track *track)
{
    int byte = take_byte(track);
    if (byte > 0x7F)
        warn(smf, DAMAGE_HIGH_DATA, track->at - 1);
    return min_int(byte, 0x7F);
}

static size_t take_number(struct smf_track *track)
{
    size_t value = 0;
    for (int i = 0; i < NUMBER_BYTES_MAX; i++) {
        int byte = take_byte(track);
        value = value << 7 | (byte & 0x7F);
        if (byte < 0x80)
            return value;
    }
    track->broken = true;
    return 0;
}

static int take_status(struct smf *smf, struct smf_track *track)
{
    if (track->broken || track->at == track->end || *track->at >= 0x80)
        return take_byte(track);
    if (!track->running_status || track->after_system_message)
        warn(smf, track->running_status ? DAMAGE_STALE_STATUS : DAMAGE_NO_STATUS, track->at);
    track->broken = !track->running_status;
    return track->running_status;
}

static void take_system_message(struct smf *smf, struct smf_track *track,
                                struct smf_message *message)
{
    enum { TIME_CODE = 0xF1, SONG_SELECT = 0xF3 };
    int status = message->status;
    if (status == SMF_META)
        message->first = take_byte(track);
    if (status == SMF_META || status == SMF_SYSEX || status == SMF_ESCAPE) {
        message->length = take_number(track);
    } else {
        warn(smf, DAMAGE_SYSTEM_MESSAGE, track->at - 1);
        message->length =
            status == MIDI_SONG_POSITION ? 2 : status == TIME_CODE || status == SONG_SELECT;
    }
    message->bytes = track->at;
    track->broken |= message->length > (size_t)(track->end - track->at);
    if (!track->broken)
        track->at += message->length;
}

static void take_message(struct smf *smf, struct smf_track *track, struct smf_message *message)
{
    message->status = take_status(smf, track);
    track->after_system_message = message->status >= SMF_SYSEX;
    if (track->after_system_message) {
        take_system_message(smf, track, message);
    } else {
        track->running_status = message->status;
        message->first = take_data(smf, track);
        if (message->status < MIDI_PROGRAM || message->status >= MIDI_BEND)
            message->second = take_data(smf, track);
    }
    if (track->broken) {
        if (!(smf->warned & (1U << DAMAGE_CUT_SHORT | 1U << DAMAGE_NO_STATUS)))
            warn(smf, DAMAGE_NO_END, track->at);
        *message = (struct smf_message){
            .tick = message->tick, .track = message->track, .status = SMF_META, .first = SMF_END};
    }
}

static bool is_earlier(const struct smf *smf, size_t a, size_t b)
{
    return smf->tracks[a].tick != smf->tracks[b].tick ? smf->tracks[a].tick < smf->tracks[b].tick
                                                      : a < b;
}

static void sift_down(struct smf *smf, size_t hole)
{
    size_t *heap = smf->heap, track = heap[hole];
    for (size_t child; (child = 2 * hole + 1) < smf->heap_count; hole = child) {
        child += child + 1 < smf->heap_count && is_earlier(smf, heap[child + 1], heap[child]);
        if (!is_earlier(smf, heap[child], track))
            break;
        heap[hole] = heap[child];
    }
    heap[hole] = track;
}

static void start_tracks(struct smf *smf)
{
    int64_t tick = smf->next_track > 0 ? smf->tracks[smf->next_track - 1].tick : 0;
    do {
        struct smf_track *track = &smf->tracks[smf->next_track];
        *track = (struct smf_track){.start = track->start, .at = track->start, .end = track->end};
        track->tick = tick + (int64_t)take_number(track);
        smf->heap[smf->heap_count++] = smf->next_track++;
    } while (smf->format != 2 && smf->next_track < smf->track_count);
    for (size_t i = smf->heap_count / 2; i-- > 0;)
        sift_down(smf, i);
}

void smf_rewind(struct smf *smf)
{
    smf->next_track = smf->heap_count = 0;
}

bool smf_next(struct smf *smf, struct smf_message *message)
{
    if (smf->heap_count == 0 && smf->next_track == smf->track_count)
        return false;
    if (smf->heap_count == 0)
        start_tracks(smf);
    struct smf_track *track = &smf->tracks[smf->heap[0]];
    *message = (struct smf_message){.tick = track->tick, .track = smf->heap[0]};
    take_message(smf, track, message);
    if (message->status == SMF_META && message->first == SMF_END)
        smf->heap[0] = smf->heap[--smf->heap_count];
    else
        track->tick += (int64_t)take_number(track);
    sift_down(smf, 0);
    return true;
}

struct midi_packet smf_packet(const struct smf_message *message)
{
    struct midi_packet packet = {0};
    if (message->status < SMF_SYSEX)
        return midi_pack(
            (midi_message)(message->status | message->first << 8 | message->second << 16));
    if (message->status != SMF_SYSEX || message->length < 2 ||
        message->length >= sizeof packet.bytes)
        return packet;
    for (size_t i = 0; i < message->length; i++)
        if (i + 1 < message->length ? message->bytes[i] >= MIDI_VALUES
                                    : message->bytes[i] != MIDI_SYSEX_END)
            return packet;
    packet.length = (uint8_t)(message->length + 1);
    packet.bytes[0] = MIDI_SYSTEM;
    memcpy(packet.bytes + 1, message->bytes, message->length);
    return packet;
}
