/* Forms: their words, and the notes and times of their scenes. */
#include <stdlib.h>
#include <string.h>

#include "compose/ifs/attractor.h"
#include "support/listing.h"
#include "support/pieces.h"
#include "support/tap.h"

#define BEAT TICKS_PER_BEAT

static const struct piece *piece;

#define USE(...) \
    (shared_release(piece), piece = PIECE_WITH("patch.scale=major", "scene.bars=2", __VA_ARGS__))

static const char *word(int count)
{
    static char letters[64];
    for (int i = 0; i <= count; i++)
        letters[i] = i < count ? (char)('A' + score_span(piece->score, i).scene) : '\0';
    return letters;
}

static const struct listing *track(enum track which, int bars)
{
    return listing_of(reader_new_played(piece->score, which), piece->score, bars);
}

static const char *notes_of(const struct listing *notes, int number)
{
    struct scene_span span = score_span(piece->score, number);
    return listing_text(notes, span.start, span.end);
}

static void test_words(void)
{
    USE("form.axiom=I A B A O", "form.rule=A -> A C", "form.generations=1");
    is_text(word(7), "IACBACO", "the rules grow the form");
    ok(piece->ends && piece->length == 7 * 8 * BEAT, "and it stops there");
    USE("form.axiom=A-B", "form.end=loop");
    is_text(word(5), "ABABA", "a loop starts over, and other symbols are passed by");
    USE("form.axiom=A", "form.rule=A -> AB", "form.rule=B -> A", "form.end=grow");
    is_text(word(11), "AABABAABAAB", "growth plays A, AB, ABA, ABAAB");
    ok(!piece->ends, "without end");
}

static void test_times(void)
{
    USE("form.axiom=A B", "form.end=loop", "B:tempo=60", "B:meter=6/8", "B:bars=3");
    const struct tempo_map *map = piece->score->tempo_map;
    ticks lap = 17 * BEAT;
    is_near(tempo_map_seconds(map, 1000 * lap + 9 * BEAT), 1000 * 13 + 5, 1e-9,
            "8 beats at 120 and 9 at 60, a thousand times");
    is_int(tempo_map_position(map, 13005), 1000 * lap + 9 * BEAT, "and back");
    struct bar bar = tempo_map_bar(map, 5003);
    ok(bar.start == 1000 * lap + 11 * BEAT && bar.meter.unit == 8 &&
           tempo_map_bar_at(map, bar.end - 1).number == 5003,
       "bars count on");
    is_int(tempo_map_next_change(map, lap + 9 * BEAT), 2 * lap, "a lap ends in a change");

    USE("form.axiom=A B", "A:ramp=tempo -> 60");
    map = piece->score->tempo_map;
    ok(tempo_map_tempo(map, 0) == 120 && tempo_map_tempo(map, 8 * BEAT - 1) == 60 &&
           tempo_map_tempo(map, 8 * BEAT) == 120,
       "a ramp spans its scene");
    is_near(tempo_map_seconds(map, 8 * BEAT), 8 * 0.693147, 0.02, "and lasts as the integral says");
}

