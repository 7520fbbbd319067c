/* A time signature, and where the weight lies in its bar. */
#ifndef PATCH_METER_H
#define PATCH_METER_H

#include "patch/notes.h"

enum { METER_COUNT_MAX = 32, METER_UNIT_MAX = 32 };

/* 6/8 has a `count` of 6 and a `unit` of 8. */
struct meter {
    int count, unit;
};

/* A change of the tempo, or else of the meter, at a fixed time. */
struct time_change {
    ticks at;
    double tempo; /* or 0 */
    struct meter meter;
};

typedef LIST(struct time_change) time_change_list;

enum { TEMPO_MIN = 1, TEMPO_MAX = 2000 };

/* A beat as it is felt. 6/8 has two, of three eighths each, and 7/8 has three, as 2+2+3. */
struct felt_beat {
    int index;
    ticks start, end; /* from the start of the bar */
    ticks division;   /* a half or a third of it */
};

enum metric_weight { WEIGHT_NONE, WEIGHT_DIVISION, WEIGHT_BEAT, WEIGHT_STRONG, WEIGHT_DOWNBEAT };

static inline bool meter_equal(struct meter a, struct meter b)
{
    return a.count == b.count && a.unit == b.unit;
}

/* The length of the unit, which positions are counted in. */
static inline ticks meter_beat(struct meter meter)
{
    return 4 * TICKS_PER_BEAT / meter.unit;
}

static inline ticks meter_bar(struct meter meter)
{
    return meter.count * meter_beat(meter);
}

/* "6/8"; a bare number counts quarter notes. */
bool meter_parse(struct meter *meter, const char *text, struct error *error);
void meter_format(struct meter meter, struct buffer *out);

int meter_felt_beats(struct meter meter);
/* The offset of a felt beat; for the one after the last, the length of the bar. */
ticks meter_felt_beat_start(struct meter meter, int index);
/* Offsets count from the start of the bar, and lie within it. */
struct felt_beat meter_felt_beat_at(struct meter meter, ticks offset);
enum metric_weight meter_weight(struct meter meter, ticks offset);

#endif
