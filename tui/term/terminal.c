#include "tui/term/terminal.h"

#include <curses.h>
#include <errno.h>
#include <fcntl.h>
#include <locale.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <termios.h>
#include <unistd.h>

#include "base/clock.h"
#include "base/file.h"
#include "base/memory.h"
#include "base/number.h"
#include "base/scalar.h"
#include "base/text.h"
#include "io/system/crash.h"
#include "tui/term/kitty_keys.h"
#include "tui/term/signals.h"
#include "tui/term/terminal_writer.h"

#define PASTE_ON "\033[?2004h"
#define PASTE_OFF "\033[?2004l"
#define QUERY_BACKGROUND "\033]11;?\033\\"
#define MOUSE_ON "\033[?1000h\033[?1002h\033[?1006h"
#define MOUSE_OFF "\033[?1006l\033[?1002l\033[?1000l"

/* How long restoring the terminal is tried: after a crash, and after a wait for the writer. */
#define RESCUE_SECONDS 3.0
#define SLOW_WRITER_SECONDS 0.2

enum { ESCAPE_DELAY_MS = 50, COLUMNS_MAX = 2000, ROWS_MAX = 1000 };

static struct {
    SCREEN *screen;
    FILE *out; /* a copy of standard output, which is redirected later */
    int out_fd;
    struct termios modes; /* as they were found */
    struct buffer rescue; /* what endwin() would send */
    atomic_bool taken;
    struct wakeup wakeup; /* never closed: a blocked writer thread may outlive terminal_close() */

    bool has_paste, has_mouse, takes_queries;
    bool invalid;

    /* The writer thread owns these while it is busy. */
    bool paste_on, mouse_on;
    atomic_bool releases_on;
    bool resetting, query_background, mouse_wanted, releases_wanted, cursor_wanted;
    int cursor_x, cursor_y;
} terminal;

/* NULL if the terminal lacks it. */
static const char *capability(const char *name)
{
    const char *text = tigetstr(name);
    return (intptr_t)text == -1 ? NULL : text;
}

static void send_text(const char *text)
{
    file_write_all(terminal.out_fd, text, strlen(text));
}

/* A write that may not block fails on a stalled line, and also while another thread is in one. */
static void send_before(int fd, const char *text, double deadline)
{
    while (!file_write_all(fd, text, strlen(text)) && errno == EAGAIN && clock_seconds() < deadline)
        clock_sleep(0.002);
}

/* Gives the terminal back without curses. Safe in a signal handler. */
static void restore(int fd, double timeout)
{
    if (!atomic_exchange(&terminal.taken, false))
        return;
    double deadline = clock_seconds() + timeout;
    int flags = fcntl(fd, F_GETFL);
    fcntl(fd, F_SETFL, flags | O_NONBLOCK);
    if (atomic_exchange(&terminal.releases_on, false))
        send_before(fd, KITTY_OFF, deadline);
    send_before(fd, buffer_text(&terminal.rescue), deadline);
    fcntl(fd, F_SETFL, flags);
    tcsetattr(fd, TCSANOW, &terminal.modes);
}

/* For a crash or a sudden exit. The writer thread runs on, so its output is sent nowhere first. */
static void rescue(void)
{
    if (!terminal.taken)
        return;
    int fd = dup(terminal.out_fd), nowhere = open("/dev/null", O_WRONLY);
    if (fd >= 0 && nowhere >= 0)
        dup2(nowhere, terminal.out_fd);
    restore(fd >= 0 ? fd : terminal.out_fd, RESCUE_SECONDS);
}

static void prepare_rescue(void)
{
    static const char *const names[] = {"sgr0", "cnorm", "rmcup"};
    buffer_printf(&terminal.rescue, "%s%s", terminal.has_paste ? PASTE_OFF : "",
                  terminal.has_mouse ? MOUSE_OFF : "");
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        const char *text = capability(names[i]);
        if (text) /* without its padding, "$<2>" */
            buffer_add(&terminal.rescue, text, strcspn(text, "$"));
    }
}

