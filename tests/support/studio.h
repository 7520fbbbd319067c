/* A scheduler on a simulated clock, with fake MIDI gear and, if wanted, a simulated audio device.
 * Nothing here depends on real time or on another thread. There is one studio at a time. */
#ifndef SUPPORT_STUDIO_H
#define SUPPORT_STUDIO_H

#include "base/random.h"
#include "player/scheduler/scheduler.h"
#include "support/fake_midi.h"
#include "support/pieces.h"

/* What is not given is zero: no audio device, and a scheduler that is never late. */
struct studio {
    struct gear *synth, *drums, *keyboard;
    struct {
        int rate, buffer;
        double speed;   /* of its clock: 1.0001 is 100 parts in a million fast */
        double latency; /* seconds */
        double jitter;  /* its callbacks come up to this late, and do not report it */
        bool frozen;
        double next_call;
        /* Or NULL. Gets each buffer and the time at which it is truly heard. */
        void (*listen)(const float *samples, size_t frames, double time);
    } device;
    double max_lateness; /* the scheduler wakes up to this late */

    struct scheduler_status status;
    struct buffer notices;                   /* one a line */
    LIST(struct notification) notifications; /* all the rest but NOTIFY_STATE */
    uint64_t arrived;                        /* the ticket of the last NOTIFY_ARRIVED */
    int state_changes, steps;

    struct scheduler_links links;
    struct scheduler *scheduler;
    struct config *config;
    struct random random;
    double next_step;
};

extern struct studio studio;

double studio_now(void);

/* Plugs in "Mini Synth", "Drum Machine" and "Stage Keys", and makes a config that uses the first
 * and the last at 8000 Hz. Change any of that before studio_open(). */
void studio_reset(void);
/* These three take over the caller's reference. */
void studio_open(const struct piece *piece);
void studio_publish(const struct piece *piece);
void studio_queue(const struct piece *piece, uint64_t ticket);
/* Quits as the player does. The gear and the notifications stay until the next reset. */
void studio_close(void);

/* For patches in which only what is played by hand sounds. */
#define KEYS_ALONE "lead.mute=on", "counter.mute=on", "chords.mute=on"

void studio_request(struct request request);
#define REQUEST(...) studio_request((struct request){.kind = __VA_ARGS__})
/* Changes a setting of the config, "midi.out=drum", before or after opening. */
void studio_configure(const char *assignment);
/* The same, but a key that repeats keeps its other rows. */
void studio_configure_more(const char *assignment);
/* The keyboard sends this now. */
void studio_play(midi_message message);
void studio_type(enum track track, int pitch, double seconds);
/* Adds an audio device with a latency of 20 ms, before or after opening. */
void studio_add_device(int rate, int buffer);
void studio_run(double seconds);
/* The NOTIFY_RECORDED with this number, from 0; all zero if there is none. */
const struct notification *studio_recorded(size_t nth);

#endif
