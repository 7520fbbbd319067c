#include "synth/design.h"

#include "base/scalar.h"
#include "compose/score/score.h"
#include "synth/instruments/general_midi.h"
#include "synth/output/output.h"

/* A slot is one track in one scene. */
enum { SLOT_COUNT = (1 + SCENE_COUNT) * TRACK_COUNT };

/* Slots whose instruments have the same settings. */
struct group {
    struct sound_settings settings;
    unsigned kinds;
    int first_slot;
};

static struct mix_settings mix_settings_of(const struct patch *patch, const struct sample *sample)
{
    struct mix_settings settings = {.patch = patch};
    for (enum track track = 0; track < TRACK_COUNT; track++)
        settings.tracks[track] = (struct sound_settings){patch, sample};
    return settings;
}

struct synth_settings synth_settings_of(const struct patch *patch, const struct sample *sample)
{
    return (struct synth_settings){.whole = mix_settings_of(patch, sample),
                                   .first_scene = NO_SCENE};
}

static const struct mix_settings *settings_in(const struct synth_settings *settings, int scene)
{
    return scene != NO_SCENE && settings->scenes[scene].patch ? &settings->scenes[scene]
                                                              : &settings->whole;
}

static const struct track_design *slot_in(const struct synth_design *design, int slot)
{
    return &design->scenes[slot / TRACK_COUNT].tracks[slot % TRACK_COUNT];
}

static void finish(void *value)
{
    struct synth_design *design = value;
    shared_release(design->tuning);
    for (int slot = 0; slot < SLOT_COUNT; slot++)
        shared_release(slot_in(design, slot)->instruments);
    for (int scene = NO_SCENE; scene < SCENE_COUNT; scene++)
        shared_release(design_scene(design, scene)->output);
}

static double ramp_of(const struct patch *scene, const double *level)
{
    return score_ramped(scene, level, 1) - *level;
}

/* What a scene adds to output.level is put on each track, ahead of the reverb, so that it does not
 * reach the tails of other scenes. Panning is of constant power, with unity gain in the centre. */
static struct track_design design_track(const struct mix_settings *scene,
                                        const struct synth_settings *settings, enum track track)
{
    const struct patch *whole = settings->whole.patch;
    const struct patch *patch = scene->patch, *sound = scene->tracks[track].patch;
    const struct track_settings *own = &patch->tracks[track];
    double db = own->level + (patch->output.level - whole->output.level);
    double level = own->mute ? 0 : db_to_gain(db);
    bool sounds = track_has_notes(track) && !(track == TRACK_DRUMS && settings->silences_drums);
    enum instrument instrument = sounds ? sound->tracks[track].instrument : INSTRUMENT_NONE;
    return (struct track_design){
        .kind_index = instrument_kind_index(sound, instrument),
        .is_general_midi = instrument == INSTRUMENT_GM,
        .program = own->program,
        .tuning = settings->tuning,
        .seed = patch->seed,
        .level = (float)level,
        .gains = {(float)(level * M_SQRT2 * sin(TAU / 8 * (1 - own->pan))),
                  (float)(level * M_SQRT2 * sin(TAU / 8 * (1 + own->pan)))},
        .send = (float)own->send,
        .tone = (float)own->tone,
        .ramp = ramp_of(patch, &own->level) + ramp_of(patch, &patch->output.level)};
}

static void design_scenes(struct synth_design *design, const struct synth_settings *settings)
{
    const struct patch *whole = settings->whole.patch;
    for (int scene = NO_SCENE; scene < SCENE_COUNT; scene++) {
        const struct mix_settings *mix = settings_in(settings, scene);
        struct scene_design *own = &design->scenes[scene - NO_SCENE];
        for (enum track track = 0; track < TRACK_COUNT; track++)
            own->tracks[track] = design_track(mix, settings, track);
        own->output = scene != NO_SCENE && mix == &settings->whole
                          ? shared_retain(design->scenes[0].output)
                          : output_design_of_scene(mix->patch, whole->output.level,
                                                   ramp_of(mix->patch, &mix->patch->output.level),
                                                   settings->listener, design->rate);
    }
}

