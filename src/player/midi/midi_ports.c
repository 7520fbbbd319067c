#include "player/midi/midi_ports.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "player/common/retry.h"

/* Seconds. */
#define CHECK_INTERVAL 0.5
#define IDLE_AFTER 3.0
#define RESCAN_DURATION 0.006
#define RESCAN_TIMEOUT 0.5

struct midi_ports {
    double (*clock)(void);
    struct notification_queue *notifications;
    struct echo_guard *guard;
    struct queue_budget *budget;
    struct port_slots slots;

    struct midi_output **outputs; /* slots that want the same port share one */
    size_t output_count, output_capacity;
    unsigned long openings, connections;
    size_t last_read; /* the index of a slot */

    struct devices devices[MIDI_DIRECTIONS];
    bool begun, virtual_ports, draining;
    double rescan_wanted; /* since when, or 0 */
    double check_at;
    struct retry retry; /* paces the rescans that may find nothing */
};

static const struct port_slot *slots_end(const struct midi_ports *ports)
{
    return port_slots_end(&ports->slots);
}

struct midi_ports *midi_ports_new(double (*clock)(void), struct echo_guard *guard,
                                  struct notification_queue *notifications)
{
    struct midi_ports *ports = memory_new(1, sizeof *ports);
    ports->clock = clock;
    ports->notifications = notifications;
    ports->guard = guard;
    ports->budget = queue_budget_new();
    return ports;
}

static bool is_virtual(const struct midi_ports *ports, const struct port_slot *slot)
{
    const struct device *device = devices_named(&ports->devices[slot->direction], slot->name);
    return device && device->kind == DEVICE_OWN;
}

/* With `keep_virtual`, that input stays open if it is wanted, and loses nothing. */
static void close_ports(struct midi_ports *ports, bool keep_virtual)
{
    for (size_t i = 0; i < ports->output_count; i++)
        midi_output_close(ports->outputs[i]);
    for (struct port_slot *slot = ports->slots.at; slot != slots_end(ports); slot++) {
        if (keep_virtual && slot->roles && is_virtual(ports, slot))
            continue;
        midi_close(slot->input);
        slot->input = NULL;
        slot->connection = 0;
    }
}

void midi_ports_free(struct midi_ports *ports)
{
    close_ports(ports, false);
    midi_end();
    for (size_t i = 0; i < ports->output_count; i++)
        midi_output_free(ports->outputs[i]);
    free(ports->outputs);
    port_slots_free(&ports->slots);
    queue_budget_free(ports->budget);
    free(ports);
}

void midi_ports_rescan(struct midi_ports *ports, double now)
{
    if (ports->rescan_wanted == 0)
        ports->rescan_wanted = now;
}

bool midi_ports_may_find_more(const struct midi_ports *ports)
{
    for (struct port_slot *slot = ports->slots.at; slot != slots_end(ports); slot++)
        if (slot->state != SLOT_OPEN)
            return true;
    return !midi_has_announcements() || midi_has_failed();
}

void midi_ports_configure(struct midi_ports *ports, const struct config *config)
{
    port_slots_configure(&ports->slots, config);
    /* PortMidi crashes on input that was still on its way to a port that it has closed. */
    bool drops_input = false;
    for (struct port_slot *slot = ports->slots.at; slot != slots_end(ports); slot++)
        drops_input |= !slot->roles;
    if (drops_input || config->midi.virtual_ports != ports->virtual_ports)
        midi_ports_rescan(ports, ports->clock());
}

void midi_ports_set_score(struct midi_ports *ports, enum score_role role, const struct score *score)
{
    port_slots_set_score(&ports->slots, role, score);
}

static struct midi_output *output_named(struct midi_ports *ports, const char *name)
{
    for (size_t i = 0; i < ports->output_count; i++)
        if (strcmp(midi_output_name(ports->outputs[i]), name) == 0)
            return ports->outputs[i];
    ports->outputs = memory_grow(ports->outputs, &ports->output_capacity, ports->output_count + 1,
                                 sizeof(void *));
    ports->openings++;
    return ports->outputs[ports->output_count++] =
               midi_output_new(name, ports->guard, ports->budget);
}

