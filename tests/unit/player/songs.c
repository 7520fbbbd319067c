/* What a synth gets of a song, and of a tuning. */
#include <stdlib.h>
#include <string.h>

#include "base/file.h"
#include "base/memory.h"
#include "base/scalar.h"
#include "io/midi_files/song_read.h"
#include "perform/song_import.h"
#include "support/studio.h"
#include "support/tap.h"

/* One track, with 96 ticks (0x60) to a beat of half a second. */
#define SONG(bytes) song_of(bytes "\0\xFF\x2F\0", sizeof(bytes "\0\xFF\x2F\0") - 1)
#define RANGE_12 "\0\xB0\x65\0\0\x64\0\0\6\x0C"
#define GS_RESET "\0\xF0\x0A\x41\x10\x42\x12\x40\0\x7F\0\x41\xF7"
/* A violin that fades out, a second channel, and a drum. */
#define BAND                                                                                      \
    GS_RESET "\0\xC0\x28\0\xB0\x5B\x50" RANGE_12                                                  \
             "\0\xE0\x7F\x7F\0\x90\x39\x50\0\x91\x45\x50\0\x99\x24\x50"                           \
             "\x60\x24\0\0\x81\x45\0\0\x80\x39\0\0\xB0\7\x14\0\xC0\x49\x60\x90\x3B\x50\x60\x3B\0" \
             "\0\xB0\7\0\x82\0\x90\x3C\x50\x60\x3C\0"

static const struct song *song_of(const char *bytes, size_t length)
{
    struct buffer file = {0};
    buffer_add(&file, "MThd\0\0\0\6\0\0\0\1\0\x60MTrk\0\0\0", 21);
    buffer_add_char(&file, (char)length);
    buffer_add(&file, bytes, length);
    const struct song *song = song_parse((unsigned char *)file.bytes, file.length, "song", NULL);
    buffer_free(&file);
    return song;
}

/* A synth written from the MIDI standards, which notes how each key sounds as it is struck. */
struct struck {
    int channel, program, volume;
    double pitch;
};

static struct model_channel {
    int program, volume, parameter, range, wheel, reverb;
    bool is_tuned;
} channels[MIDI_CHANNELS];
static double table[MIDI_VALUES];
static struct struck struck[64];
static int struck_count, bent_while_held;

static void reset_model(void)
{
    for (int i = 0; i < MIDI_CHANNELS; i++)
        channels[i] = (struct model_channel){0, 100, 0x3FFF, 2, 8192, 40, false};
}

static void model_controller(struct model_channel *channel, int number, int value)
{
    if (number == 7)
        channel->volume = value;
    if (number == 91)
        channel->reverb = value;
    if (number == 100 || number == 101)
        channel->parameter = number == 101 ? value << 7 | (channel->parameter & 127)
                                           : (channel->parameter & ~127) | value;
    if (number == 6 && channel->parameter == 0)
        channel->range = value;
    channel->is_tuned |= number == 6 && channel->parameter == 3;
}

static void listen_to(const struct gear *gear)
{
    int held[MIDI_CHANNELS] = {0};
    reset_model();
    struck_count = bent_while_held = 0;
    for (int key = 0; key < MIDI_VALUES; key++)
        table[key] = key;
    for (const struct heard *heard = gear->heard; heard < gear->heard + gear->heard_count;
         heard++) {
        int number = midi_channel(heard->message), key = midi_first(heard->message);
        struct model_channel *channel = &channels[number];
        const uint8_t *sysex = heard->sysex;
        enum midi_status status = midi_status(heard->message);
        held[number] += (status == MIDI_NOTE_ON) - (status == MIDI_NOTE_OFF);
        if (sysex && sysex[1] == 0x41)
            reset_model();
        else if (sysex && memcmp(sysex, "\xF0\x7F\x7F\x08\x02\0\1", 7) == 0)
            table[sysex[7]] = sysex[8] + (sysex[9] << 7 | sysex[10]) / 16384.0;
        else if (status == MIDI_CONTROLLER)
            model_controller(channel, key, midi_second(heard->message));
        else if (status == MIDI_PROGRAM)
            channel->program = key;
        else if (status == MIDI_BEND)
            channel->wheel = midi_wide(heard->message), bent_while_held += held[number] > 0;
        else if (status == MIDI_NOTE_ON && struck_count < 64)
            struck[struck_count++] =
                (struct struck){number + 1, channel->program, channel->volume,
                                (channel->is_tuned ? table[key] : key) +
                                    channel->range * (channel->wheel - 8192) / 8192.0};
    }
}

static int by_pitch(const void *a, const void *b)
{
    return (int)(1000 * (((const struct struck *)a)->pitch - ((const struct struck *)b)->pitch));
}

/* "pitch:program:volume", by pitch, each with "@channel" if that is asked for. */
static void has_struck(const struct gear *gear, bool with_channels, const char *wanted,
                       const char *name)
{
    struct buffer got = {0};
    listen_to(gear);
    qsort(struck, (size_t)struck_count, sizeof *struck, by_pitch);
    for (int i = 0; i < struck_count; i++) {
        buffer_printf(&got, "%s%.4g:%d:%d", i ? " " : "", struck[i].pitch, struck[i].program,
                      struck[i].volume);
        if (with_channels)
            buffer_printf(&got, "@%d", struck[i].channel);
    }
    is_text(buffer_text(&got), wanted, "%s", name);
    buffer_free(&got);
}

static void play(struct patch *patch, const struct song *song, double from, double seconds)
{
    studio_reset();
    studio_open(piece_of_song(patch, song));
    shared_release(song);
    studio_run(0.2);
    REQUEST(REQUEST_SEEK, .start = ticks_from_beats(from));
    REQUEST(REQUEST_PLAY);
    studio_run(seconds);
}

