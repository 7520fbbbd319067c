#include "compose/tracks/reader.h"

#include <stdlib.h>

#include "base/memory.h"
#include "base/scalar.h"
#include "compose/score/scale.h"
#include "compose/tracks/generator.h"
#include "compose/tune/groove.h"

/* A generator that gives this many rests in a row is taken to have nothing more to play. */
enum { RESTS_MAX = 4096 };

enum reading { READ_WRITTEN, READ_UNMUTED, READ_PLAYED, READ_CHORDS };

struct reader {
    const struct score *whole;
    enum track track;
    enum reading reading;
    uint64_t index;
    struct note ahead;
    bool has_ahead;
    unsigned playing; /* bit s: scene s is in the form, and has not been found to be empty */

    /* The scene that is being read. Times count from its start. */
    struct scene_span span;
    const struct score *score;
    bool is_empty; /* so far */

    const fixed_note_list *written; /* pins, the recording or the song */
    size_t next_written;
    ticks pinned_until;

    const struct generator *generator; /* or NULL */
    void *state;
    struct note generated; /* its next note; with none, a rest at INT64_MAX */
};

static ticks scene_length(const struct reader *reader)
{
    return reader->span.end - reader->span.start;
}

static void generate(struct reader *reader)
{
    struct note *note = &reader->generated;
    for (int rests = 0; reader->generator && rests < RESTS_MAX; rests++) {
        reader->generator->next(reader->state, note);
        note->track = reader->track;
        if (note->start >= scene_length(reader))
            break;
        if (note->pitch != PITCH_REST) {
            groove_accent(reader->score, note);
            return;
        }
    }
    *note = (struct note){.start = INT64_MAX, .pitch = PITCH_REST};
}

static bool is_muted(const struct reader *reader, const struct score *score)
{
    return (reader->reading == READ_UNMUTED || reader->reading == READ_PLAYED) &&
           score->patch->tracks[reader->track].mute;
}

static const fixed_note_list *written_notes(const struct reader *reader, const struct score *score)
{
    static const fixed_note_list none;
    return reader->reading == READ_CHORDS || is_muted(reader, score)
               ? &none
               : score_written(score, reader->track);
}

static const struct generator *generator_in(const struct reader *reader, const struct score *score)
{
    if (score->song || is_muted(reader, score))
        return NULL;
    if (reader->reading == READ_CHORDS)
        return progression_is_on(&score->patch->harmony.progression) ? &chord_symbols_generator
                                                                     : NULL;
    const struct generator *generator = generator_of(score->patch, reader->track);
    return generator && score->is_last_scene ? &ending_generator : generator;
}

static void leave_scene(struct reader *reader)
{
    generator_free(reader->generator, reader->state);
    shared_release(reader->score);
}

static void enter_scene(struct reader *reader, struct scene_span span)
{
    leave_scene(reader);
    reader->span = span;
    reader->score = score_of_take(reader->whole, span);
    reader->is_empty = true;
    reader->written = written_notes(reader, reader->score);
    reader->next_written = 0;
    reader->pinned_until = 0;
    reader->generator = generator_in(reader, reader->score);
    reader->state = generator_start(reader->generator, reader->score, reader->track);
    generate(reader);
}

static struct reader *start(const struct score *score, enum track track, enum reading reading)
{
    struct reader *reader = memory_new(1, sizeof *reader);
    *reader = (struct reader){.whole = shared_retain(score), .track = track, .reading = reading};
    for (size_t i = 0; i < score->form.count; i++)
        reader->playing |= 1U << score->form.at[i].scene;
    for (int scene = 0; scene < SCENE_COUNT; scene++)
        if (score->scenes[scene] && !generator_in(reader, score->scenes[scene]) &&
            written_notes(reader, score->scenes[scene])->count == 0)
            reader->playing &= ~(1U << scene);
    enter_scene(reader, score_span(score, 0));
    return reader;
}

struct reader *reader_new(const struct score *score, enum track track)
{
    return start(score, track, READ_WRITTEN);
}

