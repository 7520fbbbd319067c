#include "tui/files/recovery.h"

#include <math.h>
#include <stdlib.h>

#include "base/clock.h"
#include "base/memory.h"
#include "base/scalar.h"
#include "tui/commands/action.h"
#include "tui/document/file_watch.h"
#include "tui/document/paths.h"
#include "tui/document/recovery_file.h"
#include "tui/files/open.h"
#include "tui/files/save.h"
#include "tui/ui/jump.h"
#include "tui/ui/notice.h"

#define WRITE_DELAY 0.4
/* A long recording is slow to write, so it waits this many times as long as the last write took. */
#define WAITS_PER_WRITE 10
#define DELAY_MAX 5.0
/* For a playhead that moves. A hang-up writes its place exactly, so this is for a kill or a crash.
 */
#define PLAYING_DELAY 10.0

struct recovery {
    struct recovery_file own, offered;
    unsigned long revision; /* of the document, when the file was last written */
    double due;             /* of the next write, or INFINITY */
    double write_seconds;
    bool failing; /* the last write failed, and the user has been told */
};

struct recovery *recovery_new(void)
{
    struct recovery *recovery = memory_new(1, sizeof *recovery);
    recovery->due = INFINITY;
    return recovery;
}

void recovery_free(struct recovery *recovery)
{
    recovery_file_close(&recovery->own);
    recovery_file_close(&recovery->offered);
    free(recovery);
}

/* A song is not recovered, and a scene that repeats has no place in the piece. */
static ticks position_to_keep(const struct ui *ui)
{
    return ui->document->song || ui->status.repeats ? 0 : ui->status.position;
}

static bool has_moved(const struct ui *ui)
{
    return ui->document->unsaved && ui->recovery->own.position != position_to_keep(ui);
}

double recovery_due(const struct ui *ui)
{
    return isinf(ui->recovery->due) && has_moved(ui) ? ui->now : ui->recovery->due;
}

static char *absolute_path(const struct document *document)
{
    return *document->path ? paths_absolute(document->path) : memory_text("");
}

static bool write_own_file(struct ui *ui, struct error *error)
{
    const struct document *document = ui->document;
    struct recovery *recovery = ui->recovery;
    struct recovery_file *file = &recovery->own;
    free(file->name);
    free(file->path);
    file->name = memory_text(document->name);
    file->path = absolute_path(document);
    file->file_digest = file_watch_digest(ui->document->watch);
    file->position = position_to_keep(ui);
    recovery->revision = document->revision;
    recovery->due = INFINITY;

    struct patch *patch = paths_relocate_patch(document->whole, document->path);
    bool good = recovery_file_write(file, patch, error);
    shared_release(patch);
    return good;
}

void recovery_poll(struct ui *ui)
{
    struct recovery *recovery = ui->recovery;
    if (!ui->document->unsaved) {
        recovery_file_remove(&recovery->own);
        recovery->due = INFINITY;
    } else if (ui->now >= recovery->due) {
        struct error error;
        double began = clock_seconds();
        bool good = write_own_file(ui, &error);
        recovery->write_seconds = clock_seconds() - began;
        if (!good && !recovery->failing)
            notice_show(ui, NOTICE_WARNING, "no recovery file: %s", error.text);
        recovery->failing = !good;
    } else if (recovery->revision != ui->document->revision || has_moved(ui)) {
        double delay =
            recovery->revision == ui->document->revision && ui->status.playing
                ? PLAYING_DELAY
                : clamp(WAITS_PER_WRITE * recovery->write_seconds, WRITE_DELAY, DELAY_MAX);
        recovery->due = fmin(recovery->due, ui->now + delay);
    }
    if (!question_current(ui))
        recovery_file_close(&recovery->offered);
}

void recovery_flush(struct ui *ui)
{
    ui->recovery->due = ui->now;
    recovery_poll(ui);
}

/* This run takes over the offered file, so the work is on disk at every moment. */
static bool take_offer(struct ui *ui, struct error *error)
{
    struct recovery *recovery = ui->recovery;
    struct problems problems = {0};
    struct loaded_file loaded = {.patch = recovery_file_read(&recovery->offered, &problems)};
    if (!loaded.patch)
        return problems_to_error(&problems, error);
    problems_free(&problems);
    loaded.name = memory_text(recovery->offered.name);
    open_without_asking(ui, &loaded);
    if (jump_is_allowed(ui, recovery->offered.position, NULL))
        player_seek(ui->player, recovery->offered.position);
    document_mark_unsaved(ui->document);
    file_watch_set_digest(ui->document->watch, recovery->offered.file_digest);
    recovery_file_remove(&recovery->own);
    recovery->own = recovery->offered;
    recovery->offered = (struct recovery_file){0};
    notice_show(ui, NOTICE_INFO, "recovered %s; it is not saved yet", ui->document->name);
    return true;
}

static bool delete_offer(struct ui *ui, struct error *error)
{
    (void)error;
    recovery_file_remove(&ui->recovery->offered);
    recovery_offer(ui);
    return true;
}

static bool confirm_deletion(struct ui *ui, struct error *error)
{
    static const struct question sure = {
        "Delete", {{'y', "delete it", delete_offer}, {'n', "keep it", NULL}}, "keep it", false};
    (void)error;
    question_ask(ui, &sure, "Delete the unsaved work on %s for good?", ui->recovery->offered.name);
    return true;
}

bool recovery_offer(struct ui *ui)
{
    static const struct question offer = {"Recover",
                                          {{'y', "recover", take_offer},
                                           {'n', "not now", NULL},
                                           {'d', "delete it", confirm_deletion}},
                                          "not now",
                                          true};
    struct recovery_file *file = &ui->recovery->offered;
    char *path = absolute_path(ui->document), when[64] = "";
    recovery_file_close(file);
    bool found = recovery_file_find(file, path);
    free(path);
    if (!found)
        return false;
    struct tm local;
    if (localtime_r(&file->written, &local))
        strftime(when, sizeof when, "%Y-%m-%d at %H:%M", &local);
    question_ask(ui, &offer, "Unsaved work on %s was left behind on %s. Recover it?",
                 *file->path ? file->path : file->name, when);
    return true;
}

char *recovery_finish(struct ui *ui, bool keep)
{
    struct recovery *recovery = ui->recovery;
    char *path = NULL;
    ui_refresh(ui);
    if (!keep || !ui->document->unsaved)
        recovery_file_remove(&recovery->own);
    else if (write_own_file(ui, NULL) || recovery->own.lock)
        path = memory_text(recovery->own.location);
    recovery_file_close(&recovery->own);
    recovery_file_close(&recovery->offered);
    return path;
}

static bool offer_or_explain(struct ui *ui, struct error *error)
{
    return recovery_offer(ui) || error_set(error, "no unsaved work was left behind");
}

HANDLER(recover)
{
    if (!offer_or_explain(ui, error))
        return false;
    question_dismiss(ui);
    return save_before(ui, "recovering other work", offer_or_explain, error);
}
