#include "tui/commands/live_config.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "tui/ui/notice.h"

struct live_config {
    const struct config *stored; /* as at the start or the last write, to tell what has changed */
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

bool live_config_write(struct ui *ui, bool devices, struct error *error)
{
    struct live_config *live = ui->live_config;
    char **names = memory_new(config_schema.count + 1, sizeof *names);
    size_t count = 0;
    for (size_t i = 0; i < config_schema.count; i++) {
        const struct setting *setting = &config_schema.settings[i];
        if (setting_equal(setting, ui->config, live->stored) &&
            !(devices && is_device_setting(setting)))
            continue;
        struct buffer name = {0};
        buffer_printf(&name, "%s.%s", setting->section, setting->key);
        names[count++] = buffer_take(&name);
    }
    bool good = config_save(ui->config, (const char *const *)names, error);
    if (good) {
        notice_show(ui, NOTICE_INFO, "wrote %s", ui->config->origin.path);
        shared_release(live->stored);
        live->stored = shared_retain(ui->config);
    }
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
