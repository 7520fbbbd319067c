#include "tui/app/header.h"

#include <inttypes.h>

#include "base/memory.h"
#include "base/number.h"
#include "base/scalar.h"
#include "base/text.h"
#include "tui/files/queued_patch.h"
#include "tui/panes/common/position.h"
#include "tui/panes/notes/note_editor.h"
#include "tui/ui/publisher.h"
#include "tui/widgets/level_meter.h"

enum { GAP = 2, NAME_WIDTH_MIN = 12, LABEL_WIDTH_MAX = 14, WIDE = 110 };

/* From left to right. */
enum field_id {
    FIELD_BRAND,
    FIELD_NAME,
    FIELD_TRANSPORT,
    FIELD_SCENE,
    FIELD_COMING,
    FIELD_RECORD,
    FIELD_CHORD,
    FIELD_TIMER,
    FIELD_NOTCH,
    FIELD_DROPS,
    FIELD_TEMPO,
    FIELD_METER,
    FIELD_SCALE,
    FIELD_SEED,
    FIELD_COUNT
};

struct header_field {
    struct buffer text;
    style look;
};

static const struct score *heard_scene(const struct ui *ui, int scene)
{
    return score_of_scene(publisher_piece(ui)->score, scene);
}

static void add_label(struct buffer *out, const char *label)
{
    const char *end = label;
    for (int count = 0; *end && count < LABEL_WIDTH_MAX; count++)
        text_next(&end);
    buffer_printf(out, " %.*s%s", (int)(end - label), label, *end ? "…" : "");
}

static void add_scene(const struct ui *ui, int scene, struct buffer *out)
{
    const char *name = heard_scene(ui, scene)->patch->scene.name;
    buffer_add_char(out, (char)('A' + scene));
    if (*name)
        add_label(out, name);
}

static void describe_scenes(const struct ui *ui, struct header_field *fields)
{
    const struct player_status *status = &ui->status;
    struct buffer *coming = &fields[FIELD_COMING].text;
    if (status->scene != NO_SCENE)
        add_scene(ui, status->scene, &fields[FIELD_SCENE].text);
    if (status->piece_comes) {
        buffer_add_text(coming, "→");
        add_label(coming, queued_patch_name(ui));
    } else if (status->coming_scene != NO_SCENE) {
        buffer_add_text(coming, "→ ");
        add_scene(ui, status->coming_scene, coming);
    }
}

/* In a scene that repeats, the position counts from that scene's start. */
static const struct tempo_map *playhead_map(const struct ui *ui)
{
    int scene = ui->status.repeats ? ui->status.scene : NO_SCENE;
    return score_of_scene(ui->document->piece->score, scene)->tempo_map;
}

static void describe_transport(struct ui *ui, struct header_field *fields)
{
    const struct player_status *status = &ui->status;
    bool looping = status->loop_start != status->loop_end;
    bool composes = status->composes || note_cache_is_behind(note_editor_of(ui)->notes);
    const char *sign = status->waiting ? "wait" : composes ? "…" : status->playing ? "▶" : "■";
    buffer_printf(&fields[FIELD_TRANSPORT].text, "%s %s%s", sign,
                  position_name(playhead_map(ui), status->position).text,
                  looping           ? " loop"
                  : status->repeats ? " repeat"
                                    : "");
    fields[FIELD_TRANSPORT].look = status->waiting || composes ? INK_WARNING
                                   : status->playing           ? INK_GOOD | BOLD
                                                               : INK_TEXT;
    if (composes)
        ui_animate(ui);
    if (status->count_in > 0)
        buffer_printf(&fields[FIELD_RECORD].text, "● in %d", status->count_in);
    else if (status->recording)
        buffer_add_text(&fields[FIELD_RECORD].text, "● rec");
    if (status->timer > 0)
        buffer_printf(&fields[FIELD_TIMER].text, "%s left",
                      position_clock(ceil(status->timer)).text);
}

static void describe_music(struct ui *ui, struct header_field *fields)
{
    const struct score *score = ui->document->piece->score;
    bool in_scene = ui->status.scene != NO_SCENE;
    const struct patch *patch =
        in_scene ? heard_scene(ui, ui->status.scene)->patch : ui->document->patch;
    bool following = patch->midi.clock == CLOCK_FOLLOW && ui->status.tempo > 0;
    bool changes = score->song || patch->changes.count > 0;
    double tempo = following || in_scene ? ui->status.tempo
                   : changes             ? tempo_map_tempo(score->tempo_map, ui->status.position)
                                         : patch->tempo;
    buffer_printf(&fields[FIELD_TEMPO].text, "%g bpm%s", round(tempo * 10) / 10,
                  following ? " ext" : "");
    struct meter meter = tempo_map_bar_at(playhead_map(ui), ui->status.position).meter;
    if (!meter_equal(meter, (struct meter){4, 4}))
        buffer_printf(&fields[FIELD_METER].text, "%d/%d", meter.count, meter.unit);
    if (score->song)
        return;
    if (*ui->status.chord.text)
        buffer_printf(&fields[FIELD_CHORD].text, "chord %s", ui->status.chord.text);
    struct buffer *scale = &fields[FIELD_SCALE].text;
    if (patch->scale != SCALE_CHROMATIC)
        buffer_printf(scale, "%s ", tonality_note_name(patch_tonality(patch), patch->root));
    setting_format(schema_lookup(&patch_schema, "patch", "scale"), patch, 0, scale);
    buffer_printf(&fields[FIELD_SEED].text, "seed %" PRIu64, patch->seed);
}

