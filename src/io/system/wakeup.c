#include "io/system/wakeup.h"

#include <fcntl.h>
#include <math.h>
#include <poll.h>
#include <unistd.h>

#include "base/file.h"

bool wakeup_open(struct wakeup *wakeup, struct error *error)
{
    int ends[2] = {-1, -1};
    bool opened = pipe2(ends, O_NONBLOCK | O_CLOEXEC) == 0;
    *wakeup = (struct wakeup){ends[0], ends[1]};
    return opened || error_from_errno(error, "cannot make a pipe");
}

void wakeup_close(struct wakeup *wakeup)
{
    close(wakeup->fd);
    close(wakeup->write_fd);
}

/* If the pipe is full, the write fails harmlessly: it is readable already. */
void wakeup_signal(const struct wakeup *wakeup)
{
    file_write_all(wakeup->write_fd, "", 1);
}

void wakeup_clear(const struct wakeup *wakeup)
{
    char bytes[256];
    while (read(wakeup->fd, bytes, sizeof bytes) == sizeof bytes)
        continue;
}

void wakeup_wait(const struct wakeup *wakeup, double seconds)
{
    struct pollfd signalled = {.fd = wakeup->fd, .events = POLLIN};
    if (poll(&signalled, 1, seconds < 0 ? -1 : (int)ceil(seconds * 1000)) > 0)
        wakeup_clear(wakeup);
}
