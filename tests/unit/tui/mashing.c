/* The whole screen under abuse, for the sanitizers to judge: every view at every small size, and
 * then seeded keys, commands, pastes, clicks and resizes. `mashing FIRST COUNT` runs other seeds. A
 * seed fixes the input; only the playhead and background work follow the clock. */
#undef _FORTIFY_SOURCE /* it would define open() */
#define NCURSES_WIDECHAR 1
#include <curses.h>
#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <locale.h>
#include <pthread.h>
#include <signal.h>
#include <sndfile.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/clock.h"
#include "base/file.h"
#include "base/memory.h"
#include "base/path.h"
#include "base/random.h"
#include "base/text.h"
#include "compose/style.h"
#include "patch/patch_file.h"
#include "support/fake_audio.h"
#include "support/fake_midi.h"
#include "support/tap.h"
#include "tui/app/dispatch.h"
#include "tui/app/modules.h"
#include "tui/app/notifications.h"
#include "tui/app/screen.h"
#include "tui/commands/action.h"
#include "tui/document/recovery_file.h"
#include "tui/files/export_task.h"
#include "tui/files/recovery.h"
#include "tui/files/reload.h"
#include "tui/ui/dialog.h"
#include "tui/ui/line_editor.h"
#include "tui/ui/publisher.h"
#include "tui/ui/question.h"

enum { SEEDS = 12, STEPS = 400, HUNG_SECONDS = 600 };

#define ANY(list) (list)[below(COUNT_OF(list))]

/* Random keys can browse to any folder and save under any name, so these stand in for the C
 * library's functions and keep the program inside the folder of its run. */

static char *home;

static bool is_at_home(const char *folder)
{
    char *real = realpath(folder, NULL);
    bool inside = !home || (real && text_starts_with(real, home));
    free(real);
    errno = EACCES;
    return inside;
}

static bool may_write(const char *path)
{
    char *folder = path_beside(path, ".");
    bool inside = is_at_home(folder);
    free(folder);
    return inside;
}

/* NOLINTBEGIN(readability-inconsistent-declaration-parameter-name) */
int open(const char *path, int flags, ...)
{
    return (flags & O_ACCMODE) == O_RDONLY || may_write(path) ? openat(AT_FDCWD, path, flags, 0600)
                                                              : -1;
}

int mkdir(const char *path, mode_t mode)
{
    return may_write(path) ? mkdirat(AT_FDCWD, path, mode) : -1;
}

DIR *opendir(const char *path)
{
    int fd = is_at_home(path) ? open(path, O_RDONLY | O_DIRECTORY) : -1;
    return fd < 0 ? NULL : fdopendir(fd);
}

/* Nor may :suspend stop the test's process group. */
int kill(pid_t process, int number)
{
    (void)process, (void)number;
    return 0;
}

/* On a busy machine the program gives up waiting for a thread, and leaks its state on purpose. Here
 * the thread must end before the next run, and that leak is no fault. */
static bool gave_up;

int pthread_detach(pthread_t thread)
{
    gave_up = true;
    return pthread_join(thread, NULL);
}
/* NOLINTEND(readability-inconsistent-declaration-parameter-name) */

int __lsan_is_turned_off(void) /* NOLINT(bugprone-reserved-identifier) */
{
    return gave_up;
}

/* clang-format off */
/* The keys that lead to each dialog, prompt and banner. */
static const char *const overlays[] = {
    ":w", ":", ":set l", ":set patch.scale=", ":e \t", ":nonsense\r", "?", "o", "o/", "oj",
    ":browse codes.ifs\r", "E", "E\r", "D", ":learn lead.level\r", ":match\r", ":match\r\r",
    ":match\r\r\r", ":match\r\r\r\r", ":match\r\r\r\r\r", ":messages\r", ":bindings\r", ":recover\r",
    ":analyze tone.wav\r", ":export long.flac 1h\r", "Nq", ":store 1\r:pane rules\r",
    ":e fur-elise.mid\r:pane roll\r", "S", ":random! dance\rB", ":random! song\r:pane lanes\r",
    ":random! chorale\r:set patch.meter=7/8\r", "Ba", "Ba\rr", "Fbien", "Fbp", "Fat",
    "Fb:form-rule A -> A B A\rx", "Fb:set form.end=grow\r", "C", "M\r", ":axiom F\r:rule F -> F[+F]@F[-F]\r:pane rules\r",
    ":pane lanes\rVJJ", ":pane roll\rVp:quantize 1/8t 50%\r"};

