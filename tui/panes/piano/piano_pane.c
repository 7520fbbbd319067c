/* The piano pane: a keyboard to play with the mouse or the computer's keys. It shows the notes of
 * every track. */
#include <stdio.h>
#include <stdlib.h>

#include "base/memory.h"
#include "base/number.h"
#include "base/scalar.h"
#include "compose/score/scale.h"
#include "tui/commands/action.h"
#include "tui/panes/common/pane_draw.h"
#include "tui/panes/common/track_order.h"
#include "tui/panes/notes/note_editor.h"
#include "tui/panes/notes/note_keys.h"
#include "tui/panes/piano/piano_keys.h"

/* White keys are counted from C-1. A0 is the first of a piano's 52. */
enum { WHITES_IN_OCTAVE = 7, LOWEST_WHITE = 12, PIANO_WHITES = 52, ALL_WHITES = 75 };
enum { NO_KEY = -1, TYPED_WHITES = 17, KEYS_HEIGHT_MAX = 9, VELOCITY_STEP = 8 };

static const int white_semitones[WHITES_IN_OCTAVE] = {0, 2, 4, 5, 7, 9, 11};

/* How long redraws go on after a note, in seconds. */
static const double animation_tail = 0.3;

struct piano_view {
    enum track track;
    int accent; /* added to the track's velocity */
    struct piano_keys typed;
    int pressed; /* with the mouse, or NO_KEY */
    double played_at;
    /* As last drawn: */
    struct rect keys;
    int first_white, key_width;
};

static void open_piano(struct pane_state *state)
{
    struct piano_view *piano = memory_new(1, sizeof *piano);
    piano->track = TRACK_KEYS;
    piano->pressed = NO_KEY;
    state->view = piano;
}

static void close_piano(struct pane_state *state)
{
    free(state->view);
}

static struct piano_view *view_of(const struct ui *ui)
{
    struct piano_view *piano = ui->pane_states[PANE_PIANO].view;
    if (!patch_uses_track(ui->document->patch, piano->track))
        piano->track = TRACK_KEYS;
    return piano;
}

static int white_pitch(int white)
{
    return white / WHITES_IN_OCTAVE * OCTAVE + white_semitones[white % WHITES_IN_OCTAVE];
}

static int lowest_typed(struct ui *ui)
{
    return OCTAVE * (note_editor_of(ui)->octave + 1);
}

static int velocity(const struct ui *ui)
{
    const struct piano_view *piano = view_of(ui);
    return clamp_int(ui->document->patch->tracks[piano->track].velocity + piano->accent, 1, 127);
}

static int black_rows(const struct piano_view *piano)
{
    return (piano->keys.height * 3 + 2) / 5;
}

/* The black key on the left edge of a white one, or NO_KEY. */
static int black_before(const struct piano_view *piano, int white)
{
    int shown = white - piano->first_white;
    bool inside = shown > 0 && shown * piano->key_width < piano->keys.width;
    return inside && white_pitch(white) - white_pitch(white - 1) == 2 ? white_pitch(white) - 1
                                                                      : NO_KEY;
}

/* The key in a cell, counted from the corner of the keyboard. */
static int pitch_at(const struct piano_view *piano, int x, int y)
{
    int width = piano->key_width, white = piano->first_white + x / width, inside = x % width;
    int reach = max_int(width / 3, 1);
    int black = y >= black_rows(piano)                 ? NO_KEY
                : inside < reach                       ? black_before(piano, white)
                : inside >= width - reach && width > 2 ? black_before(piano, white + 1)
                                                       : NO_KEY;
    return black != NO_KEY ? black : white_pitch(white);
}

