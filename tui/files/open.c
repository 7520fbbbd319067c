#include "tui/files/open.h"

#include <stdlib.h>

#include "base/memory.h"
#include "tui/actions/learn.h"
#include "tui/actions/mute.h"
#include "tui/files/save.h"
#include "tui/ui/dialog.h"
#include "tui/ui/notice.h"
#include "tui/ui/publisher.h"

struct pending_open {
    struct loaded_file loaded;
    struct problems warnings; /* from reading it */
    const char *label;        /* for undo, of a piece that was made here */
};

struct pending_open *pending_open_new(void)
{
    return memory_new(1, sizeof(struct pending_open));
}

static void clear(struct pending_open *pending)
{
    loaded_file_free(&pending->loaded);
    problems_free(&pending->warnings);
}

void pending_open_free(struct pending_open *pending)
{
    clear(pending);
    free(pending);
}

static void take_over(struct ui *ui, struct loaded_file *loaded)
{
    dialog_close(ui);
    loaded_file_into_document(loaded, ui->document);
    learn_cancel(ui);
    solo_forget(ui);
    player_record(ui->player, false);
    publisher_update(ui);
}

static void go_to_start(struct ui *ui)
{
    player_loop(ui->player, 0, 0);
    player_seek(ui->player, 0);
}

void open_without_asking(struct ui *ui, struct loaded_file *loaded)
{
    take_over(ui, loaded);
    go_to_start(ui);
}

void open_in_place(struct ui *ui, struct loaded_file *loaded, struct problems *warnings)
{
    bool is_patch = loaded->patch;
    take_over(ui, loaded);
    if (is_patch)
        notice_show(ui, NOTICE_INFO, "opened %s", ui->document->name);
    else
        notice_show(ui, NOTICE_INFO,
                    "a song plays; :import makes it editable, and :eject closes it");
    notice_show_problems(ui, warnings);
}

static bool start_pending(struct ui *ui, struct error *error)
{
    (void)error;
    struct loaded_file *loaded = &ui->open->loaded;
    document_start_piece(ui->document, shared_retain(loaded->patch), shared_retain(loaded->song),
                         loaded->name, ui->open->label);
    loaded_file_free(loaded);
    solo_forget(ui);
    return true;
}

/* Undo brings the old piece back only while this run lasts, so it asks if there is more to lose
 * than a few changes to a shipped or random patch. */
bool open_made(struct ui *ui, struct loaded_file *loaded, const char *label, const char *doing,
               struct error *error)
{
    clear(ui->open);
    ui->open->loaded = *loaded;
    ui->open->label = label;
    return *ui->document->path || patch_written_rows(ui->document->whole) > 0
               ? save_before(ui, doing, start_pending, error)
               : start_pending(ui, error);
}

static bool open_pending(struct ui *ui, struct error *error)
{
    (void)error;
    open_in_place(ui, &ui->open->loaded, &ui->open->warnings);
    go_to_start(ui);
    return true;
}

bool open_loaded(struct ui *ui, struct loaded_file *loaded, struct problems *warnings,
                 struct error *error)
{
    struct pending_open *pending = ui->open;
    clear(pending);
    pending->loaded = *loaded;
    pending->warnings = *warnings;
    return loaded->patch ? save_before(ui, "opening another patch", open_pending, error)
                         : open_pending(ui, error);
}
