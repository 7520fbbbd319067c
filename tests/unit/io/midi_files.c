/* Reading MIDI files, whole and damaged, and reading back what was exported. */
#include <math.h>
#include <stdio.h>
#include <string.h>

#include "base/file.h"
#include "base/memory.h"
#include "base/random.h"
#include "io/midi_files/song_read.h"
#include "perform/export/midi_export.h"
#include "support/pieces.h"
#include "support/tap.h"

/* Unless a test says otherwise there are 96 ticks (0x60) to a beat of half a second. */
#define BYTES(text)            \
    {                          \
        text, sizeof(text) - 1 \
    }
#define END "\0\xFF\x2F\0"
#define SONG(format, division, ...) \
    song_of(format, division, (const struct bytes[]){__VA_ARGS__, {NULL, 0}})

struct bytes {
    const char *at;
    size_t length;
};

static struct buffer file;
static struct problems problems;
static const struct song *song;

static const struct song *parse(size_t length)
{
    problems_free(&problems);
    problems = (struct problems){0};
    shared_release(song);
    return song = song_parse((const unsigned char *)file.bytes, length, "test.mid", &problems);
}

static const struct song *song_of(int format, int division, const struct bytes *tracks)
{
    buffer_cut(&file, 0);
    buffer_add(&file, "MThd\0\0\0\6", 8);
    buffer_add(&file, (unsigned char[]){0, format, 0, 0, division >> 8, division & 0xFF}, 6);
    for (; tracks->at; tracks++) {
        file.bytes[11]++;
        buffer_add(&file, (unsigned char[]){'M', 'T', 'r', 'k', 0, 0, 0, tracks->length}, 8);
        buffer_add(&file, tracks->at, tracks->length);
    }
    return parse(file.length);
}

static double seconds(ticks time)
{
    return tempo_map_seconds(song->tempo_map, time);
}

/* "pitch@start+length", in seconds. */
static void has_notes(const char *wanted, const char *name)
{
    struct buffer got = {0};
    for (size_t i = 0; song && i < song->notes.count; i++)
        buffer_printf(
            &got, "%s%d@%.4g+%.4g", i ? " " : "", song->notes.at[i].pitch,
            seconds(song->notes.at[i].start),
            tempo_map_duration(song->tempo_map, song->notes.at[i].start, song->notes.at[i].length));
    is_text(buffer_text(&got), wanted, "%s", name);
    buffer_free(&got);
}

/* The song's controls, without those that count its messages. */
static size_t list_moves(struct control *moves, size_t most)
{
    size_t count = 0;
    for (size_t i = 0; i < song->controls.count && count < most; i++)
        if (song->controls.at[i].kind != CONTROL_MESSAGES)
            moves[count++] = song->controls.at[i];
    return count;
}

static const char *worst(void)
{
    return problems.count > 0 ? problems_worst(&problems)->text : "";
}

static void test_time(void)
{
    SONG(0, 96, BYTES("\0\x90\x3C\x40\x60\x3C\0\0\x3E\x40\x60\x80\x3E\0" END));
    has_notes("60@0+0.5 62@0.5+0.5", "running status, and velocity 0 as a note-off");
    is_text(worst(), "", "a sound file has no warning");

    SONG(1, 96, BYTES("\0\xFF\x51\3\x0F\x42\x40\x60\xFF\x51\3\x03\xD0\x90" END),
         BYTES("\0\x90\x3C\x40\x81\x40\x3C\0\0\x3E\x40\x60\x3E\0" END));
    has_notes("60@0+1.25 62@1.25+0.25", "one track's tempo map governs the others");
    is_near(tempo_map_tempo(song->tempo_map, 0), 60, 0, "the song has its first tempo");
    ok(song->notes.at[1].start == 2 * TICKS_PER_BEAT &&
           tempo_map_tempo(song->tempo_map, TICKS_PER_BEAT) == 240,
       "and keeps its beats, under a map with the next");
    SONG(0, 96, BYTES("\0\xFF\x51\3\0\x03\xE8\0\x90\x3C\x40\x60\x3C\0" END));
    has_notes("60@0+0.001", "a tempo beyond a patch's keeps its times");
    SONG(0, 96, BYTES("\x83\0\xFF\x58\4\3\2\x18\x08" END));
    is_int(tempo_map_bar(song->tempo_map, 2).start, 7 * TICKS_PER_BEAT,
           "a later meter moves the bar lines");

    SONG(2, 96, BYTES("\0\xFF\x51\3\x0F\x42\x40\0\x90\x3C\x40\x60\x3C\0" END),
         BYTES("\0\x90\x3E\x40\x60\x3E\0" END));
    has_notes("60@0+1 62@1+0.5", "the tracks of format 2 follow one another, each at its tempo");

    SONG(0, 0xE728, BYTES("\0\xFF\x51\3\x0F\x42\x40\x64\x90\x3C\x40\x87\x68\x3C\0" END));
    has_notes("60@0.1+1", "SMPTE time takes no notice of the tempo");
    SONG(0, 0xE364, BYTES("\0\x90\x3C\x40\x97\x38\x3C\0" END));
    has_notes("60@0+1.001", "29 frames a second are 29.97");

    SONG(0, 96,
         BYTES("\0\xFF\3\5"
               "F\xFCr\x1B!"
               "\0\xFF\x58\4\6\3\x18\x08\x60\xFF\x2F\0"));
    is_text(song->title, "Für !", "a Latin-1 title is read, without control characters");
    ok(meter_equal(tempo_map_bar(song->tempo_map, 0).meter, (struct meter){6, 8}) &&
           seconds(song->length) == 0.5,
       "6/8 stays 6/8; silence has length");
}

