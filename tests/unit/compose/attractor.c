/* Bounding boxes, probabilities and escaping orbits, against published and calculated values. */
#include <math.h>
#include <stdio.h>

#include "base/memory.h"
#include "compose/ifs/attractor.h"
#include "support/patches.h"
#include "support/tap.h"

#define FERN                                                           \
    "ifs.map=0 0 0 .16 0 0 .01", "ifs.map=.85 .04 -.04 .85 0 1.6 .85", \
        "ifs.map=.2 -.26 .23 .22 0 1.6 .07", "ifs.map=-.15 .28 .26 .24 0 .44 .07"

static struct problems problems;

/* Releases the patch, and the attractor that the previous call returned. */
static const struct attractor *attractor_of(struct patch *patch)
{
    static const struct attractor *last;
    shared_release(last);
    problems_free(&problems);
    last = attractor_new(patch, NULL, &problems);
    shared_release(patch);
    return last;
}

static const char *message(void)
{
    return problems.count > 0 ? problems_worst(&problems)->text : NULL;
}

static bool box_is(const struct attractor *attractor, double left, double right, double bottom,
                   double top, double tolerance)
{
    const struct box *box = &attractor->box;
    return fabs(box->low[0] - left) <= tolerance && fabs(box->high[0] - right) <= tolerance &&
           fabs(box->low[1] - bottom) <= tolerance && fabs(box->high[1] - top) <= tolerance;
}

static void test_boxes(void)
{
    ok(box_is(attractor_of(patch_new()), 0, 1, 0, 1, 0) && !message(),
       "the gasket fills exactly the unit square");
    ok(box_is(attractor_of(PATCH_WITH(FERN)), -2.1820, 2.6558, 0, 9.9983, 0.001),
       "Barnsley's fern has its published box");
    ok(box_is(attractor_of(PATCH_WITH("ifs.map=.5 -.5 .5 .5 0 0", "ifs.map=-.5 -.5 .5 -.5 1 0")),
              -1.0 / 3, 7.0 / 6, -1.0 / 3, 2.0 / 3, 1e-5),
       "and so has the Heighway dragon");
    ok(box_is(attractor_of(PATCH_WITH("ifs.map=.5 0 0 .5 0 0 1", "ifs.map=.5 0 0 .5 1 2 1e-9",
                                      "ifs.map=.5 0 0 .5 9 9 0")),
              0, 2, 0, 4, 0),
       "a rare map counts in full, and one with no chance not at all");
    ok(box_is(attractor_of(PATCH_WITH("ifs.map=.5 0 0 .5 0 0", "ifs.map=.5 0 0 .5 1e-12 2e-12")), 0,
              2e-12, 0, 4e-12, 1e-20) &&
           !message(),
       "the size of the drawing does not matter");

    const struct attractor *is_3d = attractor_of(PATCH_WITH(
        "ifs.map=.5 0 0 0 .5 0 0 0 .5 0 0 -1 .5", "ifs.map=.5 0 0 0 .5 0 0 0 .5 1 1 3 .5"));
    ok(is_3d->box.low[AXIS_Z] == -2 && is_3d->box.high[AXIS_Z] == 6, "a 3-D code has a depth");
}

