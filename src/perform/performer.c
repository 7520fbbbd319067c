#include "perform/performer.h"

#include <math.h>
#include <stdlib.h>

#include "base/memory.h"
#include "compose/score/active_notes.h"
#include "perform/checkpoint_cache.h"
#include "perform/fade_timer.h"
#include "perform/pulse_feed.h"

#define RAMP_STEP (TICKS_PER_BEAT / 16)
#define ALL_TRACKS ((1U << TRACK_COUNT) - 1)

/* Where events come from. At one frame they come in this order. */
enum event_source {
    FROM_NOTE_END,
    FROM_STOP,
    FROM_NOISE,
    FROM_SCENE,
    FROM_CHASE,
    FROM_FADE,
    FROM_DEADLINE,
    FROM_CONTROL,
    FROM_NOTE,
    FROM_TEMPO,
    FROM_BOUNDARY,
    FROM_PULSE,
    SOURCE_COUNT,
};

/* The last queued change that was made while playing. */
struct change {
    int64_t frame; /* or -1 */
    int scene;
    ticks to;
};

struct performer {
    struct route route;
    struct change change;
    ticks leaps;
    int rate;
    int64_t horizon;
    int64_t idle_until; /* nothing but a pulse is due before this frame */
    struct checkpoint *checkpoint;
    struct checkpoint_cache cache;
    struct active_notes sounding;
    struct fade_timer fade_timer;
    struct pulse_feed pulses;
    uint32_t next_id;
    double forced_tempo;
    ticks next_tempo;       /* where the tempo map changes next */
    struct scene_span span; /* it retains the score */
    ticks next_scene_event; /* where the scene ends, or its levels take their next step */
    ticks located;          /* where the last jump or edit was */
    bool scene_pending;     /* the scene there has yet to be sent */
    bool announces_scenes;  /* once one has played, NO_SCENE is sent too */
    bool piece_is_new;      /* and has yet to be announced */
    bool notes_only;
    bool stop_pending, chase_pending, noise;
    double controls[TRACK_COUNT][PART_COUNT][CONTROL_KIND_COUNT]; /* as they were last sent */
    struct timeline timeline;
};

static enum motion motion_of(const struct performer *performer)
{
    return timeline_now(&performer->timeline)->motion;
}

static bool is_playing(const struct performer *performer)
{
    return motion_of(performer) == MOTION_PLAYING;
}

static bool is_muted(const struct performer *performer, enum track track)
{
    return performer->span.score->patch->tracks[track].mute;
}

static const struct score *score_of(const struct performer *performer)
{
    return performer->route.played->score;
}

static const struct tempo_map *tempo_map_of(const struct performer *performer)
{
    return score_of(performer)->tempo_map;
}

static double tempo_at(const struct performer *performer, ticks position)
{
    return performer->forced_tempo > 0 ? performer->forced_tempo
                                       : tempo_map_tempo(tempo_map_of(performer), position);
}

/* Returns the tempo at `position`, and records where it next changes. */
static double enter_tempo(struct performer *performer, ticks position)
{
    bool forced = performer->forced_tempo > 0;
    performer->next_tempo =
        forced ? INT64_MAX : tempo_map_next_change(tempo_map_of(performer), position);
    return tempo_at(performer, position);
}

static ticks unplayed(const struct performer *performer)
{
    return timeline_unplayed(&performer->timeline, performer->horizon);
}

static struct playhead enter_position(struct performer *performer, enum motion motion,
                                      ticks position, ticks clock_ahead)
{
    return (struct playhead){motion, position, enter_tempo(performer, position),
                             performer->route.repeated, clock_ahead};
}

static bool runs_texture(const struct performer *performer)
{
    return is_playing(performer) && !score_of(performer)->song && !performer->notes_only;
}

static void set_span(struct performer *performer, struct scene_span span)
{
    shared_retain(span.score);
    shared_release(performer->span.score);
    performer->span = span;
    performer->announces_scenes |= span.scene != NO_SCENE;
}

