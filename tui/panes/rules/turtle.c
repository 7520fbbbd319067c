#include "tui/panes/rules/turtle.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/scalar.h"
#include "base/text.h"
#include "patch/fractint/turtle.h"

enum { PLANT_DEGREES = 25, ASCII_SYMBOLS = 128 };

/* Keeps a long run of scalings finite. */
static const double step_limit = 1e30;

/* As in Fractint, there are two headings: + and - turn one, and the slashes turn the other. */
enum heading_id { BY_SIGNS, BY_SLASHES, HEADING_COUNT };

enum role { ROLE_NAME, ROLE_STROKE, ROLE_MOVE };

/* What a grammar means by its symbols. */
struct dialect {
    bool used[ASCII_SYMBOLS];
    enum role roles[ASCII_SYMBOLS];
    bool has_signs, has_slashes, mirrors;
    double turns[HEADING_COUNT]; /* degrees */
    double shrink;
};

struct turtle {
    double x, y, step;
    double headings[HEADING_COUNT];
    double hand; /* 1, or -1 in a mirror */
};

static void note_symbols(const char *text, struct dialect *dialect)
{
    for (const unsigned char *at = (const unsigned char *)text; *at; at++)
        if (*at < ASCII_SYMBOLS)
            dialect->used[*at] = true;
}

static bool uses_any(const struct dialect *dialect, const char *symbols)
{
    for (; *symbols; symbols++)
        if (dialect->used[(unsigned char)*symbols])
            return true;
    return false;
}

/* Books draw with G too, and move with f. With no F, the pulse draws, or else every letter does. */
static void assign_roles(const struct grammar *grammar, struct dialect *dialect)
{
    enum role *roles = dialect->roles;
    bool has_d = dialect->used['D'] && rules_have_head(&grammar->aliases, 'D');
    if (dialect->used['F'] || has_d) {
        roles['F'] = ROLE_STROKE;
        roles['f'] = ROLE_MOVE;
        roles['G'] = rules_have_head(&grammar->aliases, 'G') ? ROLE_MOVE : ROLE_STROKE;
        roles['D'] = has_d ? ROLE_STROKE : ROLE_NAME;
        roles['M'] = rules_have_head(&grammar->aliases, 'M') ? ROLE_MOVE : ROLE_NAME;
    } else if (dialect->used['p'] || dialect->used['f']) {
        roles['p'] = roles['f'] = ROLE_STROKE;
        roles['.'] = ROLE_MOVE;
    } else {
        for (uint32_t symbol = 0; symbol < ASCII_SYMBOLS; symbol++)
            roles[symbol] = text_is_letter(symbol) ? ROLE_STROKE : ROLE_NAME;
    }
}

static struct dialect read_dialect(const struct grammar *grammar)
{
    struct dialect dialect = {.mirrors = rules_have_head(&grammar->aliases, '!')};
    note_symbols(grammar->axiom, &dialect);
    for (size_t i = 0; i < grammar->rules.count; i++)
        note_symbols(grammar->rules.at[i].body, &dialect);
    dialect.has_signs = uses_any(&dialect, "+-");
    dialect.has_slashes = uses_any(&dialect, "\\/");
    assign_roles(grammar, &dialect);
    return dialect;
}

/* Beside the texture's own symbols, + and - are loudness, unless an angle says otherwise. */
bool turtle_draws(const struct lsystem_settings *lsystem)
{
    struct dialect dialect = read_dialect(lsystem->grammar);
    bool has_strokes = false;
    for (int symbol = 0; symbol < ASCII_SYMBOLS; symbol++)
        has_strokes |= dialect.used[symbol] && dialect.roles[symbol] == ROLE_STROKE;
    if (!has_strokes || !lsystem->grammar->rules.count)
        return false;
    if (dialect.roles['p'] != ROLE_STROKE || lsystem->angle > 0)
        return dialect.has_signs || dialect.has_slashes;
    return dialect.used['+'] && dialect.used['-'] &&
           !(dialect.used['p'] && uses_any(&dialect, "SsIiBb"));
}

/* An axiom such as F--F--F is a polygon, and so tells its angle. 0 for any other. */
static double polygon_angle(const char *axiom)
{
    size_t side = strcspn(axiom, "+-"),
           corner = strspn(axiom + side, axiom[side] == '+' ? "+" : "-");
    if (!side || !corner || strchr(axiom, '['))
        return 0;
    int sides = 0;
    for (const char *at = axiom; *at; sides++) {
        at += strcspn(at, "+-");
        size_t turns = strspn(at, "+-");
        if (turns && (turns != corner || strncmp(at, axiom + side, corner) != 0))
            return 0;
        at += turns;
    }
    return sides >= 3 ? 360.0 / sides / (double)corner : 0;
}

