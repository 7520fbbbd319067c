/* A song: written notes, such as a MIDI file's, that play on the keys and drums tracks instead of
 * the generated ones. */
#ifndef COMPOSE_SCORE_SONG_H
#define COMPOSE_SCORE_SONG_H

#include "compose/score/tempo_map.h"
#include "patch/tonality.h"

struct song_message {
    ticks at;
    struct midi_packet packet;
};

/* A shared value. Its lists are in order of time. */
struct song {
    const char *title; /* shared, never NULL */
    const char *path;  /* shared; the file that it was read from, or NULL */
    const struct tempo_map *tempo_map;
    struct tonality key; /* chromatic if it names none */
    ticks length;
    fixed_note_list notes, drum_notes;
    control_list controls, drum_controls;

    /* Only of a MIDI file: */
    unsigned parts, drum_parts;         /* bit p: there are notes in part p */
    LIST(struct song_message) messages; /* what a synth needs besides the notes */
    LIST(unsigned char) file;
};

/* An empty song. Takes ownership of the reference to the tempo map. */
struct song *song_new(const struct tempo_map *tempo_map);
/* With the drums'. Accepts NULL. */
size_t song_note_count(const struct song *song);
/* The name of its file, or the title of a shipped one. */
const char *song_name(const struct song *song);
/* The end of the last note or the time of the last control, whichever is later. */
ticks song_end_time(const fixed_note_list *notes, const control_list *controls);

#endif
