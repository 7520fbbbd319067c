/* The struck and plucked notes of a fitted instrument: partials and noise, left to ring. */
#ifndef SYNTH_FITTED_STRUCK_H
#define SYNTH_FITTED_STRUCK_H

#include "synth/bank/oscillators.h"
#include "synth/fitted/blend.h"
#include "synth/instruments/band_noise.h"
#include "synth/instruments/instrument.h"

/* In dB a second: the burst of noise, and the part of a partial that its drop takes away. */
#define BURST_DECAY 700.0

static inline double drop_decay(double decay)
{
    return 4 * decay + 30;
}

/* `brighten` is in nepers for each unit of instrument_force(). */
struct struck_key {
    const struct partial_set *partials;               /* a shared value */
    float shares[RINGING_MAX], brighten[RINGING_MAX]; /* a share is of the loudness */
    float share;  /* of all the partials, less than 1 if some lie above the band */
    float attack; /* seconds */
    float noise[NOISE_BANDS], burst[NOISE_BANDS], noise_brighten[NOISE_BANDS];
    float noise_kept[NOISE_BANDS], burst_kept; /* each block */
};

/* A shared array with a key for each pitch. `settings` has at least one note. */
const struct struck_key *struck_keys_new(const struct fitted_settings *settings, int rate);

struct struck_voice {
    struct ringing ringing;
    struct noise_reader reader;
    float noise[NOISE_BANDS], burst[NOISE_BANDS], noise_kept[NOISE_BANDS], burst_kept;
    double age;
    float attack, damping;
};

/* What an edit may change while a note rings. */
struct struck_design {
    double frame_seconds;
    float damping, stopped_damping; /* once the key is up; and if the transport has stopped too */
    float settling;                 /* the part of the way there that the damper goes in a block */
    const struct band_noise *noise; /* retained */
};

struct struck_design struck_design(const struct instrument_source *source, double release);

void struck_start(struct struck_voice *voice, const struct struck_key *key,
                  const struct note_onset *onset);
float struck_render(struct struck_voice *voice, const struct struck_design *design,
                    const struct voice_controls *controls, float out[SYNTH_BLOCK]);

#endif
