#include "tui/panes/notes/note_editor.h"

#include <limits.h>
#include <stdlib.h>

#include "base/memory.h"
#include "base/scalar.h"
#include "compose/tracks/reach.h"
#include "tui/panes/common/track_order.h"
#include "tui/ui/jump.h"
#include "tui/ui/notice.h"

#define QUICK_TEMPO 150
#define LATEST (10000000 * TICKS_PER_BEAT)

struct note_editor *note_editor_new(void)
{
    struct note_editor *editor = memory_new(1, sizeof *editor);
    *editor = (struct note_editor){
        .notes = note_cache_new(), .pitch = ANY_PITCH, .follow = true, .octave = 4};
    return editor;
}

void note_editor_free(struct note_editor *editor)
{
    note_cache_free(editor->notes);
    shared_release(editor->source);
    for (enum track track = 0; track < TRACK_COUNT; track++)
        shared_release(editor->clipboard[track].at);
    free(editor);
}

struct time_span note_editor_row(const struct note_editor *editor, ticks time)
{
    return position_row(editor->tempo_map, editor->step, time);
}

ticks note_editor_add_rows(const struct note_editor *editor, ticks time, int rows)
{
    return position_add_rows(editor->tempo_map, editor->step, time, rows);
}

const struct patch *note_editor_scene(const struct note_editor *editor, ticks time)
{
    return score_span_at(editor->score, time).score->patch;
}

struct tonality note_editor_key(const struct note_editor *editor, ticks time)
{
    return score_span_at(editor->score, time).score->key;
}

/* Eighth notes, or sixteenths for a song, drums, or a meter or track with shorter notes. */
static ticks fitting_step(const struct score *score)
{
    bool quick = score->song || patch_uses_track(score->patch, TRACK_DRUMS) ||
                 tempo_map_bar(score->tempo_map, 0).meter.unit > 8;
    for (enum track track = 0; track < TRACK_COUNT; track++) {
        const number_list *durations = &score->patch->tracks[track].durations;
        for (size_t i = 0; i < durations->count; i++)
            quick |= fabs(durations->at[i]) < 0.125;
    }
    return TICKS_PER_BEAT / (quick ? 4 : 2);
}

static void place_cursor(struct note_editor *editor, ticks time)
{
    time = time < 0 ? 0 : time > LATEST ? LATEST : time;
    time = note_editor_row(editor, time).start;
    if (time != editor->cursor)
        editor->pitch = ANY_PITCH;
    editor->cursor = time;
}

/* An imported song leaves the first tracks empty. */
static enum track first_with_notes(const struct patch *patch)
{
    for (int place = 0; place < track_order_count(patch); place++) {
        enum track track = track_order_at(patch, place);
        if (patch->tracks[track].generates || patch->tracks[track].notes.count > 0)
            return track;
    }
    return track_order_at(patch, 0);
}

static void start_over(struct note_editor *editor, const struct ui *ui)
{
    editor->loads = ui->document->loads;
    editor->step = fitting_step(editor->score);
    editor->track = first_with_notes(editor->score->patch);
    editor->selecting = editor->typing = false;
    editor->follow = true;
    place_cursor(editor, ui->status.position);
}

/* At a very quick tempo the playhead skips redraws, so that less is sent to the terminal. */
static void move_playhead(struct note_editor *editor, const struct ui *ui)
{
    double pause = ui->status.tempo > QUICK_TEMPO
                       ? ui->status.tempo / QUICK_TEMPO / ui->config->screen.fps
                       : 0;
    if (editor->playhead == ui->status.position ||
        (ui->status.playing && ui->status.position > editor->playhead &&
         ui->now - editor->playhead_at < pause))
        return;
    editor->playhead = ui->status.position;
    editor->playhead_at = ui->now;
    if (editor->follow && !editor->selecting)
        place_cursor(editor, editor->playhead);
}

/* An edit that shortens the notes can leave the cursor further in than a jump could take it. */
static void stay_in_reach(struct note_editor *editor, const struct ui *ui)
{
    if (jump_is_allowed(ui, reach_needed_to_keep(editor->cursor), NULL))
        return;
    editor->selecting = false;
    place_cursor(editor, ui->status.position);
}

/* After a change of step or meter the rows lie elsewhere. */
static void return_to_rows(struct note_editor *editor)
{
    editor->anchor = note_editor_row(editor, editor->anchor).start;
    place_cursor(editor, editor->cursor);
}

