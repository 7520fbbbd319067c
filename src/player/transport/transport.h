/* Runs the performer a little ahead of the present, and hands its events to the engine, the MIDI
 * sender and the sounding keys. A start, stop or seek takes that look-ahead back. */
#ifndef PLAYER_TRANSPORT_TRANSPORT_H
#define PLAYER_TRANSPORT_TRANSPORT_H

#include "player/audio/audio_driver.h"
#include "player/midi/midi_sender.h"
#include "player/transport/sounding_keys.h"

struct transport;

/* A piece, and the design of its sound. If `rate`, which that was made for, is out of date, the
 * transport makes its own. */
struct designed_piece {
    const struct piece *piece;
    const struct synth_design *design;
    int rate;
    uint64_t ticket; /* tells a queued piece, and its later edits, from others; 0 for the first */
};

/* Every design that plays live is made here, since it must have the listener's notch. */
const struct synth_design *live_design_new(const struct piece *piece,
                                           struct notch_settings listener, int rate,
                                           const struct synth_design *previous);

/* Stopped at position 0. It retains the piece, and borrows the driver and the sender. */
struct transport *transport_new(struct audio_driver *driver, struct midi_sender *sender,
                                const struct piece *piece, const struct config *config, double now);
void transport_free(struct transport *transport);

/* For the designs that it makes from now on. */
void transport_set_listener(struct transport *transport, struct notch_settings listener);
/* Sets the present, which all other calls go by. Call it first in each step. */
void transport_set_now(struct transport *transport, double now);
double transport_now(const struct transport *transport);
/* Goes on from the same position at another rate, with a new engine. */
void transport_change_rate(struct transport *transport, int rate);
/* Fills the look-ahead. False if the engine has no room yet. */
bool transport_feed(struct transport *transport);

/* Each of the following needs a full look-ahead: call transport_feed() first. */

/* These two retain the piece and the design. An edit is passed over if another piece has taken the
 * place of the one that it was made from. A queued piece then needs a design that follows on from
 * the edit's: `queued_design`, or with NULL one of the transport's making. */
void transport_set_piece(struct transport *transport, struct designed_piece edit,
                         const struct synth_design *queued_design);
/* See performer_queue(). The change is made at once unless the music is moving. */
void transport_queue_piece(struct transport *transport, struct designed_piece next);
/* The same for a scene. NO_SCENE cancels either. False if there is no such scene. */
bool transport_queue_scene(struct transport *transport, int scene);
/* The ticket of a queued piece, once, when it has begun to be heard; else 0. */
uint64_t transport_take_arrival(struct transport *transport);
/* See performer_offer_checkpoint(). */
void transport_offer_checkpoint(struct transport *transport, struct checkpoint *checkpoint);
/* It first counts in this many bars. */
void transport_play(struct transport *transport, int count_in);
void transport_stop(struct transport *transport);
void transport_seek(struct transport *transport, ticks position);
/* See performer_leave_scene(). */
void transport_leave_scene(struct transport *transport);
void transport_loop(struct transport *transport, ticks start, ticks end);
/* Stops after this many more seconds of playing; 0 for never. */
void transport_set_timer(struct transport *transport, double seconds);
/* While set, it plays on past the end of a song. */
void transport_set_endless(struct transport *transport, bool endless);
/* With an external clock it starts with the least delay, and transport_set_tempo() overrides the
 * tempo map. */
void transport_set_external_clock(struct transport *transport, bool external);
void transport_set_tempo(struct transport *transport, double tempo);
/* Stops, and ends all sound and MIDI notes within milliseconds. See midi_output_panic(). */
void transport_silence(struct transport *transport, bool panic);
/* Stops and returns true if the timer has run out, or a song has ended and its tail has sounded. */
bool transport_stop_if_ended(struct transport *transport);

/* These may be called at any time. */

/* Sends a live event to the synth and the sounding keys, ahead of the look-ahead. */
void transport_sound_now(struct transport *transport, const struct event *event);

/* Whether each beat that is played has a click. */
void transport_set_click(struct transport *transport, bool clicks);
/* The beats of the count-in that are left, and the time at which it ends or ended, if there was
 * one. */
int transport_count_in(const struct transport *transport);
double transport_count_in_end(const struct transport *transport);
/* The time at which the last start or seek is heard. Until then the playhead stands still. */
double transport_moves_from(const struct transport *transport);

/* Of the piece that is heard. */
const struct score *transport_score(const struct transport *transport);
/* For reading, as it is at the end of the look-ahead. */
const struct performer *transport_performer(const struct transport *transport);
/* The change that is queued or not yet heard. The piece is borrowed. */
struct cue transport_coming(const struct transport *transport);
/* Valid until the next seek. */
struct texture *transport_texture(const struct transport *transport);
const struct sounding_keys *transport_sounding_keys(const struct transport *transport);
bool transport_is_playing(const struct transport *transport);
/* The seconds that the timer has left, or 0. */
double transport_timer(const struct transport *transport);

/* What is heard at a time near the present. */
struct playhead transport_playhead(const struct transport *transport, double time);
/* How many ticks have been played from `start` on, between two times of which `to` is near the
 * present. It counts straight on past the end of a loop. */
ticks transport_ticks_played(const struct transport *transport, ticks start, double from,
                             double to);
/* The time at which playing would be heard if it were started now. */
double transport_soonest(const struct transport *transport);

/* The end of the look-ahead. */
struct horizon {
    int64_t frame;
    double time;
    ticks position;
};

struct horizon transport_horizon(const struct transport *transport);

/* Of the loop or of a repeated scene; 0 with neither. */
ticks transport_loop_length(const struct transport *transport);
/* Where playing stands after this many ticks from the start, going round the loop. */
ticks transport_fold(const struct transport *transport, ticks position);

#endif
