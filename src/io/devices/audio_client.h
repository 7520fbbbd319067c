/* What an audio output calls for its sound, and the check on what the driver says of each call. */
#ifndef IO_DEVICES_AUDIO_CLIENT_H
#define IO_DEVICES_AUDIO_CLIENT_H

#include <stdbool.h>
#include <stddef.h>

struct audio_client {
    /* Interleaved stereo, of which the first frame is heard after `delay` seconds. With `underrun`,
     * the sound has dropped out since the last call. */
    void (*fill)(void *context, float *out, size_t frames, double delay, bool underrun);
    void *context;
};

/* One call for sound. Times are in seconds. */
struct audio_call {
    double time, length, delay;
    bool underrun;
};

/* The fields are private. */
struct audio_timing {
    double latency;
    struct audio_call last;
    double last_underrun;
};

/* For each start of a stream. `latency` is the driver's figure, and `asked` stands in if that is
 * absurd. */
struct audio_timing audio_timing_start(double latency, double asked);
/* Takes a call as the driver describes it, and returns what can be believed. Drivers report delays
 * of nothing or of a day, miss underruns, and report one several times. */
struct audio_call audio_timing_check(struct audio_timing *timing, struct audio_call call);

#endif
