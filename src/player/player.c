#include "player/player.h"

#include <stdlib.h>
#include <string.h>

#include "base/clock.h"
#include "base/memory.h"
#include "base/scalar.h"
#include "io/system/stdio_redirect.h"
#include "io/system/worker.h"
#include "player/chord_piece.h"
#include "player/request_line.h"
#include "player/scheduler/scheduler.h"
#include "player/transport/transport.h"

/* Seconds. Closing the scheduler, the device and the stream takes less than one in all. */
#define SCHEDULER_CLOSE_TIMEOUT 0.5
#define DEVICE_CLOSE_TIMEOUT 0.25
#define SUSPEND_TIMEOUT 1.0
#define END_TAKE_TIMEOUT 0.2
#define LONGEST_TIMER 1e12

/* A value that the front has asked for. The status shows it until that request is done. */
struct pending {
    uint64_t request;
    ticks value;
};

struct player {
    struct scheduler_links links;
    struct worker scheduler;
    const struct piece *first_piece; /* handed to the scheduler's thread, as is the next */
    const struct config *first_config;

    /* The front's thread only. */
    struct request_line *line;
    const struct piece *given; /* the last that was published */
    const struct piece *piece; /* the same, on the chord that is held */
    struct key_chord chord;
    bool is_on_chord; /* `piece` follows it */
    struct notch_settings listener;
    const struct synth_design *design;
    int design_rate;
    const struct piece *queued; /* the last that was, or NULL */
    uint64_t last_ticket, arrived_ticket;
    struct scheduler_status latest;
    struct scheduler_status shown; /* keeps the grammar of the last player_status() alive */
    struct pending playing, position, recording, queueing;
    ticks loop_start, loop_end;
    uint64_t loop_request;
    bool metered;
};

static void run_scheduler(void *context)
{
    struct player *player = context;
    struct scheduler *scheduler =
        scheduler_new(player->first_piece, player->first_config, player->links);
    shared_release(player->first_piece);
    shared_release(player->first_config);
    worker_raise_priority();
    for (double wait; (wait = scheduler_step(scheduler)) >= 0;) {
        int fds[2];
        scheduler_input_fds(scheduler, fds);
        inbox_wait(player->links.inbox, fds, wait);
    }
    scheduler_free(scheduler);
}

static uint64_t post(struct player *player, struct request request)
{
    return inbox_post(player->links.inbox, request);
}

static uint64_t post_plain(struct player *player, enum request_kind kind)
{
    return post(player, (struct request){.kind = kind});
}

/* For what must not overtake an edit or a seek. The checkpoints are of the piece that plays. */
static uint64_t post_in_line(struct player *player, struct request request, ticks position,
                             ticks other)
{
    return request_line_post(player->line, request,
                             (struct checkpoint_wish){player->piece, {position, other}});
}

static uint64_t post_plain_in_line(struct player *player, enum request_kind kind)
{
    return post_in_line(player, (struct request){.kind = kind}, 0, 0);
}

/* It does not wait in line, so it takes back a start that does. */
static uint64_t post_stop(struct player *player, struct request request)
{
    request_line_drop(player->line, REQUEST_PLAY);
    player->playing = (struct pending){post(player, request), false};
    return player->playing.request;
}

static bool start_scheduler(struct player *player, const struct config *config, struct error *error)
{
    player->line = request_line_new(player->links.inbox);
    player->first_piece = shared_retain(player->piece);
    player->first_config = shared_retain(config);
    if (worker_start(&player->scheduler, run_scheduler, player, error))
        return true;
    shared_release(player->piece);
    shared_release(config);
    return false;
}

static struct outbox *open_outbox(const struct score *score, int rate, struct error *error)
{
    struct scheduler_status initial = {.rate = rate};
    initial.player.tempo = tempo_map_tempo(score->tempo_map, 0);
    struct scene_span span = score_span(score, 0);
    initial.player.scene = initial.player.texture_scene = span.scene;
    initial.player.coming_scene = NO_SCENE;
    initial.player.texture.grammar = span.score->patch->lsystem.grammar;
    return outbox_new(&initial, error);
}

