#include "io/audio_files/audio_format.h"

#include <sndfile.h>
#include <string.h>
#include <sys/stat.h>

#include "base/memory.h"
#include "base/text.h"
#include "io/audio_files/wav_stream.h"

/* What a 32-bit length can count, less room for a header. */
#define CHUNK_MAX (0x1p32 - 4096)

/* sf_format_check() passes rates that the encoders then refuse. */
static const int opus_rates[] = {8000, 12000, 16000, 24000, 48000, 0};
static const int mp3_rates[] = {8000, 11025, 12000, 16000, 22050, 24000, 32000, 44100, 48000, 0};

static const struct file_type {
    const char *ending, *name;
    int format;
    const int *rates; /* or NULL for any */
} file_types[] = {
    {".wav", "WAV", SF_FORMAT_WAV, NULL},
    {".flac", "FLAC", SF_FORMAT_FLAC, NULL},
    {".aiff", "AIFF", SF_FORMAT_AIFF, NULL},
    {".aif", "AIFF", SF_FORMAT_AIFF, NULL},
    {".ogg", "Ogg Vorbis", SF_FORMAT_OGG | SF_FORMAT_VORBIS, NULL},
    {".opus", "Opus", SF_FORMAT_OGG | SF_FORMAT_OPUS, opus_rates},
    {".mp3", "MP3", AUDIO_MPEG | AUDIO_MPEG_LAYER_III, mp3_rates},
};

bool audio_path_is_stream(const char *path)
{
    struct stat status;
    return strcmp(path, "-") == 0 || (stat(path, &status) == 0 && S_ISFIFO(status.st_mode));
}

static const struct file_type *find_type(const char *path)
{
    for (size_t i = 0; i < COUNT_OF(file_types); i++)
        if (text_ends_with(path, file_types[i].ending))
            return &file_types[i];
    bool device = strncmp(path, "/dev/", strlen("/dev/")) == 0 && !strchr(path, '.');
    return device || audio_path_is_stream(path) ? &file_types[0] : NULL;
}

bool audio_is_lossy(const char *path)
{
    const struct file_type *type = find_type(path);
    return type && (type->format & SF_FORMAT_SUBMASK);
}

bool audio_is_16_bit(const char *path, enum sample_format format)
{
    return format == FORMAT_S16 && !audio_is_lossy(path);
}

static bool library_has_mp3(void)
{
    SF_FORMAT_INFO info = {.format = AUDIO_MPEG};
    return sf_command(NULL, SFC_GET_FORMAT_INFO, &info, sizeof info) == 0;
}

static bool check_rate(const struct file_type *type, const char *path, int rate,
                       struct error *error)
{
    struct buffer list = {0};
    const int *allowed = type->rates;
    for (; allowed && *allowed && *allowed != rate; allowed++)
        buffer_printf(&list, "%s%d", list.length == 0 ? "" : allowed[1] ? ", " : " or ", *allowed);
    bool good = !allowed || *allowed ||
                error_set(error, "%s: %s cannot hold a rate of %d Hz; it takes %s", path,
                          type->name, rate, buffer_text(&list));
    buffer_free(&list);
    return good;
}

static bool check_type(const struct file_type *type, const char *path,
                       const struct audio_spec *spec, struct error *error)
{
    if (!type)
        return error_set(error,
                         "%s: unknown format; end the name in .wav, .flac, .aiff, .ogg, .opus, "
                         ".mp3 or .mid",
                         path);
    if ((type->format & SF_FORMAT_TYPEMASK) == AUDIO_MPEG && !library_has_mp3())
        return error_set(error, "%s: %s has no MP3, which came with 1.1.0; use .ogg or .opus", path,
                         sf_version_string());
    if (type->format == SF_FORMAT_FLAC && spec->format == FORMAT_FLOAT)
        return error_set(error, "%s: FLAC cannot hold float samples; use s24, or WAV", path);
    if (type->format == SF_FORMAT_AIFF && audio_format_bytes(spec) > CHUNK_MAX)
        return error_set(error, "%s: AIFF cannot hold more than 4 GiB; use WAV or FLAC", path);
    if (type != file_types && (type->format & SF_FORMAT_TYPEMASK) != SF_FORMAT_OGG &&
        audio_path_is_stream(path))
        return error_set(error, "%s: %s cannot go down a pipe; use WAV, Ogg or Opus", path,
                         type->name);
    return check_rate(type, path, spec->rate, error);
}

int audio_format_choose(const char *path, const struct audio_spec *spec, struct error *error)
{
    static const int encodings[] = {[FORMAT_S16] = SF_FORMAT_PCM_16,
                                    [FORMAT_S24] = SF_FORMAT_PCM_24,
                                    [FORMAT_FLOAT] = SF_FORMAT_FLOAT};
    const struct file_type *type = find_type(path);
    if (!check_type(type, path, spec, error))
        return 0;
    if (type->format & SF_FORMAT_SUBMASK)
        return type->format;
    bool long_wav = type->format == SF_FORMAT_WAV && audio_format_bytes(spec) > CHUNK_MAX;
    return (long_wav ? SF_FORMAT_RF64 : type->format) | encodings[spec->format];
}

double audio_format_bytes(const struct audio_spec *spec)
{
    return (double)spec->frames * spec->channels * (double)wav_sample_size(spec->format);
}

bool audio_can_write(const char *path, const struct audio_spec *spec, struct error *error)
{
    return audio_format_choose(path, spec, error) != 0;
}
