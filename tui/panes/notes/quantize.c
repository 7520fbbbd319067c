/* The action that moves the starts of notes to a grid, or a part of the way there. */
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/number.h"
#include "base/text.h"
#include "tui/commands/action.h"
#include "tui/panes/notes/note_labels.h"
#include "tui/panes/notes/relocation.h"
#include "tui/ui/jump.h"
#include "tui/ui/notice.h"

struct grid {
    ticks step;
    double strength; /* 0 to 1 */
};

/* "1/16"; "1/8t" for triplets and "1/8." for dotted notes. A bare number is a grid only if it is a
 * plain note or a triplet, such as 16 or 12, since 50 more likely means a strength. */
static bool parse_step(char *word, ticks *step, struct error *error)
{
    char *last = word + strlen(word) - 1;
    double factor = last == word ? 1 : strchr("tT", *last) ? 2.0 / 3 : *last == '.' ? 1.5 : 1;
    if (factor != 1)
        *last = '\0';
    double wholes;
    if (!number_parse(word, &wholes, error))
        return false;
    if (wholes > 1 && wholes == floor(wholes)) {
        int exponent;
        if (frexp(fmod(wholes, 3) == 0 ? wholes / 3 : wholes, &exponent) != 0.5)
            return error_set(error, "write 1/%g for that grid, or %g%% for a strength", wholes,
                             wholes);
        wholes = 1 / wholes;
    }
    if (wholes < 1.0 / 128 || wholes > 1)
        return error_set(error, "a grid is a note from 1/128 to 1, such as 1/16 or 1/8t");
    *step = ticks_from_beats(4 * wholes * factor);
    return true;
}

/* "50%", "0.5" or "50". */
static bool parse_strength(const char *text, double *strength, struct error *error)
{
    if (!number_parse_in(text, UNIT_RATIO, strength, error))
        return false;
    if (*strength > 1 && !strchr(text, '%'))
        *strength /= 100;
    return (*strength >= 0 && *strength <= 1) || error_set(error, "a strength is from 0 to 100%%");
}

static bool parse_grid(const char *argument, struct grid *grid, struct error *error)
{
    char *words = memory_text(argument), *rest = words, *first = text_take_word(&rest);
    bool only_strength = strchr(first, '%') || *text_skip_blanks(rest) == '%';
    const char *strength = only_strength ? argument : text_skip_blanks(rest);
    bool good = (!*first || only_strength || parse_step(first, &grid->step, error)) &&
                (!*strength || parse_strength(strength, &grid->strength, error));
    free(words);
    return good;
}

/* The grid starts anew with each bar. Where the piece ends there is no line to go to. */
static ticks quantized(const struct score *score, struct grid grid, ticks time)
{
    struct bar bar = tempo_map_bar_at(score->tempo_map, time);
    ticks before = time - (time - bar.start) % grid.step;
    ticks after = ticks_min(before + grid.step, bar.end);
    bool later = after - time < time - before && after < score_span_at(score, after).end;
    return time + llround(grid.strength * (double)((later ? after : before) - time));
}

static void collect_written(struct scene_span span, enum track track, struct note_list *chosen)
{
    const fixed_note_list *notes = &span.score->patch->tracks[track].notes;
    for (size_t i = 0; i < notes->count && notes->at[i].start < span.end - span.start; i++) {
        const struct fixed_note *note = &notes->at[i];
        if (note->pitch != PITCH_REST)
            note_list_add(chosen, &(struct note){.track = track,
                                                 .start = span.start + note->start,
                                                 .length = note->length,
                                                 .pitch = note->pitch,
                                                 .velocity = note->velocity,
                                                 .part = note->part});
    }
}

/* A generated track never ends, so "the whole track" is what is written on it, in every scene. */
static bool collect_track(const struct note_editor *editor, struct note_list *chosen,
                          struct error *error)
{
    const struct score *score = editor->score;
    unsigned seen = 0;
    if (score->form.count == 0)
        collect_written(score_span_at(score, 0), editor->track, chosen);
    for (size_t i = 0; i < score->form.count; i++) {
        if (!(seen >> score->form.at[i].scene & 1))
            collect_written(score_span(score, (int64_t)i), editor->track, chosen);
        seen |= 1U << score->form.at[i].scene;
    }
    return chosen->count ||
           error_set(error, "nothing is pinned or recorded on %s; v selects notes to quantize",
                     track_names[editor->track]);
}

static void quantize(struct ui *ui, const struct note_list *chosen, struct grid grid)
{
    const struct note_editor *editor = note_editor_of(ui);
    struct note_list from = {0}, to = {0};
    for (size_t i = 0; i < chosen->count; i++) {
        struct note note = chosen->at[i];
        note.start = quantized(editor->score, grid, note.start);
        if (note.start != chosen->at[i].start && note.pitch != PITCH_REST) {
            note_list_add(&from, &chosen->at[i]);
            note_list_add(&to, &note);
        }
    }
    struct buffer step = {0};
    note_labels_add_length(&step, editor->tempo_map, 0, grid.step);
    if (grid.strength < 1)
        buffer_printf(&step, " by %g%%", 100 * grid.strength);
    document_commit(ui->document,
                    relocate_notes(editor, ui->document->whole, &from, &to, KEEP_NOTES),
                    "quantizing");
    notice_show(ui, NOTICE_INFO, "quantized to %s: moved %zu of %zu note%s", step.bytes, to.count,
                chosen->count, chosen->count == 1 ? "" : "s");
    buffer_free(&step);
    free(from.at);
    free(to.at);
}

HANDLER(quantize)
{
    const struct note_editor *editor = note_editor_of(ui);
    struct grid grid = {editor->step, 1};
    struct note_list chosen = {0};
    bool good = parse_grid(argument, &grid, error) && notes_are_editable(ui, error) &&
                (editor->selecting ? note_list_collect(editor, ONE_NOTE, &chosen, error)
                                   : collect_track(editor, &chosen, error));
    if (good && editor->selecting)
        note_list_drop_repeats(editor, &chosen);
    else if (good && chosen.count && track_is_generated(editor->track))
        good = jump_is_allowed(ui, chosen.at[chosen.count - 1].start, error);
    if (good)
        quantize(ui, &chosen, grid);
    free(chosen.at);
    return good;
}
