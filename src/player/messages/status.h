/* The state of the player, as the screen shows it. */
#ifndef PLAYER_MESSAGES_STATUS_H
#define PLAYER_MESSAGES_STATUS_H

#include <limits.h>

#include "compose/texture/texture.h"
#include "compose/tune/chord.h"
#include "synth/synth.h"

_Static_assert(TRACK_COUNT <= CHAR_BIT, "player_status.held has one bit for each track");

struct player_status {
    bool playing, recording;
    bool waiting;     /* for an external clock */
    bool composes;    /* an edit or a seek far in has yet to be heard */
    int count_in;     /* the beats of it that are left */
    bool busy;        /* something still sounds or moves, so the screen should keep drawing */
    ticks position;   /* what is heard now */
    double tempo;     /* at that position, or the external clock's when following */
    int scene;        /* that is heard now, or NO_SCENE */
    bool repeats;     /* that scene is outside the form, and `position` counts from its start */
    int coming_scene; /* queued, or NO_SCENE */
    bool piece_comes; /* another piece is queued */
    ticks loop_start, loop_end;  /* equal when there is no loop */
    double timer;                /* seconds left, or 0 */
    struct synth_meter meter;    /* peaks since the last status */
    unsigned char held[128];     /* bit t: track t sounds this pitch, from any source */
    struct texture_view texture; /* its grammar is valid until the next status */
    int texture_scene; /* whose texture that is: it runs a moment ahead of what is heard */
    unsigned long underruns;
    struct chord_name chord; /* that the tracks follow for midi.key_chord, or "" */
};

#endif
