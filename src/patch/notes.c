/* Converts musical time, and keeps lists of notes and controls sorted. Parsing and formatting are
 * in notes_text.c. */
#include "patch/notes.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/scalar.h"

ticks ticks_from_beats(double beats)
{
    return (ticks)llround(beats * (double)TICKS_PER_BEAT);
}

double ticks_to_beats(ticks time)
{
    return (double)time / (double)TICKS_PER_BEAT;
}

ticks ticks_from_seconds(double seconds, double tempo)
{
    return ticks_from_beats(seconds * tempo / 60);
}

double ticks_to_seconds(ticks time, double tempo)
{
    return ticks_to_beats(time) * 60 / tempo;
}

/* Works for notes and for controls, because the time is the first member of both structs. */
static ticks time_at(const void *items, size_t size, size_t index)
{
    return *(const ticks *)((const char *)items + index * size);
}

static size_t first_from(const void *items, size_t size, size_t count, ticks time)
{
    size_t low = 0, high = count;
    while (low < high) {
        size_t middle = low + (high - low) / 2;
        if (time_at(items, size, middle) < time)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

size_t fixed_notes_from(const fixed_note_list *notes, ticks time)
{
    return first_from(notes->at, sizeof *notes->at, notes->count, time);
}

void fixed_notes_add(fixed_note_list *notes, const struct fixed_note *note)
{
    size_t index = fixed_notes_from(notes, note->start + 1);
    LIST_SPLICE(*notes, index, 0, note, 1);
}

void controls_add(control_list *controls, const struct control *control)
{
    size_t index = first_from(controls->at, sizeof *control, controls->count, control->at + 1);
    LIST_SPLICE(*controls, index, 0, control, 1);
}

struct sort_key {
    ticks time;
    size_t index;
};

static int compare_keys(const void *left, const void *right)
{
    const struct sort_key *a = left, *b = right;
    if (a->time != b->time)
        return a->time < b->time ? -1 : 1;
    return (a->index > b->index) - (a->index < b->index);
}

const void *sorted_by_time(const void *items, size_t size, size_t count)
{
    size_t in_order = 1;
    while (in_order < count && time_at(items, size, in_order - 1) <= time_at(items, size, in_order))
        in_order++;
    if (in_order >= count)
        return items;

    struct sort_key *keys = memory_new(count, sizeof *keys);
    for (size_t i = 0; i < count; i++)
        keys[i] = (struct sort_key){time_at(items, size, i), i};
    qsort(keys, count, sizeof *keys, compare_keys);
    char *fresh = shared_new(count * size, NULL);
    for (size_t i = 0; i < count; i++)
        memcpy(fresh + i * size, (const char *)items + keys[i].index * size, size);
    free(keys);
    shared_release(items);
    return fresh;
}

void fixed_notes_sort(fixed_note_list *notes)
{
    notes->at = sorted_by_time(notes->at, sizeof *notes->at, notes->count);
}

void controls_sort(control_list *controls)
{
    controls->at = sorted_by_time(controls->at, sizeof *controls->at, controls->count);
}

void fixed_notes_pin(fixed_note_list *notes, const struct fixed_note *pin)
{
    size_t first = fixed_notes_from(notes, pin->start);
    size_t end = fixed_notes_from(notes, pin->start + pin->length);
    while (first > 0 && notes->at[first - 1].start + notes->at[first - 1].length > pin->start)
        first--;
    LIST_SPLICE(*notes, first, end - first, pin, 1);
}

static const int controllers[] = {[CONTROL_PEDAL] = CC_PEDAL,
                                  [CONTROL_BEND] = -1,
                                  [CONTROL_MODULATION] = CC_MODULATION,
                                  [CONTROL_SOSTENUTO] = CC_SOSTENUTO,
                                  [CONTROL_SOFT] = CC_SOFT};

bool control_from_controller(int controller, enum control_kind *kind)
{
    for (size_t i = 0; i < COUNT_OF(controllers); i++)
        if (controllers[i] == controller) {
            *kind = (enum control_kind)i;
            return true;
        }
    return false;
}

static midi_message controller_message(int channel, int number, double value)
{
    return midi_make(MIDI_CONTROLLER, channel, number,
                     (int)lround(clamp(value, 0, MIDI_VALUES - 1)));
}

midi_message control_message(int channel, enum control_kind kind, double value, double bend_range)
{
    switch (kind) {
    case CONTROL_BEND:
        return midi_make_wide(MIDI_BEND, channel,
                              (int)clamp(round(MIDI_BEND_CENTRE * (1 + value / bend_range)), 0,
                                         MIDI_WIDE_VALUES - 1));
    case CONTROL_LEVEL:
        return controller_message(channel, CC_VOLUME, MIDI_USUAL_VOLUME * db_to_gain(value / 2));
    case CONTROL_PAN:
        return controller_message(channel, CC_PAN, 64 + 63 * value);
    case CONTROL_PROGRAM:
        return value >= 1 ? midi_make(MIDI_PROGRAM, channel, (int)value - 1, 0) : 0;
    case CONTROL_SOUND_OFF:
    case CONTROL_MESSAGES:
        return 0;
    default:
        return controller_message(channel, controllers[kind], value * (MIDI_VALUES - 1));
    }
}