static bool open_output(struct midi_ports *ports, struct midi_output *output, double now)
{
    const struct device *device =
        devices_named(&ports->devices[MIDI_OUT], midi_output_name(output));
    bool was_lost = midi_output_is_lost(output);
    bool open = midi_output_open(output, device, midi_stamp_at(now));
    ports->openings += open && was_lost;
    return open;
}

/* Two names may fit one port, whose messages must not then come twice. */
static bool open_input(struct midi_ports *ports, struct port_slot *slot,
                       const struct device *device)
{
    for (struct port_slot *other = ports->slots.at; other != slots_end(ports); other++)
        if (other->connection && strcmp(other->name, device->name) == 0)
            return true;
    slot->input = midi_open(device, MIDI_IN);
    slot->connection = slot->input ? ++ports->connections : 0;
    return slot->input;
}

static bool open_slot(struct midi_ports *ports, struct port_slot *slot, const struct device *device,
                      double now)
{
    device_name_set(slot->name, device->name);
    slot->client = device->number;
    slot->port = device->index;
    if (slot->direction == MIDI_IN)
        return open_input(ports, slot, device);
    slot->output = output_named(ports, device->name);
    return open_output(ports, slot->output, now);
}

static void notify(struct midi_ports *ports, const struct port_slot *slot, bool found, bool open)
{
    struct notification_queue *queue = ports->notifications;
    const struct devices *devices = &ports->devices[slot->direction];
    const char *kind = slot->direction == MIDI_IN ? "input" : "output";
    size_t fitting = devices_count_fitting(devices, slot->wanted);
    bool is_first = slot->state == SLOT_UNTRIED || slot->state == SLOT_MISSING;
    if (open && is_first && fitting > 1)
        notification_queue_notice(queue, "'%s' fits %zu MIDI %ss; took '%s'", slot->wanted, fitting,
                                  kind, slot->name);
    else if (open &&
             (slot->state == SLOT_LOST || slot->state == SLOT_MISSING || slot->disconnected))
        notification_queue_notice(queue, "MIDI %s '%s' is %s", kind, slot->name,
                                  is_first ? "open now" : "back");
    else if (!open && slot->state == SLOT_OPEN)
        notification_queue_notice(queue, "MIDI %s '%s' is gone", kind, slot->name);
    else if (!open && slot->state == SLOT_UNTRIED && found)
        notification_queue_notice(queue, "MIDI %s '%s' is in use or does not open", kind,
                                  slot->name);
    else if (!open && slot->state == SLOT_UNTRIED)
        notification_queue_notice(queue, "MIDI %s '%s' is missing%s", kind, slot->wanted,
                                  devices->count ? "" : " (no ports at all)");
}

static void set_state(struct midi_ports *ports, struct port_slot *slot, bool found, bool open,
                      double now)
{
    notify(ports, slot, found, open);
    bool was_there = slot->state == SLOT_OPEN || slot->state == SLOT_LOST;
    enum slot_state state = open ? SLOT_OPEN : was_there ? SLOT_LOST : SLOT_MISSING;
    if (state != slot->state) {
        retry_reset(&ports->retry);
        retry_at(&ports->retry, now + RETRY_SHORTEST);
    }
    slot->state = state;
    slot->disconnected = false;
    slot->watched = open && !is_virtual(ports, slot) &&
                    midi_is_connected(slot->client, slot->port, slot->direction);
}

static void connect_slot(struct midi_ports *ports, struct port_slot *slot, double now)
{
    const struct device *device = port_slot_device(slot, ports->devices);
    set_state(ports, slot, device, device && open_slot(ports, slot, device, now), now);
}

/* Bit r: the score in role r uses the output. */
static unsigned users_of(const struct midi_ports *ports, const struct midi_output *output)
{
    unsigned roles = 0;
    for (struct port_slot *slot = ports->slots.at; slot != slots_end(ports); slot++)
        if (slot->output == output)
            roles |= slot->roles;
    return roles;
}

bool midi_ports_plays_on(const struct midi_ports *ports, const struct midi_output *output)
{
    return users_of(ports, output) >> SCORE_PLAYING & 1;
}

/* Whether PortMidi may have to start anew before it can open the slot's port. */
static bool needs_scan(const struct midi_ports *ports, const struct port_slot *slot)
{
    const struct device *device = port_slot_device(slot, ports->devices);
    return device ? device->id == DEVICE_NEW : !midi_has_announcements();
}

