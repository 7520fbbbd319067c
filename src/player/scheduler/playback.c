#include "player/scheduler/playback.h"

#include <stdlib.h>

#include "base/memory.h"

struct playback {
    struct transport *transport;
    struct clock_in *clock_in;
    struct recorder *recorder;
    const struct audio_standby *standby;
    bool waits_for_device;
};

struct playback *playback_new(struct transport *transport, struct clock_in *clock_in,
                              struct recorder *recorder, const struct audio_standby *standby)
{
    struct playback *playback = memory_new(1, sizeof *playback);
    *playback = (struct playback){
        .transport = transport, .clock_in = clock_in, .recorder = recorder, .standby = standby};
    return playback;
}

void playback_free(struct playback *playback)
{
    free(playback);
}

void playback_play(struct playback *playback)
{
    playback->waits_for_device = !audio_standby_is_ready(playback->standby);
    if (clock_in_is_enabled(playback->clock_in))
        clock_in_arm(playback->clock_in, true);
    else if (!playback->waits_for_device)
        transport_play(playback->transport, recorder_count_in(playback->recorder));
}

void playback_stop(struct playback *playback)
{
    playback->waits_for_device = false;
    clock_in_arm(playback->clock_in, false);
    recorder_end_take(playback->recorder);
    transport_stop(playback->transport);
}

void playback_seek(struct playback *playback, ticks position)
{
    recorder_end_take(playback->recorder);
    transport_leave_scene(playback->transport);
    if (clock_in_is_enabled(playback->clock_in))
        clock_in_seek(playback->clock_in, position);
    else
        transport_seek(playback->transport, position);
}

/* A change that was made at once is a seek, as far as an external clock goes. */
static void recount_clock(struct playback *playback)
{
    struct transport *transport = playback->transport;
    if (clock_in_is_enabled(playback->clock_in) &&
        !route_has_cue(performer_route(transport_performer(transport))))
        clock_in_seek(playback->clock_in, transport_horizon(transport).position);
}

void playback_queue_piece(struct playback *playback, struct designed_piece next)
{
    transport_queue_piece(playback->transport, next);
    recount_clock(playback);
}

bool playback_queue_scene(struct playback *playback, int scene)
{
    bool exists = transport_queue_scene(playback->transport, scene);
    if (exists && scene != NO_SCENE)
        recount_clock(playback);
    return exists;
}

void playback_device_ready(struct playback *playback)
{
    if (playback->waits_for_device)
        playback_play(playback);
}

bool playback_stop_if_ended(struct playback *playback)
{
    if (!transport_stop_if_ended(playback->transport))
        return false;
    clock_in_arm(playback->clock_in, false);
    recorder_end_take(playback->recorder);
    return true;
}

bool playback_waits_for_device(const struct playback *playback)
{
    return playback->waits_for_device;
}

bool playback_waits_for_clock(const struct playback *playback)
{
    return clock_in_is_armed(playback->clock_in) && !transport_is_playing(playback->transport);
}
