/* The stats pane: the spectra and intervals of a track, and a verdict on how fractal it is. */
#include <stdio.h>
#include <stdlib.h>

#include "base/memory.h"
#include "base/scalar.h"
#include "compose/stats.h"
#include "compose/tracks/reach.h"
#include "tui/panes/common/pane_draw.h"
#include "tui/panes/common/track_order.h"
#include "tui/widgets/canvas.h"
#include "tui/widgets/plot.h"

enum { INTERVALS_SHOWN = 25, BOTH_SPECTRA_HEIGHT = 14 };

struct stats_view {
    int choice;  /* a place in the track order */
    bool rhythm; /* the spectrum to show where only one fits */
    struct rect tabs[TRACK_COUNT];

    const struct score *score; /* what `stats` is of */
    enum track track;
    struct stats stats;
};

static void open_stats(struct pane_state *state)
{
    state->view = memory_new(1, sizeof(struct stats_view));
}

static void close_stats(struct pane_state *state)
{
    struct stats_view *view = state->view;
    shared_release(view->score);
    free(view);
}

static void measure(struct stats_view *view, const struct score *score)
{
    enum track track = score->song ? TRACK_KEYS : track_order_at(score->patch, view->choice);
    if (view->score == score && view->track == track)
        return;
    shared_release(view->score);
    view->score = shared_retain(score);
    view->track = track;
    stats_measure_until(score, track, STATS_NOTES, reach_of(score), &view->stats);
}

static int draw_figure(struct rect area, int x, const char *name, double value)
{
    x = draw_text(area, x, 0, INK_DIM, name);
    return isfinite(value) ? draw_printf(area, x + 1, 0, INK_TEXT, "%.2f", value)
                           : draw_text(area, x + 1, 0, INK_DIM, "–");
}

static double fitted_power(const struct periodogram *spectrum, double frequency)
{
    return spectrum->intercept - spectrum->beta * frequency;
}

static void draw_spectrum(struct rect area, const char *name, const struct periodogram *spectrum,
                          style ink)
{
    static const char scale[] = ", log-log";
    struct rect label = rect_cut_bottom(&area, 1);
    int end = draw_printf(label, 0, 0, INK_DIM, "%s spectrum", name);
    if (end + draw_width(scale) <= label.width)
        draw_text(label, end, 0, INK_DIM, scale);
    if (spectrum->point_count < 2 || !isfinite(spectrum->beta))
        return;
    const struct periodogram_point *points = spectrum->points;
    double left = points[0].frequency, right = points[spectrum->point_count - 1].frequency;
    double ends[] = {fitted_power(spectrum, left), fitted_power(spectrum, right)};
    double low = fmin(ends[0], ends[1]), high = fmax(ends[0], ends[1]);
    for (size_t i = 0; i < spectrum->point_count; i++) {
        low = fmin(low, points[i].power);
        high = fmax(high, points[i].power);
    }
    /* A flat spectrum must look flat, so at least three decades show. */
    double span = fmax(high - low, 3);
    low -= (span - (high - low)) / 2;

    struct canvas canvas = canvas_new(area);
    canvas_line(&canvas, 0, canvas_y(&canvas, (ends[0] - low) / span), canvas.width - 1,
                canvas_y(&canvas, (ends[1] - low) / span), INK_DIM);
    for (size_t i = 0; i < spectrum->point_count; i++)
        canvas_dot(&canvas, canvas_x(&canvas, (points[i].frequency - left) / (right - left)),
                   canvas_y(&canvas, (points[i].power - low) / span), ink);
    canvas_draw(&canvas, area);
    canvas_free(&canvas);
}

static void draw_intervals(struct rect area, const struct stats *stats, style ink)
{
    int count = clamp_int(stats->largest_step + 1, STATS_WIDE_STEP + 1, INTERVALS_SHOWN);
    float heights[INTERVALS_SHOWN];
    double most = 1;
    for (int i = 0; i < count; i++)
        most = fmax(most, (double)stats->intervals[i]);
    for (int i = 0; i < count; i++)
        heights[i] = (float)((double)stats->intervals[i] / most);
    struct rect axis = rect_cut_bottom(&area, 1);
    plot_bars(area, heights, (size_t)count, ink);
    int pitch = plot_bar_pitch(area, (size_t)count);
    for (int i = 0; i < count && i * pitch + 2 <= axis.width; i += 4)
        draw_printf(axis, i * pitch, 0, INK_DIM, "%d", i);
}

static void draw_verdict(struct rect row, const char *name, const struct periodogram *spectrum,
                         enum verdict verdict, bool chosen)
{
    style look = verdict == VERDICT_FRACTAL ? INK_GOOD
                 : verdict == VERDICT_NONE  ? INK_DIM
                                            : INK_WARNING;
    draw_text(row, 0, 0, chosen ? BOLD : INK_TEXT, name);
    draw_text(row, 7, 0, look | BOLD,
              verdict == VERDICT_FRACTAL ? "in 1/f range" : stats_verdict_text(verdict));
    draw_figure(row, 21, theme_is_unicode() ? "β" : "beta", spectrum->beta);
    draw_figure(row, 32, row.width >= 45 ? "octaves" : "oct", spectrum->beta_octaves);
}

