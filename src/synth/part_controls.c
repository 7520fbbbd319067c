#include "synth/part_controls.h"

#include <string.h>

#include "base/scalar.h"

enum { BEND_SEMITONES_MAX = 128 };

/* Of constant power, as General MIDI 2 asks, with unity gain in the centre. */
static struct placement placement_of(double level, double pan)
{
    double gain = level > LEVEL_OFF ? db_to_gain(level) : 0;
    return (struct placement){(float)(gain * cos(TAU / 8 * pan)),
                              (float)(-gain * sin(TAU / 8 * pan))};
}

void part_controls_set(struct part_controls *part, enum control_kind kind, double value)
{
    switch (kind) {
    case CONTROL_PEDAL:
        part->pedal = (float)clamp(value, 0, 1);
        break;
    case CONTROL_BEND:
        part->bend = exp2(clamp(value, -BEND_SEMITONES_MAX, BEND_SEMITONES_MAX) / 12);
        break;
    case CONTROL_MODULATION:
        part->modulation = (float)clamp(value, 0, 1);
        break;
    case CONTROL_SOSTENUTO:
        part->sostenuto = value >= PEDAL_HOLDS;
        break;
    case CONTROL_SOFT:
        part->soft = (float)clamp(value, 0, 1);
        break;
    case CONTROL_LEVEL:
    case CONTROL_PAN:
        *(kind == CONTROL_LEVEL ? &part->level : &part->pan) = value;
        part->placement = placement_of(part->level, part->pan);
        break;
    case CONTROL_PROGRAM:
        part->program = clamp_int((int)value - 1, 0, MIDI_VALUES - 1);
        break;
    case CONTROL_SOUND_OFF:
        part->sound_offs = value;
        break;
    case CONTROL_MESSAGES:
        break;
    }
}

void part_controls_release(struct part_controls *part)
{
    part->pedal = part->soft = part->modulation = 0;
    part->bend = 1;
    part->sostenuto = false;
    memset(part->caught, 0, sizeof part->caught);
}
