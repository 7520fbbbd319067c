#include "tui/term/input.h"

#include <ctype.h>
#include <math.h>
#include <string.h>

#include "base/scalar.h"
#include "tui/term/escape_parser.h"

#define PASTE_END "\033[201~"
#define SPLIT_WAIT 0.5   /* for the rest of a sequence that has clearly begun */
#define BRACKET_WAIT 3.0 /* for the rest of a marked paste */
#define BURST_WAIT 0.2   /* for the rest of an unmarked one */
#define DOUBLE_CLICK 0.4

enum { BURST_LOOK = 256 };

static const char *unread(const struct input *input)
{
    return buffer_text(&input->bytes) + input->taken;
}

static size_t unread_length(const struct input *input)
{
    return input->bytes.length - input->taken;
}

void input_add(struct input *input, const char *bytes, size_t length, double now)
{
    struct buffer joined = {0};
    buffer_add(&joined, unread(input), unread_length(input));
    buffer_add(&joined, bytes, length);
    buffer_free(&input->bytes);
    input->bytes = joined;
    input->taken = 0;
    input->arrived = now;
}

double input_deadline(const struct input *input)
{
    if (input->pasting)
        return input->arrived + (input->pasting == PASTING_BURST ? BURST_WAIT : BRACKET_WAIT);
    if (unread_length(input) == 0)
        return INFINITY;
    return input->arrived + (unread_length(input) == 1 ? input->escape_delay
                                                       : fmax(SPLIT_WAIT, input->escape_delay));
}

static bool is_line_end(unsigned char byte)
{
    return byte == '\r' || byte == '\n';
}

/* The length up to the first control key, such as Esc or Ctrl-S, which pasted text never holds. */
static size_t text_length(const char *bytes, size_t length)
{
    const unsigned char *at = (const unsigned char *)bytes;
    size_t i = 0;
    while (i < length && (at[i] >= ' ' || isspace(at[i])))
        i++;
    return i;
}

static bool opens_command(const unsigned char *at)
{
    return at[0] == ':' && !isspace(at[1]);
}

/* "ap -> pS." is not a pasted rule. It is the key that adds a rule, and then the rule as typed. */
static bool adds_rule(const unsigned char *at)
{
    return (at[0] == 'a' || at[0] == 'A') && at[1] > ' ' &&
           strncmp((const char *)at + 2, " ->", 3) == 0;
}

/* Whether a word or a number ends before at[i]. Space between two presses of one key does not
 * count. */
static bool is_gap(const unsigned char *at, size_t i)
{
    if (i == 0 || at[i - 1] <= ' ')
        return false;
    if (is_line_end(at[i]))
        return i > 2 && isalpha(at[i - 1]) && isalpha(at[i - 2]) && isalpha(at[i - 3]);
    if (at[i] == '=' && isalnum(at[i - 1]) && (i == 1 || is_line_end(at[i - 2])))
        return at[i + 1] != '='; /* a rule such as F=FF, at the start of a line */
    if (isdigit(at[i - 1]) && (at[i] == '\t' || at[i] == ','))
        return true;
    const unsigned char *next = at + i + strspn((const char *)at + i, " ");
    return at[i] == ' ' && *next > ' ' && !opens_command(next) &&
           (*next != at[i - 1] || isdigit(*next));
}

/* Tells an unmarked paste from keys that a slow connection or a script has bunched up. Prose, maps
 * and rules hold several words. Keys seldom do, except on the command line or in a line editor that
 * they have opened. */
static bool reads_like_text(const char *bytes, size_t length)
{
    const unsigned char *at = (const unsigned char *)bytes;
    size_t end = text_length(bytes, min_size(length, BURST_LOOK));
    bool blank = true, in_editor = false;
    int gaps = 0;
    for (size_t i = 0; i < end && !opens_command(at + i); i++) {
        in_editor |= adds_rule(at + i);
        gaps += !in_editor && is_gap(at, i);
        blank &= isspace(at[i]) != 0;
        if (is_line_end(at[i])) {
            i += at[i] == '\r' && at[i + 1] == '\n';
            in_editor = blank && !in_editor;
            blank = true;
        }
    }
    return gaps >= 2;
}

static void start_paste(struct input *input, enum pasting pasting)
{
    input->pasting = pasting;
    buffer_free(&input->paste);
}

