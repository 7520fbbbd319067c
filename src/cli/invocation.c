#include "cli/invocation.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/file.h"
#include "base/memory.h"
#include "base/number.h"
#include "base/text.h"
#include "io/midi_files/song_read.h"
#include "patch/patch_file.h"
#include "patch/text/value.h"

#define COUNT_MAX 1000000000L

enum { TYPOS_MAX = 2 }; /* the largest edit distance for "did you mean" */

static const char *const format_names[] = {"s16", "s24", "float", NULL};

static bool parse_name(const char *const *names, const char *text, unsigned *index,
                       struct error *error)
{
    int found = value_find_name(names, text);
    if (found < 0)
        return value_refuse_name(names, text, "", error);
    *index = (unsigned)found;
    return true;
}

static void add_set(struct options *options, const char *prefix, const char *text)
{
    struct buffer assignment = {0};
    buffer_printf(&assignment, "%s%s", prefix, text);
    options->sets[options->set_count++] = buffer_take(&assignment);
}

static bool take_value(struct options *options, enum option_id id, const char *value,
                       struct error *error)
{
    const char **texts[OPTION_TOTAL] = {
        [OPTION_OUTPUT] = &options->output, [OPTION_STEMS] = &options->stems,
        [OPTION_STREAM] = &options->stream, [OPTION_CONFIG] = &options->config,
        [OPTION_AUDIO] = &options->audio,   [OPTION_MIDI_OUT] = &options->midi_out,
    };
    if (id == OPTION_MIDI_IN)
        texts[id] = &options->midi_ins[options->midi_in_count++];
    unsigned index = 0;
    long rate = 0;
    bool good = true;
    if (texts[id]) {
        *texts[id] = value;
        good = *value || error_set(error, "the name is empty");
    } else if (id == OPTION_SET || id == OPTION_SEED) {
        add_set(options, id == OPTION_SEED ? "patch.seed=" : "", value);
    } else if (id == OPTION_SOLO) {
        good = parse_name(track_names, value, &index, error);
        options->solo |= 1U << index;
    } else if (id == OPTION_STYLE) {
        good = options->styled = parse_name(style_names, value, &index, error);
        options->style = (enum piece_style)index;
    } else if (id == OPTION_FORMAT) {
        good = parse_name(format_names, value, &index, error);
        options->format = (enum sample_format)index;
    } else if (id == OPTION_SECONDS) {
        good = number_parse_seconds(value, &options->seconds, error) &&
               (options->seconds > 0 || error_set(error, "the time must be above 0"));
    } else if (id == OPTION_COUNT) {
        good = number_parse_integer_in(value, UNIT_COUNT, 1, COUNT_MAX, &options->count, error);
    } else if (id == OPTION_RATE) {
        good = number_parse_integer_in(value, "Hz", RATE_MIN, RATE_MAX, &rate, error);
        options->rate = (int)rate;
    }
    return good;
}

static enum exit_status find_option(const char *word, enum option_id *id)
{
    char *name = memory_text_part(word, strcspn(word, "="));
    enum option_id best = 0;
    for (*id = 0; *id < OPTION_TOTAL && strcmp(name, option_table[*id].name) != 0; ++*id)
        if (text_distance(name, option_table[*id].name) <
            text_distance(name, option_table[best].name))
            best = *id;
    enum exit_status status = STATUS_OK;
    if (*id == OPTION_TOTAL && text_distance(name, option_table[best].name) <= TYPOS_MAX)
        status = cli_usage("unknown option '%s'; did you mean %s?", name, option_table[best].name);
    else if (*id == OPTION_TOTAL)
        status = cli_usage("unknown option '%s'", name);
    free(name);
    return status;
}

/* Parses the option at *arguments. If its value is a separate argument, advances *arguments to
 * that. */
static enum exit_status take_option(struct invocation *invocation, char ***arguments)
{
    const char *word = **arguments, *value = NULL;
    enum option_id id;
    if (word[1] == 'o') {
        id = OPTION_OUTPUT;
        value = word[2] ? word + 2 : NULL;
    } else if (strcmp(word, "-h") == 0) {
        id = OPTION_HELP;
    } else if (find_option(word, &id) != STATUS_OK) {
        return STATUS_USAGE;
    } else if ((value = strchr(word, '='))) {
        value++;
    }

    const struct option_info *info = &option_table[id];
    invocation->given |= 1U << id;
    if (!info->argument)
        return value ? cli_usage("%s takes no value", info->name) : STATUS_OK;
    if (!value && !(value = *++*arguments))
        return cli_usage("%s needs a value: %s", word, info->argument);
    struct error error;
    return take_value(&invocation->options, id, value, &error)
               ? STATUS_OK
               : cli_usage("%s: %s", info->name, error.text);
}

