#include "tui/widgets/completion.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/scalar.h"
#include "base/text.h"

enum { CANDIDATE_ROWS = 7, NAME_COLUMNS_MAX = 40 };

void completion_offer(struct completion *completion, const char *typed, const char *head,
                      const char *tail, const char *about)
{
    struct buffer text = {0};
    buffer_printf(&text, "%s%s", head, tail);
    if (!text_starts_with(buffer_text(&text), typed)) {
        buffer_free(&text);
        return;
    }
    completion->at = memory_grow(completion->at, &completion->capacity, completion->count + 1,
                                 sizeof *completion->at);
    completion->at[completion->count++] =
        (struct candidate){buffer_take(&text), memory_text(about)};
}

void completion_offer_choices(struct completion *completion, const char *typed,
                              const char *const *choices)
{
    for (; choices && *choices; choices++)
        completion_offer(completion, typed, *choices, "", "");
}

size_t completion_common(const struct completion *completion)
{
    if (completion->count == 0)
        return 0;
    const char *first = completion->at[0].text;
    size_t common = strlen(first);
    for (size_t i = 1; i < completion->count; i++)
        while (strncmp(first, completion->at[i].text, common) != 0)
            common--;
    while (common > 0 && (first[common] & 0xC0) == 0x80)
        common--;
    return common;
}

void completion_free(struct completion *completion)
{
    for (size_t i = 0; i < completion->count; i++) {
        free(completion->at[i].text);
        free(completion->at[i].about);
    }
    free(completion->at);
    buffer_free(&completion->title);
    *completion = (struct completion){0};
}

static void draw_candidate(const struct completion *completion, int index, bool chosen,
                           struct rect row, int columns)
{
    const struct candidate *candidate = &completion->at[index];
    draw_fill(row, chosen ? CURSOR : INK_TEXT, ' ');
    draw_fitted(rect_part(row, 0, 0, columns + 1, 1), 1, 0, chosen ? CURSOR : INK_TEXT,
                candidate->text + completion->hidden);
    draw_fitted(row, columns + 3, 0, chosen ? INK_ACCENT | INVERSE : INK_DIM, candidate->about);
}

void completion_draw(const struct completion *completion, struct list *list, bool show_cursor,
                     struct rect room)
{
    const char *title = buffer_text(&completion->title);
    const char *help = completion->help ? completion->help : "";
    int count = (int)completion->count, columns = 0, about = 0;
    for (int i = 0; i < count; i++) {
        columns = max_int(columns, draw_width(completion->at[i].text + completion->hidden));
        about = max_int(about, draw_width(completion->at[i].about));
    }
    columns = about ? min_int(columns, NAME_COLUMNS_MAX) : columns;
    int rows = min_int(count, CANDIDATE_ROWS) + (*help != '\0');
    int width =
        max_int(columns + (about ? about + 2 : 0), max_int(draw_width(help), draw_width(title)));
    if (rows > 0 && room.height >= rows + 2) {
        struct rect box = rect_part(rect_cut_bottom(&room, rows + 2), 0, 0, width + 4, rows + 2);
        struct rect inside = draw_box(box, title, false);
        draw_fitted(rect_cut_top(&inside, *help != '\0'), 1, 0, INK_DIM, help);
        list_show(list, inside, count);
        /* A box too narrow for a border has more rows than were asked for. */
        for (int y = 0; y < inside.height && list->top + y < count; y++)
            draw_candidate(completion, list->top + y, show_cursor && list->top + y == list->cursor,
                           rect_row(inside, y), columns);
        list_draw_scrollbar(list, box.x + box.width - 1, INK_DIM);
    }
}