static void test_pairing(void)
{
    SONG(0, 96, BYTES("\0\x90\x3C\x40\x60\x3C\x40\x60\x3C\0\x60\x3C\0" END));
    has_notes("60@0+1 60@0.5+1", "a note-off ends the older of two equal notes");
    SONG(1, 96, BYTES("\0\x90\x3C\x40\x82\x20\x3C\0" END), BYTES("\x60\x90\x3C\x40\x60\x3C\0" END));
    has_notes("60@0+1.5 60@0.5+0.5", "but only in its own track");
    SONG(0, 96, BYTES("\0\x90\x3C\x40\0\x91\x3E\x40\x60\xB0\x7B\0\x60\xFF\x2F\0"));
    has_notes("60@0+0.5 62@0+1", "All Notes Off ends a channel, and the song's end the rest");
    has_text(worst(), "1 note has no note-off", "with a warning");
    SONG(0, 96, BYTES("\0\x90\x3C\x40\x60\x3C\x40\x60\x3C\0\x60\x3C\x40\x60\x3C\0" END));
    has_notes("60@0+1 60@0.5+0.5 60@1.5+0.5", "a key struck twice and let go once does not hang");
    SONG(1, 96, BYTES("\0\x90\x3C\x40\x82\x20\xFF\x2F\0"), BYTES("\x60\x80\x3C\0" END));
    has_notes("60@0+0.5", "nor does one whose only note-off is in another track");
    SONG(1, 96, BYTES("\0\x90\x3C\x40\x82\x20\x3C\0" END), BYTES("\x60\x80\x3C\0" END));
    has_notes("60@0+1.5", "a stray note-off leaves a whole note alone");
}

static void test_all_notes_off(void)
{
    SONG(1, 96, BYTES("\0\x90\x3C\x40\x82\x20\xFF\x2F\0"), BYTES("\x60\xB0\x7B\0" END));
    has_notes("60@0+0.5", "All Notes Off reaches the channel's notes in every track");
    SONG(1, 96, BYTES("\0\x90\x3C\x40\x60\x3C\0" END), BYTES("\0\xB0\x7B\0" END));
    has_notes("60@0+0.5", "but not one that another track begins at that tick");
}

#define HIT(channel) "\0" channel "\x24\x40\1\x24\0"
#define GS(address) "\0\xF0\x0A\x41\x10\x42\x12\x40" address "\0\xF7"
#define XG(address) "\0\xF0\x08\x43\x10\x4C" address "\xF7"
#define DRUMS_ARE(bytes, channels, name)                                                       \
    is_int(SONG(0, 96, BYTES(bytes HIT("\x90") HIT("\x99") HIT("\x9A") END))->drum_parts >> 1, \
           channels, name)

