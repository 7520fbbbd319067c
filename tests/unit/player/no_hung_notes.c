/* No note ever hangs, whatever is done and in whatever order. */
#include <stdio.h>

#include "base/memory.h"
#include "support/pieces.h"
#include "support/studio.h"
#include "support/tap.h"

enum { SESSIONS = 200, SEQUENCES = 10, MOVES = 16, PIECES = 32, NARROW = 3, SCENES = 4 };

static const struct piece *pieces[PIECES];
static const struct synth_design *designs[PIECES];
static struct random chance;
static uint64_t tickets;
static int refused, arrivals;

static int below(int limit)
{
    return (int)random_below(&chance, (uint32_t)limit);
}

static ticks some_beats(double most)
{
    return ticks_from_beats(random_between(&chance, 0, most));
}

static void add_playing(fixed_note_list *notes, control_list *controls, int parts)
{
    for (int i = 0; i < 40; i++) {
        enum control_kind kind = (enum control_kind)below(CONTROL_KIND_COUNT);
        fixed_notes_add(notes,
                        &(struct fixed_note){some_beats(8), 1 + some_beats(i % 4 ? 2 : 0.002),
                                             60 + below(NARROW), 90, below(parts)});
        controls_add(controls,
                     &(struct control){some_beats(8), kind, below(parts), below(3) / 2.0});
    }
}

static const char *some_port(void)
{
    static const char *const ports[] = {"", "", "synth", "drum", "none", "absent"};
    return ports[below(COUNT_OF(ports))];
}

#define SET(patch, ...)                           \
    do {                                          \
        char line[80];                            \
        snprintf(line, sizeof line, __VA_ARGS__); \
        refused += !patch_set(patch, line, NULL); \
    } while (0)

/* They are a few tenths of a second long, so that moves often fall near their borders. The last is
 * in no form. */
static void add_scenes(struct patch *patch)
{
    static const char *const forms[] = {"", "A B", "A B A C", "C"};
    SET(patch, "form.axiom=%s", forms[below(COUNT_OF(forms))]);
    SET(patch, "form.end=%s", below(2) ? "stop" : "loop");
    for (int letter = 'A'; letter < 'A' + SCENES; letter++) {
        SET(patch, "%c:bars=%d", letter, 1 + below(2));
        SET(patch, "%c:meter=%d/8", letter, 1 + below(3));
        SET(patch, "%c:ramp=tempo %d", letter, 200 + below(400));
        SET(patch, "%c:midi.thru=%s", letter, below(2) ? "on" : "off");
        for (enum track track = 0; track < TRACK_COUNT; track++) {
            if (!track_has_notes(track) || below(3) == 0)
                continue;
            SET(patch, "%c:%s.port=%s", letter, track_names[track], some_port());
            SET(patch, "%c:%s.channel=%d", letter, track_names[track], 1 + below(2));
            SET(patch, "%c:%s.program=%d", letter, track_names[track], below(2));
            SET(patch, "%c:%s.mute=%s", letter, track_names[track], below(4) ? "off" : "on");
        }
    }
}

/* Few channels and fewer pitches, so that tracks often share both. */
static const struct piece *random_piece(void)
{
    struct patch *patch = PATCH_WITH("patch.tempo=400", "lead.durations=1/32 1/8 1");
    patch->seed = random_next(&chance) % 1000;
    for (enum track track = 0; track < TRACK_COUNT; track++) {
        struct track_settings *settings = &patch->tracks[track];
        settings->mute = below(5) == 0;
        if (!track_has_notes(track))
            continue;
        settings->instrument = INSTRUMENT_NONE;
        settings->channel = 1 + below(2);
        settings->low = 60;
        settings->high = 60 + NARROW;
        setting_replace_text(&settings->port, some_port());
    }
    patch->midi.thru = below(3);
    patch->midi.clock = below(8) ? (enum clock_mode)below(2) : CLOCK_FOLLOW;
    add_playing(&patch->tracks[TRACK_KEYS].notes, &patch->tracks[TRACK_KEYS].controls, 1);
    if (below(3))
        add_scenes(patch);

    struct song *song = below(4) ? NULL : song_at(400);
    if (song) {
        add_playing(&song->notes, &song->controls, 3);
        song->length = song_end_time(&song->notes, &song->controls);
    }
    const struct piece *piece = piece_of_song(patch, song);
    shared_release(song);
    return piece;
}

static midi_message random_input(void)
{
    static const int controllers[] = {CC_PEDAL, CC_SOSTENUTO, CC_MODULATION, CC_ALL_NOTES_OFF};
    static const midi_message system[] = {MIDI_START, MIDI_CLOCK, MIDI_CLOCK, MIDI_STOP};
    switch (below(5)) {
    case 0:
        return midi_make(MIDI_CONTROLLER, 0, controllers[below(4)], below(3) * 63);
    case 1:
        return midi_make_wide(MIDI_BEND, 0, below(3) * 4096);
    case 2:
        return system[below(4)];
    default:
        return midi_make(MIDI_NOTE_ON, below(2), 60 + below(NARROW), below(3) * 60);
    }
}

