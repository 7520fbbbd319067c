#include "io/devices/midi_port.h"

#include <portmidi.h>

#include "io/system/stdio_redirect.h"

/* With a latency of 0 PortMidi would ignore the stamps. */
enum { LATENCY_MS = 1, QUEUE_LENGTH = 4096 };

enum { SYSEX_END = 0xF7 };

/* Input is read within moments, so an older stamp must come from another clock. */
enum { OLDEST_INPUT_MS = 2000 };

/* Both came with PortMidi 2, and are NULL beside an older one. */
/* NOLINTBEGIN(readability-redundant-declaration) */
__attribute__((weak)) PmError Pm_CreateVirtualInput(const char *name, const char *interf,
                                                    void *info);
__attribute__((weak)) PmError Pm_CreateVirtualOutput(const char *name, const char *interf,
                                                     void *info);
/* NOLINTEND(readability-redundant-declaration) */

static double (*read_clock)(void);
static bool failed;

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

bool midi_has_virtual_ports(void)
{
    return Pm_CreateVirtualInput && Pm_CreateVirtualOutput;
}

void midi_begin(double (*clock)(void), bool virtual_ports, struct devices ports[MIDI_DIRECTIONS])
{
    read_clock = clock;
    failed = false;
    ports[MIDI_OUT].count = ports[MIDI_IN].count = 0;
    leak_check_ignore(true);
    bool begun = succeeded(Pm_Initialize());
    leak_check_ignore(false);
    if (!begun)
        return;
    /* With no sequencer there is not even a through port, and nothing to create a port on. */
    if (virtual_ports && midi_has_virtual_ports() && Pm_CountDevices() > 0) {
        succeeded(Pm_CreateVirtualOutput(MIDI_VIRTUAL_NAME, NULL, NULL));
        succeeded(Pm_CreateVirtualInput(MIDI_VIRTUAL_NAME, NULL, NULL));
    }
    for (int id = 0; id < Pm_CountDevices(); id++) {
        const PmDeviceInfo *info = Pm_GetDeviceInfo(id);
        if (info)
            devices_add(&ports[info->input ? MIDI_IN : MIDI_OUT], info->name, id, false);
    }
}

void midi_end(void)
{
    Pm_Terminate();
}

bool midi_has_failed(void)
{
    return failed;
}

struct midi_port *midi_open(const struct device *device, enum midi_direction direction)
{
    PortMidiStream *stream = NULL;
    if (!succeeded(direction == MIDI_IN ? Pm_OpenInput(&stream, device->id, NULL, QUEUE_LENGTH,
                                                       time_for_portmidi, NULL)
                                        : Pm_OpenOutput(&stream, device->id, NULL, QUEUE_LENGTH,
                                                        time_for_portmidi, NULL, LATENCY_MS)))
        return NULL;
    if (direction == MIDI_IN)
        Pm_SetFilter(stream, PM_FILT_ACTIVE | PM_FILT_SYSEX | PM_FILT_MTC | PM_FILT_TICK);
    return stream;
}

void midi_close(struct midi_port *port)
{
    if (port)
        succeeded(Pm_Close(port));
}

/* ALSA is told a delay and not a time, so whatever holds this call up delays the message too. */
midi_stamp midi_write(struct midi_port *port, struct midi_event event)
{
    double before = read_clock();
    failed |= !succeeded(
        Pm_WriteShort(port, wrapped(event.stamp - LATENCY_MS), (PmMessage)event.message));
    midi_stamp held_up = (midi_stamp)((read_clock() - before) * 1000), now = midi_stamp_at(before);
    return (event.stamp > now ? event.stamp : now) + held_up;
}

/* PortMidi takes no length, and reads on until it meets the end byte. */
void midi_write_sysex(struct midi_port *port, midi_stamp stamp, const uint8_t *bytes, size_t length)
{
    if (length >= 2 && bytes[length - 1] == SYSEX_END)
        failed |= !succeeded(Pm_WriteSysEx(port, wrapped(stamp - LATENCY_MS), (uint8_t *)bytes));
}

enum midi_read_result midi_read(struct midi_port *port, struct midi_event *event)
{
    PmEvent raw;
    int count = Pm_Read(port, &raw, 1);
    if (count == pmBufferOverflow)
        return MIDI_OVERFLOWED;
    failed |= !succeeded((PmError)count);
    if (count <= 0)
        return MIDI_NOTHING;
    midi_stamp now = stamp_now();
    int32_t age = (int32_t)((uint32_t)now - (uint32_t)raw.timestamp);
    event->stamp = age > 0 && age <= OLDEST_INPUT_MS ? now - age : now;
    event->message = (midi_message)raw.message & 0xFFFFFF;
    return MIDI_RECEIVED;
}
