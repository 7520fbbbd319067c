#include "synth/instruments/general_midi.h"

enum { VIOLIN_LOWEST = 55 };

#define FAMILY(a, b, c, d, e, f, g, h)                                              \
    INSTRUMENT_##a, INSTRUMENT_##b, INSTRUMENT_##c, INSTRUMENT_##d, INSTRUMENT_##e, \
        INSTRUMENT_##f, INSTRUMENT_##g, INSTRUMENT_##h

/* Whether a note holds or dies away counts for more than its timbre. */
/* clang-format off */
static const enum instrument by_program[MIDI_VALUES] = {
    FAMILY(PIANO,      PIANO,      PIANO,      PIANO,      VIBRAPHONE, VIBRAPHONE, GUITAR,     GUITAR), /* pianos */
    FAMILY(VIBRAPHONE, VIBRAPHONE, VIBRAPHONE, VIBRAPHONE, MARIMBA,    XYLOPHONE,  VIBRAPHONE, HARP), /* bars and bells */
    FAMILY(FLUTE,      FLUTE,      CLARINET,   FLUTE,      CLARINET,   CLARINET,   CLARINET,   CLARINET), /* organs */
    FAMILY(GUITAR,     GUITAR,     GUITAR,     GUITAR,     GUITAR,     VIOLIN,     VIOLIN,     HARP), /* guitars */
    FAMILY(GUITAR,     GUITAR,     GUITAR,     GUITAR,     GUITAR,     GUITAR,     GUITAR,     GUITAR), /* basses */
    FAMILY(VIOLIN,     VIOLIN,     CELLO,      CELLO,      VIOLIN,     HARP,       HARP,       MARIMBA), /* strings */
    FAMILY(VIOLIN,     VIOLIN,     VIOLIN,     VIOLIN,     FLUTE,      FLUTE,      FLUTE,      PIANO), /* ensembles and voices */
    FAMILY(TRUMPET,    TRUMPET,    TRUMPET,    TRUMPET,    TRUMPET,    TRUMPET,    TRUMPET,    TRUMPET), /* brass */
    FAMILY(CLARINET,   CLARINET,   CLARINET,   CLARINET,   CLARINET,   CLARINET,   CLARINET,   CLARINET), /* reeds */
    FAMILY(FLUTE,      FLUTE,      FLUTE,      FLUTE,      FLUTE,      FLUTE,      FLUTE,      FLUTE), /* pipes */
    FAMILY(CLARINET,   TRUMPET,    FLUTE,      FLUTE,      TRUMPET,    FLUTE,      TRUMPET,    TRUMPET), /* synth leads */
    FAMILY(VIBRAPHONE, CELLO,      VIOLIN,     FLUTE,      CELLO,      VIOLIN,     FLUTE,      VIOLIN), /* synth pads */
    FAMILY(VIBRAPHONE, VIOLIN,     VIBRAPHONE, HARP,       VIBRAPHONE, CELLO,      FLUTE,      VIOLIN), /* synth effects */
    FAMILY(GUITAR,     GUITAR,     GUITAR,     HARP,       MARIMBA,    CLARINET,   VIOLIN,     CLARINET), /* folk instruments */
    FAMILY(VIBRAPHONE, XYLOPHONE,  MARIMBA,    XYLOPHONE,  MARIMBA,    MARIMBA,    MARIMBA,    NONE), /* percussion */
    FAMILY(NONE,       NONE,       NONE,       NONE,       NONE,       NONE,       NONE,       NONE), /* sound effects */
};
/* clang-format on */

enum instrument general_midi_instrument(int program, int pitch)
{
    enum instrument instrument = by_program[program];
    return instrument == INSTRUMENT_VIOLIN && pitch < VIOLIN_LOWEST ? INSTRUMENT_CELLO : instrument;
}
