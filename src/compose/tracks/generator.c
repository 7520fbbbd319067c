#include "compose/tracks/generator.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "compose/tune/harmony.h"

void *generator_start(const struct generator *generator, const struct score *score,
                      enum track track)
{
    if (!generator)
        return NULL;
    void *state = memory_new(1, generator->state_size);
    generator->start(state, score, track);
    return state;
}

void *generator_copy(const struct generator *generator, const void *state)
{
    if (!generator)
        return NULL;
    void *copy = memcpy(memory_new(1, generator->state_size), state, generator->state_size);
    generator->retain(copy);
    return copy;
}

void generator_free(const struct generator *generator, void *state)
{
    if (generator)
        generator->release(state);
    free(state);
}

const struct generator *generator_of(const struct patch *patch, enum track track)
{
    const struct track_settings *settings = &patch->tracks[track];
    bool in_bars = patch->phrase.motifs.count > 0 || progression_is_on(&patch->harmony.progression);
    if (!settings->generates)
        return NULL;
    switch (track_table[track].generator) {
    case GENERATOR_LEAD:
        return in_bars ? &tune_generator : &lead_generator;
    case GENERATOR_COUNTER:
        return in_bars ? &tune_generator : &counter_generator;
    case GENERATOR_CHORDS:
        return in_bars || settings->block.count || !pattern_is_plain(&settings->pattern)
                   ? &accompaniment_generator
                   : &chords_generator;
    case GENERATOR_BASS:
        return settings->pattern.count ? &accompaniment_generator : NULL;
    case GENERATOR_DRUMS:
        return settings->hits.count ? &drums_generator : NULL;
    default:
        return NULL;
    }
}

void generators_check(const struct patch *patch, struct problems *problems)
{
    harmony_check(patch, problems);
    for (enum track track = 0; track < TRACK_COUNT; track++) {
        const struct generator *generator = generator_of(patch, track);
        if (generator && generator->check)
            generator->check(patch, track, problems);
    }
}
