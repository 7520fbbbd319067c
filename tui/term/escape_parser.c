#include "tui/term/escape_parser.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/scalar.h"
#include "base/text.h"
#include "tui/term/kitty_keys.h"

enum { ESCAPE = 0x1B, TAIL_MAX = 64, PASTE_NUMBER = 200, NUMBER_MAX = 10000000, FIELDS = 3 };

/* The parameters of a sequence: "97:65;2:3" has the numbers 97 and 2, with the parts 65 and 3. */
struct parameters {
    int numbers[FIELDS], parts[FIELDS];
};

static const struct parsed_input partial = {.kind = PARSED_PARTIAL};

static struct parsed_input key_result(key_code key, key_code modifiers, size_t length)
{
    return (struct parsed_input){
        .kind = key ? PARSED_KEY : PARSED_UNKNOWN, .length = length, .key = key | modifiers};
}

static key_code lettered_key(char letter)
{
    static const char letters[] = "ABCDHFPQRSMLZabcd";
    /* clang-format off */
    static const key_code keys[] = {
        K_UP, K_DOWN, K_RIGHT, K_LEFT, K_HOME, K_END, K_F1, K_F1 + 1, K_F1 + 2, K_F1 + 3,
        K_ENTER, K_INSERT, K_SHIFT | K_TAB,
        K_SHIFT | K_UP, K_SHIFT | K_DOWN, K_SHIFT | K_RIGHT, K_SHIFT | K_LEFT,
    };
    /* clang-format on */
    const char *found = strchr(letters, letter);
    return found ? keys[found - letters] : K_NONE;
}

static key_code numbered_key(int number)
{
    static const key_code keys[] = {K_NONE,    K_HOME,      K_INSERT, K_DELETE, K_END,
                                    K_PAGE_UP, K_PAGE_DOWN, K_HOME,   K_END};
    static const int functions[] = {11, 12, 13, 14, 15, 17, 18, 19, 20, 21, 23, 24};
    for (key_code i = 0; i < COUNT_OF(functions); i++)
        if (functions[i] == number)
            return K_F1 + i;
    return (size_t)number < COUNT_OF(keys) ? keys[number] : K_NONE;
}

static struct parsed_input mouse_result(int code, int column, int row, bool released, size_t length)
{
    int button = code & 3;
    struct mouse mouse = {.x = column - 1, .y = row - 1, .modifiers = key_modifiers(code >> 2)};
    if (code & 64)
        mouse.kind = button ? MOUSE_WHEEL_DOWN : MOUSE_WHEEL_UP;
    else
        mouse.kind = released || button == 3 ? MOUSE_RELEASE : code & 32 ? MOUSE_DRAG : MOUSE_PRESS;
    if (!(code & 64) && button < 3)
        mouse.button = (enum mouse_button)button;
    bool known = code >= 0 && code < 128 && column > 0 && row > 0 && !(code & 64 && button > 1);
    return (struct parsed_input){
        .kind = known ? PARSED_MOUSE : PARSED_UNKNOWN, .length = length, .mouse = mouse};
}

/* Returns where the final byte is. */
static size_t read_parameters(const char *bytes, struct parameters *read)
{
    size_t at = 1;
    for (size_t field = 0, part = 0; at < TAIL_MAX && bytes[at] >= '0' && bytes[at] <= '?'; at++) {
        field += bytes[at] == ';';
        part = bytes[at] == ';' ? 0 : part + (bytes[at] == ':');
        if (bytes[at] > '9' || field >= FIELDS || part > 1)
            continue;
        int *number = part ? &read->parts[field] : &read->numbers[field];
        *number = min_int(*number * 10 + bytes[at] - '0', NUMBER_MAX);
    }
    return at;
}

static struct parsed_input key_sequence(const struct parameters *read, char final, size_t length)
{
    int bits = max_int(read->numbers[1] - 1, 0), event = read->parts[1];
    bool released = event == KITTY_RELEASE;
    key_code key = final == '~' ? numbered_key(read->numbers[0]) : lettered_key(final);
    struct parsed_input parsed = key_result(key, key_modifiers(bits), length);
    if (final == 'u')
        parsed = key_result(kitty_key(read->numbers[0], read->parts[0], released ? 0 : bits,
                                      released ? 0 : read->numbers[2]),
                            0, length);
    parsed.has_releases = event > 0;
    parsed.kind = released && parsed.kind == PARSED_KEY ? PARSED_RELEASE : parsed.kind;
    return parsed;
}

