/* The keyboard: sound, held keys, thru, recording and what the front is told. */
#include "support/studio.h"
#include "support/tap.h"

static midi_message key(int pitch, int velocity)
{
    return midi_make(MIDI_NOTE_ON, 0, pitch, velocity);
}

static midi_message controller(int number, int value)
{
    return midi_make(MIDI_CONTROLLER, 0, number, value);
}

static void play_then_run(midi_message message, double seconds)
{
    studio_play(message);
    studio_run(seconds);
}

static bool is_held(int pitch)
{
    return studio.status.player.held[pitch] == 1 << TRACK_KEYS;
}

static double first_sound, loudest;

static void listen(const float *samples, size_t frames, double time)
{
    for (size_t i = 0; i < frames; i++) {
        if (samples[2 * i] != 0 && first_sound == 0)
            first_sound = time + (double)i / studio.device.rate;
        loudest = fmax(loudest, fabsf(samples[2 * i]));
    }
}

static double loudest_in(double seconds)
{
    loudest = 0;
    studio_run(seconds);
    return loudest;
}

static void open_with_device(const struct piece *piece)
{
    studio_reset();
    studio_configure("audio.rate=48000");
    studio_add_device(48000, 128);
    studio.device.listen = listen;
    studio_open(piece);
}

static void test_sound(void)
{
    open_with_device(PIECE_WITH("keys.instrument=sine"));
    double slowest = 0;
    for (int i = 0; i < 12; i++) {
        double pressed = studio_now();
        first_sound = 0;
        play_then_run(key(69, 100), 0.05);
        slowest = fmax(slowest, first_sound ? first_sound - studio.device.latency - pressed : 1);
        play_then_run(key(69, 0), 2.0003);
    }
    is_between(slowest, 0, 128.0 / 48000 + 0.002, "a key sounds within one buffer and 2 ms");

    studio_play(key(69, 30));
    double soft = loudest_in(0.1);
    studio_play(key(69, 120));
    ok(loudest_in(0.1) > 2 * soft, "velocity sets the loudness");
    studio_play(controller(CC_PEDAL, 127));
    play_then_run(key(69, 0), 0.6);
    double held = loudest_in(0.05);
    play_then_run(controller(CC_PEDAL, 0), 0.6);
    ok(held > 1e-3 && loudest_in(0.05) < held / 100, "the pedal holds a note until it is lifted");
    is_int(studio.synth->heard_count, 0, "without thru nothing goes out");
    studio_close();
}

static void test_notes(void)
{
    studio_reset();
    studio_open(PIECE_WITH("midi.thru=on"));
    int before = studio.state_changes;
    play_then_run(key(60, 77), 0.01);
    ok(is_held(60) && studio.state_changes > before, "a key shows as held, and the front is woken");
    is_int(studio.synth->heard[0].message, midi_make(MIDI_NOTE_ON, 3, 60, 77),
           "thru uses the port and channel of the keys track");
    play_then_run(key(60, 0), 0.01);
    ok(!is_held(60) && gear_audit(studio.synth).offs == 1, "a note-on of velocity 0 releases");

    for (int pitch = 40; pitch < 80; pitch++) {
        studio_play(MIDI_CLOCK);
        studio_play(key(pitch, 90));
        studio_play(MIDI_CLOCK);
        play_then_run(midi_make(MIDI_NOTE_OFF, 0, pitch, 64), 0.003);
    }
    studio_run(0.01);
    struct audit audit = gear_audit(studio.synth);
    ok(audit.ons == 41 && audit.offs == 41, "clock bytes between notes lose none");

    studio_play(midi_make_wide(MIDI_BEND, 0, 12345));
    studio_play(controller(CC_MODULATION, 99));
    play_then_run(controller(74, 5), 0.01);
    ok(gear_find(studio.synth, midi_make_wide(MIDI_BEND, 3, 12345), 0) > 0 &&
           gear_find(studio.synth, midi_make(MIDI_CONTROLLER, 3, CC_MODULATION, 99), 0) > 0 &&
           gear_find(studio.synth, midi_make(MIDI_CONTROLLER, 3, 74, 5), 0) > 0,
       "bend, modulation and other controllers pass unchanged");

    play_then_run(key(50, 90), 0.01);
    gear_plug(studio.keyboard, false);
    studio_run(1);
    audit = gear_audit(studio.synth);
    ok(!is_held(50) && !audit.keys_down && !audit.controls_moved, "a lost keyboard lets go");
    has_text(buffer_text(&studio.notices), "MIDI input 'Stage Keys' is gone", "with a notice");
    gear_plug(studio.keyboard, true);
    studio_run(1.5);
    play_then_run(key(51, 90), 0.01);
    ok(is_held(51), "and plays again when it is back");
    for (int i = 0; i < 300; i++)
        studio_play(key(51, 0));
    studio_run(0.01);
    ok(!is_held(51), "a note-off that is lost in an overflow hangs nothing");
    studio_close();
}

