#include "player/transport/transport.h"

#include <math.h>
#include <stdlib.h>

#include "base/memory.h"
#include "player/transport/metronome.h"
#include "synth/output/output.h"

/* Seconds. A margin is the time from a start, stop or seek until it is heard. */
#define LOOK_AHEAD 0.08
#define MARGIN 0.05
#define EXTERNAL_CLOCK_MARGIN 0.004
#define LONGEST_TAIL 30.0

struct transport {
    struct audio_driver *driver;
    const struct timebase *timebase;
    struct midi_sender *sender;
    const struct piece *piece; /* the one that is heard; the performer may have the next */
    uint64_t ticket;           /* of the performer's piece */
    int64_t arrival;           /* the frame at which that piece began */
    uint64_t queued_ticket;
    struct notch_settings listener;
    uint64_t ticket_told; /* the last that transport_take_arrival() gave */

    /* These are made anew when the rate changes. */
    struct engine *engine;                             /* the driver's */
    const struct synth_design *design, *queued_design; /* the second may be NULL */
    struct performer *performer;
    struct metronome metronome;
    bool counts_in; /* the performer has yet to start */
    struct sounding_keys sounding_keys;
    struct event_queue urgent; /* live events for which the engine had no room yet */
    int64_t last_cut;          /* the frame of the last start, stop or seek */

    double now;
    double tail_deadline; /* when a song that has run out is stopped at the latest, or 0 */
    bool design_is_new;   /* the engine has yet to get it */
    bool playing, external_clock;
};

static int64_t latest(int64_t a, int64_t b)
{
    return a > b ? a : b;
}

static int64_t frame_at(const struct transport *transport, double time)
{
    return timebase_frame(transport->timebase, time);
}

/* Never before the last cut, so that a start, stop or seek shows before it is heard. */
static int64_t frame_shown(const struct transport *transport, double time)
{
    return latest(frame_at(transport, time), transport->last_cut);
}

/* The first frame that leaves this many seconds to spare for both the audio device and MIDI. */
static int64_t frame_ahead(const struct transport *transport, double seconds)
{
    int64_t for_audio = audio_driver_reach(transport->driver, transport->now) +
                        timebase_frames_in(transport->timebase, seconds);
    double midi_offset = fmin(midi_sender_offset(transport->sender), 0);
    return latest(for_audio, frame_at(transport, transport->now + seconds - midi_offset));
}

/* It falls on the start of a block, so that playing gives the same samples as an export. */
static int64_t soonest_frame(const struct transport *transport)
{
    int64_t frame =
        frame_ahead(transport, transport->external_clock ? EXTERNAL_CLOCK_MARGIN : MARGIN);
    frame = latest(frame, transport->playing ? midi_sender_sent_until(transport->sender) : 0);
    return latest((frame / SYNTH_BLOCK + 1) * SYNTH_BLOCK, transport->last_cut);
}

const struct synth_design *live_design_new(const struct piece *piece,
                                           struct notch_settings listener, int rate,
                                           const struct synth_design *previous)
{
    struct synth_settings settings = piece_synth_settings(piece);
    settings.listener = listener;
    return synth_design_new(settings, rate, previous);
}

static void build(struct transport *transport, int rate)
{
    transport->design = live_design_new(transport->piece, transport->listener, rate, NULL);
    transport->performer = performer_new(transport->piece, rate);
    transport->last_cut = transport->arrival = 0;
    transport->metronome = (struct metronome){.clicks = transport->metronome.clicks};
    transport->counts_in = false;
    midi_sender_set_source(transport->sender, transport->piece->score, transport->performer);
    midi_sender_cut(transport->sender, 0);
    audio_driver_restart(transport->driver, transport->design, rate, transport->now);
    transport->engine = audio_driver_engine(transport->driver);
}

static void tear_down(struct transport *transport)
{
    performer_free(transport->performer);
    shared_release(transport->design);
    shared_release(transport->queued_design);
    transport->queued_design = NULL;
    sounding_keys_free(&transport->sounding_keys);
    event_queue_free(&transport->urgent);
}

struct transport *transport_new(struct audio_driver *driver, struct midi_sender *sender,
                                const struct piece *piece, const struct config *config, double now)
{
    struct transport *transport = memory_new(1, sizeof *transport);
    transport->driver = driver;
    transport->timebase = audio_driver_timebase(driver);
    transport->sender = sender;
    transport->piece = shared_retain(piece);
    transport->now = now;
    transport->listener = config->listener;
    build(transport, config->audio.rate);
    return transport;
}

