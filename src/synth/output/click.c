#include "synth/output/click.h"

#include "base/scalar.h"

#define SECONDS 0.04
#define RISE 0.02 /* of that */
#define PEAK 0.25

enum { DOWNBEAT_HZ = 1760, BEAT_HZ = 1175 };

/* The output's level can lower it but never raise it. */
void click_start(struct click *click, bool is_downbeat, double level, int rate, int offset)
{
    *click = (struct click){.age = -offset,
                            .frames = (int)(SECONDS * rate),
                            .step = TAU * (is_downbeat ? DOWNBEAT_HZ : BEAT_HZ) / rate,
                            .gain = PEAK * fmin(level, 1)};
}

void click_add(struct click *click, struct stereo *block)
{
    for (int i = 0; i < SYNTH_BLOCK && !click_is_silent(click); i++, click->age++) {
        double done = fmax(click->age, 0) / click->frames;
        float sample = (float)(click->gain * smooth_step(done / RISE) * pow(1 - done, 3) *
                               sin(click->step * click->age));
        block->side[LEFT][i] += sample;
        block->side[RIGHT][i] += sample;
    }
}