static void restart_texture(struct performer *performer)
{
    set_span(performer, score_span(score_of(performer), 0));
    pulse_feed_start(&performer->pulses, performer->span.score->patch, performer->rate);
}

/* The texture runs on into another scene, unless that has other rules or another axiom. */
static void enter_scene(struct performer *performer, struct scene_span span)
{
    const struct patch *patch = span.score->patch;
    if (!grammar_equal(patch->lsystem.grammar, performer->span.score->patch->lsystem.grammar))
        pulse_feed_start(&performer->pulses, patch, performer->rate);
    else if (span.score != performer->span.score)
        texture_update(pulse_feed_texture(&performer->pulses), patch);
    pulse_feed_run(&performer->pulses, performer->horizon, runs_texture(performer));
    set_span(performer, span);
}

/* Moves the track readers to `position`, and has the controls and the next event worked out
 * afresh. */
static void locate(struct performer *performer, ticks position)
{
    checkpoint_free(performer->checkpoint);
    performer->checkpoint =
        checkpoint_cache_locate(&performer->cache, performer->route.played, position);
    performer->chase_pending = true;
    performer->idle_until = 0;
    enter_scene(performer, performer->checkpoint->span);
    performer->located = position;
    performer->scene_pending = performer->announces_scenes || performer->piece_is_new;
    performer->next_scene_event = INT64_MAX;
}

static void jump(struct performer *performer, int64_t frame, enum motion motion, ticks position)
{
    performer->stop_pending |= is_playing(performer);
    performer->change.frame = -1;
    route_queue(&performer->route, NO_CUE, 0);
    active_notes_cut(&performer->sounding, ALL_TRACKS);
    pulse_feed_run(&performer->pulses, performer->horizon, false);
    performer->horizon = frame;
    timeline_jump(&performer->timeline, frame, enter_position(performer, motion, position, 0));
    locate(performer, position);
}

static void halt(struct performer *performer, int64_t frame, enum motion motion)
{
    jump(performer, frame, motion,
         frame <= performer->change.frame ? performer->change.to
                                          : timeline_unplayed(&performer->timeline, frame));
    fade_timer_pause(&performer->fade_timer, frame);
}

/* Plays on from `to` in place of `from`, with no break in the notes or the clock. */
static void leap(struct performer *performer, ticks from, ticks to)
{
    ticks clock_ahead = timeline_now(&performer->timeline)->clock_ahead + from - to;
    timeline_wrap(&performer->timeline, performer->horizon, from,
                  enter_position(performer, motion_of(performer), to, clock_ahead));
    active_notes_carry(&performer->sounding, from, to);
    locate(performer, to);
}

static void set_fades(struct performer *performer)
{
    const struct output_settings *output = &score_of(performer)->patch->output;
    fade_timer_set_fades(&performer->fade_timer, output->fade_in, output->fade_out);
}

/* Returns the position that it leads to. */
static ticks take_cue(struct performer *performer, ticks from)
{
    bool is_piece = performer->route.cue.piece;
    ticks to = route_take_cue(&performer->route, from);
    if (is_piece) {
        performer->piece_is_new = true;
        restart_texture(performer);
        set_fades(performer);
    }
    return to;
}

static int64_t note_end_due(const struct performer *performer)
{
    if (performer->sounding.count == 0)
        return FRAME_NEVER;
    ticks end = performer->sounding.at[0].end;
    return end == ACTIVE_NOTE_CUT ? 0 : timeline_frame_of(&performer->timeline, end);
}

static int64_t score_due(struct performer *performer, enum event_source source)
{
    ticks boundary = route_boundary(&performer->route), at = boundary;
    if (source == FROM_NOTE) {
        const struct note *note = checkpoint_peek_note(performer->checkpoint);
        at = note && note->start < boundary ? note->start : INT64_MAX;
    } else if (source == FROM_SCENE) {
        at = performer->next_scene_event < boundary ? performer->next_scene_event : INT64_MAX;
    } else if (source == FROM_TEMPO) {
        at = performer->next_tempo < boundary ? performer->next_tempo : INT64_MAX;
    } else if (source == FROM_CONTROL) {
        const struct track_control *next = checkpoint_peek_control(performer->checkpoint);
        at = next && next->control.at < boundary ? next->control.at : INT64_MAX;
    }
    return at == INT64_MAX ? FRAME_NEVER : timeline_frame_of(&performer->timeline, at);
}