struct player *player_open(const struct piece *piece, const struct config *config,
                           const char *stream, struct error *error)
{
    struct player *player = memory_new(1, sizeof *player);
    struct scheduler_links *links = &player->links;
    player->given = shared_retain(piece);
    player->piece = shared_retain(piece);
    player->listener = config->listener;
    links->clock = clock_seconds;
    links->driver = audio_driver_new(clock_seconds);
    if ((links->inbox = inbox_new(error)) &&
        (links->outbox = open_outbox(piece->score, config->audio.rate, error)) &&
        (!stream || (links->stream = live_stream_open(stream, error))) &&
        (links->device = audio_device_new(config, links->driver, links->inbox, error)) &&
        start_scheduler(player, config, error))
        return player;
    player_close(player);
    return NULL;
}

/* If a thread is stuck in a library, the player is not freed: that thread may still touch it. */
void player_close(struct player *player)
{
    struct scheduler_links *links = &player->links;
    request_line_free(player->line);
    if (links->inbox)
        post_plain(player, REQUEST_QUIT);
    bool finished = worker_finish(&player->scheduler, SCHEDULER_CLOSE_TIMEOUT);
    if (finished)
        live_stream_close(links->stream);
    if (!audio_device_stop(links->device, DEVICE_CLOSE_TIMEOUT) || !finished) {
        stdio_redirect_keep();
        return;
    }
    audio_device_free(links->device);
    audio_driver_free(links->driver);
    inbox_free(links->inbox);
    outbox_free(links->outbox);
    scheduler_status_release(&player->latest);
    scheduler_status_release(&player->shown);
    shared_release(player->design);
    shared_release(player->queued);
    shared_release(player->piece);
    shared_release(player->given);
    free(player);
}

static ticks pending_or(const struct pending *pending, const struct scheduler_status *latest,
                        ticks actual)
{
    return latest->requests_done < pending->request ? pending->value : actual;
}

/* Requests that have left the line get their numbers. A queued change may have ended the loop. */
static void follow_requests(struct player *player, const struct scheduler_status *latest)
{
    uint64_t *numbers[] = {&player->playing.request, &player->position.request,
                           &player->queueing.request, &player->loop_request};
    for (size_t i = 0; i < COUNT_OF(numbers); i++)
        if (*numbers[i] == REQUEST_WAITING)
            *numbers[i] = request_line_last(player->line);
    if (latest->requests_done < player->loop_request)
        return;
    player->loop_start = latest->player.loop_start;
    player->loop_end = latest->player.loop_end;
}

static const struct scheduler_status *read_status(struct player *player)
{
    outbox_read_status(player->links.outbox, &player->latest, false);
    follow_requests(player, &player->latest);
    return &player->latest;
}

/* Waits until the request is done and, with `quiet`, all sound and MIDI have gone out. */
static void await(struct player *player, uint64_t request, bool quiet, double seconds)
{
    for (double end = clock_seconds() + seconds; clock_seconds() < end; clock_sleep(0.002)) {
        const struct scheduler_status *latest = read_status(player);
        if (latest->requests_done >= request && (latest->is_quiet || !quiet))
            return;
    }
}

static ticks loop_start_of(const struct player *player)
{
    return player->loop_start < player->loop_end ? player->loop_start : 0;
}

/* Each design follows on from the one before, so that it can play the notes that are ringing. The
 * caller gets a reference. */
static const struct synth_design *next_design(struct player *player, const struct piece *piece,
                                              int rate)
{
    if (rate != player->design_rate) {
        shared_release(player->design);
        player->design = live_design_new(player->piece, player->listener, rate, NULL);
        player->design_rate = rate;
    }
    const struct synth_design *before = player->design;
    player->design = live_design_new(piece, player->listener, rate, before);
    shared_release(before);
    return shared_retain(player->design);
}

static bool is_still_queued(const struct player *player, const struct scheduler_status *latest)
{
    return player->queued && pending_or(&player->queueing, latest, latest->player.piece_comes);
}

static void keep(const struct piece **kept, const struct piece *piece)
{
    shared_retain(piece);
    shared_release(*kept);
    *kept = piece;
}

