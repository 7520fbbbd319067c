/* A first-in, first-out queue of notifications. It does no locking. */
#ifndef PLAYER_MESSAGES_NOTIFICATION_QUEUE_H
#define PLAYER_MESSAGES_NOTIFICATION_QUEUE_H

#include "base/error.h"
#include "player/messages/notification.h"

/* Zero-initialised, it is empty. The fields are private. */
struct notification_queue {
    struct notification *at;
    size_t first, end, capacity;
};

void notification_queue_free(struct notification_queue *queue);

void notification_queue_add(struct notification_queue *queue,
                            const struct notification *notification);
/* Adds a NOTIFY_NOTICE and returns it, valid until the queue next changes. */
PRINTF_LIKE(2)
struct notification *notification_queue_notice(struct notification_queue *queue, const char *format,
                                               ...);
bool notification_queue_is_empty(const struct notification_queue *queue);
bool notification_queue_take(struct notification_queue *queue, struct notification *notification);

/* Replaces all notices with one that has their texts. */
void notification_queue_join_notices(struct notification_queue *queue);
/* Empties `from` into `to`. A run of NOTIFY_STATE becomes one, and if `to` has long gone unread it
 * gets only recordings, ends, arrivals and chords. */
void notification_queue_forward(struct notification_queue *to, struct notification_queue *from);

#endif
