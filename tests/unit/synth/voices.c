/* Notes through the synth: timing, wheels, stealing, the mixer and the meters. */
#include "synth/voices.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/scalar.h"
#include "support/patches.h"
#include "support/signal.h"
#include "support/tap.h"
#include "synth/crowd.h"
#include "synth/instruments/instrument_set.h"
#include "synth/preview.h"

enum { RATE = 48000, A2 = 45, A3 = 57, A4 = 69 };

#define STEADY_SINE "keys.instrument=sine", "piano.decay=0"
#define NOTE_PEAK 0.126 /* -18 dB, at velocity 80 */
#define NO_CLICK 2e-5

/* Releases the patch. */
#define PLAY(patch, seconds, ...) \
    play(patch, (struct event[]){__VA_ARGS__}, COUNT_OF(((struct event[]){__VA_ARGS__})), seconds)

static struct signal play(struct patch *patch, const struct event *events, size_t count,
                          double seconds)
{
    struct signal signal = signal_play(patch, NULL, RATE, events, count, seconds);
    shared_release(patch);
    return signal;
}

static struct event in_part(struct event event, int part)
{
    event.part = part;
    return event;
}

static double note_level(struct signal signal, int pitch, double from, double to)
{
    return signal_amplitude(signal_part(signal, from, to), pitch_to_hz(pitch)) / NOTE_PEAK;
}

static void test_exact_start(const char *setting)
{
    static const size_t starts[] = {1, 31, 63, 64, 1001};
    struct signal first = PLAY(PATCH_WITH(setting), 0.05, signal_note_on(0, A4, 80));
    is_int((long long)signal_onset(first, 0), 1, "%s: a note rises from its first sample", setting);
    double worst = 0;
    for (size_t i = 0; i < COUNT_OF(starts); i++) {
        size_t start = starts[i];
        struct signal later = PLAY(PATCH_WITH(setting), 0.05, signal_note_on(start, A4, 80));
        for (size_t t = 0; t < later.count; t++)
            worst = fmax(worst, fabsf(later.left[t] - (t < start ? 0 : first.left[t - start])));
        signal_free(&later);
    }
    is_near(worst, 0, 0, "and is the same wherever in a block it starts");
    signal_free(&first);
}

static void test_wheels(void)
{
    struct signal bent =
        PLAY(PATCH_WITH(STEADY_SINE), 0.6, signal_note_on(0, A2, 80),
             in_part(signal_note_on(0, A4, 80), 1), signal_control(4800, CONTROL_BEND, 2));
    struct signal after = signal_part(bent, 0.2, 0.6);
    is_near(hz_to_pitch(signal_frequency(after, 50, 200)), A2 + 2, 0.005, "a bend moves its part");
    is_near(hz_to_pitch(signal_frequency(after, 300, 600)), A4, 0.005, "and no other");
    is_between(signal_click(bent), 0, 2 * NO_CLICK, "with no click");
    signal_free(&bent);

    struct signal shaken = PLAY(PATCH_WITH(STEADY_SINE), 0.2, signal_note_on(0, 93, 80),
                                signal_control(0, CONTROL_MODULATION, 1));
    double top = hz_to_pitch(signal_frequency(signal_part(shaken, 0.035, 0.055), 1500, 2000));
    double bottom = hz_to_pitch(signal_frequency(signal_part(shaken, 0.126, 0.146), 1500, 2000));
    is_near(top - bottom, 1, 0.05, "full modulation is a vibrato a semitone wide");
    signal_free(&shaken);
}

static void test_sostenuto(void)
{
    struct signal signal =
        PLAY(PATCH_WITH(STEADY_SINE), 0.9, signal_note_on(0, A2, 80),
             signal_control(100, CONTROL_SOSTENUTO, 0.8), signal_note_on(200, A3, 80),
             signal_control(300, CONTROL_SOSTENUTO, 1), signal_note_off(400, A2),
             signal_note_off(400, A3), signal_control(14400, CONTROL_PEDAL, 1),
             signal_control(14500, CONTROL_PEDAL, 0), signal_control(28800, CONTROL_SOSTENUTO, 0));
    is_near(note_level(signal, A2, 0.1, 0.3), 1, 0.01, "sostenuto holds a key that was down");
    is_near(note_level(signal, A3, 0.1, 0.3), 0, 0.001, "but no later one");
    is_near(note_level(signal, A2, 0.4, 0.6), 1, 0.01, "whatever the other pedal does");
    is_near(signal_peak(signal_part(signal, 0.7, 0.9)), 0, 0, "until it is lifted");
    signal_free(&signal);
}

