/* The engine: it gives the samples of an export in buffers of any size, and loses no event. */
#include <sndfile.h>
#include <stdlib.h>
#include <string.h>

#include "base/file.h"
#include "base/memory.h"
#include "base/random.h"
#include "base/scalar.h"
#include "compose/randomize.h"
#include "perform/export/export.h"
#include "perform/performer.h"
#include "player/audio/engine.h"
#include "support/pieces.h"
#include "support/signal.h"
#include "support/tap.h"
#include "synth/output/output.h"

enum { RATE = 24000, FRAMES = RATE, BUFFER_MAX = 4096 };

static float played[2 * (FRAMES + OUTPUT_DELAY + BUFFER_MAX)], exported[2 * FRAMES];

static struct engine *engine_for(const struct piece *piece)
{
    const struct synth_design *design = synth_design_new(piece_synth_settings(piece), RATE, NULL);
    struct engine *engine = engine_new(design);
    shared_release(design);
    return engine;
}

/* Buffers of `size` frames, or with 0 of any size. */
static void play(const struct piece *piece, size_t size, struct random *random)
{
    struct engine *engine = engine_for(piece);
    struct performer *performer = performer_new(piece, RATE);
    performer_set_timer(performer, FRAMES);
    performer_play(performer, 0);
    for (size_t done = 0, count; done < FRAMES + OUTPUT_DELAY; done += count) {
        count = size ? size : 1 + random_below(random, 700);
        int64_t until = engine_frame(engine) + (int64_t)count + SYNTH_BLOCK;
        for (struct event event; engine_room(engine) && performer_next(performer, until, &event);)
            engine_queue(engine, &event);
        engine_fill(engine, played + 2 * done, count);
    }
    performer_free(performer);
    engine_free(engine);
}

static bool export(const struct piece *piece)
{
    struct export_job job = {.piece = piece,
                             .path = tap_scratch_path("take.wav"),
                             .seconds = (double)FRAMES / RATE,
                             .rate = RATE,
                             .format = FORMAT_FLOAT};
    SF_INFO info = {0};
    SNDFILE *file = export_run(&job, NULL) ? sf_open(job.path, SFM_READ, &info) : NULL;
    bool whole = file && info.frames == FRAMES && sf_readf_float(file, exported, FRAMES) == FRAMES;
    sf_close(file);
    return whole;
}

/* But for the last 20 ms, where an export tapers the ringing of a notch. */
static bool played_as_exported(void)
{
    bool same = true;
    for (size_t i = 0; i < 2 * (FRAMES - RATE / 50); i++)
        same &= played[2 * OUTPUT_DELAY + i] == exported[i];
    return same;
}

static double peak_of(float *samples, size_t frames)
{
    return signal_peak((struct signal){RATE, 2 * frames, samples, samples});
}

static void test_buffer_sizes(void)
{
    const struct piece *piece =
        PIECE_WITH("patch.tempo=400", "counter.instrument=phaselet", "chords.instrument=micro",
                   "lsystem.rule=p -> p[Sp].", "lsystem.rule=. -> Ip", "output.reverb=0.3",
                   "output.noise=-40", "output.notch=4000", "output.fade_in=0.1");
    ok(export(piece) && peak_of(exported, FRAMES) > 0.01, "an export of every instrument sounds");
    static const size_t sizes[] = {1, 63, 64, 128, 441, BUFFER_MAX};
    for (size_t i = 0; i < COUNT_OF(sizes); i++) {
        play(piece, sizes[i], NULL);
        ok(played_as_exported(), "buffers of %zu frames give the very same samples", sizes[i]);
    }
    shared_release(piece);
}

static void test_scenes(void)
{
    const struct piece *piece = PIECE_WITH(
        "patch.tempo=410", "patch.meter=2", "scene.bars=1", "form.axiom=A B C", "form.end=loop",
        "lsystem.rule=p -> p[Sp].", "A:ramp=output.level -20", "B:lead.instrument=bells",
        "bells:piano.model=matrix", "B:output.reverb=0.5", "B:lead.send=2", "C:chords.tone=9",
        "C:micro.shape=pulsar", "C:output.notch=3000");
    ok(export(piece) && peak_of(exported, FRAMES) > 0.01, "an export of scenes sounds");
    struct random random = random_start(1, "buffers");
    play(piece, 0, &random);
    ok(played_as_exported(), "and buffers of any size give its very samples");
    shared_release(piece);
}

