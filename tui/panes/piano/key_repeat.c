#include "tui/panes/piano/key_repeat.h"

#include <math.h>

/* In seconds. Keyboards wait from 0.2 to 0.66 before they repeat. */
static const double shortest_delay = 0.15, longest_delay = 0.7;
static const double repeat_gap = 0.12, network_slack = 0.1;

static double timeout(const struct key_repeat *held)
{
    if (held->strokes > 1)
        return repeat_gap + network_slack;
    return held->delay > 0 ? fmin(held->delay + 2 * network_slack, longest_delay) : longest_delay;
}

/* Once the keyboard's delay is known, a second stroke that comes well before it is a new press. */
static bool is_repeat(const struct key_repeat *held, int pitch, double gap)
{
    if (!held->strokes || held->pitch != pitch || gap > timeout(held))
        return false;
    return held->strokes > 1 || gap < repeat_gap || gap > held->delay - network_slack;
}

struct keystroke key_repeat_press(struct key_repeat *held, int pitch, double now)
{
    double gap = now - held->last;
    bool repeat = is_repeat(held, pitch, gap);
    held->strokes = repeat ? held->strokes + 1 : 1;
    if (held->strokes == 2)
        held->wait = gap;
    if (held->strokes == 3 && gap < repeat_gap && held->wait > shortest_delay)
        held->delay = held->wait;
    held->pitch = pitch;
    held->last = now;
    return (struct keystroke){repeat, timeout(held)};
}

bool key_repeat_late_note(struct key_repeat *held, double now, struct keystroke *stroke)
{
    double waited = now - held->last;
    if (held->strokes != 2 || held->wait < repeat_gap || waited < repeat_gap ||
        waited > longest_delay)
        return false;
    held->strokes = 1;
    *stroke = (struct keystroke){false, timeout(held)};
    return true;
}
