/* Mixes the tracks into the stereo block. A track has several buses: new notes go to the current
 * one, while those of earlier scenes ring on in the others. Each bus has a strip, which gives it
 * the sound, tone, level, pan and send of its own scene. Edits glide. */
#ifndef SYNTH_MIXER_H
#define SYNTH_MIXER_H

#include "synth/design.h"
#include "synth/tone_control.h"

enum { TRACK_BUSES = 6 };

struct fader {
    float from[2], to[2];
    float progress, step; /* of the glide: 0 to 1, and its increase per block */
};

struct strip {
    const struct track_design *design; /* NULL while the bus is free */
    int scene;
    double progress, speed; /* through the scene at the next block, and its increase per block */
    float ramp;             /* the gain that the scene's ramps have reached */
    float peak;             /* of the last block */
    bool muted;             /* by an edit of a later scene */
    bool is_former;         /* it is of the piece before, and keeps that one's design */
    struct fader fader;
    float send;
    struct tone_control tone;
};

/* The sum of the tracks, and what they send to the reverb. */
struct mix {
    struct stereo dry, send;
};

struct mixer {
    struct strip strips[TRACK_COUNT][TRACK_BUSES];
    int current[TRACK_COUNT];
};

static inline const struct strip *mixer_current(const struct mixer *mixer, enum track track)
{
    return &mixer->strips[track][mixer->current[track]];
}

/* The level that a strip is at or is gliding to. */
static inline float strip_level(const struct strip *strip)
{
    return strip->muted ? 0 : strip->design->level * strip->ramp;
}

/* Whether a voice can move from one to the other unheard. */
bool strips_match(const struct strip *a, const struct strip *b);

/* Makes a bus the track's current one, and sets its strip with no glide. */
void mixer_open(struct mixer *mixer, enum track track, int bus, const struct synth_design *design,
                int scene, double progress);
/* Moves the current strip within its scene. */
void mixer_follow(struct mixer *mixer, enum track track, double progress, double speed);
/* Gives every strip its scene's new settings. The old design is not touched again. */
void mixer_set_design(struct mixer *mixer, const struct synth_design *design, bool glides);
/* Has every strip keep `design`, which is the present one, whatever follows. An earlier design that
 * was kept is not touched again. */
void mixer_leave_piece(struct mixer *mixer, const struct synth_design *design);
/* A free bus of the track, or -1. */
int mixer_free_bus(const struct mixer *mixer, enum track track);
/* The quietest bus of the track, other than the current one. */
int mixer_quietest_bus(const struct mixer *mixer, enum track track);
/* Adds a block of a bus to the mix, and to the stem unless that is NULL, and returns its peak
 * there. A NULL block is silence, and frees the bus unless it is the current one. */
float mixer_add(struct mixer *mixer, enum track track, int bus, struct stereo *block,
                struct mix *mix, struct mix *stem);

/* Raises the peak of each side to that of an interleaved block. */
void mixer_meter(const float block[2 * SYNTH_BLOCK], float peaks[2]);

#endif
