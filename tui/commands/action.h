/* The one table of actions, which drives keys, commands, completion, help and hints.
 *
 *     ACTION(id, scope, keys, argument, hint, help)
 *
 * id        names the handler, action_ID(), and with hyphens for underscores the command
 * scope     where its keys apply: ANYWHERE, or IN(LANES) | IN(ROLL)
 * keys      the defaults, each with its argument if it has one: "Up=-1 Down=1 x"
 * argument  what the command takes, in brackets if it is optional: "[STEPS]"; or ""
 * hint      a word for the footer, or ""
 * help      one line
 *
 * A pane's key overrides a general one. Hints show in the order of the table while there is room,
 * and completion offers the commands in that order too.
 *
 * To add an action, add a row to actions.def and write its HANDLER() beside the code that it uses.
 */
#ifndef TUI_COMMANDS_ACTION_H
#define TUI_COMMANDS_ACTION_H

#include "base/error.h"
#include "tui/ui/pane.h"

enum action_id {
#define ACTION(id, ...) ACTION_##id,
#include "tui/commands/actions.def"
#undef ACTION
};

/* One bit more than there are panes, so that it differs from an action that lists every pane. */
enum { ANYWHERE = (2 << PANE_COUNT) - 1 };

struct action {
    const char *id;
    unsigned scope; /* bit p: pane p */
    const char *keys, *argument, *hint, *help;
};

/* By action_id. It ends with a NULL id. */
extern const struct action actions[];

struct action_name {
    char text[32];
};

/* As it is typed: "write-config". */
struct action_name action_name(const struct action *action);
/* "seek BAR" */
void action_add_usage(const struct action *action, struct buffer *out);

/* `argument` is trimmed, and "" if there is none. Any pane may have the focus. */
typedef bool action_handler(struct ui *ui, const char *argument, struct error *error);

/* Begins the definition of a handler, which need not use all three parameters. Only
 * app/command_line.c calls handlers from another file. */
#define HANDLER(id)                                                \
    action_handler action_##id;                                    \
    bool action_##id(__attribute__((unused)) struct ui *ui,        \
                     __attribute__((unused)) const char *argument, \
                     __attribute__((unused)) struct error *error)

/* Parses an argument as a whole number from `min` to `max`, which is `fallback` if it is empty. */
bool action_integer(const char *argument, int fallback, int min, int max, int *value,
                    struct error *error);
/* Parses "on" or "off". An empty argument turns the value over. */
bool action_switch(const char *argument, bool *value, struct error *error);

#endif
