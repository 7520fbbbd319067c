#include "player/scheduler/scheduler.h"

#include <stdlib.h>

#include "base/memory.h"
#include "base/scalar.h"
#include "player/audio/buffer_choice.h"
#include "player/scheduler/status_reporter.h"

/* Seconds between steps. */
#define INTERVAL_URGENT 0.001
#define INTERVAL_BUSY 0.01
#define INTERVAL_IDLE 0.25

/* Seconds that quitting waits for the last sound and MIDI to go out. */
#define QUIT_TIMEOUT 0.4

struct scheduler {
    struct scheduler_links links;
    const struct config *config;
    struct notification_queue notifications; /* not yet delivered; the parts add to it */

    /* The parts. Each uses only those above it. */
    struct buffer_choice buffer;
    struct audio_standby *standby;
    struct echo_guard *echo_guard;
    struct midi_ports *ports;
    struct midi_sender *sender;
    struct transport *transport;
    struct recorder *recorder;
    struct live_input *live_input;
    struct clock_in *clock_in;
    struct midi_input *midi_input;
    struct playback *playback;
    struct status_reporter *reporter;

    uint64_t requests_done;
    bool started;         /* every device has been tried once */
    double quit_deadline; /* or 0 if it is not quitting */
};

/* Passes on a change of piece or config. */
static void apply_settings(struct scheduler *scheduler)
{
    const struct patch *patch = transport_score(scheduler->transport)->patch;
    const struct config *config = scheduler->config;
    transport_set_listener(scheduler->transport, config->listener);
    recorder_configure(scheduler->recorder, config->record);
    midi_ports_configure(scheduler->ports, config);
    midi_sender_set_offset(scheduler->sender, midi_ports_wants_output(scheduler->ports)
                                                  ? config->midi.offset / 1000
                                                  : 0);
    clock_in_enable(scheduler->clock_in, patch->midi.clock == CLOCK_FOLLOW);
}

struct scheduler *scheduler_new(const struct piece *piece, const struct config *config,
                                struct scheduler_links links)
{
    struct scheduler *scheduler = memory_new(1, sizeof *scheduler);
    struct notification_queue *notifications = &scheduler->notifications;
    double now = links.clock();
    scheduler->links = links;
    scheduler->config = shared_retain(config);
    scheduler->standby = audio_standby_new(links.driver, links.device, notifications, now);
    scheduler->echo_guard = echo_guard_new();
    scheduler->ports = midi_ports_new(links.clock, scheduler->echo_guard, notifications);
    scheduler->sender = midi_sender_new(scheduler->ports, audio_driver_timebase(links.driver));
    scheduler->transport = transport_new(links.driver, scheduler->sender, piece, config, now);
    scheduler->recorder = recorder_new(scheduler->transport, notifications);
    scheduler->live_input =
        live_input_new(scheduler->transport, scheduler->sender, scheduler->recorder, notifications);
    scheduler->clock_in = clock_in_new(scheduler->transport, scheduler->recorder);
    scheduler->midi_input = midi_input_new(scheduler->ports, scheduler->echo_guard,
                                           scheduler->live_input, scheduler->clock_in);
    scheduler->playback = playback_new(scheduler->transport, scheduler->clock_in,
                                       scheduler->recorder, scheduler->standby);
    struct status_sources sources = {.driver = links.driver,
                                     .ports = scheduler->ports,
                                     .transport = scheduler->transport,
                                     .recorder = scheduler->recorder,
                                     .live_input = scheduler->live_input,
                                     .clock_in = scheduler->clock_in,
                                     .midi_input = scheduler->midi_input,
                                     .playback = scheduler->playback};
    scheduler->reporter = status_reporter_new(sources, links.outbox);
    apply_settings(scheduler);
    return scheduler;
}

