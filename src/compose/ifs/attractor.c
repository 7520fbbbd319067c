#include "compose/ifs/attractor.h"

#include <stdlib.h>

#include "base/memory.h"
#include "base/scalar.h"
#include "compose/ifs/hull.h"

/* The trial is a chaos game with a fixed seed. It shows whether the orbit is bounded, and roughly
 * where it lies. */
enum { TRIAL_WARM_UP = 4096, TRIAL_POINTS = 8192, TRIAL_OUTLIERS = TRIAL_POINTS / 512 };

/* The least area that a map counts as having, relative to the mean. It gives the stem of Barnsley's
 * fern its usual probability of 1%. */
static const double AREA_FLOOR = 0.04;
/* Distances, in multiples of the largest offset of any map. */
static const double ESCAPE = 1e12;    /* a point further out has escaped */
static const double NO_EXTENT = 1e-9; /* a narrower box is flat */
static const double CONVERGED = 0.01; /* two orbits this close have converged */
/* The box of a bounded trial is at most this many times that of its first sixteenth. */
static const double SPREAD_MAX = 1.5;

/* Scales values of any size so that they add up to 1. False if they are all 0. */
static bool normalise(double *values, size_t count)
{
    double largest = 0, sum = 0;
    for (size_t i = 0; i < count; i++)
        largest = fmax(largest, values[i]);
    if (largest == 0)
        return false;
    for (size_t i = 0; i < count; i++)
        sum += values[i] /= largest;
    for (size_t i = 0; i < count; i++)
        values[i] /= sum;
    return true;
}

static void weigh_by_area(const map_list *maps, double *weight)
{
    for (size_t i = 0; i < maps->count; i++)
        weight[i] = fmin(affine_area(&maps->at[i]), 1e100);
    normalise(weight, maps->count);
    for (size_t i = 0; i < maps->count; i++)
        weight[i] = fmax(weight[i], AREA_FLOOR / (double)maps->count);
    normalise(weight, maps->count);
}

void attractor_probabilities(const map_list *maps, double *probability)
{
    double area[MAPS_MAX], given_area = 0;
    weigh_by_area(maps, area);
    for (size_t i = 0; i < maps->count; i++) {
        probability[i] = maps->at[i].has_p ? fmax(maps->at[i].p, 0) : 0;
        given_area += probability[i] > 0 ? area[i] : 0;
    }
    /* A map without p gets the same probability per area as the maps with p have overall. */
    normalise(probability, maps->count);
    for (size_t i = 0; i < maps->count; i++)
        if (!maps->at[i].has_p)
            probability[i] = given_area > 0 ? area[i] / given_area : area[i];
    if (!normalise(probability, maps->count))
        weigh_by_area(maps, probability);
}

static void check_probabilities(const struct patch *patch, struct problems *problems)
{
    const map_list *maps = &patch->ifs.maps;
    bool any = false;
    for (size_t i = 0; i < maps->count; i++) {
        const struct map *map = &maps->at[i];
        if (map->has_p && map->p < 0)
            patch_report(patch, problems, SEVERITY_WARNING, "ifs.map", i,
                         "map %zu has a negative probability, which counts as 0", i + 1);
        any |= !map->has_p || map->p > 0;
    }
    if (!any)
        patch_report(patch, problems, SEVERITY_WARNING, "ifs.map", 0,
                     "every probability is 0, so they follow the areas of the maps instead");
}

static void set_thresholds(struct attractor *attractor)
{
    size_t count = attractor->maps.count;
    double sum = 0;
    for (size_t i = 0; i < count; i++)
        attractor->threshold[i] = sum += attractor->probability[i];
    /* This makes the last threshold exactly 1, so rounding can never pick a map of probability
     * 0. */
    for (size_t i = 0; i < count; i++)
        attractor->threshold[i] /= sum;
}

