#include "tui/app/dispatch.h"

#include <string.h>

#include "base/text.h"
#include "tui/actions/learn.h"
#include "tui/app/command_line.h"
#include "tui/commands/live_config.h"
#include "tui/document/paste.h"
#include "tui/ui/dialog.h"
#include "tui/ui/line_editor.h"
#include "tui/ui/notice.h"
#include "tui/ui/publisher.h"
#include "tui/ui/question.h"
#include "tui/widgets/hints.h"

#define MINUS_SECONDS 1.5

/* A key whose command needs an argument opens the command line for it. */
static void run_shortcut(struct ui *ui, key_code key)
{
    const struct shortcut *shortcut = keymap_find(live_config_keymap(ui), ui->focus, key);
    if (!shortcut)
        return;
    struct command_call command = shortcut->command;
    struct error error;
    if (command_lacks_argument(&command))
        command_line_open(ui, action_name(command.action).text);
    else if (!command_line_run(ui, &command, &error))
        notice_show(ui, NOTICE_ERROR, "%s", error.text);
}

static bool works_everywhere(const struct ui *ui, key_code key)
{
    const struct shortcut *shortcut = keymap_find(live_config_keymap(ui), ui->focus, key);
    return shortcut && shortcut->command.action->scope == ANYWHERE &&
           (key == ' ' || key == ':' || !key_is_text(key)) && key != K_TAB &&
           key != (K_SHIFT | K_TAB);
}

static void key_to_dialog(struct ui *ui, key_code key)
{
    if (dialog_key(ui, key))
        return;
    if (key == K_ESCAPE || key == 'q' || key == (K_CTRL | 'c'))
        dialog_close(ui);
    else if (works_everywhere(ui, key))
        run_shortcut(ui, key);
}

static void key_to_pane(struct ui *ui, key_code key)
{
    const struct pane *pane = ui->panes[ui->focus];
    if (key == K_ESCAPE && learn_is_active(ui))
        learn_cancel(ui);
    else if (!pane->key || !pane->key(ui, key))
        run_shortcut(ui, key);
}

/* False if the key should be handled as usual too. Space, Ctrl-Z and Ctrl-L work and leave the
 * question open. ":", Tab, "?" and Ctrl-S dismiss it and then work, so that ":q!" can follow ":q".
 */
static bool key_to_question(struct ui *ui, key_code key)
{
    if (key == ' ' || key == (K_CTRL | 'z') || key == (K_CTRL | 'l'))
        return false;
    bool dismisses = key == ':' || key == K_TAB || key == '?' || key == (K_CTRL | 's');
    question_key(ui, dismisses ? K_ESCAPE : key);
    return !dismisses;
}

static void take_key(struct ui *ui, key_code key)
{
    notice_dismiss(ui);
    if (question_current(ui) && key_to_question(ui, key))
        return;
    if (line_editor_is_open(ui)) {
        if (!line_editor_key(ui, key))
            run_shortcut(ui, key);
    } else if (dialog_is_open(ui)) {
        key_to_dialog(ui, key);
    } else {
        key_to_pane(ui, key);
    }
}

/* Alt with a character is the same bytes as Esc and then that character, typed quickly. */
static void take_key_with_alt(struct ui *ui, key_code key)
{
    key_code plain = key & ~(key_code)K_ALT;
    if (plain != key && key_is_text(plain) &&
        !keymap_find(live_config_keymap(ui), ui->focus, key)) {
        take_key(ui, K_ESCAPE);
        key = plain;
    }
    take_key(ui, key);
}

static enum pane_id pane_at(const struct layout *layout, const struct mouse *mouse)
{
    enum pane_id pane = 0;
    while (pane < PANE_COUNT && !rect_holds(layout->panes[pane], mouse->x, mouse->y))
        pane++;
    return pane;
}

static void mouse_to_pane(struct dispatcher *dispatcher, struct ui *ui, const struct layout *layout,
                          const struct mouse *mouse)
{
    enum pane_id pane = pane_at(layout, mouse);
    if (mouse->kind == MOUSE_PRESS) {
        enum pane_id tab = layout_tab_at(layout, mouse->x, mouse->y);
        if (tab < PANE_COUNT || pane < PANE_COUNT)
            ui_focus(ui, tab < PANE_COUNT ? tab : pane);
        dispatcher->drag_pane = pane = tab < PANE_COUNT ? PANE_COUNT : pane;
        dispatcher->dragging = true;
    } else if (mouse->kind == MOUSE_DRAG || mouse->kind == MOUSE_RELEASE) {
        pane = dispatcher->dragging ? dispatcher->drag_pane : PANE_COUNT;
        dispatcher->dragging &= mouse->kind == MOUSE_DRAG;
    }
    if (pane < PANE_COUNT && ui->panes[pane]->mouse)
        ui->panes[pane]->mouse(ui, mouse);
}

