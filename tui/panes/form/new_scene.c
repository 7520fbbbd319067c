#include "tui/panes/form/new_scene.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

#include "base/memory.h"
#include "base/random.h"
#include "base/scalar.h"
#include "compose/score/scale.h"
#include "compose/score/song.h"
#include "compose/tracks/generator.h"
#include "tui/panes/form/form_word.h"

enum { SEED_MAX = 9999, SHORT_BARS = 4 };

#define ENDING_TEMPO 0.6

static bool is_free(const struct patch *patch, int scene)
{
    return !overlay_find(patch, scene_heading(scene).text) && !form_word_names(patch, scene);
}

/* I and O are for an intro and an outro. */
static int free_letter(const struct patch *patch, enum scene_kind kind)
{
    int wanted = kind == SCENE_OPENING ? 'I' - 'A' : kind == SCENE_ENDING ? 'O' - 'A' : 0;
    if (is_free(patch, wanted))
        return wanted;
    for (int scene = 0; scene < SCENE_COUNT; scene++)
        if (is_free(patch, scene))
            return scene;
    return NO_SCENE;
}

uint64_t new_scene_seed(const struct patch *patch, int scene)
{
    struct patch *applied = overlay_apply(patch, scene_heading(scene).text);
    struct random random = random_start(applied->seed, applied->origin.heading);
    uint64_t seed = applied->seed;
    while (seed == applied->seed || seed == patch->seed)
        seed = 1 + random_below(&random, SEED_MAX);
    shared_release(applied);
    return seed;
}

/* Within the setting's range. */
static void set(struct patch *scene, const char *name, double value)
{
    setting_set_number(schema_find(&patch_schema, name, NULL), scene, value);
}

/* A whole phrase, if that is longer than the patch's scenes are otherwise. */
static int usual_bars(const struct patch *patch)
{
    return max_int(patch->scene.bars, (int)patch->phrase.motifs.count * patch->phrase.bars);
}

/* Long enough for what is written in the patch. */
static void make_first(struct patch *scene)
{
    ticks end = 0, bar = meter_bar(scene->meter);
    for (enum track track = 0; track < TRACK_COUNT; track++)
        end = ticks_max(end,
                        song_end_time(&scene->tracks[track].notes, &scene->tracks[track].controls));
    ticks bars = (end + bar - 1) / bar;
    set(scene, "scene.bars", fmax(usual_bars(scene), (double)bars));
}

static void move_written(struct patch *patch, const char *heading)
{
    for (size_t i = 0; i < patch_schema.count; i++) {
        const struct setting *setting = &patch_schema.settings[i];
        bool written = strcmp(setting->key, "pin") == 0 || strcmp(setting->key, "note") == 0 ||
                       strcmp(setting->key, "control") == 0;
        if (!written || setting_rows(setting, patch) == 0)
            continue;
        overlay_put(patch, overlay_begin_owning(patch, heading, setting));
        setting_clear_rows(setting, patch);
    }
}

/* Related keys in turn. The lead moves with the key, so that a chromatic patch changes too. */
static void make_contrast(struct patch *scene)
{
    static const struct {
        int semitones;
        double tempo;
    } contrasts[] = {{5, 1.1}, {-5, 0.9}, {2, 1.2}, {-2, 0.8}};
    size_t earlier = 0;
    for (size_t i = 0; i < overlay_count(scene); i++)
        earlier += overlay_owns(scene->overlays->at[i], schema_find(&patch_schema, "root", NULL));
    int semitones = contrasts[earlier % COUNT_OF(contrasts)].semitones;
    scene->root = (scene->root + OCTAVE + semitones) % OCTAVE;
    set(scene, "patch.tempo", round(scene->tempo * contrasts[earlier % COUNT_OF(contrasts)].tempo));
    set(scene, "lead.low", scene->tracks[TRACK_LEAD].low + semitones);
    set(scene, "lead.high", scene->tracks[TRACK_LEAD].high + semitones);
}

static int tracks_with_notes(const struct patch *patch)
{
    int count = 0;
    for (enum track track = 0; track < TRACK_COUNT; track++)
        count += !patch->tracks[track].mute && generator_of(patch, track);
    return count;
}

/* It leaves the accompaniment. If there is nothing to leave out, it fades in instead. */
static void make_opening(struct patch *scene)
{
    static const enum track left_out[] = {TRACK_DRUMS, TRACK_LEAD, TRACK_COUNTER};
    setting_replace_text(&scene->scene.name, "Opening");
    scene->scene.bars = SHORT_BARS;
    if (tracks_with_notes(scene) <= 1) {
        struct ramp ramp = {schema_find(&patch_schema, "output.level", NULL), scene->output.level};
        LIST_APPEND(scene->scene.ramps, &ramp);
        set(scene, "output.level", scene->output.level - 24);
    }
    for (size_t i = 0; i < COUNT_OF(left_out) && tracks_with_notes(scene) > 1; i++)
        scene->tracks[left_out[i]].mute |= generator_of(scene, left_out[i]) != NULL;
}

static void make_ending(struct patch *scene)
{
    setting_replace_text(&scene->scene.name, "Ending");
    scene->scene.bars = SHORT_BARS;
    struct ramp ramp = {schema_find(&patch_schema, "patch.tempo", NULL),
                        ceil(scene->tempo * ENDING_TEMPO)};
    LIST_CLEAR(scene->scene.ramps);
    LIST_APPEND(scene->scene.ramps, &ramp);
    scene->form.end = FORM_STOP;
}

int new_scene(struct patch *patch, enum scene_kind kind)
{
    int letter = free_letter(patch, kind);
    if (letter == NO_SCENE || overlay_count(patch) == OVERLAYS_MAX)
        return NO_SCENE;
    struct heading heading = scene_heading(letter);
    struct patch *before = overlay_apply(patch, heading.text), *scene = patch_copy(before);
    if (kind == SCENE_PLAIN || kind == SCENE_CONTRAST) {
        scene->seed = new_scene_seed(patch, letter);
        set(scene, "scene.bars", usual_bars(patch));
    }
    if (kind == SCENE_FIRST)
        make_first(scene);
    else if (kind == SCENE_CONTRAST)
        make_contrast(scene);
    else if (kind == SCENE_OPENING)
        make_opening(scene);
    else if (kind == SCENE_ENDING)
        make_ending(scene);
    overlay_take_edit(patch, before, scene);
    if (kind == SCENE_FIRST)
        move_written(patch, heading.text);
    shared_release(before);
    shared_release(scene);
    return letter;
}

int new_scene_copy(struct patch *patch, int original)
{
    int letter = free_letter(patch, SCENE_PLAIN);
    if (letter == NO_SCENE || overlay_count(patch) == OVERLAYS_MAX)
        return NO_SCENE;
    if (overlay_find(patch, scene_heading(original).text)) {
        struct patch *copy = overlay_begin(patch, scene_heading(original).text);
        snprintf(copy->origin.heading, HEADING_SIZE, "%s", scene_heading(letter).text);
        overlay_put(patch, copy);
    }
    return letter;
}
