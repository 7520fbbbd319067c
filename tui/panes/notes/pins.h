/* Writing into a track's list of pins or recorded notes. */
#ifndef TUI_PANES_NOTES_PINS_H
#define TUI_PANES_NOTES_PINS_H

#include "patch/patch.h"

/* How a track's written notes may overlap. */
enum overlap {
    OVERLAP_NONE,   /* a melody: a new pin replaces those under it */
    OVERLAP_CHORDS, /* block chords, drums, and any track whose pins already overlap */
    OVERLAP_FREELY, /* a recording, which has no rests */
};

enum overlap pins_overlap(const struct patch *patch, enum track track);
/* False if there is no such note. */
bool pins_erase(fixed_note_list *pins, ticks start, int pitch);
void pins_write(fixed_note_list *pins, enum overlap overlap, const struct fixed_note *note);
/* Cuts that time out of the pinned rests. */
void pins_clear_rests(fixed_note_list *pins, ticks from, ticks to);
/* For a melody: turns what sounds at the note's start into a rest from there on, and ends the note
 * where the next pin sounds. It does not write the note. */
void pins_fit_in(fixed_note_list *pins, struct fixed_note *note);
/* Writes `notes`, later by `offset`, in place of the pins under them. Returns how many there was
 * room for: a melody takes one of each chord. */
size_t pins_paste(fixed_note_list *pins, enum overlap overlap, const fixed_note_list *notes,
                  ticks offset);

#endif
