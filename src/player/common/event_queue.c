#include "player/common/event_queue.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"

void event_queue_add(struct event_queue *queue, const struct event *event)
{
    if (queue->end == queue->capacity && queue->first > queue->capacity / 2) {
        queue->end -= queue->first;
        memmove(queue->at, queue->at + queue->first, queue->end * sizeof *event);
        queue->first = 0;
    }
    queue->at = memory_grow(queue->at, &queue->capacity, queue->end + 1, sizeof *event);
    queue->at[queue->end++] = *event;
}

const struct event *event_queue_peek(const struct event_queue *queue)
{
    return queue->first < queue->end ? &queue->at[queue->first] : NULL;
}

void event_queue_pop(struct event_queue *queue)
{
    queue->first++;
}

void event_queue_cut(struct event_queue *queue, int64_t frame)
{
    size_t kept = queue->first;
    for (size_t i = queue->first; i < queue->end; i++) {
        struct event event = queue->at[i];
        bool is_scene = event.kind == EVENT_SCENE && !event.scene.new_piece;
        if (event.frame >= frame && (event_starts_sound(&event) || is_scene))
            continue;
        if (event.frame > frame)
            event.frame = frame;
        queue->at[kept++] = event;
    }
    queue->end = kept;
}

void event_queue_free(struct event_queue *queue)
{
    free(queue->at);
    *queue = (struct event_queue){0};
}
