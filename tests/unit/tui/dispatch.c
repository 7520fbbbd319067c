/* Random keys and clicks at random sizes: every pane stays in its place, and every patch that they
 * lead to can be saved and read back. */
#define NCURSES_WIDECHAR 1
#include <curses.h>
#include <locale.h>
#include <stdio.h>
#include <stdlib.h>

#include "base/memory.h"
#include "base/random.h"
#include "io/system/stdio_redirect.h"
#include "patch/patch_file.h"
#include "support/patches.h"
#include "support/tap.h"
#include "tui/app/dispatch.h"
#include "tui/app/modules.h"
#include "tui/panes/common/track_order.h"
#include "tui/ui/dialog.h"
#include "tui/ui/line_editor.h"

enum { WIDTH = 140, HEIGHT = 44, ROUNDS = 350, EVENTS = 8, UNTOUCHED = '%' };

static struct random chance = {7};
static struct dispatcher dispatcher;
static struct layout layout;

static int below(int limit)
{
    return (int)random_below(&chance, (uint32_t)limit);
}

/* None of these leaves the panes or touches a file. */
static key_code random_key(void)
{
    static const char letters[] = "abcdefghijklmprstuvwxyAVYTUJK0123456789+-*/<>[].,";
    static const key_code named[] = {
        K_ENTER, K_ENTER, K_ESCAPE,    K_ESCAPE,         K_UP,
        K_DOWN,  K_DOWN,  K_LEFT,      K_RIGHT,          K_RIGHT,
        K_HOME,  K_END,   K_PAGE_DOWN, K_SHIFT | K_DOWN, K_SHIFT | K_RIGHT,
    };
    return below(2) ? named[below(COUNT_OF(named))] : (key_code)letters[below(sizeof letters - 1)];
}

static void act(struct ui *ui, struct rect area)
{
    struct input_event event = {.kind = below(4) ? INPUT_KEY : INPUT_MOUSE, .key = random_key()};
    event.mouse = (struct mouse){.kind = below(MOUSE_WHEEL_DOWN + 1),
                                 .button = below(4) ? MOUSE_LEFT : MOUSE_RIGHT,
                                 .x = area.x + below(area.width + 4) - 2,
                                 .y = area.y + below(area.height + 4) - 2,
                                 .twice = !below(4)};
    dispatch_event(&dispatcher, ui, &layout, &event);
}

static bool stays_inside(struct ui *ui, enum pane_id pane, struct rect area)
{
    struct rect around = {area.x - 1, area.y - 1, area.width + 2, area.height + 2};
    draw_fill(around, INK_TEXT, UNTOUCHED);
    ui->panes[pane]->draw(ui, area);
    for (int y = around.y; y < around.y + around.height; y++)
        for (int x = around.x; x < around.x + around.width; x++)
            if (!rect_holds(area, x, y) && (mvinch(y, x) & A_CHARTEXT) != UNTOUCHED)
                return false;
    return true;
}

static bool reads_back(const struct patch *patch)
{
    struct buffer text = {0};
    patch_write(patch, &text);
    struct patch *read = patch_parse(text.bytes, text.length, "saved", NULL);
    bool same = read ? patch_equal(patch, read) : !patch_check(patch, NULL);
    if (!same)
        diag("%s", buffer_text(&text));
    shared_release(read);
    buffer_free(&text);
    return same;
}

/* Drums are hit together. */
static bool pins_are_apart(const struct patch *patch)
{
    for (int place = 0; place < track_order_generated(patch); place++) {
        const fixed_note_list *pins = &patch->tracks[track_order_at(patch, place)].notes;
        for (size_t i = 1; track_order_at(patch, place) != TRACK_DRUMS && i < pins->count; i++)
            if (pins->at[i - 1].start + pins->at[i - 1].length > pins->at[i].start)
                return false;
    }
    return true;
}

/* Standard output is redirected meanwhile, since MIDI libraries print. */
static void play_at_random(struct ui *ui, int rounds)
{
    stdio_redirect_begin();
    ui->player = player_open(ui->document->piece, ui->config, NULL, NULL);

    bool inside = true, saved = true, apart = true;
    for (int round = 0; round < rounds; round++) {
        enum pane_id pane = (enum pane_id)(round % PANE_COUNT);
        bool tiny = below(2);
        struct rect area = {1, 1, 1 + below(tiny ? 12 : WIDTH), 1 + below(tiny ? 8 : HEIGHT)};
        ui->focus = pane;
        layout = (struct layout){.body = area};
        layout.panes[pane] = area;
        for (int i = 0; i < EVENTS; i++) {
            if (below(2))
                inside &= stays_inside(ui, pane, area);
            act(ui, area);
        }
        saved &= reads_back(ui->document->whole);
        const struct patch *whole = ui->document->whole;
        apart &= pins_are_apart(whole);
        for (size_t i = 0; i < overlay_count(whole); i++)
            apart &= pins_are_apart(whole->overlays->at[i]);
        while (line_editor_is_open(ui))
            dispatch_event(&dispatcher, ui, &layout,
                           &(struct input_event){.kind = INPUT_KEY, .key = K_ESCAPE});
    }
    dialog_close(ui);
    player_close(ui->player);
    stdio_redirect_end();
    ok(ui->document->revision > ROUNDS / 4, "the keys made edits");
    ok(inside, "no pane draws outside its area");
    ok(saved, "every patch reads back as it was saved");
    ok(apart, "no two pins of a melody overlap");
}

static void run(const struct config *config, int rounds)
{
    struct document document = {0};
    document_load(&document, PATCH_WITH("lsystem.rule=p -> pS.", "lsystem.rule=. -> Ip"), NULL,
                  "test");
    struct ui ui = {.document = &document};
    modules_open(&ui, config, FORMAT_FLOAT);

    play_at_random(&ui, rounds);

    modules_close(&ui);
    document_free(&document);
}

/* An argument gives more rounds. */
int main(int count, char **arguments)
{
    FILE *nowhere = fopen("/dev/null", "r+");
    SCREEN *screen = setlocale(LC_CTYPE, "C.UTF-8") ? newterm("xterm", nowhere, nowhere) : NULL;
    if (screen) {
        struct config *config = config_new();
        setting_replace_text(&config->audio.device, "none");
        resize_term(HEIGHT + 2, WIDTH + 2);
        theme_start(config, BACKGROUND_DARK);
        run(config, count > 1 ? (int)strtol(arguments[1], NULL, 10) : ROUNDS);
        shared_release(config);
        endwin();
        delscreen(screen);
    } else {
        skip("the panes", "needs the C.UTF-8 locale and the xterm entry of terminfo");
    }
    fclose(nowhere);
    return tap_done();
}
