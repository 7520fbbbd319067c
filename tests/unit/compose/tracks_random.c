/* Properties that the generated tracks must have for any settings, tried on seeded random
 * patches. */
#include <stdlib.h>

#include "base/random.h"
#include "base/scalar.h"
#include "compose/score/scale.h"
#include "compose/score/score.h"
#include "compose/tracks/reader.h"
#include "support/tap.h"

enum { PATCHES = 300, NOTES = 200 };

static struct random generator;

static int between(int low, int high)
{
    return low + (int)random_below(&generator, high - low + 1);
}

static void fill(number_list *list, int low, int high, double unit)
{
    LIST_CLEAR(*list);
    for (int left = between(1, 5); left > 0; left--)
        LIST_APPEND(*list, &(double){between(low, high) * unit});
}

static void random_track(struct track_settings *track)
{
    track->low = between(0, 127);
    track->high = between(track->low, 127);
    track->max_leap = between(0, 1) ? between(1, 9) : SETTING_OFF;
    track->repeats = between(0, 1);
    track->velocity = between(1, 127);
    for (int left = between(0, 1) * 20; left > 0; left--)
        fixed_notes_add(&track->notes, &(struct fixed_note){between(0, 300) * TICKS_PER_BEAT / 3,
                                                            between(1, 9) * TICKS_PER_BEAT / 2,
                                                            between(PITCH_REST, 127), 64, 0});
}

static void set_one_of(struct patch *patch, const char *one, const char *other)
{
    int choice = between(0, 2);
    if (choice > 0)
        patch_set(patch, choice == 1 ? one : other, NULL);
}

static void add_bars(struct patch *patch)
{
    set_one_of(patch, "phrase.motifs=a", "phrase.motifs=a b a b c");
    set_one_of(patch, "phrase.bars=1", "phrase.bars=3");
    set_one_of(patch, "harmony.progression=orbit", "harmony.progression=I IV7 vii ii");
    set_one_of(patch, "harmony.bars=1/8", "harmony.bars=3");
    set_one_of(patch, "harmony.independent=on", "patch.accent=1");
    set_one_of(patch, "lead.stepwise=0.5", "lead.stepwise=1");
    set_one_of(patch, "lead.durations=1/12 r1/8 3/16", "counter.durations=0.001 r1 1/6");
    set_one_of(patch, "bass.pattern=0 _ -9 . 40", "bass.pattern=4");
    patch->meter.unit = 1 << between(1, 5);
}

static struct patch *random_patch(void)
{
    struct patch *patch = patch_new();
    LIST_CLEAR(patch->ifs.maps);
    for (int left = between(1, 5); left > 0; left--) {
        struct map map = {.is_3d = between(0, 1)};
        for (size_t column = 0; column < map_columns(&map); column++)
            map_set(&map, column, between(-10, 10) / 10.0);
        LIST_APPEND(patch->ifs.maps, &map);
    }
    patch->scale = between(1, SCALE_CHROMATIC) >> between(0, 11) | 1;
    patch->root = between(0, 11);
    patch->meter.count = between(1, 13);
    patch->ifs.drift = between(0, 2) / 2.0;
    patch->ifs.dynamics = between(0, 2) / 2.0;
    patch->tracks[TRACK_COUNTER].consonant = between(0, 1);
    patch->tracks[TRACK_CHORDS].align = between(0, 1);
    patch->tracks[TRACK_CHORDS].transpose = between(-60, 60);
    fill(&patch->tracks[TRACK_LEAD].durations, 1, 30, 1.0 / 33);
    fill(&patch->tracks[TRACK_COUNTER].durations, 1, 30, 1.0 / 32);
    LIST_CLEAR(patch->tracks[TRACK_CHORDS].pattern);
    for (int left = between(1, 5); left > 0; left--)
        LIST_APPEND(patch->tracks[TRACK_CHORDS].pattern, &(int){between(-20, 20)});
    for (int track = 0; track <= TRACK_CHORDS; track++)
        random_track(&patch->tracks[track]);
    if (between(0, 1))
        add_bars(patch);
    return patch;
}

static int unplayable, out_of_order, off_scale, too_wide, pins_lost;

static void check_track(const struct score *score, enum track track)
{
    const struct track_settings *settings = &score->patch->tracks[track];
    struct reader *reader = reader_new(score, track);
    struct note note, last = {.pinned = true};
    size_t pins = 0;
    for (int i = 0; i < NOTES && reader_next(reader, &note); i++, last = note) {
        out_of_order += note.start < last.start + (note.pinned && last.pinned ? 0 : last.length);
        pins += note.pinned;
        if (note.pinned)
            continue;
        unplayable += note.pitch != clamp_int(note.pitch, 0, 127) ||
                      note.velocity != clamp_int(note.velocity, 1, 127) || note.length <= 0;
        if (track >= TRACK_CHORDS)
            continue;
        off_scale += !scale_has(scale_of(score->patch), note.pitch);
        too_wide += settings->max_leap != SETTING_OFF && !last.pinned &&
                    abs(note.pitch - last.pitch) > settings->max_leap;
    }
    pins_lost += pins < fixed_notes_from(&settings->notes, last.start);
    reader_free(reader);
}

int main(void)
{
    generator = random_start(1, "patches");
    int played = 0;
    for (int i = 0; i < PATCHES; i++) {
        struct patch *patch = random_patch();
        const struct score *score = score_new(patch, NULL, NULL, NULL);
        for (int track = 0; score && track <= TRACK_BASS; track++)
            check_track(score, track);
        played += score != NULL;
        shared_release(score);
        shared_release(patch);
    }
    is_between(played, PATCHES / 2, PATCHES - 1, "most random codes play, and some escape");
    is_int(unplayable, 0, "every note has a MIDI pitch and velocity, and a length");
    is_int(out_of_order, 0, "notes come in order, and only pins overlap");
    is_int(off_scale, 0, "melodies keep to the scale");
    is_int(too_wide, 0, "and to max_leap");
    is_int(pins_lost, 0, "every pin is heard");
    return tap_done();
}
