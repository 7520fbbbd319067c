/* libsndfile writes through our own callbacks, because it overlooks some failed writes, above all
 * those in sf_close(). */
#include "io/audio_files/audio_writer.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <poll.h>
#include <sndfile.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/statvfs.h>
#include <unistd.h>

#include "base/file.h"
#include "base/memory.h"
#include "base/scalar.h"
#include "base/text.h"
#include "io/audio_files/id3_tag.h"
#include "io/audio_files/ogg_fix.h"
#include "io/audio_files/wav_stream.h"

/* One huge write crashes the Vorbis encoder. */
enum { CHUNK_SAMPLES = 16384, WRITE_BACK_BYTES = 1 << 19, PIPE_WAIT_MS = 50 };

struct audio_writer {
    struct atomic_file atomic;
    struct audio_spec spec;
    int container, encoding;
    SNDFILE *file; /* NULL for a stream of WAV */
    int failure;   /* the first errno */
    atomic_bool cancelled;
    bool is_pipe;
    struct buffer title;
    sf_count_t origin; /* the size of a tag that libsndfile knows nothing of */
    sf_count_t position, length, written_back;
    int64_t frames;
    off_t header_at;     /* the offset of a WAV stream's header, or -1 if it cannot seek */
    struct buffer pages; /* Ogg bytes, kept until their page is complete */
    int trim;
    union {
        unsigned char bytes[CHUNK_SAMPLES * WAV_SAMPLE_MAX];
        short shorts[CHUNK_SAMPLES];
        int ints[CHUNK_SAMPLES];
    } chunk;
};

/* Returns an errno, or 0. A pipe that poll() calls ready takes PIPE_BUF bytes with no wait. */
static int write_to_pipe(struct audio_writer *writer, const char *bytes, size_t length)
{
    struct pollfd reader = {.fd = writer->atomic.fd, .events = POLLOUT};
    while (length > 0 && !writer->cancelled) {
        int ready = poll(&reader, 1, PIPE_WAIT_MS);
        size_t part = ready > 0 ? min_size(length, PIPE_BUF) : 0;
        if (ready < 0 || !file_write_all(reader.fd, bytes, part))
            return errno;
        bytes += part;
        length -= part;
    }
    return length > 0 ? ECANCELED : 0;
}

static void put_bytes(struct audio_writer *writer, const void *bytes, size_t length)
{
    if (writer->failure)
        return;
    if (writer->cancelled)
        writer->failure = ECANCELED;
    else if (writer->is_pipe)
        writer->failure = write_to_pipe(writer, bytes, length);
    else if (!file_write_all(writer->atomic.fd, bytes, length))
        writer->failure = errno;
}

static void put_pages(struct audio_writer *writer, const void *bytes, size_t length)
{
    struct buffer *pages = &writer->pages;
    buffer_add(pages, bytes, length);
    size_t whole = ogg_fix_pages((unsigned char *)pages->bytes, pages->length, writer->trim);
    put_bytes(writer, pages->bytes, whole);
    memmove(pages->bytes, pages->bytes + whole, pages->length - whole);
    buffer_cut(pages, pages->length - whole);
}

/* Starts flushing to disk while rendering goes on, so that the final sync is short. */
static void start_write_back(struct audio_writer *writer)
{
    sf_count_t settled = writer->length / WRITE_BACK_BYTES * WRITE_BACK_BYTES;
#ifdef SYNC_FILE_RANGE_WRITE
    if (settled > writer->written_back)
        sync_file_range(writer->atomic.fd, writer->written_back, settled - writer->written_back,
                        SYNC_FILE_RANGE_WRITE);
#endif
    writer->written_back = settled;
}

static sf_count_t on_write(const void *bytes, sf_count_t count, void *context)
{
    struct audio_writer *writer = context;
    (writer->container == SF_FORMAT_OGG ? put_pages : put_bytes)(writer, bytes, (size_t)count);
    writer->position += count;
    if (writer->length < writer->position)
        writer->length = writer->position;
    start_write_back(writer);
    return count;
}

static sf_count_t on_seek(sf_count_t offset, int whence, void *context)
{
    struct audio_writer *writer = context;
    offset += whence == SEEK_CUR ? writer->position : whence == SEEK_END ? writer->length : 0;
    if (offset != writer->position &&
        lseek(writer->atomic.fd, writer->origin + offset, SEEK_SET) < 0 && !writer->failure)
        writer->failure = errno;
    return writer->position = offset;
}

