#include "player/midi/midi_sender.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/scalar.h"
#include "perform/midi_plan.h"
#include "player/common/event_queue.h"
#include "player/midi/clock_out.h"
#include "player/midi/song_feed.h"

/* Seconds. */
#define SEND_AHEAD 0.05
#define LFO_INTERVAL 0.02
#define TOO_LATE 0.25

/* A channel of an output. The output may have been freed since, so the pointer is only compared. */
struct address {
    const struct midi_output *output;
    int channel;
};

struct selection {
    struct address address;
    int bank, program; /* each may be SETTING_OFF */
};

struct midi_sender {
    struct midi_ports *ports;
    const struct timebase *timebase;
    const struct score *score, *arriving; /* the second may be NULL */
    struct midi_plan plan;                /* of the first */
    struct song_feed feed;
    int scene;
    struct performer *performer;
    double offset;
    struct event_queue queue;
    int64_t sent_until;
    int64_t lfo_frame; /* when the LFOs are next sampled */
    unsigned long openings_seen;

    /* As last sent. */
    struct selection selections[TRACK_COUNT];
    double controls[TRACK_COUNT][PART_COUNT][CONTROL_KIND_COUNT];
    int lfos[LFO_POSITION];
    struct address keyboard; /* what it has passed through there is not among the controls */
};

struct midi_sender *midi_sender_new(struct midi_ports *ports, const struct timebase *timebase)
{
    struct midi_sender *sender = memory_new(1, sizeof *sender);
    sender->ports = ports;
    sender->timebase = timebase;
    sender->scene = NO_SCENE;
    return sender;
}

void midi_sender_free(struct midi_sender *sender)
{
    event_queue_free(&sender->queue);
    song_feed_free(&sender->feed);
    shared_release(sender->score);
    shared_release(sender->arriving);
    free(sender);
}

static void set_score(struct midi_sender *sender, enum score_role role, const struct score *score)
{
    const struct score **kept = role == SCORE_ARRIVING ? &sender->arriving : &sender->score;
    midi_ports_set_score(sender->ports, role, shared_retain(score));
    shared_release(*kept);
    *kept = score;
    if (role == SCORE_PLAYING)
        sender->plan = midi_plan_of(score);
}

void midi_sender_set_source(struct midi_sender *sender, const struct score *score,
                            struct performer *performer)
{
    set_score(sender, sender->arriving ? SCORE_ARRIVING : SCORE_PLAYING, score);
    sender->performer = performer;
    /* Or the patch's own programs would go out first. */
    if (sender->scene == NO_SCENE && !sender->arriving)
        sender->scene = performer_scene(performer);
}

void midi_sender_expect(struct midi_sender *sender, const struct score *score)
{
    midi_ports_set_score(sender->ports, SCORE_QUEUED, score);
}

void midi_sender_add_score(struct midi_sender *sender, const struct score *score)
{
    set_score(sender, SCORE_ARRIVING, score);
}

void midi_sender_set_offset(struct midi_sender *sender, double seconds)
{
    sender->offset = seconds;
}

double midi_sender_offset(const struct midi_sender *sender)
{
    return sender->offset;
}

const struct patch *midi_sender_patch(const struct midi_sender *sender)
{
    return score_of_scene(sender->score, sender->scene)->patch;
}

static double time_of(const struct midi_sender *sender, int64_t frame)
{
    return timebase_time(sender->timebase, frame) + sender->offset;
}

/* A song's drums go with the rest of it, unless they have a port of their own. */
static struct midi_output *output_of(const struct midi_sender *sender, enum track track)
{
    const struct patch *patch = midi_sender_patch(sender);
    bool follows_keys = sender->score->song && track == TRACK_DRUMS && !*patch->tracks[track].port;
    return midi_ports_track_output(sender->ports, patch, follows_keys ? TRACK_KEYS : track);
}

static struct song_outputs song_outputs_of(const struct midi_sender *sender)
{
    return (struct song_outputs){output_of(sender, TRACK_KEYS), output_of(sender, TRACK_DRUMS)};
}

