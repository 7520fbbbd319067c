/* Undo, and the last piece that could be played. */
#include <string.h>

#include "base/random.h"
#include "patch/patch_file.h"
#include "support/patches.h"
#include "support/tap.h"
#include "tui/document/document.h"
#include "tui/document/scene_notes.h"
#include "tui/document/undo_history.h"

static struct patch *with_seed(const struct document *document, uint64_t seed)
{
    struct patch *patch = document_begin(document);
    patch->seed = seed;
    return patch;
}

static void test_history(void)
{
    struct document document = {0};
    document_load(&document, patch_new(), NULL, "name");
    document_commit(&document, with_seed(&document, 1), "nothing");
    ok(!document.unsaved && !document_undo(&document), "an edit that changes nothing is no step");

    for (uint64_t seed = 2; seed <= 4; seed++)
        document_extend(&document, with_seed(&document, seed), "run");
    document_end_merge(&document);
    document_extend(&document, with_seed(&document, 5), "run");
    document_nudge(&document, with_seed(&document, 6), "other %d", 1);
    is_text(document_undo(&document), "other 1", "undo names its step");
    document_undo(&document);
    is_int(document.patch->seed, 4, "a run ends when it is told to");
    document_undo(&document);
    ok(document.patch->seed == 1 && !document.unsaved, "a run is one step, back to what is saved");
    document_redo(&document);
    document_commit(&document, with_seed(&document, 9), "branch");
    ok(!document_redo(&document), "an edit drops what was undone");

    for (uint64_t seed = 100; seed <= 1100; seed++)
        document_commit(&document, with_seed(&document, seed), "step");
    int steps = 0;
    while (document_undo(&document))
        steps++;
    ok(steps == 1000 && document.patch->seed == 100, "it keeps the last 1,000 steps");
    document_free(&document);
}

static void test_last_good_piece(void)
{
    struct document document = {0};
    document_load(&document, PATCH_WITH("ifs.map=9 0 0 9 1 1"), NULL, "name");
    ok(document.problems.errors && !piece_plays(document.piece, TRACK_LEAD),
       "a first patch that cannot be played is silent");
    document_commit(&document, PATCH_WITH("patch.tempo=77"), "mend");
    document_undo(&document);
    ok(document.problems.errors && document.piece->score->patch->tempo == 77,
       "later the last good one stays");

    const char *text = "# a new remark\n[patch]\nformat = 1\n";
    document_reload(&document, patch_parse(text, strlen(text), "", NULL));
    document_undo(&document);
    has_text(document.patch->origin.source, "a new remark", "undo keeps the file's newer comments");
    document_free(&document);
}

static struct patch *with_pins(size_t count)
{
    struct patch *patch = patch_new();
    for (size_t i = 0; i < count; i++)
        LIST_APPEND(patch->tracks[TRACK_LEAD].notes,
                    (&(struct fixed_note){(ticks)i * TICKS_PER_BEAT, TICKS_PER_BEAT, 60, 100, 0}));
    return patch;
}

static void edit_notes(struct patch *patch, struct random *random)
{
    ticks at = (ticks)random_below(random, 60) * TICKS_PER_BEAT;
    ticks length = (ticks)(1 + random_below(random, 4)) * TICKS_PER_BEAT;
    struct fixed_note note = {at, length, (int)random_below(random, 128), 100, 0};
    uint64_t kind = random_below(random, 16);
    if (kind == 0)
        LIST_CLEAR(patch->tracks[TRACK_KEYS].notes);
    else if (kind < 8)
        fixed_notes_pin(&patch->tracks[TRACK_LEAD].notes, &note);
    else if (kind < 12)
        fixed_notes_add(&patch->tracks[TRACK_KEYS].notes, &note);
    else
        controls_add(&patch->tracks[at % 2 ? TRACK_KEYS : TRACK_LEAD].controls,
                     &(struct control){at, CONTROL_BEND, 0, note.pitch});
    patch->seed++;
}