size_t attractor_pick(const struct attractor *attractor, struct random *random)
{
    double chance = random_unit(random);
    size_t first = 0;
    for (size_t count = attractor->maps.count; count > 1; count -= count / 2)
        first += (attractor->threshold[first + count / 2 - 1] <= chance) * (count / 2);
    return first;
}

bool attractor_has_escaped(const struct attractor *attractor, struct point point)
{
    return !(fabs(point.at[0]) + fabs(point.at[1]) + fabs(point.at[2]) <= attractor->escape);
}

static double to_unit(const struct attractor *attractor, struct point point, enum axis axis)
{
    if (attractor->flat[axis])
        return 0.5;
    double low = attractor->box.low[axis], high = attractor->box.high[axis];
    return clamp((point.at[axis] - low) / (high - low), 0, 1);
}

struct attractor_point attractor_step(const struct attractor *attractor, size_t map,
                                      struct point *point)
{
    struct point next = affine_apply(&attractor->maps.at[map], *point);
    /* The L-system, or rarely chance, can pick an expanding map many times in a row. */
    if (attractor_has_escaped(attractor, next))
        next = attractor->start;
    *point = next;
    return (struct attractor_point){to_unit(attractor, next, AXIS_X),
                                    to_unit(attractor, next, AXIS_Y),
                                    to_unit(attractor, next, AXIS_Z), (int)map};
}

void attractor_sample(const struct attractor *attractor, struct attractor_point *points,
                      size_t count)
{
    struct random random = random_start(0, "picture");
    struct point point = attractor->start;
    for (size_t i = 0; i < count; i++)
        points[i] = attractor_step(attractor, attractor_pick(attractor, &random), &point);
}

/* A measure of the code's size, to which the tolerances are relative. */
static double largest_offset(const map_list *maps)
{
    double largest = 0;
    for (size_t i = 0; i < maps->count; i++)
        for (int axis = 0; axis < AXIS_COUNT; axis++)
            largest = fmax(largest, fabs(maps->at[i].offset[axis]));
    return largest > 0 ? clamp(largest, 1e-100, 1e100) : 1;
}

static bool every_map_contracts(const struct attractor *attractor)
{
    struct point fixed;
    for (size_t i = 0; i < attractor->maps.count; i++)
        if (attractor->probability[i] > 0 && !affine_fixed_point(&attractor->maps.at[i], &fixed))
            return false;
    return true;
}

/* Fills in `points`, and returns false if the orbit escapes. Maps that neither shrink nor stretch
 * can make it escape slowly: its box keeps growing, and a second orbit that starts elsewhere never
 * converges with it. Maps that barely contract look the same during the trial, so a code whose maps
 * all contract is accepted anyway. */
static bool run_trial(const struct attractor *attractor, double size, struct point *points)
{
    struct random random = random_start(0, "trial");
    struct point point = {{0.31 * size, 0.17 * size, 0.23 * size}}, second = {{0}};
    for (int i = -TRIAL_WARM_UP; i < TRIAL_POINTS; i++) {
        const struct map *map = &attractor->maps.at[attractor_pick(attractor, &random)];
        point = affine_apply(map, point);
        second = affine_apply(map, second);
        if (attractor_has_escaped(attractor, point))
            return false;
        if (i >= 0)
            points[i] = point;
    }
    struct box gap = box_around((struct point[]){point, second}, 2);
    struct box early = box_around(points, TRIAL_POINTS / 16);
    struct box whole = box_around(points, TRIAL_POINTS);
    return box_longest_side(&gap) < CONVERGED * size ||
           box_longest_side(&whole) <= SPREAD_MAX * box_longest_side(&early) ||
           every_map_contracts(attractor);
}

