#include "io/devices/midi_port.h"

#include <portmidi.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "io/devices/sequencer.h"
#include "io/devices/virtual_port.h"
#include "io/system/stdio_redirect.h"

/* With a latency of 0 PortMidi would ignore the stamps. */
enum { LATENCY_MS = 1, QUEUE_LENGTH = 4096 };

/* Input is read within moments, so an older stamp must come from another clock. */
enum { OLDEST_INPUT_MS = 2000 };

struct midi_port {
    PortMidiStream *stream; /* NULL for the virtual port */
};

static double (*read_clock)(void);
static bool begun, failed, has_sequencer, has_virtual_port;
static int portmidi_fd;

static midi_stamp stamp_now(void)
{
    return (midi_stamp)(read_clock() * 1000);
}

/* PortMidi's stamps wrap after 49 days; it only ever looks at their differences. */
static PmTimestamp wrapped(midi_stamp stamp)
{
    return (PmTimestamp)(uint32_t)stamp;
}

static PmTimestamp time_for_portmidi(void *unused)
{
    (void)unused;
    return wrapped(stamp_now());
}

/* A host error has to be read, or PortMidi reports it again for the next call. */
static bool succeeded(PmError result)
{
    char text[PM_HOST_ERROR_MSG_LEN];
    if (result == pmHostError)
        Pm_GetHostErrorText(text, sizeof text);
    return result >= 0;
}

static bool is_same_port(const struct device *a, const struct device *b)
{
    return a->kind == b->kind && a->number == b->number && a->index == b->index &&
           strcmp(a->given, b->given) == 0;
}

static void recall(struct device *port, const struct devices *list, bool keep_id)
{
    for (size_t i = 0; i < list->count; i++)
        if (is_same_port(port, &list->at[i])) {
            device_name_set(port->name, list->at[i].name);
            port->id = keep_id ? list->at[i].id : port->id;
        }
}

/* Ports that were there before are named first, so that no newcomer takes a twin's name. */
static void update_list(struct devices *list, struct devices *found, bool keep_ids)
{
    for (size_t i = 0; i < found->count; i++)
        recall(&found->at[i], list, keep_ids);
    list->count = 0;
    if (has_virtual_port)
        devices_put(list, (struct device){.kind = DEVICE_OWN, .given = MIDI_VIRTUAL_NAME});
    for (int is_new = 0; is_new < 2; is_new++)
        for (size_t i = 0; i < found->count; i++)
            if (found->at[i].kind != DEVICE_OWN && (found->at[i].name[0] == 0) == is_new)
                devices_put(list, found->at[i]);
}

static void list_sequencer(struct devices found[MIDI_DIRECTIONS], int id)
{
    sequencer_list(found);
    for (enum midi_direction direction = 0; direction < MIDI_DIRECTIONS; direction++)
        for (size_t i = 0; i < found[direction].count; i++)
            found[direction].at[i].id = id;
}

/* PortMidi gives only a port's name, but it lists twins in the sequencer's order. */
static void give_id(struct devices *found, const char *name, int id)
{
    for (size_t i = 0; i < found->count; i++)
        if (found->at[i].id == DEVICE_REFUSED && strcmp(found->at[i].given, name) == 0) {
            found->at[i].id = id;
            return;
        }
}

static void end_portmidi(void)
{
    if (begun)
        Pm_Terminate();
    begun = false;
}

const char *midi_begin(double (*clock)(void), bool virtual_port,
                       struct devices ports[MIDI_DIRECTIONS])
{
    struct devices found[MIDI_DIRECTIONS] = {0};
    end_portmidi();
    read_clock = clock;
    failed = false;
    if (!virtual_port)
        virtual_port_close();
    leak_check_ignore(true);
    const char *virtual_name = virtual_port ? virtual_port_open() : NULL;
    has_virtual_port = virtual_name;
    has_sequencer = sequencer_open();
    /* Listed first, so that a port which comes meanwhile is new and not refused. */
    if (has_sequencer)
        list_sequencer(found, DEVICE_REFUSED);
    begun = succeeded(Pm_Initialize());
    leak_check_ignore(false);
    portmidi_fd = has_sequencer ? sequencer_portmidi_fd() : -1;
    for (int id = 0; begun && id < Pm_CountDevices(); id++) {
        const PmDeviceInfo *info = Pm_GetDeviceInfo(id);
        if (info && has_sequencer)
            give_id(&found[info->input ? MIDI_IN : MIDI_OUT], info->name, id);
        else if (info)
            devices_add(&found[info->input ? MIDI_IN : MIDI_OUT], info->name, id, false);
    }
    for (enum midi_direction direction = 0; direction < MIDI_DIRECTIONS; direction++)
        update_list(&ports[direction], &found[direction], false);
    return virtual_name;
}

