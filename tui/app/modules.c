#include "tui/app/modules.h"

#include <stdlib.h>

#include "tui/actions/learn.h"
#include "tui/actions/mute.h"
#include "tui/actions/recording.h"
#include "tui/app/pane_table.h"
#include "tui/commands/live_config.h"
#include "tui/files/export_task.h"
#include "tui/files/open.h"
#include "tui/files/queued_patch.h"
#include "tui/files/recovery.h"
#include "tui/files/save.h"
#include "tui/panes/notes/note_moves.h"
#include "tui/ui/dialog.h"
#include "tui/ui/line_editor.h"
#include "tui/ui/notice.h"
#include "tui/ui/publisher.h"
#include "tui/widgets/hints.h"

void modules_open(struct ui *ui, const struct config *config, enum sample_format export_format)
{
    const struct document *document = ui->document;
    ui->config = shared_retain(config);
    ui->hints = hints_new();
    ui->notices = notices_new();
    ui->publisher = publisher_new(document->piece);
    ui->line_editor = line_editor_new();
    ui->dialog = dialog_slot_new();
    ui->question = question_slot_new();
    ui->live_config = live_config_new(config);
    ui->learn = learn_new();
    ui->recording = recording_new();
    ui->solo = solo_new();
    ui->save = pending_save_new();
    ui->open = pending_open_new();
    ui->queued = queued_patch_new();
    ui->recovery = recovery_new();
    ui->exporter = exporter_new(export_format);
    ui->note_move = note_move_new();
    ui->panes = pane_table;
    for (size_t i = 0; i < PANE_COUNT; i++)
        pane_table[i]->open(&ui->pane_states[i]);
}

void modules_close(struct ui *ui)
{
    for (size_t i = 0; i < PANE_COUNT; i++)
        pane_table[i]->close(&ui->pane_states[i]);
    note_move_free(ui->note_move);
    free(ui->exporter);
    recovery_free(ui->recovery);
    queued_patch_free(ui->queued);
    pending_open_free(ui->open);
    pending_save_free(ui->save);
    free(ui->solo);
    free(ui->recording);
    free(ui->learn);
    live_config_free(ui->live_config);
    free(ui->question);
    free(ui->dialog);
    line_editor_free(ui->line_editor);
    publisher_free(ui->publisher);
    free(ui->notices);
    free(ui->hints);
    shared_release(ui->config);
}
