#include "synth/track_sum.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "synth/instruments/pulses.h"
#include "synth/voices.h"

struct track_sum {
    const struct synth_design *design;
    struct voices *voices;
    struct pulses *pulses[TRACK_BUSES];
    struct mixer mixer;
    struct scene_place place; /* of the last EVENT_SCENE */
    bool has_stopped;         /* since then */
};

struct track_sum *track_sum_new(const struct synth_design *design)
{
    struct track_sum *sum = memory_new(1, sizeof *sum);
    const struct scene_design *first = design_scene(design, design->first_scene);
    sum->design = design;
    sum->place.id = design->first_scene;
    sum->voices = voices_new(design->rate);
    for (int bus = 0; bus < TRACK_BUSES; bus++)
        sum->pulses[bus] = pulses_new(first->tracks[TRACK_TEXTURE].instruments->pulses);
    for (enum track track = 0; track < TRACK_COUNT; track++)
        mixer_open(&sum->mixer, track, 0, design, design->first_scene, 0);
    return sum;
}

void track_sum_free(struct track_sum *sum)
{
    voices_free(sum->voices);
    for (int bus = 0; bus < TRACK_BUSES; bus++)
        pulses_free(sum->pulses[bus]);
    free(sum);
}

void track_sum_warm_up(struct track_sum *sum)
{
    voices_warm_up(sum->voices);
}

bool track_sum_is_silent(const struct track_sum *sum)
{
    for (int bus = 0; bus < TRACK_BUSES; bus++)
        if (!pulses_are_silent(sum->pulses[bus]))
            return false;
    return voices_are_silent(sum->voices);
}

static void update_pulses(struct track_sum *sum)
{
    for (int bus = 0; bus < TRACK_BUSES; bus++) {
        const struct strip *strip = &sum->mixer.strips[TRACK_TEXTURE][bus];
        const struct track_design *design =
            strip->design ? strip->design
                          : &design_scene(sum->design, strip->scene)->tracks[TRACK_TEXTURE];
        pulses_set_design(sum->pulses[bus], design->instruments->pulses);
    }
}

void track_sum_set_design(struct track_sum *sum, const struct synth_design *design)
{
    sum->design = design;
    /* In silence the faders jump instead of gliding, so that the next note starts at the new
     * level. */
    mixer_set_design(&sum->mixer, design, !track_sum_is_silent(sum));
    update_pulses(sum);
}

void track_sum_begin_piece(struct track_sum *sum, const struct synth_design *design)
{
    mixer_leave_piece(&sum->mixer, sum->design);
    sum->design = design;
    update_pulses(sum);
}

static bool bus_sounds(const struct track_sum *sum, enum track track, int bus)
{
    return track_has_notes(track) ? voices_use_bus(sum->voices, track, bus)
                                  : !pulses_are_silent(sum->pulses[bus]);
}

/* When the last bus is taken, the quietest is faded out, so that the next scene finds one free. If
 * that comes within the fade, it takes over the current bus. */
static void open_bus(struct track_sum *sum, enum track track, double progress, int offset)
{
    struct mixer *mixer = &sum->mixer;
    int bus = mixer->current[track], spare = mixer_free_bus(mixer, track);
    bus = spare >= 0 && bus_sounds(sum, track, bus) ? spare : bus;
    mixer_open(mixer, track, bus, sum->design, sum->place.id, progress);
    if (mixer_free_bus(mixer, track) >= 0)
        return;
    int quietest = mixer_quietest_bus(mixer, track);
    if (track_has_notes(track))
        voices_cut_bus(sum->voices, mixer, track, quietest);
    else
        pulses_send(sum->pulses[quietest], &(struct event){.kind = EVENT_STOP}, offset);
}

static void follow_scene(struct track_sum *sum, struct scene_place place, int offset)
{
    bool goes_on = !sum->has_stopped && !place.new_piece && place.id == sum->place.id &&
                   place.number == sum->place.number && place.progress >= sum->place.progress;
    double speed = place.speed / sum->design->rate, progress = place.progress - speed * offset;
    sum->place = place;
    sum->has_stopped = false;
    for (enum track track = 0; track < TRACK_COUNT; track++) {
        if (!goes_on)
            open_bus(sum, track, progress, offset);
        mixer_follow(&sum->mixer, track, progress, speed * SYNTH_BLOCK);
    }
    update_pulses(sum);
}

void track_sum_send(struct track_sum *sum, const struct event *event, int offset)
{
    switch (event->kind) {
    case EVENT_NOTE_ON:
    case EVENT_NOTE_OFF:
    case EVENT_CONTROL:
        voices_send(sum->voices, &sum->mixer, event, offset);
        break;
    case EVENT_SCENE:
        follow_scene(sum, event->scene, offset);
        break;
    case EVENT_PULSE:
        pulses_send(sum->pulses[sum->mixer.current[TRACK_TEXTURE]], event, offset);
        break;
    case EVENT_STOP:
    case EVENT_PANIC:
        voices_send(sum->voices, &sum->mixer, event, offset);
        for (int bus = 0; bus < TRACK_BUSES; bus++)
            pulses_send(sum->pulses[bus], event, offset);
        sum->has_stopped = true;
        break;
    default:
        break;
    }
}

/* False if the bus is silent. */
static bool take_block(struct track_sum *sum, enum track track, int bus, struct stereo *block)
{
    if (track_has_notes(track))
        return voices_take_block(sum->voices, track, bus, block);
    if (pulses_are_silent(sum->pulses[bus]))
        return false;
    memset(block->side[LEFT], 0, sizeof block->side[LEFT]);
    pulses_render(sum->pulses[bus], block->side[LEFT]);
    memcpy(block->side[RIGHT], block->side[LEFT], sizeof block->side[LEFT]);
    return true;
}

/* Returns the track's peak. */
static float mix_track(struct track_sum *sum, enum track track, struct mix *mix, struct mix *stem)
{
    float peak = 0;
    for (int bus = 0; bus < TRACK_BUSES; bus++) {
        struct stereo block;
        if (sum->mixer.strips[track][bus].design)
            peak = larger(peak, mixer_add(&sum->mixer, track, bus,
                                          take_block(sum, track, bus, &block) ? &block : NULL, mix,
                                          stem));
    }
    return peak;
}

void track_sum_render(struct track_sum *sum, struct mix *mix, struct mix *const stems[TRACK_COUNT],
                      float peaks[TRACK_COUNT])
{
    voices_render(sum->voices, &sum->mixer);
    for (enum track track = 0; track < TRACK_COUNT; track++)
        peaks[track] = larger(mix_track(sum, track, mix, stems[track]), peaks[track]);
}

int track_sum_voices(const struct track_sum *sum)
{
    return voices_count(sum->voices);
}
