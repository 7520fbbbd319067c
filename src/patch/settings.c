/* The table of the patch's settings; patch/text/table.h explains its macros. A released default
 * must never change, because saved patches leave defaults out. */
#include "patch/patch.h"

#include "patch/sound.h"
#include "patch/value_types.h"

#include "patch/tune/values.h"

#define OWNER struct patch
#include "patch/text/table.h"

const char *const instrument_names[] = {"piano",     "phaselet", "micro", "sine",    "none",
                                        "kit",       "violin",   "cello", "flute",   "clarinet",
                                        "trumpet",   "guitar",   "harp",  "marimba", "vibraphone",
                                        "xylophone", "fitted",   "gm",    NULL};
static const char *const orders[] = {"random", "lsystem", NULL};
static const char *const generations[] = {"chain", "last", NULL};
static const char *const pulse_shapes[] = {"sync", "sine", "pulsar", "sample", NULL};
static const char *const waves[] = {"sine", "triangle", "saw", "square", NULL};
static const char *const models[] = {"grand", "matrix", "string", "cauchy", NULL};
static const char *const envelopes[] = {"decay", "gamma", "gamma2", "linear", NULL};
const char *const ear_names[] = {"both", "left", "right", NULL};
static const char *const form_ends[] = {"stop", "loop", "grow", NULL};
static const char *const tuning_methods[] = {"mts", "bend", "off", NULL};
static const char *const clock_modes[] = {"off", "send", "follow", NULL};

/* clang-format off */
#define LEVEL RANGE(-120, 48, 1), USUALLY(-48, 6), IN("dB")
#define AMOUNT RANGE(0, 1, 0.05)

/* A track's rows. `in` is its section, `t` its enum track and `f` the format that brought it. */
#define MIX(in, t, f) \
    ROW(in, "level", tracks[t].level, real, "0", "Loudness of the track", LEVEL, SINCE(f)), \
    ROW(in, "pan", tracks[t].pan, real, "0", "Place, from left (-1) to right (1)", RANGE(-1, 1, 0.1), SINCE(f)), \
    ROW(in, "mute", tracks[t].mute, switch, "off", "Silences the track, MIDI too", ON_OFF, SINCE(f))

#define EFFECTS(in, t) \
    ROW(in, "send", tracks[t].send, real, "1", "Scales output.reverb for this track; 0 is dry", RANGE(0, 4, 0.1), USUALLY(0, 2), SINCE(2)), \
    ROW(in, "tone", tracks[t].tone, real, "0", "Treble against bass: darker below 0, brighter above", RANGE(-24, 24, 1), USUALLY(-12, 12), IN("dB"), SINCE(2))

#define PLAYED(in, t, f, first_instrument, first_velocity, first_channel) \
    ROW(in, "instrument", tracks[t].instrument, instrument, first_instrument, "What plays the track; none leaves it to MIDI", ONE_OF(instrument_names), .first_choices = INSTRUMENT_KIT, SINCE(f)), \
    MIX(in, t, f), \
    ROW(in, "velocity", tracks[t].velocity, velocity, first_velocity, "How hard notes are struck", RANGE(1, 127, 1), SINCE(f)), \
    EFFECTS(in, t), \
    ROW(in, "port", tracks[t].port, text, "", "MIDI output by part of its name; empty is the usual one, none is none", SINCE(f)), \
    ROW(in, "channel", tracks[t].channel, integer, first_channel, "MIDI channel", RANGE(1, 16, 1), SINCE(f)), \
    ROW(in, "bank", tracks[t].bank, integer_or_off, "off", "MIDI bank to select: 128 * MSB + LSB", RANGE(0, 16383, 1), USUALLY(0, 127), SINCE(f)), \
    ROW(in, "program", tracks[t].program, integer_or_off, "off", "MIDI program to select", RANGE(0, 127, 1), SINCE(f))

#define PITCH_RANGE(in, t, f, first_low, first_high) \
    ROW(in, "low", tracks[t].low, pitch, first_low, "Lowest pitch, as a MIDI number or a name", RANGE(0, 127, 1), USUALLY(21, 108), SINCE(f)), \
    ROW(in, "high", tracks[t].high, pitch, first_high, "Highest pitch", RANGE(0, 127, 1), USUALLY(21, 108), SINCE(f))