static int channel_of(const struct midi_sender *sender, enum track track, int part)
{
    const struct patch *patch = midi_sender_patch(sender);
    return track_has_notes(track) ? midi_plan_channel(&sender->plan, patch, track, part)
                                  : patch->midi.lfo_channel - 1;
}

static int seven_bits(double value)
{
    return (int)lround(clamp(value, 0, 1) * (MIDI_VALUES - 1));
}

/* Of the parts that share a channel, the one that is furthest from neutral wins. */
static double furthest(const struct midi_sender *sender, enum track track, int channel,
                       enum control_kind kind)
{
    double value = 0;
    for (int part = 0; part < PART_COUNT; part++)
        if (fabs(sender->controls[track][part][kind]) > fabs(value) &&
            channel_of(sender, track, part) == channel)
            value = sender->controls[track][part][kind];
    return value;
}

static void write_control(struct midi_sender *sender, enum track track, int channel,
                          enum control_kind kind, midi_stamp stamp)
{
    struct midi_output *output = output_of(sender, track);
    if (output && (kind != CONTROL_PROGRAM ||
                   midi_sender_patch(sender)->tracks[track].program == SETTING_OFF))
        midi_output_control(output, stamp, channel, kind, furthest(sender, track, channel, kind),
                            sender->plan.bend_range);
}

static void send_control(struct midi_sender *sender, const struct event *event, midi_stamp stamp)
{
    enum control_kind kind = event->control.kind;
    if (kind == CONTROL_MESSAGES) {
        song_feed_move(&sender->feed, (size_t)event->control.value, song_outputs_of(sender), stamp);
        return;
    }
    int channel = channel_of(sender, event->track, event->part);
    double before = furthest(sender, event->track, channel, kind);
    bool is_in_messages = sender->plan.is_verbatim && event->part != PART_LIVE;
    sender->controls[event->track][event->part][kind] = is_in_messages ? 0 : event->control.value;
    if (furthest(sender, event->track, channel, kind) != before)
        write_control(sender, event->track, channel, kind, stamp);
}

static void send_lfo(struct midi_sender *sender, const struct event *event, midi_stamp stamp)
{
    struct midi_output *output = output_of(sender, TRACK_TEXTURE);
    int number = midi_sender_patch(sender)->midi.lfo_controllers[event->part];
    int value = seven_bits(event->control.value);
    if (!output || number == SETTING_OFF || value == sender->lfos[event->part])
        return;
    sender->lfos[event->part] = value;
    midi_output_send(
        output, stamp,
        midi_make(MIDI_CONTROLLER, channel_of(sender, TRACK_TEXTURE, PART_OWN), number, value));
}

static void send_click(struct midi_sender *sender, const struct event *event, midi_stamp stamp)
{
    enum { HIGH_WOOD_BLOCK = 76, LOW_WOOD_BLOCK, VELOCITY = 100, LENGTH_MS = 30 };
    struct midi_output *output = output_of(sender, TRACK_DRUMS);
    struct midi_output_note note = {.id = UINT32_MAX,
                                    .channel = channel_of(sender, TRACK_DRUMS, PART_OWN),
                                    .pitch = event->is_downbeat ? HIGH_WOOD_BLOCK : LOW_WOOD_BLOCK,
                                    .velocity = VELOCITY};
    if (!output)
        return;
    midi_output_note_on(output, stamp, note);
    midi_output_note_off(output, stamp + LENGTH_MS, note.id);
}

