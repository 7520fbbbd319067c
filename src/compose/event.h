/* An event for the synth or a MIDI output, with the sample frame at which it happens. */
#ifndef COMPOSE_EVENT_H
#define COMPOSE_EVENT_H

#include "compose/texture/texture.h"

enum event_kind {
    EVENT_NOTE_ON,
    EVENT_NOTE_OFF,
    EVENT_CONTROL,
    EVENT_PULSE,
    EVENT_SCENE, /* what follows belongs to this scene; it is sent again as levels ramp */
    EVENT_STOP,  /* releases notes, pedals and pulses, except those of PART_LIVE */
    EVENT_PANIC, /* silences everything within milliseconds, the reverb too */
    EVENT_FADE,  /* ramps the final gain, which is 1 at first */
    EVENT_NOISE, /* fades the background noise in or out; it is off at first */
    EVENT_CLICK, /* of the metronome */
    EVENT_TONE,  /* a test tone, which bypasses the notch and the fade */
};

struct scene_place {
    int id;          /* 0 for A, or NO_SCENE */
    int64_t number;  /* see struct scene_span */
    double progress; /* through the scene, 0 to 1 */
    double speed;    /* what a second adds to that */
    bool new_piece;  /* a queued piece starts here */
};

struct event {
    int64_t frame;
    enum event_kind kind;
    enum track track;
    int part;
    union {
        struct {
            uint32_t id; /* the same in a note-on and its note-off */
            int pitch, velocity;
            double seconds; /* the length, or 0 if unknown; a note-off ends the note either way */
            ticks length;   /* the length in ticks */
        } note;
        struct {
            enum control_kind kind;
            double value;
        } control;
        struct pulse pulse; /* `start` is the time after `frame` in seconds, under one frame */
        struct {
            double from, to, seconds; /* a negative `from` means the current gain */
        } fade;
        bool at_end; /* of a stop: the piece is over, so its last drums ring on */
        struct scene_place scene;
        bool noise;
        bool is_downbeat; /* of a click */
        struct {
            double hz, db; /* 0 Hz ends it */
            enum ear ear;
        } tone;
    };
};

/* Such an event can be dropped with no harm to those that follow. */
static inline bool event_starts_sound(const struct event *event)
{
    return event->kind == EVENT_NOTE_ON || event->kind == EVENT_PULSE || event->kind == EVENT_CLICK;
}

#endif
