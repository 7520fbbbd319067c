#include "player/input/recorder.h"

#include <math.h>
#include <stdlib.h>

#include "base/memory.h"

/* A wheel sends hundreds of values a second, which would fill a patch in minutes. A value is left
 * out if it comes within MOVE_SECONDS of the last and is gone again as soon, or if it is within
 * SMALL_MOVE (2 cents of bend, or 2% of a controller's travel) and does not rest there. */
#define MOVE_SECONDS 0.02
#define REST_SECONDS 0.25
#define SMALL_MOVE 0.02
#define PEDAL_HALF_WAY 0.5

struct timed_control {
    struct control control;
    double time;
    int repeated;
    enum track track;
};

/* The two are the same unless the latest value is waiting to be recorded or left out. */
struct control_trail {
    struct timed_control recorded, latest;
};

/* A note of the take whose key is still down. */
struct open_note {
    struct event on;
    double began;
    ticks start;
    int repeated;
};

struct recorder {
    struct transport *transport;
    struct notification_queue *notifications;
    struct record_settings settings;
    bool armed;
    unsigned long take;
    struct open_note *notes;
    size_t count, capacity;
    struct control_trail controls[CONTROL_KIND_COUNT];
};

struct recorder *recorder_new(struct transport *transport, struct notification_queue *notifications)
{
    struct recorder *recorder = memory_new(1, sizeof *recorder);
    recorder->transport = transport;
    recorder->notifications = notifications;
    return recorder;
}

void recorder_free(struct recorder *recorder)
{
    free(recorder->notes);
    free(recorder);
}

void recorder_arm(struct recorder *recorder, bool armed)
{
    if (!armed)
        recorder_end_take(recorder);
    recorder->armed = armed;
    transport_set_endless(recorder->transport, armed);
    recorder_configure(recorder, recorder->settings);
}

void recorder_configure(struct recorder *recorder, struct record_settings settings)
{
    recorder->settings = settings;
    transport_set_click(recorder->transport, recorder->armed && settings.click);
}

int recorder_count_in(const struct recorder *recorder)
{
    return recorder->armed ? recorder->settings.count_in : 0;
}

bool recorder_is_armed(const struct recorder *recorder)
{
    return recorder->armed;
}

static ticks position_at(const struct recorder *recorder, double time)
{
    return ticks_tidy((double)transport_playhead(recorder->transport, time).position);
}

static int repeated_at(const struct recorder *recorder, double time)
{
    return transport_playhead(recorder->transport, time).repeated;
}

static void begin_note(struct recorder *recorder, const struct event *on, double time)
{
    struct open_note note = {*on, fmax(time, transport_moves_from(recorder->transport)),
                             position_at(recorder, time), repeated_at(recorder, time)};
    recorder->notes =
        memory_grow(recorder->notes, &recorder->capacity, recorder->count + 1, sizeof note);
    recorder->notes[recorder->count++] = note;
}

/* A key that comes early counts from the end of the count-in, if it is still down then. */
static void record_note(struct recorder *recorder, const struct open_note *note, double time)
{
    double start = transport_count_in_end(recorder->transport);
    if (time < start)
        return;
    ticks length = ticks_tidy((double)transport_ticks_played(recorder->transport, note->start,
                                                             fmax(note->began, start), time));
    struct notification recorded = {.kind = NOTIFY_RECORDED,
                                    .take = recorder->take,
                                    .repeated = note->repeated,
                                    .track = note->on.track,
                                    .note = {.start = note->start,
                                             .length = length > 0 ? length : TICKS_TIDY_STEP,
                                             .pitch = note->on.note.pitch,
                                             .velocity = note->on.note.velocity}};
    notification_queue_add(recorder->notifications, &recorded);
}

static void end_note(struct recorder *recorder, uint32_t id, double time)
{
    for (size_t i = 0; i < recorder->count; i++)
        if (recorder->notes[i].on.note.id == id) {
            record_note(recorder, &recorder->notes[i], time);
            recorder->notes[i] = recorder->notes[--recorder->count];
            return;
        }
}

static void record_latest(struct recorder *recorder, struct control_trail *trail)
{
    if (trail->latest.control.value == trail->recorded.control.value)
        return;
    trail->recorded = trail->latest;
    struct notification recorded = {.kind = NOTIFY_RECORDED,
                                    .is_control = true,
                                    .take = recorder->take,
                                    .repeated = trail->latest.repeated,
                                    .track = trail->latest.track,
                                    .control = trail->latest.control};
    notification_queue_add(recorder->notifications, &recorded);
}

static bool has_moved_far(const struct control_trail *trail)
{
    return fabs(trail->latest.control.value - trail->recorded.control.value) >= SMALL_MOVE;
}

/* Whether notes are held hangs on the moment at which the pedal passes half way. */
static bool must_be_exact(const struct control_trail *trail)
{
    const struct control *now = &trail->latest.control, *before = &trail->recorded.control;
    return now->value == 0 || (now->kind == CONTROL_PEDAL &&
                               (now->value < PEDAL_HALF_WAY) != (before->value < PEDAL_HALF_WAY));
}

static void record_control(struct recorder *recorder, enum track track, enum control_kind kind,
                           double value, double time)
{
    struct control_trail *trail = &recorder->controls[kind];
    if (time - trail->latest.time >= (has_moved_far(trail) ? MOVE_SECONDS : REST_SECONDS))
        record_latest(recorder, trail);
    trail->latest = (struct timed_control){
        {.at = position_at(recorder, time), .kind = kind, .value = round(value * 1000) / 1000},
        time,
        repeated_at(recorder, time),
        track};
    if (must_be_exact(trail) ||
        (has_moved_far(trail) && time - trail->recorded.time >= MOVE_SECONDS))
        record_latest(recorder, trail);
}

void recorder_add(struct recorder *recorder, const struct event *event, double time)
{
    bool records = recorder->armed && transport_is_playing(recorder->transport);
    if (event->kind == EVENT_NOTE_OFF)
        end_note(recorder, event->note.id, time);
    else if (records && event->kind == EVENT_NOTE_ON)
        begin_note(recorder, event, time);
    else if (records && event->kind == EVENT_CONTROL)
        record_control(recorder, event->track, event->control.kind, event->control.value, time);
}

void recorder_end_take(struct recorder *recorder)
{
    double now = transport_now(recorder->transport);
    for (size_t i = 0; i < recorder->count; i++)
        record_note(recorder, &recorder->notes[i], now);
    recorder->count = 0;
    for (int kind = 0; kind < CONTROL_KIND_COUNT; kind++)
        record_control(recorder, recorder->controls[kind].latest.track, (enum control_kind)kind, 0,
                       now);
    recorder->take++;
}
