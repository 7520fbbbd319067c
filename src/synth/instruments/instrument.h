/* The interface of an instrument. To add one, define a struct instrument_kind in a new file and
 * list it in instrument.c. Its design is computed from the patch away from the audio callback; its
 * voices are started and rendered inside the callback. */
#ifndef SYNTH_INSTRUMENTS_INSTRUMENT_H
#define SYNTH_INSTRUMENTS_INSTRUMENT_H

#include <math.h>

#include "base/sample.h"
#include "compose/event.h"
#include "synth/bank/block.h"

enum { VOICE_STATE_MAX = 19456, SHOWN_PARTIALS = 64 };

/* A voice below this level has ended. */
#define VOICE_SILENCE 1e-6F

struct band_noise;
struct pulse_design;

struct instrument_source {
    const struct patch *patch;
    int rate;
    const struct pulse_design *pulses; /* holds the sample */
    const struct band_noise *noise;    /* NULL unless one of the instruments needs it */
    enum instrument instrument;        /* which fitted one is wanted */
};

struct note_onset {
    int pitch, velocity; /* 0 to 127 and 1 to 127 */
    double seconds;      /* the length if it is known, else 0 */
    float soft;          /* the soft pedal, 0 to 1 */
    uint64_t seed;       /* follows from the patch's seed and the note, so renders repeat */
    bool joins;          /* it comes while one older note of its part is held */
};

/* How a note is being played during one block. */
struct voice_controls {
    bool released;           /* the key is up and no pedal holds it; stays true */
    bool restruck;           /* a newer note of its part has this pitch, or chokes it; stays true */
    bool stopped;            /* the transport has stopped or jumped since it began; stays true */
    float pedal, modulation; /* 0 to 1 */
    double bend;             /* as a ratio of frequencies, smoothed */
    int partials_max;        /* among very many voices, how many are worth their time; else 0 */
};

struct instrument_kind {
    /* Returns a shared value. It is called at each edit of any instrument's settings, so it
     * must be quick. It may retain and return `previous` (which may be NULL) if
     * that is still right. */
    const void *(*design)(const struct instrument_source *source, const void *previous);
    /* `state` is VOICE_STATE_MAX bytes, aligned to 64 and not cleared. It must never point into a
     * design: each call is given the newest, which is how an edit reaches a sounding note. */
    void (*start)(void *state, const void *design, const struct note_onset *onset);
    /* Optional: carries a voice on into the next note with no new attack. False, with nothing
     * changed, if the note needs a voice of its own. */
    bool (*slur)(void *state, const void *design, const struct note_onset *onset);
    /* Writes the next block; its side only if `is_stereo`. The first block begins at the note's
     * first sample, wherever that falls in the synth's block. Returns the rough peak level, or
     * during an attack the level it is rising to. The quietest voice is the first to be stolen, and
     * a level below VOICE_SILENCE ends the voice. */
    float (*render)(void *state, const void *design, const struct voice_controls *controls,
                    struct mid_side *out);
    /* The amplitudes of the lowest partials, on any scale, for the screen. Returns how many. */
    int (*partials)(const void *design, int pitch, float amplitudes[SHOWN_PARTIALS]);
    /* Whether a note ends an earlier one. If NULL, it ends those of its own pitch. */
    bool (*chokes)(int pitch, int earlier_pitch);
    /* Optional: the semitones by which a key lies above equal temperament, as a piano's do. */
    double (*stretch)(const void *design, int pitch);
    bool is_unpitched; /* a tuning passes it by */
    bool is_stereo;
    bool has_sympathy; /* under the pedal it sets the strings of grand_sympathy.h ringing */
};

/* The piano has two kinds, since the grand has little in common with the classic models. */
extern const struct instrument_kind grand_instrument, classic_instrument, sine_instrument,
    phaselet_instrument, micro_instrument, kit_instrument, fitted_instrument;

/* Each fitted instrument counts as a kind, in the order of enum instrument. */
enum {
    FIRST_FITTED_KIND = 6,
    INSTRUMENT_KIND_COUNT = FIRST_FITTED_KIND + INSTRUMENT_FITTED - INSTRUMENT_VIOLIN + 1,
    NO_INSTRUMENT_KIND = -1,
};

extern const struct instrument_kind *const instrument_kinds[INSTRUMENT_KIND_COUNT];

/* The index in instrument_kinds that plays `instrument` in this patch, or NO_INSTRUMENT_KIND. For
 * INSTRUMENT_GM it is that of its first program, the piano. */
int instrument_kind_index(const struct patch *patch, enum instrument instrument);

/* The bend, times the modulation wheel's vibrato at `seconds` into the note. It is for instruments
 * that have no vibrato of their own. */
double instrument_wheel_bend(const struct voice_controls *controls, double seconds);

/* The pedal lifts the dampers, from 0 to 1, over the first half of its travel. */
static inline float pedal_lift(float pedal)
{
    return pedal < 0.5F ? 2 * pedal : 1;
}

/* The peak that a note should reach: -18 dBFS at velocity 80, and by MIDI's usual square law below
 * that. From 80 to 127 it rises 6 dB and not 8, since many files use 127 throughout. */
static inline float instrument_peak(int velocity)
{
    float force = (float)velocity / 80;
    return 0.126F * force * (force < 1 ? force : sqrtf(force));
}

/* 0 at velocity 80, and 1 more for a loud note (120) than for a soft one (40). */
static inline float instrument_force(int velocity)
{
    return logf((float)(velocity < 24 ? 24 : velocity) / 80) / logf(3);
}

/* The dB that a partial gains from soft to loud, at `ratio` times the fundamental. It levels off
 * four octaves up, or a loud bass note would hiss. */
static inline float instrument_tilt(double db_an_octave, double ratio)
{
    float above = (float)(ratio > 1 ? ratio : 1);
    return (float)db_an_octave * log2f(above * 17 / (above + 16));
}

#endif
