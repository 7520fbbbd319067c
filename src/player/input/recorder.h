/* Records live notes and controls: gives each its position in the piece, and sends it to the front
 * as NOTIFY_RECORDED. A take lasts while it is armed and the transport plays. Controls are
 * thinned, so one may be sent late, but with the position at which it was played. */
#ifndef PLAYER_INPUT_RECORDER_H
#define PLAYER_INPUT_RECORDER_H

#include "player/messages/notification_queue.h"
#include "player/transport/transport.h"

struct recorder;

/* It borrows both. */
struct recorder *recorder_new(struct transport *transport,
                              struct notification_queue *notifications);
void recorder_free(struct recorder *recorder);

/* While it is armed, the transport plays on past the end of a song. Disarming ends the take. */
void recorder_arm(struct recorder *recorder, bool armed);
void recorder_configure(struct recorder *recorder, struct record_settings settings);
/* The bars to count in if playing starts now. */
int recorder_count_in(const struct recorder *recorder);
bool recorder_is_armed(const struct recorder *recorder);

/* Takes every live note-on, note-off and control, with the time at which it was played. */
void recorder_add(struct recorder *recorder, const struct event *event, double time);
/* Records the notes that are held as ending now, and the controls as returning to neutral. Call it
 * before the transport stops or seeks. */
void recorder_end_take(struct recorder *recorder);

#endif
