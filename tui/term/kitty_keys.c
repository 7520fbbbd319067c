#include "tui/term/kitty_keys.h"

#include <ctype.h>

#include "base/memory.h"

/* Keys with no character have codes in Unicode's private area. */
enum { PRIVATE_FIRST = 0xE000, PRIVATE_LAST = 0xF8FF, KEYPAD_FIRST = 57399 };
enum { SUPER_HYPER_META = 8 | 16 | 32, CAPS_LOCK = 64, ASCII_END = 0x80 };

static key_code bare_key(int code)
{
    /* clang-format off */
    static const key_code keypad[] = {
        '0', '1', '2', '3', '4', '5', '6', '7', '8', '9', '.', '/', '*', '-', '+', K_ENTER, '=', ',',
        K_LEFT, K_RIGHT, K_UP, K_DOWN, K_PAGE_UP, K_PAGE_DOWN, K_HOME, K_END, K_INSERT, K_DELETE,
    };
    /* clang-format on */
    if (code >= KEYPAD_FIRST && code < KEYPAD_FIRST + (int)COUNT_OF(keypad))
        return keypad[code - KEYPAD_FIRST];
    if (code <= 0 || code >= K_ENTER || (code >= PRIVATE_FIRST && code <= PRIVATE_LAST))
        return K_NONE;
    return code < ' ' || code == 0x7F ? key_of_control((unsigned char)code) : (key_code)code;
}

key_code kitty_key(int code, int shifted, int modifier_bits, int text)
{
    key_code key = bare_key(code), modifiers = key_modifiers(modifier_bits);
    if (key_is_text(bare_key(text)) && !(modifiers & (K_CTRL | K_ALT)))
        return bare_key(text);
    if (key == K_NONE || modifier_bits & SUPER_HYPER_META)
        return K_NONE;
    if (!key_is_text(key))
        return key | (key == K_TAB || key >= K_DELETE ? modifiers : modifiers & K_ALT);
    bool shift = modifiers & K_SHIFT, is_letter = key < ASCII_END && isalpha((int)key);
    if (is_letter && shift != !!(modifier_bits & CAPS_LOCK))
        key = (key_code)toupper((int)key);
    else if (!is_letter && shift && bare_key(shifted))
        key = bare_key(shifted);
    if (modifiers & K_CTRL && key < ASCII_END && (key >= '@' || key == ' '))
        return key_of_control((unsigned char)(key & 0x1F)) | (modifiers & K_ALT);
    return key | (modifiers & ~(key_code)K_SHIFT);
}
