/* fractone bank: renders the keys track's instrument to one sound file for each of the 88 piano
 * keys, with an SFZ file that maps them. */
#include <math.h>
#include <string.h>

#include "base/number.h"
#include "base/scalar.h"
#include "base/text.h"
#include "cli/cli.h"
#include "cli/outputs.h"
#include "cli/progress.h"
#include "patch/sound.h"
#include "perform/export/offline_render.h"
#include "synth/fitted/built_in.h"
#include "synth/instruments/instrument.h"

enum { LOWEST_KEY = 21, HIGHEST_KEY = 108, KEY_COUNT = HIGHEST_KEY - LOWEST_KEY + 1 };
enum { MAP_FILE = KEY_COUNT, FILE_COUNT };
enum { DEFAULT_SECONDS = 4, SECONDS_MAX = 600, CURVE_STEP = 8 };

#define MAP_NAME "bank.sfz"

/* The SFZ release time, in seconds, for instruments that have no release setting. */
#define DAMPER_SECONDS 0.25
#define SHORTEST_RELEASE 0.02
/* The most that SFZ allows, in dB. */
#define VOLUME_MAX 6

struct sample_bank {
    const struct patch *patch;
    const char *folder, *extension;
    struct buffer paths[FILE_COUNT]; /* the keys, then the map */
    struct file_set files;
    struct offline_job render;
    struct progress progress;
    int pitch, events_given;
};

/* A sampler does its own mixing, and would play background noise or reverb once for every key that
 * sounds. */
static void make_dry(struct patch *patch)
{
    for (enum track track = 0; track < TRACK_COUNT; track++)
        patch->tracks[track].mute = track != TRACK_KEYS;
    patch->tracks[TRACK_KEYS].pan = 0;
    patch->output.balance = patch->output.reverb = 0;
}

static void rewind_events(void *context)
{
    ((struct sample_bank *)context)->events_given = 0;
}

static bool next_event(void *context, int64_t until, struct event *event)
{
    struct sample_bank *bank = context;
    bool on = bank->events_given == 0;
    *event = (struct event){
        .frame = on ? 0 : bank->render.frames,
        .kind = on ? EVENT_NOTE_ON : EVENT_NOTE_OFF,
        .track = TRACK_KEYS,
        .note = {.pitch = bank->pitch,
                 .velocity = bank->patch->tracks[TRACK_KEYS].velocity,
                 .seconds = (double)bank->render.frames / bank->render.design->rate},
    };
    if (bank->events_given == 2 || event->frame >= until)
        return false;
    bank->events_given++;
    return true;
}

/* A name such as "061-Cs4.wav". A sharp is written as "s", because # begins a directive in SFZ. */
static void add_file_name(struct buffer *out, const struct sample_bank *bank, int pitch)
{
    struct pitch_name name = number_pitch_name(pitch);
    if (name.text[1] == '#')
        name.text[1] = 's';
    buffer_printf(out, "%03d-%s%s", pitch, name.text, bank->extension);
}

static void name_files(struct sample_bank *bank)
{
    for (int key = 0; key < KEY_COUNT; key++) {
        buffer_printf(&bank->paths[key], "%s/", bank->folder);
        add_file_name(&bank->paths[key], bank, LOWEST_KEY + key);
    }
    buffer_printf(&bank->paths[MAP_FILE], "%s/" MAP_NAME, bank->folder);
}

static bool record_key(struct sample_bank *bank, int key, struct error *error)
{
    bank->pitch = LOWEST_KEY + key;
    bank->progress.step = key;
    struct buffer title = {0};
    audio_add_part_title(&title, bank->patch->title, number_pitch_name(bank->pitch).text);
    bank->render.files[WHOLE_MIX] =
        (struct offline_file){buffer_text(&bank->paths[key]), buffer_text(&title)};
    bank->render.dither_seed = (uint64_t)key;
    bool good = offline_render_run(&bank->render, &bank->files, error);
    buffer_free(&title);
    return good;
}

/* Blanks out SFZ's special characters, because some samplers parse headers, directives and opcodes
 * even in a comment. */
static void add_comment(struct buffer *out, const char *title)
{
    buffer_add_text(out, "// ");
    size_t start = out->length;
    text_add_title(out, title);
    for (char *special = out->bytes + start; (special = strpbrk(special, "<>=#$/\\*"));)
        *special = ' ';
    buffer_add_char(out, '\n');
}

static double release_seconds(const struct patch *patch)
{
    enum instrument instrument = patch->tracks[TRACK_KEYS].instrument;
    if (instrument >= INSTRUMENT_VIOLIN && instrument <= INSTRUMENT_XYLOPHONE)
        return built_in_manner(instrument)->release;
    return instrument == INSTRUMENT_FITTED     ? patch->fitted.release
           : instrument == INSTRUMENT_PHASELET ? patch->phaselet.release
                                               : DAMPER_SECONDS;
}

/* The samples have the level of their velocity in them, and a sampler's own curve would take that
 * off again. This one leaves them as they are at that velocity, and follows ours elsewhere. */
