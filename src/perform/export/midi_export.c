/* The piece is performed twice: to find the file's division and channels, and then to write it. */
#include "perform/export/midi_export.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "base/memory.h"
#include "compose/score/active_notes.h"
#include "io/midi_files/smf_write.h"
#include "io/midi_files/song_read.h"
#include "perform/export/song_export.h"
#include "perform/midi_encoder.h"
#include "perform/performer.h"

/* The usual division serves unless a time falls between its ticks. */
enum { USUAL_DIVISION = 960, FINE_DIVISION = 16 * USUAL_DIVISION, BEAT_MAX = 0xFFFFFF };
enum {
    LAYERS_MAX = 8,
    NOTES_MAX = (SONG_LIMIT_MIB << 20) / 8,
    NOTES_PER_REPORT = 4096,
    RELEASE_VELOCITY = 64
};

/* Programs that read a file end the oldest note of a pitch first, so a note that lies within
 * another of its pitch cannot share a track with it. Such notes go to further tracks, the layers.
 */
struct track_layer {
    struct smf_writer smf;
    ticks last_ends[MIDI_CHANNELS][MIDI_VALUES];
    struct active_notes notes; /* each has its channel for its part */
};

struct midi_file_writer {
    const struct midi_export *job;
    const struct score *score;
    const struct patch *patch; /* of the scene that is being written */
    struct error *error;
    int subdivision;             /* file beats per score beat: over 1 at tempos too slow for MIDI */
    ticks unit;                  /* score ticks per file tick */
    size_t total, written;       /* notes */
    size_t scanned;              /* events */
    unsigned parts[TRACK_COUNT]; /* bit p: the track has notes in part p */
    struct midi_plan plan;
    struct midi_encoder *encoder;
    struct smf_writer *smf; /* where and when the encoder writes */
    int64_t tick;
    struct track_layer *layers[TRACK_COUNT][LAYERS_MAX]; /* NULL until needed */
    /* The channel on which each control was last set to anything but 0. */
    uint8_t control_channels[TRACK_COUNT][PART_COUNT][CONTROL_KIND_COUNT];
};

/* Passes every event of the piece to `take`, until that returns false. The stop at the end cuts the
 * notes and lifts the pedals, so none stays down on the device that plays the file. */
static bool perform(struct midi_file_writer *writer,
                    bool (*take)(struct midi_file_writer *, const struct event *))
{
    struct performer *performer = performer_new_in_ticks(writer->job->piece);
    ticks end = writer->job->length;
    bool good = true;
    struct event event;
    performer_set_endless(performer, true);
    performer_play(performer, 0);
    while (good && performer_next(performer, end, &event))
        good = take(writer, &event);
    performer_stop(performer, end);
    while (good && performer_next(performer, end + 1, &event))
        good = take(writer, &event);
    performer_free(performer);
    return good;
}

static bool refuse_size(const struct midi_file_writer *writer)
{
    return error_set(writer->error, "%s: it would be larger than %d MiB, the limit for a MIDI file",
                     writer->job->path, SONG_LIMIT_MIB);
}

static bool goes_on(const struct midi_file_writer *writer, size_t count, double done)
{
    const struct midi_export *job = writer->job;
    return count % NOTES_PER_REPORT || !job->progress || job->progress(job->context, done) ||
           error_set(writer->error, "%s: cancelled", job->path);
}

static bool scan_event(struct midi_file_writer *writer, const struct event *event)
{
    bool is_note = event->kind == EVENT_NOTE_ON || event->kind == EVENT_NOTE_OFF;
    if (is_note && event->frame < writer->job->length && event->frame % writer->unit)
        writer->unit = TICKS_PER_BEAT / FINE_DIVISION / writer->subdivision;
    if (event->kind == EVENT_NOTE_ON) {
        writer->parts[event->track] |= 1U << event->part;
        writer->total++;
    }
    return (writer->total <= NOTES_MAX || refuse_size(writer)) &&
           goes_on(writer, ++writer->scanned, 0);
}

