/* The real program on lines that hang up, stall, shrink and speak only ASCII. */
#include <signal.h>
#include <stdio.h>
#include <string.h>

#include "base/memory.h"
#include "support/pty.h"
#include "support/tap.h"

#define RECOVERY "fractone/recovery-*.frac"

static struct pty start(struct pty_setup setup)
{
    struct pty pty = pty_start(setup);
    pty_await_screen(&pty, "help");
    return pty;
}

/* The notice is new each time, and comes after all that earlier keys have drawn. */
static bool answers(struct pty *pty)
{
    static int count = 1000;
    char line[32], name[16];
    snprintf(name, sizeof name, "ping%d", ++count);
    snprintf(line, sizeof line, ":%s\r", name);
    pty_send(pty, line);
    snprintf(line, sizeof line, "'%s'", name);
    return pty_await_screen(pty, line);
}

static void test_quit(void)
{
    struct pty pty = start((struct pty_setup){.arguments = WORDS("new.frac")});
    ok(pty_await_text(&pty, "\033[?2004h") && pty_await_text(&pty, "\033[?1006h"),
       "it asks for marked pastes and the mouse");
    pty_send(&pty, ":seed 77\r\023");
    ok(pty_await_file(&pty, "new.frac", "seed = 77"), "Ctrl-S saves");
    ok(answers(&pty), "and does not freeze the terminal");

    pty_listen(&pty, 0.1);
    pty_forget(&pty);
    pty_send(&pty, "\003");
    is_int(pty_await_end(&pty), 0, "Ctrl-C leaves");
    ok(pty_modes_are_restored(&pty), "with the modes restored");
    for (const char *const *end = WORDS("[?2004l", "[?1000l", "[?1049l", "[?25h"); *end; end++)
        ok(pty_await_text(&pty, *end), "and sends %s", *end);
    pty_free(&pty);
}

static void test_releases(void)
{
    struct pty pty = start((struct pty_setup){0});
    ok(answers(&pty) && !strstr(buffer_text(&pty.output), "\033[>31u"),
       "keys are left as they are");
    pty_send(&pty, ":pane piano\r");
    ok(pty_await_text(&pty, "\033[>31u\033[?u"), "but the piano asks for their releases");
    pty_forget(&pty);
    pty_send(&pty, ":");
    ok(pty_await_text(&pty, "\033[<u"), "and not while a command is typed");
    pty_send(&pty, "\r");
    pty_await_text(&pty, "\033[>31u");
    pty_forget(&pty);
    pty_send(&pty, "\033[99;5u");
    is_int(pty_await_end(&pty), 0, "Ctrl-C leaves in that form too");
    const char *off = strstr(buffer_text(&pty.output), "\033[<u");
    ok(off && strstr(off, "[?1049l") && !strstr(off + 1, "\033[<u"),
       "and it is taken back once, on the screen that has it");
    pty_free(&pty);
}

static void test_keys_in_one_write(void)
{
    struct pty pty = pty_start((struct pty_setup){.arguments = WORDS("new.frac")});
    pty_send(&pty, " \t\r S . I\r\t\033[B\r0.25\r?\033:rule p -> p S\r:w\r:q\r");
    is_int(pty_await_end(&pty), 0, "keys that come together, before the first frame, all act");
    for (const char *const *row = WORDS("axiom = pS.I", "map = 0.25 0", "rule = p -> pS"); *row;
         row++)
        ok(pty_await_file(&pty, "new.frac", *row), "and save %s", *row);
    pty_free(&pty);
}

static void test_silence_when_stopped(void)
{
    struct pty pty = start((struct pty_setup){0});
    answers(&pty);
    /* On a busy machine the last redraw may come late. */
    size_t sent = 1;
    for (int tries = 0; tries < 20 && sent > 0; tries++)
        sent = pty_listen(&pty, 0.6);
    is_int(sent, 0, "a stopped screen falls silent");
    pty_free(&pty);
}

static void test_signal(int number, bool survivable)
{
    struct pty pty =
        start((struct pty_setup){.environment = WORDS("ASAN_OPTIONS=handle_segv=0:handle_abort=0",
                                                      "TSAN_OPTIONS=handle_segv=0")});
    pty_send(&pty, " :seed 4242\r:set patch.seed\r");
    pty_await_screen(&pty, "patch.seed = 4242");
    if (!survivable)
        pty_await_file(&pty, RECOVERY, "seed = 4242");
    kill(pty.pid, number);
    is_int(pty_await_end(&pty), 128 + number, "%s ends it", strsignal(number));
    ok(pty_modes_are_restored(&pty) && pty_await_text(&pty, "[?1049l") &&
           pty_await_text(&pty, "[?1000l"),
       "and the terminal is restored");
    ok(pty_await_file(&pty, RECOVERY, "seed = 4242"), "and the work is kept");
    if (!survivable) {
        pty_await_text(&pty, "offered at the next start");
        has_text(strstr(pty.output.bytes, "[?1049l"), "fractone: crashed", "and then it says so");
    }
    pty_free(&pty);
}

