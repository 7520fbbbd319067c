#include "synth/voices.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/random.h"
#include "base/scalar.h"
#include "synth/bus.h"
#include "synth/crowd.h"
#include "synth/slurs.h"

#define CUT_SECONDS 0.004   /* the fade of a voice that is stolen */
#define GLIDE_SECONDS 0.005 /* the time constant that hides the steps of a wheel or pedal */

enum { SLOW_STEALS_MAX = 16, SET_WORDS = VOICES_MAX / 64 };

/* States lie an odd number of cache lines apart, or the same field of each would compete for one
 * set of the cache. */
enum { STATE_ALIGNMENT = 64, STATE_STRIDE = VOICE_STATE_MAX | STATE_ALIGNMENT };

/* A bit for each index of a voice. */
struct voice_set {
    uint64_t words[SET_WORDS];
};

/* The gains with which a voice that is cut fades out. */
struct fade {
    int blocks;
    _Alignas(64) float gains[BUS_BLOCKS_AHEAD][SYNTH_BLOCK];
};

struct voices {
    struct bus buses[TRACK_COUNT][TRACK_BUSES];
    struct spare_strings spare;
    struct part_controls parts[TRACK_COUNT][PART_COUNT];
    float lifts[TRACK_COUNT];    /* of the dampers, by the deepest of the track's pedals */
    struct voice at[VOICES_MAX]; /* those past `count` only hold a spare state */
    struct voice_set in_part[TRACK_COUNT][PART_COUNT];
    struct fade slow_fade, quick_fade;
    int rate, count;
    struct steals steals;
    double smoothing;
    int64_t frame;
    char *states;
};

static void make_fade(struct fade *fade, int blocks)
{
    float step = -1.0F / (float)(blocks * SYNTH_BLOCK);
    fade->blocks = blocks;
    for (int i = 0; i < blocks; i++) {
        block_fill(fade->gains[i], 1);
        block_fade(fade->gains[i], 1 + step * (float)(i * SYNTH_BLOCK), step);
    }
}

struct voices *voices_new(int rate)
{
    struct voices *voices = memory_new_aligned(1, sizeof *voices);
    /* Aligned by hand: memory_new_aligned() would clear every page now, while these cost nothing
     * until a voice uses them. */
    voices->states = memory_new(VOICES_MAX * STATE_STRIDE + STATE_ALIGNMENT, 1);
    char *first = voices->states + (-(uintptr_t)voices->states & (STATE_ALIGNMENT - 1));
    for (size_t i = 0; i < VOICES_MAX; i++)
        voices->at[i].state = first + i * STATE_STRIDE;
    while (voices->spare.count < STRING_SETS)
        voices->spare.at[voices->spare.count++] = sympathy_new(rate);
    for (int track = 0; track < TRACK_COUNT; track++)
        for (int part = 0; part < PART_COUNT; part++)
            voices->parts[track][part] = part_at_rest;
    voices->rate = rate;
    int cut_blocks = clamp_int((int)lround(CUT_SECONDS * rate / SYNTH_BLOCK), 1, BUS_BLOCKS_AHEAD);
    make_fade(&voices->slow_fade, cut_blocks);
    make_fade(&voices->quick_fade, (cut_blocks + 2) / 3);
    voices->smoothing = 1 - exp(-SYNTH_BLOCK / (GLIDE_SECONDS * rate));
    return voices;
}

void voices_free(struct voices *voices)
{
    if (!voices)
        return;
    for (int track = 0; track < TRACK_COUNT; track++)
        for (int bus = 0; bus < TRACK_BUSES; bus++)
            free(voices->buses[track][bus].strings);
    for (int i = 0; i < voices->spare.count; i++)
        free(voices->spare.at[i]);
    free(voices->states);
    free(voices);
}

void voices_warm_up(struct voices *voices)
{
    for (int i = voices->count; i < VOICES_MAX; i++)
        memset(voices->at[i].state, 0, VOICE_STATE_MAX);
    for (int i = 0; i < voices->spare.count; i++)
        sympathy_clear(voices->spare.at[i]);
}

/* NULL if the design did not follow on from the voice's own. */
static const void *sound_of(const struct voice *voice, const struct mixer *mixer)
{
    return mixer->strips[voice->track][voice->bus].design->instruments->designs[voice->kind_index];
}

static void play_voice(struct voices *voices, const struct mixer *mixer, struct voice *voice,
                       int blocks_ahead, const float *fade)
{
    struct voice_context context = {
        sound_of(voice, mixer), &voices->parts[voice->track][voice->part],
        &voices->buses[voice->track][voice->bus], voices->frame, voices->smoothing};
    voice_play(voice, &context, blocks_ahead, fade);
}

