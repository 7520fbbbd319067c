/* What the note cache alone costs far into a piece: to refill after an edit, and for each later
 * frame. screen.c times a whole edit. */
#include <stdio.h>
#include <time.h>

#include "patch/patch_file.h"
#include "tui/document/note_cache.h"

enum { BEATS_IN_VIEW = 40, FRAMES = 1000 };

static double cpu_seconds(void)
{
    return (double)clock() / CLOCKS_PER_SEC;
}

static size_t look(struct note_cache *cache, ticks from)
{
    size_t count = 0;
    for (enum track track = 0; track < TRACK_COUNT; track++) {
        struct note_walk walk =
            note_cache_walk(cache, track, from, from + BEATS_IN_VIEW * TICKS_PER_BEAT);
        for (struct note note; note_walk_next(&walk, &note);)
            count++;
    }
    return count;
}

static void measure(const char *name, double hours)
{
    struct patch *patch = patch_open(name, NULL);
    const struct score *score = score_new(patch, NULL, NULL, NULL);
    struct note_cache *cache = note_cache_new();
    ticks from = tempo_map_position(score->tempo_map, hours * 3600);

    double start = cpu_seconds();
    note_cache_use(cache, score);
    size_t notes = look(cache, from);
    double edited = cpu_seconds();
    for (int frame = 0; frame < FRAMES; frame++)
        look(cache, from + frame * TICKS_PER_BEAT / 8);
    printf("%s after %g h, %zu notes in view: the note cache takes %.1f ms to refill, "
           "then %.3f ms a frame\n",
           name, hours, notes, 1e3 * (edited - start), 1e3 * (cpu_seconds() - edited) / FRAMES);

    note_cache_free(cache);
    shared_release(score);
    shared_release(patch);
}

int main(void)
{
    measure("gasket", 8);
    measure(BUILT_IN_PATCH, 1);
    measure(BUILT_IN_PATCH, 8);
    return 0;
}
