/* Reads Scala's two formats: a scale (.scl), and a keyboard map (.kbm) that lays it over the keys.
 */
#ifndef PATCH_SCALA_SCALA_H
#define PATCH_SCALA_SCALA_H

#include <limits.h>

#include "base/midi_message.h"
#include "base/problems.h"

enum { SCALA_DEGREES_MAX = 4096, SCALA_UNMAPPED = INT_MIN };

struct scala_scale {
    int count;
    double cents[SCALA_DEGREES_MAX]; /* of degrees 1 to `count`; the last is the period */
};

struct scala_map {
    int size;        /* of the pattern that repeats; 0 gives each key the next degree */
    int first, last; /* the keys that are retuned */
    int middle;      /* the key at which the pattern begins */
    int reference;   /* the key that sounds at `hz` */
    double hz;
    int octave; /* the degree by which each pattern lies above the last; 0 is the period */
    int degrees[SCALA_DEGREES_MAX]; /* or SCALA_UNMAPPED */
};

/* Both take decoded text. False, with the line and the cause in `problems`, on an error. */
bool scala_parse_scale(struct scala_scale *scale, const char *text, const char *name,
                       struct problems *problems);
bool scala_parse_map(struct scala_map *map, const char *text, const char *name,
                     struct problems *problems);

/* What each key sounds, as a MIDI pitch with a fraction; NAN for one that is left out. */
void scala_pitches(const struct scala_scale *scale, const struct scala_map *map,
                   double pitches[MIDI_VALUES]);

#endif
