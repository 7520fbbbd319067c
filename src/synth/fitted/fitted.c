/* The fitted instrument: the notes of [fitted], or those of one that is built in. */
#include <string.h>

#include "base/scalar.h"
#include "synth/fitted/built_in.h"
#include "synth/fitted/held.h"
#include "synth/fitted/struck.h"

/* Both halves are always there, since a note plays on after an edit has made its kind the other. */
struct fitted_design {
    struct fitted_settings settings;
    const struct phaselet_key *held_keys; /* at most one of these two shared arrays is set */
    const struct struck_key *struck_keys;
    const void *held;
    struct struck_design struck;
};

struct fitted_voice {
    enum { SILENT, HELD, STRUCK } kind;
    union {
        _Alignas(64) char held[PHASELET_VOICE_MAX];
        struct struck_voice struck;
    };
};

_Static_assert(sizeof(struct fitted_voice) <= VOICE_STATE_MAX, "a voice fits its slot");

static void finish(void *value)
{
    struct fitted_design *design = value;
    shared_release(design->settings.notes.at);
    shared_release(design->held_keys);
    shared_release(design->struck_keys);
    shared_release(design->held);
    shared_release(design->struck.noise);
}

static void make_keys(struct fitted_design *design, int rate)
{
    const struct fitted_settings *settings = &design->settings;
    if (settings->notes.at[0].held)
        design->held_keys = held_keys_new(settings);
    else
        design->struck_keys = struck_keys_new(settings, rate);
}

static bool has_same_keys(const struct fitted_settings *a, const struct fitted_settings *b)
{
    /* NOLINTBEGIN(*-suspicious-memory-comparison): a false difference costs only time */
    return a->blend == b->blend && a->detail == b->detail && a->brightness == b->brightness &&
           a->vibrato == b->vibrato && a->noise == b->noise && a->attack == b->attack &&
           a->notes.count == b->notes.count &&
           (a->notes.at == b->notes.at || a->notes.count == 0 ||
            memcmp(a->notes.at, b->notes.at, a->notes.count * sizeof *a->notes.at) == 0);
    /* NOLINTEND(*-suspicious-memory-comparison) */
}

static const void *make_design(const struct instrument_source *source, const void *data)
{
    const struct fitted_design *previous = data;
    bool is_built_in = source->instrument != INSTRUMENT_FITTED;
    if (is_built_in && previous)
        return shared_retain(previous);
    struct fitted_design *design = shared_new(sizeof *design, finish);
    design->settings = is_built_in ? built_in_settings(source->instrument) : source->patch->fitted;
    if (!is_built_in)
        shared_retain(design->settings.notes.at);
    if (previous && has_same_keys(&previous->settings, &design->settings)) {
        design->held_keys = shared_retain(previous->held_keys);
        design->struck_keys = shared_retain(previous->struck_keys);
    } else if (design->settings.notes.count > 0) {
        make_keys(design, source->rate);
    }
    if (is_built_in) { /* its notes are never compared with others */
        shared_release(design->settings.notes.at);
        design->settings.notes.at = NULL;
        design->settings.notes.count = 0;
    }
    design->held = held_design_new(source, &design->settings, design->held_keys);
    design->struck = struck_design(source, design->settings.release);
    return design;
}

static void start(void *state, const void *data, const struct note_onset *onset)
{
    const struct fitted_design *design = data;
    struct fitted_voice *voice = state;
    voice->kind = design->held_keys ? HELD : design->struck_keys ? STRUCK : SILENT;
    if (design->held_keys)
        phaselet_instrument.start(voice->held, design->held, onset);
    else if (design->struck_keys)
        struck_start(&voice->struck, &design->struck_keys[onset->pitch], onset);
}

static bool slur(void *state, const void *data, const struct note_onset *onset)
{
    const struct fitted_design *design = data;
    struct fitted_voice *voice = state;
    return voice->kind == HELD && design->held_keys &&
           phaselet_instrument.slur(voice->held, design->held, onset);
}

static float render(void *state, const void *data, const struct voice_controls *controls,
                    struct mid_side *out)
{
    const struct fitted_design *design = data;
    struct fitted_voice *voice = state;
    if (voice->kind == HELD)
        return phaselet_instrument.render(voice->held, design->held, controls, out);
    if (voice->kind == STRUCK)
        return struck_render(&voice->struck, &design->struck, controls, out->mid);
    memset(out->mid, 0, sizeof out->mid);
    return 0;
}

static int show_partials(const void *data, int pitch, float amplitudes[SHOWN_PARTIALS])
{
    const struct fitted_design *design = data;
    if (design->held_keys) {
        int count = min_int(design->held_keys[pitch].count, SHOWN_PARTIALS);
        memcpy(amplitudes, design->held_keys[pitch].gains, (size_t)count * sizeof *amplitudes);
        return count;
    }
    if (!design->struck_keys)
        return 0;
    return partials_amplitudes(design->struck_keys[pitch].partials, amplitudes, SHOWN_PARTIALS);
}

const struct instrument_kind fitted_instrument = {.design = make_design,
                                                  .start = start,
                                                  .slur = slur,
                                                  .render = render,
                                                  .partials = show_partials};