static void collect(struct input *input, size_t length)
{
    if (input->paste.length <= (size_t)PASTE_LIMIT_MIB << 20)
        buffer_add(&input->paste, unread(input), length);
    input->taken += length;
}

/* These two collect what has arrived of the paste, and say whether it has ended. */
static bool collect_burst(struct input *input, bool late)
{
    collect(input, text_length(unread(input), unread_length(input)));
    return late || unread_length(input) > 0;
}

static bool collect_bracketed(struct input *input, bool late)
{
    size_t length = unread_length(input), mark = strlen(PASTE_END);
    const char *end = memmem(unread(input), length, PASTE_END, mark);
    if (end) {
        collect(input, (size_t)(end - unread(input)));
        input->taken += mark;
    } else {
        /* The last few bytes may be the start of the closing mark. */
        collect(input, late ? length : length - min_size(length, mark - 1));
    }
    return end || late;
}

static bool finish_paste(struct input *input, double now, struct input_event *event)
{
    bool late = now >= input_deadline(input);
    if (!(input->pasting == PASTING_BURST ? collect_burst : collect_bracketed)(input, late))
        return false;
    input->pasting = PASTING_NOT;
    *event = (struct input_event){.kind = INPUT_PASTE, .paste = &input->paste};
    return true;
}

static struct parsed_input next_sequence(const struct input *input, double now)
{
    const char *bytes = unread(input);
    size_t length = unread_length(input);
    /* A slow connection may deliver the rest of an arrow key after its Esc has timed out. */
    if (input->escaped > 0 && now < input->escaped + SPLIT_WAIT && strchr("[O", bytes[0]) &&
        bytes[0]) {
        struct parsed_input tail = escape_parse_tail(bytes, length);
        if (tail.kind > PARSED_UNKNOWN)
            return tail;
    }
    struct parsed_input sequence = escape_parse(bytes, length);
    if (sequence.kind != PARSED_PARTIAL || now < input_deadline(input))
        return sequence;
    key_code key = bytes[0] == '\033' ? K_ESCAPE : (unsigned char)bytes[0];
    return (struct parsed_input){
        .kind = length > 2 ? PARSED_UNKNOWN : PARSED_KEY, .length = length, .key = key};
}

static struct mouse count_clicks(struct input *input, struct mouse mouse, double now)
{
    if (mouse.kind == MOUSE_PRESS) {
        const struct mouse *last = &input->click;
        mouse.twice = input->clicked > 0 && now < input->clicked + DOUBLE_CLICK && !last->twice &&
                      mouse.x == last->x && mouse.y == last->y && mouse.button == last->button;
        input->click = mouse;
        input->clicked = now;
    }
    return mouse;
}

static struct input_event event_from(struct input *input, const struct parsed_input *sequence,
                                     double now)
{
    if (sequence->kind == PARSED_MOUSE)
        return (struct input_event){.kind = INPUT_MOUSE,
                                    .mouse = count_clicks(input, sequence->mouse, now)};
    if (sequence->kind == PARSED_BACKGROUND)
        return (struct input_event){.kind = INPUT_BACKGROUND, .light = sequence->light};
    return (struct input_event){.kind = sequence->kind == PARSED_KEY ? INPUT_KEY : INPUT_RELEASE,
                                .key = sequence->key,
                                .arrived = input->arrived,
                                .will_release = input->has_releases};
}

bool input_next(struct input *input, double now, bool typing, struct input_event *event)
{
    while (!input->pasting && unread_length(input) > 0) {
        if (!typing && reads_like_text(unread(input), unread_length(input))) {
            start_paste(input, PASTING_BURST);
            break;
        }
        struct parsed_input sequence = next_sequence(input, now);
        if (sequence.kind == PARSED_PARTIAL)
            return false;
        input->taken += sequence.length;
        input->escaped =
            sequence.key == K_ESCAPE && sequence.length == 1 && unread_length(input) == 0 ? now : 0;
        input->has_releases |= sequence.has_releases;
        if (sequence.kind == PARSED_PASTE) {
            start_paste(input, PASTING_BRACKETED);
        } else if (sequence.kind != PARSED_UNKNOWN && sequence.kind != PARSED_KEYBOARD) {
            *event = event_from(input, &sequence, now);
            return true;
        }
    }
    return input->pasting && finish_paste(input, now, event);
}

void input_free(struct input *input)
{
    buffer_free(&input->bytes);
    buffer_free(&input->paste);
}
