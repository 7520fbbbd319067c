/* Pieces in scenes, through the performer and the synth. */
#include "base/scalar.h"
#include "perform/performer.h"
#include "support/pieces.h"
#include "support/signal.h"
#include "support/tap.h"
#include "synth/voice.h"

/* At 128 bpm a bar of one beat ends within a block. */
enum { RATE = 48000, BAR = 22500, EVENTS_MAX = 4096, ALL = -1 };

#define BAR_SECONDS ((double)BAR / RATE)
#define NOTE_PEAK 0.126
#define NO_CLICK 2e-5
#define A2 110
#define E3 164.8138

/* One steady sine on the keys track. Scenes last one bar of one beat. */
#define QUIET                                                                                \
    "lead.mute=on", "counter.mute=on", "chords.mute=on", "patch.tempo=128", "patch.meter=1", \
        "scene.bars=1", "keys.instrument=sine", "piano.decay=0", "form.end=loop"
/* A holds an A2 through four bars. */
#define HELD QUIET, "form.axiom=A B C C C C", "A:keys.note=0 4 45 80"

/* Takes over the piece. With a `track`, it is that one's stem. */
static struct signal play(const struct piece *piece, int track, double bars)
{
    static struct event events[EVENTS_MAX];
    size_t count = 0;
    struct performer *performer = performer_new(piece, RATE);
    performer_play(performer, 0);
    while (count < EVENTS_MAX &&
           performer_next(performer, (int64_t)(bars * BAR) + RATE / 10, &events[count])) {
        bool sounds = events[count].kind == EVENT_NOTE_ON || events[count].kind == EVENT_PULSE;
        count += !sounds || track == ALL || (int)events[count].track == track;
    }
    struct signal signal =
        signal_play_settings(piece_synth_settings(piece), RATE, events, count, bars * BAR_SECONDS);
    performer_free(performer);
    shared_release(piece);
    return signal;
}

static struct signal bars_of(struct signal signal, double from, double to)
{
    return signal_part(signal, from * BAR_SECONDS, to * BAR_SECONDS);
}

static size_t first_difference(struct signal a, struct signal b)
{
    size_t frame = 0;
    while (frame < a.count && a.left[frame] == b.left[frame])
        frame++;
    return frame;
}

static void test_exact_frame(const char *setting, int late_max)
{
#define BUSY HELD, "B:keys.note=0 1 52 80", "output.reverb=0.3", "output.noise=-40"
    struct signal plain = play(PIECE_WITH(BUSY), ALL, 1.5);
    struct signal changed = play(PIECE_WITH(BUSY, setting), ALL, 1.5);
    is_between((double)first_difference(plain, changed), BAR, BAR + late_max,
               "%s starts on the bar line", setting);
    signal_free(&plain);
    signal_free(&changed);
}

static void test_note_rings_on(const char *setting)
{
    struct signal signal = play(PIECE_WITH(HELD, setting), ALL, 2);
    is_near(signal_amplitude(bars_of(signal, 1, 2), A2), NOTE_PEAK, 1e-3,
            "a note keeps its sound through %s", setting);
    is_between(signal_click(bars_of(signal, 0.5, 2)), 0, NO_CLICK, "with no click");
    signal_free(&signal);
}

static void test_new_notes(void)
{
    struct signal signal =
        play(PIECE_WITH(HELD, "B:keys.note=0 1 52 80", "B:keys.level=-6", "B:output.level=-14",
                        "B:keys.pan=-1", "B:keys.instrument=piano", "B:piano.model=matrix",
                        "B:piano.matrix=0 1"),
             ALL, 2);
    struct signal second = bars_of(signal, 1.1, 2);
    is_near(signal_amplitude(second, 2 * E3), NOTE_PEAK * M_SQRT2 / 10, 2e-4,
            "a new note has its scene's instrument, levels and pan");
    is_near(signal_amplitude(signal_right(second), 2 * E3), 0, 1e-5, "on the other side too");
    signal_free(&signal);
}

static void test_sounds(void)
{
    struct signal signal = play(PIECE_WITH(HELD, "B:keys.note=0 1 52 80", "keys.instrument=second",
                                           "B:keys.instrument=third", "piano.model=matrix",
                                           "second:piano.matrix=0 1", "third:piano.matrix=0 0 1"),
                                ALL, 2);
    struct signal second = bars_of(signal, 1.1, 2);
    is_near(signal_amplitude(second, 2 * A2), NOTE_PEAK, 1e-3, "a note keeps its sound");
    is_near(signal_amplitude(second, 3 * E3), NOTE_PEAK, 1e-3, "beside that of the next scene");
    signal_free(&signal);
}