/* A note-off is offered to every output, since the track's port may have changed meanwhile. */
static void send(struct midi_sender *sender, const struct event *event, double time)
{
    struct midi_output *output;
    midi_stamp stamp = midi_stamp_at(time);
    if (event->kind == EVENT_NOTE_ON && output_of(sender, event->track)) {
        struct midi_output_note note = {
            event->note.id,
            channel_of(sender, event->track, event->part),
            event->note.pitch,
            event->note.velocity,
            midi_plan_tuning(sender->score, midi_sender_patch(sender), event->track),
            sender->plan.busy};
        midi_output_note_on(output_of(sender, event->track), stamp, note);
    } else if (event->kind == EVENT_NOTE_OFF) {
        for (size_t i = 0; (output = midi_ports_output(sender->ports, i)); i++)
            midi_output_note_off(output, stamp, event->note.id);
    } else if (event->kind == EVENT_CONTROL) {
        (track_has_notes(event->track) ? send_control : send_lfo)(sender, event, stamp);
    } else if (event->kind == EVENT_CLICK) {
        send_click(sender, event, stamp);
    } else if (event->kind == EVENT_STOP) {
        for (size_t i = 0; (output = midi_ports_output(sender->ports, i)); i++)
            clock_out_stop(output, stamp);
        midi_ports_set_score(sender->ports, SCORE_LEFT, NULL);
    }
}

void midi_sender_add(struct midi_sender *sender, const struct event *event)
{
    if (event->kind == EVENT_NOTE_ON || event->kind == EVENT_NOTE_OFF ||
        event->kind == EVENT_CONTROL || event->kind == EVENT_STOP || event->kind == EVENT_SCENE ||
        event->kind == EVENT_CLICK)
        event_queue_add(&sender->queue, event);
}

/* An LFO's value is queued as a control of the texture track, with the LFO's number as its part. */
void midi_sender_add_lfos(struct midi_sender *sender)
{
    struct performer *performer = sender->performer;
    int64_t frame = performer_horizon(performer);
    if (!output_of(sender, TRACK_TEXTURE) || frame < sender->lfo_frame || sender->score->song ||
        performer_playhead(performer, frame).motion != MOTION_PLAYING)
        return;
    sender->lfo_frame = frame + timebase_frames_in(sender->timebase, LFO_INTERVAL);
    struct texture_view view;
    texture_view(performer_texture(performer), &view);
    for (int lfo = 0; lfo < LFO_POSITION; lfo++)
        midi_sender_add(sender, &(struct event){.frame = frame,
                                                .kind = EVENT_CONTROL,
                                                .track = TRACK_TEXTURE,
                                                .part = lfo,
                                                .control.value = view.lfo_fraction[lfo]});
}

void midi_sender_cut(struct midi_sender *sender, int64_t frame)
{
    event_queue_cut(&sender->queue, frame);
    sender->lfo_frame = frame;
    if (sender->sent_until > frame)
        sender->sent_until = frame;
}

static void neutralize(struct midi_sender *sender, struct address address, midi_stamp stamp)
{
    struct midi_output *output;
    for (size_t i = 0; (output = midi_ports_output(sender->ports, i)); i++)
        if (output == address.output)
            midi_output_neutralize(output, stamp, address.channel);
}

/* A track has a new address: neutralizes the old one, and repeats the controls on the new. */
static void move_controls(struct midi_sender *sender, enum track track, struct address from,
                          midi_stamp stamp)
{
    for (int part = 0; part < PART_COUNT; part++) {
        const double *controls = sender->controls[track][part];
        int channel = sender->plan.parts[track] >> part & 1 ? part - 1 : from.channel;
        for (enum control_kind kind = 0; kind <= CONTROL_SOFT; kind++)
            if (controls[kind] != 0)
                neutralize(sender, (struct address){from.output, channel}, stamp);
    }
    for (int part = 0; part < PART_COUNT; part++)
        for (enum control_kind kind = 0; kind <= CONTROL_PROGRAM; kind++)
            if (sender->controls[track][part][kind] != 0)
                write_control(sender, track, channel_of(sender, track, part), kind, stamp);
}

/* A track that cannot sound selects no program, so as not to disturb a synth on its channel. */
static struct selection selection_of(const struct midi_sender *sender, enum track track)
{
    const struct track_settings *settings = &midi_sender_patch(sender)->tracks[track];
    bool silent =
        !track_has_notes(track) || settings->mute ||
        (sender->score->song && track != TRACK_KEYS && !score_written(sender->score, track)->count);
    return (struct selection){{output_of(sender, track), channel_of(sender, track, PART_OWN)},
                              silent ? SETTING_OFF : settings->bank,
                              silent ? SETTING_OFF : settings->program};
}