/* Newer terminals than the host knows of are common over SSH, and all of them follow xterm. */
static bool start_curses(struct error *warning, struct error *error)
{
    const char *name = getenv("TERM");
    const char *const names[] = {name && *name ? name : "unset", "xterm", "vt100"};
    size_t tried = 0;
    while (!terminal.screen && tried < COUNT_OF(names))
        terminal.screen = newterm(names[tried++], terminal.out, stdin);
    if (!terminal.screen)
        return error_set(error, "TERM=%s is unknown, and so is xterm: is terminfo installed?",
                         names[0]);
    if (tried > 1)
        error_set(warning, "TERM=%s is unknown here; drawing for %s", names[0], names[tried - 1]);
    const char *move = capability("cup");
    if (!move) {
        endwin();
        return error_set(error, "TERM=%s cannot move the cursor; try TERM=xterm, or fractone play",
                         names[0]);
    }
    terminal.has_paste = strncmp(move, "\033[", 2) == 0 && strncmp(names[0], "vt", 2) != 0;
    terminal.has_mouse = terminal.has_paste && capability("kmous");
    return true;
}

static void release_curses(void)
{
    if (terminal.screen)
        delscreen(terminal.screen);
    fclose(terminal.out);
    buffer_free(&terminal.rescue);
}

bool terminal_open(const struct config *config, struct error *warning, struct error *error)
{
    if (!isatty(STDIN_FILENO) || tcgetattr(STDOUT_FILENO, &terminal.modes) != 0)
        return error_set(error, "the workstation needs a terminal; without one, try ssh -t, "
                                "fractone play or fractone render");
    if (!wakeup_open(&terminal.wakeup, error))
        return false;
    terminal.out_fd = fcntl(STDOUT_FILENO, F_DUPFD_CLOEXEC, STDERR_FILENO + 1);
    terminal.out = fdopen(terminal.out_fd, "w");
    if (!terminal.out)
        return error_from_errno(error, "terminal");
    /* In a background job this stops the process until it is in the foreground. Only then are the
     * modes worth saving. */
    tcdrain(terminal.out_fd);
    tcgetattr(terminal.out_fd, &terminal.modes);

    if (config->screen.glyphs == GLYPHS_UNICODE && MB_CUR_MAX == 1)
        setlocale(LC_CTYPE, "C.UTF-8");
    signals_catch(&terminal.wakeup);
    crash_prepare(rescue, "any unsaved work is offered at the next start");
    if (!start_curses(warning, error) || !terminal_writer_start(&terminal.wakeup, error)) {
        tcsetattr(terminal.out_fd, TCSANOW, &terminal.modes);
        release_curses();
        return false;
    }
    prepare_rescue();
    terminal.taken = true;
    atexit(rescue);
    raw();
    noecho();
    nonl();
    typeahead(-1);
    /* The Linux console would print a query as text. */
    terminal.takes_queries = terminal.has_mouse && !text_starts_with(termname(), "linux");
    terminal.query_background =
        config->screen.theme == THEME_AUTO && terminal.takes_queries && has_colors();
    return true;
}

static void switch_mode(bool *state, bool wanted, const char *on, const char *off)
{
    if (*state != wanted)
        send_text(wanted ? on : off);
    *state = wanted;
}

/* The terminal keeps a stack of these modes, so each "on" must have its one "off". */
static void switch_releases(bool wanted)
{
    if (atomic_exchange(&terminal.releases_on, wanted) != wanted)
        send_text(wanted ? KITTY_ON : KITTY_OFF);
}

static void leave(void)
{
    switch_releases(false);
    switch_mode(&terminal.mouse_on, false, MOUSE_ON, MOUSE_OFF);
    switch_mode(&terminal.paste_on, false, PASTE_ON, PASTE_OFF);
    endwin();
    terminal.taken = false;
}

static bool give_back(double timeout)
{
    bool drained = terminal_writer_wait(timeout);
    if (drained && terminal.taken) {
        terminal_writer_run(leave);
        drained = terminal_writer_wait(timeout);
    }
    restore(terminal.out_fd, SLOW_WRITER_SECONDS);
    return drained;
}