#define GATE(in, t) \
    ROW(in, "gate", tracks[t].gate, real, "1", "Part of its length that a note is held for", RANGE(0.05, 1, 0.05), SINCE(2))

#define MELODY(in, t, first_durations) \
    PITCH_RANGE(in, t, 1, "48", "83"), \
    ROW(in, "durations", tracks[t].durations, durations, first_durations, "Lengths that the orbit picks from, in whole notes", RANGE(0.001, 64, 0)), \
    ROW(in, "max_leap", tracks[t].max_leap, integer_or_off, "off", "Widest step between two notes", RANGE(1, 127, 1), USUALLY(1, 24), IN("semitones")), \
    ROW(in, "repeats", tracks[t].repeats, switch, "on", "Lets a pitch follow itself; off steps to a neighbour instead", ON_OFF), \
    ROW(in, "stepwise", tracks[t].stepwise, real, "0", "How much the tune walks towards the orbit instead of leaping", AMOUNT, SINCE(2)), \
    GATE(in, t)

#define PINS(in, t, f) \
    ROW(in, "generate", tracks[t].generates, switch, "on", "Off leaves only the pins", ON_OFF, SINCE(2)), \
    ROW(in, "control", tracks[t].controls, controls, "", "A recorded move: beat, then pedal, bend or modulation, and a value", SINCE(2)), \
    ROW(in, "pin", tracks[t].notes, pins, "", "A fixed note: start and length in beats, then pitch and velocity, or rest", SINCE(f))

/* A track's section, by its generator. */
#define LEAD_TRACK(in, t, velocity, channel) \
    PLAYED(in, t, 1, "piano", velocity, channel), \
    MELODY(in, t, "1/8 1/4 1/2 1"), \
    PINS(in, t, 1)

#define COUNTER_TRACK(in, t, velocity, channel) \
    PLAYED(in, t, 1, "piano", velocity, channel), \
    MELODY(in, t, "1 1/2 1/4 1/8"), \
    ROW(in, "consonant", tracks[t].consonant, switch, "off", "Avoids clashes with the lead and the chords", ON_OFF), \
    PINS(in, t, 1)

#define CHORDS_TRACK(in, t, velocity, channel) \
    PLAYED(in, t, 1, "piano", velocity, channel), \
    ROW(in, "pattern", tracks[t].pattern, pattern, "0 4 2 4", "Scale steps above the lead, one for each note of a group", NO_RANGE), \
    ROW(in, "transpose", tracks[t].transpose, integer, "0", "Shift of the whole track", RANGE(-60, 60, 1), USUALLY(-24, 24), IN("semitones")), \
    ROW(in, "align", tracks[t].align, switch, "off", "Fits each group to a bar", ON_OFF), \
    ROW(in, "block", tracks[t].block, rhythm, "", "Strikes the pattern as one chord, in a rhythm such as x or x_.x", SINCE(2)), \
    GATE(in, t), \
    PINS(in, t, 1)

#define BASS_TRACK(in, t, velocity, channel) \
    ROW(in, "pattern", tracks[t].pattern, pattern, "", "Steps from the chord's root that share a bar; . rests and _ holds", SINCE(2)), \
    PLAYED(in, t, 2, "piano", velocity, channel), \
    PITCH_RANGE(in, t, 2, "33", "57"), \
    GATE(in, t), \
    PINS(in, t, 2)

#define DRUMS_TRACK(in, t, velocity, channel) \
    ROW(in, "hit", tracks[t].hits, drum_rows, "", "A drum and its sixteenths: kick X...x..?, hat euclid 5 8 or claves rules p", SINCE(2)), \
    PLAYED(in, t, 2, "kit", velocity, channel), \
    PINS(in, t, 2)

#define PULSES_TRACK(in, t, velocity, channel) MIX(in, t, 1), EFFECTS(in, t)

#define RECORDING_TRACK(in, t, velocity, channel) \
    PLAYED(in, t, 1, "piano", velocity, channel), \
    ROW(in, "note", tracks[t].notes, notes, "", "A recorded note: start and length in beats, pitch, velocity", NO_RANGE), \
    ROW(in, "control", tracks[t].controls, controls, "", "A recorded move: beat, then pedal, bend or modulation, and a value", NO_RANGE)