static void take_mouse(struct dispatcher *dispatcher, struct ui *ui, const struct layout *layout,
                       const struct mouse *mouse)
{
    key_code hinted =
        mouse->kind == MOUSE_PRESS ? hints_key_at(ui->hints, mouse->x, mouse->y) : K_NONE;
    if (hinted) {
        take_key(ui, hinted);
        return;
    }
    /* The second press of a double click may have opened the editor: its release leaves it open. */
    if (question_current(ui) || (line_editor_is_open(ui) && mouse->kind != MOUSE_PRESS))
        return;
    if (mouse->kind == MOUSE_PRESS) {
        notice_dismiss(ui);
        line_editor_close(ui);
    }
    if (!dialog_is_open(ui))
        mouse_to_pane(dispatcher, ui, layout, mouse);
    else if (!dialog_mouse(ui, mouse) && mouse_wheel(mouse))
        key_to_dialog(ui, mouse_wheel(mouse) < 0 ? K_UP : K_DOWN);
}

static bool paste_into_patch(struct ui *ui, const char *text, struct error *error)
{
    struct buffer summary = {0};
    struct patch *edited = paste_apply(ui->document->patch, text, &summary, error);
    /* A code that diverges is taken and flagged, so that it can be mended in the IFS pane. */
    if (edited &&
        setting_equal(schema_lookup(&patch_schema, "ifs", "map"), edited, ui->document->patch) &&
        !document_accepts(ui->document, edited, error)) {
        shared_release(edited);
        edited = NULL;
    }
    if (edited) {
        document_commit(ui->document, edited, "the paste");
        notice_show(ui, NOTICE_INFO, "pasted %s", buffer_text(&summary));
    }
    buffer_free(&summary);
    return edited;
}

static bool enter_text(struct ui *ui, const char *text, struct error *error)
{
    const char *line_end = strchr(text, '\n');
    bool one_line = !line_end || !*text_skip_blanks(line_end + strspn(line_end, "\n"));
    if (question_current(ui) || (dialog_is_open(ui) && !line_editor_is_open(ui)))
        return error_set(error, "nothing here takes pasted text");
    if (!line_editor_is_open(ui))
        return paste_into_patch(ui, text, error);
    if (!one_line && !dialog_is_open(ui) && paste_into_patch(ui, text, NULL))
        line_editor_close(ui);
    else
        line_editor_paste(ui, text);
    return true;
}

static void take_paste(struct ui *ui, const struct buffer *bytes)
{
    struct buffer text = {0};
    struct error error;
    notice_dismiss(ui);
    if (bytes->length > (size_t)PASTE_LIMIT_MIB << 20)
        notice_show(ui, NOTICE_ERROR, "paste: larger than %d MiB, the limit", PASTE_LIMIT_MIB);
    else if (!text_decode(buffer_text(bytes), bytes->length, &text, &error) ||
             !enter_text(ui, buffer_text(&text), &error))
        notice_show(ui, NOTICE_ERROR, "paste: %s", error.text);
    buffer_free(&text);
}

bool dispatch_wants_releases(struct ui *ui)
{
    return ui->panes[ui->focus]->release && !question_current(ui) && !line_editor_is_open(ui) &&
           !dialog_is_open(ui);
}

void dispatch_lost_releases(struct ui *ui)
{
    for (enum pane_id pane = 0; pane < PANE_COUNT; pane++)
        if (ui->panes[pane]->release && (pane != ui->focus || !dispatch_wants_releases(ui)))
            ui->panes[pane]->release(ui, K_NONE);
}

void dispatch_event(struct dispatcher *dispatcher, struct ui *ui, const struct layout *layout,
                    const struct input_event *event)
{
    ui_refresh(ui);
    if (event->kind == INPUT_KEY) {
        ui->after_minus = event->arrived < dispatcher->minus_until;
        ui->will_release = event->will_release;
        take_key_with_alt(ui, event->key);
        dispatcher->minus_until = event->key == '-' ? event->arrived + MINUS_SECONDS : 0;
    } else if (event->kind == INPUT_RELEASE && dispatch_wants_releases(ui)) {
        ui->panes[ui->focus]->release(ui, event->key);
    } else if (event->kind == INPUT_MOUSE) {
        take_mouse(dispatcher, ui, layout, &event->mouse);
    } else if (event->kind == INPUT_PASTE) {
        take_paste(ui, event->paste);
    }
    publisher_update(ui);
}
