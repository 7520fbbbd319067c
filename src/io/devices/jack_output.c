#include "io/devices/jack_output.h"

#include <jack/jack.h>
#include <stdatomic.h>
#include <stdio.h>
#include <string.h>

#include "base/clock.h"
#include "base/scalar.h"
#include "patch/config.h"

enum { CHANNELS = 2, CHUNK = 1024, PORT_NAME_SIZE = 512 };

/* Seconds. */
#define CYCLE_TIMEOUT 1.0

/* The process thread turns RUNNING into FILLING for the length of each cycle. */
enum state { STOPPED, RUNNING, FILLING };

static struct {
    jack_client_t *client;
    jack_port_t *ports[CHANNELS];
    int rate;
    char inputs[CHANNELS][PORT_NAME_SIZE]; /* the sink's; the same twice if it is mono */
    bool sink_was_there;

    atomic_int state;
    atomic_ulong cycles;
    atomic_bool had_xrun, is_down, is_mono;

    /* These change only while it is stopped. */
    struct audio_client source;
    struct audio_timing timing;
} jack;

/* Under PipeWire a sink's own name may hold a colon. */
static void client_of(const char *port, char name[DEVICE_NAME_SIZE])
{
    const char *colon = strrchr(port, ':');
    snprintf(name, DEVICE_NAME_SIZE, "%.*s", colon ? (int)(colon - port) : 0, port);
}

static const char **audio_inputs(jack_client_t *client, unsigned long flags)
{
    return jack_get_ports(client, NULL, JACK_DEFAULT_AUDIO_TYPE, JackPortIsInput | flags);
}

static bool is_listed(const struct devices *outputs, const struct device *sink)
{
    for (size_t i = 0; i < outputs->count; i++)
        if (outputs->at[i].kind == DEVICE_JACK && strcmp(outputs->at[i].given, sink->given) == 0)
            return true;
    return false;
}

static void add_sinks(jack_client_t *client, unsigned long flags, struct devices *outputs)
{
    const char **inputs = audio_inputs(client, flags);
    for (size_t i = 0; inputs && inputs[i]; i++) {
        struct device sink = {.kind = DEVICE_JACK};
        client_of(inputs[i], sink.given);
        if (!is_listed(outputs, &sink))
            devices_put(outputs, sink);
    }
    jack_free(inputs);
}

/* Under another name, so that a run which starts just now still gets the plain one. */
void jack_output_list(struct devices *outputs)
{
    jack_client_t *client = jack_client_open("list for fractone", JackNoStartServer, NULL);
    if (!client)
        return;
    add_sinks(client, JackPortIsPhysical, outputs);
    add_sinks(client, 0, outputs);
    jack_client_close(client);
}

static void fill(float *const out[CHANNELS], size_t frames)
{
    jack_latency_range_t latency = {0};
    jack_port_get_latency_range(jack.ports[0], JackPlaybackLatency, &latency);
    double length = (double)frames / jack.rate;
    struct audio_call call = audio_timing_check(
        &jack.timing, (struct audio_call){clock_seconds(), length, (double)latency.max / jack.rate,
                                          atomic_exchange(&jack.had_xrun, false)});
    float stereo[CHANNELS * CHUNK], gain = atomic_load(&jack.is_mono) ? 0.5f : 1;
    for (size_t done = 0, count; done < frames; done += count) {
        count = min_size(frames - done, CHUNK);
        jack.source.fill(jack.source.context, stereo, count, call.delay + (double)done / jack.rate,
                         call.underrun && done == 0);
        for (size_t i = 0; i < CHANNELS * count; i++)
            out[i % CHANNELS][done + i / CHANNELS] = gain * stereo[i];
    }
}

static bool change_state(int from, int to)
{
    return atomic_compare_exchange_strong(&jack.state, &from, to);
}

static int process(jack_nframes_t frames, void *unused)
{
    (void)unused;
    float *out[CHANNELS];
    for (int channel = 0; channel < CHANNELS; channel++) {
        out[channel] = jack_port_get_buffer(jack.ports[channel], frames);
        if (!out[channel])
            return 0;
        memset(out[channel], 0, frames * sizeof(float));
    }
    if (change_state(RUNNING, FILLING)) {
        fill(out, frames);
        atomic_store(&jack.state, RUNNING);
    }
    atomic_fetch_add(&jack.cycles, 1);
    return 0;
}

static int note_xrun(void *unused)
{
    (void)unused;
    atomic_store(&jack.had_xrun, true);
    return 0;
}

