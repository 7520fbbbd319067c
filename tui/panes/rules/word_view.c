#include "tui/panes/rules/word_view.h"

#include <stdio.h>

#include "base/memory.h"
#include "base/scalar.h"
#include "tui/widgets/plot.h"

enum { SHORT_ENTRY = 10, LONG_ENTRY = 19, ROOMY = 28, RAIL_MIN = 3, FIRST_LFO_ENTRY = 4 };

/* The LFOs' own symbols come last, since their rows explain them too. */
static const struct {
    const char *symbols, *brief, *full;
} legend[] = {
    {"p", "pulse", "pulse"},    {".", "rest", "silence"},        {"[]", "voice", "new voice"},
    {"!", "mutate", "mutate"},  {"Ss", "sync", "sync rate"},     {"Ii", "tone", "intrinsic tone"},
    {"+-", "amp", "amplitude"}, {"Bb", "place", "sample place"},
};

/* The player sends only a window of the word. Half a window on either side of the sounding symbol
 * is sure to be in it, so a page is no longer than that. */
int word_view_word_rows(int width)
{
    return TEXTURE_WINDOW / 2 / clamp_int(width, 1, TEXTURE_WINDOW / 2);
}

void word_view_draw_word(struct rect area, const struct texture_view *view)
{
    if (rect_is_empty(area))
        return;
    size_t width = (size_t)min_int(area.width, TEXTURE_WINDOW / 2);
    size_t page = width * (size_t)min_int(area.height, word_view_word_rows(area.width));
    size_t first = view->sounding - view->sounding % page;
    for (size_t i = 0; i < page; i++) {
        size_t at = first + i;
        if (at < view->window_start || at - view->window_start >= view->window_length)
            continue;
        uint32_t symbol = view->window[at - view->window_start];
        style look = at < view->sounding ? track_ink(TRACK_TEXTURE) : INK_DIM;
        draw_code(area, (int)(i % width), (int)(i / width),
                  at == view->sounding ? track_ink(TRACK_TEXTURE) | INVERSE : look,
                  draw_code_width(symbol) == 1 ? symbol : '?');
    }
}

void word_view_draw_lfos(struct rect area, const struct texture_view *view)
{
    bool roomy = area.width >= ROOMY;
    for (int lfo = 0; lfo < WORD_VIEW_LFOS; lfo++) {
        struct rect row = rect_row(area, lfo);
        double value = view->lfo_value[lfo];
        char text[32];
        snprintf(text, sizeof text, "%.*f%s", lfo == LFO_AMP ? 2 : value < 10, value,
                 !roomy           ? ""
                 : lfo == LFO_AMP ? "   "
                                  : " Hz");
        draw_text(rect_cut_left(&row, 3), 0, 0, track_ink(TRACK_TEXTURE),
                  legend[FIRST_LFO_ENTRY + lfo].symbols);
        draw_text(rect_cut_left(&row, 5), 0, 0, INK_DIM, legend[FIRST_LFO_ENTRY + lfo].brief);
        draw_right(rect_cut_right(&row, roomy ? 9 : 5), 0, INK_TEXT, text);
        if (row.width >= RAIL_MIN)
            plot_slider(row, view->lfo_fraction[lfo], track_ink(TRACK_TEXTURE));
    }
}

static int entry_width(int width)
{
    return width + 2 >= 2 * LONG_ENTRY ? LONG_ENTRY : SHORT_ENTRY;
}

static int legend_columns(int width)
{
    int columns = (width + 2) / entry_width(width);
    return columns >= 4 ? 4 : columns >= 2 ? 2 : 1;
}

int word_view_legend_rows(int width)
{
    return (int)COUNT_OF(legend) / legend_columns(width);
}

void word_view_draw_legend(struct rect area)
{
    int columns = legend_columns(area.width), width = entry_width(area.width);
    for (int i = 0; i < (int)COUNT_OF(legend); i++) {
        int x = i % columns * width, y = i / columns;
        bool full = width == LONG_ENTRY;
        int end = draw_text(area, x, y, track_ink(TRACK_TEXTURE), legend[i].symbols);
        draw_text(area, full ? x + 3 : end + 1, y, INK_DIM,
                  full ? legend[i].full : legend[i].brief);
    }
}
