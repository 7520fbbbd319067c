/* Pairs a MIDI file's note-ons with its note-offs. The messages are given twice: first only to be
 * counted, and then with the notes to be finished. */
#ifndef IO_MIDI_FILES_NOTE_PAIRING_H
#define IO_MIDI_FILES_NOTE_PAIRING_H

#include "io/midi_files/smf.h"
#include "patch/notes.h"

struct note_pairing;

struct note_pairing *note_pairing_new(size_t track_count);
void note_pairing_free(struct note_pairing *pairing);
/* Begins the second pass. The two lists have room for the notes, and then for the drums. */
void note_pairing_fill(struct note_pairing *pairing, struct fixed_note *notes,
                       struct fixed_note *drums);

/* Takes any channel message. */
void note_pairing_take(struct note_pairing *pairing, const struct smf_message *message, ticks now,
                       bool is_drum);
/* Of this pass so far. */
size_t note_pairing_count(const struct note_pairing *pairing, bool of_drums);
/* Ends the notes that are still on, and returns how many there were. */
size_t note_pairing_finish(struct note_pairing *pairing, ticks now);
/* When the last note has ended. */
ticks note_pairing_end(const struct note_pairing *pairing);

#endif
