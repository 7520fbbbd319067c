/* The front's way to the scheduler for requests whose order matters. Some need checkpoints, and
 * composing up to a far position takes long. Such a request waits here while a thread makes them,
 * with those after it in line, so that neither the front nor the scheduler is held up. */
#ifndef PLAYER_REQUEST_LINE_H
#define PLAYER_REQUEST_LINE_H

#include "player/messages/inbox.h"

/* Stands for the number of a request that is still in line. */
#define REQUEST_WAITING UINT64_MAX

struct request_line;

/* The checkpoints that a request needs: a little before each position that is above 0. */
struct checkpoint_wish {
    const struct piece *piece;
    ticks positions[2];
};

/* It borrows the inbox. */
struct request_line *request_line_new(struct inbox *inbox);
/* Drops what is waiting. Accepts NULL. */
void request_line_free(struct request_line *line);

/* As inbox_post(), or REQUEST_WAITING. A publish, seek or loop takes the place of one of its kind
 * that is last in line. */
uint64_t request_line_post(struct request_line *line, struct request request,
                           struct checkpoint_wish wish);
/* Takes the requests of a kind out of the line. */
void request_line_drop(struct request_line *line, enum request_kind kind);
/* The number of the last request, or REQUEST_WAITING while any waits. */
uint64_t request_line_last(struct request_line *line);

#endif
