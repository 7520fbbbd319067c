/* The patch as data. It is a shared value (base/shared.h): to edit one, copy it, change the copy
 * and publish that. Its texts, lists and grammars are shared too, so a copy costs little.
 * Defaults, ranges and units are in the table, patch/settings.c. */
#ifndef PATCH_PATCH_H
#define PATCH_PATCH_H

#include <stdint.h>

#include "base/path.h"
#include "base/problems.h"
#include "base/shared.h"
#include "patch/binding.h"
#include "patch/fitted_note.h"
#include "patch/grammar.h"
#include "patch/map.h"
#include "patch/meter.h"
#include "patch/notes.h"
#include "patch/text/schema.h"
#include "patch/tonality.h"
#include "patch/track.h"
#include "patch/tune/drum_row.h"
#include "patch/tune/motifs.h"
#include "patch/tune/pattern.h"
#include "patch/tune/progression.h"

enum {
    PATCH_FORMAT = 2, /* the latest; a patch is saved in the earliest that can hold it */
    PATCH_LIMIT_MIB = 4,
    SNAPSHOT_COUNT = 9,
    SCENE_COUNT = 26,
    SOUND_NAME_SIZE = 32,
    PARTIALS_MAX = 50,
    MICRO_VOICES_MAX = 256,
    PHASELETS_MAX = 16,
    RECORDED_PHASELET_MAX = 2048,
};

enum instrument {
    INSTRUMENT_SOUND = -1, /* a track plays the sound that it names: see track_instrument() */
    INSTRUMENT_PIANO,
    INSTRUMENT_PHASELET,
    INSTRUMENT_MICRO,
    INSTRUMENT_SINE,
    INSTRUMENT_NONE,
    INSTRUMENT_KIT,
    INSTRUMENT_VIOLIN,
    INSTRUMENT_CELLO,
    INSTRUMENT_FLUTE,
    INSTRUMENT_CLARINET,
    INSTRUMENT_TRUMPET,
    INSTRUMENT_GUITAR,
    INSTRUMENT_HARP,
    INSTRUMENT_MARIMBA,
    INSTRUMENT_VIBRAPHONE,
    INSTRUMENT_XYLOPHONE,
    INSTRUMENT_FITTED,
    INSTRUMENT_GM, /* one of the others, by the General MIDI program */
};

enum ifs_order { ORDER_RANDOM, ORDER_LSYSTEM };
enum generations { GENERATIONS_CHAIN, GENERATIONS_LAST };
enum pulse_shape { PULSE_SYNC, PULSE_SINE, PULSE_PULSAR, PULSE_SAMPLE };
enum wave { WAVE_SINE, WAVE_TRIANGLE, WAVE_SAW, WAVE_SQUARE };
enum lfo { LFO_SYNC, LFO_INTRINSIC, LFO_AMP, LFO_POSITION, LFO_COUNT };
enum piano_model { PIANO_GRAND, PIANO_MATRIX, PIANO_STRING, PIANO_CAUCHY };
enum envelope { ENVELOPE_DECAY, ENVELOPE_GAMMA, ENVELOPE_GAMMA2, ENVELOPE_LINEAR };
enum ear { EAR_BOTH, EAR_LEFT, EAR_RIGHT };
enum form_end { FORM_STOP, FORM_LOOP, FORM_GROW };
enum tuning_method { TUNING_MTS, TUNING_BEND, TUNING_UNSENT };
enum clock_mode { CLOCK_OFF, CLOCK_SEND, CLOCK_FOLLOW };

struct track_settings {
    double level, pan;
    double send, tone; /* a gain; dB */
    bool mute;
    /* Every track but the texture: */
    enum instrument instrument;
    char sound[SOUND_NAME_SIZE];
    int velocity;
    int channel;       /* 1 to 16 */
    int bank, program; /* as sent, from 0; or SETTING_OFF */
    /* Part of a port's name; "" is the config's output, and "none" sends nothing. */
    const char *port;

    /* Every generated track: */
    bool generates; /* else only its pins play */

    /* Every generated track but the drums: */
    double gate; /* the part of its length that a note is held for */

