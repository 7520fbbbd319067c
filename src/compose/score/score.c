#include "compose/score/score.h"

#include <stdio.h>
#include <string.h>

#include "base/random.h"
#include "compose/ifs/orbit.h"
#include "compose/score/form.h"

/* A reader must generate and discard every note under a pin before it can give the next one, so a
 * pin's length is limited. */
enum { PIN_BEATS_MAX = 10000 };
/* MIDI files and clocks know only steps of tempo. A ramp has one for each sixteenth, up to this. */
enum { RAMP_STEPS_MAX = 64 };

static bool check_pins(const struct patch *patch, struct problems *problems)
{
    for (enum track track = 0; track < TRACK_COUNT; track++) {
        const fixed_note_list *pins = &patch->tracks[track].notes;
        for (size_t i = 0; i < pins->count && track_is_generated(track); i++) {
            if (pins->at[i].length <= PIN_BEATS_MAX * TICKS_PER_BEAT)
                continue;
            char key[32];
            snprintf(key, sizeof key, "%s.pin", track_names[track]);
            patch_report(patch, problems, SEVERITY_ERROR, key, i,
                         "a pin of the %s is longer than the limit of %d beats", track_names[track],
                         PIN_BEATS_MAX);
            return false;
        }
    }
    return true;
}

static void finish(void *value)
{
    struct score *score = value;
    shared_release(score->patch);
    shared_release(score->song);
    shared_release(score->tempo_map);
    shared_release(score->attractor);
    shared_release(score->tuning);
    shared_release(score->form.at);
    for (int scene = 0; scene < SCENE_COUNT; scene++)
        shared_release(score->scenes[scene]);
}

const struct tempo_map *score_tempo_map_new(const struct patch *patch)
{
    double tempo = patch->tempo;
    struct meter meter = patch->meter;
    struct tempo_map *map = tempo_map_new(tempo, meter);
    for (size_t i = 0; i < patch->changes.count && !*patch->origin.heading; i++) {
        const struct time_change *change = &patch->changes.at[i];
        if (change->tempo > 0)
            tempo = change->tempo;
        else
            meter = change->meter;
        tempo_map_add(map, change->at, tempo, meter);
    }
    return map;
}

const fixed_note_list *score_written(const struct score *score, enum track track)
{
    static const fixed_note_list none;
    if (!score->song)
        return &score->patch->tracks[track].notes;
    return track == TRACK_KEYS    ? &score->song->notes
           : track == TRACK_DRUMS ? &score->song->drum_notes
                                  : &none;
}

const control_list *score_controls(const struct score *score, enum track track)
{
    static const control_list none;
    if (!score->song)
        return &score->patch->tracks[track].controls;
    return track == TRACK_KEYS    ? &score->song->controls
           : track == TRACK_DRUMS ? &score->song->drum_controls
                                  : &none;
}

/* Takes over the attractor. */
static struct score *plain_score(const struct patch *patch, const struct song *song,
                                 const struct attractor *attractor)
{
    struct score *score = shared_new(sizeof *score, finish);
    *score = (struct score){
        .patch = shared_retain(patch),
        .song = shared_retain(song),
        .tempo_map = song ? shared_retain(song->tempo_map) : score_tempo_map_new(patch),
        .key = song ? song->key : patch_tonality(patch),
        .attractor = attractor,
    };
    return score;
}

/* The attractor of `like` (or NULL) serves if it has the same code. */
static struct score *checked_score(const struct patch *patch, const struct song *song,
                                   const struct score *like, struct problems *problems)
{
    bool pins_fit = check_pins(patch, problems);
    const struct attractor *attractor =
        attractor_new(patch, like ? like->attractor : NULL, problems);
    if (attractor && orbit_check(patch, attractor, problems) && pins_fit)
        return plain_score(patch, song, attractor);
    shared_release(attractor);
    return NULL;
}

double score_ramped(const struct patch *scene, const double *value, double progress)
{
    for (size_t i = 0; i < scene->scene.ramps.count; i++) {
        const struct ramp *ramp = &scene->scene.ramps.at[i];
        if ((const char *)scene + ramp->setting->offset == (const char *)value)
            return *value + progress * (ramp->end - *value);
    }
    return *value;
}

static ticks length_of(const struct patch *scene)
{
    return scene->scene.bars * meter_bar(scene->meter);
}

static void add_tempos(struct tempo_map *map, const struct patch *scene, ticks start)
{
    ticks sixteenths = length_of(scene) / TICKS_PER_SIXTEENTH;
    bool ramps = score_ramped(scene, &scene->tempo, 1) != scene->tempo && sixteenths > 1;
    ticks steps = ramps ? ticks_min(sixteenths, RAMP_STEPS_MAX) : 1;
    for (ticks step = 0; step < steps; step++)
        tempo_map_add(
            map, start + sixteenths * step / steps * TICKS_PER_SIXTEENTH,
            score_ramped(scene, &scene->tempo, ramps ? (double)step / (double)(steps - 1) : 0),
            scene->meter);
}

static void lay_out(struct score *score, const unsigned char *scenes, size_t count)
{
    const struct patch *first = score->scenes[scenes[0]]->patch;
    struct tempo_map *map = tempo_map_new(first->tempo, first->meter);
    for (size_t i = 0; i < count; i++) {
        const struct patch *scene = score->scenes[scenes[i]]->patch;
        LIST_APPEND(score->form, (&(struct form_entry){score->form_length, scenes[i]}));
        add_tempos(map, scene, score->form_length);
        score->form_length += length_of(scene);
    }
    if (!score_stops(score))
        tempo_map_repeat(map, score->form_length);
    shared_release(score->tempo_map);
    score->tempo_map = map;
}

