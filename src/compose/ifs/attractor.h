/* The attractor of an IFS code (a list of affine maps): its probabilities and bounds, and the chaos
 * game on it. It depends on the code alone, never on the seed. */
#ifndef COMPOSE_IFS_ATTRACTOR_H
#define COMPOSE_IFS_ATTRACTOR_H

#include "base/random.h"
#include "compose/ifs/affine.h"
#include "patch/patch.h"

/* A shared value. */
struct attractor {
    map_list maps;
    enum ifs_order order;         /* an L-system also picks maps of probability 0 */
    double probability[MAPS_MAX]; /* these add up to 1 */
    double threshold[MAPS_MAX];   /* their running sum */
    /* The bounding box. If a map expands, the attractor has no bounds and this holds nearly all of
     * the orbit. */
    struct box box;
    bool flat[AXIS_COUNT]; /* the attractor has no extent along this axis */
    struct point start;    /* on the attractor */
    double escape;         /* a point further out than this has escaped */
};

/* A point scaled so that the box is the unit cube, with v upwards, and the map that produced it. */
struct attractor_point {
    double u, v, w;
    int map;
};

/* NULL, with an error, if the orbit escapes. Measuring takes milliseconds, so `known` (or NULL) is
 * shared if it has the same code. */
const struct attractor *attractor_new(const struct patch *patch, const struct attractor *known,
                                      struct problems *problems);
bool attractor_is_of(const struct attractor *attractor, const struct patch *patch);
/* Writes the normalised probability of each map. This also works for a code whose orbit escapes. */
void attractor_probabilities(const map_list *maps, double *probability);
/* Generates points for a plot. The random choices are the same on every call, so a small edit of
 * the code moves the points only a little. */
void attractor_sample(const struct attractor *attractor, struct attractor_point *points,
                      size_t count);

/* Whether a point has escaped. attractor_step() replaces such a point with `start`. */
bool attractor_has_escaped(const struct attractor *attractor, struct point point);
/* The chaos game, step by step: choose a map, then move `point` by it. */
size_t attractor_pick(const struct attractor *attractor, struct random *random);
struct attractor_point attractor_step(const struct attractor *attractor, size_t map,
                                      struct point *point);

#endif