struct parsed_input escape_parse_tail(const char *bytes, size_t length)
{
    const unsigned char *raw = (const unsigned char *)bytes;
    if (strncmp(bytes, "[M", 2) == 0)
        return length < 5 ? partial : mouse_result(raw[2] - 32, raw[3] - 32, raw[4] - 32, false, 5);
    if (strncmp(bytes, "[[", 2) == 0) /* the Linux console's F1 to F5 */
        return length < 3 ? partial
                          : key_result(numbered_key(clamp_int(raw[2] - 'A', -1, 5) + 11), 0, 3);

    struct parameters read = {0};
    const int *numbers = read.numbers;
    size_t at = read_parameters(bytes, &read);
    if (at == length)
        return partial;
    char final = bytes[at];
    if (raw[at] <= ' ' || raw[at] > '~')
        return key_result(K_NONE, 0, at);
    if (bytes[1] == '<' && (final == 'M' || final == 'm'))
        return mouse_result(numbers[0], numbers[1], numbers[2], final == 'm', at + 1);
    if (bytes[1] == '?' && final == 'u')
        return (struct parsed_input){.kind = PARSED_KEYBOARD,
                                     .length = at + 1,
                                     .has_releases = numbers[0] & KITTY_EVENT_TYPES};
    if (bytes[1] >= '<' && bytes[1] <= '?') /* another report */
        return key_result(K_NONE, 0, at + 1);
    if (final == '~' && numbers[0] == PASTE_NUMBER)
        return (struct parsed_input){.kind = PARSED_PASTE, .length = at + 1};
    return key_sequence(&read, final, at + 1);
}

/* UTF-8 in any locale. A byte that is not part of that is taken as Latin-1. */
static struct parsed_input read_character(const char *bytes, size_t length)
{
    unsigned char first = (unsigned char)bytes[0];
    if (first < ' ' || first == 0x7F)
        return key_result(key_of_control(first), 0, strncmp(bytes, "\r\n", 2) == 0 ? 2 : 1);
    size_t needed = first < 0xC2 || first > 0xF4 ? 1 : first < 0xE0 ? 2 : first < 0xF0 ? 3 : 4;
    size_t present = 1;
    while (present < needed && (bytes[present] & 0xC0) == 0x80)
        present++;
    if (present < needed && present == length)
        return partial;
    const char *end = bytes;
    uint32_t code = text_next(&end);
    return code == TEXT_REPLACEMENT ? key_result(first, 0, 1)
                                    : key_result(code, 0, (size_t)(end - bytes));
}

/* "]11;rgb:RRRR/GGGG/BBBB", with one to four digits for each, up to a bell or an Esc and "\\". */
static struct parsed_input read_background(const char *bytes, size_t length)
{
    static const double weights[] = {0.3, 0.6, 0.1};
    size_t end = strcspn(bytes, "\a\033"), whole = end + (bytes[end] == ESCAPE ? 2 : 1);
    if (end > TAIL_MAX)
        return key_result(K_NONE, 0, end);
    if (whole > length)
        return partial;
    char *at = memchr(bytes, ':', end);
    double brightness = 0;
    for (size_t i = 0; at && i < COUNT_OF(weights) && at < bytes + end; i++) {
        const char *digits = at + 1;
        double value = (double)strtoul(digits, &at, 16);
        brightness += weights[i] * ldexp(value, -4 * (int)(at - digits));
    }
    return (struct parsed_input){.kind = at ? PARSED_BACKGROUND : PARSED_UNKNOWN,
                                 .length = whole,
                                 .light = brightness > 0.5};
}

struct parsed_input escape_parse(const char *bytes, size_t length)
{
    if (bytes[0] != ESCAPE)
        return read_character(bytes, length);
    if (length == 1)
        return partial;
    bool reply = strncmp(bytes + 1, "]11;", min_size(length - 1, 4)) == 0;
    if (reply || bytes[1] == '[' || bytes[1] == 'O') {
        struct parsed_input tail =
            (reply ? read_background : escape_parse_tail)(bytes + 1, length - 1);
        tail.length++;
        return tail;
    }
    bool with_alt = bytes[1] > ' ' && bytes[1] <= '~';
    return with_alt ? key_result((key_code)bytes[1], K_ALT, 2) : key_result(K_ESCAPE, 0, 1);
}
