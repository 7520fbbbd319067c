#include "player/input/live_input.h"

#include <stdlib.h>

#include "base/memory.h"
#include "base/scalar.h"
#include "player/input/held_chord.h"
#include "player/midi/neutral.h"

enum { KEYS_MAX = 256, TYPED = -1 };

/* A key that is down. */
struct held_key {
    int source; /* or TYPED */
    int channel;
    enum track track;
    int pitch, velocity;
    uint32_t id;
    double began;
    double ends; /* a terminal reports no key-up, so typed keys time out; infinite for the rest */
};

struct live_input {
    struct transport *transport;
    struct midi_sender *sender;
    struct recorder *recorder;
    struct notification_queue *notifications;
    struct held_key keys[KEYS_MAX];
    size_t count;
    uint32_t next_id;
    unsigned long key_changes;
    struct {
        double controls[CONTROL_KIND_COUNT];
        bool holds; /* its hold pedal, which is only ever passed through, is down */
    } sources[LIVE_SOURCES];
    double controls[CONTROL_KIND_COUNT]; /* of all sources together, as `track` has them */
    enum track track;                    /* the one that they play */
    struct held_chord chord;
};

struct live_input *live_input_new(struct transport *transport, struct midi_sender *sender,
                                  struct recorder *recorder,
                                  struct notification_queue *notifications)
{
    struct live_input *input = memory_new(1, sizeof *input);
    input->transport = transport;
    input->sender = sender;
    input->recorder = recorder;
    input->notifications = notifications;
    input->track = TRACK_KEYS;
    return input;
}

void live_input_free(struct live_input *input)
{
    free(input);
}

static const struct patch *patch_of(const struct live_input *input)
{
    return midi_sender_patch(input->sender);
}

static bool is_thru_on(const struct live_input *input)
{
    return patch_of(input)->midi.thru && !patch_of(input)->tracks[input->track].mute;
}

/* `time` is when it was played, which may be a moment ago. */
static void emit(struct live_input *input, struct event event, double time, bool to_midi)
{
    transport_sound_now(input->transport, &event);
    if (to_midi)
        midi_sender_send_now(input->sender, &event, transport_now(input->transport));
    recorder_add(input->recorder, &event, time);
}

static struct event key_event(const struct held_key *key, enum event_kind kind)
{
    return (struct event){.kind = kind,
                          .track = key->track,
                          .part = PART_LIVE,
                          .note = {.id = key->id, .pitch = key->pitch, .velocity = key->velocity}};
}

static struct key_chord chord_down(const struct live_input *input)
{
    struct key_chord chord = {0};
    int lowest = MIDI_VALUES;
    for (const struct held_key *key = input->keys; key < input->keys + input->count; key++)
        if (key->source != TYPED) {
            chord.classes |= 1U << key->pitch % 12;
            lowest = min_int(lowest, key->pitch);
            chord.bass = lowest % 12;
        }
    return chord;
}

static void release_key(struct live_input *input, struct held_key *key, double time)
{
    struct held_key released = *key;
    emit(input, key_event(key, EVENT_NOTE_OFF), time, true);
    *key = input->keys[--input->count];
    input->key_changes++;
    if (released.source != TYPED)
        held_chord_lift(&input->chord, chord_down(input), released.began, time);
}

static void press_key(struct live_input *input, struct held_key key, double time)
{
    if (input->count == KEYS_MAX)
        release_key(input, &input->keys[0], time);
    key.id = PERFORMER_ID_LIMIT | input->next_id++;
    key.began = time;
    input->keys[input->count++] = key;
    input->key_changes++;
    if (key.source != TYPED)
        held_chord_press(&input->chord, chord_down(input), time);
    bool to_midi =
        key.source == TYPED ? !patch_of(input)->tracks[key.track].mute : is_thru_on(input);
    emit(input, key_event(&key, EVENT_NOTE_ON), time, to_midi);
}

