/* The bass, and the chords where they keep to bars: a pattern of steps from each chord's root, or
 * from the lead's note if there is no progression. */
#include <stdlib.h>

#include "base/scalar.h"
#include "compose/tracks/barred.h"
#include "compose/tracks/generator.h"
#include "compose/tune/rhythm.h"
#include "compose/tune/voice_leading.h"

/* Before `transpose`: a pattern within an octave is played in the octave from G3, and the root of a
 * wider one lies from F2 to G3. */
enum { CHORDS_LOW = 55, WIDE_ROOT_LOW = 41 };

struct accompaniment {
    struct barred barred;
    const struct track_settings *settings;
    int root;      /* the last pitch that steps were counted from, or -1 */
    bool is_voice; /* of a choir, between the counter and the bass */
    struct pitch_list voice_pitches;
};

static bool is_bass(const struct accompaniment *part)
{
    return part->barred.context.track == TRACK_BASS;
}

static int fold_above(int pitch, int low)
{
    return low + scale_class(pitch - low);
}

/* Goes to the octave of `root` that is nearest to the last root, with a pull towards the bottom of
 * the range, which leaves room for the pattern above. */
static void move_root(struct accompaniment *part, int root, int low, int high)
{
    int home = low + OCTAVE / 2, last = part->root;
    /* A phrase closes in the octave that it opened in. */
    if (last < 0 || part->barred.context.place.cadence == CADENCE_FULL)
        last = home;
    part->root = fold_above(root, low);
    for (int pitch = part->root + OCTAVE; pitch <= high; pitch += OCTAVE)
        if (2 * abs(pitch - last) + abs(pitch - home) <
            2 * abs(part->root - last) + abs(part->root - home))
            part->root = pitch;
}

static bool is_close(const pattern_list *pattern)
{
    int low = PATTERN_STEP_MAX, high = -PATTERN_STEP_MAX;
    for (size_t i = 0; i < pattern->count; i++)
        if (pattern_is_note(pattern->at[i])) {
            low = min_int(low, pattern->at[i]);
            high = max_int(high, pattern->at[i]);
        }
    return high - low < TONALITY_DEGREES;
}

/* The lead's note at the start of the bar, or its first in the bar. */
static const struct note *lead_note(const struct bar_context *context)
{
    const note_list *lead = &context->notes[TRACK_LEAD];
    size_t i = 0;
    while (i + 1 < lead->count && lead->at[i].start + lead->at[i].length <= context->bar.start)
        i++;
    return lead->count ? &lead->at[i] : NULL;
}

static int bass_pitch(struct accompaniment *part, int root, int interval)
{
    int low = part->settings->low, high = part->settings->high;
    move_root(part, root, low, high);
    int pitch = part->root + interval;
    while (pitch > high)
        pitch -= OCTAVE;
    return pitch < low ? fold_above(pitch, low) : pitch;
}

/* Keeping a close pattern in one octave inverts each chord so that its notes move little. */
static int pitch_at(struct accompaniment *part, const struct timed_chord *timed, int step)
{
    const struct bar_context *context = &part->barred.context;
    int transpose = part->settings->transpose;
    if (!timed) {
        const struct note *lead = lead_note(context);
        int root = lead ? lead->pitch : fold_above(context->score->key.root, CHORDS_LOW);
        int pitch = scale_step(scale_of(context->score->patch), root, step);
        return is_bass(part) ? bass_pitch(part, root, pitch - root) : pitch + transpose;
    }
    int root = timed->chord.root, interval = chord_interval(&timed->chord, step);
    if (is_bass(part))
        return bass_pitch(part, root, interval);
    if (is_close(&part->settings->pattern))
        return fold_above(root + interval, CHORDS_LOW + transpose);
    move_root(part, root, WIDE_ROOT_LOW + transpose, CHORDS_LOW + transpose);
    return part->root + interval;
}

static bool has_step(const int *steps, size_t count, int step)
{
    while (count > 0 && !(pattern_is_note(steps[count - 1]) &&
                          (steps[count - 1] - step) % TONALITY_DEGREES == 0))
        count--;
    return count > 0;
}

static bool lacks_seventh(const struct accompaniment *part, const struct timed_chord *timed)
{
    const pattern_list *pattern = &part->settings->pattern;
    return timed && timed->chord.seventh && !is_bass(part) &&
           !has_step(pattern->at, pattern->count, STEP_SEVENTH);
}

static void add_note(struct accompaniment *part, const struct timed_chord *timed, int step,
                     struct note note, note_list *notes)
{
    note.pitch = scale_fold_pitch(pitch_at(part, timed, step));
    /* A block chord's notes are listed upwards, each once. */
    size_t at = notes->count;
    while (at > 0 && notes->at[at - 1].start == note.start && notes->at[at - 1].pitch >= note.pitch)
        if (notes->at[--at].pitch == note.pitch)
            return;
    LIST_SPLICE(*notes, at, 0, &note, 1);
}

