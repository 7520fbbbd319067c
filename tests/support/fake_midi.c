#include "support/fake_midi.h"

#include <portmidi.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/shared.h"
#include "base/text.h"
#include "io/devices/sequencer.h"
#include "io/devices/virtual_port.h"
#include "io/system/wakeup.h"

enum { GEAR_MAX = 8, QUEUE_MAX = 4096, QUEUE_BLOCKS = 500, INPUT_OVERFLOWS = 200 };
enum { FIRST_CLIENT = 20 };

struct endpoint {
    PmDeviceInfo info;
    struct gear *gear;
    unsigned plugging; /* a connection does not outlive its plug */
    int latency;
    PmTimeProcPtr time;
};

typedef uint8_t *sysex_copy;

static struct {
    double (*clock)(void);
    struct gear gear[GEAR_MAX];
    size_t gear_count;
    struct endpoint endpoints[2 * GEAR_MAX];
    int endpoint_count;
    struct endpoint own[MIDI_DIRECTIONS]; /* the virtual port */
    bool has_news;
    struct queued {
        struct endpoint *to;
        struct heard heard;
    } queue[QUEUE_MAX];
    size_t queued;
    LIST(sysex_copy) sysex;
    int blocked, dropped, restarts, input_fd;
} host;

void fake_midi_reset(double (*clock)(void), int input_fd)
{
    for (size_t i = 0; i < host.gear_count; i++) {
        free(host.gear[i].heard);
        free(host.gear[i].played);
    }
    for (size_t i = 0; i < host.sysex.count; i++)
        free(host.sysex.at[i]);
    LIST_CLEAR(host.sysex);
    host.gear_count = host.queued = 0;
    host.blocked = host.dropped = host.restarts = 0;
    host.clock = clock;
    host.input_fd = input_fd;
}

struct gear *fake_midi_add(const char *name)
{
    host.has_news = true;
    host.gear[host.gear_count] = (struct gear){.name = name, .plugged = true};
    return &host.gear[host.gear_count++];
}

struct gear *fake_midi_find(const char *name)
{
    for (size_t i = 0; i < host.gear_count; i++)
        if (strcmp(host.gear[i].name, name) == 0)
            return &host.gear[i];
    return NULL;
}

int fake_midi_blocked(void)
{
    return host.blocked;
}

int fake_midi_dropped(void)
{
    return host.dropped;
}

int fake_midi_starts(void)
{
    return host.restarts;
}

static bool is_connected(const struct endpoint *end)
{
    return end->info.opened && end->gear->plugged && end->plugging == end->gear->pluggings;
}

static void arrive(struct endpoint *end, struct heard heard)
{
    struct gear *gear = end->gear;
    if (!is_connected(end))
        return;
    gear->heard =
        memory_grow(gear->heard, &gear->heard_capacity, gear->heard_count + 1, sizeof heard);
    gear->heard[gear->heard_count++] = heard;
    if (gear->echoes && !heard.sysex)
        gear_play(gear, heard.time + 0.002, heard.message);
}

void fake_midi_deliver(void)
{
    size_t due = 0;
    for (; due < host.queued && host.queue[due].heard.time <= host.clock(); due++)
        arrive(host.queue[due].to, host.queue[due].heard);
    memmove(host.queue, host.queue + due, (host.queued -= due) * sizeof *host.queue);
}

static double next_input_of(const struct endpoint *end)
{
    if (!end->info.input || !is_connected(end) || end->gear->played_read == end->gear->played_count)
        return INFINITY;
    return (end->gear->played[end->gear->played_read].stamp + 0.5) / 1000;
}

double fake_midi_next_input(void)
{
    double time =
        host.queued && host.queue[0].to->gear->echoes ? host.queue[0].heard.time : INFINITY;
    for (int i = 0; i < host.endpoint_count; i++)
        time = fmin(time, next_input_of(&host.endpoints[i]));
    return fmin(time, next_input_of(&host.own[MIDI_IN]));
}

void gear_plug(struct gear *gear, bool in)
{
    fake_midi_deliver();
    gear->plugged = in;
    gear->pluggings++;
    host.has_news = true;
}

void gear_play(struct gear *gear, double time, midi_message message)
{
    struct midi_event event = {(midi_stamp)(time * 1000), message};
    gear->played =
        memory_grow(gear->played, &gear->played_capacity, gear->played_count + 1, sizeof event);
    gear->played[gear->played_count++] = event;
}