/* The frame of the source's next event. One in the past means at once. */
static int64_t due(struct performer *performer, enum event_source source)
{
    switch (source) {
    case FROM_NOTE_END:
        return note_end_due(performer);
    case FROM_STOP:
        return performer->stop_pending ? 0 : FRAME_NEVER;
    case FROM_NOISE:
        return performer->noise != is_playing(performer) ? 0 : FRAME_NEVER;
    case FROM_CHASE:
        return performer->chase_pending ? 0 : FRAME_NEVER;
    case FROM_FADE:
        return fade_timer_due(&performer->fade_timer);
    case FROM_DEADLINE:
        return fade_timer_deadline(&performer->fade_timer);
    default:
        if (source == FROM_SCENE && performer->scene_pending)
            return 0;
        return is_playing(performer) ? score_due(performer, source) : FRAME_NEVER;
    }
}

/* Returns the source that is due at the horizon. If there is none, it advances the horizon, at most
 * to `until`, and returns FROM_PULSE if it stopped at a pulse, else SOURCE_COUNT. */
static enum event_source find_next(struct performer *performer, int64_t until)
{
    enum event_source first = SOURCE_COUNT;
    int64_t frame = performer->idle_until;
    if (frame <= performer->horizon) {
        frame = FRAME_NEVER;
        for (enum event_source source = 0; source < FROM_PULSE && frame > performer->horizon;
             source++) {
            int64_t at = due(performer, source);
            if (at < frame) {
                frame = at;
                first = source;
            }
        }
        performer->idle_until = frame;
    }
    if (frame <= performer->horizon)
        return first;

    int64_t limit = frame < until ? frame : until;
    int64_t pulse = pulse_feed_due(&performer->pulses, limit);
    int64_t next = pulse < limit ? pulse : limit;
    if (performer->horizon < next)
        performer->horizon = next;
    return pulse < limit ? FROM_PULSE : SOURCE_COUNT;
}

static bool end_note(struct performer *performer, struct event *event)
{
    struct active_note note = active_notes_take(&performer->sounding);
    *event = (struct event){.kind = EVENT_NOTE_OFF,
                            .track = note.track,
                            .part = note.part,
                            .note = {.id = note.id, .pitch = note.pitch}};
    return true;
}

static bool begin_note(struct performer *performer, struct event *event)
{
    struct note note = checkpoint_take_note(performer->checkpoint);
    if (note.pitch == PITCH_REST)
        return false;
    uint32_t id = performer->next_id++ % PERFORMER_ID_LIMIT;
    active_notes_add(&performer->sounding,
                     (struct active_note){note.start + note.length, id, (uint8_t)note.track,
                                          (uint8_t)note.part, (uint8_t)note.pitch});
    double seconds = performer->forced_tempo > 0
                         ? ticks_to_seconds(note.length, performer->forced_tempo)
                         : tempo_map_duration(tempo_map_of(performer), note.start, note.length);
    *event = (struct event){.kind = EVENT_NOTE_ON,
                            .track = note.track,
                            .part = note.part,
                            .note = {id, note.pitch, note.velocity, seconds, note.length}};
    return true;
}

/* A song's messages are for its drums too, so muting the keys does not hold them back. */
static bool send_control(struct performer *performer, enum track track, int part,
                         enum control_kind kind, struct event *event)
{
    double *sent = &performer->controls[track][part][kind];
    double value = performer->checkpoint->controls[track][part][kind];
    if (value == 0 && *sent == 0)
        return false;
    if (!is_playing(performer) || performer->stop_pending ||
        (is_muted(performer, track) && kind != CONTROL_MESSAGES))
        value = control_outlasts_stop(kind) ? *sent : 0;
    if (value == *sent)
        return false;
    *sent = value;
    *event = (struct event){
        .kind = EVENT_CONTROL, .track = track, .part = part, .control = {kind, value}};
    return true;
}

