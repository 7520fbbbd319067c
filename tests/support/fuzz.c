#include "support/fuzz.h"

#include <math.h>

#include "base/scalar.h"
#include "base/text.h"
#include "compose/tracks/reader.h"
#include "io/midi_files/song_read.h"
#include "patch/config.h"
#include "patch/fractint/fractint.h"
#include "patch/patch_file.h"
#include "patch/scala/scala.h"
#include "patch/text/source.h"
#include "perform/export/song_export.h"
#include "perform/performer.h"
#include "perform/song_import.h"
#include "synth/synth.h"
#include "tui/commands/keymap.h"

enum { RATE = 8000, BLOCKS = 24, NOTES = 40, ENTRIES = 3 };

static bool notes_are_valid(const struct score *score, enum track track)
{
    struct reader *reader = reader_new(score, track);
    struct note note;
    bool valid = true;
    ticks last = 0;
    for (int i = 0; valid && i < NOTES && reader_next(reader, &note); i++, last = note.start)
        valid = note.start >= last && note.length >= 0 &&
                (note.pitch == PITCH_REST ||
                 (note.pitch >= 0 && note.pitch < 128 && note.velocity > 0 && note.velocity < 128));
    reader_free(reader);
    return valid;
}

static bool sound_is_safe(const struct piece *piece)
{
    const struct patch *patch = piece->score->patch;
    const struct synth_design *sound = synth_design_new(piece_synth_settings(piece), RATE, NULL);
    struct synth *synth = synth_new(sound);
    struct performer *performer = performer_new(piece, RATE);
    double ceiling = db_to_gain(patch->output.ceiling) * 1.000001;
    bool safe = true;
    performer_play(performer, 0);
    for (int block = 0; block < BLOCKS; block++) {
        float out[2 * SYNTH_BLOCK];
        for (struct event event; performer_next(performer, (block + 1) * SYNTH_BLOCK, &event);)
            synth_send(synth, &event);
        synth_render(synth, out);
        for (int i = 0; i < 2 * SYNTH_BLOCK; i++)
            safe &= fabsf(out[i]) <= ceiling;
    }
    performer_free(performer);
    synth_free(synth);
    shared_release(sound);
    return safe;
}

static bool plays_or_is_refused(const struct patch *patch, const struct song *song)
{
    struct problems problems = {0};
    const struct piece *piece = piece_new(patch, song, NULL, &problems);
    bool kept = piece ? sound_is_safe(piece) : problems.errors > 0;
    for (enum track track = 0; piece && track < TRACK_COUNT; track++)
        kept &= notes_are_valid(piece->score, track);
    shared_release(piece);
    problems_free(&problems);
    return kept;
}

static bool reads_back(const struct patch *patch,
                       void (*write)(const struct patch *, struct buffer *))
{
    struct buffer text = {0};
    write(patch, &text);
    struct patch *read = patch_parse(text.bytes, text.length, "fuzz", NULL);
    bool same = read && patch_equal(patch, read);
    shared_release(read);
    buffer_free(&text);
    return same;
}

/* Saving the defaults over the text rewrites or removes every line that it has. */
static bool can_be_rewritten(const struct patch *patch)
{
    struct patch *other = patch_new();
    setting_replace_text(&other->origin.source, patch->origin.source);
    patch_set(other, "patch.title=other", NULL);
    patch_set(other, "lsystem.rule=# -> ;", NULL);
    bool same = reads_back(other, patch_write);
    shared_release(other);
    return same;
}

static void forget_own_files(struct patch *patch)
{
    for (size_t i = 0; i < patch_schema.count; i++)
        if (patch_schema.settings[i].file)
            setting_reset(&patch_schema.settings[i], patch);
}

/* So that no file of this machine is opened. */
static void forget_files(struct patch *patch)
{
    forget_own_files(patch);
    for (size_t i = 0; i < overlay_count(patch); i++) {
        struct patch *overlay = patch_copy(patch->overlays->at[i]);
        forget_own_files(overlay);
        overlay_put(patch, overlay);
    }
}

/* With no list of problems the reader makes no guesses at names, which take most of its time. */
bool fuzz_parse(const char *bytes, size_t length, bool play)
{
    (void)play;
    struct patch *patch = patch_parse(bytes, length, "fuzz", NULL);
    bool kept = !patch || (patch->ifs.maps.count > 0 && patch->tempo >= TEMPO_MIN &&
                           patch->tempo <= TEMPO_MAX);
    shared_release(patch);
    return kept;
}

bool fuzz_patch(const char *bytes, size_t length, bool play)
{
    struct problems problems = {0};
    struct patch *patch = patch_parse(bytes, length, "fuzz", &problems);
    bool kept = problems.errors > 0;
    if (patch) {
        kept = reads_back(patch, patch_write) && reads_back(patch, patch_write_commented) &&
               can_be_rewritten(patch);
        forget_files(patch);
        kept = kept && (!play || plays_or_is_refused(patch, NULL));
    }
    shared_release(patch);
    problems_free(&problems);
    return kept;
}

