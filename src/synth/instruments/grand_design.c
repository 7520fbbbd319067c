/* Builds the keys of one piano from tables that are the smoothed mean of several. Each key gets
 * small random errors of voicing and unison tuning, without which it sounds like an organ. */
#include "synth/instruments/grand_design.h"

#include <complex.h>

#include "base/random.h"
#include "base/scalar.h"
#include "base/shared.h"

#define HIGHEST_HZ 15000
#define FAINTEST_DB (-75)
#define LOUDNESS_SECONDS 0.15 /* over which the ear sums a struck note */
#define LOUDNESS 0.445        /* the amplitude of a steady sine that is as loud as each key */
#define IMPACT_DB (-3)        /* the recordings' microphones are nearer than a listener */
#define BOARD_RING 0.04F      /* of the impact */
#define STRINGS_RING 0.015F
#define BRIGHTNESS_HZ 600    /* above which a harder blow adds more and more */
#define STRIKE_POINT 8.1     /* a string's length over the distance of the hammer from its end */
#define DAMPER_SECONDS 0.015 /* the time constant of the felt's settling */

#define MUFFLING_HZ 900   /* above which a soft blow in the bass gives little */
#define MUFFLING_MAX 1.7F /* 15 dB */
#define WIDTH 0.72        /* the amplitude of a partial's side against its mid */
#define SPREAD 0.5F       /* the same for the partials that only lean to one side */
#define NARROW_HZ 90      /* below which the two channels draw together */
#define KEYBOARD_LEAN \
    0.14 /* the side that puts the lowest key to the left, as the player hears it */

/* The recordings behind the tables last 3 s, when the aftersound is still slowing. Its steady mode
 * is made this much weaker and slower, which fits the fall of real notes over 8 s. */
#define LATE_AMPLITUDE 0.85
#define LATE_DECAY 0.56
#define LATE_HZ 4000 /* higher partials keep more of their tabled decay */

enum { PLACED_PARTIALS = 6, MIDDLE_KEY = 64, LOUDEST_IMPACT_KEY = 98, LAST_TABLED_DIP = 10 };

struct string_partial {
    double hz, amplitude, aftersound, prompt_decay, after_decay;
};

/* A position between entries `index` and `index + 1` of a table. */
struct table_position {
    int index;
    double fraction;
};

static struct table_position register_of(int pitch)
{
    double at =
        clamp((double)(pitch - GRAND_FIRST_REGISTER) / GRAND_REGISTER_STEP, 0, GRAND_REGISTERS - 1);
    int index = min_int((int)at, GRAND_REGISTERS - 2);
    return (struct table_position){index, at - index};
}

static struct table_position knot_of(const float knots[GRAND_KNOTS], double n)
{
    int index = 0;
    while (index < GRAND_KNOTS - 2 && knots[index + 1] < n)
        index++;
    return (struct table_position){index, (n - knots[index]) / (knots[index + 1] - knots[index])};
}

static double blend(double a, double b, struct table_position position)
{
    return a + (b - a) * position.fraction;
}

static double interpolate(const float *values, struct table_position position)
{
    return blend(values[position.index], values[position.index + 1], position);
}

static double look_up(const grand_grid grid, struct table_position row,
                      struct table_position column)
{
    return blend(interpolate(grid[row.index], column), interpolate(grid[row.index + 1], column),
                 row);
}

/* Bell-shaped, with a standard deviation of 1. */
static double random_normal(struct random *random)
{
    return 2 * (random_unit(random) + random_unit(random) + random_unit(random)) - 3;
}

/* The tables give the lowest partials one by one. Above them this adds the dips where the hammer
 * strikes a node, and a wider random variation for the soundboard. */
static double voicing_db(double n, struct random *random)
{
    if (n <= LAST_TABLED_DIP)
        return (0.4 + 0.1 * n) * random_normal(random);
    double from_node = fabs(n - STRIKE_POINT * round(n / STRIKE_POINT));
    return 1.5 - 8 / (1 + 2 * from_node * from_node) + 3 * random_normal(random);
}