/* A MIDI key is found whichever track it began on. */
static struct held_key *find_key(struct live_input *input, const struct held_key *like)
{
    for (struct held_key *key = input->keys; key < input->keys + input->count; key++)
        if (key->source == like->source && key->pitch == like->pitch &&
            (key->source == TYPED ? key->track == like->track : key->channel == like->channel))
            return key;
    return NULL;
}

/* A return to neutral always goes out, in case thru was switched off while the control was held. */
static void send_control(struct live_input *input, enum control_kind kind, double value,
                         double time)
{
    if (value == input->controls[kind])
        return;
    input->controls[kind] = value;
    struct event event = {
        .kind = EVENT_CONTROL, .track = input->track, .part = PART_LIVE, .control = {kind, value}};
    emit(input, event, time, value == 0 || is_thru_on(input));
}

/* The source that is furthest from neutral wins, so a pedal is down until all have let go. */
static void merge_control(struct live_input *input, enum control_kind kind, double time)
{
    double value = 0;
    for (int source = 0; source < LIVE_SOURCES; source++)
        if (fabs(input->sources[source].controls[kind]) > fabs(value))
            value = input->sources[source].controls[kind];
    send_control(input, kind, value, time);
}

static void set_control(struct live_input *input, int source, enum control_kind kind, double value,
                        double time)
{
    input->sources[source].controls[kind] = value;
    merge_control(input, kind, time);
}

/* Pedals and wheels move over to a new midi.track. Keys end on the track that they began on. */
static void follow_track(struct live_input *input, double time)
{
    if (input->track == patch_of(input)->midi.track)
        return;
    for (int kind = 0; kind < CONTROL_KIND_COUNT; kind++)
        send_control(input, (enum control_kind)kind, 0, time);
    input->track = patch_of(input)->midi.track;
    for (int kind = 0; kind < CONTROL_KIND_COUNT; kind++)
        merge_control(input, (enum control_kind)kind, time);
}

/* For the messages that our synth ignores. Neutral ones always go out, as in send_control(). */
static void send_thru(struct live_input *input, midi_message message)
{
    if (is_thru_on(input) || midi_is_neutral(message))
        midi_sender_thru(input->sender, message, transport_now(input->transport));
}

static void release_keys(struct live_input *input, int source, double time)
{
    for (size_t i = input->count; i-- > 0;)
        if (input->keys[i].source == source)
            release_key(input, &input->keys[i], time);
}

static void neutralize_controls(struct live_input *input, int source, double time)
{
    for (int kind = 0; kind < CONTROL_KIND_COUNT; kind++)
        set_control(input, source, (enum control_kind)kind, 0, time);
    if (input->sources[source].holds)
        send_thru(input, midi_make(MIDI_CONTROLLER, 0, CC_HOLD, 0));
    input->sources[source].holds = false;
}

void live_input_release_source(struct live_input *input, int source)
{
    release_keys(input, source, transport_now(input->transport));
    neutralize_controls(input, source, transport_now(input->transport));
}

void live_input_release(struct live_input *input)
{
    release_keys(input, TYPED, transport_now(input->transport));
    for (int source = 0; source < LIVE_SOURCES; source++)
        live_input_release_source(input, source);
    held_chord_drop(&input->chord);
}

/* The lowest of `pitch` and the MIDI keys that are down. */
static int lowest_key(const struct live_input *input, int pitch)
{
    for (size_t i = 0; i < input->count; i++)
        if (input->keys[i].source != TYPED)
            pitch = min_int(pitch, input->keys[i].pitch);
    return pitch;
}

/* Sends NOTIFY_MIDI_INPUT, and returns whether the message has a binding and so is not played. */
static bool notify(struct live_input *input, enum binding_source source, midi_message message)
{
    const binding_list *bindings = &patch_of(input)->midi.bindings;
    int channel = midi_channel(message) + 1, number = midi_first(message);
    int value = source == SOURCE_PROGRAM ? MIDI_VALUES - 1 : midi_second(message);
    bool bound = false;
    for (size_t i = 0; i < bindings->count; i++)
        bound |= binding_matches(&bindings->at[i], source, channel, number);
    int lowest = source == SOURCE_NOTE && !bound ? lowest_key(input, number) : -1;
    notification_queue_add(
        input->notifications,
        &(struct notification){.kind = NOTIFY_MIDI_INPUT,
                               .message = {source, channel, number, value, lowest}});
    return bound;
}