/* NOLINTBEGIN(readability-inconsistent-declaration-parameter-name): they vary by release */

static int add_endpoint(struct gear *gear, bool input)
{
    host.endpoints[host.endpoint_count] = (struct endpoint){
        .info = {.name = (char *)gear->name, .input = input, .output = !input}, .gear = gear};
    return host.endpoint_count++;
}

PmError Pm_Initialize(void)
{
    host.endpoint_count = 0;
    host.restarts++;
    for (size_t i = 0; i < host.gear_count; i++) {
        struct gear *gear = &host.gear[i];
        if (gear->plugged && strcmp(gear->name, MIDI_VIRTUAL_NAME) != 0) {
            add_endpoint(gear, host.restarts % 2);
            add_endpoint(gear, !(host.restarts % 2));
        }
    }
    return pmNoError;
}

PmError Pm_Terminate(void)
{
    host.endpoint_count = 0;
    return pmNoError;
}

int Pm_CountDevices(void)
{
    return host.endpoint_count;
}

const PmDeviceInfo *Pm_GetDeviceInfo(PmDeviceID id)
{
    return &host.endpoints[id].info;
}

static bool is_due(const struct gear *gear, size_t index)
{
    return index < gear->played_count && gear->played[index].stamp <= host.clock() * 1000;
}

static void skip_input(struct gear *gear)
{
    while (is_due(gear, gear->played_read))
        gear->played_read++;
}

PmError Pm_OpenOutput(PortMidiStream **stream, PmDeviceID id, void *driver, int32_t size,
                      PmTimeProcPtr time, void *time_info, int32_t latency)
{
    (void)driver, (void)size, (void)time_info;
    struct endpoint *end = &host.endpoints[id];
    if (end->info.opened || !end->gear->plugged)
        return pmInvalidDeviceId;
    *end = (struct endpoint){end->info, end->gear, end->gear->pluggings, latency, time};
    end->info.opened = true;
    *stream = end;
    return pmNoError;
}

PmError Pm_OpenInput(PortMidiStream **stream, PmDeviceID id, void *driver, int32_t size,
                     PmTimeProcPtr time, void *time_info)
{
    skip_input(host.endpoints[id].gear);
    return Pm_OpenOutput(stream, id, driver, size, time, time_info, 0);
}

PmError Pm_SetFilter(PortMidiStream *stream, int32_t filters)
{
    (void)stream, (void)filters;
    return pmNoError;
}

PmError Pm_Close(PortMidiStream *stream)
{
    struct endpoint *end = stream;
    fake_midi_deliver();
    size_t kept = 0;
    for (size_t i = 0; i < host.queued; i++)
        if (host.queue[i].to != end)
            host.queue[kept++] = host.queue[i];
    host.dropped += (int)(host.queued - kept);
    host.queued = kept;
    end->info.opened = false;
    return pmNoError;
}

static double time_of(const struct endpoint *end, PmTimestamp when)
{
    int32_t delay = (int32_t)((uint32_t)when - (uint32_t)end->time(NULL)) + end->latency;
    return (floor(host.clock() * 1000) + (end->latency ? delay : 0)) / 1000;
}

static struct heard sysex_of(const uint8_t *bytes)
{
    size_t length = (size_t)((const uint8_t *)rawmemchr(bytes, 0xF7) - bytes) + 1;
    uint8_t *copy = memcpy(memory_new(length, 1), bytes, length);
    LIST_APPEND(host.sysex, &copy);
    return (struct heard){.message = 0xF0, .sysex = copy, .sysex_length = length};
}

static PmError enqueue(struct endpoint *end, double time, struct heard heard)
{
    fake_midi_deliver();
    if (end->gear->complains && !is_connected(end))
        return pmBadPtr;
    double now = host.clock();
    heard.time = fmax(time, now);
    heard.lead = time - now;
    host.blocked += host.queued >= QUEUE_BLOCKS;
    if (time <= now || host.queued == QUEUE_MAX) {
        arrive(end, heard);
        return pmNoError;
    }
    size_t at = host.queued++;
    for (; at > 0 && host.queue[at - 1].heard.time >= time; at--)
        host.queue[at] = host.queue[at - 1];
    host.queue[at] = (struct queued){end, heard};
    return pmNoError;
}