static void test_feedback(void)
{
    studio_reset();
    studio_configure("midi.out=keys");
    studio.keyboard->echoes = true;
    studio_open(PIECE_WITH("midi.thru=on", "patch.tempo=240", "counter.mute=on", "chords.mute=on",
                           "lead.durations=1/4"));
    const midi_message burst[] = {key(60, 90),
                                  key(60, 0),
                                  controller(CC_PEDAL, 127),
                                  controller(CC_PEDAL, 0),
                                  controller(CC_SOSTENUTO, 127),
                                  controller(CC_SOSTENUTO, 0),
                                  controller(74, 0),
                                  midi_make(MIDI_PROGRAM, 0, 7, 0)};
    for (size_t i = 0; i < sizeof burst / sizeof *burst; i++)
        studio_play(burst[i]);
    studio_run(2);
    is_int(studio.keyboard->heard_count, 8, "on a port that echoes, each message passes once");
    REQUEST(REQUEST_PLAY);
    studio_run(1.95);
    is_int(gear_audit(studio.keyboard).ons, 1 + 8, "and the tracks' notes do not come round again");
    studio_close();
}

static void test_typing(void)
{
    studio_reset();
    studio_open(PIECE_WITH("lead.channel=7"));
    for (int repeat = 0; repeat < 30; repeat++) {
        studio_type(TRACK_LEAD, 64, 0.25);
        studio_run(0.04);
    }
    studio_run(1);
    const struct heard *on = gear_nth(studio.synth, MIDI_NOTE_ON, 0);
    is_int(studio.synth->heard_count, 2, "a key's auto-repeat gives one note");
    is_int(midi_channel(on->message), 6, "on the channel of its track");
    is_near(on[1].time - on->time, 29 * 0.04 + 0.25, 0.004, "which ends by itself");
    int steps = studio.steps, changes = studio.state_changes;
    studio_run(10);
    ok(studio.steps - steps <= 41 && studio.state_changes == changes && !studio.status.player.busy,
       "idle, it wakes four times a second and sends no notification");
    studio_close();
}

static void test_messages(void)
{
    studio_reset();
    studio_open(PIECE_WITH("midi.thru=on", "midi.bind=note 1 36 -> toggle",
                           "midi.bind=cc * 1 -> lead.level"));
    studio_play(key(36, 100));
    studio_play(controller(1, 80));
    studio_play(midi_make(MIDI_NOTE_ON, 1, 55, 100));
    play_then_run(midi_make(MIDI_NOTE_ON, 1, 59, 100), 0.01);
    is_int(studio.notifications.count, 4, "notes and controllers reach the front");
    const struct notification *knob = &studio.notifications.at[1];
    ok(knob->kind == NOTIFY_MIDI_INPUT && knob->message.source == SOURCE_CC &&
           knob->message.channel == 1 && knob->message.number == 1 && knob->message.value == 80,
       "with all that learning needs");
    ok(!is_held(36) && studio.synth->heard_count == 2, "what is bound neither sounds nor passes");
    ok(studio.notifications.at[0].message.lowest == -1 &&
           studio.notifications.at[3].message.lowest == 55,
       "a chord is known by its lowest key");
    studio_close();
}

