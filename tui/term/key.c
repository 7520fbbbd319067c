#include "tui/term/key.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

#include "base/memory.h"
#include "base/number.h"
#include "base/text.h"

struct spelling {
    const char *name;
    key_code key;
};

/* The first spelling of each is the one that is shown. */
static const struct spelling names[] = {
    {"Space", ' '},
    {"Enter", K_ENTER},
    {"Return", K_ENTER},
    {"Tab", K_TAB},
    {"Esc", K_ESCAPE},
    {"Escape", K_ESCAPE},
    {"Bksp", K_BACKSPACE},
    {"Del", K_DELETE},
    {"Backspace", K_BACKSPACE},
    {"Delete", K_DELETE},
    {"Ins", K_INSERT},
    {"Insert", K_INSERT},
    {"Up", K_UP},
    {"Down", K_DOWN},
    {"Right", K_RIGHT},
    {"Left", K_LEFT},
    {"Home", K_HOME},
    {"End", K_END},
    {"PgUp", K_PAGE_UP},
    {"PageUp", K_PAGE_UP},
    {"PgDn", K_PAGE_DOWN},
    {"PageDown", K_PAGE_DOWN},
};

static const struct spelling modifiers[] = {
    {"Ctrl-", K_CTRL},   {"Alt-", K_ALT}, {"Shift-", K_SHIFT}, {"Ctrl+", K_CTRL}, {"Alt+", K_ALT},
    {"Shift+", K_SHIFT}, {"C-", K_CTRL},  {"M-", K_ALT},       {"S-", K_SHIFT},   {"^", K_CTRL},
};

enum { MODIFIERS_SHOWN = 3 };

bool key_is_text(key_code key)
{
    return key < K_ENTER && text_is_printable(key);
}

key_code key_of_control(unsigned char byte)
{
    switch (byte) {
    case '\r':
    case '\n':
        return K_ENTER;
    case '\t':
        return K_TAB;
    case '\b':
    case 0x7F:
        return K_BACKSPACE;
    case '\033':
        return K_ESCAPE;
    case 0:
        return K_CTRL | ' ';
    default:
        return K_CTRL | (byte + (byte <= 26 ? 0x60U : 0x40U));
    }
}

key_code key_modifiers(int bits)
{
    return (bits & 1 ? K_SHIFT : 0U) | (bits & 2 ? K_ALT : 0U) | (bits & 4 ? K_CTRL : 0U);
}

int key_sideways(key_code key)
{
    return (key == K_RIGHT || key == 'l') - (key == K_LEFT || key == 'h');
}

int mouse_wheel(const struct mouse *mouse)
{
    return (mouse->kind == MOUSE_WHEEL_DOWN) - (mouse->kind == MOUSE_WHEEL_UP);
}

static key_code take_modifier(const char **text)
{
    for (size_t i = 0; i < COUNT_OF(modifiers); i++) {
        size_t length = strlen(modifiers[i].name);
        if (text_starts_with(*text, modifiers[i].name) && (*text)[length]) {
            *text += length;
            return modifiers[i].key;
        }
    }
    return K_NONE;
}

static key_code parse_bare(const char *text)
{
    if (text_length(text) == 1)
        return text_next(&text);
    for (size_t i = 0; i < COUNT_OF(names); i++)
        if (text_same(text, names[i].name))
            return names[i].key;
    long number;
    if (text_starts_with(text, "f") && number_parse_integer(text + 1, 1, 12, &number, NULL))
        return K_F1 + (key_code)number - 1;
    return K_NONE;
}

bool key_parse(const char *text, key_code *key, struct error *error)
{
    const char *rest = text;
    key_code held = 0;
    for (key_code modifier; (modifier = take_modifier(&rest));)
        held |= modifier;
    key_code bare = parse_bare(rest);
    if (bare == K_NONE)
        return error_set(error, "'%s' is not a key such as x, Space, Ctrl-S, Shift-Up or F5", text);

    bool letter = bare < 0x80 && isalpha((int)bare);
    if (letter && held & K_CTRL) {
        bare = (key_code)tolower((int)bare);
    } else if (letter && held & K_SHIFT) {
        bare = (key_code)toupper((int)bare);
        held &= ~(key_code)K_SHIFT;
    }
    bool has_control_code =
        bare < 0x80 && !strchr("hijm", (int)bare) && (letter || strchr(" \\]^_", (int)bare));
    if (bare < K_ENTER && (held & K_SHIFT || (held & K_CTRL && !has_control_code)))
        return error_set(error, "terminals cannot tell %s from other keys", text);
    *key = bare | held;
    return true;
}

static void add_bare(key_code bare, bool capital, struct buffer *out)
{
    for (size_t i = 0; i < COUNT_OF(names); i++)
        if (names[i].key == bare) {
            buffer_add_text(out, names[i].name);
            return;
        }
    if (bare >= K_F1)
        buffer_printf(out, "F%u", bare - K_F1 + 1);
    else
        text_put(out, capital && bare < 0x80 ? (key_code)toupper((int)bare) : bare);
}

struct key_label key_label(key_code key)
{
    struct buffer text = {0};
    for (size_t i = 0; i < MODIFIERS_SHOWN; i++)
        if (key & modifiers[i].key)
            buffer_add_text(&text, modifiers[i].name);
    add_bare(key & ~(key_code)K_MODIFIERS, key & K_CTRL, &text);
    struct key_label name;
    snprintf(name.text, sizeof name.text, "%s", buffer_text(&text));
    buffer_free(&text);
    return name;
}