void scheduler_free(struct scheduler *scheduler)
{
    status_reporter_free(scheduler->reporter);
    playback_free(scheduler->playback);
    midi_input_free(scheduler->midi_input);
    clock_in_free(scheduler->clock_in);
    live_input_free(scheduler->live_input);
    recorder_free(scheduler->recorder);
    transport_free(scheduler->transport);
    midi_sender_free(scheduler->sender);
    midi_ports_free(scheduler->ports);
    echo_guard_free(scheduler->echo_guard);
    audio_standby_free(scheduler->standby);
    notification_queue_free(&scheduler->notifications);
    shared_release(scheduler->config);
    free(scheduler);
}

void scheduler_input_fds(const struct scheduler *scheduler, int fds[2])
{
    midi_ports_input_fds(scheduler->ports, fds);
}

static void silence(struct scheduler *scheduler, bool panic)
{
    playback_stop(scheduler->playback);
    live_input_release(scheduler->live_input);
    transport_silence(scheduler->transport, panic);
}

static void suspend(struct scheduler *scheduler, bool suspended)
{
    midi_input_suspend(scheduler->midi_input, suspended);
    if (suspended)
        silence(scheduler, false);
}

static void configure(struct scheduler *scheduler, const struct config *config)
{
    shared_retain(config);
    shared_release(scheduler->config);
    scheduler->config = config;
    apply_settings(scheduler);
}

/* It lets go of the keys that are held, so with any down it is skipped if it can find nothing. */
static void rescan(struct scheduler *scheduler, double now)
{
    if (!live_input_is_held(scheduler->live_input) || midi_ports_may_find_more(scheduler->ports))
        midi_ports_rescan(scheduler->ports, now);
}

static void take_checkpoints(struct transport *transport, struct request *request)
{
    for (size_t i = 0; i < COUNT_OF(request->checkpoints); i++) {
        if (request->checkpoints[i])
            transport_offer_checkpoint(transport, request->checkpoints[i]);
        request->checkpoints[i] = NULL;
    }
}

static struct designed_piece piece_of(const struct request *request)
{
    return (struct designed_piece){request->piece, request->design, request->rate, request->ticket};
}

static void handle_request(struct scheduler *scheduler, struct request *request, double now)
{
    struct transport *transport = scheduler->transport;
    take_checkpoints(transport, request);
    switch (request->kind) {
    case REQUEST_PUBLISH:
        transport_set_piece(transport, piece_of(request), request->queued_design);
        apply_settings(scheduler);
        break;
    case REQUEST_CONFIGURE:
        configure(scheduler, request->config);
        break;
    case REQUEST_AUDIO_DEVICE:
        audio_standby_device_tried(scheduler->standby, request->on);
        if (request->notice)
            notification_queue_notice(&scheduler->notifications, "%s", request->notice);
        break;
    case REQUEST_PLAY:
        if (clock_in_is_enabled(scheduler->clock_in) && !midi_ports_wants_input(scheduler->ports))
            notification_queue_notice(&scheduler->notifications,
                                      "midi.clock is follow, but no MIDI input is chosen");
        playback_play(scheduler->playback);
        break;
    case REQUEST_STOP:
        playback_stop(scheduler->playback);
        break;
    case REQUEST_SEEK:
        playback_seek(scheduler->playback, request->start);
        break;
    case REQUEST_LOOP:
        transport_loop(transport, request->start, request->end);
        break;
    case REQUEST_QUEUE_SCENE:
        if (!playback_queue_scene(scheduler->playback, request->scene))
            notification_queue_notice(&scheduler->notifications, "there is no scene %c",
                                      'A' + request->scene);
        break;
    case REQUEST_QUEUE_PIECE:
        playback_queue_piece(scheduler->playback, piece_of(request));
        apply_settings(scheduler);
        break;
    case REQUEST_TIMER:
        transport_set_timer(transport, request->seconds);
        break;
    case REQUEST_PANIC:
        silence(scheduler, true);
        break;
    case REQUEST_SUSPEND:
        suspend(scheduler, request->on);
        break;
    case REQUEST_KEY:
        buffer_choice_note_typed(&scheduler->buffer, now);
        live_input_type(scheduler->live_input, &request->event, request->seconds);
        break;
    case REQUEST_RECORD:
        recorder_arm(scheduler->recorder, request->on);
        break;
    case REQUEST_TONE:
        transport_sound_now(transport, &request->event);
        break;
    case REQUEST_MUTATE:
        texture_mutate(transport_texture(transport));
        break;
    case REQUEST_STEP_BACK:
        texture_step_back(transport_texture(transport));
        break;
    case REQUEST_RESTORE:
        texture_restore(transport_texture(transport));
        break;
    case REQUEST_RESCAN:
        rescan(scheduler, now);
        break;
    case REQUEST_METER:
        audio_driver_set_metered(scheduler->links.driver);
        break;
    case REQUEST_QUIT:
        suspend(scheduler, true);
        scheduler->quit_deadline = now + QUIT_TIMEOUT;
        break;
    }
}