static void test_notes(void)
{
    USE("form.axiom=A B A C", "form.end=loop", "B:root=F#", "B:lead.pin=1 1 61 99",
        "C:lead.mute=on", "patch.humanize=1");
    const struct listing *lead = track(TRACK_LEAD, 16);
    is_text(notes_of(lead, 2), notes_of(lead, 0), "a scene returns with its notes");
    is_text(notes_of(lead, 5), notes_of(lead, 1), "in the next lap too");
    is_text(notes_of(lead, 3), "", "a scene can mute a track");
    const struct note *pin = listing_at(lead, 9 * BEAT + BEAT / 2);
    ok(pin && pin->pinned && pin->pitch == 61, "pins count from the scene's start");

    USE("form.axiom=A", "form.end=loop", "form.renew=0.25");
    lead = track(TRACK_LEAD, 800);
    int renewed = 0;
    for (int number = 1; number < 400; number++)
        renewed += strcmp(notes_of(lead, number), notes_of(lead, number - 1)) != 0;
    is_near(renewed / 399.0, 0.25, 0.06, "renew is the chance of a new tune");
    struct reader *reader = reader_new_played(piece->score, TRACK_LEAD);
    reader_skip_to(reader, 8 * BEAT * 333);
    is_text(notes_of(listing_of(reader, piece->score, 800), 333), notes_of(lead, 333),
            "a jump finds the same take");

    USE("form.axiom=A B", "form.end=loop", "B:drums.hit=kick ....", "A:bass.pattern=0",
        "A:bass.mute=on");
    ok(track(TRACK_DRUMS, 99)->count + track(TRACK_BASS, 99)->count == 0,
       "a track that no scene plays is empty");
    reader = reader_new(piece->score, TRACK_LEAD);
    reader_skip_to(reader, 16 * BEAT * 50000000);
    ok(reader_peek(reader)->start == 16 * BEAT * 50000000 && reader_peek(reader)->index < 20,
       "a far jump reads only one scene");
    reader_free(reader);
}

static void test_ending(const char *setting)
{
    USE("form.axiom=A A", "patch.root=D", "scene.bars=4", "bass.pattern=0 4", "drums.hit=hat x",
        setting);
    ticks last_bar = 28 * BEAT;
    unsigned classes = 0;
    int late = 0, changed = 0;
    for (enum track which = TRACK_LEAD; which <= TRACK_DRUMS; which++) {
        const struct listing *notes = track(which, 99);
        changed += strcmp(listing_text(notes, 0, 12 * BEAT),
                          listing_text(notes, 16 * BEAT, last_bar)) != 0;
        for (const struct note *note = notes->at; note < notes->at + notes->count; note++) {
            late += note->start > last_bar || note->start + note->length > 32 * BEAT;
            classes |= (unsigned)(note->start == last_bar && which != TRACK_DRUMS)
                       << note->pitch % 12;
        }
    }
    ok(late == 0 && classes == (1 << 2 | 1 << 6 | 1 << 9), "%s: the piece ends on a held D major",
       setting);
    ok(listing_at(track(TRACK_LEAD, 99), last_bar)->pitch % 12 == 2 &&
           listing_at(track(TRACK_BASS, 99), last_bar)->pitch % 12 == 2,
       "with D on top and at the bottom");
    is_int(changed, 0, "and only the last bar is changed for it");
}

/* x is within 0 to 1 under the first two maps, and reaches 4 with the third, of probability 0. */
static void test_attractors(void)
{
    struct patch *patch =
        PATCH_WITH("form.axiom=A B", "ifs.map=.5 0 0 .5 0 0 1", "ifs.map=.5 0 0 .5 .5 0 1",
                   "ifs.map=.5 0 0 .5 2 0 0", "B:ifs.order=lsystem", "lsystem.rule=p -> pSs");
    const struct score *before = score_new(patch, NULL, NULL, NULL);
    is_near(before->scenes[0]->attractor->box.high[AXIS_X], 1, 1e-4,
            "chance never picks a map of probability 0");
    is_near(before->scenes[1]->attractor->box.high[AXIS_X], 4, 1e-4,
            "a scene in the L-system's order does");

    struct patch *edited = patch_copy(patch);
    edited->seed++;
    struct problems problems = {0};
    const struct score *after = score_new(edited, NULL, before, &problems);
    ok(after->attractor == before->attractor &&
           after->scenes[1]->attractor == before->scenes[1]->attractor,
       "an edit that leaves the maps alone does not measure them again");
    has_text(problems.count == 1 ? problems.at->message : "", "no extent in y",
             "and keeps their warning");
    problems_free(&problems);
    shared_release(after);
    shared_release(before);
    shared_release(edited);
    shared_release(patch);
}

int main(void)
{
    test_words();
    test_times();
    test_notes();
    test_attractors();
    test_ending("patch.meter=4");
    test_ending("harmony.progression=I V vi IV");
    test_ending("phrase.motifs=a b");
    shared_release(piece);
    return tap_done();
}
