#include "tui/app/layout.h"

#include <string.h>

#include "base/scalar.h"
#include "tui/app/pane_table.h"

/* The smallest body that holds the four main panes, the settings and stats as well, and the piano
 * below them. */
enum {
    MAIN_WIDTH = 72,
    MAIN_HEIGHT = 15,
    SECOND_ROW_WIDTH = 128,
    SECOND_ROW_HEIGHT = 42,
    PIANO_BODY_HEIGHT = 38,
    PIANO_HEIGHT = 6,
};

/* A row for each track, one for the output, the headings and the border. */
enum { MIXER_HEIGHT = TRACK_COUNT + 4, UPPER_HEIGHT_MIN = 7 };

/* The form pane as a box round its strip, and with its fields. The first needs a body that still
 * holds the second row of panes. */
enum { FORM_BOX_HEIGHT = 4, FORM_FULL_HEIGHT = 13, FORM_ROOMY_HEIGHT = 16 };

/* The lanes hold three tracks with their velocities, or five and the chords without. */
enum { LANES_WIDTH = 29, MORE_LANES_WIDTH = 33, CODES_WIDTH_MIN = 47, DRUMS_WIDTH = 80 };

/* In less than this, rules that make a drawing take the place of the IFS while they have the focus.
 */
enum { DRAWING_WIDTH = 90 };

static void place_codes(struct layout *layout, struct rect area)
{
    int width = area.width < 64 ? min_int(31, area.width - 16) : area.width * 3 / 5;
    layout->panes[PANE_IFS] = rect_cut_right(&area, width);
    layout->panes[PANE_RULES] = area;
}

static void place_upper_right(struct layout *layout, struct rect area, struct layout_needs needs,
                              bool two_rows)
{
    enum pane_id focus = needs.focus;
    if (two_rows) {
        struct rect second = rect_cut_bottom(&area, area.height * 12 / 25);
        layout->panes[PANE_STATS] = rect_cut_right(&second, second.width * 9 / 20);
        layout->panes[PANE_SETTINGS] = second;
        place_codes(layout, area);
    } else if (focus == PANE_SETTINGS || focus == PANE_STATS ||
               (focus == PANE_RULES && needs.drawing && area.width < DRAWING_WIDTH)) {
        layout->panes[focus] = area;
    } else {
        place_codes(layout, area);
    }
}

static int lanes_width(int width, bool more_lanes)
{
    if (!more_lanes)
        return clamp_int(width * 3 / 10, LANES_WIDTH, 56);
    return clamp_int(width * 3 / 10 + 5,
                     clamp_int(width - CODES_WIDTH_MIN, LANES_WIDTH, MORE_LANES_WIDTH), 61);
}

static void place_all(struct layout *layout, struct rect area, struct layout_needs needs)
{
    bool two_rows = area.width >= SECOND_ROW_WIDTH && area.height >= SECOND_ROW_HEIGHT;
    enum pane_id focus = needs.focus;
    bool tall = area.height >= PIANO_BODY_HEIGHT;
    bool mixing = focus == PANE_MIXER;
    if (tall)
        layout->panes[mixing ? PANE_MIXER : PANE_PIANO] =
            rect_cut_bottom(&area, mixing ? MIXER_HEIGHT : PIANO_HEIGHT);
    struct rect lower =
        rect_cut_bottom(&area, mixing && !tall ? clamp_int(MIXER_HEIGHT, area.height * 9 / 22,
                                                           area.height - UPPER_HEIGHT_MIN)
                                               : area.height * (tall ? 8 : 9) / 22);
    bool beside = tall && area.width >= SECOND_ROW_WIDTH && (needs.drums || focus == PANE_DRUMS);
    if (beside)
        layout->panes[PANE_DRUMS] = rect_cut_right(&lower, min_int(lower.width / 2, DRUMS_WIDTH));
    bool replaces_roll =
        ((focus == PANE_PIANO || mixing) && !tall) || (focus == PANE_DRUMS && !beside);
    layout->panes[replaces_roll ? focus : PANE_ROLL] = lower;
    layout->panes[PANE_LANES] = rect_cut_left(&area, lanes_width(area.width, needs.more_lanes));
    place_upper_right(layout, area, needs, two_rows);
}

