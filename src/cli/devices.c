/* fractone devices: the names that --audio, --midi-out and --midi-in can take a part of. */
#include "cli/cli.h"

#include <stdio.h>

#include "base/clock.h"
#include "base/memory.h"
#include "base/text.h"
#include "io/devices/audio_port.h"
#include "io/devices/midi_port.h"
#include "io/system/stdio_redirect.h"

static void add_json(struct buffer *out, const char *kind, const struct device *device)
{
    char address[DEVICE_NAME_SIZE];
    device_address(device, address);
    buffer_printf(out, "{\"kind\":\"%s\",\"name\":", kind);
    text_add_json(out, device->name);
    buffer_printf(out, ",\"default\":%s", device->is_default ? "true" : "false");
    if (*address) {
        buffer_add_text(out, ",\"address\":");
        text_add_json(out, address);
    }
    if (*address && device->kind != DEVICE_CARD) {
        buffer_add_text(out, ",\"client\":");
        text_add_json(out, device->owner);
    }
    buffer_printf(out, "%s%s}\n", device->kind == DEVICE_JACK ? ",\"jack\":true" : "",
                  device->is_busy ? ",\"busy\":true" : "");
}

static void add_line(struct buffer *out, const struct device *device)
{
    char address[DEVICE_NAME_SIZE];
    device_address(device, address);
    const char *notes[] = {device->is_default ? "default" : "", device->is_busy ? "busy" : "",
                           device->kind == DEVICE_JACK ? "JACK" : address};
    buffer_add_text(out, "  ");
    text_add_printable(out, device->name);
    for (size_t i = 0; i < COUNT_OF(notes); i++)
        if (*notes[i]) {
            buffer_add_text(out, "  (");
            text_add_printable(out, notes[i]);
            buffer_add_char(out, ')');
        }
    buffer_add_char(out, '\n');
}

enum exit_status command_devices(const struct options *options)
{
    struct devices audio, midi[MIDI_DIRECTIONS] = {0};
    struct error error;
    stdio_redirect_begin();
    bool has_audio = audio_begin(&audio, &error);
    audio_end();
    midi_begin(clock_seconds, false, midi);
    midi_end();
    stdio_redirect_end();
    if (!has_audio)
        cli_say("%s", error.text);

    const struct {
        const char *kind, *heading;
        const struct devices *devices;
    } lists[] = {{"audio", "Audio outputs", &audio},
                 {"midi-out", "MIDI outputs", &midi[MIDI_OUT]},
                 {"midi-in", "MIDI inputs", &midi[MIDI_IN]}};
    struct buffer out = {0};
    for (size_t i = 0; i < COUNT_OF(lists); i++) {
        const struct devices *devices = lists[i].devices;
        if (!options->json)
            buffer_printf(&out, "%s (--%s)\n%s", lists[i].heading, lists[i].kind,
                          devices->count ? "" : "  none\n");
        for (const struct device *at = devices->at; at < devices->at + devices->count; at++)
            if (options->json)
                add_json(&out, lists[i].kind, at);
            else
                add_line(&out, at);
    }
    fputs(buffer_text(&out), stdout);
    buffer_free(&out);
    return STATUS_OK;
}