static bool add_scenes(struct score *score, const struct score *previous, struct problems *problems)
{
    const struct patch *patch = score->patch;
    unsigned char order[FORM_SCENES_MAX];
    size_t count = patch_has_form(patch) ? form_grow(patch, order, problems) : 0;
    bool good = count > 0 || !patch_has_form(patch);
    for (int scene = 0; scene < SCENE_COUNT; scene++) {
        struct heading heading = scene_heading(scene);
        if (!overlay_find(patch, heading.text) && !memchr(order, scene, count))
            continue;
        struct patch *applied = overlay_apply(patch, heading.text);
        struct problems own = {0};
        const struct score *like = !previous || attractor_is_of(score->attractor, applied)
                                       ? score
                                       : previous->scenes[scene];
        score->scenes[scene] = checked_score(applied, NULL, like, problems ? &own : NULL);
        good &= score->scenes[scene] != NULL;
        problems_take_new(problems, &own);
        shared_release(applied);
    }
    score->form_stops = count > 0 && patch->form.end == FORM_STOP;
    if (good && count > 0)
        lay_out(score, order, count);
    return good;
}

const struct score *score_new(const struct patch *patch, const struct song *song,
                              const struct score *previous, struct problems *problems)
{
    struct score *score = checked_score(patch, song, previous, problems);
    if (!score || (tuning_load(&score->tuning, patch, problems) &&
                   (song || add_scenes(score, previous, problems))))
        return score;
    shared_release(score);
    return NULL;
}

const struct score *score_repeating(const struct score *score, int scene)
{
    struct score *repeating = plain_score(score->patch, NULL, shared_retain(score->attractor));
    for (int i = 0; i < SCENE_COUNT; i++)
        repeating->scenes[i] = shared_retain(score->scenes[i]);
    lay_out(repeating, &(unsigned char){(unsigned char)scene}, 1);
    return repeating;
}

bool score_stops(const struct score *score)
{
    return score->form_stops;
}

struct scene_span score_span(const struct score *score, int64_t number)
{
    int64_t count = (int64_t)score->form.count;
    if (count == 0)
        return (struct scene_span){0, NO_SCENE, 0, INT64_MAX, score};
    number = score_stops(score) && number >= count ? count - 1 : number;
    const struct form_entry *entry = &score->form.at[number % count];
    const struct score *scene = score->scenes[entry->scene];
    ticks start = number / count * score->form_length + entry->start;
    return (struct scene_span){number, entry->scene, start, start + length_of(scene->patch), scene};
}

struct scene_span score_span_at(const struct score *score, ticks position)
{
    if (score->form.count == 0 || position <= 0)
        return score_span(score, 0);
    size_t low = 0, high = score->form.count;
    while (high - low > 1) {
        size_t middle = low + (high - low) / 2;
        if (score->form.at[middle].start <= position % score->form_length)
            low = middle;
        else
            high = middle;
    }
    return score_span(score,
                      position / score->form_length * (int64_t)score->form.count + (int64_t)low);
}

bool score_next_playing(const struct score *score, int scene, ticks position,
                        struct scene_span *span)
{
    int64_t count = (int64_t)score->form.count;
    struct scene_span now = score_span_at(score, position);
    int64_t first = now.number + (now.start < position);
    for (int64_t number = first; number < first + count; number++)
        if (score->form.at[number % count].scene == scene) {
            *span = score_span(score, score_stops(score) ? number % count : number);
            return true;
        }
    return false;
}

const struct score *score_of_scene(const struct score *score, int scene)
{
    return scene != NO_SCENE && score->scenes[scene] ? score->scenes[scene] : score;
}

/* The seed of the latest renewal of the span's scene, or the scene's own. Each span draws by its
 * number alone, so only the spans back to that renewal have to be looked at; one that lies further
 * back than LOOK_BACK is forgotten. */
static uint64_t seed_of_take(const struct score *score, struct scene_span span)
{
    enum { LOOK_BACK = FORM_SCENES_MAX };
    const form_entry_list *form = &score->form;
    struct random renewals = random_start(score->patch->seed, "scenes");
    int64_t first = 0;
    while (form->at[first].scene != span.scene)
        first++;
    for (int64_t number = span.number; number > first && span.number - number < LOOK_BACK;
         number--) {
        if (form->at[(size_t)number % form->count].scene != span.scene)
            continue;
        struct random random = {renewals.state + (uint64_t)number};
        if (random_unit(&random) < score->patch->form.renew)
            return random_next(&random);
    }
    return span.score->patch->seed;
}

const struct score *score_of_take(const struct score *score, struct scene_span span)
{
    bool is_last = score_stops(score) && span.end == score->form_length;
    bool renews = score->form.count > 0 && score->patch->form.renew > 0;
    if (!is_last && !renews)
        return shared_retain(span.score);
    struct patch *patch = patch_copy(span.score->patch);
    patch->seed = renews ? seed_of_take(score, span) : patch->seed;
    struct score *take = plain_score(patch, NULL, shared_retain(span.score->attractor));
    take->is_last_scene = is_last;
    shared_release(patch);
    return take;
}
