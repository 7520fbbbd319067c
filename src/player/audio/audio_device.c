#include "player/audio/audio_device.h"

#include <stdlib.h>
#include <string.h>

#include "base/buffer.h"
#include "base/clock.h"
#include "base/memory.h"
#include "io/devices/audio_port.h"
#include "io/system/wakeup.h"
#include "io/system/worker.h"
#include "player/common/retry.h"

/* Seconds. */
#define CHECK_INTERVAL 0.5
#define FIRST_DROPOUT_PAUSE 30.0

enum { CHECKS_UNTIL_LOST = 3 };

enum device_state { DEVICE_UNTRIED, DEVICE_OFF, DEVICE_OPEN, DEVICE_MISSING, DEVICE_LOST };

/* What the front has asked for. */
struct demand {
    char device[DEVICE_NAME_SIZE];
    int rate, buffer;
    bool reopen, rescan, quit;
};

struct audio_device {
    struct worker thread;
    struct wakeup wakeup;
    struct audio_driver *driver;
    struct inbox *inbox;
    atomic_bool standby_allowed, shallow;

    pthread_mutex_t lock; /* guards the three below; never held across a call to PortAudio */
    struct demand demand;
    struct devices listed;
    struct port_info current;

    /* The device's thread only. */
    enum device_state state;
    struct devices devices;
    char name[DEVICE_NAME_SIZE];
    struct audio_port *port;
    int rate, buffer;
    bool on_jack, in_standby, saw_hotplug;
    unsigned long calls; /* callbacks so far, at the last check */
    int stalled_checks;
    long hotplug_stamp;
    struct retry retry;
    unsigned long dropouts_told;
    double dropout_pause, next_dropout_notice;
};

static void report(struct audio_device *device, enum device_state state, const char *notice)
{
    device->state = state;
    pthread_mutex_lock(&device->lock);
    device->listed = device->devices;
    device->current = (struct port_info){
        .open = state == DEVICE_OPEN, .missing = state == DEVICE_MISSING || state == DEVICE_LOST};
    device_name_set(device->current.name, device->name);
    pthread_mutex_unlock(&device->lock);
    inbox_post(device->inbox, (struct request){.kind = REQUEST_AUDIO_DEVICE,
                                               .on = state == DEVICE_OPEN,
                                               .notice = *notice ? shared_text(notice) : NULL});
}

static void close_port(struct audio_device *device)
{
    audio_driver_set_device_rate(device->driver, 0);
    if (device->port)
        audio_close(device->port);
    device->port = NULL;
    device->in_standby = false;
}

static int buffer_for(const struct audio_device *device, const struct demand *demand)
{
    if (demand->buffer != BUFFER_AUTO)
        return demand->buffer;
    return atomic_load(&device->shallow) ? BUFFER_SHALLOW : BUFFER_DEEP;
}

static bool start(struct audio_device *device, struct error *error)
{
    device->in_standby = false;
    device->stalled_checks = 0;
    if (!audio_start(device->port, error))
        return false;
    audio_driver_set_device_rate(device->driver, device->rate);
    return true;
}

static bool open_port(struct audio_device *device, const struct demand *demand, struct error *why)
{
    const struct device *found = devices_find(&device->devices, demand->device);
    if (found)
        device_name_set(device->name, found->name);
    if (found ? found->is_busy : *demand->device && audio_is_busy(demand->device))
        return error_set(why, "sound card '%s' is busy with another program", device->name);
    if (!found && *demand->device)
        return error_set(why, "no sound card matches '%s'", demand->device);
    if (!found)
        return error_set(why, "no sound card");
    struct error cause;
    device->rate = demand->rate;
    device->buffer = buffer_for(device, demand);
    device->on_jack = found->kind == DEVICE_JACK;
    device->port = audio_open(found, &device->rate, device->buffer,
                              (struct audio_client){audio_driver_fill, device->driver}, &cause);
    return (device->port && start(device, &cause)) ||
           error_set(why, "sound card '%s' does not open (%s)", found->name, cause.text);
}

/* Says how the device that has opened differs from what the user may expect. */
static void describe_choice(const struct audio_device *device, const struct demand *demand,
                            struct buffer *out)
{
    const struct device *usual = devices_named(&device->devices, "default");
    size_t fitting = devices_count_fitting(&device->devices, demand->device);
    if (!*demand->device && usual && usual->is_busy)
        buffer_printf(out, "sound card 'default' is busy, so the sound goes to JACK's '%s'",
                      device->name);
    else if (fitting > 1)
        buffer_printf(out, "'%s' fits %zu sound cards; took '%s'", demand->device, fitting,
                      device->name);
    if (device->state == DEVICE_UNTRIED && device->rate != demand->rate)
        buffer_printf(out, "%ssound card '%s' runs at %d Hz, not %d", out->length ? "; " : "",
                      device->name, device->rate, demand->rate);
}