/* The worst distance of the peaks from a fall of 40 dB over a bar, as a part of the level. */
static double error_of_fade(struct signal signal)
{
    double worst = 0;
    for (size_t i = RATE / 50; i < BAR; i++) {
        double wanted = NOTE_PEAK * db_to_gain(-40.0 * (double)i / BAR);
        worst = fmax(worst,
                     fabs(fabs(signal.left[i] / wanted) - fabs(sin(TAU * A2 * (double)i / RATE))));
    }
    return worst;
}

static void test_fade(const char *ramp)
{
    struct signal signal = play(PIECE_WITH(HELD, ramp), ALL, 2);
    is_between(error_of_fade(signal), 0, 0.002, "%s is even in dB at every sample", ramp);
    is_near(gain_to_db(signal_peak(bars_of(signal, 1, 2)) / NOTE_PEAK), -40, 0.1,
            "and the note stays down in the next scene");
    signal_free(&signal);
}

static void test_tail_after_fade(void)
{
    struct signal signal =
        play(PIECE_WITH(HELD, "A:ramp=output.level -80", "output.reverb=1"), ALL, 2);
    ok(signal_rms(bars_of(signal, 1, 1.5)) < signal_rms(bars_of(signal, 0.5, 1)),
       "the reverb does not jump up after a fade");
    signal_free(&signal);
    signal = play(PIECE_WITH(QUIET, "form.axiom=A", "A:bars=8", "output.noise=-20",
                             "A:ramp=output.level -40"),
                  ALL, 8);
    is_near(gain_to_db(signal_rms(bars_of(signal, 5.5, 6.5))), -50, 1.5, "the noise fades too");
    signal_free(&signal);
}

static void test_stems(void)
{
    const struct piece *piece = PIECE_WITH(
        "patch.tempo=128", "patch.meter=1", "scene.bars=1", "form.axiom=A B C A",
        "lsystem.rule=p -> pp.", "output.reverb=0.4", "A:lead.mute=on", "B:output.reverb_time=6",
        "B:chords.mute=on", "B:micro.shape=pulsar", "B:ramp=counter.level -30",
        "C:output.notch=2000", "C:lead.instrument=phaselet", "C:output.level=-9");
    struct signal rest = play(shared_retain(piece), ALL, 4);
    double peak = signal_peak(rest);
    for (int track = 0; track < TRACK_COUNT; track++) {
        struct signal stem = play(shared_retain(piece), track, 4);
        for (size_t i = 0; i < rest.count; i++)
            rest.left[i] -= stem.left[i];
        signal_free(&stem);
    }
    is_between(signal_peak(rest) / peak, 0, 1e-5, "stems add up to the mix");
    signal_free(&rest);
    shared_release(piece);
}

static const struct synth_design *design_of(const struct piece *piece,
                                            const struct synth_design *previous)
{
    const struct synth_design *design =
        synth_design_new(piece_synth_settings(piece), RATE, previous);
    shared_release(piece);
    return design;
}

/* The peak of the last of ten stretches of 10 ms. */
static double settled_peak(struct synth *synth)
{
    float block[2 * SYNTH_BLOCK];
    for (int i = 0; i < RATE / 10 / SYNTH_BLOCK; i++) {
        if (i == RATE * 9 / 100 / SYNTH_BLOCK)
            synth_take_meter(synth);
        synth_render(synth, block);
    }
    return synth_take_meter(synth).peak[LEFT];
}

static void enter(struct synth *synth, int scene, int number)
{
    synth_send(synth,
               &(struct event){.kind = EVENT_SCENE, .scene = {.id = scene, .number = number}});
}

static void play_by_hand(struct synth *synth, int pitch, int velocity)
{
    struct event on = signal_note_on(0, pitch, velocity);
    on.part = PART_LIVE;
    synth_send(synth, &on);
}

static void test_edit(const char *setting, double gain)
{
#define BY_HAND QUIET, "form.axiom=A B", "A:keys.level=-20"
    const struct synth_design *before = design_of(PIECE_WITH(BY_HAND), NULL);
    const struct synth_design *after = design_of(PIECE_WITH(BY_HAND, setting), before);
    struct synth *synth = synth_new(before);
    play_by_hand(synth, 57, 80);
    enter(synth, 1, 1);
    settled_peak(synth);
    synth_set_design(synth, after);
    shared_release(before);
    is_near(settled_peak(synth), NOTE_PEAK * gain, 1e-4, "a key held since scene A, after %s",
            setting);
    synth_free(synth);
    shared_release(after);
}

