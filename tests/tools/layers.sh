#!/bin/bash
# Checks the shape of the tree: includes run one way between folders, and from src/perform up also
# between modules; no folder is crowded; and only the lowest parts of the screen know of curses.
set -u

# Each folder may include from those before it. src/README.md shows the same order.
layers=(
    src/base
    src/patch/text src/patch/tune src/patch src/patch/scala src/patch/fractint
    src/compose/lsystem src/compose/texture src/compose/ifs src/compose/score src/compose/tune
    src/compose/tracks src/compose
    src/synth/bank src/synth/instruments src/synth/fitted src/synth/output src/synth
    src/analyze/signal src/analyze/note src/analyze/finding src/analyze/recognition
    src/analyze/fit src/analyze
    src/io/system src/io/devices src/io/audio_files src/io/midi_files
    src/perform src/perform/export
    src/player/common src/player/messages src/player/audio src/player/midi src/player/transport
    src/player/input src/player/scheduler src/player
    tui/term tui/widgets tui/document tui/ui tui/commands tui/actions tui/files
    tui/panes/common tui/panes/notes tui/panes/drums tui/panes/form tui/panes/rules tui/panes/ifs
    tui/panes/settings tui/panes/mixer tui/panes/piano tui/panes
    tui/dialogs tui/app
    src/cli
)
most_files=40

files() { find src tui -name '*.[ch]' -o -name '*.def'; }

# "FILE HEADER" for each of our own includes.
includes() {
    files | xargs grep -H '^#include "' | sed -E 's,:#include "(.*)".*, src/\1,; s, src/tui/, tui/,'
}

against_the_flow() {
    includes | awk -v order="${layers[*]}" '
        function folder(path) { sub("/[^/]*$", "", path); return path }
        BEGIN { for (i = split(order, list); i > 0; i--) rank[list[i]] = i }
        !(folder($1) in rank) { print $1 ": its folder is not in the list of layers"; next }
        rank[folder($2)] > rank[folder($1)] { print $1 ": includes " $2 " from a higher layer" }'
}

# A .c file and its header count as one module.
circles() { includes | grep -E '^(src/perform|src/player|tui)/' | sed -E 's/\.(c|h|def)\b//g' | { tsort >/dev/null; } 2>&1; }

crowded() {
    find src tui tests -type f -printf '%h\n' | sort | uniq -c |
        awk -v most=$most_files '$1 > most { print $2 ": " $1 " files; split it by job" }'
}

curses() { files | grep -vE '^tui/(term|widgets)/' | xargs grep -HE '#include <.*curses\.h>'; }

faults=$(against_the_flow; circles; crowded; curses)
[ -z "$faults" ] || { echo "$faults" >&2; exit 1; }
