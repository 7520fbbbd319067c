/* The sum of the voices that one track began in one scene, and the strings that ring in sympathy
 * with them. */
#ifndef SYNTH_BUS_H
#define SYNTH_BUS_H

#include "synth/instruments/grand_sympathy.h"

/* How many blocks a voice may add ahead of time. */
enum { BUS_BLOCKS_AHEAD = 12, BUS_FRAMES = (BUS_BLOCKS_AHEAD + 1) * SYNTH_BLOCK };

enum bus_signal { BUS_MID, BUS_SIDE, BUS_TO_STRINGS, BUS_SIGNALS };

/* Each signal runs from the synth's next block on, and is zero past its `filled` frames. */
struct bus {
    _Alignas(64) float frames[BUS_SIGNALS][BUS_FRAMES];
    int filled[BUS_SIGNALS];
    struct sympathy *strings; /* NULL unless they ring */
};

/* Strings are large and few buses need them at once, so a bus borrows a set while it does. If there
 * is none, its notes sound without. */
enum { STRING_SETS = 12 };

struct spare_strings {
    struct sympathy *at[STRING_SETS];
    int count;
};

/* Adds a block from frame `at`, with a gain that moves from `from` to `to`. */
void bus_add(struct bus *bus, enum bus_signal signal, int at, const float block[SYNTH_BLOCK],
             float from, float to);
/* Has the next block count as sound, though nothing is added to it. */
void bus_keep_open(struct bus *bus);
/* `lift` is how far the pedal has lifted the dampers, 0 to 1. */
void bus_take_block(struct bus *bus, struct spare_strings *spare, float lift, struct stereo *out);
/* Fades the strings out over this many blocks, with what is already on its way to them. */
void bus_cut_strings(struct bus *bus, struct spare_strings *spare, int blocks);
bool bus_is_silent(const struct bus *bus);

#endif