/* A random code and rules, and then a third of all numbers at an end of their range or between. */
static const struct piece *random_piece(uint64_t seed)
{
    struct random random = random_start(seed, "test");
    struct patch *patch = patch_new();
    patch->seed = seed;
    randomize_patch(patch);
    for (size_t i = 0; i < patch_schema.count; i++) {
        const struct setting *setting = &patch_schema.settings[i];
        double along = clamp(random_between(&random, -0.3, 1.3), 0, 1);
        if (setting_is_numeric(setting) && random_below(&random, 3) == 0)
            setting_set_number(setting, patch,
                               setting->min + along * (setting->max - setting->min));
    }
    const struct piece *piece = piece_new(patch, NULL, NULL, NULL);
    shared_release(patch);
    return piece;
}

static void test_random_patches(void)
{
    struct random random = random_start(1, "test");
    int accepted = 0, safe = 0, same = 0;
    for (uint64_t seed = 1; accepted < 40; seed++) {
        const struct piece *piece = random_piece(seed);
        if (!piece)
            continue;
        accepted++;
        double ceiling = db_to_gain(piece->score->patch->output.ceiling);
        safe += export(piece) && peak_of(exported, FRAMES) <= ceiling;
        play(piece, 0, &random);
        same += played_as_exported();
        shared_release(piece);
    }
    is_int(safe, accepted, "random patches give finite samples under the ceiling");
    is_int(same, accepted, "and the same ones in buffers of any size");
}

static double fill(struct engine *engine, size_t frames)
{
    engine_fill(engine, played, frames);
    return peak_of(played, frames);
}

static void test_queues(void)
{
    const struct piece *piece = PIECE_WITH("keys.instrument=phaselet", "phaselet.release=0");
    struct engine *engine = engine_for(piece);
    struct event on = signal_note_on(1000, 60, 90), off = signal_note_off(INT64_MAX, 60);
    engine_queue(engine, &on);
    ok(!engine_is_silent(engine), "a queued note is not silence");
    engine_discard(engine);
    ok(fill(engine, BUFFER_MAX) == 0 && engine_is_silent(engine), "a discarded note never sounds");

    engine_queue(engine, &off);
    on.frame = INT64_MAX;
    engine_send_now(engine, &on);
    ok(fill(engine, 2 * SYNTH_BLOCK) > 0, "a live key passes the look-ahead");
    double peak = fill(engine, BUFFER_MAX);
    struct synth_meter meter = {.reduction = 1};
    engine_read_meter(engine, &meter);
    is_near(meter.peak[0], peak, 1e-6, "the meter has the peak");
    engine_discard(engine);
    fill(engine, BUFFER_MAX);
    ok(engine_is_silent(engine), "a discarded note-off still ends its note");

    struct event pedal = signal_control(0, CONTROL_PEDAL, 0);
    while (engine_room(engine) > 1)
        engine_queue(engine, &pedal);
    on.frame = 0;
    ok(engine_queue(engine, &on) && !engine_queue(engine, &on), "a full queue refuses");
    ok(fill(engine, BUFFER_MAX) > 0, "and has lost nothing");

    const struct synth_design *design = synth_design_new(piece_synth_settings(piece), RATE, NULL);
    const struct synth_design *next = synth_design_new(piece_synth_settings(piece), RATE, design);
    engine_set_design(engine, design);
    engine_set_design(engine, next);
    fill(engine, SYNTH_BLOCK);
    ok(!shared_is_sole(design), "the callback releases no design");
    engine_collect(engine);
    ok(shared_is_sole(design) && !shared_is_sole(next), "it hands back the old one");
    shared_release(design);
    shared_release(next);
    engine_free(engine);
    shared_release(piece);
}

static bool cancel(void *context, double done)
{
    (void)context;
    return done < 0.5;
}

static void test_cancel(void)
{
    const struct piece *piece = PIECE_WITH("patch.seed=2");
    struct export_job job = {.piece = piece,
                             .path = tap_scratch_path("cancelled.flac"),
                             .seconds = 2,
                             .rate = RATE,
                             .progress = cancel};
    ok(!export_run(&job, NULL) && !file_exists(job.path), "a cancelled export leaves no file");
    shared_release(piece);
}

int main(void)
{
    test_buffer_sizes();
    test_scenes();
    test_random_patches();
    test_queues();
    test_cancel();
    return tap_done();
}
