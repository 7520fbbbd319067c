/* What the header says of the sound's way out: notches and drop-outs. */
#include "tui/app/header.h"

#include <curses.h>
#include <stdio.h>
#include <string.h>

#include "support/patches.h"
#include "support/tap.h"
#include "tui/app/modules.h"

enum { WIDE = 160 };

static const char *header(double listener, const char *setting, unsigned long drops, int width)
{
    static char text[WIDE + 1];
    struct config *config = config_new();
    config->listener.hz = listener;
    struct document document = {0};
    document_load(&document, PATCH_WITH(setting), NULL, "a name that is too long for the header");
    struct ui ui = {.document = &document,
                    .status = {.scene = NO_SCENE, .coming_scene = NO_SCENE, .underruns = drops}};
    modules_open(&ui, config, FORMAT_FLOAT);
    header_draw(&ui, (struct rect){0, 0, width, 1});
    mvinnstr(0, 0, text, width);
    modules_close(&ui);
    document_free(&document);
    shared_release(config);
    return text;
}

int main(void)
{
    FILE *nowhere = fopen("/dev/null", "r+");
    SCREEN *screen = newterm("xterm", nowhere, nowhere);
    if (screen) {
        resize_term(1, WIDE);
        const char *plain = header(0, "output.notch=0", 0, WIDE);
        ok(!strstr(plain, "notch") && !strstr(plain, "drop"), "as a rule it names neither");
        has_text(header(4000, "output.notch=0", 12, 80), "notch  12 drop-outs",
                 "80 columns hold both");
        has_text(header(0, "output.notch=6000", 1, WIDE), "notch 6000 Hz  1 drop-out ",
                 "more hold the pitch");
        has_text(header(4000, "output.notch=6000", 0, WIDE), "notch 4000 and 6000 Hz",
                 "of each notch");
        endwin();
        delscreen(screen);
    } else {
        skip("the header", "needs the xterm entry of terminfo");
    }
    fclose(nowhere);
    return tap_done();
}
