/* Carries requests from any thread to the scheduler, which never waits for the lock. */
#ifndef PLAYER_MESSAGES_INBOX_H
#define PLAYER_MESSAGES_INBOX_H

#include "base/error.h"
#include "player/messages/request.h"

struct inbox;

/* NULL on failure. */
struct inbox *inbox_new(struct error *error);
/* Releases the requests that were never taken. Accepts NULL. */
void inbox_free(struct inbox *inbox);

/* Takes over what the request owns, and returns its number. The first is 1. */
uint64_t inbox_post(struct inbox *inbox, struct request request);

/* The rest is for the scheduler's thread. */

/* Fetches the posted requests as a batch, unless the last batch is unfinished. False if the lock
 * was busy: try again soon. */
bool inbox_collect(struct inbox *inbox);
bool inbox_has_collected(const struct inbox *inbox);
/* The next request of the batch, which must have one. The caller releases it. */
struct request inbox_take(struct inbox *inbox);
/* Sleeps until a request is posted, one of `fds` (each may be -1) is readable, or the time is up.
 */
void inbox_wait(struct inbox *inbox, const int fds[2], double seconds);

#endif
