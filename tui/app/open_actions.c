/* The actions that open or queue a patch or song by name, start a new patch, and import or close a
 * song. */
#include <stdlib.h>
#include <string.h>

#include "base/file.h"
#include "base/memory.h"
#include "base/path.h"
#include "base/text.h"
#include "patch/fractint/fractint.h"
#include "perform/song_import.h"
#include "tui/commands/action.h"
#include "tui/dialogs/browser.h"
#include "tui/document/paths.h"
#include "tui/files/open.h"
#include "tui/files/queued_patch.h"
#include "tui/ui/notice.h"
#include "tui/ui/question.h"

/* Cuts "codes.ifs barnsley fern" after the file, and returns the entry's name, or NULL. */
static const char *split_entry(char *text)
{
    if (file_exists(text))
        return NULL;
    for (char *blank = text; (blank = strchr(blank, ' ')); *blank++ = ' ') {
        *blank = '\0';
        if (fractint_is_named(text))
            return text_skip_blanks(blank + 1);
    }
    return NULL;
}

static bool open_named(struct ui *ui, char *path, file_opener *open, struct error *error)
{
    struct loaded_file loaded = {0};
    struct problems problems = {0};
    const char *entry = split_entry(path);
    if (fractint_is_named(path) ? loaded_file_import(&loaded, path, entry, &problems)
                                : loaded_file_read(&loaded, path, &problems))
        return open(ui, &loaded, &problems, error);
    if (problems.errors && !file_is_folder(path))
        return problems_to_error(&problems, error);
    problems_free(&problems);
    return browser_open(ui, path, error);
}

/* The user's own NAME.frac comes before a shipped patch or a folder of that name. */
static char *path_to_open(const char *typed)
{
    char *path = paths_typed_patch(typed);
    if (file_exists(path))
        return path;
    free(path);
    return path_expand(typed);
}

HANDLER(edit)
{
    const struct document *document = ui->document;
    if (!*argument && !*document->path)
        return browser_open(ui, "", error);
    char *path = *argument ? path_to_open(argument) : memory_text(document->path);
    bool good = open_named(ui, path, open_loaded, error);
    free(path);
    return good;
}

HANDLER(queue)
{
    if (!*argument)
        return browser_open(ui, "", error);
    if (text_same(argument, "off")) {
        player_queue_scene(ui->player, NO_SCENE);
        return true;
    }
    char *path = path_to_open(argument);
    bool good = open_named(ui, path, queued_patch_set, error);
    free(path);
    return good;
}

HANDLER(new)
{
    char *path = paths_typed_patch(argument);
    bool good = !file_exists(path) || error_set(error, "%s: already exists; :e opens it", path);
    if (good) {
        struct loaded_file loaded = {0};
        loaded_file_new_patch(&loaded, path);
        good = open_loaded(ui, &loaded, &(struct problems){0}, error);
    }
    free(path);
    return good;
}

HANDLER(eject)
{
    if (!ui->document->song)
        return error_set(error, "no song is open");
    open_without_asking(ui, &(struct loaded_file){0});
    return true;
}

/* The song sounds as it did, since the patch keeps its sounds and wiring. */
static bool import_song(struct ui *ui, const struct song *song, struct error *error)
{
    struct patch *patch = paths_relocate_patch(ui->document->whole, "");
    setting_replace_text(&patch->origin.source, "");
    song_import(song, patch);
    struct patch_size size = {0};
    patch_size_update(&size, patch);
    if (size.percent >= 100) {
        shared_release(patch);
        return error_set(error, "as a patch the song would be larger than the limit of %d MiB",
                         PATCH_LIMIT_MIB);
    }
    const char *name = song_name(song), *dot = song->path ? strrchr(name, '.') : NULL;
    struct loaded_file imported = {
        .patch = patch, .name = memory_text_part(name, dot ? (size_t)(dot - name) : strlen(name))};
    size_t notes = song_note_count(song);
    bool good = open_made(ui, &imported, "the import", "importing the song", error);
    if (good && !question_current(ui))
        notice_show(ui, NOTICE_INFO, "imported %zu note%s", notes, notes == 1 ? "" : "s");
    return good;
}

static bool import_loaded(struct ui *ui, struct loaded_file *loaded, struct problems *warnings,
                          struct error *error)
{
    if (!loaded->song)
        return open_loaded(ui, loaded, warnings, error);
    bool good = import_song(ui, loaded->song, error);
    notice_show_problems(ui, warnings);
    loaded_file_free(loaded);
    return good;
}

HANDLER(import)
{
    if (!*argument)
        return ui->document->song ? import_song(ui, ui->document->song, error)
                                  : error_set(error, "no song is open: name a MIDI file");
    char *path = path_expand(argument);
    bool good = open_named(ui, path, import_loaded, error);
    free(path);
    return good;
}
