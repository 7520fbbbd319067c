/* The dialog that sets up an export. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/file.h"
#include "base/memory.h"
#include "base/number.h"
#include "base/path.h"
#include "base/scalar.h"
#include "base/text.h"
#include "io/midi_files/song_read.h"
#include "tui/commands/action.h"
#include "tui/commands/completers.h"
#include "tui/document/paths.h"
#include "tui/files/export_task.h"
#include "tui/files/files_in_use.h"
#include "tui/panes/common/position.h"
#include "tui/ui/dialog.h"
#include "tui/ui/notice.h"
#include "tui/ui/question.h"
#include "tui/widgets/panel.h"

enum form_row {
    ROW_FILE,
    ROW_TYPE,
    ROW_DITHER,
    ROW_LOOP,
    ROW_LENGTH,
    ROW_SAMPLES,
    ROW_RATE,
    ROW_START,
    ROW_COUNT
};
enum { WIDTH = 56, LABEL_COLUMNS = 10, NOTCH_LINES_MAX = 2 };

static const char *const labels[] = {"File",   "Type",    "Dither", "Loop",
                                     "Length", "Samples", "Rate",   "Export"};
static const char *const formats[] = {"16 bits", "24 bits", "floating point"};
static const double rates[] = {22050, 44100, 48000, 96000};
static const double lengths[] = {0, 10, 30, 60, 120, 300, 600, 1800, 3600, 28800};

struct export_form {
    struct list rows;
    char *path;
    struct export_choices choices; /* its names are filled in on closing */
    bool is_remembered;            /* false for a command's */
};

static const struct dialog dialog;

static void set_path(struct export_form *form, char *path)
{
    free(form->path);
    form->path = path;
}

/* A form that loops is exported for one round, unless a length was chosen. */
static struct export_job job_of(const struct ui *ui, const struct export_form *form)
{
    const struct export_choices *choices = &form->choices;
    struct export_job job = {.piece = ui->document->piece,
                             .path = form->path,
                             .seconds = choices->seconds,
                             .rate = choices->rate ? choices->rate : ui->config->audio.rate,
                             .format = choices->format,
                             .loop = choices->loop,
                             .dither = choices->dither};
    const struct score *score = job.piece->score;
    if (job.seconds == 0 && !job.loop && score->form.count > 0 &&
        score->patch->form.end == FORM_LOOP)
        job.seconds = tempo_map_seconds(score->tempo_map, score->form_length);
    return job;
}

/* Whether the length can be left to the piece: all of it, or whole bars for a loop. */
static bool can_be_whole(const struct export_job *job)
{
    return job->loop || job->piece->ends;
}

static bool write_file(struct ui *ui, struct error *error)
{
    struct export_job job = job_of(ui, dialog_state(ui, &dialog));
    return export_task_start(ui, &job, error);
}

static bool start(struct ui *ui, const struct export_form *form, struct error *error)
{
    static const struct question overwrite = {
        "Overwrite", {{'y', "overwrite", write_file}, {'n', "leave it", NULL}}, "cancel", false};
    if (ui->document->problems.errors)
        return error_set(error, "%s", problems_worst(&ui->document->problems)->message);
    if (!paths_refuse_special(form->path, error) || !files_in_use_check(ui, form->path, error))
        return false;
    if (ui->forced || !file_exists(form->path))
        return write_file(ui, error);
    question_ask(ui, &overwrite, "%s already exists. Overwrite it?", form->path);
    return true;
}

static void add_length(const struct export_job *job, struct buffer *out)
{
    double seconds = export_seconds(job);
    double unit = fmod(seconds, 3600) == 0 ? 3600 : fmod(seconds, 60) == 0 ? 60 : 1;
    if (job->seconds == 0 && can_be_whole(job))
        buffer_add_text(out, "whole");
    else
        buffer_printf(out, "%g%c", seconds / unit, unit > 60 ? 'h' : unit > 1 ? 'm' : 's');
}

