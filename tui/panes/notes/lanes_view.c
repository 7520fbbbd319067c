#include "tui/panes/notes/lanes_view.h"

#include <string.h>

#include "base/scalar.h"
#include "tui/panes/common/track_order.h"

enum { SONG_LANES_MAX = 10 };

/* In seconds. Scrolling redraws every row, so with shorter rows the view turns pages instead. */
static const double quickest_scroll = 0.24;

struct lanes_view *lanes_view_of(const struct ui *ui)
{
    return ui->pane_states[PANE_LANES].view;
}

int lanes_first_of(const struct note_editor *editor, enum track track)
{
    const struct song *song = editor->score->song;
    return song ? track == TRACK_KEYS && song->drum_notes.count > 0
                : track_order_place(editor->score->patch, track);
}

enum track lanes_track(const struct note_editor *editor, int lane)
{
    if (editor->score->song)
        return max_int(lane, 0) < lanes_first_of(editor, TRACK_KEYS) ? TRACK_DRUMS : TRACK_KEYS;
    return track_order_at(editor->score->patch, lane);
}

bool lanes_share_track(const struct note_editor *editor, int lane)
{
    return editor->score->song && lanes_track(editor, lane) == TRACK_KEYS;
}

/* The longest name of a position in view. An earlier bar may have more beats than the last. */
static int position_width(const struct tempo_map *map, ticks top, ticks bottom)
{
    int width = (int)strlen(position_name(map, bottom).text);
    struct meter last = tempo_map_bar_at(map, bottom).meter;
    for (struct bar bar = tempo_map_bar_at(map, top); bar.end <= bottom;
         bar = tempo_map_bar(map, bar.number + 1))
        if (!meter_equal(bar.meter, last))
            width = max_int(width, (int)strlen(position_name(map, bar.end - 1).text));
    return width;
}

static bool has_recording(const struct patch *patch)
{
    bool found = patch->tracks[TRACK_KEYS].notes.count;
    for (size_t i = 0; !found && i < overlay_count(patch); i++)
        found = patch->overlays->at[i]->tracks[TRACK_KEYS].notes.count;
    return found;
}

/* The keys track has a lane if it is in use, or if there is room to spare. */
static int count_lanes(struct ui *ui, int room)
{
    const struct note_editor *editor = note_editor_of(ui);
    const struct patch *patch = editor->score->patch;
    if (editor->score->song)
        return clamp_int(room / LANE_USUAL, lanes_first_of(editor, TRACK_KEYS) + 1, SONG_LANES_MAX);
    bool keys = has_recording(patch) || ui->status.recording ||
                !track_is_generated(editor->track) || room >= track_order_count(patch) * LANE_WIDE;
    return keys ? track_order_count(patch) : track_order_generated(patch);
}

static int chords_width(const struct note_editor *editor, int room, int lanes)
{
    if (!note_cache_has_chords(editor->notes) || room < CHORDS_NARROW + LANE_NARROW)
        return 0;
    /* A column for the velocities' third digit comes before the motif's letter. */
    bool digit_needs_it = room >= CHORDS_NARROW + lanes * (LANE_USUAL + 1) &&
                          room < CHORDS_WIDE + lanes * (LANE_USUAL + 1);
    if (room >= CHORDS_WIDE + lanes * LANE_USUAL && !digit_needs_it)
        return CHORDS_WIDE;
    return CHORDS_NARROW +
           (room - CHORDS_NARROW) % min_int(lanes, (room - CHORDS_NARROW) / LANE_NARROW);
}

static void measure(struct ui *ui, struct lanes_view *lanes)
{
    const struct note_editor *editor = note_editor_of(ui);
    ticks bottom = note_editor_add_rows(editor, lanes->top, lanes->rows.height);
    lanes->gutter = 1 + position_width(editor->tempo_map, lanes->top, bottom);
    int room = lanes->rows.width - lanes->gutter;
    lanes->total = count_lanes(ui, room);
    lanes->chords = chords_width(editor, room, lanes->total);
    room -= lanes->chords;
    lanes->count = clamp_int(room / LANE_NARROW, 1, lanes->total);
    lanes->width = max_int(room / lanes->count, LANE_NARROW);
    int place = lanes_first_of(editor, editor->track);
    lanes->first = clamp_int(lanes->first, place + 1 - lanes->count, place);
    lanes->first = clamp_int(lanes->first, 0, lanes->total - lanes->count);
}

/* The top at which the cursor is on row `y`. */
static ticks top_for(const struct note_editor *editor, int y)
{
    return note_editor_add_rows(editor, editor->cursor, -y);
}

static void scroll_to_cursor(struct ui *ui, struct lanes_view *lanes)
{
    const struct note_editor *editor = note_editor_of(ui);
    ticks top = note_editor_row(editor, lanes->top).start;
    int height = max_int(lanes->rows.height, 1), margin = height >= 8 ? 2 : 0;
    ticks earliest = top_for(editor, height - 1 - margin);
    if (!note_editor_is_following(ui))
        top = ticks_max(ticks_min(top, top_for(editor, margin)), earliest);
    else if (ticks_to_seconds(editor->step, ui->status.tempo) >= quickest_scroll)
        top = top_for(editor, height / 3);
    else if (top > editor->cursor || top < earliest)
        top = editor->cursor;
    lanes->top = top;
}

void lanes_arrange(struct ui *ui, struct rect rows)
{
    struct lanes_view *lanes = lanes_view_of(ui);
    lanes->rows = rows;
    if (lanes->drag.kind <= DRAG_RANGE)
        scroll_to_cursor(ui, lanes);
    measure(ui, lanes);
}

struct lane_cell lanes_cell(struct ui *ui, int lane, ticks time)
{
    const struct lanes_view *lanes = lanes_view_of(ui);
    const struct note_editor *editor = note_editor_of(ui);
    struct note_walk walk = note_cache_walk(editor->notes, lanes_track(editor, lane), time,
                                            note_editor_row(editor, time).end);
    bool shared = lanes_share_track(editor, lane);
    bool cursor = !shared && time == editor->cursor && editor->track == lanes_track(editor, lane);
    int place = shared ? lane - lanes_first_of(editor, TRACK_KEYS) : 0, passed = place;
    struct lane_cell cell = {.note.track = lanes_track(editor, lane)};
    for (struct note note; note_walk_next(&walk, &note);) {
        if (note.start < time && !cell.starts) {
            cell.note = note;
            cell.held = note.pitch != PITCH_REST && place == 0;
        } else if (passed-- <= 0) {
            if (cell.starts < CELL_NOTES)
                cell.first[cell.starts] = note;
            if (!cell.starts++ || (cursor && note.pitch == editor->pitch))
                cell.note = note;
        }
    }
    if (shared && lane < lanes->total - 1)
        cell.starts = min_int(cell.starts, 1);
    return cell;
}

bool lanes_is_cursor(struct ui *ui, int lane, ticks time, const struct lane_cell *cell)
{
    const struct note_editor *editor = note_editor_of(ui);
    if (time != editor->cursor || lanes_track(editor, lane) != editor->track)
        return false;
    if (!lanes_share_track(editor, lane))
        return true;
    return editor->pitch == ANY_PITCH ? lane == lanes_first_of(editor, TRACK_KEYS)
                                      : cell->starts && cell->note.pitch == editor->pitch;
}

int lanes_left(const struct lanes_view *lanes)
{
    return lanes->gutter + lanes->chords;
}
