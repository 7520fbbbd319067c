#include "compose/style.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/random.h"
#include "base/scalar.h"
#include "base/text.h"
#include "compose/randomize.h"
#include "compose/score/scale.h"
#include "compose/style_recipes.h"
#include "patch/overlay.h"

enum { MIDDLE_C = 60, SCENE_SEED_MAX = 100000 };

const char *const style_names[] = {"song", "ambient", "dance", "chorale", NULL};

/* Cuts `text` down to one of its parts, at random. */
static char *pick_part(char *text, const char *separator, struct random *random)
{
    uint32_t count = 1;
    for (const char *at = text; (at = strstr(at, separator)); at++)
        count++;
    for (uint32_t skipped = random_below(random, count); skipped > 0; skipped--)
        text = strstr(text, separator) + strlen(separator);
    char *end = strstr(text, separator);
    if (end)
        *end = '\0';
    return text;
}

static void make_choice(struct patch *patch, const char *choice, struct random *random)
{
    char *copy = memory_text(choice), *rest = pick_part(copy, " | ", random);
    for (char *values; (values = strsep(&rest, ";"));) {
        const char *name = text_skip_blanks(strsep(&values, "="));
        struct buffer assignment = {0};
        buffer_printf(&assignment, "%s=%s", name, pick_part(values, " / ", random));
        /* Only a slip in a recipe can fail, and a test tries every value. */
        if (!patch_set(patch, buffer_text(&assignment), NULL))
            abort();
        buffer_free(&assignment);
    }
    free(copy);
}

static bool sets(const struct patch *patch, const char *name)
{
    return !*patch->origin.heading || overlay_owns(patch, schema_find(&patch_schema, name, NULL));
}

/* Moves a patch or a scene from the recipes' key and tempo. A tune lies about its tonic, or above
 * it if that is low. */
static void move(struct patch *patch, int root, double tempo)
{
    struct track_settings *lead = &patch->tracks[TRACK_LEAD],
                          *counter = &patch->tracks[TRACK_COUNTER];
    int shift = root - (root < 6 ? 1 : 5);
    lead->low += shift * sets(patch, "lead.low");
    lead->high += shift * sets(patch, "lead.high");
    counter->low += shift * sets(patch, "counter.low");
    counter->high += shift * sets(patch, "counter.high");
    if (sets(patch, "patch.root"))
        patch->root = (patch->root + root) % OCTAVE;
    if (sets(patch, "patch.tempo"))
        patch->tempo = round(patch->tempo * tempo / RECIPE_TEMPO);
    for (size_t i = 0; i < patch->scene.ramps.count; i++) {
        struct ramp ramp = patch->scene.ramps.at[i];
        if (ramp.setting->offset == offsetof(struct patch, tempo))
            ramp.end = round(ramp.end * tempo / RECIPE_TEMPO);
        LIST_SPLICE(patch->scene.ramps, i, 1, &ramp, 1);
    }
}

/* The texture hums the tonic, while the rules sweep its overtones. */
static void tune_texture(struct patch *patch)
{
    double hz =
        round(100 * pitch_to_hz(MIDDLE_C + patch->root - (patch->root < 6 ? 1 : 2) * OCTAVE)) / 100;
    struct lfo_settings *lfos = patch->micro.lfos;
    lfos[LFO_SYNC].min = lfos[LFO_SYNC].max = hz;
    lfos[LFO_INTRINSIC] = (struct lfo_settings){round(hz), round(4 * hz), 0.001, WAVE_SINE};
    lfos[LFO_AMP].step = 0.001;
}

void style_draw(struct patch *patch, enum piece_style style, bool keeps_root, bool keeps_tempo)
{
    const struct style_recipe *recipe = &style_recipes[style];
    struct random random = random_start(patch->seed, style_names[style]);
    struct buffer title = {0};
    buffer_printf(&title, "%s %" PRIu64, recipe->title, patch->seed);
    setting_replace_text(&patch->title, buffer_text(&title));
    buffer_free(&title);
    randomize_code(patch, patch->seed);
    randomize_rules(patch, patch->seed);
    int root = (int)random_below(&random, OCTAVE);
    double tempo = round(random_between(&random, recipe->slowest, recipe->fastest));
    root = keeps_root ? patch->root : root;
    tempo = keeps_tempo ? patch->tempo : tempo;
    patch->root = 0;
    patch->tempo = RECIPE_TEMPO;
    for (const char *const *choice = recipe->choices; *choice; choice++)
        make_choice(patch, *choice, &random);

    move(patch, root, tempo);
    tune_texture(patch);
    uint64_t first_seed = random_below(&random, SCENE_SEED_MAX);
    for (size_t i = 0; i < overlay_count(patch); i++) {
        struct patch *scene = patch_copy(patch->overlays->at[i]);
        move(scene, root, tempo);
        scene->seed += sets(scene, "patch.seed") ? first_seed : 0;
        overlay_put(patch, scene);
    }
}