static void note_shutdown(void *unused)
{
    (void)unused;
    atomic_store(&jack.is_down, true);
}

static bool join_server(void)
{
    static const char *const names[CHANNELS] = {"out_0", "out_1"};
    jack.client = jack_client_open("fractone", JackNoStartServer, NULL);
    if (!jack.client)
        return false;
    for (int channel = 0; channel < CHANNELS; channel++) {
        jack.ports[channel] =
            jack_port_register(jack.client, names[channel], JACK_DEFAULT_AUDIO_TYPE,
                               JackPortIsOutput | JackPortIsTerminal, 0);
        if (!jack.ports[channel])
            return false;
    }
    atomic_store(&jack.is_down, false);
    jack_on_shutdown(jack.client, note_shutdown, NULL);
    jack_set_xrun_callback(jack.client, note_xrun, NULL);
    return jack_set_process_callback(jack.client, process, NULL) == 0 &&
           jack_activate(jack.client) == 0;
}

/* A server may drop a client without a word. */
static bool is_served(void)
{
    unsigned long cycles = atomic_load(&jack.cycles);
    for (double end = clock_seconds() + CYCLE_TIMEOUT;
         !atomic_load(&jack.is_down) && clock_seconds() < end; clock_sleep(0.002))
        if (atomic_load(&jack.cycles) != cycles)
            return true;
    return false;
}

static void wire(int (*change)(jack_client_t *client, const char *from, const char *to))
{
    for (int channel = 0; channel < CHANNELS && *jack.inputs[0]; channel++)
        change(jack.client, jack_port_name(jack.ports[channel]), jack.inputs[channel]);
}

static bool choose_sink(const struct device *sink)
{
    char chosen[CHANNELS][PORT_NAME_SIZE] = {""}, name[DEVICE_NAME_SIZE];
    const char **inputs = audio_inputs(jack.client, 0);
    int count = 0;
    for (size_t i = 0; inputs && inputs[i] && count < CHANNELS; i++) {
        client_of(inputs[i], name);
        if (strcmp(name, sink->given) == 0)
            snprintf(chosen[count++], PORT_NAME_SIZE, "%s", inputs[i]);
    }
    jack_free(inputs);
    if (count == 1)
        memcpy(chosen[1], chosen[0], PORT_NAME_SIZE);
    if (count > 0 && strcmp(chosen[0], jack.inputs[0]) != 0) {
        wire(jack_disconnect);
        memcpy(jack.inputs, chosen, sizeof chosen);
        atomic_store(&jack.is_mono, count == 1);
        jack.sink_was_there = false;
    }
    return count > 0;
}

bool jack_output_open(const struct device *sink, int *rate, struct error *error)
{
    if (jack.client && !is_served())
        jack_output_close();
    if (!jack.client && !join_server()) {
        jack_output_close();
        return error_set(error, "JACK takes no new client");
    }
    jack_nframes_t server_rate = jack_get_sample_rate(jack.client);
    if (server_rate < RATE_MIN || server_rate > RATE_MAX)
        return error_set(error, "JACK runs at %u Hz", server_rate);
    *rate = jack.rate = (int)server_rate;
    return (choose_sink(sink) && jack_output_check()) || error_set(error, "it has left JACK");
}

bool jack_output_start(struct audio_client client)
{
    if (atomic_load(&jack.is_down))
        return false;
    double period = (double)jack_get_buffer_size(jack.client) / jack.rate;
    jack.source = client;
    jack.timing = audio_timing_start(period, (double)CHUNK / jack.rate);
    atomic_store(&jack.had_xrun, false);
    atomic_store(&jack.state, RUNNING);
    return true;
}

void jack_output_stop(void)
{
    while (atomic_load(&jack.state) != STOPPED && !change_state(RUNNING, STOPPED))
        clock_sleep(0.001);
}

bool jack_output_check(void)
{
    if (atomic_load(&jack.is_down))
        return false;
    bool is_there = jack_port_by_name(jack.client, jack.inputs[0]);
    if (is_there && !jack.sink_was_there)
        wire(jack_connect);
    jack.sink_was_there = is_there;
    return is_there || jack_port_connected(jack.ports[0]) || jack_port_connected(jack.ports[1]);
}

void jack_output_close(void)
{
    jack_output_stop();
    if (jack.client)
        jack_client_close(jack.client);
    jack.client = NULL;
    *jack.inputs[0] = '\0';
}
