/* How long a notice shows. */
#include "tui/ui/notice.h"

#include <stdlib.h>

#include "support/tap.h"

static struct ui ui;

static bool is_drawn_at(double now)
{
    ui.now = now;
    return notice_to_draw(&ui) != NULL;
}

int main(void)
{
    ui.notices = notices_new();
    ui.status.playing = true;
    notice_show(&ui, NOTICE_INFO, "first");
    ok(is_drawn_at(60), "a notice waits for a screen that is held up");
    ok(is_drawn_at(64.9) && !is_drawn_at(65.1), "and then shows for 5 seconds");

    notice_show(&ui, NOTICE_INFO, "second");
    is_drawn_at(70);
    notice_show(&ui, NOTICE_WARNING, "third");
    ok(is_drawn_at(100) && is_drawn_at(114.9) && !is_drawn_at(115.1),
       "a warning that replaces it has its own 15");

    ui.status.playing = false;
    notice_show(&ui, NOTICE_INFO, "fourth");
    ok(is_drawn_at(200) && is_drawn_at(2000), "while stopped it stays");
    free(ui.notices);
    return tap_done();
}
