#include "tui/document/document.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/clock.h"
#include "base/path.h"
#include "base/text.h"
#include "tui/document/undo_history.h"

#define MERGE_SECONDS 1.5

/* What the steps of one piece have in common. A shared value, but one that changes: an undo takes
 * back neither a save nor the comments that the file has gained meanwhile. */
struct document_file {
    const char *path, *name, *source; /* shared */
    const struct patch *saved;        /* or NULL */
    struct file_watch *watch;
};

static void finish_file(void *value)
{
    struct document_file *file = value;
    shared_release(file->path);
    shared_release(file->name);
    shared_release(file->source);
    shared_release(file->saved);
    free(file->watch);
}

static void set_path(struct document_file *file, const char *path, const char *name)
{
    setting_replace_text(&file->name, *path ? path_name(path) : name);
    setting_replace_text(&file->path, path);
}

static struct document_file *file_new(const struct patch *patch, const char *name)
{
    struct document_file *file = shared_new(sizeof *file, finish_file);
    set_path(file, patch->origin.path, name);
    file->watch = file_watch_new();
    file_watch_start(file->watch, file->path, patch->origin.source);
    return file;
}

static struct document_file *present_file(const struct document *document)
{
    return undo_history_present(document->history)->file;
}

static const struct piece *silent_piece(void)
{
    struct patch *patch = patch_new();
    for (enum track track = 0; track < TRACK_COUNT; track++)
        patch->tracks[track].mute = true;
    const struct piece *piece = piece_new(patch, NULL, NULL, NULL);
    shared_release(patch);
    return piece;
}

int document_scene(const struct document *document)
{
    return scene_of_heading(document->chosen.text);
}

const struct score *document_score(const struct document *document)
{
    const struct score *score = document->piece->score;
    int scene = document_scene(document);
    return scene != NO_SCENE && score->scenes[scene] ? score->scenes[scene] : score;
}

/* A scene needs no section: its letter in the form will do. No scene plays along with a song. */
static bool chosen_exists(const struct document *document)
{
    int scene = document_scene(document);
    if (scene != NO_SCENE && document->song)
        return false;
    return overlay_find(document->whole, document->chosen.text) ||
           (scene != NO_SCENE && document->piece->score->scenes[scene]);
}

static void show_chosen(struct document *document)
{
    if (!chosen_exists(document))
        document->chosen = (struct heading){""};
    shared_release(document->patch);
    document->patch = *document->chosen.text ? overlay_apply(document->whole, document->chosen.text)
                                             : shared_retain(document->whole);
    document->revision++;
}

void document_choose(struct document *document, const char *heading)
{
    snprintf(document->chosen.text, HEADING_SIZE, "%s", heading);
    document_end_merge(document);
    show_chosen(document);
}

/* Makes the public fields show the present step. */
static void show_present_step(struct document *document)
{
    const struct undo_step *step = undo_history_present(document->history);
    struct document_file *file = step->file;
    shared_release(file->source);
    file->source = shared_retain(step->patch->origin.source);
    document->whole = step->patch;
    document->song = step->song;
    document->path = file->path;
    document->name = file->name;
    document->watch = file->watch;
    document->is_edited = false;
    document->unsaved = !file->saved || !patch_equal(file->saved, step->patch);

    problems_free(&document->problems);
    const struct piece *piece =
        piece_new(step->patch, step->song, document->piece, &document->problems);
    patch_size_update(&document->size, step->patch);
    patch_size_warn(&document->size, &document->problems);
    if (piece) {
        shared_release(document->piece);
        document->piece = piece;
    } else if (!document->piece) {
        document->piece = silent_piece();
    }
    show_chosen(document);
}

/* Takes over the references. With no `file`, the step has the present one. */
static void push_step(struct document *document, const struct patch *patch, const struct song *song,
                      struct document_file *file, const char *label)
{
    if (!file)
        shared_retain(file = present_file(document));
    struct undo_step step = {.patch = patch, .song = song, .file = file};
    snprintf(step.label, sizeof step.label, "%s", label);
    undo_history_push(document->history, &step);
    document_end_merge(document);
}

static void set_saved(struct document *document, const struct patch *patch)
{
    struct document_file *file = present_file(document);
    shared_release(file->saved);
    file->saved = shared_retain(patch);
    document_end_merge(document);
}

struct patch *document_begin(const struct document *document)
{
    return patch_copy(document->patch);
}

struct patch *document_begin_whole(const struct document *document)
{
    return patch_copy(document->whole);
}

/* An overlay can have these, but nobody who binds a knob or sets a notch means it for one scene. */
static bool holds_throughout(const struct setting *setting)
{
    return text_same(setting->section, "midi") || text_starts_with(setting->section, "snapshot") ||
           text_same(setting->key, "title") || text_same(setting->key, "port") ||
           text_starts_with(setting->key, "notch") || text_same(setting->key, "ceiling");
}

/* The whole patch that an edited copy stands for, as a new reference. */
static const struct patch *whole_of(const struct document *document, const struct patch *edited)
{
    if (!*edited->origin.heading)
        return shared_retain(edited);
    struct patch *whole = patch_copy(document->whole), *before = patch_copy(document->patch);
    shared_release(whole->overlays);
    whole->overlays = shared_retain(edited->overlays);
    for (size_t i = 0; i < patch_schema.count; i++) {
        const struct setting *setting = &patch_schema.settings[i];
        if (!holds_throughout(setting) || overlay_owns(before, setting) ||
            setting_equal(setting, before, edited))
            continue;
        schema_copy_value(&patch_schema, setting, whole, edited);
        schema_copy_value(&patch_schema, setting, before, edited);
    }
    overlay_take_edit(whole, before, edited);
    shared_release(before);
    return whole;
}

