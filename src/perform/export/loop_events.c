#include "perform/export/loop_events.h"

enum { HELD_SECONDS_MAX = 60 };

struct loop_events loop_events_start(struct performer *performer, int64_t frames, int rate)
{
    int64_t longest = (int64_t)HELD_SECONDS_MAX * rate;
    return (struct loop_events){.performer = performer,
                                .end = frames,
                                .latest_stop = frames + (frames < longest ? frames : longest)};
}

static bool keep(struct loop_events *loop, const struct event *event)
{
    /* Rounding may put the next round's first beat one frame early. */
    bool is_inside = event->frame < loop->end - 1;
    switch (event->kind) {
    case EVENT_NOTE_ON:
        if (is_inside)
            loop->last_id = event->note.id;
        loop->held += is_inside;
        return is_inside;
    case EVENT_NOTE_OFF:
        if (loop->held == 0 || event->note.id > loop->last_id)
            return false;
        loop->held--;
        return true;
    case EVENT_CONTROL:
        return true;
    case EVENT_NOISE:
        return event->noise;
    case EVENT_FADE:
        return false;
    default:
        return is_inside;
    }
}

static bool next_kept(struct loop_events *loop, int64_t until, struct event *event)
{
    while (performer_next(loop->performer, until, event))
        if (keep(loop, event))
            return true;
    return false;
}

bool loop_events_next(struct loop_events *loop, int64_t until, struct event *event)
{
    if (!loop->has_ended) {
        if (next_kept(loop, until < loop->end ? until : loop->end, event))
            return true;
        loop->has_ended = until > loop->end;
        *event = (struct event){.frame = loop->end, .kind = EVENT_NOISE, .noise = false};
        return loop->has_ended;
    }
    if (loop->has_stopped)
        return false;
    int64_t frame = performer_horizon(loop->performer);
    if (loop->held > 0 && frame < loop->latest_stop)
        return next_kept(loop, until, event);
    loop->has_stopped = true;
    *event = (struct event){.frame = frame, .kind = EVENT_STOP, .at_end = true};
    return true;
}
