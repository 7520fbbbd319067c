/* Reads an L-system entry: an angle, an axiom and rules such as F=F+F. Fractint ignores letter
 * case, so letters become capitals. Our symbols take no arguments, so a command followed by a
 * number is converted to plain symbols. */
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/number.h"
#include "base/scalar.h"
#include "base/text.h"
#include "patch/fractint/entry.h"
#include "patch/fractint/turtle.h"

enum { ANGLE_MAX = 360 };

struct symbol_text {
    struct buffer text;
    size_t count;
};

struct lsystem_parser {
    struct entry_reader *reader;
    struct grammar *grammar;
    struct symbol_text axiom, bodies[RULES_MAX];
    int angle, divisions; /* see turtle_sonify() */
    double slash_degrees; /* of all free turns together, as they were written */
    long slashes;         /* that they became */
    bool has_signs;
    double scaled; /* the sum of the scalings' logarithms, each taken as a shrinking */
    long scalings;
};

static double take_number(const char **text, double fallback)
{
    size_t length = strspn(*text, "0123456789.");
    if (length == 0)
        return fallback;
    char *digits = memory_text_part(*text, length);
    double value;
    bool good = number_parse(digits, &value, NULL);
    free(digits);
    *text += length;
    return good ? value : fallback;
}

/* Converts a turn such as \22.5 to one slash for each division of the circle that it spans, going
 * the shorter way round. */
static void add_turn(struct lsystem_parser *parser, uint32_t slash, double degrees,
                     struct buffer *out)
{
    double turn = remainder(slash == '\\' ? degrees : -degrees, 360) / 360;
    long steps = turn == 0 ? 0 : lround(fmax(1, fabs(turn) * parser->divisions));
    for (long step = 0; step < steps; step++)
        buffer_add_char(out, turn > 0 ? '\\' : '/');
    parser->slash_degrees += 360 * fabs(turn);
    parser->slashes += steps;
}

/* `@` scales the turtle's step length by a number, which a prefix I inverts and a prefix Q takes
 * the square root of. A shorter step becomes `@`. A longer one becomes `i`, the opposite of the
 * alias of `@`. */
static void add_scaling(struct lsystem_parser *parser, const char **text, struct buffer *out)
{
    bool inverse = false;
    double power = 1;
    for (; **text && strchr("IiQq", **text); ++*text) {
        inverse ^= **text == 'I' || **text == 'i';
        power /= **text == 'Q' || **text == 'q' ? 2 : 1;
    }
    double factor = take_number(text, 1);
    if (factor != 1 && factor > 0) {
        parser->scaled -= power * fabs(log(factor));
        parser->scalings++;
    }
    if (factor != 1)
        buffer_add_char(out, (factor < 1) != inverse ? '@' : 'i');
}

static uint32_t plain_symbol(uint32_t code)
{
    return text_is_dash(code) ? '-' : code == TEXT_ELLIPSIS ? '.' : text_upper(code);
}

static void add_symbol(struct lsystem_parser *parser, uint32_t symbol, const char **text,
                       struct buffer *out)
{
    if (symbol == '@') {
        add_scaling(parser, text, out);
    } else if (symbol == '\\' || symbol == '/') {
        add_turn(parser, symbol, take_number(text, 360.0 / parser->divisions), out);
    } else {
        if (symbol == 'C' || symbol == '<' || symbol == '>')
            take_number(text, 0); /* skips the colour number */
        parser->has_signs |= symbol == '+' || symbol == '-';
        text_put(out, symbol);
    }
}

static bool refuse_control(const struct lsystem_parser *parser, const char *place, uint32_t code)
{
    return entry_report(parser->reader, SEVERITY_ERROR, place,
                        "the control character U+%04X cannot be a symbol", code);
}

/* Appends, because in Fractint a second rule for a symbol continues the first. */
static bool read_symbols(struct lsystem_parser *parser, const char *text,
                         struct symbol_text *symbols)
{
    struct buffer *out = &symbols->text;
    bool good = true;
    while (good && *(text = text_skip_blanks(text))) {
        const char *place = text;
        size_t before = out->length;
        uint32_t symbol = plain_symbol(text_next(&text));
        add_symbol(parser, symbol, &text, out);
        symbols->count += text_length(buffer_text(out) + before);
        if (!text_is_printable(symbol))
            good = refuse_control(parser, place, symbol);
        else if (symbols->count > RULE_SYMBOLS_MAX)
            good = entry_report(parser->reader, SEVERITY_ERROR, place,
                                "more than the limit of %d symbols in a rule", RULE_SYMBOLS_MAX);
    }
    return good;
}