static int make_partials(struct string_partial *partials, const struct grand_tables *tables,
                         int pitch, double highest_hz, struct random *random)
{
    struct table_position row = register_of(pitch);
    double first_hz = pitch_to_hz(pitch + interpolate(tables->cents, row) / 100);
    double stiffness =
        exp(blend(logf(tables->stiffness[row.index]), logf(tables->stiffness[row.index + 1]), row));
    int count = 0;
    for (; count < RINGING_MAX; count++) {
        double n = count + 1;
        struct table_position column = knot_of(tables->knots, n);
        double hz = n * first_hz * sqrt((1 + stiffness * n * n) / (1 + stiffness));
        double db = look_up(tables->level, row, column);
        if (hz >= highest_hz || db < FAINTEST_DB)
            break;
        double decay_scale = 1 + 0.08 * random_normal(random);
        partials[count] = (struct string_partial){
            hz, db_to_gain(db + voicing_db(n, random)), look_up(tables->aftersound, row, column),
            look_up(tables->prompt_decay, row, column) * decay_scale,
            look_up(tables->after_decay, row, column) * decay_scale};
    }
    return count;
}

/* The perceived power of a decaying sine, in squared amplitude. */
static double heard_power(double hz, double amplitude, double decay)
{
    double weight = hz * hz / (hz * hz + 60 * 60) * (1 + 1.5 * hz * hz / (hz * hz + 1700 * 1700));
    return weight * amplitude * amplitude / (1 + 2 * decay * LOUDNESS_SECONDS);
}

static float tilt_of(double hz, double first_hz)
{
    double corner = BRIGHTNESS_HZ * BRIGHTNESS_HZ;
    return logf((float)fmax((corner + hz * hz) / (corner + first_hz * first_hz), 1)) / 2;
}

/* Soft felt stays on the string for longer, and so leaves out the high partials. */
static float muffling_of(double hz, double first_hz)
{
    double corner = MUFFLING_HZ + 2.5 * first_hz;
    double above = hz * hz / (corner * corner), first = first_hz * first_hz / (corner * corner);
    return fminf(logf((float)((1 + above * above) / (1 + first * first))) / 2, MUFFLING_MAX);
}

static double width_of(double hz, int index)
{
    return index < PLACED_PARTIALS ? WIDTH * hz / hypot(hz, NARROW_HZ) : SPREAD;
}

/* Each partial leaves the soundboard by its own paths, and reaches the two ears in different
 * phases. The side is near a quarter cycle from the mid, so the channels stay alike in level.
 * Neighbouring partials lead in opposite ears, and the aftersound wanders about the prompt sound.
 */
static void place_partial(struct partial_set *partials, double width, int pitch,
                          struct random *random)
{
    double lean = KEYBOARD_LEAN * clamp((MIDDLE_KEY - pitch) / 43.0, -1, 1);
    double lead = (pitch < MIDDLE_KEY) == (partials->count % 2 == 1) ? width : -width;
    float complex gains[RINGING_MODES];
    for (int m = 0; m < RINGING_MODES; m++) {
        double pan = (m == 0 ? 0.08 : 0.3) * width * random_between(random, -1, 1);
        gains[m] = (float)(lean + pan) + I * (float)(m == RINGING_MODES - 1 ? -lead : lead);
    }
    partials_place(partials, gains);
}

/* Returns the heard power of the impact noise. */
static double set_impact(struct grand_key *key, const struct grand_tables *tables, int pitch)
{
    struct table_position row = register_of(min_int(pitch, LOUDEST_IMPACT_KEY));
    double power = 0;
    for (int band = 0; band < IMPACT_BANDS; band++) {
        double hz = sqrtf(tables->impact_edges[band] * tables->impact_edges[band + 1]);
        double db = blend(tables->impact_level[row.index][band],
                          tables->impact_level[row.index + 1][band], row);
        key->impact.amplitudes[band] = (float)db_to_gain(db + IMPACT_DB);
        key->impact_tilts[band] = tilt_of(hz, fmin(pitch_to_hz(pitch), BRIGHTNESS_HZ));
        double decay = IMPACT_DECAY + tables->impact_power[band] / (2 * IMPACT_SECONDS);
        power += heard_power(hz, key->impact.amplitudes[band], decay);
    }
    /* The knock from 120 to 800 Hz sets the board ringing, and that above it the top strings. */
    const float *bands = key->impact.amplitudes;
    key->impact.rings[RING_BOARD] = BOARD_RING * hypotf(bands[1], bands[2]);
    key->impact.rings[RING_STRINGS] = STRINGS_RING * sqrtf(bands[3] * bands[1]);
    return power;
}

/* A key's strings start in phase and pass their energy to the bridge quickly: the prompt sound.
 * They are mistuned by the ratio `unison`, so they drift out of phase, then decay slowly and beat:
 * the aftersound. */
