/* Passes chunks of work in order from one thread to another, either of which may have to wait. The
 * chunks are an array of QUEUE_CHUNKS that the user keeps; the queue says whose each is. */
#ifndef IO_SYSTEM_CHUNK_QUEUE_H
#define IO_SYSTEM_CHUNK_QUEUE_H

#include <pthread.h>
#include <stdbool.h>

enum { QUEUE_CHUNKS = 4 };

struct chunk_queue {
    pthread_mutex_t lock;
    pthread_cond_t changed;
    int first, count; /* of those that are full */
    bool closed;
};

void chunk_queue_init(struct chunk_queue *queue);
void chunk_queue_free(struct chunk_queue *queue);
/* Ends the waiting, from any thread. */
void chunk_queue_close(struct chunk_queue *queue);

/* For the producer: the index of the chunk to fill and then push, or -1 if the queue is closed. */
int chunk_queue_await_empty(struct chunk_queue *queue);
void chunk_queue_push(struct chunk_queue *queue);

/* For the consumer: the chunk to read and then pop, or -1 if it is closed and none is left. */
int chunk_queue_await_full(struct chunk_queue *queue);
void chunk_queue_pop(struct chunk_queue *queue);

#endif
