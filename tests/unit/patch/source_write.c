/* Saving keeps the text as it was typed, and any edit reads back unchanged. */
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/random.h"
#include "base/text.h"
#include "patch/patch_file.h"
#include "patch/sound.h"
#include "support/tap.h"

static struct patch *parsed(const char *text)
{
    return patch_parse(text, strlen(text), "t.frac", NULL);
}

static void writes(struct patch *patch, const char *wanted, const char *name)
{
    struct buffer text = {0};
    patch_write(patch, &text);
    is_text(buffer_text(&text), wanted, "%s", name);
    buffer_free(&text);
    shared_release(patch);
}

#define HEAD "# Mine\n[Patch]\nformat=1\n"
#define MAP_1 "  map = .5 0 0 .5 0 0    # left\n"
#define MAP_2 "  map = .5 0 0 .5 1/2 0  # right\n"
#define MAP_3 "  map = .5 0 0 .5 .25 .5\n"
#define TAIL "\n; later\n[future]\nthing = 3\n"
#define WHOLE HEAD "TEMPO = 90,5 ; slow\ncolour = red\n[ifs]\n" MAP_1 MAP_2 MAP_3 TAIL

static void test_keeping(void)
{
    writes(parsed(WHOLE), WHOLE, "an unedited patch is saved as it was typed");
    writes(patch_new(), "[patch]\nformat = 1\n", "the smallest patch");

    struct patch *patch = parsed(WHOLE);
    patch_set(patch, "patch.tempo=100", NULL);
    patch_set(patch, "patch.seed=7", NULL);
    patch_set(patch, "lead.low=50", NULL);
    patch_set(patch, "lead.pan=-1", NULL);
    writes(patch,
           HEAD "TEMPO = 100 ; slow\ncolour = red\nseed = 7\n[ifs]\n" MAP_1 MAP_2 MAP_3 TAIL
                "\n[lead]\npan = -1\nlow = 50\n",
           "edits keep comments and unknown keys");

    patch = parsed("format = 1\n[ifs]\n" MAP_1 MAP_2 MAP_3);
    struct map map = patch->ifs.maps.at[1];
    map_set(&map, 5, 0.1);
    LIST_SPLICE(patch->ifs.maps, 1, 1, &map, 1);
    writes(patch, "format = 1\n[ifs]\n" MAP_1 "  map = 0.5 0 0 0.5 0.5 0.1  # right\n" MAP_3,
           "only the edited map is rewritten");

    patch = parsed("format = 1\n[ifs]\n" MAP_1 MAP_2 MAP_3);
    LIST_SPLICE(patch->ifs.maps, 0, 1, NULL, 0);
    writes(patch, "format = 1\n[ifs]\n# left\n" MAP_2 MAP_3, "comments stay with their rows");

    patch = parsed("format = 1\ntitle = \"x\" #mine\nlead.durations = 1 2 ; 3 ; 4\n");
    patch_set(patch, "patch.title=y", NULL);
    patch_set(patch, "lead.durations=1", NULL);
    writes(patch, "format = 1\ntitle = y # mine\nlead.durations = 1 # 3 ; 4\n",
           "a comment never becomes a part of the new value");

    patch = parsed("format = 1\ntitle = x\n");
    patch_set(patch, "patch.title=a # b\n[lead]\x1b", NULL);
    writes(patch, "format = 1\ntitle = \"a # b\\x0a[lead]\\x1b\"\n", "a title stays one value");
}

static void add_symbols(struct random *random, uint32_t most, struct buffer *out)
{
    static const char *const awkward[] = {"a", "p", "#", ";", ":", "<", ">", "-",   "\"",    "\\",
                                          "=", "[", "1", ".", ",", "→", "é", "x41", "locked"};
    for (uint32_t count = random_below(random, most + 1); count > 0; count--)
        buffer_add_text(out, awkward[random_below(random, COUNT_OF(awkward))]);
}

static void add_rule(struct random *random, struct patch *patch)
{
    struct buffer parts[4] = {{0}};
    for (size_t i = 0; i < COUNT_OF(parts); i++)
        add_symbols(random, i == 3 ? 5 : 2, &parts[i]);
    const char *head = parts[0].length ? parts[0].bytes : "p";
    struct rule rule = {text_next(&head),
                        buffer_take(&parts[1]),
                        buffer_take(&parts[2]),
                        buffer_take(&parts[3]),
                        1,
                        random_below(random, 4) == 0};
    if (random_below(random, 2))
        rule.weight = random_unit(random);
    buffer_free(&parts[0]);
    struct grammar *grammar = grammar_copy(patch->lsystem.grammar);
    rules_insert(&grammar->rules, random_below(random, (uint32_t)grammar->rules.count + 1), rule,
                 NULL);
    if (random_below(random, 3) == 0)
        rules_remove(&grammar->rules, random_below(random, (uint32_t)grammar->rules.count));
    patch_set_grammar(patch, grammar);
}

