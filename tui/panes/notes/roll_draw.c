#include "tui/panes/notes/roll_draw.h"

#include <inttypes.h>
#include <stdlib.h>

#include "base/memory.h"
#include "base/number.h"
#include "base/scalar.h"
#include "tui/panes/common/position.h"
#include "tui/panes/notes/note_labels.h"
#include "tui/ui/scene_marks.h"

enum { NOTES_MAX = 100000, BAR_COLUMNS_MIN = 8, LINE_COLUMNS_MIN = 5 };

struct roll_cell {
    style halves[2]; /* the inks of the notes in the lower and upper half, or 0 */
    uint32_t plain;  /* stands for the note where half blocks or colours are missing */
    uint32_t mark;   /* drawn in place of it, or 0 */
};

/* Without colours, glyphs tell the tracks apart. Generated tracks take them in turn. */
static uint32_t plain_glyph(enum track track, bool cursor)
{
    static const uint32_t ascii[] = {'#', '=', '~', '%', '+', '&'};
    static const uint32_t blocks[COUNT_OF(ascii)] = {U'■', U'━', U'═', U'▒', U'≡', U'▬'};
    bool unicode = theme_is_unicode();
    if (cursor)
        return unicode ? U'█' : '@';
    if (!track_is_generated(track))
        return unicode ? U'▪' : 'o';
    return (unicode ? blocks : ascii)[(size_t)track % COUNT_OF(ascii)];
}

static void paint_note(const struct roll_view *roll, struct roll_cell *cells,
                       const struct note *note, style ink, bool cursor)
{
    int half = roll_half(roll, note->pitch);
    if (!roll_shows(note->track) || note->pitch == PITCH_REST || half < 0 ||
        half >= 2 * roll->grid.height)
        return;
    int first = roll_column(roll, note->start), end = roll_note_end(roll, note);
    for (int x = max_int(first, 0); x < min_int(end, roll->grid.width); x++) {
        struct roll_cell *cell = &cells[half / 2 * roll->grid.width + x];
        cell->halves[half % 2] = ink;
        if (roll->halves > 1)
            cell->halves[1] = ink;
        cell->plain = plain_glyph(note->track, cursor);
        cell->mark = note->pinned && x == first ? U'◆' : 0;
    }
}

/* From the last track to the first, so that the first lies on top. */
static void paint_notes(struct ui *ui, const struct roll_view *roll, struct roll_cell *cells)
{
    const struct note_editor *editor = note_editor_of(ui);
    struct note note;
    for (int track = TRACK_COUNT - 1; track >= 0; track--) {
        struct note_walk walk = note_cache_walk(editor->notes, (enum track)track, roll->left,
                                                roll_time(roll, roll->grid.width));

        for (int seen = 0; seen < NOTES_MAX && note_walk_next(&walk, &note); seen++) {
            bool selected = note_editor_is_selected(editor, note.track, note.start);
            paint_note(roll, cells, &note, selected ? INK_ACCENT : note_labels_ink(editor, &note),
                       selected);
        }
    }
    bool editing = ui->focus == PANE_ROLL || ui->focus == PANE_LANES;
    if (editing && !note_editor_is_following(ui) && note_editor_note(editor, &note))
        paint_note(roll, cells, &note, editor->typing ? INK_ERROR : INK_ACCENT, true);
}

/* Where a half row holds several pitches, only the root is marked. */
static bool is_shaded(const struct roll_view *roll, struct roll_shading shading, int half)
{
    int pitch = roll_pitch(roll, half);
    if (roll->halves >= 1)
        return scale_has(shading.scale, pitch);
    int root = pitch + ((shading.root - pitch) % OCTAVE + OCTAVE) % OCTAVE;
    return root < roll_pitch(roll, half + 1);
}

static void draw_halves(struct rect area, int x, int y, style lower, style upper)
{
    if (lower == upper)
        draw_code(area, x, y, ON(lower), ' ');
    else if (upper)
        draw_code(area, x, y, upper | ON(lower), U'▀');
    else
        draw_code(area, x, y, lower, U'▄');
}

/* What runs down a column behind the notes. */
struct backdrop {
    uint32_t line; /* or 0 */
    style line_ink;
    bool selected, beat;
    bool striped; /* marked rows are shaded, and not dotted */
    struct roll_shading shading;
};

/* Whether a bar starts in the column that begins at `time`, and is wide enough for a line. */
static bool has_bar_line(const struct roll_view *roll, const struct tempo_map *map, ticks time)
{
    struct bar bar = tempo_map_bar_at(map, time + roll->column - 1);
    return bar.start >= time && meter_bar(bar.meter) >= LINE_COLUMNS_MIN * roll->column;
}