struct reader *reader_new_unmuted(const struct score *score, enum track track)
{
    return start(score, track, READ_UNMUTED);
}

struct reader *reader_new_played(const struct score *score, enum track track)
{
    return start(score, track, READ_PLAYED);
}

struct reader *reader_new_chords(const struct score *score)
{
    return start(score, TRACK_CHORDS, READ_CHORDS);
}

struct reader *reader_copy(const struct reader *reader)
{
    struct reader *copy = memory_new(1, sizeof *copy);
    *copy = *reader;
    shared_retain(copy->whole);
    shared_retain(copy->score);
    copy->state = generator_copy(reader->generator, reader->state);
    return copy;
}

void reader_free(struct reader *reader)
{
    if (!reader)
        return;
    leave_scene(reader);
    shared_release(reader->whole);
    free(reader);
}

static void take_written(struct reader *reader)
{
    const struct fixed_note *note = &reader->written->at[reader->next_written++];
    reader->ahead = (struct note){
        .track = reader->track,
        .start = note->start,
        .length = note->length,
        .pitch = clamp_int(note->pitch, PITCH_REST, PITCH_MAX),
        .velocity = note->velocity,
        .part = note->part,
        .pinned = track_is_generated(reader->track) && !reader->score->song,
        .map = -1,
    };
    reader->pinned_until = ticks_max(reader->pinned_until, note->start + note->length);
}

/* Puts the scene's next note in `ahead`. A generated note that starts during a pin is dropped, and
 * one that runs into a pin is cut short there. */
static bool advance_in_scene(struct reader *reader)
{
    const struct fixed_note *written = NULL;
    if (reader->next_written < reader->written->count &&
        reader->written->at[reader->next_written].start < scene_length(reader))
        written = &reader->written->at[reader->next_written];
    while (reader->generated.start < reader->pinned_until)
        generate(reader);
    if (!written && reader->generated.pitch == PITCH_REST)
        return false;

    struct note *note = &reader->ahead;
    if (written && written->start <= reader->generated.start) {
        take_written(reader);
    } else {
        *note = reader->generated;
        if (written && written->start < note->start + note->length)
            note->length = written->start - note->start;
        generate(reader);
    }
    if (reader->reading == READ_PLAYED && track_is_generated(reader->track) && !reader->score->song)
        groove_play(reader->score, note);
    note->start += reader->span.start;
    note->index = reader->index++;
    reader->is_empty = false;
    return true;
}

/* Goes on to the next scene that may have a note. One that is renewed may have some next time. */
static bool next_scene(struct reader *reader, int *tries)
{
    enum { EMPTY_TAKES_MAX = 256 };
    const struct score *whole = reader->whole;
    if (whole->form.count > 0 && reader->is_empty &&
        (whole->patch->form.renew == 0 || ++*tries > EMPTY_TAKES_MAX))
        reader->playing &= ~(1U << reader->span.scene);
    for (int64_t number = reader->span.number + 1; reader->playing; number++) {
        struct scene_span span = score_span(whole, number);
        if (span.number != number)
            break;
        if (reader->playing >> span.scene & 1) {
            enter_scene(reader, span);
            return true;
        }
    }
    reader->playing = 0;
    return false;
}

const struct note *reader_peek(struct reader *reader)
{
    for (int tries = 0; !reader->has_ahead;)
        if (!(reader->has_ahead = advance_in_scene(reader)) && !next_scene(reader, &tries))
            return NULL;
    return &reader->ahead;
}

bool reader_next(struct reader *reader, struct note *note)
{
    if (!reader_peek(reader))
        return false;
    *note = reader->ahead;
    reader->has_ahead = false;
    return true;
}

void reader_skip_to(struct reader *reader, ticks time)
{
    /* A note may be played a little after the end of its scene. */
    struct scene_span span = score_span_at(reader->whole, time - TICKS_PER_SIXTEENTH);
    if (span.number > reader->span.number && reader->playing) {
        reader->has_ahead = false;
        enter_scene(reader, span);
    }
    while (reader_peek(reader) && reader->ahead.start < time)
        reader->has_ahead = false;
}
