/* What each key sounds, by the patch's [tuning]. It never changes which keys are composed. */
#ifndef COMPOSE_SCORE_TUNING_H
#define COMPOSE_SCORE_TUNING_H

#include "base/midi_message.h"
#include "patch/patch.h"

enum { TUNING_LIMIT_MIB = 1 };

/* A shared value. */
struct tuning {
    double pitches[MIDI_VALUES]; /* as MIDI pitches with a fraction; NAN for a key that is silent */
    bool has_scale;              /* else it is equal temperament, with another A4 */
    enum tuning_method method;
};

/* Reads the Scala files that the patch names. *tuning is NULL for the usual tuning, and on an
 * error. */
bool tuning_load(const struct tuning **tuning, const struct patch *patch,
                 struct problems *problems);

/* `tuning` may be NULL. */
static inline double tuning_pitch(const struct tuning *tuning, int key)
{
    return tuning ? tuning->pitches[key] : key;
}

#endif
