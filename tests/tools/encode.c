/* encode IN OUT: writes a sound file anew as an export would, to time the encoder alone. */
#include <sndfile.h>
#include <stdio.h>

#include "io/audio_files/audio_writer.h"

enum { CHUNK_FRAMES = 8192 };

static bool copy(SNDFILE *in, const SF_INFO *info, const char *path, struct error *error)
{
    static float samples[2 * CHUNK_FRAMES];
    struct audio_spec spec = {info->samplerate, info->channels, FORMAT_S16, info->frames, true};
    struct audio_writer *writer = audio_writer_open(path, &spec, "", error);
    if (!writer)
        return false;
    for (sf_count_t frames; (frames = sf_readf_float(in, samples, CHUNK_FRAMES)) > 0;)
        if (!audio_writer_add(writer, samples, (size_t)frames, error)) {
            audio_writer_abandon(writer);
            return false;
        }
    struct file_set set = {0};
    return audio_writer_finish(writer, &set, error) && file_set_commit(&set, error);
}

int main(int argc, char **argv)
{
    SF_INFO info = {0};
    SNDFILE *in = argc == 3 ? sf_open(argv[1], SFM_READ, &info) : NULL;
    struct error error = {"usage: encode IN OUT, where IN is a mono or stereo sound file"};
    bool good = in && info.channels <= 2 && copy(in, &info, argv[2], &error);
    if (in)
        sf_close(in);
    if (!good)
        fprintf(stderr, "%s\n", error.text);
    return !good;
}
