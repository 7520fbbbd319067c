/* A whole table of settings, and the struct that it describes: a patch or a config, here called
 * the owner. */
#ifndef PATCH_TEXT_SCHEMA_H
#define PATCH_TEXT_SCHEMA_H

#include <stdint.h>

#include "patch/text/setting.h"

enum { SETTINGS_MAX = 1024, HEADING_SIZE = 48 };

/* Every owner begins with this struct. Both texts are shared, and never NULL.
 *
 * An overlay is an owner that one section of the text fills in, such as [scene B]. Only the
 * settings that the section names are its own, and they are laid over those of the whole text. */
struct origin {
    const char *path;           /* the file, or "" */
    const char *source;         /* its decoded text, which saving edits; or "" */
    char heading[HEADING_SIZE]; /* an overlay's, such as "scene B"; else "" */
    uint64_t own[SETTINGS_MAX / 64];
};

/* A kind of overlay. Settings whose section is `name` are written in it with no section. */
struct overlay_kind {
    const char *name;
    /* Turns what follows the name in a heading into the way that it is always spelt. */
    bool (*read_label)(const char *text, char *label, size_t size, struct error *error);
    bool (*may_own)(const struct setting *setting);
};

struct schema {
    const char *kind; /* "patch" or "config" */
    const struct setting *settings;
    size_t count;
    size_t size;                              /* of the owner's struct */
    void (*finish)(void *owner);              /* the owner's destructor; it calls schema_finish() */
    const struct overlay_kind *overlay_kinds; /* ends with a NULL name; may be NULL */
    _Atomic(const void *) *defaults; /* where schema_new() keeps them once they are parsed */
};

/* Returns a new owner, a shared value, with every setting at its default. */
void *schema_new(const struct schema *schema);
void *schema_copy(const struct schema *schema, const void *owner);
void schema_finish(const struct schema *schema, void *owner);

/* Finds a setting by "section.key" in any letter case. The error suggests the nearest name. */
const struct setting *schema_find(const struct schema *schema, const char *name,
                                  struct error *error);
/* Finds a setting by its section and key, or returns NULL. */
const struct setting *schema_lookup(const struct schema *schema, const char *section,
                                    const char *key);
/* Finds the setting of "section.key=value", and points *value at the value in `assignment`. */
const struct setting *schema_find_assignment(const struct schema *schema, const char *assignment,
                                             const char **value, struct error *error);

/* The kind of overlay that a section's name starts with, or NULL. It writes the heading as it is
 * always spelt, or else "" and an error. */
const struct overlay_kind *schema_read_heading(const struct schema *schema, const char *text,
                                               char heading[HEADING_SIZE], struct error *error);
/* As schema_find(), for a name within an overlay of that kind. */
const struct setting *schema_find_in(const struct schema *schema, const struct overlay_kind *kind,
                                     const char *name, struct error *error);
bool schema_owns(const struct schema *schema, const void *overlay, const struct setting *setting);
void schema_set_owned(const struct schema *schema, void *overlay, const struct setting *setting,
                      bool owned);
/* Gives `to` the value that `from` has. */
void schema_copy_value(const struct schema *schema, const struct setting *setting, void *to,
                       const void *from);

#endif
