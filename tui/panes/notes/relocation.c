#include "tui/panes/notes/relocation.h"

#include "tui/document/scene_notes.h"
#include "tui/panes/notes/pins.h"

struct relocation {
    const struct note_editor *editor;
    const struct patch *before;
    struct patch *whole;
    enum crowding crowding;
    struct note_cache *unpinned[TRACK_COUNT]; /* each is NULL until it is needed */
};

/* Some notes of one track and one playing of a scene, and the pins there to edit. */
struct run {
    const struct note *notes;
    size_t count;
    enum track track;
    struct scene_span span;
    struct track_settings *settings;
};

typedef void run_edit(struct relocation *relocation, const struct run *run);

/* What the track would play if it had no pins. */
static struct note_cache *unpinned_notes(struct relocation *relocation, enum track track)
{
    if (relocation->unpinned[track])
        return relocation->unpinned[track];
    struct patch *patch = patch_copy(relocation->before);
    LIST_CLEAR(patch->tracks[track].notes);
    for (size_t i = 0; i < overlay_count(patch); i++) {
        struct patch *overlay = patch_copy(patch->overlays->at[i]);
        LIST_CLEAR(overlay->tracks[track].notes);
        overlay_put(patch, overlay);
    }
    /* A tuning changes no note, and its files may have gone since they were last read. */
    setting_replace_text(&patch->tuning.scl, "");
    setting_replace_text(&patch->tuning.kbm, "");
    const struct score *source = score_new(patch, NULL, relocation->editor->source, NULL);
    int repeated = relocation->editor->repeated;
    const struct score *score =
        repeated == NO_SCENE ? shared_retain(source) : score_repeating(source, repeated);
    relocation->unpinned[track] = note_cache_new();
    note_cache_use(relocation->unpinned[track], score);
    shared_release(score);
    shared_release(source);
    shared_release(patch);
    return relocation->unpinned[track];
}

/* The generated notes that start during those of the run, as they sound beside these pins. */
static fixed_note_list find_uncovered(struct relocation *relocation, const struct run *run,
                                      const fixed_note_list *pins)
{
    fixed_note_list found = {0};
    ticks searched = 0, covered = 0;
    size_t next = 0;
    for (const struct note *at = run->notes; at < run->notes + run->count; at++) {
        ticks from = ticks_max(searched, at->start);
        searched = ticks_max(searched, ticks_min(at->start + at->length, run->span.end));
        struct note_walk walk =
            note_cache_walk(unpinned_notes(relocation, run->track), run->track, from, searched);
        for (struct note note; note_walk_next(&walk, &note);) {
            for (; next < pins->count && pins->at[next].start <= note.start; next++)
                covered = ticks_max(covered, pins->at[next].start + pins->at[next].length);
            struct fixed_note pin = note_fixed_form(&note);
            if (next < pins->count)
                pin.length = ticks_min(pin.length, pins->at[next].start - pin.start);
            if (pin.start >= from && pin.start >= covered)
                LIST_APPEND(found, &pin);
        }
    }
    return found;
}

/* A pin silences all under it, so the other notes of a chord or of the drums are pinned first. */
static void keep_others(struct relocation *relocation, const struct run *run)
{
    if (run->track != TRACK_DRUMS && !run->settings->block.count)
        return;
    struct patch *before = scene_notes_begin(relocation->before, run->span, run->track);
    fixed_note_list others = find_uncovered(relocation, run, &before->tracks[run->track].notes);
    for (size_t i = 0; i < others.count; i++) {
        pins_erase(&run->settings->notes, others.at[i].start, others.at[i].pitch);
        fixed_notes_add(&run->settings->notes, &others.at[i]);
    }
    LIST_CLEAR(others);
    shared_release(before);
}

static void lift(struct relocation *relocation, const struct run *run)
{
    (void)relocation;
    for (size_t i = run->count; i-- > 0;)
        pins_erase(&run->settings->notes, run->notes[i].start, run->notes[i].pitch);
}

/* A key cannot be struck twice at once, so two of one pitch and start become one. */
static void put_down(struct relocation *relocation, const struct run *run)
{
    fixed_note_list *pins = &run->settings->notes;
    struct patch *before = scene_notes_begin(relocation->before, run->span, run->track);
    bool one_at_a_time =
        relocation->crowding == KEEP_MELODY && pins_overlap(before, run->track) == OVERLAP_NONE;
    shared_release(before);
    for (size_t i = 0; i < run->count; i++) {
        struct fixed_note note = note_fixed_form(&run->notes[i]);
        if (one_at_a_time)
            pins_fit_in(pins, &note);
        if (track_is_generated(run->track))
            pins_clear_rests(pins, note.start, note.start + note.length);
        pins_erase(pins, note.start, note.pitch);
        fixed_notes_add(pins, &note);
    }
}

/* Where a note has left, the generated ones that it stood for must not come back. */
static void leave_rests(struct relocation *relocation, const struct run *run)
{
    if (!track_is_generated(run->track))
        return;
    fixed_note_list uncovered = find_uncovered(relocation, run, &run->settings->notes);
    for (size_t i = 0; i < uncovered.count; i++) {
        struct fixed_note rest = uncovered.at[i];
        rest.pitch = PITCH_REST;
        if (i == 0 || rest.start > uncovered.at[i - 1].start)
            fixed_notes_add(&run->settings->notes, &rest);
    }
    LIST_CLEAR(uncovered);
}

static void edit_runs(struct relocation *relocation, const struct note_list *notes, run_edit *edit)
{
    const struct score *score = relocation->editor->score;
    for (size_t first = 0, count; first < notes->count; first += count) {
        const struct note *note = &notes->at[first];
        struct scene_span span = score_span_at(score, note->start);
        struct patch *patch = scene_notes_begin(relocation->whole, span, note->track);
        count = note_list_count_run(score, notes, first);
        edit(relocation,
             &(struct run){note, count, note->track, span, &patch->tracks[note->track]});
        scene_notes_end(relocation->whole, span, note->track, patch);
    }
}

struct patch *relocate_notes(const struct note_editor *editor, const struct patch *whole,
                             const struct note_list *from, const struct note_list *to,
                             enum crowding crowding)
{
    struct relocation relocation = {
        .editor = editor, .before = whole, .whole = patch_copy(whole), .crowding = crowding};
    edit_runs(&relocation, from, keep_others);
    edit_runs(&relocation, to, keep_others);
    edit_runs(&relocation, from, lift);
    edit_runs(&relocation, to, put_down);
    edit_runs(&relocation, from, leave_rests);
    for (enum track track = 0; track < TRACK_COUNT; track++)
        if (relocation.unpinned[track])
            note_cache_free(relocation.unpinned[track]);
    return relocation.whole;
}
