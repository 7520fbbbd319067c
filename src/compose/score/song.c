#include "compose/score/song.h"
#include "base/path.h"

static void finish(void *value)
{
    struct song *song = value;
    shared_release(song->title);
    shared_release(song->path);
    shared_release(song->tempo_map);
    shared_release(song->notes.at);
    shared_release(song->drum_notes.at);
    shared_release(song->controls.at);
    shared_release(song->drum_controls.at);
    shared_release(song->messages.at);
    shared_release(song->file.at);
}

struct song *song_new(const struct tempo_map *tempo_map)
{
    struct song *song = shared_new(sizeof *song, finish);
    *song = (struct song){
        .title = shared_text(""), .tempo_map = tempo_map, .key = {0, SCALE_CHROMATIC}};
    return song;
}

size_t song_note_count(const struct song *song)
{
    return song ? song->notes.count + song->drum_notes.count : 0;
}

const char *song_name(const struct song *song)
{
    return song->path ? path_name(song->path) : song->title;
}

ticks song_end_time(const fixed_note_list *notes, const control_list *controls)
{
    ticks last = controls->count > 0 ? controls->at[controls->count - 1].at : 0;
    for (size_t i = 0; i < notes->count; i++)
        if (last < notes->at[i].start + notes->at[i].length)
            last = notes->at[i].start + notes->at[i].length;
    return last;
}
