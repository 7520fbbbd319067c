/* The rules pane: the table of rules, the word as it is played, and its drawing. */
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/scalar.h"
#include "base/text.h"
#include "tui/panes/common/pane_draw.h"
#include "tui/panes/common/pane_input.h"
#include "tui/panes/rules/rules_edits.h"
#include "tui/panes/rules/rules_table.h"
#include "tui/panes/rules/snapshot_view.h"
#include "tui/panes/rules/turtle_view.h"
#include "tui/panes/rules/word_view.h"
#include "tui/ui/line_editor.h"
#include "tui/ui/notice.h"

enum { TWO_COLUMN_WIDTH = 70, ROOMY = 30, TAGS_WIDTH = 19, EMPTY_TABLE_ROWS = 6 };
/* The table beside a drawing, the narrowest pane that has both, and the table above one. */
enum { TABLE_WIDTH_MIN = 22, TABLE_WIDTH_MAX = 60, BESIDE_WIDTH = 40, TABLE_ROWS_MIN = 2 };

/* In seconds: redraws go on this long after a change, until the player shows its effect. */
static const double animation_tail = 0.5;

struct rules_view {
    int first_column_rows; /* if short rules stand in two columns; else 0 */
    struct rect snapshots;
    struct texture_view shown; /* without its grammar */
    double shown_at;
    struct turtle_view picture;
};

static void open_rules(struct pane_state *state)
{
    state->model = rules_table_new();
    state->view = memory_new(1, sizeof(struct rules_view));
}

static void close_rules(struct pane_state *state)
{
    struct rules_view *view = state->view;
    turtle_view_free(&view->picture);
    free(view);
    rules_table_free(state->model);
}

static struct rules_view *view_of(const struct ui *ui)
{
    return ui->pane_states[PANE_RULES].view;
}

static const struct rule *rule_at(const struct grammar *grammar, struct rules_row entry)
{
    return &(entry.kind == RULES_ROW_ALIAS ? grammar->aliases : grammar->rules).at[entry.index];
}

static const char *arrow(void)
{
    return theme_is_unicode() ? " → " : " -> ";
}

/* When the rules pick the maps, each head has the colour of its map. */
static style head_ink(const struct patch *patch, struct rules_row entry)
{
    const struct rule *rules = patch->lsystem.grammar->rules.at;
    if (entry.kind != RULES_ROW_RULE || patch->ifs.order != ORDER_LSYSTEM)
        return track_ink(TRACK_TEXTURE);
    size_t first = 0;
    while (rules[first].head != rules[entry.index].head)
        first++;
    return map_ink(first % patch->ifs.maps.count);
}

/* `look` is the cursor's style or 0. The cursor's replaces every other. */
static style style_or(style look, style usual)
{
    return look ? look : usual;
}

static void draw_rule(struct ui *ui, struct rect row, struct rules_row entry, style look)
{
    const struct grammar *written = ui->document->patch->lsystem.grammar;
    bool alias = entry.kind == RULES_ROW_ALIAS;
    const struct rule *rule = rule_at(written, entry);
    const char *body = alias ? rule->body : rules_table_sounding(ui)->rules.at[entry.index].body;
    bool mutated = strcmp(body, rule->body) != 0, roomy = row.width >= TAGS_WIDTH;

    const char *tag = rule->locked ? (roomy ? " locked" : "■ ")
                      : mutated    ? (roomy ? " mutated" : "~ ")
                      : alias      ? (roomy ? " alias" : "")
                                   : "";
    row.width = draw_right(row, 0, style_or(look, mutated ? INK_WARNING : INK_DIM), tag);
    if (rule->weight != 1) {
        char weight[32];
        snprintf(weight, sizeof weight, " :%.3g", rule->weight);
        row.width = draw_right(row, 0, style_or(look, INK_DIM), weight);
    }
    int x = *rule->left ? draw_printf(row, 0, 0, style_or(look, INK_DIM), "%s<", rule->left) : 0;
    x = draw_code(row, x, 0, style_or(look, head_ink(ui->document->patch, entry) | BOLD),
                  rule->head);
    if (*rule->right)
        x = draw_printf(row, x, 0, style_or(look, INK_DIM), ">%s", rule->right);
    x = draw_text(row, x, 0, style_or(look, INK_DIM), alias ? " = " : arrow());
    draw_fitted(row, x, 0, style_or(look, mutated ? INK_WARNING : INK_TEXT), body);
}

