/* The config: settings of the machine rather than the music, such as devices, keys and colours. It
 * is a shared value, like a patch. */
#ifndef PATCH_CONFIG_H
#define PATCH_CONFIG_H

#include "base/problems.h"
#include "patch/patch.h"

enum { RATE_MIN = 8000, RATE_MAX = 192000, INPUTS_MAX = 16 };

/* BUFFER_AUTO is the shallow one while somebody plays by hand, and otherwise the deep one. */
enum { BUFFER_AUTO = 0, BUFFER_SHALLOW = 256, BUFFER_DEEP = 1024 };

enum keyboard_layout { LAYOUT_QWERTY, LAYOUT_QWERTZ, LAYOUT_AZERTY };
enum glyph_set { GLYPHS_AUTO, GLYPHS_UNICODE, GLYPHS_ASCII };
enum theme_name { THEME_AUTO, THEME_DARK, THEME_LIGHT, THEME_MONO };

/* The parts of the screen, other than tracks, whose colours can be set. */
enum color_role {
    ROLE_ACCENT,
    ROLE_BORDER,
    ROLE_DIM,
    ROLE_SHADE,
    ROLE_WARNING,
    ROLE_ERROR,
    ROLE_COUNT,
};

/* The text "KEY ACTION", which the screen's key map parses. */
struct key_binding {
    char text[160];
};

typedef LIST(struct key_binding) key_binding_list;

/* Part of a port's name. */
struct port_name {
    char text[256];
};

typedef LIST(struct port_name) port_name_list;

struct record_settings {
    bool click;
    int count_in; /* bars */
};

struct config {
    struct origin origin;
    struct {
        const char *device; /* part of a name; "" is the system's default; or "none" */
        int rate;
        int buffer; /* frames, or BUFFER_AUTO */
    } audio;
    struct {
        const char *out;   /* part of a name; "" or "none" opens nothing */
        port_name_list in; /* none is empty or there twice, and "none" stands alone */
        double offset;     /* milliseconds by which MIDI goes out later than the sound */
        bool virtual_ports;
    } midi;
    struct record_settings record;
    struct notch_settings listener; /* for whatever plays live */
    struct {
        enum keyboard_layout layout;
        enum glyph_set glyphs;
        enum theme_name theme;
        int fps;
        bool mouse;
    } screen;
    /* Terminal colours, 0 to 255, or SETTING_OFF for the theme's. */
    int track_colors[TRACK_COUNT], colors[ROLE_COUNT];
    key_binding_list keys;
};

extern const struct schema config_schema;

struct config *config_new(void);
struct config *config_copy(const struct config *config);
/* config_parse() and config_open() return NULL if there were errors. */
struct config *config_parse(const char *bytes, size_t length, const char *name,
                            struct problems *problems);
/* The user's config file, to free(); NULL if there is no home folder. */
char *config_default_path(void);
/* A NULL path opens the user's default config file, which need not exist. */
struct config *config_open(const char *path, struct problems *problems);
/* Rereads the config file and changes only the named settings in it (a NULL-terminated list, such
 * as "midi.out"), so values from command-line flags are not saved by accident. */
bool config_save(const struct config *config, const char *const *names, struct error *error);
/* As patch_report(). */
PRINTF_LIKE(6)
void config_report(const struct config *config, struct problems *problems, enum severity severity,
                   const char *name, size_t row, const char *format, ...);

#endif