static void report_escape(const struct attractor *attractor, const struct patch *patch,
                          struct problems *problems)
{
    size_t likely = 0;
    double worst = -INFINITY;
    for (size_t i = 0; i < attractor->maps.count; i++) {
        if (attractor->probability[i] == 0)
            continue;
        double expansion = attractor->probability[i] * (affine_stretch(&attractor->maps.at[i]) - 1);
        if (expansion > worst) {
            worst = expansion;
            likely = i;
        }
    }
    patch_report(patch, problems, SEVERITY_ERROR, "ifs.map", likely,
                 "the orbit escapes: map %zu is the likely cause, as it does not contract",
                 likely + 1);
}

static int compare_numbers(const void *a, const void *b)
{
    double x = *(const double *)a, y = *(const double *)b;
    return (x > y) - (x < y);
}

static struct box box_without_outliers(const struct point *points)
{
    struct box box;
    double *values = memory_new(TRIAL_POINTS, sizeof *values);
    for (int axis = 0; axis < AXIS_COUNT; axis++) {
        for (size_t i = 0; i < TRIAL_POINTS; i++)
            values[i] = points[i].at[axis];
        qsort(values, TRIAL_POINTS, sizeof *values, compare_numbers);
        box.low[axis] = values[TRIAL_OUTLIERS];
        box.high[axis] = values[TRIAL_POINTS - 1 - TRIAL_OUTLIERS];
    }
    free(values);
    return box;
}

static void measure(struct attractor *attractor, const struct point *points, double size)
{
    const struct map *used[MAPS_MAX];
    size_t count = 0;
    for (size_t i = 0; i < attractor->maps.count; i++)
        if (attractor->probability[i] > 0 || attractor->order == ORDER_LSYSTEM)
            used[count++] = &attractor->maps.at[i];
    struct box *box = &attractor->box;
    if (!hull_find_box(used, count, points, TRIAL_POINTS, box))
        *box = box_without_outliers(points);
    for (int axis = 0; axis < AXIS_COUNT; axis++)
        attractor->flat[axis] = box->high[axis] - box->low[axis] <= NO_EXTENT * size;
    attractor->start = points[TRIAL_POINTS - 1];
}

static void check_extent(const struct attractor *attractor, const struct patch *patch,
                         struct problems *problems)
{
    bool no_width = attractor->flat[AXIS_X], no_height = attractor->flat[AXIS_Y];
    if (no_width || no_height)
        patch_report(patch, problems, SEVERITY_WARNING, "ifs.map", 0,
                     "the attractor has no extent in %s the middle of the range",
                     !no_height  ? "x, so the lead plays"
                     : !no_width ? "y, so the counter plays"
                                 : "x or y, so lead and counter play");
}

static void finish(void *value)
{
    struct attractor *attractor = value;
    shared_release(attractor->maps.at);
}

static const struct attractor *find_attractor(const struct patch *patch, struct problems *problems)
{
    struct attractor *attractor = shared_new(sizeof *attractor, finish);
    attractor->maps = patch->ifs.maps;
    attractor->order = patch->ifs.order;
    shared_retain(attractor->maps.at);
    attractor_probabilities(&attractor->maps, attractor->probability);
    set_thresholds(attractor);
    double size = largest_offset(&attractor->maps);
    attractor->escape = ESCAPE * size;

    struct point *points = memory_new(TRIAL_POINTS, sizeof *points);
    if (run_trial(attractor, size, points)) {
        measure(attractor, points, size);
    } else {
        report_escape(attractor, patch, problems);
        shared_release(attractor);
        attractor = NULL;
    }
    free(points);
    return attractor;
}

bool attractor_is_of(const struct attractor *attractor, const struct patch *patch)
{
    return attractor->maps.at == patch->ifs.maps.at && attractor->order == patch->ifs.order;
}

const struct attractor *attractor_new(const struct patch *patch, const struct attractor *known,
                                      struct problems *problems)
{
    check_probabilities(patch, problems);
    const struct attractor *attractor = known && attractor_is_of(known, patch)
                                            ? shared_retain(known)
                                            : find_attractor(patch, problems);
    if (attractor)
        check_extent(attractor, patch, problems);
    return attractor;
}
