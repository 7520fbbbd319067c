#include "tui/widgets/plot.h"

#include "base/scalar.h"
#include "tui/widgets/canvas.h"

static int share_of(double value, int whole)
{
    return (int)lround(fmin(fmax(value, 0), 1) * whole);
}

int plot_bar_pitch(struct rect area, size_t count)
{
    return clamp_int((area.width + 1) / max_int((int)count, 1), 1, 4);
}

void plot_bars(struct rect area, const float *values, size_t count, style look)
{
    int pitch = plot_bar_pitch(area, count);
    for (int bar = 0; bar < (int)count && bar * pitch < area.width; bar++) {
        int eighths = share_of(values[bar], 8 * area.height);
        for (int y = area.height - 1; eighths > 0; y--, eighths -= 8)
            draw_fill(rect_part(area, bar * pitch, y, max_int(pitch - 1, 1), 1), look,
                      U'▁' + (uint32_t)min_int(eighths, 8) - 1);
    }
}

void plot_curve(struct rect area, const float *values, size_t count, style look)
{
    struct canvas canvas = canvas_new(area);
    for (size_t i = 1; i < count; i++)
        canvas_line(&canvas, canvas_x(&canvas, (double)(i - 1) / (double)(count - 1)),
                    canvas_y(&canvas, values[i - 1]),
                    canvas_x(&canvas, (double)i / (double)(count - 1)),
                    canvas_y(&canvas, values[i]), look);
    canvas_draw(&canvas, area);
    canvas_free(&canvas);
}

void plot_gauge(struct rect area, double value, style look)
{
    struct rect rail = rect_row(area, 0);
    draw_fill(rect_cut_left(&rail, share_of(value, rail.width)), look, U'━');
    draw_fill(rail, INK_BORDER, U'─');
}

void plot_slider(struct rect area, double value, style look)
{
    draw_fill(rect_row(area, 0), INK_BORDER, U'─');
    draw_code(area, plot_slider_column(area, value), 0, look, U'●');
}

int plot_slider_column(struct rect area, double value)
{
    return share_of(value, area.width - 1);
}

float plot_decibels(double amplitude, double range)
{
    return (float)(1 + gain_to_db(amplitude) / range);
}
