#include "tui/panes/notes/note_edits.h"

#include <stdlib.h>

#include "base/number.h"
#include "base/scalar.h"
#include "compose/score/scale.h"
#include "patch/tune/drum_names.h"
#include "tui/commands/action.h"
#include "tui/document/scene_notes.h"
#include "tui/panes/notes/note_list.h"
#include "tui/panes/notes/pins.h"
#include "tui/ui/notice.h"

enum { ROWS_MAX = 1024 };

/* Changes a note, or fails if the result is out of range. */
typedef bool note_change(struct fixed_note *note, int64_t amount, struct error *error);

static bool is_in_piece(const struct note_editor *editor, struct error *error)
{
    return editor->cursor < score_span_at(editor->score, editor->cursor).end ||
           error_set(error, "the piece has ended here; F opens the form, to make it longer");
}

static bool erase(struct patch *patch, const struct note *note)
{
    return pins_erase(&patch->tracks[note->track].notes, note->start, note->pitch);
}

/* Generated notes make way for a pin. Where a track plays several at once, those that sound from
 * `from` up to `to` are pinned first, so that an edit of one leaves the others. */
static bool keep_generated(const struct note_editor *editor, struct patch *patch, enum track track,
                           ticks from, ticks to, struct error *error)
{
    struct scene_span span = score_span_at(editor->score, from);
    struct note_walk walk = note_cache_walk(editor->notes, track, from, ticks_min(to, span.end));
    int count = 0;
    for (struct note note; note_walk_next(&walk, &note);) {
        if (note.pinned || note.start < span.start)
            continue;
        if (++count > NOTE_LIST_MAX)
            return error_set(error, "that would pin more than the limit of %d notes",
                             NOTE_LIST_MAX);
        struct fixed_note pin = note_fixed_form(&note);
        fixed_notes_add(&patch->tracks[track].notes, &pin);
    }
    return true;
}

/* For notes of one track and scene. Leaves the last changed one in *last. */
static bool apply_to_track(const struct note_editor *editor, struct patch *patch,
                           const struct note *notes, size_t count, note_change *change,
                           int64_t amount, struct fixed_note *last, struct error *error)
{
    enum track track = notes->track;
    enum overlap overlap = pins_overlap(patch, track);
    ticks end = 0;
    for (size_t i = 0; i < count; i++) {
        *last = note_fixed_form(&notes[i]);
        if (change && !change(last, amount, error))
            return false;
        end = ticks_max(end, last->start + ticks_max(last->length, notes[i].length));
    }
    if (overlap == OVERLAP_CHORDS &&
        !keep_generated(editor, patch, track, notes->start, end, error))
        return false;
    for (size_t i = 0; i < count; i++)
        erase(patch, &notes[i]);
    for (size_t i = 0; i < count; i++) {
        *last = note_fixed_form(&notes[i]);
        if (change)
            change(last, amount, NULL);
        pins_write(&patch->tracks[track].notes, overlap, last);
    }
    return true;
}

static bool shift_pitch(struct fixed_note *note, int64_t semitones, struct error *error)
{
    if (note->pitch == PITCH_REST)
        return true;
    note->pitch += (int)semitones;
    return (note->pitch >= 0 && note->pitch <= PITCH_MAX) ||
           error_set(error, "that would leave the range of MIDI, C-1 to G9");
}

/* Transposing several tracks leaves the drums, which would turn into other drums. */
static bool apply(const struct note_editor *editor, struct patch *whole,
                  const struct note_list *chosen, note_change *change, int64_t amount,
                  struct fixed_note *last, struct error *error)
{
    bool spares_drums =
        change == shift_pitch && note_editor_region(editor).tracks != 1U << TRACK_DRUMS;
    bool good = true;
    for (size_t first = 0, count; good && first < chosen->count; first += count) {
        const struct note *notes = &chosen->at[first];
        count = note_list_count_run(editor->score, chosen, first);
        if (spares_drums && notes->track == TRACK_DRUMS)
            continue;
        struct scene_span span = score_span_at(editor->score, notes->start);
        struct patch *patch = scene_notes_begin(whole, span, notes->track);
        good = apply_to_track(editor, patch, notes, count, change, amount, last, error);
        scene_notes_end(whole, span, notes->track, patch);
    }
    return good;
}

