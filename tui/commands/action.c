#include "tui/commands/action.h"

#include <stdio.h>
#include <string.h>

#include "base/number.h"
#include "base/text.h"

#define IN(pane) (1U << PANE_##pane)
#define ACTION(id, scope, keys, argument, hint, help) {#id, scope, keys, argument, hint, help},

const struct action actions[] = {
#include "tui/commands/actions.def"
    {0},
};

struct action_name action_name(const struct action *action)
{
    struct action_name name;
    snprintf(name.text, sizeof name.text, "%s", action->id);
    for (char *at = name.text; (at = strchr(at, '_'));)
        *at = '-';
    return name;
}

void action_add_usage(const struct action *action, struct buffer *out)
{
    buffer_printf(out, "%s%s%s", action_name(action).text, *action->argument ? " " : "",
                  action->argument);
}

bool action_integer(const char *argument, int fallback, int min, int max, int *value,
                    struct error *error)
{
    long number = fallback;
    if (*argument && !number_parse_integer(argument, min, max, &number, error))
        return false;
    *value = (int)number;
    return true;
}

bool action_switch(const char *argument, bool *value, struct error *error)
{
    if (*argument && !text_same(argument, "on") && !text_same(argument, "off"))
        return error_set(error, "'%s' is neither on nor off", argument);
    *value = *argument ? text_same(argument, "on") : !*value;
    return true;
}
