/* The description of one setting, and how to parse, format and change its value. `owner` is the
 * patch or config that holds the value. A key that repeats, such as ifs.map, has a list of values
 * called rows, one for each line of the file. */
#ifndef PATCH_TEXT_SETTING_H
#define PATCH_TEXT_SETTING_H

#include "base/buffer.h"
#include "base/shared.h"

enum { SETTING_OFF = -1 };

typedef LIST(double) number_list;

struct value_type;

struct setting {
    const char *section, *key;
    const struct value_type *type;
    size_t offset;
    const char *default_text; /* the default, as text; each row of it ends with "\n" */
    const char *help;
    double min, max;
    double step;                 /* of one nudge; 0 for a logarithmic range */
    const char *unit;            /* or NULL */
    double usual_min, usual_max; /* the default range of a MIDI knob; both 0 means min to max */
    const char *const *choices;  /* NULL-terminated names for completion, or NULL */
    size_t first_choices;        /* how many choices the first format had; 0 if all */
    int since;                   /* the format that brought it; 0 means the first too */
    const char *file;            /* see NAMES_FILE; else NULL */
    bool whole_patch;
};

/* Sets the value, or adds a row to a key that repeats. On failure nothing changes. */
bool setting_parse(const struct setting *setting, void *owner, const char *text,
                   struct error *error);
/* As setting_parse(), but an empty text resets a key that repeats to its default. */
bool setting_assign(const struct setting *setting, void *owner, const char *text,
                    struct error *error);
/* `row` is 0 unless the key repeats. */
void setting_format(const struct setting *setting, const void *owner, size_t row,
                    struct buffer *out);
void setting_reset(const struct setting *setting, void *owner);
bool setting_equal(const struct setting *setting, const void *a, const void *b);

bool setting_repeats(const struct setting *setting);
size_t setting_rows(const struct setting *setting, const void *owner);
void setting_clear_rows(const struct setting *setting, void *owner);

/* True for numbers, pitches, switches and choices, which a MIDI knob can set. */
bool setting_is_numeric(const struct setting *setting);
double setting_number(const struct setting *setting, const void *owner);
/* Rounds the value and clamps it to the setting's range. */
void setting_set_number(const struct setting *setting, void *owner, double value);
/* Moves the value up or down by `steps`. It also works on the seed, and on the scale, where it
 * cycles through the named ones. */
void setting_nudge(const struct setting *setting, void *owner, int steps);

/* The value of a setting that is a text. */
const char *setting_text(const struct setting *setting, const void *owner);
/* Replaces one of an owner's shared texts. */
void setting_replace_text(const char **field, const char *text);

#endif