static sf_count_t on_tell(void *context)
{
    return ((struct audio_writer *)context)->position;
}

static sf_count_t on_length(void *context)
{
    return ((struct audio_writer *)context)->length;
}

static bool check_written(const struct audio_writer *writer, bool encoded, struct error *error)
{
    errno = writer->failure;
    if (writer->failure)
        return error_from_errno(error, writer->atomic.name);
    return encoded || error_set(error, "%s: cannot encode this format at %d Hz (%s)",
                                writer->atomic.name, writer->spec.rate, sf_strerror(writer->file));
}

static bool is_compressed(const struct audio_writer *writer)
{
    return writer->container == SF_FORMAT_FLAC || writer->container == SF_FORMAT_OGG ||
           writer->container == AUDIO_MPEG;
}

/* Fails at the start if the file cannot fit, and not hours into the export. */
static bool check_room(const struct audio_writer *writer, struct error *error)
{
    struct statvfs disk;
    if (!writer->atomic.temporary || !writer->spec.exact || is_compressed(writer) ||
        fstatvfs(writer->atomic.fd, &disk) != 0 || disk.f_blocks == 0)
        return true;
    double needed = audio_format_bytes(&writer->spec);
    double room = (double)(geteuid() == 0 ? disk.f_bfree : disk.f_bavail) * (double)disk.f_frsize;
    return needed <= room ||
           error_set(error, "%s: no space left on device: it needs %.1f MB, and %.1f MB are free",
                     writer->atomic.name, needed / 1e6, room / 1e6);
}

static void put_id3_tag(struct audio_writer *writer)
{
    struct buffer tag = {0};
    id3_tag_add(&tag, writer->title.bytes);
    put_bytes(writer, tag.bytes, tag.length);
    writer->origin = (sf_count_t)tag.length;
    buffer_free(&tag);
}

static bool begin_file(struct audio_writer *writer, struct error *error)
{
    SF_VIRTUAL_IO calls = {
        .get_filelen = on_length, .seek = on_seek, .write = on_write, .tell = on_tell};
    SF_INFO info = {.samplerate = writer->spec.rate,
                    .channels = writer->spec.channels,
                    .format = writer->container | writer->encoding};
    if (writer->title.length && writer->container == AUDIO_MPEG)
        put_id3_tag(writer);
    writer->file = sf_open_virtual(&calls, SFM_WRITE, &info, writer);
    if (!check_written(writer, writer->file != NULL, error))
        return false;
    /* A PEAK chunk carries the date. On RF64, the call that removes one adds one. */
    if (writer->container == SF_FORMAT_RF64)
        sf_command(writer->file, SFC_RF64_AUTO_DOWNGRADE, NULL, SF_TRUE);
    else
        sf_command(writer->file, SFC_SET_ADD_PEAK_CHUNK, NULL, SF_FALSE);
    double flac_effort = 4.0 / 8; /* a level below the usual: faster, and under 2% larger */
    if (writer->container == SF_FORMAT_FLAC)
        sf_command(writer->file, SFC_SET_COMPRESSION_LEVEL, &flac_effort, sizeof flac_effort);
    if (writer->title.length && writer->container != AUDIO_MPEG)
        sf_set_string(writer->file, SF_STR_TITLE, writer->title.bytes);
    return true;
}

static bool begin_stream(struct audio_writer *writer, struct error *error)
{
    unsigned char header[WAV_HEADER_MAX];
    int fd = writer->atomic.fd;
    writer->header_at = fcntl(fd, F_GETFL) & O_APPEND ? -1 : lseek(fd, 0, SEEK_CUR);
    put_bytes(writer, header,
              wav_stream_header(header, &writer->spec, buffer_text(&writer->title)));
    return check_written(writer, true, error);
}

/* Standard output may be a file, and then a length that was unknown can be filled in. */
static void end_stream(struct audio_writer *writer)
{
    if (writer->spec.exact || writer->header_at < 0)
        return;
    unsigned char header[WAV_HEADER_MAX];
    writer->spec.frames = writer->frames;
    writer->spec.exact = true;
    size_t length = wav_stream_header(header, &writer->spec, buffer_text(&writer->title));
    if (pwrite(writer->atomic.fd, header, length, writer->header_at) < 0)
        writer->failure = errno;
}

