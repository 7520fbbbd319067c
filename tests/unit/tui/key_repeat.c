/* Telling auto-repeat from new presses of a note key. */
#include "tui/panes/piano/key_repeat.h"
#include "support/tap.h"

/* Holds a key from `start`, and counts the notes that begin and the gaps that open. */
static int hold(struct key_repeat *held, double start, double delay, double rate)
{
    struct keystroke stroke = key_repeat_press(held, 60, start);
    int breaks = !stroke.repeat;
    double last = start;
    for (int i = 0; i < 30; i++) {
        double now = start + delay + i / rate;
        breaks += now > last + stroke.seconds || key_repeat_late_note(held, now, &stroke);
        stroke = key_repeat_press(held, 60, now);
        breaks += !stroke.repeat;
        last = now;
    }
    return breaks + (stroke.seconds > 0.3);
}

int main(void)
{
    /* The defaults of Linux consoles, Windows, macOS and X11. */
    static const double repeats[][2] = {{0.25, 30}, {0.5, 30}, {0.5, 12}, {0.66, 25}};
    for (int i = 0; i < 4; i++) {
        struct key_repeat held = {0};
        is_int(hold(&held, 10, repeats[i][0], repeats[i][1]) +
                   hold(&held, 20, repeats[i][0], repeats[i][1]),
               2, "a key that repeats after %g s at %g Hz is one note each time, which soon ends",
               repeats[i][0], repeats[i][1]);
    }

    struct key_repeat held = {0};
    struct keystroke late;
    key_repeat_press(&held, 60, 1);
    key_repeat_press(&held, 60, 1.4);
    ok(!key_repeat_late_note(&held, 1.45, &late) && key_repeat_late_note(&held, 1.55, &late) &&
           !late.repeat && !key_repeat_late_note(&held, 1.6, &late),
       "a second stroke with no third behind it becomes one new note");

    hold(&held, 10, 0.5, 30);
    key_repeat_press(&held, 60, 20);
    ok(!key_repeat_press(&held, 60, 20.25).repeat, "a tap before the known delay is a new note");
    ok(!key_repeat_press(&held, 62, 20.28).repeat, "so is another key");
    ok(!key_repeat_press(&held, 62, 22).repeat, "and the same key after the note has ended");
    return tap_done();
}
