/* Stands in for io/devices/audio_port.h in any program that refers to this: one device, "Fake
 * Card", whose callback runs in real time on a thread of its own. */
#ifndef SUPPORT_FAKE_AUDIO_H
#define SUPPORT_FAKE_AUDIO_H

#include <stdatomic.h>
#include <stddef.h>

struct fake_audio {
    atomic_bool absent;
    atomic_bool frozen;   /* no callbacks, and closing hangs */
    atomic_int only_rate; /* or 0 for any */
    atomic_bool busy;
    atomic_int openings, buffer;
    atomic_int underruns; /* each callback reports one of these */
    atomic_bool running;
    /* Or NULL; set it before opening. Gets each buffer on the callback's thread. */
    void (*listen)(const float *samples, size_t frames);
};

extern struct fake_audio fake_audio;

#endif