static void draw_entry(struct ui *ui, struct rect row, struct rules_row entry, bool cursor)
{
    style look = cursor ? pane_cursor_style(ui, PANE_RULES, track_ink(TRACK_TEXTURE)) : 0;
    draw_fill(row, look, ' ');
    if (entry.kind != RULES_ROW_AXIOM) {
        draw_rule(ui, row, entry, look);
        return;
    }
    int x = draw_text(row, 0, 0, style_or(look, INK_DIM), "axiom ");
    draw_fitted(row, x, 0, look, ui->document->patch->lsystem.grammar->axiom);
}

/* Two columns, if the rules are short and that spares scrolling. */
static int split_into_columns(const struct grammar *grammar, struct rect area)
{
    int count = rules_row_count(grammar), first_column_rows = count / 2;
    int room = area.width / 2 - draw_width("p") - draw_width(arrow()) - 2;
    if (count <= area.height / 2 + 1 || first_column_rows + 1 > area.height - WORD_VIEW_LFOS - 1)
        return 0;
    for (int row = 1; row < count; row++) {
        const struct rule *rule = rule_at(grammar, rules_row_at(grammar, row));
        if (*rule->left || *rule->right || rule->weight != 1 || draw_width(rule->body) > room)
            return 0;
    }
    return first_column_rows;
}

static struct rect entry_area(const struct rules_view *view, const struct rules_table *table,
                              int row)
{
    struct rect area = table->rows.area;
    if (!view->first_column_rows || row == 0)
        return rect_row(area, row - table->rows.top);
    int column = row > view->first_column_rows, width = area.width / 2;
    int gap = width > 10 ? 2 : 0;
    return rect_part(area, column * width, row - column * view->first_column_rows,
                     width - (column ? 0 : gap), 1);
}

static void draw_table(struct ui *ui, struct rect area, bool typing)
{
    struct rules_table *table = rules_table_of(ui);
    struct rules_view *view = view_of(ui);
    const struct grammar *grammar = table->written;
    int edited = typing ? rules_row_number(grammar, table->edited) : -1;
    int added = typing && table->adding, count = rules_row_count(grammar) + added;
    table->rows.cursor = typing ? edited : table->rows.cursor;
    list_show(&table->rows, area, count);
    if (view->first_column_rows)
        table->rows.top = 0;
    for (int row = table->rows.top; row < count; row++) {
        struct rect place = entry_area(view, table, row);
        if (rect_is_empty(place))
            break;
        if (row == edited)
            line_editor_draw(ui, place);
        else
            draw_entry(ui, place, rules_row_at(grammar, row - (row > edited ? added : 0)),
                       !typing && row == table->rows.cursor && ui->focus == PANE_RULES);
    }
    if (!grammar->rules.count && !typing)
        draw_wrapped(area, count + 1, INK_DIM, "No rules yet. Here, a adds one and r draws a set.");
}

/* Cuts off the area for the word and the LFOs. The table gets what is left in *area. */
static struct rect cut_side(struct rules_view *view, const struct rules_table *table,
                            struct rect *area, bool typing)
{
    if (area->width >= TWO_COLUMN_WIDTH) {
        struct rect side = rect_cut_right(area, area->width / 2);
        rect_cut_right(area, 2);
        return side;
    }
    view->first_column_rows = typing ? 0 : split_into_columns(table->written, *area);
    int wanted = view->first_column_rows       ? view->first_column_rows + 1
                 : table->written->rules.count ? table->rows.count + typing
                                               : EMPTY_TABLE_ROWS;
    int least = area->height >= 9 ? WORD_VIEW_LFOS + 1 : area->height >= 4;
    return rect_cut_bottom(area, max_int(area->height - wanted, least));
}

/* Hundreds of symbols go by in a second. Updating at every other redraw looks the same and halves
 * the output. */
static const struct texture_view *shown_texture(struct ui *ui)
{
    struct rules_view *view = view_of(ui);
    if (!ui->status.playing || ui->now - view->shown_at > 1.5 / ui->config->screen.fps) {
        view->shown = ui->status.texture;
        view->shown.grammar = NULL;
        view->shown_at = ui->now;
    }
    return &view->shown;
}

