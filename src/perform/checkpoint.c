#include "perform/checkpoint.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "compose/tracks/reader.h"

struct checkpoint *checkpoint_new(const struct piece *piece, ticks position)
{
    struct checkpoint *checkpoint = memory_new(1, sizeof *checkpoint);
    checkpoint->piece = shared_retain(piece);
    checkpoint->span = score_span(piece->score, 0);
    for (enum track track = 0; track < TRACK_COUNT; track++)
        checkpoint->readers[track] = reader_new_played(piece->score, track);
    checkpoint_advance(checkpoint, position);
    return checkpoint;
}

struct checkpoint *checkpoint_copy(const struct checkpoint *checkpoint)
{
    struct checkpoint *copy = memory_new(1, sizeof *copy);
    *copy = *checkpoint;
    shared_retain(copy->piece);
    for (enum track track = 0; track < TRACK_COUNT; track++)
        copy->readers[track] = reader_copy(checkpoint->readers[track]);
    return copy;
}

void checkpoint_free(struct checkpoint *checkpoint)
{
    if (!checkpoint)
        return;
    for (enum track track = 0; track < TRACK_COUNT; track++)
        reader_free(checkpoint->readers[track]);
    shared_release(checkpoint->piece);
    free(checkpoint);
}

void checkpoint_enter_scene(struct checkpoint *checkpoint, struct scene_span span)
{
    checkpoint->span = span;
    memset(checkpoint->next_controls, 0, sizeof checkpoint->next_controls);
    memset(checkpoint->controls, 0, sizeof checkpoint->controls);
}

void checkpoint_advance(struct checkpoint *checkpoint, ticks position)
{
    if (position <= checkpoint->position)
        return;
    checkpoint->position = position;
    struct scene_span span = score_span_at(checkpoint->piece->score, position);
    if (span.number != checkpoint->span.number)
        checkpoint_enter_scene(checkpoint, span);
    for (enum track track = 0; track < TRACK_COUNT; track++)
        reader_skip_to(checkpoint->readers[track], position);
    for (const struct track_control *next;
         (next = checkpoint_peek_control(checkpoint)) && next->control.at < position;)
        checkpoint_pass_control(checkpoint);
}

const struct note *checkpoint_peek_note(struct checkpoint *checkpoint)
{
    const struct note *first = NULL;
    for (enum track track = 0; track < TRACK_COUNT; track++) {
        const struct note *note = reader_peek(checkpoint->readers[track]);
        if (note && (!first || note->start < first->start))
            first = note;
    }
    return first;
}

struct note checkpoint_take_note(struct checkpoint *checkpoint)
{
    struct note note;
    reader_next(checkpoint->readers[checkpoint_peek_note(checkpoint)->track], &note);
    return note;
}

const struct track_control *checkpoint_peek_control(struct checkpoint *checkpoint)
{
    const struct scene_span *span = &checkpoint->span;
    struct track_control *first = &checkpoint->next;
    first->control.at = span->end - span->start;
    for (enum track track = 0; track < TRACK_COUNT; track++) {
        const control_list *controls = score_controls(span->score, track);
        size_t index = checkpoint->next_controls[track];
        if (index < controls->count && controls->at[index].at < first->control.at)
            *first = (struct track_control){track, controls->at[index]};
    }
    first->control.at += span->start;
    return first->control.at < span->end ? first : NULL;
}

void checkpoint_pass_control(struct checkpoint *checkpoint)
{
    const struct track_control *next = &checkpoint->next;
    checkpoint->controls[next->track][next->control.part][next->control.kind] = next->control.value;
    checkpoint->next_controls[next->track]++;
}
