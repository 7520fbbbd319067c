#include "synth/crowd.h"

#include <string.h>

#include "synth/bank/oscillators.h"

static float heard_level(const struct voice *voice, const struct mixer *mixer)
{
    return fabsf(voice->level * voice->placement.straight *
                 strip_level(&mixer->strips[voice->track][voice->bus]));
}

/* So many voices lie on many keys, where the low partials of the higher notes mask the high ones of
 * the lower. A voice that is louder than the mean keeps more, in proportion. */
void crowd_share_partials(struct voice *voices, int count, const struct mixer *mixer)
{
    if (count <= CROWD_FROM) {
        for (int i = 0; i < count; i++)
            voices[i].partials_max = 0;
        return;
    }
    float levels[VOICES_MAX], sum = VOICE_SILENCE;
    for (int i = 0; i < count; i++)
        sum += levels[i] = heard_level(&voices[i], mixer);
    float least = CROWD_PARTIALS * (VOICES_MAX - CROWD_FROM) / (float)(count - CROWD_FROM);
    float per_level = least * (float)count / sum;
    for (int i = 0; i < count; i++) {
        float most = larger(least, per_level * levels[i]);
        voices[i].partials_max = most < HARMONICS_MAX ? (int)most : 0;
    }
}

void steals_update(struct steals *steals, const struct voice voices[VOICES_MAX],
                   const struct voice *voice, const struct mixer *mixer)
{
    if (steals->count == 0)
        return;
    float level = heard_level(voice, mixer);
    uint32_t bits, index = (uint32_t)(voice - voices);
    memcpy(&bits, &level, sizeof bits); /* which sort as the levels do */
    uint64_t rank = (uint64_t)bits << 32 | index;
    for (uint32_t at = VOICES_MAX + index; at > 0; at /= 2) {
        steals->ranks[at] = rank;
        rank = steals->ranks[at ^ 1] < rank ? steals->ranks[at ^ 1] : rank;
    }
}

struct voice *steals_choose(struct steals *steals, struct voice voices[VOICES_MAX],
                            const struct mixer *mixer)
{
    if (++steals->count == 1)
        for (int i = 0; i < VOICES_MAX; i++)
            steals_update(steals, voices, &voices[i], mixer);
    return &voices[(uint32_t)steals->ranks[1]];
}