/* The keys are played in time with what the audio device has just put out. */
static void test_recording(void)
{
    open_with_device(PIECE_WITH("lead.instrument=sine", "keys.instrument=sine", "counter.mute=on",
                                "chords.mute=on"));
    first_sound = 0;
    REQUEST(REQUEST_RECORD, .on = true);
    REQUEST(REQUEST_PLAY);
    studio_run(0.5);
    studio_run(first_sound + 1 - studio_now());
    play_then_run(key(62, 81), 0.25);
    play_then_run(key(62, 0), 0.25);
    studio_play(controller(CC_PEDAL, 127));
    play_then_run(key(65, 70), 1);
    REQUEST(REQUEST_STOP);
    studio_run(0.1);
    play_then_run(key(65, 0), 0.1);

    const struct fixed_note *note = &studio_recorded(0)->note;
    ok(note->pitch == 62 && note->velocity == 81, "a note is recorded");
    is_near(ticks_to_beats(note->start), 2, 0.004, "on the beat that was heard");
    is_near(ticks_to_beats(note->length), 0.5, 0.004, "with its length");
    ok(studio_recorded(1)->is_control && studio_recorded(1)->control.value == 1,
       "the pedal is recorded");
    is_near(ticks_to_beats(studio_recorded(2)->note.length), 2, 0.004,
            "a stop ends a held note's take");
    ok(studio_recorded(3)->is_control && studio_recorded(3)->control.value == 0, "and the pedal's");
    is_int(studio_recorded(4)->kind, 0, "nothing is recorded twice");
    REQUEST(REQUEST_RECORD, .on = true);
    REQUEST(REQUEST_PLAY);
    studio_run(0.5);
    play_then_run(controller(CC_SOSTENUTO, 127), 0.1);
    play_then_run(controller(CC_SOFT, 127), 0.1);
    ok(studio_recorded(4)->control.kind == CONTROL_SOSTENUTO &&
           studio_recorded(5)->control.kind == CONTROL_SOFT,
       "the other two pedals are recorded too");
    studio_close();
}

static void bend_then_run(double semitones, double seconds)
{
    int wheel = MIDI_BEND_CENTRE + (int)lround(semitones / 2 * MIDI_BEND_CENTRE);
    play_then_run(midi_make(MIDI_BEND, 0, wheel & 0x7F, wheel >> 7), seconds);
}

/* The control that the recording holds at a time, counted from its first. A beat is 0.5 s. */
static double recorded_value(enum control_kind kind, double seconds)
{
    double value = 0;
    ticks at = studio_recorded(0)->control.at + ticks_from_beats(2 * seconds);
    for (size_t i = 0; studio_recorded(i)->is_control; i++)
        if (studio_recorded(i)->control.kind == kind && studio_recorded(i)->control.at <= at)
            value = studio_recorded(i)->control.value;
    return value;
}

static size_t recorded_count(void)
{
    size_t count = 0;
    while (studio_recorded(count)->is_control)
        count++;
    return count;
}

static void test_thinning(void)
{
    open_with_device(PIECE_WITH("lead.instrument=sine", "counter.mute=on", "chords.mute=on"));
    REQUEST(REQUEST_RECORD, .on = true);
    REQUEST(REQUEST_PLAY);
    studio_run(0.5);
    double began = studio_now();
    while (studio_now() < began + 1)
        bend_then_run(2 * (studio_now() - began) - 1.5, 0.002);
    bend_then_run(0.51, 0.5);
    is_between(recorded_count(), 40, 52, "a sweep of 500 values a second is recorded as 50");
    double worst = 0;
    for (int ms = 0; ms < 1000; ms += 7)
        worst = fmax(worst, fabs(recorded_value(CONTROL_BEND, ms / 1e3) - (2 * ms / 1e3 - 1.5)));
    is_between(worst, 0, 0.06, "which follow it within 30 ms");

    size_t before = recorded_count();
    for (int i = 0; i < 40; i++)
        play_then_run(controller(CC_MODULATION, 64 + i % 2), 0.03);
    is_int(recorded_count() - before, 1, "a controller that trembles is recorded once");
    for (int value = 58; value <= 70; value++)
        play_then_run(controller(CC_PEDAL, value), 0.002);
    is_near(recorded_value(CONTROL_PEDAL, 99), 64 / 127.0, 0.001,
            "the pedal is recorded as it passes half way");
    REQUEST(REQUEST_STOP);
    studio_run(0.1);
    is_near(recorded_value(CONTROL_BEND, 1.1), 0.51, 0.001, "where a wheel rests is exact");
    studio_close();
}

int main(void)
{
    test_sound();
    test_notes();
    test_feedback();
    test_typing();
    test_messages();
    test_recording();
    test_thinning();
    return tap_done();
}
