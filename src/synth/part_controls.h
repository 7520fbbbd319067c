/* The pedals, wheels, level, pan and program of one part, as its voices need them. */
#ifndef SYNTH_PART_CONTROLS_H
#define SYNTH_PART_CONTROLS_H

#include "patch/notes.h"

#define PEDAL_HOLDS 0.5F

/* A part's level and pan, as what they make of a voice's mid and side: each keeps `straight` of
 * itself, and gets `crossed` of the other. */
struct placement {
    float straight, crossed;
};

struct part_controls {
    float pedal, soft, modulation;
    double bend;                         /* as a ratio of frequencies */
    bool sostenuto, caught[MIDI_VALUES]; /* the keys that were down when that pedal was pressed */

    double level, pan, sound_offs;
    struct placement placement;
    int program;
};

static const struct part_controls part_at_rest = {.bend = 1, .placement = {1, 0}};

/* Only stores the value. Its effect on the keys that are down is for the caller. */
void part_controls_set(struct part_controls *part, enum control_kind kind, double value);
/* Lets go of the pedals and wheels. */
void part_controls_release(struct part_controls *part);

#endif