void midi_end(void)
{
    end_portmidi();
    virtual_port_close();
    sequencer_close();
    has_sequencer = has_virtual_port = false;
}

bool midi_has_announcements(void)
{
    return has_sequencer;
}

bool midi_take_announcements(struct devices ports[MIDI_DIRECTIONS])
{
    if (!has_sequencer || !sequencer_take_news())
        return false;
    struct devices found[MIDI_DIRECTIONS];
    list_sequencer(found, DEVICE_NEW);
    for (enum midi_direction direction = 0; direction < MIDI_DIRECTIONS; direction++)
        update_list(&ports[direction], &found[direction], true);
    return true;
}

bool midi_is_connected(int client, int port, enum midi_direction direction)
{
    return has_sequencer && sequencer_is_connected(client, port, direction);
}

bool midi_has_failed(void)
{
    return failed;
}

static bool open_stream(PortMidiStream **stream, int id, enum midi_direction direction)
{
    if (direction == MIDI_OUT)
        return succeeded(
            Pm_OpenOutput(stream, id, NULL, QUEUE_LENGTH, time_for_portmidi, NULL, LATENCY_MS));
    if (!succeeded(Pm_OpenInput(stream, id, NULL, QUEUE_LENGTH, time_for_portmidi, NULL)))
        return false;
    Pm_SetFilter(*stream, PM_FILT_SYSEX | PM_FILT_MTC | PM_FILT_TICK);
    return true;
}

struct midi_port *midi_open(const struct device *device, enum midi_direction direction)
{
    PortMidiStream *stream = NULL;
    if (device->kind != DEVICE_OWN &&
        (device->id < 0 || !open_stream(&stream, device->id, direction)))
        return NULL;
    struct midi_port *port = memory_new(1, sizeof *port);
    port->stream = stream;
    return port;
}

void midi_close(struct midi_port *port)
{
    if (port && port->stream)
        succeeded(Pm_Close(port->stream));
    free(port);
}

static void write_virtual(midi_stamp stamp, const uint8_t *bytes, size_t length)
{
    virtual_port_write((double)stamp / 1000 - read_clock(), bytes, length);
}

/* ALSA is told a delay and not a time, so whatever holds this call up delays the message too. */
midi_stamp midi_write(struct midi_port *port, struct midi_event event)
{
    double before = read_clock();
    const uint8_t bytes[] = {(uint8_t)event.message, (uint8_t)midi_first(event.message),
                             (uint8_t)midi_second(event.message)};
    if (port->stream)
        failed |= !succeeded(Pm_WriteShort(port->stream, wrapped(event.stamp - LATENCY_MS),
                                           (PmMessage)event.message));
    else
        write_virtual(event.stamp, bytes, sizeof bytes);
    midi_stamp held_up = (midi_stamp)((read_clock() - before) * 1000), now = midi_stamp_at(before);
    return (event.stamp > now ? event.stamp : now) + held_up;
}

/* PortMidi takes no length, and reads on until it meets the end byte. */
void midi_write_sysex(struct midi_port *port, midi_stamp stamp, const uint8_t *bytes, size_t length)
{
    if (length < 2 || bytes[length - 1] != MIDI_SYSEX_END)
        return;
    if (port->stream)
        failed |=
            !succeeded(Pm_WriteSysEx(port->stream, wrapped(stamp - LATENCY_MS), (uint8_t *)bytes));
    else
        write_virtual(stamp, bytes, length);
}

enum midi_read_result midi_read(struct midi_port *port, struct midi_event *event, int *sender)
{
    if (!port->stream) {
        event->stamp = stamp_now();
        return virtual_port_read(&event->message, sender);
    }
    PmEvent raw;
    *sender = 0;
    int count = Pm_Read(port->stream, &raw, 1);
    if (count == pmBufferOverflow)
        return MIDI_INTERRUPTED;
    failed |= !succeeded((PmError)count);
    if (count <= 0)
        return MIDI_NOTHING;
    midi_stamp now = stamp_now();
    int32_t age = (int32_t)((uint32_t)now - (uint32_t)raw.timestamp);
    event->stamp = age > 0 && age <= OLDEST_INPUT_MS ? now - age : now;
    event->message = (midi_message)raw.message & 0xFFFFFF;
    return MIDI_RECEIVED;
}

int midi_input_fd(const struct midi_port *port)
{
    return port->stream ? portmidi_fd : virtual_port_fd();
}
