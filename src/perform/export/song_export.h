/* Writes a song's MIDI file anew, with all that it holds in its own tracks and ticks. Only the
 * patch's mutes and tuning and the length change it, and what was damaged is mended. */
#ifndef PERFORM_EXPORT_SONG_EXPORT_H
#define PERFORM_EXPORT_SONG_EXPORT_H

#include "perform/midi_plan.h"

/* The score's plan must be verbatim. The caller frees the buffer. */
struct buffer song_export(const struct score *score, const struct midi_plan *plan, ticks length);

#endif
