/* The patch being edited, its history, and the last version of it that could be played. */
#ifndef TUI_DOCUMENT_DOCUMENT_H
#define TUI_DOCUMENT_DOCUMENT_H

#include "perform/piece.h"
#include "tui/document/file_watch.h"
#include "tui/document/patch_size.h"

/* Anyone may read this. Only the functions below change it. */
struct document {
    const struct patch *whole; /* as edited, even if it cannot be played; this is what is saved */
    const struct patch *patch; /* for the panes: `whole`, with the chosen overlay laid over it */
    struct heading chosen;     /* such as "scene B"; "" while the whole patch is edited */
    const struct song *song;   /* or NULL */
    const struct piece *piece; /* the last good one; never NULL */
    struct problems problems;  /* of `whole`; if it has errors, `piece` is an older one */
    const char *path;          /* where it saves to, or "" */
    const char *name;          /* for the header: a file's, a shipped patch's, or "untitled" */
    struct file_watch *watch;  /* on `path` */
    bool unsaved;
    bool is_edited; /* the latest change was an edit, and no undo, load or save */
    struct patch_size size;
    unsigned long revision; /* counts up with every change to the above, for caches */
    unsigned long loads;    /* counts up when another patch or song takes its place */
    struct undo_history *history;
    double merge_until; /* until then, edits with the same label join the present step */
};

/* From now on `patch` shows this overlay, and edits of it go there. "" is the whole patch again, as
 * it also is once the overlay has gone. It is no step of undo. */
void document_choose(struct document *document, const char *heading);
/* The chosen scene, or NO_SCENE. */
int document_scene(const struct document *document);
/* The last good score of what `patch` shows: the chosen scene's, else the whole piece's. */
const struct score *document_score(const struct document *document);

/* Returns a copy of `patch` to edit. Commit it, or drop it with shared_release(). What changes in
 * it becomes the chosen overlay's own, but for the title, the wiring and what suits the listener.
 */
struct patch *document_begin(const struct document *document);
/* The same for an edit of `whole`, whatever is chosen. */
struct patch *document_begin_whole(const struct document *document);
/* Fails if the copy has an error that keeps it from playing, and that the present patch has not. */
bool document_accepts(const struct document *document, const struct patch *edited,
                      struct error *error);
/* Takes over the copy, as one step of undo unless nothing changed. The label follows "undid":
 * "map 2 e". */
PRINTF_LIKE(3)
void document_commit(struct document *document, struct patch *edited, const char *label, ...);
/* The same for nudges and knobs: edits with one label in quick succession merge into one
 * step. */
PRINTF_LIKE(3)
void document_nudge(struct document *document, struct patch *edited, const char *label, ...);
/* The same, but they merge however much time passes, until document_end_merge(). */
PRINTF_LIKE(3)
void document_drag(struct document *document, struct patch *edited, const char *label, ...);
/* As a drag, under one label whichever scenes the edits are in. For recording. */
void document_extend(struct document *document, struct patch *edited, const char *label);
/* The next edit is a step of its own. */
void document_end_merge(struct document *document);

/* Both return the label of the step, or NULL if there is none. */
const char *document_undo(struct document *document);
const char *document_redo(struct document *document);

/* The rest is for opening and saving. Each takes over the caller's reference. */

/* Fills a zero-initialised document, or replaces one with its history. The patch's origin.path is
 * where it saves to, and without one it is called `name`. If the first patch cannot be played,
 * `piece` is a silent one. */
void document_load(struct document *document, const struct patch *patch, const struct song *song,
                   const char *name);
/* Another piece, unsaved, as a step of undo. Undoing it brings back the earlier piece's file too.
 */
void document_start_piece(struct document *document, const struct patch *patch,
                          const struct song *song, const char *name, const char *label);
void document_free(struct document *document);
/* A step of undo. NULL goes back to the generated tracks. */
void document_set_song(struct document *document, const struct song *song);
/* The file has new contents: a step of undo, after which nothing is unsaved. */
void document_reload(struct document *document, const struct patch *patch);
/* The patch, perhaps with a new origin, is now what the file holds. */
void document_mark_saved(struct document *document, const struct patch *patch);
/* The file is gone or differs, so the document stays unsaved whatever is undone. */
void document_mark_unsaved(struct document *document);

#endif
