#include "tui/panes/piano/piano_keys.h"

#include <string.h>

/* Keys that go down within this time of each other are a chord. */
#define CHORD_SECONDS 0.03

static void play(struct ui *ui, const struct typed_note *note, double seconds)
{
    player_play_note(ui->player, note->track, note->pitch, seconds > 0 ? note->velocity : 0,
                     seconds);
}

static void end_note(struct piano_keys *keys, struct ui *ui, size_t index)
{
    play(ui, &keys->down[index], 0);
    memmove(keys->down + index, keys->down + index + 1,
            (--keys->count - index) * sizeof *keys->down);
}

static void strike(struct piano_keys *keys, struct ui *ui, struct typed_note note, double seconds)
{
    bool joins = ui->now - keys->struck_at < CHORD_SECONDS;
    for (size_t i = keys->count; i-- > 0;) {
        const struct typed_note *other = &keys->down[i];
        if (!(other->will_release || joins) ||
            (other->pitch == note.pitch && other->track == note.track))
            end_note(keys, ui, i);
    }
    if (keys->count == PIANO_KEYS_DOWN_MAX)
        end_note(keys, ui, 0);
    keys->down[keys->count++] = note;
    keys->struck_at = ui->now;
    play(ui, &note, seconds);
}

bool piano_keys_poll(struct piano_keys *keys, struct ui *ui)
{
    struct keystroke stroke;
    if (keys->count == 0 || !key_repeat_late_note(&keys->held, ui->now, &stroke))
        return false;
    strike(keys, ui, keys->down[keys->count - 1], stroke.seconds);
    return true;
}

static void press_until_release(struct piano_keys *keys, struct ui *ui, struct typed_note note)
{
    for (size_t i = 0; i < keys->count; i++)
        if (keys->down[i].key == note.key && keys->down[i].will_release) {
            play(ui, &keys->down[i], LONGEST_PRESS_SECONDS);
            return;
        }
    strike(keys, ui, note, LONGEST_PRESS_SECONDS);
}

void piano_keys_press(struct piano_keys *keys, struct ui *ui, struct typed_note note)
{
    if (note.will_release) {
        press_until_release(keys, ui, note);
        return;
    }
    piano_keys_poll(keys, ui);
    struct keystroke stroke = key_repeat_press(&keys->held, note.pitch, ui->now);
    if (stroke.repeat && keys->count > 0)
        play(ui, &keys->down[keys->count - 1], stroke.seconds);
    else
        strike(keys, ui, note, stroke.seconds);
}

void piano_keys_release(struct piano_keys *keys, struct ui *ui, key_code key)
{
    for (size_t i = keys->count; i-- > 0;)
        if (key == K_NONE ? keys->down[i].will_release : keys->down[i].key == key)
            end_note(keys, ui, i);
}