static bool scan_piece(struct midi_file_writer *writer)
{
    const struct score *score = writer->score;
    /* A scene's marker takes the room of a note, and a form may go round with none. */
    if (score_span_at(score, writer->job->length).number > NOTES_MAX)
        return refuse_size(writer);
    ticks end = score->form.count ? ticks_min(score->form_length, writer->job->length)
                                  : writer->job->length;
    for (ticks at = 0; at <= end; at = tempo_map_next_change(score->tempo_map, at))
        if (60e6 / tempo_map_tempo(score->tempo_map, at) > BEAT_MAX)
            writer->subdivision = 5;
    writer->unit = TICKS_PER_BEAT / USUAL_DIVISION / writer->subdivision;
    return perform(writer, scan_event);
}

static int64_t tick_of(const struct midi_file_writer *writer, ticks time)
{
    return (time + writer->unit / 2) / writer->unit;
}

static int channel_of(const struct midi_file_writer *writer, enum track track, int part)
{
    return midi_plan_channel(&writer->plan, writer->patch, track, part);
}

static void write_packet(void *context, struct midi_packet packet)
{
    const struct midi_file_writer *writer = context;
    smf_write_packet(writer->smf, writer->tick, packet);
}

static struct midi_encoder *encoder_at(struct midi_file_writer *writer, struct smf_writer *smf,
                                       ticks time)
{
    writer->smf = smf;
    writer->tick = tick_of(writer, time);
    return writer->encoder;
}

/* A marker, and the key if it is new. A chromatic scene after one with a key goes back to C. */
static void write_scene(const struct midi_file_writer *writer, struct smf_writer *smf,
                        struct scene_span span, struct key_signature *key)
{
    int64_t tick = tick_of(writer, span.start);
    const char *name = span.score->patch->scene.name, letter[] = {(char)('A' + span.scene), '\0'};
    if (span.scene != NO_SCENE)
        smf_write_text(smf, tick, SMF_MARKER, *name ? name : letter);
    bool has_key = span.score->key.scale != SCALE_CHROMATIC;
    struct key_signature next =
        has_key ? tonality_signature(span.score->key) : (struct key_signature){0};
    if ((has_key && span.number == 0) || next.sharps != key->sharps || next.minor != key->minor)
        smf_write_key(smf, tick, next);
    *key = next;
}

static void write_tempo_track(struct midi_file_writer *writer, struct buffer *file)
{
    const struct tempo_map *map = writer->score->tempo_map;
    struct smf_writer smf = smf_begin_track(writer->job->title);
    struct key_signature key = {0};
    struct meter meter = {0};
    long beat = 0;
    /* All at the start, so that a sequencer that starts further in has passed them. */
    midi_encoder_tune_all(encoder_at(writer, &smf, 0), writer->score->tuning);
    writer->smf = NULL;
    for (ticks at = 0; at == 0 || (at < writer->job->length &&
                                   smf.bytes.length <= (size_t)SONG_LIMIT_MIB << 20);) {
        struct scene_span span = score_span_at(writer->score, at);
        if (at == span.start)
            write_scene(writer, &smf, span, &key);
        struct meter next_meter = tempo_map_bar_at(map, at).meter;
        long next_beat = lround(60e6 / tempo_map_tempo(map, at) / writer->subdivision);
        if (!meter_equal(meter, next_meter))
            smf_write_meter(
                &smf, tick_of(writer, at),
                (struct meter){next_meter.count * writer->subdivision, next_meter.unit});
        if (beat != next_beat)
            smf_write_tempo(&smf, tick_of(writer, at), next_beat);
        meter = next_meter;
        beat = next_beat;
        at = ticks_min(tempo_map_next_change(map, at), span.end > at ? span.end : INT64_MAX);
    }
    smf_end_track(&smf, tick_of(writer, writer->job->length), file);
}

