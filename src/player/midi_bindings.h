/* Applies MIDI input to the patch and the transport. Every front uses it, on its own thread. */
#ifndef PLAYER_MIDI_BINDINGS_H
#define PLAYER_MIDI_BINDINGS_H

#include "player/player.h"

/* Carries out the patch's bindings and midi.key_root. Returns an edited copy for the front to
 * publish, or NULL if the patch stays as it is. */
struct patch *midi_bindings_apply(struct player *player, const struct patch *patch,
                                  const struct notification *notification);

#endif
