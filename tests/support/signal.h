/* Renders notes with the synth, and measures any signal. Times are in seconds. */
#ifndef SUPPORT_SIGNAL_H
#define SUPPORT_SIGNAL_H

#include "synth/synth.h"

struct signal {
    int rate;
    size_t count;
    float *left, *right; /* the measures look at `left` */
};

/* Silent. */
struct signal signal_new(int rate, size_t count);
void signal_free(struct signal *signal);
/* A mono sample, to be released like any shared value. */
struct sample *sample_new_silent(int rate, size_t count);
/* Views, which are not freed. */
struct signal signal_part(struct signal signal, double from, double to);
struct signal signal_right(struct signal signal);

/* Events for the keys track. The pitch serves as the note's id. */
struct event signal_note_on(int64_t frame, int pitch, int velocity);
struct event signal_note_off(int64_t frame, int pitch);
struct event signal_control(int64_t frame, enum control_kind kind, double value);

/* Events, in order of frame, through the whole synth, with the output's delay taken out. */
struct signal signal_play(const struct patch *patch, const struct sample *sample, int rate,
                          const struct event *events, size_t count, double seconds);
struct signal signal_play_settings(struct synth_settings settings, int rate,
                                   const struct event *events, size_t count, double seconds);
/* One note on the keys track from frame 0. The instrument is told its `length`. */
struct signal signal_play_note(const struct patch *patch, int rate, int pitch, int velocity,
                               double length, double seconds);

/* Infinite if any sample is not finite. */
double signal_peak(struct signal signal);
double signal_rms(struct signal signal);
/* The first frame above `level`, or the count. */
size_t signal_onset(struct signal signal, double level);
/* The amplitude of the sine at `hz`, through a Hann window. */
double signal_amplitude(struct signal signal, double hz);
/* The frequency of the strongest sine from `low` to `high` Hz, to a small fraction of a bin. */
double signal_frequency(struct signal signal, double low, double high);
/* The turns a second of a partial that wavers about `hz`. */
double signal_mean_frequency(struct signal signal, double hz);
/* The mean square that lies from `low` to `high` Hz, through a Hann window. */
double signal_band_power(struct signal signal, double low, double high);
/* Measures clicks: the largest fourth difference, scaled so that a lone step of height h reads h. A
 * sine below 1 kHz at 48 kHz reads under a ten-thousandth of its amplitude, so use dull, low
 * notes. */
double signal_click(struct signal signal);

#endif