static void report_open(struct audio_device *device, const struct demand *demand)
{
    struct buffer notice = {0};
    if (device->state != DEVICE_OPEN)
        describe_choice(device, demand, &notice);
    if (!notice.length && (device->state == DEVICE_LOST || device->state == DEVICE_MISSING))
        buffer_printf(&notice, "sound card '%s' is %s", device->name,
                      device->state == DEVICE_LOST ? "back" : "open now");
    retry_reset(&device->retry);
    report(device, DEVICE_OPEN, buffer_text(&notice));
    buffer_free(&notice);
}

static void try_to_open(struct audio_device *device, const struct demand *demand)
{
    bool none = device_is_none(demand->device);
    close_port(device);
    if (device->hotplug_stamp != audio_hotplug_stamp()) {
        device->hotplug_stamp = audio_hotplug_stamp();
        device->saw_hotplug = true; /* its permissions may be set only a moment later */
        retry_reset(&device->retry);
    }
    struct error why, notice = {""};
    bool listed = (!none || demand->rescan) && audio_begin(&device->devices, &why);
    if (!none && listed && open_port(device, demand, &why)) {
        report_open(device, demand);
        return;
    }
    close_port(device);
    audio_end();
    retry_later(&device->retry, clock_seconds());
    if (!none && (device->state == DEVICE_UNTRIED || device->state == DEVICE_OPEN))
        error_set(&notice, "%s, so a timer keeps the time", why.text);
    bool was_there = device->state == DEVICE_OPEN || device->state == DEVICE_LOST;
    report(device, none ? DEVICE_OFF : was_there ? DEVICE_LOST : DEVICE_MISSING, notice.text);
}

/* Reports a loss before anything is closed, because closing a lost device can hang. */
static void check_callbacks(struct audio_device *device)
{
    unsigned long calls = audio_driver_callbacks(device->driver);
    device->stalled_checks = calls == device->calls ? device->stalled_checks + 1 : 0;
    device->calls = calls;
    if (device->stalled_checks == 0 ? audio_check(device->port)
                                    : device->stalled_checks < CHECKS_UNTIL_LOST)
        return;
    struct error notice;
    error_set(&notice, "sound card '%s' is gone, so a timer keeps the time", device->name);
    report(device, DEVICE_LOST, notice.text);
    retry_at(&device->retry, 0);
}

/* Each notice comes twice as long after the last, so that a bad night is no flood. */
static void tell_dropouts(struct audio_device *device)
{
    unsigned long count = audio_driver_underruns(device->driver);
    if (count == device->dropouts_told || clock_seconds() < device->next_dropout_notice)
        return;
    struct buffer notice = {0};
    buffer_add_text(&notice, "the sound dropped out");
    if (count > device->dropouts_told + 1)
        buffer_printf(&notice, " %lu times", count - device->dropouts_told);
    if (device->on_jack)
        buffer_add_text(&notice, "; give the JACK server a longer period");
    else if (4 * device->buffer <= schema_find(&config_schema, "audio.buffer", NULL)->max)
        buffer_printf(&notice, "; try audio.buffer = %d", 4 * device->buffer);
    else
        buffer_add_text(&notice, "; close other programs, or lower audio.rate");
    report(device, DEVICE_OPEN, notice.bytes);
    buffer_free(&notice);
    device->dropouts_told = count;
    device->dropout_pause = fmax(2 * device->dropout_pause, FIRST_DROPOUT_PAUSE);
    device->next_dropout_notice = clock_seconds() + device->dropout_pause;
}

static void update_buffer(struct audio_device *device, const struct demand *demand)
{
    int buffer = buffer_for(device, demand);
    if (buffer == device->buffer)
        return;
    device->buffer = buffer;
    if (!audio_set_buffer(device->port, buffer))
        try_to_open(device, demand);
}

/* In standby there are no callbacks to check, so any hotplug event reopens the device. */
static void update_standby(struct audio_device *device, const struct demand *demand, bool allowed)
{
    if (allowed && !device->in_standby) {
        audio_driver_set_device_rate(device->driver, 0);
        audio_stop(device->port);
        device->in_standby = true;
    } else if (device->in_standby &&
               (allowed ? audio_hotplug_stamp() != device->hotplug_stamp : !start(device, NULL))) {
        try_to_open(device, demand);
    }
}

/* If there has never been a device, look again only after a hotplug event. */
static bool is_worth_trying(const struct audio_device *device)
{
    if (device->state != DEVICE_MISSING && device->state != DEVICE_LOST)
        return false;
    return audio_hotplug_stamp() != device->hotplug_stamp ||
           ((*device->name || device->saw_hotplug) &&
            retry_is_due(&device->retry, clock_seconds()));
}

