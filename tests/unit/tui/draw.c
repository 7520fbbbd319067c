/* Text, plots and lists, on a curses screen whose output is discarded. */
#define NCURSES_WIDECHAR 1
#include <curses.h>
#include <locale.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <wchar.h>

#include "support/tap.h"
#include "tui/widgets/canvas.h"
#include "tui/widgets/completion.h"
#include "tui/widgets/list.h"
#include "tui/widgets/plot.h"

static const struct rect area = {2, 1, 8, 3};

/* The cells of a row from the screen's left edge, without trailing blanks. Then it is cleared. */
static const char *take_row(int y)
{
    static char text[256];
    wchar_t cells[40];
    mvinnwstr(y, 0, cells, 20);
    size_t length = wcstombs(text, cells, sizeof text);
    while (length && text[length - 1] == ' ')
        text[--length] = '\0';
    move(y, 0);
    clrtoeol();
    return text;
}

static void check_text(void)
{
    is_int(draw_text(area, -2, 0, 0, "abcdefghijklm"), 11, "text reports where it ends");
    is_text(take_row(1), "  cdefghij", "and is clipped on both sides");
    draw_text(area, 0, 0, 0, "a\033[2J\n\xe2\x80\xae\xff");
    is_text(take_row(1), "  a�[2J���",
            "controls, reordering marks and bad bytes never get through");
    is_int(draw_width("日本e\xcc\x81"), 5, "wide characters take two cells and marks none");
    draw_text(area, 1, 0, 0, "日本語の");
    is_text(take_row(1), "   日本語", "a wide character is not cut in half");
    draw_fitted(area, 0, 0, 0, "123456789");
    is_text(take_row(1), "  1234567…", "fitted text shows that there is more");
    is_int(draw_wrapped(area, 0, 0, "one two three\nunbreakable"), 4,
           "wrapping counts hidden rows");
    is_text(take_row(1), "  one two", "breaks at a blank");
    is_text(take_row(2), "  three", "or a line end");
    is_text(take_row(3), "  unbreaka", "or where it must");
    is_text(take_row(4), "", "and stays inside");
}

static void check_plots(void)
{
    struct canvas canvas = canvas_new(area);
    canvas_line(&canvas, 0, 0, 3, 3, 0);
    canvas_dot(&canvas, -1, 99, 0);
    canvas_draw(&canvas, area);
    canvas_free(&canvas);
    is_text(take_row(1), "  ⠑⢄", "a diagonal is braille dots 1 5, then 3 8");
    plot_bars(rect_row(area, 0), (float[]){1, 0.5F, 0, NAN, 0.125F, 7}, 6, 0);
    is_text(take_row(1), "  █▄  ▁█", "bars are cut to eighths of a cell");

    struct list list = {.cursor = 50};
    list_show(&list, area, 20);
    is_int(list_item_at(&list, area.x, area.y + 2), 19, "a list scrolls to its cursor");
}

/* A scene's name goes with its patch, which a queued one may replace while the list is open. */
static void check_completion(void)
{
    char about[] = "Verse";
    struct completion completion = {0};
    completion_offer(&completion, "", "A", "", about);
    *about = '\0';
    erase();
    completion_draw(&completion, &(struct list){0}, false, (struct rect){0, 0, 20, 3});
    has_text(take_row(1), "A  Verse", "a candidate outlasts what it was made from");
    completion_free(&completion);
}

static void check_ascii(void)
{
    draw_box(area, "é→日", false);
    is_text(take_row(1), "  + e>? -+", "plain terminals get the nearest ASCII");
}

int main(void)
{
    FILE *nowhere = fopen("/dev/null", "r+");
    SCREEN *screen = setlocale(LC_CTYPE, "C.UTF-8") ? newterm("xterm", nowhere, nowhere) : NULL;
    if (screen) {
        struct config *config = config_new();
        resize_term(24, 80);
        theme_start(config, BACKGROUND_UNKNOWN);
        check_text();
        check_plots();
        check_completion();
        config->screen.glyphs = GLYPHS_ASCII;
        theme_start(config, BACKGROUND_UNKNOWN);
        check_ascii();
        shared_release(config);
        endwin();
        delscreen(screen);
    } else {
        skip("drawing", "needs the C.UTF-8 locale and the xterm entry of terminfo");
    }
    fclose(nowhere);
    return tap_done();
}