static void select_programs(struct midi_sender *sender, enum track track, midi_stamp stamp)
{
    const struct selection *selection = &sender->selections[track];
    unsigned channels = track_has_notes(track) && selection->address.output
                            ? midi_plan_channels(&sender->plan, midi_sender_patch(sender), track)
                            : 0;
    for (int channel = 0; channel < MIDI_CHANNELS; channel++)
        if (channels >> channel & 1)
            midi_output_select(output_of(sender, track), stamp, channel, selection->bank,
                               selection->program);
}

/* Sends whatever a change of song, port, channel, bank or program calls for. */
static void follow_settings(struct midi_sender *sender, midi_stamp stamp)
{
    const struct song *song = sender->plan.is_verbatim ? sender->score->song : NULL;
    bool reopened =
        sender->openings_seen != midi_ports_openings(sender->ports) || song != sender->feed.song;
    bool song_has_moved = false;
    sender->openings_seen = midi_ports_openings(sender->ports);
    if (song != sender->feed.song)
        song_feed_set_song(&sender->feed, song, song_outputs_of(sender), stamp);
    struct address keyboard = selection_of(sender, midi_sender_patch(sender)->midi.track).address;
    if (keyboard.output != sender->keyboard.output || keyboard.channel != sender->keyboard.channel)
        neutralize(sender, sender->keyboard, stamp);
    sender->keyboard = keyboard;
    for (enum track track = 0; track < TRACK_COUNT; track++) {
        struct selection was = sender->selections[track], is = selection_of(sender, track);
        bool has_new_output = reopened || is.address.output != was.address.output;
        bool moved = has_new_output || is.address.channel != was.address.channel;
        song_has_moved |= has_new_output && (track == TRACK_KEYS || track == TRACK_DRUMS);
        sender->selections[track] = is;
        if (moved || is.bank != was.bank || is.program != was.program)
            select_programs(sender, track, stamp);
        if (moved && track_has_notes(track))
            move_controls(sender, track, was.address, stamp);
        if (moved && track == TRACK_TEXTURE)
            memset(sender->lfos, -1, sizeof sender->lfos);
    }
    if (song_has_moved)
        song_feed_start_over(&sender->feed, song_outputs_of(sender), stamp);
}

/* False if the queue has no room for all that is due. */
static bool feed_song(struct midi_sender *sender, double now)
{
    while (song_feed_has_more(&sender->feed) && midi_ports_has_room(sender->ports, now))
        song_feed_step(&sender->feed, song_outputs_of(sender));
    return midi_ports_has_room(sender->ports, now);
}

static void enter_scene(struct midi_sender *sender, const struct event *event)
{
    const struct patch *before = midi_sender_patch(sender);
    if (event->scene.new_piece && sender->arriving) {
        midi_ports_set_score(sender->ports, SCORE_LEFT, sender->score);
        set_score(sender, SCORE_PLAYING, sender->arriving);
        set_score(sender, SCORE_ARRIVING, NULL);
    }
    sender->scene = event->scene.id;
    if (midi_sender_patch(sender) != before)
        memset(sender->lfos, -1, sizeof sender->lfos);
}

/* The clock goes to the port that is named for it, or else to every port in use. */
static bool wants_clock(const struct midi_sender *sender, const struct midi_output *output)
{
    const struct midi_settings *midi = &midi_sender_patch(sender)->midi;
    return midi->clock == CLOCK_SEND &&
           (*midi->clock_port
                ? output == midi_ports_clock_output(sender->ports, midi_sender_patch(sender))
                : midi_ports_plays_on(sender->ports, output));
}

static bool find_tick(const struct midi_sender *sender, int64_t *frame, int64_t *tick)
{
    ticks position = 0;
    *frame = sender->sent_until;
    bool found = midi_sender_patch(sender)->midi.clock == CLOCK_SEND &&
                 performer_next_grid_point(sender->performer, TICKS_PER_CLOCK, frame, &position);
    *tick = position / TICKS_PER_CLOCK;
    return found;
}

