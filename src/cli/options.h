/* The options and operands that a command is given. */
#ifndef CLI_OPTIONS_H
#define CLI_OPTIONS_H

#include "compose/style.h"
#include "perform/export/export.h"

/* An option that was not given is zero or NULL. */
struct options {
    const char **operands; /* after the command's name */
    size_t operand_count;
    const char **sets; /* --set and --seed, in order */
    size_t set_count;
    const char *output, *stems, *stream, *config;
    const char *audio, *midi_out;
    const char **midi_ins;
    size_t midi_in_count;
    double seconds;
    long count;
    int rate;
    enum sample_format format;
    unsigned solo; /* bit t is set if --solo named track t */
    bool styled;
    enum piece_style style;
    bool json, to_patch, fit, list, random, flac, loop, dither;
};

enum { DEFAULT_RATE = 48000 };

#endif
