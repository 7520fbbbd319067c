/* A guided search for the pitch of a tinnitus, which ends by setting the listener's notch. */
#include <stdio.h>
#include <stdlib.h>

#include "base/memory.h"
#include "base/scalar.h"
#include "tui/commands/live_config.h"
#include "tui/ui/dialog.h"
#include "tui/ui/question.h"
#include "tui/widgets/panel.h"
#include "tui/widgets/plot.h"

#define FIRST_HZ 4000.0
#define LOWEST_HZ 125.0
#define HIGHEST_HZ 16000.0
#define QUIETEST_DB (-90.0)
#define FIRST_DB (-60.0)
#define LOUDEST_DB (-18.0)
#define FINEST_OCTAVES (1.0 / 64)

enum stage { STAGE_EAR, STAGE_LEVEL, STAGE_PITCH, STAGE_OCTAVE, STAGE_NOTCH, STAGE_COUNT };
enum { WIDTH = 62, HEIGHT = 10, CHOICES = 3 };

static const char *const instructions[] = {
    "This finds the pitch of a tinnitus, so that the music can leave it out. It is no medical test "
    "and no treatment. Turn the volume low, and stop if a tone is unpleasant.\n\nWhere do you hear "
    "it?",
    "A tone has begun, very quietly. Raise it with Up until you just hear it clearly, and no "
    "further.",
    "Is your own sound lower or higher than this tone? Answer with Left or Right, again and again: "
    "the steps get finer each time you turn back. Press Enter when the two are alike.",
    "It is easy to be out by an octave. Listen to all three, and press Enter on the one that is "
    "most like your own sound.",
    "The notch takes a band around that pitch out of everything that fractone plays live. "
    "Keep the level low when you listen.\n\nHow wide should it be?",
};

static const char *const ear_labels[] = {"both ears", "left ear", "right ear"};
static const char *const width_names[] = {"1/4 octave", "1/2 octave", "1 octave"};

struct pitch_match {
    enum stage stage;
    int ear, octave, width; /* each of three choices */
    double hz, db, highest;
    double step; /* in octaves */
    int direction;
    bool paused;
};

static double octave_hz(const struct pitch_match *match, int choice)
{
    return ldexp(match->hz, choice - 1);
}

static bool can_sound(const struct pitch_match *match, double hz)
{
    return hz >= LOWEST_HZ / 2 && hz <= match->highest;
}

static void update_tone(struct ui *ui, const struct pitch_match *match)
{
    bool on = match->stage > STAGE_EAR && match->stage < STAGE_NOTCH && !match->paused;
    player_tone(ui->player, on ? octave_hz(match, match->octave) : 0, match->db,
                (enum ear)match->ear);
}

/* The level may have been turned far up for a tone too high to hear. Lower it before the pitch
 * jumps. */
static void limit_level(struct pitch_match *match)
{
    match->db = fmin(match->db, (FIRST_DB + LOUDEST_DB) / 2);
}

static void step_pitch(struct pitch_match *match, int direction)
{
    if (direction == -match->direction)
        match->step = fmax(match->step / 2, FINEST_OCTAVES);
    match->direction = direction;
    match->hz = clamp(match->hz * exp2(direction * match->step), LOWEST_HZ, match->highest);
    if (match->step > 0.2)
        limit_level(match);
}

static void choose(struct pitch_match *match, int step)
{
    int octave = clamp_int(match->octave + step, 0, CHOICES - 1);
    if (match->stage == STAGE_EAR) {
        match->ear = clamp_int(match->ear + step, 0, CHOICES - 1);
    } else if (match->stage == STAGE_PITCH) {
        step_pitch(match, step);
    } else if (match->stage == STAGE_OCTAVE && can_sound(match, octave_hz(match, octave))) {
        match->octave = octave;
        limit_level(match);
    } else if (match->stage == STAGE_NOTCH) {
        match->width = clamp_int(match->width + step, 0, CHOICES - 1);
    }
}

static bool write_notch(struct ui *ui, struct error *error)
{
    return live_config_write(ui, CONFIG_NOTCH, error);
}

static void set_notch(struct ui *ui, const struct pitch_match *match)
{
    static const struct question offer = {
        "Notch",
        {{'y', "keep it", write_notch}, {'n', "only this run", NULL}},
        "only this run",
        false};
    struct config *config = config_copy(ui->config);
    config->listener =
        (struct notch_settings){round(match->hz), ldexp(0.25, match->width), (enum ear)match->ear};
    live_config_apply(ui, config);
    question_ask(ui, &offer,
                 "The notch is at %.0f Hz, %s wide, for %s%s. Write it to the config, so that "
                 "every run has it?",
                 round(match->hz), width_names[match->width], match->ear ? "the " : "",
                 ear_labels[match->ear]);
}

/* If another octave was picked, the stage repeats around that one. */
static void next_stage(struct pitch_match *match)
{
    if (match->octave == 1)
        match->stage++;
    match->hz = octave_hz(match, match->octave);
    match->octave = 1;
}

static void previous_stage(struct pitch_match *match)
{
    match->stage -= match->stage > STAGE_EAR;
    match->octave = 1;
    match->step = 0.5;
    match->direction = 0;
}