double turtle_angle(const struct lsystem_settings *lsystem)
{
    const struct grammar *grammar = lsystem->grammar;
    double angle = lsystem->angle > 0 ? lsystem->angle : polygon_angle(grammar->axiom);
    if (angle > 0)
        return angle;
    /* Twice a right angle would only lead back. */
    bool branches = false, turns_twice = false;
    for (size_t i = 0; i < grammar->rules.count; i++) {
        const char *body = grammar->rules.at[i].body;
        branches |= strchr(body, '[') != NULL;
        turns_twice |= strstr(body, "++") || strstr(body, "--");
    }
    return branches ? PLANT_DEGREES : turns_twice ? 60 : 90;
}

/* For @, figures mostly take the factor that makes their corners meet. */
static double shrink_for(double angle)
{
    long parts = lround(360 / angle);
    return parts == 8       ? sqrt(0.5)
           : parts % 5 == 0 ? (sqrt(5) - 1) / 2
           : parts == 4     ? 0.5
                            : 1 / sqrt(3);
}

static void set_turns(struct dialect *dialect, double angle)
{
    int parts = (int)clamp(round(360 / angle), 1, 360);
    dialect->turns[BY_SIGNS] = angle;
    dialect->turns[BY_SLASHES] = dialect->has_signs ? 360.0 / turtle_free_divisions(parts) : angle;
    dialect->shrink = dialect->used['@'] ? shrink_for(angle) : 1;
}

/* As near to a half turn as whole turns come, if those make up a circle. */
static double half_turn(double angle)
{
    double parts = round(360 / angle);
    return fabs(parts * angle - 360) < 0.1 ? floor(parts / 2) * angle : 180;
}

static void steer(struct turtle *turtle, const struct dialect *dialect, uint32_t symbol)
{
    if (symbol == '+' || symbol == '-')
        turtle->headings[BY_SIGNS] +=
            (symbol == '+' ? 1 : -1) * turtle->hand * dialect->turns[BY_SIGNS];
    else if (symbol == '\\' || symbol == '/')
        turtle->headings[BY_SLASHES] +=
            (symbol == '\\' ? 1 : -1) * turtle->hand * dialect->turns[BY_SLASHES];
    else if (symbol == '|')
        turtle->headings[BY_SIGNS] += half_turn(dialect->turns[BY_SIGNS]);
    else if (symbol == '!' && dialect->mirrors)
        turtle->hand = -turtle->hand;
    else if (symbol == '@' || symbol == 'i')
        turtle->step = clamp(turtle->step * (symbol == '@' ? dialect->shrink : 1 / dialect->shrink),
                             1 / step_limit, step_limit);
}

static struct stroke advance(struct turtle *turtle, const struct dialect *dialect, uint32_t symbol)
{
    bool by_slashes =
        dialect->has_slashes && (!dialect->has_signs || symbol == 'D' || symbol == 'M');
    double heading = turtle->headings[by_slashes ? BY_SLASHES : BY_SIGNS] * TAU / 360;
    struct stroke stroke = {.x0 = turtle->x, .y0 = turtle->y};
    stroke.x1 = turtle->x += turtle->step * cos(heading);
    stroke.y1 = turtle->y += turtle->step * sin(heading);
    return stroke;
}

/* A curve sets out to the right. A plant grows upwards, whatever turns its axiom begins with. */
static struct turtle first_turtle(const struct grammar *grammar, const struct dialect *dialect)
{
    struct turtle turtle = {.step = 1, .hand = 1};
    if (!dialect->used['['])
        return turtle;
    for (const char *at = grammar->axiom; *at && strchr("+-\\/C", *at); at++)
        steer(&turtle, dialect, (uint32_t)*at);
    for (int id = 0; id < HEADING_COUNT; id++)
        turtle.headings[id] = 90 - turtle.headings[id];
    return turtle;
}

struct drawing turtle_draw(const struct lsystem_settings *lsystem, const struct word *word)
{
    struct dialect dialect = read_dialect(lsystem->grammar);
    set_turns(&dialect, turtle_angle(lsystem));
    if (lsystem->shrink > 0)
        dialect.shrink = lsystem->shrink;
    struct turtle turtle = first_turtle(lsystem->grammar, &dialect), *stack = NULL;
    size_t depth = 0, capacity = 0;
    struct drawing drawing = {0};
    for (size_t i = 0; i < word->length; i++) {
        uint32_t symbol = word->at[i];
        enum role role = symbol < ASCII_SYMBOLS ? dialect.roles[symbol] : ROLE_NAME;
        if (role == ROLE_STROKE) {
            drawing.at =
                memory_grow(drawing.at, &drawing.capacity, drawing.count + 1, sizeof *drawing.at);
            drawing.at[drawing.count] = advance(&turtle, &dialect, symbol);
            drawing.at[drawing.count++].symbol = i;
        } else if (role == ROLE_MOVE) {
            advance(&turtle, &dialect, symbol);
        } else if (symbol == '[') {
            stack = memory_grow(stack, &capacity, depth + 1, sizeof *stack);
            stack[depth++] = turtle;
        } else if (symbol == ']' && depth > 0) {
            turtle = stack[--depth];
        } else {
            steer(&turtle, &dialect, symbol);
        }
    }
    free(stack);
    return drawing;
}
