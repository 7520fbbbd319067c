#include "compose/tune/harmony.h"

#include "base/memory.h"
#include "base/scalar.h"

enum { TONIC, SUPERTONIC, MEDIANT, SUBDOMINANT, DOMINANT, SUBMEDIANT, SUBTONIC, NO_DEGREE };

/* How readily each chord moves to each other: mostly down a fifth or a third, or up a step. The
 * seventh degree takes part only where it is not diminished, as in the minor. */
static const int motion[TONALITY_DEGREES][TONALITY_DEGREES] = {
    /*              I ii iii IV V vi VII */
    [TONIC] = {0, 2, 1, 4, 2, 3, 2},    [SUPERTONIC] = {0, 0, 0, 0, 5, 0, 2},
    [MEDIANT] = {0, 0, 0, 4, 0, 4, 1},  [SUBDOMINANT] = {3, 2, 0, 0, 4, 0, 2},
    [DOMINANT] = {4, 0, 0, 0, 0, 3, 0}, [SUBMEDIANT] = {0, 3, 1, 4, 2, 0, 2},
    [SUBTONIC] = {4, 0, 2, 0, 0, 0, 0},
};

void harmony_start(struct harmony *harmony, const struct score *score)
{
    const struct patch *patch = score->patch;
    *harmony = (struct harmony){.score = score, .memory = motif_memory_start(patch)};
    for (int degree = 0; degree < TONALITY_DEGREES; degree++) {
        harmony->chords[0][degree] = chord_on(score->key, degree, false);
        harmony->chords[1][degree] = chord_on(score->key, degree, true);
        harmony->stable |= (unsigned)(degree == TONIC || chord_is_stable(score->key, degree))
                           << degree;
    }
    if (progression_is_picked(&patch->harmony.progression))
        harmony->orbit = orbit_start(patch, score->attractor,
                                     patch->ifs.order == ORDER_LSYSTEM ||
                                         patch->harmony.progression.source == PROGRESSION_LSYSTEM);
}

void harmony_retain(struct harmony *harmony)
{
    orbit_retain(&harmony->orbit);
    motif_memory_retain(&harmony->memory);
}

void harmony_release(struct harmony *harmony)
{
    orbit_release(&harmony->orbit);
    motif_memory_release(&harmony->memory);
}

/* The chord that leads to the tonic in a cadence: V, unless the scale makes that diminished. */
static int dominant_of(const struct harmony *harmony)
{
    static const int choices[] = {DOMINANT, SUBTONIC, SUBDOMINANT, SUPERTONIC, SUBMEDIANT, MEDIANT};
    for (size_t i = 0; i < COUNT_OF(choices); i++)
        if (harmony->stable >> choices[i] & 1)
            return choices[i];
    return TONIC;
}

/* Of the chords that may be picked, those that can move to one of `degrees`. Both have a bit for
 * each degree. */
static unsigned leading_to(const struct harmony *harmony, unsigned degrees)
{
    unsigned leading = 0;
    for (int from = 0; from < TONALITY_DEGREES; from++)
        for (int to = 0; to < TONALITY_DEGREES; to++)
            leading |= (unsigned)(motion[from][to] > 0 && (degrees >> to & 1)) << from;
    return leading & harmony->stable;
}

/* The rules count through the chords that may come, from the likeliest on. */
static int pick_by_row(int weights[TONALITY_DEGREES], size_t row)
{
    size_t choices = 0;
    for (int to = 0; to < TONALITY_DEGREES; to++)
        choices += weights[to] > 0;
    for (row = choices ? row % choices : 0;; row--) {
        int best = 0;
        for (int to = 1; to < TONALITY_DEGREES; to++)
            best = weights[to] > weights[best] ? to : best;
        if (row == 0)
            return best;
        weights[best] = 0;
    }
}

static int pick(const struct harmony *harmony, struct orbit_point point, unsigned degrees)
{
    int weights[TONALITY_DEGREES], sum = 0;
    for (int to = 0; to < TONALITY_DEGREES; to++)
        sum += weights[to] = degrees >> to & 1 ? motion[harmony->degree][to] : 0;
    if (sum == 0)
        return NO_DEGREE;
    if (harmony->score->patch->harmony.progression.source == PROGRESSION_LSYSTEM)
        return pick_by_row(weights, point.row);
    /* An attractor may keep to a few places, so it is the finer detail of the point that picks. */
    double detail = 5 * (point.source.u + 2 * point.source.v);
    int lot = (int)(sum * (detail - floor(detail))), to = 0;
    while (to + 1 < TONALITY_DEGREES && (lot -= weights[to]) >= 0)
        to++;
    return to;
}

/* The degrees from which sound moves reach the next cadence in time: V and then I for a full one,
 * and for a half one a chord that leads to I. Any chord can, from more than LOOK_AHEAD chords away.
 */
static unsigned degrees_on_course(const struct harmony *harmony, struct bar bar,
                                  struct phrase_place place, int index, int count)
{
    enum { LOOK_AHEAD = 3 };
    int64_t bars = (int64_t)fmax(harmony->score->patch->harmony.bars, 1);
    int moves = -index;
    for (int64_t ahead = 1;
         place.letter >= 0 && place.cadence == CADENCE_NONE && moves <= LOOK_AHEAD; ahead++) {
        place = phrase_place(harmony->score, bar.number + ahead);
        moves += place.bar % bars == 0 ? count : 0;
    }
    if (place.cadence == CADENCE_NONE || moves > LOOK_AHEAD)
        return harmony->stable;
    bool full = place.cadence == CADENCE_FULL;
    unsigned degrees = full && moves == 0 ? 1U << TONIC
                       : full             ? 1U << dominant_of(harmony)
                                          : leading_to(harmony, 1U << TONIC);
    for (moves -= full; moves > 0; moves--)
        degrees = leading_to(harmony, degrees);
    return degrees;
}