/* Adds a voice to the set of its part, or takes it out. */
static void toggle_in_part(struct voices *voices, const struct voice *voice)
{
    size_t index = (size_t)(voice - voices->at);
    voices->in_part[voice->track][voice->part].words[index / 64] ^= UINT64_C(1) << index % 64;
}

/* Lists the voices of an event's part in order, and returns how many there are. */
static int list_part(struct voices *voices, const struct event *event,
                     struct voice *list[VOICES_MAX])
{
    const struct voice_set *set = &voices->in_part[event->track][event->part];
    int count = 0;
    for (int word = 0; word < SET_WORDS; word++)
        for (uint64_t bits = set->words[word]; bits; bits &= bits - 1)
            list[count++] = &voices->at[64 * word + __builtin_ctzll(bits)];
    return count;
}

static void remove_voice(struct voices *voices, struct voice *voice)
{
    struct voice *last = &voices->at[--voices->count];
    toggle_in_part(voices, last);
    if (voice == last)
        return;
    void *spare = voice->state;
    toggle_in_part(voices, voice);
    *voice = *last;
    toggle_in_part(voices, voice);
    last->state = spare;
}

/* Renders a voice's last few milliseconds ahead of time, fading, so that it is free at once. */
static void cut_voice(struct voices *voices, const struct mixer *mixer, struct voice *voice,
                      const struct fade *fade)
{
    for (int i = 0; i < fade->blocks && voice->has_sounded; i++) {
        play_voice(voices, mixer, voice, i, fade->gains[i]);
        if (voice->level < VOICE_SILENCE)
            break;
    }
    remove_voice(voices, voice);
    steals_update(&voices->steals, voices->at, voice, mixer); /* another has taken its place */
}

/* The callback has no time for many full fades. So when many voices are stolen in one block, the
 * later ones fade faster, which the new notes mask, and those notes wait for less than a full fade
 * would have taken. Returns that wait, in blocks. */
static int steal_voice(struct voices *voices, const struct mixer *mixer)
{
    struct voice *quietest = steals_choose(&voices->steals, voices->at, mixer);
    bool is_hurried = voices->steals.count > SLOW_STEALS_MAX;
    cut_voice(voices, mixer, quietest, is_hurried ? &voices->quick_fade : &voices->slow_fade);
    return is_hurried ? voices->slow_fade.blocks - 1 : 0;
}

static bool is_in_part(const struct voice *voice, const struct event *event)
{
    return voice->track == event->track && voice->part == event->part;
}

/* The seed does not depend on the frame, since live playing may start at any frame and must sound
 * like an export. */
static uint64_t note_seed(const struct track_design *design, const struct event *event)
{
    struct random random = random_start(design->seed, track_names[event->track]);
    random.state = random_next(&random) + event->note.id;
    random.state = random_next(&random) + (uint64_t)event->note.pitch;
    return random_next(&random);
}

/* Drums that are hit at the same moment do not choke each other, since their order is chance. */
static bool is_restruck(const struct voice *voice, int pitch, int64_t frame)
{
    const struct instrument_kind *kind = instrument_kinds[voice->kind_index];
    if (!kind->chokes)
        return voice->pitch == pitch;
    return voice->began_at < frame && kind->chokes(pitch, voice->pitch);
}

static void press_key(const struct voices *voices, struct voice *voice, const struct event *event,
                      const struct note_onset *onset, double detune, int64_t frame)
{
    voice->pitch = clamp_int(event->note.pitch, 0, 127);
    voice->detune = detune;
    voice->id = event->note.id;
    voice->key_down = true;
    voice->began_at = frame;
    voice->due_at =
        onset->seconds > 0 ? frame + (int64_t)(onset->seconds * voices->rate) : NO_FRAME;
    voice->released_at = voice->restruck_at = voice->stopped_at = NO_FRAME;
    voice->level = instrument_peak(onset->velocity);
}

/* An instrument plays the nearest pitch that it has, bent by the ratio that this returns; or 0 if
 * the key is silent. A scale's pitches are exact, so they undo any stretch. */
static double tune_key(const struct tuning *tuning, const struct instrument_kind *kind,
                       const void *sound, int *pitch)
{
    if (!tuning || kind->is_unpitched)
        return 1;
    double exact = tuning->pitches[*pitch];
    if (isnan(exact))
        return 0;
    *pitch = clamp_int((int)lround(exact), 0, 127);
    double stretch = tuning->has_scale && kind->stretch ? kind->stretch(sound, *pitch) : 0;
    return exp2((exact - *pitch - stretch) / 12);
}

