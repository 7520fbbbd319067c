/* A score: a patch, with or without a song, checked and prepared for generating notes.
 * compose/tracks/reader.h gives the notes. */
#ifndef COMPOSE_SCORE_SCORE_H
#define COMPOSE_SCORE_SCORE_H

#include "compose/score/song.h"
#include "compose/score/tuning.h"
#include "patch/overlay.h"

enum { VELOCITY_MAX = 127 };

struct note {
    enum track track;
    uint64_t index; /* within its track, from 0 */
    ticks start, length;
    int pitch, velocity; /* a pinned rest has PITCH_REST */
    int part;
    bool pinned;
    unsigned tones; /* of a chord symbol: bit n is pitch class n */
    int map;        /* the IFS map that made it, from 0; -1 if none did */
    double u, v;    /* its point on the attractor, in the unit square, before any drift */
};

struct attractor;

struct form_entry {
    ticks start;
    int scene;
};

typedef LIST(struct form_entry) form_entry_list;

/* A shared value, which retains its patch and song. */
struct score {
    const struct patch *patch;
    const struct song *song;           /* or NULL */
    const struct tempo_map *tempo_map; /* the song's, else the patch's */
    struct tonality key;               /* likewise */
    const struct attractor *attractor;
    const struct tuning *tuning; /* NULL for the usual one, and in the score of a scene */

    /* Empty with no form. A form that does not stop starts over after `form_length`. */
    form_entry_list form;
    ticks form_length;
    bool form_stops;
    /* Each is the patch with a scene laid over it, as a score with no form. NULL for a letter that
     * is neither in the form nor has a section. */
    const struct score *scenes[SCENE_COUNT];
    bool is_last_scene; /* of a piece that stops, so its last bar is the ending */
};

/* One playing of a scene. A score with no form is one endless span, of NO_SCENE. */
struct scene_span {
    int64_t number; /* from 0, counting on when the form starts over */
    int scene;
    ticks start, end;
    const struct score *score; /* borrowed; its time counts from `start` */
};

/* NULL, with an error, if the patch cannot be played, for example because its orbit escapes.
 * `previous` (or NULL) lends the attractors that have not changed. */
const struct score *score_new(const struct patch *patch, const struct song *song,
                              const struct score *previous, struct problems *problems);
/* A new score whose form is one of this score's scenes, over and over. */
const struct score *score_repeating(const struct score *score, int scene);
/* Whether it has a form that stops. */
bool score_stops(const struct score *score);
/* The last scene of a form that stops also stands for all that follows it, though it has its end.
 */
struct scene_span score_span_at(const struct score *score, ticks position);
struct scene_span score_span(const struct score *score, int64_t number);
/* The first playing of a scene that starts at or after `position`, or else its first of all. False
 * if the scene is not in the form. */
bool score_next_playing(const struct score *score, int scene, ticks position,
                        struct scene_span *span);
/* A scene's score, or the score itself for NO_SCENE and for a scene that it lacks. */
const struct score *score_of_scene(const struct score *score, int scene);
/* A new reference to the score whose notes a span has: the scene's, perhaps renewed or to end. */
const struct score *score_of_take(const struct score *score, struct scene_span span);
/* The value of the tempo or of a level, `progress` (0 to 1) of the way through a scene's ramps.
 * `value` points at it in the scene's patch. */
double score_ramped(const struct patch *scene, const double *value, double progress);
/* A track's pins, recording or share of the song, in a score with no form. */
const fixed_note_list *score_written(const struct score *score, enum track track);
const control_list *score_controls(const struct score *score, enum track track);
/* A new tempo map from the patch's own tempo and meter, ignoring any song. */
const struct tempo_map *score_tempo_map_new(const struct patch *patch);

#endif
