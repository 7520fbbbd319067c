/* Scala files, as the format defines them and as people get them wrong. */
#include <string.h>

#include "base/file.h"
#include "base/memory.h"
#include "base/scalar.h"
#include "compose/score/tuning.h"
#include "support/patches.h"
#include "support/tap.h"

#define JUST "! just.scl\n!\nFive-limit\n 7\n!\n 9/8\n 5/4\n 4/3\n 3/2\n 5/3\n 15/8\n 2/1\n"
#define MIDDLE_C (440 * exp2(-0.75))

static const struct tuning *tuning;
static struct problems problems;

static void load_files(const char *scl, const char *kbm, double a4)
{
    struct patch *patch = patch_new();
    setting_replace_text(&patch->tuning.scl, scl);
    setting_replace_text(&patch->tuning.kbm, kbm);
    patch->tuning.a4 = a4;
    problems_free(&problems);
    shared_release(tuning);
    tuning_load(&tuning, patch, &problems);
    shared_release(patch);
}

static const char *written(const char *name, const char *text)
{
    const char *path = tap_scratch_path(name);
    return text && file_write(path, text, strlen(text), NULL) ? path : "";
}

static void load(const char *scl, const char *kbm)
{
    load_files(written("a.scl", scl), written("a.kbm", kbm), 440);
}

static void sounds(int key, double hz, const char *name)
{
    is_near(tuning ? tuning->pitches[key] : NAN, hz_to_pitch(hz), 1e-4, "%s: key %d is %g Hz", name,
            key, hz);
}

static void says(const char *scl, const char *kbm, bool is_read, const char *message)
{
    load(scl, kbm);
    has_text(problems.count && !tuning != is_read ? problems_worst(&problems)->text : "", message,
             "%s", message);
}

static void test_scales(void)
{
    load(NULL, NULL);
    ok(!tuning, "the usual tuning is none");
    load_files("", "", 415);
    sounds(57, 207.5, "A4 at 415");
    load(JUST, NULL);
    sounds(60, MIDDLE_C, "the 1/1");
    sounds(64, MIDDLE_C * 3 / 2, "each key is the next degree");
    sounds(59, MIDDLE_C * 15 / 16, "downwards too");
    sounds(76, MIDDLE_C * 5, "and on through the periods");
    load_files(written("a.scl", JUST), "", 432);
    sounds(60, MIDDLE_C * 432 / 440, "A4 moves a scale");
    load("\xEF\xBB\xBF\r\n3 notes\r\n\r\n\t408. C#\r\n-5.0c\r\n3!\r\n", NULL);
    sounds(61, MIDDLE_C * exp2(408.0 / 1200), "a point makes cents");
    sounds(62, MIDDLE_C * exp2(-5.0 / 1200), "which may be negative");
    sounds(63, MIDDLE_C * 3, "a whole number is a ratio");
    is_int(problems.count, 0,
           "a blank description, blank lines and words after a value are no problem");
    load("big\n1\n68630377364883 / 35184372088832\n", NULL);
    sounds(61, MIDDLE_C * 68630377364883.0 / 35184372088832.0, "a ratio of large numbers");
    ok(isnan(tuning->pitches[127]) && isnan(tuning->pitches[0]),
       "keys far beyond hearing are silent");
}

static void test_maps(void)
{
    load(JUST, "12\n48\n84\n60\n69\n440\n7\n0\nx\n1\nX\n2\n3\nx\n4\nx\n5\n");
    sounds(69, 440, "the reference");
    sounds(60, 264, "a map");
    sounds(55, 198, "below the middle");
    ok(isnan(tuning->pitches[61]) && isnan(tuning->pitches[71]),
       "keys with x, or with no line, are silent");
    sounds(45, 110, "keys outside the range are not retuned");
    load(JUST, "2\n0\n127\n60\n60\n200.0 Hz\n4\n0\n-1\n");
    sounds(65, 200 * 1.5 * 1.5 * 15 / 16, "the formal octave is an interval, here a fifth");
    load(NULL, "0\n0\n127\n60\n57\n216\n0\n");
    sounds(69, 432, "a map alone is laid over equal temperament");
    load_files("", written("a.kbm", "0\n0\n127\n60\n69\n442\n0\n"), 442);
    sounds(69, 442, "A4 does not move a map");
    has_text(problems_worst(&problems)->text, "a4 has no effect", "which is said");
}