static void add_value(const struct export_job *job, enum form_row row, struct buffer *out)
{
    const char *extension = export_extension(job->path);
    if (row == ROW_FILE)
        buffer_add_text(out, job->path);
    else if (row == ROW_TYPE)
        buffer_add_text(out, extension ? extension + 1 : "by the file's ending");
    else if (row == ROW_DITHER || row == ROW_LOOP)
        buffer_add_text(out, (row == ROW_LOOP ? job->loop : job->dither) ? "on" : "off");
    else if (row == ROW_LENGTH)
        add_length(job, out);
    else if (row == ROW_SAMPLES)
        buffer_add_text(out, formats[job->format]);
    else if (row == ROW_RATE)
        buffer_printf(out, "%d Hz", job->rate);
}

/* What follows a value, to say what it comes to. */
static void add_remark(const struct export_job *job, enum form_row row, struct buffer *out)
{
    if (row == ROW_LENGTH && job->seconds == 0 && can_be_whole(job))
        buffer_printf(out, job->loop ? " bars: %s" : ": %s and its tail",
                      position_clock(export_seconds(job)).text);
    else if (row == ROW_DITHER && job->dither && !export_can_dither(job->path, job->format))
        buffer_add_text(out, ", but only for 16-bit wav, aiff, flac");
    else if (row == ROW_LOOP && job->loop && audio_is_lossy(job->path))
        buffer_add_text(out, ", but this type may click at the seam");
    else if (row == ROW_LOOP && job->loop && !song_has_midi_extension(job->path))
        buffer_add_text(out, ": the tail wraps round; no fades");
}

/* A length of 0 would stand for the piece's usual one. */
static bool parse_time(struct export_form *form, const char *text, struct error *error)
{
    double seconds;
    if (!number_parse_seconds(text, &seconds, error))
        return false;
    if (seconds == 0)
        return error_set(error, "the time must be above 0");
    form->choices.seconds = seconds;
    return true;
}

static bool parse_length(const struct ui *ui, struct export_form *form, const char *text,
                         struct error *error)
{
    struct export_job job = job_of(ui, form);
    if (!text_same(text, "whole") || !can_be_whole(&job))
        return parse_time(form, text, error);
    form->choices.seconds = 0;
    return true;
}

static bool accept_value(struct ui *ui, const char *text, struct error *error)
{
    struct export_form *form = dialog_state(ui, &dialog);
    if (form->rows.cursor == ROW_LENGTH)
        return parse_length(ui, form, text, error);
    if (!*path_name(text))
        return error_set(error, "type a name for the file");
    struct buffer path = {0};
    const char *extension = export_extension(form->path);
    buffer_printf(&path, "%s%s", text, extension && !strchr(path_name(text), '.') ? extension : "");
    set_path(form, path_expand(buffer_text(&path)));
    buffer_free(&path);
    return true;
}

/* The next higher or lower of the ascending `values`. `value` need not be one of them. */
static double step_among(const double *values, size_t count, double value, int step)
{
    for (size_t i = 0; i < count; i++) {
        double next = values[step > 0 ? i : count - 1 - i];
        if ((next - value) * step > 0)
            return next;
    }
    return value;
}

static void step_type(struct export_form *form, int step)
{
    const char *extension = export_extension(form->path);
    int present = -1;
    for (int i = 0; extension && i < EXPORT_EXTENSIONS; i++)
        if (text_same(extension, export_extensions[i]))
            present = i;
    struct buffer path = {0};
    buffer_add(&path, form->path,
               extension ? (size_t)(extension - form->path) : strlen(form->path));
    buffer_add_text(&path,
                    export_extensions[(present + EXPORT_EXTENSIONS + step) % EXPORT_EXTENSIONS]);
    set_path(form, buffer_take(&path));
}