static void test_quietest_gives_way(void)
{
    const struct synth_design *design = design_of(PIECE_WITH(QUIET, "form.axiom=A"), NULL);
    struct synth *synth = synth_new(design);
    for (int number = 0; number < 20; number++) {
        enter(synth, 0, number);
        play_by_hand(synth, 57 + number, number == 0 ? 80 : 1);
        settled_peak(synth);
    }
    is_near(settled_peak(synth), NOTE_PEAK, 1e-3, "the loudest note outlasts twenty scenes");
    synth_send(synth, &(struct event){.kind = EVENT_PANIC});
    settled_peak(synth);
    ok(synth_is_silent(synth), "and a panic silences them all");
    synth_free(synth);
    shared_release(design);
}

/* After a burst of steals a new note waits, so its bus has had no sound when the scene ends. */
static void test_waiting_note(void)
{
    enum { BURST = 32 };
    const struct synth_design *design = design_of(
        PIECE_WITH(QUIET, "form.axiom=A B", "lead.instrument=sine", "B:keys.level=-20"), NULL);
    struct synth *synth = synth_new(design);
    for (int i = 0; i < VOICES_MAX + BURST; i++) {
        struct event on = signal_note_on(0, i % MIDI_VALUES, 1);
        on.track = TRACK_LEAD;
        synth_send(synth, &on);
    }
    play_by_hand(synth, 57, 80);
    enter(synth, 1, 1);
    is_near(settled_peak(synth), NOTE_PEAK, 1e-3, "a note that waits keeps its scene's level");
    synth_free(synth);
    shared_release(design);
}

static const struct instrument_set *lead_in(const struct synth_design *design, int scene)
{
    return design_scene(design, scene)->tracks[TRACK_LEAD].instruments;
}

static void test_sharing(void)
{
    struct patch *patch = PATCH_WITH("form.axiom=A B", "A:lead.level=-3", "B:piano.partials=5");
    const struct synth_design *before = design_of(piece_of(patch_copy(patch)), NULL);
    patch->tempo = 90;
    const struct synth_design *after = design_of(piece_of(patch), before);
    int grand = design_scene(before, 0)->tracks[TRACK_LEAD].kind_index;
    ok(lead_in(before, 0) == lead_in(before, NO_SCENE), "scenes share instruments that are alike");
    ok(lead_in(before, 1) != lead_in(before, 0) &&
           lead_in(before, 1)->designs[grand] == lead_in(before, 0)->designs[grand],
       "and the grand even when they are not");
    ok(lead_in(after, 1) == lead_in(before, 1), "an edit of something else makes none anew");
    shared_release(before);
    shared_release(after);
}

int main(void)
{
    /* A note's first sample is zero, and its attack is slow. */
    test_exact_frame("B:keys.level=-6", 3);
    test_exact_frame("B:keys.instrument=phaselet", 3);
    test_exact_frame("B:keys.tone=-6", 3);
    test_exact_frame("B:output.level=-6", 0);
    test_exact_frame("B:output.balance=1", 0);
    test_exact_frame("B:output.reverb=1", 0);
    test_exact_frame("B:output.reverb_time=9", SYNTH_BLOCK);
    test_exact_frame("B:output.noise=-20", 0);
    test_exact_frame("B:output.notch=1000", 0);
    test_note_rings_on("B:keys.mute=on");
    test_note_rings_on("B:keys.level=12");
    test_note_rings_on("B:keys.pan=1");
    test_note_rings_on("B:output.level=-30");
    test_note_rings_on("B:keys.instrument=none");
    test_note_rings_on("B:keys.tone=24");
    test_new_notes();
    test_sounds();
    test_fade("A:ramp=keys.level -40");
    test_fade("A:ramp=output.level -40");
    test_tail_after_fade();
    test_stems();
    test_edit("keys.level=6", 0.1);
    test_edit("A:keys.level=0", 1);
    test_edit("keys.mute=on", 0);
    test_edit("B:keys.mute=on", 0);
    test_edit("keys.instrument=phaselet", 0.1);
    test_quietest_gives_way();
    test_waiting_note();
    test_sharing();
    return tap_done();
}
