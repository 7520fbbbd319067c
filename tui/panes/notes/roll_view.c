#include "tui/panes/notes/roll_view.h"

#include "base/scalar.h"
#include "compose/score/scale.h"

enum { WHITE_KEYS = 0xAB5, FIT_SLACK = 7, FIT_NOTES_MAX = 20000 };

#define COLUMN_MIN (TICKS_PER_BEAT / 32)
#define COLUMN_MAX (TICKS_PER_BEAT * 4)

struct roll_view roll_view_start(void)
{
    return (struct roll_view){.column = TICKS_PER_BEAT / 4};
}

ticks roll_time(const struct roll_view *roll, int column)
{
    return roll->left + column * roll->column;
}

int roll_column(const struct roll_view *roll, ticks time)
{
    if (time >= roll_time(roll, roll->grid.width))
        return roll->grid.width;
    return time < roll->left ? -1 : (int)((time - roll->left) / roll->column);
}

/* A gap after a long note keeps it apart from the next one of the same pitch. */
int roll_note_end(const struct roll_view *roll, const struct note *note)
{
    int first = roll_column(roll, note->start);
    int end = roll_column(roll, note->start + note->length + roll->column / 2);
    return max_int(end - (end - first > 2 && end < roll->grid.width), first + 1);
}

int roll_half(const struct roll_view *roll, int pitch)
{
    return (int)floor((pitch - roll->low) * roll->halves + 1e-9);
}

int roll_pitch(const struct roll_view *roll, int half)
{
    if (roll->halves > 1)
        return roll->low + (int)floor(half / roll->halves);
    return roll->low + (int)ceil(half / roll->halves - 1e-9);
}

/* What pages are aligned to within a bar: the bar, if it fits the view in whole columns, else the
 * column. */
static ticks page_unit(const struct roll_view *roll, struct bar bar, ticks span)
{
    ticks length = bar.end - bar.start;
    bool fits = length <= span && length % roll->column == 0 && bar.start % roll->column == 0;
    return fits ? length : roll->column;
}

static ticks align_page(const struct roll_view *roll, const struct tempo_map *map, ticks span,
                        ticks time)
{
    struct bar bar = tempo_map_bar_at(map, time);
    return page_unit(roll, bar, span) > roll->column ? bar.start : time - time % roll->column;
}

/* Scrolling would send the whole roll to the terminal at every step, so it turns pages instead.
 * Going back puts the cursor near the middle. */
static void turn_page(struct roll_view *roll, const struct note_editor *editor)
{
    const struct tempo_map *map = editor->tempo_map;
    ticks cursor = editor->cursor, span = max_int(roll->grid.width, 1) * roll->column;
    if (cursor < roll->left) {
        ticks unit = page_unit(roll, tempo_map_bar_at(map, cursor), span);
        ticks page = span - span % unit;
        roll->left = cursor < page ? 0 : cursor - (page - unit) / 2;
    }
    roll->left = align_page(roll, map, span, roll->left);
    if (cursor >= align_page(roll, map, span, roll->left + span))
        roll->left = align_page(roll, map, span, cursor);
}

static void find_range(const struct roll_view *roll, const struct note_editor *editor, int *low,
                       int *high)
{
    *low = PITCH_MAX;
    *high = 0;
    for (enum track track = 0; track < TRACK_COUNT; track++) {
        if (!roll_shows(track))
            continue;
        struct note_walk walk =
            note_cache_walk(editor->notes, track, roll->left, roll_time(roll, roll->grid.width));
        struct note note;
        for (int seen = 0; seen < FIT_NOTES_MAX && note_walk_next(&walk, &note); seen++)
            if (note.pitch != PITCH_REST) {
                *low = min_int(*low, note.pitch);
                *high = max_int(*high, note.pitch);
            }
    }
    if (*low > *high)
        *low = *high = MIDDLE_C;
}

