/* Finding devices by name, and doubting what their drivers say. */
#include <math.h>

#include "io/devices/audio_client.h"
#include "io/devices/device.h"
#include "support/tap.h"

static int id_of(const struct devices *devices, const char *part)
{
    const struct device *device = devices_find(devices, part);
    return device ? device->id : -1;
}

static void test_names(void)
{
    struct devices devices = {0};
    devices_add(&devices, "sysdefault", 10, false);
    devices_add(&devices, "USB MIDI", 11, false);
    devices_add(&devices, "USB MIDI", 12, false);
    devices_add(&devices, "default", 13, true);
    is_int(id_of(&devices, "usb"), 11, "a part of a name matches in any letter case");
    is_int(id_of(&devices, "DEFAULT"), 13, "a whole name beats a part");
    is_int(id_of(&devices, "midi #2"), 12, "twins can be told apart");
    is_int(id_of(&devices, ""), 13, "no name is the default device");
    is_int(id_of(&devices, "11"), -1, "a number is no name");
}

static void add(struct devices *devices, enum device_kind kind, const char *owner,
                const char *given, int number, int index)
{
    struct device device = {
        .kind = kind, .number = number, .index = index, .id = (int)devices->count};
    device_name_set(device.owner, owner);
    device_name_set(device.given, given);
    devices_put(devices, device);
}

struct finding {
    const char *part;
    int id;
    size_t fitting;
};

static void check_findings(const struct devices *devices, const struct finding *findings)
{
    for (const struct finding *at = findings; at->part; at++)
        ok(id_of(devices, at->part) == at->id &&
               devices_count_fitting(devices, at->part) == at->fitting,
           "'%s' finds device %d of %zu", at->part, at->id, at->fitting);
}

static void test_ports(void)
{
    struct devices ports = {0};
    add(&ports, DEVICE_HARDWARE, "Midi Through", "Midi Through Port-0", 14, 0);
    add(&ports, DEVICE_HARDWARE, "Midi Through", "Midi Through Port-1", 14, 1);
    add(&ports, DEVICE_HARDWARE, "Keystation 49", "Keystation 49 MIDI 1", 20, 0);
    add(&ports, DEVICE_HARDWARE, "Virtual Raw MIDI 1-0", "VirMIDI 1-0", 49, 0);
    add(&ports, DEVICE_PROGRAM, "FLUID Synth (535)", "Synth input port (535:0)", 128, 0);
    add(&ports, DEVICE_PROGRAM, "FLUID Synth (1300)", "Synth input port (1300:0)", 129, 0);
    add(&ports, DEVICE_PROGRAM, "yoshimi", "input", 131, 0);
    add(&ports, DEVICE_PROGRAM, "aseqdump", "aseqdump", 132, 0);
    is_text(ports.at[4].name, "FLUID Synth:Synth input port", "a name has no process id");
    is_text(ports.at[5].name, "FLUID Synth:Synth input port #2", "not even a twin's");
    is_text(ports.at[7].name, "aseqdump", "nor says the client twice");
    check_findings(&ports, (const struct finding[]){{"fluid", 4, 2},
                                                    {"129:0", 5, 1},
                                                    {"129", 5, 1},
                                                    {"14:1", 1, 1},
                                                    {"14:2", -1, 0},
                                                    {"130", -1, 0},
                                                    {"35:0", -1, 0},
                                                    {"through", 0, 2},
                                                    {"Midi Through:1", 1, 1},
                                                    {"49", 2, 1},
                                                    {"virtual raw", 3, 1},
                                                    {"input", 6, 1},
                                                    {"Synth input port (1300:0)", 5, 1},
                                                    {"FLUID Synth (1300)", 5, 1},
                                                    {"Synth input port (77:0)", 4, 2},
                                                    {"Synth input port (77:1)", -1, 0},
                                                    {"aseqdump (2)", -1, 0},
                                                    {0}});
}

static void test_cards(void)
{
    struct devices cards = {0};
    add(&cards, DEVICE_CARD, "USB", "Scarlett 2i2 USB: Audio (hw:0,0)", 0, 0);
    add(&cards, DEVICE_CARD, "PCH", "HDA Intel PCH: ALC892 Analog (hw:1,0)", 1, 0);
    add(&cards, DEVICE_CARD, "PCH", "HDA Intel PCH: HDMI 0 (hw:1,3)", 1, 3);
    check_findings(&cards, (const struct finding[]){{"hw:PCH", 1, 1},
                                                    {"hw:pch,3", 2, 1},
                                                    {"plughw:CARD=PCH,DEV=3", 2, 1},
                                                    {"hw:PCH,1", -1, 0},
                                                    {"hw:0", 0, 1},
                                                    {"hw:1,3", 2, 1},
                                                    {"intel", 1, 2},
                                                    {"HDA Intel PCH: ALC892 Analog (hw:0,0)", 1, 1},
                                                    {"Other Card: Audio (hw:0,0)", -1, 0},
                                                    {0}});
}

static void test_timing(void)
{
    const double absurd[] = {0, -1, 89478, NAN, INFINITY};
    for (size_t i = 0; i < sizeof absurd / sizeof *absurd; i++) {
        struct audio_timing timing = audio_timing_start(absurd[i], 0.02);
        is_near(audio_timing_check(&timing, (struct audio_call){1, 0.005, absurd[i], false}).delay,
                0.02, 0, "a latency of %g gives way to the one that was asked for", absurd[i]);
    }
    struct audio_timing timing = audio_timing_start(0.02, 0.02);
    int underruns = 0;
    double longest = 0;
    for (int i = 0; i < 1000; i++) {
        double time = 0.005 * i + (i % 4) * 0.004 + (i >= 300) * 0.1;
        struct audio_call call = {time, 0.005, i == 100 ? 1.9 : 0.02, i >= 700 && i < 704};
        call = audio_timing_check(&timing, call);
        underruns += call.underrun;
        longest = fmax(longest, call.delay);
    }
    is_between(longest, 0.02, 0.08, "one wild delay is cut down");
    is_int(underruns, 2,
           "a silent gap and a burst of reports are an underrun each, and jitter none");
}

int main(void)
{
    test_names();
    test_ports();
    test_cards();
    test_timing();
    return tap_done();
}
