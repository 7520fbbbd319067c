#include "player/messages/notification_queue.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

#include "base/buffer.h"
#include "base/memory.h"

enum { UNREAD_MAX = 4096 };

void notification_queue_free(struct notification_queue *queue)
{
    free(queue->at);
    *queue = (struct notification_queue){0};
}

void notification_queue_add(struct notification_queue *queue,
                            const struct notification *notification)
{
    queue->at = memory_grow(queue->at, &queue->capacity, queue->end + 1, sizeof *notification);
    queue->at[queue->end++] = *notification;
}

struct notification *notification_queue_notice(struct notification_queue *queue, const char *format,
                                               ...)
{
    struct notification notice = {.kind = NOTIFY_NOTICE};
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(notice.text, sizeof notice.text, format, arguments);
    va_end(arguments);
    notification_queue_add(queue, &notice);
    return &queue->at[queue->end - 1];
}

bool notification_queue_is_empty(const struct notification_queue *queue)
{
    return queue->first == queue->end;
}

bool notification_queue_take(struct notification_queue *queue, struct notification *notification)
{
    if (notification_queue_is_empty(queue))
        return false;
    *notification = queue->at[queue->first++];
    if (notification_queue_is_empty(queue))
        queue->first = queue->end = 0;
    return true;
}

void notification_queue_join_notices(struct notification_queue *queue)
{
    struct buffer joined = {0};
    size_t kept = queue->first;
    for (size_t i = queue->first; i < queue->end; i++) {
        if (queue->at[i].kind == NOTIFY_NOTICE)
            buffer_printf(&joined, "%s%s", joined.length ? "; " : "", queue->at[i].text);
        else
            queue->at[kept++] = queue->at[i];
    }
    queue->end = kept;
    if (joined.length)
        notification_queue_notice(queue, "%s", joined.bytes);
    buffer_free(&joined);
}

static bool accepts(const struct notification_queue *queue, enum notification_kind kind)
{
    if (kind == NOTIFY_STATE && queue->end && queue->at[queue->end - 1].kind == NOTIFY_STATE)
        return false;
    return kind == NOTIFY_RECORDED || kind == NOTIFY_ENDED || kind == NOTIFY_ARRIVED ||
           kind == NOTIFY_CHORD || queue->end < UNREAD_MAX;
}

void notification_queue_forward(struct notification_queue *to, struct notification_queue *from)
{
    for (struct notification next; notification_queue_take(from, &next);)
        if (accepts(to, next.kind))
            notification_queue_add(to, &next);
}