static void test_song(void)
{
    play(patch_new(), SONG(BAND), 0, 1.4);
    has_struck(studio.synth, true, "36:0:100@10 69:40:100@1 69:0:100@2 71:73:20@1",
               "a song keeps its channels, programs, volumes and bend range");
    is_int(channels[0].reverb, 80, "and controllers that our synth ignores");
    studio_run(1);
    REQUEST(REQUEST_SEEK, .start = 0);
    studio_run(0.3);
    listen_to(studio.synth);
    ok(channels[0].volume == 100 && channels[0].program == 40, "going back takes its fade back");
    studio_run(0.6);
    studio_publish(PIECE_WITH(KEYS_ALONE));
    studio_run(0.3);
    listen_to(studio.synth);
    ok(channels[0].volume == 100 && channels[0].range == 2 && channels[0].wheel == 8192,
       "and so does closing it");
    studio_close();
    is_int(gear_audit(studio.synth).keys_down, 0, "no note hangs");

    play(patch_new(), SONG(BAND), 1.9, 0.4);
    has_struck(studio.synth, true, "71:73:20@1",
               "from the middle, it first sends what came before");
    REQUEST(REQUEST_STOP);
    studio_run(0.2);
    listen_to(studio.synth);
    ok(channels[0].wheel == 8192 && channels[0].volume == 20,
       "a stop centres the wheel, and leaves the volume");
    studio_close();
    listen_to(studio.synth);
    is_int(channels[0].range, 2, "quitting gives the bend range back");

    play(PATCH_WITH("drums.port=drum"), SONG(BAND), 0, 0.3);
    has_struck(studio.drums, true, "36:0:100@10", "the drums may have a port of their own");
    studio_close();
    play(PATCH_WITH("keys.port=drum", "keys.mute=on"), SONG(BAND), 0, 0.3);
    has_struck(studio.drums, true, "36:0:100@10", "or else follow the keys, even muted ones");
    studio_close();
    play(PATCH_WITH("keys.program=5"), SONG(BAND), 0, 1.4);
    has_struck(studio.synth, true, "36:0:100@10 69:5:100@1 69:5:100@2 71:5:20@1",
               "the patch's program takes the place of the song's");
    studio_close();
    play(PATCH_WITH("keys.channel=7"), SONG(RANGE_12 "\0\xE0\0\0\0\x90\x39\x50\x60\x39\0"), 0, 0.3);
    has_struck(studio.synth, true, "45:0:100@7", "and its channel that of a song with only one");
    studio_close();

    const struct song *song = SONG(BAND);
    struct patch *patch = patch_new();
    song_import(song, patch);
    shared_release(song);
    play(patch, NULL, 0, 1.4);
    has_struck(studio.synth, true, "36:0:100@10 69:40:100@1 69:0:100@2 71:73:20@1",
               "an imported song sends the same");
    studio_close();
}

/* A triad and then a key that is left out, with quarter tones on the third and the fifth. */
static struct patch *tuned(const char *method)
{
    static const char scale[] = "x\n3\n350.0\n725.0\n2/1\n",
                      map[] = "4\n0\n127\n60\n60\n261.6256\n3\n0\n1\n2\n";
    struct patch *patch = PATCH_WITH(
        KEYS_ALONE, method, "keys.program=19", "keys.note=0 1 60 80", "keys.note=0 1 61 80",
        "keys.note=0 1 62 80", "keys.note=0 1 63 80", "keys.note=2 1 65 80", "drums.pin=0 1 37 80");
    file_write(tap_scratch_path("a.scl"), scale, sizeof scale - 1, NULL);
    file_write(tap_scratch_path("a.kbm"), map, sizeof map - 1, NULL);
    setting_replace_text(&patch->tuning.scl, tap_scratch_path("a.scl"));
    setting_replace_text(&patch->tuning.kbm, tap_scratch_path("a.kbm"));
    return patch;
}

static void test_tuning(const char *method)
{
    play(tuned(method), NULL, 0, 1.8);
    has_struck(studio.synth, false, "37:0:100 60:19:100 63.5:19:100 67.25:19:100 75.5:19:100",
               method);
    is_int(bent_while_held, 0, "no note is bent while it is held");
    is_int(struck[4].channel, 4, "a single note is on the track's own channel");
    studio_close();
    listen_to(studio.synth);
    struct audit audit = gear_audit(studio.synth);
    ok(table[61] == 61 && !audit.keys_down && !audit.controls_moved && !audit.stray,
       "quitting takes the tuning back");
}

static void test_tuned_song(void)
{
    play(PATCH_WITH("tuning.a4=452.893", "tuning.midi=bend"), SONG(BAND), 0, 1.4);
    has_struck(studio.synth, false, "36:0:100 69.5:40:100 69.5:0:100 71.5:73:20",
               "a song's bend adds to the tuning's");
    studio_close();
    play(PATCH_WITH("tuning.a4=452.893"), SONG(BAND), 0, 1.4);
    has_struck(studio.synth, false, "36:0:100 69.5:40:100 69.5:0:100 71.5:73:20",
               "tuning messages follow a song's reset");
    studio_close();
    play(tuned("tuning.midi=off"), NULL, 0, 0.3);
    has_struck(studio.synth, false, "37:0:100 60:19:100 61:19:100 62:19:100 63:19:100",
               "off sends the keys as they are");
    studio_close();
}

int main(void)
{
    test_song();
    test_tuning("tuning.midi=mts");
    test_tuning("tuning.midi=bend");
    test_tuned_song();
    return tap_done();
}