static bool can_keep_position(const struct player *player, const struct piece *piece,
                              ticks position)
{
    return piece_can_keep_position(player->piece, piece, position) &&
           piece_can_keep_position(player->piece, piece, player->loop_start);
}

/* The caller gets a reference. A chord is not worth going back to the start for. */
static const struct piece *piece_to_play(const struct player *player, ticks position)
{
    const struct piece *on_chord = chord_piece_new(player->given, player->chord);
    if (on_chord && can_keep_position(player, on_chord, position))
        return on_chord;
    shared_release(on_chord);
    return shared_retain(player->given);
}

bool player_publish(struct player *player, const struct piece *piece)
{
    const struct scheduler_status *latest = read_status(player);
    ticks position = pending_or(&player->position, latest, latest->player.position);
    keep(&player->given, piece);
    piece = piece_to_play(player, position);
    player->is_on_chord = piece != player->given;
    const struct synth_design *design = next_design(player, piece, latest->rate);
    const struct synth_design *queued_design =
        is_still_queued(player, latest) ? next_design(player, player->queued, latest->rate) : NULL;
    bool kept = can_keep_position(player, piece, position);
    if (!kept) {
        position = 0;
        player_loop(player, 0, 0);
        player_seek(player, 0);
    }
    shared_release(player->piece);
    player->piece = piece;
    post_in_line(player,
                 (struct request){.kind = REQUEST_PUBLISH,
                                  .piece = shared_retain(piece),
                                  .design = design,
                                  .queued_design = queued_design,
                                  .rate = latest->rate,
                                  .ticket = player->arrived_ticket},
                 position, loop_start_of(player));
    return kept;
}

void player_configure(struct player *player, const struct config *config)
{
    audio_device_configure(player->links.device, config);
    post(player, (struct request){.kind = REQUEST_CONFIGURE, .config = shared_retain(config)});
    struct notch_settings was = player->listener;
    player->listener = config->listener;
    if (!notch_settings_equal(was, player->listener))
        player_publish(player, player->given);
}

void player_play(struct player *player)
{
    player->playing = (struct pending){post_plain_in_line(player, REQUEST_PLAY), true};
}

void player_stop(struct player *player)
{
    post_stop(player, (struct request){.kind = REQUEST_STOP});
}

void player_panic(struct player *player)
{
    post_stop(player, (struct request){.kind = REQUEST_PANIC});
}

void player_toggle(struct player *player)
{
    const struct scheduler_status *latest = read_status(player);
    (pending_or(&player->playing, latest, latest->player.playing) ? player_stop
                                                                  : player_play)(player);
}

void player_seek(struct player *player, ticks position)
{
    position = position > 0 ? position : 0;
    struct request request = {.kind = REQUEST_SEEK, .start = position};
    player->position = (struct pending){post_in_line(player, request, position, 0), position};
}

void player_loop(struct player *player, ticks start, ticks end)
{
    player->loop_start = start;
    player->loop_end = end > start ? end : start;
    struct request request = {.kind = REQUEST_LOOP, .start = start, .end = player->loop_end};
    player->loop_request = post_in_line(player, request, loop_start_of(player), 0);
}

void player_queue_scene(struct player *player, int scene)
{
    struct request request = {.kind = REQUEST_QUEUE_SCENE, .scene = scene};
    struct scene_span next = {0};
    score_next_playing(player->piece->score, scene, read_status(player)->player.position, &next);
    post_in_line(player, request, next.start, 0);
}

uint64_t player_queue_piece(struct player *player, const struct piece *piece)
{
    int rate = read_status(player)->rate;
    struct request request = {.kind = REQUEST_QUEUE_PIECE,
                              .piece = shared_retain(piece),
                              .design = next_design(player, piece, rate),
                              .rate = rate,
                              .ticket = ++player->last_ticket};
    keep(&player->queued, piece);
    player->queueing = (struct pending){post_in_line(player, request, 0, 0), true};
    return player->last_ticket;
}

void player_set_timer(struct player *player, double seconds)
{
    post(player,
         (struct request){.kind = REQUEST_TIMER, .seconds = clamp(seconds, 0, LONGEST_TIMER)});
}

