/* Macros for writing a table of settings. Define OWNER as the struct that it describes before
 * including this. */
#ifndef PATCH_TEXT_TABLE_H
#define PATCH_TEXT_TABLE_H

#include "base/memory.h"
#include "patch/text/value.h"

/* One setting: its section, key, field in OWNER, type (`real` means value_real), default and help,
 * then at least one of the macros below. */
#define ROW(in, name, field, kind, initial, what, ...)                                           \
    {                                                                                            \
        .section = (in), .key = (name), .offset = offsetof(OWNER, field), .type = &value_##kind, \
        .default_text = (initial), .help = (what), __VA_ARGS__                                   \
    }

/* The limits, and the size of one nudge. */
#define RANGE(low, high, nudge) .min = (low), .max = (high), .step = (nudge)
/* A range in which nudges and knobs move by ratios. */
#define LOG_RANGE(low, high) RANGE(low, high, 0)
/* The narrower range that a MIDI knob covers by default. */
#define USUALLY(low, high) .usual_min = (low), .usual_max = (high)
#define IN(name) .unit = (name)
#define ONE_OF(names) .choices = (names), RANGE(0, COUNT_OF(names) - 2, 1)
#define ON_OFF .choices = switch_names, RANGE(0, 1, 1)
/* Sets nothing; ROW() needs a last argument. */
#define NO_RANGE .unit = NULL
/* For a setting that an earlier format lacks. Its default must be what that format does. */
#define SINCE(format) .since = (format)
/* For a setting that no scene or sound may have a value of its own for. */
#define WHOLE_PATCH .whole_patch = true
/* For a text that is a path, relative to its owner's file. `what` names that file in messages. */
#define NAMES_FILE(what) .file = (what)

#endif
