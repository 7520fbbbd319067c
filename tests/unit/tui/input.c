/* Bytes as keys, clicks and pastes. The sequences are those of "XTerm Control Sequences", rxvt and
 * the Linux console, and kitty's keyboard protocol. */
#include <math.h>
#include <string.h>

#include "base/memory.h"
#include "support/tap.h"
#include "tui/term/input.h"

static void describe(struct input *input, double now, bool typing, struct buffer *out)
{
    static const char *const kinds[] = {"press", "drag", "release", "up", "down"};
    for (struct input_event event; input_next(input, now, typing, &event);) {
        buffer_add_text(out, out->length ? " " : "");
        const struct mouse *mouse = &event.mouse;
        if (event.kind == INPUT_KEY)
            buffer_printf(out, "%s%s", event.will_release ? "+" : "", key_label(event.key).text);
        else if (event.kind == INPUT_RELEASE)
            buffer_printf(out, "-%s", key_label(event.key).text);
        else if (event.kind == INPUT_PASTE)
            buffer_printf(out, "<%s>", buffer_text(event.paste));
        else if (event.kind == INPUT_BACKGROUND)
            buffer_add_text(out, event.light ? "light" : "dark");
        else
            buffer_printf(out, "%s%s:%d:%d,%d", mouse->twice ? "2x" : "", kinds[mouse->kind],
                          mouse->button, mouse->x, mouse->y);
    }
}

/* The bytes come in pieces of `piece`, `gap` seconds apart, and then the line falls silent. */
static void check(const char *name, const char *bytes, size_t piece, double gap, const char *wanted)
{
    struct input input = {.escape_delay = 0.05};
    struct buffer got = {0};
    double now = 100;
    for (size_t at = 0, length = strlen(bytes); at < length; at += piece) {
        input_add(&input, bytes + at, at + piece < length ? piece : length - at, now);
        describe(&input, now, false, &got);
        now += gap;
        describe(&input, now, false, &got);
    }
    describe(&input, now + 10, false, &got);
    is_text(buffer_text(&got), wanted, "%s", name);
    buffer_free(&got);
    input_free(&input);
}