static const char *const words[] = {
    "", "", "0", "1", "2", "3", "-1", "+4", "9", "0.001", "1/3", "64", "127", "-128", "1024",
    "1000000", "-1000000", "1e300", "nan", "5 8", "3.2", "1:30", "on", "off", "in", "out", "lead",
    "keys", "roll", "sample", "C#4", "p -> pS.", "a < b > c -> [p]p : 0.5", "F -> p", "a.frac",
    "bad.frac", "pipe.frac", "codes.ifs", "tone.wav", "folder", "fur-elise.mid", "drone",
    "out.wav 1", "out.wav", "out.mid 2", "../out", "~", "Synth", "x undo", "lead.level", "音楽 é",
    "2 .5 0 0 .5 1 1 .3", "dance", "ambient 3", "7/8", "1/32", "kick", "hat euclid 5 8", "75 rules p",
    "x_.x", "I V vi IV", "a b a c", "0 . 4 _", "A", "B", "all", "A B A", "A -> A B", "grow", "loop",
    "tempo 40; lead.level -20", "[scene B]", "bars = 2", "B:patch.meter=5/8",
    "1/16 50%", "F -> F[+F]-F|", "mixer"};
/* clang-format on */

static struct random chance;
static struct document document;
static struct ui ui;
static struct dispatcher dispatcher;
static struct screen screen;

static int below(size_t limit)
{
    return (int)random_below(&chance, (uint32_t)limit);
}

/* One turn of the main loop. */
static void turn(void)
{
    notifications_take(&ui);
    export_task_poll(&ui);
    reload_poll(&ui);
    publisher_update(&ui);
    recovery_poll(&ui);
    erase();
    screen_compose(&screen, &ui, (struct rect){.width = COLS, .height = LINES});
}

static void send_event(struct input_event event)
{
    dispatch_event(&dispatcher, &ui, &screen.layout, &event);
}

static void press(key_code key)
{
    send_event((struct input_event){.kind = INPUT_KEY, .key = key});
}

static void type(const char *text)
{
    for (uint32_t code; (code = text_next(&text));)
        press(code == '\r' ? K_ENTER : code == '\t' ? K_TAB : code);
}

static void close_overlays(void)
{
    question_dismiss(&ui);
    line_editor_close(&ui);
    dialog_close(&ui);
}

static void write_text(const char *path, const char *text)
{
    file_write(path, text, strlen(text), NULL);
}

static void write_tone(const char *path)
{
    enum { RATE = 8000 };
    float tone[RATE];
    for (int i = 0; i < RATE; i++)
        tone[i] = (float)(i % 32) / 64 - 0.25f;
    SF_INFO info = {.samplerate = RATE, .channels = 1, .format = SF_FORMAT_WAV | SF_FORMAT_FLOAT};
    SNDFILE *file = sf_open(path, SFM_WRITE, &info);
    sf_write_float(file, tone, RATE);
    sf_close(file);
}

static void leave_unsaved_work(void)
{
    struct recovery_file file = {.name = memory_text("left"), .path = memory_text("")};
    struct patch *patch = patch_new();
    recovery_file_write(&file, patch, NULL);
    recovery_file_close(&file);
    shared_release(patch);
}

static void make_home(const char *name)
{
    free(home);
    home = NULL;
    if (!file_make_folder(tap_scratch_path(name), NULL) || chdir(tap_scratch_path(name)) != 0) {
        puts("Bail out! no folder to work in");
        exit(1);
    }
    home = realpath(".", NULL);
    setenv("HOME", home, true);
    unsetenv("XDG_CONFIG_HOME");
    unsetenv("XDG_STATE_HOME");
    mkdir("folder", 0700);
    mkfifo("pipe.frac", 0600);
    write_text("a.frac", "[patch]\ntitle = 音楽 é\n[lead]\npin = 0 1 60 80\npin = 1e9 1 rest\n");
    write_text("bad.frac", "[micro]\nshape = sample\nsample = pipe.frac\n");
    write_text("codes.ifs", "one { .5 0 0 .5 0 0 .5\n.5 0 0 .5 1 1 .5 }\ntwo { 1 }\n");
    write_tone("tone.wav");
    leave_unsaved_work();
}

