/* A track is cut into pages. Each page keeps a reader that stands at its first note, and a few
 * pages keep their notes. With a form a reader can jump, so the pages need not begin at the start:
 * a track has a few runs of them, for the places that were last asked about. */
#include "tui/document/note_cache.h"

#include <stdlib.h>

#include "base/memory.h"
#include "compose/tracks/reader.h"

enum {
    PROGRESSION = TRACK_COUNT, /* its pages come after those of the tracks */
    PAGE_NOTES = 256,
    OPEN_PAGES = 8,
    RUNS = 3,
    LOOK_BACK_PAGES = 64, /* one very long note in a song must not slow every query */
};

/* Passing a long pin or note may compose many others, so a page ends early once it is this long. */
#define PAGE_SPAN (1024 * TICKS_PER_BEAT)

/* No generated note is longer. */
#define GENERATED_LENGTH_MAX (256 * TICKS_PER_BEAT)

struct note_page {
    struct reader *reader;
    ticks start; /* of its first note */
    ticks reach; /* the latest end among the notes before it */
};

struct open_page {
    size_t number, count; /* empty until the count is above 0 */
    struct note notes[PAGE_NOTES];
};

struct track_pages {
    struct note_page *pages;
    size_t count, capacity;
    bool complete;
    ticks origin;       /* it lacks the notes that start before this */
    unsigned long used; /* when it was last asked; 0 while it has no notes of this score */
    struct open_page open[OPEN_PAGES];
};

/* How far a walk that was held back wanted a run to go. */
struct held_walk {
    struct track_pages *cached; /* or NULL */
    ticks from, moment;
};

struct note_cache {
    const struct score *score;
    ticks longest; /* of its notes, if it has a form */
    bool has_chords;
    unsigned long queries;
    struct track_pages *runs[TRACK_COUNT + 1][RUNS]; /* each is NULL until it is needed */
    ticks moment;
    struct held_walk held[TRACK_COUNT + 1];
    struct track_pages
        *stand_ins[TRACK_COUNT + 1]; /* the last run that was used of an earlier score, or NULL */
};

static ticks end_of(const struct note *note)
{
    return note->start + (note->length > 0 ? note->length : 1);
}

/* Takes over the reader. */
static void add_page(struct track_pages *cached, struct reader *reader, ticks reach)
{
    const struct note *first = reader_peek(reader);
    cached->complete = !first;
    if (!first) {
        reader_free(reader);
        return;
    }
    cached->pages =
        memory_grow(cached->pages, &cached->capacity, cached->count + 1, sizeof(struct note_page));
    cached->pages[cached->count++] = (struct note_page){reader, first->start, reach};
}

/* Opening the last page finds the one after it. */
static const struct open_page *open_page(struct track_pages *cached, size_t number)
{
    struct open_page *open = &cached->open[number % OPEN_PAGES];
    if (open->count && open->number == number)
        return open;
    struct reader *reader = reader_copy(cached->pages[number].reader);
    ticks reach = cached->pages[number].reach;
    open->number = number;
    for (open->count = 0; open->count < PAGE_NOTES; open->count++) {
        struct note *note = &open->notes[open->count];
        bool long_enough = open->count && note[-1].start - open->notes[0].start > PAGE_SPAN;
        if (long_enough || !reader_next(reader, note))
            break;
        reach = end_of(note) > reach ? end_of(note) : reach;
    }
    if (number + 1 == cached->count)
        add_page(cached, reader, reach);
    else
        reader_free(reader);
    return open;
}

static void clear(struct track_pages *cached)
{
    while (cached->count)
        reader_free(cached->pages[--cached->count].reader);
    for (size_t i = 0; i < OPEN_PAGES; i++)
        cached->open[i].count = 0;
    cached->used = 0;
}

struct note_cache *note_cache_new(void)
{
    return memory_new(1, sizeof(struct note_cache));
}

static void free_run(struct track_pages **cached)
{
    if (!*cached)
        return;
    clear(*cached);
    free((*cached)->pages);
    free(*cached);
    *cached = NULL;
}

void note_cache_free(struct note_cache *cache)
{
    for (int track = 0; track <= PROGRESSION; track++) {
        for (int run = 0; run < RUNS; run++)
            free_run(&cache->runs[track][run]);
        free_run(&cache->stand_ins[track]);
    }
    shared_release(cache->score);
    free(cache);
}

static ticks longest_note(const struct score *score)
{
    ticks longest = GENERATED_LENGTH_MAX;
    for (int scene = 0; scene < SCENE_COUNT; scene++)
        for (enum track track = 0; score->scenes[scene] && track < TRACK_COUNT; track++) {
            const fixed_note_list *notes = &score->scenes[scene]->patch->tracks[track].notes;
            for (size_t i = 0; i < notes->count; i++)
                longest = ticks_max(longest, notes->at[i].length);
        }
    return longest;
}

/* The run that was used last becomes the stand-in, unless it never caught up with the one there. */
static void retire_runs(struct note_cache *cache, int track)
{
    struct track_pages **runs = cache->runs[track], **latest = runs;
    for (int run = 1; run < RUNS; run++)
        latest = runs[run] && runs[run]->used > (*latest)->used ? &runs[run] : latest;
    if (*latest && !cache->held[track].cached) {
        free_run(&cache->stand_ins[track]);
        cache->stand_ins[track] = *latest;
        *latest = NULL;
    }
    for (int run = 0; run < RUNS; run++)
        free_run(&runs[run]);
    cache->held[track].cached = NULL;
}