static void test_stop_and_panic(void)
{
    struct signal signal =
        PLAY(PATCH_WITH(STEADY_SINE), 0.7, signal_control(0, CONTROL_PEDAL, 1),
             signal_note_on(0, A2, 80), signal_note_on(0, A3, 80),
             in_part(signal_note_on(0, A4, 80), PART_LIVE), signal_note_off(100, A2),
             {.frame = 9600, .kind = EVENT_STOP}, {.frame = 24000, .kind = EVENT_PANIC});
    is_near(note_level(signal, A2, 0.1, 0.2), 1, 0.01, "the pedal holds a note");
    is_near(note_level(signal, A2, 0.3, 0.5) + note_level(signal, A3, 0.3, 0.5), 0, 0.001,
            "a stop ends held and pedalled notes");
    is_near(note_level(signal, A4, 0.3, 0.5), 1, 0.01, "but not the player's own");
    is_near(signal_peak(signal_part(signal, 0.51, 0.7)), 0, 0, "a panic ends those too, in 10 ms");
    is_between(signal_click(signal), 0, 1e-4, "and neither clicks");
    signal_free(&signal);

    signal = PLAY(PATCH_WITH("keys.instrument=none"), 0.1, signal_note_on(0, A4, 80));
    is_near(signal_peak(signal), 0, 0, "a track with no instrument is silent");
    signal_free(&signal);
}

/* 254 voices of low, faint notes fill the synth beside a loud one and the faintest of all. */
static void test_stealing(void)
{
    enum { FAINTEST = 62, LOUD = 66, NEWCOMER = 70 };
    struct event events[VOICES_MAX + 1];
    for (int i = 0; i < VOICES_MAX; i++)
        events[i] = in_part(signal_note_on(i, 20 + i % 16, 11), i / 16);
    events[100] = signal_note_on(100, FAINTEST, 10);
    events[0] = signal_note_on(0, LOUD, 40);
    events[VOICES_MAX] = signal_note_on(14417, NEWCOMER, 10);
    struct signal signal = play(PATCH_WITH(STEADY_SINE), events, COUNT_OF(events), 0.6);
    is_near(note_level(signal, FAINTEST, 0.05, 0.3) * 64, 1, 0.02, "256 voices sound at once");
    is_near(note_level(signal, FAINTEST, 0.32, 0.6) * 64, 0, 0.02, "one more takes the quietest");
    is_near(note_level(signal, NEWCOMER, 0.32, 0.6) * 64, 1, 0.02, "and sounds");
    is_near(note_level(signal, LOUD, 0.32, 0.6) * 4, 1, 0.02, "while the oldest goes on");
    is_between(signal_click(signal_part(signal, 0.2, 0.4)), 0, 3e-6, "with no click");
    signal_free(&signal);
}

/* Every third voice is faint, and as many louder notes come within one block. */
static void test_stealing_many(void)
{
    enum { FAINT = 62, KEPT = 66, NEWCOMER = 70, STOLEN = VOICES_MAX / 3 };
    struct event events[VOICES_MAX + STOLEN];
    for (int i = 0; i < VOICES_MAX; i++)
        events[i] = in_part(signal_note_on(0, 20 + i % 16, i % 3 == 1 ? 5 : 11), i / 16);
    events[1] = signal_note_on(0, FAINT, 10);
    events[0] = signal_note_on(0, KEPT, 11);
    for (int i = 0; i < STOLEN; i++)
        events[VOICES_MAX + i] =
            in_part(signal_note_on(14400, i ? 90 + i % 16 : NEWCOMER, 12), i / 16);
    struct signal signal = play(PATCH_WITH(STEADY_SINE), events, COUNT_OF(events), 0.6);
    is_near(note_level(signal, FAINT, 0.32, 0.6) * 64, 0, 0.05, "a burst takes all the quietest");
    is_near(note_level(signal, KEPT, 0.32, 0.6) * 6400 / 121, 1, 0.05, "and no other");
    is_near(note_level(signal, NEWCOMER, 0.32, 0.6) * 6400 / 144, 1, 0.05, "nor one of its own");
    signal_free(&signal);
}

