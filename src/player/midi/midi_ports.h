/* Keeps open the MIDI ports that the config and every scene of the patch ask for. A port
 * that vanishes is opened again when it is back. */
#ifndef PLAYER_MIDI_MIDI_PORTS_H
#define PLAYER_MIDI_MIDI_PORTS_H

#include "player/messages/notification_queue.h"
#include "player/midi/port_slots.h"

struct midi_ports;

/* It borrows its arguments. PortMidi is started in the first step. */
struct midi_ports *midi_ports_new(double (*clock)(void), struct echo_guard *guard,
                                  struct notification_queue *notifications);
/* Drops whatever has not gone out. */
void midi_ports_free(struct midi_ports *ports);

/* These two say which ports are wanted, and retain what they are given. The ports open in later
 * steps. The score may be NULL. */
void midi_ports_configure(struct midi_ports *ports, const struct config *config);
void midi_ports_set_score(struct midi_ports *ports, enum score_role role,
                          const struct score *score);
/* Asks for a rescan: PortMidi is restarted, which closes all its ports for a moment. */
void midi_ports_rescan(struct midi_ports *ports, double now);
/* Whether a rescan could find anything: a port is not open, or the system announces none. */
bool midi_ports_may_find_more(const struct midi_ports *ports);
/* Opens, closes and checks ports. A rescan waits for a gap before `next_due`, the time of the next
 * message, and the search for a missing port waits while `input_busy`. */
void midi_ports_step(struct midi_ports *ports, double now, double next_due, bool input_busy);
/* Whether the first scan has been made. */
bool midi_ports_have_begun(const struct midi_ports *ports);
/* Whether it needs another step soon. */
bool midi_ports_is_busy(const struct midi_ports *ports);
/* Whether a rescan is waiting for the queue to empty. Scheduled messages must then be held back. */
bool midi_ports_is_draining(const struct midi_ports *ports);
size_t midi_ports_list(const struct midi_ports *ports, struct port_info *list, size_t most);

/* Outputs. A pointer to one is valid until the next step. */

bool midi_ports_wants_output(const struct midi_ports *ports);
/* Or NULL. The patch is that of a score or of one of its scenes. The output of a track that has no
 * notes carries the LFOs. */
struct midi_output *midi_ports_track_output(const struct midi_ports *ports,
                                            const struct patch *patch, enum track track);
/* The output that is asked for the clock, or NULL. */
struct midi_output *midi_ports_clock_output(const struct midi_ports *ports,
                                            const struct patch *patch);
/* Whether any track, in any scene of the playing score, or its clock uses this output. */
bool midi_ports_plays_on(const struct midi_ports *ports, const struct midi_output *output);
/* All outputs in turn, then NULL. This includes those out of use that are still sending. */
struct midi_output *midi_ports_output(const struct midi_ports *ports, size_t index);
/* Counts up when an output is new or back from a loss, and so needs its programs and controls. */
unsigned long midi_ports_openings(const struct midi_ports *ports);
/* As in player/midi/queue_budget.h. */
bool midi_ports_has_room(const struct midi_ports *ports, double now);
double midi_ports_drained_at(const struct midi_ports *ports);

/* Inputs. */

struct midi_source {
    unsigned input; /* the id of its slot */
    int sender;     /* see midi_read() */
};

bool midi_ports_wants_input(const struct midi_ports *ports);
bool midi_ports_has_input(const struct midi_ports *ports);
/* PortMidi's descriptor and the virtual port's, which are readable when there is input; or -1.
 * False if some input has none, and has to be polled. */
bool midi_ports_input_fds(const struct midi_ports *ports, int fds[2]);
/* Reads the inputs in turn. */
enum midi_read_result midi_ports_read(struct midi_ports *ports, struct midi_event *event,
                                      struct midi_source *source);
/* A number that changes whenever the input is closed or vanishes, and so may have lost messages. */
unsigned long midi_ports_connection(const struct midi_ports *ports, unsigned input);
/* Counts a message that was of use towards the input's activity. */
void midi_ports_count_input(struct midi_ports *ports, unsigned input);

#endif