/* One pane, over the roll if there is room for both. */
static void place_narrow(struct layout *layout, struct rect area, enum pane_id focus)
{
    if (area.height >= 20) {
        layout->panes[PANE_ROLL] = rect_cut_bottom(&area, area.height * 9 / 22);
        focus = focus == PANE_ROLL ? PANE_LANES : focus;
    }
    layout->panes[focus] = area;
}

/* The form is at the top. Without the focus it is only its strip, which also says what is edited.
 */
static int form_height(struct rect body, struct layout_needs needs)
{
    if (needs.focus != PANE_FORM && (!needs.form || body.height < 4))
        return 0;
    if (needs.focus != PANE_FORM)
        return !needs.zoomed && body.height >= SECOND_ROW_HEIGHT + FORM_BOX_HEIGHT ? FORM_BOX_HEIGHT
                                                                                   : 1;
    if (needs.zoomed || body.height < FORM_FULL_HEIGHT + PIANO_HEIGHT)
        return body.height;
    return body.height >= PIANO_BODY_HEIGHT ? FORM_ROOMY_HEIGHT : FORM_FULL_HEIGHT;
}

/* Along the top edge of the lowest pane that spans the screen, after its title. They leave room for
 * a caption, which the roll has only with the focus. */
static void place_tabs(struct layout *layout, struct layout_needs needs)
{
    static const int title_room = 14;
    bool drums = needs.drums;
    struct rect edge = {0};
    for (enum pane_id id = 0; id < PANE_COUNT; id++) {
        struct rect pane = layout->panes[id];
        int end = id == PANE_ROLL && id != needs.focus ? pane.width - 1
                                                       : pane.width / 2 + (drums ? 12 : 5);
        if (pane.width == layout->body.width && pane.height >= 3 && pane.y >= edge.y)
            edge = rect_part(pane, title_room, 0, end - title_room, 1);
    }
    for (int id = 0; id < PANE_COUNT; id++) {
        int width = (int)strlen(pane_table[id]->name) + 2;
        if (rect_is_empty(layout->panes[id]) && width <= edge.width &&
            (drums || id != PANE_DRUMS) && id != PANE_FORM)
            layout->tabs[id] = rect_cut_left(&edge, width);
    }
}

void layout_make(struct layout *layout, int width, int height, struct layout_needs needs)
{
    *layout = (struct layout){.body = {0, 0, max_int(width, 0), max_int(height, 0)}};
    layout->footer = rect_cut_bottom(&layout->body, 1);
    layout->header = rect_cut_top(&layout->body, height > 2);
    struct rect area = layout->body;
    layout->panes[PANE_FORM] = rect_cut_top(&area, form_height(area, needs));
    if (needs.zoomed && needs.focus != PANE_FORM) {
        layout->panes[needs.focus] = area;
    } else if (width >= MAIN_WIDTH && area.height >= MAIN_HEIGHT) {
        place_all(layout, area, needs);
        place_tabs(layout, needs);
    } else {
        place_narrow(layout, area, needs.focus == PANE_FORM ? PANE_ROLL : needs.focus);
    }
}

void layout_draw_tabs(const struct layout *layout)
{
    for (int id = 0; id < PANE_COUNT; id++)
        draw_printf(layout->tabs[id], 0, 0, INK_DIM, " %s ", pane_table[id]->name);
}

enum pane_id layout_tab_at(const struct layout *layout, int x, int y)
{
    enum pane_id id = 0;
    while (id < PANE_COUNT && !rect_holds(layout->tabs[id], x, y))
        id++;
    return id;
}