static void test_drums(void)
{
    DRUMS_ARE("", 1 << 9, "channel 10 has the drums");
    DRUMS_ARE(GS("\x1A\x15\2"), 1 << 9 | 1 << 10, "GS part A is channel 11");
    DRUMS_ARE(GS("\x11\x15\1") GS("\x10\x15\0"), 1 << 0,
              "part 1 is channel 1, and part 0 channel 10");
    DRUMS_ARE(GS("\x1A\x15\2") GS("\0\x7F\0"), 1 << 9, "a reset takes that back");
    DRUMS_ARE(XG("\x08\x0A\7\1"), 1 << 9 | 1 << 10, "XG sets a part's mode");
    DRUMS_ARE(XG("\0\0\x7E\0") "\0\xB0\0\x7F\0\xB9\0\0", 1 << 0, "or its bank");
    DRUMS_ARE(GS("\0\x7F\0") "\0\xB0\0\x7F\0\xB9\0\0", 1 << 9, "which under GS picks only a tone");
    DRUMS_ARE("\0\xB0\0\x78\0\xB9\0\x79", 1 << 0, "General MIDI 2 has banks of its own");
    SONG(0, 96, BYTES("\0\xF0\5\x7F\x7F\6\6\xF7\0\xB0\x7A\0\0\xF0\5\x7E\x7F\x09\1\xF7" END));
    is_int(song->messages.count, 1, "a synth gets a reset, but not Record or Local Off");
}

static void test_controls(void)
{
    SONG(0, 96,
         BYTES("\0\xB3\x40\x7F\0\xE3\0\x60\0\xB3\x65\0\0\x64\0\0\x06\x0C"
               "\0\x63\1\0\x06\x30\x60\x79\0" END));
    struct control at[8] = {0};
    is_int(list_moves(at, COUNT_OF(at)), 5, "only changes become controls");
    ok(at[0].kind == CONTROL_PEDAL && at[0].value == 1 && at[0].part == 4,
       "the pedal has its part");
    is_near(at[1].value, 1, 0, "half the wheel is a semitone");
    is_near(at[2].value, 6, 0, "or six with a range of an octave, which an NRPN leaves alone");
    ok(at[3].value == 0 && at[4].value == 0, "a reset brings both back");
    SONG(0, 96, BYTES("\0\xB0\x40\x7F\0\x90\x3C\x40\x60\x3C\0" END));
    is_near(seconds(song->length), 4.5, 0, "a pedal that is left down rings on for 4 s");
}

static void test_damage(void)
{
    SONG(0, 96, BYTES("\0\x90\x3C\x40\0\xF8\0\xF2\1\2\x60\x80\x3C\xFF"));
    has_notes("60@0+0.5", "system messages, a high value and a missing end are read past");
    is_int(problems.count, 3, "with a warning for each");
    ok(!SONG(0, 0, BYTES(END)) && strstr(worst(), "division"), "a division of 0 is an error");
    ok(!SONG(3, 96, BYTES(END)) && strstr(worst(), "format"), "so is format 3");
    SONG(0, 1, BYTES("\0\xFF\x51\3\xFF\xFF\xFF\xFF\xFF\xFF\x7F\xFF\x2F\0"));
    has_text(worst(), "the limit", "a song of a century is refused");

    SONG(1, 96, BYTES("\0\xFF\x51\3\x0F\x42\x40" END),
         BYTES("\0\x90\x3C\x40\x60\xF0\1\xF7\0\x80\x3C\0" END));
    size_t reported = 0;
    for (size_t length = 0; length < file.length; length++) {
        bool read = parse(length) != NULL;
        reported += problems.count > 0 && read == (problems.errors == 0);
    }
    is_int(reported, file.length, "a file cut anywhere gets a warning or an error");
    memmove(file.bytes, "fRIF", 4);
    ok(!parse(file.length) && strstr(worst(), "not a MIDI file"), "other bytes are no MIDI file");
}

static bool write_and_read(const struct piece *piece, double length)
{
    struct midi_export job = {.piece = piece,
                              .path = tap_scratch_path("take.mid"),
                              .title = "take",
                              .length = tempo_map_position(piece->score->tempo_map, length)};
    buffer_cut(&file, 0);
    struct file_set set = {0};
    bool good = midi_export_run(&job, &set, NULL) && file_set_commit(&set, NULL) &&
                file_read(job.path, 1, "song", &file, NULL) && parse(file.length) &&
                problems.count == 0;
    shared_release(piece);
    return good;
}

