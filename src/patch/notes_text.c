/* Parses and formats pins, recorded notes and controls. */
#include "patch/notes.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/number.h"
#include "base/text.h"

#define BEATS_MAX 1e10
#define BEND_MAX 128

static const struct {
    const char *name, *unit;
    int low, high;
} control_rows[] = {
    [CONTROL_PEDAL] = {"pedal", UNIT_RATIO, 0, 1},
    [CONTROL_BEND] = {"bend", "semitones", -BEND_MAX, BEND_MAX},
    [CONTROL_MODULATION] = {"modulation", UNIT_RATIO, 0, 1},
    [CONTROL_SOSTENUTO] = {"sostenuto", UNIT_RATIO, 0, 1},
    [CONTROL_SOFT] = {"soft", UNIT_RATIO, 0, 1},
    [CONTROL_LEVEL] = {"level", "dB", LEVEL_OFF, 12},
    [CONTROL_PAN] = {"pan", UNIT_RATIO, -1, 1},
    [CONTROL_PROGRAM] = {"program", NULL, 0, MIDI_VALUES - 1},
};

/* Splits the text in place, dropping a comma at the end of a word. The last word keeps a unit that
 * follows it. False unless there are exactly `count` words. */
static bool split(char *text, char **words, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        bool has_unit = i + 1 == count && unit_is_known(text_skip_blanks(text_skip_word(text)));
        words[i] = has_unit ? text : text_take_word(&text);
        size_t length = strlen(words[i]);
        if (length == 0 || has_unit)
            return has_unit;
        if (words[i][length - 1] == ',')
            words[i][length - 1] = '\0';
    }
    return !*text;
}

bool ticks_parse(const char *text, ticks *time, struct error *error)
{
    double beats = 0;
    if (!number_parse(text, &beats, error))
        return false;
    if (beats < 0 || beats > BEATS_MAX)
        return error_set(error, "%s is outside the limits, 0 to %.0f beats", text, BEATS_MAX);
    *time = ticks_from_beats(beats);
    return true;
}

void ticks_format(ticks time, struct buffer *out)
{
    enum { SHORT_DECIMALS = 6, ALL_DECIMALS = 9 };
    char text[40];
    int decimals = 0;
    do
        snprintf(text, sizeof text, "%.*f", decimals, ticks_to_beats(time));
    while (ticks_from_beats(strtod(text, NULL)) != time && ++decimals <= ALL_DECIMALS);
    for (long long denominator = 3; decimals > SHORT_DECIMALS && denominator <= 96; denominator++)
        if (TICKS_PER_BEAT % denominator == 0 && time % (TICKS_PER_BEAT / denominator) == 0) {
            buffer_printf(out, "%lld/%lld", time / (TICKS_PER_BEAT / denominator), denominator);
            return;
        }
    buffer_add_text(out, text);
}

/* Cuts a final "channel N" off the text. */
static bool take_part(char *text, int *part, struct error *error)
{
    char *word = strcasestr(text, " channel");
    long channel = PART_OWN;
    if (word && !number_parse_integer(word + strlen(" channel"), 1, MIDI_CHANNELS, &channel, error))
        return false;
    if (word)
        *word = '\0';
    *part = (int)channel;
    return true;
}

static void format_part(int part, struct buffer *out)
{
    if (part != PART_OWN)
        buffer_printf(out, " channel %d", part);
}

static bool parse_note_words(struct fixed_note *note, char *text, struct error *error)
{
    char *words[4];
    bool rest = text_contains(text, "rest");
    if (!split(text, words, rest ? 3 : 4) || (rest && !text_same(words[2], "rest")))
        return error_set(error, "expected START LENGTH PITCH VELOCITY or START LENGTH rest, with "
                                "times in beats");
    if (!ticks_parse(words[0], &note->start, error) || !ticks_parse(words[1], &note->length, error))
        return false;
    if (note->length == 0)
        return error_set(error, "the length must be above 0");
    return rest || (number_parse_pitch(words[2], &note->pitch, error) &&
                    number_parse_velocity(words[3], &note->velocity, error));
}

bool fixed_note_parse(struct fixed_note *note, const char *text, struct error *error)
{
    char *plain = number_normalize(text);
    *note = (struct fixed_note){.pitch = PITCH_REST};
    bool good =
        take_part(plain, &note->part, error) && parse_note_words(note, text_trim(plain), error);
    free(plain);
    return good;
}

void fixed_note_format(const struct fixed_note *note, struct tonality key, struct buffer *out)
{
    ticks_format(note->start, out);
    buffer_add_char(out, ' ');
    ticks_format(note->length > 0 ? note->length : 1, out);
    if (note->pitch == PITCH_REST)
        buffer_add_text(out, " rest");
    else
        buffer_printf(out, " %s %d", tonality_pitch_name(key, note->pitch).text, note->velocity);
    format_part(note->part, out);
}

static bool parse_control_words(struct control *control, char *text, struct error *error)
{
    char *words[3];
    size_t kind = 0;
    bool whole = split(text, words, COUNT_OF(words));
    while (whole && kind < COUNT_OF(control_rows) && !text_same(words[1], control_rows[kind].name))
        kind++;
    if (!whole || kind == COUNT_OF(control_rows))
        return error_set(error, "expected a time in beats, pedal, sostenuto, soft, bend, "
                                "modulation, level, pan or program, and a value");
    control->kind = (enum control_kind)kind;
    int low = control_rows[kind].low, high = control_rows[kind].high;
    if (!ticks_parse(words[0], &control->at, error) ||
        !number_parse_in(words[2], control_rows[kind].unit, &control->value, error))
        return false;
    if (control->value < low || control->value > high)
        return error_set(error, "%s is outside the limits, %d to %d", words[2], low, high);
    control->value += kind == CONTROL_PROGRAM;
    return kind != CONTROL_PROGRAM || control->value == floor(control->value) ||
           error_set(error, "'%s' is not a whole number", words[2]);
}

bool control_parse(struct control *control, const char *text, struct error *error)
{
    char *plain = number_normalize(text);
    *control = (struct control){0};
    bool good = take_part(plain, &control->part, error) &&
                parse_control_words(control, text_trim(plain), error);
    free(plain);
    return good;
}

void control_format(const struct control *control, struct buffer *out)
{
    ticks_format(control->at, out);
    buffer_printf(out, " %s ", control_rows[control->kind].name);
    if (control->kind >= CONTROL_LEVEL)
        number_add(out, control->value - (control->kind == CONTROL_PROGRAM));
    else
        number_add_fraction(out, control->value);
    format_part(control->part, out);
}
