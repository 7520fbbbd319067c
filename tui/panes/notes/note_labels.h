/* How the lanes and the roll colour a note, and name notes, chords, motifs and the editor's mode.
 */
#ifndef TUI_PANES_NOTES_NOTE_LABELS_H
#define TUI_PANES_NOTES_NOTE_LABELS_H

#include "compose/tune/chord.h"
#include "tui/panes/notes/note_editor.h"

/* The colour of its track, or in a song of its channel. Dim if the track is muted. */
style note_labels_ink(const struct note_editor *editor, const struct note *note);
/* Three characters for a lane: "C-4", "kck" or "off". */
struct short_name {
    char text[4];
};

struct short_name note_labels_short_name(const struct note_editor *editor, const struct note *note);
/* Of a note of the progression. */
struct chord_name note_labels_chord(const struct note_editor *editor, const struct note *chord);
/* The letter of the motif that starts with this bar, or 0. */
char note_labels_motif(const struct note_editor *editor, struct bar bar);
/* As a fraction of a whole note if that is a simple one, else in beats. */
void note_labels_add_length(struct buffer *out, const struct tempo_map *map, ticks start,
                            ticks length);
/* The note under the cursor: "C#4 1/4 vel 80 map 2", or "kick +2 vel 90" if two more start with it.
 */
void note_labels_describe(const struct note_editor *editor, struct buffer *out);
/* Draws the mode into the top border of the pane whose box is `area`. */
void note_labels_draw_mode(struct ui *ui, enum pane_id pane, struct rect area);

#endif
