/* A thread is joined only once: the next that starts may have its id. */
#include "io/system/worker.h"

#include "support/tap.h"

static void count_run(void *runs)
{
    ++*(int *)runs;
}

int main(void)
{
    struct worker first = {0}, second = {0};
    int runs = 0;
    ok(worker_start(&first, count_run, &runs, NULL) && worker_finish(&first, 60) && runs == 1,
       "a worker runs and is finished");
    ok(worker_start(&second, count_run, &runs, NULL) && worker_finish(&first, 60) &&
           worker_await(&second, 60) && runs == 2,
       "finishing it again leaves a later one alone");
    return tap_done();
}
