/* The terminal: setting its modes, restoring them whatever happens, and sending it redraws. */
#ifndef TUI_TERM_TERMINAL_H
#define TUI_TERM_TERMINAL_H

#include "base/error.h"
#include "io/system/wakeup.h"
#include "patch/config.h"
#include "tui/term/input.h"
#include "tui/term/rect.h"

/* `warning` is left alone unless TERM is unknown and another entry stands in. */
bool terminal_open(const struct config *config, struct error *warning, struct error *error);
/* Restores the modes. It waits about `timeout` seconds for stalled output, and is false if that is
 * still stalled. */
bool terminal_close(double timeout);
/* Restores the terminal and stops the process. The first redraw afterwards sets it up again. */
void terminal_suspend(bool typed);
/* The next redraw sets the modes and sends the whole screen again. */
void terminal_invalidate(void);

int terminal_input_fd(void);
/* Signalled when a signal arrives, and when a redraw that had to wait can begin. */
const struct wakeup *terminal_wakeup(void);
/* In seconds, from ESCDELAY. */
double terminal_escape_delay(void);
/* Call it when poll() reports an event on the input. False after a hang-up. */
bool terminal_read(struct input *input, double now);

/* False while the last redraw is still being sent. `repaint_all` sends every cell again. */
bool terminal_begin_redraw(bool repaint_all, struct rect *screen);
/* Shows the text cursor in this redraw. */
void terminal_place_cursor(int x, int y);
/* Also says whether the terminal should report the mouse, and released keys. */
void terminal_end_redraw(bool mouse, bool releases);

#endif