static struct demand take_demand(struct audio_device *device)
{
    pthread_mutex_lock(&device->lock);
    struct demand demand = device->demand;
    device->demand.reopen = device->demand.rescan = false;
    pthread_mutex_unlock(&device->lock);
    return demand;
}

static bool differ(const struct demand *a, const struct demand *b)
{
    return strcmp(a->device, b->device) != 0 || a->rate != b->rate;
}

static void run(void *context)
{
    struct audio_device *device = context;
    struct demand demand, before = {0};
    for (double check_at = 0; !(demand = take_demand(device)).quit; before = demand) {
        if (differ(&demand, &before)) {
            device->state = DEVICE_UNTRIED;
            retry_reset(&device->retry);
            device_name_set(device->name, demand.device);
        }
        if (device->state == DEVICE_UNTRIED || demand.reopen || is_worth_trying(device) ||
            (demand.rescan && device->state != DEVICE_OPEN)) {
            try_to_open(device, &demand);
        } else if (demand.rescan) {
            audio_add_new_cards(&device->devices);
            report(device, device->state, "");
        } else if (device->state == DEVICE_OPEN && !device->in_standby &&
                   clock_seconds() >= check_at) {
            tell_dropouts(device);
            check_callbacks(device);
            check_at = clock_seconds() + CHECK_INTERVAL;
        }
        /* Read first: a note that wakes the device has by then asked for its buffer. */
        bool standby_allowed = atomic_load(&device->standby_allowed);
        if (device->state == DEVICE_OPEN)
            update_buffer(device, &demand);
        if (device->state == DEVICE_OPEN)
            update_standby(device, &demand, standby_allowed);
        wakeup_wait(&device->wakeup, device->state == DEVICE_OFF ? -1 : CHECK_INTERVAL);
    }
    close_port(device);
    audio_end();
}

void audio_device_configure(struct audio_device *device, const struct config *config)
{
    pthread_mutex_lock(&device->lock);
    device_name_set(device->demand.device, config->audio.device);
    device->demand.rate = config->audio.rate;
    device->demand.buffer = config->audio.buffer;
    pthread_mutex_unlock(&device->lock);
    wakeup_signal(&device->wakeup);
}

void audio_device_rescan(struct audio_device *device, bool may_reopen)
{
    pthread_mutex_lock(&device->lock);
    device->demand.rescan = true;
    device->demand.reopen = may_reopen;
    pthread_mutex_unlock(&device->lock);
    wakeup_signal(&device->wakeup);
}

void audio_device_allow_standby(struct audio_device *device, bool allowed)
{
    atomic_store(&device->standby_allowed, allowed);
    wakeup_signal(&device->wakeup);
}

void audio_device_set_shallow(struct audio_device *device, bool shallow)
{
    if (atomic_exchange(&device->shallow, shallow) != shallow)
        wakeup_signal(&device->wakeup);
}

struct audio_device *audio_device_new(const struct config *config, struct audio_driver *driver,
                                      struct inbox *inbox, struct error *error)
{
    struct audio_device *device = memory_new(1, sizeof *device);
    device->driver = driver;
    device->inbox = inbox;
    /* A guess, until the scheduler has tried the inputs. */
    device->shallow = config->midi.in.count > 0 ? !device_is_none(config->midi.in.at[0].text)
                                                : config->midi.virtual_ports;
    device->hotplug_stamp = audio_hotplug_stamp();
    pthread_mutex_init(&device->lock, NULL);
    if (wakeup_open(&device->wakeup, error)) {
        audio_device_configure(device, config);
        if (worker_start(&device->thread, run, device, error))
            return device;
    }
    audio_device_free(device);
    return NULL;
}

bool audio_device_stop(struct audio_device *device, double seconds)
{
    if (!device)
        return true;
    pthread_mutex_lock(&device->lock);
    device->demand.quit = true;
    pthread_mutex_unlock(&device->lock);
    wakeup_signal(&device->wakeup);
    return worker_finish(&device->thread, seconds);
}

void audio_device_free(struct audio_device *device)
{
    if (!device)
        return;
    wakeup_close(&device->wakeup);
    pthread_mutex_destroy(&device->lock);
    free(device);
}

size_t audio_device_list(struct audio_device *device, struct port_info *ports, size_t most)
{
    size_t count = 0;
    pthread_mutex_lock(&device->lock);
    const struct device *current = devices_named(&device->listed, device->current.name);
    if (!current && device->current.missing && *device->current.name)
        ports[count++] = device->current;
    for (size_t i = 0; i < device->listed.count && count < most; i++, count++) {
        ports[count] = &device->listed.at[i] == current ? device->current : (struct port_info){0};
        device_name_set(ports[count].name, device->listed.at[i].name);
        ports[count].busy = device->listed.at[i].is_busy;
    }
    pthread_mutex_unlock(&device->lock);
    return count;
}