static enum track nearest_used(const struct score *score, enum track track)
{
    if (score->song)
        return track == TRACK_DRUMS && score->song->drum_notes.count > 0 ? track : TRACK_KEYS;
    return track_order_at(score->patch, track_order_place(score->patch, track));
}

/* A scene outside the form is shown alone while it repeats, since positions then count in it.
 * Returns whether the score is another. */
static bool take_score(struct note_editor *editor, const struct ui *ui)
{
    const struct score *source = ui->document->piece->score;
    int repeated =
        ui->status.repeats && source->scenes[ui->status.scene] ? ui->status.scene : NO_SCENE;
    if (source == editor->source && repeated == editor->repeated)
        return false;
    shared_release(editor->source);
    editor->source = shared_retain(source);
    editor->repeated = repeated;
    editor->score =
        repeated == NO_SCENE ? shared_retain(source) : score_repeating(source, repeated);
    editor->tempo_map = editor->score->tempo_map;
    note_cache_use(editor->notes, editor->score);
    shared_release(editor->score); /* the cache holds it */
    return true;
}

static struct note_editor *updated(struct ui *ui)
{
    struct note_editor *editor = ui->pane_states[PANE_LANES].model;
    bool edited = take_score(editor, ui);
    if (!editor->step || editor->loads != ui->document->loads)
        start_over(editor, ui);
    if (edited)
        return_to_rows(editor);
    if (edited || editor->score->song) {
        editor->track = nearest_used(editor->score, editor->track);
        editor->anchor_track = nearest_used(editor->score, editor->anchor_track);
    }
    editor->follow |= editor->follow_suspended && ui->status.playing && !editor->playing;
    editor->playing = ui->status.playing;
    move_playhead(editor, ui);
    stay_in_reach(editor, ui);
    return editor;
}

void note_editor_update(struct ui *ui)
{
    updated(ui);
}

const struct note_editor *note_editor_of(struct ui *ui)
{
    return updated(ui);
}

bool note_editor_is_following(struct ui *ui)
{
    const struct note_editor *editor = updated(ui);
    return ui->status.playing && editor->follow && !editor->selecting;
}

void note_editor_set_follow(struct ui *ui, bool follow)
{
    struct note_editor *editor = updated(ui);
    if (follow) {
        editor->selecting = false;
        place_cursor(editor, ui->status.position);
    }
    editor->follow = follow;
    editor->follow_suspended = false;
}

void note_editor_go(struct ui *ui, ticks time)
{
    struct note_editor *editor = updated(ui);
    struct error error;
    if (time > editor->cursor && !jump_is_allowed(ui, time, &error)) {
        notice_show(ui, NOTICE_ERROR, "%s", error.text);
        return;
    }
    if (note_editor_is_following(ui)) {
        editor->follow = false;
        editor->follow_suspended = true;
        notice_show(ui, NOTICE_INFO, "the cursor has left the playhead: f follows it again");
    }
    place_cursor(editor, time);
}

void note_editor_move(struct ui *ui, enum stride stride, int steps)
{
    const struct note_editor *editor = updated(ui);
    const struct piece *piece = ui->document->piece;
    ticks time = note_editor_add_rows(editor, editor->cursor, steps);
    if (stride == STRIDE_END) {
        time = steps < 0 ? 0 : piece->ends ? piece->length - 1 : ui->status.position;
    } else if (stride == STRIDE_PAGE) {
        /* A page is a bar, but never less than a row. */
        ticks by_bars = position_add_bars(editor->tempo_map, editor->cursor, steps);
        time = (steps < 0 ? by_bars < time : by_bars > time) ? by_bars : time;
    }
    note_editor_go(ui, time);
}

void note_editor_pick(struct ui *ui, enum track track, int pitch)
{
    struct note_editor *editor = updated(ui);
    editor->track = track;
    editor->pitch = pitch;
}

void note_editor_set_step(struct ui *ui, ticks step)
{
    struct note_editor *editor = updated(ui);
    editor->step = step;
    return_to_rows(editor);
}

void note_editor_set_typing(struct ui *ui, bool typing)
{
    updated(ui)->typing = typing;
}

void note_editor_shift_octave(struct ui *ui, int octaves)
{
    struct note_editor *editor = updated(ui);
    editor->octave = clamp_int(editor->octave + octaves, 0, NOTE_EDITOR_OCTAVE_MAX);
    notice_show(ui, NOTICE_INFO, "the note keys start at C%d", editor->octave);
}

