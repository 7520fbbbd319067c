#include "tui/commands/live_config.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "tui/ui/notice.h"

struct live_config {
    const struct config *stored; /* each setting as at the start or its last write */
    struct keymap keymap;
    bool theme_changed;
};

struct live_config *live_config_new(const struct config *config)
{
    struct live_config *live = memory_new(1, sizeof *live);
    *live = (struct live_config){.stored = shared_retain(config), .keymap = keymap_new(config)};
    return live;
}

void live_config_free(struct live_config *live)
{
    shared_release(live->stored);
    keymap_free(&live->keymap);
    free(live);
}

static bool is_device_setting(const struct setting *setting)
{
    return strcmp(setting->section, "audio") == 0 || strcmp(setting->section, "midi") == 0;
}

void live_config_apply(struct ui *ui, const struct config *config)
{
    struct live_config *live = ui->live_config;
    bool for_player = false;
    for (size_t i = 0; i < config_schema.count; i++) {
        const struct setting *setting = &config_schema.settings[i];
        bool is_players = is_device_setting(setting) || strcmp(setting->section, "listener") == 0 ||
                          strcmp(setting->section, "record") == 0;
        if (!setting_equal(setting, config, ui->config))
            *(is_players ? &for_player : &live->theme_changed) = true;
    }
    shared_release(ui->config);
    ui->config = config;
    keymap_free(&live->keymap);
    live->keymap = keymap_new(config);
    if (for_player)
        player_configure(ui->player, config);
}

static bool is_in_part(const struct ui *ui, const struct setting *setting, enum config_part part)
{
    if (part == CONFIG_NOTCH)
        return strcmp(setting->section, "listener") == 0;
    return !setting_equal(setting, ui->config, ui->live_config->stored) ||
           (part == CONFIG_CHANGES_AND_DEVICES && is_device_setting(setting));
}

bool live_config_write(struct ui *ui, enum config_part part, struct error *error)
{
    struct live_config *live = ui->live_config;
    struct config *stored = config_copy(live->stored);
    char **names = memory_new(config_schema.count + 1, sizeof *names);
    size_t count = 0;
    for (size_t i = 0; i < config_schema.count; i++) {
        const struct setting *setting = &config_schema.settings[i];
        if (!is_in_part(ui, setting, part))
            continue;
        schema_copy_value(&config_schema, setting, stored, ui->config);
        struct buffer name = {0};
        buffer_printf(&name, "%s.%s", setting->section, setting->key);
        names[count++] = buffer_take(&name);
    }
    bool good = config_save(ui->config, (const char *const *)names, error);
    if (good) {
        notice_show(ui, NOTICE_INFO, "wrote %s%s", part == CONFIG_NOTCH ? "the notch to " : "",
                    ui->config->origin.path);
        shared_release(live->stored);
        live->stored = shared_retain(stored);
    }
    shared_release(stored);
    while (count > 0)
        free(names[--count]);
    free(names);
    return good;
}

bool live_config_take_theme_change(struct ui *ui)
{
    bool changed = ui->live_config->theme_changed;
    ui->live_config->theme_changed = false;
    return changed;
}

const struct keymap *live_config_keymap(const struct ui *ui)
{
    return &ui->live_config->keymap;
}