static bool take_key(struct ui *ui, void *state, key_code key)
{
    struct pitch_match *match = state;
    bool sounding = match->stage > STAGE_EAR && match->stage < STAGE_NOTCH;
    if (key == K_ENTER && match->stage == STAGE_NOTCH) {
        set_notch(ui, match);
        dialog_close(ui);
        return true;
    }
    if (key == K_ENTER)
        next_stage(match);
    else if (key == K_BACKSPACE)
        previous_stage(match);
    else if (key == ' ')
        match->paused = sounding && !match->paused;
    else if (sounding && (key == K_UP || key == K_DOWN))
        match->db = clamp(match->db + (key == K_UP ? 2 : -2), QUIETEST_DB, LOUDEST_DB);
    else if (key_sideways(key))
        choose(match, key_sideways(key));
    else
        return false;
    update_tone(ui, match);
    return true;
}

static void draw_choices(struct rect row, const char *const *names, int chosen)
{
    int width = row.width / CHOICES;
    for (int i = 0; i < CHOICES; i++) {
        struct rect cell = rect_inset(rect_part(row, i * width, 0, width, 1), width > 12, 0);
        draw_centered(cell, 0, panel_draw_row(cell, i == chosen, INK_TEXT), names[i]);
    }
}

static void draw_octaves(const struct pitch_match *match, struct rect row)
{
    char texts[CHOICES][24];
    const char *names[CHOICES];
    for (int i = 0; i < CHOICES; i++) {
        snprintf(texts[i], sizeof texts[i], "%.0f Hz", octave_hz(match, i));
        names[i] = can_sound(match, octave_hz(match, i)) ? texts[i] : "out of range";
    }
    draw_choices(row, names, match->octave);
}

static void draw_readings(const struct pitch_match *match, struct rect area)
{
    double hz = octave_hz(match, match->octave);
    struct rect labels = rect_cut_left(&area, 7), values = rect_cut_right(&area, 10);
    draw_text(labels, 0, 0, INK_DIM, "pitch");
    plot_slider(rect_row(area, 0), log(hz / LOWEST_HZ) / log(HIGHEST_HZ / LOWEST_HZ), INK_ACCENT);
    draw_printf(values, 0, 0, BOLD, "%7.0f Hz", hz);
    if (match->stage == STAGE_NOTCH)
        return;
    draw_text(labels, 0, 1, INK_DIM, "level");
    plot_slider(rect_row(area, 1), (match->db - QUIETEST_DB) / (LOUDEST_DB - QUIETEST_DB),
                INK_ACCENT);
    if (match->paused)
        draw_right(values, 1, INK_WARNING, "paused");
    else
        draw_printf(values, 0, 1, INK_TEXT, "%7.0f dB", match->db);
}

static void draw(struct ui *ui, void *state, struct rect room)
{
    (void)ui;
    const struct pitch_match *match = state;
    struct panel panel = panel_draw(room, "Pitch match", WIDTH, HEIGHT);
    struct rect inside = panel.inside;
    char caption[32];
    snprintf(caption, sizeof caption, "step %u of %d", match->stage + 1, STAGE_COUNT);
    draw_box_caption(panel.box, "Pitch match", INK_DIM, caption);

    if (match->stage > STAGE_EAR)
        draw_readings(match, rect_cut_bottom(&inside, 2));
    struct rect row =
        rect_row(inside, draw_wrapped(inside, 0, INK_TEXT, instructions[match->stage]) + 1);
    if (match->stage == STAGE_EAR)
        draw_choices(row, ear_labels, match->ear);
    else if (match->stage == STAGE_OCTAVE)
        draw_octaves(match, row);
    else if (match->stage == STAGE_NOTCH)
        draw_choices(row, width_names, match->width);
}

static const char *hints(struct ui *ui, void *state)
{
    static const char *const by_stage[] = {
        "Left/Right choose  Enter begin  Esc cancel",
        "Up/Down level  Enter next  Space pause  Bksp back  Esc cancel",
        "Left lower  Right higher  Up/Down level  Enter alike  Space pause  Esc cancel",
        "Left/Right listen  Up/Down level  Enter this one  Bksp back  Esc cancel",
        "Left/Right choose  Enter set the notch  Bksp back  Esc cancel",
    };
    (void)ui;
    return by_stage[((const struct pitch_match *)state)->stage];
}

/* The wheel must not turn the tone up. */
static void ignore_mouse(struct ui *ui, void *state, const struct mouse *mouse)
{
    (void)ui, (void)state, (void)mouse;
}

static void close_match(struct ui *ui, void *state)
{
    player_tone(ui->player, 0, QUIETEST_DB, EAR_BOTH);
    free(state);
}

HANDLER(match)
{
    static const struct dialog dialog = {
        .draw = draw, .key = take_key, .hints = hints, .mouse = ignore_mouse, .close = close_match};
    const struct notch_settings *notch =
        ui->config->listener.hz > 0 ? &ui->config->listener : &ui->document->patch->output.notch;
    struct pitch_match *match = memory_new(1, sizeof *match);
    *match = (struct pitch_match){.ear = (int)notch->ear,
                                  .octave = 1,
                                  .width = CHOICES - 1,
                                  .db = FIRST_DB,
                                  .highest = fmin(HIGHEST_HZ, 0.45 * ui->config->audio.rate),
                                  .step = 0.5};
    match->hz = clamp(notch->hz > 0 ? notch->hz : FIRST_HZ, LOWEST_HZ, match->highest);
    dialog_open(ui, &dialog, match);
    player_stop(ui->player);
    return true;
}