void note_editor_set_clipboard(struct ui *ui, const fixed_note_list notes[TRACK_COUNT])
{
    struct note_editor *editor = updated(ui);
    editor->clipboard_loads = editor->loads;
    for (enum track track = 0; track < TRACK_COUNT; track++) {
        shared_release(editor->clipboard[track].at);
        editor->clipboard[track] = notes[track];
    }
}

void note_editor_set_selecting(struct ui *ui, bool selecting)
{
    struct note_editor *editor = updated(ui);
    if (selecting && !editor->selecting) {
        editor->anchor = editor->cursor;
        editor->anchor_track = editor->track;
    }
    editor->selecting = selecting;
}

void note_editor_set_anchor(struct ui *ui, ticks time)
{
    struct note_editor *editor = updated(ui);
    editor->anchor = note_editor_row(editor, ticks_max(time, 0)).start;
}

void note_editor_select_bars(struct ui *ui, int bars)
{
    struct note_editor *editor = updated(ui);
    const struct tempo_map *map = editor->tempo_map;
    struct note_region region = note_editor_region(editor);
    ticks start = tempo_map_bar_at(map, region.from).start;
    int64_t end = tempo_map_bar_at(map, editor->selecting ? region.to : region.from).number + bars;
    editor->selecting = true;
    editor->typing = false;
    editor->anchor = note_editor_row(editor, start).start;
    editor->anchor_track =
        track_order_at(editor->score->patch, track_order_generated(editor->score->patch) - 1);
    editor->track = track_order_at(editor->score->patch, 0);
    note_editor_go(ui, tempo_map_bar(map, end).start - 1);
}

struct note_region note_editor_region(const struct note_editor *editor)
{
    ticks cursor = editor->cursor, anchor = editor->selecting ? editor->anchor : cursor;
    struct note_region region = {.from = ticks_min(anchor, cursor),
                                 .to = note_editor_row(editor, ticks_max(anchor, cursor)).end};
    if (editor->score->song) {
        region.tracks = 1U << editor->track | (editor->selecting ? 1U << editor->anchor_track : 0);
        return region;
    }
    int here = track_order_place(editor->score->patch, editor->track);
    int there =
        editor->selecting ? track_order_place(editor->score->patch, editor->anchor_track) : here;
    for (int place = min_int(here, there); place <= max_int(here, there); place++)
        region.tracks |= 1U << track_order_at(editor->score->patch, place);
    return region;
}

bool note_editor_is_selected(const struct note_editor *editor, enum track track, ticks time)
{
    if (!editor->selecting)
        return false;
    struct note_region region = note_editor_region(editor);
    return time >= region.from && time < region.to && region.tracks >> track & 1;
}

bool note_editor_note(const struct note_editor *editor, struct note *note)
{
    struct note_walk walk = note_cache_walk(editor->notes, editor->track, editor->cursor,
                                            note_editor_row(editor, editor->cursor).end);
    int best = 0;
    for (struct note next; note_walk_next(&walk, &next);) {
        int priority = 1 + (next.start >= editor->cursor) + 2 * (next.pitch == editor->pitch);
        if (priority > best) {
            best = priority;
            *note = next;
        }
    }
    return best > 0;
}

int note_editor_count_together(const struct note_editor *editor, const struct note *note)
{
    struct note_walk walk =
        note_cache_walk(editor->notes, note->track, note->start, note->start + 1);
    int count = 0;
    for (struct note other; note_walk_next(&walk, &other);)
        count += other.start == note->start;
    return count;
}

void note_editor_pick_next(struct ui *ui)
{
    struct note_editor *editor = updated(ui);
    struct note present;
    if (!note_editor_note(editor, &present))
        return;
    struct note_walk walk = note_cache_walk(editor->notes, editor->track, editor->cursor,
                                            note_editor_row(editor, editor->cursor).end);
    int lowest = present.pitch, above = INT_MAX;
    for (struct note note; note_walk_next(&walk, &note);) {
        lowest = min_int(lowest, note.pitch);
        above = note.pitch > present.pitch ? min_int(above, note.pitch) : above;
    }
    editor->pitch = above < INT_MAX ? above : lowest;
}

bool note_editor_note_at(const struct note_editor *editor, enum track track, ticks time,
                         struct note *note)
{
    struct note_walk walk = note_cache_walk(editor->notes, track, time, time + 1);
    bool found = false;
    while (note_walk_next(&walk, note))
        found = true;
    return found;
}
