/* Parsing hand-typed patches, and the problems that are reported. */
#include <string.h>

#include "base/memory.h"
#include "patch/patch_file.h"
#include "support/tap.h"

/* Parses the lines and compares the setting's value, or else the worst problem, with `wanted`. */
static void reads(const char *lines, const char *name, const char *wanted)
{
    struct buffer text = {0}, got = {0};
    struct problems problems = {0};
    buffer_printf(&text, "[patch]\nformat = 1\n%s", lines);
    struct patch *patch = patch_parse(text.bytes, text.length, "t.frac", &problems);
    const struct setting *setting = name ? schema_find(&patch_schema, name, NULL) : NULL;
    if (problems.count)
        buffer_add_text(&got, problems_worst(&problems)->text);
    for (size_t row = 0; !problems.count && setting && row < setting_rows(setting, patch); row++) {
        buffer_add_text(&got, row ? " | " : "");
        setting_format(setting, patch, row, &got);
    }
    (name ? is_text : has_text)(buffer_text(&got), wanted, "%s", wanted);
    shared_release(patch);
    problems_free(&problems);
    buffer_free(&text);
    buffer_free(&got);
}

static void refuses(const char *lines, const char *message)
{
    reads(lines, NULL, message);
}

static void test_hand_typed(void)
{
    reads("\tTEMPO\t=\t96,5 BPM;slow", "patch.tempo", "96.5");
    reads("Root = f♯  # sharp", "patch.root", "F#");
    reads("root=C#", "patch.root", "C#");
    reads("root = Bb#flat", "patch.root", "Bb");
    reads("scale = Whole Tone", "patch.scale", "whole-tone");
    reads("scale = 0,2,4,7,9", "patch.scale", "major-pentatonic");
    reads("scale = 0 1 7", "patch.scale", "0 1 7");
    reads("seed = 18446744073709551615", "patch.seed", "18446744073709551615");
    reads("title = Prelude #3 # the third", "patch.title", "Prelude #3");
    reads("title = \"a ; b\" ; quoted", "patch.title", "a ; b");
    reads("[ Lead ] # top\nMax Leap = 7", "lead.max_leap", "7");
    reads("lead.low = c3", "lead.low", "48");
    reads("[lead]\nlevel = −6 dB", "lead.level", "-6");
    reads("[lead]\nmute = Yes", "lead.mute", "on");
    reads("[lead]\ndurations = 1/8; 0,25; 1 ; short", "lead.durations", "1/8 1/4 1");
    reads("[lead]\ndurations = 1/8 ; 0,25 ; 1 ; short", "lead.durations", "1/8 1/4 1");
    reads("[lead]\ndurations = 1/8 ; 1/4", "lead.durations", "1/8");
    reads("[chords]\npattern = 0; 4;2 ; low", "chords.pattern", "0 4 2");
    reads("meter = 3; 3/4", "patch.meter", "3");
    reads("[harmony]\nbars = 2; 1/2", "harmony.bars", "2");
    reads("[scene]\nramp = tempo 60; 50", "scene.ramp", "patch.tempo 60");
    reads("[output]\nnoise = 0", "output.noise", "off");
    reads("[output]\nnoise = -120 dB", "output.noise", "off");
    reads("[ifs]\nmap = .5, 0, 0, 1/2, −0,25, 0", "ifs.map", "0.5 0 0 0.5 -0.25 0");
    reads("[output]\nfade_out = 2m\nnoise = OFF", "output.fade_out", "120");
    reads("[lead]\npin = 4 1 rest\npin = 1/3 0.5 d#4 80", "lead.pin", "1/3 0.5 D#4 80 | 4 1 rest");
    reads("[midi]\nbind = CC * 74 → Lead.Level", "midi.bind", "cc * 74 -> lead.level -48 6");
    reads("[Snapshot 2]\nrule = a -> b", "snapshot2.rule", "a -> b");
}

static void test_units(void)
{
    static const char *const good[][3] = {
        {"ifs.drift", "30%", "0.3"},
        {"ifs.drift", "33,3 %", "0.333"},
        {"lead.pan", "−50％", "-0.5"},
        {"lead.velocity", "50%", "64"},
        {"lead.velocity", "100 %", "127"},
        {"output.notch", "8 kHz", "8000"},
        {"output.notch", "1.1k", "1100"},
        {"output.notch_width", "6 semitones", "0.5"},
        {"output.ceiling", "-3 dBFS", "-3"},
        {"micro.sync_min", "500 mHz", "0.5"},
        {"micro.sync_step", "90°", "0.25"},
        {"micro.sync_step", "1%", "0.01"},
        {"phaselet.attack", "9 ms", "0.009"},
        {"phaselet.vibrato", "1/2 st", "50"},
        {"chords.transpose", "-1 octave", "-12"},
        {"lsystem.max_length", "2.5k", "2500"},
        {"piano.matrix", "100% 50 % 12,5%", "1 0.5 0.125"},
        {"patch.swing", "60%", "0.6"},
        {"lead.pin", "0 1 C4 50 %", "0 1 C4 64"},
        {"keys.control", "0 bend 50 cents", "0 bend 1/2"},
        {"keys.control", "0 pedal 25%", "0 pedal 1/4"},
        {"midi.bind", "cc 1 7 -> output.notch 1 kHz, 8,5kHz", "cc 1 7 -> output.notch 1000 8500"},
        {"midi.bind", "cc 1 7 -> map.1.p 10% 50%", "cc 1 7 -> map.1.p 0.1 0.5"},
    };
    for (size_t i = 0; i < COUNT_OF(good); i++) {
        struct buffer line = {0};
        buffer_printf(&line, "%s = %s", good[i][0], good[i][1]);
        reads(line.bytes, good[i][0], good[i][2]);
        buffer_free(&line);
    }
    refuses("lead.level = 50%", "'50%' is not in dB");
    refuses("tempo = 2 Hz", "'2 Hz' is not in bpm");
    refuses("ifs.drift = 1 ms", "'1 ms' is not a plain number or a percentage");
    refuses("ifs.drift = 30", "did you mean 30%?");
    refuses("lead.channel = 100%", "'100%' has a unit");
    refuses("phaselet.dimension = 100%", "'100%' has a unit");
    refuses("lead.durations = 50%", "'50%' has a unit");
    refuses("lsystem.max_length = 1m", "'1m' has a unit");
    refuses("micro.sync_min = 500 MHz", "outside the limits");
    refuses("chords.transpose = 50 cents", "not a whole number");
    refuses("lead.velocity = 101%", "outside the limits");
    refuses("output.fade_in = 5%", "not a time");
}

