/* The defaults and limits of all settings, and nudging each type. */
#include "base/memory.h"
#include "patch/config.h"
#include "patch/patch.h"
#include "support/patches.h"
#include "support/tap.h"

static void test_defaults(const struct schema *schema)
{
    void *owner = schema_new(schema);
    size_t valid = 0;
    for (const struct setting *setting = schema->settings;
         setting < schema->settings + schema->count; setting++)
        valid +=
            setting_repeats(setting) || setting_parse(setting, owner, setting->default_text, NULL);
    is_int(valid, schema->count, "every default of the %s is a valid value", schema->kind);
    shared_release(owner);
}

/* Keys and knobs set a value with no text, which must then survive a save. */
static void test_limits(const struct schema *schema)
{
    void *owner = schema_new(schema);
    struct buffer changed = {0};
    for (const struct setting *setting = schema->settings;
         setting < schema->settings + schema->count; setting++) {
        const double values[] = {setting->min - 1, setting->min, setting->max};
        for (size_t i = 0; setting_is_numeric(setting) && i < COUNT_OF(values); i++) {
            struct buffer text = {0};
            setting_set_number(setting, owner, values[i]);
            double value = setting_number(setting, owner);
            setting_format(setting, owner, 0, &text);
            if (!setting_parse(setting, owner, buffer_text(&text), NULL) ||
                setting_number(setting, owner) != value)
                buffer_printf(&changed, "%s.%s=%s ", setting->section, setting->key, text.bytes);
            buffer_free(&text);
        }
    }
    is_text(buffer_text(&changed), "", "the limits of the %s read back", schema->kind);
    buffer_free(&changed);
    shared_release(owner);
}

static void nudges(const char *assignment, int steps, const char *wanted)
{
    struct patch *patch = PATCH_WITH(assignment);
    const char *value;
    const struct setting *setting = schema_find_assignment(&patch_schema, assignment, &value, NULL);
    struct buffer text = {0};
    setting_nudge(setting, patch, steps);
    setting_format(setting, patch, 0, &text);
    is_text(buffer_text(&text), wanted, "%s nudged by %d", assignment, steps);
    buffer_free(&text);
    shared_release(patch);
}

int main(void)
{
    test_defaults(&patch_schema);
    test_defaults(&config_schema);
    test_limits(&patch_schema);
    test_limits(&config_schema);
    nudges("lead.pan=0.2", 1, "0.3");
    nudges("lead.pan=0.3", -3, "0");
    nudges("lead.velocity=126", 5, "127");
    nudges("lead.max_leap=1", -1, "off");
    nudges("lead.program=off", 1, "0");
    nudges("output.noise=off", 1, "-90");
    nudges("output.notch=0", 1, "1000");
    nudges("micro.sync_min=55", 12, "110");
    nudges("lsystem.max_length=2", -1, "1");
    nudges("patch.root=B", 1, "C");
    nudges("patch.scale=major", 1, "minor");
    nudges("piano.model=grand", 1, "matrix");
    return tap_done();
}
