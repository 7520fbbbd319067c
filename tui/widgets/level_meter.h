/* A meter of peaks, which falls slowly enough to be read. */
#ifndef TUI_WIDGETS_LEVEL_METER_H
#define TUI_WIDGETS_LEVEL_METER_H

#include "tui/widgets/draw.h"

/* Zero-initialised: silent. */
struct level_meter {
    double peak, measured_at;
};

/* Takes the peak since the last call, and says whether the meter shows anything. */
bool level_meter_update(struct level_meter *meter, float peak, double now);
/* Along the first row. */
void level_meter_draw(const struct level_meter *meter, struct rect area);

#endif