/* Where every column would have one, every other does. */
static bool has_beat_mark(const struct roll_view *roll, const struct tempo_map *map, int x)
{
    ticks time = roll_time(roll, x);
    struct meter meter = tempo_map_bar_at(map, time).meter;
    return position_has_felt_beat(map, time, time + 1) &&
           (x % 2 == 0 || meter_felt_beat_start(meter, 1) > roll->column);
}

static struct backdrop find_backdrop(struct ui *ui, const struct roll_view *roll, int x)
{
    const struct note_editor *editor = note_editor_of(ui);
    ticks time = roll_time(roll, x);
    struct backdrop backdrop = {.selected = note_editor_is_selected(editor, editor->track, time),
                                .beat = has_beat_mark(roll, editor->tempo_map, x),
                                /* A lone stripe for the root would look like a long note. */
                                .striped = theme_has_shading() && roll->halves >= 1,
                                .shading = roll_shading_at(editor, time)};
    struct scene_span span = score_span_at(editor->score, time + roll->column - 1);

    if (x == roll_column(roll, editor->playhead)) {
        backdrop.line = U'┃';
        backdrop.line_ink = INK_TEXT;
    } else if (x == roll_column(roll, editor->cursor) && !note_editor_is_following(ui)) {
        backdrop.line = U'┆';
        backdrop.line_ink = INK_ACCENT;
    } else if (span.scene != NO_SCENE &&
               (span.start >= time || (span.end >= time && span.end < time + roll->column))) {
        backdrop.line = U'│';
        backdrop.line_ink = scene_ink(span.scene) | BOLD;
    } else if (has_bar_line(roll, editor->tempo_map, time)) {
        backdrop.line = theme_is_unicode() ? U'│' : ':';
        backdrop.line_ink = INK_BORDER;
    }
    return backdrop;
}

static void draw_empty(struct rect area, int x, int y, const struct backdrop *backdrop,
                       const style backgrounds[2], const bool shaded[2])
{
    static const uint32_t dots[2][2] = {{' ', U'⠁'}, {U'⠄', U'⠅'}};
    if (backdrop->line)
        draw_code(area, x, y, backdrop->line_ink, backdrop->line);
    else if (backdrop->striped || (backdrop->selected && theme_has_shading()))
        draw_halves(area, x, y, backgrounds[0], backgrounds[1]);
    else if (backdrop->selected)
        draw_code(area, x, y, INK_ACCENT, U'·');
    else if (backdrop->beat && shaded[0] && shaded[1])
        draw_code(area, x, y, INK_BORDER, U'·');
    else if (backdrop->beat && (shaded[0] || shaded[1]))
        draw_code(area, x, y, INK_BORDER, theme_is_unicode() ? dots[shaded[0]][shaded[1]] : '.');
}

static void draw_cell(struct rect area, int x, int y, const struct roll_cell *cell,
                      const struct backdrop *backdrop, const bool shaded[2])
{
    style backgrounds[2];
    for (int half = 0; half < 2; half++)
        backgrounds[half] = !theme_has_shading()                ? 0
                            : backdrop->selected                ? INK_BAND
                            : shaded[half] && backdrop->striped ? INK_SHADE
                                                                : 0;
    style lower = cell->halves[0], upper = cell->halves[1];
    bool blocks = theme_is_unicode() && theme_has_colors();
    if (!lower && !upper)
        draw_empty(area, x, y, backdrop, backgrounds, shaded);
    else if (cell->mark || !blocks)
        draw_code(area, x, y, (upper ? upper : lower) | ON(backdrop->selected ? backgrounds[0] : 0),
                  cell->mark ? cell->mark : cell->plain);
    else if (lower == upper)
        draw_code(area, x, y, lower, U'█');
    else if (!upper)
        draw_code(area, x, y, lower | ON(backgrounds[1]), U'▄');
    else
        draw_halves(area, x, y, lower ? lower : backgrounds[0], upper);
}

