/* The notes of the generated tracks, against the formulas that define them. */
#include <math.h>
#include <stdlib.h>

#include "base/memory.h"
#include "compose/score/scale.h"
#include "compose/score/score.h"
#include "compose/tracks/generator.h"
#include "compose/tracks/reader.h"
#include "support/patches.h"
#include "support/pieces.h"
#include "support/tap.h"

enum { NOTES = 3000 };
#define BEAT TICKS_PER_BEAT

struct tracks {
    struct note lead[NOTES], counter[NOTES], chords[NOTES];
};

static struct tracks now, plain;

static void read_track(const struct score *score, enum track track, struct note *notes)
{
    struct reader *reader = reader_new(score, track);
    for (int i = 0; i < NOTES; i++)
        reader_next(reader, &notes[i]);
    reader_free(reader);
}

/* compose() and expect_problem() release the patch. */
static void compose(struct patch *patch)
{
    const struct score *score = score_new(patch, NULL, NULL, NULL);
    read_track(score, TRACK_LEAD, now.lead);
    read_track(score, TRACK_COUNTER, now.counter);
    read_track(score, TRACK_CHORDS, now.chords);
    shared_release(score);
    shared_release(patch);
}

static void expect_problem(struct patch *patch, const char *part, const char *name)
{
    struct problems problems = {0};
    generators_check(patch, &problems);
    shared_release(score_new(patch, NULL, NULL, &problems));
    has_text(problems.count ? problems_worst(&problems)->text : NULL, part, "%s", name);
    problems_free(&problems);
    shared_release(patch);
}

/* Checks a condition on `i` for every note from `first` on. */
#define ALL_FROM(first, condition, name) \
    do {                                 \
        int i = first;                   \
        while (i < NOTES && (condition)) \
            i++;                         \
        is_int(i, NOTES, name);          \
    } while (0)
#define ALL(condition, name) ALL_FROM(0, condition, name)

static ticks end_of(const struct note *note)
{
    return note->start + note->length;
}

static int step_to(const struct note *note)
{
    return note->pitch - note[-1].pitch;
}

static bool same_note(const struct note *a, const struct note *b)
{
    return a->start == b->start && a->length == b->length && a->pitch == b->pitch &&
           a->velocity == b->velocity;
}

static void test_classic(void)
{
    static const double corner[3][2] = {{0, 0}, {0.5, 0}, {0.25, 0.5}};
    static const int pattern[] = {0, 4, 2, 4};
    compose(patch_new());
    plain = now;
    const struct note *lead = now.lead, *counter = now.counter, *chords = now.chords;
    ALL_FROM(1,
             lead[i].u == lead[i - 1].u / 2 + corner[lead[i].map][0] &&
                 lead[i].v == lead[i - 1].v / 2 + corner[lead[i].map][1],
             "each point is its map's image of the last");
    ALL(lead[i].pitch == lround(48 + 35 * lead[i].u), "the lead's pitch comes from u");
    ALL(counter[i].pitch == lround(48 + 35 * lead[i].v), "the counter's from v of the same point");
    ALL(lead[i].length == BEAT / 2 << (int)(3.5 * hypot(lead[i].u, lead[i].v)) % 4,
        "lengths come from the distance to the origin");
    ALL(lead[i].length / (BEAT / 2) * counter[i].length == 4 * BEAT,
        "the counter reads its own table at the same place");
    ALL(chords[i].pitch == lead[i - i % 4].pitch + pattern[i % 4] &&
            chords[i].start == lead[i].start && chords[i].length == lead[i].length,
        "chords break on every fourth note of the lead");
    ALL_FROM(1,
             lead[i].start == end_of(&lead[i - 1]) && counter[i].start == end_of(&counter[i - 1]) &&
                 lead[i].index == (uint64_t)i,
             "notes follow without gaps");
    compose(PATCH_WITH("patch.seed=2"));
    ok(now.lead[9].u != plain.lead[9].u, "another seed is another piece");
}

static void test_scales(void)
{
    struct patch *patch = PATCH_WITH("patch.scale=major", "patch.root=D", "chords.transpose=-12");
    struct scale scale = scale_of(patch);
    ok(scale_has(scale, 66) && !scale_has(scale, 65) && scale_has(scale, -11),
       "D major has F#, C#");
    ok(scale_step(scale, 62, 7) == 74 && scale_step(scale, 62, -2) == 59 &&
           scale_step(scale, 63, 1) == 64 && scale_step(scale, 63, -1) == 62,
       "steps count degrees, also from outside");
    compose(patch);
    ALL(scale_has(scale, now.lead[i].pitch) && scale_has(scale, now.counter[i].pitch) &&
            fabs(now.lead[i].pitch - (48 + 35 * now.lead[i].u)) <= 1,
        "pitches snap to the nearest note of the scale");
    ALL(now.chords[i | 1].pitch + 12 - now.lead[i & ~3].pitch ==
            (now.lead[i & ~3].pitch % 12 == 1 ? 6 : 7),
        "four steps are the scale's fifth");
    compose(PATCH_WITH("patch.scale=0 7", "lead.low=61", "lead.high=83"));
    ALL(now.lead[i].pitch >= 61 && now.lead[i].pitch <= 83, "snapping never leaves the range");
    compose(PATCH_WITH("lead.low=0", "lead.high=127", "chords.pattern=-127 127 0",
                       "chords.transpose=60", "patch.scale=0"));
    ALL(now.chords[i].pitch >= 0 && now.chords[i].pitch <= 127 && now.chords[i].pitch % 12 == 0,
        "chords fold into MIDI's range by octaves");
    expect_problem(PATCH_WITH("patch.scale=0", "lead.low=61", "lead.high=65"),
                   "no note in the range", "a range with no note of the scale is reported");
    expect_problem(PATCH_WITH("patch.scale=0 4 7", "counter.max_leap=4"), "step of 5 semitones",
                   "as is a leap too small for the scale");
}

