#include "player/midi/port_slots.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"

void port_slots_free(struct port_slots *slots)
{
    free(slots->at);
    for (enum score_role role = 0; role < SCORE_ROLES; role++)
        shared_release(slots->scores[role]);
    shared_release(slots->config);
}

static struct port_slot *find_slot(const struct port_slots *slots, enum midi_direction direction,
                                   const char *part)
{
    for (struct port_slot *slot = slots->at; slot != port_slots_end(slots); slot++)
        if (slot->direction == direction && strncmp(slot->wanted, part, DEVICE_NAME_SIZE - 1) == 0)
            return slot;
    return NULL;
}

static bool offers_virtual_port(const struct port_slots *slots)
{
    return slots->config && slots->config->midi.virtual_ports;
}

/* The name that an output setting stands for: an empty one is the config's, or our virtual port. */
static const char *resolve(const struct port_slots *slots, const char *part)
{
    if (!*part && slots->config)
        part = slots->config->midi.out;
    return !*part && offers_virtual_port(slots) ? MIDI_VIRTUAL_NAME : part;
}

static void want(struct port_slots *slots, enum midi_direction direction, const char *part,
                 enum score_role role)
{
    if (!*part || device_is_none(part))
        return;
    struct port_slot *slot = find_slot(slots, direction, part);
    if (!slot) {
        slots->at = memory_grow(slots->at, &slots->capacity, slots->count + 1, sizeof *slot);
        slot = &slots->at[slots->count++];
        *slot = (struct port_slot){.direction = direction, .id = ++slots->last_id};
        device_name_set(slot->wanted, part);
        slots->changed = true;
    }
    slot->roles |= 1U << role;
}

static const char *track_port(const struct patch *patch, enum track track)
{
    if (track_has_notes(track))
        return patch->tracks[track].port;
    for (size_t lfo = 0; lfo < COUNT_OF(patch->midi.lfo_controllers); lfo++)
        if (patch->midi.lfo_controllers[lfo] != SETTING_OFF)
            return patch->midi.lfo_port;
    return "none";
}

static const char *clock_port(const struct patch *patch)
{
    return patch->midi.clock == CLOCK_SEND ? patch->midi.clock_port : "none";
}

static void want_for_tracks(struct port_slots *slots, const struct patch *patch,
                            enum score_role role)
{
    for (enum track track = 0; track < TRACK_COUNT; track++)
        want(slots, MIDI_OUT, resolve(slots, track_port(patch, track)), role);
}

static void want_for_score(struct port_slots *slots, enum score_role role)
{
    const struct score *score = slots->scores[role];
    want_for_tracks(slots, score->patch, role);
    for (int scene = 0; scene < SCENE_COUNT; scene++)
        if (score->scenes[scene])
            want_for_tracks(slots, score->scenes[scene]->patch, role);
    want(slots, MIDI_OUT, resolve(slots, clock_port(score->patch)), role);
}

static void want_inputs(struct port_slots *slots)
{
    const port_name_list *names = &slots->config->midi.in;
    for (size_t i = 0; i < names->count; i++)
        want(slots, MIDI_IN, names->at[i].text, SCORE_PLAYING);
    if (offers_virtual_port(slots) && !(names->count > 0 && device_is_none(names->at[0].text)))
        want(slots, MIDI_IN, MIDI_VIRTUAL_NAME, SCORE_PLAYING);
}

void port_slots_drop_unwanted(struct port_slots *slots)
{
    size_t kept = 0;
    for (struct port_slot *slot = slots->at; slot != port_slots_end(slots); slot++) {
        slots->changed |= !slot->roles;
        if (slot->roles || slot->input)
            slots->at[kept++] = *slot;
    }
    slots->count = kept;
}

static void update(struct port_slots *slots)
{
    for (struct port_slot *slot = slots->at; slot != port_slots_end(slots); slot++)
        slot->roles = 0;
    for (enum score_role role = 0; role < SCORE_ROLES; role++)
        if (slots->scores[role])
            want_for_score(slots, role);
    if (slots->config)
        want_inputs(slots);
    port_slots_drop_unwanted(slots);
}

void port_slots_configure(struct port_slots *slots, const struct config *config)
{
    shared_retain(config);
    shared_release(slots->config);
    slots->config = config;
    update(slots);
}

void port_slots_set_score(struct port_slots *slots, enum score_role role, const struct score *score)
{
    if (score == slots->scores[role])
        return;
    shared_release(slots->scores[role]);
    slots->scores[role] = shared_retain(score);
    update(slots);
}

const struct port_slot *port_slots_of_track(const struct port_slots *slots,
                                            const struct patch *patch, enum track track)
{
    return find_slot(slots, MIDI_OUT, resolve(slots, track_port(patch, track)));
}

const struct port_slot *port_slots_of_clock(const struct port_slots *slots,
                                            const struct patch *patch)
{
    return find_slot(slots, MIDI_OUT, resolve(slots, clock_port(patch)));
}

bool port_slots_want(const struct port_slots *slots, enum midi_direction direction)
{
    for (struct port_slot *slot = slots->at; slot != port_slots_end(slots); slot++)
        if (slot->direction == direction && slot->roles)
            return true;
    return false;
}

const struct device *port_slot_device(const struct port_slot *slot,
                                      const struct devices devices[MIDI_DIRECTIONS])
{
    const struct device *device = devices_named(&devices[slot->direction], slot->name);
    return device ? device : devices_find(&devices[slot->direction], slot->wanted);
}

static struct port_info port_named(enum midi_direction direction, const char *name)
{
    struct port_info port = {.kind = direction == MIDI_IN ? PORT_MIDI_IN : PORT_MIDI_OUT};
    device_name_set(port.name, name);
    return port;
}

static void mark_use(const struct port_slots *slots, const struct port_slot *slot,
                     struct port_info *port)
{
    port->open |= slot->state == SLOT_OPEN;
    port->missing = !port->open;
    port->activity += slot->output ? midi_output_activity(slot->output) : slot->activity;
    if (slot->direction == MIDI_IN || slot == find_slot(slots, MIDI_OUT, resolve(slots, "")))
        device_name_set(port->asked, slot->wanted);
}

size_t port_slots_list(const struct port_slots *slots,
                       const struct devices devices[MIDI_DIRECTIONS], struct port_info *list,
                       size_t most)
{
    size_t count = 0;
    for (enum midi_direction direction = 0; direction < MIDI_DIRECTIONS; direction++) {
        for (size_t i = 0; i < devices[direction].count && count < most; i++, count++) {
            list[count] = port_named(direction, devices[direction].at[i].name);
            for (struct port_slot *slot = slots->at; slot != port_slots_end(slots); slot++)
                if (slot->direction == direction && slot->roles &&
                    strcmp(slot->name, list[count].name) == 0)
                    mark_use(slots, slot, &list[count]);
        }
        for (struct port_slot *slot = slots->at; slot != port_slots_end(slots); slot++)
            if (count < most && slot->direction == direction && slot->roles &&
                !port_slot_device(slot, devices)) {
                list[count] = port_named(direction, *slot->name ? slot->name : slot->wanted);
                mark_use(slots, slot, &list[count++]);
            }
    }
    return count;
}