    /* Lead, counter and bass: */
    int low, high;

    /* Lead and counter: */
    int max_leap; /* may be SETTING_OFF */
    bool repeats;
    double stepwise;
    number_list durations; /* in whole notes; a rest is negative */
    bool consonant;        /* only the counter */

    /* Chords and bass: */
    pattern_list pattern;

    /* Chords: */
    int transpose; /* semitones */
    bool align;
    pattern_list block; /* the rhythm of block chords; empty for broken ones */

    /* Drums: */
    drum_row_list hits;

    /* The pins of a generated track, or the recording of the keys track, sorted by start. */
    fixed_note_list notes;
    control_list controls; /* in order of time */
};

struct ifs_settings {
    map_list maps; /* never empty */
    enum ifs_order order;
    double rhythm_gain, drift, dynamics;
};

struct tuning_settings {
    double a4;
    const char *scl, *kbm; /* relative to the patch, or "" */
    enum tuning_method midi;
};

struct phrase_settings {
    struct motifs motifs;
    int bars; /* of each motif */
    double renew;
};

struct harmony_settings {
    struct progression progression;
    double bars; /* of each chord */
    bool independent;
};

struct form_settings {
    const struct grammar *grammar; /* there is no form while its axiom is empty */
    int generations;
    enum form_end end;
    double renew;
};

/* The tempo or a level, which moves evenly over a scene from its value there to `end`. */
struct ramp {
    const struct setting *setting;
    double end;
};

typedef LIST(struct ramp) ramp_list;

struct scene_settings {
    const char *name;
    int bars;
    ramp_list ramps;
};

struct lsystem_settings {
    const struct grammar *grammar;
    int max_length;
    double mutation;
    enum generations generations;
    double angle;  /* degrees, or 0 */
    double shrink; /* a factor, or 0 */
};

struct lfo_settings {
    double min, max, step;
    enum wave shape;
};

struct micro_settings {
    enum pulse_shape shape;
    int voices;
    double duty, edge;
    const char *sample; /* relative to the patch: see path_beside() */
    struct lfo_settings lfos[LFO_COUNT];
};

struct piano_settings {
    enum piano_model model;
    int partials;
    number_list matrix; /* empty: the built-in table */
    enum envelope envelope;
    number_list decay;     /* per second, by partial; the last entry also applies to higher ones */
    double stiffness;      /* B, for the classic models */
    double strike, hammer; /* x0/l and delta/l of the string model */
    bool plucked;
    double live_length;
};

struct phaselet_settings {
    double dimension, depth, source_mix;
    enum wave source;
    double vibrato, vibrato_rate, jitter; /* cents, Hz, cents */
    int phaselets;
    double body, attack, release;
    /* If not empty, one period of a recording, used instead of the random phaselets. The tone then
     * has the harmonics of the N points cos(TAU * k / N + depth * recorded[k]). */
    number_list recorded;
    double wander, reversion;
    double noise, scrape; /* dB, or -INFINITY for off */
    double flutter, brightness, low_cut, legato;
};

struct fitted_settings {
    fitted_note_list notes; /* all held or all struck */
    double blend, detail, brightness, noise, attack, release;
    double roughness, vibrato, jitter, legato; /* only for held notes */
};

struct notch_settings {
    double hz, octaves; /* 0 Hz cuts nothing */
    enum ear ear;
};

static inline bool notch_settings_equal(struct notch_settings a, struct notch_settings b)
{
    return a.hz == b.hz && a.octaves == b.octaves && a.ear == b.ear;
}

struct output_settings {
    double level, ceiling, balance;
    double reverb, reverb_time;
    double noise; /* dB, or -INFINITY for off */
    struct notch_settings notch;
    double fade_in, fade_out;
};

struct midi_settings {
    enum clock_mode clock;
    const char *clock_port;
    enum track track; /* the one that a keyboard plays */
    bool thru, key_root, key_chord;
    const char *lfo_port;
    int lfo_channel;
    int lfo_controllers[LFO_POSITION]; /* each may be SETTING_OFF */
    binding_list bindings;
};

