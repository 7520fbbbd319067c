/* The work of the thread that owns PortMidi and the look-ahead. It makes the parts, hands each
 * request to the one concerned, and steps them in order. It takes the time only from the clock that
 * it is given, so a test can play hours in a moment. */
#ifndef PLAYER_SCHEDULER_SCHEDULER_H
#define PLAYER_SCHEDULER_SCHEDULER_H

#include "player/audio/audio_device.h"
#include "player/messages/outbox.h"

/* What the scheduler shares with other threads. It borrows all of it. */
struct scheduler_links {
    double (*clock)(void);
    struct inbox *inbox;
    struct outbox *outbox;
    struct audio_driver *driver;
    struct audio_device *device; /* or NULL */
    struct live_stream *stream;  /* or NULL */
};

struct scheduler;

/* It retains the piece and the config. Playing waits for the first REQUEST_AUDIO_DEVICE. */
struct scheduler *scheduler_new(const struct piece *piece, const struct config *config,
                                struct scheduler_links links);
void scheduler_free(struct scheduler *scheduler);

/* Returns the seconds until the next step at the latest, or -1 once REQUEST_QUIT is carried out. */
double scheduler_step(struct scheduler *scheduler);
/* A new request calls for a step sooner, and so does input on these, each of which may be -1. */
void scheduler_input_fds(const struct scheduler *scheduler, int fds[2]);

#endif
