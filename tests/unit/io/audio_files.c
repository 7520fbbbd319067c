/* Reading samples from awkward and damaged files, and the limits and encoding of written ones. */
#include <sndfile.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/file.h"
#include "base/memory.h"
#include "base/random.h"
#include "base/scalar.h"
#include "base/shared.h"
#include "io/audio_files/audio_writer.h"
#include "io/audio_files/sample_read.h"
#include "io/audio_files/wav_stream.h"
#include "support/signal.h"
#include "support/tap.h"

enum { HZ = 440, FLOAT_WAV = SF_FORMAT_WAV | SF_FORMAT_FLOAT, CHANNELS_MAX = 6 };

/* Noise and DC throughout, and a sine after `silence`. */
struct test_file {
    int format, rate, channels;
    double silence, seconds, noise, dc;
    double gains[CHANNELS_MAX];
    bool not_finite;
    double lag; /* of each channel behind the last, in turns */
};

static const char *write_test_file(struct test_file file_spec)
{
    const char *path = tap_scratch_path("scene");
    SF_INFO info = {
        .samplerate = file_spec.rate, .channels = file_spec.channels, .format = file_spec.format};
    size_t frames = (size_t)((file_spec.silence + file_spec.seconds) * file_spec.rate);
    float *samples = memory_new(frames * file_spec.channels + 1, sizeof *samples), *at = samples;
    struct random random = random_start(1, "test");
    for (size_t i = 0; i < frames; i++) {
        double time = (double)i / file_spec.rate - file_spec.silence;
        for (int channel = 0; channel < file_spec.channels; channel++)
            *at++ = (float)(file_spec.dc + file_spec.noise * random_between(&random, -1, 1) +
                            (time < 0 ? 0
                                      : file_spec.gains[channel] *
                                            sin(TAU * (HZ * time - channel * file_spec.lag))));
    }
    if (file_spec.not_finite)
        memcpy(samples + 100, (float[]){NAN, INFINITY, -INFINITY, 3e38F}, 4 * sizeof *samples);
    SNDFILE *file = sf_open(path, SFM_WRITE, &info);
    sf_writef_float(file, samples, (sf_count_t)frames);
    sf_close(file);
    free(samples);
    return path;
}

static struct signal view(const struct sample *sample)
{
    float *frames = (float *)sample->frames;
    return (struct signal){sample->rate, sample->count, frames, frames};
}

/* The sine must come out at its own level, 0.25 s after the start if it has that much before it. */
static void check(const char *name, struct test_file file_spec, double amplitude)
{
    const struct sample *sample = sample_read(write_test_file(file_spec), 3, NULL);
    double lead = file_spec.silence - sample->skipped;
    struct signal tone = signal_part(view(sample), lead, lead + 0.2);
    ok(sample->rate == file_spec.rate && sample->channels == file_spec.channels &&
           fabs(lead - fmin(file_spec.silence, 0.25)) <= 0.05 &&
           fabs(signal_amplitude(tone, HZ) / amplitude - 1) < 0.02 &&
           signal_peak(view(sample)) < 1.2 * amplitude,
       "%s", name);
    shared_release(sample);
}

static void test_reading(void)
{
    check("8 bits at 8 kHz",
          (struct test_file){SF_FORMAT_WAV | SF_FORMAT_PCM_U8, 8000, 1, 0, 0.3, .gains = {0.5}},
          0.5);
    check("24-bit FLAC at 192 kHz",
          (struct test_file){SF_FORMAT_FLAC | SF_FORMAT_PCM_24, 192000, 2, 0.1, 0.3,
                             .gains = {0.5, 0.5}},
          0.5);
    check("channels out of phase",
          (struct test_file){FLOAT_WAV, 8000, 2, 0, 0.3, .gains = {0.5, -0.5}}, 0.5);
    check("spaced microphones",
          (struct test_file){FLOAT_WAV, 8000, 2, 0, 0.3, .gains = {0.5, 0.5}, .lag = 0.14}, 0.5);
    check("one channel of six",
          (struct test_file){FLOAT_WAV, 8000, 6, 0, 0.3, .gains = {[4] = 0.5}}, 0.5);
    check("a note at -70 dB after a minute of DC",
          (struct test_file){FLOAT_WAV, 8000, 1, 60, 0.3, .dc = 0.25, .gains = {3e-4}}, 3e-4);
    check("a note after a minute of hiss",
          (struct test_file){FLOAT_WAV, 8000, 1, 60, 0.3, 1e-3, .gains = {0.5}}, 0.5);
    check("samples that are not finite",
          (struct test_file){FLOAT_WAV, 8000, 1, 0, 0.3, .gains = {0.5}, .not_finite = true}, 0.5);

    const char *path =
        write_test_file((struct test_file){FLOAT_WAV, 8000, 1, 20, 1, 0.02, .gains = {0.5}});
    const struct sample *sample = sample_read(path, 3, NULL);
    is_near(signal_peak(view(sample)), 0.5, 0.03,
            "loud noise before a note does not use up the time");
    shared_release(sample);

    sample = sample_read(
        write_test_file((struct test_file){FLOAT_WAV, 8000, 1, 0, 9, .gains = {0.5}}), 3, NULL);
    ok(sample->cut && sample->count == 3 * 8000 && sample->file_seconds == 9, "a long file is cut");
    shared_release(sample);
    sample =
        sample_read(write_test_file((struct test_file){FLOAT_WAV, 8000, 2, 1, .dc = 0.5}), 3, NULL);
    ok(sample->count == 8000 && signal_peak(view(sample)) == 0, "DC alone is silence");
    shared_release(sample);
    sample =
        sample_read(write_test_file((struct test_file){FLOAT_WAV, 8000, .channels = 2}), 3, NULL);
    is_int(sample->count, 0, "a file may have no frames");
    shared_release(sample);
}

