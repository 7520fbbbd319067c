/* A piece whose generated tracks follow the keys that are held, for midi.key_chord. */
#ifndef PLAYER_CHORD_PIECE_H
#define PLAYER_CHORD_PIECE_H

#include "compose/tune/chord.h"
#include "perform/piece.h"
#include "player/messages/notification.h"

/* A new piece with one chord for its progression, in every scene: the triad or seventh chord that
 * the keys most likely mean there. A chord from outside the key brings its own notes into the
 * scale. NULL if no key is held, midi.key_chord is off, or the piece is a song. */
const struct piece *chord_piece_new(const struct piece *piece, struct key_chord keys);
/* The chord that such a piece has in a scene, or with NO_SCENE outside them. */
struct chord_name chord_piece_name(const struct piece *piece, int scene);

#endif
