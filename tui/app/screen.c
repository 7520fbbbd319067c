#include "tui/app/screen.h"

#include "compose/tracks/reach.h"
#include "tui/app/banners.h"
#include "tui/app/dispatch.h"
#include "tui/app/footer.h"
#include "tui/app/header.h"
#include "tui/commands/live_config.h"
#include "tui/panes/notes/note_editor.h"
#include "tui/panes/rules/turtle.h"
#include "tui/term/terminal.h"
#include "tui/ui/dialog.h"
#include "tui/ui/line_editor.h"
#include "tui/ui/question.h"
#include "tui/widgets/hints.h"

static void draw_panes(struct ui *ui, const struct layout *layout)
{
    for (size_t i = 0; i < PANE_COUNT; i++)
        if (!rect_is_empty(layout->panes[i]))
            ui->panes[i]->draw(ui, layout->panes[i]);
    layout_draw_tabs(layout);
    if (!rect_is_empty(layout->header)) /* last, since it tells whether the panes lack notes */
        header_draw(ui, layout->header);
}

static void draw_overlays(struct ui *ui, const struct layout *layout)
{
    struct rect room = layout->body;
    if (dialog_is_open(ui)) {
        draw_dim(room);
        dialog_draw(ui, room);
    }
    if (question_current(ui)) {
        draw_dim(room);
        question_draw(ui, room);
    }
    banners_draw(ui, &room);
    if (!line_editor_draw_in_footer(ui, layout->footer, room))
        footer_draw(ui, layout->footer);
}

void screen_set_background(struct screen *screen, enum background background)
{
    screen->background = background;
    screen->theme_is_current = false;
}

void screen_compose(struct screen *screen, struct ui *ui, struct rect whole)
{
    ui->animating = false;
    ui_refresh(ui);
    note_editor_update(ui);
    hints_clear(ui->hints);
    const struct score *score = ui->document->piece->score;
    bool more_lanes = !score->song && (patch_uses_track(score->patch, TRACK_BASS) ||
                                       patch_uses_track(score->patch, TRACK_DRUMS));
    layout_make(&screen->layout, whole.width, whole.height,
                (struct layout_needs){ui->focus, ui->zoomed, ui_uses_pane(ui, PANE_DRUMS),
                                      more_lanes, ui_uses_pane(ui, PANE_FORM),
                                      turtle_draws(&ui->document->patch->lsystem)});
    struct note_cache *notes = note_editor_of(ui)->notes;
    note_cache_hold_back(notes, reach_of_a_moment(ui->document->piece->reach));
    draw_panes(ui, &screen->layout);
    draw_overlays(ui, &screen->layout);
    note_cache_hold_back(notes, 0);
}

bool screen_draw(struct screen *screen, struct ui *ui)
{
    struct rect whole;
    if (live_config_take_theme_change(ui))
        screen->theme_is_current = false;
    if (!terminal_begin_redraw(!screen->theme_is_current, &whole))
        return false;
    if (!screen->theme_is_current)
        theme_start(ui->config, screen->background);
    screen->theme_is_current = true;
    screen_compose(screen, ui, whole);
    terminal_end_redraw(ui->config->screen.mouse, dispatch_wants_releases(ui));
    return true;
}