/* The writer holds the terminal for as long as the line is stalled, so the rescue has to wait. */
static void test_crash_while_painting(void)
{
    struct pty pty = start((struct pty_setup){.environment = WORDS("ASAN_OPTIONS=handle_segv=0")});
    tcflow(pty.slave, TCOOFF);
    pty_send(&pty, " \f:seed 11\r");
    pty_await_file(&pty, RECOVERY, "seed = 11");
    kill(pty.pid, SIGSEGV);
    pty_listen(&pty, 0.05);
    tcflow(pty.slave, TCOON);
    pty_await_end(&pty);
    const char *after = strstr(buffer_text(&pty.output), "[?1049l");
    has_text(after ? after : "", "fractone: crashed",
             "a crash during a redraw restores the terminal");
    const char *said = after ? strstr(after, "fractone: crashed") : NULL;
    ok(said && !strchr(said, '\033'), "and nothing is drawn over what it says");
    pty_free(&pty);
}

static void test_stop_signal(void)
{
    struct pty pty = start((struct pty_setup){0});
    kill(pty.pid, SIGTSTP);
    pty_await_text(&pty, "[?1049l");
    pty_await_stop(&pty);
    ok(pty_modes_are_restored(&pty), "SIGTSTP stops it, with the modes restored");
    pty_forget(&pty);
    kill(pty.pid, SIGCONT);
    ok(pty_await_text(&pty, "[?2004h") && !pty_modes_are_restored(&pty),
       "SIGCONT takes the terminal again");
    ok(pty_await_text(&pty, "Lanes") && answers(&pty), "and paints it before any key");

    kill(pty.pid, SIGSTOP);
    pty_await_stop(&pty);
    pty_listen(&pty, 0.05);
    pty_forget(&pty);
    kill(pty.pid, SIGCONT);
    ok(pty_await_text(&pty, "Lanes"), "also after a stop that it could not catch");
    pty_free(&pty);
}

static void test_hang_up(bool no_sighup)
{
    const char *how = no_sighup ? "without SIGHUP" : "with SIGHUP";
    struct pty pty = start((struct pty_setup){.no_sighup = no_sighup});
    pty_send(&pty, " :set patch.seed=4242\r");
    pty_await_screen(&pty, "patch.seed = 4242");
    pty_hang_up(&pty);
    is_int(pty_await_end(&pty), 128 + SIGHUP, "a hang-up %s ends it", how);
    ok(pty_await_file(&pty, RECOVERY, "seed = 4242"), "and the work is kept");
    pty_free(&pty);
}

static void test_stall(void)
{
    struct pty pty = start((struct pty_setup){0});
    tcflow(pty.slave, TCOOFF);
    pty_send(&pty, " \f:seed 11\r");
    ok(pty_await_file(&pty, RECOVERY, "seed = 11"), "a stalled line does not stop recovery");
    pty_send(&pty, ":w stalled.frac\r");
    ok(pty_await_file(&pty, "stalled.frac", "seed = 11"), "nor saving");
    tcflow(pty.slave, TCOON);
    ok(answers(&pty), "the screen comes back with the line");

    tcflow(pty.slave, TCOOFF);
    pty_send(&pty, "\f:seed 12\r");
    pty_await_file(&pty, RECOVERY, "seed = 12");
    kill(pty.pid, SIGTERM);
    is_int(pty_await_end(&pty), 128 + SIGTERM, "a signal ends it while the line is stalled");
    ok(pty_modes_are_restored(&pty), "with the modes restored");
    pty_free(&pty);
}

static void test_sizes(void)
{
    static const int sizes[][2] = {{1, 1},    {2, 3},  {7, 5},     {1, 300},
                                   {1000, 1}, {39, 9}, {1000, 300}};
    static const char *const views[] = {"\t", "?", "o", "E", "D", ":match\r\r", "Nq", ":set l"};
    struct pty pty = start((struct pty_setup){0});
    pty_send(&pty, " ");
    for (size_t view = 0; view < COUNT_OF(views); view++) {
        pty_send(&pty, views[view]);
        for (size_t i = 0; i < COUNT_OF(sizes) - (view > 1); i++) {
            pty_forget(&pty);
            pty_resize(&pty, sizes[i][0], sizes[i][1]);
            pty_await_text(&pty, "\033[2J");
        }
        pty_send(&pty, view ? "\003" : "");
    }
    pty_resize(&pty, 80, 24);
    ok(answers(&pty), "every dialog lives through sizes from 1x1 to 1000x300");
    pty_free(&pty);

    pty = pty_start((struct pty_setup){.columns = 1, .rows = 1});
    pty_await_text(&pty, "\033[?2004h");
    pty_send(&pty, ":wq tiny.frac\r");
    ok(pty_await_end(&pty) == 0 && pty_await_file(&pty, "tiny.frac", "format"), "it works at 1x1");
    pty_free(&pty);
}

