#include "player/scheduler/status_reporter.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "player/common/meter.h"

/* Seconds for which input keeps the screen drawing. */
#define BUSY_AFTER_INPUT 0.3
/* Extra seconds for the last note-offs to go out before the ports may be closed. */
#define DRAIN_MARGIN 0.05

/* A change in any of this wakes the front. */
struct summary {
    uint64_t requests_done;
    unsigned long key_changes;
    ticks stopped_at; /* 0 while playing */
    int coming_scene;
    bool playing, waiting, busy, piece_comes;
};

struct status_reporter {
    struct status_sources sources;
    struct outbox *outbox;
    struct scheduler_status latest; /* its grammar is borrowed, and its peaks are undelivered */
    struct summary summary;
};

struct status_reporter *status_reporter_new(struct status_sources sources, struct outbox *outbox)
{
    struct status_reporter *reporter = memory_new(1, sizeof *reporter);
    reporter->sources = sources;
    reporter->outbox = outbox;
    meter_reset(&reporter->latest.player.meter);
    return reporter;
}

void status_reporter_free(struct status_reporter *reporter)
{
    free(reporter);
}

static void gather_place(const struct status_sources *from, double now,
                         struct player_status *status)
{
    const struct score *score = transport_score(from->transport);
    const struct performer *performer = transport_performer(from->transport);
    struct playhead playhead = transport_playhead(from->transport, now);
    struct cue coming = transport_coming(from->transport);
    double external_tempo = clock_in_tempo(from->clock_in);
    status->position = playhead.position;
    status->repeats = playhead.repeated != NO_SCENE;
    status->scene =
        status->repeats ? playhead.repeated : score_span_at(score, playhead.position).scene;
    status->tempo = external_tempo > 0 ? external_tempo
                    : status->repeats  ? playhead.tempo
                                       : tempo_map_tempo(score->tempo_map, playhead.position);
    status->coming_scene = coming.scene;
    status->piece_comes = coming.piece;
    status->loop_start = performer_route(performer)->loop.start;
    status->loop_end = performer_route(performer)->loop.end;
    status->texture_scene = performer_scene(performer);
}

static void gather_player(const struct status_sources *from, double now,
                          struct player_status *status)
{
    const struct sounding_keys *keys = transport_sounding_keys(from->transport);
    bool moving = transport_is_playing(from->transport);
    status->waiting = playback_waits_for_clock(from->playback);
    status->playing = moving || status->waiting || playback_waits_for_device(from->playback);
    status->recording = recorder_is_armed(from->recorder);
    status->count_in = transport_count_in(from->transport);
    status->busy = moving || sounding_keys_any(keys) ||
                   audio_driver_is_sounding(from->driver, now) ||
                   now < midi_input_last_time(from->midi_input) + BUSY_AFTER_INPUT;
    gather_place(from, now, status);
    status->timer = transport_timer(from->transport);
    status->underruns = audio_driver_underruns(from->driver);
    engine_read_meter(audio_driver_engine(from->driver), &status->meter);
    sounding_keys_show(keys, status->held);
    texture_view(transport_texture(from->transport), &status->texture);
}

/* Returns whether anything but their activity has changed. */
static bool gather_ports(const struct midi_ports *ports, struct scheduler_status *status)
{
    struct port_info list[PORTS_MAX];
    size_t count = midi_ports_list(ports, list, PORTS_MAX);
    bool changed = count != status->port_count;
    for (size_t i = 0; i < count; i++) {
        const struct port_info *old = &status->ports[i];
        changed |= old->open != list[i].open || old->missing != list[i].missing ||
                   strcmp(old->name, list[i].name) != 0 || strcmp(old->asked, list[i].asked) != 0;
        status->ports[i] = list[i];
    }
    status->port_count = count;
    return changed;
}

static bool differ(const struct summary *a, const struct summary *b)
{
    return a->requests_done != b->requests_done || a->key_changes != b->key_changes ||
           a->stopped_at != b->stopped_at || a->playing != b->playing || a->waiting != b->waiting ||
           a->busy != b->busy || a->coming_scene != b->coming_scene ||
           a->piece_comes != b->piece_comes;
}

bool status_reporter_update(struct status_reporter *reporter, uint64_t requests_done, double now)
{
    const struct status_sources *from = &reporter->sources;
    struct scheduler_status *status = &reporter->latest;
    bool sounding = audio_driver_is_sounding(from->driver, now);
    gather_player(from, now, &status->player);
    status->requests_done = requests_done;
    status->rate = audio_driver_rate(from->driver);
    status->audio_activity += sounding;
    status->is_quiet = !sounding && now >= midi_ports_drained_at(from->ports) + DRAIN_MARGIN;
    bool ports_changed = gather_ports(from->ports, status);

    struct summary before = reporter->summary;
    reporter->summary = (struct summary){
        .requests_done = requests_done,
        .key_changes = live_input_key_changes(from->live_input),
        .stopped_at = transport_is_playing(from->transport) ? 0 : status->player.position,
        .playing = status->player.playing,
        .waiting = status->player.waiting,
        .coming_scene = status->player.coming_scene,
        .piece_comes = status->player.piece_comes,
        .busy = status->player.busy};
    return ports_changed || differ(&before, &reporter->summary);
}

const struct scheduler_status *status_reporter_latest(const struct status_reporter *reporter)
{
    return &reporter->latest;
}

bool status_reporter_deliver(struct status_reporter *reporter,
                             struct notification_queue *notifications)
{
    if (!outbox_deliver(reporter->outbox, &reporter->latest, notifications))
        return false;
    meter_reset(&reporter->latest.player.meter);
    return true;
}
