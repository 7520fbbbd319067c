/* The sounding notes of all tracks, with the pedals and wheels that play them. */
#ifndef SYNTH_VOICES_H
#define SYNTH_VOICES_H

#include "synth/mixer.h"
#include "synth/voice.h"

struct voices;

struct voices *voices_new(int rate);
void voices_free(struct voices *voices);
void voices_warm_up(struct voices *voices);

/* The rest is for the audio callback. A voice is played with the design of its bus's strip, and no
 * pointer to one is kept between calls. */

/* A note, a control, EVENT_STOP or EVENT_PANIC, `offset` frames into the next block. */
void voices_send(struct voices *voices, const struct mixer *mixer, const struct event *event,
                 int offset);
/* Renders the next block of every bus. Call voices_take_block() for each before the next call. */
void voices_render(struct voices *voices, const struct mixer *mixer);
/* False, with nothing written, if the bus is silent. */
bool voices_take_block(struct voices *voices, enum track track, int bus, struct stereo *out);
/* Fades out all that sounds on a bus within milliseconds. */
void voices_cut_bus(struct voices *voices, const struct mixer *mixer, enum track track, int bus);
bool voices_use_bus(const struct voices *voices, enum track track, int bus);
int voices_count(const struct voices *voices);
bool voices_are_silent(const struct voices *voices);

#endif
