#include "tui/panes/notes/note_list.h"

#include "base/memory.h"

static const double audition_seconds = 0.3;

struct fixed_note note_fixed_form(const struct note *note)
{
    return (struct fixed_note){note->start, note->length, note->pitch, note->velocity, note->part};
}

void note_list_add(struct note_list *chosen, const struct note *note)
{
    chosen->at = memory_grow(chosen->at, &chosen->capacity, chosen->count + 1, sizeof *note);
    chosen->at[chosen->count++] = *note;
}

static void collect_at_cursor(const struct note_editor *editor, enum note_choice choice,
                              struct note_list *chosen)
{
    struct note note;
    if (!note_editor_note(editor, &note))
        return;
    if (choice == ONE_NOTE || !track_is_generated(note.track)) {
        note_list_add(chosen, &note);
        return;
    }
    struct note_walk walk = note_cache_walk(editor->notes, note.track, note.start, note.start + 1);
    for (struct note other; note_walk_next(&walk, &other);)
        if (other.start == note.start)
            note_list_add(chosen, &other);
}

bool note_list_collect(const struct note_editor *editor, enum note_choice choice,
                       struct note_list *chosen, struct error *error)
{
    struct note_region region = note_editor_region(editor);
    struct note note;
    if (!editor->selecting)
        collect_at_cursor(editor, choice, chosen);
    for (enum track track = 0; editor->selecting && track < TRACK_COUNT; track++) {
        if (!(region.tracks >> track & 1))
            continue;
        struct note_walk walk = note_cache_walk(editor->notes, track, region.from, region.to);
        while (chosen->count <= NOTE_LIST_MAX && note_walk_next(&walk, &note))
            if (note.start >= region.from)
                note_list_add(chosen, &note);
    }
    if (chosen->count > NOTE_LIST_MAX)
        return error_set(error, "the selection is over the limit of %d notes", NOTE_LIST_MAX);
    return chosen->count || error_set(error, "no note %s",
                                      editor->selecting ? "starts in the selection" : "is here");
}

void note_list_drop_repeats(const struct note_editor *editor, struct note_list *chosen)
{
    const struct score *score = editor->score;
    ticks from = note_editor_region(editor).from;
    int64_t first = score_span_at(score, from).number;
    size_t kept = 0;
    for (size_t i = 0; i < chosen->count; i++) {
        struct scene_span span = score_span_at(score, chosen->at[i].start);
        int64_t number = span.number - 1;
        while (number >= first && score_span(score, number).scene != span.scene)
            number--;
        if (number < first ||
            chosen->at[i].start - span.start < from - score_span(score, number).start)
            chosen->at[kept++] = chosen->at[i];
    }
    chosen->count = kept;
}

size_t note_list_count_run(const struct score *score, const struct note_list *chosen, size_t first)
{
    struct scene_span span = score_span_at(score, chosen->at[first].start);
    size_t next = first + 1;
    while (next < chosen->count && chosen->at[next].track == chosen->at[first].track &&
           chosen->at[next].start >= span.start && chosen->at[next].start < span.end)
        next++;
    return next - first;
}

bool notes_are_editable(const struct ui *ui, struct error *error)
{
    if (ui->document->song)
        return error_set(error, "a song cannot be edited; :import makes a patch of it");
    return !ui->document->problems.errors ||
           error_set(error, "these are the notes of the last good patch: mend or undo first");
}

void note_audition(struct ui *ui, enum track track, const struct fixed_note *note)
{
    if (note->pitch != PITCH_REST && !ui->status.recording)
        player_play_note(ui->player, track, note->pitch, note->velocity, audition_seconds);
}
