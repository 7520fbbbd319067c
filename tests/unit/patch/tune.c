/* Motifs, progressions, patterns and drum rows, as people write them. */
#include <string.h>

#include "base/memory.h"
#include "patch/patch.h"
#include "support/tap.h"

/* What is written back, or a part of the error after a "!". */
static const char *const cases[][2] = {
    {"phrase.motifs=ABAC", "a b a c"},
    {"phrase.motifs=a, b - a | c", "a b a c"},
    {"phrase.motifs=a a2 b", "!'2' is not a letter"},
    {"harmony.progression=I–V–vi–IV", "I V vi IV"},
    {"harmony.progression=ii7 -> V7 -> Imaj7", "ii7 V7 I7"},
    {"harmony.progression=| i | ♭VII | vii° |", "i bVII vii"},
    {"harmony.progression=1 5 6 4", "I V VI IV"},
    {"harmony.progression=Orbit", "orbit"},
    {"harmony.progression=C G Am F", "!'C' is not a numeral"},
    {"harmony.progression=I VIII", "!'VIII' is not a numeral"},
    {"harmony.progression=I V/V", "!'V/V' is not a numeral"},
    {"harmony.progression=1564", "!'1564' is not a numeral"},
    {"harmony.bars=0.5", "1/2"},
    {"harmony.bars=1.5", "!neither a whole number"},
    {"patch.swing=60%", "0.6"},
    {"patch.swing=60", "!outside the limits"},
    {"lead.durations=1/4 1/8r R1/2", "1/4 r1/8 r1/2"},
    {"lead.durations=r1/4", "!has only rests"},
    {"lead.durations=1/4 -1/8", "!outside the limits"},
    {"bass.pattern=0 . −3 _", "0 . -3 _"},
    {"bass.pattern=0 x 4", "!'x' is not a whole number"},
    {"bass.pattern=0.4", "!'0.4' is not a whole number"},
    {"bass.pattern=0. 4", "!'0.' is not a whole number"},
    {"bass.pattern=_ 0", "!there is none"},
    {"chords.pattern=0. 4. 8 / 2", "0 4 4"},
    {"chords.pattern=", "!at least one"},
    {"chords.block=X _ . x", "x_.x"},
    {"chords.block=none", ""},
    {"drums.hit=Bass Drum 1: x--- x--- | x…", "kick x...x...x..."},
    {"drums.hit=closed hi-hat --x-", "hat ..x."},
    {"drums.hit=D2 X.?", "snare X.?"},
    {"drums.hit=20 x", "20 x"},
    {"drums.hit=hh euclid(3,8,-1)", "hat euclid 3 8 7"},
    {"drums.hit=75 rules p", "claves rules p"},
    {"drums.hit=kik x...", "!did you mean kick?"},
    {"drums.hit=kick", "!needs a drum and its steps"},
    {"drums.hit=kick x.o.", "!'o.' is not steps"},
    {"drums.hit=kick euclid 9 8", "!'9' is not a number of hits"},
    {"drums.hit=kick rules pq", "!one symbol"},
};

/* From Toussaint, "The Euclidean algorithm generates traditional musical rhythms". */
static const struct {
    int hits;
    const char *steps;
} euclidean[] = {{3, "x..x..x."},         {5, "x.xx.xx."},     {2, "x.x.."}, {4, "x.x.x.x"},
                 {5, "x..x..x..x..x..."}, {7, "x.xx.x.xx.x."}, {0, "..."},   {3, "xxx"}};

int main(void)
{
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        struct patch *patch = patch_new();
        struct error error = {0};
        struct buffer text = {0};
        const char *value;
        if (patch_set(patch, cases[i][0], &error))
            setting_format(schema_find_assignment(&patch_schema, cases[i][0], &value, NULL), patch,
                           0, &text);
        else
            buffer_add_text(&text, error.text);
        if (*cases[i][1] == '!')
            has_text(error.text, cases[i][1] + 1, "%s is refused", cases[i][0]);
        else
            is_text(buffer_text(&text), cases[i][1], "%s", cases[i][0]);
        buffer_free(&text);
        shared_release(patch);
    }
    for (size_t i = 0; i < COUNT_OF(euclidean); i++) {
        int length = (int)strlen(euclidean[i].steps);
        struct drum_row row = drum_row_euclid(36, euclidean[i].hits, length, 0);
        is_text(row.steps, euclidean[i].steps, "euclid %d %d", euclidean[i].hits, length);
    }
    return tap_done();
}
