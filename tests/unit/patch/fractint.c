/* Fractint files in the forms that they are found in, and every entry of the real ones. */
#include <glob.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "compose/score/score.h"
#include "compose/texture/texture.h"
#include "patch/fractint/fractint.h"
#include "patch/patch_file.h"
#include "support/tap.h"

/* Imports the first entry and compares one setting's rows, joined by commas, or else the worst
 * problem, with `wanted`. */
static void reads(const char *name, const char *text, const char *key, const char *wanted,
                  const char *what)
{
    struct problems problems = {0};
    struct fractint *file = fractint_parse(text, strlen(text), name, &problems);
    struct patch *patch = file ? fractint_import(file, 0, &problems) : NULL;
    struct buffer got = {0};
    const struct setting *setting = schema_find(&patch_schema, key, NULL);
    for (size_t row = 0; problems.count == 0 && row < setting_rows(setting, patch); row++) {
        buffer_add_text(&got, row ? ", " : "");
        setting_format(setting, patch, row, &got);
    }
    is_text(problems.count ? problems_worst(&problems)->text : buffer_text(&got), wanted, "%s",
            what);
    buffer_free(&got);
    shared_release(patch);
    fractint_free(file);
    problems_free(&problems);
}

static void maps(const char *text, const char *wanted, const char *what)
{
    reads("dir/t.ifs", text, "ifs.map", wanted, what);
}

static void test_ifs(void)
{
    const char *two = "0.5 0 0 0.5 0 0 0.4, 0.5 0 0 -0.5 1 0 0.6";
    maps("; {no}\r\na { ; }\r\n.5\t0 0 .5 0 0 .4 ; x\r\n.5 0 0 -.5 1 0 .6\r\n}\r\n\x1a", two,
         "comments, tabs, DOS line ends and Ctrl-Z");
    maps(".5 0 0 .5 0 0 .4\n.5 0 0 -.5 1 0 .6", two, "bare rows");
    maps("a{.5 0 0 .5\n0 0 .4 .5 0 0 -.5 1 0\n.6}", two, "rows that wrap");
    maps("a\n{\n.5,0,0,.5,0,0,.4\n.5, 0, 0, -.5, 1, 0, 6E-1\n}", two, "commas, and a name above");
    maps("a { by Anon, 1990\n.5 0 0 .5 0 0 .4\n.5 0 0 -.5 1 0 .6\n}", two,
         "a remark after the brace");
    maps("a { (3d)\n1 2 3 4 5 6\n7 8 9 10 11 12 1\n}", "1 2 3 4 5 6 7 8 9 10 11 12 1",
         "which may say 3-D");
    maps("a {\n.5 0 0 .5 0 0\n}", "0.5 0 0 0.5 0 0", "no probabilities");
    maps("a (3D) {\n1 2 3 4 5 6 7\n8 9 10 11 12 1\n}", "1 2 3 4 5 6 7 8 9 10 11 12 1", "3-D");
    maps("a {\n.5 0 0 .5 0 0 1\n .5 0 0 .5 0 1\n}",
         "dir/t.ifs:3:2: found 6 numbers, but a map of 'a' has 7", "a short row is placed");
    maps("é { .5 0 O .5 0 0 1 }", "dir/t.ifs:1:10: 'O' is not a number", "and so is a bad word");
    maps("\na { }", "dir/t.ifs:2:3: 'a' has no maps", "an empty entry");
    maps("a {\n.5 0 0 .5 0 0 1\nb {\n}", "dir/t.ifs:1:3: warning: this { is never closed",
         "a missing brace");
    maps("Dear reader,\n", "dir/t.ifs: not a Fractint file: it holds no IFS code and no L-system",
         "prose");

    struct buffer many = {0};
    for (int i = 0; i <= MAPS_MAX; i++)
        buffer_add_text(&many, ".5 0 0 .5 0 0 1\n");
    maps(buffer_text(&many), "dir/t.ifs:1:1: more than the limit of 256 maps", "too many maps");
    buffer_free(&many);
}

static void rules(const char *text, const char *wanted, const char *what)
{
    reads("t.l", text, "lsystem.rule", wanted, what);
}