static void arrange(struct ui *ui, struct rect inside)
{
    struct piano_view *piano = view_of(ui);
    int width = piano->key_width =
        inside.width < 54 ? 2 : clamp_int(inside.width / PIANO_WHITES, 3, 6);
    int whites = min_int(inside.width / width, PIANO_WHITES);
    int octaves_below = clamp_int((whites - TYPED_WHITES) / WHITES_IN_OCTAVE, 0, 2);
    int first = whites == PIANO_WHITES
                    ? LOWEST_WHITE
                    : (lowest_typed(ui) / OCTAVE - octaves_below) * WHITES_IN_OCTAVE;
    piano->first_white = clamp_int(first, 0, ALL_WHITES - whites);
    piano->keys = rect_centered(inside, whites * width, min_int(inside.height, KEYS_HEIGHT_MAX));
}

/* The ink of the track that sounds a pitch, or 0. The keys track comes first, and the drums show
 * only while the piano plays them. */
static style sounding_ink(const struct ui *ui, int pitch)
{
    unsigned tracks = ui->status.held[pitch];
    if (view_of(ui)->track != TRACK_DRUMS)
        tracks &= ~(1U << TRACK_DRUMS);
    if (!tracks)
        return 0;
    return track_ink(tracks >> TRACK_KEYS & 1 ? TRACK_KEYS : __builtin_ctz(tracks));
}

/* What is written on a cell: a key's letter at its foot, and above that the name of each C. */
static uint32_t label_at(struct ui *ui, int x, int y, bool black)
{
    const struct piano_view *piano = view_of(ui);
    int pitch = pitch_at(piano, x, y), inside = x % piano->key_width;
    int foot = (black ? black_rows(piano) : piano->keys.height) - 1;
    key_code letter = note_keys_key(ui->config->screen.layout, pitch - lowest_typed(ui));
    bool lettered = letter && ui->focus == PANE_PIANO;
    if (lettered && y == foot)
        return inside == (black ? 0 : piano->key_width / 2) ? letter : 0;
    bool named =
        pitch % OCTAVE == 0 && pitch >= OCTAVE && y == foot - lettered && y >= black_rows(piano);
    if (named && piano->key_width > 2 && (inside == 1 || inside == 2))
        return (uint32_t)number_pitch_name(pitch).text[inside - 1];
    return 0;
}

static void draw_key_cell(struct ui *ui, int x, int y)
{
    const struct piano_view *piano = view_of(ui);
    int pitch = pitch_at(piano, x, y);
    bool black = pitch != pitch_at(piano, x, piano->keys.height);
    bool edge = !black && x % piano->key_width == 0 && x > 0;
    uint32_t label = label_at(ui, x, y, black);
    style lit = sounding_ink(ui, pitch);
    if (theme_has_colors()) {
        style background = lit ? lit : black ? INK_EBONY : INK_IVORY;
        draw_code(piano->keys, x, y, (black && !lit ? INK_IVORY : INK_EBONY) | ON(background),
                  label  ? label
                  : edge ? U'▏'
                         : ' ');
    } else {
        uint32_t fill = edge ? U'│' : lit ? '*' : ' ';
        draw_code(piano->keys, x, y, black ? INVERSE : INK_TEXT, label ? label : fill);
    }
}

/* An arrow on the border for a note beyond that end of the keyboard. */
static void draw_beyond(const struct ui *ui, struct rect area)
{
    const struct piano_view *piano = view_of(ui);
    if (rect_is_empty(piano->keys))
        return;
    int lowest = pitch_at(piano, 0, 0), highest = pitch_at(piano, piano->keys.width - 1, 0);
    for (int pitch = 0; pitch <= PITCH_MAX; pitch++)
        if (sounding_ink(ui, pitch) && (pitch < lowest || pitch > highest))
            draw_code(area, pitch < lowest ? 0 : area.width - 1, area.height / 2,
                      sounding_ink(ui, pitch), pitch < lowest ? U'◀' : U'▶');
}

