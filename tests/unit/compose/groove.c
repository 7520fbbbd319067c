/* The drums, and swing, gate, accents and unevenness. */
#include <math.h>
#include <stdlib.h>

#include "compose/tune/groove.h"
#include "support/listing.h"
#include "support/pieces.h"
#include "support/tap.h"

#define BEAT TICKS_PER_BEAT

static const struct piece *piece;

#define USE(...) (shared_release(piece), piece = PIECE_WITH("patch.scale=major", __VA_ARGS__))

static const struct listing *track(enum track which, int bars)
{
    return listing_of(reader_new(piece->score, which), piece->score, bars);
}

static const struct listing *played(enum track which, int bars)
{
    return listing_of(reader_new_played(piece->score, which), piece->score, bars);
}

static void test_drums(void)
{
    USE("drums.hit=kick X..x", "drums.hit=hat x.x");
    const struct listing *hits = track(TRACK_DRUMS, 1);
    is_text(listing_text(hits, 0, 2 * BEAT),
            "0:36 0:42 0.5:42 0.75:36 0.75:42 1:36 1.25:42 1.5:42 1.75:36",
            "rows loop at their own lengths, and share steps");
    ok(hits->at[0].velocity == 117 && hits->at[1].velocity == 90, "an accent is 30%% harder");
    USE("drums.hit=kick x.", "drums.hit=36 X...");
    hits = track(TRACK_DRUMS, 1);
    ok(hits->count == 8 && hits->at[0].velocity == 117, "two rows of one drum give the harder hit");
    USE("drums.hit=75 rules p", "lsystem.rule=p -> pq", "lsystem.rule=q -> p");
    is_text(listing_text(track(TRACK_DRUMS, 1), 0, 11 * BEAT / 4),
            "0:75 0.25:75 0.75:75 1.25:75 1.5:75 2:75 2.25:75",
            "the words p, pq, pqp, pqppq in turn");
    USE("drums.hit=snare ?");
    is_near((double)track(TRACK_DRUMS, 100)->count / 1600, 0.5, 0.1,
            "the orbit plays about half of the ? steps");
    USE("drums.hit=snare ?", "phrase.motifs=a a", "phrase.bars=1");
    hits = track(TRACK_DRUMS, 2);
    is_text(listing_text(hits, 4 * BEAT, 8 * BEAT), listing_text(hits, 0, 4 * BEAT),
            "and those return with a motif");
    USE("drums.hit=snare ....", "drums.hit=kick rules z", "drums.pin=2 1 49 100");
    is_text(listing_text(track(TRACK_DRUMS, 9), 0, 99 * BEAT), "2:49",
            "silent rows leave only the pins");
}

static void test_swing_and_gate(void)
{
    USE("drums.hit=hat x", "patch.swing=60%", "lead.durations=1/8", "lead.gate=50%",
        "keys.note=0.5 1 60 64");
    is_text(listing_text(played(TRACK_DRUMS, 1), 0, 5 * BEAT / 4), "0:42 0.3:42 0.6:42 0.8:42 1:42",
            "the first eighth takes 60%% of the beat");
    const struct listing *lead = played(TRACK_LEAD, 1);
    ok(lead->at[0].length == 3 * BEAT / 10 && lead->at[1].length == BEAT / 5,
       "the gate is a share of the swung length");
    is_text(listing_text(played(TRACK_KEYS, 1), 0, BEAT), "0.5:60",
            "a recording keeps its own time");
    USE("drums.hit=hat x", "patch.swing=60%", "patch.meter=6/8");
    is_text(listing_text(played(TRACK_DRUMS, 1), 0, BEAT), "0:42 0.3:42 0.5:42 0.8:42",
            "in 6/8 the sixteenths swing");
}

static void test_touch(void)
{
    USE("lead.durations=1/8", "lead.velocity=100", "patch.accent=1");
    const struct listing *lead = played(TRACK_LEAD, 1);
    ok(lead->at[0].velocity == 125 && lead->at[1].velocity == 88 && lead->at[2].velocity == 100 &&
           lead->at[4].velocity == 112,
       "accents follow the bar of 4/4");
    USE("lead.durations=1/8", "lead.velocity=100", "patch.accent=1", "patch.meter=6/8");
    lead = played(TRACK_LEAD, 1);
    ok(lead->at[2].velocity == 88 && lead->at[3].velocity == 112, "and of 6/8");

    USE("lead.durations=1/16", "lead.velocity=100", "patch.humanize=1", "drums.hit=hat x");
    lead = played(TRACK_LEAD, 100);
    const struct listing *drums = played(TRACK_DRUMS, 100);
    int outside = 0, together = 0;
    double late = 0, off = 0;
    for (size_t i = 0; i + 1 < lead->count; i++) {
        const struct note *note = &lead->at[i];
        ticks delay = note->start - (ticks)i * BEAT / 4;
        outside += delay < 0 || delay > BEAT / 16 || abs(note->velocity - 100) > 15 ||
                   note->start + note->length != note[1].start;
        together += note->start == drums->at[i].start;
        late += ticks_to_beats(delay) / 1600;
        off += abs(note->velocity - 100) / 1600.0;
    }
    is_int(outside, 0, "unevenness keeps to its limits, and notes still join");
    is_near(late, 1 / 32.0, 0.003, "delays are spread evenly");
    is_near(off, 7.5, 0.6, "and so is touch");
    is_int(together, 0, "each track has its own");
}

static void test_undo(void)
{
    USE("patch.swing=75%", "lead.gate=0.5");
    struct fixed_note by_hand = {.start = 7 * BEAT / 4, .length = BEAT / 8};
    groove_undo(piece->score, TRACK_LEAD, &by_hand);
    ok(by_hand.start == 3 * BEAT / 2 && by_hand.length == BEAT / 2,
       "a swung, gated eighth is written straight and whole");
    double worst = 0;
    for (ticks start = 0; start < 2 * BEAT; start += BEAT / 10) {
        by_hand = (struct fixed_note){.start = start, .length = 7 * BEAT / 10};
        groove_undo(piece->score, TRACK_LEAD, &by_hand);
        struct note note = {.track = TRACK_LEAD, .start = by_hand.start, .length = by_hand.length};
        groove_play(piece->score, &note);
        worst = fmax(
            worst, ticks_to_beats(llabs(note.start - start) + llabs(note.length - 7 * BEAT / 10)));
    }
    is_between(worst, 0, 0.002, "and any note sounds as it was played");
}

int main(void)
{
    test_drums();
    test_swing_and_gate();
    test_touch();
    test_undo();
    shared_release(piece);
    return tap_done();
}
