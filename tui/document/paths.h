/* File names for the document: absolute, suggested, and adjusted when a patch moves. */
#ifndef TUI_DOCUMENT_PATHS_H
#define TUI_DOCUMENT_PATHS_H

#include "tui/document/document.h"

/* An absolute path, to free(). Links in its folder are resolved if that exists. */
char *paths_absolute(const char *path);
/* The file that a typed name for a patch stands for: see patch_file_name(). To free(). */
char *paths_typed_patch(const char *typed);
/* The document's name with this extension, made fit for a file name; to free(). */
char *paths_suggest(const struct document *document, const char *extension);
/* A copy of the patch with its origin at `path`. The relative paths in it are adjusted to match. */
struct patch *paths_relocate_patch(const struct patch *patch, const char *path);
/* An error for a pipe, a device or "-", which could block the screen for ever. */
bool paths_refuse_special(const char *path, struct error *error);

#endif