static void test_rules(void)
{
    static const char *const cases[][2] = {
        {"a->ab", "a -> ab"},
        {"a → a b  # grow", "a -> ab"},
        {"- -> −…", "- -> -..."},
        {"-->>", "- -> >"},
        {"# -> a#b ; hash", "# -> a#b"},
        {"a -> ab# grow", "a -> ab"},
        {"a -> a# : 2", "a -> a# : 2"},
        {"a -> #", "a -> #"},
        {"a -> # nothing", "a ->"},
        {"< -> <<", "< -> <<"},
        {"xy < a > z -> b", "xy < a > z -> b"},
        {"a > -> -> b", "a > -> -> b"},
        {"a -> ab : 0,7", "a -> ab : 0.7"},
        {"a -> ab:0.7", "a -> ab : 0.7"},
        {"a -> : 1/4 Locked", "a -> : 0.25 locked"},
        {"a -> b:1", "a -> b:1 : 1"},
        {"α -> αβ", "α -> αβ"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        struct buffer lines = {0};
        buffer_printf(&lines, "[lsystem]\nrule = %s", cases[i][0]);
        reads(lines.bytes, "lsystem.rule", cases[i][1]);
        buffer_free(&lines);
    }
}

static void test_problems(void)
{
    refuses("tempo = fast", "t.frac:3:9: patch.tempo: 'fast' is not a number");
    refuses("tempo = 0", "t.frac:3:9: patch.tempo: 0 is outside the limits, 1 to 2000 bpm");
    refuses("[ifs]\nmap = −.5 0 O .5 0 0", "t.frac:4:13: ifs.map: 'O' is not a number");
    refuses("[ifs]\nmap = 1 2 3", "found 3 numbers, but a map has 7");
    refuses("[ifs]\nmap = 0,5,0,0,0,5,0,25,0,5,0,334", "the commas are ambiguous");
    refuses("[lsystem]\na -> ab", "t.frac:4:1: a rule needs its key");
    refuses("tmepo = 9", "t.frac:3:1: warning: unknown setting 'patch.tmepo'; did you mean "
                         "patch.tempo?");
    refuses("[lead]\n  tempo = 9", "t.frac:4:3: warning: unknown setting 'lead.tempo'; did you "
                                   "mean patch.tempo?");
    refuses("[chord]\nx = 1", "unknown section [chord]; did you mean [chords]?");
    refuses("lead.durations = 1/8; 1/4; r1/8", "t.frac:3:21: warning: all after this ; is a");
    refuses("lead.durations = 1/8 ; 1/4 ; 1/8r", "t.frac:3:28: warning: all after this ;");
    refuses("lead.durations = 1/8; 1/4; short", "t.frac:3:21: warning: all after this ;");
    refuses("bass.pattern = 0; _; 4", "t.frac:3:17: warning: all after this ;");
    refuses("seed = 1\nseed = 2", "already set on line 3");
    refuses("[lead", "t.frac:3:1: expected [section]");
    refuses("tempo 120", "t.frac:3:1: expected key = value");
    refuses("[lead]\ninstrument = tuba", "'tuba' is not one of piano, phaselet, micro, sine, none");
    refuses("[output]\nnotch = 8,000", "the comma in '8,000' is ambiguous");
    refuses("[lsystem]\nrule = ab -> c", "'ab' is not one symbol");
    refuses("[lsystem]\nrule = a -> b : often", "'often' is not a number");
    refuses("[lsystem]\nmax_length = 1000001", "outside the limits, 1 to 1000000");

    static const char later[] = "[patch]\nformat = 3\nsomething new";
    struct problems problems = {0};
    ok(!patch_parse(later, sizeof later - 1, "t.frac", &problems) && problems.count == 1,
       "a later format is the only problem reported");
    has_text(problems.at[0].text, "t.frac:2:10: format 3 needs a later fractone", "by name");
    problems_free(&problems);
}

static void repeated(const char *head, const char *part, int count, const char *message)
{
    struct buffer lines = {0};
    buffer_add_text(&lines, head);
    while (count--)
        buffer_add_text(&lines, part);
    refuses(lines.bytes, message);
    buffer_free(&lines);
}

int main(void)
{
    test_hand_typed();
    test_units();
    test_rules();
    test_problems();
    repeated("[ifs]\n", "map = .5 0 0 .5 0 0\n", 257,
             ":260:7: ifs.map: more than the limit of 256");
    repeated("[lsystem]\n", "rule = a -> b\n", 257,
             ":260:8: lsystem.rule: more than the limit of 256");
    repeated("[lsystem]\nrule = a -> ", "b", 4097, "4097 symbols are more than the limit of 4096");
    return tap_done();
}
