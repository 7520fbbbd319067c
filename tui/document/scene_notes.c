#include "tui/document/scene_notes.h"

#include <stdlib.h>

#include "base/memory.h"
#include "compose/tune/groove.h"

static const struct setting *notes_setting(enum track track)
{
    return schema_lookup(&patch_schema, track_names[track],
                         track_is_generated(track) ? "pin" : "note");
}

/* What holds the setting for the span: its scene, or with no form the patch itself. */
static struct patch *begin(struct patch *whole, struct scene_span span,
                           const struct setting *setting)
{
    return span.scene == NO_SCENE
               ? whole
               : overlay_begin_owning(whole, scene_heading(span.scene).text, setting);
}

static void end(struct patch *whole, struct patch *owner)
{
    if (owner != whole)
        overlay_put(whole, owner);
}

static void shift(fixed_note_list *notes, ticks by)
{
    if (by == 0 || notes->count == 0)
        return;
    struct fixed_note *moved = memory_new(notes->count, sizeof *moved);
    for (size_t i = 0; i < notes->count; i++) {
        moved[i] = notes->at[i];
        moved[i].start += by;
    }
    LIST_SPLICE(*notes, 0, notes->count, moved, notes->count);
    free(moved);
}

static struct patch *copy_as_played(const struct patch *whole, struct scene_span span)
{
    return span.scene == NO_SCENE ? patch_copy(whole)
                                  : overlay_apply(whole, scene_heading(span.scene).text);
}

struct patch *scene_notes_begin(const struct patch *whole, struct scene_span span, enum track track)
{
    struct patch *patch = copy_as_played(whole, span);
    shift(&patch->tracks[track].notes, span.start);
    return patch;
}

void scene_notes_end(struct patch *whole, struct scene_span span, enum track track,
                     struct patch *edited)
{
    struct patch *before = copy_as_played(whole, span);
    shift(&edited->tracks[track].notes, -span.start);
    if (span.scene == NO_SCENE)
        schema_copy_value(&patch_schema, notes_setting(track), whole, edited);
    else
        overlay_take_edit(whole, before, edited);
    shared_release(before);
    shared_release(edited);
}

void scene_notes_add(struct patch *whole, const struct score *score, enum track track,
                     struct fixed_note note)
{
    struct scene_span span = score_span_at(score, note.start);
    struct patch *owner = begin(whole, span, notes_setting(track));
    note.start -= span.start;
    if (track_is_generated(track))
        groove_undo(span.score, track, &note);
    fixed_notes_add(&owner->tracks[track].notes, &note);
    end(whole, owner);
}

void scene_notes_add_control(struct patch *whole, const struct score *score, enum track track,
                             struct control control)
{
    struct scene_span span = score_span_at(score, control.at);
    struct patch *owner =
        begin(whole, span, schema_lookup(&patch_schema, track_names[track], "control"));
    control.at -= span.start;
    controls_add(&owner->tracks[track].controls, &control);
    end(whole, owner);
}
