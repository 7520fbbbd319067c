/* Which of our instruments stands in for each program of General MIDI. */
#ifndef SYNTH_INSTRUMENTS_GENERAL_MIDI_H
#define SYNTH_INSTRUMENTS_GENERAL_MIDI_H

#include "patch/patch.h"

/* `program` counts from 0. Sound effects get INSTRUMENT_NONE. */
enum instrument general_midi_instrument(int program, int pitch);

#endif
