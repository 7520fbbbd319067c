/* The audio device: staying in time with MIDI, freezing, and running at another rate. */
#include "player/audio/timebase.h"
#include "support/studio.h"
#include "support/tap.h"

/* One short note every two seconds, with silence between. */
#define BEEPS                                                                              \
    KEYS_ALONE, "keys.instrument=sine", "keys.note=0 0.1 81 100", "keys.note=64 1 60 100", \
        "patch.tempo=60"

static double last_onset, last_sound;

static void listen(const float *samples, size_t frames, double time)
{
    for (size_t i = 0; i < frames; i++) {
        double heard = time + (double)i / studio.device.rate;
        if (fabsf(samples[2 * i]) < 1e-4)
            continue;
        if (heard > last_sound + 0.5)
            last_onset = heard;
        last_sound = heard;
    }
}

static void start_beeping(int rate)
{
    studio_add_device(rate, 128);
    studio.device.listen = listen;
    last_onset = last_sound = 0;
    studio_open(PIECE_WITH(BEEPS));
    REQUEST(REQUEST_LOOP, .start = 0, .end = 2 * TICKS_PER_BEAT);
    REQUEST(REQUEST_PLAY);
    studio_run(1);
}

static double midi_after_sound(void)
{
    size_t count = gear_count(studio.synth, MIDI_NOTE_ON);
    return count ? gear_nth(studio.synth, MIDI_NOTE_ON, count - 1)->time - last_onset : INFINITY;
}

static void test_drift(double speed)
{
    studio_reset();
    start_beeping(8000);
    studio.device.speed = speed;
    studio.device.jitter = 0.002;
    studio_run(120);
    is_near(midi_after_sound(), 0, 0.0015, "MIDI stays with a card that runs at %g", speed);
    studio_close();
}

static void test_hours(void)
{
    struct timebase timebase;
    struct random random = random_start(1, "hours");
    double worst = 0, roughest = 0;
    timebase_start(&timebase, 48000, 0, 0);
    for (int64_t frame = 0; frame < INT64_C(8) * 3600 * 48000; frame += 512) {
        double truth = (double)frame / 48007, before = timebase_time(&timebase, 0);
        double late = random_below(&random, 500) ? 0.002 * random_unit(&random) : 0.05;
        timebase_observe(&timebase, frame, truth + late, true);
        worst = fmax(worst, fabs(timebase_time(&timebase, frame) - truth));
        roughest = fmax(roughest, fabs(timebase_time(&timebase, 0) - before));
    }
    is_between(worst, 0, 0.001, "through 8 hours and 4 s of drift, frames are timed within 1 ms");
    is_between(roughest, 0, 0.0001, "and no late report jolts the clock");
}

static void test_offset(const char *setting, double seconds)
{
    studio_reset();
    studio_configure(setting);
    start_beeping(8000);
    is_near(midi_after_sound(), seconds, 0.001, "%s moves even the first note", setting);
    studio_close();
}

static void test_freezing(void)
{
    studio_reset();
    start_beeping(8000);
    studio.device.frozen = true;
    studio_run(6);
    is_near(gear_nth(studio.synth, MIDI_NOTE_ON, 3)->time -
                gear_nth(studio.synth, MIDI_NOTE_ON, 0)->time,
            6, 0.001, "MIDI keeps its time when the card freezes");
    studio.device.frozen = false;
    studio_run(2);
    is_near(midi_after_sound(), 0, 0.001, "and is with the sound again when it thaws");
    studio.device.frozen = true;
    studio_run(0.1);
    studio.device.frozen = false;
    studio_run(1.9);
    is_near(midi_after_sound(), 0, 0.001, "also after a drop-out");
    studio_close();
}

static unsigned long count_after_underrun(void)
{
    float samples[2];
    audio_driver_fill(studio.links.driver, samples, 1, 0.02, true);
    studio_run(0.3);
    return studio.status.player.underruns;
}

static void test_dropouts(void)
{
    studio_reset();
    studio_add_device(8000, 128);
    studio_open(PIECE_WITH("lead.instrument=sine"));
    is_int(count_after_underrun(), 0, "an underrun in silence is no drop-out");
    REQUEST(REQUEST_PLAY);
    studio_run(1);
    is_int(count_after_underrun(), 1, "one in the music is");
    studio.device.frozen = true;
    studio_run(0.6);
    is_int(count_after_underrun(), 2, "even one so long that the timer has taken over");
    studio_close();
}

static void test_other_rate(void)
{
    studio_reset();
    start_beeping(11025);
    is_int(studio.status.rate, 11025, "the engine takes the card's rate");
    REQUEST(REQUEST_TIMER, .seconds = 4);
    studio_add_device(16000, 64);
    studio_run(2);
    is_int(studio.status.rate, 16000, "and that of another card while playing");
    is_near(midi_after_sound(), 0, 0.001, "where the loop goes on, in step with MIDI");
    is_near(studio.status.player.timer, 2.15, 0.1, "and the timer too");
    studio_run(2.5);
    ok(!studio.status.player.playing && studio.notifications.count == 1 &&
           studio.notifications.at[0].kind == NOTIFY_ENDED,
       "until it runs out");
    studio_close();
}

int main(void)
{
    test_drift(1.0003);
    test_drift(0.9997);
    test_hours();
    test_offset("midi.offset=35", 0.035);
    test_offset("midi.offset=-120", -0.12);
    test_freezing();
    test_dropouts();
    test_other_rate();
    return tap_done();
}
