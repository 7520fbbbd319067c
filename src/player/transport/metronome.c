#include "player/transport/metronome.h"

#include <math.h>

/* Every beat of every meter lies on it. */
#define GRID (4 * TICKS_PER_BEAT / METER_UNIT_MAX)

void metronome_cut(struct metronome *metronome, int64_t frame)
{
    metronome->searched_to = frame;
}

static struct bar bar_at(const struct performer *performer, ticks position)
{
    return tempo_map_bar_at(performer_route(performer)->played->score->tempo_map, position);
}

static int64_t frame_of(const struct metronome *metronome, ticks time)
{
    return metronome->first_frame + llround((double)time * metronome->frames_a_tick);
}

void metronome_count_in(struct metronome *metronome, const struct performer *performer,
                        int64_t frame, int bars, int rate)
{
    struct playhead playhead = performer_playhead(performer, performer_horizon(performer));
    struct bar bar = bar_at(performer, playhead.position);
    metronome->meter = bar.meter;
    metronome->first_frame = frame;
    metronome->frames_a_tick = ticks_to_seconds(1, playhead.tempo) * rate;
    metronome->next = 0;
    metronome->length = bars > 0 ? bars * meter_bar(bar.meter) + playhead.position - bar.start : 0;
    metronome->end_frame = frame_of(metronome, metronome->length);
}

static ticks beat_end(struct meter meter, ticks time)
{
    ticks offset = time % meter_bar(meter);
    return time - offset + meter_felt_beat_at(meter, offset).end;
}

int metronome_beats_left(const struct metronome *metronome, int64_t frame)
{
    int beats = 0;
    for (ticks time = 0; time < metronome->length && frame < metronome->end_frame;) {
        time = beat_end(metronome->meter, time);
        beats += frame_of(metronome, time) > frame;
    }
    return beats;
}

static bool next_of_count_in(struct metronome *metronome, int64_t horizon, struct event *click)
{
    ticks time = metronome->next;
    if (time >= metronome->length || frame_of(metronome, time) >= horizon)
        return false;
    *click = (struct event){.frame = frame_of(metronome, time),
                            .kind = EVENT_CLICK,
                            .is_downbeat = time % meter_bar(metronome->meter) == 0};
    metronome->next = beat_end(metronome->meter, time);
    return true;
}

bool metronome_next(struct metronome *metronome, const struct performer *performer,
                    struct event *click)
{
    int64_t horizon = performer_horizon(performer);
    if (next_of_count_in(metronome, horizon, click))
        return true;
    ticks on_clock;
    for (int64_t frame = metronome->searched_to;
         metronome->clicks && performer_next_grid_point(performer, GRID, &frame, &on_clock);
         frame++) {
        ticks position = (performer_playhead(performer, frame).position + GRID / 2) / GRID * GRID;
        struct bar bar = bar_at(performer, position);
        if (meter_felt_beat_at(bar.meter, position - bar.start).start != position - bar.start)
            continue;
        metronome->searched_to = frame + 1;
        *click = (struct event){
            .frame = frame, .kind = EVENT_CLICK, .is_downbeat = position == bar.start};
        return true;
    }
    metronome->searched_to = horizon > metronome->searched_to ? horizon : metronome->searched_to;
    return false;
}
