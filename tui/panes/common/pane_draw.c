#include "tui/panes/common/pane_draw.h"

#include <stdio.h>

#include "tui/ui/scene_marks.h"

struct pane_title pane_title(const struct ui *ui, enum pane_id id)
{
    struct scene_mark mark = {""};
    for (const char *const *name = ui->panes[id]->table; *name && !*mark.text; name++)
        mark = scene_mark_of(ui, schema_find(&patch_schema, *name, NULL));
    struct pane_title title;
    snprintf(title.text, sizeof title.text, "%s%s%s", ui->panes[id]->title, *mark.text ? " " : "",
             mark.text);
    return title;
}

struct rect pane_draw_box(const struct ui *ui, enum pane_id id, struct rect area)
{
    return draw_box(area, pane_title(ui, id).text, ui->focus == id);
}

style pane_cursor_style(const struct ui *ui, enum pane_id id, style ink)
{
    return ui->focus == id ? ink | INVERSE | BOLD : ink;
}

/* In ASCII an x would join the names on either side into one word. */
void pane_draw_mute_mark(struct rect row, int x)
{
    draw_code(row, x, 0, INK_ERROR, theme_is_unicode() ? U'×' : '!');
}

struct binding_mark pane_binding_mark(const struct ui *ui, const struct setting *setting)
{
    static const char *const sources[] = {"cc", "note ", "prog "};
    const binding_list *bindings = &ui->document->patch->midi.bindings;
    struct binding_mark mark = {""};
    for (size_t i = 0; i < bindings->count && !*mark.text; i++) {
        const struct binding *binding = &bindings->at[i];
        if (binding->target == TARGET_SETTING && binding->setting == setting)
            snprintf(mark.text, sizeof mark.text, " %s%d", sources[binding->source],
                     binding->number);
    }
    return mark;
}
