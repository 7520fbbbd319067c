#include "io/devices/portaudio_output.h"

#include <portaudio.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>

#include "base/clock.h"
#include "base/memory.h"
#include "base/scalar.h"
#include "patch/config.h"

enum { BUFFERS_AHEAD = 4, CALLBACK_PRIORITY = 10, MONO_CHUNK = 256 };

/* Seconds, for a change of buffer. */
#define FADE 0.002
#define SETTLING_TIME 0.1
#define LEAVE_TIMEOUT 1.0
#define DRAIN_MARGIN 0.005

/* A stream's buffer is fixed, so another buffer takes another stream. The old one fades out and
 * says when its sound will end; the new one is silent until then, and fades in. */
enum role { ROLE_PLAYING, ROLE_LEAVING, ROLE_SILENT, ROLE_JOINING };

struct stream {
    PaStream *handle;
    struct portaudio_output *output;
    double asked_latency;
    struct audio_timing timing;
    atomic_int role;
    struct stream *successor; /* or NULL; set before it leaves */
};

struct portaudio_output {
    struct audio_client client;
    int id, channels, rate;
    bool is_exclusive, is_running;
    struct stream *stream; /* NULL if a change of buffer has failed */
    _Atomic double ends_at;
};

static void fill(const struct portaudio_output *output, float *out, size_t frames, double delay,
                 bool underrun)
{
    if (output->channels == 2) {
        output->client.fill(output->client.context, out, frames, delay, underrun);
        return;
    }
    float stereo[2 * MONO_CHUNK];
    for (size_t done = 0, count; done < frames; done += count) {
        count = min_size(frames - done, MONO_CHUNK);
        output->client.fill(output->client.context, stereo, count,
                            delay + (double)done / output->rate, underrun && done == 0);
        for (size_t i = 0; i < count; i++)
            out[done + i] = (stereo[2 * i] + stereo[2 * i + 1]) / 2;
    }
}

static void fade(const struct portaudio_output *output, float *out, size_t frames, bool in)
{
    size_t length = min_size(frames, (size_t)(FADE * output->rate));
    size_t channels = (size_t)output->channels;
    for (size_t i = 0; i < length * channels; i++) {
        size_t from_edge = i / channels;
        out[in ? i : frames * channels - 1 - i] *= (float)from_edge / (float)length;
    }
}

static void join(struct stream *stream, float *out, size_t frames, struct audio_call call)
{
    const struct portaudio_output *output = stream->output;
    double early = fmax(atomic_load(&output->ends_at) - call.time - call.delay, 0);
    if (early >= call.length)
        return;
    size_t wait = (size_t)(clamp(call.length - FADE, 0, early) * output->rate);
    out += wait * (size_t)output->channels;
    fill(output, out, frames - wait, call.delay + (double)wait / output->rate, false);
    fade(output, out, frames - wait, true);
    atomic_store(&stream->role, ROLE_PLAYING);
}

static void leave(struct stream *stream, float *out, size_t frames, struct audio_call call)
{
    fade(stream->output, out, frames, false);
    atomic_store(&stream->output->ends_at, call.time + call.delay + call.length);
    if (stream->successor)
        atomic_store(&stream->successor->role, ROLE_JOINING);
    atomic_store(&stream->role, ROLE_SILENT);
}

/* The origin of PortAudio's times varies, and some hosts leave them out. */
static int callback(const void *in, void *out, unsigned long frames,
                    const PaStreamCallbackTimeInfo *time, PaStreamCallbackFlags flags,
                    void *context)
{
    (void)in;
    struct stream *stream = context;
    const struct portaudio_output *output = stream->output;
    struct audio_call call = audio_timing_check(
        &stream->timing, (struct audio_call){clock_seconds(), (double)frames / output->rate,
                                             time->outputBufferDacTime - time->currentTime,
                                             flags & paOutputUnderflow});
    int role = atomic_load(&stream->role);
    if (role == ROLE_PLAYING || role == ROLE_LEAVING)
        fill(output, out, frames, call.delay, call.underrun);
    else
        memset(out, 0, frames * (size_t)output->channels * sizeof(float));
    if (role == ROLE_JOINING)
        join(stream, out, frames, call);
    else if (role == ROLE_LEAVING)
        leave(stream, out, frames, call);
    return paContinue;
}

