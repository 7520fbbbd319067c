#include "perform/midi_plan.h"

#include <stdlib.h>

#include "base/scalar.h"
#include "patch/sound.h"

static void plan_song(struct midi_plan *plan, const struct score *score)
{
    const struct song *song = score->song;
    const struct track_settings *keys = &score->patch->tracks[TRACK_KEYS];
    bool is_single = !(song->parts & (song->parts - 1));
    bool is_moved = is_single && keys->channel != strtol(track_table[TRACK_KEYS].channel, NULL, 10);
    plan->is_verbatim = song->file.count > 0 && !is_moved && keys->program == SETTING_OFF &&
                        keys->bank == SETTING_OFF;
    plan->parts[TRACK_KEYS] = plan->is_verbatim || !is_single ? song->parts : 0;
    plan->parts[TRACK_DRUMS] = plan->is_verbatim ? song->drum_parts : 0;
}

static void plan_scene(struct midi_plan *plan, const struct score *scene)
{
    for (enum track track = 0; track < TRACK_COUNT; track++) {
        const fixed_note_list *notes = score_written(scene, track);
        const control_list *controls = score_controls(scene, track);
        for (size_t i = 0; !scene->song && i < notes->count; i++)
            plan->parts[track] |= (1U << notes->at[i].part) & ~(1U << PART_OWN);
        for (size_t i = 0; !plan->is_verbatim && i < controls->count; i++)
            if (controls->at[i].kind == CONTROL_BEND)
                plan->bend_range =
                    clamp_int((int)ceil(fabs(controls->at[i].value)),
                              max_int(plan->bend_range, MIDI_BEND_SEMITONES), MIDI_VALUES - 1);
        bool plays = scene->song ? notes->count > 0 : patch_uses_track(scene->patch, track);
        if (track_has_notes(track) && (plays || track == scene->patch->midi.track))
            plan->busy |= midi_plan_channels(plan, scene->patch, track);
    }
}

struct midi_plan midi_plan_of(const struct score *score)
{
    struct midi_plan plan = {0};
    if (score->song)
        plan_song(&plan, score);
    plan_scene(&plan, score);
    for (int scene = 0; scene < SCENE_COUNT; scene++)
        if (score->scenes[scene])
            plan_scene(&plan, score->scenes[scene]);
    return plan;
}

int midi_plan_channel(const struct midi_plan *plan, const struct patch *patch, enum track track,
                      int part)
{
    return (plan->parts[track] >> part & 1 ? part : patch->tracks[track].channel) - 1;
}

unsigned midi_plan_channels(const struct midi_plan *plan, const struct patch *patch,
                            enum track track)
{
    return (plan->parts[track] | 1U << patch->tracks[track].channel) >> 1;
}

const struct tuning *midi_plan_tuning(const struct score *score, const struct patch *patch,
                                      enum track track)
{
    return !score->tuning || track == TRACK_DRUMS ||
                   track_instrument(patch, track) == INSTRUMENT_KIT
               ? NULL
               : score->tuning;
}
