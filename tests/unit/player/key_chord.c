/* midi.key_chord: which chord the keys mean, when it counts, and what the tracks then play. */
#include <stdlib.h>
#include <string.h>

#include "player/chord_piece.h"
#include "support/studio.h"
#include "support/tap.h"

#define IN_C "midi.key_chord=on", "patch.root=C", "patch.scale=major", "patch.tempo=120"

/* Of "E G C", with the lowest first. */
static struct key_chord keys_of(const char *text)
{
    struct key_chord keys = {0};
    for (; *text; text += strspn(text, " ")) {
        static const char *const letters = "C D EF G A B";
        int class = (int)(strchr(letters, *text++) - letters);
        if (*text == '#' || *text == 'b')
            class += *text++ == '#' ? 1 : -1;
        keys.bass = keys.classes ? keys.bass : class;
        keys.classes |= 1U << class;
    }
    return keys;
}

static void check_name(const struct piece *piece, int scene, const char *keys, const char *name)
{
    const struct piece *on_chord = chord_piece_new(piece, keys_of(keys));
    is_text(on_chord ? chord_piece_name(on_chord, scene).text : "", name, "%s is %s", keys, name);
    shared_release(on_chord);
}

static void test_names(void)
{
    static const char *const in_c[][2] = {
        {"C", "C"},           {"D", "Dm"},           {"B", "Bdim"},      {"Bb", "Bb"},
        {"Eb", "Eb"},         {"C E", "C"},          {"E G", "Em"},      {"E C", "C"},
        {"C Eb", "Cm"},       {"G C", "C"},          {"G F", "G7"},      {"C E G", "C"},
        {"E G C", "C"},       {"G C E", "C"},        {"C E A", "Am"},    {"E G# B", "E"},
        {"C# E A", "A"},      {"F Ab C", "Fm"},      {"G B F", "G7"},    {"F G B D", "G7"},
        {"C E G B", "Cmaj7"}, {"C E G Bb", "C7"},    {"D F A C", "Dm7"}, {"B D F A", "Bm7b5"},
        {"C E G#", "Caug"},   {"B D F Ab", "Bdim7"}, {"C F G", "C"},     {"C E G D", "C"}};
    const struct piece *piece = PIECE_WITH(IN_C, "harmony.progression=I V vi IV");
    for (size_t i = 0; i < sizeof in_c / sizeof *in_c; i++)
        check_name(piece, NO_SCENE, in_c[i][0], in_c[i][1]);
    shared_release(piece);

    piece = PIECE_WITH(IN_C, "form.axiom=A B", "B:patch.root=D", "B:harmony.progression=ii V");
    check_name(piece, 0, "D", "Dm");
    check_name(piece, 1, "D", "D");
    shared_release(piece);
    piece = PIECE_WITH("patch.root=C");
    ok(!chord_piece_new(piece, keys_of("C")), "with midi.key_chord off, keys change nothing");
    shared_release(piece);
}

/* The pitch classes that a channel plays in 4 bars. */
static unsigned classes_played(const struct piece *piece, int channel)
{
    studio_reset();
    studio_open(piece);
    REQUEST(REQUEST_PLAY);
    studio_run(8);
    unsigned classes = 0;
    const struct heard *heard;
    for (size_t nth = 0; (heard = gear_nth(studio.synth, MIDI_NOTE_ON, nth)); nth++)
        if (midi_channel(heard->message) == channel - 1)
            classes |= 1U << midi_first(heard->message) % 12;
    studio_close();
    return classes;
}

static void test_notes(void)
{
    static const char *const scales[] = {"patch.scale=major", "patch.scale=minor",
                                         "patch.scale=chromatic", "patch.scale=0 2 4 7 9"};
    for (size_t i = 0; i < sizeof scales / sizeof *scales; i++) {
        const struct piece *piece = PIECE_WITH(IN_C, scales[i], "chords.pattern=0 2 4");
        int wrong = 0;
        for (int triad = 0; triad < 24; triad++) {
            int root = triad / 2;
            struct key_chord keys = {
                1U << root | 1U << (root + 3 + triad % 2) % 12 | 1U << (root + 7) % 12, root};
            wrong += classes_played(chord_piece_new(piece, keys), 3) != keys.classes;
        }
        is_int(wrong, 0, "with %s the chords track plays each major and minor triad", scales[i]);
        shared_release(piece);
    }
    const struct piece *piece = PIECE_WITH(IN_C);
    unsigned lead = classes_played(chord_piece_new(piece, keys_of("E G# B")), 1);
    ok(lead && !(lead & ~keys_of("E F G# A B C D").classes), "over E major the lead has no G");
    shared_release(piece);
}

static void play(int pitch, int velocity, double seconds)
{
    studio_play(midi_make(MIDI_NOTE_ON, 0, pitch, velocity));
    studio_run(seconds);
}

static size_t seen;

/* Whether the only chord since the last call was this; NULL for none. */
static bool told(const char *keys)
{
    int count = 0;
    bool same = !keys;
    for (; seen < studio.notifications.count; seen++)
        if (studio.notifications.at[seen].kind == NOTIFY_CHORD) {
            count++;
            same = keys && studio.notifications.at[seen].chord.classes == keys_of(keys).classes;
        }
    return same && count == (keys != NULL);
}

static void test_timing(void)
{
    studio_reset();
    studio_open(PIECE_WITH(IN_C));
    play(64, 90, 0.03);
    play(67, 90, 0.03);
    play(72, 90, 0.5);
    ok(told("E G C"), "a rolled chord counts once");
    play(72, 0, 0.3);
    play(64, 0, 0.3);
    play(67, 0, 0.3);
    ok(told(NULL), "letting go key by key makes no other, and a short gap does not end it");
    play(62, 90, 0.5);
    ok(told("D"), "the next takes over");
    play(65, 90, 0.1);
    told(NULL);
    play(62, 0, 0.5);
    ok(told("F"), "a key that is lifted late is no part of the new chord");
    studio_play(midi_make(MIDI_CONTROLLER, 0, CC_PEDAL, 127));
    play(65, 0, 3);
    ok(told(NULL), "the pedal holds it");
    studio_play(midi_make(MIDI_CONTROLLER, 0, CC_PEDAL, 0));
    studio_run(1);
    ok(told(""), "and then it ends");
    play(60, 90, 0.01);
    play(60, 0, 0.1);
    ok(told("C"), "a tap counts too");

    REQUEST(REQUEST_PLAY);
    play(57, 90, 2.3);
    play(57, 0, 0);
    ok(told("A"), "while playing");
    while (studio.status.player.position < 16 * TICKS_PER_BEAT && !told(""))
        studio_run(0.01);
    is_between(ticks_to_beats(studio.status.player.position), 7.6, 7.84,
               "it ends just before the look-ahead meets the next bar line");
    play(57, 90, 0.1);
    told(NULL);
    REQUEST(REQUEST_PANIC);
    studio_run(0.02);
    ok(told(""), "a panic ends it at once");
    studio_close();
}

int main(void)
{
    test_names();
    test_notes();
    test_timing();
    return tap_done();
}