static void add_velocity_curve(struct buffer *map, int recorded)
{
    double own = instrument_peak(recorded);
    double volume = fmin(gain_to_db(instrument_peak(VELOCITY_MAX) / own), VOLUME_MAX);
    buffer_add_text(map, "volume=");
    number_add(map, round(volume * 100) / 100);
    for (int velocity = 1; velocity <= VELOCITY_MAX; velocity++) {
        if (velocity % CURVE_STEP != 1 && velocity != recorded && velocity != VELOCITY_MAX)
            continue;
        double gain = fmin(instrument_peak(velocity) / own / db_to_gain(volume), 1);
        buffer_printf(map, "\namp_velcurve_%d=", velocity);
        number_add(map, round(gain * 1000) / 1000);
    }
    buffer_add_char(map, '\n');
}

static bool write_map(struct sample_bank *bank, struct error *error)
{
    const struct patch *patch = bank->patch;
    const struct track_settings *keys = &patch->tracks[TRACK_KEYS];
    struct buffer map = {0};
    if (*patch->title)
        add_comment(&map, patch->title);
    buffer_printf(
        &map, "// Made by fractone bank at velocity %d.\n\n<group> ampeg_release=", keys->velocity);
    const struct patch *heard = sound_apply(patch, TRACK_KEYS);
    number_add(&map, fmax(release_seconds(heard), SHORTEST_RELEASE));
    shared_release(heard);
    buffer_add_char(&map, '\n');
    add_velocity_curve(&map, keys->velocity);
    for (int pitch = LOWEST_KEY; pitch <= HIGHEST_KEY; pitch++) {
        buffer_printf(&map, "<region> lokey=%d hikey=%d pitch_keycenter=%d sample=", pitch, pitch,
                      pitch);
        add_file_name(&map, bank, pitch);
        buffer_add_char(&map, '\n');
    }
    bool good = file_set_write(&bank->files, buffer_text(&bank->paths[MAP_FILE]), map.bytes,
                               map.length, error);
    buffer_free(&map);
    return good;
}

static bool claim_files(const struct sample_bank *bank, const struct options *options,
                        struct error *error)
{
    struct file_guard guard = cli_guard_inputs(options, bank->patch, NULL);
    bool good = true;
    for (int i = 0; good && i < FILE_COUNT; i++)
        good = file_guard_claim(&guard, buffer_text(&bank->paths[i]), "another file of the bank",
                                error);
    file_guard_free(&guard);
    return good;
}

static bool write_files(struct sample_bank *bank, struct error *error)
{
    for (int key = 0; key < KEY_COUNT; key++)
        if (!record_key(bank, key, error))
            return false;
    return write_map(bank, error) && file_set_commit(&bank->files, error);
}

static enum exit_status write_bank(struct sample_bank *bank, const struct options *options)
{
    struct error error;
    cli_catch_signals();
    name_files(bank);
    bool has_folder = file_set_make_folder(&bank->files, bank->folder, &error);
    bool refused = has_folder && !claim_files(bank, options, &error);
    bool good = has_folder && !refused && write_files(bank, &error);
    progress_end(&bank->progress);
    file_set_abandon(&bank->files);
    for (int i = 0; i < FILE_COUNT; i++)
        buffer_free(&bank->paths[i]);
    if (refused)
        return cli_usage("%s", error.text);
    return good ? STATUS_OK : cli_fail("%s", error.text);
}

static enum exit_status make_bank(const struct options *options, const struct piece *piece)
{
    const struct patch *patch = piece->synth.whole.tracks[TRACK_KEYS].patch;
    if (patch->tracks[TRACK_KEYS].instrument == INSTRUMENT_NONE)
        return cli_fail("keys.instrument is none, so there is no sound to make a bank of");
    int rate = options->rate ? options->rate : DEFAULT_RATE;
    double seconds = options->seconds > 0 ? options->seconds : DEFAULT_SECONDS;
    struct sample_bank bank = {.patch = patch,
                               .folder = options->output,
                               .extension = options->flac ? ".flac" : ".wav",
                               .progress = progress_begin(KEY_COUNT)};
    struct synth_settings settings = {.whole = piece->synth.whole, .first_scene = NO_SCENE};
    bank.render = (struct offline_job){.design = synth_design_new(settings, rate, NULL),
                                       .channels = 1,
                                       .format = options->format,
                                       .frames = llround(fmax(seconds * rate, 1)),
                                       .tail = TAIL_KEPT,
                                       .dither = options->dither,
                                       .rewind = rewind_events,
                                       .next = next_event,
                                       .source = &bank,
                                       .progress = progress_show,
                                       .context = &bank.progress};
    cli_warn_of_dither(options, bank.extension);
    enum exit_status status = write_bank(&bank, options);
    shared_release(bank.render.design);
    return status;
}

enum exit_status command_bank(const struct options *options)
{
    if (!options->output || strcmp(options->output, "-") == 0)
        return cli_usage("bank needs -o DIR, the folder for its 88 files");
    if (options->flac && options->format == FORMAT_FLOAT)
        return cli_usage("FLAC cannot hold float samples; use --format s24");
    if (options->seconds > SECONDS_MAX)
        return cli_usage("--seconds: a key is held for at most %d s", SECONDS_MAX);
    struct patch *patch;
    enum exit_status status = cli_open_patch(options, &patch, NULL);
    if (status != STATUS_OK)
        return status;

    make_dry(patch);
    struct problems problems = {0};
    const struct piece *piece = piece_new(patch, NULL, NULL, &problems);
    cli_report(&problems);
    status = piece ? make_bank(options, piece) : STATUS_FAILED;
    shared_release(piece);
    shared_release(patch);
    return status;
}
