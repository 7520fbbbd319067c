/* fractone play: the player with no screen. */
#include "cli/cli.h"

#include <math.h>
#include <poll.h>
#include <signal.h>

#include "base/clock.h"
#include "io/system/stdio_redirect.h"
#include "player/midi_bindings.h"

/* Seconds that are added to the deadline, for the player to start. */
#define GRACE 0.5

struct session {
    struct player *player;
    const struct piece *piece; /* the last that could be played */
    const struct patch *patch; /* with every edit that the bindings have made */
    double deadline;           /* when --seconds runs out if it plays throughout */
    bool edited, refused, over, failed;
};

static volatile sig_atomic_t asked_to_suspend;

static void remember_suspend(int number)
{
    asked_to_suspend = number;
}

/* A stopped process would leave its notes sounding on the synths. */
static void suspend(struct player *player)
{
    asked_to_suspend = 0;
    player_suspend(player);
    raise(SIGSTOP);
    player_resume(player);
    player_play(player);
}

static void take_notification(struct session *session, const struct notification *notification)
{
    if (notification->kind == NOTIFY_NOTICE)
        cli_say("%s", notification->text);
    session->failed |= notification->stream_ended;
    session->over |= notification->kind == NOTIFY_ENDED || notification->stream_ended;
    struct patch *edited = midi_bindings_apply(session->player, session->patch, notification);
    if (edited) {
        shared_release(session->patch);
        session->patch = edited;
        session->edited = true;
    }
}

/* If a binding has made the patch unplayable, the last good piece plays on. */
static void publish(struct session *session)
{
    struct problems problems = {0};
    const struct piece *piece =
        piece_new(session->patch, session->piece->score->song, session->piece, &problems);
    if (piece) {
        player_publish(session->player, piece);
        shared_release(session->piece);
        session->piece = piece;
    } else if (!session->refused) {
        cli_say("%s", problems_worst(&problems)->message);
    }
    session->refused = !piece;
    session->edited = false;
    problems_free(&problems);
}

/* Signals are let in only while waiting, so that none can come between the test and the wait. */
static void await_notification(const struct session *session)
{
    struct pollfd notification = {.fd = player_notification_fd(session->player), .events = POLLIN};
    struct timespec tenth = {.tv_nsec = 100000000};
    sigset_t all, before;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &before);
    if (!cli_signal() && !asked_to_suspend)
        ppoll(&notification, 1, isinf(session->deadline) ? NULL : &tenth, &before);
    pthread_sigmask(SIG_SETMASK, &before, NULL);
}

/* The player's timer runs only while playing, so alone it could wait for ever for an external clock
 * or a play button. */
static bool is_idle_past_deadline(const struct session *session)
{
    if (clock_seconds() < session->deadline)
        return false;
    struct player_status status;
    player_status(session->player, &status);
    return !status.playing || status.waiting;
}

static void play(struct session *session, double seconds)
{
    session->deadline = seconds > 0 ? clock_seconds() + seconds + GRACE : INFINITY;
    player_set_timer(session->player, seconds);
    player_play(session->player);
    while (!session->over && !cli_signal() && !is_idle_past_deadline(session)) {
        await_notification(session);
        if (asked_to_suspend)
            suspend(session->player);
        for (struct notification notification;
             player_take_notification(session->player, &notification);)
            take_notification(session, &notification);
        if (session->edited)
            publish(session);
    }
}

/* Not every drop-out gets a notice, so the total is given at the end. */
static void report_dropouts(struct player *player)
{
    struct player_status status;
    player_status(player, &status);
    if (status.underruns > 0)
        cli_say("%lu drop-out%s in all", status.underruns, status.underruns > 1 ? "s" : "");
}

static enum exit_status run_session(const struct options *options, const struct piece *piece,
                                    const struct config *config)
{
    struct error error;
    struct player *player = player_open(piece, config, options->stream, &error);
    if (!player)
        return cli_fail("%s", error.text);
    struct session session = {.player = player,
                              .piece = shared_retain(piece),
                              .patch = shared_retain(piece->score->patch)};
    play(&session, options->seconds);
    report_dropouts(player);
    player_close(player);
    shared_release(session.patch);
    shared_release(session.piece);
    return session.failed ? STATUS_FAILED : STATUS_OK;
}

enum exit_status command_play(const struct options *options)
{
    const struct piece *piece;
    struct config *config = NULL;
    enum exit_status status = cli_open_piece(options, &piece);
    if (status == STATUS_OK)
        status = cli_open_config(options, &config);
    if (status == STATUS_OK) {
        cli_catch_signals();
        sigaction(SIGTSTP, &(struct sigaction){.sa_handler = remember_suspend}, NULL);
        stdio_redirect_begin();
        status = run_session(options, piece, config);
        stdio_redirect_end();
    }
    shared_release(config);
    shared_release(piece);
    return status;
}
