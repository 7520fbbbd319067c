#include "compose/tune/groove.h"

#include "base/random.h"
#include "base/scalar.h"

/* At humanize = 1: the longest delay, in sixteenths, and the largest change of velocity. */
static const double DELAY_MAX = 0.25, TOUCH_MAX = 0.15;

static void scale_velocity(struct note *note, double factor)
{
    note->velocity = clamp_int((int)(note->velocity * factor + 0.5), 1, VELOCITY_MAX);
}

void groove_accent(const struct score *score, struct note *note)
{
    static const double accents[] = {[WEIGHT_NONE] = -0.2,
                                     [WEIGHT_DIVISION] = -0.12,
                                     [WEIGHT_BEAT] = 0,
                                     [WEIGHT_STRONG] = 0.12,
                                     [WEIGHT_DOWNBEAT] = 0.25};
    if (score->patch->accent == 0)
        return;
    struct bar bar = tempo_map_bar_at(score->tempo_map, note->start);
    scale_velocity(note, 1 + score->patch->accent *
                                 accents[meter_weight(bar.meter, note->start - bar.start)]);
}

/* Stretches the first half of each beat and squeezes the second. Where the meter counts eighths, it
 * is their sixteenths that swing. */
static ticks swing(const struct score *score, ticks time)
{
    struct bar bar = tempo_map_bar_at(score->tempo_map, time);
    ticks beat = ticks_min(meter_beat(bar.meter), TICKS_PER_BEAT), into = (time - bar.start) % beat;
    double from_edge = (double)ticks_min(into, beat - into);
    return time + (ticks)(from_edge * (2 * score->patch->swing - 1) + 0.5);
}

/* From 0 to 1. It depends on no earlier note, so a seek cannot change it. */
static double chance_at(const struct score *score, const char *purpose, enum track track,
                        int64_t place)
{
    struct random random =
        random_start(score->patch->seed + (uint64_t)place * UINT64_C(0x100000001B3), purpose);
    random.state ^= random_start(0, track_names[track]).state;
    return random_unit(&random);
}

/* Each sixteenth has its own delay, and the times between them share those. */
static ticks delay(const struct score *score, enum track track, ticks time)
{
    double share = (double)(time % TICKS_PER_SIXTEENTH) / (double)TICKS_PER_SIXTEENTH;
    double late = (1 - share) * chance_at(score, "delay", track, time / TICKS_PER_SIXTEENTH) +
                  share * chance_at(score, "delay", track, time / TICKS_PER_SIXTEENTH + 1);
    return time + (ticks)(score->patch->humanize * DELAY_MAX * late * (double)TICKS_PER_SIXTEENTH);
}

static ticks played_time(const struct score *score, enum track track, ticks time)
{
    time = score->patch->swing > 0.5 ? swing(score, time) : time;
    return score->patch->humanize > 0 ? delay(score, track, time) : time;
}

void groove_play(const struct score *score, struct note *note)
{
    const struct patch *patch = score->patch;
    if (patch->humanize > 0 && note->pitch != PITCH_REST) {
        double touch = 2 * chance_at(score, "touch", note->track, note->start + note->pitch) - 1;
        scale_velocity(note, 1 + patch->humanize * TOUCH_MAX * touch);
    }
    ticks end = played_time(score, note->track, note->start + note->length);
    note->start = played_time(score, note->track, note->start);
    note->length = ticks_max(end - note->start, 1);
    /* The drums have no gate, so theirs is 0. */
    double gate = patch->tracks[note->track].gate;
    if (gate > 0 && gate < 1)
        note->length = ticks_max((ticks)((double)note->length * gate + 0.5), 1);
}

static ticks unswing(const struct score *score, ticks time)
{
    struct bar bar = tempo_map_bar_at(score->tempo_map, time);
    ticks beat = ticks_min(meter_beat(bar.meter), TICKS_PER_BEAT), into = (time - bar.start) % beat;
    double share = score->patch->swing, along = (double)into / (double)beat;
    along = along < share ? along / share / 2 : 1 - (1 - along) / (1 - share) / 2;
    return time - into + ticks_tidy(along * (double)beat);
}

void groove_undo(const struct score *score, enum track track, struct fixed_note *note)
{
    double gate = score->patch->tracks[track].gate;
    ticks end = note->start +
                (gate > 0 && gate < 1 ? ticks_tidy((double)note->length / gate) : note->length);
    if (score->patch->swing > 0.5) {
        note->start = unswing(score, note->start);
        end = unswing(score, end);
    }
    note->length = ticks_max(end - note->start, 1);
}