static void add_partial(struct partial_set *partials, const struct string_partial *partial,
                        double unison, int rate, struct random *random)
{
    double after = partial->amplitude * partial->aftersound, frequency = partial->hz / rate;
    double beating = after * random_between(random, 0.2, 0.7) * (random_below(random, 2) ? 1 : -1);
    double beat = (partial->hz * unison * random_between(random, 0.6, 1.4) + 0.1) / rate;
    double slowing = LATE_DECAY + (1 - LATE_DECAY) * partial->hz / (partial->hz + LATE_HZ);
    after *= LATE_AMPLITUDE;
    struct partial_mode modes[RINGING_MODES] = {
        {partial->amplitude - after - beating, partial->prompt_decay / rate, 0},
        {after, slowing * partial->after_decay / rate, beat * random_between(random, -0.15, 0.15)},
        {beating, 1.2 * partial->after_decay / rate, random_below(random, 2) ? beat : -beat},
    };
    double damper = fmin(6 + 0.7 * sqrt(partial->hz), 60);
    partials_add(partials, frequency, random_unit(random), damper / rate, modes, RINGING_MODES);
}

static void design_key(struct grand_key *key, const struct grand_tables *tables, int pitch,
                       int rate)
{
    struct random voicing = random_start((uint64_t)pitch, "voicing");
    struct random strings = random_start((uint64_t)pitch, "strings");
    struct random paths = random_start((uint64_t)pitch, "paths");
    struct string_partial partials[RINGING_MAX];
    int count = make_partials(partials, tables, pitch, fmin(HIGHEST_HZ, 0.499 * rate), &voicing);
    double power = 0;
    for (int i = 0; i < count; i++) {
        const struct string_partial *partial = &partials[i];
        double decay = partial->prompt_decay * (1 - partial->aftersound);
        double width = width_of(partial->hz, i);
        key->shares[i] =
            (float)((1 + width * width) * heard_power(partial->hz, partial->amplitude, decay));
        key->muffling[i] = muffling_of(partial->hz, partials[0].hz);
        key->tilts[i] = tilt_of(partial->hz, partials[0].hz);
        power += key->shares[i];
    }
    double scale = count > 0 ? LOUDNESS / sqrt(power + set_impact(key, tables, pitch)) : 0;
    for (int ring = 0; ring < RINGS; ring++)
        key->impact.rings[ring] *= (float)scale;
    for (int band = 0; band < IMPACT_BANDS; band++)
        key->impact.amplitudes[band] *= (float)scale;

    struct partial_set set = {.spread = pitch % 2 ? SPREAD : -SPREAD};

    /* The short strings of the treble are the hardest to tune in unison. */
    double cents = random_between(&strings, 0.8, 1.8) * clamp((pitch - 60) / 14.0, 1, 2.5);
    for (int i = 0; i < count; i++) {
        key->shares[i] /= (float)power;
        partials[i].amplitude *= scale;
        add_partial(&set, &partials[i], cents * M_LN2 / 1200, rate, &strings);
        if (i < PLACED_PARTIALS)
            place_partial(&set, width_of(partials[i].hz, i), pitch, &paths);
    }
    key->partials = partials_keep(&set);
    key->attack = (float)clamp(0.005 * exp2((60 - pitch) / 36.0), 0.002, 0.01);
    key->swell = (float)clamp(0.02 * exp2((60 - pitch) / 26.0), 0.004, 0.036);
    key->stretch = (float)interpolate(tables->cents, register_of(pitch)) / 100;
    key->has_damper = pitch <= LAST_DAMPED_KEY;
}

static void finish(void *value)
{
    struct grand_design *grand = value;
    shared_release(grand->noise);
    for (int pitch = 0; pitch < GRAND_KEYS; pitch++)
        shared_release(grand->keys[pitch].partials);
}

const struct grand_design *grand_design_new(const struct grand_tables *tables, int rate)
{
    struct grand_design *grand = shared_new(sizeof *grand, finish);
    grand->rate = rate;
    grand->block_seconds = (double)SYNTH_BLOCK / rate;
    grand->settling = (float)(grand->block_seconds / (grand->block_seconds + DAMPER_SECONDS));
    grand->noise = impact_noise_new(tables, rate);
    for (int pitch = 0; pitch < GRAND_KEYS; pitch++)
        design_key(&grand->keys[pitch], tables, pitch, rate);
    return grand;
}
