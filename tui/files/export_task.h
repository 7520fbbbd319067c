/* An export on a thread of its own, and its progress dialog. One runs at a time, and it goes on
 * when the dialog is closed. */
#ifndef TUI_FILES_EXPORT_TASK_H
#define TUI_FILES_EXPORT_TASK_H

#include <limits.h>

#include "perform/export/export.h"
#include "tui/ui/ui.h"

enum { EXPORT_EXTENSIONS = 7 };

/* ".wav" and the rest. */
extern const char *const export_extensions[EXPORT_EXTENSIONS];
/* The place in `path` where one of those begins, or NULL. */
const char *export_extension(const char *path);

/* What the export dialog keeps from one opening to the next. */
struct export_choices {
    char path[PATH_MAX];
    char suggested[PATH_MAX]; /* for the patch that was open then */
    double seconds;           /* 0 for the piece's usual length */
    enum sample_format format;
    int rate; /* 0 for the config's */
    bool loop, dither;
};

/* Holds the running export and the choices. Release it with free(), after export_task_abandon(). */
struct exporter *exporter_new(enum sample_format default_format);
enum sample_format exporter_default_format(const struct ui *ui);
struct export_choices *exporter_choices(const struct ui *ui);

enum export_result { EXPORT_NO_RESULT, EXPORT_WRITTEN, EXPORT_NOT_WRITTEN };

/* Copies what it needs of the job, which has no stems, and opens the progress dialog. */
bool export_task_start(struct ui *ui, const struct export_job *job, struct error *error);
bool export_task_is_running(const struct ui *ui);
/* The file that the running export writes, or NULL. */
const char *export_task_path(const struct ui *ui);
/* These two need a running export. Progress is from 0 to 1. */
double export_task_progress(const struct ui *ui);
void export_task_show(struct ui *ui);
/* Tells the user of an export that has just ended, and returns its result once. Call it from the
 * main loop. */
enum export_result export_task_poll(struct ui *ui);
/* Cancels, and waits briefly for the unfinished file to be removed. */
void export_task_abandon(struct ui *ui);

#endif
