/* Makes the transport follow an external MIDI clock, whose sender is called the master. The count
 * of its ticks gives the position, so nothing drifts. A line fitted through their times removes the
 * jitter, and our tempo is steered to stay on that line. */
#ifndef PLAYER_INPUT_CLOCK_IN_H
#define PLAYER_INPUT_CLOCK_IN_H

#include "player/input/recorder.h"

struct clock_in;

/* It starts disabled, and borrows both. */
struct clock_in *clock_in_new(struct transport *transport, struct recorder *recorder);
void clock_in_free(struct clock_in *clock);

/* A change forgets the master. If the transport is playing, enabling stops it and arms the clock.
 */
void clock_in_enable(struct clock_in *clock, bool enabled);
bool clock_in_is_enabled(const struct clock_in *clock);
/* While armed, the transport plays whenever the master runs. Start and Continue arm it too. */
void clock_in_arm(struct clock_in *clock, bool armed);
bool clock_in_is_armed(const struct clock_in *clock);

/* Takes a system message from the MIDI input. Only while enabled. */
void clock_in_take(struct clock_in *clock, struct midi_event event);
/* Says that input was lost, so the time of the next tick must tell how many were missed. */
void clock_in_note_gap(struct clock_in *clock);
/* Says that the ticks now come from another master. */
void clock_in_forget_tempo(struct clock_in *clock);
/* Stops the transport if the master has fallen silent. */
void clock_in_step(struct clock_in *clock);
/* Seeks, and counts the master's ticks on from there. */
void clock_in_seek(struct clock_in *clock, ticks position);
/* The master's tempo, or 0 if it is not known. */
double clock_in_tempo(const struct clock_in *clock);

#endif