struct patch {
    struct origin origin;
    int format;
    const char *title;
    uint64_t seed;
    double tempo;
    struct meter meter;
    time_change_list changes; /* in order of time */
    unsigned scale;           /* bit n: the note n semitones above the root is in the scale */
    int root;                 /* 0 is C */
    double swing, accent, humanize;
    struct tuning_settings tuning;
    struct ifs_settings ifs;
    struct phrase_settings phrase;
    struct harmony_settings harmony;
    struct track_settings tracks[TRACK_COUNT];
    struct form_settings form;
    struct scene_settings scene;
    enum instrument sound_instrument;
    struct lsystem_settings lsystem;
    /* All that lies from here up to `output` is the settings of instruments. */
    struct micro_settings micro;
    struct piano_settings piano;
    struct phaselet_settings phaselet;
    struct fitted_settings fitted;
    struct output_settings output;
    struct midi_settings midi;
    /* Stored grammars; one with no rules is unused. */
    const struct grammar *snapshots[SNAPSHOT_COUNT];
    const struct overlays *overlays; /* see patch/overlay.h; NULL if there are none */
};

extern const struct schema patch_schema;
extern const char *const ear_names[4];

/* False for the bass and the drums while they have neither a pattern nor a pin, in any scene. Such
 * a track is out of sight, and what is done to all tracks passes it by. */
bool patch_uses_track(const struct patch *patch, enum track track);

static inline bool patch_has_form(const struct patch *patch)
{
    return *patch->form.grammar->axiom;
}

static inline struct tonality patch_tonality(const struct patch *patch)
{
    return (struct tonality){patch->root, patch->scale};
}

/* A patch with every default, whose IFS code is the Sierpinski gasket. Release a patch with
 * shared_release(). */
struct patch *patch_new(void);
struct patch *patch_copy(const struct patch *patch);
/* Whether every setting is the same, whatever file or format the two came from. */
bool patch_equal(const struct patch *a, const struct patch *b);
/* A quick test of whether all that instruments are made from is the same. Lists count as the same
 * only if they are shared. */
bool patch_shares_instruments(const struct patch *a, const struct patch *b);

/* Applies "section.key=value". For a key that repeats, this adds a row, or restores the default if
 * the value is empty. With "B:" before it, it is for scene B, and with "bells:" for that sound. */
bool patch_set(struct patch *patch, const char *assignment, struct error *error);
/* The same, but a row replaces those that are there. */
bool patch_set_first(struct patch *patch, const char *assignment, struct error *error);
/* Whether two assignments are for one setting of one scene or sound, however they are spelt. */
bool patch_sets_the_same(const char *one, const char *other);
/* Reads "B", "scene B" or "bells" as a heading, and returns its kind; or NULL. */
const struct overlay_kind *patch_read_prefix(const char *text, size_t length,
                                             char heading[HEADING_SIZE], struct error *error);
/* Bit t of `mutes` is for track t. Tracks that the patch does not use stay as they are. */
void patch_set_mutes(struct patch *patch, unsigned mutes);
/* Reports conflicts between settings, such as `low` above `high`. False on an error. */
bool patch_check(const struct patch *patch, struct problems *problems);
/* The part of patch_check() that warns of likely misreadings, such as a weight read as symbols. */
void patch_check_notation(const struct patch *patch, struct problems *problems);
/* How many pins, recorded notes and controls it has, with those of its overlays. */
size_t patch_written_rows(const struct patch *patch);
/* These two take ownership of the caller's reference to `grammar`. */
void patch_set_grammar(struct patch *patch, const struct grammar *grammar);
void patch_store_snapshot(struct patch *patch, size_t slot, const struct grammar *grammar);
/* Makes a snapshot the patch's grammar. False if the slot, counted from 0, is unused. */
bool patch_recall_snapshot(struct patch *patch, size_t slot);

/* Adds a problem at the line of the patch's text that sets `name` (such as "ifs.map"). `row` picks
 * the line of a key that repeats. */
PRINTF_LIKE(6)
void patch_report(const struct patch *patch, struct problems *problems, enum severity severity,
                  const char *name, size_t row, const char *format, ...);

#endif
