/* A piece whose tempo and meter change: the map itself, its events and its MIDI file. */
#include "io/midi_files/song_read.h"
#include "perform/export/midi_export.h"
#include "perform/performer.h"
#include "support/pieces.h"
#include "support/tap.h"

#define BEAT TICKS_PER_BEAT

enum { RATE = 48000, NOTES = 12 };

/* Four beats at 120 and two at 60 in 4/4, whose second bar is cut short; then 6/8 at 240. */
static const double STARTS[NOTES] = {0, 0.5, 1, 1.5, 2, 3, 4, 4.25, 4.5, 4.75, 5, 5.25};

static struct tempo_map *changing_map(void)
{
    struct tempo_map *map = tempo_map_new(120, (struct meter){4, 4});
    tempo_map_add(map, 4 * BEAT, 60, (struct meter){4, 4});
    tempo_map_add(map, 6 * BEAT, 240, (struct meter){6, 8});
    return map;
}

static void test_map(void)
{
    struct tempo_map *map = changing_map();
    int right = 0;
    for (int beat = 0; beat < NOTES; beat++)
        right += tempo_map_seconds(map, beat * BEAT) == STARTS[beat] &&
                 tempo_map_position(map, STARTS[beat]) == beat * BEAT;
    is_int(right, NOTES, "positions and seconds convert both ways");
    is_near(tempo_map_duration(map, 3 * BEAT, 4 * BEAT), 2.75, 0, "a length across two changes");
    struct bar cut = tempo_map_bar_at(map, 5 * BEAT), later = tempo_map_bar(map, 3);
    ok(cut.number == 1 && cut.start == 4 * BEAT && cut.end == 6 * BEAT, "a new meter ends the bar");
    ok(later.start == 9 * BEAT && later.end == 12 * BEAT && later.meter.unit == 8, "and counts on");
    is_int(tempo_map_bar_at(map, 12 * BEAT - 1).number, 3, "a bar's last tick is its own");
    shared_release(map);
}

static const struct piece *note_on_each_beat(void)
{
    struct song *song = song_new(changing_map());
    for (int beat = 0; beat < NOTES; beat++)
        LIST_APPEND(song->notes, (&(struct fixed_note){beat * BEAT, BEAT, 60 + beat, 90, 0}));
    song->length = NOTES * BEAT;
    struct patch *patch = patch_new();
    const struct piece *piece = piece_new(patch, song, NULL, NULL);
    shared_release(patch);
    shared_release(song);
    return piece;
}

/* How many notes start on the frame that they should, after a seek to this beat. */
static int count_on_time(const struct piece *piece, int first)
{
    struct performer *performer = performer_new(piece, RATE);
    performer_seek(performer, 0, first * BEAT);
    performer_play(performer, 0);
    int right = 0;
    for (struct event event; performer_next(performer, 10 * RATE, &event);)
        right += event.kind == EVENT_NOTE_ON &&
                 (double)event.frame == (STARTS[event.note.pitch - 60] - STARTS[first]) * RATE;
    performer_free(performer);
    return right;
}

static void test_file(const struct piece *piece)
{
    struct midi_export job = {.piece = piece,
                              .path = tap_scratch_path("changes.mid"),
                              .title = "",
                              .length = piece->length};
    struct file_set set = {0};
    bool written = midi_export_run(&job, &set, NULL) && file_set_commit(&set, NULL);
    const struct song *song = written ? song_open(job.path, NULL) : NULL;
    int right = 0;
    for (size_t i = 0; song && i < song->notes.count && i < NOTES; i++)
        right += tempo_map_seconds(song->tempo_map, song->notes.at[i].start) == STARTS[i];
    is_int(right, NOTES, "a MIDI file carries the changes");
    shared_release(song);
}

int main(void)
{
    test_map();
    const struct piece *piece = note_on_each_beat();
    is_int(count_on_time(piece, 0), NOTES, "the performer follows the map");
    is_int(count_on_time(piece, 5), NOTES - 5, "also after a seek");
    test_file(piece);
    shared_release(piece);
    return tap_done();
}