/* From the bottom up, as far as there is room: the legend, the LFOs, the word and the snapshots.
 * While symbols are typed the legend comes first. */
static void draw_side(struct ui *ui, struct rect side, bool typing)
{
    const struct texture_view *texture = shown_texture(ui);
    int legend = word_view_legend_rows(side.width);
    bool sounds = rules_table_of(ui)->written->rules.count;
    int spare = side.height - WORD_VIEW_LFOS - 1;
    bool airy = spare >= legend + 4;
    if (!typing && sounds && spare < legend + 2)
        legend = spare >= legend / 2 ? legend / 2 : 0;
    word_view_draw_legend(rect_cut_bottom(&side, legend));
    if (!sounds)
        return;
    rect_cut_bottom(&side, airy);
    word_view_draw_lfos(rect_cut_bottom(&side, side.height > WORD_VIEW_LFOS ? WORD_VIEW_LFOS : 0),
                        texture);
    rect_cut_bottom(&side, airy);
    int rows = word_view_word_rows(side.width);
    struct rect word = rect_cut_bottom(&side, rows + 1);
    if (word.height > 1)
        draw_fill(rect_cut_top(&word, 1), INK_BORDER, U'─');
    word_view_draw_word(word, texture);
    if (side.width >= ROOMY && side.height > 2)
        snapshot_view_draw_list(side, ui->document->patch);
}

/* While words follow each other the drawing grows with them. Otherwise it is of the full-grown one.
 */
static void draw_picture(struct ui *ui, struct rect area)
{
    const struct patch *patch = ui->document->patch;
    const struct texture_view *texture = shown_texture(ui);
    struct lsystem_settings lsystem = patch->lsystem;
    lsystem.grammar = rules_table_sounding(ui);
    bool sounds = lsystem.grammar == ui->status.texture.grammar;
    bool chained = lsystem.generations == GENERATIONS_CHAIN;
    if (sounds && chained && ui->status.playing)
        lsystem.max_length = (int)texture->word_length;
    turtle_view_draw(&view_of(ui)->picture, area, &lsystem, patch->seed);
    if (sounds && (ui->status.playing || (!chained && texture->sounding > 0)))
        turtle_view_mark(&view_of(ui)->picture, area, texture->sounding,
                         ui->status.playing ? U'◉' : U'○');
}

/* Beside the table if the pane is wide, and then the word and the LFOs stay under the table. Else
 * it takes their place, but for one row of the word. The table gets what is left in *area. */
static void draw_with_picture(struct ui *ui, struct rect *area, bool typing)
{
    struct rules_table *table = rules_table_of(ui);
    if (area->width >= BESIDE_WIDTH && area->width >= 3 * area->height) {
        int width = clamp_int(area->width * 2 / 5, TABLE_WIDTH_MIN, TABLE_WIDTH_MAX);
        draw_picture(ui, rect_cut_right(area, area->width - width - 2));
        rect_cut_right(area, 2);
        draw_side(ui, cut_side(view_of(ui), table, area, typing), typing);
        return;
    }
    int rows = min_int(table->rows.count + typing, max_int(area->height * 3 / 10, TABLE_ROWS_MIN));
    struct rect below = rect_cut_bottom(area, area->height - rows);
    word_view_draw_word(rect_cut_bottom(&below, below.height > 3), shown_texture(ui));
    draw_picture(ui, below);
}

static void draw_caption(struct ui *ui, struct rect area)
{
    const struct texture_view *texture = &ui->status.texture;
    struct buffer text = {0};
    buffer_printf(&text, "gen %" PRIu64, texture->generation);
    if (area.width >= ROOMY + 8)
        buffer_printf(&text, "  %zu symbol%s", texture->word_length,
                      texture->word_length == 1 ? "" : "s");
    bool mute = ui->document->patch->tracks[TRACK_TEXTURE].mute;
    if (ui->document->patch->lsystem.grammar->rules.count)
        draw_box_caption(area, pane_title(ui, PANE_RULES).text, INK_DIM,
                         mute ? "muted" : text.bytes);
    buffer_free(&text);
}

