/* The lanes pane, a tracker: time runs down, and each track has a lane. */
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/scalar.h"
#include "tui/panes/common/pane_draw.h"
#include "tui/panes/common/position.h"
#include "tui/panes/notes/lanes_input.h"
#include "tui/panes/notes/lanes_view.h"
#include "tui/panes/notes/note_labels.h"
#include "tui/panes/notes/note_typing.h"
#include "tui/ui/scene_marks.h"

static void open_lanes(struct pane_state *state)
{
    state->model = note_editor_new();
    state->view = memory_new(1, sizeof(struct lanes_view));
}

static void close_lanes(struct pane_state *state)
{
    note_editor_free(state->model);
    free(state->view);
}

/* The notes of a chord or of a step of the drums side by side. The cursor marks its own. */
static void draw_together(const struct note_editor *editor, struct rect area,
                          const struct lane_cell *cell, style ink, style highlight)
{
    int shown = min_int(cell->starts, min_int(area.width / LANE_NARROW, CELL_NOTES));
    for (int i = 0; i < shown; i++) {
        const struct note *note = &cell->first[i];
        bool picked = note->pitch == cell->note.pitch;
        style look = ink | highlight | (note->pinned ? BOLD : 0) |
                     (picked && highlight == (INVERSE | BOLD) ? UNDERLINE : 0);
        int x =
            draw_text(area, i * LANE_NARROW, 0, look, note_labels_short_name(editor, note).text);
        if (note->pinned || (i + 1 == shown && shown < cell->starts))
            draw_code(area, x, 0, look, i + 1 == shown && shown < cell->starts ? '+' : U'◆');
    }
}

/* What a roomy lane has after the map: the length, and the velocity as a bar. */
static void draw_details(const struct note_editor *editor, struct rect area,
                         const struct note *note, style ink, style faint)
{
    enum { LENGTH_WIDTH = 6, BAR_MIN = 5 };
    struct buffer length = {0};
    note_labels_add_length(&length, editor->tempo_map, note->start, note->length);
    draw_fitted(rect_cut_left(&area, LENGTH_WIDTH), 0, 0, faint, length.bytes);
    buffer_free(&length);
    rect_cut_left(&area, 1);
    int cells = (note->velocity * (area.width - 1) + VELOCITY_MAX - 1) / VELOCITY_MAX;
    if (note->pitch != PITCH_REST && area.width >= BAR_MIN)
        draw_fill(rect_cut_left(&area, cells), ink, U'━');
}

/* A usual lane has two columns for the velocity. A third digit takes the place of the dash in a
 * name such as C-4, or else the gap before the lane. */
static void draw_note(const struct note_editor *editor, struct rect area,
                      const struct lane_cell *cell, style ink, style highlight)
{
    const struct note *note = &cell->note;
    ink |= highlight | (note->pinned ? BOLD : 0);
    bool solid = highlight & INVERSE;
    style faint = solid ? ink : INK_DIM | highlight;
    bool has_velocity = note->pitch != PITCH_REST && area.width >= LANE_USUAL - 1;
    struct short_name name = note_labels_short_name(editor, note);
    if (has_velocity && note->velocity > 99 && area.width < LANE_USUAL) {
        if (name.text[1] == '-')
            memmove(name.text + 1, name.text + 2, 2);
        else
            area = (struct rect){area.x - 1, area.y, area.width + 1, area.height};
    }
    int x = draw_text(area, 0, 0, ink, name.text);
    if (cell->starts > 1 || note->pinned)
        draw_code(area, x, 0, ink, cell->starts > 1 ? '+' : U'◆');
    if (has_velocity)
        x = draw_printf(area, x + 1, 0, faint, "%*d", area.width < LANE_WIDE ? 2 : 3,
                        note->velocity);
    if (area.width >= LANE_WIDE - 1 && note->map >= 0)
        draw_printf(area, x + 1, 0, solid ? ink : map_ink((size_t)note->map) | highlight, "%d",
                    note->map + 1);
    if (area.width >= LANE_ROOMY - 1)
        draw_details(editor, rect_part(area, LANE_WIDE + 1, 0, area.width, 1), note, ink, faint);
}

