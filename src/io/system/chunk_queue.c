#include "io/system/chunk_queue.h"

void chunk_queue_init(struct chunk_queue *queue)
{
    *queue = (struct chunk_queue){0};
    pthread_mutex_init(&queue->lock, NULL);
    pthread_cond_init(&queue->changed, NULL);
}

void chunk_queue_free(struct chunk_queue *queue)
{
    pthread_cond_destroy(&queue->changed);
    pthread_mutex_destroy(&queue->lock);
}

static void unlock_and_wake(struct chunk_queue *queue)
{
    pthread_mutex_unlock(&queue->lock);
    pthread_cond_broadcast(&queue->changed);
}

void chunk_queue_close(struct chunk_queue *queue)
{
    pthread_mutex_lock(&queue->lock);
    queue->closed = true;
    unlock_and_wake(queue);
}

int chunk_queue_await_empty(struct chunk_queue *queue)
{
    pthread_mutex_lock(&queue->lock);
    while (queue->count == QUEUE_CHUNKS && !queue->closed)
        pthread_cond_wait(&queue->changed, &queue->lock);
    int index = queue->closed ? -1 : (queue->first + queue->count) % QUEUE_CHUNKS;
    pthread_mutex_unlock(&queue->lock);
    return index;
}

void chunk_queue_push(struct chunk_queue *queue)
{
    pthread_mutex_lock(&queue->lock);
    queue->count++;
    unlock_and_wake(queue);
}

int chunk_queue_await_full(struct chunk_queue *queue)
{
    pthread_mutex_lock(&queue->lock);
    while (queue->count == 0 && !queue->closed)
        pthread_cond_wait(&queue->changed, &queue->lock);
    int index = queue->count > 0 ? queue->first : -1;
    pthread_mutex_unlock(&queue->lock);
    return index;
}

void chunk_queue_pop(struct chunk_queue *queue)
{
    pthread_mutex_lock(&queue->lock);
    queue->first = (queue->first + 1) % QUEUE_CHUNKS;
    queue->count--;
    unlock_and_wake(queue);
}
