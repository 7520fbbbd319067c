/* The table of the config's settings, and opening and saving the config file. */
#include "patch/config.h"

#include <stdlib.h>

#include "base/file.h"
#include "base/path.h"
#include "base/text.h"
#include "patch/text/source.h"
#include "patch/value_types.h"

#define OWNER struct config
#include "patch/text/table.h"

enum { CONFIG_LIMIT_MIB = 4 };

static const char *const layouts[] = {"qwerty", "qwertz", "azerty", NULL};
static const char *const glyph_sets[] = {"auto", "unicode", "ascii", NULL};
static const char *const themes[] = {"auto", "dark", "light", "mono", NULL};

static bool parse_buffer(const struct setting *setting, void *field, const char *text,
                         struct error *error)
{
    if (!text_same(text, "auto"))
        return value_integer.parse(setting, field, text, error);
    *(int *)field = BUFFER_AUTO;
    return true;
}

static void format_buffer(const struct setting *setting, const void *field, size_t row,
                          struct buffer *out)
{
    if (*(const int *)field == BUFFER_AUTO)
        buffer_add_text(out, "auto");
    else
        value_integer.format(setting, field, row, out);
}

/* A nudge below the smallest size gives auto. */
static void nudge_buffer(const struct setting *setting, void *field, int steps)
{
    int *frames = field;
    if (steps < 0 && *frames <= setting->min)
        *frames = BUFFER_AUTO;
    else if (*frames == BUFFER_AUTO)
        *frames = BUFFER_SHALLOW;
    else
        value_put_int(setting, field, *frames + steps * setting->step);
}

static const struct value_type value_buffer = {
    .size = sizeof(int), .parse = parse_buffer, .format = format_buffer, .nudge = nudge_buffer};

/* clang-format off */
#define COLOR(name, field, what) \
    ROW("colors", name, field, color, "auto", "Colour of " what, .choices = color_names)