/* The first choice takes no heed of what is to come, so that a motif has the same chords wherever
 * it can. */
static int next_picked(struct harmony *harmony, struct bar bar, struct phrase_place place,
                       int index, int count)
{
    bool opens = index == 0 && place.starts_motif;
    bool returns = opens && motif_memory_enter(&harmony->memory, place, &harmony->orbit);
    struct orbit_point point = orbit_next(&harmony->orbit);
    bool changes = place.bar % (int64_t)fmax(harmony->score->patch->harmony.bars, 1) == 0 &&
                   (index == 0 || place.cadence == CADENCE_NONE);
    int *first = &harmony->first_degree[max_int(place.letter, 0)], degree = harmony->degree;
    if (place.bar == 0 && index == 0) {
        degree = TONIC;
    } else if (changes) {
        unsigned on_course = degrees_on_course(harmony, bar, place, index, count);
        degree =
            returns && motion[degree][*first] > 0 ? *first : pick(harmony, point, harmony->stable);
        degree = on_course >> degree & 1 ? degree : pick(harmony, point, on_course);
        /* A short phrase or a sparse scale may leave no sound move. */
        if (degree == NO_DEGREE)
            degree = on_course >> dominant_of(harmony) & 1 && harmony->degree == TONIC
                         ? dominant_of(harmony)
                         : __builtin_ctz(on_course ? on_course : 1);
    }
    if (opens && !returns)
        *first = degree;
    return harmony->degree = degree;
}

/* Chords change on felt beats while there are enough of those. */
static ticks chord_start(struct bar bar, int index, int count)
{
    int beats = meter_felt_beats(bar.meter);
    if (count > beats)
        return bar.start + (bar.end - bar.start) * index / count;
    return bar.start + meter_felt_beat_start(bar.meter, (index * beats + count - 1) / count);
}

void harmony_next(struct harmony *harmony, struct bar bar, struct phrase_place place,
                  struct bar_chords *chords)
{
    const struct harmony_settings *settings = &harmony->score->patch->harmony;
    const struct progression *typed = &settings->progression;
    int count = !progression_is_on(typed) ? 0
                : settings->bars >= 1     ? 1
                                          : (int)(1 / settings->bars + 0.5);
    chords->count = 0;
    for (int index = 0; index < count; index++) {
        struct numeral numeral = {0};
        if (typed->source == PROGRESSION_TYPED)
            numeral =
                typed->chords[(bar.number / (int64_t)fmax(settings->bars, 1) * count + index) %
                              typed->count];
        else
            numeral.degree = (unsigned char)next_picked(harmony, bar, place, index, count);
        if (harmony->score->is_last_scene && bar.number + 1 == harmony->score->patch->scene.bars)
            numeral = (struct numeral){.degree = TONIC};
        /* A new meter may cut the bar short. */
        struct timed_chord timed = {chord_start(bar, index, count),
                                    ticks_min(chord_start(bar, index + 1, count), bar.end),
                                    harmony->chords[numeral.seventh][numeral.degree]};
        if (timed.start >= timed.end)
            continue;
        struct timed_chord *last = chords->count > 0 ? &chords->at[chords->count - 1] : NULL;
        if (last && last->chord.root == timed.chord.root &&
            last->chord.tones.classes == timed.chord.tones.classes)
            last->end = timed.end;
        else
            chords->at[chords->count++] = timed;
    }
}

const struct timed_chord *bar_chords_at(const struct bar_chords *chords, ticks time)
{
    for (int i = chords->count; i-- > 0;)
        if (i == 0 || chords->at[i].start <= time)
            return &chords->at[i];
    return NULL;
}

/* A flat or sharp cannot move a chord out of the scale. It is right if it says how the scale
 * differs from the major there, as bVII does in the minor. */
static bool is_as_written(struct tonality key, struct numeral numeral)
{
    int own[TONALITY_DEGREES], major[TONALITY_DEGREES];
    tonality_degrees(key, own);
    tonality_degrees((struct tonality){0, SCALE_MAJOR}, major);
    return !numeral.accidental || own[numeral.degree] - major[numeral.degree] == numeral.accidental;
}

void harmony_check(const struct patch *patch, struct problems *problems)
{
    const struct progression *progression = &patch->harmony.progression;
    struct tonality key = patch_tonality(patch);
    for (int i = 0; i < progression->count; i++) {
        struct numeral numeral = progression->chords[i];
        if (is_as_written(key, numeral))
            continue;
        struct chord chord = chord_on(key, numeral.degree, numeral.seventh);
        struct buffer text = {0};
        numeral_format(numeral, &text);
        patch_report(patch, problems, SEVERITY_WARNING, "harmony.progression", 0,
                     "the scale has no %s, so %s is played", buffer_text(&text),
                     chord_name(key, chord.root, chord.tones).text);
        buffer_free(&text);
        break;
    }
    if (progression->source != PROGRESSION_LSYSTEM)
        return;
    struct rule_stream stream;
    if (!rule_stream_start(&stream, patch))
        patch_report(patch, problems, SEVERITY_WARNING, "harmony.progression", 0,
                     "no symbol of the axiom has a rule, so chance picks the chords instead");
    rule_stream_free(&stream);
}
