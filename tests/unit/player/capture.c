/* What the whole player gives an audio device, against exports of the same music. */
#include <sndfile.h>
#include <string.h>

#include "perform/export/export.h"
#include "support/studio.h"
#include "support/tap.h"

enum { RATE = 16000, FRAMES_MAX = 20 * RATE };

struct take {
    size_t frames;
    float samples[2 * FRAMES_MAX];
};

static struct take live, exported, second;

static void listen(const float *samples, size_t frames, double time)
{
    (void)time;
    if (live.frames + frames > FRAMES_MAX)
        return;
    memcpy(live.samples + 2 * live.frames, samples, 2 * frames * sizeof *samples);
    live.frames += frames;
}

static void render(const struct piece *piece, struct take *take)
{
    struct export_job job = {
        .piece = piece, .path = tap_scratch_path("take.wav"), .rate = RATE, .format = FORMAT_FLOAT};
    SF_INFO info = {0};
    SNDFILE *file = export_run(&job, NULL) ? sf_open(job.path, SFM_READ, &info) : NULL;
    memset(take, 0, sizeof *take);
    take->frames = file ? (size_t)sf_readf_float(file, take->samples, FRAMES_MAX) : 0;
    sf_close(file);
    shared_release(piece);
}

static void play(const struct piece *piece)
{
    memset(&live, 0, sizeof live);
    studio_reset();
    studio.max_lateness = 0.02;
    studio_configure("audio.rate=16000");
    studio_add_device(RATE, 333);
    studio.device.listen = listen;
    studio_open(piece);
    REQUEST(REQUEST_PLAY);
}

static size_t first_sound(const struct take *take)
{
    size_t i = 0;
    while (i < 2 * take->frames && take->samples[i] == 0)
        i++;
    return i;
}

/* The largest difference from the export, once their first sounds are lined up. */
static double difference(size_t frames)
{
    size_t late = first_sound(&live) - first_sound(&exported);
    if (frames < RATE || late + 2 * frames > 2 * live.frames)
        return INFINITY;
    double worst = 0;
    for (size_t i = 0; i < 2 * frames; i++)
        worst = fmax(worst, fabsf(live.samples[late + i] - exported.samples[i]));
    return worst;
}

#define PIECE                                                                               \
    "patch.tempo=200", "patch.scale=major", "scene.bars=2", "output.reverb=0.3",            \
        "lsystem.rule=p -> p[Sp].", "drums.hit=hat x.", "patch.humanize=0.5", "B:root=G",   \
        "B:meter=7/8", "B:tempo=171", "B:lead.instrument=flute", "B:lsystem.rule=p -> pIp", \
        "B:chords.mute=on", "C:ramp=tempo 120", "C:ramp=output.level -20", "C:output.reverb=0.6"

static void test_whole_piece(void)
{
    render(PIECE_WITH(PIECE, "form.axiom=A B A C"), &exported);
    play(PIECE_WITH(PIECE, "form.axiom=A B A C"));
    studio_run(10.5);
    ok(studio.status.player.playing && studio.notifications.count == 0,
       "a piece plays on after its last bar");
    studio_run(9);
    ok(!studio.status.player.playing && studio.notifications.count == 1 &&
           studio.notifications.at[0].kind == NOTIFY_ENDED,
       "until its tail has sounded");
    studio_close();
    is_near(difference(exported.frames - RATE / 20), 0, 0,
            "its capture has the samples of its render, tail and all");
}

static void test_queued_scene(void)
{
    render(PIECE_WITH(PIECE, "form.axiom=A B C", "A:bars=1"), &exported);
    play(PIECE_WITH(PIECE, "form.axiom=A A B C"));
    studio_run(0.5);
    REQUEST(REQUEST_QUEUE_SCENE, .scene = 1);
    studio_run(8);
    studio_close();
    is_near(difference(7 * RATE), 0, 0, "a queued scene sounds as if the form had led there");
}

/* The mix is linear below the ceiling, so the two pieces must add up. */
static void test_queued_piece(void)
{
#define FIRST KEYS_ALONE, "patch.tempo=120", "keys.note=3 1.5 48 80", "keys.pan=-0.5"
#define NEXT                                                                      \
    KEYS_ALONE, "patch.tempo=120", "keys.note=0 2 72 80", "keys.instrument=sine", \
        "keys.level=-12", "keys.pan=0.5"
    render(PIECE_WITH(FIRST), &exported);
    render(PIECE_WITH(NEXT), &second);
    for (size_t i = 0; i < 2 * 2 * RATE; i++)
        exported.samples[2 * 2 * RATE + i] += second.samples[i];
    play(PIECE_WITH(FIRST));
    studio_run(0.5);
    studio_queue(PIECE_WITH(NEXT), 1);
    studio_run(1.7);
    studio_publish(PIECE_WITH(NEXT));
    studio_run(3);
    studio_close();
    is_between(difference(4 * RATE), 0, 1e-4,
               "a queued piece starts on the sample, and the one before rings on as it was");
}

int main(void)
{
    test_whole_piece();
    test_queued_scene();
    test_queued_piece();
    return tap_done();
}
