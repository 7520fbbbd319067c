/* What each style promises, over many seeds. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "compose/stats.h"
#include "compose/style_recipes.h"
#include "support/listing.h"
#include "support/pieces.h"
#include "support/tap.h"

#define BEAT TICKS_PER_BEAT

enum { SEEDS = 12, BARS = 48 };

static const struct piece *draw(enum piece_style style, int seed)
{
    struct patch *patch = patch_new();
    patch->seed = (uint64_t)seed;
    style_draw(patch, style, false, false);
    return piece_of(patch);
}

static const struct listing *track(const struct piece *piece, enum track which)
{
    return listing_of(reader_new(piece->score, which), piece->score, BARS);
}

static char *cut(char **rest, const char *separator)
{
    char *part = *rest, *end = part ? strstr(part, separator) : NULL;
    *rest = end ? end + strlen(separator) : NULL;
    if (end)
        *end = '\0';
    return part;
}

static int count_slips(const char *choice)
{
    struct patch *patch = patch_new();
    char *copy = memory_text(choice), *alternatives = copy;
    int slips = 0;
    for (char *assignments; (assignments = cut(&alternatives, " | "));)
        for (char *values; (values = cut(&assignments, "; "));) {
            const char *name = cut(&values, "=");
            for (const char *value; (value = cut(&values, " / "));) {
                char assignment[512];
                snprintf(assignment, sizeof assignment, "%s=%s", name, value);
                slips += !patch_set(patch, assignment, NULL);
            }
        }
    free(copy);
    shared_release(patch);
    return slips;
}

/* Goes from each moment at which either voice starts a note and both sound to the next. */
static int count_parallels(const struct listing *upper, const struct listing *lower)
{
    int parallels = 0, high = -1, low = -1;
    for (ticks time = 0; time < upper->at[upper->count - 1].start; time += BEAT / 2) {
        const struct note *a = listing_at(upper, time), *b = listing_at(lower, time);
        if (!a || !b)
            continue;
        int interval = abs(a->pitch - b->pitch) % 12;
        parallels += high >= 0 && a->pitch != high && b->pitch != low &&
                     interval == abs(high - low) % 12 && (interval == 0 || interval == 7);
        high = a->pitch;
        low = b->pitch;
    }
    return parallels;
}

int main(void)
{
    int slips = 0, parallels = 0, thin = 0, not_fractal = 0, repeating = 0, wide = 0,
        unfinished = 0;
    for (enum piece_style style = 0; style < PIECE_STYLE_COUNT; style++)
        for (const char *const *choice = style_recipes[style].choices; *choice; choice++)
            slips += count_slips(*choice);
    is_int(slips, 0, "every value in every recipe can be set");

    unsigned roots = 0, meters = 0;
    for (int seed = 1; seed <= SEEDS; seed++) {
        const struct piece *piece = draw(STYLE_CHORALE, seed);
        const struct listing *voices[] = {track(piece, TRACK_LEAD), track(piece, TRACK_COUNTER),
                                          track(piece, TRACK_CHORDS), track(piece, TRACK_BASS)};
        for (int upper = 0; upper < 4; upper++)
            for (int lower = upper + 1; lower < 4; lower++)
                parallels += count_parallels(voices[upper], voices[lower]);
        shared_release(piece);

        piece = draw(STYLE_DANCE, seed);
        thin += track(piece, TRACK_DRUMS)->count < 6 * BARS ||
                track(piece, TRACK_BASS)->count < 3 * BARS || !piece->ends;
        shared_release(piece);

        struct stats stats;
        piece = draw(STYLE_AMBIENT, seed);
        stats_measure(piece->score, TRACK_LEAD, 8192, &stats);
        not_fractal += !(stats.pitch.beta_octaves >= 0.8 && stats.pitch.beta_octaves <= 1.2);
        repeating += stats.repeated_phrases > 0.001;
        shared_release(piece);

        piece = draw(STYLE_SONG, seed);
        const struct listing *lead = track(piece, TRACK_LEAD);
        for (const struct note *note = lead->at + 1; note < lead->at + lead->count; note++)
            wide += score_span_at(piece->score, note->start).start <= note[-1].start &&
                    abs(note->pitch - note[-1].pitch) >
                        piece->score->patch->tracks[TRACK_LEAD].max_leap;
        double seconds = tempo_map_seconds(piece->score->tempo_map, piece->length);
        unfinished += !piece->ends || seconds < 60 || seconds > 330;
        roots |= 1U << piece->score->patch->root;
        meters |= 1U << piece->score->patch->meter.count;
        shared_release(piece);
    }
    is_int(parallels, 0, "a chorale has no parallel fifths or octaves");
    is_int(thin, 0, "a dance has drums and bass, and an end");
    is_int(not_fractal, 0, "an ambient tune is 1/f");
    is_int(repeating, 0, "and does not repeat");
    is_int(wide, 0, "within a scene, a song keeps to max_leap");
    is_int(unfinished, 0, "and ends after a few minutes");
    ok(__builtin_popcount(roots) >= 6 && __builtin_popcount(meters) >= 3,
       "songs differ in key and meter");
    return tap_done();
}
