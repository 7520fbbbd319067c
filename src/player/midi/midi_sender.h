/* Turns events into MIDI messages on each track's port and channel, and adds programs, LFOs and the
 * clock. A message given to PortMidi cannot be taken back, so events wait here until nearly due. */
#ifndef PLAYER_MIDI_MIDI_SENDER_H
#define PLAYER_MIDI_MIDI_SENDER_H

#include "perform/performer.h"
#include "player/audio/timebase.h"
#include "player/midi/midi_ports.h"

struct midi_sender;

/* It borrows both, and needs midi_sender_set_source() before it can send. */
struct midi_sender *midi_sender_new(struct midi_ports *ports, const struct timebase *timebase);
void midi_sender_free(struct midi_sender *sender);

/* The score's scenes give the MIDI settings, and the performer the clock and the LFOs. It retains
 * the score, keeps its ports open, and borrows the performer. */
void midi_sender_set_source(struct midi_sender *sender, const struct score *score,
                            struct performer *performer);
/* Opens the ports of a score that is queued. NULL if there is none. */
void midi_sender_expect(struct midi_sender *sender, const struct score *score);
/* Retains the score that takes over at the next EVENT_SCENE of a new piece. */
void midi_sender_add_score(struct midi_sender *sender, const struct score *score);
/* The settings that are in force: the scene's. They change as its first notes are handed over. */
const struct patch *midi_sender_patch(const struct midi_sender *sender);
/* Seconds by which MIDI comes after the sound. It may be negative. */
void midi_sender_set_offset(struct midi_sender *sender, double seconds);
double midi_sender_offset(const struct midi_sender *sender);

/* Queues one of the performer's events. They come in order of frame. */
void midi_sender_add(struct midi_sender *sender, const struct event *event);
/* Queues the values of the texture's LFOs at the performer's horizon, if that is due. */
void midi_sender_add_lfos(struct midi_sender *sender);
/* The performer starts, stops or seeks at this frame: see event_queue_cut(). */
void midi_sender_cut(struct midi_sender *sender, int64_t frame);
/* Sends what is nearly due. */
void midi_sender_step(struct midi_sender *sender, double now);

bool midi_sender_has_queued(const struct midi_sender *sender);
/* When the next message or clock tick is due; infinite if there is none yet. */
double midi_sender_next_due(const struct midi_sender *sender);
/* Everything before this frame has been sent. */
int64_t midi_sender_sent_until(const struct midi_sender *sender);
/* No clock tick before this frame will be sent. */
void midi_sender_skip_to(struct midi_sender *sender, int64_t frame);

/* Sends a live event at once, ahead of the queue. */
void midi_sender_send_now(struct midi_sender *sender, const struct event *event, double now);
/* Sends a channel message at once, on the port and channel of the keyboard's track. */
void midi_sender_thru(struct midi_sender *sender, midi_message message, double now);
/* Empties the queue, and releases or panics every output. */
void midi_sender_release(struct midi_sender *sender, double now, bool panic);

#endif