int design_kind_index(const struct track_design *design, int program, int pitch)
{
    if (!design->is_general_midi)
        return design->kind_index;
    return instrument_kind_index(
        design->instruments->settings.patch,
        general_midi_instrument(design->program == SETTING_OFF ? program : design->program, pitch));
}

/* A bit for each index in instrument_kinds that the track may play. */
static unsigned kinds_of(const struct track_design *design, const struct patch *sound)
{
    unsigned kinds = design->kind_index == NO_INSTRUMENT_KIND ? 0 : 1U << design->kind_index;
    for (enum instrument each = INSTRUMENT_VIOLIN;
         design->is_general_midi && each <= INSTRUMENT_XYLOPHONE; each++)
        kinds |= 1U << instrument_kind_index(sound, each);
    return kinds;
}

/* Returns how many groups there are. */
static int group_slots(const struct synth_design *design, const struct synth_settings *settings,
                       const struct synth_design *previous, struct group groups[SLOT_COUNT],
                       int group_of[SLOT_COUNT])
{
    int count = 0;
    for (int slot = 0; slot < SLOT_COUNT; slot++) {
        struct sound_settings sound =
            settings_in(settings, NO_SCENE + slot / TRACK_COUNT)->tracks[slot % TRACK_COUNT];
        int index = 0;
        while (index < count && !sound_settings_alike(groups[index].settings, sound))
            index++;
        if (index == count)
            groups[count++] = (struct group){sound, 0, slot};
        group_of[slot] = index;
        groups[index].kinds |= kinds_of(slot_in(design, slot), sound.patch) |
                               (previous ? slot_in(previous, slot)->instruments->kinds : 0);
    }
    return count;
}

/* `known` are the sets that it may be, or take parts from: those of the previous design by slot, if
 * there is one, and then the new ones. */
static const struct instrument_set *set_for(const struct group *group, int rate,
                                            const struct instrument_set *const *known, int count)
{
    for (int i = 0; i < count; i++)
        if (sound_settings_alike(known[i]->settings, group->settings) &&
            !(group->kinds & ~known[i]->kinds))
            return shared_retain(known[i]);
    struct instrument_set parts = {0};
    if (count >= SLOT_COUNT)
        instrument_set_lend(&parts, known[group->first_slot], group->settings);
    for (int i = 0; i < count; i++)
        instrument_set_lend(&parts, known[i], group->settings);
    return instrument_set_new(group->settings, rate, &parts, group->kinds);
}

static void design_instruments(struct synth_design *design, const struct synth_settings *settings,
                               const struct synth_design *previous)
{
    struct group groups[SLOT_COUNT];
    int group_of[SLOT_COUNT], old = previous ? SLOT_COUNT : 0;
    int count = group_slots(design, settings, previous, groups, group_of);
    const struct instrument_set *sets[2 * SLOT_COUNT];
    for (int slot = 0; slot < old; slot++)
        sets[slot] = slot_in(previous, slot)->instruments;
    for (int i = 0; i < count; i++)
        sets[old + i] = set_for(&groups[i], design->rate, sets, old + i);
    for (int slot = 0; slot < SLOT_COUNT; slot++)
        design->scenes[slot / TRACK_COUNT].tracks[slot % TRACK_COUNT].instruments =
            shared_retain(sets[old + group_of[slot]]);
    for (int i = 0; i < count; i++)
        shared_release(sets[old + i]);
}

const struct synth_design *synth_design_new(struct synth_settings settings, int rate,
                                            const struct synth_design *previous)
{
    struct synth_design *design = shared_new(sizeof *design, finish);
    design->rate = rate;
    design->first_scene = settings.first_scene;
    design->tuning = shared_retain(settings.tuning);
    design_scenes(design, &settings);
    design_instruments(design, &settings, previous && previous->rate == rate ? previous : NULL);
    return design;
}