static void draw_cell(struct ui *ui, struct rect area, int lane, ticks time, style highlight)
{
    const struct note_editor *editor = note_editor_of(ui);
    enum track track = lanes_track(editor, lane);
    struct lane_cell cell = lanes_cell(ui, lane, time);
    style ink = note_labels_ink(editor, &cell.note);
    if (note_editor_is_selected(editor, track, time))
        highlight = theme_selection();
    if (lanes_is_cursor(ui, lane, time, &cell) && ui->focus == PANE_LANES &&
        (editor->typing || !note_editor_is_following(ui))) {
        ink = editor->typing ? INK_ERROR : ink;
        highlight = INVERSE | BOLD;
    }
    style faint = highlight & INVERSE ? ink : highlight == ON(INK_BAND) ? INK_DIM : INK_BORDER;
    if (highlight)
        draw_fill(area, faint | highlight, ' ');
    if (cell.starts > 1 && area.width >= 3 * LANE_NARROW &&
        cell.first[1].start == cell.first[0].start)
        draw_together(editor, area, &cell, ink, highlight);
    else if (cell.starts)
        draw_note(editor, area, &cell, ink, highlight);
    else
        draw_code(area, 1, 0, faint | highlight,
                  !cell.held           ? U'·'
                  : theme_is_unicode() ? U'│'
                                       : ':');
}

/* A beat that is not felt as one, such as the second of 6/8, has only its own number. */
static void draw_position(const struct tempo_map *map, struct rect row, struct time_span span,
                          style look)
{
    struct position_name name = position_name(map, span.start);
    const char *beat = strchr(name.text, '.');
    if (position_has_felt_beat(map, span.start, span.start + 1))
        draw_text(row, 1, 0, look, name.text);
    else if (position_has_beat(map, span.start, span.end))
        draw_text(row, 1 + (int)(beat - name.text), 0, look, beat);
}

static void draw_gutter(struct ui *ui, struct rect row, struct time_span span, bool at_playhead,
                        style highlight)
{
    const struct lanes_view *lanes = lanes_view_of(ui);
    const struct note_editor *editor = note_editor_of(ui);
    style look =
        tempo_map_bar_at(editor->tempo_map, span.start).start == span.start ? INK_TEXT : INK_DIM;
    if (at_playhead && !highlight) {
        highlight = INVERSE;
        draw_fill(rect_part(row, 0, 0, lanes->gutter, 1), INK_ACCENT | highlight, ' ');
    }
    draw_position(editor->tempo_map, row, span,
                  highlight | (at_playhead ? INK_ACCENT | BOLD : look));
    struct scene_span scene = score_span_at(editor->score, span.end - 1);
    if (at_playhead)
        draw_code(row, 0, 0, INK_ACCENT | BOLD | highlight, U'▶');
    else if (scene.scene != NO_SCENE && scene.start >= span.start)
        draw_code(row, 0, 0, scene_ink(scene.scene) | INVERSE | BOLD,
                  (uint32_t)('A' + scene.scene));
    else if (scene.end >= span.start && scene.end < span.end)
        draw_code(row, 0, 0, INK_DIM | highlight, U'■');
    else if (span.end > ui->status.loop_start && span.start < ui->status.loop_end &&
             ui->status.loop_start != ui->status.loop_end)
        draw_code(row, 0, 0, INK_GOOD | highlight, U'┃');
}

/* The first row also names a chord that began above it. */
static void draw_chord(struct ui *ui, struct rect row, struct time_span span, style highlight)
{
    const struct lanes_view *lanes = lanes_view_of(ui);
    const struct note_editor *editor = note_editor_of(ui);
    struct rect area = rect_part(row, lanes->gutter + 1, 0, lanes->chords - 1, 1);
    if (lanes->chords >= CHORDS_WIDE) {
        struct bar bar = tempo_map_bar_at(editor->tempo_map, span.start);
        struct rect letter = rect_cut_left(
            &area, note_editor_scene(editor, span.start)->phrase.motifs.count ? 2 : 0);
        char motif = note_labels_motif(editor, bar);
        if (motif && bar.start == span.start)
            draw_code(letter, 0, 0, INK_ACCENT | highlight, (uint32_t)motif);
    }
    struct note_walk walk = note_cache_walk_chords(editor->notes, span.start, span.end);
    for (struct note chord; note_walk_next(&walk, &chord);) {
        bool starts = chord.start >= span.start;
        if (starts || span.start == lanes->top) {
            draw_fill(area, highlight, ' ');
            draw_fitted(area, 0, 0, (starts ? BOLD : INK_DIM) | highlight,
                        note_labels_chord(editor, &chord).text);
        }
        if (starts)
            return;
    }
}

static struct rect lane_area(const struct lanes_view *lanes, struct rect row, int lane)
{
    int gap = lanes->width > LANE_NARROW;
    return rect_part(row, lanes_left(lanes) + gap + (lane - lanes->first) * lanes->width, 0,
                     lanes->width - gap, 1);
}