static void add_rows(struct random *random, struct patch *patch)
{
    struct fixed_note note = {(ticks)(random_next(random) % (9999 * TICKS_PER_BEAT)),
                              TICKS_PER_BEAT / (1 + random_below(random, 9)),
                              (int)random_below(random, 128), 1 + (int)random_below(random, 127),
                              0};
    fixed_notes_pin(&patch->tracks[random_below(random, TRACK_TEXTURE)].notes, &note);
    fixed_notes_add(&patch->tracks[TRACK_KEYS].notes, &note);
    controls_add(&patch->tracks[TRACK_KEYS].controls,
                 &(struct control){note.length, random_below(random, 3), 0,
                                   random_below(random, 128) / 127.0});
    struct map map = {.is_3d = random_below(random, 2)};
    for (size_t i = map_columns(&map) - random_below(random, 2); i-- > 0;)
        map_set(&map, i, random_between(random, -1, 1));
    size_t index = random_below(random, (uint32_t)patch->ifs.maps.count);
    LIST_SPLICE(patch->ifs.maps, index, random_below(random, 2), &map, 1);
}

static void edit(struct random *random, struct patch *patch)
{
    for (int i = 0; i < 40; i++) {
        const struct setting *setting =
            &patch_schema.settings[random_below(random, (uint32_t)patch_schema.count)];
        struct buffer text = {0};
        add_symbols(random, 3, &text);
        buffer_add_text(&text, random_below(random, 2) ? " " : "");
        add_symbols(random, 3, &text);
        if (!setting_parse(setting, patch, buffer_text(&text), NULL))
            setting_nudge(setting, patch, (int)random_below(random, 41) - 20);
        buffer_free(&text);
    }
    for (int i = 0; i < 3; i++)
        add_rule(random, patch);
    for (enum track track = 0; track < TRACK_COUNT; track++)
        if (patch->tracks[track].instrument == INSTRUMENT_SOUND)
            overlay_put(patch,
                        overlay_begin(patch, sound_heading(patch->tracks[track].sound).text));
    add_rows(random, patch);
}

static struct patch *through_text(const struct patch *patch,
                                  void (*write)(const struct patch *, struct buffer *))
{
    struct buffer text = {0};
    struct problems problems = {0};
    write(patch, &text);
    struct patch *read = patch_parse(text.bytes, text.length, "t.frac", &problems);
    bool same =
        read && !problems.count && grammar_equal(patch->lsystem.grammar, read->lsystem.grammar);
    for (size_t i = 1; read && i < patch_schema.count; i++) /* the first is the format */
        if (!setting_equal(&patch_schema.settings[i], patch, read)) {
            diag("%s.%s differs", patch_schema.settings[i].section, patch_schema.settings[i].key);
            same = false;
        }
    if (!same) {
        diag("%s\n%s", problems.count ? problems.at[0].text : "", text.bytes);
        shared_release(read);
        read = NULL;
    }
    problems_free(&problems);
    buffer_free(&text);
    return read;
}

/* Each round edits the text that the last one saved. */
static bool survives_saves(uint64_t seed)
{
    struct random random = random_start(seed, "edits");
    struct patch *patch = parsed("format = 1\ntitle = x ;a\n[lsystem]\naxiom = p #b\n"
                                 "rule = p -> p #c\nrule = q -> p # d\n");
    for (int round = 0; patch && round < 4; round++) {
        edit(&random, patch);
        struct patch *read = through_text(patch, patch_write);
        shared_release(patch);
        patch = read;
    }
    shared_release(patch);
    return patch != NULL;
}

int main(void)
{
    test_keeping();

    uint64_t seed = 0;
    while (seed < 150 && survives_saves(seed))
        seed++;
    is_int((long long)seed, 150, "write then read is the identity for random edits");

    struct patch *defaults = patch_new(), *read = through_text(defaults, patch_write_commented);
    ok(read, "the commented patch reads back as the defaults");
    shared_release(read);
    shared_release(defaults);
    return tap_done();
}
