/* The text form of a report, with bar charts of the partials and the envelope. */
#include "analyze/report.h"

#include <stdio.h>
#include <string.h>

#include "base/number.h"
#include "base/scalar.h"
#include "base/text.h"

enum { MARGIN = 14, WIDTH_MIN = 40, WIDTH_MAX = ENVELOPE_POINTS };
enum { PARTIAL_ROWS = 6, PARTIAL_RANGE_DB = 60, ENVELOPE_ROWS = 4 };

/* One bar in each column, and a line of axis labels beneath. */
struct chart {
    const char *title, *top, *bottom;
    int rows, width;
    double heights[WIDTH_MAX]; /* 0 to 1 */
    char axis_labels[WIDTH_MAX + 1];
};

static void end_line(struct buffer *out)
{
    size_t length = out->length;
    while (length && out->bytes[length - 1] == ' ')
        length--;
    buffer_cut(out, length);
    buffer_add_char(out, '\n');
}

static void add_cell(struct buffer *out, double fill, bool unicode)
{
    static const char *const blocks[] = {" ", "▁", "▂", "▃", "▄", "▅", "▆", "▇", "█"};
    long eighths = lround(8 * clamp(fill, 0, 1));
    if (unicode)
        buffer_add_text(out, blocks[eighths]);
    else
        buffer_add_char(out, " __..::##"[eighths]);
}

static void add_chart(struct buffer *out, const struct chart *chart, bool unicode)
{
    for (int row = chart->rows - 1; row >= 0; row--) {
        const char *scale = row == chart->rows - 1 ? chart->top : row ? "" : chart->bottom;
        buffer_printf(out, "%*s %s", MARGIN - 2, scale, !unicode ? "|" : *scale ? "┤" : "│");
        for (int x = 0; x < chart->width; x++)
            add_cell(out, chart->heights[x] * chart->rows - row, unicode);
        end_line(out);
    }
    buffer_printf(out, "  %-*s%s", MARGIN - 2, chart->title, chart->axis_labels);
    end_line(out);
}

/* Writes `text` under the chart from column `x`, or as near as it fits. */
static void add_axis_label(struct chart *chart, int x, const char *text)
{
    size_t length = min_size(strlen(text), (size_t)chart->width), used = strlen(chart->axis_labels);
    size_t at = min_size((size_t)x, (size_t)chart->width - length);
    if (used && at <= used)
        return;
    snprintf(chart->axis_labels + used, sizeof chart->axis_labels - used, "%*s",
             (int)(at - used + length), text);
}

static void add_partials(struct buffer *out, const struct analysis *analysis, int width,
                         bool unicode)
{
    struct chart chart = {"partials", "0 dB", "-60 dB", PARTIAL_ROWS, width, {0}, ""};
    int count = min_int((int)analysis->partial_count, width / 2);
    int spacing = min_int(width / count, 4);
    for (int n = 1; n <= count; n++) {
        int x = (n - 1) * spacing;
        for (int i = 0; i < spacing - 1; i++)
            chart.heights[x + i] = 1 + gain_to_db(analysis->partials[n - 1]) / PARTIAL_RANGE_DB;
        char number[16];
        snprintf(number, sizeof number, "%d", n);
        if (n == 1 || n % 5 == 0 || spacing == 4)
            add_axis_label(&chart, x, number);
    }
    buffer_add_char(out, '\n');
    add_chart(out, &chart, unicode);
}

static void add_envelope(struct buffer *out, const struct analysis *analysis, int width,
                         bool unicode)
{
    struct chart chart = {"envelope", "peak", "0", ENVELOPE_ROWS, width, {0}, ""};
    for (int i = 0; i < ENVELOPE_POINTS; i++) {
        double *height = &chart.heights[i * width / ENVELOPE_POINTS];
        *height = fmax(*height, fmax(analysis->envelope[i], 1.0 / (8 * ENVELOPE_ROWS)));
    }
    add_axis_label(&chart, 0, "0");
    for (int half = 1; half <= 2; half++) {
        char time[32];
        snprintf(time, sizeof time, "%.2f s", analysis->seconds * half / 2);
        add_axis_label(&chart, width * half / 2 - 2, time);
    }
    buffer_add_char(out, '\n');
    add_chart(out, &chart, unicode);
}

static void add_label(struct buffer *out, const char *label)
{
    buffer_printf(out, "  %-*s", MARGIN - 2, label);
}

/* At most 99, since a trained recogniser is never certain. */
static int percent(double chance)
{
    return min_int((int)lround(100 * chance), 99);
}

