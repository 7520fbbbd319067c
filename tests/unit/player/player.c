/* The player on real threads: bindings, and an audio device that comes, goes and hangs. */
#include <poll.h>
#include <string.h>

#include "base/clock.h"
#include "player/audio/buffer_choice.h"
#include "player/midi_bindings.h"
#include "support/fake_audio.h"
#include "support/studio.h"
#include "support/tap.h"

static struct player *player;

static struct player_status status(void)
{
    struct player_status status;
    player_status(player, &status);
    return status;
}

/* Valid until the next call; NULL if none comes. */
static const struct notification *next_notification(enum notification_kind kind)
{
    static struct notification notification;
    while (poll(&(struct pollfd){.fd = player_notification_fd(player), .events = POLLIN}, 1,
                30000) > 0)
        if (player_take_notification(player, &notification) && notification.kind == kind)
            return &notification;
    return NULL;
}

static const char *next_notice(void)
{
    const struct notification *notification = next_notification(NOTIFY_NOTICE);
    return notification ? notification->text : "";
}

static bool keeps_moving(void)
{
    ticks from = status().position;
    for (double end = clock_seconds() + 30; clock_seconds() < end; clock_sleep(0.01))
        if (status().position > from + TICKS_PER_BEAT / 4)
            return true;
    return false;
}

static bool device_comes_to(bool running)
{
    for (double end = clock_seconds() + 30; clock_seconds() < end; clock_sleep(0.01))
        if (fake_audio.running == running)
            return true;
    return false;
}

static void test_standby(const struct piece *piece)
{
    struct config *config = config_new();
    player = player_open(piece, config, NULL, NULL);
    ok(device_comes_to(true) && device_comes_to(false),
       "a card with nothing to play goes into standby");
    player_play_note(player, TRACK_KEYS, 60, 90, 0.1);
    ok(device_comes_to(true), "and a key wakes it");
    player_close(player);
    shared_release(config);
    fake_audio.openings = 0;
}

static bool buffer_comes_to(int frames)
{
    for (double end = clock_seconds() + 30; clock_seconds() < end; clock_sleep(0.01))
        if (fake_audio.running && fake_audio.buffer == frames)
            return true;
    return false;
}

static void configure(const char *name, const char *value, struct config **config)
{
    struct config *changed = config_copy(*config);
    setting_parse(schema_find(&config_schema, name, NULL), changed, value, NULL);
    shared_release(*config);
    player_configure(player, *config = changed);
}

static void test_buffers(const struct piece *piece)
{
    struct config *config = config_new();
    fake_audio.busy = true;
    player = player_open(piece, config, NULL, NULL);
    has_text(next_notice(), "'Fake Card' is busy", "a busy card is called so");
    fake_audio.busy = false;
    has_text(next_notice(), "'Fake Card' is open now", "and opens when it is free");
    player_play(player);
    ok(keeps_moving() && buffer_comes_to(BUFFER_DEEP), "with no input the buffer is deep");
    for (double end = clock_seconds() + 30; status().underruns < 5 && clock_seconds() < end;
         clock_sleep(0.01))
        fake_audio.underruns = 1;
    has_text(next_notice(), "; try audio.buffer = 4096", "drop-outs are told, with what to do");
    player_play_note(player, TRACK_KEYS, 60, 90, 0.1);
    ok(buffer_comes_to(BUFFER_SHALLOW), "a typed note makes it shallow");
    configure("audio.buffer", "512", &config);
    ok(buffer_comes_to(512) && fake_audio.openings == 1, "the config has the last word");
    fake_audio.frozen = true;
    has_text(next_notice(), "is gone", "and the other drop-outs were no flood");
    fake_audio.frozen = false;
    player_close(player);
    shared_release(config);
    fake_audio.openings = 0;
}

