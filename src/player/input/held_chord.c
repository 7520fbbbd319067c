#include "player/input/held_chord.h"

/* Seconds. */
#define PRESS_SETTLES 0.04
#define LIFT_SETTLES 0.25
#define ONE_GESTURE 0.25
#define LONGEST_OVERLAP 0.5
#define SHORTEST_LINGER 0.5
#define CHANGE_TAKES 0.04

enum { TRIAD = 3 };

static void expect(struct held_chord *chord, struct key_chord keys, double time)
{
    chord->coming = keys;
    chord->comes_at = time;
}

void held_chord_press(struct held_chord *chord, struct key_chord down, double time)
{
    chord->last_press = time;
    expect(chord, down, time + PRESS_SETTLES);
}

/* Lifting changes the chord if the key was left over from the last one, or if a whole chord stays
 * down. Anything else is the hand letting go. */
void held_chord_lift(struct held_chord *chord, struct key_chord down, double began, double time)
{
    bool is_left_over = down.classes && began < chord->last_press - ONE_GESTURE &&
                        time < chord->last_press + LONGEST_OVERLAP;
    if (is_left_over)
        expect(chord, down, time + PRESS_SETTLES);
    else if (time < chord->last_press + PRESS_SETTLES)
        return;
    else
        expect(chord, down, __builtin_popcount(down.classes) >= TRIAD ? time + LIFT_SETTLES : 0);
}

void held_chord_drop(struct held_chord *chord)
{
    *chord = (struct held_chord){.told = chord->told};
}

/* Just before the look-ahead reaches a bar line, so that the whole bar has the piece's own chord.
 */
static double time_to_end(const struct transport *transport)
{
    double soonest = transport_now(transport) + SHORTEST_LINGER;
    if (!transport_is_playing(transport))
        return soonest;
    const struct piece *piece = performer_route(transport_performer(transport))->played;
    ticks position = transport_horizon(transport).position;
    double tempo = transport_playhead(transport, transport_now(transport)).tempo;
    struct bar bar = tempo_map_bar_at(piece->score->tempo_map,
                                      position + ticks_from_seconds(SHORTEST_LINGER, tempo));
    return transport_now(transport) + ticks_to_seconds(bar.end - position, tempo) - CHANGE_TAKES;
}

bool held_chord_step(struct held_chord *chord, const struct transport *transport, bool is_held,
                     struct key_chord *changed)
{
    double now = transport_now(transport);
    if (chord->comes_at && now >= chord->comes_at) {
        chord->counted = chord->coming;
        chord->comes_at = 0;
    }
    if (is_held || chord->comes_at || !chord->counted.classes)
        chord->ends_at = 0;
    else if (!chord->ends_at)
        chord->ends_at = time_to_end(transport);
    else if (now >= chord->ends_at)
        held_chord_drop(chord);
    if (chord->counted.classes == chord->told.classes && chord->counted.bass == chord->told.bass)
        return false;
    *changed = chord->told = chord->counted;
    return true;
}

double held_chord_next_step(const struct held_chord *chord)
{
    return chord->comes_at ? chord->comes_at : chord->ends_at ? chord->ends_at : INFINITY;
}
