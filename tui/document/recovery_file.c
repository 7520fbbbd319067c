#include "tui/document/recovery_file.h"

#include <fcntl.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/atomic_file.h"
#include "base/file.h"
#include "base/path.h"
#include "patch/patch_file.h"
#include "patch/text/line.h"
#include "tui/document/folder.h"

#define NAME_START "recovery-"
/* The first release wrote no such line, and takes it for a comment of the patch. */
#define POSITION_MARK "# stood at tick: "

/* Work that has grown too large to save must still come back. */
enum { RECOVERY_LIMIT_MIB = 64 * PATCH_LIMIT_MIB };
enum { FIELD_NAME, FIELD_PATH, FIELD_DIGEST, FIELD_COUNT };

static const char *const field_marks[] = {"# unsaved work on: ", "# its file: ", "# which held: "};

static char *state_path(const char *name)
{
    return path_xdg("XDG_STATE_HOME", ".local/state", name);
}

static bool choose_location(struct recovery_file *file, struct error *error)
{
    char *folder = state_path("");
    if (!folder)
        return error_set(error, "set HOME or XDG_STATE_HOME");
    bool good = file_make_folder(folder, error);
    if (good) {
        /* The process id alone could repeat after a reboot. */
        struct timespec now;
        clock_gettime(CLOCK_REALTIME, &now);
        struct buffer location = {0};
        buffer_printf(&location, "%s" NAME_START "%lld.%06ld-%ld.frac", folder,
                      (long long)now.tv_sec, now.tv_nsec / 1000, (long)getpid());
        file->location = buffer_take(&location);
    }
    free(folder);
    return good;
}

static void add_contents(const struct recovery_file *file, const struct patch *patch,
                         struct buffer *out)
{
    char file_digest[20];
    snprintf(file_digest, sizeof file_digest, "%" PRIx64, file->file_digest);
    const char *const fields[] = {file->name, file->path, file_digest};
    for (size_t i = 0; i < FIELD_COUNT; i++) {
        buffer_add_text(out, field_marks[i]);
        line_write_value(fields[i], STYLE_TEXT, out);
        buffer_add_char(out, '\n');
    }
    buffer_printf(out, POSITION_MARK "%" PRId64 "\n", file->position);
    patch_write(patch, out);
}

/* The new file is locked before it takes the old one's name, so it is never free for a moment. */
static bool replace(struct recovery_file *file, const struct buffer *contents, struct error *error)
{
    struct atomic_file atomic;
    if (!atomic_file_open(&atomic, file->location, error))
        return false;
    int lock = fcntl(atomic.fd, F_DUPFD_CLOEXEC, STDERR_FILENO + 1);
    flock(lock, LOCK_EX | LOCK_NB);
    fchmod(lock, 0600);
    bool good = file_write_all(atomic.fd, contents->bytes, contents->length) ||
                error_from_errno(error, file->location);
    if (good)
        good = atomic_file_commit(&atomic, error);
    else
        atomic_file_abandon(&atomic);
    int unneeded = good ? file->lock : lock;
    if (unneeded > 0)
        close(unneeded);
    if (good)
        file->lock = lock;
    return good;
}

bool recovery_file_write(struct recovery_file *file, const struct patch *patch, struct error *error)
{
    struct buffer contents = {0};
    add_contents(file, patch, &contents);
    bool good = (file->location || choose_location(file, error)) && replace(file, &contents, error);
    buffer_free(&contents);
    return good;
}

