#include "synth/instruments/instrument.h"

#include "base/scalar.h"

#define WHEEL_VIBRATO_HZ 5.5
#define WHEEL_VIBRATO_CENTS 50

enum kind_index { KIND_GRAND, KIND_CLASSIC, KIND_SINE, KIND_PHASELET, KIND_MICRO, KIND_KIT };

const struct instrument_kind *const instrument_kinds[INSTRUMENT_KIND_COUNT] = {
    [KIND_GRAND] = &grand_instrument,
    [KIND_CLASSIC] = &classic_instrument,
    [KIND_SINE] = &sine_instrument,
    [KIND_PHASELET] = &phaselet_instrument,
    [KIND_MICRO] = &micro_instrument,
    [KIND_KIT] = &kit_instrument,
    [FIRST_FITTED_KIND] = &fitted_instrument,
    &fitted_instrument,
    &fitted_instrument,
    &fitted_instrument,
    &fitted_instrument,
    &fitted_instrument,
    &fitted_instrument,
    &fitted_instrument,
    &fitted_instrument,
    &fitted_instrument,
    &fitted_instrument,
};

_Static_assert(KIND_KIT + 1 == FIRST_FITTED_KIND, "the fitted kinds come last");

int instrument_kind_index(const struct patch *patch, enum instrument instrument)
{
    switch (instrument) {
    case INSTRUMENT_PIANO:
    case INSTRUMENT_GM:
        return patch->piano.model == PIANO_GRAND ? KIND_GRAND : KIND_CLASSIC;
    case INSTRUMENT_PHASELET:
        return KIND_PHASELET;
    case INSTRUMENT_MICRO:
        return KIND_MICRO;
    case INSTRUMENT_SINE:
        return KIND_SINE;
    case INSTRUMENT_KIT:
        return KIND_KIT;
    case INSTRUMENT_NONE:
    case INSTRUMENT_SOUND:
        return NO_INSTRUMENT_KIND;
    default:
        return FIRST_FITTED_KIND + (int)instrument - INSTRUMENT_VIOLIN;
    }
}

double instrument_wheel_bend(const struct voice_controls *controls, double seconds)
{
    if (controls->modulation == 0)
        return controls->bend;
    double cents =
        WHEEL_VIBRATO_CENTS * controls->modulation * sin(TAU * WHEEL_VIBRATO_HZ * seconds);
    return controls->bend * exp2(cents / 1200);
}