void player_suspend(struct player *player)
{
    uint64_t request = post_stop(player, (struct request){.kind = REQUEST_SUSPEND, .on = true});
    await(player, request, true, SUSPEND_TIMEOUT);
}

void player_resume(struct player *player)
{
    post(player, (struct request){.kind = REQUEST_SUSPEND, .on = false});
}

void player_play_note(struct player *player, enum track track, int pitch, int velocity,
                      double seconds)
{
    struct event note = {.track = track,
                         .note = {.pitch = pitch, .velocity = clamp_int(velocity, 0, 127)}};
    if (track_has_notes(track) && pitch >= 0 && pitch <= 127)
        post(player, (struct request){.kind = REQUEST_KEY, .event = note, .seconds = seconds});
}

void player_record(struct player *player, bool on)
{
    struct request request = {.kind = REQUEST_RECORD, .on = on};
    player->recording = (struct pending){post(player, request), on};
}

void player_end_take(struct player *player)
{
    const struct scheduler_status *latest = read_status(player);
    if (pending_or(&player->recording, latest, latest->player.recording))
        player_record(player, false);
    await(player, player->recording.request, false, END_TAKE_TIMEOUT);
}

void player_tone(struct player *player, double hz, double db, enum ear ear)
{
    post(player, (struct request){.kind = REQUEST_TONE,
                                  .event = {.kind = EVENT_TONE, .tone = {hz, db, ear}}});
}

void player_mutate(struct player *player)
{
    post_plain_in_line(player, REQUEST_MUTATE);
}

void player_step_back(struct player *player)
{
    post_plain_in_line(player, REQUEST_STEP_BACK);
}

void player_drop_mutations(struct player *player)
{
    post_plain_in_line(player, REQUEST_RESTORE);
}

void player_rescan(struct player *player)
{
    const struct scheduler_status *latest = read_status(player);
    audio_device_rescan(player->links.device,
                        !latest->player.busy &&
                            !pending_or(&player->playing, latest, latest->player.playing));
    post_plain(player, REQUEST_RESCAN);
}

size_t player_list_ports(struct player *player, struct port_info ports[PORTS_MAX])
{
    const struct scheduler_status *latest = read_status(player);
    size_t count = audio_device_list(player->links.device, ports, PORTS_MAX / 2);
    for (size_t i = 0; i < count; i++)
        ports[i].activity = ports[i].open ? latest->audio_activity : 0;
    size_t midi_count = min_size(latest->port_count, PORTS_MAX - count);
    memcpy(ports + count, latest->ports, midi_count * sizeof *ports);
    return count + midi_count;
}

void player_status(struct player *player, struct player_status *status)
{
    struct scheduler_status *latest = &player->shown;
    if (!player->metered)
        post_plain(player, REQUEST_METER);
    player->metered = true;
    outbox_read_status(player->links.outbox, latest, true);
    follow_requests(player, latest);
    *status = latest->player;
    status->playing = pending_or(&player->playing, latest, status->playing);
    status->recording = pending_or(&player->recording, latest, status->recording);
    status->position = pending_or(&player->position, latest, status->position);
    status->composes = request_line_last(player->line) == REQUEST_WAITING;
    status->loop_start = player->loop_start;
    status->loop_end = player->loop_end;
    if (player->is_on_chord)
        status->chord = chord_piece_name(player->piece, status->scene);
}

int player_notification_fd(const struct player *player)
{
    return outbox_fd(player->links.outbox);
}

bool player_take_notification(struct player *player, struct notification *notification)
{
    if (!outbox_take_notification(player->links.outbox, notification))
        return false;
    if (notification->kind == NOTIFY_ARRIVED) {
        player->arrived_ticket = notification->ticket;
        /* Or a chord that comes next would bring back the piece before. */
        if (notification->ticket == player->last_ticket)
            keep(&player->given, player->queued);
    } else if (notification->kind == NOTIFY_CHORD) {
        player->chord = notification->chord;
        player_publish(player, player->given);
    }
    return true;
}