/* Connects all slots after a scan, else only the new ones. Those wait for a scan that is due, since
 * that may change what their names stand for. */
static void connect_slots(struct midi_ports *ports, double now, bool all)
{
    for (struct port_slot *slot = ports->slots.at; slot != slots_end(ports); slot++) {
        if (!all && slot->state != SLOT_UNTRIED)
            continue;
        if (!all && (ports->rescan_wanted != 0 || needs_scan(ports, slot)))
            midi_ports_rescan(ports, now);
        else
            connect_slot(ports, slot, now);
    }
    for (size_t i = 0; i < ports->output_count; i++)
        if (!users_of(ports, ports->outputs[i]))
            midi_output_release(ports->outputs[i], midi_stamp_at(now));
    ports->slots.changed = false;
}

/* Restarts PortMidi. Notes sound on meanwhile, and get their note-offs on the reopened ports. */
static void scan(struct midi_ports *ports)
{
    bool had_virtual = ports->virtual_ports;
    ports->virtual_ports = ports->slots.config && ports->slots.config->midi.virtual_ports;
    close_ports(ports, ports->virtual_ports);
    port_slots_drop_unwanted(&ports->slots);
    const char *name = midi_begin(ports->clock, ports->virtual_ports, ports->devices);
    if (name && !had_virtual && strcmp(name, MIDI_VIRTUAL_NAME) != 0)
        notification_queue_notice(ports->notifications,
                                  "another run is '%s', so other programs see this one as '%s'",
                                  MIDI_VIRTUAL_NAME, name);
    double now = ports->clock();
    for (size_t i = 0; i < ports->output_count; i++)
        open_output(ports, ports->outputs[i], now);
    connect_slots(ports, now, true);
    retry_later(&ports->retry, now);
    ports->begun = true;
    ports->draining = false;
    ports->rescan_wanted = 0;
}

/* An output must be closed at once, because another program may get its address. An input is only
 * silent, so the others are spared the rescan. */
static void check_connection(struct midi_ports *ports, struct port_slot *slot, double now)
{
    if (slot->disconnected || midi_is_connected(slot->client, slot->port, slot->direction))
        return;
    if (slot->output) {
        midi_output_mark_lost(slot->output, midi_stamp_at(now));
        slot->disconnected = true;
        midi_ports_rescan(ports, now);
    } else {
        slot->connection = 0;
        set_state(ports, slot, false, false, now);
    }
}

/* Whether a rescan might open this slot. With no announcements, only a rescan can tell. That
 * interrupts every port, so a port that was never there is looked for only while all are idle. */
static bool may_open_now(const struct midi_ports *ports, const struct port_slot *slot, double now)
{
    bool is_due = retry_is_due(&ports->retry, now);
    if (midi_has_announcements())
        return needs_scan(ports, slot) || (is_due && port_slot_device(slot, ports->devices));
    bool is_in_use = midi_ports_has_input(ports) || now < midi_ports_drained_at(ports) + IDLE_AFTER;
    return is_due && (slot->state == SLOT_LOST || !is_in_use);
}

static void check_ports(struct midi_ports *ports, double now, bool input_busy)
{
    ports->check_at = now + CHECK_INTERVAL;
    if (midi_has_failed() && retry_is_due(&ports->retry, now))
        midi_ports_rescan(ports, now);
    for (struct port_slot *slot = ports->slots.at; slot != slots_end(ports); slot++) {
        if (slot->watched)
            check_connection(ports, slot, now);
        else if ((slot->state == SLOT_MISSING || slot->state == SLOT_LOST) && !input_busy &&
                 may_open_now(ports, slot, now))
            midi_ports_rescan(ports, now);
    }
}

static void close_unused_outputs(struct midi_ports *ports, double now)
{
    for (size_t i = ports->output_count; i-- > 0;)
        if (!users_of(ports, ports->outputs[i]) &&
            now >= midi_output_drained_at(ports->outputs[i])) {
            midi_output_free(ports->outputs[i]);
            ports->outputs[i] = ports->outputs[--ports->output_count];
        }
}

static void try_rescan(struct midi_ports *ports, double now, double next_due)
{
    double drained = fmax(now, midi_ports_drained_at(ports));
    ports->draining =
        next_due > drained + RESCAN_DURATION || now > ports->rescan_wanted + RESCAN_TIMEOUT;
    if (ports->draining && now >= drained)
        scan(ports);
}

