#include "io/system/worker.h"

#include <errno.h>
#include <signal.h>
#include <sys/resource.h>
#include <time.h>

#include "base/clock.h"
#include "base/memory.h"

enum { RAISED_NICE = -10 };

static void *begin(void *context)
{
    struct worker *worker = context;
    worker->run(worker->context);
    atomic_store(&worker->done, true);
    return NULL;
}

bool worker_start(struct worker *worker, void (*run)(void *context), void *context,
                  struct error *error)
{
    sigset_t all, before;
    static const int faults[] = {SIGSEGV, SIGBUS, SIGFPE, SIGILL};
    sigfillset(&all);
    for (size_t i = 0; i < COUNT_OF(faults); i++)
        sigdelset(&all, faults[i]); /* a blocked fault would skip the front's handler */
    worker->run = run;
    worker->context = context;
    worker->done = false;
    pthread_sigmask(SIG_SETMASK, &all, &before);
    int failure = pthread_create(&worker->thread, NULL, begin, worker);
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    worker->started = !failure;
    errno = failure;
    return worker->started || error_from_errno(error, "cannot start a thread");
}

/* On Linux each thread has a nice value of its own. */
void worker_raise_priority(void)
{
    setpriority(PRIO_PROCESS, 0, RAISED_NICE);
}

void worker_heed_broken_pipe(void)
{
    sigset_t set;
    sigemptyset(&set);
    sigaddset(&set, SIGPIPE);
    pthread_sigmask(SIG_UNBLOCK, &set, NULL);
}

bool worker_await(struct worker *worker, double seconds)
{
    enum { BILLION = 1000000000 };
    struct timespec end;
    clock_gettime(CLOCK_REALTIME, &end);
    long long nanoseconds = end.tv_nsec + (long long)(seconds * BILLION);
    end.tv_sec += (time_t)(nanoseconds / BILLION);
    end.tv_nsec = (long)(nanoseconds % BILLION);
    if (worker->started && pthread_timedjoin_np(worker->thread, NULL, &end) == 0)
        worker->started = false;
    return !worker->started;
}

bool worker_finish(struct worker *worker, double seconds)
{
    if (!worker->started)
        return true;
    for (double end = clock_seconds() + seconds; !atomic_load(&worker->done); clock_sleep(0.002))
        if (clock_seconds() > end) {
            pthread_detach(worker->thread);
            return false;
        }
    pthread_join(worker->thread, NULL);
    worker->started = false;
    return true;
}