static void write_program(struct midi_encoder *encoder, int channel,
                          const struct track_settings *settings)
{
    if (settings->bank != SETTING_OFF) {
        midi_encoder_send(
            encoder, midi_pack(midi_make(MIDI_CONTROLLER, channel, CC_BANK, settings->bank >> 7)));
        midi_encoder_send(encoder, midi_pack(midi_make(MIDI_CONTROLLER, channel, CC_BANK_FINE,
                                                       settings->bank & 0x7F)));
    }
    if (settings->program != SETTING_OFF)
        midi_encoder_send(encoder,
                          midi_pack(midi_make(MIDI_PROGRAM, channel, settings->program, 0)));
}

static void write_setup(struct midi_file_writer *writer, struct smf_writer *smf, enum track track)
{
    unsigned channels = 0;
    for (int part = 0; part < PART_COUNT; part++)
        channels |= (writer->parts[track] >> part & 1) << channel_of(writer, track, part);
    for (int channel = 0; channel < MIDI_CHANNELS; channel++)
        if (channels >> channel & 1)
            write_program(encoder_at(writer, smf, 0), channel, &writer->patch->tracks[track]);
}

static struct track_layer *open_layer(struct midi_file_writer *writer, enum track track, int number)
{
    struct track_layer **layer = &writer->layers[track][number];
    if (*layer)
        return *layer;
    char name[32];
    snprintf(name, sizeof name, "%s %d", track_names[track], number + 1);
    *layer = memory_new(1, sizeof **layer);
    (*layer)->smf = smf_begin_track(number > 0 ? name : track_names[track]);
    if (number == 0)
        write_setup(writer, &(*layer)->smf, track);
    return *layer;
}

/* A scene takes back the controls of the one before, whose track may have had another channel. */
static int channel_of_control(struct midi_file_writer *writer, const struct event *event)
{
    uint8_t *channel = &writer->control_channels[event->track][event->part][event->control.kind];
    if (event->control.value != 0)
        *channel = (uint8_t)channel_of(writer, event->track, event->part);
    return *channel;
}

static void write_control(struct midi_file_writer *writer, const struct event *event)
{
    enum control_kind kind = event->control.kind;
    if (kind == CONTROL_PROGRAM && writer->patch->tracks[event->track].program != SETTING_OFF)
        return;
    struct midi_encoder *encoder =
        encoder_at(writer, &open_layer(writer, event->track, 0)->smf, event->frame);
    int channel = channel_of_control(writer, event);
    if (kind == CONTROL_BEND)
        midi_encoder_set_bend_range(encoder, channel, writer->plan.bend_range);
    midi_encoder_control(encoder, channel, kind, event->control.value, writer->plan.bend_range);
}

static void write_note(struct smf_writer *smf, int64_t tick, enum midi_status status,
                       struct midi_key key, int velocity)
{
    if (key.pitch >= 0)
        smf_write_message(smf, tick, midi_make(status, key.channel, key.pitch, velocity));
}

static void write_note_on(struct midi_file_writer *writer, const struct event *event)
{
    int channel = channel_of(writer, event->track, event->part), pitch = event->note.pitch,
        number = 0;
    ticks end = event->frame + event->note.length;
    end = end < writer->job->length ? end : writer->job->length;
    struct track_layer *layer = open_layer(writer, event->track, number);
    while (number + 1 < LAYERS_MAX && layer->last_ends[channel][pitch] > end)
        layer = open_layer(writer, event->track, ++number);
    layer->last_ends[channel][pitch] = end;
    active_notes_add(&layer->notes, (struct active_note){end, event->note.id, (uint8_t)event->track,
                                                         (uint8_t)channel, (uint8_t)pitch});
    struct midi_key key = midi_encoder_key_down(
        encoder_at(writer, &layer->smf, event->frame), (struct midi_key){channel, pitch},
        midi_plan_tuning(writer->score, writer->patch, event->track), writer->plan.busy);
    write_note(&layer->smf, tick_of(writer, event->frame), MIDI_NOTE_ON, key, event->note.velocity);
}

