#include "tui/app/banners.h"

#include "base/scalar.h"
#include "tui/actions/learn.h"
#include "tui/ui/dialog.h"
#include "tui/ui/notice.h"
#include "tui/ui/question.h"

enum { BANNER_ROWS_MAX = 4 };

static void draw_banner(struct rect *room, enum notice_level level, const char *text)
{
    static const style inks[] = {INK_ACCENT, INK_WARNING, INK_ERROR};
    style look = inks[level] | INVERSE;
    struct rect measure = {.width = max_int(room->width - 4, 1)};
    int rows = min_int(draw_wrapped(measure, 0, look, text), BANNER_ROWS_MAX);
    int width = min_int(draw_width(text), measure.width);
    struct rect banner = rect_part(rect_cut_bottom(room, rows), 1, 0, width + 2, rows);
    draw_fill(banner, look, ' ');
    draw_wrapped(rect_inset(banner, 1, 0), 0, look, text);
}

void banners_draw(struct ui *ui, struct rect *room)
{
    const struct notice *notice = notice_to_draw(ui);
    if (notice)
        draw_banner(room, notice->level, notice->text);
    if (learn_is_active(ui)) {
        struct buffer text = {0};
        learn_describe(ui, &text);
        draw_banner(room, NOTICE_INFO, buffer_text(&text));
        buffer_free(&text);
    }
    const struct problems *problems = &ui->document->problems;
    if (problems->errors && !dialog_is_open(ui) && !question_current(ui))
        draw_banner(room, NOTICE_ERROR, problems_worst(problems)->message);
}
