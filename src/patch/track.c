#include "patch/track.h"

#include <stdlib.h>

#include "patch/value_types.h"

const struct track_info track_table[TRACK_COUNT] = {
#define TRACK(id, name, short_name, generator, velocity, channel, description, ...) \
    {short_name, GENERATOR_##generator, channel, {__VA_ARGS__}},
#include "patch/tracks.def"
#undef TRACK
};

const char *const track_names[TRACK_COUNT + 1] = {
#define TRACK(id, name, ...) name,
#include "patch/tracks.def"
#undef TRACK
    NULL};

static bool parse_played(const struct setting *setting, void *field, const char *text,
                         struct error *error)
{
    enum track track;
    if (!value_choice.parse(setting, &track, text, error))
        return false;
    if (!track_has_notes(track))
        return error_set(error, "the %s has no notes to play", track_names[track]);
    *(enum track *)field = track;
    return true;
}

static void format_played(const struct setting *setting, const void *field, size_t row,
                          struct buffer *out)
{
    value_choice.format(setting, field, row, out);
}

static void nudge_played(const struct setting *setting, void *field, int steps)
{
    (void)setting;
    int *track = field;
    for (int left = abs(steps); left > 0; left -= track_has_notes((enum track) * track))
        *track = (*track + (steps > 0 ? 1 : TRACK_COUNT - 1)) % TRACK_COUNT;
}

const struct value_type value_played_track = {.size = sizeof(enum track),
                                              .parse = parse_played,
                                              .format = format_played,
                                              .nudge = nudge_played};