static bool move_control(struct performer *performer, struct event *event)
{
    const struct track_control *next = checkpoint_peek_control(performer->checkpoint);
    checkpoint_pass_control(performer->checkpoint);
    return send_control(performer, next->track, next->control.part, next->control.kind, event);
}

/* Chasing sends the controls whose values at this position differ from those last sent, one for
 * each call. False when none is left. */
static bool chase_control(struct performer *performer, struct event *event)
{
    for (enum track track = 0; track < TRACK_COUNT; track++)
        for (int part = 0; part < PART_LIVE; part++)
            for (int kind = 0; kind < CONTROL_KIND_COUNT; kind++)
                if (send_control(performer, track, part, (enum control_kind)kind, event))
                    return true;
    performer->chase_pending = false;
    return false;
}

/* Resets the controls before EVENT_STOP, so that the chase after a seek sends them all again. */
static bool send_stop(struct performer *performer, struct event *event)
{
    if (chase_control(performer, event))
        return true;
    performer->stop_pending = false;
    performer->chase_pending = true;
    *event = (struct event){.kind = EVENT_STOP, .at_end = motion_of(performer) == MOTION_ENDED};
    return true;
}

static bool send_scene(struct performer *performer, struct event *event)
{
    ticks at = performer->scene_pending ? performer->located : performer->next_scene_event;
    struct scene_span span = score_span_at(score_of(performer), at);
    performer->scene_pending = false;
    if (span.number != performer->span.number) {
        checkpoint_enter_scene(performer->checkpoint, span);
        enter_scene(performer, span);
        performer->chase_pending = true;
    }
    bool ramps = !performer->notes_only && span.scene != NO_SCENE &&
                 span.score->patch->scene.ramps.count > 0;
    ticks next = ramps ? ticks_min((at / RAMP_STEP + 1) * RAMP_STEP, span.end) : span.end;
    performer->next_scene_event = at < span.end ? next : INT64_MAX;
    double progress = fmin((double)(at - span.start) / (double)(span.end - span.start), 1);
    double tempo = tempo_at(performer, at);
    double speed = is_playing(performer) ? 1 / ticks_to_seconds(span.end - span.start, tempo) : 0;
    *event = (struct event){
        .kind = EVENT_SCENE,
        .scene = {span.scene, span.number, progress, speed, performer->piece_is_new}};
    performer->piece_is_new = false;
    return true;
}

static void change_tempo(struct performer *performer)
{
    ticks at = performer->next_tempo;
    ticks clock_ahead = timeline_now(&performer->timeline)->clock_ahead;
    timeline_wrap(&performer->timeline, performer->horizon, at,
                  enter_position(performer, MOTION_PLAYING, at, clock_ahead));
}

static bool is_scene_border(const struct score *score, ticks position)
{
    struct scene_span span = score_span_at(score, position);
    return span.scene != NO_SCENE && (position == span.start || position == span.end);
}

/* Unlike a leap, this sends MIDI clock back too. */
static void go_round(struct performer *performer, struct loop_range loop)
{
    const struct score *score = score_of(performer);
    timeline_wrap(&performer->timeline, performer->horizon, loop.end,
                  enter_position(performer, MOTION_PLAYING, loop.start, 0));
    if (is_scene_border(score, loop.start) && is_scene_border(score, loop.end))
        active_notes_carry(&performer->sounding, loop.end, loop.start);
    else
        active_notes_cut(&performer->sounding, ALL_TRACKS);
    locate(performer, loop.start);
}

