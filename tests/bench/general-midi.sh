#!/bin/bash
# Against FluidSynth: the levels of General MIDI songs over time, and the pitches of tuned exports.
set -eu
/usr/bin/python3 tests/tools/fluid_compare.py "${BUILD:-build}/fractone" /usr/share/sounds/sf2/FluidR3_GM.sf2 \
    /usr/share/games/openttd/baseset/openmsx/*.mid