/* Plays one entry from `start` to `end`, again for each chord in that time. A seventh that the
 * pattern lacks is added to a block chord, and takes the place of a broken one's last note if that
 * only repeats another. */
static void strike(struct accompaniment *part, size_t entry, ticks start, ticks end,
                   note_list *notes)
{
    const pattern_list *pattern = &part->settings->pattern;
    bool is_block = part->settings->block.count > 0;
    while (start < end) {
        const struct timed_chord *timed = bar_chords_at(&part->barred.context.chords, start);
        struct note note = {.start = start,
                            .length = (timed ? ticks_min(end, timed->end) : end) - start,
                            .velocity = part->settings->velocity,
                            .map = -1};
        for (size_t i = 0; is_block && i < pattern->count; i++)
            if (pattern_is_note(pattern->at[i]))
                add_note(part, timed, pattern->at[i], note, notes);
        bool is_spare = is_block || (entry + 1 == pattern->count &&
                                     has_step(pattern->at, entry, pattern->at[entry]));
        if (is_spare && lacks_seventh(part, timed))
            add_note(part, timed, STEP_SEVENTH, note, notes);
        else if (!is_block)
            add_note(part, timed, pattern->at[entry], note, notes);
        start += note.length;
    }
}

static void play_pattern(struct accompaniment *part, note_list *notes)
{
    const struct track_settings *settings = part->settings;
    const pattern_list *rhythm = settings->block.count ? &settings->block : &settings->pattern;
    struct bar bar = part->barred.context.bar;
    int count = (int)rhythm->count,
        steps = settings->align ? count : rhythm_steps(bar.meter, count);
    for (int step = 0, end; step < steps; step = end) {
        for (end = step + 1; end < steps && rhythm->at[end % count] == PATTERN_HOLD;)
            end++;
        /* A new meter may cut the bar short. */
        if (pattern_is_note(rhythm->at[step % count]))
            strike(part, (size_t)(step % count),
                   bar.start + rhythm_step_start(bar.meter, step, steps),
                   ticks_min(bar.start + rhythm_step_start(bar.meter, end, steps), bar.end), notes);
    }
}

/* As a choir's tenor, the track has the pattern's rhythm, and the chord tones that suit the others.
 */
static void add_as_voice(struct accompaniment *part, const note_list *played)
{
    const struct pitch_list *list = &part->voice_pitches;
    const note_list *before = &part->barred.context.notes[TRACK_CHORDS];
    int last = before->count ? before->at[before->count - 1].pitch : -1;
    struct note notes[LINE_NOTES_MAX];
    size_t count = min_size(played->count, LINE_NOTES_MAX);
    for (size_t i = 0; i < count; i++) {
        notes[i] = played->at[i];
        notes[i].pitch = list->pitches[list->count / 2];
    }
    struct line line = {.list = list,
                        .max_leap = SETTING_OFF,
                        .repeats = true,
                        .stepwise = 1,
                        .only_chord_tones = true,
                        .lead_in = last,
                        .aim = -1};
    voice_lead(&part->barred.context, &line, notes, count);
    barred_add(&part->barred, notes, count);
}

static void compose(struct barred *barred)
{
    struct accompaniment *part = (struct accompaniment *)barred;
    note_list notes = {0};
    play_pattern(part, &notes);
    if (part->is_voice)
        add_as_voice(part, &notes);
    else
        barred_add(barred, notes.at, notes.count);
    shared_release(notes.at);
}

static void start(void *state, const struct score *score, enum track track)
{
    struct accompaniment *part = state;
    const struct patch *patch = score->patch;
    bool has_chords = progression_is_on(&patch->harmony.progression);
    barred_start(&part->barred, score, track, compose);
    part->settings = &patch->tracks[track];
    part->root = -1;
    part->is_voice =
        has_chords && patch->harmony.independent && !is_bass(part) && !part->settings->block.count;
    if (!has_chords || part->is_voice)
        barred_listen(&part->barred, TRACK_LEAD);
    if (!part->is_voice)
        return;
    barred_listen(&part->barred, TRACK_COUNTER);
    barred_listen(&part->barred, TRACK_BASS);
    int low = CHORDS_LOW + part->settings->transpose;
    pitch_list_fill(&part->voice_pitches, scale_of(patch), low - 7, low + OCTAVE);
}

const struct generator accompaniment_generator = {
    sizeof(struct accompaniment), start, barred_retain, barred_release, barred_next, NULL};
