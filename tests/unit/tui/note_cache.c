/* The cache must give what a plain walk from the start gives, in whatever order it is asked. */
#include "tui/document/note_cache.h"
#include "base/random.h"
#include "compose/tracks/reader.h"
#include "support/patches.h"
#include "support/tap.h"

static bool agrees(struct note_cache *cache, const struct score *score, enum track track,
                   ticks from, ticks to)
{
    struct note_walk walk = note_cache_walk(cache, track, from, to);
    struct reader *reader = reader_new(score, track);
    struct note wanted, got;
    bool same = true;
    while (same && reader_next(reader, &wanted) && wanted.start < to)
        if (wanted.start + wanted.length > from)
            same = note_walk_next(&walk, &got) &&
                   (score->form.count || got.index == wanted.index) && got.start == wanted.start &&
                   got.pitch == wanted.pitch;
    reader_free(reader);
    return same && !note_walk_next(&walk, &got);
}

static bool agrees_everywhere(struct note_cache *cache, const struct score *score, enum track track)
{
    struct random random = random_start(1, track_names[track]);
    note_cache_use(cache, score);
    for (int i = 0; i < 40; i++) {
        ticks from = random_below(&random, 24000) * TICKS_PER_BEAT / 4;
        ticks length = 1 + random_below(&random, i % 8 ? 16 : 5000) * TICKS_PER_BEAT;
        if (!agrees(cache, score, track, from, from + length))
            return false;
    }
    return agrees(cache, score, track, 0, TICKS_PER_BEAT);
}

/* A walk from the start to the far place would take minutes. */
static void test_form(struct note_cache *cache)
{
    struct patch *patch =
        PATCH_WITH("form.axiom=A B A C", "form.end=loop", "B:seed=2", "B:meter=7/8", "C:bars=1",
                   "C:keys.note=1 700 40 64", "B:keys.note=2 1 50 64");
    const struct score *score = score_new(patch, NULL, NULL, NULL);
    ok(agrees_everywhere(cache, score, TRACK_LEAD), "a form, at random places");
    ok(agrees_everywhere(cache, score, TRACK_KEYS), "with a note that is held through many scenes");

    ticks far = 10000000 * score->form_length;
    struct note first, again;
    struct note_walk walk = note_cache_walk(cache, TRACK_LEAD, 0, 1);
    note_walk_next(&walk, &first);
    walk = note_cache_walk(cache, TRACK_LEAD, far, far + 1);
    while (note_walk_next(&walk, &again) && again.start < far)
        continue;
    ok(again.start == far && again.pitch == first.pitch, "ten million rounds on, it starts alike");
    shared_release(score);
    shared_release(patch);
}

static bool catches_up(struct note_cache *cache, int most_steps)
{
    for (; most_steps > 0 && note_cache_is_behind(cache); most_steps--)
        note_cache_catch_up(cache);
    return !note_cache_is_behind(cache);
}

static void test_holding_back(const struct score *first, const struct score *second)
{
    const ticks moment = 1000 * TICKS_PER_BEAT, far = 50 * moment, end = far + 64 * TICKS_PER_BEAT;
    struct note_cache *cache = note_cache_new();
    note_cache_use(cache, first);
    note_cache_hold_back(cache, moment);
    ok(agrees(cache, first, TRACK_LEAD, 0, moment) && !note_cache_is_behind(cache),
       "a near walk is not held back");
    struct note_walk walk = note_cache_walk(cache, TRACK_LEAD, far, end);
    ok(!note_walk_next(&walk, &(struct note){0}), "a far one has no notes yet");
    ok(!catches_up(cache, 10), "they come a moment at a time");
    ok(catches_up(cache, 50) && agrees(cache, first, TRACK_LEAD, far, end), "and are right");

    for (int i = 0; i < 3; i++) {
        note_cache_use(cache, i == 1 ? first : second);
        ok(agrees(cache, first, TRACK_LEAD, far, end) && !catches_up(cache, 1),
           "after edit %d the old notes stand in", i + 1);
    }
    note_cache_hold_back(cache, 0);
    ok(agrees(cache, second, TRACK_LEAD, far, end), "but never for a walk that may wait");
    note_cache_free(cache);
}

int main(void)
{
    struct note_cache *cache = note_cache_new();
    struct patch *patch = patch_new();
    const struct score *plain = score_new(patch, NULL, NULL, NULL);
    for (enum track track = 0; track < TRACK_COUNT; track++)
        ok(agrees_everywhere(cache, plain, track), "%s, at random places", track_names[track]);

    /* One long note under 1,023 short ones ends exactly on a page. */
    struct patch *recorded = patch_copy(patch);
    fixed_note_list *notes = &recorded->tracks[TRACK_KEYS].notes;
    fixed_notes_add(notes, &(struct fixed_note){0, 5000 * TICKS_PER_BEAT, 30, 64, 0});
    for (int i = 0; i < 1023; i++)
        fixed_notes_add(notes, &(struct fixed_note){i / 3 * 12 * TICKS_PER_BEAT, 9 * TICKS_PER_BEAT,
                                                    40 + i % 50, 64, 0});
    recorded->seed++;
    const struct score *edited = score_new(recorded, NULL, NULL, NULL);
    ok(agrees_everywhere(cache, edited, TRACK_KEYS), "chords, and a note held across pages");
    ok(agrees_everywhere(cache, edited, TRACK_LEAD), "another score replaces the first");

    struct patch *pinned = patch_copy(patch);
    for (int i = 0; i < 8; i++)
        fixed_notes_pin(
            &pinned->tracks[TRACK_LEAD].notes,
            &(struct fixed_note){i * 700 * TICKS_PER_BEAT, 690 * TICKS_PER_BEAT, 60, 64, 0});
    const struct score *held = score_new(pinned, NULL, NULL, NULL);
    ok(agrees_everywhere(cache, held, TRACK_LEAD), "pages that long pins cut short");

    test_form(cache);
    test_holding_back(plain, edited);
    note_cache_free(cache);
    shared_release(held);
    shared_release(pinned);
    shared_release(edited);
    shared_release(plain);
    shared_release(recorded);
    shared_release(patch);
    return tap_done();
}
