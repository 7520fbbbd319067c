/* Where the panes go on a screen of any size. */
#include "tui/app/layout.h"
#include "support/tap.h"

static int cells(struct rect part)
{
    return part.width * part.height;
}

static bool overlap(struct rect a, struct rect b)
{
    return cells(rect_part(a, b.x - a.x, b.y - a.y, b.width, b.height)) > 0;
}

static bool tiles(int width, int height, struct layout_needs needs)
{
    struct layout layout;
    layout_make(&layout, width, height, needs);
    int covered = cells(layout.header) + cells(layout.footer);
    bool good = height < 2 || !rect_is_empty(layout.panes[needs.focus]);
    for (int id = 0; id < PANE_COUNT; id++) {
        struct rect pane = layout.panes[id];
        covered += cells(pane);
        good &= pane.x + pane.width <= width && pane.y + pane.height <= height;
        for (int other = 0; other < id; other++)
            good &= !overlap(pane, layout.panes[other]);
    }
    return good && covered == width * height;
}

static int panes_shown(int width, int height, bool full)
{
    struct layout layout;
    layout_make(&layout, width, height,
                (struct layout_needs){.drums = full, .more_lanes = full, .form = full});
    int shown = 0;
    for (int id = 0; id < PANE_COUNT; id++)
        shown |= !rect_is_empty(layout.panes[id]) << id;
    return shown;
}

static void check_layout(void)
{
    bool good = true;
    for (int width = 1; width <= 1000; width += width < 140 ? 1 : 86)
        for (int height = 1; height <= 300; height += height < 50 ? 1 : 25)
            for (enum pane_id focus = 0; focus < PANE_COUNT; focus++)
                for (int bits = 0; bits < 32; bits++)
                    good &= tiles(width, height,
                                  (struct layout_needs){focus, bits & 1, bits & 2, bits & 4,
                                                        bits & 8, bits & 16});
    ok(good, "from 1x1 to 1000x300 the panes tile the screen, and the focused one shows");
    is_int(panes_shown(80, 24, false),
           1 << PANE_LANES | 1 << PANE_RULES | 1 << PANE_IFS | 1 << PANE_ROLL,
           "80x24 has the four main panes");
    is_int(panes_shown(80, 24, true), panes_shown(80, 24, false) | 1 << PANE_FORM,
           "with drums too, and the strip of a form");
    is_int(panes_shown(160, 48, true), (1 << PANE_COUNT) - 1 - (1 << PANE_MIXER),
           "160x48 has all but the mixer, which takes turns with the piano");
    is_int(panes_shown(160, 48, false),
           (1 << PANE_COUNT) - 1 - (1 << PANE_MIXER) - (1 << PANE_DRUMS) - (1 << PANE_FORM),
           "and no drums or form that are not in use");
}

int main(void)
{
    check_layout();
    return tap_done();
}
