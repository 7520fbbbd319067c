/* The tables of commands and options, which drive both parsing and help. */
#ifndef CLI_COMMAND_H
#define CLI_COMMAND_H

#include "cli/cli.h"

struct command {
    const char *name; /* "" is the workstation */
    const char *operands, *summary;
    const char *options; /* its options, with a space before and after each */
    size_t min_operands, max_operands;
    enum exit_status (*run)(const struct options *options);
};

enum option_id {
    OPTION_SET,
    OPTION_SEED,
    OPTION_SOLO,
    OPTION_SECONDS,
    OPTION_COUNT,
    OPTION_OUTPUT,
    OPTION_STEMS,
    OPTION_RATE,
    OPTION_FORMAT,
    OPTION_FLAC,
    OPTION_LOOP,
    OPTION_DITHER,
    OPTION_AUDIO,
    OPTION_MIDI_OUT,
    OPTION_MIDI_IN,
    OPTION_STREAM,
    OPTION_CONFIG,
    OPTION_TO_PATCH,
    OPTION_FIT,
    OPTION_LIST,
    OPTION_RANDOM,
    OPTION_STYLE,
    OPTION_JSON,
    OPTION_HELP,
    OPTION_VERSION,
    OPTION_TOTAL,
};

struct option_info {
    const char *name, *argument; /* `argument` is NULL if the option takes no value */
    const char *help;
    bool is_global; /* every command accepts it, and ignores it if it does not apply */
};

/* Ends with a NULL name. */
extern const struct command commands[];
extern const struct option_info option_table[OPTION_TOTAL];

/* Whether the option is in the command's `options`. */
bool command_lists(const struct command *command, enum option_id option);

#endif
