/* Several MIDI inputs at once, ports that come and go, and the track that a keyboard plays. */
#include <string.h>

#include "support/studio.h"
#include "support/tap.h"

enum { ACTIVE_SENSING = 0xFE, SYSTEM_RESET = 0xFF };

static midi_message key(int pitch, int velocity)
{
    return midi_make(MIDI_NOTE_ON, 0, pitch, velocity);
}

static midi_message pedal(int value)
{
    return midi_make(MIDI_CONTROLLER, 0, CC_PEDAL, value);
}

static void send(struct gear *gear, midi_message message)
{
    gear_play(gear, studio_now(), message);
    studio_run(0.02);
}

static unsigned held(int pitch)
{
    return studio.status.player.held[pitch];
}

static const struct port_info *port_called(enum port_kind kind, const char *name)
{
    for (size_t i = 0; i < studio.status.port_count; i++)
        if (studio.status.ports[i].kind == kind && strcmp(studio.status.ports[i].name, name) == 0)
            return &studio.status.ports[i];
    return NULL;
}

static void open_two(const struct piece *piece)
{
    studio_reset();
    studio_configure_more("midi.in=drum");
    studio_open(piece);
}

static void test_own_state(void)
{
    open_two(PIECE_WITH("midi.thru=on"));
    send(studio.keyboard, key(60, 90));
    send(studio.drums, key(60, 90));
    send(studio.drums, key(62, 90));
    send(studio.drums, key(60, 0));
    ok(held(60) && held(62), "two inputs play, and one cannot lift the other's key");
    send(studio.keyboard, pedal(127));
    send(studio.drums, pedal(127));
    send(studio.drums, pedal(0));
    is_int(gear_audit(studio.synth).controls_moved, 1, "nor its pedal");
    send(studio.drums, midi_make(MIDI_CONTROLLER, 0, CC_ALL_NOTES_OFF, 0));
    ok(held(60) && !held(62), "All Notes Off is for its own keys");

    send(studio.drums, key(64, 90));
    gear_plug(studio.drums, false);
    studio_run(2);
    ok(held(60) && !held(64), "an input that vanishes releases only its own");
    gear_plug(studio.drums, true);
    studio_run(2);
    ok(held(60), "and its return waits until the hands are off the keys");
    send(studio.keyboard, SYSTEM_RESET);
    struct audit audit = gear_audit(studio.synth);
    ok(!held(60) && !audit.keys_down && !audit.controls_moved, "System Reset lets go of all");
    studio_run(2);
    send(studio.drums, key(65, 90));
    ok(held(65), "then the other plays again");
    is_text(buffer_text(&studio.notices),
            "MIDI input 'Drum Machine' is gone\nMIDI input 'Drum Machine' is back\n",
            "which is told");
    studio_configure("midi.in=keys");
    studio_run(0.6);
    send(studio.drums, key(66, 90));
    send(studio.keyboard, key(67, 90));
    ok(!held(65) && !held(66) && held(67), "one that is switched off lets go, and is deaf");
    studio_close();
}

static void test_sensing(void)
{
    open_two(PIECE_WITH("midi.thru=on"));
    send(studio.keyboard, key(60, 90));
    send(studio.drums, key(62, 90));
    for (int i = 0; i < 10; i++) {
        send(studio.keyboard, ACTIVE_SENSING);
        studio_run(0.28);
    }
    ok(held(60), "a key is held while Active Sensing comes every 300 ms");
    studio_run(0.2);
    ok(!held(60) && held(62),
       "and released when it ceases, unlike that of one that never sent any");
    send(studio.keyboard, key(61, 90));
    studio_run(1);
    ok(held(61), "after which none is expected");
    studio_close();
}

static void test_one_port_twice(void)
{
    studio_reset();
    studio_configure_more("midi.in=22:0");
    studio_open(PIECE_WITH("midi.bind=note 1 36 -> toggle"));
    send(studio.keyboard, key(36, 90));
    ok(studio.notifications.count == 1 && !studio.notices.length,
       "a port that is named twice is heard once");
    studio_close();
}

static void tick(struct gear *gear, double tempo, double from, double to)
{
    for (int i = 0; from + i * 2.5 / tempo < to; i++)
        gear_play(gear, studio_now() + from + i * 2.5 / tempo, MIDI_CLOCK);
}

static double beats(void)
{
    return ticks_to_beats(studio.status.player.position);
}

static void test_two_clocks(void)
{
    open_two(PIECE_WITH("midi.clock=follow"));
    tick(studio.keyboard, 150, 0, 9);
    gear_play(studio.drums, studio_now() + 1, MIDI_START);
    tick(studio.drums, 100, 1.001, 7);
    studio_run(3);
    is_near(studio.status.player.tempo, 100, 0.5, "the clock that sent Start is followed");
    studio_run(3);
    is_near(beats(), 5 * 100 / 60.0, 0.05, "and another's ticks do not add to it");
    studio_run(2.9);
    is_near(beats(), 10, 0.05, "nor play on when it dies");
    studio_close();

    open_two(PIECE_WITH("midi.clock=follow"));
    tick(studio.drums, 120, 0, 4);
    gear_play(studio.keyboard, studio_now() + 0.99, MIDI_START);
    gear_play(studio.keyboard, studio_now() + 2.99, MIDI_STOP);
    studio_run(3.5);
    is_near(beats(), 4, 0.05, "buttons on one input start and stop the clock of another");
    studio_close();
}

