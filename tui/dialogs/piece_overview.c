#include "tui/dialogs/piece_overview.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/number.h"
#include "base/scalar.h"
#include "compose/tracks/reader.h"
#include "tui/panes/common/attractor_view.h"
#include "tui/panes/common/position.h"
#include "tui/panes/notes/roll_view.h"

enum { BARS = 8, NOTES_MAX = 2048, PICTURE_ROWS = 14 };

/* The comment that opens the patch. */
static int draw_comment(const struct patch *patch, struct rect area, int y)
{
    const char *source = patch->origin.source;
    if (*source != '#' && *source != ';')
        return y;
    source += strspn(source, "#; ");
    char *line = memory_text_part(source, strcspn(source, "\n"));
    y = min_int(draw_wrapped(rect_part(area, 0, 0, area.width, y + 3), y, INK_TEXT, line), y + 3);
    free(line);
    return y;
}

static void add_facts(const struct score *score, struct buffer *out)
{
    const struct patch *patch = score->patch;
    if (score->form.count > 0) {
        position_describe_form(score, out);
        buffer_add_text(out, " · ");
    }
    buffer_printf(out, "%.0f bpm · ", tempo_map_tempo(score->tempo_map, 0));
    struct meter meter = tempo_map_bar(score->tempo_map, 0).meter;
    if (!meter_equal(meter, (struct meter){4, 4}))
        buffer_printf(out, "%d/%d · ", meter.count, meter.unit);
    if (score->song) {
        buffer_printf(
            out, "%zu notes · %s", song_note_count(score->song),
            position_clock(tempo_map_seconds(score->tempo_map, score->song->length)).text);
        return;
    }
    if (patch->scale != SCALE_CHROMATIC)
        buffer_printf(out, "%s ", tonality_note_name(patch_tonality(patch), patch->root));
    setting_format(schema_lookup(&patch_schema, "patch", "scale"), patch, 0, out);
    size_t maps = patch->ifs.maps.count;
    buffer_printf(out, " · %zu map%s", maps, maps > 1 ? "s" : "");
    for (enum track track = TRACK_BASS; track <= TRACK_DRUMS; track++)
        if (patch_uses_track(patch, track))
            buffer_printf(out, " · %s", track_names[track]);
}

static void draw_attractor(const struct attractor *attractor, struct rect area)
{
    struct attractor_view view = {0};
    attractor_view_draw(&view, area, attractor, false);
    attractor_view_free(&view);
}

static void draw_rules(const struct grammar *grammar, struct rect area)
{
    for (size_t i = 0; i < min_size(grammar->rules.count, (size_t)area.height); i++) {
        struct buffer text = {0};
        rule_format(&grammar->rules.at[i], &text);
        draw_fitted(area, 0, (int)i, track_ink(TRACK_TEXTURE), buffer_text(&text));
        buffer_free(&text);
    }
}

static size_t read_notes(const struct piece *piece, ticks from, ticks to, struct note *notes)
{
    size_t count = 0;
    for (enum track track = TRACK_COUNT; track-- > 0;) {
        if (!piece_plays(piece, track) || !roll_shows(track))
            continue;
        struct reader *reader = reader_new(piece->score, track);
        reader_skip_to(reader, from);
        while (count < NOTES_MAX && reader_next(reader, &notes[count]) && notes[count].start < to)
            count += notes[count].pitch != PITCH_REST;
        reader_free(reader);
    }
    return count;
}

static void draw_roll(const struct piece *piece, ticks playhead, struct rect area)
{
    const struct tempo_map *map = piece->score->tempo_map;
    int64_t first = tempo_map_bar_at(map, playhead).number / BARS * BARS;
    ticks from = tempo_map_bar(map, first).start,
          span = tempo_map_bar(map, first + BARS).start - from;
    struct note *notes = memory_new(NOTES_MAX, sizeof *notes);
    size_t count = read_notes(piece, from, from + span, notes);
    int low = 127, high = 0;
    for (size_t i = 0; i < count; i++) {
        low = min_int(low, notes[i].pitch);
        high = max_int(high, notes[i].pitch);
    }
    struct canvas canvas = canvas_new(area);
    for (const struct note *note = notes; note < notes + count; note++) {
        int y = canvas_y(&canvas, (note->pitch - low + 0.5) / (high - low + 1));
        int start = canvas_x(&canvas, (double)(note->start - from) / (double)span);
        int end =
            canvas_x(&canvas, fmin((double)(note->start + note->length - from) / (double)span, 1));
        canvas_line(&canvas, start, y, max_int(start, end - 1), y, track_ink(note->track));
    }
    if (playhead >= 0 && count > 0) {
        int x = canvas_x(&canvas, (double)(playhead - from) / (double)span);
        draw_fill(rect_part(area, x / 2, 0, 1, area.height), INK_BORDER, U'│');
    }
    canvas_draw(&canvas, area);
    canvas_free(&canvas);
    free(notes);
}

void piece_overview_draw(const struct piece *piece, const char *name, ticks playhead,
                         struct rect area)
{
    const struct score *score = piece->score;
    const char *title = score->song ? score->song->title : score->patch->title;
    draw_fitted(area, 0, 0, BOLD, *title ? title : name);
    struct buffer facts = {0};
    add_facts(score, &facts);
    draw_fitted(area, 0, 1, INK_DIM, buffer_text(&facts));
    buffer_free(&facts);
    rect_cut_top(&area, (score->song ? 2 : draw_comment(score->patch, area, 2)) + 1);

    if (!piece->ends || score->form.count > 0) {
        struct rect top = rect_cut_top(&area, min_int(area.height * 3 / 5, PICTURE_ROWS));
        draw_attractor(score->attractor,
                       rect_cut_left(&top, min_int(2 * top.height + 2, top.width / 2)));
        rect_cut_left(&top, 3);
        draw_rules(score->patch->lsystem.grammar, top);
        rect_cut_top(&area, 1);
    }
    draw_roll(piece, playhead, area);
}
