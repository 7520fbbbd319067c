#include "perform/piece.h"

#include <stdlib.h>
#include <string.h>

#include "base/file.h"
#include "base/path.h"
#include "compose/texture/texture.h"
#include "compose/tracks/generator.h"
#include "compose/tracks/reach.h"
#include "io/audio_files/sample_read.h"
#include "patch/sound.h"

enum { SAMPLE_SECONDS = 30 };

/* Index 0 is the whole patch's, and the scenes follow. */
static const struct mix_settings *mix_at(const struct piece *piece, int index)
{
    return index == 0 ? &piece->synth.whole : &piece->synth.scenes[index - 1];
}

static void finish(void *value)
{
    struct piece *piece = value;
    shared_release(piece->score);
    for (int index = 0; index <= SCENE_COUNT; index++)
        for (enum track track = 0; track < TRACK_COUNT; track++) {
            shared_release(mix_at(piece, index)->tracks[track].patch);
            shared_release(mix_at(piece, index)->tracks[track].sample);
        }
}

static bool names_same_sample(const struct patch *a, const struct patch *b)
{
    return strcmp(a->micro.sample, b->micro.sample) == 0 &&
           strcmp(a->origin.path, b->origin.path) == 0;
}

static char *sample_path(const struct patch *patch)
{
    return path_beside(patch->origin.path, patch->micro.sample);
}

/* The sample that `piece` (or NULL) has loaded for the file that the patch names, or NULL. */
static const struct sample *sample_in(const struct piece *piece, const struct patch *patch)
{
    for (int index = 0; piece && index <= SCENE_COUNT; index++)
        for (enum track track = 0; track < TRACK_COUNT; track++) {
            struct sound_settings sound = mix_at(piece, index)->tracks[track];
            if (sound.sample && names_same_sample(patch, sound.patch))
                return sound.sample;
        }
    return NULL;
}

static bool load_sample(const struct sample **sample, const struct patch *patch,
                        const struct piece *piece, const struct piece *previous,
                        struct problems *problems)
{
    if (patch->micro.shape != PULSE_SAMPLE)
        return true;
    if (!*patch->micro.sample) {
        patch_report(patch, problems, SEVERITY_ERROR, "micro.shape", 0,
                     "the sample shape needs a sound file: set micro.sample");
        return false;
    }
    const struct sample *loaded = sample_in(piece, patch);
    *sample = shared_retain(loaded ? loaded : sample_in(previous, patch));
    if (*sample)
        return true;

    struct error error;
    char *path = sample_path(patch);
    *sample = sample_read(path, SAMPLE_SECONDS, &error);
    if (!*sample)
        patch_report(patch, problems, SEVERITY_ERROR, "micro.sample", 0,
                     "cannot read the sample: %s", error.text);
    free(path);
    return *sample != NULL;
}

static bool load_sounds(struct mix_settings *mix, const struct patch *patch,
                        const struct piece *piece, const struct piece *previous,
                        struct problems *problems)
{
    const struct sample *common = NULL;
    bool good = load_sample(&common, patch, piece, previous, problems);
    mix->patch = patch;
    for (enum track track = 0; track < TRACK_COUNT; track++) {
        struct sound_settings *sound = &mix->tracks[track];
        struct problems found = {0};
        sound->patch = sound_apply(patch, track);
        if (sound->patch == patch || sound->patch->tracks[track].instrument != INSTRUMENT_MICRO)
            sound->sample = shared_retain(common);
        else
            good &= load_sample(&sound->sample, sound->patch, piece, previous,
                                problems ? &found : NULL);
        problems_take_new(problems, &found);
    }
    shared_release(common);
    return good;
}

static bool check_scene(struct piece *piece, int scene, const struct piece *previous,
                        struct problems *problems)
{
    const struct patch *whole = piece->score->patch, *patch = piece->score->scenes[scene]->patch;
    struct problems found = {0}, *own = problems ? &found : NULL;
    bool good = patch_check(patch, own);
    generators_check(patch, own);
    /* That check runs the grammar for a while. */
    if (patch->lsystem.grammar != whole->lsystem.grammar)
        texture_check(patch, own);
    good &= load_sounds(&piece->synth.scenes[scene], patch, piece, previous, own);
    problems_take_new(problems, &found);
    return good;
}

