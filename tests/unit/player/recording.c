/* Takes: their tracks, the click, the count-in and loops. */
#include "support/studio.h"
#include "support/tap.h"

enum { HIGH_BLOCK = 76 };

static void start_take(const struct piece *piece, const char *click, const char *count_in,
                       double from)
{
    studio_reset();
    studio_configure(click);
    studio_configure(count_in);
    studio_open(piece);
    studio_run(0.2);
    REQUEST(REQUEST_SEEK, .start = ticks_from_beats(from));
    REQUEST(REQUEST_RECORD, .on = true);
    REQUEST(REQUEST_PLAY);
}

/* "H" for a downbeat, "l" for another click and "n" for a note, each with its tenths of a second.
 */
static void has_heard(const char *wanted, const char *name)
{
    struct buffer got = {0};
    const struct heard *heard, *first = gear_nth(studio.synth, MIDI_NOTE_ON, 0);
    for (size_t nth = 0; (heard = gear_nth(studio.synth, MIDI_NOTE_ON, nth)); nth++)
        buffer_printf(&got, "%s%c%.3g", nth ? " " : "",
                      midi_channel(heard->message) != MIDI_DRUM_CHANNEL ? 'n'
                      : midi_first(heard->message) == HIGH_BLOCK        ? 'H'
                                                                        : 'l',
                      round(100 * (heard->time - first->time)) / 10);
    is_text(buffer_text(&got), wanted, "%s", name);
    buffer_free(&got);
}

static void hold_key(int pitch, double seconds)
{
    studio_play(midi_make(MIDI_NOTE_ON, 0, pitch, 80));
    studio_run(seconds);
    studio_play(midi_make(MIDI_NOTE_OFF, 0, pitch, 0));
}

static void test_click(void)
{
    start_take(PIECE_WITH(KEYS_ALONE, "patch.meter=3"), "record.click=on", "record.count_in=0", 0);
    studio_run(1.8);
    REQUEST(REQUEST_RECORD, .on = false);
    studio_run(1.5);
    has_heard("H0 l5 l10 H15", "a click on each beat, for as long as it records");
    studio_close();
    is_int(gear_audit(studio.synth).keys_down, 0, "and none hangs");

    start_take(PIECE_WITH(KEYS_ALONE, "patch.meter=7/8", "patch.change=3.5 tempo 60"),
               "record.click=on", "record.count_in=0", 0);
    studio_run(3);
    has_heard("H0 l5 l10 H17.5 l27.5", "on the beats as they are felt, at the tempo of the place");
    studio_close();
}

static void test_count_in(void)
{
    start_take(PIECE_WITH(KEYS_ALONE, "patch.meter=2", "keys.note=0.5 1 60 80"), "record.click=off",
               "record.count_in=2", 0);
    studio_run(0.8);
    ok(studio.status.player.playing && studio.status.player.position == 0,
       "a count-in stands still");
    is_int(studio.status.player.count_in, 3, "and counts its beats down");
    hold_key(50, 0.2);
    studio_run(0.95);
    hold_key(52, 0.6);
    studio_run(1);
    has_heard("H0 l5 H10 l15 n22.5", "two bars are counted, and the music follows in time");
    ok(studio_recorded(0)->note.pitch == 52 && studio_recorded(0)->note.start == 0 &&
           !studio_recorded(1)->kind,
       "a key that is early counts from the start, and one that is over by then is not kept");
    is_near(ticks_to_beats(studio_recorded(0)->note.length), 1, 0.05, "nor is its early part");
    studio_close();

    start_take(PIECE_WITH(KEYS_ALONE, "patch.meter=3"), "record.click=on", "record.count_in=1", 4);
    studio_run(3.3);
    has_heard("H0 l5 l10 H15 l20 l25 H30", "within a bar, it counts on up to the place");
    studio_close();

    start_take(PIECE_WITH(KEYS_ALONE, "keys.note=0 1 60 80"), "record.click=off",
               "record.count_in=1", 0);
    studio_run(0.7);
    REQUEST(REQUEST_STOP);
    studio_run(2);
    has_heard("H0 l5", "a stop ends it");
    ok(!studio.status.player.playing && !studio.status.player.count_in, "for good");
    REQUEST(REQUEST_RECORD, .on = false);
    REQUEST(REQUEST_PLAY);
    studio_run(0.3);
    is_int(gear_count(studio.synth, MIDI_NOTE_ON), 3, "plain playing has none");
    studio_close();
}

static void test_tracks_and_loops(void)
{
    start_take(PIECE_WITH(KEYS_ALONE, "midi.track=counter"), "record.click=off",
               "record.count_in=0", 0);
    REQUEST(REQUEST_LOOP, .start = 0, .end = 4 * TICKS_PER_BEAT);
    studio_run(0.55);
    studio_type(TRACK_LEAD, 72, 0.25);
    studio_run(2.5);
    hold_key(48, 0.25);
    studio_play(midi_make(MIDI_CONTROLLER, 0, CC_PEDAL, 127));
    studio_run(0.1);
    REQUEST(REQUEST_STOP);
    REQUEST(REQUEST_PLAY);
    studio_run(0.2);
    hold_key(50, 0.1);
    studio_run(0.1);
    ok(studio_recorded(0)->track == TRACK_LEAD && studio_recorded(1)->track == TRACK_COUNTER,
       "notes go to the track that is played");
    ok(studio_recorded(2)->is_control && studio_recorded(2)->track == TRACK_COUNTER &&
           studio_recorded(3)->track == TRACK_COUNTER,
       "and so does the pedal");
    is_near(ticks_to_beats(studio_recorded(1)->note.start - studio_recorded(0)->note.start), 1,
            0.01, "the second time round lies over the first");
    ok(studio_recorded(0)->take == studio_recorded(3)->take &&
           studio_recorded(4)->take > studio_recorded(3)->take,
       "a take lasts through a loop, and ends at a stop");
    studio_close();
}

int main(void)
{
    test_click();
    test_count_in();
    test_tracks_and_loops();
    return tap_done();
}