static void take_note(struct live_input *input, int source, midi_message message, double time)
{
    struct held_key key = {.source = source,
                           .channel = midi_channel(message),
                           .track = input->track,
                           .pitch = midi_first(message),
                           .velocity = midi_second(message),
                           .ends = INFINITY};
    struct held_key *held = find_key(input, &key);
    if (held)
        release_key(input, held, time);
    if (midi_status(message) == MIDI_NOTE_ON && key.velocity > 0 &&
        !notify(input, SOURCE_NOTE, message))
        press_key(input, key, time);
}

static void take_controller(struct live_input *input, int source, midi_message message, double time)
{
    int number = midi_first(message);
    double value = (double)midi_second(message) / (MIDI_VALUES - 1);
    enum control_kind kind;
    if (number == CC_HOLD)
        input->sources[source].holds = value > 0;
    if (number == CC_RESET)
        neutralize_controls(input, source, time);
    else if (number == CC_ALL_SOUND_OFF || number >= CC_ALL_NOTES_OFF)
        release_keys(input, source, time);
    else if (notify(input, SOURCE_CC, message) && !midi_is_neutral(message))
        return;
    else if (control_from_controller(number, &kind))
        set_control(input, source, kind, value, time);
    else
        send_thru(input, message);
}

void live_input_take(struct live_input *input, int source, struct midi_event event)
{
    midi_message message = event.message;
    enum midi_status status = midi_status(message);
    double time = (double)event.stamp / 1000;
    follow_track(input, time);
    if (status == MIDI_NOTE_ON || status == MIDI_NOTE_OFF)
        take_note(input, source, message, time);
    else if (status == MIDI_CONTROLLER)
        take_controller(input, source, message, time);
    else if (status == MIDI_BEND)
        set_control(input, source, CONTROL_BEND,
                    MIDI_BEND_SEMITONES * ((double)midi_wide(message) / MIDI_BEND_CENTRE - 1),
                    time);
    else if (status != MIDI_PROGRAM || !notify(input, SOURCE_PROGRAM, message))
        send_thru(input, message);
}

void live_input_type(struct live_input *input, const struct event *note, double seconds)
{
    double now = transport_now(input->transport);
    struct held_key key = {.source = TYPED,
                           .track = note->track,
                           .pitch = note->note.pitch,
                           .velocity = note->note.velocity,
                           .ends = now + seconds};
    struct held_key *held = find_key(input, &key);
    if (held && key.velocity == 0)
        release_key(input, held, now);
    else if (held)
        held->ends = key.ends;
    else if (key.velocity > 0)
        press_key(input, key, now);
}

static double step_chord(struct live_input *input)
{
    if (!patch_of(input)->midi.key_chord)
        held_chord_drop(&input->chord);
    struct notification notification = {.kind = NOTIFY_CHORD};
    if (held_chord_step(&input->chord, input->transport, live_input_is_held(input),
                        &notification.chord))
        notification_queue_add(input->notifications, &notification);
    return held_chord_next_step(&input->chord);
}

double live_input_step(struct live_input *input)
{
    follow_track(input, transport_now(input->transport));
    double next = step_chord(input);
    for (size_t i = input->count; i-- > 0;) {
        struct held_key *key = &input->keys[i];
        if (key->ends <= transport_now(input->transport))
            release_key(input, key, key->ends);
        else
            next = fmin(next, key->ends);
    }
    return next;
}

bool live_input_is_held(const struct live_input *input)
{
    return lowest_key(input, MIDI_VALUES) < MIDI_VALUES || input->controls[CONTROL_PEDAL] != 0 ||
           input->controls[CONTROL_SOSTENUTO] != 0;
}

unsigned long live_input_key_changes(const struct live_input *input)
{
    return input->key_changes;
}
