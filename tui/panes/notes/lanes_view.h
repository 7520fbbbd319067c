/* The rows and tracks that the lanes show, and what each cell holds. */
#ifndef TUI_PANES_NOTES_LANES_VIEW_H
#define TUI_PANES_NOTES_LANES_VIEW_H

#include "tui/panes/notes/note_drag.h"

/* The widths of a lane with a pitch, with a velocity too, with the map as well, and with the length
 * and a bar for the velocity. */
enum { LANE_NARROW = 4, LANE_USUAL = 7, LANE_WIDE = 10, LANE_ROOMY = 18 };
/* The widths of the column of chords, with a short name and with a motif's letter before any. */
enum { CHORDS_NARROW = 5, CHORDS_WIDE = 10 };
enum { CELL_NOTES = 8 };

struct lanes_view {
    ticks top; /* the time of the first row */
    struct note_drag drag;
    /* As last drawn: */
    struct rect rows;
    int gutter, chords, width; /* the columns of the positions, of the chords and of each lane */
    int first, count, total;   /* the lanes in view, of how many */
};

/* What one row of a lane holds. */
struct lane_cell {
    struct note note;
    int starts;
    struct note first[CELL_NOTES]; /* of those that start */
    bool held;
};

struct lanes_view *lanes_view_of(const struct ui *ui);
/* Before drawing: scrolls to the cursor, unless notes are being dragged, and fits the lanes in. */
void lanes_arrange(struct ui *ui, struct rect rows);
/* The column of `rows` at which the lanes begin. */
int lanes_left(const struct lanes_view *lanes);
enum track lanes_track(const struct note_editor *editor, int lane);
int lanes_first_of(const struct note_editor *editor, enum track track);
/* After a song's drums, all lanes are the keys track's, and hold a chord's notes side by side. */
bool lanes_share_track(const struct note_editor *editor, int lane);
struct lane_cell lanes_cell(struct ui *ui, int lane, ticks time);
bool lanes_is_cursor(struct ui *ui, int lane, ticks time, const struct lane_cell *cell);

#endif
