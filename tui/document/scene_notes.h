/* Writes notes at positions in the piece. With a form they go into the scene at that position and
 * count from its start, so that they return with it. `whole` is a copy of the whole patch, and
 * `score` says where its scenes lie. */
#ifndef TUI_DOCUMENT_SCENE_NOTES_H
#define TUI_DOCUMENT_SCENE_NOTES_H

#include "compose/score/score.h"

/* A copy of the patch as the span plays it, with the track's written notes at their positions in
 * the piece. Edit those and no others, but write none outside the span; then hand it back. */
struct patch *scene_notes_begin(const struct patch *whole, struct scene_span span,
                                enum track track);
void scene_notes_end(struct patch *whole, struct scene_span span, enum track track,
                     struct patch *edited);
/* Both add what was played to what is there. A pin is written so that the groove gives it back. */
void scene_notes_add(struct patch *whole, const struct score *score, enum track track,
                     struct fixed_note note);
void scene_notes_add_control(struct patch *whole, const struct score *score, enum track track,
                             struct control control);

#endif
