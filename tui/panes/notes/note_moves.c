#include "tui/panes/notes/note_moves.h"

#include <stdlib.h>

#include "base/memory.h"
#include "compose/score/scale.h"
#include "tui/commands/action.h"
#include "tui/panes/notes/relocation.h"
#include "tui/ui/jump.h"

enum { ROWS_MAX = 1024 };

struct note_move {
    const struct patch *before; /* the whole patch as the move began; NULL while there is none */
    struct note_list notes;     /* as they were then */
    ticks cursor, anchor;       /* likewise */
    struct note_shift total;

    /* What the last step left. If any of it has changed, the next step begins another move. */
    unsigned long revision;
    struct note_region region;
    bool selecting;
    int pitch;
};

struct note_move *note_move_new(void)
{
    return memory_new(1, sizeof(struct note_move));
}

static void forget(struct note_move *move)
{
    shared_release(move->before);
    free(move->notes.at);
    *move = (struct note_move){0};
}

void note_move_free(struct note_move *move)
{
    forget(move);
    free(move);
}

void note_move_end(struct ui *ui)
{
    forget(ui->note_move);
}

static bool goes_on(struct ui *ui, const struct note_move *move)
{
    const struct note_editor *editor = note_editor_of(ui);
    struct note_region region = note_editor_region(editor);
    return move->before && move->revision == ui->document->revision &&
           move->selecting == editor->selecting && move->pitch == editor->pitch &&
           region.from == move->region.from && region.to == move->region.to &&
           region.tracks == move->region.tracks;
}

static bool begin(struct ui *ui, struct note_move *move, struct error *error)
{
    const struct note_editor *editor = note_editor_of(ui);
    forget(move);
    if (!notes_are_editable(ui, error) || !note_list_collect(editor, ONE_NOTE, &move->notes, error))
        return false;
    note_list_drop_repeats(editor, &move->notes);
    move->before = shared_retain(ui->document->whole);
    move->cursor = editor->cursor;
    move->anchor = editor->anchor;
    document_end_merge(ui->document);
    return true;
}

/* A drum would turn into another, so it keeps its key. */
static bool shift_note(struct ui *ui, struct note *note, struct note_shift shift,
                       struct error *error)
{
    bool has_pitch = note->pitch != PITCH_REST && note->track != TRACK_DRUMS;
    note->start += shift.start;
    note->length += shift.length;
    note->pitch += has_pitch ? shift.pitch : 0;
    if (note->start < 0)
        return error_set(error, "a note would come before the start");
    if (note->start >= score_span_at(note_editor_of(ui)->score, note->start).end)
        return error_set(error, "a note would come after the end; F opens the form");
    if (note->length <= 0)
        return error_set(error, "a note would vanish: use a finer step");
    if (has_pitch && (note->pitch < 0 || note->pitch > PITCH_MAX))
        return error_set(error, "that would leave the range of MIDI, C-1 to G9");
    return jump_is_allowed(ui, note->start, error);
}

/* On a single note the cursor keeps to the part that it was on, or to the end that is dragged. */
static void take_cursor_along(struct ui *ui, struct note_move *move, const struct note *moved)
{
    const struct note_editor *editor = note_editor_of(ui);
    ticks cursor = move->cursor + move->total.start;
    if (editor->selecting) {
        note_editor_set_anchor(ui, move->anchor + move->total.start);
        note_editor_go(ui, cursor);
    } else {
        note_editor_go(ui, move->total.length ? moved->start + moved->length - 1
                                              : ticks_max(cursor, moved->start));
        note_editor_pick(ui, moved->track, moved->pitch);
    }
    move->revision = ui->document->revision;
    move->region = note_editor_region(editor);
    move->selecting = editor->selecting;
    move->pitch = editor->pitch;
}

bool note_move_by(struct ui *ui, struct note_shift shift, struct error *error)
{
    struct note_move *move = ui->note_move;
    if (!goes_on(ui, move) && !begin(ui, move, error))
        return false;
    struct note_shift total = {move->total.start + shift.start, move->total.length + shift.length,
                               move->total.pitch + shift.pitch};
    struct note_list moved = {0};
    bool good = true;
    for (size_t i = 0; good && i < move->notes.count; i++) {
        note_list_add(&moved, &move->notes.at[i]);
        good = shift_note(ui, &moved.at[i], total, error);
    }
    if (good && moved.count) {
        bool is_back = !total.start && !total.length && !total.pitch;
        move->total = total;
        document_extend(ui->document,
                        is_back ? patch_copy(move->before)
                                : relocate_notes(note_editor_of(ui), move->before, &move->notes,
                                                 &moved, KEEP_MELODY),
                        "the move");
        take_cursor_along(ui, move, moved.at);
        struct fixed_note heard = note_fixed_form(moved.at);
        if (shift.pitch && moved.count == 1 && !ui->status.playing)
            note_audition(ui, moved.at->track, &heard);
    }
    free(moved.at);
    return good;
}

HANDLER(move_notes)
{
    int rows;
    return action_integer(argument, 1, -ROWS_MAX, ROWS_MAX, &rows, error) &&
           note_move_by(ui, (struct note_shift){.start = rows * note_editor_of(ui)->step}, error);
}
