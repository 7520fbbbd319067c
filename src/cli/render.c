/* fractone render: writes a sound or MIDI file, and a file for each track with --stems. */
#include <math.h>
#include <string.h>
#include <unistd.h>

#include "base/path.h"
#include "cli/cli.h"
#include "cli/outputs.h"
#include "cli/progress.h"
#include "io/midi_files/song_read.h"
#include "patch/sound.h"

static bool has_sound(const struct patch *patch, int stem)
{
    if (stem == STEM_NOISE)
        return patch->output.noise > -INFINITY;
    return !track_has_notes((enum track)stem) ||
           track_instrument(patch, (enum track)stem) != INSTRUMENT_NONE;
}

static bool makes_sound(const struct piece *piece, int stem)
{
    const struct score *score = piece->score;
    bool sounds = has_sound(score_span(score, 0).score->patch, stem);
    for (size_t i = 1; !sounds && i < score->form.count; i++)
        sounds = has_sound(score->scenes[score->form.at[i].scene]->patch, stem);
    return sounds && (stem == STEM_NOISE || piece_plays(piece, (enum track)stem));
}

/* Stems have the format of the mix, if that is a sound file. */
static const char *stem_extension(const char *output)
{
    const char *extension = output ? strrchr(path_name(output), '.') : NULL;
    return extension && !song_has_midi_extension(output) && !audio_path_is_stream(output)
               ? extension
               : ".wav";
}

/* Gives the job a path for each stem that sounds. Returns the last path, or NULL. */
static const char *name_stems(struct export_job *job, const char *folder,
                              struct buffer paths[STEM_COUNT])
{
    const char *last = NULL;
    for (int stem = 0; folder && stem < STEM_COUNT; stem++)
        if (makes_sound(job->piece, stem)) {
            buffer_printf(&paths[stem], "%s/%s%s", folder, export_stem_name(stem),
                          stem_extension(job->path));
            last = job->stems[stem] = buffer_text(&paths[stem]);
        }
    return last;
}

static void warn_of_silence(const struct options *options, const struct piece *piece)
{
    for (int stem = 0; stem < STEM_COUNT; stem++)
        if (makes_sound(piece, stem))
            return;
    if (options->stems || !song_has_midi_extension(options->output))
        cli_say("warning: nothing sounds: every track is muted, empty or has no instrument");
}

static void warn_of_format(const struct options *options, const char *path)
{
    cli_warn_of_dither(options, path);
    if (options->loop && audio_is_lossy(path))
        cli_say("warning: a lossy format may click at the seam of a loop; WAV and FLAC do not");
}

static bool run_job(const struct export_job *job, bool has_stems, struct file_set *set,
                    struct error *error)
{
    /* A pipe alone leaves no temporary file to remove, and ends quietly when its reader does. */
    if (has_stems || !audio_path_is_stream(job->path))
        cli_catch_signals();
    return export_add(job, set, error) && file_set_commit(set, error);
}

static bool check_job(const struct export_job *job, struct file_guard *guard, struct error *error)
{
    bool good = !job->path || file_guard_claim(guard, job->path, "the mix", error);
    for (int stem = 0; good && stem < STEM_COUNT; stem++)
        good =
            !job->stems[stem] || file_guard_claim(guard, job->stems[stem], "another stem", error);
    return good && export_check(job, error);
}

/* The folder comes first, since only then is it known where the names in it lead. */
static enum exit_status check_and_run(const struct export_job *job, const char *folder,
                                      struct file_guard *guard, struct progress *progress)
{
    struct file_set set = {0};
    struct error error;
    bool has_folder = !folder || file_set_make_folder(&set, folder, &error);
    bool refused = has_folder && !check_job(job, guard, &error);
    bool good = has_folder && !refused && run_job(job, folder != NULL, &set, &error);
    progress_end(progress);
    file_set_abandon(&set);
    if (refused)
        return cli_usage("%s", error.text);
    return good ? STATUS_OK : cli_fail("%s", error.text);
}

enum exit_status command_render(const struct options *options)
{
    if (!options->output && !options->stems)
        return cli_usage("render needs -o OUT, such as -o piece.wav");
    if (options->output && strcmp(options->output, "-") == 0 && isatty(STDOUT_FILENO))
        return cli_usage("-o - writes WAV, and standard output is a terminal: pipe it to a player");
    const struct piece *piece;
    enum exit_status status = cli_open_piece(options, &piece);
    if (status != STATUS_OK)
        return status;
    warn_of_silence(options, piece);

    struct progress progress = progress_begin(1);
    struct buffer paths[STEM_COUNT] = {0};
    struct export_job job = {.piece = piece,
                             .path = options->output,
                             .seconds = options->seconds,
                             .rate = options->rate ? options->rate : DEFAULT_RATE,
                             .format = options->format,
                             .loop = options->loop,
                             .dither = options->dither,
                             .progress = progress_show,
                             .context = &progress};
    const char *stem_path = name_stems(&job, options->stems, paths);
    if (stem_path || job.path)
        warn_of_format(options, stem_path ? stem_path : job.path);
    struct file_guard guard = cli_guard_inputs(options, piece->score->patch, piece->score->song);
    status = check_and_run(&job, options->stems, &guard, &progress);
    file_guard_free(&guard);
    for (int stem = 0; stem < STEM_COUNT; stem++)
        buffer_free(&paths[stem]);
    shared_release(piece);
    return status;
}
