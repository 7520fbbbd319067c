/* Which earlier note of its part a new one is slurred to. */
#ifndef SYNTH_SLURS_H
#define SYNTH_SLURS_H

#include "synth/mixer.h"
#include "synth/voice.h"

/* Set the first group of fields, clear the rest, and add each voice of the note's part. */
struct slur_search {
    int kind_index, pitch; /* of the new note */
    int64_t frame;
    int rate;
    float pedal;

    struct voice *ending; /* the nearest in pitch that it could carry on, or NULL */
    int held, held_longer;
};

void slur_search_add(struct slur_search *search, struct voice *voice, const struct mixer *mixer);
/* The voice to carry on, or NULL. */
struct voice *slur_search_voice(const struct slur_search *search);
/* Whether the note comes while just one older note is held. */
bool slur_search_joins(const struct slur_search *search);

#endif
