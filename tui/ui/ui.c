#include "tui/ui/ui.h"

#include "base/clock.h"
#include "base/text.h"

void ui_animate(struct ui *ui)
{
    ui->animating = true;
}

void ui_refresh(struct ui *ui)
{
    ui->now = clock_seconds();
    player_status(ui->player, &ui->status);
}

int ui_scene_at_playhead(const struct ui *ui)
{
    return ui->status.repeats
               ? ui->status.scene
               : score_span_at(ui->document->piece->score, ui->status.position).scene;
}

void ui_focus(struct ui *ui, enum pane_id pane)
{
    ui->focus = pane;
}

bool ui_uses_pane(const struct ui *ui, enum pane_id pane)
{
    if (pane == PANE_FORM)
        return !ui->document->song &&
               (patch_has_form(ui->document->whole) || document_scene(ui->document) != NO_SCENE);
    return pane != PANE_DRUMS ||
           (!ui->document->song && patch_uses_track(ui->document->patch, TRACK_DRUMS));
}

bool ui_uses_track(const struct ui *ui, enum track track)
{
    return ui->document->song ? !track_is_generated(track) || track == TRACK_DRUMS
                              : patch_uses_track(ui->document->patch, track);
}

bool ui_find_pane(const struct ui *ui, const char *name, enum pane_id *pane, struct error *error)
{
    struct buffer names = {0};
    for (*pane = 0; *pane < PANE_COUNT && !text_starts_with(ui->panes[*pane]->name, name);
         (*pane)++)
        buffer_printf(&names, "%s%s", *pane ? ", " : "", ui->panes[*pane]->name);
    bool found = *pane < PANE_COUNT ||
                 error_set(error, "'%s' is not one of the panes: %s", name, buffer_text(&names));
    buffer_free(&names);
    return found;
}
