/* Opens a song by name: a MIDI file, or the recording in a shipped patch. */
#include "io/midi_files/song_read.h"

#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/file.h"
#include "base/memory.h"
#include "base/text.h"
#include "compose/score/score.h"
#include "patch/patch_file.h"

bool song_has_midi_extension(const char *name)
{
    static const char *const endings[] = {".mid", ".midi", ".smf", ".kar"};
    for (size_t i = 0; i < COUNT_OF(endings); i++)
        if (text_ends_with(name, endings[i]))
            return true;
    return false;
}

/* Only a regular file is read, since reading a pipe would consume its bytes. */
static bool begins_like_midi(const char *path)
{
    struct stat status;
    if (stat(path, &status) != 0 || !S_ISREG(status.st_mode))
        return false;
    char head[12];
    int fd = open(path, O_RDONLY | O_NONBLOCK | O_NOCTTY | O_CLOEXEC);
    if (fd < 0)
        return false;
    bool whole = read(fd, head, sizeof head) == sizeof head;
    close(fd);
    return whole && (memcmp(head, "MThd", 4) == 0 ||
                     (memcmp(head, "RIFF", 4) == 0 && memcmp(head + 8, "RMID", 4) == 0));
}

bool song_is_midi_file(const char *name)
{
    return song_has_midi_extension(name) || begins_like_midi(name);
}

static const struct song *song_of_recording(const struct patch *patch)
{
    struct song *song = song_new(score_tempo_map_new(patch));
    setting_replace_text(&song->title, patch->title);
    song->key = patch_tonality(patch);
    song->notes = patch->tracks[TRACK_KEYS].notes;
    song->controls = patch->tracks[TRACK_KEYS].controls;
    shared_retain(song->notes.at);
    shared_retain(song->controls.at);
    song->length = song_end_time(&song->notes, &song->controls);
    return song;
}

static const struct song *open_shipped_recording(const char *name)
{
    size_t length = strlen(name) - (text_ends_with(name, ".mid") ? strlen(".mid") : 0);
    char *stem = memory_text_part(name, length);
    const struct shipped_patch *shipped = patch_find_shipped(stem);
    free(stem);
    if (!shipped)
        return NULL;
    struct patch *patch = patch_parse(shipped->text, strlen(shipped->text), name, NULL);
    const struct song *song =
        patch && patch->tracks[TRACK_KEYS].notes.count > 0 ? song_of_recording(patch) : NULL;
    shared_release(patch);
    return song;
}

const struct song *song_open(const char *name, struct problems *problems)
{
    const struct song *song = file_exists(name) ? NULL : open_shipped_recording(name);
    if (song)
        return song;
    struct buffer bytes = {0};
    struct error error;
    if (file_read(name, SONG_LIMIT_MIB, "MIDI file", &bytes, &error))
        song = song_parse((const unsigned char *)buffer_text(&bytes), bytes.length, name, problems);
    else
        problems_add(problems, SEVERITY_ERROR, NULL, 0, 0, "%s", error.text);
    buffer_free(&bytes);
    return song;
}