void transport_free(struct transport *transport)
{
    tear_down(transport);
    shared_release(transport->piece);
    free(transport);
}

void transport_set_listener(struct transport *transport, struct notch_settings listener)
{
    transport->listener = listener;
}

void transport_set_now(struct transport *transport, double now)
{
    transport->now = now;
}

double transport_now(const struct transport *transport)
{
    return transport->now;
}

static const struct route *route_of(const struct transport *transport)
{
    return performer_route(transport->performer);
}

static void hear_performers_piece(struct transport *transport)
{
    const struct piece *old = transport->piece;
    transport->piece = shared_retain(route_of(transport)->whole);
    shared_release(old);
}

void transport_change_rate(struct transport *transport, int rate)
{
    double timer = transport_timer(transport);
    performer_stop(transport->performer, frame_shown(transport, transport->now));
    struct playhead at = transport_playhead(transport, transport->now);
    struct loop_range loop = route_of(transport)->loop;
    bool endless = route_of(transport)->endless;
    hear_performers_piece(transport);
    midi_sender_release(transport->sender, transport->now, false);
    tear_down(transport);
    build(transport, rate);
    if (at.repeated != NO_SCENE &&
        performer_queue(transport->performer, (struct cue){at.repeated, NULL}))
        performer_take_cue(transport->performer, 0);
    performer_loop(transport->performer, loop.start, loop.end);
    performer_set_endless(transport->performer, endless);
    transport_set_timer(transport, timer);
    performer_seek(transport->performer, 0, at.position);
    if (transport->playing) {
        transport->playing = false;
        transport_feed(transport);
        transport_play(transport, 0);
    }
}

/* With no listener the synth gets no notes, so the engine only counts frames. */
static bool is_for_synth(const struct transport *transport, const struct event *event)
{
    return audio_driver_has_listener(transport->driver) || !event_starts_sound(event);
}

static void flush_urgent(struct transport *transport)
{
    for (const struct event *event; (event = event_queue_peek(&transport->urgent)) &&
                                    engine_send_now(transport->engine, event);)
        event_queue_pop(&transport->urgent);
}

void transport_sound_now(struct transport *transport, const struct event *event)
{
    sounding_keys_apply(&transport->sounding_keys, event);
    if (is_for_synth(transport, event))
        event_queue_add(&transport->urgent, event);
    flush_urgent(transport);
}

/* The performer has gone over to the queued piece, whose first event is about to be passed on. */
static void begin_queued_piece(struct transport *transport, int64_t frame)
{
    shared_release(transport->design);
    transport->design = shared_retain(transport->queued_design);
    transport->design_is_new = !engine_queue_design(transport->engine, transport->design);
    transport->ticket = transport->queued_ticket;
    transport->arrival = frame;
    midi_sender_add_score(transport->sender, route_of(transport)->whole->score);
}

static void end_feed(struct transport *transport)
{
    const struct piece *queued = route_of(transport)->cue.piece;
    midi_sender_expect(transport->sender, queued ? queued->score : NULL);
    midi_sender_add_lfos(transport->sender);
    if (frame_shown(transport, transport->now) >= transport->arrival)
        hear_performers_piece(transport);
}

/* A synth gets them too, if it is the one that is heard. */
static void queue_clicks(struct transport *transport)
{
    bool is_for_midi =
        !audio_driver_is_device_open(transport->driver) ||
        midi_sender_patch(transport->sender)->tracks[TRACK_DRUMS].instrument == INSTRUMENT_NONE;
    for (struct event click; metronome_next(&transport->metronome, transport->performer, &click);) {
        if (is_for_synth(transport, &click) && engine_room(transport->engine) > 1)
            engine_queue(transport->engine, &click);
        if (is_for_midi)
            midi_sender_add(transport->sender, &click);
    }
}

static bool next_event(struct transport *transport, int64_t until, struct event *event)
{
    int64_t start = transport->metronome.end_frame;
    bool found = performer_next(transport->performer,
                                transport->counts_in && start < until ? start : until, event);
    queue_clicks(transport);
    if (found || !transport->counts_in || start >= until)
        return found;
    transport->counts_in = false;
    performer_play(transport->performer, start);
    return next_event(transport, until, event);
}