static void cross_boundary(struct performer *performer)
{
    const struct route *route = &performer->route;
    ticks at = route_boundary(route);
    if (route_has_cue(route)) {
        int scene = route->cue.scene;
        ticks to = take_cue(performer, at);
        performer->change = (struct change){performer->horizon, scene, to};
        performer->leaps += to - at;
        leap(performer, at, to);
    } else if (route->looping) {
        go_round(performer, route->loop);
    } else if (route->repeated != NO_SCENE) {
        leap(performer, at, 0);
    } else {
        jump(performer, performer->horizon, MOTION_ENDED, at);
    }
}

/* False if what was due gives no event. */
static bool take_event(struct performer *performer, enum event_source source, struct event *event)
{
    switch (source) {
    case FROM_NOTE_END:
        return end_note(performer, event);
    case FROM_STOP:
        return send_stop(performer, event);
    case FROM_NOISE:
        performer->noise = !performer->noise;
        *event = (struct event){.kind = EVENT_NOISE, .noise = performer->noise};
        return true;
    case FROM_SCENE:
        return send_scene(performer, event);
    case FROM_CHASE:
        return chase_control(performer, event);
    case FROM_FADE:
        *event = fade_timer_take(&performer->fade_timer, performer->horizon);
        return true;
    case FROM_DEADLINE:
        halt(performer, performer->horizon, MOTION_TIMED_OUT);
        return false;
    case FROM_CONTROL:
        return move_control(performer, event);
    case FROM_NOTE:
        return begin_note(performer, event);
    case FROM_TEMPO:
        change_tempo(performer);
        return false;
    case FROM_BOUNDARY:
        cross_boundary(performer);
        return false;
    case FROM_PULSE:
        *event = pulse_feed_take(&performer->pulses, performer->horizon);
        return !is_muted(performer, TRACK_TEXTURE);
    default:
        return false;
    }
}

bool performer_next(struct performer *performer, int64_t until, struct event *event)
{
    while (performer->horizon < until) {
        enum event_source source = find_next(performer, until);
        if (source == FROM_NOTE)
            checkpoint_cache_follow(&performer->cache,
                                    checkpoint_peek_note(performer->checkpoint)->start);
        if (take_event(performer, source, event)) {
            event->frame = performer->horizon;
            return true;
        }
    }
    return false;
}

struct performer *performer_new(const struct piece *piece, int rate)
{
    struct performer *performer = memory_new(1, sizeof *performer);
    performer->rate = rate;
    fade_timer_init(&performer->fade_timer, rate);
    timeline_start(&performer->timeline, rate, tempo_map_tempo(piece->score->tempo_map, 0));
    performer->change.frame = -1;
    route_start(&performer->route, piece);
    restart_texture(performer);
    performer_set_piece(performer, piece);
    return performer;
}

struct performer *performer_new_in_ticks(const struct piece *piece)
{
    struct performer *performer = performer_new(piece, TICKS_PER_BEAT);
    performer->notes_only = true;
    performer_set_tempo(performer, 60);
    return performer;
}

void performer_free(struct performer *performer)
{
    pulse_feed_free(&performer->pulses);
    active_notes_free(&performer->sounding);
    checkpoint_cache_free(&performer->cache);
    checkpoint_free(performer->checkpoint);
    shared_release(performer->span.score);
    route_free(&performer->route);
    free(performer);
}

int64_t performer_horizon(const struct performer *performer)
{
    return performer->horizon;
}

void performer_play(struct performer *performer, int64_t frame)
{
    if (is_playing(performer))
        return;
    ticks position = timeline_now(&performer->timeline)->position;
    bool over = !performer->route.looping && position >= route_boundary(&performer->route);
    if (over)
        restart_texture(performer);
    fade_timer_pause(&performer->fade_timer, frame);
    jump(performer, frame, MOTION_PLAYING, over ? 0 : position);
    fade_timer_run(&performer->fade_timer, frame);
}

void performer_stop(struct performer *performer, int64_t frame)
{
    halt(performer, frame, MOTION_STOPPED);
}

void performer_seek(struct performer *performer, int64_t frame, ticks position)
{
    bool goes_on = is_playing(performer) || motion_of(performer) == MOTION_ENDED;
    position = route_seek(&performer->route, position);
    if (position == 0)
        restart_texture(performer);
    jump(performer, frame, goes_on ? MOTION_PLAYING : MOTION_STOPPED, position);
}

