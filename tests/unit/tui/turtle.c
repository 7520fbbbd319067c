/* Words as drawings, against plane geometry. */
#include "tui/panes/rules/turtle.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "patch/fractint/fractint.h"
#include "patch/patch_file.h"
#include "support/tap.h"

/* From the lines of [lsystem], or from a Fractint entry. */
static struct patch *patch_of(const char *text)
{
    if (strchr(text, '{')) {
        struct fractint *file = fractint_parse(text, strlen(text), "t.l", NULL);
        struct patch *patch = fractint_import(file, 0, NULL);
        fractint_free(file);
        return patch;
    }
    struct buffer whole = {0};
    buffer_printf(&whole, "[lsystem]\n%s", text);
    struct patch *patch = patch_parse(whole.bytes, whole.length, "t.frac", NULL);
    buffer_free(&whole);
    return patch;
}

/* The drawing of the axiom has so many strokes, and the last ends there. */
static void ends(const char *text, size_t count, double x, double y, const char *what)
{
    struct patch *patch = patch_of(text);
    struct word *word = word_from_text(patch->lsystem.grammar->axiom, 100);
    struct drawing drawing = turtle_draw(&patch->lsystem, word);
    ok(drawing.count == count &&
           hypot(drawing.at[count - 1].x1 - x, drawing.at[count - 1].y1 - y) < 1e-4,
       "%s", what);
    free(drawing.at);
    shared_release(word);
    shared_release(patch);
}

static void test_symbols(void)
{
    ends("a {\nAngle 6\nAxiom f+f--f+f\n}", 4, 3, 0, "Koch's generator spans three steps");
    ends("a {\nAngle 4\nAxiom f+gf\n}", 2, 1, 2, "+ turns left, and Fractint's G only moves");
    ends("a {\nAngle 4\nAxiom f!+f\n}", 2, 1, -1, "! is a mirror");
    ends("a {\nAngle 4\nAxiom f+f|ff\n}", 4, 1, -1, "| turns back");
    ends("a {\nAngle 3\nAxiom +-|f\n}", 1, -0.5, sqrt(3) / 2, "as far as an odd angle allows");
    ends("a {\nAngle 8\nAxiom f+@iq2f@q2-f\n}", 3, 2.5, 0.5, "@ shrinks the step, and grows it");
    ends("a {\nAngle 8\nAxiom f@1.25f@i1.25f\n}", 3, 3.25, 0, "by the entry's own factor");
    ends("a {\nAxiom d\\36m\\36d\n}", 2, 1 + cos(M_PI / 5) + cos(M_PI / 2.5),
         sin(M_PI / 5) + sin(M_PI / 2.5), "D and M go by free turns");
    ends("a {\nAngle 4\nAxiom +d\\90d/90f\n}", 3, 1, 2, "which are apart from the heading of F");
    ends("a {\nAngle 16\nAxiom ++++f[+f]f\n}", 3, 0, 2, "a plant grows up, and a branch returns");
    ends("axiom = F+G!+fF]\nangle = 90", 3, -1, 1,
         "typed by hand, G draws, f moves and ! is no mirror");
    ends("axiom = A-B", 2, 1, -1, "with no F, every letter draws");
}

static void suits(const char *text, double angle, const char *what)
{
    struct patch *patch = patch_of(text);
    is_near(turtle_draws(&patch->lsystem) ? turtle_angle(&patch->lsystem) : 0, angle, 1e-9, "%s",
            what);
    shared_release(patch);
}

static void test_angles(void)
{
    suits("axiom = F-G-G\nrule = G -> GG", 120, "a triangle tells its angle");
    suits("axiom = F++F++F++F++F\nrule = F -> F", 36, "and so does a pentagon");
    suits("axiom = F\nrule = F -> F+F--F+F", 60, "double turns are of 60 degrees");
    suits("axiom = FX\nrule = X -> X+YF", 90, "single ones of 90");
    suits("rule = p -> p[+p]p[-p]", 25, "a plant of pulses is drawn");
    suits("rule = p -> +Ip-p", 0, "but not a texture whose signs are loudness");
    suits("rule = p -> +Ip-p\nangle = 40", 40, "unless it has an angle");
    suits("axiom = F\nrule = F -> F[F]", 0, "nor rules with no turn");
}

int main(void)
{
    test_symbols();
    test_angles();
    return tap_done();
}
