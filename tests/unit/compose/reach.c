/* The limit on jumps, against the notes per beat that a patch's lengths give. */
#include "compose/tracks/reach.h"
#include "compose/tracks/reader.h"
#include "support/patches.h"
#include "support/tap.h"

static double reach_in_beats(struct patch *patch)
{
    const struct score *score = score_new(patch, NULL, NULL, NULL);
    double beats = ticks_to_beats(reach_of(score));
    shared_release(score);
    shared_release(patch);
    return beats;
}

/* By counting, over a stretch many times longer than the estimate's. */
static double notes_per_beat(struct patch *patch)
{
    enum { BEATS = 20000 };
    const struct score *score = score_new(patch, NULL, NULL, NULL);
    double notes = 0;
    for (enum track track = 0; track < TRACK_COUNT; track++) {
        struct reader *reader = reader_new(score, track);
        for (struct note note; reader_next(reader, &note) && note.start < BEATS * TICKS_PER_BEAT;)
            notes++;
        reader_free(reader);
    }
    shared_release(score);
    return notes / BEATS;
}

int main(void)
{
    /* The chords have a note for each of the lead's. */
    is_near(reach_in_beats(PATCH_WITH("lead.durations=1/4", "counter.durations=1/8")),
            REACH_NOTES / 4.0, 1, "one, one and two notes to the beat");
    is_near(reach_in_beats(PATCH_WITH("lead.durations=1/4", "counter.durations=1/8", "lead.mute=on",
                                      "counter.pin=0 9000 rest")),
            REACH_NOTES / 4.0, 1, "muted notes, and those under a pin, cost the same");
    is_near(reach_in_beats(PATCH_WITH("lead.durations=1/128", "counter.durations=1/128")), 100000,
            1, "96 notes to the beat still reach beat 100,000");
    double densest = reach_in_beats(PATCH_WITH("lead.durations=0.001", "counter.durations=0.001"));
    is_near(densest, 2 * REACH_NOTES / 750.0, 1, "the shortest notes get twice the limit");
    ok(densest > 16383 / 4.0, "which still reach every MIDI song position");

    struct patch *patch = PATCH_WITH("lead.durations=1/4 1/2 1 2 0.001");
    double wanted = REACH_NOTES / notes_per_beat(patch);
    is_near(reach_in_beats(patch), wanted, wanted / 10, "a short length that is seldom picked");
    return tap_done();
}