static void step_value(const struct ui *ui, struct export_form *form, int step)
{
    struct export_job job = job_of(ui, form);
    struct export_choices *choices = &form->choices;
    size_t first = !can_be_whole(&job);
    if (form->rows.cursor == ROW_TYPE || form->rows.cursor == ROW_FILE)
        step_type(form, step);
    else if (form->rows.cursor == ROW_DITHER)
        choices->dither = !choices->dither;
    else if (form->rows.cursor == ROW_LOOP)
        choices->loop = !choices->loop;
    else if (form->rows.cursor == ROW_LENGTH)
        choices->seconds = step_among(lengths + first, COUNT_OF(lengths) - first,
                                      first ? export_seconds(&job) : job.seconds, step);
    else if (form->rows.cursor == ROW_SAMPLES)
        choices->format = (enum sample_format)clamp_int((int)job.format + step, 0, FORMAT_FLOAT);
    else if (form->rows.cursor == ROW_RATE)
        choices->rate = (int)step_among(rates, COUNT_OF(rates), job.rate, step);
}

static void enter(struct ui *ui, struct export_form *form)
{
    enum form_row row = (enum form_row)form->rows.cursor;
    struct buffer value = {0};
    struct error error;
    struct export_job job = job_of(ui, form);
    add_value(&job, row, &value);
    if (row == ROW_FILE || row == ROW_LENGTH)
        line_editor_open(
            ui, &(struct line_editor_request){.label = labels[row],
                                              .text = buffer_text(&value),
                                              .selected = true,
                                              .complete = row == ROW_FILE ? complete_file : NULL,
                                              .accept = accept_value});
    else if (row != ROW_START)
        step_value(ui, form, 1);
    else if (!start(ui, form, &error))
        notice_show(ui, NOTICE_ERROR, "%s", error.text);
    buffer_free(&value);
}

static bool take_key(struct ui *ui, void *state, key_code key)
{
    struct export_form *form = state;
    if (key == K_ENTER)
        enter(ui, form);
    else if (key == K_TAB)
        form->rows.cursor = (form->rows.cursor + 1) % ROW_COUNT;
    else if (key_sideways(key))
        step_value(ui, form, key_sideways(key));
    else
        return list_key(&form->rows, key);
    return true;
}

static void take_mouse(struct ui *ui, void *state, const struct mouse *mouse)
{
    struct export_form *form = state;
    if (list_mouse(&form->rows, mouse))
        enter(ui, form);
}

static void draw_row(struct ui *ui, const struct export_form *form, enum form_row row,
                     struct rect area)
{
    bool chosen = (int)row == form->rows.cursor,
         typing = chosen && line_editor_is_open_for(ui, accept_value);
    style look = panel_draw_row(area, chosen && !typing, INK_TEXT);
    if (row == ROW_START) {
        draw_centered(area, 0, look | BOLD, "[ Export ]");
        return;
    }
    draw_text(rect_cut_left(&area, LABEL_COLUMNS), 1, 0, look ? look : INK_DIM, labels[row]);
    struct buffer value = {0};
    struct export_job job = job_of(ui, form);
    add_value(&job, row, &value);
    add_remark(&job, row, &value);
    if (typing)
        line_editor_draw(ui, area);
    else
        draw_fitted(area, 0, 0, look, buffer_text(&value));
    if (chosen && !typing && row != ROW_FILE)
        draw_right(area, 0, look, "← → ");
    buffer_free(&value);
}

/* "" if none of the scenes that are played has a notch. */
static void add_patch_notch(const struct score *score, struct buffer *out)
{
    size_t spans = score->form.count > 0 ? score->form.count : 1, notched = 0;
    for (size_t i = 0; i < spans; i++)
        notched += score_span(score, (int64_t)i).score->patch->output.notch.hz > 0;
    if (notched > 0)
        buffer_printf(out, "the patch's is in the file%s",
                      notched < spans ? ", in some scenes" : "");
}