static void start(const char *name, const char *patch)
{
    make_home(name);
    fake_audio.absent = false; /* naming the fakes links them in place of the real devices */
    fake_midi_reset(clock_seconds, -1);
    fake_midi_add("Synth");
    struct config *config = config_open(NULL, NULL);
    config->audio.rate = 8000;
    document = (struct document){0};
    document_load(&document, patch_open(patch, NULL), NULL, patch);
    ui = (struct ui){.document = &document};
    ui.player = player_open(document.piece, config, NULL, NULL);
    modules_open(&ui, config, FORMAT_FLOAT);
    theme_start(config, BACKGROUND_DARK);
    shared_release(config);
    dispatcher = (struct dispatcher){0};
    screen = (struct screen){0};
    alarm(HUNG_SECONDS);
}

/* Whether a command typed after all that still acts. */
static bool finish(void)
{
    close_overlays();
    type(":seed 4242\r");
    bool answers = document.patch->seed == 4242;
    close_overlays();
    free(recovery_finish(&ui, false));
    export_task_abandon(&ui);
    player_close(ui.player);
    modules_close(&ui);
    document_free(&document);
    return answers;
}

static void draw_at_every_size(void)
{
    static const int widths[] = {1, 2, 3, 4, 5, 6, 7, 9, 12, 16, 23, 32, 45, 72};
    static const int heights[] = {1, 2, 3, 4, 5, 6, 7, 9, 12, 17, 24};
    static const int huge[][2] = {{2000, 1}, {2000, 5}, {1, 1000}, {5, 1000}, {330, 110}};
    for (size_t i = 0; i < COUNT_OF(widths) * COUNT_OF(heights); i++) {
        resize_term(heights[i % COUNT_OF(heights)], widths[i / COUNT_OF(heights)]);
        turn();
    }
    for (size_t i = 0; i < COUNT_OF(huge); i++) {
        resize_term(huge[i][1], huge[i][0]);
        turn();
    }
}

static void draw_every_pane(void)
{
    for (int pane = 0; pane < PANE_COUNT; pane++)
        for (int state = 0; state < 3; state++) {
            ui_focus(&ui, pane);
            ui.zoomed = state == 1;
            if (state == 2)
                press(K_ENTER);
            draw_at_every_size();
            press(K_ESCAPE);
        }
}

static void test_sizes(void)
{
    start("sizes", BUILT_IN_PATCH);
    draw_every_pane();
    type(":random dance 7\r:drum-add 75 rules p\r:axiom pF\r:rule F -> F[+F]-F\r");
    draw_every_pane();
    type(":choose A\r:set form.end=grow\rF");
    draw_at_every_size();
    ui_focus(&ui, PANE_LANES);
    for (size_t i = 0; i < COUNT_OF(overlays); i++) {
        type(overlays[i]);
        draw_at_every_size();
        close_overlays();
    }
    ok(finish(), "every pane, dialog and prompt is drawn at every size");
}

static key_code random_key(void)
{
    static const key_code common[] = {K_ENTER, K_ENTER, K_TAB,  K_TAB,  K_ESCAPE,
                                      K_UP,    K_DOWN,  K_DOWN, K_LEFT, K_RIGHT};
    static const key_code modifiers[] = {0, 0, 0, K_SHIFT, K_CTRL, K_ALT};
    static const key_code wide[] = {U'é', U'音', U'\u0301', U'🎹'};
    int kind = below(20);
    return kind < 6    ? ANY(common)
           : kind < 9  ? (K_ENTER + below(K_F1 + 1 - K_ENTER)) | ANY(modifiers)
           : kind < 11 ? K_CTRL | (key_code)('a' + below(25))
           : kind < 12 ? ANY(wide)
                       : (key_code)(' ' + below(95));
}

static void type_command(void)
{
    size_t count = 0;
    while (actions[count].id)
        count++;
    const struct action *action = &actions[below(count)];
    const struct schema *schema = below(6) ? &patch_schema : &config_schema;
    const struct setting *setting = &schema->settings[below(schema->count)];
    struct buffer line = {0};
    if (below(3))
        buffer_printf(&line, ":%s%s ", action_name(action).text, below(4) ? "" : "!");
    else
        buffer_printf(&line, ":set %s.%s=", setting->section, setting->key);
    buffer_add_text(&line, ANY(words));
    buffer_add_text(&line, below(8) ? "\r" : "\t");
    line_editor_close(&ui);
    type(line.bytes);
    buffer_free(&line);
}

