#include "perform/export/export.h"

#include <math.h>

#include "io/midi_files/song_read.h"
#include "perform/export/loop_events.h"
#include "perform/export/midi_export.h"
#include "perform/export/offline_render.h"

enum { DEFAULT_SECONDS = 60, HOURS_MAX = 100000, TAPERS_PER_SECOND = 50 };

/* The loop of an endless patch is a multiple of this many bars. A piece that runs over a bar line
 * by no more than OVERRUN does not get another bar for that. */
enum { PHRASE_BARS = 4, OVERRUN = TICKS_PER_BEAT / 16 };

struct event_source {
    const struct export_job *job;
    const struct offline_job *render;
    struct performer *performer;
    struct loop_events loop;
};

static bool runs_to_its_end(const struct export_job *job)
{
    return job->seconds <= 0 && job->piece->ends && !job->loop;
}

static ticks usual_loop(const struct piece *piece)
{
    const struct score *score = piece->score;
    if (piece->ends)
        return tempo_map_bar_at(score->tempo_map, piece->length - OVERRUN - 1).end;
    if (score->form.count > 0 && score->patch->form.end == FORM_LOOP)
        return score->form_length;
    ticks minute = tempo_map_position(score->tempo_map, DEFAULT_SECONDS);
    int64_t phrases =
        (tempo_map_bar_at(score->tempo_map, minute).number + PHRASE_BARS / 2) / PHRASE_BARS;
    return tempo_map_bar(score->tempo_map, (phrases > 0 ? phrases : 1) * PHRASE_BARS).start;
}

static ticks length_of(const struct export_job *job)
{
    if (runs_to_its_end(job))
        return job->piece->length;
    if (job->seconds <= 0 && job->loop)
        return usual_loop(job->piece);
    return tempo_map_position(job->piece->score->tempo_map,
                              job->seconds > 0 ? job->seconds : DEFAULT_SECONDS);
}

double export_seconds(const struct export_job *job)
{
    if (job->seconds > 0)
        return job->seconds;
    if (job->loop || job->piece->ends)
        return tempo_map_seconds(job->piece->score->tempo_map, length_of(job));
    return DEFAULT_SECONDS;
}

bool export_can_dither(const char *path, enum sample_format format)
{
    return !song_has_midi_extension(path) && audio_is_16_bit(path, format);
}

const char *export_stem_name(int stem)
{
    return stem == STEM_NOISE ? "noise" : track_names[stem];
}

static const char *title_of(const struct score *score)
{
    return score->song ? score->song->title : score->patch->title;
}

static bool is_midi(const struct export_job *job)
{
    return job->path && song_has_midi_extension(job->path);
}

/* Without its design, titles and events. */
static struct offline_job render_of(const struct export_job *job)
{
    struct offline_job render = {.channels = 2,
                                 .format = job->format,
                                 .dither = job->dither,
                                 .frames = llround(fmax(export_seconds(job) * job->rate, 1)),
                                 .tail = runs_to_its_end(job) ? TAIL_KEPT : TAIL_CUT,
                                 .progress = job->progress,
                                 .context = job->context};
    if (job->loop)
        render.tail = TAIL_WRAPPED;
    for (int stem = 0; stem < STEM_COUNT; stem++)
        render.files[stem].path = job->stems[stem];
    render.files[WHOLE_MIX].path = is_midi(job) ? NULL : job->path;
    return render;
}

static void rewind_events(void *context)
{
    struct event_source *source = context;
    const struct offline_job *render = source->render;
    if (source->performer)
        performer_free(source->performer);
    source->performer = performer_new(source->job->piece, source->job->rate);
    performer_set_timer(source->performer, render->tail == TAIL_CUT ? render->frames : 0);
    performer_play(source->performer, 0);
    source->loop = loop_events_start(source->performer, render->frames, source->job->rate);
}

static bool next_event(void *context, int64_t until, struct event *event)
{
    struct event_source *source = context;
    return source->job->loop ? loop_events_next(&source->loop, until, event)
                             : performer_next(source->performer, until, event);
}

static bool has_notch(const struct score *score)
{
    bool found = score->patch->output.notch.hz > 0;
    for (int scene = 0; scene < SCENE_COUNT; scene++)
        found |= score->scenes[scene] && score->scenes[scene]->patch->output.notch.hz > 0;
    return found;
}

static bool export_audio(const struct export_job *job, struct file_set *set, struct error *error)
{
    struct offline_job render = render_of(job);
    struct event_source source = {.job = job, .render = &render};
    struct buffer titles[STEM_COUNT] = {0};
    render.files[WHOLE_MIX].title = title_of(job->piece->score);
    for (int stem = 0; stem < STEM_COUNT; stem++) {
        audio_add_part_title(&titles[stem], title_of(job->piece->score), export_stem_name(stem));
        render.files[stem].title = buffer_text(&titles[stem]);
    }
    render.design = synth_design_new(piece_synth_settings(job->piece), job->rate, NULL);
    /* The notch filter comes after the fade and rings past it, so the file's end is tapered too. */
    if (has_notch(job->piece->score) && render.tail == TAIL_CUT)
        render.taper = job->rate / TAPERS_PER_SECOND;
    render.rewind = rewind_events;
    render.next = next_event;
    render.source = &source;
    bool good = offline_render_run(&render, set, error);
    shared_release(render.design);
    if (source.performer)
        performer_free(source.performer);
    for (int stem = 0; stem < STEM_COUNT; stem++)
        buffer_free(&titles[stem]);
    return good;
}

static bool export_midi(const struct export_job *job, struct file_set *set, struct error *error)
{
    struct midi_export midi = {.piece = job->piece,
                               .path = job->path,
                               .title = title_of(job->piece->score),
                               .length = length_of(job),
                               .progress = job->progress,
                               .context = job->context};
    return midi_export_run(&midi, set, error);
}

static const char *first_stem(const struct export_job *job)
{
    for (int stem = 0; stem < STEM_COUNT; stem++)
        if (job->stems[stem])
            return job->stems[stem];
    return NULL;
}

bool export_check(const struct export_job *job, struct error *error)
{
    const char *name = job->path ? job->path : first_stem(job);
    if (export_seconds(job) > HOURS_MAX * 3600.0)
        return !name || error_set(error, "%s: longer than %d hours, the limit for an export", name,
                                  HOURS_MAX);
    struct offline_job render = render_of(job);
    struct audio_spec spec = offline_render_spec(&render, job->rate);
    for (int stem = WHOLE_MIX; stem >= 0; stem--)
        if (render.files[stem].path && !audio_can_write(render.files[stem].path, &spec, error))
            return false;
    return true;
}

bool export_add(const struct export_job *job, struct file_set *set, struct error *error)
{
    bool has_sound = first_stem(job) || (job->path && !is_midi(job));
    return export_check(job, error) && (!is_midi(job) || export_midi(job, set, error)) &&
           (!has_sound || export_audio(job, set, error));
}

bool export_run(const struct export_job *job, struct error *error)
{
    struct file_set set = {0};
    if (export_add(job, &set, error))
        return file_set_commit(&set, error);
    file_set_abandon(&set);
    return false;
}