/* The listener's notch and the patch's can both be on. */
static void describe_output(const struct ui *ui, bool wide, struct header_field *fields)
{
    unsigned long drops = ui->status.underruns;
    if (drops)
        buffer_printf(&fields[FIELD_DROPS].text, "%lu drop-out%s", drops, drops == 1 ? "" : "s");
    double first = ui->config->listener.hz;
    double second = heard_scene(ui, ui->status.scene)->patch->output.notch.hz;
    struct buffer *notch = &fields[FIELD_NOTCH].text;
    if (first > 0 || second > 0)
        buffer_add_text(notch, "notch");
    if (wide && first > 0 && second > 0 && first != second)
        buffer_printf(notch, " %.0f and %.0f Hz", first, second);
    else if (wide && notch->length)
        buffer_printf(notch, " %.0f Hz", fmax(first, second));
}

static int field_width(const struct header_field *field)
{
    return field->text.length ? draw_width(field->text.bytes) + GAP : 0;
}

/* Drops the least important fields until the rest fit, and returns the width left for the name. */
static int make_room(struct header_field *fields, int width)
{
    static const enum field_id expendable[] = {FIELD_BRAND, FIELD_SEED,  FIELD_SCALE, FIELD_METER,
                                               FIELD_TEMPO, FIELD_TIMER, FIELD_SCENE};
    for (int id = 0; id < FIELD_COUNT; id++)
        width -= id == FIELD_NAME ? GAP : field_width(&fields[id]);
    int name = field_width(&fields[FIELD_NAME]) - GAP;
    for (size_t i = 0;
         i < COUNT_OF(expendable) && width < (i ? min_int(name, NAME_WIDTH_MIN) : name); i++) {
        width += field_width(&fields[expendable[i]]);
        buffer_cut(&fields[expendable[i]].text, 0);
    }
    return max_int(width, 2);
}

static void draw_meter(struct ui *ui, struct rect area)
{
    static struct level_meter meter;
    const float *peak = ui->status.meter.peak;
    struct rect figure = rect_cut_right(&area, 7);
    if (level_meter_update(&meter, fmaxf(peak[0], peak[1]), ui->now)) {
        ui_animate(ui);
        draw_printf(figure, 0, 0, INK_DIM, "%4ld dB", lround(gain_to_db(meter.peak)));
    } else {
        draw_right(figure, 0, INK_BORDER, "dB");
    }
    level_meter_draw(&meter, area);
}

void header_draw(struct ui *ui, struct rect area)
{
    struct header_field fields[FIELD_COUNT] = {
        [FIELD_BRAND].look = INK_ACCENT | BOLD, [FIELD_NAME].look = BOLD,
        [FIELD_SCENE].look = INK_ACCENT,        [FIELD_COMING].look = INK_WARNING | BOLD,
        [FIELD_RECORD].look = INK_ERROR | BOLD, [FIELD_CHORD].look = INK_ACCENT | BOLD,
        [FIELD_TIMER].look = INK_WARNING,       [FIELD_DROPS].look = INK_WARNING | BOLD,
        [FIELD_NOTCH].look = INK_ACCENT,        [FIELD_SEED].look = INK_DIM,
    };
    buffer_add_text(&fields[FIELD_BRAND].text, "fractone");
    const struct song *song = ui->document->song;
    if (song)
        buffer_printf(&fields[FIELD_NAME].text, "%s on ", *song->title ? song->title : "a song");
    buffer_add_text(&fields[FIELD_NAME].text, ui->document->name);
    describe_transport(ui, fields);
    describe_scenes(ui, fields);
    describe_music(ui, fields);
    describe_output(ui, area.width >= WIDE, fields);

    draw_fill(area, INK_TEXT, ' ');
    area = rect_inset(area, 1, 0);
    draw_meter(ui, rect_cut_right(&area, area.width < 50 ? 0 : area.width < WIDE ? 15 : 23));
    int name_room = make_room(fields, area.width);
    for (int id = 0, x = 0; id < FIELD_COUNT; id++) {
        struct rect room = rect_part(area, 0, 0, id == FIELD_NAME ? x + name_room : area.width, 1);
        if (fields[id].text.length)
            x = draw_fitted(room, x, 0, fields[id].look, fields[id].text.bytes) + GAP;
        if (id == FIELD_NAME && ui->document->unsaved)
            draw_code(area, x - GAP, 0, INK_WARNING | BOLD, '*');
        buffer_free(&fields[id].text);
    }
}