/* Returns how many lines there are. */
static int describe_notches(const struct ui *ui, const struct export_form *form,
                            struct buffer lines[NOTCH_LINES_MAX])
{
    if (!song_has_midi_extension(form->path))
        add_patch_notch(ui->document->piece->score, &lines[0]);
    int count = lines[0].length > 0;
    if (ui->config->listener.hz > 0)
        buffer_add_text(&lines[count++], "the listener's is not in the file");
    if (count == 0)
        buffer_add_text(&lines[count++], "none in the file");
    return count;
}

static void draw(struct ui *ui, void *state, struct rect room)
{
    struct export_form *form = state;
    struct buffer notches[NOTCH_LINES_MAX] = {0};
    int count = describe_notches(ui, form, notches);
    struct rect inside = panel_draw(room, "Export", WIDTH, ROW_COUNT + 1 + count).inside;
    list_show(&form->rows, inside, ROW_COUNT);
    for (enum form_row row = 0; row < ROW_COUNT; row++)
        draw_row(ui, form, row, rect_row(inside, (int)row - form->rows.top));
    for (int i = 0; i < count; i++) {
        struct rect line = rect_row(inside, ROW_COUNT + 1 + i - form->rows.top);
        draw_text(rect_cut_left(&line, LABEL_COLUMNS), 1, 0, INK_DIM, i == 0 ? "Notch" : "");
        draw_fitted(line, 0, 0, INK_TEXT, buffer_text(&notches[i]));
        buffer_free(&notches[i]);
    }
}

static const char *hints(struct ui *ui, void *state)
{
    (void)ui;
    const struct export_form *form = state;
    return form->rows.cursor == ROW_START
               ? "Enter export  Up/Down move  Esc close"
               : "Enter edit  Left/Right change  Up/Down move  Esc close";
}

static void remember(const struct ui *ui, const struct export_form *form)
{
    struct export_choices *kept = exporter_choices(ui);
    char *suggested = paths_suggest(ui->document, "");
    *kept = form->choices;
    snprintf(kept->path, sizeof kept->path, "%s", form->path);
    snprintf(kept->suggested, sizeof kept->suggested, "%s", suggested);
    free(suggested);
}

/* The last file's name, or for another patch only its type. */
static char *recall_path(const struct ui *ui, const struct export_choices *kept)
{
    char *suggested = paths_suggest(ui->document, "");
    bool is_same_patch = *kept->path && strcmp(suggested, kept->suggested) == 0;
    const char *extension = export_extension(kept->path);
    free(suggested);
    return is_same_patch
               ? memory_text(kept->path)
               : paths_suggest(ui->document, extension ? extension : export_extensions[0]);
}

static void close_form(struct ui *ui, void *state)
{
    struct export_form *form = state;
    if (form->is_remembered)
        remember(ui, form);
    set_path(form, NULL);
    free(form);
}

static const struct dialog dialog = {
    .draw = draw, .key = take_key, .hints = hints, .mouse = take_mouse, .close = close_form};

/* "FILE" or "FILE TIME". */
static bool read_argument(struct export_form *form, const char *argument, struct error *error)
{
    set_path(form, path_expand(argument));
    char *blank = strrchr(form->path, ' ');
    if (!blank || export_extension(form->path))
        return true;
    *blank = '\0';
    text_trim(form->path);
    return parse_time(form, blank + 1, error);
}

/* A command with a file neither uses nor changes the dialog's choices, so it always does the same.
 */
HANDLER(export)
{
    if (export_task_is_running(ui)) {
        export_task_show(ui);
        return !*argument || error_set(error, "an export is running already");
    }
    struct export_form *form = memory_new(1, sizeof *form);
    form->rows = (struct list){.count = ROW_COUNT, .cursor = ROW_START};
    form->is_remembered = !*argument;
    if (form->is_remembered)
        form->choices = *exporter_choices(ui);
    else
        form->choices.format = exporter_default_format(ui);
    form->path = recall_path(ui, &form->choices);
    dialog_open(ui, &dialog, form);
    if (!*argument || (read_argument(form, argument, error) && start(ui, form, error)))
        return true;
    dialog_close(ui);
    return false;
}
