/* The live player. One thread, called the front, makes all these calls: the screen's, or that of
 * `fractone play`. No call waits for a device, and nothing that the front does delays a note. */
#ifndef PLAYER_PLAYER_H
#define PLAYER_PLAYER_H

#include "patch/config.h"
#include "perform/piece.h"
#include "player/messages/notification.h"
#include "player/messages/port.h"
#include "player/messages/status.h"

struct player;

/* Starts stopped and returns at once. Devices open in the background, and a missing one gives a
 * notice. `stream` (or NULL) is a path that also gets the mix as WAV. NULL on failure. */
struct player *player_open(const struct piece *piece, const struct config *config,
                           const char *stream, struct error *error);
/* Releases every note, and returns within a second even if the sound server is frozen. */
void player_close(struct player *player);

/* Heard from the next note on. If the playhead or the loop is too far in for the new piece, it ends
 * the loop, goes to the start and returns false. */
bool player_publish(struct player *player, const struct piece *piece);
/* Opens the devices that the config names, without stopping, and takes the listener's notch. */
void player_configure(struct player *player, const struct config *config);

/* When following an external clock, it waits for that to start, or joins it if it is running. */
void player_play(struct player *player);
/* Keeps the position. */
void player_stop(struct player *player);
void player_toggle(struct player *player);
/* These two and an edit are heard after a time in proportion to the position: check a user's
 * against the piece's reach. Going to 0 also starts the texture again. */
void player_seek(struct player *player, ticks position);
void player_loop(struct player *player, ticks start, ticks end);
/* At the next bar line, or at once if the music is not moving, playing goes on from the start of a
 * scene: its next playing in the form, or else over and over. It replaces what was queued, and
 * NO_SCENE cancels that, as a stop or a seek does. A seek also leaves a scene that repeats. */
void player_queue_scene(struct player *player, int scene);
/* The same for another piece. Returns the ticket that its NOTIFY_ARRIVED will have. After any such
 * notification, publish the piece that is to play on: edits made just before it are passed over. */
uint64_t player_queue_piece(struct player *player, const struct piece *piece);
/* Fades out and stops after this much more playing; 0 for never. */
void player_set_timer(struct player *player, double seconds);
/* Stops, and silences the synth and every channel of every open port. */
void player_panic(struct player *player);
/* Stops, and returns once every note-off is out, so that the process can be suspended. */
void player_suspend(struct player *player);
void player_resume(struct player *player);

/* Plays a live note on a track's instrument and port. It ends after `seconds` unless it is played
 * again before that, which extends it. Velocity 0 ends it now. */
void player_play_note(struct player *player, enum track track, int pitch, int velocity,
                      double seconds);
void player_record(struct player *player, bool on);
/* Stops recording, and returns once the notes still held are among the notifications. Call it
 * before closing. */
void player_end_take(struct player *player);
/* See EVENT_TONE. */
void player_tone(struct player *player, double hz, double db, enum ear ear);
/* See texture_mutate() and texture_step_back(). */
void player_mutate(struct player *player);
void player_step_back(struct player *player);
/* Drops the mutations. Call it after recalling a snapshot. */
void player_drop_mutations(struct player *player);

/* Looks for new audio devices and MIDI ports. */
void player_rescan(struct player *player);
size_t player_list_ports(struct player *player, struct port_info ports[PORTS_MAX]);

void player_status(struct player *player, struct player_status *status);
/* Readable, for poll(), while a notification waits. */
int player_notification_fd(const struct player *player);
/* Taking a NOTIFY_CHORD carries it out: until the chord is let go, whatever is published plays on
 * it. The patch does not change. */
bool player_take_notification(struct player *player, struct notification *notification);

#endif