/* Returns how many notes there were, or 0 on an error. With no `change` it only pins them. */
static size_t change_notes(struct ui *ui, note_change *change, int64_t amount, const char *label,
                           struct error *error)
{
    const struct note_editor *editor = note_editor_of(ui);
    struct patch *patch = document_begin_whole(ui->document);
    struct note_list chosen = {0};
    struct fixed_note last = {0};
    bool good = notes_are_editable(ui, error) &&
                note_list_collect(editor, change ? ONE_NOTE : WHOLE_CHORD, &chosen, error);
    note_list_drop_repeats(editor, &chosen);
    good = good && apply(editor, patch, &chosen, change, amount, &last, error);
    if (good) {
        const struct note *first = &chosen.at[0];
        document_nudge(ui->document, patch, "%s at %s %s", label, track_names[first->track],
                       position_name(editor->tempo_map, first->start).text);
        if (change)
            note_editor_pick(ui, editor->track, last.pitch);
        if (change && chosen.count == 1 && !ui->status.playing)
            note_audition(ui, first->track, &last);
    } else {
        shared_release(patch);
    }
    free(chosen.at);
    return good ? chosen.count : 0;
}

static bool set_velocity(struct fixed_note *note, int64_t velocity, struct error *error)
{
    (void)error;
    note->velocity = clamp_int((int)velocity, 1, VELOCITY_MAX);
    return true;
}

static bool shift_velocity(struct fixed_note *note, int64_t amount, struct error *error)
{
    return set_velocity(note, note->velocity + amount, error);
}

static bool shift_end(struct fixed_note *note, ticks amount, struct error *error)
{
    note->length += amount;
    return note->length > 0 || error_set(error, "a note would vanish: use a finer step");
}

static bool silence(struct fixed_note *note, int64_t amount, struct error *error)
{
    (void)amount;
    (void)error;
    note->pitch = PITCH_REST;
    return true;
}

/* The new note replaces one that starts in the row, or the remainder of one that sounds there. A
 * drum joins the others of its row. */
bool note_edits_write(struct ui *ui, int pitch, struct error *error)
{
    const struct note_editor *editor = note_editor_of(ui);
    if (!notes_are_editable(ui, error) || !is_in_piece(editor, error))
        return false;
    enum track track = editor->track;
    struct scene_span span = score_span_at(editor->score, editor->cursor);
    struct patch *patch = scene_notes_begin(ui->document->whole, span, track);
    fixed_note_list *pins = &patch->tracks[track].notes;
    enum overlap overlap = pins_overlap(patch, track);
    struct fixed_note note = {editor->cursor,
                              note_editor_row(editor, editor->cursor).end - editor->cursor, pitch,
                              patch->tracks[track].velocity, 0};
    struct note old;
    bool replaces = (track != TRACK_DRUMS || pitch == PITCH_REST) &&
                    note_editor_note(editor, &old) && old.start >= span.start &&
                    (track_is_generated(track) || old.start >= note.start);
    if (replaces) {
        note.start = ticks_max(note.start, old.start);
        note.length = old.start + old.length - note.start;
        note.velocity = old.pitch == PITCH_REST ? note.velocity : old.velocity;
        note.part = old.part;
    }
    if (overlap == OVERLAP_CHORDS &&
        !keep_generated(editor, patch, track, note.start, note.start + note.length, error)) {
        shared_release(patch);
        return false;
    }
    if (replaces && erase(patch, &old) && old.start < note.start)
        fixed_notes_add(pins, &(struct fixed_note){old.start, note.start - old.start, old.pitch,
                                                   old.velocity, old.part});
    if (overlap == OVERLAP_CHORDS)
        pins_erase(pins, note.start, pitch);
    pins_write(pins, overlap, &note);
    struct patch *whole = document_begin_whole(ui->document);
    scene_notes_end(whole, span, track, patch);
    document_commit(ui->document, whole, "the note at %s %s", track_names[track],
                    position_name(editor->tempo_map, note.start).text);
    note_editor_pick(ui, track, pitch);
    note_audition(ui, track, &note);
    return true;
}