static ticks first_end(const struct track_layer *layer)
{
    return layer->notes.count > 0 ? layer->notes.at[0].end : INT64_MAX;
}

/* Note-offs come in order of time, so this one belongs to the earliest end in any layer of its
 * track. */
static void write_note_off(struct midi_file_writer *writer, const struct event *event)
{
    struct track_layer *const *layers = writer->layers[event->track], *layer = layers[0];
    for (int i = 1; i < LAYERS_MAX && layers[i]; i++)
        if (first_end(layers[i]) < first_end(layer))
            layer = layers[i];
    struct active_note note = active_notes_take(&layer->notes);
    write_note(&layer->smf, tick_of(writer, event->frame), MIDI_NOTE_OFF,
               midi_encoder_key_up(writer->encoder, (struct midi_key){note.part, note.pitch}),
               RELEASE_VELOCITY);
}

static void enter_scene(struct midi_file_writer *writer, const struct event *event)
{
    const struct patch *next = writer->score->scenes[event->scene.id]->patch;
    for (enum track track = 0; track < TRACK_COUNT; track++) {
        const struct track_settings *was = &writer->patch->tracks[track],
                                    *is = &next->tracks[track];
        if (writer->parts[track] &&
            (is->channel != was->channel || is->bank != was->bank || is->program != was->program))
            write_program(encoder_at(writer, &open_layer(writer, track, 0)->smf, event->frame),
                          is->channel - 1, is);
    }
    writer->patch = next;
}

static bool write_event(struct midi_file_writer *writer, const struct event *event)
{
    const struct midi_export *job = writer->job;
    if (event->kind == EVENT_SCENE && event->frame < job->length)
        enter_scene(writer, event);
    if (event->kind == EVENT_NOTE_OFF)
        write_note_off(writer, event);
    if (event->kind == EVENT_CONTROL && writer->parts[event->track] >> event->part & 1)
        write_control(writer, event);
    if (event->kind != EVENT_NOTE_ON)
        return true;
    write_note_on(writer, event);
    writer->written++;
    return goes_on(writer, writer->written - 1, (double)writer->written / (double)writer->total);
}

/* Moves the layers into the file, and frees them. */
static void end_layers(struct midi_file_writer *writer, struct buffer *file)
{
    for (enum track track = 0; track < TRACK_COUNT; track++)
        for (int number = 0; number < LAYERS_MAX && writer->layers[track][number]; number++) {
            struct track_layer *layer = writer->layers[track][number];
            smf_end_track(&layer->smf, tick_of(writer, writer->job->length), file);
            active_notes_free(&layer->notes);
            free(layer);
        }
}

static bool write_piece(struct midi_file_writer *writer, struct buffer *file)
{
    if (!scan_piece(writer))
        return false;
    writer->encoder = midi_encoder_new((struct midi_sink){write_packet, writer});
    *file = smf_write_header(1, (int)(TICKS_PER_BEAT / writer->subdivision / writer->unit));
    write_tempo_track(writer, file);
    bool good = perform(writer, write_event);
    end_layers(writer, file);
    midi_encoder_free(writer->encoder);
    return good;
}

bool midi_export_run(const struct midi_export *job, struct file_set *set, struct error *error)
{
    struct midi_file_writer writer = {
        .job = job, .score = job->piece->score, .error = error, .subdivision = 1, .unit = 1};
    writer.patch = score_span(writer.score, 0).score->patch;
    writer.plan = midi_plan_of(writer.score);
    struct buffer file = {0};
    if (writer.plan.is_verbatim)
        file = song_export(writer.score, &writer.plan, job->length);
    bool good = (writer.plan.is_verbatim || write_piece(&writer, &file)) &&
                (file.length <= (size_t)SONG_LIMIT_MIB << 20 || refuse_size(&writer)) &&
                file_set_write(set, job->path, file.bytes, file.length, error);
    buffer_free(&file);
    return good;
}
