#include "player/input/clock_in.h"

#include <stdlib.h>

#include "base/memory.h"
#include "base/scalar.h"
#include "player/input/clock_master.h"
#include "player/midi/clock_out.h"

/* Seconds. */
#define CATCH_UP 0.3
#define SHORTEST_PERIOD 0.001
#define JITTER_MAX 0.015

/* Counts of clock ticks in the fit. */
enum { FITTED_MAX = 72, FITTED_TO_TRUST = 6, FITTED_AFTER_CHANGE = 8 };

struct clock_in {
    struct transport *transport;
    struct recorder *recorder;
    bool enabled, armed;
    bool running;        /* the master is between Start and Stop */
    bool in_step;        /* a tick has come since its last start or jump */
    bool gap;            /* ticks may have been lost */
    int64_t count;       /* the number of the next tick, from the start of the piece */
    ticks shift;         /* of our position from that count, by the changes that were queued */
    ticks leaps, circle; /* performer_leaps() and the length of the loop, as last seen */
    int fitted;          /* how many ticks the line is fitted to */
    double time, period; /* of the last tick, on the line */
};

struct clock_in *clock_in_new(struct transport *transport, struct recorder *recorder)
{
    struct clock_in *clock = memory_new(1, sizeof *clock);
    clock->transport = transport;
    clock->recorder = recorder;
    return clock;
}

void clock_in_free(struct clock_in *clock)
{
    free(clock);
}

void clock_in_enable(struct clock_in *clock, bool enabled)
{
    struct transport *transport = clock->transport;
    if (enabled == clock->enabled)
        return;
    *clock = (struct clock_in){.transport = transport,
                               .recorder = clock->recorder,
                               .enabled = enabled,
                               .armed = enabled && transport_is_playing(transport)};
    transport_set_external_clock(transport, enabled);
    if (enabled)
        clock_in_seek(clock, transport_playhead(transport, transport_now(transport)).position);
}

bool clock_in_is_enabled(const struct clock_in *clock)
{
    return clock->enabled;
}

void clock_in_arm(struct clock_in *clock, bool armed)
{
    clock->armed = armed;
}

bool clock_in_is_armed(const struct clock_in *clock)
{
    return clock->armed;
}

double clock_in_tempo(const struct clock_in *clock)
{
    return clock->fitted > 1 ? 60 / (MIDI_CLOCKS_PER_BEAT * clock->period) : 0;
}

/* Recursive least squares, whose memory stops growing after a few beats. An error that jitter
 * cannot explain is a change of tempo, and shortens the memory again. */
static void fit_tick(struct clock_in *clock, double time)
{
    if (clock->fitted == 0 || time - clock->time > MASTER_TIMEOUT) {
        clock->fitted = 1;
        clock->time = time;
        clock->period = 0;
        return;
    }
    double expected = clock->time + clock->period, error = time - expected;
    if (fabs(error) > JITTER_MAX)
        clock->fitted = min_int(clock->fitted, FITTED_AFTER_CHANGE);
    double n = clock->fitted = min_int(clock->fitted + 1, FITTED_MAX);
    clock->time = expected + error * 2 * (2 * n - 1) / (n * (n + 1));
    clock->period = fmax(clock->period + error * 6 / (n * (n + 1)), SHORTEST_PERIOD);
}

static void make_up_lost_ticks(struct clock_in *clock, double time)
{
    if (clock->gap && clock->in_step && clock->fitted >= FITTED_TO_TRUST) {
        int64_t lost = llround(fmax((time - clock->time) / clock->period - 1, 0));
        clock->count += lost;
        clock->time += (double)lost * clock->period;
    }
    clock->gap = false;
}

/* The master counts straight on through a queued change. If we were going round, its count also
 * holds the rounds that we made, and those are taken off. */
static void follow_leaps(struct clock_in *clock)
{
    ticks leaps = performer_leaps(transport_performer(clock->transport));
    clock->shift += leaps - clock->leaps;
    if (leaps != clock->leaps && clock->circle > 0) {
        ticks ahead = clock->count * TICKS_PER_CLOCK + clock->shift -
                      transport_horizon(clock->transport).position;
        clock->shift -= llround((double)ahead / (double)clock->circle) * clock->circle;
    }
    clock->leaps = leaps;
    clock->circle = transport_loop_length(clock->transport);
}

static void set_count(struct clock_in *clock, int64_t count)
{
    follow_leaps(clock);
    clock->count = count;
    clock->shift = 0;
}