static void send_ticks(struct midi_sender *sender, int64_t until)
{
    struct midi_output *output;
    for (int64_t frame, tick; find_tick(sender, &frame, &tick) && frame < until;) {
        for (size_t i = 0; (output = midi_ports_output(sender->ports, i)); i++)
            if (wants_clock(sender, output))
                clock_out_tick(output, midi_stamp_at(time_of(sender, frame)), tick);
        sender->sent_until = frame + 1;
    }
    if (sender->sent_until < until)
        sender->sent_until = until;
}

void midi_sender_step(struct midi_sender *sender, double now)
{
    struct midi_output *output;
    follow_settings(sender, midi_stamp_at(now));
    for (size_t i = 0; (output = midi_ports_output(sender->ports, i)); i++)
        if (!wants_clock(sender, output))
            clock_out_stop(output, midi_stamp_at(now));
    if (midi_ports_is_draining(sender->ports))
        return;

    int64_t until = timebase_frame(sender->timebase, now + SEND_AHEAD - sender->offset);
    if (until > performer_horizon(sender->performer))
        until = performer_horizon(sender->performer);
    for (const struct event *event;
         (event = event_queue_peek(&sender->queue)) && event->frame < until;
         event_queue_pop(&sender->queue)) {
        if (!feed_song(sender, now))
            return;
        double time = time_of(sender, event->frame);
        send_ticks(sender, event->frame + (event->kind == EVENT_NOTE_ON));
        if (event->kind == EVENT_SCENE) {
            enter_scene(sender, event);
            follow_settings(sender, midi_stamp_at(time));
        } else if (!event_starts_sound(event) || time > now - TOO_LATE) {
            send(sender, event, time);
        }
    }
    feed_song(sender, now);
    send_ticks(sender, until);
}

bool midi_sender_has_queued(const struct midi_sender *sender)
{
    return event_queue_peek(&sender->queue) || song_feed_has_more(&sender->feed);
}

double midi_sender_next_due(const struct midi_sender *sender)
{
    const struct event *event = event_queue_peek(&sender->queue);
    double due = event ? time_of(sender, event->frame) : INFINITY;
    if (song_feed_has_more(&sender->feed))
        due = fmin(due, (double)sender->feed.stamp / 1000);
    int64_t frame, tick;
    return find_tick(sender, &frame, &tick) ? fmin(due, time_of(sender, frame)) : due;
}

int64_t midi_sender_sent_until(const struct midi_sender *sender)
{
    return sender->sent_until;
}

void midi_sender_skip_to(struct midi_sender *sender, int64_t frame)
{
    sender->sent_until = frame;
}

void midi_sender_send_now(struct midi_sender *sender, const struct event *event, double now)
{
    follow_settings(sender, midi_stamp_at(now));
    send(sender, event, now);
}

void midi_sender_thru(struct midi_sender *sender, midi_message message, double now)
{
    enum track track = midi_sender_patch(sender)->midi.track;
    struct midi_output *output = output_of(sender, track);
    follow_settings(sender, midi_stamp_at(now));
    if (output)
        midi_output_send(output, midi_stamp_at(now),
                         midi_on_channel(message, channel_of(sender, track, PART_LIVE)));
}

void midi_sender_release(struct midi_sender *sender, double now, bool panic)
{
    for (const struct event *event; (event = event_queue_peek(&sender->queue));
         event_queue_pop(&sender->queue))
        if (event->kind == EVENT_SCENE)
            enter_scene(sender, event);
    for (enum track track = 0; track < TRACK_COUNT; track++)
        for (int part = 0; part < PART_COUNT; part++)
            for (enum control_kind kind = 0; kind <= CONTROL_SOFT; kind++)
                sender->controls[track][part][kind] = 0;
    song_feed_move(&sender->feed, 0, (struct song_outputs){0}, midi_stamp_at(now));
    struct midi_output *output;
    for (size_t i = 0; (output = midi_ports_output(sender->ports, i)); i++)
        (panic ? midi_output_panic : midi_output_release)(output, midi_stamp_at(now));
}
