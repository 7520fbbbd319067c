/* Chords, progressions and the tracks that follow them, against the rules of harmony. */
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "compose/tune/chord.h"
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

static const struct listing *chords(int bars)
{
    return listing_of(reader_new_chords(piece->score), piece->score, bars);
}

static const char *names(int bars)
{
    static struct buffer text;
    buffer_free(&text);
    const struct listing *all = chords(bars);
    for (size_t i = 0; i < all->count; i++)
        buffer_printf(
            &text, "%s%s", i ? " " : "",
            chord_name(piece->score->key, all->at[i].pitch, (struct scale){all->at[i].tones}).text);
    return buffer_text(&text);
}

static void test_names(void)
{
    USE("harmony.progression=I ii iii IV V vi vii");
    is_text(names(8), "C Dm Em F G Am Bdim C", "the triads of C major, and round again");
    USE("harmony.progression=I7 ii7 V7 vii7", "patch.root=Bb");
    is_text(names(4), "Bbmaj7 Cm7 F7 Am7b5", "sevenths, spelt for B flat");
    USE("harmony.progression=I IV V III", "patch.root=A", "patch.scale=harmonic-minor");
    is_text(names(4), "Am Dm E Caug", "the scale gives the quality, whatever the case");
    USE("harmony.progression=I V vi IV", "patch.scale=major-pentatonic");
    is_text(names(4), "C Gsus4 Am Am", "a pentatonic scale has stand-ins for B and F");
    USE("harmony.progression=I V vi IV", "patch.scale=chromatic", "harmony.bars=2");
    is_text(names(6), "C C G G Am Am", "the chromatic scale has the major's chords; two bars each");
    USE("harmony.progression=I IV V", "harmony.bars=1/2", "patch.meter=3");
    is_text(listing_text(chords(2), 0, 6 * BEAT), "0:0 2:5 3:7 5:0", "half bars in 3/4 are 2 + 1");
}

static void test_picked(const char *source)
{
    /* Of C major, by the pitch class of the root. */
    static const char *const follows[12] = {
        [0] = "024579", [2] = "7", [4] = "59", [5] = "027", [7] = "09", [9] = "2457"};
    USE(source, "phrase.motifs=a b a c", "phrase.renew=1", "lsystem.rule=p -> pq",
        "lsystem.rule=q -> rp", "lsystem.rule=r -> q");
    const struct listing *all = chords(400);
    int unsound = 0, open = 0, differ = 0;
    unsigned roots = 0;
    for (size_t bar = 0; bar + 1 < all->count; bar++) {
        int root = all->at[bar].pitch, next = all->at[bar + 1].pitch;
        roots |= 1U << root;
        unsound += !follows[root] || !strchr(follows[root], '0' + next);
        open += (bar % 8 == 6 && (root != 7 || next != 0)) || (bar % 8 == 3 && root == 0);
        differ += bar % 8 == 4 && root != all->at[bar - 4].pitch;
    }
    is_int(unsound, 0, "%s: chords move soundly", source);
    is_int(open, 0, "phrases close V I, and their first half does not");
    is_int(differ, 0, "a motif returns on its chord");
    ok(__builtin_popcount(roots) >= 5, "and at least five chords are used");
}

static void test_agreement(const char *scale, const char *meter, ticks strong)
{
    USE(scale, meter, "harmony.progression=orbit", "lead.stepwise=0.7", "lead.max_leap=7",
        "lead.durations=1/8 1/4 1/8 1/2", "bass.pattern=0 2 4");
    const struct listing *harmony = chords(100);
    int foreign = 0, passing = 0, outside = 0, held_over = 0;
    for (enum track which = TRACK_LEAD; which <= TRACK_BASS; which++) {
        const struct listing *notes = track(which, 100);
        for (const struct note *note = notes->at; note < notes->at + notes->count; note++) {
            const struct note *chord = listing_at(harmony, note->start);
            bool agrees = chord->tones >> note->pitch % 12 & 1;
            foreign += !agrees && (note->start % strong == 0 || which >= TRACK_CHORDS);
            passing += !agrees;
            outside += !scale_has(scale_of(piece->score->patch), note->pitch);
            held_over += note->start + note->length > chord->start + chord->length;
        }
    }
    ok(foreign == 0 && passing > 0, "%s, %s: chord tones on strong beats, and others between",
       scale, meter);
    is_int(outside + held_over, 0, "every note is in the scale and in its bar");
}