void roll_draw_grid(struct ui *ui, const struct roll_view *roll)
{
    struct rect grid = roll->grid;
    struct roll_cell *cells = memory_new((size_t)grid.width * (size_t)grid.height, sizeof *cells);
    struct backdrop *backdrops = memory_new((size_t)grid.width, sizeof *backdrops);
    paint_notes(ui, roll, cells);
    for (int x = 0; x < grid.width; x++)
        backdrops[x] = find_backdrop(ui, roll, x);
    for (int row = 0; row < grid.height; row++) {
        for (int x = 0; x < grid.width; x++) {
            bool shaded[2] = {is_shaded(roll, backdrops[x].shading, 2 * row),
                              is_shaded(roll, backdrops[x].shading, 2 * row + 1)};
            draw_cell(grid, x, grid.height - 1 - row, &cells[row * grid.width + x], &backdrops[x],
                      shaded);
        }
    }
    free(backdrops);
    free(cells);
}

void roll_draw_labels(const struct roll_view *roll, struct rect labels)
{
    for (int pitch = max_int(roll->low, 0); pitch <= PITCH_MAX; pitch++) {
        bool root = pitch % OCTAVE == roll->shading.root;
        int half = roll_half(roll, pitch);
        if (root || (roll->halves > 1 && is_shaded(roll, roll->shading, half)))
            draw_text(labels, 0, labels.height - 1 - half / 2, root ? INK_TEXT : INK_DIM,
                      tonality_pitch_name(roll->key, pitch).text);
    }
}

/* A name that would run into the one before it is left out. */
void roll_draw_chords(struct ui *ui, const struct roll_view *roll, struct rect row)
{
    const struct note_editor *editor = note_editor_of(ui);
    struct note_walk walk =
        note_cache_walk_chords(editor->notes, roll->left, roll_time(roll, row.width));
    int free_from = 0;
    for (struct note chord; note_walk_next(&walk, &chord);) {
        int x = max_int(roll_column(roll, chord.start), 0);
        bool sounds =
            editor->playhead >= chord.start && editor->playhead < chord.start + chord.length;
        if (x >= free_from)
            free_from = draw_fitted(row, x, 0, sounds ? INK_ACCENT | BOLD : INK_TEXT,
                                    note_labels_chord(editor, &chord).text) +
                        1;
    }
}

/* In a meter such as 6/8 or 7/8, the beats are not plain from the width of the bar. */
static void draw_grouped_beats(const struct roll_view *roll, const struct tempo_map *map,
                               struct rect ruler)
{
    for (int x = 0; x < ruler.width; x++) {
        struct meter meter = tempo_map_bar_at(map, roll_time(roll, x)).meter;
        if (meter_felt_beats(meter) < meter.count && meter_beat(meter) >= roll->column &&
            has_beat_mark(roll, map, x))
            draw_code(ruler, x, 0, INK_DIM, U'┴');
    }
}

/* Where bars are narrow, only every second, fourth or eighth one has its number. */
static void draw_bar_numbers(const struct roll_view *roll, const struct note_editor *editor,
                             struct rect ruler)
{
    const struct tempo_map *map = editor->tempo_map;
    ticks end = roll_time(roll, ruler.width - 2);
    int free_from = 0;
    for (struct bar bar = tempo_map_bar_at(map, roll->left); bar.start < end;
         bar = tempo_map_bar(map, bar.number + 1)) {
        int64_t every = 1;
        while (every * meter_bar(bar.meter) < BAR_COLUMNS_MIN * roll->column)
            every *= 2;
        int x = roll_column(roll, bar.start);
        struct scene_span span = score_span_at(editor->score, bar.start);
        bool starts_scene = span.scene != NO_SCENE && span.start == bar.start;
        if ((bar.number % every != 0 && !starts_scene) || x < free_from)
            continue;
        x = draw_printf(ruler, x, 0, INK_DIM, "%" PRId64, bar.number + 1);
        if (starts_scene)
            x = draw_printf(ruler, x, 0, scene_ink(span.scene) | INVERSE | BOLD, " %c ",
                            'A' + span.scene);
        char motif = note_labels_motif(editor, bar);
        free_from =
            (motif && !starts_scene ? draw_printf(ruler, x, 0, INK_ACCENT, " %c", motif) : x) + 1;
    }
}

void roll_draw_ruler(struct ui *ui, const struct roll_view *roll, struct rect ruler)
{
    const struct note_editor *editor = note_editor_of(ui);
    if (ui->status.loop_start != ui->status.loop_end) {
        int first = roll_column(roll, ui->status.loop_start);
        draw_fill(rect_part(ruler, first, 0, roll_column(roll, ui->status.loop_end) - first, 1),
                  INK_GOOD, U'━');
    }
    draw_grouped_beats(roll, editor->tempo_map, ruler);
    draw_bar_numbers(roll, editor, ruler);
    draw_code(ruler, roll_column(roll, editor->playhead), 0, INK_ACCENT, U'▲');
}