void note_cache_use(struct note_cache *cache, const struct score *score)
{
    if (cache->score == score)
        return;
    shared_release(cache->score);
    cache->score = shared_retain(score);
    cache->longest = longest_note(score);
    for (int track = 0; track <= PROGRESSION; track++)
        retire_runs(cache, track);
    struct reader *chords = reader_new_chords(score);
    cache->has_chords = reader_peek(chords);
    reader_free(chords);
}

bool note_cache_has_chords(const struct note_cache *cache)
{
    return cache->has_chords;
}

/* Whether it has every note that sounds at `from`, and gets there no slower than a jump would. */
static bool serves(const struct note_cache *cache, const struct track_pages *cached, ticks from)
{
    if (!cached->used || (cached->origin > 0 && cached->origin > from - cache->longest))
        return false;
    return cached->complete || score_span_at(cache->score, from - 2 * cache->longest).start <=
                                   cached->pages[cached->count - 1].start;
}

/* A new run takes the place of the least used. It begins early enough for some scrolling back. */
static struct track_pages *run_for(struct note_cache *cache, int track, ticks from)
{
    struct track_pages **runs = cache->runs[track], *oldest = NULL;
    for (int run = 0; run < RUNS && !(oldest && !oldest->used); run++) {
        if (!runs[run])
            runs[run] = memory_new(1, sizeof *runs[run]);
        if (serves(cache, runs[run], from))
            return runs[run];
        oldest = oldest && oldest->used <= runs[run]->used ? oldest : runs[run];
    }
    clear(oldest);
    oldest->origin = score_span_at(cache->score, from - 2 * cache->longest).start;
    struct reader *reader = track == PROGRESSION ? reader_new_chords(cache->score)
                                                 : reader_new(cache->score, (enum track)track);
    reader_skip_to(reader, oldest->origin);
    add_page(oldest, reader, 0);
    return oldest;
}

/* How much must be composed before a walk can begin at `from`, which may be nothing or less. */
static ticks lack(const struct track_pages *cached, ticks from)
{
    return cached->complete ? 0 : from + 1 - cached->pages[cached->count - 1].start;
}

static void compose_to(struct track_pages *cached, ticks from)
{
    while (lack(cached, from) > 0)
        open_page(cached, cached->count - 1);
}

static size_t first_page(struct track_pages *cached, ticks from)
{
    compose_to(cached, from);
    size_t low = 0, high = cached->count;
    while (high - low > 1) {
        size_t middle = low + (high - low) / 2;
        if (cached->pages[middle].start < from)
            low = middle;
        else
            high = middle;
    }
    for (int back = 0; low > 0 && back < LOOK_BACK_PAGES && cached->pages[low].reach > from; back++)
        low--;
    return low;
}

static struct note_walk start_walk(struct note_cache *cache, int track, ticks from, ticks to)
{
    struct track_pages *cached = run_for(cache, track, from);
    cached->used = ++cache->queries;
    if (cache->moment > 0 && lack(cached, from) > cache->moment) {
        cache->held[track] = (struct held_walk){cached, from, cache->moment};
        cached = cache->stand_ins[track];
        if (!cached || lack(cached, from) > cache->moment)
            return (struct note_walk){0};
    } else if (!cache->held[track].cached) {
        free_run(&cache->stand_ins[track]);
    }
    return (struct note_walk){cached, first_page(cached, from) * PAGE_NOTES, from, to};
}

struct note_walk note_cache_walk(struct note_cache *cache, enum track track, ticks from, ticks to)
{
    return start_walk(cache, (int)track, from, to);
}

struct note_walk note_cache_walk_chords(struct note_cache *cache, ticks from, ticks to)
{
    return start_walk(cache, PROGRESSION, from, to);
}

bool note_walk_next(struct note_walk *walk, struct note *note)
{
    while (walk->cached && walk->next / PAGE_NOTES < walk->cached->count &&
           walk->cached->pages[walk->next / PAGE_NOTES].start < walk->to) {
        const struct open_page *page = open_page(walk->cached, walk->next / PAGE_NOTES);
        size_t index = walk->next % PAGE_NOTES;
        if (page->notes[index].start >= walk->to)
            break;
        walk->next += index + 1 < page->count ? 1 : PAGE_NOTES - index;
        if (end_of(&page->notes[index]) > walk->from) {
            *note = page->notes[index];
            return true;
        }
    }
    return false;
}

void note_cache_hold_back(struct note_cache *cache, ticks moment)
{
    cache->moment = moment;
    for (int track = 0; moment > 0 && track <= PROGRESSION; track++)
        cache->held[track].cached = NULL;
}

bool note_cache_is_behind(const struct note_cache *cache)
{
    for (int track = 0; track <= PROGRESSION; track++)
        if (cache->held[track].cached)
            return true;
    return false;
}

void note_cache_catch_up(struct note_cache *cache)
{
    for (struct held_walk *held = cache->held; held <= &cache->held[PROGRESSION]; held++) {
        if (!held->cached)
            continue;
        ticks rest = ticks_max(lack(held->cached, held->from) - held->moment, 0);
        compose_to(held->cached, held->from - rest);
        held->cached = rest > 0 ? held->cached : NULL;
    }
}
