#include "tui/app/main_loop.h"

#include <poll.h>
#include <signal.h>

#include "base/clock.h"
#include "base/memory.h"
#include "base/scalar.h"
#include "tui/app/dispatch.h"
#include "tui/app/notifications.h"
#include "tui/app/quit.h"
#include "tui/app/redraw_pacer.h"
#include "tui/app/screen.h"
#include "tui/document/file_watch.h"
#include "tui/files/export_task.h"
#include "tui/files/queued_patch.h"
#include "tui/files/recovery.h"
#include "tui/files/reload.h"
#include "tui/panes/notes/note_editor.h"
#include "tui/term/signals.h"
#include "tui/term/terminal.h"
#include "tui/term/terminal_writer.h"
#include "tui/ui/line_editor.h"
#include "tui/ui/publisher.h"

struct loop {
    struct input input;
    struct redraw_pacer pacer;
    struct dispatcher dispatcher;
    struct screen screen;
    bool urgent;  /* the user did something, so the next redraw does not wait for the rate limit */
    bool blocked; /* a redraw is due but the terminal is busy; its wakeup ends the wait */
    bool hung_up;
};

static void take_signals(struct ui *ui, struct loop *loop)
{
    if (signals_take(SIGNAL_SUSPEND)) {
        quit_suspend(ui, false);
        loop->urgent = true;
    }
    bool continued = signals_take(SIGNAL_CONTINUE), resized = signals_take(SIGNAL_RESIZE);
    if (continued || resized) {
        terminal_invalidate();
        loop->urgent = true;
    }
}

static void poll_export(struct ui *ui)
{
    enum export_result result = export_task_poll(ui);
    if (result != EXPORT_NO_RESULT)
        quit_export_ended(ui, result == EXPORT_WRITTEN);
}

static void take_input(struct ui *ui, struct loop *loop)
{
    struct input_event event;
    double now = clock_seconds();
    while (!ui->quitting && input_next(&loop->input, now, line_editor_is_open(ui), &event)) {
        if (event.kind == INPUT_BACKGROUND)
            screen_set_background(&loop->screen, event.light ? BACKGROUND_LIGHT : BACKGROUND_DARK);
        else
            dispatch_event(&loop->dispatcher, ui, &loop->screen.layout, &event);
        loop->urgent = true;
    }
}

static double redraw_due(const struct ui *ui, const struct loop *loop)
{
    int fps = ui->config->screen.fps;
    if (loop->urgent)
        return redraw_pacer_urgent_due(&loop->pacer, fps);
    bool moving = ui->animating || ui->status.busy || export_task_is_running(ui);
    return moving ? redraw_pacer_animation_due(&loop->pacer, fps, terminal_writer_bytes())
                  : INFINITY;
}

static void draw_if_due(struct ui *ui, struct loop *loop)
{
    double now = clock_seconds();
    if (now < redraw_due(ui, loop))
        return;
    unsigned long bytes = terminal_writer_bytes();
    loop->blocked = !screen_draw(&loop->screen, ui);
    if (loop->blocked)
        return;
    struct rect body = loop->screen.layout.body;
    redraw_pacer_record(&loop->pacer, now, loop->urgent, bytes, body.width * (body.height + 2));
    loop->urgent = false;
}

/* Far into a piece the notes in view take long to compose, so that is done a little at a time
 * between the keys. Returns whether it did some. */
static bool compose_a_little(struct ui *ui, struct loop *loop)
{
    struct note_cache *notes = note_editor_of(ui)->notes;
    if (!note_cache_is_behind(notes))
        return false;
    note_cache_catch_up(notes);
    loop->urgent |= !note_cache_is_behind(notes);
    return true;
}

static void sleep_until_needed(struct ui *ui, struct loop *loop)
{
    bool composed = compose_a_little(ui, loop);
    double deadline = fmin(fmin(input_deadline(&loop->input), file_watch_due(ui->document->watch)),
                           fmin(recovery_due(ui), loop->blocked ? INFINITY : redraw_due(ui, loop)));
    int timeout =
        isinf(deadline) ? -1 : (int)ceil(clamp(deadline - clock_seconds(), 0, 3600) * 1000);
    struct pollfd fds[] = {
        {.fd = terminal_input_fd(), .events = POLLIN},
        {.fd = terminal_wakeup()->fd, .events = POLLIN},
        {.fd = player_notification_fd(ui->player), .events = POLLIN},
    };
    if (poll(fds, COUNT_OF(fds), composed ? 0 : timeout) <= 0)
        return;
    if (fds[0].revents)
        loop->hung_up = !(fds[0].revents & POLLIN) || !terminal_read(&loop->input, clock_seconds());
    if (fds[1].revents)
        wakeup_clear(terminal_wakeup());
}

int main_loop_run(struct ui *ui)
{
    struct loop loop = {.input.escape_delay = terminal_escape_delay(), .urgent = true};
    while (!loop.hung_up && !signals_exit_request()) {
        ui->now = clock_seconds();
        take_signals(ui, &loop);
        notifications_take(ui);
        poll_export(ui);
        take_input(ui, &loop);
        if (ui->quitting || signals_exit_request())
            break;
        reload_poll(ui);
        queued_patch_poll(ui);
        publisher_update(ui);
        recovery_poll(ui);
        dispatch_lost_releases(ui);
        draw_if_due(ui, &loop);
        sleep_until_needed(ui, &loop);
    }
    input_free(&loop.input);
    if (ui->quitting)
        return 0;
    notifications_finish_recording(ui);
    return signals_exit_request() ? signals_exit_request() : SIGHUP;
}
