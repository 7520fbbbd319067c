/* One sounding note, and its way from the instrument to a bus. */
#ifndef SYNTH_VOICE_H
#define SYNTH_VOICE_H

#include "synth/bus.h"
#include "synth/instruments/instrument.h"
#include "synth/part_controls.h"

enum { VOICES_MAX = 256 };

#define NO_FRAME INT64_MAX

/* A voice counts its blocks from its own first sample, so each lies `offset` frames later than the
 * synth's. That is how notes start on the exact sample while instruments see only whole blocks. */
struct voice {
    void *state;
    int kind_index, offset;
    enum track track;
    int bus, part, pitch; /* `pitch` is the key */
    uint32_t id;
    bool key_down, has_sounded;
    int wait;                 /* blocks until its first */
    int64_t began_at, due_at; /* `due_at` is NO_FRAME if the length is unknown */
    int64_t released_at, restruck_at, stopped_at; /* NO_FRAME until then */
    double detune; /* the tuning's ratio to the pitch that the instrument was given */
    double bend;
    struct placement placement;
    float level;
    float lift;              /* of the dampers, as much of the voice as reaches the other strings */
    int partials_max;        /* as in struct voice_controls */
    struct note_onset onset; /* kept through the wait */
};

struct voice_context {
    const void *sound; /* the instrument's design; NULL ends the voice */
    const struct part_controls *part;
    struct bus *bus;
    int64_t frame;    /* of the synth's next block */
    double smoothing; /* the part of the way to its value that a control goes in a block */
};

/* Renders the voice's next block and adds it to the bus, `blocks_ahead` of the synth's next one.
 * `fade` is a gain for each frame, or NULL. */
void voice_play(struct voice *voice, const struct voice_context *context, int blocks_ahead,
                const float *fade);

#endif