bool transport_feed(struct transport *transport)
{
    engine_collect(transport->engine);
    if (transport->design_is_new)
        transport->design_is_new = !engine_set_design(transport->engine, transport->design);
    flush_urgent(transport);
    sounding_keys_advance(&transport->sounding_keys, frame_at(transport, transport->now));

    int64_t until = latest(frame_ahead(transport, LOOK_AHEAD), transport->last_cut + 1);
    for (struct event event; engine_room(transport->engine) > 0;) {
        if (!next_event(transport, until, &event)) {
            end_feed(transport);
            return true;
        }
        if (event.kind == EVENT_SCENE && event.scene.new_piece)
            begin_queued_piece(transport, event.frame);
        if (is_for_synth(transport, &event))
            engine_queue(transport->engine, &event);
        midi_sender_add(transport->sender, &event);
        sounding_keys_add(&transport->sounding_keys, &event);
    }
    return false;
}

static void replace_design(const struct synth_design **kept, const struct synth_design *design)
{
    shared_release(*kept);
    *kept = design;
}

static const struct synth_design *design_of(const struct transport *transport,
                                            struct designed_piece given)
{
    int rate = audio_driver_rate(transport->driver);
    return given.rate == rate
               ? shared_retain(given.design)
               : live_design_new(given.piece, transport->listener, rate, transport->design);
}

void transport_set_piece(struct transport *transport, struct designed_piece edit,
                         const struct synth_design *queued_design)
{
    if (edit.ticket != transport->ticket)
        return;
    performer_set_piece(transport->performer, edit.piece);
    replace_design(&transport->design, design_of(transport, edit));
    struct designed_piece next = {route_of(transport)->cue.piece, queued_design,
                                  queued_design ? edit.rate : 0, 0};
    if (next.piece)
        replace_design(&transport->queued_design, design_of(transport, next));
    transport->design_is_new = true;
    hear_performers_piece(transport);
    midi_sender_set_source(transport->sender, edit.piece->score, transport->performer);
}

void transport_offer_checkpoint(struct transport *transport, struct checkpoint *checkpoint)
{
    performer_offer_checkpoint(transport->performer, checkpoint);
}

/* Takes back the look-ahead from the soonest frame on, and returns that frame. */
static int64_t cut(struct transport *transport)
{
    int64_t frame = soonest_frame(transport);
    engine_discard(transport->engine);
    midi_sender_cut(transport->sender, frame);
    sounding_keys_cut(&transport->sounding_keys, frame);
    metronome_cut(&transport->metronome, frame);
    transport->tail_deadline = 0;
    transport->arrival = transport->arrival < frame ? transport->arrival : frame;
    return transport->last_cut = frame;
}

static bool queue(struct transport *transport, struct cue cue)
{
    struct performer *performer = transport->performer;
    if (!performer_queue(performer, cue))
        return false;
    if (route_has_cue(route_of(transport)) &&
        performer_playhead(performer, performer_horizon(performer)).motion != MOTION_PLAYING)
        performer_take_cue(performer, cut(transport));
    return true;
}

void transport_queue_piece(struct transport *transport, struct designed_piece next)
{
    replace_design(&transport->queued_design, design_of(transport, next));
    transport->queued_ticket = next.ticket;
    midi_sender_expect(transport->sender, next.piece->score);
    queue(transport, (struct cue){NO_SCENE, next.piece});
}

bool transport_queue_scene(struct transport *transport, int scene)
{
    return queue(transport, (struct cue){scene, NULL});
}

uint64_t transport_take_arrival(struct transport *transport)
{
    if (transport->ticket_told == transport->ticket ||
        transport->piece != route_of(transport)->whole)
        return 0;
    return transport->ticket_told = transport->ticket;
}

void transport_leave_scene(struct transport *transport)
{
    performer_leave_scene(transport->performer);
}

void transport_play(struct transport *transport, int count_in)
{
    if (transport->playing)
        return;
    int64_t frame = cut(transport);
    transport->playing = true;
    transport->counts_in = count_in > 0;
    metronome_count_in(&transport->metronome, transport->performer, frame, count_in,
                       audio_driver_rate(transport->driver));
    if (!transport->counts_in)
        performer_play(transport->performer, frame);
}

void transport_stop(struct transport *transport)
{
    if (!transport->playing)
        return;
    performer_stop(transport->performer, cut(transport));
    metronome_count_in(&transport->metronome, transport->performer, 0, 0, 0);
    transport->playing = transport->counts_in = false;
}

void transport_set_click(struct transport *transport, bool clicks)
{
    transport->metronome.clicks = clicks;
}

int transport_count_in(const struct transport *transport)
{
    return metronome_beats_left(&transport->metronome, frame_shown(transport, transport->now));
}

double transport_count_in_end(const struct transport *transport)
{
    const struct metronome *metronome = &transport->metronome;
    return metronome->length > 0 ? timebase_time(transport->timebase, metronome->end_frame)
                                 : -INFINITY;
}