static struct stream *open_stream(struct portaudio_output *output, int buffer, struct error *error)
{
    struct stream *stream = memory_new(1, sizeof *stream);
    stream->output = output;
    stream->asked_latency = (double)BUFFERS_AHEAD * buffer / output->rate;
    PaStreamParameters parameters = {.device = output->id,
                                     .channelCount = output->channels,
                                     .sampleFormat = paFloat32,
                                     .suggestedLatency = stream->asked_latency};
    /* No dither, so that silence is silent and a capture equals an export. */
    PaError result = Pa_OpenStream(&stream->handle, NULL, &parameters, output->rate,
                                   (unsigned long)buffer, paDitherOff, callback, stream);
    if (result == paNoError)
        return stream;
    error_set(error, "%s", Pa_GetErrorText(result));
    free(stream);
    return NULL;
}

/* The callback's thread inherits real-time priority from this one, where the user may have it. */
static bool start_stream(struct stream *stream, enum role role, struct error *error)
{
    const PaStreamInfo *info = Pa_GetStreamInfo(stream->handle);
    stream->timing = audio_timing_start(info ? info->outputLatency : 0, stream->asked_latency);
    atomic_store(&stream->role, role);
    int policy;
    struct sched_param before, raised = {.sched_priority = CALLBACK_PRIORITY};
    pthread_getschedparam(pthread_self(), &policy, &before);
    pthread_setschedparam(pthread_self(), SCHED_FIFO, &raised);
    PaError result = Pa_StartStream(stream->handle);
    pthread_setschedparam(pthread_self(), policy, &before);
    return result == paNoError || error_set(error, "%s", Pa_GetErrorText(result));
}

static void close_stream(struct stream *stream)
{
    if (!stream)
        return;
    Pa_StopStream(stream->handle);
    Pa_CloseStream(stream->handle);
    free(stream);
}

struct portaudio_output *portaudio_output_open(const struct device *device, int *rate, int buffer,
                                               struct audio_client client, struct error *error)
{
    const PaDeviceInfo *info = Pa_GetDeviceInfo(device->id);
    if (!info) {
        error_set(error, "PortAudio cannot use it");
        return NULL;
    }
    struct portaudio_output *output = memory_new(1, sizeof *output);
    output->client = client;
    output->id = device->id;
    output->channels = min_int(info->maxOutputChannels, 2);
    output->rate = *rate;
    output->is_exclusive = device->kind == DEVICE_CARD;
    output->stream = open_stream(output, buffer, error);
    double own = info->defaultSampleRate;
    if (!output->stream && own >= RATE_MIN && own <= RATE_MAX && (int)own != *rate) {
        output->rate = (int)own;
        output->stream = open_stream(output, buffer, error);
    }
    if (!output->stream) {
        free(output);
        return NULL;
    }
    *rate = output->rate;
    return output;
}

bool portaudio_output_start(struct portaudio_output *output, struct error *error)
{
    output->is_running = true;
    return start_stream(output->stream, ROLE_PLAYING, error);
}

void portaudio_output_stop(struct portaudio_output *output)
{
    output->is_running = false;
    Pa_StopStream(output->stream->handle);
}

/* A stream that runs beside the present one, or NULL if the device takes only one. */
static struct stream *start_successor(struct portaudio_output *output, int buffer)
{
    struct stream *next = output->is_exclusive ? NULL : open_stream(output, buffer, NULL);
    if (next && start_stream(next, ROLE_SILENT, NULL)) {
        clock_sleep(SETTLING_TIME);
        return next;
    }
    close_stream(next);
    return NULL;
}

/* Stopping a stream drops what it still holds. False if it does not answer. */
static bool play_out(struct portaudio_output *output, struct stream *successor)
{
    struct stream *stream = output->stream;
    stream->successor = successor;
    for (double end = clock_seconds() + LEAVE_TIMEOUT; atomic_load(&stream->role) != ROLE_SILENT;
         clock_sleep(0.001)) {
        atomic_compare_exchange_strong(&stream->role, &(int){ROLE_PLAYING}, ROLE_LEAVING);
        if (clock_seconds() > end)
            return false;
    }
    clock_sleep(atomic_load(&output->ends_at) + DRAIN_MARGIN - clock_seconds());
    return true;
}

bool portaudio_output_set_buffer(struct portaudio_output *output, int buffer)
{
    struct stream *next = output->is_running ? start_successor(output, buffer) : NULL;
    bool answers = !output->is_running || play_out(output, next);
    close_stream(output->stream);
    output->stream = next;
    if (next || !answers)
        return answers;
    output->stream = open_stream(output, buffer, NULL);
    return output->stream &&
           (!output->is_running || start_stream(output->stream, ROLE_JOINING, NULL));
}

void portaudio_output_close(struct portaudio_output *output)
{
    close_stream(output->stream);
    free(output);
}
