/* Requests that wait for their checkpoints. */
#include "player/request_line.h"

#include "base/clock.h"
#include "support/pieces.h"
#include "support/tap.h"

#define FAR (400000 * TICKS_PER_BEAT)

static struct inbox *inbox;
static struct request_line *line;
static const struct piece *piece;

static uint64_t post(enum request_kind kind, ticks position)
{
    return request_line_post(line, (struct request){.kind = kind, .start = position},
                             (struct checkpoint_wish){piece, {position}});
}

static bool empties(void)
{
    for (double end = clock_seconds() + 60; clock_seconds() < end; clock_sleep(0.01))
        if (request_line_last(line) != REQUEST_WAITING)
            return inbox_collect(inbox);
    return false;
}

/* The beat of its checkpoint: 0 for none, and -1 if the next request is not of this kind. */
static double take(enum request_kind kind)
{
    struct request request =
        inbox_has_collected(inbox) ? inbox_take(inbox) : (struct request){.kind = REQUEST_QUIT};
    double beat = request.kind != kind     ? -1
                  : request.checkpoints[0] ? ticks_to_beats(request.checkpoints[0]->position)
                                           : 0;
    request_release(&request);
    return beat;
}

int main(void)
{
    inbox = inbox_new(NULL);
    line = request_line_new(inbox);
    piece = PIECE_WITH("patch.tempo=60");
    is_int(post(REQUEST_SEEK, 100 * TICKS_PER_BEAT), 1, "a near seek goes at once");
    inbox_collect(inbox);
    is_near(take(REQUEST_SEEK), 96, 0, "with a checkpoint 4 s before it");

    /* No machine gets this far before the next lines have run. */
    ok(post(REQUEST_SEEK, 10000 * FAR) == REQUEST_WAITING, "a far one waits");
    post(REQUEST_SEEK, 9999 * FAR);
    ok(post(REQUEST_MUTATE, 0) == REQUEST_WAITING, "and so does what follows it");
    post(REQUEST_PLAY, 0);
    request_line_drop(line, REQUEST_PLAY);
    request_line_drop(line, REQUEST_MUTATE);
    post(REQUEST_SEEK, FAR);
    post(REQUEST_RESTORE, 0);
    ok(empties(), "a newer seek takes the place of those that wait");
    is_near(take(REQUEST_SEEK), ticks_to_beats(FAR) - 4, 0, "it comes with its checkpoint");
    ok(take(REQUEST_RESTORE) == 0 && !inbox_has_collected(inbox),
       "and then the next, but none that was dropped");
    is_int(request_line_last(line), 3, "under the inbox's numbers");

    post(REQUEST_SEEK, 10000 * FAR);
    request_line_free(line);
    ok(inbox_collect(inbox) && !inbox_has_collected(inbox), "closing gives up the work");
    inbox_free(inbox);
    shared_release(piece);
    return tap_done();
}