/* The 17th steal of a block is the first whose note waits, here for two blocks. */
static void test_hurried_note(int steals, int wait)
{
    enum { AT = 9600, NEWCOMER = 70 };
    struct event events[2 * VOICES_MAX];
    for (int i = 0; i < VOICES_MAX; i++)
        events[i] = in_part(signal_note_on(0, 20 + i % 16, 1), i / 16);
    for (int i = 0; i < steals; i++)
        events[VOICES_MAX + i] = in_part(signal_note_on(AT, 40 + i, 2), 1);
    events[VOICES_MAX + steals - 1] = signal_note_on(AT, NEWCOMER, 80);
    struct signal signal = play(PATCH_WITH(STEADY_SINE), events, VOICES_MAX + (size_t)steals, 0.3);
    is_between((double)signal_onset(signal, NOTE_PEAK * 0.8) - AT - wait, 64, 96 + RATE / 466 / 2,
               "the note of steal %d begins %d frames late", steals, wait);
    signal_free(&signal);
}

/* The level of a partial of an A2 on the left, which `others` notes join on the right. */
static double high_partial(const char *instrument, int others, int velocity, int partial)
{
    struct event events[VOICES_MAX] = {signal_note_on(0, A2, 40)};
    for (int i = 0; i < others; i++) {
        events[1 + i] = in_part(signal_note_on(4800, 20 + i % 16, velocity), i / 16);
        events[1 + i].track = TRACK_LEAD;
    }
    struct signal signal =
        play(PATCH_WITH(instrument, "piano.model=string", "piano.partials=40", "piano.decay=0",
                        "piano.stiffness=0", "phaselet.vibrato=0", "phaselet.jitter=0",
                        "lead.instrument=sine", "keys.pan=-1", "lead.pan=1", "output.level=-40"),
             events, 1 + (size_t)others, 0.4);
    double level = signal_amplitude(signal_part(signal, 0.2, 0.4), partial * pitch_to_hz(A2));
    signal_free(&signal);
    return level;
}

static double part_kept(const char *instrument, int others, int velocity, int partial)
{
    return high_partial(instrument, others, velocity, partial) /
           high_partial(instrument, 0, velocity, partial);
}

static void test_crowd(const char *instrument)
{
    is_near(part_kept(instrument, CROWD_FROM - 1, 80, 37), 1, 0, "%s: 64 voices lose nothing",
            instrument);
    is_near(part_kept(instrument, VOICES_MAX - 1, 80, CROWD_PARTIALS + 1), 0, 0.01,
            "a quiet one of 256 loses its high partials");
    is_near(part_kept(instrument, VOICES_MAX - 1, 80, CROWD_PARTIALS - 1), 1, 0.05,
            "and keeps the rest");
    is_near(part_kept(instrument, VOICES_MAX - 1, 5, 37), 1, 0, "but a loud one keeps all");
}

/* A voice clears only what it uses. Bytes of all ones are NaN, which would spread. The bend and the
 * slur bring in more harmonics. */
