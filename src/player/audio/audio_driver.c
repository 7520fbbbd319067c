#include "player/audio/audio_driver.h"

#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/ring.h"
#include "base/scalar.h"
#include "synth/output/output.h"

/* Who may run the engine. The device's turn becomes OWNER_CALLBACK for the length of each call. */
enum owner { OWNER_SCHEDULER, OWNER_DEVICE, OWNER_CALLBACK };

enum { REPORTS_MAX = 1024, TIMER_CHUNK = 512 };

#define INAUDIBLE 0x1p-15f

/* Seconds. */
#define CALLBACK_TIMEOUT 0.3
#define SETTLING_TIME 0.06
#define SUSPENDED_AFTER 1.0
#define LONGEST_PULL 0.01
#define DEPTH_MEMORY 20.0
#define SOUNDING_MARGIN 0.01
#define DIED_AWAY_AFTER 0.2

/* From the callback: this frame is heard at this time, `delay` seconds after the call. */
struct report {
    int64_t frame;
    double heard, delay;
};

struct audio_driver {
    double (*clock)(void);
    atomic_int owner;
    atomic_int device_rate;
    atomic_ulong calls, underruns;
    atomic_size_t buffer;         /* frames in the last callback */
    _Atomic int64_t quiet_frames; /* since the last audible sample */
    struct ring *reports;
    _Atomic(struct live_stream *) stream;

    /* The scheduler changes these only while it owns the engine. */
    struct engine *engine;
    int rate;

    /* The scheduler's thread only. */
    struct timebase timebase;
    unsigned long calls_seen;
    double last_update;
    double since_call;   /* seconds since `calls` last changed */
    double device_since; /* when the device got the engine */
    double depth;        /* seconds of sound that the device holds when it is full */
    double sounding_until;
    bool on_device;
    bool reported; /* the timebase rests on this device's reports */
    bool device_open, metered;
};

struct audio_driver *audio_driver_new(double (*clock)(void))
{
    struct audio_driver *driver = memory_new(1, sizeof *driver);
    driver->clock = clock;
    driver->reports = ring_new(REPORTS_MAX, sizeof(struct report));
    driver->since_call = INFINITY;
    driver->quiet_frames = 1;
    return driver;
}

void audio_driver_free(struct audio_driver *driver)
{
    if (driver->engine)
        engine_free(driver->engine);
    ring_free(driver->reports);
    free(driver);
}

static void run_engine(struct audio_driver *driver, float *out, size_t frames)
{
    engine_fill(driver->engine, out, frames);
    size_t loud = 2 * frames;
    while (loud > 0 && fabsf(out[loud - 1]) < INAUDIBLE)
        loud--;
    atomic_store(&driver->quiet_frames,
                 loud ? 0 : atomic_load(&driver->quiet_frames) + (int64_t)frames);
    struct live_stream *stream = atomic_load(&driver->stream);
    if (stream)
        live_stream_put(stream, out, frames, driver->rate);
}

static bool hand_over(struct audio_driver *driver, int from, int to)
{
    return atomic_compare_exchange_strong(&driver->owner, &from, to);
}

void audio_driver_fill(void *context, float *out, size_t frames, double delay, bool underrun)
{
    struct audio_driver *driver = context;
    atomic_store(&driver->buffer, frames);
    atomic_fetch_add(&driver->calls, 1);
    /* One in silence is not heard, as when the process has been suspended. */
    atomic_fetch_add(&driver->underruns, underrun && atomic_load(&driver->quiet_frames) == 0);
    memset(out, 0, 2 * frames * sizeof *out);
    if (!hand_over(driver, OWNER_DEVICE, OWNER_CALLBACK))
        return;
    if (atomic_load(&driver->device_rate) == driver->rate) {
        struct report report = {engine_frame(driver->engine) - OUTPUT_DELAY,
                                driver->clock() + delay, delay};
        ring_push(driver->reports, &report, 1);
        run_engine(driver, out, frames);
    }
    atomic_store(&driver->owner, OWNER_DEVICE);
}

void audio_driver_set_device_rate(struct audio_driver *driver, int rate)
{
    atomic_store(&driver->device_rate, rate);
}

void audio_driver_set_stream(struct audio_driver *driver, struct live_stream *stream)
{
    atomic_store(&driver->stream, stream);
}

unsigned long audio_driver_callbacks(const struct audio_driver *driver)
{
    return atomic_load(&driver->calls);
}

unsigned long audio_driver_underruns(const struct audio_driver *driver)
{
    return atomic_load(&driver->underruns);
}

static void restart_time(struct audio_driver *driver, double now)
{
    timebase_start(&driver->timebase, driver->rate, engine_frame(driver->engine), now);
    ring_pop(driver->reports, NULL, REPORTS_MAX);
    driver->reported = false;
}