/* Reads the whole file, and returns where the patch begins in it, or NULL. */
static const char *read_fields(const char *location, struct buffer *bytes, struct buffer *fields,
                               ticks *position)
{
    if (!file_read(location, RECOVERY_LIMIT_MIB, "recovery file", bytes, NULL))
        return NULL;
    char *line = bytes->bytes;
    for (size_t i = 0; line && i < FIELD_COUNT; i++) {
        char *end = strchr(line, '\n');
        if (!end || strncmp(line, field_marks[i], strlen(field_marks[i])) != 0)
            return NULL;
        *end = '\0';
        if (fields)
            line_read_value(line + strlen(field_marks[i]), STYLE_TEXT, &fields[i]);
        line = end + 1;
    }
    if (line && strncmp(line, POSITION_MARK, strlen(POSITION_MARK)) == 0) {
        *position = ticks_max(strtoll(line + strlen(POSITION_MARK), NULL, 10), 0);
        line += strcspn(line, "\n");
        line += *line == '\n';
    }
    return line;
}

static bool claim(struct recovery_file *file, const char *name)
{
    struct stat status;
    struct buffer bytes = {0}, fields[FIELD_COUNT] = {0};
    file->location = state_path(name);
    file->lock = open(file->location, O_RDWR | O_NONBLOCK | O_CLOEXEC);
    /* One with no link left was replaced by its writer after we opened it. */
    bool good = flock(file->lock, LOCK_EX | LOCK_NB) == 0 && fstat(file->lock, &status) == 0 &&
                S_ISREG(status.st_mode) && status.st_nlink > 0 &&
                read_fields(file->location, &bytes, fields, &file->position);
    file->name = buffer_take(&fields[FIELD_NAME]);
    file->path = buffer_take(&fields[FIELD_PATH]);
    file->file_digest = strtoull(buffer_text(&fields[FIELD_DIGEST]), NULL, 16);
    file->written = good ? status.st_mtime : 0;
    buffer_free(&fields[FIELD_DIGEST]);
    buffer_free(&bytes);
    return good;
}

/* Higher is better. 0 is a file that is locked or unreadable. */
static double priority(const char *name, const char *path)
{
    struct recovery_file file = {0};
    double score = 0;
    if (claim(&file, name))
        score = 1 + (double)file.written + (*path && strcmp(file.path, path) == 0 ? 1e12 : 0);
    recovery_file_close(&file);
    return score;
}

static struct folder_listing list_files(void)
{
    char *state = state_path("");
    struct folder_listing folder = {0};
    if (state)
        folder_read(&folder, state, NAME_START, NULL);
    free(state);
    return folder;
}

bool recovery_file_find(struct recovery_file *file, const char *path)
{
    struct folder_listing folder = list_files();
    const char *best = NULL;
    double highest = 1;
    for (size_t i = 0; i < folder.count; i++) {
        double score = priority(folder.names[i], path);
        if (score >= highest) {
            highest = score;
            best = folder.names[i];
        }
    }
    if (best && !claim(file, best))
        recovery_file_close(file);
    folder_free(&folder);
    return file->location;
}

void recovery_file_guard_all(struct file_guard *guard)
{
    struct folder_listing folder = list_files();
    for (size_t i = 0; i < folder.count; i++) {
        char *path = state_path(folder.names[i]);
        file_guard_keep(guard, path, "a recovery file");
        free(path);
    }
    folder_free(&folder);
}

struct patch *recovery_file_read(const struct recovery_file *file, struct problems *problems)
{
    struct buffer bytes = {0};
    const char *text = read_fields(file->location, &bytes, NULL, &(ticks){0});
    struct patch *patch = text ? patch_parse(text, strlen(text), file->location, problems) : NULL;
    if (!text)
        problems_add(problems, SEVERITY_ERROR, file->location, 0, 0, "cannot be read");
    if (patch)
        setting_replace_text(&patch->origin.path, file->path);
    buffer_free(&bytes);
    return patch;
}

void recovery_file_close(struct recovery_file *file)
{
    if (file->lock > 0)
        close(file->lock);
    free(file->location);
    free(file->name);
    free(file->path);
    *file = (struct recovery_file){0};
}

void recovery_file_remove(struct recovery_file *file)
{
    if (file->location)
        unlink(file->location);
    recovery_file_close(file);
}