HANDLER(note)
{
    int pitch;
    bool drums = note_editor_of(ui)->track == TRACK_DRUMS;
    return (drums ? drum_parse : number_parse_pitch)(argument, &pitch, error) &&
           note_edits_write(ui, pitch, error);
}

HANDLER(transpose)
{
    int semitones;
    return action_integer(argument, 1, -PITCH_MAX, PITCH_MAX, &semitones, error) &&
           change_notes(ui, shift_pitch, semitones, "transposing", error);
}

HANDLER(accent)
{
    int amount;
    return action_integer(argument, 8, -VELOCITY_MAX, VELOCITY_MAX, &amount, error) &&
           change_notes(ui, shift_velocity, amount, "the velocity", error);
}

HANDLER(velocity)
{
    int velocity;
    const struct note_editor *editor = note_editor_of(ui);
    int usual = note_editor_scene(editor, editor->cursor)->tracks[editor->track].velocity;
    return action_integer(argument, usual, 1, VELOCITY_MAX, &velocity, error) &&
           change_notes(ui, set_velocity, velocity, "the velocity", error);
}

HANDLER(lengthen)
{
    int rows;
    return action_integer(argument, 1, -ROWS_MAX, ROWS_MAX, &rows, error) &&
           change_notes(ui, shift_end, rows * note_editor_of(ui)->step, "the length", error);
}

HANDLER(rest)
{
    return change_notes(ui, silence, 0, "the rest", error);
}

static void report(struct ui *ui, const char *done, size_t count)
{
    notice_show(ui, NOTICE_INFO, "%s %zu note%s", done, count, count == 1 ? "" : "s");
}

static void finish(struct ui *ui, const char *done, size_t count)
{
    note_editor_set_selecting(ui, false);
    report(ui, done, count);
}

bool note_edits_pin(struct ui *ui, struct error *error)
{
    size_t count = change_notes(ui, NULL, 0, "pinning", error);
    if (count)
        report(ui, "pinned", count);
    return count;
}

/* Returns how many of them were written notes. */
static size_t erase_all(const struct note_editor *editor, struct patch *whole,
                        const struct note_list *chosen)
{
    size_t erased = 0;
    for (size_t first = 0, count; first < chosen->count; first += count) {
        const struct note *notes = &chosen->at[first];
        count = note_list_count_run(editor->score, chosen, first);
        struct scene_span span = score_span_at(editor->score, notes->start);
        struct patch *patch = scene_notes_begin(whole, span, notes->track);
        for (size_t i = 0; i < count; i++)
            erased += erase(patch, &notes[i]);
        scene_notes_end(whole, span, notes->track, patch);
    }
    return erased;
}

/* Of a pinned chord, a note that was picked goes alone, and the others stay pinned. */
bool note_edits_unpin(struct ui *ui, struct error *error)
{
    const struct note_editor *editor = note_editor_of(ui);
    struct note_list chosen = {0};
    bool good = notes_are_editable(ui, error) &&
                note_list_collect(editor, editor->pitch == ANY_PITCH ? WHOLE_CHORD : ONE_NOTE,
                                  &chosen, error);
    if (good) {
        bool generated = track_is_generated(chosen.at[0].track);
        int others = generated && !editor->selecting
                         ? note_editor_count_together(editor, chosen.at) - (int)chosen.count
                         : 0;
        struct patch *patch = document_begin_whole(ui->document);
        size_t count = erase_all(editor, patch, &chosen);
        document_commit(ui->document, patch, "unpinning");
        good = count || error_set(error, "nothing is pinned here; r silences a generated note");
        if (good && others > 0) {
            note_editor_pick(ui, editor->track, ANY_PITCH);
            notice_show(ui, NOTICE_INFO, "deleted 1 note of %d; once more unpins the rest",
                        others + 1);
        } else if (good) {
            finish(ui, generated ? "unpinned" : "deleted", count);
        }
    }
    free(chosen.at);
    return good;
}

