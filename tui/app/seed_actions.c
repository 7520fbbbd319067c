/* The actions that take a new seed: for the same patch, or for a whole new piece. */
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "base/clock.h"
#include "base/memory.h"
#include "base/random.h"
#include "base/text.h"
#include "compose/randomize.h"
#include "compose/style.h"
#include "patch/text/value.h"
#include "tui/commands/action.h"
#include "tui/document/paths.h"
#include "tui/files/open.h"

enum { DRAWN_SEED_MAX = 9999 };

/* The seed in the argument, else a new random one of up to four digits. */
static bool put_seed(struct patch *patch, const char *argument, struct error *error)
{
    if (*argument)
        return setting_parse(schema_lookup(&patch_schema, "patch", "seed"), patch, argument, error);
    struct random random = random_start((uint64_t)(clock_seconds() * 1e6), "seed");
    for (uint64_t old = patch->seed; patch->seed == old;)
        patch->seed = 1 + random_below(&random, DRAWN_SEED_MAX);
    return true;
}

HANDLER(seed)
{
    struct patch *patch = document_begin(ui->document);
    if (!put_seed(patch, argument, error)) {
        shared_release(patch);
        return false;
    }
    document_commit(ui->document, patch, "the seed");
    return true;
}

/* The instruments, ports and bindings, without the file, its comments, its form or any written
 * note. */
static struct patch *setup_of(const struct patch *old)
{
    struct patch *patch = paths_relocate_patch(old, "");
    setting_replace_text(&patch->origin.source, "");
    for (enum track track = 0; track < TRACK_COUNT; track++) {
        LIST_CLEAR(patch->tracks[track].notes);
        LIST_CLEAR(patch->tracks[track].controls);
    }
    for (int scene = 0; scene < SCENE_COUNT; scene++)
        overlay_remove(patch, scene_heading(scene).text);
    for (size_t i = 0; i < patch_schema.count; i++) {
        const struct setting *setting = &patch_schema.settings[i];
        if (text_same(setting->section, "form") || text_same(setting->section, "scene") ||
            text_same(setting->key, "change") || text_same(setting->key, "generate"))
            setting_reset(setting, patch);
    }
    return patch;
}

/* A name is a section, a key of any section, or "section.key". The list ends with NULL. */
static bool is_among(const struct setting *setting, const char *const *names)
{
    for (; *names; names++)
        if (text_same(*names, setting->section) || text_same(*names, setting->key) ||
            (strchr(*names, '.') && schema_find(&patch_schema, *names, NULL) == setting))
            return true;
    return false;
}

static bool first_format_holds(const struct setting *setting, const struct patch *patch)
{
    struct buffer value = {0};
    setting_format(setting, patch, 0, &value);
    bool holds = setting->type->format_needed(setting, buffer_text(&value)) <= 1;
    buffer_free(&value);
    return holds;
}

/* A draw with no style knows nothing of phrases, harmony or groove, nor of the meter and rhythms
 * that were written for them. */
static void forget_tune(struct patch *patch)
{
    static const char *const tune[] = {"phrase",         "harmony",   "patch.swing", "patch.accent",
                                       "patch.humanize", "stepwise",  "gate",        "chords.block",
                                       "bass.pattern",   "drums.hit", NULL};
    static const char *const rhythms[] = {"patch.meter", "chords.pattern", "counter.durations",
                                          NULL};
    bool had_tune = patch->phrase.motifs.count || progression_is_on(&patch->harmony.progression) ||
                    patch->tracks[TRACK_CHORDS].block.count;
    for (size_t i = 0; i < patch_schema.count; i++) {
        const struct setting *setting = &patch_schema.settings[i];
        if (is_among(setting, tune) ||
            (is_among(setting, rhythms) && (had_tune || !first_format_holds(setting, patch))))
            setting_reset(setting, patch);
    }
}

/* A style starts from the defaults, but for the wiring, the tuning and what suits the listener's
 * ears. */
static void draw_in_style(struct patch *patch, enum piece_style chosen)
{
    static const char *const kept[] = {
        "patch.seed",     "midi",           "tuning", "port",        "channel",
        "bank",           "program",        "notch",  "notch_width", "notch_ear",
        "output.ceiling", "output.balance", NULL};
    bool on_hardware[TRACK_COUNT];
    for (enum track track = 0; track < TRACK_COUNT; track++)
        on_hardware[track] = patch->tracks[track].instrument == INSTRUMENT_NONE;
    for (size_t i = 0; i < patch_schema.count; i++)
        if (!is_among(&patch_schema.settings[i], kept))
            setting_reset(&patch_schema.settings[i], patch);
    style_draw(patch, chosen, false, false);
    for (enum track track = 0; track < TRACK_COUNT; track++)
        if (on_hardware[track])
            patch->tracks[track].instrument = INSTRUMENT_NONE;
}

/* By the start of its name. */
static bool parse_style(const char *word, enum piece_style *chosen, struct error *error)
{
    struct buffer names = {0};
    for (*chosen = 0; *chosen < PIECE_STYLE_COUNT && !text_starts_with(style_names[*chosen], word);
         (*chosen)++)
        buffer_printf(&names, "%s%s", *chosen ? ", " : "", style_names[*chosen]);
    bool found = *chosen < PIECE_STYLE_COUNT ||
                 error_set(error, "'%s' is not one of the styles: %s", word, names.bytes);
    buffer_free(&names);
    return found;
}

/* A style and a seed, in either order and each optional. No style is PIECE_STYLE_COUNT. */
static bool parse_draw(const char *argument, struct patch *patch, enum piece_style *chosen,
                       struct error *error)
{
    char *words = memory_text(argument), *rest = words;
    struct buffer seed = {0};
    bool good = true;
    *chosen = PIECE_STYLE_COUNT;
    for (const char *word; good && *(word = text_take_word(&rest));)
        if (text_is_letter((unsigned char)*word) && *chosen == PIECE_STYLE_COUNT)
            good = parse_style(word, chosen, error);
        else
            buffer_printf(&seed, "%s%s", seed.length ? " " : "", word);
    good = good && put_seed(patch, buffer_text(&seed), error);
    buffer_free(&seed);
    free(words);
    return good;
}

static bool draw_piece(struct ui *ui, const char *argument, struct error *error)
{
    struct patch *patch = setup_of(ui->document->whole);
    enum piece_style chosen;
    if (!parse_draw(argument, patch, &chosen, error)) {
        shared_release(patch);
        return false;
    }
    bool styled = chosen < PIECE_STYLE_COUNT;
    if (styled) {
        draw_in_style(patch, chosen);
    } else {
        forget_tune(patch);
        randomize_patch(patch);
    }
    struct buffer name = {0};
    buffer_printf(&name, "%s-%" PRIu64, styled ? style_names[chosen] : "random", patch->seed);
    struct loaded_file drawn = {patch, shared_retain(ui->document->song), buffer_take(&name)};
    return open_made(ui, &drawn, "the random piece", "drawing a new piece", error);
}

HANDLER(random)
{
    return draw_piece(ui, argument, error);
}

HANDLER(style)
{
    return draw_piece(ui, argument, error);
}
