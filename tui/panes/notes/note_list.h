/* The notes that an edit is about, and what every edit of them needs. */
#ifndef TUI_PANES_NOTES_NOTE_LIST_H
#define TUI_PANES_NOTES_NOTE_LIST_H

#include "tui/panes/notes/note_editor.h"

enum { NOTE_LIST_MAX = 20000 };

/* Zero-initialised: empty. Release `at` with free(). */
struct note_list {
    struct note *at;
    size_t count, capacity;
};

/* With no selection: the note under the cursor, or also those that start together with it. */
enum note_choice { ONE_NOTE, WHOLE_CHORD };

void note_list_add(struct note_list *chosen, const struct note *note);
/* The notes that start in the selection, track by track, else those under the cursor. */
bool note_list_collect(const struct note_editor *editor, enum note_choice choice,
                       struct note_list *chosen, struct error *error);
/* A selection may hold several playings of a scene, which have the same pins. This keeps each place
 * in the scene once, where it first comes. */
void note_list_drop_repeats(const struct note_editor *editor, struct note_list *chosen);
/* How many notes, from `first` on, are of one track and one playing of a scene. */
size_t note_list_count_run(const struct score *score, const struct note_list *chosen, size_t first);

/* The notes on the screen are those of the last good piece. They can be edited only if that is the
 * current patch. */
bool notes_are_editable(const struct ui *ui, struct error *error);
struct fixed_note note_fixed_form(const struct note *note);
void note_audition(struct ui *ui, enum track track, const struct fixed_note *note);

#endif