#define GRAMMAR(in, field) \
    ROW(in, "axiom", field, axiom, "p", "The first word", NO_RANGE), \
    ROW(in, "rule", field, rules, "", "A rewrite, such as p -> pS. or x < a > y -> b : 0.5", NO_RANGE), \
    ROW(in, "alias", field, aliases, "", "How a symbol sounds, such as F -> p", NO_RANGE)

#define LFO(name, lfo, what, default_min, default_max, default_step, ...) \
    ROW("micro", name "_min", micro.lfos[lfo].min, real, default_min, "Lowest " what, __VA_ARGS__), \
    ROW("micro", name "_max", micro.lfos[lfo].max, real, default_max, "Highest " what, __VA_ARGS__), \
    ROW("micro", name "_step", micro.lfos[lfo].step, real, default_step, "How far a symbol moves the " what, RANGE(-1, 1, 0.001), USUALLY(0, 0.127), IN("turns")), \
    ROW("micro", name "_shape", micro.lfos[lfo].shape, choice, "sine", "Path of the " what, ONE_OF(waves))

#define LFO_CONTROLLER(name, lfo) \
    ROW("midi", "lfo_" name, midi.lfo_controllers[lfo], integer_or_off, "off", "Controller that carries the texture's " name " LFO", RANGE(0, 119, 1))

