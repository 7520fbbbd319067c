#include "player/chord_piece.h"

#include <limits.h>

#include "base/memory.h"

/* Semitones above the root. A triad has a seventh of 0. */
struct quality {
    int third, fifth, seventh;
    bool is_rare;
};

/* In a tie the first wins. */
static const struct quality qualities[] = {
    {4, 7, 0, false},  {3, 7, 0, false},  {3, 6, 0, true},  {4, 8, 0, true}, {4, 7, 10, false},
    {3, 7, 10, false}, {4, 7, 11, false}, {3, 6, 10, true}, {3, 6, 9, true}, {3, 7, 11, true},
};

struct reading {
    int root;
    struct quality quality;
};

static unsigned classes_of(struct reading reading)
{
    struct quality quality = reading.quality;
    struct scale on_c = {1U | 1U << quality.third | 1U << quality.fifth | 1U << quality.seventh};
    return scale_transpose(on_c, reading.root).classes;
}

/* Above all it has the keys that are held. Then its root is one of them and it adds few notes; then
 * it keeps to the scale, is common, and stands on the lowest key. */
static int likelihood(struct reading reading, struct key_chord keys, struct scale scale)
{
    unsigned classes = classes_of(reading);
    int foreign = __builtin_popcount(classes & ~keys.classes & ~scale.classes);
    bool is_in_scale = !(classes & ~scale.classes);
    return 200 * __builtin_popcount(classes & keys.classes) +
           40 * (int)(keys.classes >> reading.root & 1) -
           20 * __builtin_popcount(classes & ~keys.classes) - 3 * foreign + 7 * is_in_scale -
           8 * reading.quality.is_rare + 2 * (reading.root == keys.bass);
}

static struct reading read_keys(struct key_chord keys, struct scale scale)
{
    struct reading best = {0};
    int most = INT_MIN;
    for (size_t i = 0; i < COUNT_OF(qualities); i++)
        for (int root = 0; root < OCTAVE; root++) {
            struct reading reading = {root, qualities[i]};
            int score = likelihood(reading, keys, scale);
            best = score > most ? reading : best;
            most = score > most ? score : most;
        }
    return best;
}

/* A bit for the step between two tones of the chord: `usual`, unless the scale has only `other`. */
static unsigned step_between(struct scale scale, int root, int usual, int other)
{
    return 1U << (!scale_has(scale, root + usual) && scale_has(scale, root + other) ? other
                                                                                    : usual);
}

/* Seven notes from the chord's root up, of which as many as can be are the scale's. */
static unsigned mode_on(struct reading chord, struct scale scale)
{
    struct quality quality = chord.quality;
    int root = chord.root, seventh = quality.seventh;
    unsigned mode = 1U | 1U << quality.third | 1U << quality.fifth;
    mode |= step_between(scale, root, 2, 1);
    mode |= step_between(scale, root, 5, quality.fifth > 6 ? 6 : 5);
    mode |= step_between(scale, root, seventh == 9 ? 8 : 9, quality.fifth < 8 ? 8 : 9);
    return mode | (seventh ? 1U << seventh : step_between(scale, root, 10, 11));
}

static void put_chord(struct patch *patch, struct key_chord keys)
{
    struct reading reading = read_keys(keys, scale_of(patch));
    struct numeral numeral = {.seventh = reading.quality.seventh > 0};
    for (; numeral.degree < TONALITY_DEGREES; numeral.degree++) {
        struct chord chord = chord_on(patch_tonality(patch), numeral.degree, numeral.seventh);
        if (chord.root == reading.root && chord.tones.classes == classes_of(reading))
            break;
    }
    if (numeral.degree == TONALITY_DEGREES) {
        patch->scale = mode_on(reading, scale_of(patch));
        patch->root = reading.root;
        numeral.degree = 0;
    }
    patch->harmony.progression = (struct progression){PROGRESSION_TYPED, 1, {numeral}};
}

/* A scene may have a key of its own, so each is given its own chord. */
static void put_in_scene(struct patch *edited, const struct patch *scene, struct key_chord keys)
{
    static const char *const names[] = {"patch.root", "patch.scale", "harmony.progression"};
    struct patch *wanted = patch_copy(scene);
    struct patch *overlay = overlay_begin(edited, scene->origin.heading);
    put_chord(wanted, keys);
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        const struct setting *setting = schema_find(&patch_schema, names[i], NULL);
        schema_copy_value(&patch_schema, setting, overlay, wanted);
        schema_set_owned(&patch_schema, overlay, setting, true);
    }
    overlay_put(edited, overlay);
    shared_release(wanted);
}

const struct piece *chord_piece_new(const struct piece *piece, struct key_chord keys)
{
    const struct score *score = piece->score;
    if (!keys.classes || !score->patch->midi.key_chord || score->song)
        return NULL;
    struct patch *edited = patch_copy(score->patch);
    put_chord(edited, keys);
    for (int scene = 0; scene < SCENE_COUNT; scene++)
        if (score->scenes[scene])
            put_in_scene(edited, score->scenes[scene]->patch, keys);
    const struct piece *on_chord = piece_new(edited, NULL, piece, NULL);
    shared_release(edited);
    return on_chord;
}

struct chord_name chord_piece_name(const struct piece *piece, int scene)
{
    const struct score *score = score_of_scene(piece->score, scene);
    struct numeral numeral = score->patch->harmony.progression.chords[0];
    struct chord chord = chord_on(score->key, numeral.degree, numeral.seventh);
    return chord_name(score->key, chord.root, chord.tones);
}