static void test_damage(void)
{
    struct error error;
    const char *path =
        write_test_file((struct test_file){FLOAT_WAV, 8000, 1, 0, 1, .gains = {0.5}});
    const struct sample *sample = truncate(path, 16000) == 0 ? sample_read(path, 3, &error) : NULL;
    ok(sample && fabs(sample->file_seconds - 0.5) < 0.01, "a file that is cut short is read");
    shared_release(sample);
    ok(truncate(path, 30) == 0 && !sample_read(path, 3, &error), "half a header is not");
    has_text(error.text, "damaged", "and the error says why");
    file_write(path, "no sound, only words", 20, NULL);
    ok(!sample_read(path, 3, &error) && strstr(error.text, "not a sound file"), "text is refused");
    ok(!sample_read(tap_scratch_path(""), 3, &error) && strstr(error.text, "folder"),
       "so is a folder");
}

static void test_encoding(void)
{
    const float samples[] = {0, 0.5F, -1, 1, 7, -7, 1.4F / 32768, 1.6F / 32768, -1.6F / 32768};
    const int16_t wanted[] = {0, 16384, -32768, 32767, 32767, -32768, 1, 2, -2};
    unsigned char bytes[sizeof samples];
    wav_stream_encode(bytes, samples, COUNT_OF(samples), FORMAT_S16);
    ok(memcmp(bytes, wanted, sizeof wanted) == 0, "16 bits are rounded and clipped");
    wav_stream_encode(bytes, samples + 1, 4, FORMAT_S24);
    ok(memcmp(bytes, "\0\0\x40\0\0\x80\xFF\xFF\x7F\xFF\xFF\x7F", 12) == 0, "so are 24");
}

static void test_long_files(void)
{
    struct error error;
    struct audio_spec hours = {48000, 2, FORMAT_S16, INT64_C(6) * 3600 * 48000, true};
    is_int(audio_format_choose("a.WAV", &hours, NULL), SF_FORMAT_WAV | SF_FORMAT_PCM_16,
           "6 hours fit a WAV");
    hours.frames = INT64_C(8) * 3600 * 48000;
    is_int(audio_format_choose("a.wav", &hours, NULL), SF_FORMAT_RF64 | SF_FORMAT_PCM_16,
           "8 take RF64");
    ok(!audio_can_write("a.aiff", &hours, &error) && strstr(error.text, "4 GiB"),
       "AIFF is refused");
    unsigned char header[WAV_HEADER_MAX];
    ok(wav_stream_header(header, &hours, "") == 44 &&
           memcmp(header + 40, "\xFF\xFF\xFF\xFF", 4) == 0,
       "a stream's header says that it runs to the end");

    const char *path = tap_scratch_path("short.wav");
    hours.format = FORMAT_FLOAT;
    hours.exact = false;
    struct audio_writer *writer = audio_writer_open(path, &hours, "", NULL);
    struct buffer bytes = {0};
    struct file_set set = {0};
    ok(audio_writer_add(writer, (float[]){0.5F, 0.5F}, 1, NULL) &&
           audio_writer_finish(writer, &set, NULL) && file_set_commit(&set, NULL) &&
           file_read(path, 1, "sound", &bytes, NULL) && memcmp(bytes.bytes, "RIFF", 4) == 0 &&
           !memmem(bytes.bytes, bytes.length, "PEAK", 4),
       "an RF64 that stays short is a WAV, with no date in it");
    buffer_free(&bytes);
}

static void test_opus_end(int frames)
{
    const char *path = tap_scratch_path("end.opus");
    struct signal tone = signal_new(48000, (size_t)frames);
    for (int i = 0; i < frames; i++)
        tone.left[i] = (float)(0.5 * fmin((frames - i) / 960.0, 1) * sin(TAU * HZ * i / 48000));
    struct audio_writer *writer =
        audio_writer_open(path, &(struct audio_spec){48000, 1, FORMAT_S16, frames, true}, "", NULL);
    audio_writer_add(writer, tone.left, tone.count, NULL);
    struct file_set set = {0};
    audio_writer_finish(writer, &set, NULL);
    file_set_commit(&set, NULL);
    const struct sample *sample = sample_read(path, 3, NULL);
    double worst = sample->count == tone.count ? 0 : 1;
    for (size_t i = sample->count - 300; worst < 1 && i < sample->count; i++)
        worst = fmax(worst, fabsf(sample->frames[i] - tone.left[i]));
    is_between(worst, 0, 0.02, "an Opus of %d frames keeps its length and ends cleanly", frames);
    shared_release(sample);
    signal_free(&tone);
}

int main(void)
{
    test_reading();
    test_damage();
    test_encoding();
    test_long_files();
    test_opus_end(9600);
    test_opus_end(9600 + 700);
    return tap_done();
}