static void test_probabilities(void)
{
    const struct attractor *attractor = attractor_of(PATCH_WITH(
        "ifs.map=.5 0 0 .5 0 0 6", "ifs.map=.5 0 0 .5 1 0 -1", "ifs.map=.5 0 0 .5 1 1 2"));
    is_near(attractor->probability[0], 0.75, 1e-12, "probabilities are normalised");
    has_text(message(), "map 2 has a negative probability", "a negative one is reported");
    static struct attractor_point points[10000];
    int chosen[3] = {0};
    attractor_sample(attractor, points, COUNT_OF(points));
    for (size_t i = 0; i < COUNT_OF(points); i++)
        chosen[points[i].map]++;
    is_int(chosen[1], 0, "and never chosen");
    is_near(chosen[0], 7500, 4 * sqrt(10000 * 0.75 * 0.25), "the others are chosen in proportion");

    attractor = attractor_of(
        PATCH_WITH("ifs.map=.6 0 0 .5 0 0", "ifs.map=0 .2 .5 0 1 1", "ifs.map=0 0 0 .5 0 1"));
    is_near(attractor->probability[0] / attractor->probability[1], 3, 1e-9,
            "left out, they follow the areas");
    is_between(attractor->probability[2], 0.005, 0.02, "with a floor for a map that has none");
    attractor = attractor_of(PATCH_WITH("ifs.map=.6 0 0 .5 0 0 90", "ifs.map=0 .2 .5 0 1 1"));
    is_near(attractor->probability[1], 0.25, 1e-9, "also beside one that is given");
    attractor = attractor_of(PATCH_WITH("ifs.map=.5 0 0 .5 0 0 0", "ifs.map=.5 0 0 .5 1 1 0"));
    is_near(attractor->probability[1], 0.5, 1e-9, "and where all are 0");
    has_text(message(), "every probability is 0", "which is reported");
}

static void test_escapes(void)
{
    ok(!attractor_of(PATCH_WITH("ifs.map=.5 0 0 .5 0 0 1", "ifs.map=5 0 0 5 .5 0 1",
                                "ifs.map=1.1 0 0 .5 .25 .5 1")),
       "an orbit that escapes is refused");
    has_text(message(), "map 2", "and the likely map is named");
    ok(!attractor_of(PATCH_WITH("ifs.map=2 0 0 2 0 0")), "also if the origin would stay put");
    ok(!attractor_of(PATCH_WITH("ifs.map=1 0 0 1 1 0")), "or it walks off slowly");
    ok(!attractor_of(PATCH_WITH("ifs.map=1 0 0 1 1 1", "ifs.map=1 0 0 1 -1 -1")), "or at random");
    ok(attractor_of(PATCH_WITH("ifs.map=.8 -.6 .6 .8 1 0")) && !message(), "a circle is bounded");
    const struct attractor *slow =
        attractor_of(PATCH_WITH("ifs.map=.9999 0 0 .9999 0 0", "ifs.map=.9999 0 0 .9999 1 1"));
    ok(slow && box_is(slow, 0, 10000, 0, 10000, 1e-3), "and so are maps that barely contract");

    const struct attractor *attractor = attractor_of(PATCH_WITH(
        "ifs.map=1.5 0 0 1.5 0 0 .2", "ifs.map=.3 0 0 .3 1 0 .4", "ifs.map=.3 0 0 .3 0 1 .4"));
    if (!ok(attractor && !message(), "one map may expand while the others hold the orbit"))
        return;
    static struct attractor_point points[4000];
    int inner = 0, edge = 0;
    attractor_sample(attractor, points, COUNT_OF(points));
    for (size_t i = 0; i < COUNT_OF(points); i++) {
        inner += points[i].u > 0.2;
        edge += points[i].u == 1;
    }
    ok(inner > 1000 && edge < 40, "its rare far points neither squeeze the rest nor pile up");
    struct point point = attractor->start;
    for (int i = 0; i < 5000; i++)
        attractor_step(attractor, 0, &point);
    ok(isfinite(point.at[0]), "and an endless run of it starts again");
}

static void test_no_extent(void)
{
    struct attractor_point point;
    attractor_sample(attractor_of(PATCH_WITH("ifs.map=.5 0 0 .9 0 1", "ifs.map=.5 0 0 .9 1 1")),
                     &point, 1);
    ok(point.v == 0.5, "an axis with no extent reads as its middle");
    has_text(message(), "no extent in y", "with a warning");
    attractor_sample(attractor_of(PATCH_WITH("ifs.map=.9 -.3 .3 .9 0 0")), &point, 1);
    ok(point.u == 0.5 && point.v == 0.5, "as do both for a code that is one point");
}

int main(void)
{
    test_boxes();
    test_probabilities();
    test_escapes();
    test_no_extent();
    return tap_done();
}