double transport_moves_from(const struct transport *transport)
{
    return timebase_time(transport->timebase, transport->last_cut);
}

void transport_seek(struct transport *transport, ticks position)
{
    performer_seek(transport->performer, cut(transport), position);
}

void transport_loop(struct transport *transport, ticks start, ticks end)
{
    performer_loop(transport->performer, start, end);
}

void transport_set_timer(struct transport *transport, double seconds)
{
    performer_set_timer(transport->performer, timebase_frames_in(transport->timebase, seconds));
}

void transport_set_endless(struct transport *transport, bool endless)
{
    performer_set_endless(transport->performer, endless);
}

void transport_set_external_clock(struct transport *transport, bool external)
{
    transport->external_clock = external;
    performer_set_tempo(transport->performer, 0);
}

void transport_set_tempo(struct transport *transport, double tempo)
{
    performer_set_tempo(transport->performer, tempo);
}

void transport_silence(struct transport *transport, bool panic)
{
    transport_stop(transport);
    if (panic || !engine_is_silent(transport->engine))
        transport_sound_now(transport, &(struct event){.kind = EVENT_PANIC});
    midi_sender_release(transport->sender, transport->now, panic);
    midi_sender_skip_to(transport->sender, transport->last_cut);
}

bool transport_stop_if_ended(struct transport *transport)
{
    enum motion motion = transport_playhead(transport, transport->now).motion;
    if (!transport->playing || motion == MOTION_PLAYING || transport->counts_in ||
        transport_count_in(transport) > 0)
        return false;
    if (transport->tail_deadline == 0)
        transport->tail_deadline = transport->now + LONGEST_TAIL;
    int64_t rendered = engine_frame(transport->engine) - OUTPUT_DELAY;
    bool tail_sounds = motion == MOTION_ENDED && !audio_driver_has_died_away(transport->driver);
    bool engine_lags = performer_playhead(transport->performer, rendered).motion != motion;
    if ((tail_sounds || engine_lags || midi_sender_has_queued(transport->sender)) &&
        transport->now < transport->tail_deadline)
        return false;
    transport_stop(transport);
    return true;
}

const struct score *transport_score(const struct transport *transport)
{
    return transport->piece->score;
}

const struct performer *transport_performer(const struct transport *transport)
{
    return transport->performer;
}

struct cue transport_coming(const struct transport *transport)
{
    const struct route *route = route_of(transport);
    if (transport->piece != route->whole && !route_has_cue(route))
        return (struct cue){NO_SCENE, route->whole};
    int64_t frame = frame_shown(transport, transport->now);
    return (struct cue){performer_coming_scene(transport->performer, frame), route->cue.piece};
}

struct texture *transport_texture(const struct transport *transport)
{
    return performer_texture(transport->performer);
}

const struct sounding_keys *transport_sounding_keys(const struct transport *transport)
{
    return &transport->sounding_keys;
}

bool transport_is_playing(const struct transport *transport)
{
    return transport->playing;
}

double transport_timer(const struct transport *transport)
{
    int64_t left = performer_timer(transport->performer);
    if (left > 0 && transport->playing)
        left += latest(
            performer_horizon(transport->performer) - frame_shown(transport, transport->now), 0);
    return (double)left / audio_driver_rate(transport->driver);
}

struct playhead transport_playhead(const struct transport *transport, double time)
{
    return performer_playhead(transport->performer, frame_shown(transport, time));
}

ticks transport_ticks_played(const struct transport *transport, ticks start, double from, double to)
{
    const struct tempo_map *map = route_of(transport)->played->score->tempo_map;
    double seconds = fmax(to - from, 0);
    if (transport->external_clock)
        return ticks_from_seconds(seconds, transport_playhead(transport, to).tempo);
    return tempo_map_position(map, tempo_map_seconds(map, start) + seconds) - start;
}

double transport_soonest(const struct transport *transport)
{
    return timebase_time(transport->timebase, soonest_frame(transport));
}

struct horizon transport_horizon(const struct transport *transport)
{
    int64_t frame = performer_horizon(transport->performer);
    return (struct horizon){frame, timebase_time(transport->timebase, frame),
                            performer_playhead(transport->performer, frame).position};
}

ticks transport_loop_length(const struct transport *transport)
{
    struct loop_range circle = route_circle(route_of(transport));
    return circle.end - circle.start;
}

ticks transport_fold(const struct transport *transport, ticks position)
{
    struct loop_range circle = route_circle(route_of(transport));
    if (circle.start == circle.end || position < circle.end)
        return position;
    return circle.start + (position - circle.start) % (circle.end - circle.start);
}