static void test_accompaniment(void)
{
    USE("harmony.progression=I V vi IV", "bass.pattern=0 . 4 0", "chords.pattern=0 2 4",
        "chords.block=x");
    is_text(listing_text(track(TRACK_BASS, 2), 0, 8 * BEAT), "0:36 2:43 3:36 4:43 6:50 7:43",
            "the bass counts steps from the root");
    is_text(listing_text(track(TRACK_CHORDS, 4), 0, 16 * BEAT),
            "0:55 0:60 0:64 4:55 4:59 4:62 8:57 8:60 8:64 12:57 12:60 12:65",
            "block chords keep common tones and move the others by step");
    USE("harmony.progression=V7", "chords.pattern=0 2 4", "chords.block=.x",
        "chords.transpose=-12");
    is_text(listing_text(track(TRACK_CHORDS, 1), 0, 4 * BEAT), "2:43 2:47 2:50 2:53",
            "a seventh joins a block chord");
    USE("harmony.progression=V7");
    is_text(listing_text(track(TRACK_CHORDS, 1), 0, 4 * BEAT), "0:55 1:62 2:59 3:65",
            "and ends a broken one");
    USE("harmony.progression=I", "patch.meter=7/8", "bass.pattern=0 4 7", "chords.pattern=0 2 4 2");
    is_text(listing_text(track(TRACK_BASS, 1), 0, 4 * BEAT), "0:36 1:43 2:48", "7/8 is 2 + 2 + 3");
    is_int((long long)track(TRACK_CHORDS, 1)->count, 7,
           "a pattern that does not divide it goes round in eighths");
    USE("harmony.progression=I IV", "harmony.bars=1/2", "bass.pattern=0");
    is_text(listing_text(track(TRACK_BASS, 1), 0, 4 * BEAT), "0:36 2:41",
            "a held note follows the chord");
    USE("lead.pin=0 4 E5 80", "bass.pattern=0 2");
    is_text(listing_text(track(TRACK_BASS, 1), 0, 4 * BEAT), "0:40 2:43",
            "with no progression the lead gives the root");
}

static void test_short_bar(void)
{
    USE("harmony.progression=I IV V vi", "harmony.bars=1/2", "patch.change=1 meter 2",
        "bass.pattern=0 2 4 2");
    is_text(listing_text(chords(2), 0, 3 * BEAT), "0:0 1:7 2:9",
            "a bar that a new meter cuts short loses its later chords");
    is_text(listing_text(track(TRACK_BASS, 2), 0, 2 * BEAT), "0:36 1:43 1.5:47",
            "and the rest of its pattern");
    USE("harmony.progression=I V", "harmony.bars=1/8", "patch.change=1/2 meter 3",
        "bass.pattern=0 2");
    int overlaps = 0;
    for (enum track which = TRACK_LEAD; which <= TRACK_BASS; which++) {
        const struct listing *notes = track(which, 3);
        for (size_t i = 1; i < notes->count; i++)
            overlaps += notes->at[i].start < notes->at[i - 1].start + notes->at[i - 1].length;
    }
    is_int(overlaps, 0, "nor does a note run past it when it has more chords than beats");
}

static void test_consonant_with_blocks(void)
{
    USE("counter.consonant=on", "lead.pin=0 200 rest", "chords.pattern=0 2 4", "chords.block=x");
    const struct listing *blocks = track(TRACK_CHORDS, 40), *counter = track(TRACK_COUNTER, 40);
    int pairs = 0, clashes = 0;
    for (const struct note *a = blocks->at; a < blocks->at + blocks->count; a++)
        for (const struct note *b = counter->at; b < counter->at + counter->count; b++) {
            int interval = abs(a->pitch - b->pitch) % 12;
            if (a->start >= b->start + b->length || b->start >= a->start + a->length)
                continue;
            pairs++;
            clashes += interval == 1 || interval == 2 || interval == 6 || interval >= 10;
        }
    ok(pairs > 0 && clashes == 0, "a consonant counter suits every note of a block chord");
}

int main(void)
{
    test_names();
    test_picked("harmony.progression=orbit");
    test_picked("harmony.progression=lsystem");
    test_agreement("patch.scale=major", "patch.meter=4", 2 * BEAT);
    test_agreement("patch.scale=minor-pentatonic", "patch.meter=6/8", 3 * BEAT / 2);
    test_agreement("patch.scale=whole-tone", "patch.meter=3", 3 * BEAT);
    test_agreement("patch.scale=blues", "patch.meter=5/4", 5 * BEAT);
    test_agreement("patch.scale=chromatic", "patch.meter=7/8", 7 * BEAT / 2);
    test_accompaniment();
    test_short_bar();
    test_consonant_with_blocks();
    shared_release(piece);
    return tap_done();
}
