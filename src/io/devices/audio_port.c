#include "io/devices/audio_port.h"

#include <portaudio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "base/memory.h"
#include "io/devices/alsa_cards.h"
#include "io/devices/jack_output.h"
#include "io/devices/portaudio_output.h"
#include "io/system/crash.h"
#include "io/system/stdio_redirect.h"

struct audio_port {
    struct portaudio_output *output; /* NULL on JACK */
    struct audio_client client;
};

static bool has_aborted, is_initialized;

static void initialize(void *result)
{
    *(PaError *)result = Pa_Initialize();
}

static void end_portaudio(void)
{
    if (is_initialized)
        Pa_Terminate();
    is_initialized = false;
}

/* PortAudio fails an assertion if ALSA's configuration defines no PCM devices. */
static bool begin_portaudio(struct devices *outputs, struct error *error)
{
    PaError result = paNotInitialized;
    has_aborted = has_aborted || !crash_survive_abort(initialize, &result);
    if (has_aborted)
        return error_set(error,
                         "no sound card: PortAudio aborted (is ALSA's configuration empty?)");
    if (result != paNoError)
        return error_set(error, "no sound card: PortAudio does not start (%s)",
                         Pa_GetErrorText(result));
    for (int id = 0; id < Pa_GetDeviceCount(); id++) {
        const PaDeviceInfo *info = Pa_GetDeviceInfo(id);
        const PaHostApiInfo *host = info ? Pa_GetHostApiInfo(info->hostApi) : NULL;
        if (host && host->type != paJACK && info->maxOutputChannels > 0)
            devices_add(outputs, info->name, id, id == Pa_GetDefaultOutputDevice());
    }
    return is_initialized = true;
}

/* In place of a default that is busy, PortAudio names whichever card is free. */
static void keep_busy_default(struct devices *outputs)
{
    if (devices_named(outputs, "default") || !alsa_is_busy("default"))
        return;
    for (size_t i = 0; i < outputs->count; i++)
        outputs->at[i].is_default = false;
    devices_put(outputs,
                (struct device){.given = "default", .id = DEVICE_REFUSED, .is_busy = true});
}

/* JACK is the default where ALSA has none, or where that is busy: most likely JACK has it. */
static void settle_default(struct devices *outputs)
{
    if (devices_find(outputs, ""))
        return;
    struct device *device = outputs->at, *end = device + outputs->count;
    while (device < end && device->kind != DEVICE_JACK &&
           !(device->kind == DEVICE_PLAIN && device->is_busy))
        device++;
    if (device < end)
        device->is_default = true;
}

bool audio_begin(struct devices *outputs, struct error *error)
{
    end_portaudio();
    outputs->count = 0;
    leak_check_ignore(true);
    bool begun = begin_portaudio(outputs, error);
    alsa_cards_complete(outputs, false);
    jack_output_list(outputs);
    keep_busy_default(outputs);
    leak_check_ignore(false);
    settle_default(outputs);
    return begun || devices_find(outputs, "");
}

void audio_end(void)
{
    jack_output_close();
    end_portaudio();
}

void audio_add_new_cards(struct devices *outputs)
{
    alsa_cards_complete(outputs, true);
    jack_output_list(outputs);
}

/* A colon would pass arguments, and some outputs take a file to write. */
bool audio_is_busy(const char *name)
{
    return !strchr(name, ':') && alsa_is_busy(name);
}

long audio_hotplug_stamp(void)
{
    struct stat folder;
    return stat("/dev/snd", &folder) == 0 ? folder.st_mtim.tv_sec ^ folder.st_mtim.tv_nsec : 0;
}

struct audio_port *audio_open(const struct device *device, int *rate, int buffer,
                              struct audio_client client, struct error *error)
{
    struct audio_port port = {.client = client};
    if (device->kind == DEVICE_JACK) {
        end_portaudio();
        if (!jack_output_open(device, rate, error))
            return NULL;
    } else {
        jack_output_close();
        port.output = portaudio_output_open(device, rate, buffer, client, error);
        if (!port.output)
            return NULL;
    }
    struct audio_port *opened = memory_new(1, sizeof port);
    *opened = port;
    return opened;
}

bool audio_start(struct audio_port *port, struct error *error)
{
    return port->output ? portaudio_output_start(port->output, error)
                        : jack_output_start(port->client) || error_set(error, "JACK has quit");
}

void audio_stop(struct audio_port *port)
{
    if (port->output)
        portaudio_output_stop(port->output);
    else
        jack_output_stop();
}

bool audio_set_buffer(struct audio_port *port, int buffer)
{
    return !port->output || portaudio_output_set_buffer(port->output, buffer);
}

bool audio_check(struct audio_port *port)
{
    return port->output || jack_output_check();
}

void audio_close(struct audio_port *port)
{
    if (port->output)
        portaudio_output_close(port->output);
    else
        jack_output_stop();
    free(port);
}
