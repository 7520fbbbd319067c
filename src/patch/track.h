/* The tracks of a patch. tracks.def is their table. */
#ifndef PATCH_TRACK_H
#define PATCH_TRACK_H

#include <stdbool.h>

enum track {
#define TRACK(id, ...) TRACK_##id,
#include "patch/tracks.def"
#undef TRACK
    TRACK_COUNT
};

/* Where a track's music comes from. */
enum generator_id {
    GENERATOR_PULSES,    /* the L-system, which makes sound but no notes */
    GENERATOR_RECORDING, /* notes that were played by hand, or a song's */
    /* The rest generate notes: see compose/tracks/generator.h. */
    GENERATOR_LEAD,
    GENERATOR_COUNTER,
    GENERATOR_CHORDS,
    GENERATOR_BASS,
    GENERATOR_DRUMS,
};

/* For a dark terminal, a light one, one whose background is unknown, and one with eight colours. */
enum palette { PALETTE_DARK, PALETTE_LIGHT, PALETTE_EITHER, PALETTE_BASIC, PALETTE_COUNT };

struct track_info {
    const char *short_name; /* for a narrow lane */
    enum generator_id generator;
    const char *channel; /* the default, as text */
    short colors[PALETTE_COUNT];
};

extern const struct track_info track_table[TRACK_COUNT];
/* NULL-terminated. */
extern const char *const track_names[TRACK_COUNT + 1];

/* Whether the track has notes, and so an instrument, a MIDI channel and a lane on the screen. */
static inline bool track_has_notes(enum track track)
{
    return track_table[track].generator != GENERATOR_PULSES;
}

/* Whether the track's notes are generated. Notes written on such a track are pins. */
static inline bool track_is_generated(enum track track)
{
    return track_has_notes(track) && track_table[track].generator != GENERATOR_RECORDING;
}

#endif
