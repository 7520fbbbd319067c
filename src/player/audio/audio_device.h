/* The thread that owns the audio port. It opens the device that the config names, notices when that
 * is lost, and opens it again when it is back. If a sound server hangs, only this thread is stuck.
 */
#ifndef PLAYER_AUDIO_AUDIO_DEVICE_H
#define PLAYER_AUDIO_AUDIO_DEVICE_H

#include "player/audio/audio_driver.h"
#include "player/messages/inbox.h"
#include "player/messages/port.h"

struct audio_device;

/* Starts the thread, which posts REQUEST_AUDIO_DEVICE after each try to open, on a loss and for
 * drop-outs. NULL on failure. */
struct audio_device *audio_device_new(const struct config *config, struct audio_driver *driver,
                                      struct inbox *inbox, struct error *error);
/* Ends the thread. False if it is stuck: neither the device nor what it borrows may then be freed.
 * Accepts NULL. */
bool audio_device_stop(struct audio_device *device, double seconds);
/* Only after it has stopped. Accepts NULL. */
void audio_device_free(struct audio_device *device);

void audio_device_configure(struct audio_device *device, const struct config *config);
/* PortAudio finds new devices only if it is restarted, which leaves a gap in the sound. Without
 * `may_reopen` an open device stays open, and the list gains only the cards that ALSA names. */
void audio_device_rescan(struct audio_device *device, bool may_reopen);
/* In standby the device stays open but makes no callbacks. This call takes no lock. */
void audio_device_allow_standby(struct audio_device *device, bool allowed);
/* Which buffer BUFFER_AUTO stands for. See audio_set_buffer(). This call takes no lock. */
void audio_device_set_shallow(struct audio_device *device, bool shallow);
size_t audio_device_list(struct audio_device *device, struct port_info *ports, size_t most);

#endif
