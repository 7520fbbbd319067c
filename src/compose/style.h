/* Styles: recipes for drawing a whole piece from a seed. */
#ifndef COMPOSE_STYLE_H
#define COMPOSE_STYLE_H

#include "patch/patch.h"

enum piece_style { STYLE_SONG, STYLE_AMBIENT, STYLE_DANCE, STYLE_CHORALE, PIECE_STYLE_COUNT };

/* NULL-terminated. */
extern const char *const style_names[PIECE_STYLE_COUNT + 1];

/* Draws a piece from the patch's seed. The patch has no other holder yet, and has the defaults but
 * for a root or tempo that it keeps. */
void style_draw(struct patch *patch, enum piece_style style, bool keeps_root, bool keeps_tempo);

#endif