/* False if some have to wait. */
static bool handle_requests(struct scheduler *scheduler, double now)
{
    struct inbox *inbox = scheduler->links.inbox;
    if (!inbox_collect(inbox))
        return false;
    while (inbox_has_collected(inbox) && transport_feed(scheduler->transport)) {
        struct request request = inbox_take(inbox);
        handle_request(scheduler, &request, now);
        request_release(&request);
        scheduler->requests_done++;
    }
    return !inbox_has_collected(inbox);
}

static bool is_quitting(const struct scheduler *scheduler)
{
    return scheduler->quit_deadline > 0;
}

static bool device_is_waking(const struct scheduler *scheduler)
{
    return scheduler->started && audio_standby_is_waiting(scheduler->standby);
}

static void update_driver(struct scheduler *scheduler, double now)
{
    int rate = audio_driver_update(scheduler->links.driver, now,
                                   transport_is_playing(scheduler->transport));
    if (rate && !is_quitting(scheduler)) {
        live_input_release(scheduler->live_input);
        transport_change_rate(scheduler->transport, rate);
    }
}

/* Runs the engine on the timer, except while the device wakes: what is played then must be heard
 * from its start. False if there is more to do. */
static bool pull_audio(struct scheduler *scheduler, double now)
{
    struct audio_driver *driver = scheduler->links.driver;
    int64_t due = timebase_frame(audio_driver_timebase(driver), now);
    int64_t known = transport_horizon(scheduler->transport).frame - SYNTH_BLOCK;
    return device_is_waking(scheduler) || audio_driver_pull(driver, due < known ? due : known);
}

/* The stream starts only now, because until the device has been tried its rate is not known. */
static void finish_starting(struct scheduler *scheduler)
{
    notification_queue_join_notices(&scheduler->notifications);
    audio_driver_set_stream(scheduler->links.driver, scheduler->links.stream);
    scheduler->started = true;
}

static void check_arrival(struct scheduler *scheduler)
{
    uint64_t ticket = transport_take_arrival(scheduler->transport);
    if (!ticket)
        return;
    apply_settings(scheduler);
    notification_queue_add(&scheduler->notifications,
                           &(struct notification){.kind = NOTIFY_ARRIVED, .ticket = ticket});
}

static void step_playback(struct scheduler *scheduler, double now)
{
    check_arrival(scheduler);
    if (!audio_standby_is_waiting(scheduler->standby)) {
        clock_in_step(scheduler->clock_in);
    } else if (midi_ports_have_begun(scheduler->ports) &&
               audio_standby_try_end_wait(scheduler->standby, now)) {
        if (!scheduler->started)
            finish_starting(scheduler);
        playback_device_ready(scheduler->playback);
    }
    if (playback_stop_if_ended(scheduler->playback))
        notification_queue_add(&scheduler->notifications,
                               &(struct notification){.kind = NOTIFY_ENDED});
}

