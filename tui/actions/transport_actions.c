/* The actions that play, stop, seek and set the tempo. */
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/number.h"
#include "base/scalar.h"
#include "base/text.h"
#include "tui/commands/action.h"
#include "tui/ui/jump.h"
#include "tui/ui/notice.h"

enum { BARS_MAX = 9999999 };

HANDLER(play)
{
    player_play(ui->player);
    return true;
}

HANDLER(stop)
{
    player_stop(ui->player);
    return true;
}

HANDLER(toggle)
{
    player_toggle(ui->player);
    return true;
}

HANDLER(rewind)
{
    player_seek(ui->player, 0);
    return true;
}

HANDLER(panic)
{
    player_panic(ui->player);
    notice_show(ui, NOTICE_INFO, "panic: all notes off");
    return true;
}

static bool is_relative(const char *argument)
{
    return *argument == '+' || text_is_dash(text_next(&argument));
}

/* "12" or "12.3", counted from 1 as the lanes show them. */
static bool parse_bar(const char *text, const struct tempo_map *map, ticks *position,
                      struct error *error)
{
    const char *dot = strchr(text, '.');
    char *bar_text = memory_text_part(text, dot ? (size_t)(dot - text) : strlen(text));
    long number = 1, beat = 1;
    struct error cause;
    bool good = number_parse_integer(bar_text, 1, BARS_MAX, &number, &cause) ||
                error_set(error, "bar: %s", cause.text);
    struct bar bar = tempo_map_bar(map, number - 1);
    good = good && (!dot || number_parse_integer(dot + 1, 1, bar.meter.count, &beat, &cause) ||
                    error_set(error, "beat: %s", cause.text));
    free(bar_text);
    if (good)
        *position = bar.start + (beat - 1) * meter_beat(bar.meter);
    return good;
}

HANDLER(seek)
{
    const struct score *score = ui->document->piece->score;
    ticks position = 0;
    if (is_relative(argument)) {
        long bars;
        if (!number_parse_integer(argument, -BARS_MAX, BARS_MAX, &bars, error))
            return false;
        struct bar now = tempo_map_bar_at(score->tempo_map, ui->status.position);
        position = tempo_map_bar(score->tempo_map, now.number + bars).start;
    } else if (strpbrk(argument, ":smh")) {
        double seconds;
        if (!number_parse_seconds(argument, &seconds, error))
            return false;
        position = tempo_map_position(score->tempo_map, fmin(seconds, 1e8));
    } else if (!parse_bar(argument, score->tempo_map, &position, error)) {
        return false;
    }
    if (!jump_is_allowed(ui, position, error))
        return false;
    player_seek(ui->player, position > 0 ? position : 0);
    return true;
}

/* "+10", "-5 bpm", or a share of the tempo such as "+10%". */
static bool parse_change(const char *text, double tempo, double *change, struct error *error)
{
    if (number_parse_in(text, "bpm", change, error))
        return true;
    bool is_share = number_parse_in(text, UNIT_RATIO, change, NULL);
    *change *= tempo;
    return is_share;
}

/* The later tempos keep their proportion to the first. */
static void scale_changes(struct patch *patch, double ratio)
{
    time_change_list scaled = {0};
    for (size_t i = 0; i < patch->changes.count; i++) {
        struct time_change change = patch->changes.at[i];
        if (change.tempo > 0 && ratio != 1)
            change.tempo = clamp(round(change.tempo * ratio * 1000) / 1000, TEMPO_MIN, TEMPO_MAX);
        LIST_APPEND(scaled, &change);
    }
    LIST_CLEAR(patch->changes);
    patch->changes = scaled;
}

HANDLER(tempo)
{
    if (ui->document->song)
        return error_set(error, "a song keeps its own tempo");
    const struct setting *setting = schema_lookup(&patch_schema, "patch", "tempo");
    struct patch *patch = document_begin(ui->document);
    double change = 0;
    bool good = is_relative(argument) ? parse_change(argument, patch->tempo, &change, error)
                                      : setting_parse(setting, patch, argument, error);
    if (change != 0)
        setting_set_number(setting, patch, patch->tempo + change);
    if (!*patch->origin.heading)
        scale_changes(patch, patch->tempo / ui->document->patch->tempo);
    if (change != 0)
        document_nudge(ui->document, patch, "the tempo");
    else
        document_commit(ui->document, patch, "patch.tempo");
    return good;
}

HANDLER(timer)
{
    double seconds = 0;
    if (!text_same(argument, "off") && !number_parse_seconds(argument, &seconds, error))
        return false;
    player_set_timer(ui->player, seconds);
    if (seconds > 0)
        notice_show(ui, NOTICE_INFO, "the music fades out after %s%s of playing", argument,
                    strpbrk(argument, ":smhSMH") ? "" : " s");
    else
        notice_show(ui, NOTICE_INFO, "the timer is off");
    return true;
}
