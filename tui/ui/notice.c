#include "tui/ui/notice.h"

#include <math.h>
#include <stdio.h>

#include "base/memory.h"

enum { LOG_SIZE = 100, NOTICE_SECONDS = 5 };

struct notices {
    struct notice current;       /* its text is "" when there is none */
    double ends;                 /* for `current`; infinite until it is first drawn */
    struct notice log[LOG_SIZE]; /* a ring */
    size_t count;                /* of all that were ever logged */
};

struct notices *notices_new(void)
{
    return memory_new(1, sizeof(struct notices));
}

void notice_show(struct ui *ui, enum notice_level level, const char *format, ...)
{
    struct notices *notices = ui->notices;
    struct error words;
    va_list arguments;
    va_start(arguments, format);
    error_vset(&words, format, arguments);
    va_end(arguments);

    struct notice notice = {.level = level, .since = ui->now};
    snprintf(notice.text, sizeof notice.text, "%s", words.text);
    notices->log[notices->count++ % LOG_SIZE] = notice;
    /* If one key causes several notices, the most severe stays on the screen. */
    if (!*notices->current.text || notices->current.since != ui->now ||
        level >= notices->current.level) {
        notices->current = notice;
        notices->ends = INFINITY;
    }
    ui_animate(ui);
}

void notice_show_problems(struct ui *ui, struct problems *problems)
{
    const struct problem *worst = problems_worst(problems);
    if (worst)
        notice_show(ui, worst->severity == SEVERITY_ERROR ? NOTICE_ERROR : NOTICE_WARNING, "%s%s",
                    worst->text, problems->count > 1 ? " (fractone check lists the rest)" : "");
    problems_free(problems);
}

void notice_dismiss(struct ui *ui)
{
    *ui->notices->current.text = '\0';
}

const struct notice *notice_current(const struct ui *ui)
{
    return *ui->notices->current.text ? &ui->notices->current : NULL;
}

const struct notice *notice_to_draw(struct ui *ui)
{
    struct notices *notices = ui->notices;
    if (isinf(notices->ends))
        notices->ends = ui->now + NOTICE_SECONDS * (1 + 2 * (int)notices->current.level);
    /* A stopped screen is not redrawn, so there a notice stays until the next key. */
    if (ui->status.playing && ui->now > notices->ends)
        notice_dismiss(ui);
    return notice_current(ui);
}

const struct notice *notice_logged(const struct ui *ui, size_t age)
{
    const struct notices *notices = ui->notices;
    return age < notices->count && age < LOG_SIZE
               ? &notices->log[(notices->count - 1 - age) % LOG_SIZE]
               : NULL;
}
