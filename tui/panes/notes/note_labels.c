#include "tui/panes/notes/note_labels.h"

#include <inttypes.h>
#include <stdio.h>

#include "base/memory.h"
#include "base/number.h"
#include "compose/tune/phrase.h"
#include "patch/tune/drum_names.h"
#include "tui/panes/common/position.h"

style note_labels_ink(const struct note_editor *editor, const struct note *note)
{
    if (note_editor_scene(editor, note->start)->tracks[note->track].mute)
        return INK_DIM;
    return note->part > 1 && note->track != TRACK_DRUMS ? map_ink((size_t)note->part - 1)
                                                        : track_ink(note->track);
}

/* In the order of drum_names. */
static const char short_drum_names[][4] = {
    "kk2", "kck", "rim", "snr", "clp", "sn2", "ft2", "hat", "flt", "pht", "ltm", "oht",
    "tom", "mtm", "crs", "htm", "rid", "chi", "bel", "tmb", "spl", "cow", "cr2", "vib",
    "rd2", "bgo", "lbg", "mcg", "cga", "lcg", "tim", "lti", "ago", "lag", "cab", "mar",
    "whi", "lwh", "gui", "lgu", "clv", "wbl", "lwb", "mcu", "cui", "mtr", "tri"};

_Static_assert(COUNT_OF(short_drum_names) == DRUM_LAST - DRUM_FIRST + 1, "a name for each key");

struct short_name note_labels_short_name(const struct note_editor *editor, const struct note *note)
{
    struct short_name name = {"off"};
    if (note->pitch == PITCH_REST)
        return name;
    const char *letter = tonality_note_name(note_editor_key(editor, note->start), note->pitch);
    int octave = note->pitch / OCTAVE - 1;
    if (note->track != TRACK_DRUMS)
        snprintf(name.text, sizeof name.text, "%c%c%c", letter[0], letter[1] ? letter[1] : '-',
                 octave < 0 ? '-' : '0' + octave);
    else if (note->pitch >= DRUM_FIRST && note->pitch <= DRUM_LAST)
        snprintf(name.text, sizeof name.text, "%.3s", short_drum_names[note->pitch - DRUM_FIRST]);
    else
        snprintf(name.text, sizeof name.text, "%3u", (unsigned char)note->pitch);
    return name;
}

struct chord_name note_labels_chord(const struct note_editor *editor, const struct note *chord)
{
    return chord_name(note_editor_key(editor, chord->start), chord->pitch,
                      (struct scale){chord->tones});
}

char note_labels_motif(const struct note_editor *editor, struct bar bar)
{
    struct scene_span span = score_span_at(editor->score, bar.start);
    struct phrase_place place = phrase_place(
        span.score, bar.number - tempo_map_bar_at(editor->tempo_map, span.start).number);
    return (char)(place.starts_motif && !editor->score->song && bar.start < span.end
                      ? 'a' + place.letter
                      : 0);
}

void note_labels_add_length(struct buffer *out, const struct tempo_map *map, ticks start,
                            ticks length)
{
    ticks whole = 4 * TICKS_PER_BEAT;
    for (ticks parts = 1; parts <= 64; parts++)
        if (length < 64 * whole && length * parts % whole == 0) {
            buffer_printf(out, "%" PRId64 "/%" PRId64, length * parts / whole, parts);
            return;
        }
    buffer_printf(out, "%.2fb", position_beats_between(map, start, start + length));
}

void note_labels_describe(const struct note_editor *editor, struct buffer *out)
{
    struct note note;
    if (!note_editor_note(editor, &note))
        return;
    bool rest = note.pitch == PITCH_REST, drum = !rest && note.track == TRACK_DRUMS;
    if (drum)
        drum_format(note.pitch, out);
    else
        buffer_add_text(
            out, rest ? "rest"
                      : tonality_pitch_name(note_editor_key(editor, note.start), note.pitch).text);
    int others = note_editor_count_together(editor, &note) - 1;
    if (others > 0 && !editor->score->song)
        buffer_printf(out, " +%d", others);
    if (!drum) {
        buffer_add_char(out, ' ');
        note_labels_add_length(out, editor->tempo_map, note.start, note.length);
    }
    if (!rest)
        buffer_printf(out, " vel %d", note.velocity);
    int scene = score_span_at(editor->score, note.start).scene;
    if (note.pinned && scene != NO_SCENE)
        buffer_printf(out, " pin in %c", 'A' + scene);
    else if (note.pinned)
        buffer_add_text(out, " pinned");
    else if (note.map >= 0)
        buffer_printf(out, " map %d", note.map + 1);
}

void note_labels_draw_mode(struct ui *ui, enum pane_id pane, struct rect area)
{
    const struct note_editor *editor = note_editor_of(ui);
    struct buffer text = {0};
    style look = INK_DIM;
    if (editor->typing) {
        buffer_printf(&text, "● edit  oct %d", editor->octave);
        look = INK_ERROR | BOLD;
    } else if (editor->selecting) {
        struct note_region region = note_editor_region(editor);
        double beats = position_beats_between(editor->tempo_map, region.from, region.to);
        buffer_printf(&text, "select %g beat%s", beats, beats == 1 ? "" : "s");
        look = INK_ACCENT;
    } else {
        note_labels_add_length(&text, editor->tempo_map, editor->cursor, editor->step);
        buffer_add_text(&text, editor->follow ? "  follow" : "  free");
    }
    draw_box_caption(area, ui->panes[pane]->title, look, text.bytes);
    buffer_free(&text);
}