static void warn_of_form(const struct piece *piece, struct problems *problems)
{
    const struct patch *patch = piece->score->patch;
    bool plays = false;
    for (enum track track = 0; track < TRACK_COUNT; track++)
        plays |= piece_plays(piece, track);
    if (piece->score->form.count > 0 && !plays)
        patch_report(patch, problems, SEVERITY_WARNING, "form.axiom", 0,
                     "the form is silent: no track plays in any of its scenes");
    if (!patch_has_form(patch) && (patch->form.grammar->rules.count || patch->form.generations))
        patch_report(patch, problems, SEVERITY_WARNING,
                     patch->form.generations ? "form.generations" : "form.rule", 0,
                     "the form is empty, since it has no axiom to grow from");
}

static void find_end(struct piece *piece)
{
    const struct score *score = piece->score;
    if (score->song || score->form.count > 0) {
        piece->ends = score->song || score_stops(score);
        piece->length = score->song ? score->song->length : score->form_length;
        return;
    }
    ticks length = 0;
    for (enum track track = 0; track < TRACK_COUNT; track++) {
        if (!piece_plays(piece, track))
            continue;
        if (!track_has_notes(track) || generator_of(score->patch, track))
            return;
        length = ticks_max(
            length, song_end_time(score_written(score, track), score_controls(score, track)));
    }
    piece->ends = length > 0;
    piece->length = length;
}

const struct piece *piece_new(const struct patch *patch, const struct song *song,
                              const struct piece *previous, struct problems *problems)
{
    struct piece *piece = shared_new(sizeof *piece, finish);
    bool fits = patch_check(patch, problems);
    generators_check(patch, problems);
    piece->score = score_new(patch, song, previous ? previous->score : NULL, problems);
    if (!song)
        texture_check(patch, problems);
    fits &= load_sounds(&piece->synth.whole, patch, piece, previous, problems);
    for (int scene = 0; piece->score && scene < SCENE_COUNT; scene++)
        if (piece->score->scenes[scene])
            fits &= check_scene(piece, scene, previous, problems);
    if (!piece->score || !fits) {
        shared_release(piece);
        return NULL;
    }
    warn_of_form(piece, problems);
    find_end(piece);
    piece->synth.first_scene = score_span(piece->score, 0).scene;
    /* A synth that plays the song plays its drums too. */
    piece->synth.silences_drums = song && !patch_uses_track(patch, TRACK_DRUMS) &&
                                  patch->tracks[TRACK_KEYS].instrument == INSTRUMENT_NONE;
    piece->synth.tuning = piece->score->tuning;
    piece->reach = reach_of(piece->score);
    return piece;
}

const struct piece *piece_repeating(const struct piece *piece, int scene)
{
    struct piece *repeating = shared_new(sizeof *repeating, finish);
    repeating->score = score_repeating(piece->score, scene);
    repeating->length = repeating->score->form_length;
    return repeating;
}

static void guard_named_files(const struct patch *names, const char *beside,
                              struct file_guard *guard)
{
    for (size_t i = 0; i < patch_schema.count; i++) {
        const struct setting *setting = &patch_schema.settings[i];
        if (!setting->file)
            continue;
        char *path = path_beside(beside, setting_text(setting, names));
        if (file_exists(path))
            file_guard_keep(guard, path, setting->file);
        free(path);
    }
}

void piece_guard_inputs(const struct patch *patch, const struct song *song,
                        struct file_guard *guard)
{
    file_guard_keep(guard, patch->origin.path, "the patch");
    file_guard_keep(guard, song ? song->path : NULL, "the song");
    guard_named_files(patch, patch->origin.path, guard);
    for (size_t i = 0; i < overlay_count(patch); i++)
        guard_named_files(patch->overlays->at[i], patch->origin.path, guard);
}

static bool score_plays(const struct score *score, enum track track)
{
    const struct patch *patch = score->patch;
    if (patch->tracks[track].mute)
        return false;
    if (score->song)
        return track == TRACK_KEYS || score_written(score, track)->count > 0;
    if (track == TRACK_TEXTURE)
        return patch->lsystem.grammar->rules.count > 0;
    return generator_of(patch, track) || patch->tracks[track].notes.count > 0;
}

bool piece_plays(const struct piece *piece, enum track track)
{
    const struct score *score = piece->score;
    for (size_t i = 0; i < score->form.count; i++)
        if (score_plays(score->scenes[score->form.at[i].scene], track))
            return true;
    return score->form.count == 0 && score_plays(score, track);
}

bool piece_can_keep_position(const struct piece *from, const struct piece *to, ticks position)
{
    return reach_needed_to_keep(position < from->reach ? position : from->reach) <= to->reach;
}

struct synth_settings piece_synth_settings(const struct piece *piece)
{
    return piece->synth;
}
