#include "support/fake_audio.h"

#include <stdlib.h>

#include "base/clock.h"
#include "base/memory.h"
#include "io/devices/audio_port.h"
#include "io/system/worker.h"

#define LATENCY 0.02

enum { BUFFER_MAX = 8192 };

struct fake_audio fake_audio;

struct audio_port {
    struct audio_client client;
    struct worker worker;
    atomic_bool closing;
    int rate;
    float samples[2 * BUFFER_MAX];
};

bool audio_begin(struct devices *outputs, struct error *error)
{
    (void)error;
    outputs->count = 0;
    audio_add_new_cards(outputs);
    return true;
}

void audio_end(void)
{
}

void audio_add_new_cards(struct devices *outputs)
{
    if (!fake_audio.absent && outputs->count == 0)
        devices_put(
            outputs,
            (struct device){.given = "Fake Card", .is_default = true, .is_busy = fake_audio.busy});
}

bool audio_is_busy(const char *name)
{
    (void)name;
    return false;
}

long audio_hotplug_stamp(void)
{
    return fake_audio.absent;
}

struct audio_port *audio_open(const struct device *device, int *rate, int buffer,
                              struct audio_client client, struct error *error)
{
    (void)device, (void)error;
    struct audio_port *port = memory_new(1, sizeof *port);
    port->client = client;
    port->rate = *rate = fake_audio.only_rate ? fake_audio.only_rate : *rate;
    fake_audio.buffer = buffer;
    fake_audio.openings++;
    return port;
}

static void run(void *context)
{
    struct audio_port *port = context;
    size_t frames = 0;
    for (double due = clock_seconds(); !port->closing; due += (double)frames / port->rate) {
        frames = fake_audio.buffer;
        clock_sleep(due - clock_seconds());
        if (fake_audio.absent || fake_audio.frozen)
            continue;
        bool underrun = fake_audio.underruns > 0;
        fake_audio.underruns -= underrun;
        port->client.fill(port->client.context, port->samples, frames,
                          due + LATENCY - clock_seconds(), underrun);
        if (fake_audio.listen)
            fake_audio.listen(port->samples, frames);
    }
}

bool audio_start(struct audio_port *port, struct error *error)
{
    fake_audio.running = true;
    return worker_start(&port->worker, run, port, error);
}

void audio_stop(struct audio_port *port)
{
    while (fake_audio.frozen)
        clock_sleep(0.05);
    port->closing = true;
    worker_finish(&port->worker, 60);
    port->worker = (struct worker){0};
    port->closing = fake_audio.running = false;
}

bool audio_set_buffer(struct audio_port *port, int buffer)
{
    (void)port;
    fake_audio.buffer = buffer;
    return true;
}

bool audio_check(struct audio_port *port)
{
    (void)port;
    return true;
}

void audio_close(struct audio_port *port)
{
    audio_stop(port);
    free(port);
}