void midi_ports_step(struct midi_ports *ports, double now, double next_due, bool input_busy)
{
    if (!ports->begun)
        scan(ports);
    if (midi_take_announcements(ports->devices) || now >= ports->check_at)
        check_ports(ports, now, input_busy);
    if (ports->slots.changed)
        connect_slots(ports, now, false);
    close_unused_outputs(ports, now);
    if (ports->rescan_wanted != 0)
        try_rescan(ports, now, next_due);
}

bool midi_ports_have_begun(const struct midi_ports *ports)
{
    return ports->begun;
}

bool midi_ports_is_busy(const struct midi_ports *ports)
{
    for (size_t i = 0; i < ports->output_count; i++)
        if (!users_of(ports, ports->outputs[i]))
            return true;
    return ports->rescan_wanted > 0 || ports->slots.changed;
}

bool midi_ports_is_draining(const struct midi_ports *ports)
{
    return ports->draining;
}

size_t midi_ports_list(const struct midi_ports *ports, struct port_info *list, size_t most)
{
    return port_slots_list(&ports->slots, ports->devices, list, most);
}

bool midi_ports_wants_output(const struct midi_ports *ports)
{
    return port_slots_want(&ports->slots, MIDI_OUT);
}

struct midi_output *midi_ports_track_output(const struct midi_ports *ports,
                                            const struct patch *patch, enum track track)
{
    const struct port_slot *slot = port_slots_of_track(&ports->slots, patch, track);
    return slot ? slot->output : NULL;
}

struct midi_output *midi_ports_clock_output(const struct midi_ports *ports,
                                            const struct patch *patch)
{
    const struct port_slot *slot = port_slots_of_clock(&ports->slots, patch);
    return slot ? slot->output : NULL;
}

struct midi_output *midi_ports_output(const struct midi_ports *ports, size_t index)
{
    return index < ports->output_count ? ports->outputs[index] : NULL;
}

unsigned long midi_ports_openings(const struct midi_ports *ports)
{
    return ports->openings;
}

bool midi_ports_has_room(const struct midi_ports *ports, double now)
{
    return queue_budget_has_room(ports->budget, now);
}

double midi_ports_drained_at(const struct midi_ports *ports)
{
    return queue_budget_empty_at(ports->budget);
}

bool midi_ports_wants_input(const struct midi_ports *ports)
{
    return port_slots_want(&ports->slots, MIDI_IN);
}

bool midi_ports_has_input(const struct midi_ports *ports)
{
    for (struct port_slot *slot = ports->slots.at; slot != slots_end(ports); slot++)
        if (slot->connection)
            return true;
    return false;
}

bool midi_ports_input_fds(const struct midi_ports *ports, int fds[2])
{
    bool all = true;
    fds[0] = fds[1] = -1;
    for (struct port_slot *slot = ports->slots.at; slot != slots_end(ports); slot++)
        if (slot->input) {
            fds[is_virtual(ports, slot)] = midi_input_fd(slot->input);
            all &= midi_input_fd(slot->input) >= 0;
        }
    return all;
}

/* Reading one of PortMidi's inputs fetches for all of them, and leaves the descriptor unreadable.
 * So it goes round twice before it says that there is nothing. */
enum midi_read_result midi_ports_read(struct midi_ports *ports, struct midi_event *event,
                                      struct midi_source *source)
{
    for (size_t tried = 0; tried < 2 * ports->slots.count; tried++) {
        ports->last_read = (ports->last_read + 1) % ports->slots.count;
        const struct port_slot *slot = &ports->slots.at[ports->last_read];
        source->input = slot->id;
        for (enum midi_read_result result;
             slot->input && (result = midi_read(slot->input, event, &source->sender));)
            if (slot->connection)
                return result;
    }
    return MIDI_NOTHING;
}

unsigned long midi_ports_connection(const struct midi_ports *ports, unsigned input)
{
    for (struct port_slot *slot = ports->slots.at; slot != slots_end(ports); slot++)
        if (slot->id == input)
            return slot->connection;
    return 0;
}

void midi_ports_count_input(struct midi_ports *ports, unsigned input)
{
    for (struct port_slot *slot = ports->slots.at; slot != slots_end(ports); slot++)
        slot->activity += slot->id == input;
}
