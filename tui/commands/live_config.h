/* The config of this run: changing it, writing it back, and the key map that follows from it. */
#ifndef TUI_COMMANDS_LIVE_CONFIG_H
#define TUI_COMMANDS_LIVE_CONFIG_H

#include "tui/commands/keymap.h"
#include "tui/ui/ui.h"

struct live_config *live_config_new(const struct config *config);
void live_config_free(struct live_config *live);

/* Takes over the reference, makes it ui->config, and applies the changes to keys and devices. */
void live_config_apply(struct ui *ui, const struct config *config);

enum config_part {
    CONFIG_CHANGES,             /* the settings that this run has changed */
    CONFIG_CHANGES_AND_DEVICES, /* those, and all the settings of the devices */
    CONFIG_NOTCH,               /* the listener's, and nothing else */
};

/* Writes that part into the config file. */
bool live_config_write(struct ui *ui, enum config_part part, struct error *error);
/* Whether a setting that may affect the theme has changed since the last call. */
bool live_config_take_theme_change(struct ui *ui);
const struct keymap *live_config_keymap(const struct ui *ui);

#endif