static void test_faults(void)
{
    says("", NULL, false, "a.scl:1:1: the file ends before its description");
    says("2\n3/2\n2/1\n", NULL, false, "a.scl:2:1: expected the number of notes, after one line");
    says("x\n0\n", NULL, false, "a.scl:2:1: expected the number of notes");
    says("x\n3\n3/2\n2/1\n", NULL, false, "a.scl:4:1: the file ends after 2 of its 3 notes");
    says("x\n2\n701,955\n2/1\n", NULL, false, "a.scl:3:1: '701,955' is neither cents");
    says("x\n1\n7\\12\n", NULL, false, "a.scl:3:1: '7\\12' is neither cents");
    says("x\n1\n3:2\n", NULL, false, "a.scl:3:1: '3:2' is neither cents");
    says("x\n1\n1.5/1\n", NULL, false, "a.scl:3:1: '1.5/1' is neither cents");
    says("x\n1\n3/\n", NULL, false, "a.scl:3:1: '3/' is neither cents");
    says("x\n1\n3/0\n", NULL, false, "a.scl:3:1: the ratio '3/0' must be above 0");
    says("x\n1\n-3/2\n", NULL, false, "a.scl:3:1: the ratio '-3/2' must be above 0");
    says("x\n1\n1200\n", NULL, true,
         "a.scl:3:1: warning: 1200 is the ratio 1200/1; for cents write 1200.0");
    says("x\n1\n3/2\n2/1\n", NULL, true, "a.scl:4:1: warning: ignored from here on");
    says(JUST, "12\n0\n127\n60\n", false, "a.kbm:4:1: the file ends before the reference key");
    says(JUST, "0\n0\n128\n", false, "a.kbm:3:1: expected the last key to retune");
    says(JUST, "0\n0\n127\n60\n69\n440,5\n0\n", false,
         "a.kbm:6:1: expected the reference frequency");
    says(JUST, "1\n0\n127\n60\n69\n440\n7\n1.5\n", false, "a.kbm:8:1: expected x or a degree");
    says(JUST, "2\n0\n127\n60\n69\n440\n7\n0\nx\n", false,
         "a.kbm:5:1: the reference key, 69, is one that the map leaves out");
    load_files("white.kbm", "", 440);
    has_text(problems_worst(&problems)->text, "belongs in tuning.kbm",
             "a map in the place of a scale");
    load_files(tap_scratch_path("none.scl"), "", 440);
    has_text(problems_worst(&problems)->text, "cannot read the tuning", "a file that is not there");
}

static void test_real_files(void)
{
    const struct {
        const char *scl, *kbm;
        int key;
        double hz;
    } rows[] = {
        {"scala/12-ET-P5.scl", NULL, 67, MIDDLE_C * 1.5},
        {"scala/12-intune-nodesc.scl", NULL, 69, 440},
        {"scala/12-shuffled.scl", NULL, 70, 440},
        {"scala/6-exact.scl", NULL, 67, MIDDLE_C * 7 / 3},
        {"scala/ED3-17.scl", NULL, 43, MIDDLE_C / 3},
        {"scala/carlos-alpha.scl", NULL, 69, MIDDLE_C * exp2(9 * 78.0 / 1200)},
        {"scala/31edo_dos_lineends.scl", "scala/31edo_meantone.kbm", 76, 440 * exp2(18.0 / 31)},
        {"scala/31edo_dos_lineends.scl", "scala/128.kbm", 91, 523.2512},
        {"scala/12-intune.scl", "scala/empty-note69-dosle.kbm", 57, 226},
        {"scala/12-intune.scl", "scala/mapping-a440-constant.kbm", 81, 880},
        {"scala/12-intune.scl", "scala/mapping-n60-fifths.kbm", 63, 500 * exp2(7.0 / 12)},
        {"scala/6-exact.scl", "scala/mapping-whitekeys-a440.kbm", 60, 240},
        {"scala/12-intune.scl", "scala/mapping-a442-7-to-12.kbm", 71, 442 * exp2(1.0 / 12)},
        {"scala/12-intune.scl", "scala/rast.kbm", 48, 130.8128},
    };
    for (size_t i = 0; i < COUNT_OF(rows) && tap_data_path("scala"); i++) {
        load_files(tap_data_path(rows[i].scl), rows[i].kbm ? tap_data_path(rows[i].kbm) : "", 440);
        sounds(rows[i].key, problems.count ? 1 : rows[i].hz,
               rows[i].kbm ? rows[i].kbm : rows[i].scl);
    }
    if (!tap_data_path("scala"))
        skip("other people's Scala files", "no data");
}

int main(void)
{
    test_scales();
    test_maps();
    test_faults();
    test_real_files();
    shared_release(tuning);
    problems_free(&problems);
    return tap_done();
}