static void test_used_state(const char *setting)
{
    struct patch *patch = PATCH_WITH(setting, "phaselet.legato=0.05");
    int index = instrument_kind_index(patch, patch->tracks[TRACK_KEYS].instrument), differing = 0;
    const struct instrument_kind *kind = instrument_kinds[index];
    const struct instrument_set *set =
        instrument_set_new((struct sound_settings){patch, NULL}, RATE, NULL, 1U << index);
    char *states = memory_new_aligned(2, VOICE_STATE_MAX);
    memset(states, 0xFF, VOICE_STATE_MAX);
    for (int block = 0; block < 60; block++) {
        struct mid_side out[2] = {0};
        for (size_t i = 0; i < 2; i++) {
            void *state = states + i * VOICE_STATE_MAX;
            struct note_onset onset = {.pitch = block == 20 ? A2 : A4, .velocity = 80};
            struct voice_controls controls = {.bend = block < 10 ? 1.01 : 0.5};
            if (block == 0)
                kind->start(state, set->designs[index], &onset);
            else if (block % 20 == 0 && kind->slur)
                kind->slur(state, set->designs[index], &onset);
            kind->render(state, set->designs[index], &controls, &out[i]);
        }
        for (int i = 0; i < SYNTH_BLOCK; i++)
            differing += out[0].mid[i] != out[1].mid[i] || out[0].side[i] != out[1].side[i];
    }
    is_near(differing, 0, 0, "%s sounds the same whatever its voice held before", setting);
    free(states);
    shared_release(set);
    shared_release(patch);
}

static void test_gains(const char *setting, double left, double right)
{
    struct signal signal = PLAY(PATCH_WITH(STEADY_SINE, setting), 0.1, signal_note_on(0, A4, 80));
    is_near(signal_peak(signal) / NOTE_PEAK, left, 0.001, "%s on the left", setting);
    is_near(signal_peak(signal_right(signal)) / NOTE_PEAK, right, 0.001, "and on the right");
    signal_free(&signal);
}

static const struct synth_design *design_of(struct patch *patch,
                                            const struct synth_design *previous)
{
    const struct synth_design *design =
        synth_design_new(synth_settings_of(patch, NULL), RATE, previous);
    shared_release(patch);
    return design;
}

static void render_into(struct synth *synth, struct signal part)
{
    for (size_t frame = 0; frame < part.count; frame += SYNTH_BLOCK) {
        float block[2 * SYNTH_BLOCK];
        synth_render(synth, block);
        for (size_t i = 0; i < SYNTH_BLOCK; i++)
            part.left[frame + i] = block[2 * i];
    }
}

/* The old design is freed at once, so a sanitizer would see any later use of it. */
static void test_edit(const char *setting, double gain)
{
    const struct synth_design *before = design_of(PATCH_WITH(STEADY_SINE), NULL);
    const struct synth_design *after = design_of(PATCH_WITH(STEADY_SINE, setting), before);
    struct synth *synth = synth_new(before);
    struct signal signal = signal_new(RATE, RATE * 2 / 5);
    struct event on = signal_note_on(0, A2, 80);
    synth_send(synth, &on);
    render_into(synth, signal_part(signal, 0, 0.1));
    synth_set_design(synth, after);
    shared_release(before);
    render_into(synth, signal_part(signal, 0.1, 0.4));
    is_near(note_level(signal, A2, 0.15, 0.4), gain, 0.002, "a note goes on through %s", setting);
    is_between(signal_click(signal), 0, 5 * NO_CLICK, "with no click");
    signal_free(&signal);
    synth_free(synth);
    shared_release(after);
}

static void test_meter(void)
{
    const struct synth_design *design = design_of(PATCH_WITH(STEADY_SINE, "keys.pan=1"), NULL);
    struct synth *synth = synth_new(design);
    synth_warm_up(synth);
    ok(synth_is_silent(synth), "a new synth is silent");
    struct signal signal = signal_new(RATE, RATE / 10);
    struct event on = signal_note_on(-500, A4, 80), off = signal_note_off(0, A4);
    synth_send(synth, &on);
    ok(!synth_is_silent(synth), "until it has a note, even a late one");
    render_into(synth, signal);
    is_int(synth_frame(synth), RATE / 10, "it counts its frames");
    struct synth_meter meter = synth_take_meter(synth);
    ok(meter.voices == 1 && meter.reduction == 1 && meter.peak[0] == 0 &&
           meter.tracks[TRACK_LEAD] == 0,
       "the meter counts one voice, and nothing on the left");
    is_near(meter.peak[1], NOTE_PEAK * M_SQRT2, 0.001, "it has the peak on the right");
    is_near(meter.tracks[TRACK_KEYS], NOTE_PEAK * M_SQRT2, 0.001, "and that of the track");
    synth_send(synth, &off);
    render_into(synth, signal);
    ok(synth_is_silent(synth), "the synth is silent again after the note");
    synth_take_meter(synth);
    meter = synth_take_meter(synth);
    ok(meter.voices == 0 && meter.peak[1] == 0, "and taking the meter clears it");
    signal_free(&signal);
    synth_free(synth);
    shared_release(design);
}

