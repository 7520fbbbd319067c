#include "tui/ui/publisher.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "tui/ui/notice.h"
#include "tui/ui/scene_marks.h"

struct publisher {
    const struct piece *published;
    const struct piece *audition; /* or NULL */
    unsigned long warned_revision;
    char *warnings; /* those of that revision, one to a line; or NULL */
};

struct publisher *publisher_new(const struct piece *piece)
{
    struct publisher *publisher = memory_new(1, sizeof *publisher);
    publisher->published = shared_retain(piece);
    return publisher;
}

void publisher_free(struct publisher *publisher)
{
    shared_release(publisher->published);
    shared_release(publisher->audition);
    free(publisher->warnings);
    free(publisher);
}

/* A banner shows an error for as long as it lasts. A warning is shown once, as a notice. */
static void show_new_warning(struct ui *ui)
{
    struct publisher *publisher = ui->publisher;
    const struct problems *problems = &ui->document->problems;
    if (publisher->warned_revision == ui->document->revision || problems->errors)
        return;
    publisher->warned_revision = ui->document->revision;
    struct buffer all = {0};
    const char *first = NULL;
    size_t fresh = 0;
    for (size_t i = 0; i < problems->count; i++) {
        const char *message = problems->at[i].message;
        buffer_printf(&all, "%s\n", message);
        if (!(publisher->warnings && strstr(publisher->warnings, message)) && fresh++ == 0)
            first = message;
    }
    /* What the edit said of itself, such as "pasted 2 rules", stays in sight. */
    const struct notice *said = notice_current(ui);
    bool follows = said && said->level == NOTICE_INFO;
    if (first)
        notice_show(ui, NOTICE_WARNING, "%s%s%s%s", follows ? said->text : "", follows ? "; " : "",
                    first, fresh > 1 ? " (:messages has more)" : "");
    free(publisher->warnings);
    publisher->warnings = buffer_take(&all);
}

/* An edit of the whole patch is not heard while a scene with its own value plays. */
static void warn_if_overridden(struct ui *ui, const struct patch *before)
{
    const struct patch *after = ui->document->whole, *scene = scene_marks_playing(ui);
    const struct setting *setting = patch_schema.settings, *end = setting + patch_schema.count;
    if (!scene || *ui->document->chosen.text ||
        overlay_find(before, scene->origin.heading) != scene)
        return;
    while (setting < end &&
           (!overlay_owns(scene, setting) || setting_equal(setting, before, after)))
        setting++;
    if (setting < end)
        notice_show(ui, NOTICE_WARNING,
                    "%s.%s changed in the whole patch, but %s has its own; :choose %c edits that",
                    setting->section, setting->key, scene->origin.heading,
                    'A' + scene_of_heading(scene->origin.heading));
}

void publisher_update(struct ui *ui)
{
    struct publisher *publisher = ui->publisher;
    const struct piece *piece = publisher->audition ? publisher->audition : ui->document->piece;
    show_new_warning(ui);
    if (piece == publisher->published)
        return;
    if (!publisher->audition && ui->document->is_edited)
        warn_if_overridden(ui, publisher->published->score->patch);
    shared_release(publisher->published);
    publisher->published = shared_retain(piece);
    if (!player_publish(ui->player, piece))
        notice_show(ui, NOTICE_INFO, "back at the start: the place was past this piece's limit");
}

void publisher_repeat(struct ui *ui)
{
    player_publish(ui->player, ui->publisher->published);
}

void publisher_audition(struct ui *ui, const struct piece *piece)
{
    shared_release(ui->publisher->audition);
    ui->publisher->audition = shared_retain(piece);
    publisher_update(ui);
}

const struct piece *publisher_piece(const struct ui *ui)
{
    return ui->publisher->published;
}
