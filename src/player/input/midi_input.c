#include "player/input/midi_input.h"

#include <stdlib.h>

#include "base/memory.h"
#include "player/input/clock_master.h"

/* Seconds without input after which the keyboard counts as out of use. */
#define IDLE_AFTER 1.0
/* A source that has sent Active Sensing promises some message every 0.3 seconds. */
#define SENSING_TIMEOUT 0.4

/* A flood of input must not keep the notes from going out. */
enum { MESSAGES_PER_READ = 512 };

enum { ACTIVE_SENSING = 0xFE, SYSTEM_RESET = 0xFF };

/* The live input and the clock know a source by the index of this. */
struct known_source {
    struct midi_source address;
    unsigned long connection;
    double last_heard;
    bool senses;
};

struct midi_input {
    struct midi_ports *ports;
    struct echo_guard *guard;
    struct live_input *live_input;
    struct clock_in *clock_in;
    struct known_source sources[LIVE_SOURCES];
    struct clock_master master;
    double last_time;
    bool suspended;
};

struct midi_input *midi_input_new(struct midi_ports *ports, struct echo_guard *guard,
                                  struct live_input *live_input, struct clock_in *clock_in)
{
    struct midi_input *input = memory_new(1, sizeof *input);
    *input = (struct midi_input){
        .ports = ports, .guard = guard, .live_input = live_input, .clock_in = clock_in};
    input->master = clock_master_start();
    return input;
}

void midi_input_free(struct midi_input *input)
{
    free(input);
}

static void interrupt(struct midi_input *input, int source)
{
    input->sources[source].senses = false;
    live_input_release_source(input->live_input, source);
    if (source == input->master.ticking)
        clock_in_note_gap(input->clock_in);
}

static bool includes(struct midi_source some, struct midi_source one)
{
    return some.input == one.input &&
           (some.sender == MIDI_ALL_SENDERS || some.sender == one.sender);
}

/* A new one takes the place of that which has been silent the longest. */
static int source_at(struct midi_input *input, struct midi_source address)
{
    int oldest = 0;
    for (int source = 0; source < LIVE_SOURCES; source++) {
        if (includes(address, input->sources[source].address))
            return source;
        if (input->sources[source].last_heard < input->sources[oldest].last_heard)
            oldest = source;
    }
    interrupt(input, oldest);
    input->sources[oldest] = (struct known_source){
        .address = address, .connection = midi_ports_connection(input->ports, address.input)};
    return oldest;
}

static void take_clock(struct midi_input *input, int source, struct midi_event event)
{
    int before = input->master.ticking;
    if (!clock_master_accepts(&input->master, source, event))
        return;
    if (input->master.ticking != before)
        clock_in_forget_tempo(input->clock_in);
    clock_in_take(input->clock_in, event);
}

static void route(struct midi_input *input, struct midi_source address, struct midi_event event,
                  double now)
{
    int source = source_at(input, address);
    input->sources[source].last_heard = now;
    if ((event.message & 0xFF) == ACTIVE_SENSING) {
        input->sources[source].senses = true;
    } else if ((event.message & 0xFF) == SYSTEM_RESET) {
        interrupt(input, source);
    } else if (midi_status(event.message) < MIDI_SYSTEM) {
        input->last_time = now;
        midi_ports_count_input(input->ports, address.input);
        if (!echo_guard_rejects(input->guard, event))
            live_input_take(input->live_input, source, event);
    } else if (clock_in_is_enabled(input->clock_in)) {
        midi_ports_count_input(input->ports, address.input);
        take_clock(input, source, event);
    }
}

bool midi_input_read(struct midi_input *input, double now)
{
    for (int count = 0; count < MESSAGES_PER_READ; count++) {
        struct midi_event event;
        struct midi_source address;
        enum midi_read_result result = midi_ports_read(input->ports, &event, &address);
        if (result == MIDI_NOTHING)
            return true;
        if (result == MIDI_RECEIVED && !input->suspended)
            route(input, address, event, now);
        for (int source = 0; result == MIDI_INTERRUPTED && source < LIVE_SOURCES; source++)
            if (includes(address, input->sources[source].address))
                interrupt(input, source);
    }
    return false;
}

void midi_input_suspend(struct midi_input *input, bool suspended)
{
    input->suspended = suspended;
}

void midi_input_check(struct midi_input *input, double now)
{
    for (int source = 0; source < LIVE_SOURCES; source++) {
        struct known_source *known = &input->sources[source];
        unsigned long connection =
            known->address.input ? midi_ports_connection(input->ports, known->address.input) : 0;
        if (connection != known->connection ||
            (known->senses && now > known->last_heard + SENSING_TIMEOUT))
            interrupt(input, source);
        known->connection = connection;
    }
}

double midi_input_last_time(const struct midi_input *input)
{
    return input->last_time;
}

bool midi_input_is_in_use(const struct midi_input *input, double now)
{
    return live_input_is_held(input->live_input) || now < input->last_time + IDLE_AFTER;
}