bool fuzz_config(const char *bytes, size_t length, bool play)
{
    struct problems problems = {0};
    struct config *config = config_parse(bytes, length, "fuzz", &problems), *read = NULL;
    bool kept = problems.errors > 0;
    if (config) {
        if (play)
            keymap_check(config, &problems);
        struct buffer text = {0};
        setting_replace_text(&config->midi.out, "Synth #2 ; left");
        source_write(&config_schema, config, NULL, &text);
        kept = (read = config_parse(text.bytes, text.length, "fuzz", NULL));
        for (size_t i = 0; kept && i < config_schema.count; i++)
            kept = setting_equal(&config_schema.settings[i], config, read);
        buffer_free(&text);
    }
    shared_release(read);
    shared_release(config);
    problems_free(&problems);
    return kept;
}

bool fuzz_fractint(const char *bytes, size_t length, bool play)
{
    struct problems problems = {0};
    struct fractint *file = fractint_parse(bytes, length, "fuzz", &problems);
    bool kept = file || problems.errors > 0;
    for (size_t i = 0; kept && file && i < min_size(fractint_count(file), ENTRIES); i++) {
        problems_free(&problems);
        struct patch *patch = fractint_import(file, i, &problems);
        kept = patch ? reads_back(patch, patch_write) && (!play || plays_or_is_refused(patch, NULL))
                     : problems.errors > 0;
        shared_release(patch);
    }
    if (file)
        fractint_free(file);
    problems_free(&problems);
    return kept;
}

static bool has_notes_of(const struct song *copy, const struct song *song)
{
    return copy && copy->notes.count == song->notes.count &&
           copy->drum_notes.count == song->drum_notes.count;
}

static bool exports_whole(const struct song *song, const char *tuning)
{
    struct patch *patch = patch_new();
    patch_set(patch, "tuning.a4=432", NULL);
    patch_set(patch, tuning, NULL);
    const struct score *score = score_new(patch, song, NULL, NULL);
    struct midi_plan plan = midi_plan_of(score);
    struct buffer file = song_export(score, &plan, song->length);
    const struct song *copy =
        song_parse((const unsigned char *)file.bytes, file.length, "fuzz", NULL);
    bool kept = patch->tuning.midi == TUNING_UNSENT ? has_notes_of(copy, song) : copy != NULL;
    shared_release(copy);
    buffer_free(&file);
    shared_release(score);
    shared_release(patch);
    return kept;
}

static bool imports_whole(const struct song *song)
{
    struct patch *patch = patch_new();
    song_import(song, patch);
    size_t notes = 0;
    for (enum track track = 0; track < TRACK_COUNT; track++)
        notes += patch->tracks[track].notes.count;
    /* Later times have more digits than a number keeps. */
    bool kept = notes == song->notes.count + song->drum_notes.count &&
                (ticks_to_beats(song->length) > 1e6 || reads_back(patch, patch_write));
    shared_release(patch);
    return kept;
}

bool fuzz_song(const char *bytes, size_t length, bool play)
{
    struct problems problems = {0};
    const struct song *song = song_parse((const unsigned char *)bytes, length, "fuzz", &problems);
    bool kept = song || problems.errors > 0;
    if (song && play) {
        struct patch *patch = patch_new();
        kept = plays_or_is_refused(patch, song) && exports_whole(song, "tuning.midi=off") &&
               exports_whole(song, "tuning.midi=bend") && imports_whole(song);
        shared_release(patch);
    }
    shared_release(song);
    problems_free(&problems);
    return kept;
}

/* The text is tried as a scale under the usual map, and as a map over a scale of one note. */
bool fuzz_scala(const char *bytes, size_t length, bool play)
{
    (void)play;
    static struct scala_scale scale, octaves = {1, {1200}};
    static struct scala_map map, linear = {.last = 127, .middle = 60, .reference = 69, .hz = 440};
    struct buffer text = {0};
    struct problems problems = {0};
    bool kept = true;
    for (int is_map = 0; is_map < 2 && (is_map || text_decode(bytes, length, &text, NULL));
         is_map++) {
        double pitches[MIDI_VALUES];
        size_t errors = problems.errors;
        bool read = is_map ? scala_parse_map(&map, buffer_text(&text), "fuzz", &problems)
                           : scala_parse_scale(&scale, buffer_text(&text), "fuzz", &problems);
        kept &= read == (problems.errors == errors);
        if (read)
            scala_pitches(is_map ? &octaves : &scale, is_map ? &map : &linear, pitches);
        kept &= !read || is_map || pitches[69] == 69;
    }
    problems_free(&problems);
    buffer_free(&text);
    return kept;
}
