#include "tui/document/paths.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/path.h"
#include "base/text.h"
#include "patch/patch_file.h"
#include "patch/text/value.h"

char *paths_absolute(const char *path)
{
    char *folder = path_beside(path, "."), *real = realpath(folder, NULL);
    const char *rest = real ? path_name(path) : path;
    if (!real && *path != '/')
        real = getcwd(NULL, 0);
    struct buffer whole = {0};
    if (real)
        buffer_printf(&whole, "%s/", strcmp(real, "/") == 0 ? "" : real);
    buffer_add_text(&whole, rest);
    free(folder);
    free(real);
    return buffer_take(&whole);
}

/* The path of `to` relative to the folder of `from`. Both are absolute paths of files. */
static void add_relative_path(const char *from, const char *to, struct buffer *out)
{
    size_t shared = 0;
    for (size_t i = 0; from[i] && from[i] == to[i]; i++)
        if (from[i] == '/')
            shared = i + 1;
    for (const char *slash = from + shared; (slash = strchr(slash, '/')); slash++)
        buffer_add_text(out, "../");
    buffer_add_text(out, to + shared);
}

static bool is_same_folder(const char *a, const char *b)
{
    size_t length = (size_t)(path_name(a) - a);
    return length == (size_t)(path_name(b) - b) && strncmp(a, b, length) == 0;
}

/* `from` and `to` are the patch's file before and after, as absolute paths. */
static void relocate_file(const struct setting *setting, struct patch *patch, const char *from,
                          const char *to)
{
    const char *name = setting_text(setting, patch);
    if (!*name || *name == '/' || text_starts_with(name, "~/"))
        return;
    char *beside = path_beside(from, name), *file = paths_absolute(beside);
    struct buffer relative = {0};
    add_relative_path(to, file, &relative);
    setting_replace_text(value_field(setting, patch), buffer_text(&relative));
    buffer_free(&relative);
    free(file);
    free(beside);
}

static void relocate_files(struct patch *patch, const char *from, const char *to)
{
    char *old_path = paths_absolute(from), *new_path = paths_absolute(to);
    for (size_t i = 0; i < patch_schema.count && !is_same_folder(old_path, new_path); i++)
        if (patch_schema.settings[i].file)
            relocate_file(&patch_schema.settings[i], patch, old_path, new_path);
    free(old_path);
    free(new_path);
}

struct patch *paths_relocate_patch(const struct patch *patch, const char *path)
{
    struct patch *moved = patch_copy(patch);
    setting_replace_text(&moved->origin.path, path);
    relocate_files(moved, patch->origin.path, path);
    for (size_t i = 0; i < overlay_count(patch); i++) {
        struct patch *overlay = patch_copy(patch->overlays->at[i]);
        relocate_files(overlay, patch->origin.path, path);
        overlay_put(moved, overlay);
    }
    return moved;
}

char *paths_typed_patch(const char *typed)
{
    char *expanded = path_expand(typed), *path = patch_file_name(expanded);
    free(expanded);
    return path;
}

char *paths_suggest(const struct document *document, const char *extension)
{
    struct buffer name = {0};
    const char *text = document->name, *dot = *document->path ? strrchr(text, '.') : NULL;
    buffer_add(&name, document->path, (size_t)(path_name(document->path) - document->path));
    for (uint32_t code; text != dot && (code = text_next(&text));)
        text_put(&name, code == '/' || !text_is_printable(code) ? '-' : code);
    buffer_add_text(&name, extension);
    return buffer_take(&name);
}

bool paths_refuse_special(const char *path, struct error *error)
{
    struct stat status;
    bool special = stat(path, &status) == 0 && !S_ISREG(status.st_mode) && !S_ISDIR(status.st_mode);
    return (!special && strcmp(path, "-") != 0) || error_set(error, "%s: not a regular file", path);
}
