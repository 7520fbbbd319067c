#include "perform/song_import.h"

#include <math.h>

#include "base/memory.h"
#include "compose/tracks/generator.h"
#include "io/midi_files/song_read.h"
#include "patch/overlay.h"

/* A track of one channel takes that as its own. Returns the part that then stands for it, or -1. */
static int adopt_channel(struct track_settings *settings, unsigned parts)
{
    int part = parts && !(parts & (parts - 1)) ? __builtin_ctz(parts) : -1;
    settings->channel = part > 0 ? part : settings->channel;
    return part;
}

/* The end of a song lifts its pedal, which may be some time after the last note. */
static void add_controls(control_list *list, const control_list *controls, unsigned parts, int own,
                         ticks end)
{
    double pedals[PART_COUNT] = {0};
    for (size_t i = 0; i < controls->count; i++) {
        struct control control = controls->at[i];
        bool is_unset = control.kind == CONTROL_PROGRAM && control.value == 0;
        if (control.kind > CONTROL_PROGRAM || (parts && !(parts >> control.part & 1)))
            continue;
        control.part = control.part == own ? PART_OWN : control.part;
        control.value = is_unset ? 1
                        : control.kind == CONTROL_BEND || control.kind >= CONTROL_LEVEL
                            ? round(control.value * 1000) / 1000
                            : control.value;
        pedals[control.part] = control.kind == CONTROL_PEDAL ? control.value : pedals[control.part];
        LIST_APPEND(*list, &control);
    }
    for (int part = 0; part < PART_COUNT; part++)
        if (pedals[part] > 0)
            LIST_APPEND(*list, (&(struct control){end, CONTROL_PEDAL, part, 0}));
}

static void add_track(struct patch *patch, enum track track, const struct song *song, bool of_drums)
{
    const fixed_note_list *notes = of_drums ? &song->drum_notes : &song->notes;
    unsigned parts = of_drums ? song->drum_parts : song->parts;
    struct track_settings *settings = &patch->tracks[track];
    if (notes->count == 0)
        return;
    int own = settings->notes.count == 0 ? adopt_channel(settings, parts) : -1;
    for (size_t i = 0; i < notes->count; i++) {
        struct fixed_note note = notes->at[i];
        note.part = note.part == own ? PART_OWN : note.part;
        LIST_APPEND(settings->notes, &note);
    }
    add_controls(&settings->controls, of_drums ? &song->drum_controls : &song->controls, parts, own,
                 song->length);
    fixed_notes_sort(&settings->notes);
    controls_sort(&settings->controls);
    settings->mute = false;
}

/* False, with nothing done, unless every note is in a track that is named as one of ours. */
static bool add_named_tracks(struct patch *patch, const struct song *song)
{
    const struct song *named[TRACK_COUNT] = {0};
    size_t found = 0;
    for (enum track track = 0; track < TRACK_COUNT && song->file.count > 0; track++)
        found += song_note_count(named[track] = track_has_notes(track)
                                                    ? song_of_tracks(song, track_names[track])
                                                    : NULL);
    for (enum track track = 0; track < TRACK_COUNT; track++) {
        if (named[track] && found == song_note_count(song)) {
            add_track(patch, track, named[track], false);
            add_track(patch, track, named[track], true);
        }
        shared_release(named[track]);
    }
    return found == song_note_count(song);
}

/* A tempo is tidied if it still gives the file's microseconds to a beat. */
static double tempo_at(const struct tempo_map *map, ticks position)
{
    double tempo = tempo_map_tempo(map, position), round_tempo = round(tempo * 100) / 100;
    if (round(60e6 / round_tempo) == round(60e6 / tempo))
        return round_tempo;
    return round(tempo * 1e6) / 1e6;
}

static void take_tempo_map(struct patch *patch, const struct song *song)
{
    const struct tempo_map *map = song->tempo_map;
    double tempo = patch->tempo = tempo_at(map, 0);
    struct meter meter = patch->meter = tempo_map_bar_at(map, 0).meter;
    LIST_CLEAR(patch->changes);
    for (ticks at = 0; (at = tempo_map_next_change(map, at)) < song->length;) {
        if (!meter_equal(meter, tempo_map_bar_at(map, at).meter)) {
            meter = tempo_map_bar_at(map, at).meter;
            LIST_APPEND(patch->changes, (&(struct time_change){.at = at, .meter = meter}));
        }
        if (tempo != tempo_at(map, at)) {
            tempo = tempo_at(map, at);
            LIST_APPEND(patch->changes, (&(struct time_change){.at = at, .tempo = tempo}));
        }
    }
}

static void reset(struct patch *patch, const char *section, const char *key)
{
    const struct setting *setting = schema_lookup(&patch_schema, section, key);
    if (setting)
        setting_reset(setting, patch);
}

/* Whatever would add notes to the song, or move them. */
static void clear_music(struct patch *patch)
{
    static const char *const of_patch[][2] = {{"patch", "swing"},    {"patch", "accent"},
                                              {"patch", "humanize"}, {"form", "axiom"},
                                              {"form", "rule"},      {"form", "generations"},
                                              {"phrase", "motifs"},  {"harmony", "progression"}};
    static const char *const of_tracks[] = {"pin", "note", "control", "gate", "pattern", "hit"};
    for (size_t i = 0; i < COUNT_OF(of_patch); i++)
        reset(patch, of_patch[i][0], of_patch[i][1]);
    for (enum track track = 0; track < TRACK_COUNT; track++) {
        for (size_t i = 0; i < COUNT_OF(of_tracks); i++)
            reset(patch, track_names[track], of_tracks[i]);
        if (track_is_generated(track) && generator_of(patch, track))
            patch->tracks[track].generates = false;
    }
    patch->tracks[TRACK_TEXTURE].mute |= patch->lsystem.grammar->rules.count > 0;
    for (int scene = 0; scene < SCENE_COUNT; scene++)
        overlay_remove(patch, scene_heading(scene).text);
}

void song_import(const struct song *song, struct patch *patch)
{
    clear_music(patch);
    setting_replace_text(&patch->title, song->title);
    patch->root = song->key.root;
    patch->scale = song->key.scale;
    take_tempo_map(patch, song);
    if (add_named_tracks(patch, song))
        return;
    add_track(patch, TRACK_KEYS, song, false);
    add_track(patch, TRACK_DRUMS, song, true);
}

void song_import_programs(struct patch *patch)
{
    for (enum track track = 0; track < TRACK_COUNT; track++) {
        const control_list *controls = &patch->tracks[track].controls;
        for (size_t i = 0; i < controls->count && track != TRACK_DRUMS; i++)
            if (controls->at[i].kind == CONTROL_PROGRAM && controls->at[i].value > 1)
                patch->tracks[track].instrument = INSTRUMENT_GM;
    }
}
