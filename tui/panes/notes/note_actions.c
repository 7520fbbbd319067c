/* The actions of the lanes and the roll that edit no notes: modes, selection, looping and muting.
 */
#include <stdlib.h>

#include "base/number.h"
#include "base/text.h"
#include "tui/actions/mute.h"
#include "tui/commands/action.h"
#include "tui/panes/common/pane_input.h"
#include "tui/panes/common/position.h"
#include "tui/panes/notes/note_editor.h"
#include "tui/panes/notes/note_list.h"
#include "tui/ui/jump.h"
#include "tui/ui/notice.h"

enum { BARS_MAX = 1000000 };

#define STEP_MIN (TICKS_PER_BEAT / 32)
#define STEP_MAX (TICKS_PER_BEAT * 16)

HANDLER(type_notes)
{
    const struct note_editor *editor = note_editor_of(ui);
    if (editor->score->song)
        return notes_are_editable(ui, error);
    bool typing = editor->typing;
    note_editor_set_selecting(ui, false);
    if (!action_switch(argument, &typing, error))
        return false;
    note_editor_set_typing(ui, typing);
    return true;
}

HANDLER(follow)
{
    const struct note_editor *editor = note_editor_of(ui);
    bool follow = editor->follow;
    if (!action_switch(argument, &follow, error))
        return false;
    note_editor_set_follow(ui, follow);
    notice_show(ui, NOTICE_INFO, "follow %s", follow ? "on" : "off");
    return true;
}

HANDLER(seek_cursor)
{
    const struct note_editor *editor = note_editor_of(ui);
    player_seek(ui->player, note_editor_region(editor).from);
    return true;
}

HANDLER(octave)
{
    int steps;
    if (!action_integer(argument, 1, -NOTE_EDITOR_OCTAVE_MAX, NOTE_EDITOR_OCTAVE_MAX, &steps,
                        error))
        return false;
    note_editor_shift_octave(ui, steps);
    return true;
}

HANDLER(step)
{
    const struct note_editor *editor = note_editor_of(ui);
    double wholes;
    if (text_same(argument, "in") || text_same(argument, "out")) {
        ticks step = text_same(argument, "in") ? editor->step / 2 : editor->step * 2;
        if (step >= STEP_MIN && step <= STEP_MAX)
            note_editor_set_step(ui, step);
        return true;
    }
    if (!number_parse(argument, &wholes, error))
        return false;
    if (wholes < 1.0 / 128 || wholes > 4)
        return error_set(error, "a row lasts from 1/128 to 4 whole notes");
    note_editor_set_step(ui, ticks_from_beats(4 * wholes));
    return true;
}

HANDLER(select)
{
    note_editor_set_selecting(ui, !note_editor_of(ui)->selecting);
    note_editor_set_typing(ui, false);
    return true;
}

HANDLER(select_rows)
{
    note_editor_set_selecting(ui, true);
    return pane_move_cursor(ui, STRIDE_ROW, argument, error);
}

HANDLER(select_columns)
{
    note_editor_set_selecting(ui, true);
    return pane_move_cursor(ui, STRIDE_COLUMN, argument, error);
}

HANDLER(select_bars)
{
    int bars;
    if (!action_integer(argument, 1, 1, BARS_MAX, &bars, error))
        return false;
    note_editor_select_bars(ui, bars);
    return true;
}

/* "FIRST LAST" or "BAR", counted from 1. */
static bool parse_bars(const char *argument, const struct tempo_map *map,
                       struct note_region *region, struct error *error)
{
    double *numbers;
    size_t count;
    if (!number_parse_list(argument, true, &numbers, &count, error))
        return false;
    double first = count ? numbers[0] : 0, last = count ? numbers[count - 1] : 0;
    free(numbers);
    if (count > 2 || first < 1 || last < first || last > BARS_MAX || first != floor(first) ||
        last != floor(last))
        return error_set(error, "a loop is its first and last bar, such as 5 8; or off");
    region->from = tempo_map_bar(map, (int64_t)first - 1).start;
    region->to = tempo_map_bar(map, (int64_t)last - 1).end;
    return true;
}

HANDLER(loop)
{
    const struct note_editor *editor = note_editor_of(ui);
    bool looping = ui->status.loop_start != ui->status.loop_end;
    if (text_same(argument, "off") || (!*argument && looping && !editor->selecting)) {
        player_loop(ui->player, 0, 0);
        notice_show(ui, NOTICE_INFO, "loop off");
        return true;
    }
    struct note_region region = note_editor_region(editor);
    if (!editor->selecting) {
        struct bar bar = tempo_map_bar_at(editor->tempo_map, region.from);
        region.from = bar.start;
        region.to = bar.end;
    }
    if (*argument && !parse_bars(argument, editor->tempo_map, &region, error))
        return false;
    if (!jump_is_allowed(ui, region.from, error))
        return false;
    note_editor_set_selecting(ui, false);
    player_loop(ui->player, region.from, region.to);
    if (ui->status.position < region.from || ui->status.position >= region.to)
        player_seek(ui->player, region.from);
    notice_show(ui, NOTICE_INFO, "loop from %s up to %s",
                position_name(editor->tempo_map, region.from).text,
                position_name(editor->tempo_map, region.to).text);
    return true;
}

HANDLER(next_note)
{
    note_editor_pick_next(ui);
    return true;
}

static bool find_track(struct ui *ui, enum track *track, struct error *error)
{
    const struct pane *pane = ui->panes[ui->focus];
    *track = pane->track ? pane->track(ui) : note_editor_of(ui)->track;
    return *track < TRACK_COUNT || error_set(error, "put the cursor on a track");
}

HANDLER(mute_lane)
{
    enum track track;
    return find_track(ui, &track, error) && mute_toggle(ui, track, error);
}

HANDLER(solo_lane)
{
    enum track track;
    return find_track(ui, &track, error) && solo_toggle(ui, track, error);
}
