/* A thread that takes no signals, and that can be given up on when a library never returns. */
#ifndef IO_SYSTEM_WORKER_H
#define IO_SYSTEM_WORKER_H

#include <pthread.h>
#include <stdatomic.h>

#include "base/error.h"

struct worker {
    pthread_t thread;
    bool started;
    atomic_bool done;
    void (*run)(void *context);
    void *context;
};

bool worker_start(struct worker *worker, void (*run)(void *context), void *context,
                  struct error *error);
/* Raises the calling thread's priority, if the user is allowed to. */
void worker_raise_priority(void);
/* Lets a write to a closed pipe end the process from the calling thread, as it would from the main
 * one. */
void worker_heed_broken_pipe(void);
/* Whether it ends within this time, after which it may be started anew. */
bool worker_await(struct worker *worker, double seconds);
/* Waits for its end. After false it is still running, so all that it uses must stay. */
bool worker_finish(struct worker *worker, double seconds);

#endif
