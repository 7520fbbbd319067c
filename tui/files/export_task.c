#include "tui/files/export_task.h"

#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <unistd.h>

#include "base/memory.h"
#include "base/text.h"
#include "io/system/worker.h"
#include "tui/ui/dialog.h"
#include "tui/ui/notice.h"
#include "tui/widgets/panel.h"
#include "tui/widgets/plot.h"

enum { NICENESS = 10, WIDTH = 56 };

struct export_task {
    struct worker worker;
    struct export_job job; /* it holds a reference to the piece */
    char *path;
    double started;
    atomic_int thousandths;
    atomic_bool cancelled;
    bool succeeded;
    struct error error;
};

struct exporter {
    struct export_task *task; /* or NULL */
    enum sample_format default_format;
    struct export_choices choices;
};

static const struct dialog progress_dialog;

const char *const export_extensions[EXPORT_EXTENSIONS] = {".wav",  ".flac", ".aiff", ".ogg",
                                                          ".opus", ".mp3",  ".mid"};

const char *export_extension(const char *path)
{
    for (const char *const *extension = export_extensions;
         extension < export_extensions + EXPORT_EXTENSIONS; extension++)
        if (text_ends_with(path, *extension))
            return path + strlen(path) - strlen(*extension);
    return NULL;
}

struct exporter *exporter_new(enum sample_format default_format)
{
    struct exporter *exporter = memory_new(1, sizeof *exporter);
    exporter->default_format = exporter->choices.format = default_format;
    return exporter;
}

enum sample_format exporter_default_format(const struct ui *ui)
{
    return ui->exporter->default_format;
}

struct export_choices *exporter_choices(const struct ui *ui)
{
    return &ui->exporter->choices;
}

static bool record_progress(void *context, double done)
{
    struct export_task *task = context;
    task->thousandths = (int)(done * 1000);
    return !task->cancelled;
}

static void run(void *context)
{
    struct export_task *task = context;
    /* On a small machine the music that is playing needs the processor more. The threads of the
     * export inherit this. */
    setpriority(PRIO_PROCESS, (id_t)gettid(), NICENESS);
    task->succeeded = export_run(&task->job, &task->error);
}

static void free_task(struct export_task *task)
{
    shared_release(task->job.piece);
    free(task->path);
    free(task);
}

bool export_task_start(struct ui *ui, const struct export_job *job, struct error *error)
{
    struct export_task *task = memory_new(1, sizeof *task);
    task->job = *job;
    task->job.piece = shared_retain(job->piece);
    task->job.path = task->path = memory_text(job->path);
    task->job.progress = record_progress;
    task->job.context = task;
    task->started = ui->now;
    if (!worker_start(&task->worker, run, task, error)) {
        free_task(task);
        return false;
    }
    ui->exporter->task = task;
    export_task_show(ui);
    return true;
}

bool export_task_is_running(const struct ui *ui)
{
    return ui->exporter->task;
}

const char *export_task_path(const struct ui *ui)
{
    return export_task_is_running(ui) ? ui->exporter->task->path : NULL;
}

double export_task_progress(const struct ui *ui)
{
    const struct export_task *task = ui->exporter->task;
    return task->thousandths / 1000.0;
}

void export_task_show(struct ui *ui)
{
    dialog_open(ui, &progress_dialog, ui->exporter->task);
}

enum export_result export_task_poll(struct ui *ui)
{
    struct export_task *task = ui->exporter->task;
    if (!task || !task->worker.done)
        return EXPORT_NO_RESULT;
    if (task->succeeded)
        notice_show(ui, NOTICE_INFO, "exported %s", task->path);
    else if (task->cancelled)
        notice_show(ui, NOTICE_INFO, "export cancelled; %s is not written", task->path);
    else
        notice_show(ui, NOTICE_ERROR, "%s", task->error.text);
    if (dialog_state(ui, &progress_dialog))
        dialog_close(ui);
    enum export_result result = task->succeeded ? EXPORT_WRITTEN : EXPORT_NOT_WRITTEN;
    export_task_abandon(ui);
    return result;
}

void export_task_abandon(struct ui *ui)
{
    struct export_task *task = ui->exporter->task;
    if (!task)
        return;
    task->cancelled = true;
    if (worker_finish(&task->worker, 0.5))
        free_task(task);
    ui->exporter->task = NULL;
}

static void draw(struct ui *ui, void *state, struct rect room)
{
    const struct export_task *task = state;
    struct rect inside = panel_draw(room, "Exporting", WIDTH, 4).inside;
    double done = export_task_progress(ui), spent = ui->now - task->started;
    draw_fitted(inside, 0, 0, BOLD, task->path);
    plot_gauge(rect_row(inside, 2), done, INK_ACCENT);
    int x = draw_printf(inside, 0, 3, INK_TEXT, "%.0f%%", 100 * done);
    if (done > 0 && spent > 1) {
        int left = (int)(spent * (1 - done) / done) + 1;
        draw_printf(inside, x + 2, 3, INK_DIM, "%d:%02d to go", left / 60, left % 60);
    }
}

static bool take_key(struct ui *ui, void *state, key_code key)
{
    struct export_task *task = state;
    if (key == K_ESCAPE || key == (K_CTRL | 'c'))
        task->cancelled = true;
    else if (key != K_ENTER)
        return false;
    dialog_close(ui);
    return true;
}

static const char *hints(struct ui *ui, void *state)
{
    (void)ui, (void)state;
    return "Esc cancel the export  Enter let it go on in the background";
}

static const struct dialog progress_dialog = {.draw = draw, .key = take_key, .hints = hints};
