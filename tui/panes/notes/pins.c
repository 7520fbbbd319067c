#include "tui/panes/notes/pins.h"

enum overlap pins_overlap(const struct patch *patch, enum track track)
{
    const struct track_settings *settings = &patch->tracks[track];
    if (!track_is_generated(track))
        return OVERLAP_FREELY;
    bool chords = track == TRACK_DRUMS || settings->block.count;
    for (size_t i = 1; i < settings->notes.count && !chords; i++) {
        const struct fixed_note *pin = &settings->notes.at[i], *before = pin - 1;
        chords = pin->start == before->start ||
                 (before->pitch != PITCH_REST && pin->start < before->start + before->length);
    }
    return chords ? OVERLAP_CHORDS : OVERLAP_NONE;
}

bool pins_erase(fixed_note_list *pins, ticks start, int pitch)
{
    for (size_t i = fixed_notes_from(pins, start); i < pins->count && pins->at[i].start == start;
         i++)
        if (pins->at[i].pitch == pitch) {
            LIST_SPLICE(*pins, i, 1, NULL, 0);
            return true;
        }
    return false;
}

/* The latest pin or chord before `time` ends there at the latest, as generated notes would. */
static void cut_at(fixed_note_list *pins, ticks time)
{
    size_t end = fixed_notes_from(pins, time);
    for (size_t i = end; i-- > 0 && pins->at[i].start == pins->at[end - 1].start;) {
        struct fixed_note pin = pins->at[i];
        pin.length = ticks_min(pin.length, time - pin.start);
        LIST_SPLICE(*pins, i, 1, &pin, 1);
    }
}

/* A rest is there only to silence generated notes, so beside a pin of its start it keeps just the
 * time that the pin leaves. */
static void add_to_chord(fixed_note_list *pins, const struct fixed_note *note)
{
    fixed_notes_add(pins, note);
    struct fixed_note rest = {
        .start = note->start, .pitch = PITCH_REST, .velocity = note->velocity};
    ticks held = 0, silent = 0;
    for (size_t i = fixed_notes_from(pins, note->start);
         i < pins->count && pins->at[i].start == note->start; i++) {
        ticks *longest = pins->at[i].pitch == PITCH_REST ? &silent : &held;
        *longest = ticks_max(*longest, pins->at[i].length);
    }
    while (pins_erase(pins, note->start, PITCH_REST))
        continue;
    rest.start += held;
    rest.length = silent - held;
    if (rest.length > 0)
        fixed_notes_add(pins, &rest);
}

void pins_write(fixed_note_list *pins, enum overlap overlap, const struct fixed_note *note)
{
    if (overlap == OVERLAP_CHORDS) {
        add_to_chord(pins, note);
    } else if (overlap == OVERLAP_NONE) {
        cut_at(pins, note->start);
        fixed_notes_pin(pins, note);
    } else if (note->pitch != PITCH_REST) {
        fixed_notes_add(pins, note);
    }
}

void pins_clear_rests(fixed_note_list *pins, ticks from, ticks to)
{
    for (size_t i = fixed_notes_from(pins, to); i-- > 0;) {
        struct fixed_note head = pins->at[i], tail = head;
        if (head.pitch != PITCH_REST || head.start + head.length <= from)
            continue;
        tail.start = to;
        tail.length = head.start + head.length - to;
        head.length = from - head.start;
        LIST_SPLICE(*pins, i, 1, &head, head.length > 0);
        if (tail.length > 0)
            fixed_notes_add(pins, &tail);
    }
}

void pins_fit_in(fixed_note_list *pins, struct fixed_note *note)
{
    size_t next = fixed_notes_from(pins, note->start + 1);
    if (next > 0 && pins->at[next - 1].start + pins->at[next - 1].length > note->start) {
        struct fixed_note parts[2] = {pins->at[next - 1], pins->at[next - 1]};
        parts[0].length = note->start - parts[0].start;
        parts[1].start = note->start;
        parts[1].length -= parts[0].length;
        parts[1].pitch = PITCH_REST;
        bool has_head = parts[0].length > 0;
        LIST_SPLICE(*pins, next - 1, 1, parts + !has_head, 1U + has_head);
    }
    while (next < pins->count && pins->at[next].pitch == PITCH_REST)
        next++;
    if (next < pins->count)
        note->length = ticks_min(note->length, pins->at[next].start - note->start);
}

static void make_way(fixed_note_list *pins, ticks start, ticks length)
{
    cut_at(pins, start);
    size_t first = fixed_notes_from(pins, start);
    LIST_SPLICE(*pins, first, fixed_notes_from(pins, start + length) - first, NULL, 0);
}

size_t pins_paste(fixed_note_list *pins, enum overlap overlap, const fixed_note_list *notes,
                  ticks offset)
{
    for (size_t i = 0; overlap == OVERLAP_CHORDS && i < notes->count; i++)
        make_way(pins, notes->at[i].start + offset, notes->at[i].length);
    size_t count = 0;
    for (size_t i = 0; i < notes->count; i++) {
        struct fixed_note note = notes->at[i];
        count += overlap != OVERLAP_NONE || i == 0 || note.start != notes->at[i - 1].start;
        note.start += offset;
        pins_write(pins, overlap, &note);
    }
    return count;
}