static void test_buffer_choice(void)
{
    struct buffer_choice choice = {0};
    buffer_choice_step(&choice, 1, true, true, 0);
    ok(choice.shallow, "an open input makes the buffer shallow");
    buffer_choice_step(&choice, 2, false, false, 0);
    ok(choice.shallow, "it does not go deep in the middle of the music");
    buffer_choice_step(&choice, 3, false, false, 1);
    ok(!choice.shallow, "unless that drops out");
    buffer_choice_note_typed(&choice, 4);
    buffer_choice_step(&choice, 20, false, true, 2);
    ok(choice.shallow, "a pause in typing leaves it shallow");
    buffer_choice_step(&choice, 40, false, true, 2);
    ok(!choice.shallow, "and a long one in silence does not");
}

static struct patch *receive(const struct patch *patch, enum binding_source source, int number,
                             int value)
{
    struct notification notification = {.kind = NOTIFY_MIDI_INPUT,
                                        .message = {source, 1, number, value, number}};
    return midi_bindings_apply(player, patch, &notification);
}

static void test_bindings(const struct patch *patch)
{
    struct patch *edited = receive(patch, SOURCE_CC, 7, 127);
    ok(edited && edited->tracks[TRACK_LEAD].level == -3, "a knob turns its setting");
    ok(!receive(edited, SOURCE_CC, 7, 127), "and gives no edit while it stands still");
    shared_release(edited);
    edited = receive(patch, SOURCE_CC, 8, 0);
    ok(edited && edited->ifs.maps.at[1].offset[0] == 0.25, "or its coefficient");
    shared_release(edited);
    ok(!receive(patch, SOURCE_CC, 9, 50), "an unbound one does nothing");

    edited = receive(patch, SOURCE_PROGRAM, 2, 127);
    ok(edited && grammar_equal(edited->lsystem.grammar, patch->snapshots[1]),
       "a program change recalls a snapshot");
    shared_release(edited);
    edited = receive(patch, SOURCE_NOTE, 62, 90);
    ok(edited && edited->root == 2, "a key sets the root");
    shared_release(edited);

    receive(patch, SOURCE_CC, 20, 127);
    receive(patch, SOURCE_CC, 20, 0);
    ok(status().playing, "a button starts the music, and letting it go does nothing");
    receive(patch, SOURCE_CC, 20, 127);
    ok(!status().playing, "a second press stops it");
}

static void test_end_of_take(const struct piece *piece)
{
    player = player_open(piece, studio.config, NULL, NULL);
    player_record(player, true);
    player_play(player);
    ok(keeps_moving(), "a take starts");
    player_play_note(player, TRACK_KEYS, 61, 90, 3600);
    player_end_take(player);
    const struct notification *notification = next_notification(NOTIFY_RECORDED);
    ok(notification && notification->track == TRACK_KEYS && notification->note.pitch == 61,
       "a key that is held when the take ends is recorded");
    player_close(player);
}

static bool scene_comes(int scene)
{
    for (double end = clock_seconds() + 30; clock_seconds() < end; clock_sleep(0.01))
        if (status().scene == scene)
            return true;
    return false;
}

static void test_queueing(void)
{
    const struct piece *piece = PIECE_WITH("form.axiom=A B", "scene.bars=1000", "patch.tempo=400",
                                           "midi.bind=program * 3 -> scene b");
    const struct piece *next = PIECE_WITH("form.axiom=C", "form.end=loop");
    player = player_open(piece, studio.config, NULL, NULL);
    player_loop(player, 0, 8 * TICKS_PER_BEAT);
    player_play(player);
    ok(keeps_moving() && !receive(piece->score->patch, SOURCE_PROGRAM, 3, 127) && scene_comes(1),
       "a program change queues a scene");
    is_int(status().loop_end, 0, "and the front learns that the loop has ended");
    uint64_t ticket = player_queue_piece(player, next);
    player_publish(player, piece);
    const struct notification *arrival = next_notification(NOTIFY_ARRIVED);
    ok(arrival && arrival->ticket == ticket && scene_comes(2), "a queued piece outlasts an edit");
    player_publish(player, piece);
    ok(scene_comes(0), "and edits count again once it has arrived");
    player_close(player);
    shared_release(piece);
    shared_release(next);
}

