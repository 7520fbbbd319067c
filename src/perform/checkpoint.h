/* A position in a piece, with each track's reader advanced to it. Advancing takes time in
 * proportion to the distance, so a thread with time to spare makes checkpoints for one without. */
#ifndef PERFORM_CHECKPOINT_H
#define PERFORM_CHECKPOINT_H

#include "compose/event.h"
#include "perform/piece.h"

struct track_control {
    enum track track;
    struct control control;
};

/* All notes and controls that start before `position` have been passed. It retains its piece. */
struct checkpoint {
    const struct piece *piece;
    ticks position;
    struct reader *readers[TRACK_COUNT];
    struct scene_span span;            /* at `position` */
    size_t next_controls[TRACK_COUNT]; /* among that scene's */
    struct track_control next;         /* the earliest of those, in the time of the piece */
    double controls[TRACK_COUNT][PART_COUNT][CONTROL_KIND_COUNT]; /* the latest values passed */
};

struct checkpoint *checkpoint_new(const struct piece *piece, ticks position);
struct checkpoint *checkpoint_copy(const struct checkpoint *checkpoint);
/* Accepts NULL. */
void checkpoint_free(struct checkpoint *checkpoint);
/* Only ever moves forward. In another scene, every control starts from 0. */
void checkpoint_advance(struct checkpoint *checkpoint, ticks position);
/* For a checkpoint that has been played up to a scene. It skips no note. */
void checkpoint_enter_scene(struct checkpoint *checkpoint, struct scene_span span);

/* The earliest note of any track, or the next control, without passing it. NULL if there is
 * none. */
const struct note *checkpoint_peek_note(struct checkpoint *checkpoint);
const struct track_control *checkpoint_peek_control(struct checkpoint *checkpoint);
/* Each moves past what the matching peek returned, which must not have been NULL. */
struct note checkpoint_take_note(struct checkpoint *checkpoint);
void checkpoint_pass_control(struct checkpoint *checkpoint);

#endif
