#include "support/studio.h"

#include <stdio.h>
#include <stdlib.h>

#include "base/scalar.h"

/* PortMidi's stamps wrap 3 seconds after this, so most tests play across that. */
#define EPOCH (0x1p31 / 1000 - 3)

enum { BUFFER_MAX = 4096 };

struct studio studio;
static double now;

double studio_now(void)
{
    return now;
}

static void bail_out(const char *why)
{
    printf("Bail out! %s\n", why);
    exit(1);
}

static void configure(const char *assignment, bool adds)
{
    struct error error;
    const char *value;
    struct config *config = config_copy(studio.config);
    const struct setting *setting =
        schema_find_assignment(&config_schema, assignment, &value, &error);
    if (setting && !adds)
        setting_clear_rows(setting, config);
    if (!setting || !setting_parse(setting, config, value, &error))
        bail_out(error.text);
    shared_release(studio.config);
    studio.config = config;
    if (studio.scheduler)
        REQUEST(REQUEST_CONFIGURE, .config = shared_retain(config));
}

void studio_configure(const char *assignment)
{
    configure(assignment, false);
}

void studio_configure_more(const char *assignment)
{
    configure(assignment, true);
}

void studio_reset(void)
{
    buffer_free(&studio.notices);
    shared_release(studio.notifications.at);
    shared_release(studio.config);
    scheduler_status_release(&studio.status);
    now = EPOCH;
    fake_midi_reset(studio_now, 0);
    studio = (struct studio){.config = config_new(), .random = random_start(1, "studio")};
    studio.synth = fake_midi_add("Mini Synth");
    studio.drums = fake_midi_add("Drum Machine");
    studio.keyboard = fake_midi_add("Stage Keys");
    studio_configure("audio.rate=8000");
    studio_configure("midi.out=synth");
    studio_configure("midi.in=keys");
}

void studio_request(struct request request)
{
    inbox_post(studio.links.inbox, request);
    studio.next_step = now;
}

void studio_add_device(int rate, int buffer)
{
    studio.device.rate = rate;
    studio.device.buffer = buffer;
    studio.device.speed = 1;
    studio.device.latency = 0.02;
    studio.device.next_call = now;
    if (studio.scheduler) {
        audio_driver_set_device_rate(studio.links.driver, rate);
        REQUEST(REQUEST_AUDIO_DEVICE, .on = true);
    }
}

void studio_open(const struct piece *piece)
{
    struct error error;
    studio.links = (struct scheduler_links){.clock = studio_now,
                                            .inbox = inbox_new(&error),
                                            .outbox = outbox_new(&studio.status, &error),
                                            .driver = audio_driver_new(studio_now)};
    if (!studio.links.inbox || !studio.links.outbox)
        bail_out(error.text);
    audio_driver_set_device_rate(studio.links.driver, studio.device.rate);
    studio.scheduler = scheduler_new(piece, studio.config, studio.links);
    shared_release(piece);
    REQUEST(REQUEST_AUDIO_DEVICE, .on = studio.device.rate > 0);
    studio_run(0.3);
}

/* With no design, the transport makes one that follows on from its own. */
void studio_queue(const struct piece *piece, uint64_t ticket)
{
    REQUEST(REQUEST_QUEUE_PIECE, .piece = piece, .ticket = ticket);
}

void studio_publish(const struct piece *piece)
{
    REQUEST(REQUEST_PUBLISH, .piece = piece, .ticket = studio.arrived);
}

void studio_play(midi_message message)
{
    gear_play(studio.keyboard, now, message);
}

void studio_type(enum track track, int pitch, double seconds)
{
    REQUEST(REQUEST_KEY, .event = {.track = track, .note = {.pitch = pitch, .velocity = 90}},
            .seconds = seconds);
}

static void call_device(void)
{
    float samples[2 * BUFFER_MAX];
    size_t frames = (size_t)studio.device.buffer;
    double late = studio.device.jitter * random_unit(&studio.random);
    if (!studio.device.frozen) {
        audio_driver_fill(studio.links.driver, samples, frames, studio.device.latency + late,
                          false);
        if (studio.device.listen)
            studio.device.listen(samples, frames, now + studio.device.latency);
    }
    studio.device.next_call += (double)frames / studio.device.rate / studio.device.speed;
}

/* False once the scheduler has quit. */
static bool step(void)
{
    double wait = scheduler_step(studio.scheduler);
    studio.steps++;
    studio.next_step = now + fmax(wait, 1e-4) + studio.max_lateness * random_unit(&studio.random);
    return wait >= 0;
}

static void read_outbox(void)
{
    outbox_read_status(studio.links.outbox, &studio.status, true);
    for (struct notification notification;
         outbox_take_notification(studio.links.outbox, &notification);) {
        if (notification.kind == NOTIFY_ARRIVED)
            studio.arrived = notification.ticket;
        if (notification.kind == NOTIFY_NOTICE)
            buffer_printf(&studio.notices, "%s\n", notification.text);
        else if (notification.kind == NOTIFY_STATE)
            studio.state_changes++;
        else
            LIST_APPEND(studio.notifications, &notification);
    }
}

/* The front reads nothing meanwhile, as if its terminal were blocked. */
void studio_run(double seconds)
{
    for (double end = now + seconds; now < end;) {
        double call = studio.device.rate ? studio.device.next_call : INFINITY;
        double wake = fmin(studio.next_step, fake_midi_next_input());
        now = fmax(now, fmin(fmin(call, wake), end));
        fake_midi_deliver();
        if (now >= call)
            call_device();
        if (now >= wake && !step())
            break;
    }
    read_outbox();
}

void studio_close(void)
{
    REQUEST(REQUEST_QUIT);
    studio_run(1);
    scheduler_free(studio.scheduler);
    studio.scheduler = NULL;
    audio_driver_free(studio.links.driver);
    inbox_free(studio.links.inbox);
    outbox_free(studio.links.outbox);
}

const struct notification *studio_recorded(size_t nth)
{
    static const struct notification none;
    for (size_t i = 0; i < studio.notifications.count; i++)
        if (studio.notifications.at[i].kind == NOTIFY_RECORDED && nth-- == 0)
            return &studio.notifications.at[i];
    return &none;
}