static void test_lsystems(void)
{
    rules("a {\nangle=6\nAXIOM f\nf=f+F ; x\ng=\nF = -f }", "F -> F+F-F, G ->",
          "case is ignored, and a repeated rule continues the first");
    rules("{ prose; {\n}\nComment { f=g }\na {\nAxiom +\n+=c32+<1\n==#>12\n}", "+ -> C+<, = -> #>",
          "prose is passed over, and punctuation can head a rule");
    rules("a {\nAxiom f\nf=@.5f@IQ3f@i.5f@Q2\n}", "F -> @F@FiFi", "scalings shrink or grow");
    rules("a {\nAxiom d\nd=d\\90d/22.5d\\300\nAngle 4\n}", "D -> D\\\\\\D/D//",
          "free turns are counted in twelfths");
    rules("a {\nAngle 4\nf=ff\n}", "t.l:1:3: 'a' has no axiom", "a missing axiom");
    rules("a {\nAxiom f\n  ff+f\n}",
          "t.l:3:3: warning: skipped a line that is no angle, axiom or rule such as F=F+F",
          "a stray line");
    rules("a {\nAxiom f\nf=f\x1b\n}", "t.l:3:4: the control character U+001B cannot be a symbol",
          "a control character");
    reads("t.ifs", "a {\nAngle 4\nAxiom f+b|g!\n}", "lsystem.alias",
          "B ->, F -> pppppppppppppppp, G -> ................, | -> SS, + -> SI, ! ->",
          "turtle commands become aliases, whatever the file is called");
    reads("t.l", "a {\nAngle 16\nAxiom f+f\\10\n}", "lsystem.angle", "22.5",
          "the angle is in parts of a circle");
    reads("t.l", "a {\nAxiom f+f\n}", "lsystem.angle", "90", "and with none there are four");
    reads("t.l", "a {\nAngle 4\nAxiom d\\36d/72d\n}", "lsystem.angle", "36",
          "with only free turns it is that of a slash");
    reads("t.l", "a {\nAxiom r\nr=x\n}", "lsystem.alias",
          "R -> pppppppppppppppp, X -> pppppppppppppppp", "if nothing is drawn, the letters sound");
}

static void lists(const char *bytes, size_t length, const char *wanted, const char *what)
{
    struct fractint *file = fractint_parse(bytes, length, "t.ifs", NULL);
    struct buffer got = {0};
    for (size_t i = 0; file && i < fractint_count(file); i++)
        buffer_printf(&got, "%s%s", i ? ", " : "", fractint_name(file, i));
    is_text(buffer_text(&got), wanted, "%s", what);
    buffer_free(&got);
    fractint_free(file);
}

static void test_splitting(void)
{
    static const char above[] =
        "one\n{ 1 }\ntwo (3D)\n\n {\n}\nthree ; x\n{}\nSome prose.\n{ more }";
    lists(above, sizeof above - 1, "one, two, three", "a name may stand above its brace");
    static const char slack[] = "one {}\032two {}\r\n\032old\0\0bytes {";
    lists(slack, sizeof slack - 1, "one, two", "the slack of a DOS file is left out");
}

static void test_names(void)
{
    const char *text = "Fern {}\nfern {}\n3dTree (3D) {}\nOld oak{}";
    struct fractint *file = fractint_parse(text, strlen(text), "t.ifs", NULL);
    const char *names[] = {"FERN", "fern", "3DTREE", "old oak"};
    size_t index;
    struct error error;
    for (size_t i = 0; i < COUNT_OF(names); i++)
        ok(fractint_find(file, names[i], &index, NULL) && index == i, "finds %s", names[i]);
    ok(!fractint_find(file, "3dtre", &index, &error), "a wrong name fails");
    has_text(error.text, "nearest is '3dTree'", "and the nearest is suggested");
    fractint_free(file);
}

/* Pulses begin within a second, and fill a part of the next half minute. */
static bool texture_sounds(const struct patch *patch)
{
    struct texture *texture = texture_new(patch);
    struct pulse pulse;
    bool begins = texture_next(texture, 1, &pulse);
    double sounding = 0;
    while (texture_next(texture, 30, &pulse))
        sounding += pulse.period;
    texture_free(texture);
    return begins && sounding > 0.5;
}

static bool imports_and_sounds(const struct fractint *file, size_t index)
{
    struct problems problems = {0};
    struct patch *imported = fractint_import(file, index, &problems);
    struct buffer text = {0};
    if (imported)
        patch_write(imported, &text);
    struct patch *patch = patch_parse(buffer_text(&text), text.length, "imported", &problems);
    bool good = imported && patch && patch_equal(imported, patch) && problems.count == 0;
    const struct score *score = good ? score_new(patch, NULL, NULL, &problems) : NULL;
    good = score && (patch->lsystem.grammar->rules.count == 0 || texture_sounds(patch));
    if (!good)
        diag("%s: %s", fractint_name(file, index), problems.count ? problems.at[0].text : "silent");
    shared_release(score);
    shared_release(patch);
    shared_release(imported);
    buffer_free(&text);
    problems_free(&problems);
    return good;
}

static void test_real_files(const char *folder)
{
    const char *path = tap_data_path(folder);
    struct buffer pattern = {0};
    buffer_printf(&pattern, "%s/*", path ? path : "");
    glob_t found;
    if (path && glob(buffer_text(&pattern), 0, NULL, &found) == 0) {
        for (size_t i = 0; i < found.gl_pathc; i++) {
            struct fractint *file = fractint_open(found.gl_pathv[i], NULL);
            size_t count = file ? fractint_count(file) : 0, good = 0;
            for (size_t index = 0; index < count; index++)
                good += imports_and_sounds(file, index);
            ok(count > 0 && good == count, "all %zu of %s", count, strrchr(found.gl_pathv[i], '/'));
            fractint_free(file);
        }
        globfree(&found);
    } else {
        skip(folder, "no Fractint files");
    }
    buffer_free(&pattern);
}

int main(void)
{
    test_ifs();
    test_lsystems();
    test_splitting();
    test_names();
    test_real_files("ifs");
    test_real_files("lsys");
    return tap_done();
}
