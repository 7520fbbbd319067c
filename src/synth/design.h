/* A design is the settings turned into the tables and coefficients that the synth renders from, for
 * one rate. It covers every scene of a piece, and is computed away from the audio callback. */
#ifndef SYNTH_DESIGN_H
#define SYNTH_DESIGN_H

#include "compose/score/tuning.h"
#include "patch/overlay.h"
#include "synth/instruments/instrument_set.h"

struct mix_settings {
    const struct patch *patch; /* for the mixer and the output chain */
    struct sound_settings tracks[TRACK_COUNT];
};

/* It borrows all that it points to. */
struct synth_settings {
    struct mix_settings whole;
    struct mix_settings scenes[SCENE_COUNT]; /* one with no patch sounds as `whole` does */
    int first_scene;                         /* or NO_SCENE */
    const struct tuning *tuning;             /* or NULL */
    bool silences_drums;
    struct notch_settings listener; /* cut out besides the patch's own notch */
};

/* Settings in which every track's instrument is set by `patch` itself, with no scenes. */
struct synth_settings synth_settings_of(const struct patch *patch, const struct sample *sample);

struct track_design {
    /* Also those that it had before an edit, since their voices play on. */
    const struct instrument_set *instruments;
    int kind_index;              /* plays new notes; or NO_INSTRUMENT_KIND */
    bool is_general_midi;        /* then a note's program picks its instrument instead */
    int program;                 /* takes the place of every part's, unless it is SETTING_OFF */
    const struct tuning *tuning; /* or NULL; the synth_design retains it */
    uint64_t seed;
    float level;    /* 0 when muted */
    float gains[2]; /* the level, panned */
    float send, tone;
    double ramp; /* the dB by which the level moves over the scene */
};

struct scene_design {
    struct track_design tracks[TRACK_COUNT];
    const struct output_design *output;
};

/* A shared value. Its scenes share the instruments that are alike. */
struct synth_design {
    int rate, first_scene;
    const struct tuning *tuning;
    struct scene_design scenes[1 + SCENE_COUNT];
};

/* `scene` may be NO_SCENE. */
static inline const struct scene_design *design_scene(const struct synth_design *design, int scene)
{
    return &design->scenes[scene - NO_SCENE];
}

/* The index in instrument_kinds that plays a note, or NO_INSTRUMENT_KIND. */
int design_kind_index(const struct track_design *design, int program, int pitch);

/* Parts of `previous` (or NULL) that the edit left alone are reused. Pass the design that the new
 * one will replace in a synth, or notes of instruments that are no longer played may be lost. */
const struct synth_design *synth_design_new(struct synth_settings settings, int rate,
                                            const struct synth_design *previous);

#endif