static bool lacks_pulse(const struct ui *ui)
{
    const struct problems *problems = &ui->document->problems;
    for (size_t i = 0; i < problems->count; i++)
        if (text_starts_with(problems->at[i].message, TEXTURE_NO_PULSE))
            return true;
    return false;
}

/* Takes its rows from the bottom of *area. */
static void draw_silence(struct rect *area)
{
    static const char text[] = "Silent: no word has a p. Here, p adds aliases.";
    int rows = draw_wrapped((struct rect){.width = max_int(area->width, 1)}, 0, INK_WARNING, text);
    if (area->height >= rows + 2)
        draw_wrapped(rect_cut_bottom(area, rows), 0, INK_WARNING, text);
}

static void draw_rules(struct ui *ui, struct rect area)
{
    struct rules_table *table = rules_table_of(ui);
    struct rules_view *view = view_of(ui);
    struct rect inside = pane_draw_box(ui, PANE_RULES, area);
    inside = rect_inset(inside, inside.width >= ROOMY, 0);
    bool typing = rules_is_editing_row(ui);
    if (!typing && lacks_pulse(ui))
        draw_silence(&inside);
    view->first_column_rows = 0;
    if (turtle_draws(&ui->document->patch->lsystem))
        draw_with_picture(ui, &inside, typing);
    else
        draw_side(ui, cut_side(view, table, &inside, typing), typing);
    draw_table(ui, inside, typing);
    if (!view->first_column_rows)
        list_draw_scrollbar(&table->rows, area.x + area.width - 1, INK_DIM);
    draw_caption(ui, area);
    view->snapshots = snapshot_view_draw_slots(area, ui->document->patch);
    if (ui->now - table->changed_at < animation_tail)
        ui_animate(ui);
}

static void move_rules(struct ui *ui, enum stride stride, int steps)
{
    struct rules_table *table = rules_table_of(ui);
    struct rules_view *view = view_of(ui);
    int cursor = table->rows.cursor;
    if (stride == STRIDE_COLUMN && cursor > 0 && (steps < 0) == (cursor > view->first_column_rows))
        list_move(&table->rows, steps < 0 ? -view->first_column_rows : view->first_column_rows);
    list_move(&table->rows, pane_stride_rows(stride, steps, table->rows.area.height));
}

static void mouse_rules(struct ui *ui, const struct mouse *mouse)
{
    struct rules_table *table = rules_table_of(ui);
    struct rules_view *view = view_of(ui);
    int row = table->rows.count - 1;
    while (row >= 0 && !rect_holds(entry_area(view, table, row), mouse->x, mouse->y))
        row--;
    list_move(&table->rows, mouse_wheel(mouse));
    if (mouse->kind != MOUSE_PRESS)
        return;
    if (row >= 0) {
        table->rows.cursor = row;
        if (mouse->twice)
            rules_edit_row(ui);
    } else if (rect_holds(view->snapshots, mouse->x, mouse->y)) {
        struct error error;
        size_t slot = (size_t)(mouse->x - view->snapshots.x);
        if (!(mouse->button == MOUSE_RIGHT ? rules_store_snapshot : rules_recall_snapshot)(ui, slot,
                                                                                           &error))
            notice_show(ui, NOTICE_ERROR, "%s", error.text);
    }
}

static bool name_target(struct ui *ui, struct buffer *out)
{
    buffer_printf(out, "snapshot %zu", rules_table_of(ui)->snapshot + 1);
    return true;
}

const struct pane rules_pane = {
    .name = "rules",
    .title = "Rules",
    .about = "An L-system: from the axiom on, each word is rewritten into the next and sounded as "
             "the texture. p is a pulse and . a silence. S s step the sync rate, I i the intrinsic "
             "tone, + - the amplitude and B b the place in a sample. [ ] is another voice and ! "
             "mutates. Write a rule as p -> pS. or a -> ab : 0.7 or x < a > y -> b. A mutated "
             "rule is marked ~ and a locked one ■; F = p is an alias. Rules with strokes such as F "
             "and turns such as + are drawn too, with ◉ on the stroke that sounds; lsystem.angle "
             "is the turn.",
    .table = {"lsystem.axiom", "lsystem.rule", "lsystem.alias"},
    .open = open_rules,
    .close = close_rules,
    .draw = draw_rules,
    .move = move_rules,
    .mouse = mouse_rules,
    .target = name_target,
};