static void paste(void)
{
    struct buffer text = {0};
    for (int lines = below(3); lines >= 0; lines--)
        buffer_printf(&text, "%s\n", ANY(words));
    send_event((struct input_event){.kind = INPUT_PASTE, .paste = &text});
    buffer_free(&text);
}

/* Line noise, with many pieces of escape sequences. */
static void send_bytes(void)
{
    static const char pieces[] = "\033\033\033[[[O<;;0125~AMm]\a\\";
    struct input input = {0};
    for (int left = below(24); left > 0; left--) {
        char byte = below(4) ? pieces[below(sizeof pieces - 1)] : (char)(' ' + below(224));
        input_add(&input, &byte, 1, 0);
    }
    for (struct input_event event; input_next(&input, 1, line_editor_is_open(&ui), &event);)
        send_event(event);
    input_free(&input);
}

static void open_overlay(void)
{
    close_overlays();
    type(ANY(overlays));
}

static void click(void)
{
    struct mouse mouse = {.kind = below(2) ? MOUSE_PRESS : below(MOUSE_WHEEL_DOWN + 1)};
    mouse.button = below(4) ? MOUSE_LEFT : MOUSE_RIGHT;
    mouse.x = below(COLS + 2);
    mouse.y = below(LINES + 2);
    mouse.modifiers = below(8) ? 0 : K_CTRL;
    mouse.twice = !below(4);
    send_event((struct input_event){.kind = INPUT_MOUSE, .mouse = mouse});
    for (int drags = mouse.kind == MOUSE_PRESS && !below(3) ? 3 : 0; drags > 0; drags--) {
        mouse.kind = MOUSE_DRAG;
        mouse.x += below(13) - 6;
        mouse.y += below(5) - 2;
        send_event((struct input_event){.kind = INPUT_MOUSE, .mouse = mouse});
    }
}

static void resize(void)
{
    static const int widths[] = {3, 8, 20, 90, 90, 200}, heights[] = {3, 8, 30, 30, 60};
    int width = 1 + below(ANY(widths));
    resize_term(1 + below(ANY(heights)), width);
}

static void test_seed(int seed)
{
    size_t shipped = 0;
    while (shipped_patches[shipped].name)
        shipped++;
    char name[32];
    snprintf(name, sizeof name, "seed%d", seed);
    chance = random_start((uint64_t)seed, "mashing");
    start(name, shipped_patches[below(shipped)].name);
    if (seed % 3 == 0) {
        struct buffer keys = {0};
        buffer_printf(&keys, ":random! %s %d\r%s", style_names[seed / 3 % PIECE_STYLE_COUNT], seed,
                      seed % 2 ? "" : "B");
        type(keys.bytes);
        buffer_free(&keys);
    }
    if (seed % 3 == 1)
        type(seed % 2 ? "Fbie\r" : "Fb:form-rule A -> A B\r");
    for (int step = 0; step < STEPS; step++) {
        int kind = below(100);
        if (kind < 58)
            press(random_key());
        else if (kind < 72)
            click();
        else if (kind < 82)
            type_command();
        else if (kind < 89)
            resize();
        else if (kind < 92)
            type(ANY(words));
        else if (kind < 94)
            paste();
        else if (kind < 95)
            send_bytes();
        else if (kind < 97)
            open_overlay();
        else
            close_overlays();
        if (below(4)) /* keys can come faster than redraws */
            turn();
    }
    ok(finish(), "seed %d", seed);
}

int main(int count, char **arguments)
{
    FILE *nowhere = freopen("/dev/null", "r+", stdin);
    SCREEN *curses = setlocale(LC_CTYPE, "C.UTF-8") ? newterm("xterm", nowhere, nowhere) : NULL;
    if (!curses) {
        skip("the screen", "needs the C.UTF-8 locale and the xterm entry of terminfo");
        return tap_done();
    }
    int first = count > 2 ? (int)strtol(arguments[1], NULL, 10) : 1;
    int seeds = count > 2 ? (int)strtol(arguments[2], NULL, 10) : SEEDS;
    if (count <= 2)
        test_sizes();
    for (int seed = first; seed < first + seeds; seed++)
        test_seed(seed);
    endwin();
    delscreen(curses);
    return tap_done();
}
