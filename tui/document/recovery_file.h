/* A recovery file: a patch below comments that name its document and position. The process that
 * wrote it keeps it locked, so a file that can be locked was left behind, even by kill -9. */
#ifndef TUI_DOCUMENT_RECOVERY_FILE_H
#define TUI_DOCUMENT_RECOVERY_FILE_H

#include <time.h>

#include "io/system/file_guard.h"
#include "patch/patch.h"

/* Zero-initialised: no file. */
struct recovery_file {
    char *location;
    int lock; /* a descriptor, or 0 */

    char *name, *path;    /* of the document; the path is absolute, or "" */
    uint64_t file_digest; /* see file_watch_digest() */
    ticks position;       /* of the playhead */
    time_t written;
};

/* Writes and locks it. The first write picks its location. */
bool recovery_file_write(struct recovery_file *file, const struct patch *patch,
                         struct error *error);
/* Finds and locks the newest file that was left behind. One for the document at `path` comes first.
 */
bool recovery_file_find(struct recovery_file *file, const char *path);
/* Adds the recovery files of every run. */
void recovery_file_guard_all(struct file_guard *guard);
/* NULL on an error. */
struct patch *recovery_file_read(const struct recovery_file *file, struct problems *problems);
/* Both leave `file` zeroed. */
void recovery_file_close(struct recovery_file *file);
void recovery_file_remove(struct recovery_file *file);

#endif
