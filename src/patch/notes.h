/* Musical time, and the notes and controls that are written down instead of generated: recordings,
 * songs and pins. A pin is a written note that replaces the generated notes under it. */
#ifndef PATCH_NOTES_H
#define PATCH_NOTES_H

#include <stdint.h>

#include "base/buffer.h"
#include "base/midi_message.h"
#include "base/shared.h"
#include "patch/tonality.h"

/* Time is an integer, so sums have no rounding error. A beat (a quarter note) is divisible by 2^11,
 * 9, 625 and 7. */
typedef int64_t ticks;
#define TICKS_PER_BEAT INT64_C(80640000)
#define TICKS_PER_SIXTEENTH (TICKS_PER_BEAT / 4)

/* A thousandth of a beat is finer than an input's stamps, and reads well in a patch. */
#define TICKS_TIDY_STEP (TICKS_PER_BEAT / 1000)

static inline ticks ticks_tidy(double time)
{
    const ticks step = TICKS_TIDY_STEP;
    return (ticks)(time / (double)step + 0.5) * step;
}

static inline ticks ticks_min(ticks a, ticks b)
{
    return a < b ? a : b;
}

static inline ticks ticks_max(ticks a, ticks b)
{
    return a > b ? a : b;
}

enum { PITCH_REST = -1 };

/* Each part of a track has its own pedals, bend, level and program. PART_OWN is on the track's MIDI
 * channel, parts 1 to 16 are on the channel of that number, and keys played by hand are PART_LIVE.
 */
enum { PART_OWN, PART_LIVE = MIDI_CHANNELS + 1, PART_COUNT };

struct fixed_note {
    ticks start, length;
    int pitch, velocity; /* only a pin may be PITCH_REST */
    int part;
};

/* Each is 0 at rest. */
enum control_kind {
    CONTROL_PEDAL,      /* 0 to 1 */
    CONTROL_BEND,       /* semitones */
    CONTROL_MODULATION, /* 0 to 1, as are the next two */
    CONTROL_SOSTENUTO,
    CONTROL_SOFT,
    CONTROL_LEVEL,   /* dB: MIDI's volume and expression together; LEVEL_OFF is silence */
    CONTROL_PAN,     /* -1 to 1 */
    CONTROL_PROGRAM, /* the General MIDI program plus 1 */
    /* Only a song has these two. */
    CONTROL_SOUND_OFF, /* how often All Sound Off has come */
    CONTROL_MESSAGES,  /* 1 plus the number of the song's messages that have passed */
};
enum { CONTROL_KIND_COUNT = CONTROL_MESSAGES + 1, LEVEL_OFF = -120 };

/* A stop leaves these as they are, or the notes that ring on would jump. */
static inline bool control_outlasts_stop(enum control_kind kind)
{
    return kind >= CONTROL_LEVEL && kind <= CONTROL_SOUND_OFF;
}

struct control {
    ticks at;
    enum control_kind kind;
    int part;
    double value;
};

typedef LIST(struct fixed_note) fixed_note_list;
typedef LIST(struct control) control_list;

ticks ticks_from_beats(double beats);
double ticks_to_beats(ticks time);
ticks ticks_from_seconds(double seconds, double tempo);
double ticks_to_seconds(ticks time, double tempo);

bool ticks_parse(const char *text, ticks *time, struct error *error);
/* The shortest decimal or fraction of beats that parses back to the same tick. */
void ticks_format(ticks time, struct buffer *out);
/* "START LENGTH PITCH VELOCITY", times in beats. Here and in a control, "channel N" may follow. */
bool fixed_note_parse(struct fixed_note *note, const char *text, struct error *error);
void fixed_note_format(const struct fixed_note *note, struct tonality key, struct buffer *out);
/* "BEAT KIND VALUE" */
bool control_parse(struct control *control, const char *text, struct error *error);
void control_format(const struct control *control, struct buffer *out);

/* The pedal or wheel that a MIDI controller moves; false if it is none. */
bool control_from_controller(int controller, enum control_kind *kind);
/* The message for a control, with the wheel's range in semitones; 0 if MIDI has none for it. */
midi_message control_message(int channel, enum control_kind kind, double value, double bend_range);

/* The index of the first note that starts at or after `time`. */
size_t fixed_notes_from(const fixed_note_list *notes, ticks time);
/* These two insert at the place that keeps the list sorted by time. */
void fixed_notes_add(fixed_note_list *notes, const struct fixed_note *note);
void controls_add(control_list *controls, const struct control *control);
/* Stable sorts by time. */
void fixed_notes_sort(fixed_note_list *notes);
void controls_sort(control_list *controls);
/* The same for any list whose items begin with their time. It takes the caller's reference to the
 * items, and returns one to the sorted ones. */
const void *sorted_by_time(const void *items, size_t size, size_t count);
/* Adds a pin and removes the pins that it overlaps. */
void fixed_notes_pin(fixed_note_list *notes, const struct fixed_note *pin);

#endif