/* The master counts straight on while we go round a loop, so its position is folded into that. */
static ticks position_after_count(const struct clock_in *clock, ticks after)
{
    return transport_fold(clock->transport, clock->count * TICKS_PER_CLOCK + clock->shift + after);
}

static ticks master_position(const struct clock_in *clock, double time, double tempo)
{
    return position_after_count(clock,
                                ticks_from_seconds(time - clock->time, tempo) - TICKS_PER_CLOCK);
}

/* The fit is unreliable until a few ticks are in. Until then, goes by the piece's own tempo. */
static double trusted_tempo(const struct clock_in *clock)
{
    if (clock->fitted >= FITTED_TO_TRUST)
        return clock_in_tempo(clock);
    const struct piece *piece = performer_route(transport_performer(clock->transport))->played;
    return tempo_map_tempo(piece->score->tempo_map, position_after_count(clock, 0));
}

/* Sets the tempo that meets the master a short time after the end of the look-ahead. */
static void steer(struct clock_in *clock)
{
    struct transport *transport = clock->transport;
    struct horizon horizon = transport_horizon(transport);
    double tempo = trusted_tempo(clock);
    double behind = (double)(master_position(clock, horizon.time, tempo) - horizon.position);
    if (transport_loop_length(transport) > 0)
        behind = remainder(behind, (double)transport_loop_length(transport));
    double catch_up = fmax(CATCH_UP, 4 * clock->period);
    double extra = 60 * ticks_to_beats((ticks)behind) / catch_up;
    transport_set_tempo(transport, clamp(tempo + extra, tempo / 4, tempo * 2));
}

/* Starts the transport. At the master's start it plays from that very tick, so the first note is
 * late but not lost. Otherwise it starts where the master will be when we are heard. */
static void join(struct clock_in *clock, bool from_start)
{
    struct transport *transport = clock->transport;
    double tempo = trusted_tempo(clock);
    double time = from_start ? clock->time : transport_soonest(transport);
    transport_set_tempo(transport, tempo);
    transport_seek(transport, master_position(clock, time, tempo));
    transport_feed(transport);
    transport_play(transport, 0);
}

static void take_tick(struct clock_in *clock, double time)
{
    make_up_lost_ticks(clock, time);
    fit_tick(clock, time);
    if (!clock->running)
        return;
    bool from_start = !clock->in_step;
    clock->count++;
    clock->in_step = true;
    if (transport_is_playing(clock->transport))
        steer(clock);
    else if (clock->armed)
        join(clock, from_start);
}

/* Stops, and seeks back to the master's position, which our look-ahead has passed. */
static void stop_at_count(struct clock_in *clock)
{
    struct transport *transport = clock->transport;
    clock->in_step = false;
    recorder_end_take(clock->recorder);
    transport_stop(transport);
    transport_feed(transport);
    transport_seek(transport, position_after_count(clock, 0));
}

void clock_in_take(struct clock_in *clock, struct midi_event event)
{
    enum midi_status status = midi_status(event.message);
    transport_feed(clock->transport);
    follow_leaps(clock);
    if (status == MIDI_CLOCK) {
        take_tick(clock, (double)event.stamp / 1000);
    } else if (status == MIDI_START || status == MIDI_SONG_POSITION) {
        set_count(clock,
                  status == MIDI_START ? 0 : MIDI_CLOCKS_PER_SIXTEENTH * midi_wide(event.message));
        stop_at_count(clock);
    } else if (status == MIDI_STOP && clock->running) {
        clock->running = false;
        stop_at_count(clock);
    }
    if (status == MIDI_START || status == MIDI_CONTINUE) {
        clock->running = clock->armed = true;
        /* Some masters restart their ticks here, out of phase with the earlier ones. */
        clock->fitted = min_int(clock->fitted, FITTED_AFTER_CHANGE);
    }
}

void clock_in_note_gap(struct clock_in *clock)
{
    clock->gap = true;
}

void clock_in_forget_tempo(struct clock_in *clock)
{
    clock->fitted = 0;
}

void clock_in_step(struct clock_in *clock)
{
    follow_leaps(clock);
    if (clock->in_step && transport_now(clock->transport) - clock->time > MASTER_TIMEOUT)
        stop_at_count(clock);
}

void clock_in_seek(struct clock_in *clock, ticks position)
{
    set_count(clock, position / TICKS_PER_CLOCK);
    stop_at_count(clock);
}
