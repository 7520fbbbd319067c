#include "cli/command.h"

#include <stdint.h>
#include <stdio.h>
#include <string.h>

#define EDITS " --set --seed "
#define LIVE EDITS "--solo --seconds --rate --audio --midi-out --midi-in --stream --config "

const struct command commands[] = {
    {"", "[PATCH] [SONG.mid]", "open the workstation", LIVE, 0, 2, command_workstation},
    {"play", "[PATCH] [SONG.mid]", "play with no screen", LIVE, 0, 2, command_play},
    {"render", "[PATCH] [SONG.mid] -o OUT", "write a sound or MIDI file",
     EDITS "--solo --seconds --output --stems --rate --format --loop --dither ", 0, 2,
     command_render},
    {"notes", "[PATCH] [SONG.mid]", "list the notes", EDITS "--solo --seconds --count --json ", 0,
     2, command_notes},
    {"words", "[PATCH]", "print the L-system's generations", EDITS "--count --json ", 0, 1,
     command_words},
    {"stats", "[PATCH] [SONG.mid]", "measure how close to 1/f each track is",
     EDITS "--solo --seconds --count --json ", 0, 2, command_stats},
    {"analyze", "FILE...", "recognise recorded notes", " --to-patch --fit --json ", 1, SIZE_MAX,
     command_analyze},
    {"bank", "[PATCH] -o DIR", "write 88 keys and an SFZ map",
     EDITS "--seconds --output --rate --format --flac --dither ", 0, 1, command_bank},
    {"import", "FILE [NAME]", "make a patch of a Fractint entry or a song", EDITS "--list --json ",
     1, 2, command_import},
    {"new", "", "print a commented patch", EDITS "--random --style ", 0, 0, command_new},
    {"check", "PATCH...", "report every problem", EDITS "--config --json ", 0, SIZE_MAX,
     command_check},
    {"devices", "", "list audio and MIDI ports", " --json ", 0, 0, command_devices},
    {0},
};

const struct option_info option_table[OPTION_TOTAL] = {
    [OPTION_SET] = {"--set", "SECTION.KEY=VALUE", "change a setting; may be repeated", true},
    [OPTION_SEED] = {"--seed", "N", "short for --set patch.seed=N", true},
    [OPTION_SOLO] = {"--solo", "TRACK", "play only this track, such as lead or drums", true},
    [OPTION_SECONDS] = {"--seconds", "TIME", "how long, such as 90, 45s, 30m or 8h", true},
    [OPTION_COUNT] = {"--count", "N", "how many notes a track, or words", false},
    [OPTION_OUTPUT] = {"--output", "OUT", "where to write; - is standard output", false},
    [OPTION_STEMS] = {"--stems", "DIR", "write a file for each track", false},
    [OPTION_RATE] = {"--rate", "HZ", "sample rate (48000)", true},
    [OPTION_FORMAT] = {"--format", "s16|s24|float", "sample format (s16)", true},
    [OPTION_FLAC] = {"--flac", NULL, "write FLAC files, not WAV", false},
    [OPTION_LOOP] = {"--loop", NULL, "wrap the tail round to the start", false},
    [OPTION_DITHER] = {"--dither", NULL, "dither 16-bit samples", false},
    [OPTION_AUDIO] = {"--audio", "NAME|none", "sound card, by part of its name", true},
    [OPTION_MIDI_OUT] = {"--midi-out", "NAME", "MIDI output, by part of its name", true},
    [OPTION_MIDI_IN] = {"--midi-in", "NAME", "MIDI input, the same; may be repeated", true},
    [OPTION_STREAM] = {"--stream", "PATH", "also write the live mix to a FIFO or file", false},
    [OPTION_CONFIG] = {"--config", "FILE", "use this config file", true},
    [OPTION_TO_PATCH] = {"--to-patch", NULL, "print a patch that plays like the recordings", false},
    [OPTION_FIT] = {"--fit", NULL, "the same, but fit even a single note", false},
    [OPTION_LIST] = {"--list", NULL, "print the names of the entries", false},
    [OPTION_RANDOM] = {"--random", NULL, "draw code, rules and ranges from the seed", false},
    [OPTION_STYLE] = {"--style", "STYLE", "draw a song, ambient, dance or chorale", false},
    [OPTION_JSON] = {"--json", NULL, "print JSON, an object a line", false},
    [OPTION_HELP] = {"--help", NULL, "print help, also after a command", true},
    [OPTION_VERSION] = {"--version", NULL, "print the version", true},
};

bool command_lists(const struct command *command, enum option_id option)
{
    char word[32];
    snprintf(word, sizeof word, " %s ", option_table[option].name);
    return strstr(command->options, word) != NULL;
}
