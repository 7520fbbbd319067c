/* The counter generator: a second melody from the orbit. With `consonant` it keeps to unisons,
 * thirds, fourths, fifths and sixths, in any octave, against the lead and the chords. If no pitch
 * stays consonant for a whole note, the note is split where the clash would begin and continues on
 * another pitch. */
#include "base/scalar.h"
#include "compose/tracks/generator.h"
#include "compose/tracks/melody.h"
#include "compose/tracks/reader.h"

/* How far from the wanted pitch to search. A fifth up and down covers every pitch class. */
enum { SEARCH_SEMITONES = 7 };

static const struct scale CONSONANT_WITH_C = {1 << 0 | 1 << 3 | 1 << 4 | 1 << 5 | 1 << 7 | 1 << 8 |
                                              1 << 9};

struct pitch_range {
    int low, high;
};

/* Another track, with the note or block chord that sounds now or comes next. */
struct heard_track {
    struct reader *reader;
    bool has_blocks;
    ticks start, end;
    unsigned classes; /* those that are consonant with it */
};

struct counter {
    const struct track_settings *settings;
    struct melody melody;
    struct heard_track lead, chords; /* their readers are NULL unless `consonant` is on */
    struct note wanted; /* the part of the melody's note that has not been played yet */
    int previous;       /* the last pitch, or -1 */
};

static void start(void *state, const struct score *score, enum track track)
{
    struct counter *counter = state;
    counter->settings = &score->patch->tracks[track];
    counter->previous = -1;
    melody_start(&counter->melody, score, track);
    if (counter->settings->consonant) {
        counter->lead.reader = reader_new(score, TRACK_LEAD);
        counter->chords.reader = reader_new(score, TRACK_CHORDS);
        counter->chords.has_blocks = score->patch->tracks[TRACK_CHORDS].block.count > 0;
    }
}

static void retain(void *state)
{
    struct counter *counter = state;
    orbit_retain(&counter->melody.orbit);
    if (counter->lead.reader) {
        counter->lead.reader = reader_copy(counter->lead.reader);
        counter->chords.reader = reader_copy(counter->chords.reader);
    }
}

static void release(void *state)
{
    struct counter *counter = state;
    orbit_release(&counter->melody.orbit);
    reader_free(counter->lead.reader);
    reader_free(counter->chords.reader);
}

static unsigned consonant_with_note(const struct note *note)
{
    if (note->pitch == PITCH_REST)
        return SCALE_CHROMATIC;
    return scale_transpose(CONSONANT_WITH_C, note->pitch % OCTAVE).classes;
}

/* Goes on to the track's next note, or to all the notes of its next block chord. */
static void hear_next(struct heard_track *track)
{
    struct note note;
    if (!reader_next(track->reader, &note)) {
        track->start = track->end = INT64_MAX;
        return;
    }
    track->start = note.start;
    track->end = note.start + note.length;
    track->classes = consonant_with_note(&note);
    while (track->has_blocks && reader_peek(track->reader) &&
           reader_peek(track->reader)->start == track->start) {
        reader_next(track->reader, &note);
        track->end = ticks_max(track->end, note.start + note.length);
        track->classes &= consonant_with_note(&note);
    }
}

/* The pitch classes that are consonant with a track at `time`. Lowers *until to the time of the
 * track's next change. */
static unsigned consonant_with(struct heard_track *track, ticks time, ticks *until)
{
    while (track->end <= time)
        hear_next(track);
    bool begun = track->start <= time;
    *until = ticks_min(*until, begun ? track->end : track->start);
    return begun ? track->classes : SCALE_CHROMATIC;
}

/* The pitches near the wanted one that the range and the largest leap allow. */
static struct pitch_range allowed_range(const struct counter *counter, const struct melody *melody)
{
    struct pitch_range range = {melody->list.pitches[0],
                                melody->list.pitches[melody->list.count - 1]};
    int leap = counter->settings->max_leap;
    if (leap != SETTING_OFF && counter->previous >= 0) {
        range.low = max_int(range.low, counter->previous - leap);
        range.high = min_int(range.high, counter->previous + leap);
    }
    int wanted = clamp_int(counter->wanted.pitch, range.low, range.high);
    int low =
        max_int(range.low, min_int(wanted - SEARCH_SEMITONES, range.high - 2 * SEARCH_SEMITONES));
    return (struct pitch_range){low, min_int(range.high, low + 2 * SEARCH_SEMITONES)};
}

static unsigned classes_in(struct pitch_range range)
{
    int count = min_int(range.high - range.low + 1, OCTAVE);
    return scale_transpose((struct scale){(1U << count) - 1}, range.low % OCTAVE).classes;
}

/* Narrows *classes to those that stay consonant from `start` on, and returns the time, at most
 * `end`, when the last of them would clash. */
static ticks hold_consonant(struct counter *counter, ticks start, ticks end, unsigned *classes)
{
    ticks time = start;
    while (time < end) {
        ticks until = end;
        unsigned lead = *classes & consonant_with(&counter->lead, time, &until);
        unsigned both = lead & consonant_with(&counter->chords, time, &until);
        if (!both && time > start)
            break;
        /* If no allowed pitch is consonant with both tracks, consonance with the lead has
         * priority. */
        *classes = both ? both : lead ? lead : *classes;
        time = until;
    }
    return time;
}

static int nearest_in(struct scale scale, struct pitch_range range, int pitch)
{
    int nearest = scale_nearest(scale, clamp_int(pitch, range.low, range.high));
    if (nearest < range.low)
        return scale_step(scale, nearest, 1);
    return nearest > range.high ? scale_step(scale, nearest, -1) : nearest;
}

static void next_consonant(struct counter *counter, struct note *note)
{
    struct melody *melody = &counter->melody;
    struct note *wanted = &counter->wanted;
    if (wanted->length == 0)
        melody_next(melody, wanted);
    if (wanted->pitch == PITCH_REST) {
        *note = *wanted;
        wanted->length = 0;
        return;
    }
    struct pitch_range range = allowed_range(counter, melody);
    struct scale choice = {melody->scale.classes & classes_in(range)};
    ticks end =
        hold_consonant(counter, wanted->start, wanted->start + wanted->length, &choice.classes);

    if (!counter->settings->repeats && counter->previous >= 0) {
        unsigned others = choice.classes & ~(1U << scale_class(counter->previous));
        choice.classes = others ? others : choice.classes;
    }
    *note = *wanted;
    note->length = end - note->start;
    note->pitch = counter->previous = nearest_in(choice, range, wanted->pitch);
    melody_set_last_pitch(melody, note->pitch);
    wanted->start = end;
    wanted->length -= note->length;
}

static void next(void *state, struct note *note)
{
    struct counter *counter = state;
    if (counter->settings->consonant)
        next_consonant(counter, note);
    else
        melody_next(&counter->melody, note);
}

const struct generator counter_generator = {
    sizeof(struct counter), start, retain, release, next, melody_check};