static void draw_summary(const struct stats_view *view, struct rect area)
{
    const struct stats *stats = &view->stats;
    draw_verdict(rect_row(area, 0), "pitch", &stats->pitch, stats_judge_pitch(stats->pitch.beta),
                 !view->rhythm);
    draw_verdict(rect_row(area, 1), "rhythm", &stats->rhythm,
                 stats_judge_rhythm(stats->rhythm.beta), view->rhythm);
    struct rect steps = rect_row(area, 2);
    draw_text(steps, 0, 0, INK_TEXT, "steps");
    draw_printf(steps, 7, 0, INK_TEXT, "up to %d", stats->largest_step);
    draw_figure(steps, 21, "D", stats->interval_dimension);
    draw_printf(steps, draw_text(steps, 32, 0, INK_DIM, "repeats "), 0, INK_TEXT, "%.0f%%",
                100 * stats->repeated_notes);
}

static void draw_tabs(struct stats_view *view, struct rect row)
{
    for (int i = 0; i < track_order_count(view->score->patch); i++) {
        enum track track = track_order_at(view->score->patch, i);
        const char *name = track_names[track];
        view->tabs[i] = rect_cut_left(&row, draw_width(name) + 2);
        draw_text(view->tabs[i], 0, 0,
                  track == view->track ? track_ink(track) | BOLD | UNDERLINE : INK_DIM, name);
    }
    draw_right(row, 0, INK_DIM, row.width >= 9 && view->track != TRACK_DRUMS ? "intervals" : "");
}

static void draw_stats(struct ui *ui, struct rect area)
{
    struct stats_view *view = ui->pane_states[PANE_STATS].view;
    const struct stats *stats = &view->stats;
    measure(view, ui->document->piece->score);
    style ink = track_ink(view->track);
    struct rect inside = rect_inset(pane_draw_box(ui, PANE_STATS, area), 1, 0);
    char caption[32];
    snprintf(caption, sizeof caption, "%zu notes", stats->notes);
    draw_box_caption(area, ui->panes[PANE_STATS]->title, INK_DIM, caption);
    draw_tabs(view, rect_cut_top(&inside, 1));
    if (stats->notes < 2) {
        draw_centered(inside, inside.height / 2, INK_DIM, "This track has no melody to measure.");
        return;
    }
    if (view->track == TRACK_DRUMS) { /* A drum's key is no pitch. */
        draw_verdict(rect_cut_bottom(&inside, 1), "rhythm", &stats->rhythm,
                     stats_judge_rhythm(stats->rhythm.beta), true);
        draw_spectrum(rect_inset(inside, 0, inside.height >= 9), "rhythm", &stats->rhythm, ink);
        return;
    }
    draw_summary(view, rect_cut_bottom(&inside, 3));
    inside = rect_inset(inside, 0, inside.height >= 9);
    draw_intervals(rect_cut_right(&inside, inside.width * 9 / 20), stats, ink);
    rect_cut_right(&inside, 2);
    bool both = inside.height >= BOTH_SPECTRA_HEIGHT;
    if (both || view->rhythm)
        draw_spectrum(rect_cut_bottom(&inside, inside.height / (1 + both)), "rhythm",
                      &stats->rhythm, ink);
    draw_spectrum(inside, "pitch", &stats->pitch, ink);
}

static void move_stats(struct ui *ui, enum stride stride, int steps)
{
    struct stats_view *view = ui->pane_states[PANE_STATS].view;
    if (stride == STRIDE_COLUMN)
        view->choice =
            clamp_int(view->choice + steps, 0, track_order_count(ui->document->patch) - 1);
    else
        view->rhythm = steps > 0;
}

static void mouse_stats(struct ui *ui, const struct mouse *mouse)
{
    struct stats_view *view = ui->pane_states[PANE_STATS].view;
    if (mouse_wheel(mouse))
        move_stats(ui, STRIDE_ROW, mouse_wheel(mouse));
    for (int i = 0; mouse->kind == MOUSE_PRESS && i < track_order_count(ui->document->patch); i++)
        if (rect_holds(view->tabs[i], mouse->x, mouse->y))
            view->choice = i;
}

const struct pane stats_pane = {
    .name = "stats",
    .title = "Stats",
    .about = "The first 8,192 notes of a track, measured again at each edit. Left and Right pick "
             "the track, Up and Down the spectrum of pitch or of rhythm. β is the slope of the "
             "line through it: 0 is dice, 2 is a slow drift, and music lies near 1, or 1/f. "
             "\"octaves\" weighs slow structure as much as fast. The bars count the steps by "
             "their size in semitones, and D is how quickly the wide ones grow rare.",
    .open = open_stats,
    .close = close_stats,
    .draw = draw_stats,
    .move = move_stats,
    .mouse = mouse_stats,
};
