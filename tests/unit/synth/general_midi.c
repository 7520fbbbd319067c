/* What a song's channel and a tuning do to the sound: level, pan, program and pitch. */
#include <string.h>

#include "base/memory.h"
#include "base/scalar.h"
#include "patch/sound.h"
#include "support/patches.h"
#include "support/signal.h"
#include "support/tap.h"

enum { RATE = 16000 };

#define PLAY(patch, tuning, seconds, ...)                       \
    play(patch, tuning, seconds, (struct event[]){__VA_ARGS__}, \
         sizeof((struct event[]){__VA_ARGS__}) / sizeof(struct event))
#define SINE PATCH_WITH("keys.instrument=sine", "piano.decay=0")

static struct signal last;

/* Takes over the patch. The signal lasts until the next call. */
static struct signal play(struct patch *patch, const struct tuning *tuning, double seconds,
                          const struct event *events, size_t count)
{
    struct synth_settings settings = synth_settings_of(patch, NULL);
    settings.tuning = tuning;
    signal_free(&last);
    last = signal_play_settings(settings, RATE, events, count, seconds);
    shared_release(patch);
    return last;
}

static double db_of(struct signal signal, double from, double to)
{
    return gain_to_db(signal_rms(signal_part(signal, from, to)));
}

static void test_level_and_pan(void)
{
    struct signal moved =
        PLAY(SINE, NULL, 1, signal_note_on(0, 45, 80), signal_control(RATE / 5, CONTROL_LEVEL, -12),
             signal_control(2 * RATE / 5, CONTROL_PAN, 0.5),
             signal_control(3 * RATE / 5, CONTROL_PAN, -1),
             signal_control(4 * RATE / 5, CONTROL_LEVEL, LEVEL_OFF));
    double full = db_of(moved, 0.1, 0.2);
    is_near(db_of(moved, 0.3, 0.4) - full, -12, 0.05, "a part's level reaches a sounding note");
    is_near(db_of(moved, 0.5, 0.6) - full, -12 + gain_to_db(M_SQRT2 * cos(3 * TAU / 16)), 0.05,
            "its pan is the cosine on the left");
    is_near(db_of(signal_right(moved), 0.5, 0.6) - full,
            -12 + gain_to_db(M_SQRT2 * sin(3 * TAU / 16)), 0.05, "and the sine on the right");
    is_between(db_of(signal_right(moved), 0.7, 0.8), -200, -120,
               "hard left leaves the right empty");
    is_between(db_of(moved, 0.9, 1), -200, -120, "a volume of 0 is silence");
    is_between(signal_click(signal_part(moved, 0.1, 1)), 0, 0.001, "none of that clicks");

    struct signal faded =
        PLAY(PATCH_WITH("keys.instrument=phaselet", "phaselet.release=5"), NULL, 0.4,
             signal_control(0, CONTROL_LEVEL, LEVEL_OFF), signal_note_on(0, 57, 80),
             {.frame = RATE / 5, .kind = EVENT_STOP, .at_end = true});
    is_near(signal_peak(faded), 0, 0, "a song that has faded out stays silent as it stops");

    struct signal cut =
        PLAY(SINE, NULL, 0.4, signal_control(0, CONTROL_PEDAL, 1), signal_note_on(0, 45, 80),
             signal_control(RATE / 5, CONTROL_SOUND_OFF, 1));
    ok(db_of(cut, 0.1, 0.2) > -30 && db_of(cut, 0.21, 0.4) < -120,
       "All Sound Off ends a note at once, under the pedal too");
}

static void sounds_like(const char *setting, int program, int pitch, const char *instrument)
{
    struct patch *named = PATCH_WITH(instrument);
    struct signal wanted = signal_play_note(named, RATE, pitch, 80, 1, 0.1);
    struct signal got =
        PLAY(PATCH_WITH("keys.instrument=gm", setting), NULL, 0.1,
             signal_control(0, CONTROL_PROGRAM, program + 1), signal_note_on(0, pitch, 80));
    ok(memcmp(got.left, wanted.left, got.count * sizeof *got.left) == 0,
       "gm with %s, program %d, key %d: %s", setting, program, pitch, instrument);
    signal_free(&wanted);
    shared_release(named);
}

static void test_programs(void)
{
    sounds_like("keys.program=off", -1, 60, "keys.instrument=piano");
    sounds_like("keys.program=off", 12, 60, "keys.instrument=marimba");
    sounds_like("keys.program=off", 48, 72, "keys.instrument=violin");
    sounds_like("keys.program=off", 48, 40, "keys.instrument=cello");
    sounds_like("keys.program=off", 73, 72, "keys.instrument=flute");
    sounds_like("keys.program=off", 127, 60, "keys.instrument=none");
    sounds_like("keys.program=56", 73, 72, "keys.instrument=trumpet");
}

static void test_tuning(void)
{
    struct tuning *tuning = shared_new(sizeof *tuning, NULL);
    *tuning = (struct tuning){.pitches = {[36] = 40.4, [60] = 57.31, [61] = 83.55, [62] = NAN},
                              .has_scale = true};
    for (enum instrument instrument = 0; instrument <= INSTRUMENT_XYLOPHONE; instrument++)
        for (int key = 60;
             key < 62 && instrument != INSTRUMENT_NONE && instrument != INSTRUMENT_KIT; key++) {
            struct patch *patch =
                PATCH_WITH("phaselet.vibrato=0", "phaselet.jitter=0", "micro.shape=sine");
            patch->tracks[TRACK_KEYS].instrument = instrument;
            bool wavers = instrument >= INSTRUMENT_VIOLIN && instrument <= INSTRUMENT_TRUMPET;
            double hz = pitch_to_hz(tuning->pitches[key]);
            struct signal note = PLAY(patch, tuning, wavers ? 8 : 1, signal_note_on(0, key, 80));
            is_near(100 * hz_to_pitch(wavers ? signal_mean_frequency(signal_part(note, 0.5, 8), hz)
                                             : signal_frequency(note, hz / 1.1, hz * 1.1)),
                    100 * tuning->pitches[key], 1, "%s sounds %g Hz to a cent",
                    instrument_names[instrument], hz);
        }
    is_near(signal_peak(PLAY(SINE, tuning, 0.1, signal_note_on(0, 62, 80))), 0, 0,
            "a key that is left out is silent");
    double plain =
        signal_rms(PLAY(PATCH_WITH("keys.instrument=kit"), NULL, 0.1, signal_note_on(0, 36, 80)));
    is_near(
        signal_rms(PLAY(PATCH_WITH("keys.instrument=kit"), tuning, 0.1, signal_note_on(0, 36, 80))),
        plain, 0, "drums keep their keys");
    shared_release(tuning);
}

int main(void)
{
    test_level_and_pan();
    test_programs();
    test_tuning();
    signal_free(&last);
    return tap_done();
}
