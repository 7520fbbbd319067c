#include "io/midi_files/note_pairing.h"

#include <stdlib.h>

#include "base/memory.h"
#include "base/scalar.h"

/* A note-off ends the oldest open note of its pitch, channel and track. Track numbers are taken
 * modulo this. */
enum { TRACK_GROUPS = 64 };

/* The notes that have not ended, in a queue for each pitch. A note goes by a number: twice its
 * place in its list, from 1, and 1 more for a drum. While it is queued, its `length` holds the
 * number of the next. */
struct open_notes {
    size_t count;
    struct {
        uint32_t first, last;
        uint32_t unpaired; /* notes for which the first pass found no note-off */
    } queues[MIDI_VALUES];
};

struct note_pairing {
    struct fixed_note *lists[2]; /* NULL while counting */
    size_t counts[2];
    struct open_notes (*open)[MIDI_CHANNELS];
    size_t groups;
    ticks now, end;
};

struct note_pairing *note_pairing_new(size_t track_count)
{
    struct note_pairing *pairing = memory_new(1, sizeof *pairing);
    pairing->groups = min_size(track_count, TRACK_GROUPS);
    pairing->open = memory_new(pairing->groups, sizeof *pairing->open);
    return pairing;
}

void note_pairing_free(struct note_pairing *pairing)
{
    free(pairing->open);
    free(pairing);
}

void note_pairing_fill(struct note_pairing *pairing, struct fixed_note *notes,
                       struct fixed_note *drums)
{
    *pairing =
        (struct note_pairing){{notes, drums}, .open = pairing->open, .groups = pairing->groups};
    for (size_t group = 0; group < pairing->groups; group++)
        for (int channel = 0; channel < MIDI_CHANNELS; channel++)
            pairing->open[group][channel].count = 0;
}

static bool is_counting(const struct note_pairing *pairing)
{
    return !pairing->lists[0];
}

static struct fixed_note *note_of(const struct note_pairing *pairing, uint32_t number)
{
    return &pairing->lists[number % 2][number / 2 - 1];
}

static void begin_note(struct note_pairing *pairing, struct open_notes *open,
                       const struct smf_message *message, bool is_drum)
{
    uint32_t number = 2 * (uint32_t)++pairing->counts[is_drum] + is_drum;
    int pitch = message->first;
    open->count++;
    if (is_counting(pairing)) {
        open->queues[pitch].unpaired++;
        return;
    }
    *note_of(pairing, number) = (struct fixed_note){pairing->now, 0, pitch, message->second,
                                                    1 + message->status % MIDI_CHANNELS};
    if (open->queues[pitch].first)
        note_of(pairing, open->queues[pitch].last)->length = number;
    else
        open->queues[pitch].first = number;
    open->queues[pitch].last = number;
}

/* Ends the oldest note of the pitch, if it began before `before`. */
static bool end_note(struct note_pairing *pairing, struct open_notes *open, int pitch, ticks before)
{
    struct fixed_note *note =
        open->queues[pitch].first ? note_of(pairing, open->queues[pitch].first) : NULL;
    if (!note || note->start >= before)
        return false;
    open->queues[pitch].first = (uint32_t)note->length;
    open->count--;
    note->length = ticks_max(pairing->now - note->start, 1);
    pairing->end = ticks_max(pairing->end, note->start + note->length);
    return true;
}

static void end_notes(struct note_pairing *pairing, struct open_notes *open, ticks before)
{
    for (int pitch = 0; pitch < MIDI_VALUES && open->count > 0; pitch++)
        while (end_note(pairing, open, pitch, before))
            continue;
}

/* On a synthesiser one note-off releases the key, however often and from whichever track it was
 * struck. So it also ends the notes that have no note-off of their own, which would otherwise
 * hang. */
static void end_unpaired(struct note_pairing *pairing, struct open_notes *open, int pitch)
{
    while (open->queues[pitch].unpaired > 0 && end_note(pairing, open, pitch, INT64_MAX))
        open->queues[pitch].unpaired--;
}

static void take_note_off(struct note_pairing *pairing, struct open_notes *open, int channel,
                          int pitch)
{
    if (is_counting(pairing))
        open->queues[pitch].unpaired -= open->queues[pitch].unpaired > 0;
    else if (end_note(pairing, open, pitch, INT64_MAX))
        end_unpaired(pairing, open, pitch);
    else
        for (size_t group = 0; group < pairing->groups; group++)
            end_unpaired(pairing, &pairing->open[group][channel], pitch);
}

/* It is for the channel, in every track. Notes that another track begins at this very tick are
 * spared, since the order of tracks is chance. */
static void take_all_notes_off(struct note_pairing *pairing, const struct open_notes *own,
                               int channel)
{
    for (size_t group = 0; group < pairing->groups; group++) {
        struct open_notes *open = &pairing->open[group][channel];
        if (!is_counting(pairing))
            end_notes(pairing, open, open == own ? INT64_MAX : pairing->now);
        else if (open->count > 0)
            *open = (struct open_notes){0};
    }
}

void note_pairing_take(struct note_pairing *pairing, const struct smf_message *message, ticks now,
                       bool is_drum)
{
    int channel = message->status % MIDI_CHANNELS, kind = message->status - channel;
    struct open_notes *open = &pairing->open[message->track % TRACK_GROUPS][channel];
    pairing->now = now;
    if (kind == MIDI_NOTE_ON && message->second > 0)
        begin_note(pairing, open, message, is_drum);
    else if (kind == MIDI_NOTE_ON || kind == MIDI_NOTE_OFF)
        take_note_off(pairing, open, channel, message->first);
    else if (midi_ends_notes(midi_unpack(smf_packet(message))))
        take_all_notes_off(pairing, open, channel);
}

size_t note_pairing_count(const struct note_pairing *pairing, bool of_drums)
{
    return pairing->counts[of_drums];
}

size_t note_pairing_finish(struct note_pairing *pairing, ticks now)
{
    size_t unended = 0;
    pairing->now = now;
    for (size_t group = 0; group < pairing->groups; group++)
        for (int channel = 0; channel < MIDI_CHANNELS; channel++) {
            unended += pairing->open[group][channel].count;
            end_notes(pairing, &pairing->open[group][channel], INT64_MAX);
        }
    return unended;
}

ticks note_pairing_end(const struct note_pairing *pairing)
{
    return pairing->end;
}
