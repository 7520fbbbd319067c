/* One sounding note. It is for voices.c, slurs.c and crowd.c alone. */
#ifndef SYNTH_VOICE_H
#define SYNTH_VOICE_H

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

#endif
