#include "io/midi_files/song_clock.h"

#include "base/scalar.h"

enum { USUAL_BEAT = 500000 };

struct song_clock song_clock_start(const struct smf *smf)
{
    return (struct song_clock){.smf = smf, .beat = USUAL_BEAT};
}

double song_clock_tempo(const struct song_clock *clock)
{
    return clamp(60e6 / clock->beat, TEMPO_MIN, TEMPO_MAX);
}

static double seconds_a_tick(const struct song_clock *clock)
{
    const struct smf *smf = clock->smf;
    return smf->ticks_per_beat ? clock->beat / 1e6 / smf->ticks_per_beat
                               : 1 / smf->ticks_per_second;
}

/* A whole number where it can be, so that beats stay exact. */
static double time_a_tick(const struct song_clock *clock)
{
    if (clock->smf->ticks_per_beat && song_clock_tempo(clock) == 60e6 / clock->beat)
        return (double)TICKS_PER_BEAT / clock->smf->ticks_per_beat;
    return seconds_a_tick(clock) * song_clock_tempo(clock) / 60 * (double)TICKS_PER_BEAT;
}

static double exact_time(const struct song_clock *clock, int64_t tick)
{
    return clock->anchor_time + (double)(tick - clock->anchor_tick) * time_a_tick(clock);
}

double song_clock_seconds(const struct song_clock *clock, int64_t tick)
{
    return clock->anchor_seconds + (double)(tick - clock->anchor_tick) * seconds_a_tick(clock);
}

ticks song_clock_time(const struct song_clock *clock, int64_t tick)
{
    return llround(exact_time(clock, tick));
}

int64_t song_clock_tick(const struct song_clock *clock, ticks time)
{
    return clock->anchor_tick + llround(((double)time - clock->anchor_time) / time_a_tick(clock));
}

/* Each track of format 2 is a song of its own. */
bool song_clock_take(struct song_clock *clock, const struct smf_message *message)
{
    const unsigned char *bytes = message->bytes;
    int beat = 0;
    if (message->status == SMF_META && message->first == SMF_TEMPO && message->length >= 3)
        beat = bytes[0] << 16 | bytes[1] << 8 | bytes[2];
    else if (message->status == SMF_META && message->first == SMF_END && clock->smf->format == 2)
        beat = USUAL_BEAT;
    if (beat > 0)
        *clock =
            (struct song_clock){clock->smf, beat, message->tick, exact_time(clock, message->tick),
                                song_clock_seconds(clock, message->tick)};
    return beat > 0;
}
