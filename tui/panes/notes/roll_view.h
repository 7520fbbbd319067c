/* The part of time and pitch that the piano roll shows. Pitch is counted in half rows from the
 * bottom, since a block glyph can colour either half of a cell. */
#ifndef TUI_PANES_NOTES_ROLL_VIEW_H
#define TUI_PANES_NOTES_ROLL_VIEW_H

#include "compose/score/scale.h"
#include "tui/panes/notes/note_editor.h"

enum { MIDDLE_C = 60 };

/* The root and the scale whose rows are shaded. */
struct roll_shading {
    int root;
    struct scale scale;
};

/* Anyone may read this. Only the functions below change it. */
struct roll_view {
    struct rect grid;            /* as last drawn */
    ticks left, column;          /* the time of the first column, and the length of each */
    int low;                     /* the lowest pitch in view */
    double halves;               /* half rows to a semitone: 2, 1, or less to fit the music in */
    int zoom;                    /* `halves` if the user has set it, else 0 */
    int followed_pitch;          /* where the cursor was when the view last moved to it */
    struct tonality key;         /* for the names of the rows */
    struct roll_shading shading; /* at the cursor */
    unsigned long loads;         /* one more than the document's when the view was last reset */
};

struct roll_view roll_view_start(void);
/* Before drawing: turns the page to the cursor and fits the pitches, unless it is to `hold` still.
 */
void roll_view_arrange(struct roll_view *roll, struct ui *ui, struct rect grid, bool hold);
void roll_view_zoom_time(struct roll_view *roll, bool closer);
/* Goes to the next `zoom`. */
void roll_view_cycle_pitch_zoom(struct roll_view *roll);
void roll_view_scroll(struct roll_view *roll, int semitones);

struct roll_shading roll_shading_at(const struct note_editor *editor, ticks time);

/* A drum's key is no pitch, so the drums are left to the lanes and their own pane. */
static inline bool roll_shows(enum track track)
{
    return track != TRACK_DRUMS;
}

ticks roll_time(const struct roll_view *roll, int column);
/* Just outside the grid for a time that is out of view. */
int roll_column(const struct roll_view *roll, ticks time);
/* The column after the last in which a note is drawn. */
int roll_note_end(const struct roll_view *roll, const struct note *note);
/* The lowest half row of a pitch, and the lowest pitch of a half row. */
int roll_half(const struct roll_view *roll, int pitch);
int roll_pitch(const struct roll_view *roll, int half);

#endif