static void start_note(struct voices *voices, const struct mixer *mixer, const struct event *event,
                       int offset)
{
    const struct track_design *design = mixer_current(mixer, event->track)->design;
    const struct part_controls *controls = &voices->parts[event->track][event->part];
    int key = clamp_int(event->note.pitch, 0, 127);
    int kind_index = design_kind_index(design, controls->program, key);
    if (kind_index == NO_INSTRUMENT_KIND)
        return;
    const struct instrument_kind *kind = instrument_kinds[kind_index];
    const void *sound = design->instruments->designs[kind_index];
    int64_t frame = voices->frame + offset;
    struct note_onset onset = {.pitch = key,
                               .velocity = clamp_int(event->note.velocity, 1, 127),
                               .seconds = event->note.seconds,
                               .soft = controls->soft,
                               .seed = note_seed(design, event)};
    double detune = tune_key(design->tuning, kind, sound, &onset.pitch);
    if (detune == 0)
        return;
    struct slur_search search = {.kind_index = kind_index,
                                 .pitch = key,
                                 .frame = frame,
                                 .rate = voices->rate,
                                 .pedal = controls->pedal};
    struct voice *part[VOICES_MAX];
    for (int i = 0, count = list_part(voices, event, part); i < count; i++) {
        struct voice *voice = part[i];
        if (voice->restruck_at != NO_FRAME)
            continue;
        if (kind->slur)
            slur_search_add(&search, voice, mixer);
        if (is_restruck(voice, key, frame))
            voice->restruck_at = frame;
    }
    onset.joins = slur_search_joins(&search);
    struct voice *earlier = kind->slur ? slur_search_voice(&search) : NULL;
    if (earlier && kind->slur(earlier->state, sound, &onset)) {
        earlier->bus = mixer->current[event->track];
        press_key(voices, earlier, event, &onset, detune, frame);
        steals_update(&voices->steals, voices->at, earlier, mixer);
        return;
    }
    int wait = voices->count == VOICES_MAX ? steal_voice(voices, mixer) : 0;
    struct voice *voice = &voices->at[voices->count++];
    *voice = (struct voice){.state = voice->state,
                            .kind_index = kind_index,
                            .offset = offset,
                            .track = event->track,
                            .bus = mixer->current[event->track],
                            .part = event->part,
                            .wait = wait,
                            .onset = onset,
                            .placement = controls->placement};
    toggle_in_part(voices, voice);
    press_key(voices, voice, event, &onset, detune, frame);
    steals_update(&voices->steals, voices->at, voice, mixer);
    if (wait == 0)
        kind->start(voice->state, sound, &onset);
}

static void release_unless_held(struct voices *voices, struct voice *voice, int offset)
{
    const struct part_controls *part = &voices->parts[voice->track][voice->part];
    if (!voice->key_down && voice->released_at == NO_FRAME && part->pedal < PEDAL_HOLDS &&
        !part->caught[voice->pitch])
        voice->released_at = voices->frame + offset;
}

static void end_note(struct voices *voices, const struct event *event, int offset)
{
    struct voice *part[VOICES_MAX];
    for (int i = 0, count = list_part(voices, event, part); i < count; i++) {
        if (part[i]->id == event->note.id) {
            part[i]->key_down = false;
            release_unless_held(voices, part[i], offset);
        }
    }
}

static void catch_keys(struct voices *voices, const struct event *event)
{
    struct part_controls *part = &voices->parts[event->track][event->part];
    memset(part->caught, 0, sizeof part->caught);
    for (struct voice *voice = voices->at; voice < voices->at + voices->count; voice++)
        if (part->sostenuto && voice->key_down && is_in_part(voice, event))
            part->caught[voice->pitch] = true;
}

static void update_lift(struct voices *voices, enum track track)
{
    float pedal = 0;
    for (int part = 0; part < PART_COUNT; part++)
        pedal = larger(pedal, voices->parts[track][part].pedal);
    voices->lifts[track] = pedal_lift(pedal);
}

static void move_control(struct voices *voices, const struct mixer *mixer,
                         const struct event *event, int offset)
{
    struct part_controls *part = &voices->parts[event->track][event->part];
    bool sostenuto = part->sostenuto;
    double sound_offs = part->sound_offs;
    enum control_kind kind = event->control.kind;
    part_controls_set(part, kind, event->control.value);
    update_lift(voices, event->track);
    if (part->sostenuto != sostenuto)
        catch_keys(voices, event);
    for (int i = 0; i < voices->count && (kind == CONTROL_PEDAL || kind == CONTROL_SOSTENUTO); i++)
        release_unless_held(voices, &voices->at[i], offset);
    for (int i = voices->count - 1; i >= 0 && part->sound_offs > sound_offs; i--)
        if (is_in_part(&voices->at[i], event))
            cut_voice(voices, mixer, &voices->at[i], &voices->slow_fade);
}

