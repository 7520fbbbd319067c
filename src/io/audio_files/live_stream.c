#include "io/audio_files/live_stream.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/clock.h"
#include "base/file.h"
#include "base/memory.h"
#include "base/ring.h"
#include "io/audio_files/wav_stream.h"
#include "io/system/stdio_redirect.h"
#include "io/system/worker.h"

enum {
    FRAME_BYTES = 4,
    CHUNK = PIPE_BUF / FRAME_BYTES, /* a pipe that poll() calls ready takes this much whole */
    RING_FRAMES = 1 << 17,
    WAIT_MS = 20,
};

/* Seconds to wait for the writer at closing. A disk is at worst slow, but a pipe's reader may never
 * read. */
#define FILE_CLOSE_TIMEOUT 3.0
#define PIPE_CLOSE_TIMEOUT 0.2

struct live_stream {
    char *path;
    bool is_fifo, is_file;
    struct ring *frames;
    atomic_int rate; /* 0 until the first samples */
    atomic_bool closing, failed;
    struct error failure;
    struct worker writer;

    /* Used only by live_stream_put(), for resampling. */
    float previous[2];
    double phase;

    /* Used only by the writer thread. */
    int fd; /* -1 while nobody reads */
    bool has_header;
    int64_t written;
};

static void resample(struct live_stream *stream, const float *samples, size_t frames, double step)
{
    for (const float *next = samples; next < samples + 2 * frames; next += 2) {
        const float *last = stream->previous;
        while (stream->phase < 1) {
            float fraction = (float)stream->phase;
            float frame[] = {last[0] + fraction * (next[0] - last[0]),
                             last[1] + fraction * (next[1] - last[1])};
            ring_push(stream->frames, frame, 1);
            stream->phase += step;
        }
        stream->phase -= 1;
        memcpy(stream->previous, next, sizeof stream->previous);
    }
}

void live_stream_put(struct live_stream *stream, const float *samples, size_t frames, int rate)
{
    int own = 0;
    if (atomic_compare_exchange_strong(&stream->rate, &own, rate) || own == rate)
        ring_push(stream->frames, samples, frames);
    else
        resample(stream, samples, frames, (double)rate / own);
}

static bool write_header(struct live_stream *stream, bool exact)
{
    unsigned char header[WAV_HEADER_MAX];
    struct audio_spec spec = {atomic_load(&stream->rate), 2, FORMAT_S16, stream->written, exact};
    stream->has_header = true;
    return file_write_all(stream->fd, header, wav_stream_header(header, &spec, ""));
}

static bool write_chunk(struct live_stream *stream)
{
    float samples[2 * CHUNK];
    unsigned char bytes[CHUNK * FRAME_BYTES];
    size_t count = ring_pop(stream->frames, samples, CHUNK);
    stream->written += (int64_t)count;
    return file_write_all(stream->fd, bytes,
                          wav_stream_encode(bytes, samples, 2 * count, FORMAT_S16));
}

/* A reader that leaves a FIFO is no failure. Closing this end too empties it for the next. */
static void disconnect(struct live_stream *stream)
{
    if (!stream->is_fifo) {
        error_from_errno(&stream->failure, stream->path);
        atomic_store(&stream->failed, true);
    }
    close(stream->fd);
    stream->fd = -1;
    stream->has_header = false;
}

static void await_reader(struct live_stream *stream)
{
    ring_pop(stream->frames, NULL, RING_FRAMES);
    if (stream->is_fifo)
        stream->fd = open(stream->path, O_WRONLY | O_NONBLOCK | O_CLOEXEC);
    if (stream->fd < 0)
        clock_sleep(WAIT_MS / 1000.0);
}

/* Waits in poll() even with nothing to write, so as to see a reader go before the next comes. */
static bool serve_reader(struct live_stream *stream)
{
    size_t waiting = ring_count(stream->frames);
    struct pollfd reader = {.fd = stream->fd, .events = waiting ? POLLOUT : 0};
    if (poll(&reader, 1, WAIT_MS) <= 0) {
        if (waiting > RING_FRAMES / 2)
            ring_pop(stream->frames, NULL, waiting);
        return false;
    }
    errno = EPIPE;
    if (reader.revents != POLLOUT ||
        !(stream->has_header ? write_chunk(stream) : write_header(stream, false)))
        disconnect(stream);
    return true;
}

static void write_stream(void *context)
{
    struct live_stream *stream = context;
    while (!atomic_load(&stream->closing)) {
        if (stream->fd < 0)
            await_reader(stream);
        else
            serve_reader(stream);
    }
    while (stream->fd >= 0 && ring_count(stream->frames) && serve_reader(stream))
        continue;
    if (stream->is_file && stream->has_header && lseek(stream->fd, 0, SEEK_SET) == 0)
        write_header(stream, true);
    close(stream->fd);
}

/* Keeps a mistake such as "--stream song.frac" from overwriting that file. */
static bool holds_something_else(const char *path)
{
    char start[4] = "";
    int fd = open(path, O_RDONLY | O_CLOEXEC);
    bool other = fd >= 0 && read(fd, start, sizeof start) > 0 && memcmp(start, "RIFF", 4) != 0;
    close(fd);
    return other;
}

static bool open_target(struct live_stream *stream, struct error *error)
{
    const char *path = stream->path;
    struct stat info;
    if (strcmp(path, "-") == 0 || strcmp(path, "/dev/stdout") == 0) {
        stream->fd = fcntl(stdio_real_output_fd(), F_DUPFD_CLOEXEC, 0);
    } else if (stat(path, &info) != 0 || S_ISREG(info.st_mode)) {
        if (holds_something_else(path))
            return error_set(error, "%s: it is there, and is not a WAV file or a FIFO", path);
        stream->is_file = true;
        stream->fd = open(path, O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0666);
    } else {
        stream->is_fifo = S_ISFIFO(info.st_mode);
        stream->fd = open(path, O_WRONLY | O_NONBLOCK | O_NOCTTY | O_CLOEXEC);
    }
    if (stream->fd < 0)
        return (stream->is_fifo && errno == ENXIO) || error_from_errno(error, path);
    return !isatty(stream->fd) || error_set(error, "%s: a terminal cannot take sound", path);
}

struct live_stream *live_stream_open(const char *path, struct error *error)
{
    struct live_stream *stream = memory_new(1, sizeof *stream);
    stream->path = memory_text(path);
    stream->frames = ring_new(RING_FRAMES, 2 * sizeof(float));
    stream->fd = -1;
    if (open_target(stream, error) && worker_start(&stream->writer, write_stream, stream, error))
        return stream;
    close(stream->fd);
    live_stream_close(stream);
    return NULL;
}

void live_stream_close(struct live_stream *stream)
{
    if (!stream)
        return;
    atomic_store(&stream->closing, true);
    if (!worker_finish(&stream->writer, stream->is_file ? FILE_CLOSE_TIMEOUT : PIPE_CLOSE_TIMEOUT))
        return;
    ring_free(stream->frames);
    free(stream->path);
    free(stream);
}

bool live_stream_take_failure(struct live_stream *stream, struct error *error)
{
    bool failed = atomic_exchange(&stream->failed, false);
    if (failed)
        *error = stream->failure;
    return failed;
}
