/* One-line messages to the user: the one that is showing, and a log of earlier ones. */
#ifndef TUI_UI_NOTICE_H
#define TUI_UI_NOTICE_H

#include "tui/ui/ui.h"

enum notice_level { NOTICE_INFO, NOTICE_WARNING, NOTICE_ERROR };

struct notice {
    enum notice_level level;
    char text[512];
    double since;
};

/* Release it with free(). */
struct notices *notices_new(void);

/* Shows it above the footer until the next key, or for some seconds while the music plays. */
PRINTF_LIKE(3) void notice_show(struct ui *ui, enum notice_level level, const char *format, ...);
/* Shows the worst problem, if there is one, and frees them all. */
void notice_show_problems(struct ui *ui, struct problems *problems);
void notice_dismiss(struct ui *ui);
/* The one that is showing or is about to, or NULL. */
const struct notice *notice_current(const struct ui *ui);
/* The same for a redraw. Its seconds count from the first, so a slow line or a long edit cannot use
 * them up. */
const struct notice *notice_to_draw(struct ui *ui);
/* From the log, where age 0 is the latest. NULL past the oldest. */
const struct notice *notice_logged(const struct ui *ui, size_t age);

#endif