static bool open_target(struct atomic_file *atomic, const char *path, struct error *error)
{
    if (strcmp(path, "-") != 0)
        return atomic_file_open(atomic, path, error);
    *atomic =
        (struct atomic_file){.fd = dup(STDOUT_FILENO), .name = memory_text("standard output")};
    return atomic->fd >= 0 || error_from_errno(error, atomic->name);
}

void audio_add_part_title(struct buffer *out, const char *title, const char *part)
{
    size_t start = out->length;
    text_add_title(out, title);
    if (out->length > start)
        buffer_printf(out, " (%s)", part);
    else
        buffer_add_text(out, part);
}

struct audio_writer *audio_writer_open(const char *path, const struct audio_spec *spec,
                                       const char *title, struct error *error)
{
    int format = audio_format_choose(path, spec, error);
    if (!format)
        return NULL;
    struct audio_writer *writer = memory_new(1, sizeof *writer);
    writer->spec = *spec;
    writer->container = format & SF_FORMAT_TYPEMASK;
    writer->encoding = format & SF_FORMAT_SUBMASK;
    bool streams = audio_path_is_stream(path) && !is_compressed(writer);
    text_add_title(&writer->title, title);
    bool is_open = open_target(&writer->atomic, path, error) && check_room(writer, error);
    writer->is_pipe = is_open && lseek(writer->atomic.fd, 0, SEEK_CUR) < 0;
    if (is_open && (streams ? begin_stream : begin_file)(writer, error))
        return writer;
    audio_writer_abandon(writer);
    return NULL;
}

/* Expands packed 24-bit samples in place, each to the high bytes of an int. */
static void widen(struct audio_writer *writer, size_t count)
{
    while (count-- > 0) {
        const unsigned char *low = &writer->chunk.bytes[3 * count];
        writer->chunk.ints[count] =
            (int)((uint32_t)low[0] << 8 | (uint32_t)low[1] << 16 | (uint32_t)low[2] << 24);
    }
}

/* Samples are quantised here, not by libsndfile, so that all formats and pipes get the same
 * integers and none wraps round. */
static bool add_chunk(struct audio_writer *writer, const float *samples, size_t count)
{
    sf_count_t items = (sf_count_t)count;
    if (writer->file && writer->encoding != SF_FORMAT_PCM_16 &&
        writer->encoding != SF_FORMAT_PCM_24)
        return sf_write_float(writer->file, samples, items) == items;
    size_t length = wav_stream_encode(writer->chunk.bytes, samples, count, writer->spec.format);
    if (!writer->file) {
        put_bytes(writer, writer->chunk.bytes, length);
        return true;
    }
    if (writer->encoding == SF_FORMAT_PCM_16)
        return sf_write_short(writer->file, writer->chunk.shorts, items) == items;
    widen(writer, count);
    return sf_write_int(writer->file, writer->chunk.ints, items) == items;
}

bool audio_writer_add(struct audio_writer *writer, const float *samples, size_t frames,
                      struct error *error)
{
    size_t total = frames * (size_t)writer->spec.channels;
    writer->frames += (int64_t)frames;
    for (size_t done = 0; done < total; done += CHUNK_SAMPLES)
        if (!check_written(writer,
                           add_chunk(writer, samples + done, min_size(total - done, CHUNK_SAMPLES)),
                           error))
            return false;
    return true;
}

static void pad_opus(struct audio_writer *writer)
{
    static const float silence[2 * OPUS_PACKET];
    int padding = ogg_fix_opus_padding(writer->frames, writer->spec.rate);
    writer->trim =
        (int)sf_writef_float(writer->file, silence, padding) * OPUS_RATE / writer->spec.rate;
}

bool audio_writer_finish(struct audio_writer *writer, struct file_set *set, struct error *error)
{
    if (writer->encoding == SF_FORMAT_OPUS)
        pad_opus(writer);
    if (!writer->file)
        end_stream(writer);
    bool closed = !writer->file || sf_close(writer->file) == 0;
    writer->file = NULL;
    bool good = check_written(writer, closed, error) && file_set_add(set, &writer->atomic, error);
    audio_writer_abandon(writer);
    return good;
}

void audio_writer_cancel(struct audio_writer *writer)
{
    writer->cancelled = true;
}

void audio_writer_abandon(struct audio_writer *writer)
{
    audio_writer_cancel(writer);
    if (writer->file)
        sf_close(writer->file);
    atomic_file_abandon(&writer->atomic);
    buffer_free(&writer->pages);
    buffer_free(&writer->title);
    free(writer);
}