PmError Pm_WriteShort(PortMidiStream *stream, PmTimestamp when, int32_t message)
{
    return enqueue(stream, time_of(stream, when), (struct heard){.message = (midi_message)message});
}

PmError Pm_WriteSysEx(PortMidiStream *stream, PmTimestamp when, unsigned char *bytes)
{
    return enqueue(stream, time_of(stream, when), sysex_of(bytes));
}

int Pm_Read(PortMidiStream *stream, PmEvent *buffer, int32_t length)
{
    struct endpoint *end = stream;
    struct gear *gear = end->gear;
    fake_midi_deliver();
    if (host.input_fd > 0)
        wakeup_clear(&(struct wakeup){.fd = host.input_fd});
    if (is_due(gear, gear->played_read + INPUT_OVERFLOWS)) {
        skip_input(gear);
        return pmBufferOverflow;
    }
    if (length < 1 || !is_connected(end) || !is_due(gear, gear->played_read))
        return 0;
    struct midi_event event = gear->played[gear->played_read++];
    *buffer = (PmEvent){(PmMessage)event.message,
                        gear->unstamped ? 0 : (PmTimestamp)(uint32_t)event.stamp};
    return 1;
}

/* NOLINTEND(readability-inconsistent-declaration-parameter-name) */

bool sequencer_open(void)
{
    return host.input_fd >= 0;
}

void sequencer_close(void)
{
}

void sequencer_list(struct devices ports[MIDI_DIRECTIONS])
{
    ports->count = 0;
    for (size_t i = 0; i < host.gear_count; i++) {
        const struct gear *gear = &host.gear[i];
        struct device port = {.kind = gear == host.own->gear ? DEVICE_OWN
                                      : gear->program        ? DEVICE_PROGRAM
                                                             : DEVICE_HARDWARE,
                              .number = FIRST_CLIENT + (int)i};
        device_name_set(port.given, gear->name);
        device_name_set(port.owner, gear->program ? gear->program : gear->name);
        if (gear->plugged)
            ports->at[ports->count++] = port;
    }
    ports[MIDI_IN] = ports[MIDI_OUT];
}

bool sequencer_take_news(void)
{
    bool had_news = host.has_news;
    host.has_news = false;
    return had_news;
}

bool sequencer_is_connected(int client, int port, enum midi_direction direction)
{
    for (struct endpoint *end = host.endpoints; end < host.endpoints + host.endpoint_count; end++)
        if (end->gear == &host.gear[client - FIRST_CLIENT] && port == 0 &&
            end->info.input == (direction == MIDI_IN))
            return is_connected(end);
    return false;
}

int sequencer_portmidi_fd(void)
{
    return host.input_fd;
}

const char *virtual_port_open(void)
{
    struct gear *gear = fake_midi_find(MIDI_VIRTUAL_NAME);
    gear = gear ? gear : fake_midi_add(MIDI_VIRTUAL_NAME);
    gear->plugged = true;
    for (int way = 0; way < MIDI_DIRECTIONS; way++)
        host.own[way] =
            (struct endpoint){.info = {.input = way == MIDI_IN, .opened = true}, .gear = gear};
    return MIDI_VIRTUAL_NAME;
}

void virtual_port_close(void)
{
    if (!host.own->info.opened)
        return;
    Pm_Close(&host.own[MIDI_OUT]);
    Pm_Close(&host.own[MIDI_IN]);
    host.own->gear->plugged = false;
    host.own->gear = NULL;
}

void virtual_port_write(double delay, const uint8_t *bytes, size_t length)
{
    struct heard heard = {0};
    for (size_t i = 0; i < length && i < 3; i++)
        heard.message |= (midi_message)bytes[i] << 8 * i;
    enqueue(&host.own[MIDI_OUT], host.clock() + delay, *bytes == 0xF0 ? sysex_of(bytes) : heard);
}

enum midi_read_result virtual_port_read(midi_message *message, int *sender)
{
    PmEvent event = {0};
    int count = Pm_Read(&host.own[MIDI_IN], &event, 1);
    *sender = 0;
    *message = (midi_message)event.message;
    return count < 0 ? MIDI_INTERRUPTED : count ? MIDI_RECEIVED : MIDI_NOTHING;
}

int virtual_port_fd(void)
{
    return host.input_fd;
}
