#include "perform/export.h"

#include <math.h>

#include "io/midi_files/song_read.h"
#include "perform/midi_export.h"
#include "perform/offline_render.h"
#include "perform/performer.h"

enum { DEFAULT_SECONDS = 60, HOURS_MAX = 100000, TAPERS_PER_SECOND = 50 };

struct stem_source {
    struct performer *performer;
    unsigned stems;
};

static bool runs_to_its_end(const struct export_job *job)
{
    return job->seconds <= 0 && job->piece->ends;
}

static double seconds_of(const struct export_job *job)
{
    if (runs_to_its_end(job))
        return tempo_map_seconds(job->piece->score->tempo_map, job->piece->length);
    return job->seconds > 0 ? job->seconds : DEFAULT_SECONDS;
}

static const char *title_of(const struct score *score)
{
    return score->song ? score->song->title : score->patch->title;
}

static struct offline_render render_of(const struct export_job *job)
{
    return (struct offline_render){.path = job->path,
                                   .title = title_of(job->piece->score),
                                   .rate = job->rate,
                                   .channels = 2,
                                   .format = job->format,
                                   .frames = llround(fmax(seconds_of(job) * job->rate, 1)),
                                   .with_tail = runs_to_its_end(job),
                                   .progress = job->progress,
                                   .context = job->context};
}

static bool is_in_stems(const struct event *event, unsigned stems)
{
    if (event->kind == EVENT_NOTE_ON || event->kind == EVENT_PULSE)
        return stems >> event->track & 1;
    return event->kind != EVENT_NOISE || (stems >> STEM_NOISE & 1);
}

/* Stems filter the events of the same performance instead of muting tracks, so that they add up to
 * the full mix. */
static bool next_event(void *context, int64_t until, struct event *event)
{
    const struct stem_source *source = context;
    while (performer_next(source->performer, until, event))
        if (!source->stems || is_in_stems(event, source->stems))
            return true;
    return false;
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
    struct stem_source source = {performer_new(job->piece, job->rate), job->stems};
    struct offline_render render = render_of(job);
    render.design = synth_design_new(piece_synth_settings(job->piece), job->rate, NULL);
    /* The notch filter comes after the fade and rings past it, so the file's end is tapered too. */
    if (has_notch(job->piece->score) && !render.with_tail)
        render.taper = job->rate / TAPERS_PER_SECOND;
    render.next = next_event;
    render.source = &source;
    performer_set_timer(source.performer, render.with_tail ? 0 : render.frames);
    performer_play(source.performer, 0);
    bool good = offline_render_run(&render, set, error);
    shared_release(render.design);
    performer_free(source.performer);
    return good;
}

static bool export_midi(const struct export_job *job, struct file_set *set, struct error *error)
{
    const struct score *score = job->piece->score;
    struct midi_export midi = {
        .piece = job->piece,
        .path = job->path,
        .title = title_of(score),
        .length = runs_to_its_end(job) ? job->piece->length
                                       : tempo_map_position(score->tempo_map, seconds_of(job)),
        .progress = job->progress,
        .context = job->context};
    return midi_export_run(&midi, set, error);
}

bool export_check(const struct export_job *job, struct error *error)
{
    if (seconds_of(job) > HOURS_MAX * 3600.0)
        return error_set(error, "%s: longer than %d hours, the limit for an export", job->path,
                         HOURS_MAX);
    struct offline_render render = render_of(job);
    struct audio_spec spec = offline_render_spec(&render);
    return song_has_midi_extension(job->path) || audio_can_write(job->path, &spec, error);
}

bool export_add(const struct export_job *job, struct file_set *set, struct error *error)
{
    return export_check(job, error) &&
           (song_has_midi_extension(job->path) ? export_midi(job, set, error)
                                               : export_audio(job, set, error));
}

bool export_run(const struct export_job *job, struct error *error)
{
    struct file_set set = {0};
    return export_add(job, &set, error) && file_set_commit(&set, error);
}
