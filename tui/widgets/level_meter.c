#include "tui/widgets/level_meter.h"

#include "base/scalar.h"

enum { RANGE_DB = 48, FALL_DB_PER_SECOND = 30 };

bool level_meter_update(struct level_meter *meter, float peak, double now)
{
    double fall = db_to_gain(-FALL_DB_PER_SECOND * (now - meter->measured_at));
    *meter = (struct level_meter){fmax(peak, meter->peak * fall), now};
    return gain_to_db(meter->peak) > -RANGE_DB;
}

void level_meter_draw(const struct level_meter *meter, struct rect area)
{
    double level = gain_to_db(meter->peak);
    for (int x = 0; x < area.width; x++) {
        double from = RANGE_DB * ((double)x / area.width - 1);
        style ink = from >= -6 ? INK_ERROR : from >= -12 ? INK_WARNING : INK_GOOD;
        draw_code(area, x, 0, level > from ? ink : INK_BORDER, level > from ? U'■' : U'·');
    }
}
