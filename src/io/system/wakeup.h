/* Wakes a thread that waits in poll(). Nothing here blocks but wakeup_wait(). */
#ifndef IO_SYSTEM_WAKEUP_H
#define IO_SYSTEM_WAKEUP_H

#include "base/error.h"

struct wakeup {
    int fd; /* readable from a signal until it is cleared */
    int write_fd;
};

/* It can be closed after a failure too. */
bool wakeup_open(struct wakeup *wakeup, struct error *error);
void wakeup_close(struct wakeup *wakeup);
void wakeup_signal(const struct wakeup *wakeup);
void wakeup_clear(const struct wakeup *wakeup);
/* Waits for a signal, which it clears. Negative seconds: no limit. */
void wakeup_wait(const struct wakeup *wakeup, double seconds);

#endif
