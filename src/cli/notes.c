/* fractone notes: lists the notes of all tracks in order of start. */
#include <inttypes.h>
#include <stdio.h>

#include "cli/cli.h"
#include "compose/tracks/reader.h"

/* The same default as `fractone render`. */
enum { DEFAULT_SECONDS = 60 };

struct note_listing {
    struct reader *readers[TRACK_COUNT]; /* NULL for a track that is done */
    long listed[TRACK_COUNT];
    long count; /* the limit on notes per track, or 0 for none */
    ticks end;
};

static ticks listing_end(const struct options *options, const struct piece *piece)
{
    const struct score *score = piece->score;
    if (options->seconds > 0)
        return tempo_map_position(score->tempo_map, options->seconds);
    return options->count > 0 || piece->ends
               ? INT64_MAX
               : tempo_map_position(score->tempo_map, DEFAULT_SECONDS);
}

static void end_track(struct note_listing *listing, enum track track)
{
    reader_free(listing->readers[track]);
    listing->readers[track] = NULL;
}

/* The earliest note of any track. */
static bool listing_next(struct note_listing *listing, struct note *note)
{
    const struct note *first = NULL;
    for (enum track track = 0; track < TRACK_COUNT; track++) {
        const struct note *next =
            listing->readers[track] ? reader_peek(listing->readers[track]) : NULL;
        if (next && next->start < (first ? first->start : listing->end))
            first = next;
    }
    if (!first)
        return false;
    reader_next(listing->readers[first->track], note);
    if (note->pitch != PITCH_REST && ++listing->listed[note->track] == listing->count)
        end_track(listing, note->track);
    return true;
}

static void print_note(const struct note *note, const struct tempo_map *tempo_map, bool json)
{
    const char *track = track_names[note->track];
    double start = tempo_map_seconds(tempo_map, note->start);
    double length = tempo_map_duration(tempo_map, note->start, note->length);
    if (json)
        printf("{\"track\": \"%s\", \"index\": %" PRIu64 ", \"start\": %.6f, \"length\": %.6f, "
               "\"pitch\": %d, \"velocity\": %d, \"pinned\": %s}\n",
               track, note->index, start, length, note->pitch, note->velocity,
               note->pinned ? "true" : "false");
    else
        printf("%s\t%" PRIu64 "\t%.6f\t%.6f\t%d\t%d\n", track, note->index, start, length,
               note->pitch, note->velocity);
}

enum exit_status command_notes(const struct options *options)
{
    const struct piece *piece;
    enum exit_status status = cli_open_piece(options, &piece);
    if (status != STATUS_OK)
        return status;
    const struct score *score = piece->score;
    struct note_listing listing = {.count = options->count, .end = listing_end(options, piece)};
    for (enum track track = 0; track < TRACK_COUNT; track++)
        listing.readers[track] = reader_new_played(score, track);

    if (!options->json)
        puts("track\tindex\tstart\tlength\tpitch\tvelocity");
    for (struct note note; !ferror(stdout) && listing_next(&listing, &note);)
        if (note.pitch != PITCH_REST)
            print_note(&note, score->tempo_map, options->json);
    for (enum track track = 0; track < TRACK_COUNT; track++)
        end_track(&listing, track);
    shared_release(piece);
    return STATUS_OK;
}