static bool plays_on_for(ticks length)
{
    bool moves = true;
    for (ticks end = status().position + length; moves && status().position < end;)
        moves = keeps_moving();
    return moves;
}

/* The key is struck again and again, since the input may be slow to open. */
static void test_key_chord(void)
{
    const struct piece *piece =
        PIECE_WITH("patch.tempo=400", "patch.scale=major", "harmony.progression=I",
                   "chords.pattern=0", "lead.mute=on", "counter.mute=on", "midi.key_chord=on");
    fake_midi_reset(clock_seconds, -1);
    struct gear *synth = fake_midi_add("Synth"), *keys = fake_midi_add("Keys");
    for (int i = 0; i < 300; i++)
        gear_play(keys, clock_seconds() + 0.2 * i, midi_make(MIDI_NOTE_ON, 0, 58, 90));
    player = player_open(piece, studio.config, NULL, NULL);
    player_play(player);
    next_notification(NOTIFY_CHORD);
    is_text(status().chord.text, "Bb", "a held key is taken as a chord");
    player_publish(player, piece);
    bool moves = plays_on_for(8 * TICKS_PER_BEAT);
    player_close(player);
    const struct heard *last = gear_nth(synth, MIDI_NOTE_ON, gear_count(synth, MIDI_NOTE_ON) - 1);
    ok(moves && last && midi_first(last->message) % 12 == 10,
       "which the tracks play, also after an edit");
    shared_release(piece);
}

static void test_device(void)
{
    struct port_info ports[PORTS_MAX];
    is_text(next_notice(), "no sound card, so a timer keeps the time", "one notice for no card");
    player_play(player);
    ok(keeps_moving(), "the music moves on the timer");
    fake_audio.only_rate = 11025;
    fake_audio.absent = false;
    is_text(next_notice(), "sound card 'Fake Card' is open now", "a card that is plugged in opens");
    ok(player_list_ports(player, ports) > 0 && ports[0].kind == PORT_AUDIO && ports[0].open,
       "and is listed as open");
    player_rescan(player);
    ok(keeps_moving() && fake_audio.openings == 1, "a rescan while playing leaves it open");
    fake_audio.frozen = true;
    has_text(next_notice(), "'Fake Card' is gone", "a card that freezes is given up");
    ok(keeps_moving(), "while the music goes on");
    fake_audio.frozen = false;
    has_text(next_notice(), "'Fake Card' is back", "and opened again when it thaws");
    fake_audio.frozen = true;
}

int main(void)
{
    studio_reset();
    test_key_chord();
    fake_audio.openings = 0;
    fake_midi_reset(clock_seconds, -1);
    struct gear *synth = fake_midi_add("Synth");
    fake_midi_add("Keys");
    const struct piece *piece =
        PIECE_WITH("patch.tempo=300", "midi.bind=cc 1 7 -> lead.level -30 -3", "midi.key_root=on",
                   "midi.bind=cc * 8 -> map.2.e 0.25 0.75", "midi.bind=cc 1 20 -> toggle",
                   "midi.bind=program 1 2 -> snapshot 2", "snapshot2.rule=p -> pp.");
    test_standby(piece);
    test_buffers(piece);
    test_buffer_choice();
    fake_audio.absent = true;
    test_end_of_take(piece);
    test_queueing();
    player = player_open(piece, studio.config, NULL, NULL);
    test_bindings(piece->score->patch);
    test_device();
    player_suspend(player);
    player_close(player);
    ok(gear_audit(synth).ons > 0 && gear_audit(synth).keys_down == 0,
       "closing comes back from a frozen card, with every note released");
    shared_release(piece);
    return tap_done();
}
