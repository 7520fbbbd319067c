/* Small charts. Values run from 0 to 1, and anything beyond is cut off. */
#ifndef TUI_WIDGETS_PLOT_H
#define TUI_WIDGETS_PLOT_H

#include "tui/widgets/draw.h"

/* The columns from one bar to the next. Bars that do not fit are left out. */
int plot_bar_pitch(struct rect area, size_t count);
void plot_bars(struct rect area, const float *values, size_t count, style look);
/* Across the whole width. */
void plot_curve(struct rect area, const float *values, size_t count, style look);
/* A level or progress along the first row. */
void plot_gauge(struct rect area, double value, style look);
/* A knob on a rail along the first row. */
void plot_slider(struct rect area, double value, style look);
/* The column of `area` in which that knob is. */
int plot_slider_column(struct rect area, double value);
/* An amplitude as a value: 1 at full scale and 0 at `range` dB below it. */
float plot_decibels(double amplitude, double range);

#endif