/* Releases the keys and resets the pedals and wheels of the parts below `end`. */
static void reset_parts(struct voices *voices, int end, int offset)
{
    for (enum track track = 0; track < TRACK_COUNT; track++) {
        for (int part = 0; part < end; part++)
            part_controls_release(&voices->parts[track][part]);
        update_lift(voices, track);
    }
    for (struct voice *voice = voices->at; voice < voices->at + voices->count; voice++) {
        voice->key_down &= voice->part >= end;
        release_unless_held(voices, voice, offset);
    }
}

static void stop(struct voices *voices, bool at_end, int offset)
{
    reset_parts(voices, PART_LIVE, offset);
    for (struct voice *voice = voices->at; voice < voices->at + voices->count; voice++)
        if (!at_end && voice->part != PART_LIVE && voice->stopped_at == NO_FRAME)
            voice->stopped_at = voices->frame + offset;
}

void voices_cut_bus(struct voices *voices, const struct mixer *mixer, enum track track, int bus)
{
    for (int i = voices->count - 1; i >= 0; i--)
        if (voices->at[i].track == track && voices->at[i].bus == bus)
            cut_voice(voices, mixer, &voices->at[i], &voices->slow_fade);
    bus_cut_strings(&voices->buses[track][bus], &voices->spare, voices->slow_fade.blocks + 1);
}

static void panic(struct voices *voices, const struct mixer *mixer, int offset)
{
    for (enum track track = 0; track < TRACK_COUNT; track++)
        for (int bus = 0; bus < TRACK_BUSES; bus++)
            voices_cut_bus(voices, mixer, track, bus);
    reset_parts(voices, PART_COUNT, offset);
}

void voices_send(struct voices *voices, const struct mixer *mixer, const struct event *event,
                 int offset)
{
    if (event->kind == EVENT_NOTE_ON) {
        start_note(voices, mixer, event, offset);
    } else if (event->kind == EVENT_NOTE_OFF) {
        end_note(voices, event, offset);
    } else if (event->kind == EVENT_CONTROL) {
        move_control(voices, mixer, event, offset);
    } else if (event->kind == EVENT_STOP) {
        stop(voices, event->at_end, offset);
    } else {
        panic(voices, mixer, offset);
    }
}

/* The voice is started in the last block of its wait, which has little other work. Until it sounds
 * it keeps its bus open, since the mixer frees a silent one of an earlier scene. */
static void count_down(struct voices *voices, const struct mixer *mixer, struct voice *voice)
{
    const void *sound = sound_of(voice, mixer);
    bus_keep_open(&voices->buses[voice->track][voice->bus]);
    if (!sound)
        remove_voice(voices, voice);
    else if (--voice->wait == 0)
        instrument_kinds[voice->kind_index]->start(voice->state, sound, &voice->onset);
}

void voices_render(struct voices *voices, const struct mixer *mixer)
{
    crowd_share_partials(voices->at, voices->count, mixer);
    for (int i = voices->count - 1; i >= 0; i--) {
        struct voice *voice = &voices->at[i];
        if (voice->wait > 0) {
            count_down(voices, mixer, voice);
            continue;
        }
        play_voice(voices, mixer, voice, 0, NULL);
        if (voice->level < VOICE_SILENCE)
            remove_voice(voices, voice);
    }
    voices->frame += SYNTH_BLOCK;
    voices->steals.count = 0;
}

bool voices_take_block(struct voices *voices, enum track track, int bus, struct stereo *out)
{
    if (bus_is_silent(&voices->buses[track][bus]))
        return false;
    bus_take_block(&voices->buses[track][bus], &voices->spare, voices->lifts[track], out);
    return true;
}

bool voices_use_bus(const struct voices *voices, enum track track, int bus)
{
    for (int i = 0; i < voices->count; i++)
        if (voices->at[i].track == track && voices->at[i].bus == bus)
            return true;
    return !bus_is_silent(&voices->buses[track][bus]);
}

int voices_count(const struct voices *voices)
{
    return voices->count;
}

bool voices_are_silent(const struct voices *voices)
{
    for (int track = 0; track < TRACK_COUNT; track++)
        for (int bus = 0; bus < TRACK_BUSES; bus++)
            if (!bus_is_silent(&voices->buses[track][bus]))
                return false;
    return voices->count == 0;
}
