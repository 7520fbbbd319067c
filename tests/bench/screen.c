/* What the screen costs: time, memory, processor and bytes on the line. Times are medians. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include "base/clock.h"
#include "base/file.h"
#include "patch/patch_file.h"
#include "support/pty.h"

#define LAST_WORD "help"
#define DARK_REPLY "\033]11;rgb:0000/0000/0000\033\\"

enum { TRIES = 7 };

static int compare(const void *a, const void *b)
{
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

static double median(double *values)
{
    qsort(values, TRIES, sizeof *values, compare);
    return values[TRIES / 2];
}

static double processor_seconds(pid_t pid)
{
    clockid_t clock;
    struct timespec time = {0};
    if (clock_getcpuclockid(pid, &clock) == 0)
        clock_gettime(clock, &time);
    return (double)time.tv_sec + (double)time.tv_nsec / 1e9;
}

static double resident_megabytes(pid_t pid)
{
    char path[64];
    struct buffer status = {0};
    snprintf(path, sizeof path, "/proc/%ld/status", (long)pid);
    file_read(path, 1, "status", &status, NULL);
    const char *line = strstr(buffer_text(&status), "VmHWM:");
    double megabytes = line ? strtod(line + 6, NULL) * 1024 / 1e6 : NAN;
    buffer_free(&status);
    return megabytes;
}

/* Telling the background turns on the shaded rows, which cost the most. */
static struct pty start(const char *const *arguments)
{
    struct pty pty = pty_start((struct pty_setup){.arguments = arguments});
    pty_await_text(&pty, LAST_WORD);
    pty_send(&pty, DARK_REPLY);
    pty_listen(&pty, 0.3);
    return pty;
}

static void first_screen(const char *patch)
{
    double times[TRIES], work[TRIES];
    for (int i = 0; i < TRIES; i++) {
        double begun = clock_seconds();
        struct pty pty =
            pty_start((struct pty_setup){.arguments = WORDS(patch, "--audio", "default")});
        pty_await_text(&pty, LAST_WORD);
        times[i] = clock_seconds() - begun;
        work[i] = processor_seconds(pty.pid);
        pty_free(&pty);
    }
    printf("first screen of %s: %.0f ms (target 100), with %.0f ms of processor time\n", patch,
           1000 * median(times), 1000 * median(work));
}

static void escape_and_rest(void)
{
    struct pty pty = start(NULL);
    double times[TRIES];
    for (int i = 0; i < TRIES; i++) {
        pty_send(&pty, "?");
        pty_listen(&pty, 0.15);
        pty_forget(&pty);
        double begun = clock_seconds();
        pty_send(&pty, "\033");
        pty_await_text(&pty, "Rules");
        times[i] = clock_seconds() - begun;
    }
    printf("Esc acts after: %.0f ms (target 100)\n", 1000 * median(times));

    pty_listen(&pty, 0.3);
    double before = processor_seconds(pty.pid);
    size_t bytes = pty_listen(&pty, 3);
    printf("stopped: %.2f%% of a core (target 1), %zu bytes (target 0)\n",
           100 * (processor_seconds(pty.pid) - before) / 3, bytes);
    pty_free(&pty);
}

/* After some playing, and time for the sound to die away and the meters to fall. */
static void stopped_in(const char *label, const char *keys)
{
    struct pty pty = start(WORDS("thicket"));
    pty_send(&pty, keys);
    pty_send(&pty, " ");
    pty_listen(&pty, 1);
    pty_send(&pty, " ");
    pty_listen(&pty, 3);
    printf("stopped in %s: %zu bytes (target 0)\n", label, pty_listen(&pty, 2));
    pty_free(&pty);
}

static void playing(const char *label, const char *const *arguments, const char *keys)
{
    const double seconds = 3;
    struct pty pty = start(arguments);
    pty_send(&pty, keys);
    pty_listen(&pty, 0.5);
    double before = processor_seconds(pty.pid);
    size_t bytes = pty_listen(&pty, seconds);
    printf("playing %s: %.1f kB/s (target 10), %.1f%% of a core, %.1f MB resident (target 30)\n",
           label, (double)bytes / seconds / 1000,
           100 * (processor_seconds(pty.pid) - before) / seconds, resident_megabytes(pty.pid));
    pty_free(&pty);
}

/* A new seed changes every note, so the piece, the player's checkpoints and the notes in view are
 * all made anew. The processor time is that of all threads, until they are at rest. */
static void whole_edit(const char *patch, int hours)
{
    struct pty pty = start(WORDS(patch));
    char text[64];
    snprintf(text, sizeof text, ":seek %d:00:00\r", hours);
    pty_send(&pty, text);
    pty_listen(&pty, 0.5);
    if (hours > 0 && display_shows(&pty.display, " 001.1")) {
        puts("the seek failed");
        pty_free(&pty);
        exit(1);
    }
    double times[TRIES], work[TRIES];
    for (int i = 0; i < TRIES; i++) {
        snprintf(text, sizeof text, ":seed %d\r", 100 + i);
        double begun = clock_seconds(), before = processor_seconds(pty.pid);
        pty_send(&pty, text);
        snprintf(text, sizeof text, "  seed %d", 100 + i);
        pty_await_screen(&pty, text);
        times[i] = clock_seconds() - begun;
        pty_listen(&pty, 0.3);
        work[i] = processor_seconds(pty.pid) - before;
    }
    printf("a whole edit of %s, %d h in: %.0f ms from key to screen (target 67, a frame), with "
           "%.0f ms of processor time\n",
           patch, hours, 1000 * median(times), 1000 * median(work));
    pty_free(&pty);
}

static void hang_up(void)
{
    struct pty pty = pty_start((struct pty_setup){.no_sighup = true});
    pty_await_text(&pty, LAST_WORD);
    pty_send(&pty, " N");
    pty_listen(&pty, 0.3);
    double begun = clock_seconds();
    pty_hang_up(&pty);
    pty_await_end(&pty);
    printf("gone after a hang-up: %.0f ms (target 1000)\n", 1000 * (clock_seconds() - begun));
    pty_free(&pty);
}

int main(void)
{
    first_screen(BUILT_IN_PATCH);
    first_screen("thicket");
    escape_and_rest();
    stopped_in("the mixer", "M");
    stopped_in("a drawing", "\t");
    playing("the built-in patch", NULL, " ");
    playing("it at 4 frames a second", WORDS("--set", "screen.fps=4"), " ");
    playing("thicket", WORDS("thicket"), " ");
    playing("homeward", WORDS("homeward"), " ");
    playing("clockwork", WORDS("clockwork"), " ");
    playing("a dance", NULL, ":random dance 7\r ");
    playing("a dance, with its drums in view", NULL, ":random dance 7\rB ");
    playing("a dance, with the mixer in view", NULL, ":random dance 7\rM ");
    playing("a dance, with the mixer zoomed", NULL, ":random dance 7\rMz ");
    playing("thicket, with its drawing in view", WORDS("thicket"), "\t ");
    playing("thicket, with its drawing zoomed", WORDS("thicket"), "\tz ");
    playing("at 300 bpm", WORDS("--set", "patch.tempo=300"), " ");
    playing("at 300 bpm, roll zoomed", WORDS("--set", "patch.tempo=300"), "\t\t\tz ");
    playing("at 2000 bpm, 60 frames a second",
            WORDS("--set", "patch.tempo=2000", "--set", "screen.fps=60"), " ");
    whole_edit("first-light", 0);
    whole_edit("first-light", 8);
    whole_edit("open-road", 1);
    whole_edit("first-light", 80);
    whole_edit("gasket", 80);
    hang_up();
    return 0;
}
