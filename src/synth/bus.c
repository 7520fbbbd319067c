#include "synth/bus.h"

#include <string.h>

#include "base/scalar.h"
#include "synth/bank/oscillators.h"

void bus_add(struct bus *bus, enum bus_signal signal, int at, const float block[SYNTH_BLOCK],
             float from, float to)
{
    oscillators_mix(bus->frames[signal] + at, block, from, to);
    bus->filled[signal] = max_int(bus->filled[signal], at + SYNTH_BLOCK);
}

void bus_keep_open(struct bus *bus)
{
    bus->filled[BUS_MID] = max_int(bus->filled[BUS_MID], SYNTH_BLOCK);
}

static void drop_block(struct bus *bus, enum bus_signal signal)
{
    if (bus->filled[signal] == 0)
        return;
    float *frames = bus->frames[signal];
    int left = bus->filled[signal] = max_int(bus->filled[signal] - SYNTH_BLOCK, 0);
    memmove(frames, frames + SYNTH_BLOCK, (size_t)left * sizeof *frames);
    memset(frames + left, 0, SYNTH_BLOCK * sizeof *frames);
}

/* False if the bus has no strings and either needs or finds none. */
static bool take_strings(struct bus *bus, struct spare_strings *spare)
{
    if (!bus->strings && bus->filled[BUS_TO_STRINGS] > 0 && spare->count > 0)
        bus->strings = spare->at[--spare->count];
    return bus->strings;
}

void bus_cut_strings(struct bus *bus, struct spare_strings *spare, int blocks)
{
    if (take_strings(bus, spare))
        sympathy_cut(bus->strings, blocks);
}

static void ring_strings(struct bus *bus, struct spare_strings *spare, float lift,
                         struct mid_side *block)
{
    if (!take_strings(bus, spare))
        return;
    sympathy_render(bus->strings, bus->frames[BUS_TO_STRINGS], lift, block);
    if (bus->filled[BUS_TO_STRINGS] == 0 && sympathy_is_silent(bus->strings)) {
        sympathy_clear(bus->strings);
        spare->at[spare->count++] = bus->strings;
        bus->strings = NULL;
    }
}

void bus_take_block(struct bus *bus, struct spare_strings *spare, float lift, struct stereo *out)
{
    struct mid_side block;
    memcpy(block.mid, bus->frames[BUS_MID], sizeof block.mid);
    memcpy(block.side, bus->frames[BUS_SIDE], sizeof block.side);
    ring_strings(bus, spare, lift, &block);
    for (int i = 0; i < SYNTH_BLOCK; i++) {
        out->side[LEFT][i] = block.mid[i] + block.side[i];
        out->side[RIGHT][i] = block.mid[i] - block.side[i];
    }
    for (enum bus_signal signal = 0; signal < BUS_SIGNALS; signal++)
        drop_block(bus, signal);
}

/* Whatever adds to another signal adds to the mid too. */
bool bus_is_silent(const struct bus *bus)
{
    return bus->filled[BUS_MID] == 0 && !bus->strings;
}