static void add_identity(struct buffer *out, const struct analysis *analysis)
{
    add_label(out, "instrument");
    buffer_printf(out, "%s%s (%d%%), family %s (%d%%)\n",
                  analysis->confidence < CONFIDENT ? "perhaps " : "", analysis->instrument,
                  percent(analysis->confidence), analysis->family,
                  percent(analysis->family_confidence));
    add_label(out, "pitch");
    buffer_printf(out, "%s %+ld cents, MIDI %d, %.2f Hz\n", number_pitch_name(analysis->midi).text,
                  lround(analysis->cents), analysis->midi, analysis->hz);
    if (analysis->vibrato > 0) {
        add_label(out, "vibrato");
        buffer_printf(out, "%.0f cents at %.1f Hz\n", analysis->vibrato, analysis->vibrato_rate);
    }
}

/* Lists as many as fit on the line, from a little before the best, which is in brackets. */
static void add_notes(struct buffer *out, const struct findings *findings, int width)
{
    enum { NAME_COLUMNS = 4, OTHER_COLUMNS = 20 };
    size_t best = (size_t)(findings->best - findings->notes);
    size_t shown = min_size((size_t)(width - OTHER_COLUMNS) / NAME_COLUMNS, findings->count);
    size_t first = min_size(best - min_size(best, shown / 2), findings->count - shown);
    add_label(out, "notes");
    buffer_printf(out, "%zu found:%s", findings->count, first ? " ..." : "");
    for (size_t i = first; i < first + shown; i++)
        buffer_printf(out, i == best ? " [%s]" : " %s",
                      number_pitch_name(findings->notes[i].midi).text);
    buffer_add_text(out, first + shown < findings->count ? " ...\n" : "\n");
}

/* Rounded to a tenth, so that a level just under full scale is 0.0 and not -0.0. */
static double tenths(double decibels)
{
    return round(10 * decibels) / 10 + 0.0;
}

static void add_length_and_level(struct buffer *out, const struct analysis *analysis)
{
    add_label(out, "length");
    buffer_printf(out, "%.3f s from %.3f s", analysis->seconds, analysis->onset);
    if (!isnan(analysis->attack))
        buffer_printf(out, ", attack %.0f ms", 1000 * analysis->attack);
    buffer_add_char(out, '\n');
    add_label(out, "loudness");
    if (!isnan(analysis->loudness))
        buffer_printf(out, "%.1f dBFS, ", tenths(analysis->loudness));
    buffer_printf(out, "peak %.1f dBFS", tenths(analysis->peak));
    if (!isnan(analysis->hum))
        buffer_printf(out, ", less %.0f Hz hum", analysis->hum);
    buffer_add_char(out, '\n');
}

static void add_structure(struct buffer *out, const struct analysis *analysis)
{
    if (!isnan(analysis->inharmonicity)) {
        add_label(out, "stiffness");
        buffer_printf(out, "inharmonicity B = %.2g\n", analysis->inharmonicity);
    }
    add_label(out, "phaselet");
    buffer_printf(out, "%.3f ms, ", 1000 * analysis->phaselet_period);
    if (isnan(analysis->dimension))
        buffer_add_text(out, "too few harmonics for a dimension\n");
    else
        buffer_printf(out, "dimension %.2f (orthogonal fit %.2f)\n", analysis->dimension,
                      analysis->dimension_orthogonal);
}

void report_add_text(struct buffer *out, const char *name, const struct findings *findings,
                     int columns, bool unicode)
{
    static const char *const instead[] = {
        [VERDICT_SILENCE] = "silence",
        [VERDICT_NOISE] = "noise, with no pitch",
        [VERDICT_TOO_SHORT] = "too short to have a pitch",
    };
    const struct analysis *analysis = findings->best;
    bool is_note = analysis->verdict == VERDICT_NOTE;
    int width = clamp_int(columns - MARGIN - 1, WIDTH_MIN, WIDTH_MAX);
    text_add_printable(out, name);
    if (analysis->cut)
        buffer_printf(out, " (the first %d s of sound)", ANALYSIS_SECONDS);
    buffer_add_char(out, '\n');
    if (findings->count > 1)
        add_notes(out, findings, width);
    if (is_note) {
        add_identity(out, analysis);
    } else {
        add_label(out, "instrument");
        buffer_printf(out, "%s: %s\n", analysis->instrument, instead[analysis->verdict]);
    }
    if (analysis->verdict != VERDICT_SILENCE)
        add_length_and_level(out, analysis);
    if (is_note) {
        add_structure(out, analysis);
        add_partials(out, analysis, width, unicode);
    }
    if (analysis->envelope_count)
        add_envelope(out, analysis, width, unicode);
}