static void draw_piano(struct ui *ui, struct rect area)
{
    struct piano_view *piano = view_of(ui);
    arrange(ui, pane_draw_box(ui, PANE_PIANO, area));
    for (int y = 0; y < piano->keys.height; y++)
        for (int x = 0; x < piano->keys.width; x++)
            draw_key_cell(ui, x, y);
    draw_beyond(ui, area);
    if (piano_keys_poll(&piano->typed, ui))
        piano->played_at = ui->now;
    char caption[64];
    snprintf(caption, sizeof caption, "%s  oct %d  vel %d", track_names[piano->track],
             note_editor_of(ui)->octave, velocity(ui));
    draw_box_caption(area, ui->panes[PANE_PIANO]->title,
                     ui->focus == PANE_PIANO ? track_ink(piano->track) : INK_DIM, caption);
    if (ui->now - piano->played_at < animation_tail)
        ui_animate(ui);
}

static bool key_piano(struct ui *ui, key_code key)
{
    struct piano_view *piano = view_of(ui);
    int semitone = note_keys_semitone(ui->config->screen.layout, key);
    if (semitone < 0)
        return key >= 'a' && key <= 'z';
    int pitch = min_int(lowest_typed(ui) + semitone, PITCH_MAX);
    piano_keys_press(&piano->typed, ui,
                     (struct typed_note){key, piano->track, pitch, velocity(ui), ui->will_release});
    piano->played_at = ui->now;
    return true;
}

static void release_piano(struct ui *ui, key_code key)
{
    piano_keys_release(&view_of(ui)->typed, ui, key);
}

static void press(struct ui *ui, int pitch)
{
    struct piano_view *piano = view_of(ui);
    if (pitch == piano->pressed)
        return;
    if (piano->pressed != NO_KEY)
        player_play_note(ui->player, piano->track, piano->pressed, 0, 0);
    if (pitch != NO_KEY)
        player_play_note(ui->player, piano->track, pitch, velocity(ui), LONGEST_PRESS_SECONDS);
    piano->pressed = pitch;
    piano->played_at = ui->now;
}

static void move_piano(struct ui *ui, enum stride stride, int steps)
{
    struct piano_view *piano = view_of(ui);
    int usual = ui->document->patch->tracks[piano->track].velocity;
    if (stride == STRIDE_ROW)
        piano->accent = clamp_int(velocity(ui) - steps * VELOCITY_STEP, 1, 127) - usual;
    else
        note_editor_shift_octave(ui, steps < 0 ? -1 : 1);
}

static void mouse_piano(struct ui *ui, const struct mouse *mouse)
{
    const struct piano_view *piano = view_of(ui);
    struct rect keys = piano->keys;
    if (mouse_wheel(mouse))
        move_piano(ui, STRIDE_COLUMN, -mouse_wheel(mouse));
    else if (mouse->kind != MOUSE_RELEASE && rect_holds(keys, mouse->x, mouse->y))
        press(ui, pitch_at(piano, mouse->x - keys.x, mouse->y - keys.y));
    else
        press(ui, NO_KEY);
}

HANDLER(piano_track)
{
    struct piano_view *piano = view_of(ui);
    press(ui, NO_KEY);
    piano->track = track_order_at(ui->document->patch,
                                  (track_order_place(ui->document->patch, piano->track) + 1) %
                                      track_order_count(ui->document->patch));
    return true;
}

static const char *hint_piano(struct ui *ui)
{
    (void)ui;
    return "Tab pane  Left/Right octave  Up/Down velocity  Enter track  R record  ? help";
}

const struct pane piano_pane = {
    .name = "piano",
    .title = "Piano",
    .about = "Play with the mouse, or with the two rows of letters that are written on the keys; "
             "screen.layout in the config fits them to QWERTZ or AZERTY. Hold a key to hold the "
             "note; keys that go down together are a chord. A terminal with the kitty protocol "
             "gives true lengths. Enter picks the track, which R records. Left and Right change "
             "the octave, Up and Down the velocity. Keys light up in "
             "the colour of the track that plays them, and for a MIDI keyboard too. The letters "
             "are notes here, so quit with :q.",
    .open = open_piano,
    .close = close_piano,
    .draw = draw_piano,
    .move = move_piano,
    .key = key_piano,
    .release = release_piano,
    .mouse = mouse_piano,
    .hints = hint_piano,
};
