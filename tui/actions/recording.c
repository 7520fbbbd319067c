#include "tui/actions/recording.h"

#include "base/memory.h"
#include "tui/commands/action.h"
#include "tui/commands/live_config.h"
#include "tui/document/scene_notes.h"
#include "tui/ui/notice.h"
#include "tui/ui/publisher.h"

struct recording {
    bool has_take; /* something was written since recording was turned on */
    unsigned long take;
    bool has_warned; /* of a muted track */
};

struct recording *recording_new(void)
{
    return memory_new(1, sizeof(struct recording));
}

static void stop_recording_if_full(struct ui *ui)
{
    if (!ui->status.recording || ui->document->size.percent < SIZE_FULL)
        return;
    player_record(ui->player, false);
    publisher_update(ui); /* or its warning on the size would cover this one */
    notice_show(ui, NOTICE_ERROR,
                "recording stopped: the patch is near the %d MiB that can be saved",
                PATCH_LIMIT_MIB);
}

/* What was played goes into the scene that it was played in, whichever is chosen. Returns whether
 * its track is muted there. */
static bool add_recorded(struct patch *whole, const struct score *piece,
                         const struct notification *recorded)
{
    bool repeats = recorded->repeated != NO_SCENE && piece->scenes[recorded->repeated];
    const struct score *score =
        repeats ? score_repeating(piece, recorded->repeated) : shared_retain(piece);
    if (recorded->is_control)
        scene_notes_add_control(whole, score, recorded->track, recorded->control);
    else
        scene_notes_add(whole, score, recorded->track, recorded->note);
    ticks at = recorded->is_control ? recorded->control.at : recorded->note.start;
    bool is_muted = score_span_at(score, at).score->patch->tracks[recorded->track].mute;
    shared_release(score);
    return is_muted;
}

static void warn_of_mute(struct ui *ui, enum track track)
{
    if (!ui->recording->has_warned)
        notice_show(ui, NOTICE_WARNING, "recorded, but %s is muted here", track_names[track]);
    ui->recording->has_warned = true;
}

void recording_write(struct ui *ui, const struct notification *recorded, size_t count)
{
    struct recording *recording = ui->recording;
    for (size_t i = 0; i < count;) {
        if (recording->has_take && recording->take != recorded[i].take)
            document_end_merge(ui->document);
        recording->has_take = true;
        recording->take = recorded[i].take;
        struct patch *whole = document_begin_whole(ui->document);
        for (; i < count && recorded[i].take == recording->take; i++)
            if (add_recorded(whole, ui->document->piece->score, &recorded[i]))
                warn_of_mute(ui, recorded[i].track);
        document_extend(ui->document, whole, "the recording");
        stop_recording_if_full(ui);
    }
}

HANDLER(record)
{
    bool on = !ui->status.recording;
    if (on && ui->document->song)
        return error_set(error, "a song has the keys track; :import or :eject it first");
    if (on && ui->document->size.percent >= SIZE_FULL)
        return error_set(error, "no room to record: the patch is near the %d MiB that can be saved",
                         PATCH_LIMIT_MIB);
    player_record(ui->player, on);
    if (on) {
        *ui->recording = (struct recording){0};
        document_end_merge(ui->document);
        player_play(ui->player);
        notice_show(ui, NOTICE_INFO, "recording: play a MIDI keyboard, or the piano pane%s",
                    ui->config->record.click ? "" : "; :click gives a beat");
    }
    return true;
}

HANDLER(click)
{
    bool on = ui->config->record.click;
    if (!action_switch(argument, &on, error))
        return false;
    struct config *config = config_copy(ui->config);
    config->record.click = on;
    live_config_apply(ui, config);
    notice_show(ui, NOTICE_INFO, on ? "a click sounds while you record" : "the click is off");
    return true;
}

/* With no argument it switches between none and one bar. */
HANDLER(count_in)
{
    const struct setting *setting = schema_lookup(&config_schema, "record", "count_in");
    struct config *config = config_copy(ui->config);
    bool on = config->record.count_in > 0;
    if (action_switch(argument, &on, NULL)) {
        config->record.count_in = on;
    } else if (!setting_parse(setting, config, argument, error)) {
        shared_release(config);
        return false;
    }
    int bars = config->record.count_in;
    live_config_apply(ui, config);
    if (bars > 0)
        notice_show(ui, NOTICE_INFO, "a recording from a stop is counted in for %d bar%s", bars,
                    bars == 1 ? "" : "s");
    else
        notice_show(ui, NOTICE_INFO, "the count-in is off");
    return true;
}