static const struct setting settings[] = {
    ROW("audio", "device", audio.device, text, "", "Sound card by part of its name; empty is the system's, none is none", NO_RANGE),
    ROW("audio", "rate", audio.rate, integer, "48000", "Sample rate, if the card has it", LOG_RANGE(RATE_MIN, RATE_MAX), IN("Hz")),
    ROW("audio", "buffer", audio.buffer, buffer, "auto", "Frames in a buffer: fewer answer sooner, more are safer; or auto", RANGE(16, 8192, 64)),

    ROW("midi", "out", midi.out, text, "", "The usual MIDI output, by part of its name", NO_RANGE),
    ROW("midi", "in", midi.in, inputs, "", "A MIDI input, by part of its name; may repeat", NO_RANGE),
    ROW("midi", "offset", midi.offset, real, "0", "Sends MIDI later than the sound, or earlier if negative", RANGE(-200, 500, 1), IN("ms")),
    ROW("midi", "virtual", midi.virtual_ports, switch, "off", "Offers other programs a port named fractone", ON_OFF),

    ROW("record", "click", record.click, switch, "off", "Clicks on each beat while you record", ON_OFF),
    ROW("record", "count_in", record.count_in, integer, "0", "Bars that are counted in before a recording starts", RANGE(0, 8, 1), IN("bars")),

    ROW("listener", "notch", listener.hz, real_or_off, "0", "Middle of a band to cut out of all that plays live; 0 cuts nothing", LOG_RANGE(50, 20000), USUALLY(1000, 16000), IN("Hz")),
    ROW("listener", "notch_width", listener.octaves, real, "1", "Width of the notch", RANGE(0.25, 1, 0.05), IN("octaves")),
    ROW("listener", "notch_ear", listener.ear, choice, "both", "The side that gets the notch", ONE_OF(ear_names)),

    ROW("screen", "layout", screen.layout, choice, "qwerty", "Keyboard layout, for the note keys", ONE_OF(layouts)),
    ROW("screen", "glyphs", screen.glyphs, choice, "auto", "Characters to draw with", ONE_OF(glyph_sets)),
    ROW("screen", "theme", screen.theme, choice, "auto", "Colours for the terminal's background", ONE_OF(themes)),
    ROW("screen", "fps", screen.fps, integer, "15", "Most frames a second; fewer suit a slow line", RANGE(1, 60, 1)),
    ROW("screen", "mouse", screen.mouse, switch, "on", "Takes clicks and the wheel", ON_OFF),

#define TRACK(id, name, short_name, generator, velocity, channel, description, ...) \
    COLOR(name, track_colors[TRACK_##id], description),
#include "patch/tracks.def"
#undef TRACK
    COLOR("accent", colors[ROLE_ACCENT], "what has the focus"),
    COLOR("border", colors[ROLE_BORDER], "borders"),
    COLOR("dim", colors[ROLE_DIM], "labels and hints"),
    COLOR("shade", colors[ROLE_SHADE], "shaded rows"),
    COLOR("warning", colors[ROLE_WARNING], "warnings"),
    COLOR("error", colors[ROLE_ERROR], "errors"),

    ROW("keys", "bind", keys, keys, "", "A key and the action that it runs", NO_RANGE),
};
/* clang-format on */

static void finish(void *config)
{
    schema_finish(&config_schema, config);
}

static _Atomic(const void *) defaults;

const struct schema config_schema = {"config", settings, COUNT_OF(settings), sizeof(struct config),
                                     finish,   NULL,     &defaults};

struct config *config_new(void)
{
    return schema_new(&config_schema);
}

struct config *config_copy(const struct config *config)
{
    return schema_copy(&config_schema, config);
}

struct config *config_parse(const char *bytes, size_t length, const char *name,
                            struct problems *problems)
{
    struct config *config = source_open(&config_schema, bytes, length, name, problems);
    if (!config || source_read(&config_schema, config, problems))
        return config;
    shared_release(config);
    return NULL;
}

static struct config *open_file(const char *path, bool optional, struct problems *problems)
{
    struct buffer bytes = {0};
    struct error error;
    struct config *config = NULL;
    if ((optional && !file_exists(path)) ||
        file_read(path, CONFIG_LIMIT_MIB, "config", &bytes, &error))
        config = config_parse(bytes.bytes, bytes.length, path, problems);
    else
        problems_add(problems, SEVERITY_ERROR, NULL, 0, 0, "%s", error.text);
    buffer_free(&bytes);
    return config;
}

char *config_default_path(void)
{
    return path_xdg("XDG_CONFIG_HOME", ".config", "config");
}

struct config *config_open(const char *path, struct problems *problems)
{
    if (path)
        return open_file(path, false, problems);
    char *own = config_default_path();
    struct config *config = open_file(own ? own : "", true, problems);
    free(own);
    return config;
}

bool config_save(const struct config *config, const char *const *names, struct error *error)
{
    const char *path = config->origin.path;
    if (!*path)
        return error_set(error, "the config has no place: set HOME or XDG_CONFIG_HOME");
    struct problems problems = {0};
    struct config *stored = open_file(path, true, &problems);
    if (!stored)
        error_set(error, "%s", problems_worst(&problems)->text);
    problems_free(&problems);
    if (!stored)
        return false;

    for (; *names; names++)
        schema_copy_value(&config_schema, schema_find(&config_schema, *names, NULL), stored,
                          config);
    struct buffer text = {0};
    source_write(&config_schema, stored, NULL, &text);
    char *folder = path_beside(path, ".");
    bool good = file_make_folder(folder, error) && file_write(path, text.bytes, text.length, error);
    free(folder);
    buffer_free(&text);
    shared_release(stored);
    return good;
}

void config_report(const struct config *config, struct problems *problems, enum severity severity,
                   const char *name, size_t row, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    source_report(&config_schema, config, problems, severity, name, row, format, arguments);
    va_end(arguments);
}