static void test_preview(void)
{
    struct patch *patch =
        PATCH_WITH("piano.model=matrix", "piano.matrix=1 4 2", "piano.partials=3");
    struct instrument_preview preview;
    instrument_preview_make(&preview, patch, NULL, INSTRUMENT_PIANO, A4);
    ok(preview.partial_count == 3 && preview.partials[0] == 0.25F && preview.partials[1] == 1,
       "a preview shows the partials");
    is_near(preview.envelope[50], exp(-2.5 * 50 * preview.seconds / PREVIEW_POINTS), 0.002,
            "and the envelope");
    is_near(preview.envelope[PREVIEW_POINTS - 1], 0, 0, "with its release");
    instrument_preview_make(&preview, patch, NULL, INSTRUMENT_NONE, A4);
    ok(preview.partial_count == 0 && preview.envelope[0] == 0, "and nothing for no instrument");
    shared_release(patch);
}

static void test_two_pianos(void)
{
    struct patch *first =
        PATCH_WITH("piano.model=matrix", "piano.matrix=1", "keys.pan=-1", "lead.pan=1");
    struct patch *second = PATCH_WITH("piano.model=matrix", "piano.matrix=0 1");
    struct synth_settings settings = synth_settings_of(first, NULL);
    settings.whole.tracks[TRACK_LEAD].patch = second;
    struct event events[] = {signal_note_on(0, A4, 80), signal_note_on(0, A4, 80)};
    events[1].track = TRACK_LEAD;
    struct signal keys = signal_play_settings(settings, RATE, events, COUNT_OF(events), 0.5);
    struct signal lead = signal_right(keys);
    ok(signal_amplitude(keys, 440) > 1000 * signal_amplitude(keys, 880) &&
           signal_amplitude(lead, 880) > 1000 * signal_amplitude(lead, 440),
       "two tracks play two pianos at once, each with its own partials");
    signal_free(&keys);
    shared_release(first);
    shared_release(second);
}

int main(void)
{
    test_two_pianos();
    test_exact_start("piano.model=grand");
    test_exact_start("piano.model=matrix");
    test_wheels();
    test_sostenuto();
    test_stop_and_panic();
    test_stealing();
    test_stealing_many();
    test_hurried_note(16, 0);
    test_hurried_note(17, 2 * SYNTH_BLOCK);
    test_crowd("keys.instrument=piano");
    test_crowd("keys.instrument=phaselet");
    static const char *const kinds[] = {"piano.model=grand",        "piano.model=matrix",
                                        "keys.instrument=phaselet", "keys.instrument=kit",
                                        "keys.instrument=cello",    "keys.instrument=harp"};
    for (size_t i = 0; i < COUNT_OF(kinds); i++)
        test_used_state(kinds[i]);
    test_gains("keys.level=-6", 0.5012, 0.5012);
    test_gains("keys.pan=-1", M_SQRT2, 0);
    test_gains("keys.pan=0.5", M_SQRT2 * cos(3 * M_PI / 8), M_SQRT2 * sin(3 * M_PI / 8));
    test_gains("keys.mute=on", 0, 0);
    test_gains("lead.mute=on", 1, 1);
    test_edit("keys.level=6", 1.9953);
    test_edit("keys.pan=1", 0);
    test_edit("keys.tone=-3",
              hypot(db_to_gain(1.5), 110.0 / 700) / hypot(1, db_to_gain(1.5) * 110 / 700));
    test_edit("keys.mute=on", 0);
    test_edit("keys.instrument=micro", 1);
    test_meter();
    test_preview();
    return tap_done();
}
