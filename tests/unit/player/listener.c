/* The listener's notch is in every design that plays live. A held sine in its middle shows it. */
#include <poll.h>

#include "base/clock.h"
#include "player/player.h"
#include "support/fake_audio.h"
#include "support/studio.h"
#include "support/tap.h"

#define SINE                                                                  \
    KEYS_ALONE, "keys.instrument=sine", "output.reverb=0", "patch.tempo=400", \
        "keys.note=0 9000 81 100"

/* Out of 880 Hz at about -20 dB, the notch leaves far less than this. */
#define CUT 0.001

static struct player *player;
static _Atomic float peak;
static atomic_long frames_heard;

static void listen(const float *samples, size_t frames)
{
    for (size_t i = 0; i < 2 * frames; i++)
        peak = fmaxf(peak, fabsf(samples[i]));
    frames_heard += (long)frames;
}

static float peak_in(double seconds)
{
    long until = frames_heard + lround(seconds * fake_audio.only_rate);
    peak = 0;
    for (double end = clock_seconds() + 30; frames_heard < until; clock_sleep(0.005))
        if (clock_seconds() > end)
            return NAN;
    return peak;
}

/* What is left of a note that is cut is still more than silence. */
static bool comes_to(bool cut)
{
    int in_a_row = 0;
    for (double end = clock_seconds() + 30; in_a_row < 4 && clock_seconds() < end;) {
        float level = peak_in(0.1);
        in_a_row = (cut ? level > 0 && level < CUT : level > 10 * CUT) ? in_a_row + 1 : 0;
    }
    return in_a_row == 4;
}

static void configure(const char *assignment)
{
    studio_configure(assignment);
    player_configure(player, studio.config);
}

static bool arrives(void)
{
    struct notification notification;
    while (poll(&(struct pollfd){.fd = player_notification_fd(player), .events = POLLIN}, 1,
                30000) > 0)
        if (player_take_notification(player, &notification) && notification.kind == NOTIFY_ARRIVED)
            return true;
    return false;
}

int main(void)
{
    const struct piece *piece = PIECE_WITH(SINE), *edit = PIECE_WITH(SINE, "keys.level=-1");
    studio_reset();
    fake_midi_reset(clock_seconds, -1);
    studio_configure("listener.notch=880");
    fake_audio.listen = listen;
    fake_audio.only_rate = 16000;
    player = player_open(piece, studio.config, NULL, NULL);
    player_play(player);
    ok(comes_to(true), "the first piece has the notch, also at the card's own rate");
    configure("listener.notch=0");
    ok(comes_to(false), "a change of the config takes it away");
    configure("listener.notch=880");
    ok(comes_to(true), "and brings it back");
    player_publish(player, edit);
    ok(comes_to(true), "an edit keeps it");
    player_queue_piece(player, piece);
    ok(arrives() && comes_to(true), "and so does a queued piece");
    player_close(player);
    ok(piece_synth_settings(piece).listener.hz == 0, "the piece, which exports use, has none");
    shared_release(piece);
    shared_release(edit);
    return tap_done();
}
