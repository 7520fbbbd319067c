#include "player/audio/engine.h"

#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/ring.h"
#include "base/scalar.h"
#include "player/common/meter.h"

/* The look-ahead holds 0.1 s of the densest texture: 16 voices at 10,000 pulses a second. */
enum { QUEUED_MAX = 16384, URGENT_MAX = 1024, DESIGNS_MAX = 64, METERS_MAX = 64 };

struct coming_design {
    const struct synth_design *design;
    uint64_t event; /* the count of the queued event that it comes with, or 0 for at once */
};

struct engine {
    struct ring *queued, *urgent, *designs; /* to the callback */
    struct ring *retired, *meters;          /* from the callback */
    _Atomic uint64_t discard_to;            /* queued events up to this count are discarded */
    _Atomic uint64_t silent_at; /* how many events it had taken when it was last silent */
    _Atomic int64_t frame;

    /* The feeding thread only. */
    uint64_t queued_count, urgent_count;

    /* The callback only. */
    struct synth *synth;
    const struct synth_design *design, *former; /* the second is the last piece's, or NULL */
    uint64_t queued_taken, urgent_taken;
    size_t block_left;
    float block[2 * SYNTH_BLOCK];
};

struct engine *engine_new(const struct synth_design *design)
{
    struct engine *engine = memory_new(1, sizeof *engine);
    engine->queued = ring_new(QUEUED_MAX, sizeof(struct event));
    engine->urgent = ring_new(URGENT_MAX, sizeof(struct event));
    engine->designs = ring_new(DESIGNS_MAX, sizeof(struct coming_design));
    engine->retired = ring_new(DESIGNS_MAX, sizeof(void *));
    engine->meters = ring_new(METERS_MAX, sizeof(struct synth_meter));
    engine->design = shared_retain(design);
    engine->synth = synth_new(design);
    synth_warm_up(engine->synth);
    return engine;
}

void engine_free(struct engine *engine)
{
    synth_free(engine->synth);
    shared_release(engine->design);
    shared_release(engine->former);
    for (struct coming_design coming; ring_pop(engine->designs, &coming, 1);)
        shared_release(coming.design);
    engine_collect(engine);
    ring_free(engine->queued);
    ring_free(engine->urgent);
    ring_free(engine->designs);
    ring_free(engine->retired);
    ring_free(engine->meters);
    free(engine);
}

/* Takes those that come with queued events up to this count. */
static void take_designs(struct engine *engine, uint64_t last)
{
    for (const struct coming_design *coming;
         ring_room(engine->retired) > 0 && (coming = ring_peek(engine->designs)) &&
         coming->event <= last;
         ring_pop(engine->designs, NULL, 1)) {
        bool is_piece = coming->event > 0;
        (is_piece ? synth_begin_piece : synth_set_design)(engine->synth, coming->design);
        ring_push(engine->retired, is_piece ? &engine->former : &engine->design, 1);
        engine->former = is_piece ? engine->design : engine->former;
        engine->design = coming->design;
    }
}

static void send_queued(struct engine *engine, const struct event *event)
{
    if (event->kind == EVENT_SCENE)
        take_designs(engine, engine->queued_taken + 1);
    synth_send(engine->synth, event);
}

static void take_events(struct engine *engine)
{
    int64_t now = synth_frame(engine->synth);
    struct event event;
    for (uint64_t last = atomic_load(&engine->discard_to); engine->queued_taken < last;
         engine->queued_taken++) {
        ring_pop(engine->queued, &event, 1);
        event.frame = now;
        if (!event_starts_sound(&event))
            send_queued(engine, &event);
    }
    for (; ring_pop(engine->urgent, &event, 1); engine->urgent_taken++) {
        event.frame = now;
        synth_send(engine->synth, &event);
    }
    for (const struct event *next;
         (next = ring_peek(engine->queued)) && next->frame < now + SYNTH_BLOCK;
         engine->queued_taken++) {
        send_queued(engine, next);
        ring_pop(engine->queued, NULL, 1);
    }
}

static void report(struct engine *engine)
{
    if (ring_room(engine->meters) > 0) {
        struct synth_meter meter = synth_take_meter(engine->synth);
        ring_push(engine->meters, &meter, 1);
    }
    if (synth_is_silent(engine->synth))
        atomic_store(&engine->silent_at, engine->queued_taken + engine->urgent_taken);
}

void engine_fill(struct engine *engine, float *out, size_t frames)
{
    for (size_t done = 0, count; done < frames; done += count) {
        if (engine->block_left == 0) {
            take_designs(engine, engine->queued_taken);
            take_events(engine);
            synth_render(engine->synth, engine->block);
            engine->block_left = SYNTH_BLOCK;
        }
        count = min_size(frames - done, engine->block_left);
        memcpy(out + 2 * done, engine->block + 2 * (SYNTH_BLOCK - engine->block_left),
               2 * count * sizeof *out);
        engine->block_left -= count;
    }
    report(engine);
    atomic_fetch_add(&engine->frame, (int64_t)frames);
}

size_t engine_room(const struct engine *engine)
{
    return ring_room(engine->queued);
}

bool engine_queue(struct engine *engine, const struct event *event)
{
    bool taken = ring_push(engine->queued, event, 1);
    engine->queued_count += taken;
    return taken;
}

void engine_discard(struct engine *engine)
{
    atomic_store(&engine->discard_to, engine->queued_count);
}

bool engine_send_now(struct engine *engine, const struct event *event)
{
    bool taken = ring_push(engine->urgent, event, 1);
    engine->urgent_count += taken;
    return taken;
}

static bool push_design(struct engine *engine, struct coming_design coming)
{
    engine_collect(engine);
    if (ring_room(engine->designs) == 0)
        return false;
    shared_retain(coming.design);
    return ring_push(engine->designs, &coming, 1);
}

bool engine_set_design(struct engine *engine, const struct synth_design *design)
{
    return push_design(engine, (struct coming_design){design, 0});
}

bool engine_queue_design(struct engine *engine, const struct synth_design *design)
{
    return push_design(engine, (struct coming_design){design, engine->queued_count + 1});
}

void engine_collect(struct engine *engine)
{
    for (const void *design; ring_pop(engine->retired, &design, 1);)
        shared_release(design);
}

void engine_read_meter(struct engine *engine, struct synth_meter *meter)
{
    for (struct synth_meter next; ring_pop(engine->meters, &next, 1);)
        meter_merge(meter, &next);
}

bool engine_is_silent(const struct engine *engine)
{
    return atomic_load(&engine->silent_at) == engine->queued_count + engine->urgent_count;
}

int64_t engine_frame(const struct engine *engine)
{
    return atomic_load(&engine->frame);
}