static void test_leaps(void)
{
    compose(PATCH_WITH("lead.max_leap=7"));
    int sizes[PITCH_MAX + 1] = {0};
    ALL_FROM(1, abs(step_to(&now.lead[i])) <= 7, "no step is wider than max_leap");
    for (int i = 1; i < NOTES; i++)
        sizes[abs(step_to(&now.lead[i]))]++;
    ok(sizes[7] < sizes[6] && sizes[7] < NOTES / 7 && sizes[0] < NOTES / 10,
       "and steps pile up neither there nor at 0");
    ALL(now.lead[i].length == plain.lead[i].length, "the rhythm stays");

    compose(PATCH_WITH("lead.repeats=off", "lead.max_leap=4", "patch.scale=0 2 4 7 9"));
    ALL_FROM(1, step_to(&now.lead[i]) != 0 && abs(step_to(&now.lead[i])) <= 4,
             "with repeats off every note moves");
    compose(PATCH_WITH("lead.repeats=off", "lead.low=60", "lead.high=60"));
    ALL(now.lead[i].pitch == 60, "unless there is nowhere to go");
}

static void test_velocity(void)
{
    compose(PATCH_WITH("ifs.dynamics=1", "lead.velocity=80", "counter.velocity=127"));
    ALL(now.lead[i].velocity == lround(40 + 80 * now.lead[i].v) && now.counter[i].velocity <= 127,
        "dynamics follow the other axis");
    compose(PATCH_WITH("ifs.map=.5 0 0 0 .5 0 0 0 0 0 0 0 1", "ifs.map=.5 0 0 0 .5 0 0 0 0 1 1 1 1",
                       "lead.velocity=50"));
    ALL(now.lead[i].velocity == (now.lead[i].map ? 70 : 30), "z moves the velocity");
}

static int count_clashes(const struct note *voice, const struct note *other)
{
    int clashes = 0;
    for (int i = 0, first = 0; i < NOTES; i++) {
        while (first < NOTES && end_of(&other[first]) <= voice[i].start)
            first++;
        for (int k = first; k < NOTES && other[k].start < end_of(&voice[i]); k++) {
            int interval = abs(voice[i].pitch - other[k].pitch) % 12;
            clashes += other[k].pitch != PITCH_REST &&
                       (interval == 1 || interval == 2 || interval == 6 || interval >= 10);
        }
    }
    return clashes;
}

static const struct note *sounding_at(const struct note *note, ticks time)
{
    while (end_of(note) <= time)
        note++;
    return note;
}

static void test_harmony(void)
{
    ok(count_clashes(plain.counter, plain.lead) > 1000, "the classic counter clashes freely");
    static const char *const variants[] = {"patch.scale=chromatic", "patch.scale=minor",
                                           "chords.align=on", "counter.max_leap=7",
                                           "lead.pin=3 40 F#4 80"};
    for (size_t k = 0; k < COUNT_OF(variants); k++) {
        compose(PATCH_WITH("counter.consonant=on", variants[k]));
        is_int(count_clashes(now.counter, now.lead) + count_clashes(now.counter, now.chords), 0,
               "a consonant one never does, with %s", variants[k]);
    }
    compose(PATCH_WITH("counter.consonant=on", "counter.max_leap=2", "counter.high=55",
                       "patch.scale=0 2 4 6 8 10"));
    ALL_FROM(1,
             abs(step_to(&now.counter[i])) <= 2 && now.counter[i].pitch % 2 == 0 &&
                 now.counter[i].pitch <= 55 && now.counter[i].start == end_of(&now.counter[i - 1]),
             "scale, range and leap hold even where consonance cannot");

    compose(PATCH_WITH("chords.align=on", "patch.meter=3", "chords.pattern=0 4 2"));
    ALL(now.chords[i].start == i * BEAT, "aligned groups share out the bar");
    ALL(i % 3 > 0 || now.chords[i].pitch == sounding_at(now.lead, i * BEAT)->pitch,
        "on the note that the lead holds at the bar line");
}