static const struct command *find_command(const char *name, size_t typos)
{
    for (const struct command *command = commands + 1; command->name; command++)
        if (typos ? text_distance(name, command->name) <= typos : strcmp(name, command->name) == 0)
            return command;
    return NULL;
}

/* A first word that is not a command normally names a patch for the workstation. It is taken as a
 * mistyped command if no such patch exists and the rest of the line, or redirected output, does not
 * suit the workstation. */
static bool is_meant_as_command(const struct options *options, bool has_misplaced_option)
{
    const char *word = options->operands[0];
    if (strpbrk(word, "./") || file_exists(word))
        return false;
    bool second_patch = options->operand_count > 1 && !song_is_midi_file(options->operands[1]);
    return !patch_find_shipped(word) &&
           (has_misplaced_option || second_patch || !isatty(STDOUT_FILENO));
}

static enum exit_status refuse_command(const char *word)
{
    const struct command *meant = find_command(word, TYPOS_MAX);
    return meant ? cli_usage("unknown command '%s'; did you mean %s?", word, meant->name)
                 : cli_usage("unknown command '%s'", word);
}

static enum exit_status check_usage(const struct invocation *invocation)
{
    const struct command *command = invocation->command;
    const struct options *options = &invocation->options;
    enum option_id misplaced = 0;
    while (misplaced < OPTION_TOTAL &&
           (!invocation_has(invocation, misplaced) || option_table[misplaced].is_global ||
            command_lists(command, misplaced)))
        misplaced++;

    if (!*command->name && options->operand_count > 0 &&
        is_meant_as_command(options, misplaced < OPTION_TOTAL))
        return refuse_command(options->operands[0]);
    if (misplaced < OPTION_TOTAL)
        return cli_usage("%s does not go with %s", option_table[misplaced].name,
                         *command->name ? command->name : "the workstation");
    if (options->operand_count > command->max_operands)
        return cli_usage("unexpected argument '%s'", options->operands[command->max_operands]);
    if (options->operand_count < command->min_operands)
        return cli_usage("%s needs %s", command->name, command->operands);
    return STATUS_OK;
}

static void take_operand(struct invocation *invocation, const char *word, bool may_be_command)
{
    struct options *options = &invocation->options;
    bool first = may_be_command && invocation->command == commands && !options->operand_count;
    const struct command *command = first ? find_command(word, 0) : NULL;
    if (command)
        invocation->command = command;
    else if (first && strcmp(word, "help") == 0)
        invocation->given |= 1U << OPTION_HELP;
    else
        options->operands[options->operand_count++] = word;
}

enum exit_status invocation_parse(struct invocation *invocation, int count, char **arguments)
{
    *invocation = (struct invocation){.command = commands};
    struct options *options = &invocation->options;
    options->operands = memory_new((size_t)count, sizeof *options->operands);
    options->sets = memory_new((size_t)count, sizeof *options->sets);
    options->midi_ins = memory_new((size_t)count, sizeof *options->midi_ins);

    bool options_ended = false;
    while (*arguments && *++arguments) {
        const char *word = *arguments;
        if (options_ended || word[0] != '-' || !word[1])
            take_operand(invocation, word, !options_ended);
        else if (strcmp(word, "--") == 0)
            options_ended = true;
        else if (take_option(invocation, &arguments) != STATUS_OK)
            return STATUS_USAGE;
    }
    options->json = invocation_has(invocation, OPTION_JSON);
    options->to_patch = invocation_has(invocation, OPTION_TO_PATCH);
    options->fit = invocation_has(invocation, OPTION_FIT);
    options->list = invocation_has(invocation, OPTION_LIST);
    options->random = invocation_has(invocation, OPTION_RANDOM);
    options->flac = invocation_has(invocation, OPTION_FLAC);
    options->loop = invocation_has(invocation, OPTION_LOOP);
    options->dither = invocation_has(invocation, OPTION_DITHER);
    bool only_asks =
        invocation_has(invocation, OPTION_HELP) || invocation_has(invocation, OPTION_VERSION);
    return only_asks ? STATUS_OK : check_usage(invocation);
}

bool invocation_has(const struct invocation *invocation, enum option_id option)
{
    return invocation->given >> option & 1;
}

void invocation_free(struct invocation *invocation)
{
    for (size_t i = 0; i < invocation->options.set_count; i++)
        free((char *)invocation->options.sets[i]);
    free(invocation->options.sets);
    free(invocation->options.midi_ins);
    free(invocation->options.operands);
}
