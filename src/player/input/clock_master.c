#include "player/input/clock_master.h"

struct clock_master clock_master_start(void)
{
    return (struct clock_master){.ticking = -1, .starter = -1, .last_heard = -INFINITY};
}

/* If the source that runs the music dies, another's idle ticks must not play on. */
static bool accepts_tick(struct clock_master *master, int source, bool is_silent)
{
    bool is_owned = master->running && master->starter == master->ticking;
    if (source == master->starter || (is_silent && !is_owned))
        master->ticking = source;
    return source == master->ticking;
}

bool clock_master_accepts(struct clock_master *master, int source, struct midi_event event)
{
    enum midi_status status = midi_status(event.message);
    double time = (double)event.stamp / 1000;
    bool is_silent = time > master->last_heard + MASTER_TIMEOUT;
    if (status == MIDI_CLOCK) {
        bool accepted = accepts_tick(master, source, is_silent);
        master->last_heard = accepted ? time : master->last_heard;
        return accepted;
    }
    if (master->running && !is_silent && source != master->starter && source != master->ticking)
        return false;
    if (status == MIDI_START || status == MIDI_CONTINUE) {
        master->starter = source;
        master->running = true;
    } else if (status == MIDI_STOP) {
        master->running = false;
    }
    return true;
}