static bool is_ascii(const struct buffer *output)
{
    for (size_t i = 0; i < output->length; i++)
        if (output->bytes[i] & 0x80)
            return false;
    return true;
}

static struct pty tour(const char *const *environment)
{
    struct pty pty = start((struct pty_setup){
        .environment = environment, .arguments = WORDS("--set", "patch.title=Étude \033]0;x\a")});
    pty_send(&pty, "?");
    pty_await_screen(&pty, "In this pane");
    pty_send(&pty, "\003o");
    pty_await_screen(&pty, "shipped");
    pty_send(&pty, "\003:set patch.title\r");
    pty_await_screen(&pty, "patch.title =");
    return pty;
}

static void test_plain_terminals(void)
{
    struct pty pty = tour(WORDS("LC_ALL=C"));
    ok(is_ascii(&pty.output), "LC_ALL=C gets only ASCII");
    ok(!strstr(pty.output.bytes, "\033]0;"), "a title cannot steer the terminal");
    pty_free(&pty);

    pty = tour(WORDS("TERM=vt100"));
    ok(is_ascii(&pty.output) && !strstr(pty.output.bytes, "[?2004") &&
           !strstr(pty.output.bytes, "\033]"),
       "a VT100 gets only what it knows");
    pty_free(&pty);

    pty = tour(WORDS("NO_COLOR=1"));
    ok(!strstr(pty.output.bytes, "38;5;") && !strstr(pty.output.bytes, "48;5;"),
       "NO_COLOR gets no colours");
    pty_free(&pty);
}

static void test_odd_terminals(void)
{
    struct pty pty = start((struct pty_setup){.environment = WORDS("TERM=yet-to-come")});
    ok(pty_await_screen(&pty, "TERM=yet-to-come is unknown"),
       "an unknown TERM works, with a notice");
    pty_free(&pty);

    pty = pty_start((struct pty_setup){.environment = WORDS("TERM=dumb")});
    is_int(pty_await_end(&pty), 1, "a dumb terminal is refused");
    has_text(buffer_text(&pty.output), "cannot move the cursor", "with the reason");
    ok(pty_modes_are_restored(&pty), "and is left as it was");
    pty_free(&pty);

    pty = pty_start((struct pty_setup){.arguments = WORDS("--stream", "no/such/folder.wav")});
    is_int(pty_await_end(&pty), 1, "a stream that cannot be written is refused");
    ok(pty_await_text(&pty, "no/such/folder.wav") && pty_modes_are_restored(&pty),
       "in plain sight");
    pty_free(&pty);
}

static void test_escape_delay(void)
{
    struct pty pty = start((struct pty_setup){.environment = WORDS("ESCDELAY=30000")});
    pty_send(&pty, "?");
    pty_await_screen(&pty, "In this pane");
    pty_send(&pty, "\033");
    pty_listen(&pty, 0.2);
    pty_send(&pty, "[D");
    ok(pty_await_screen(&pty, "Tab complete"), "with a long ESCDELAY a split arrow is one key");
    pty_free(&pty);
}

static void test_library_text(void)
{
    struct pty pty = start((struct pty_setup){
        .environment = WORDS("ASAN_OPTIONS=detect_leaks=0"), /* ALSA's plugins leak */
        .arguments = WORDS("--audio", "no such card", "--midi-out", "no such port")});
    pty_send(&pty, ":messages\r");
    ok(pty_await_screen(&pty, "such card") && pty_await_screen(&pty, "MIDI"),
       "missing devices get notices");
    pty_send(&pty, ":q\r");
    is_int(pty_await_end(&pty), 0, "and it leaves as usual");
    ok(!strstr(pty.output.bytes, "ALSA") && !strcasestr(pty.output.bytes, "jack"),
       "no library text reaches the screen");
    pty_free(&pty);
}

static void test_library_abort(void)
{
    struct pty pty = start((struct pty_setup){.environment = WORDS("ALSA_CONFIG_PATH=/dev/null"),
                                              .arguments = WORDS("--audio", "default")});
    ok(pty_await_screen(&pty, "no sound card"), "an empty ALSA configuration gets a notice");
    pty_send(&pty, " ");
    ok(pty_await_screen(&pty, "001.3"), "and it plays on a timer");
    pty_send(&pty, "D");
    pty_await_screen(&pty, "Devices");
    pty_send(&pty, ":q\r");
    is_int(pty_await_end(&pty), 0, "and looks for devices again, and leaves as usual");
    pty_free(&pty);
}

int main(void)
{
    test_quit();
    test_releases();
    test_keys_in_one_write();
    test_silence_when_stopped();
    test_signal(SIGTERM, true);
    test_signal(SIGINT, true);
    test_signal(SIGSEGV, false);
    test_signal(SIGABRT, false);
    test_crash_while_painting();
    test_stop_signal();
    test_hang_up(false);
    test_hang_up(true);
    test_stall();
    test_sizes();
    test_plain_terminals();
    test_odd_terminals();
    test_escape_delay();
    test_library_text();
    test_library_abort();
    return tap_done();
}