/* Now and then it chooses another scene, or deletes one. */
static struct patch *begin_in_some_scene(struct document *document, struct random *random)
{
    int scene = (int)random_below(random, 4) - 1;
    document_choose(document, scene == NO_SCENE ? "" : scene_heading(scene).text);
    struct patch *patch = document_begin(document);
    if (scene == NO_SCENE && random_below(random, 4) == 0)
        overlay_remove(patch, "scene B");
    return patch;
}

/* Against a plain stack of whole patches. */
static void test_undoing_notes(void)
{
    enum { ROUNDS = 600 };
    const struct patch *stack[ROUNDS + 1] = {with_pins(50)};
    struct document document = {0};
    document_load(&document, shared_retain(stack[0]), NULL, "name");
    struct random random = random_start(1, "undo");
    int present = 0, right = 0;
    for (int round = 0; round < ROUNDS; round++) {
        uint64_t action = random_below(&random, 8);
        if (action < 3) {
            present -= document_undo(&document) != NULL;
        } else if (action < 5) {
            present += document_redo(&document) != NULL;
        } else if (action == 5) {
            document_mark_saved(&document, document_begin(&document));
        } else {
            present++;
            for (uint64_t merged = 0; merged <= action % 2 * 3; merged++) {
                struct patch *patch = document_begin(&document);
                edit_notes(patch, &random);
                shared_release(stack[present]);
                stack[present] = shared_retain(patch);
                document_extend(&document, patch, "run");
            }
            document_end_merge(&document);
        }
        right += patch_equal(document.patch, stack[present]);
    }
    is_int(right, ROUNDS, "undo and redo give back every pin, note and control");
    for (int i = 0; i <= ROUNDS; i++)
        shared_release(stack[i]);
    document_free(&document);
}

static void test_undoing_notes_of_scenes(void)
{
    enum { STEPS = 150 };
    const struct patch *stack[STEPS + 1] = {PATCH_WITH("form.axiom=A B C")};
    struct document document = {0};
    document_load(&document, shared_retain(stack[0]), NULL, "name");
    struct random random = random_start(2, "undo");
    for (int step = 1; step <= STEPS; step++) {
        struct patch *patch = begin_in_some_scene(&document, &random);
        edit_notes(patch, &random);
        document_commit(&document, patch, "notes");
        stack[step] = shared_retain(document.whole);
    }
    int right = 0;
    for (int step = STEPS - 1; step >= 0; step--)
        right += document_undo(&document) && patch_equal(document.whole, stack[step]);
    for (int step = 1; step <= STEPS; step++)
        right += document_redo(&document) && patch_equal(document.whole, stack[step]);
    is_int(right, 2 * STEPS, "and those of every scene");
    for (int i = 0; i <= STEPS; i++)
        shared_release(stack[i]);
    document_free(&document);
}

static void test_chosen_scene(void)
{
    struct document document = {0};
    document_load(&document, PATCH_WITH("form.axiom=A B", "B:patch.tempo=90"), NULL, "name");
    document_choose(&document, "scene B");
    ok(document.patch->tempo == 90 && document.whole->tempo == 120 && !document.unsaved,
       "choosing a scene shows its values, and changes nothing");
    struct patch *patch = with_seed(&document, 7);
    patch->form.end = FORM_LOOP;
    patch->output.notch.hz = 4000;
    document_commit(&document, patch, "the seed");
    const struct patch *scene = overlay_find(document.whole, "scene B");
    ok(scene->seed == 7 && document.whole->seed == 1, "an edit goes into the scene");
    ok(document.whole->form.end == FORM_LOOP && document.whole->output.notch.hz == 4000 &&
           scene->output.notch.hz == 0,
       "but the form and a notch are the whole patch's");
    is_text(document_undo(&document), "the seed in scene B", "undo names the scene");

    patch = document_begin_whole(&document);
    patch_set(patch, "form.axiom=A", NULL);
    overlay_remove(patch, "scene B");
    document_commit(&document, patch, "deleting");
    ok(document_scene(&document) == NO_SCENE && document.patch == document.whole,
       "once the scene has gone, the whole patch is edited");
    document_free(&document);
}