static bool has_message(const struct problems *problems, const char *message)
{
    for (size_t i = 0; i < problems->count; i++)
        if (strcmp(problems->at[i].message, message) == 0)
            return true;
    return false;
}

bool document_accepts(const struct document *document, const struct patch *edited,
                      struct error *error)
{
    struct problems problems = {0};
    const struct patch *whole = whole_of(document, edited);
    shared_release(piece_new(whole, document->song, document->piece, &problems));
    shared_release(whole);
    bool good = true;
    for (size_t i = 0; good && problems.errors > document->problems.errors && i < problems.count;
         i++) {
        const struct problem *problem = &problems.at[i];
        if (problem->severity == SEVERITY_ERROR &&
            !has_message(&document->problems, problem->message))
            good = error_set(error, "not changed: %s", problem->message);
    }
    problems_free(&problems);
    return good;
}

/* With `merge_seconds` above 0, the edit may join the present step, and later ones may join it for
 * that long. */
static void commit(struct document *document, struct patch *edited, const char *label,
                   double merge_seconds)
{
    struct undo_history *history = document->history;
    const struct patch *whole = whole_of(document, edited);
    shared_release(edited);
    if (patch_equal(whole, document->whole)) {
        shared_release(whole);
        return;
    }
    double now = clock_seconds();
    if (merge_seconds > 0 && now < document->merge_until &&
        strcmp(label, undo_history_present(history)->label) == 0)
        undo_history_replace_patch(history, whole);
    else
        push_step(document, whole, shared_retain(document->song), NULL, label);
    document->merge_until = merge_seconds > 0 ? now + merge_seconds : 0;
    show_present_step(document);
    document->is_edited = true;
}

VPRINTF_LIKE(4)
static void commit_formatted(struct document *document, struct patch *edited, double merge_seconds,
                             const char *format, va_list arguments)
{
    char label[UNDO_LABEL_SIZE];
    vsnprintf(label, sizeof label, format, arguments);
    size_t length = strlen(label);
    if (*edited->origin.heading)
        snprintf(label + length, sizeof label - length, " in %s", edited->origin.heading);
    commit(document, edited, label, merge_seconds);
}

void document_commit(struct document *document, struct patch *edited, const char *label, ...)
{
    va_list arguments;
    va_start(arguments, label);
    commit_formatted(document, edited, 0, label, arguments);
    va_end(arguments);
}

void document_nudge(struct document *document, struct patch *edited, const char *label, ...)
{
    va_list arguments;
    va_start(arguments, label);
    commit_formatted(document, edited, MERGE_SECONDS, label, arguments);
    va_end(arguments);
}

void document_drag(struct document *document, struct patch *edited, const char *label, ...)
{
    va_list arguments;
    va_start(arguments, label);
    commit_formatted(document, edited, INFINITY, label, arguments);
    va_end(arguments);
}

void document_extend(struct document *document, struct patch *edited, const char *label)
{
    commit(document, edited, label, INFINITY);
}

void document_end_merge(struct document *document)
{
    document->merge_until = 0;
}

static const char *move(struct document *document, int direction)
{
    const struct document_file *file = present_file(document);
    const char *label = undo_history_move(document->history, direction);
    if (!label)
        return NULL;
    const struct undo_step *step = undo_history_present(document->history);
    struct patch *patch = patch_copy(step->patch);
    shared_release(patch->origin.source);
    patch->origin.source = shared_retain(step->file->source);
    undo_history_replace_patch(document->history, patch);
    document->loads += step->song != document->song || step->file != file;
    if (step->file != file)
        document->chosen = (struct heading){""};
    document_end_merge(document);
    show_present_step(document);
    return label;
}

const char *document_undo(struct document *document)
{
    return move(document, -1);
}

const char *document_redo(struct document *document)
{
    return move(document, 1);
}

void document_load(struct document *document, const struct patch *patch, const struct song *song,
                   const char *name)
{
    undo_history_free(document->history);
    document->history = undo_history_new();
    push_step(document, patch, song, file_new(patch, name), "");
    set_saved(document, patch);
    document->size = (struct patch_size){0};
    document->chosen = (struct heading){""};
    document->loads++;
    show_present_step(document);
}

void document_start_piece(struct document *document, const struct patch *patch,
                          const struct song *song, const char *name, const char *label)
{
    push_step(document, patch, song, file_new(patch, name), label);
    document->chosen = (struct heading){""};
    document->loads++;
    show_present_step(document);
}

void document_free(struct document *document)
{
    undo_history_free(document->history);
    shared_release(document->patch);
    shared_release(document->piece);
    problems_free(&document->problems);
    *document = (struct document){0};
}

void document_set_song(struct document *document, const struct song *song)
{
    push_step(document, shared_retain(document->whole), song, NULL, "the change of song");
    document->loads++;
    show_present_step(document);
}

void document_reload(struct document *document, const struct patch *patch)
{
    if (patch_equal(patch, document->whole))
        undo_history_replace_patch(document->history, patch);
    else
        push_step(document, patch, shared_retain(document->song), NULL, "the reload");
    set_saved(document, patch);
    show_present_step(document);
}

void document_mark_saved(struct document *document, const struct patch *patch)
{
    set_path(present_file(document), patch->origin.path, document->name);
    undo_history_replace_patch(document->history, patch);
    set_saved(document, patch);
    show_present_step(document);
}

void document_mark_unsaved(struct document *document)
{
    set_saved(document, NULL);
    document->unsaved = true;
    document->revision++;
}
