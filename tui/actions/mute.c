#include "tui/actions/mute.h"

#include "base/memory.h"
#include "base/text.h"
#include "tui/commands/action.h"
#include "tui/ui/notice.h"

struct solo {
    unsigned earlier_mutes;          /* bit t: track t */
    unsigned overruled[SCENE_COUNT]; /* the tracks that each scene brought in before the solo */
};

struct solo *solo_new(void)
{
    return memory_new(1, sizeof(struct solo));
}

static bool is_used(const struct ui *ui, enum track track, struct error *error)
{
    return patch_uses_track(ui->document->patch, track) || ui_uses_track(ui, track) ||
           error_set(error, "the %s track has no pattern yet", track_names[track]);
}

bool mute_toggle(struct ui *ui, enum track track, struct error *error)
{
    if (!is_used(ui, track, error))
        return false;
    struct patch *patch = document_begin(ui->document);
    patch->tracks[track].mute = !patch->tracks[track].mute;
    document_commit(ui->document, patch, "%s.mute", track_names[track]);
    if (document_scene(ui->document) != NO_SCENE)
        notice_show(ui, NOTICE_INFO, "%s.mute = %s in %s", track_names[track],
                    ui->document->patch->tracks[track].mute ? "on" : "off",
                    ui->document->chosen.text);
    return true;
}

static const struct setting *mute_setting(enum track track)
{
    return schema_lookup(&patch_schema, track_names[track], "mute");
}

static unsigned mutes_of(const struct patch *patch)
{
    unsigned mutes = 0;
    for (enum track track = 0; track < TRACK_COUNT; track++)
        mutes |= (unsigned)patch->tracks[track].mute << track;
    return mutes;
}

/* The tracks that a scene unmutes by a setting of its own. */
static unsigned brought_in(const struct patch *patch, int scene)
{
    const struct patch *overlay = overlay_find(patch, scene_heading(scene).text);
    unsigned tracks = 0;
    for (enum track track = 0; overlay && track < TRACK_COUNT; track++)
        tracks |= (unsigned)overlay_owns(overlay, mute_setting(track)) << track;
    return overlay ? tracks & ~mutes_of(overlay) : 0;
}

/* Changes only mutes that are the scene's own. */
static void set_in_scene(struct patch *patch, int scene, unsigned tracks, bool mute)
{
    if (!tracks || !overlay_find(patch, scene_heading(scene).text))
        return;
    struct patch *overlay = overlay_begin(patch, scene_heading(scene).text);
    for (enum track track = 0; track < TRACK_COUNT; track++)
        if (tracks >> track & 1 && overlay_owns(overlay, mute_setting(track)))
            overlay->tracks[track].mute = mute;
    overlay_put(patch, overlay);
}

/* With a scene chosen, a solo is that scene's alone. */
static bool reaches_scenes(const struct ui *ui)
{
    return document_scene(ui->document) == NO_SCENE;
}

enum track solo_track(const struct ui *ui)
{
    const struct patch *patch = ui->document->patch;
    unsigned used = 0, heard = ~mutes_of(patch);
    for (enum track track = 0; track < TRACK_COUNT; track++)
        used |= (unsigned)ui_uses_track(ui, track) << track;
    for (int scene = 0; reaches_scenes(ui) && scene < SCENE_COUNT; scene++)
        heard |= brought_in(patch, scene);
    heard &= used;
    return __builtin_popcount(heard) == 1 ? (enum track)__builtin_ctz(heard) : TRACK_COUNT;
}

bool solo_toggle(struct ui *ui, enum track track, struct error *error)
{
    if (!is_used(ui, track, error))
        return false;
    struct solo *solo = ui->solo;
    struct patch *patch = document_begin(ui->document);
    enum track alone = solo_track(ui);
    if (alone == TRACK_COUNT)
        solo->earlier_mutes = mutes_of(patch);
    unsigned mutes = alone == track ? solo->earlier_mutes : ~(1U << track);
    for (enum track each = 0; each < TRACK_COUNT; each++)
        if (is_used(ui, each, NULL))
            patch->tracks[each].mute = mutes >> each & 1;
    for (int scene = 0; reaches_scenes(ui) && scene < SCENE_COUNT; scene++) {
        set_in_scene(patch, scene, solo->overruled[scene], false);
        solo->overruled[scene] = alone == track ? 0 : brought_in(patch, scene) & mutes;
        set_in_scene(patch, scene, solo->overruled[scene], true);
    }
    document_commit(ui->document, patch, "the solo");
    return true;
}

void solo_forget(struct ui *ui)
{
    *ui->solo = (struct solo){0};
}

bool mute_parse_track(const char *name, enum track *track, struct error *error)
{
    struct buffer names = {0};
    for (*track = 0; *track < TRACK_COUNT && !text_same(name, track_names[*track]); (*track)++) {
        const char *separator = !names.length ? "" : track_names[*track + 1] ? ", " : " or ";
        buffer_printf(&names, "%s%s", separator, track_names[*track]);
    }
    bool found =
        *track < TRACK_COUNT || error_set(error, "'%s' is not %s", name, buffer_text(&names));
    buffer_free(&names);
    return found;
}

HANDLER(mute)
{
    enum track track;
    return mute_parse_track(argument, &track, error) && mute_toggle(ui, track, error);
}

HANDLER(solo)
{
    enum track track;
    return mute_parse_track(argument, &track, error) && solo_toggle(ui, track, error);
}