static int pitches_in_view(const struct roll_view *roll)
{
    return roll->halves > 0 ? (int)lround(2 * roll->grid.height / roll->halves) : 0;
}

/* A view that still fits is kept, so that it does not jump at every edit. */
static void fit_pitches(struct roll_view *roll, const struct note_editor *editor)
{
    int low, high, room = max_int(2 * roll->grid.height, 1);
    find_range(roll, editor, &low, &high);
    int needed = high - low + 1, shown = pitches_in_view(roll);
    double halves = 2 * needed <= room ? 2 : fmin((double)room / needed, 1);
    bool suits =
        halves >= 1 ? roll->halves == halves : roll->halves < 1 && shown <= needed + FIT_SLACK;
    if (shown && suits && low >= roll->low && roll_half(roll, high) < room)
        return;
    roll->halves = halves;
    roll->low = low - (pitches_in_view(roll) - needed) / 2;
}

static void follow_pitch(struct roll_view *roll, const struct note_editor *editor)
{
    struct note note;
    int shown = pitches_in_view(roll);
    if (roll_shows(editor->track) && note_editor_note(editor, &note) && note.pitch != PITCH_REST &&
        note.pitch != roll->followed_pitch) {
        roll->followed_pitch = note.pitch;
        roll->low = clamp_int(roll->low, note.pitch - shown + 1, note.pitch);
    }
}

/* For a chromatic scale or a song, the white keys are shaded. */
struct roll_shading roll_shading_at(const struct note_editor *editor, ticks time)
{
    struct tonality key = note_editor_key(editor, time);
    if (editor->score->song || key.scale == SCALE_CHROMATIC)
        return (struct roll_shading){0, {WHITE_KEYS}};
    return (struct roll_shading){key.root, scale_transpose((struct scale){key.scale}, key.root)};
}

/* Half a row of the lanes. Drums make those rows finer, but are not in the roll. */
static ticks first_column(const struct note_editor *editor)
{
    bool drums = !editor->score->song && patch_uses_track(editor->score->patch, TRACK_DRUMS);
    return ticks_max(editor->step / 2, drums ? TICKS_PER_SIXTEENTH : 0);
}

void roll_view_arrange(struct roll_view *roll, struct ui *ui, struct rect grid, bool hold)
{
    const struct note_editor *editor = note_editor_of(ui);
    roll->grid = grid;
    if (roll->loads != ui->document->loads + 1)
        *roll = (struct roll_view){
            .grid = grid, .column = first_column(editor), .loads = ui->document->loads + 1};
    roll->key = note_editor_key(editor, editor->cursor);
    roll->shading = roll_shading_at(editor, editor->cursor);
    if (hold && roll->halves > 0)
        return;
    turn_page(roll, editor);
    if (!roll->zoom) {
        fit_pitches(roll, editor);
        follow_pitch(roll, editor);
        return;
    }
    if (!note_editor_is_following(ui))
        follow_pitch(roll, editor);
    roll->low = clamp_int(roll->low, 0, max_int(PITCH_MAX + 1 - pitches_in_view(roll), 0));
}

static void zoom_pitches(struct roll_view *roll, int zoom)
{
    int middle = roll->low + pitches_in_view(roll) / 2;
    roll->zoom = zoom;
    roll->halves = zoom;
    roll->low = middle - pitches_in_view(roll) / 2;
}

void roll_view_scroll(struct roll_view *roll, int semitones)
{
    if (!roll->zoom)
        zoom_pitches(roll, roll->halves > 1 ? 2 : 1);
    roll->low += semitones;
}

void roll_view_zoom_time(struct roll_view *roll, bool closer)
{
    ticks column = closer ? roll->column / 2 : roll->column * 2;
    if (column >= COLUMN_MIN && column <= COLUMN_MAX)
        roll->column = column;
}

void roll_view_cycle_pitch_zoom(struct roll_view *roll)
{
    zoom_pitches(roll, (roll->zoom + 1) % 3);
    roll->followed_pitch = ANY_PITCH;
}
