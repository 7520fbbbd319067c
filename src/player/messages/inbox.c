#include "player/messages/inbox.h"

#include <math.h>
#include <poll.h>
#include <pthread.h>
#include <stdlib.h>

#include "base/memory.h"
#include "io/system/wakeup.h"

struct batch {
    struct request *at;
    size_t next, count, capacity;
};

struct inbox {
    struct wakeup wakeup;
    struct batch collected; /* the scheduler's thread only */

    pthread_mutex_t lock; /* guards the two below */
    struct batch posted;
    uint64_t total;
};

struct inbox *inbox_new(struct error *error)
{
    struct inbox *inbox = memory_new(1, sizeof *inbox);
    pthread_mutex_init(&inbox->lock, NULL);
    if (wakeup_open(&inbox->wakeup, error))
        return inbox;
    inbox_free(inbox);
    return NULL;
}

static void free_batch(struct batch *batch)
{
    for (size_t i = batch->next; i < batch->count; i++)
        request_release(&batch->at[i]);
    free(batch->at);
}

void inbox_free(struct inbox *inbox)
{
    if (!inbox)
        return;
    free_batch(&inbox->collected);
    free_batch(&inbox->posted);
    wakeup_close(&inbox->wakeup);
    pthread_mutex_destroy(&inbox->lock);
    free(inbox);
}

uint64_t inbox_post(struct inbox *inbox, struct request request)
{
    struct batch *posted = &inbox->posted;
    pthread_mutex_lock(&inbox->lock);
    posted->at = memory_grow(posted->at, &posted->capacity, posted->count + 1, sizeof request);
    posted->at[posted->count++] = request;
    uint64_t number = ++inbox->total;
    pthread_mutex_unlock(&inbox->lock);
    wakeup_signal(&inbox->wakeup);
    return number;
}

bool inbox_collect(struct inbox *inbox)
{
    if (inbox_has_collected(inbox))
        return true;
    if (pthread_mutex_trylock(&inbox->lock) != 0)
        return false;
    struct batch empty = {.at = inbox->collected.at, .capacity = inbox->collected.capacity};
    inbox->collected = inbox->posted;
    inbox->posted = empty;
    pthread_mutex_unlock(&inbox->lock);
    return true;
}

bool inbox_has_collected(const struct inbox *inbox)
{
    return inbox->collected.next < inbox->collected.count;
}

struct request inbox_take(struct inbox *inbox)
{
    return inbox->collected.at[inbox->collected.next++];
}

void inbox_wait(struct inbox *inbox, const int fds[2], double seconds)
{
    struct pollfd all[] = {{.fd = inbox->wakeup.fd, .events = POLLIN},
                           {.fd = fds[0], .events = POLLIN},
                           {.fd = fds[1], .events = POLLIN}};
    if (poll(all, COUNT_OF(all), (int)ceil(seconds * 1000)) > 0 && all[0].revents)
        wakeup_clear(&inbox->wakeup);
}