static void make_move(bool unplugs)
{
    static const char *const settings[] = {"midi.out=drum",   "midi.out=synth",   "midi.out=none",
                                           "midi.offset=300", "midi.offset=-150", "midi.in=none",
                                           "midi.in=keys"};
    static const enum request_kind plain[] = {REQUEST_PLAY,   REQUEST_PLAY,  REQUEST_PLAY,
                                              REQUEST_STOP,   REQUEST_STOP,  REQUEST_PANIC,
                                              REQUEST_RESCAN, REQUEST_RESCAN};
    int move = below(20), piece = below(PIECES);
    if (move < 4)
        REQUEST(plain[below(COUNT_OF(plain))]);
    else if (move < 8)
        REQUEST(REQUEST_PUBLISH, .piece = shared_retain(pieces[piece]),
                .design = shared_retain(designs[piece]), .rate = studio.config->audio.rate,
                .ticket = studio.arrived);
    else if (move == 16)
        REQUEST(REQUEST_QUEUE_PIECE, .piece = shared_retain(pieces[piece]),
                .design = shared_retain(designs[piece]), .rate = studio.config->audio.rate,
                .ticket = ++tickets);
    else if (move > 16)
        REQUEST(REQUEST_QUEUE_SCENE, .scene = NO_SCENE + below(SCENES + 1));
    else if (move == 8)
        REQUEST(REQUEST_SEEK, .start = some_beats(8));
    else if (move == 9)
        REQUEST(REQUEST_LOOP, .start = some_beats(2), .end = some_beats(4));
    else if (move == 10)
        studio_configure(settings[below(COUNT_OF(settings))]);
    else if (move == 11)
        studio_type(below(2) ? TRACK_KEYS : TRACK_LEAD, 60 + below(NARROW), 0.3);
    else if (move == 12)
        REQUEST(REQUEST_TIMER, .seconds = below(2) * 0.2);
    else if (move == 13 && unplugs)
        gear_plug(studio.keyboard, !studio.keyboard->plugged);
    else
        for (int count = below(4); count >= 0; count--)
            studio_play(random_input());
}

static bool is_all_released(const struct gear *gear)
{
    struct audit audit = gear_audit(gear);
    if (audit.ons == audit.offs && !audit.doubled && !audit.stray && !audit.controls_moved &&
        !audit.clock_runs)
        return true;
    diag("%s: %d ons, %d offs, %d doubled, %d stray, %d controls moved, clock %s", gear->name,
         audit.ons, audit.offs, audit.doubled, audit.stray, audit.controls_moved,
         audit.clock_runs ? "running" : "stopped");
    return false;
}

static void make_moves(bool unplugs)
{
    studio_configure("midi.in=keys");
    REQUEST(REQUEST_PLAY);
    for (int move = 0; move < MOVES; move++) {
        studio_run(below(3) ? random_between(&chance, 0, 0.2) : 0);
        make_move(unplugs);
    }
    studio_run(0.002);
}

/* Long enough for typed keys to end and for the latest offset. */
static void stop(void)
{
    studio_configure("midi.in=none");
    studio_run(0.7);
    REQUEST(REQUEST_STOP);
    studio_run(0.7);
}

/* Its last sequence ends by quitting, and the others by a stop, which must leave no more behind. */
static bool run_session(int seed, int *notes)
{
    chance = random_start((uint64_t)seed, "moves");
    studio_reset();
    studio.max_lateness = below(2) * 0.03;
    studio_open(shared_retain(pieces[below(PIECES)]));
    bool good = true;
    for (int sequence = 1; sequence <= SEQUENCES; sequence++) {
        make_moves(seed % 4 == 0);
        (sequence < SEQUENCES ? stop : studio_close)();
        good = good && is_all_released(studio.synth) && is_all_released(studio.drums);
    }
    for (size_t i = 0; i < studio.notifications.count; i++)
        arrivals += studio.notifications.at[i].kind == NOTIFY_ARRIVED;
    *notes += gear_audit(studio.synth).ons + gear_audit(studio.drums).ons;
    return good && fake_midi_dropped() == 0 && fake_midi_blocked() == 0;
}

int main(void)
{
    chance = random_start(1, "pieces");
    for (int i = 0; i < PIECES; i++) {
        pieces[i] = random_piece();
        designs[i] =
            synth_design_new(piece_synth_settings(pieces[i]), 8000, i ? designs[i - 1] : NULL);
    }
    int notes = 0, seed = 0;
    while (seed < SESSIONS && run_session(seed, &notes))
        seed++;
    is_int(seed, SESSIONS, "every note-on has its own note-off, and all controls are neutral");
    ok(notes > 5 * SESSIONS * SEQUENCES, "the sequences did play (%d notes)", notes);
    ok(!refused && arrivals > SESSIONS, "with scenes, and %d queued pieces", arrivals);
    for (int i = 0; i < PIECES; i++) {
        shared_release(pieces[i]);
        shared_release(designs[i]);
    }
    return tap_done();
}