static const struct setting settings[] = {
    ROW("patch", "format", format, integer, "1", "Version of the file format", RANGE(1, PATCH_FORMAT, 1), WHOLE_PATCH),
    ROW("patch", "title", title, text, "", "Name of the piece", NO_RANGE),
    ROW("patch", "seed", seed, seed, "1", "Picks one of the pieces that the patch can make", RANGE(0, 1e15, 1), USUALLY(0, 127)),
    ROW("patch", "tempo", tempo, real, "120", "Quarter notes a minute", RANGE(TEMPO_MIN, TEMPO_MAX, 1), USUALLY(40, 294), IN("bpm")),
    ROW("patch", "meter", meter, meter, "4", "Beats in a bar", RANGE(1, METER_COUNT_MAX, 1), USUALLY(2, 7)),
    ROW("patch", "change", changes, changes, "", "A beat, and the tempo or the meter from there on, as in 16 tempo 96", SINCE(2), WHOLE_PATCH),
    ROW("patch", "scale", scale, scale, "chromatic", "A name, or semitones above the root such as 0 2 4 7 9", .choices = scale_names),
    ROW("patch", "root", root, root, "C", "First note of the scale", RANGE(0, 11, 1)),
    ROW("patch", "swing", swing, real, "0.5", "Share of each beat that its first eighth takes; 50% is straight", RANGE(0.5, 0.9, 0.01), USUALLY(0.5, 0.75), SINCE(2)),
    ROW("patch", "accent", accent, real, "0", "How far velocity follows the beats of the bar", AMOUNT, SINCE(2)),
    ROW("patch", "humanize", humanize, real, "0", "Seeded unevenness of time and touch", AMOUNT, SINCE(2)),

    ROW("ifs", "map", ifs.maps, maps, "0.5 0 0 0.5 0 0 0.333\n0.5 0 0 0.5 0.5 0 0.333\n0.5 0 0 0.5 0.25 0.5 0.334\n",
        "a b c d e f p: x' = ax + by + e and y' = cx + dy + f, with chance p", NO_RANGE),
    ROW("ifs", "order", ifs.order, choice, "random", "What picks the next map: chance, or the rules", ONE_OF(orders)),
    ROW("ifs", "rhythm_gain", ifs.rhythm_gain, real, "3.5", "How quickly lengths change across the attractor", RANGE(0, 1000, 0.1), USUALLY(0, 12.7)),
    ROW("ifs", "drift", ifs.drift, real, "0", "Share of a slow 1/f wander in the melody", AMOUNT),
    ROW("ifs", "dynamics", ifs.dynamics, real, "0", "How far velocity follows the orbit", AMOUNT),

#define TRACK(id, name, short_name, generator, velocity, channel, ...) \
    generator##_TRACK(name, TRACK_##id, velocity, channel),
#include "patch/tracks.def"
#undef TRACK

    ROW("phrase", "motifs", phrase.motifs, motifs, "", "A letter for each motif, as in a b a c; one that returns is replayed", SINCE(2)),
    ROW("phrase", "bars", phrase.bars, integer, "2", "Bars in a motif", RANGE(1, 32, 1), USUALLY(1, 4), SINCE(2)),
    ROW("phrase", "renew", phrase.renew, real, "0.3", "Chance that a motif is drawn anew for the next phrase", AMOUNT, SINCE(2)),

    ROW("harmony", "progression", harmony.progression, progression, "off", "Numerals such as I V vi IV; or orbit or lsystem, to have them picked", .choices = progression_names, SINCE(2)),
    ROW("harmony", "bars", harmony.bars, bars, "1", "Bars that a chord lasts, or a part of one such as 1/2", RANGE(0.125, 64, 1), SINCE(2)),
    ROW("harmony", "independent", harmony.independent, switch, "off", "Leads the tracks as a choir's voices, with no parallel fifths or octaves", ON_OFF, SINCE(2)),

    ROW("tuning", "a4", tuning.a4, real, "440", "Frequency of the A above middle C", RANGE(220, 880, 1), USUALLY(408, 471.5), IN("Hz"), SINCE(2), WHOLE_PATCH),
    ROW("tuning", "scl", tuning.scl, text, "", "Scala file of the scale that the keys sound, relative to the patch", NAMES_FILE("the patch's tuning"), SINCE(2), WHOLE_PATCH),
    ROW("tuning", "kbm", tuning.kbm, text, "", "Scala file that maps keys to the scale; without one, key 60 is its 1/1", NAMES_FILE("the patch's keyboard map"), SINCE(2), WHOLE_PATCH),
    ROW("tuning", "midi", tuning.midi, choice, "mts", "How synths and MIDI files are tuned: tuning messages, or pitch bend", ONE_OF(tuning_methods), SINCE(2), WHOLE_PATCH),

    ROW("form", "axiom", form.grammar, axiom, "", "The scenes in their order, as in I A B A O; empty for one endless scene", SINCE(2), WHOLE_PATCH),
    ROW("form", "rule", form.grammar, rules, "", "A rewrite of the scenes, such as A -> A C", SINCE(2), WHOLE_PATCH),
    ROW("form", "generations", form.generations, integer, "0", "How often the rules rewrite the axiom", RANGE(0, 64, 1), USUALLY(0, 8), SINCE(2), WHOLE_PATCH),
    ROW("form", "end", form.end, choice, "stop", "What follows the last scene", ONE_OF(form_ends), SINCE(2), WHOLE_PATCH),
    ROW("form", "renew", form.renew, real, "0", "Chance that a scene that returns has a new tune", AMOUNT, SINCE(2), WHOLE_PATCH),

    ROW("scene", "name", scene.name, text, "", "What the scene is called", SINCE(2)),
    ROW("scene", "bars", scene.bars, integer, "8", "Length of the scene", RANGE(1, 1024, 1), USUALLY(1, 32), SINCE(2)),
    ROW("scene", "ramp", scene.ramps, ramps, "", "The tempo or a level, and where it gets to by the scene's end", SINCE(2)),

    ROW("sound", "instrument", sound_instrument, choice, "piano", "What a [sound NAME] plays, unless it says", ONE_OF(instrument_names), SINCE(2), WHOLE_PATCH),

    GRAMMAR("lsystem", lsystem.grammar),
    ROW("lsystem", "max_length", lsystem.max_length, integer, "1500", "Each word is cut to this many symbols", LOG_RANGE(1, 1000000), USUALLY(8, 8192)),
    ROW("lsystem", "mutation", lsystem.mutation, real, "0", "Chance that a rule changes after a generation", AMOUNT),
    ROW("lsystem", "generations", lsystem.generations, choice, "chain", "Sound every word in turn, or loop the full-grown one", ONE_OF(generations)),
    ROW("lsystem", "angle", lsystem.angle, real, "0", "Turn of + and - in the drawing; 0 picks one to suit the rules", RANGE(0, 360, 1), USUALLY(0, 127), IN("degrees"), SINCE(2)),
    ROW("lsystem", "shrink", lsystem.shrink, real, "0", "What @ scales the step by in the drawing; 0 picks one to suit the angle", RANGE(0, 1, 0.01), SINCE(2)),

    ROW("micro", "shape", micro.shape, choice, "sync", "Shape of a pulse", ONE_OF(pulse_shapes)),
    ROW("micro", "voices", micro.voices, integer, "4", "Most branches that sound at once, the trunk included", RANGE(1, MICRO_VOICES_MAX, 1), USUALLY(1, 32)),
    ROW("micro", "duty", micro.duty, real, "0.5", "Part of the period that a pulsaret fills", RANGE(0.01, 1, 0.05)),
    ROW("micro", "edge", micro.edge, seconds, "0", "Fade at each end of a sync pulse, which takes away its tick", RANGE(0, 1, 0.001), USUALLY(0, 0.0127), IN("s"), SINCE(2)),
    ROW("micro", "sample", micro.sample, text, "", "Sound file for the sample shape, relative to the patch", NAMES_FILE("the patch's sample")),
    LFO("sync", LFO_SYNC, "pulse rate", "55", "220", "0.01", LOG_RANGE(0.1, 10000), USUALLY(10, 1000), IN("Hz")),
    LFO("intrinsic", LFO_INTRINSIC, "frequency in a pulse", "220", "1760", "0.013", LOG_RANGE(1, 20000), USUALLY(55, 7040), IN("Hz")),
    LFO("amp", LFO_AMP, "amplitude", "0.2", "1", "0.02", AMOUNT),
    LFO("position", LFO_POSITION, "place in the sample", "0", "1", "0.005", AMOUNT),

    ROW("piano", "model", piano.model, choice, "grand", "Where the partials come from", ONE_OF(models)),
    ROW("piano", "partials", piano.partials, integer, "25", "Partials in the matrix and string models", RANGE(1, PARTIALS_MAX, 1)),
    ROW("piano", "matrix", piano.matrix, amplitudes, "", "Amplitudes of the partials, in place of the built-in ones", RANGE(0, 1e9, 0)),
    ROW("piano", "envelope", piano.envelope, choice, "decay", "Shape of a note, for all but the grand", ONE_OF(envelopes)),
    ROW("piano", "decay", piano.decay, partials, "2.5", "Rate of the decay envelope per second: one, or one for each partial", RANGE(0, 1000, 0)),
    ROW("piano", "stiffness", piano.stiffness, real, "0", "Inharmonicity B, for all but the grand", RANGE(0, 1, 0.00005), USUALLY(0, 0.0127)),
    ROW("piano", "strike", piano.strike, real, "0.125", "Where the string model is struck, as part of its length", RANGE(0.001, 0.999, 0.005), USUALLY(0.02, 0.5)),
    ROW("piano", "hammer", piano.hammer, real, "0.02", "Half the hammer's width, as part of the string's length", RANGE(0, 0.5, 0.005)),
    ROW("piano", "plucked", piano.plucked, switch, "off", "Plucks the string model", ON_OFF),
    ROW("piano", "live_length", piano.live_length, seconds, "2", "Length that envelopes take for a note played by hand", RANGE(0.05, 60, 0.1), USUALLY(0.1, 8), IN("s")),

    ROW("phaselet", "dimension", phaselet.dimension, real, "1.3945", "Fractal dimension: higher is rougher and brighter", RANGE(1, 2, 0.01)),
    ROW("phaselet", "depth", phaselet.depth, real, "1", "How far the phaselet bends the phase", RANGE(0, 10, 0.05), USUALLY(0, 2.54), IN("rad")),
    ROW("phaselet", "source", phaselet.source, choice, "saw", "The regular wave that is mixed with noise", ONE_OF(waves)),
    ROW("phaselet", "source_mix", phaselet.source_mix, real, "0.2", "From noise (0) to the regular wave (1)", AMOUNT),
    ROW("phaselet", "vibrato", phaselet.vibrato, real, "12", "Depth of the vibrato", RANGE(0, 1200, 1), USUALLY(0, 63.5), IN("cents")),
    ROW("phaselet", "vibrato_rate", phaselet.vibrato_rate, real, "5.5", "Mean rate of the vibrato", RANGE(0.1, 20, 0.1), USUALLY(3, 9), IN("Hz")),
    ROW("phaselet", "jitter", phaselet.jitter, real, "2", "Unsteadiness of the pitch", RANGE(0, 100, 0.5), USUALLY(0, 25.4), IN("cents")),
    ROW("phaselet", "phaselets", phaselet.phaselets, integer, "4", "How many phaselets the tone morphs among", RANGE(1, PHASELETS_MAX, 1)),
    ROW("phaselet", "body", phaselet.body, real, "0.7", "Strength of the body's resonances", AMOUNT),
    ROW("phaselet", "attack", phaselet.attack, seconds, "0.1", "Time that the bow takes to speak", RANGE(0, 30, 0.01), USUALLY(0, 1.27), IN("s")),
    ROW("phaselet", "release", phaselet.release, seconds, "0.25", "Time that a note takes to die", RANGE(0, 30, 0.02), USUALLY(0, 2.54), IN("s")),
    ROW("phaselet", "recorded", phaselet.recorded, samples, "", "One period from a recording, in place of the random phaselets", RANGE(-1000, 1000, 0)),
    ROW("phaselet", "wander", phaselet.wander, real, "0", "How far the dimension wanders while a note sounds", RANGE(0, 1, 0.02), USUALLY(0, 0.5), SINCE(2)),
    ROW("phaselet", "reversion", phaselet.reversion, real, "0", "Makes it an Ornstein-Uhlenbeck phaselet, level up to this harmonic", RANGE(0, 100, 0.5), USUALLY(0, 12.7), SINCE(2)),
    ROW("phaselet", "noise", phaselet.noise, level_or_off, "off", "Level of the bow's noise, against the tone", RANGE(-70, -1, 1), USUALLY(-71, -15), IN("dB"), SINCE(2)),
    ROW("phaselet", "scrape", phaselet.scrape, level_or_off, "off", "Level of the scrape that starts a note, against the tone", RANGE(-70, -1, 1), USUALLY(-71, -6), IN("dB"), SINCE(2)),
    ROW("phaselet", "flutter", phaselet.flutter, real, "0", "How far each harmonic wavers in level", RANGE(0, 8, 0.2), IN("dB"), SINCE(2)),
    ROW("phaselet", "brightness", phaselet.brightness, real, "0", "What each octave of harmonics gains from soft to loud", RANGE(0, 12, 0.5), IN("dB"), SINCE(2)),
    ROW("phaselet", "low_cut", phaselet.low_cut, real_or_off, "0", "Below this the body gives out little; 0 cuts nothing", LOG_RANGE(20, 2000), USUALLY(50, 400), IN("Hz"), SINCE(2)),
    ROW("phaselet", "legato", phaselet.legato, seconds, "0", "Time of the slide between notes that touch; 0 bows each anew", RANGE(0, 2, 0.01), USUALLY(0, 0.254), IN("s"), SINCE(2)),

    ROW("fitted", "blend", fitted.blend, real, "0", "Evens out the notes with those this near", RANGE(0, 24, 1), IN("semitones"), SINCE(2)),
    ROW("fitted", "detail", fitted.detail, real, "0", "How far a key keeps the peaks and dips of the nearest note's partials", AMOUNT, SINCE(2)),
    ROW("fitted", "brightness", fitted.brightness, real, "4", "What each octave gains from soft to loud, unless the notes show it", RANGE(0, 12, 0.5), IN("dB"), SINCE(2)),
    ROW("fitted", "noise", fitted.noise, real, "0", "Raises or lowers the noise of the notes", RANGE(-60, 12, 1), USUALLY(-24, 6), IN("dB"), SINCE(2)),
    ROW("fitted", "attack", fitted.attack, real, "1", "Scales the time that notes take to rise", LOG_RANGE(0.25, 16), SINCE(2)),
    ROW("fitted", "release", fitted.release, seconds, "0.25", "Time that a note takes to die", RANGE(0, 30, 0.02), USUALLY(0, 2.54), IN("s"), SINCE(2)),
    ROW("fitted", "roughness", fitted.roughness, real, "0", "How far a held note morphs among fractal phaselets", AMOUNT, SINCE(2)),
    ROW("fitted", "vibrato", fitted.vibrato, real, "1", "Scales the vibrato of held notes", RANGE(0, 4, 0.1), USUALLY(0, 2), SINCE(2)),
    ROW("fitted", "jitter", fitted.jitter, real, "1.5", "Unsteadiness of a held note's pitch", RANGE(0, 100, 0.5), USUALLY(0, 25.4), IN("cents"), SINCE(2)),
    ROW("fitted", "legato", fitted.legato, seconds, "0.03", "Time of the slide between held notes that touch; 0 starts each anew", RANGE(0, 2, 0.01), USUALLY(0, 0.254), IN("s"), SINCE(2)),
    ROW("fitted", "note", fitted.notes, fitted_notes, "", "A note that analyze has measured: pitch, velocity, held or struck, and lists", SINCE(2)),

    ROW("output", "level", output.level, real, "0", "Loudness of the whole", LEVEL),
    ROW("output", "ceiling", output.ceiling, real, "-1", "No sample is ever louder than this", RANGE(-60, 0, 1), USUALLY(-24, -1), IN("dB")),
    ROW("output", "balance", output.balance, real, "0", "From the left ear (-1) to the right (1)", RANGE(-1, 1, 0.05)),
    ROW("output", "reverb", output.reverb, real, "0", "Amount of reverb", AMOUNT),
    ROW("output", "reverb_time", output.reverb_time, seconds, "2.2", "Time that the reverb takes to fall by 60 dB", RANGE(0.2, 20, 0.1), USUALLY(0.5, 8), IN("s")),
    ROW("output", "noise", output.noise, level_or_off, "off", "Level of a bed of pink noise", RANGE(-90, -1, 1), USUALLY(-91, -24), IN("dB")),
    ROW("output", "notch", output.notch.hz, real_or_off, "0", "Middle of a band to cut out; 0 cuts nothing", LOG_RANGE(50, 20000), USUALLY(1000, 16000), IN("Hz")),
    ROW("output", "notch_width", output.notch.octaves, real, "1", "Width of the notch", RANGE(0.25, 1, 0.05), IN("octaves")),
    ROW("output", "notch_ear", output.notch.ear, choice, "both", "The side that gets the notch", ONE_OF(ear_names)),
    ROW("output", "fade_in", output.fade_in, seconds, "0", "Fade at the start", RANGE(0, 36000, 1), USUALLY(0, 127), IN("s")),
    ROW("output", "fade_out", output.fade_out, seconds, "0", "Fade before a set time is up", RANGE(0, 36000, 1), USUALLY(0, 127), IN("s")),

    ROW("midi", "clock", midi.clock, choice, "off", "Send MIDI clock, or follow the input's", ONE_OF(clock_modes), WHOLE_PATCH),
    ROW("midi", "clock_port", midi.clock_port, text, "", "Output for the clock; empty is every one in use", WHOLE_PATCH),
    ROW("midi", "track", midi.track, played_track, "keys", "The track that a MIDI keyboard plays and records", .choices = track_names, SINCE(2), WHOLE_PATCH),
    ROW("midi", "thru", midi.thru, switch, "off", "Passes the keyboard on to the port and channel of its track", ON_OFF),
    ROW("midi", "key_root", midi.key_root, switch, "off", "A held key sets the root", ON_OFF, WHOLE_PATCH),
    ROW("midi", "key_chord", midi.key_chord, switch, "off", "Held keys set the chord that the generated tracks follow", ON_OFF, SINCE(2), WHOLE_PATCH),
    ROW("midi", "lfo_port", midi.lfo_port, text, "", "Output for the texture's LFOs; empty is the usual one", NO_RANGE),
    ROW("midi", "lfo_channel", midi.lfo_channel, integer, "1", "Channel for the texture's LFOs", RANGE(1, 16, 1)),
    LFO_CONTROLLER("sync", LFO_SYNC),
    LFO_CONTROLLER("intrinsic", LFO_INTRINSIC),
    LFO_CONTROLLER("amp", LFO_AMP),
    ROW("midi", "bind", midi.bindings, bindings, "", "What a controller, note or program does, such as cc 1 74 -> lead.level", WHOLE_PATCH),

    GRAMMAR("snapshot1", snapshots[0]),
    GRAMMAR("snapshot2", snapshots[1]),
    GRAMMAR("snapshot3", snapshots[2]),
    GRAMMAR("snapshot4", snapshots[3]),
    GRAMMAR("snapshot5", snapshots[4]),
    GRAMMAR("snapshot6", snapshots[5]),
    GRAMMAR("snapshot7", snapshots[6]),
    GRAMMAR("snapshot8", snapshots[7]),
    GRAMMAR("snapshot9", snapshots[8]),
};
/* clang-format on */

static void finish(void *patch)
{
    shared_release(((struct patch *)patch)->overlays);
    schema_finish(&patch_schema, patch);
}

static _Atomic(const void *) defaults;

const struct schema patch_schema = {
    "patch", settings, COUNT_OF(settings), sizeof(struct patch), finish, overlay_kinds, &defaults};

_Static_assert(COUNT_OF(settings) <= SETTINGS_MAX, "an overlay has a bit for each setting");
