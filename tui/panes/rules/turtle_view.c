#include "tui/panes/rules/turtle_view.h"

#include <stdlib.h>

#include "base/scalar.h"
#include "compose/lsystem/lsystem.h"

/* More would show no more, and take longer than a redraw may. */
enum { SYMBOLS_MAX = 60000 };

static struct drawing grow_drawing(const struct lsystem_settings *lsystem, uint64_t seed)
{
    struct lsystem system;
    lsystem_start(&system,
                  &(struct lsystem_settings){.grammar = lsystem->grammar,
                                             .max_length = SYMBOLS_MAX,
                                             .generations = GENERATIONS_CHAIN},
                  seed);
    lsystem_regrow(&system, (size_t)lsystem->max_length);
    struct drawing drawing = turtle_draw(lsystem, system.word);
    lsystem_free(&system);
    return drawing;
}

/* As large as fits, in the middle. A dot is about as wide as it is tall. */
static void fit_to_canvas(struct drawing *drawing, const struct canvas *canvas)
{
    double left = INFINITY, right = -INFINITY, bottom = INFINITY, top = -INFINITY;
    for (size_t i = 0; i < drawing->count; i++) {
        const struct stroke *stroke = &drawing->at[i];
        left = fmin(left, fmin(stroke->x0, stroke->x1));
        right = fmax(right, fmax(stroke->x0, stroke->x1));
        bottom = fmin(bottom, fmin(stroke->y0, stroke->y1));
        top = fmax(top, fmax(stroke->y0, stroke->y1));
    }
    double width = canvas->width - 1, height = canvas->height - 1;
    double scale = 1 / fmax(fmax((right - left) / width, (top - bottom) / height), 1e-40);
    double x = (left + right) / 2, y = (bottom + top) / 2;
    for (size_t i = 0; i < drawing->count; i++) {
        struct stroke *stroke = &drawing->at[i];
        *stroke = (struct stroke){width / 2 + (stroke->x0 - x) * scale,
                                  height / 2 - (stroke->y0 - y) * scale,
                                  width / 2 + (stroke->x1 - x) * scale,
                                  height / 2 - (stroke->y1 - y) * scale, stroke->symbol};
    }
}

/* From the end, so that where strokes share a cell it has the colour of one that sounds. */
static void plot(struct turtle_view *view)
{
    for (size_t i = view->drawing.count; i-- > 0;) {
        const struct stroke *stroke = &view->drawing.at[i];
        bool sounds = stroke->symbol < (size_t)view->lsystem.max_length;
        canvas_line(&view->canvas, (int)lround(stroke->x0), (int)lround(stroke->y0),
                    (int)lround(stroke->x1), (int)lround(stroke->y1),
                    sounds ? track_ink(TRACK_TEXTURE) : INK_DIM);
    }
}

static bool is_current(const struct turtle_view *view, struct rect area,
                       const struct lsystem_settings *lsystem, uint64_t seed)
{
    return view->canvas.width == 2 * area.width && view->canvas.height == 4 * area.height &&
           view->seed == seed && view->lsystem.angle == lsystem->angle &&
           view->lsystem.shrink == lsystem->shrink &&
           view->lsystem.max_length == lsystem->max_length &&
           (view->lsystem.grammar == lsystem->grammar ||
            grammar_equal(view->lsystem.grammar, lsystem->grammar));
}

void turtle_view_draw(struct turtle_view *view, struct rect area,
                      const struct lsystem_settings *lsystem, uint64_t seed)
{
    if (rect_is_empty(area))
        return;
    if (!is_current(view, area, lsystem, seed)) {
        turtle_view_free(view);
        *view = (struct turtle_view){*lsystem, seed, grow_drawing(lsystem, seed), canvas_new(area)};
        shared_retain(lsystem->grammar);
        fit_to_canvas(&view->drawing, &view->canvas);
        plot(view);
    }
    canvas_draw(&view->canvas, area);
}

void turtle_view_mark(const struct turtle_view *view, struct rect area, size_t symbol,
                      uint32_t code)
{
    if (!view->drawing.count || symbol >= SYMBOLS_MAX)
        return;
    const struct stroke *stroke = view->drawing.at, *last = stroke + view->drawing.count - 1;
    while (stroke < last && stroke[1].symbol <= symbol)
        stroke++;
    draw_code(area, (int)lround((stroke->x0 + stroke->x1) / 2) / 2,
              (int)lround((stroke->y0 + stroke->y1) / 2) / 4, BOLD, code);
}

void turtle_view_free(struct turtle_view *view)
{
    shared_release(view->lsystem.grammar);
    free(view->drawing.at);
    canvas_free(&view->canvas);
    *view = (struct turtle_view){0};
}
