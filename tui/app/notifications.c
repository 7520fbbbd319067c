#include "tui/app/notifications.h"

#include "player/midi_bindings.h"
#include "tui/actions/learn.h"
#include "tui/actions/recording.h"
#include "tui/files/queued_patch.h"
#include "tui/ui/notice.h"
#include "tui/ui/publisher.h"

enum { NOTIFICATIONS_AT_ONCE = 512 };

typedef LIST(struct notification) notification_list;

static void commit_midi_edits(struct ui *ui, struct patch *edited, bool recorded)
{
    if (edited && (recorded || ui->status.recording))
        document_extend(ui->document, edited, "the recording");
    else if (edited)
        document_nudge(ui->document, edited, "the MIDI control");
}

/* A knob sends messages faster than pieces can be built, so all that are waiting become one edit.
 */
void notifications_take(struct ui *ui)
{
    struct patch *edited = NULL;
    notification_list recorded = {0};
    uint64_t arrived = 0;
    struct notification notification;
    for (int i = 0;
         i < NOTIFICATIONS_AT_ONCE && player_take_notification(ui->player, &notification); i++) {
        ui_animate(ui);
        if (notification.kind == NOTIFY_NOTICE) {
            notice_show(ui, NOTICE_WARNING, "%s", notification.text);
        } else if (notification.kind == NOTIFY_ENDED && !publisher_piece(ui)->ends) {
            notice_show(ui, NOTICE_INFO, "the timer has run out");
        } else if (notification.kind == NOTIFY_ARRIVED) {
            arrived = notification.ticket;
        } else if (notification.kind == NOTIFY_MIDI_INPUT && learn_is_active(ui) && !edited) {
            learn_take_message(ui, &notification);
        } else if (notification.kind == NOTIFY_RECORDED) {
            LIST_APPEND(recorded, &notification);
        } else if (notification.kind == NOTIFY_MIDI_INPUT) {
            struct patch *next = midi_bindings_apply(
                ui->player, edited ? edited : ui->document->patch, &notification);
            if (next) {
                shared_release(edited);
                edited = next;
            }
        }
    }
    commit_midi_edits(ui, edited, recorded.count > 0);
    recording_write(ui, recorded.at, recorded.count);
    LIST_CLEAR(recorded);
    if (arrived)
        queued_patch_arrive(ui, arrived);
}

void notifications_finish_recording(struct ui *ui)
{
    player_end_take(ui->player);
    notifications_take(ui);
}