void performer_take_cue(struct performer *performer, int64_t frame)
{
    performer_seek(performer, frame, take_cue(performer, unplayed(performer)));
}

bool performer_queue(struct performer *performer, struct cue cue)
{
    performer->idle_until = 0;
    return route_queue(&performer->route, cue, unplayed(performer));
}

void performer_leave_scene(struct performer *performer)
{
    route_leave_scene(&performer->route);
}

const struct route *performer_route(const struct performer *performer)
{
    return &performer->route;
}

int performer_coming_scene(const struct performer *performer, int64_t frame)
{
    bool is_unheard = frame < performer->change.frame && !route_has_cue(&performer->route);
    return is_unheard ? performer->change.scene : performer->route.cue.scene;
}

int performer_scene(const struct performer *performer)
{
    return performer->span.scene;
}

ticks performer_leaps(const struct performer *performer)
{
    return performer->leaps;
}

static void mark_loop(struct performer *performer)
{
    const struct route *route = &performer->route;
    if (route->loop.start < route->loop.end)
        checkpoint_cache_mark_loop(&performer->cache, route->played, route->loop.start);
}

void performer_loop(struct performer *performer, ticks start, ticks end)
{
    route_set_loop(&performer->route, (struct loop_range){start, end});
    performer->idle_until = 0;
    mark_loop(performer);
}

/* A note that rings into a scene in which its track was muted already is left alone. */
static void cut_newly_muted(struct performer *performer, const struct patch *edited)
{
    for (enum track track = 0; track < TRACK_COUNT; track++)
        if (edited->tracks[track].mute && !is_muted(performer, track))
            active_notes_cut(&performer->sounding, 1U << track);
}

void performer_set_piece(struct performer *performer, const struct piece *piece)
{
    int repeated = performer->route.repeated;
    ticks from = unplayed(performer), to = route_set_piece(&performer->route, piece, from);
    struct scene_span span = score_span_at(score_of(performer), to);
    cut_newly_muted(performer, span.score->patch);
    if (span.score != performer->span.score)
        texture_update(pulse_feed_texture(&performer->pulses), span.score->patch);
    set_span(performer, span);
    set_fades(performer);
    mark_loop(performer);
    if (to != from || repeated != performer->route.repeated) {
        performer->change = (struct change){performer->horizon, NO_SCENE, to};
        performer->leaps += to - from;
        leap(performer, from, to);
    } else {
        performer_set_tempo(performer, performer->forced_tempo);
        locate(performer, to);
    }
}

void performer_offer_checkpoint(struct performer *performer, struct checkpoint *checkpoint)
{
    checkpoint_cache_offer(&performer->cache, checkpoint);
}

void performer_set_tempo(struct performer *performer, double tempo)
{
    performer->forced_tempo = tempo;
    performer->idle_until = 0;
    timeline_set_tempo(&performer->timeline, performer->horizon,
                       enter_tempo(performer, unplayed(performer)));
}

void performer_set_endless(struct performer *performer, bool endless)
{
    performer->route.endless = endless;
    performer->idle_until = 0;
}

void performer_set_timer(struct performer *performer, int64_t frames)
{
    fade_timer_set(&performer->fade_timer, performer->horizon, frames);
    performer->idle_until = 0;
}

int64_t performer_timer(const struct performer *performer)
{
    return fade_timer_remaining(&performer->fade_timer, performer->horizon);
}

struct playhead performer_playhead(const struct performer *performer, int64_t frame)
{
    return timeline_playhead(&performer->timeline, frame);
}

bool performer_next_grid_point(const struct performer *performer, ticks grid, int64_t *frame,
                               ticks *position)
{
    return timeline_find_grid(&performer->timeline, grid, performer->horizon, frame, position);
}

struct texture *performer_texture(struct performer *performer)
{
    return pulse_feed_texture(&performer->pulses);
}