static void step_midi(struct scheduler *scheduler, double now)
{
    midi_ports_step(scheduler->ports, now, midi_sender_next_due(scheduler->sender),
                    midi_input_is_in_use(scheduler->midi_input, now));
    midi_input_check(scheduler->midi_input, now);
    midi_sender_step(scheduler->sender, now);
}

static void check_stream(struct scheduler *scheduler)
{
    struct error failure;
    if (!scheduler->links.stream || !live_stream_take_failure(scheduler->links.stream, &failure))
        return;
    struct notification *notice = notification_queue_notice(
        &scheduler->notifications, "the stream has ended: %s", failure.text);
    notice->stream_ended = true;
}

static void choose_buffer(struct scheduler *scheduler, double now)
{
    const struct audio_driver *driver = scheduler->links.driver;
    buffer_choice_step(&scheduler->buffer, now, midi_ports_has_input(scheduler->ports),
                       !transport_is_playing(scheduler->transport) &&
                           !audio_driver_is_sounding(driver, now),
                       audio_driver_underruns(driver));
    if (scheduler->links.device)
        audio_device_set_shallow(scheduler->links.device, scheduler->buffer.shallow);
}

/* A keyboard cannot wait for the device to wake, so an open input keeps it running. */
static void step_standby(struct scheduler *scheduler, double now)
{
    audio_driver_track_sound(scheduler->links.driver, now);
    audio_standby_step(scheduler->standby, now,
                       transport_is_playing(scheduler->transport) ||
                           playback_waits_for_device(scheduler->playback) ||
                           midi_ports_has_input(scheduler->ports));
}

/* Notifications are held back while starting, so that the first notices can be joined into one. */
static bool report(struct scheduler *scheduler, double now)
{
    if (status_reporter_update(scheduler->reporter, scheduler->requests_done, now))
        notification_queue_add(&scheduler->notifications,
                               &(struct notification){.kind = NOTIFY_STATE});
    return status_reporter_deliver(scheduler->reporter,
                                   scheduler->started ? &scheduler->notifications : NULL);
}

static bool try_to_quit(struct scheduler *scheduler, double now)
{
    bool quiet = status_reporter_latest(scheduler->reporter)->is_quiet;
    return (quiet || now > scheduler->quit_deadline) &&
           audio_driver_leave_device(scheduler->links.driver, now);
}

static double step_interval(const struct scheduler *scheduler)
{
    const struct midi_ports *ports = scheduler->ports;
    const struct scheduler_status *status = status_reporter_latest(scheduler->reporter);
    int fds[2];
    bool polls_input = !midi_ports_input_fds(ports, fds);
    if (device_is_waking(scheduler) || midi_ports_is_draining(ports) || polls_input)
        return INTERVAL_URGENT;
    bool feeds_stream =
        scheduler->links.stream && !audio_driver_is_on_device(scheduler->links.driver);
    bool busy = status->player.busy || !status->is_quiet ||
                midi_sender_has_queued(scheduler->sender) || midi_ports_is_busy(ports);
    return busy || feeds_stream || !scheduler->started || is_quitting(scheduler) ? INTERVAL_BUSY
                                                                                 : INTERVAL_IDLE;
}

double scheduler_step(struct scheduler *scheduler)
{
    struct transport *transport = scheduler->transport;
    double now = scheduler->links.clock();
    transport_set_now(transport, now);
    update_driver(scheduler, now);
    transport_feed(transport);
    bool done = midi_input_read(scheduler->midi_input, now);
    done &= pull_audio(scheduler, now);
    done &= handle_requests(scheduler, now);
    double next_input = live_input_step(scheduler->live_input);
    if (transport_feed(transport))
        step_playback(scheduler, now);
    done &= transport_feed(transport);
    step_midi(scheduler, now);
    check_stream(scheduler);
    choose_buffer(scheduler, now);
    step_standby(scheduler, now);
    done &= report(scheduler, now);
    if (is_quitting(scheduler) && try_to_quit(scheduler, now))
        return -1;
    return done ? clamp(next_input - now, 0, step_interval(scheduler)) : INTERVAL_URGENT;
}