static void test_names(void)
{
    studio_reset();
    studio_configure("midi.out=fluid");
    struct gear *first = fake_midi_add("Synth input port (535:0)");
    struct gear *second = fake_midi_add("Synth input port (600:0)");
    first->program = "FLUID Synth (535)";
    second->program = "FLUID Synth (600)";
    studio_open(PIECE_WITH("counter.port=24:0", "patch.tempo=300"));
    is_text(buffer_text(&studio.notices),
            "'fluid' fits 2 MIDI outputs; took 'FLUID Synth:Synth input port'\n",
            "a name that fits several says which it took");
    REQUEST(REQUEST_PLAY);
    studio_run(2);
    ok(gear_audit(first).ons > 0 && gear_audit(second).ons > 0, "a number reaches the other");
    gear_plug(first, false);
    studio_run(1);
    const struct port_info *twin = port_called(PORT_MIDI_OUT, "FLUID Synth:Synth input port #2");
    ok(twin && twin->open, "which keeps its name when the first has gone");

    int starts = fake_midi_starts();
    fake_midi_add("Pads");
    studio_run(0.02);
    ok(port_called(PORT_MIDI_IN, "Pads") && fake_midi_starts() == starts,
       "a new port is listed at once, and disturbs no other");
    studio_close();
}

static void test_virtual_port(void)
{
    studio_reset();
    studio_configure("midi.virtual=on");
    studio_open(PIECE_WITH("midi.thru=on"));
    send(fake_midi_find("fractone"), key(60, 90));
    send(studio.keyboard, key(62, 90));
    ok(held(60) && held(62), "the virtual port is an input beside the others");
    REQUEST(REQUEST_RESCAN);
    studio_run(1);
    ok(held(60) && held(62), "with no port missing, a rescan lets go of no key");
    int starts = fake_midi_starts();
    studio_configure_more("midi.in=absent");
    studio_run(1);
    REQUEST(REQUEST_RESCAN);
    studio_run(1);
    ok(fake_midi_starts() > starts && held(60), "with one missing, it spares the virtual port's");
    studio_configure("midi.virtual=off");
    studio_run(1);
    ok(!held(60) && !port_called(PORT_MIDI_IN, "fractone"), "switched off, it lets go and is gone");
    studio_close();
}

static void test_track(void)
{
    studio_reset();
    studio_open(PIECE_WITH("midi.track=lead", "midi.thru=on", "lead.channel=7", "bass.channel=9"));
    send(studio.keyboard, key(60, 90));
    send(studio.keyboard, pedal(127));
    is_int(held(60), 1 << TRACK_LEAD, "a keyboard plays midi.track");
    ok(gear_find(studio.synth, midi_make(MIDI_NOTE_ON, 6, 60, 90), 0) >= 0, "on its channel");
    studio_publish(
        PIECE_WITH("midi.track=bass", "midi.thru=on", "lead.channel=7", "bass.channel=9"));
    studio_run(0.1);
    send(studio.keyboard, key(40, 90));
    ok(held(60) == 1 << TRACK_LEAD && held(40) == 1 << TRACK_BASS, "a change is for new keys");
    send(studio.keyboard, key(60, 0));
    send(studio.keyboard, key(40, 0));
    send(studio.keyboard, pedal(0));
    studio_run(0.1);
    struct audit audit = gear_audit(studio.synth);
    ok(!held(60) && !held(40) && audit.offs == 2 && !audit.keys_down && !audit.controls_moved,
       "and the old ones are still released");
    studio_close();
}

static double loudest;

static void listen(const float *samples, size_t frames, double time)
{
    (void)time;
    for (size_t i = 0; i < 2 * frames; i++)
        loudest = fmax(loudest, fabsf(samples[i]));
}

static void test_every_track_sounds(void)
{
    for (enum track track = 0; track < TRACK_COUNT; track++) {
        if (!track_has_notes(track))
            continue;
        struct patch *patch = patch_new();
        patch->midi.track = track;
        studio_reset();
        studio_add_device(8000, 128);
        studio.device.listen = listen;
        studio_open(piece_of(patch));
        loudest = 0;
        send(studio.keyboard, key(38, 100));
        studio_run(0.2);
        is_between(loudest, 0.005, 1, "the %s track sounds, even with no pattern",
                   track_names[track]);
        studio_close();
    }
}

int main(void)
{
    test_own_state();
    test_sensing();
    test_one_port_twice();
    test_two_clocks();
    test_names();
    test_virtual_port();
    test_track();
    test_every_track_sounds();
    return tap_done();
}
