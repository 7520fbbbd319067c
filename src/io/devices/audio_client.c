#include "io/devices/audio_client.h"

#include <math.h>

/* Seconds. */
#define DELAY_MAX 2.0
#define DELAY_RISE_MAX 0.05
#define LATE_MARGIN 0.005
#define SAME_UNDERRUN 0.25

static bool is_believable(double delay)
{
    return delay > 0 && delay < DELAY_MAX;
}

struct audio_timing audio_timing_start(double latency, double asked)
{
    return (struct audio_timing){.latency = is_believable(latency) ? latency : asked,
                                 .last_underrun = -INFINITY};
}

struct audio_call audio_timing_check(struct audio_timing *timing, struct audio_call call)
{
    struct audio_call last = timing->last;
    if (!is_believable(call.delay))
        call.delay = timing->latency;
    if (last.length > 0) {
        /* The look-ahead grows with the longest delay, so one wild figure would hold up a stop. */
        call.delay = fmin(call.delay, last.delay + last.length + DELAY_RISE_MAX);
        double lasted = fmax(last.delay, timing->latency) + last.length;
        call.underrun |= call.time - last.time > lasted + LATE_MARGIN;
    }
    call.underrun = call.underrun && call.time > timing->last_underrun + SAME_UNDERRUN;
    if (call.underrun)
        timing->last_underrun = call.time;
    return timing->last = call;
}