bool terminal_close(double timeout)
{
    bool drained = give_back(timeout / 2);
    terminal_writer_stop();
    if (drained)
        release_curses();
    return drained;
}

static bool is_in_background(void)
{
    pid_t front = tcgetpgrp(terminal.out_fd);
    return front > 0 && front != getpgrp();
}

void terminal_suspend(bool typed)
{
    give_back(1);
    signals_stop(typed);
    /* After "bg" the terminal is still the shell's, so stop again. The sleep avoids spinning where
     * no shell can stop the process. */
    while (!signals_exit_request() && is_in_background()) {
        clock_sleep(0.1);
        if (!signals_exit_request() && is_in_background())
            signals_stop(typed);
    }
    terminal_invalidate();
}

void terminal_invalidate(void)
{
    terminal.invalid = true;
}

int terminal_input_fd(void)
{
    return STDIN_FILENO;
}

const struct wakeup *terminal_wakeup(void)
{
    return &terminal.wakeup;
}

double terminal_escape_delay(void)
{
    const char *text = getenv("ESCDELAY");
    long milliseconds;
    if (!text || !number_parse_integer(text, 0, 30000, &milliseconds, NULL))
        milliseconds = ESCAPE_DELAY_MS;
    return (double)milliseconds / 1000;
}

bool terminal_read(struct input *input, double now)
{
    char bytes[4096];
    ssize_t got = read(STDIN_FILENO, bytes, sizeof bytes);
    if (got > 0)
        input_add(input, bytes, (size_t)got, now);
    return got > 0 || (got < 0 && (errno == EINTR || errno == EAGAIN));
}

/* A serial line may not know its size; then curses goes by LINES, COLUMNS and terminfo. */
static void follow_size(void)
{
    struct winsize size;
    if (ioctl(terminal.out_fd, TIOCGWINSZ, &size) != 0 || !size.ws_row || !size.ws_col)
        return;
    int rows = min_int(size.ws_row, ROWS_MAX), columns = min_int(size.ws_col, COLUMNS_MAX);
    if (is_term_resized(rows, columns)) {
        resize_term(rows, columns);
        clearok(curscr, TRUE);
    }
}

bool terminal_begin_redraw(bool repaint_all, struct rect *screen)
{
    if (!terminal_writer_is_idle())
        return false;
    if (repaint_all || terminal.invalid)
        clearok(curscr, TRUE);
    terminal.resetting = terminal.invalid;
    terminal.invalid = false;
    follow_size();
    erase();
    terminal.cursor_wanted = false;
    *screen = (struct rect){.width = COLS, .height = LINES};
    return true;
}

void terminal_place_cursor(int x, int y)
{
    terminal.cursor_wanted = true;
    terminal.cursor_x = x;
    terminal.cursor_y = y;
}

static void paint(void)
{
    if (terminal.resetting) {
        terminal.taken = true;
        reset_prog_mode();
        terminal.paste_on = false;
        terminal.mouse_on = terminal.mouse_on && !terminal.mouse_wanted;
    }
    if (!terminal.cursor_wanted)
        curs_set(0);
    leaveok(stdscr, !terminal.cursor_wanted);
    move(terminal.cursor_y, terminal.cursor_x);
    refresh();
    if (terminal.cursor_wanted)
        curs_set(1);
    switch_mode(&terminal.paste_on, terminal.has_paste, PASTE_ON, PASTE_OFF);
    switch_mode(&terminal.mouse_on, terminal.mouse_wanted, MOUSE_ON, MOUSE_OFF);
    switch_releases(terminal.releases_wanted);
    switch_mode(&terminal.query_background, false, "", QUERY_BACKGROUND);
}

void terminal_end_redraw(bool mouse, bool releases)
{
    terminal.releases_wanted = releases && terminal.takes_queries;
    terminal.mouse_wanted = mouse && terminal.has_mouse;
    terminal_writer_run(paint);
}