static void draw_row(struct ui *ui, struct rect row, ticks time)
{
    const struct lanes_view *lanes = lanes_view_of(ui);
    const struct note_editor *editor = note_editor_of(ui);
    struct time_span span = note_editor_row(editor, time);
    bool at_playhead = editor->playhead >= time && editor->playhead < span.end;
    struct bar bar = tempo_map_bar_at(editor->tempo_map, time);
    bool downbeat = time == bar.start && editor->step < bar.end - bar.start;
    style highlight = downbeat && theme_has_shading() ? ON(INK_SHADE) : 0;
    if (at_playhead && theme_selection() != INVERSE)
        highlight = theme_selection();
    draw_fill(row, highlight, ' ');
    draw_gutter(ui, row, span, at_playhead, highlight);
    if (lanes->chords)
        draw_chord(ui, row, span, highlight);
    for (int lane = lanes->first; lane < lanes->first + lanes->count; lane++)
        draw_cell(ui, lane_area(lanes, row, lane), lane, time, highlight);
}

static void draw_headings(struct ui *ui, struct rect row)
{
    const struct lanes_view *lanes = lanes_view_of(ui);
    const struct note_editor *editor = note_editor_of(ui);
    struct scene_span scene = score_span_at(editor->score, editor->cursor);
    draw_text(row, 1, 0, INK_DIM, "bar");
    if (scene.scene != NO_SCENE)
        draw_code(row, 5, 0, scene_ink(scene.scene) | BOLD, (uint32_t)('A' + scene.scene));
    for (int lane = lanes->first; lane < lanes->first + lanes->count; lane++) {
        enum track track = lanes_track(editor, lane);
        if (lane > lanes_first_of(editor, track))
            break;
        bool mute = scene.score->patch->tracks[track].mute;
        int gap = lanes->width > LANE_NARROW;
        int x = lane_area(lanes, row, lane).x - row.x;
        /* A name may take the gap before it, if a short one there leaves a blank. */
        int room = min_int(lanes->width - (lanes->width <= LANE_NARROW + 1), row.width - x);
        bool fits = draw_width(track_names[track]) + mute <= room;
        const char *name = fits ? track_names[track] : track_table[track].short_name;
        style look = mute ? INK_DIM : track_ink(track) | BOLD;
        x -= gap && draw_width(name) == lanes->width; /* the name before it is a short one */
        x = draw_printf(row, x, 0, look | (track == editor->track ? UNDERLINE : 0), "%.*s",
                        gap ? lanes->width : LANE_NARROW - 1, name);
        if (mute)
            pane_draw_mute_mark(row, x);
    }
}

static void draw_lanes(struct ui *ui, struct rect area)
{
    const struct lanes_view *lanes = lanes_view_of(ui);
    const struct note_editor *editor = note_editor_of(ui);
    struct rect rows = pane_draw_box(ui, PANE_LANES, area);
    struct rect headings = rect_cut_top(&rows, rows.height > 1);
    lanes_arrange(ui, rows);
    draw_headings(ui, headings);
    ticks time = lanes->top;
    for (int y = 0; y < lanes->rows.height; y++, time = note_editor_row(editor, time).end)
        draw_row(ui, rect_row(lanes->rows, y), time);
    if (lanes->first > 0)
        draw_code(area, 0, 1, INK_ACCENT, U'‹');
    if (lanes->first + lanes->count < lanes->total)
        draw_code(area, area.width - 1, 1, INK_ACCENT, U'›');

    note_labels_draw_mode(ui, PANE_LANES, area);
    struct buffer about = {0};
    note_labels_describe(editor, &about);
    draw_box_footnote(area, track_ink(editor->track), buffer_text(&about));
    buffer_free(&about);
}

const struct pane lanes_pane = {
    .name = "lanes",
    .title = "Lanes",
    .about = "The notes, a row for each step of time: pitch, velocity and, if there is room, the "
             "map that made the note and its length. ▶ is the playhead and + means more notes in "
             "the row, which n picks in turn. Before the lanes stand the chord and the letter of "
             "the motif. Enter turns the letter keys into a piano. Whatever you change is pinned "
             "(◆), and stays when the seed or the code changes. Click a position to seek, and a "
             "name to mute; drag to select. Drag the selection or the cursor's note to move it, "
             "and its tail, or any note with the right button, for its length.",
    .open = open_lanes,
    .close = close_lanes,
    .draw = draw_lanes,
    .move = lanes_input_move,
    .key = note_typing_key,
    .mouse = lanes_input_mouse,
    .hints = note_typing_hints,
};
