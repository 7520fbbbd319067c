/* The cursor, selection and clipboard that the lanes and the roll share. */
#ifndef TUI_PANES_NOTES_NOTE_EDITOR_H
#define TUI_PANES_NOTES_NOTE_EDITOR_H

#include "tui/document/note_cache.h"
#include "tui/panes/common/position.h"
#include "tui/ui/ui.h"

enum { ANY_PITCH = -2, NOTE_EDITOR_OCTAVE_MAX = 7 };

/* The time from `from` up to `to`, on some tracks. */
struct note_region {
    ticks from, to;
    unsigned tracks; /* bit t: track t */
};

/* Anyone may read this. Only the functions below change it. */
struct note_editor {
    struct note_cache *notes;
    const struct score *score;         /* of the last good piece, or of its scene that repeats */
    const struct tempo_map *tempo_map; /* of that score */

    ticks step;   /* the length of a row of the lanes */
    ticks cursor; /* the start of a row */
    enum track track;
    int pitch; /* picks one of several notes in the cursor's row, or is ANY_PITCH */

    bool selecting; /* from the anchor to the cursor */
    ticks anchor;
    enum track anchor_track;

    bool follow;           /* the cursor follows the playhead */
    bool follow_suspended; /* a cursor move turned that off, until playback next starts */
    bool typing;           /* the letter keys write notes */
    int octave;            /* of the lowest note key, here and on the piano */
    fixed_note_list clipboard[TRACK_COUNT]; /* with times counted from the start of the copy */
    unsigned long clipboard_loads;          /* the document's, at the copy */

    const struct score *source; /* the document's, at the last update */
    int repeated;               /* the scene outside the form that played then, or NO_SCENE */
    ticks playhead;             /* as it is shown */
    double playhead_at;
    bool playing;        /* at the last update */
    unsigned long loads; /* the document's, at the last update */
};

struct note_editor *note_editor_new(void);
void note_editor_free(struct note_editor *editor);
/* Brings it up to date with the document and the player. Each redraw must, even with both panes
 * hidden. */
void note_editor_update(struct ui *ui);
/* The editor, after an update. */
const struct note_editor *note_editor_of(struct ui *ui);

/* The row of the lanes that holds `time`, and the start of one that is so many further on. */
struct time_span note_editor_row(const struct note_editor *editor, ticks time);
ticks note_editor_add_rows(const struct note_editor *editor, ticks time, int rows);
/* The patch that plays at that time: with a form, that of the scene there. */
const struct patch *note_editor_scene(const struct note_editor *editor, ticks time);
/* The key at that time, by which notes and chords are named and the roll is shaded. */
struct tonality note_editor_key(const struct note_editor *editor, ticks time);

/* Whether the music is playing and the cursor moves with it. */
bool note_editor_is_following(struct ui *ui);
void note_editor_set_follow(struct ui *ui, bool follow);
/* Puts the cursor on the row that holds `time`. While the music plays this suspends following. */
void note_editor_go(struct ui *ui, ticks time);
/* Moves it in time: by rows, by bars for a page, or to the start or end. An endless piece ends at
 * the playhead. */
void note_editor_move(struct ui *ui, enum stride stride, int steps);
/* Puts the cursor on a track, and on one pitch of its row or ANY_PITCH. */
void note_editor_pick(struct ui *ui, enum track track, int pitch);
void note_editor_set_step(struct ui *ui, ticks step);
void note_editor_set_typing(struct ui *ui, bool typing);
void note_editor_shift_octave(struct ui *ui, int octaves);
/* Takes over the lists. */
void note_editor_set_clipboard(struct ui *ui, const fixed_note_list notes[TRACK_COUNT]);

/* A new selection is anchored at the cursor. One that has begun keeps its anchor. */
void note_editor_set_selecting(struct ui *ui, bool selecting);
/* Moves the selection's other end to the row that holds `time`. */
void note_editor_set_anchor(struct ui *ui, ticks time);
/* Selects whole bars in all generated tracks, or extends the selection by so many. */
void note_editor_select_bars(struct ui *ui, int bars);
/* The selection, else the cursor's row. */
struct note_region note_editor_region(const struct note_editor *editor);
bool note_editor_is_selected(const struct note_editor *editor, enum track track, ticks time);

/* The note under the cursor: one that starts in its row, else one that sounds there. */
bool note_editor_note(const struct note_editor *editor, struct note *note);
/* A track's notes that start together with this one, itself included. */
int note_editor_count_together(const struct note_editor *editor, const struct note *note);
/* Picks the next higher note of the cursor's row, or its lowest. */
void note_editor_pick_next(struct ui *ui);
/* The latest note of a track that sounds at `time`. */
bool note_editor_note_at(const struct note_editor *editor, enum track track, ticks time,
                         struct note *note);

#endif
