/* The config's inputs and buffer, and saving chosen settings into its file. */
#include <string.h>

#include "base/file.h"
#include "patch/config.h"
#include "support/tap.h"

static void test_config_save(void)
{
    static const char text[] = "# rig\n[midi]\nout = old ; synth\n";
    const char *path = tap_scratch_path("config");
    file_write(path, text, sizeof text - 1, NULL);
    struct config *config = config_open(path, NULL);
    setting_replace_text(&config->midi.out, "Minilogue #2");
    setting_replace_text(&config->audio.device, "none");
    config_save(config, (const char *const[]){"midi.out", NULL}, NULL);
    struct buffer saved = {0};
    file_read(path, 1, "config", &saved, NULL);
    is_text(buffer_text(&saved), "# rig\n[midi]\nout = Minilogue #2 ; synth\n",
            "only the named settings go into the config");
    buffer_free(&saved);
    shared_release(config);
}

static void check_inputs(const char *text, const char *wanted, const char *name)
{
    struct problems problems = {0};
    struct config *config = config_parse(text, strlen(text), "config", &problems);
    struct buffer names = {0};
    for (size_t i = 0; config && i < config->midi.in.count; i++)
        buffer_printf(&names, "%s|", config->midi.in.at[i].text);
    is_text(problems.count ? "problems" : buffer_text(&names), wanted, "%s", name);
    buffer_free(&names);
    problems_free(&problems);
    shared_release(config);
}

static void test_inputs(void)
{
    check_inputs("[midi]\nin = Keys #2 ; left\nin = 128:0\n", "Keys #2|128:0|", "midi.in repeats");
    check_inputs("[midi]\nin =\n", "", "an empty one opens nothing");
    check_inputs("[midi]\nin = keys\nin = none\n", "none|", "a later none still counts");
    check_inputs("[midi]\nin = none\nin = keys\nin = KEYS\n", "keys|", "and a later name, once");

    static const char text[] = "[midi]\nin = ; mine\n";
    const char *path = tap_scratch_path("inputs");
    const struct setting *setting = schema_find(&config_schema, "midi.in", NULL);
    file_write(path, text, sizeof text - 1, NULL);
    struct config *config = config_open(path, NULL);
    setting_parse(setting, config, "keys", NULL);
    setting_parse(setting, config, "knobs", NULL);
    config_save(config, (const char *const[]){"midi.in", NULL}, NULL);
    struct buffer saved = {0};
    file_read(path, 1, "config", &saved, NULL);
    check_inputs(buffer_text(&saved), "keys|knobs|", "several are saved over an empty one");
    buffer_free(&saved);
    shared_release(config);
}

static void test_buffer(void)
{
    struct config *config = config_new();
    const struct setting *setting = schema_find(&config_schema, "audio.buffer", NULL);
    is_int(config->audio.buffer, BUFFER_AUTO, "the buffer is auto unless it is set");
    setting_nudge(setting, config, 1);
    is_int(config->audio.buffer, 256, "a nudge sets it");
    for (int i = 0; i < 5; i++)
        setting_nudge(setting, config, -1);
    is_int(config->audio.buffer, BUFFER_AUTO, "and leads back to auto");
    ok(!setting_parse(setting, config, "0", NULL), "0 frames are refused");
    shared_release(config);
}

int main(void)
{
    test_inputs();
    test_buffer();
    test_config_save();
    return tap_done();
}