static bool read_rule(struct lsystem_parser *parser, const char *line)
{
    const char *after = line;
    uint32_t head = plain_symbol(text_next(&after));
    const char *body = text_skip_blanks(after);
    if (*body != '=') {
        entry_report(parser->reader, SEVERITY_WARNING, line,
                     "skipped a line that is no angle, axiom or rule such as F=F+F");
        return true;
    }
    if (!text_is_printable(head))
        return refuse_control(parser, line, head);

    struct rules *rules = &parser->grammar->rules;
    size_t row = 0;
    while (row < rules->count && rules->at[row].head != head)
        row++;
    struct error error;
    if (row == rules->count && !rules_insert(rules, row, turtle_rule(head, ""), &error))
        return entry_report(parser->reader, SEVERITY_ERROR, line, "%s", error.text);
    return read_symbols(parser, body + 1, &parser->bodies[row]);
}

static bool read_line(struct lsystem_parser *parser, const char *line)
{
    const char *axiom = entry_after_keyword(line, "axiom");
    if (!axiom)
        return !*line || entry_after_keyword(line, "angle") || read_rule(parser, line);
    parser->axiom.count = 0;
    buffer_cut(&parser->axiom.text, 0);
    return read_symbols(parser, axiom, &parser->axiom);
}

/* A separate first pass, because the rules need the angle and it may come last. */
static void read_angle(struct lsystem_parser *parser)
{
    struct entry_reader ahead = *parser->reader;
    ahead.text = (struct buffer){0};
    bool turns_freely = false;
    parser->angle = TURTLE_DEFAULT_ANGLE;
    for (const char *line; (line = entry_next_line(&ahead));) {
        turns_freely |= strpbrk(line, "\\/") != NULL;
        const char *place = entry_after_keyword(line, "angle"), *text = place;
        double angle = text ? take_number(&text, -1) : 0;
        if (angle < 0)
            entry_report(&ahead, SEVERITY_WARNING, place, "the angle is not a number; %d is used",
                         parser->angle);
        else if (angle >= 1)
            parser->angle = (int)fmin(angle, ANGLE_MAX);
    }
    buffer_free(&ahead.text);
    parser->divisions = turns_freely ? turtle_free_divisions(parser->angle) : parser->angle;
}

static void take_symbols(struct symbol_text *symbols, char **text)
{
    free(*text);
    *text = buffer_take(&symbols->text);
}

/* For the drawing. An entry that has only free turns makes no use of its Angle, so it gets the mean
 * turn of a slash. */
static double drawn_degrees(const struct lsystem_parser *parser)
{
    double degrees = parser->has_signs || !parser->slashes
                         ? 360.0 / parser->angle
                         : parser->slash_degrees / (double)parser->slashes;
    return round(degrees * 1e4) / 1e4;
}

bool entry_read_lsystem(struct entry_reader *reader, struct patch *patch)
{
    struct lsystem_parser parser = {.reader = reader, .grammar = grammar_new()};
    read_angle(&parser);
    bool good = true;
    for (const char *line; good && (line = entry_next_line(reader));)
        good = read_line(&parser, line);
    take_symbols(&parser.axiom, &parser.grammar->axiom);
    for (size_t row = 0; row < parser.grammar->rules.count; row++)
        take_symbols(&parser.bodies[row], &parser.grammar->rules.at[row].body);
    if (good && !*parser.grammar->axiom)
        good = entry_report(reader, SEVERITY_ERROR, NULL, "'%s' has no axiom", reader->name);
    if (good)
        turtle_sonify(patch, parser.grammar, parser.angle, parser.divisions);
    patch->lsystem.angle = drawn_degrees(&parser);
    if (parser.scalings)
        patch->lsystem.shrink = round(exp(parser.scaled / (double)parser.scalings) * 1e4) / 1e4;
    patch_set_grammar(patch, parser.grammar);
    return good;
}