static void test_rules(void)
{
    static const char fibonacci[] = "aababaabaababaababa"; /* a, ab, aba, abaab, abaababa */
    compose(PATCH_WITH("ifs.order=lsystem", "lsystem.axiom=a", "lsystem.rule=a -> ab",
                       "lsystem.rule=b -> ax"));
    int same = 0;
    while (fibonacci[same] && now.lead[same].map == fibonacci[same] - 'a')
        same++;
    is_int(same, sizeof fibonacci - 1, "rules pick the maps, and other symbols are passed over");
    compose(PATCH_WITH("ifs.order=lsystem", "lsystem.axiom=d", "lsystem.rule=a -> a",
                       "lsystem.rule=b -> b", "lsystem.rule=c -> c", "lsystem.rule=d -> x"));
    ALL(now.lead[i].map == 0,
        "the fourth row wraps to the first map, and a dead word starts again");
    expect_problem(PATCH_WITH("ifs.order=lsystem"), "no symbol of the axiom has a rule",
                   "rules that give no symbol are reported");
    expect_problem(PATCH_WITH("ifs.order=lsystem", "lsystem.rule=a -> a", "lsystem.rule=p -> p",
                              "ifs.map=.2 0 0 .2 1 1 .8", "ifs.map=1.5 0 0 1.5 0 0 .2"),
                   "the orbit escapes: map 2", "as are rules that keep to an expanding map");
}

static void test_pins(void)
{
#define QUARTERS "lead.durations=1/4", "counter.durations=1/4"
    compose(PATCH_WITH(QUARTERS));
    plain = now;
    compose(PATCH_WITH(QUARTERS, "lead.pin=1.5 1 C2 99", "lead.pin=4 1 D2 9", "lead.pin=5 2 rest"));
    const struct note *lead = now.lead;
    ok(lead[1].length == BEAT / 2 && !lead[1].pinned, "a note ends where a pin begins");
    ok(lead[2].pinned && lead[2].map == -1 &&
           same_note(&lead[2], &(struct note){.start = BEAT * 3 / 2, .length = BEAT, 36, 99}),
       "the pin sounds as written");
    ok(same_note(&lead[3], &plain.lead[3]), "a note that began under it is dropped");
    ok(lead[5].pitch == PITCH_REST && lead[5].length == 2 * BEAT, "a pin may be a rest");
    ALL_FROM(7, same_note(&lead[i - 1], &plain.lead[i]) && lead[i].index == (uint64_t)i,
             "the rest keep their time");
    ok(now.chords[4].pitch == 38 && now.chords[5].pitch == 42, "chords follow a pinned lead");
    ALL(same_note(&now.counter[i], &plain.counter[i]), "the counter is untouched");

    compose(PATCH_WITH(QUARTERS, "counter.pin=1 1 E4 64", "counter.pin=0 4 C4 64",
                       "counter.pin=1e10 1 C4 64"));
    ok(now.counter[0].length == 4 * BEAT && now.counter[1].pitch == 64 &&
           same_note(&now.counter[2], &plain.counter[4]),
       "pins that overlap sound together");
    expect_problem(PATCH_WITH("chords.pin=0 1e9 rest"), "limit of 10000 beats",
                   "an endless pin is refused");
}

static void test_readers(void)
{
    struct patch *patch =
        PATCH_WITH("counter.consonant=on", "ifs.drift=0.5", "ifs.order=lsystem",
                   "lsystem.mutation=1", "lsystem.rule=p -> pS.", "lsystem.rule=S -> .p",
                   "lsystem.rule=. -> S", "counter.pin=900 3 C4 64", "keys.note=2 1 C4 64");
    const struct score *score = score_new(patch, NULL, NULL, NULL);
    read_track(score, TRACK_COUNTER, plain.counter);
    struct reader *reader = reader_new(score, TRACK_COUNTER);
    reader_skip_to(reader, plain.counter[100].start);
    struct reader *copy = reader_copy(reader);
    reader_skip_to(reader, plain.counter[2000].start + 1);
    is_int(reader_peek(reader)->index, 2001, "a seek passes the notes that start before it");
    reader_free(reader);
    struct note note;
    ALL_FROM(100, reader_next(copy, &note) && same_note(&note, &plain.counter[i]),
             "a copy goes on by itself");
    reader_free(copy);

    reader = reader_new(score, TRACK_KEYS);
    ok(reader_next(reader, &note) && note.start == 2 * BEAT && !note.pinned && !reader_peek(reader),
       "the keys track is the recording");
    reader_free(reader);
    shared_release(score);

    struct song *song = song_at(77);
    fixed_notes_add(&song->notes, &(struct fixed_note){0, BEAT, 50, 64, 3});
    score = score_new(patch, song, NULL, NULL);
    reader = reader_new(score, TRACK_KEYS);
    copy = reader_new(score, TRACK_COUNTER);
    ok(tempo_map_tempo(score->tempo_map, 0) == 77 && reader_peek(reader)->part == 3 &&
           !reader_peek(copy),
       "a song stands in for every track");
    reader_free(reader);
    reader_free(copy);
    shared_release(score);
    shared_release(song);
    shared_release(patch);
}

int main(void)
{
    test_classic();
    test_scales();
    test_leaps();
    test_velocity();
    test_harmony();
    test_rules();
    test_pins();
    test_readers();
    return tap_done();
}