HANDLER(pin)
{
    return note_edits_pin(ui, error);
}

HANDLER(unpin)
{
    return note_edits_unpin(ui, error);
}

HANDLER(copy_notes)
{
    const struct note_editor *editor = note_editor_of(ui);
    struct note_list chosen = {0};
    bool good = note_list_collect(editor, WHOLE_CHORD, &chosen, error);
    fixed_note_list copied[TRACK_COUNT] = {0};
    for (size_t i = 0; good && i < chosen.count; i++) {
        struct fixed_note note = note_fixed_form(&chosen.at[i]);
        note.start -= editor->selecting ? note_editor_region(editor).from : note.start;
        LIST_APPEND(copied[chosen.at[i].track], &note);
    }
    if (good) {
        note_editor_set_clipboard(ui, copied);
        finish(ui, "copied", chosen.count);
    }
    free(chosen.at);
    return good;
}

/* Scene by scene, from the cursor up to the end of the piece. Returns how many there was room for.
 */
static size_t paste_track(const struct note_editor *editor, struct patch *whole, enum track track,
                          const fixed_note_list *notes)
{
    size_t pasted = 0;
    for (size_t first = 0, end; first < notes->count; first = end) {
        struct scene_span span =
            score_span_at(editor->score, editor->cursor + notes->at[first].start);
        end = fixed_notes_from(notes, span.end - editor->cursor);
        if (end <= first)
            break;
        struct patch *patch = scene_notes_begin(whole, span, track);
        pasted += pins_paste(&patch->tracks[track].notes, pins_overlap(patch, track),
                             &(fixed_note_list){notes->at + first, end - first}, editor->cursor);
        scene_notes_end(whole, span, track, patch);
    }
    return pasted;
}

/* A note's own channel means something only on the track and in the piece that it came from. */
static fixed_note_list without_parts(const fixed_note_list *notes)
{
    fixed_note_list plain = {0};
    for (size_t i = 0; i < notes->count; i++) {
        struct fixed_note note = notes->at[i];
        note.part = PART_OWN;
        LIST_APPEND(plain, &note);
    }
    return plain;
}

/* Notes copied from one track go to the cursor's track. Notes from several keep their tracks. */
HANDLER(paste_notes)
{
    const struct note_editor *editor = note_editor_of(ui);
    size_t count = 0, tracks = 0;
    for (int track = 0; track < TRACK_COUNT; track++) {
        count += editor->clipboard[track].count;
        tracks += editor->clipboard[track].count > 0;
    }
    if (!count)
        return error_set(error, "no notes have been copied");
    if (!notes_are_editable(ui, error) || !is_in_piece(editor, error))
        return false;
    struct patch *patch = document_begin_whole(ui->document);
    size_t pasted = 0;
    bool passes_end = false;
    for (enum track from = 0; from < TRACK_COUNT; from++) {
        const fixed_note_list *notes = &editor->clipboard[from];
        enum track to = tracks == 1 ? editor->track : from;
        fixed_note_list plain = without_parts(notes);
        bool is_at_home = to == from && editor->clipboard_loads == editor->loads;
        pasted += paste_track(editor, patch, to, is_at_home ? notes : &plain);
        LIST_CLEAR(plain);
        passes_end |=
            score_stops(editor->score) &&
            fixed_notes_from(notes, editor->score->form_length - editor->cursor) < notes->count;
    }
    document_commit(ui->document, patch, "pasting notes");
    finish(ui, "pasted", pasted);
    if (pasted < count)
        notice_show(ui, NOTICE_WARNING, "pasted %zu of %zu notes: %s", pasted, count,
                    passes_end ? "the piece ends before the rest"
                               : "this track plays one at a time");
    return true;
}
