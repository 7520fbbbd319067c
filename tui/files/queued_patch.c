#include "tui/files/queued_patch.h"

#include <stdlib.h>

#include "base/memory.h"
#include "base/path.h"
#include "tui/files/open.h"
#include "tui/files/save.h"
#include "tui/ui/dialog.h"
#include "tui/ui/line_editor.h"
#include "tui/ui/notice.h"
#include "tui/ui/publisher.h"

struct playable_file {
    struct loaded_file loaded;
    struct problems warnings;
    const struct piece *piece;
};

struct queued_patch {
    struct playable_file asked; /* while the user is asked about unsaved work */
    struct playable_file next;
    uint64_t ticket;     /* of `next`, or 0 */
    unsigned long loads; /* the document's, when it was queued */
    bool drops_changes;  /* the user has agreed to that */
};

struct queued_patch *queued_patch_new(void)
{
    return memory_new(1, sizeof(struct queued_patch));
}

static void clear(struct playable_file *file)
{
    loaded_file_free(&file->loaded);
    problems_free(&file->warnings);
    shared_release(file->piece);
    *file = (struct playable_file){0};
}

void queued_patch_free(struct queued_patch *queued)
{
    clear(&queued->asked);
    clear(&queued->next);
    free(queued);
}

static bool queue_asked(struct ui *ui, struct error *error)
{
    (void)error;
    struct queued_patch *queued = ui->queued;
    clear(&queued->next);
    queued->next = queued->asked;
    queued->asked = (struct playable_file){0};
    queued->drops_changes = ui->document->unsaved || ui->forced;
    queued->loads = ui->document->loads;
    dialog_close(ui);
    publisher_update(ui);
    queued->ticket = player_queue_piece(ui->player, queued->next.piece);
    return true;
}

bool queued_patch_set(struct ui *ui, struct loaded_file *loaded, struct problems *warnings,
                      struct error *error)
{
    struct playable_file *asked = &ui->queued->asked;
    struct problems problems = {0};
    clear(asked);
    *asked = (struct playable_file){*loaded, *warnings, NULL};
    if (ui->status.recording)
        return error_set(error, "stop recording first");
    asked->piece = piece_new(loaded->patch ? loaded->patch : ui->document->piece->score->patch,
                             loaded->song, NULL, &problems);
    if (!asked->piece)
        return problems_to_error(&problems, error);
    problems_free(&problems);
    return loaded->patch ? save_before(ui, "the next patch takes over", queue_asked, error)
                         : queue_asked(ui, error);
}

const char *queued_patch_name(const struct ui *ui)
{
    const struct loaded_file *loaded = &ui->queued->next.loaded;
    if (loaded->song)
        return song_name(loaded->song);
    if (!loaded->patch)
        return "";
    return *loaded->patch->origin.path ? path_name(loaded->patch->origin.path) : loaded->name;
}

static bool would_lose_work(const struct ui *ui)
{
    const struct queued_patch *queued = ui->queued;
    return ui->status.recording ||
           (queued->next.loaded.patch && ui->document->unsaved && !queued->drops_changes);
}

static void give_up(struct ui *ui)
{
    notice_show(ui, NOTICE_WARNING, "%s is no longer queued, as it would drop your new changes",
                queued_patch_name(ui));
    ui->queued->ticket = 0;
}

void queued_patch_poll(struct ui *ui)
{
    if (!ui->queued->ticket || !ui->status.piece_comes || !would_lose_work(ui))
        return;
    give_up(ui);
    player_queue_scene(ui->player, NO_SCENE);
}

/* An arrival that was called off too late is undone by publishing the document's piece again. */
void queued_patch_arrive(struct ui *ui, uint64_t ticket)
{
    struct queued_patch *queued = ui->queued;
    bool is_wanted = ticket == queued->ticket && queued->loads == ui->document->loads;
    if (is_wanted && would_lose_work(ui)) {
        give_up(ui);
    } else if (is_wanted) {
        queued->ticket = 0;
        /* Both may be about the patch that goes. */
        question_dismiss(ui);
        if (!line_editor_is_command_line(ui))
            line_editor_close(ui);
        open_in_place(ui, &queued->next.loaded, &queued->next.warnings);
        clear(&queued->next);
        return;
    }
    publisher_repeat(ui);
}