static void test_sequences(void)
{
    static const char *const cases[][3] = {
        {"arrows", "\033[A\033OB\033[1;2C\033[1;5D\033[a",
         "Up Down Shift-Right Ctrl-Left Shift-Up"},
        {"the block of six", "\033[1~\033[H\033[8~\033OF\033[3~\033[5~\033[6~",
         "Home Home End End Del PgUp PgDn"},
        {"function keys", "\033OP\033[[E\033[17~\033[24~", "F1 F5 F6 F12"},
        {"control codes", "\r\t\033[Z\177\b\023", "Enter Tab Shift-Tab Bksp Bksp Ctrl-S"},
        {"UTF-8", "é→𝄞", "é → 𝄞"},
        {"Latin-1", "\351x\374", "é x ü"},
        {"unknown sequences", "\033[?62;4c\033[Ix\033[99999999999999~", "x"},
        {"the mouse", "\033[<0;300;2M\033[<32;5;6M\033[<0;5;6m\033[<65;1;1M\033[<2;9;9M",
         "press:0:299,1 drag:0:4,5 release:0:4,5 down:0:0,0 press:2:8,8"},
        {"a double click in the old form", "\033[M !!\033[M#!!\033[M !!",
         "press:0:0,0 release:0:0,0 2xpress:0:0,0"},
        {"a marked paste", "a\033[200~:q!\r\033[A\033[201~b", "a <:q!\r\033[A> b"},
        {"kitty's keys",
         "\033[27u\033[99;5u\033[115;69u\033[9;2u\033[13u\033[127u\033[97;3u\033[105;5u",
         "Esc Ctrl-C Ctrl-S Shift-Tab Enter Bksp Alt-a Tab"},
        {"with Shift, Caps Lock or Num Lock",
         "\033[114:82;2u\033[59:58;2u\033[97;65u\033[97;129u\033[1;129A", "R : A a Up"},
        {"with the text that the layout gives", "\033[113;;64u\033[101;2;201u\033[13;1u",
         "@ É Enter"},
        {"its keypad, and keys that mean nothing here",
         "\033[57414u\033[57400u\033[57419u\033[57441;2u\033[97;9u\033[1114112u", "Enter 1 Up"},
        {"its releases",
         "z\033[?7ux\033[120;1:2u\033[120;1:3u\033[122:90;2:3u\033[1;1:3A\033[3;1:3~",
         "z +x +x -x -z -Up -Del"},
        {"an event type shows that releases will come", "\033[?0uz\033[122;1:1u", "z +z"},
        {"backgrounds", "\033]11;rgb:ffff/ffff/dddd\033\\\033]11;rgb:1c/1c/1c\ax", "light dark x"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        check(cases[i][0], cases[i][1], 4096, 0, cases[i][2]);
        check("and a byte at a time", cases[i][1], 1, 0.001, cases[i][2]);
    }
}

static void test_timing(void)
{
    struct input input = {.escape_delay = 0.05};
    struct input_event event;
    ok(isinf(input_deadline(&input)), "with no input there is nothing to wait for");
    input_add(&input, "\033", 1, 10);
    ok(!input_next(&input, 10.04, false, &event), "Esc waits for its delay");
    is_near(input_deadline(&input), 10.05, 1e-9, "and says until when");
    ok(input_next(&input, 10.06, false, &event) && event.key == K_ESCAPE, "and then is Esc");
    input_add(&input, "[A", 2, 10.2);
    ok(input_next(&input, 10.2, false, &event) && event.key == K_UP,
       "a late tail is never letters");
    input_free(&input);

    check("a sequence that has begun waits longer", "\033[1;2A", 2, 0.3, "Shift-Up");
    check("a bracket typed after Esc stays one", "\033[A", 1, 0.2, "Esc [ A");
    check("Esc before an arrow", "\033\033[A", 9, 0, "Esc Up");
    check("a paste whose end is lost", "\033[200~a -> b", 99, 0, "<a -> b>");
}

static void test_unmarked_pastes(void)
{
    check("prose", "quit now, or never\r", 99, 0, "<quit now, or never\r>");
    check("words on lines", "quit\rnow\r", 99, 0, "<quit\rnow\r>");
    check("a rule", "a -> ab : 0.7\r", 99, 0, "<a -> ab : 0.7\r>");
    check("a spreadsheet's row", "1\t0\t0\t1", 99, 0, "<1\t0\t0\t1>");
    check("one that comes in parts", "a -> ab\rb -> q\r", 8, 0.05, "<a -> ab\rb -> q\r>");
    check("bunched keys are keys", " uu+\t\r", 99, 0, "Space u u + Tab Enter");
    check("also with Space among them", "++ + ? ? :q\r", 99, 0,
          "+ + Space + Space ? Space ? Space : q Enter");
    check("Enter begins a line for the editor", " \t\ra -> b c\r", 99, 0,
          "Space Tab Enter <a -> b c\r>");
    check("so does the key that adds a rule", "\tap -> q r\r", 99, 0, "Tab a <p -> q r\r>");
    check("but not several", "\r\na -> b\r\nb -> a", 99, 0, "<\r\na -> b\r\nb -> a>");
    check("rules with no blanks", "A=FA\rF=FF\r", 99, 0, "<A=FA\rF=FF\r>");
    check("Ctrl-S after a paste is a key", "0 0 0 0 0 0\023", 99, 0, "<0 0 0 0 0 0> Ctrl-S");
    check("and so is typing", "a b c", 1, 0.01, "a Space b Space c");
}

int main(void)
{
    test_sequences();
    test_timing();
    test_unmarked_pastes();
    return tap_done();
}