static void test_round_trip(void)
{
    struct patch *patch = PATCH_WITH("lead.mute=on", "counter.mute=on", "chords.mute=on",
                                     "keys.control=1 bend -7", "keys.control=2 pedal 1");
    fixed_note_list *notes = &patch->tracks[TRACK_KEYS].notes;
    struct random random = random_start(1, "test");
    for (int i = 0; i < 200; i++)
        fixed_notes_add(
            notes, &(struct fixed_note){i * TICKS_PER_BEAT / 3,
                                        (1 + random_below(&random, 400)) * (TICKS_PER_BEAT / 128),
                                        60 + random_below(&random, 2), 1 + i % 127, 0});
    ok(write_and_read(piece_of((struct patch *)shared_retain(patch)), 60),
       "a recording is exported");
    size_t same = 0;
    for (size_t i = 0; i < notes->count && i < song->notes.count; i++)
        same += notes->at[i].start == song->notes.at[i].start &&
                notes->at[i].length == song->notes.at[i].length &&
                notes->at[i].pitch == song->notes.at[i].pitch &&
                notes->at[i].velocity == song->notes.at[i].velocity;
    is_int(same, 200, "notes that overlap and lie within one another read back the same");
    struct control moves[8] = {0};
    is_int(list_moves(moves, COUNT_OF(moves)), 4,
           "the pedal and wheel come back to rest at the end");
    is_near(moves[0].value, -7, 0, "and a wide bend keeps its width");
    shared_release(patch);

    write_and_read(PIECE_WITH("patch.tempo=1", "counter.mute=on", "chords.mute=on", "lead.low=60",
                              "lead.high=60", "lead.durations=1/4"),
                   100);
    has_notes("60@0+60 60@60+40", "a tempo too slow for MIDI keeps its times, and the end cuts");
    write_and_read(
        PIECE_WITH("lead.mute=on", "counter.mute=on", "chords.mute=on", "keys.note=600000 1 60 90"),
        400000);
    has_notes("60@3e+05+0.5", "so does a rest too long for one delta");
}

static void test_scene_changes_channel(void)
{
    write_and_read(PIECE_WITH("lead.mute=on", "counter.mute=on", "chords.mute=on",
                              "patch.tempo=120", "form.axiom=A B", "scene.bars=1", "keys.channel=1",
                              "keys.note=0 1 60 90", "keys.control=1 pedal 1", "B:keys.channel=2"),
                   4);
    struct control moves[8] = {0};
    list_moves(moves, COUNT_OF(moves));
    ok(moves[1].part == 1 && moves[1].value == 0 && seconds(moves[1].at) == 2,
       "a scene on another channel lifts the pedal on the one before");
    ok(moves[2].part == 2 && moves[2].value == 1 && moves[3].part == 2 && moves[3].value == 0,
       "and has its own");
}

static void test_real_file(const char *row)
{
    char name[256] = "midi/";
    size_t count = 0;
    double length = 0;
    int first_pitch = 0;
    sscanf(row, "%200s %*d %*d %*d %zu %lf %*d %*d %*d %d", name + strlen(name), &count, &length,
           &first_pitch);
    buffer_cut(&file, 0);
    bool read = file_read(tap_data_path(name), 1, "song", &file, NULL) && parse(file.length);
    bool damaged = strstr(name, "/as-found/");
    const fixed_note_list *first =
        read && song->notes.count &&
                (!song->drum_notes.count || song->notes.at->start <= song->drum_notes.at->start)
            ? &song->notes
            : &song->drum_notes;
    ok(read && song->notes.count + song->drum_notes.count == count &&
           fabs(seconds(song->length) - length) < 1e-3 &&
           (count == 0 || first->at[0].pitch == first_pitch) && (problems.count > 0) == damaged,
       "%s has %zu notes in %g s, and %s warning", name, count, length, damaged ? "a" : "no");
}

static void test_real_files(void)
{
    const char *path = tap_data_path("midi/EXPECTED.tsv");
    FILE *table = path ? fopen(path, "r") : NULL;
    if (!table) {
        skip("other people's MIDI files", "no data");
        return;
    }
    char row[512];
    for (bool header = true; fgets(row, sizeof row, table); header = false)
        if (!header)
            test_real_file(row);
    fclose(table);
}

int main(void)
{
    test_time();
    test_pairing();
    test_all_notes_off();
    test_drums();
    test_controls();
    test_damage();
    test_round_trip();
    test_scene_changes_channel();
    test_real_files();
    shared_release(song);
    problems_free(&problems);
    buffer_free(&file);
    return tap_done();
}