void audio_driver_restart(struct audio_driver *driver, const struct synth_design *design, int rate,
                          double now)
{
    if (driver->engine)
        engine_free(driver->engine);
    driver->engine = engine_new(design);
    driver->rate = rate;
    driver->last_update = now;
    restart_time(driver, now);
}

struct engine *audio_driver_engine(const struct audio_driver *driver)
{
    return driver->engine;
}

int audio_driver_rate(const struct audio_driver *driver)
{
    return driver->rate;
}

const struct timebase *audio_driver_timebase(const struct audio_driver *driver)
{
    return &driver->timebase;
}

bool audio_driver_leave_device(struct audio_driver *driver, double now)
{
    if (driver->on_device && hand_over(driver, OWNER_DEVICE, OWNER_SCHEDULER))
        driver->on_device = false;
    driver->device_since = now;
    return !driver->on_device;
}

static void take_reports(struct audio_driver *driver, bool playing)
{
    for (struct report report; ring_pop(driver->reports, &report, 1);) {
        if (!driver->on_device)
            continue;
        if (driver->reported)
            timebase_observe(&driver->timebase, report.frame, report.heard, playing);
        else
            timebase_start(&driver->timebase, driver->rate, report.frame, report.heard);
        driver->reported = true;
        driver->depth = fmax(driver->depth, report.delay);
    }
}

/* A lost device does not always report an error, but its callbacks always stop. */
static bool device_is_calling(struct audio_driver *driver, int device_rate, double elapsed)
{
    unsigned long calls = atomic_load(&driver->calls);
    driver->since_call = calls == driver->calls_seen ? driver->since_call + elapsed : 0;
    driver->calls_seen = calls;
    double buffer = (double)atomic_load(&driver->buffer);
    return device_rate && driver->since_call < CALLBACK_TIMEOUT + 2 * buffer / device_rate;
}

int audio_driver_update(struct audio_driver *driver, double now, bool playing)
{
    /* If the whole process was suspended, skip the lost time instead of catching up. */
    double elapsed = now - driver->last_update;
    driver->last_update = now;
    if (elapsed > SUSPENDED_AFTER) {
        restart_time(driver, now);
        elapsed = 0;
    }
    driver->depth *= 1 - elapsed / DEPTH_MEMORY;
    take_reports(driver, playing);

    int device_rate = atomic_load(&driver->device_rate);
    bool calling = device_is_calling(driver, device_rate, elapsed);
    if (!calling || device_rate != driver->rate)
        return audio_driver_leave_device(driver, now) && calling ? device_rate : 0;
    if (!driver->on_device) {
        driver->on_device = hand_over(driver, OWNER_SCHEDULER, OWNER_DEVICE);
        driver->reported = false;
        driver->device_since = now;
    }
    return 0;
}

bool audio_driver_is_on_device(const struct audio_driver *driver)
{
    return driver->on_device;
}

bool audio_driver_has_settled(const struct audio_driver *driver, double now)
{
    return driver->on_device && driver->reported && now > driver->device_since + SETTLING_TIME;
}

void audio_driver_unsettle(struct audio_driver *driver, double now)
{
    driver->device_since = now;
}

int64_t audio_driver_reach(const struct audio_driver *driver, double now)
{
    int64_t made = engine_frame(driver->engine);
    if (!driver->on_device)
        return made;
    int64_t full = timebase_frame(&driver->timebase, now + driver->depth);
    return (made > full ? made : full) + (int64_t)atomic_load(&driver->buffer);
}

bool audio_driver_pull(struct audio_driver *driver, int64_t until)
{
    float out[2 * TIMER_CHUNK];
    double deadline = driver->clock() + LONGEST_PULL;
    for (int64_t left; !driver->on_device && (left = until - engine_frame(driver->engine)) > 0;) {
        if (driver->clock() > deadline)
            return false;
        run_engine(driver, out, min_size((size_t)left, TIMER_CHUNK));
    }
    return true;
}

void audio_driver_set_device_open(struct audio_driver *driver, bool open)
{
    driver->device_open = open;
}

bool audio_driver_is_device_open(const struct audio_driver *driver)
{
    return driver->device_open;
}

void audio_driver_set_metered(struct audio_driver *driver)
{
    driver->metered = true;
}

bool audio_driver_has_listener(const struct audio_driver *driver)
{
    return driver->device_open || atomic_load(&driver->stream) || driver->metered;
}

void audio_driver_track_sound(struct audio_driver *driver, double now)
{
    if (!engine_is_silent(driver->engine))
        driver->sounding_until =
            fmax(now, timebase_time(&driver->timebase, engine_frame(driver->engine))) +
            SOUNDING_MARGIN;
}

bool audio_driver_is_sounding(const struct audio_driver *driver, double now)
{
    return now < driver->sounding_until;
}

bool audio_driver_has_died_away(const struct audio_driver *driver)
{
    return engine_is_silent(driver->engine) ||
           atomic_load(&driver->quiet_frames) > llround(DIED_AWAY_AFTER * driver->rate);
}
