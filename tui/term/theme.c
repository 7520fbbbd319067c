#include "tui/term/theme.h"

#define NCURSES_WIDECHAR 1
#include <curses.h>
#include <langinfo.h>
#include <stdlib.h>
#include <string.h>

#include "base/text.h"

enum { DEFAULT = -1 };

static const enum ink role_inks[ROLE_COUNT] = {
    [ROLE_ACCENT] = INK_ACCENT, [ROLE_BORDER] = INK_BORDER,   [ROLE_DIM] = INK_DIM,
    [ROLE_SHADE] = INK_SHADE,   [ROLE_WARNING] = INK_WARNING, [ROLE_ERROR] = INK_ERROR,
};

/* PALETTE_EITHER keeps to middle tones, which can be read on black and on white. It has no
 * backgrounds, since any that suits the one is a solid bar on the other. */
static const short palettes[INK_COUNT][PALETTE_COUNT] = {
    [INK_TEXT] = {DEFAULT, DEFAULT, DEFAULT, DEFAULT},
    [INK_ACCENT] = {75, 26, 33, COLOR_GREEN},
    [INK_BORDER] = {239, 250, 242, DEFAULT},
    [INK_DIM] = {245, 243, 244, DEFAULT},
    [INK_SHADE] = {235, 255, DEFAULT, DEFAULT},
    [INK_WARNING] = {221, 130, 172, COLOR_YELLOW},
    [INK_ERROR] = {203, 160, 167, COLOR_RED},
    [INK_GOOD] = {114, 28, 71, COLOR_GREEN},
    [INK_BAND] = {238, 189, DEFAULT, DEFAULT},
    [INK_IVORY] = {252, 254, 252, COLOR_WHITE},
    [INK_EBONY] = {234, 237, 235, COLOR_BLACK},
    [INK_MAP] = {210, 160, 167, COLOR_RED},
    [INK_MAP + 1] = {150, 28, 70, COLOR_GREEN},
    [INK_MAP + 2] = {111, 26, 69, COLOR_CYAN},
    [INK_MAP + 3] = {222, 130, 136, COLOR_YELLOW},
    [INK_MAP + 4] = {177, 127, 170, COLOR_MAGENTA},
    [INK_MAP + 5] = {80, 30, 37, COLOR_BLUE},
    [INK_MAP + 6] = {208, 166, 166, COLOR_YELLOW},
    [INK_MAP + 7] = {146, 60, 103, DEFAULT},
};

static struct {
    bool unicode, colored, shading;
    short colors[INK_COUNT];
    short pairs[INK_COUNT][INK_COUNT]; /* 0 until a pair is first used */
    short pair_count;
} theme;

static bool wants_unicode(enum glyph_set glyphs)
{
    if (glyphs == GLYPHS_ASCII || !text_same(nl_langinfo(CODESET), "UTF-8"))
        return false;
    /* The fonts of these have no braille, whatever the locale says. */
    const char *name = termname();
    return glyphs == GLYPHS_UNICODE ||
           !(text_starts_with(name, "vt") || text_same(name, "linux") || text_same(name, "ansi"));
}

static bool wants_color(enum theme_name name)
{
    const char *no_color = getenv("NO_COLOR");
    return name != THEME_MONO && !(name == THEME_AUTO && no_color && *no_color);
}

/* Some terminals export COLORFGBG, such as "15;0". */
static enum background exported_background(void)
{
    const char *colors = getenv("COLORFGBG");
    const char *last = colors ? strrchr(colors, ';') : NULL;
    if (!last || last[1] < '0' || last[1] > '9')
        return BACKGROUND_UNKNOWN;
    long color = strtol(last + 1, NULL, 10);
    return color == COLOR_WHITE || color > 8 ? BACKGROUND_LIGHT : BACKGROUND_DARK;
}

static enum background choose_background(enum theme_name name, enum background reported)
{
    if (name == THEME_DARK || name == THEME_LIGHT)
        return name == THEME_DARK ? BACKGROUND_DARK : BACKGROUND_LIGHT;
    return reported != BACKGROUND_UNKNOWN ? reported : exported_background();
}

static void override_color(style ink, int color)
{
    if (color != SETTING_OFF && color < COLORS)
        theme.colors[ink] = (short)color;
}

static void choose_colors(const struct config *config, enum background background)
{
    enum palette palette = COLORS != 256                    ? PALETTE_BASIC
                           : background == BACKGROUND_DARK  ? PALETTE_DARK
                           : background == BACKGROUND_LIGHT ? PALETTE_LIGHT
                                                            : PALETTE_EITHER;
    for (int ink = 0; ink < INK_COUNT; ink++) {
        bool is_track = ink >= INK_TRACK && ink < INK_TRACK + TRACK_COUNT;
        short color = (is_track ? track_table[ink - INK_TRACK].colors : palettes[ink])[palette];
        bool pale = palette == PALETTE_BASIC && background == BACKGROUND_LIGHT;
        theme.colors[ink] = pale && color == COLOR_YELLOW ? COLOR_BLUE : color;
    }
    for (enum track track = 0; track < TRACK_COUNT; track++)
        override_color(track_ink(track), config->track_colors[track]);
    for (int role = 0; role < ROLE_COUNT; role++)
        override_color(role_inks[role], config->colors[role]);
    if (theme.colors[INK_BAND] == DEFAULT)
        theme.colors[INK_BAND] = theme.colors[INK_SHADE];
    theme.shading = theme.colors[INK_SHADE] != DEFAULT;
}

void theme_start(const struct config *config, enum background background)
{
    memset(&theme, 0, sizeof theme);
    theme.unicode = wants_unicode(config->screen.glyphs);
    theme.colored = wants_color(config->screen.theme) && has_colors() && start_color() == OK &&
                    use_default_colors() == OK;
    if (theme.colored)
        choose_colors(config, choose_background(config->screen.theme, background));
}

bool theme_is_unicode(void)
{
    return theme.unicode;
}

bool theme_has_colors(void)
{
    return theme.colored;
}

bool theme_has_shading(void)
{
    return theme.shading;
}

style theme_selection(void)
{
    return theme.colored && theme.colors[INK_BAND] != DEFAULT ? ON(INK_BAND) : INVERSE;
}

static short pair_for(enum ink ink, enum ink behind)
{
    if (theme.colors[ink] == DEFAULT && theme.colors[behind] == DEFAULT)
        return 0;
    short *pair = &theme.pairs[ink][behind];
    if (!*pair && theme.pair_count + 1 < COLOR_PAIRS) {
        *pair = ++theme.pair_count;
        init_pair(*pair, theme.colors[ink], theme.colors[behind]);
    }
    return *pair;
}

void theme_use(style look)
{
    enum ink ink = (look & 0xFF) % INK_COUNT;
    enum ink behind = (look >> 8 & 0xFF) % INK_COUNT;
    attr_t flags = (look & BOLD ? A_BOLD : 0) | (look & UNDERLINE ? A_UNDERLINE : 0) |
                   (look & INVERSE ? A_REVERSE : 0);
    if (!theme.colored || theme.colors[ink] == DEFAULT) {
        if ((ink == INK_DIM || ink == INK_BORDER) && !flags)
            flags = A_DIM;
        if (ink == INK_ERROR || ink == INK_WARNING)
            flags |= A_BOLD;
    }
    attr_set(flags, theme.colored ? pair_for(ink, behind) : 0, NULL);
}
