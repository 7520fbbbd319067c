#include "synth/slurs.h"

#include <stdlib.h>

/* A note is slurred to one that ends from SLUR_GAP seconds before it to SLUR_OVERLAP after, unless
 * that began within CHORD_SECONDS of it or is more than SLUR_SEMITONES away. */
#define SLUR_GAP 0.02
#define SLUR_OVERLAP 0.12
#define CHORD_SECONDS 0.03
#define SLUR_SEMITONES 12

static bool is_older(const struct slur_search *search, const struct voice *voice)
{
    return (double)(search->frame - voice->began_at) > CHORD_SECONDS * search->rate;
}

static bool is_ending(const struct slur_search *search, const struct voice *voice)
{
    if (voice->released_at != NO_FRAME)
        return (double)(search->frame - voice->released_at) <= SLUR_GAP * search->rate;
    return voice->key_down && search->pedal < PEDAL_HOLDS &&
           (double)voice->due_at <= (double)search->frame + SLUR_OVERLAP * search->rate;
}

static int distance_to(const struct slur_search *search, const struct voice *voice)
{
    return voice ? abs(voice->pitch - search->pitch) : SLUR_SEMITONES + 1;
}

void slur_search_add(struct slur_search *search, struct voice *voice, const struct mixer *mixer)
{
    search->held += voice->key_down;
    if (!is_older(search, voice) || voice->stopped_at != NO_FRAME ||
        voice->kind_index != search->kind_index ||
        !strips_match(mixer_current(mixer, voice->track), &mixer->strips[voice->track][voice->bus]))
        return;
    search->held_longer += voice->key_down && voice->pitch != search->pitch;
    if (distance_to(search, voice) < distance_to(search, search->ending) &&
        is_ending(search, voice))
        search->ending = voice;
}

/* A repeated note starts anew. */
struct voice *slur_search_voice(const struct slur_search *search)
{
    return distance_to(search, search->ending) > 0 ? search->ending : NULL;
}

bool slur_search_joins(const struct slur_search *search)
{
    return search->held == 1 && search->held_longer == 1;
}
