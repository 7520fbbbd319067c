/* What a render to sound files is to make. */
#ifndef PERFORM_EXPORT_OFFLINE_JOB_H
#define PERFORM_EXPORT_OFFLINE_JOB_H

#include "compose/event.h"
#include "io/audio_files/audio_spec.h"
#include "synth/design.h"

/* A stem is one track, or the background noise, which is numbered after the tracks. */
enum { STEM_NOISE = TRACK_COUNT, STEM_COUNT, WHOLE_MIX = STEM_COUNT };

/* The longest that any sound takes to die away. */
enum { TAIL_SECONDS_MAX = 120 };

/* What becomes of the sound that goes on past the job's frames. */
enum tail { TAIL_CUT, TAIL_KEPT, TAIL_WRAPPED };

struct offline_file {
    const char *path, *title; /* the path is NULL for a file that is not wanted */
};

struct offline_job {
    struct offline_file files[STEM_COUNT + 1]; /* the stems, and WHOLE_MIX */
    const struct synth_design *design;
    int channels; /* one channel is the mean of the two */
    enum sample_format format;
    bool dither; /* in those files that can take it */
    uint64_t dither_seed;
    int64_t frames;
    enum tail tail;
    int64_t taper; /* this many frames at the end of TAIL_CUT fade to silence */
    /* These two are called on another thread. The first starts the events from frame 0, and the
     * second gives the next before frame `until`, or returns false. */
    void (*rewind)(void *source);
    bool (*next)(void *source, int64_t until, struct event *event);
    void *source;
    /* As in struct export_job. */
    bool (*progress)(void *context, double done);
    void *context;
};

#endif