/* A is 2 bars of 4 beats and B 1 bar, so beat 21 is in the second round, 1 beat into B. */
static void test_notes_go_to_their_scene(void)
{
    struct document document = {0};
    document_load(&document, PATCH_WITH("form.axiom=A B", "form.end=loop", "A:bars=2", "B:bars=1"),
                  NULL, "");
    struct patch *patch = document_begin_whole(&document);
    scene_notes_add(patch, document.piece->score, TRACK_KEYS,
                    (struct fixed_note){21 * TICKS_PER_BEAT, TICKS_PER_BEAT, 60, 90, 0});
    const fixed_note_list *notes = &overlay_find(patch, "scene B")->tracks[TRACK_KEYS].notes;
    ok(notes->count == 1 && notes->at[0].start == TICKS_PER_BEAT && patch_written_rows(patch) == 1,
       "a recorded note counts from the start of the scene that it was played in");
    shared_release(patch);
    document_free(&document);
}

static void repitch(struct document *document, size_t index, int pitch)
{
    struct patch *patch = document_begin(document);
    fixed_note_list *pins = &patch->tracks[TRACK_LEAD].notes;
    struct fixed_note pin = pins->at[index];
    pin.pitch = pitch;
    LIST_SPLICE(*pins, index, 1, &pin, 1);
    document_extend(document, patch, "pitch");
}

static void test_undo_memory(void)
{
    enum { PINS = 15000, EDITS = 100 };
    struct document document = {0};
    document_load(&document, with_pins(PINS), NULL, "name");
    for (size_t i = 0; i < EDITS; i++) {
        repitch(&document, i * 7, 61);
        document_end_merge(&document);
    }
    is_int(undo_history_note_bytes(document.history), EDITS * sizeof(struct fixed_note),
           "an edit of one pin among many costs one pin");

    struct patch *with_form = document_begin(&document);
    patch_set(with_form, "form.axiom=A", NULL);
    struct document scenes = {0};
    document_load(&scenes, with_form, NULL, "name");
    document_choose(&scenes, "scene A");
    for (size_t i = 0; i < EDITS; i++) {
        repitch(&scenes, i * 7, 62);
        document_end_merge(&scenes);
    }
    is_int(undo_history_note_bytes(scenes.history), (EDITS - 1) * sizeof(struct fixed_note),
           "so it does in a scene, where the first edit only gives the scene its own");
    document_free(&scenes);

    for (int i = 0; i < EDITS; i++) {
        repitch(&document, 0, i);
        repitch(&document, PINS - 1, i);
        document_end_merge(&document);
    }
    size_t steps = 0;
    while (document_undo(&document))
        steps++;
    size_t fitting = (32 << 20) / (PINS * sizeof(struct fixed_note));
    is_int(steps, fitting + 1, "edits that span all the pins are kept to 32 MiB, and the latest");
    document_free(&document);
}

static const char *last_problem(const struct document *document)
{
    const struct problems *problems = &document->problems;
    return problems->count ? problems->at[problems->count - 1].message : "";
}

/* A row is "pin = 123456 1 C4 100\n", 22 bytes, less one for each of the first 100,000, the first
 * 10,000 and so on. */
static void test_size(void)
{
    struct document document = {0};
    document_load(&document, with_pins(140000), NULL, "name");
    is_text(last_problem(&document), "", "2,968,890 bytes of pins are no worry");
    document_commit(&document, with_pins(160000), "more");
    has_text(last_problem(&document), "80% of the 4 MiB", "3,408,890 get a warning");
    document_commit(&document, with_pins(200000), "more");
    has_text(last_problem(&document), "past the 4 MiB", "4,288,890 cannot be saved");
    document_free(&document);
}

int main(void)
{
    test_history();
    test_last_good_piece();
    test_undoing_notes();
    test_undoing_notes_of_scenes();
    test_chosen_scene();
    test_notes_go_to_their_scene();
    test_undo_memory();
    test_size();
    return tap_done();
}
