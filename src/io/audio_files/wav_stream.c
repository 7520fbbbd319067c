#include "io/audio_files/wav_stream.h"

#include <string.h>

enum { TAG_PCM = 1, TAG_FLOAT = 3, LANES = 4 };

_Static_assert(__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__, "samples are copied as they lie");

typedef float floats __attribute__((vector_size(LANES * sizeof(float))));
typedef int32_t ints __attribute__((vector_size(LANES * sizeof(int32_t))));
typedef int16_t shorts __attribute__((vector_size(LANES * sizeof(int16_t))));

size_t wav_sample_size(enum sample_format format)
{
    return format == FORMAT_S16 ? 2 : format == FORMAT_S24 ? 3 : 4;
}

static unsigned char *put(unsigned char *out, uint64_t value, size_t size)
{
    return mempcpy(out, &value, size);
}

/* With its NUL, and padded to an even size. */
static size_t title_size(const char *title)
{
    return (strlen(title) + 2) / 2 * 2;
}

static unsigned char *put_title(unsigned char *out, const char *title)
{
    size_t size = title_size(title);
    out = put(mempcpy(out, "LIST", 4), 12 + size, 4);
    out = put(mempcpy(out, "INFOINAM", 8), size, 4);
    return put(mempcpy(out, title, strlen(title)), 0, size - strlen(title));
}

size_t wav_stream_header(unsigned char out[WAV_HEADER_MAX], const struct audio_spec *spec,
                         const char *title)
{
    bool is_float = spec->format == FORMAT_FLOAT;
    uint64_t header = (is_float ? 58 : 44) + (*title ? 20 + title_size(title) : 0);
    uint64_t size = wav_sample_size(spec->format);
    uint64_t frame = size * (uint64_t)spec->channels, data = frame * (uint64_t)spec->frames;
    bool known = spec->exact && data < UINT32_MAX - header;

    unsigned char *at = put(mempcpy(out, "RIFF", 4), known ? header - 8 + data : UINT32_MAX, 4);
    at = put(mempcpy(at, "WAVEfmt ", 8), is_float ? 18 : 16, 4);
    at = put(at, is_float ? TAG_FLOAT : TAG_PCM, 2);
    at = put(at, (uint64_t)spec->channels, 2);
    at = put(at, (uint64_t)spec->rate, 4);
    at = put(at, (uint64_t)spec->rate * frame, 4);
    at = put(at, frame, 2);
    at = put(at, 8 * size, 2);
    if (is_float) {
        at = put(mempcpy(put(at, 0, 2), "fact", 4), 4, 4);
        at = put(at, known ? (uint64_t)spec->frames : UINT32_MAX, 4);
    }
    if (*title)
        at = put_title(at, title);
    put(mempcpy(at, "data", 4), known ? data : UINT32_MAX, 4);
    return (size_t)header;
}

static floats choose(ints mask, floats yes, floats no)
{
    return (floats)((mask & (ints)yes) | (~mask & (ints)no));
}

/* To the nearest of the integers from -scale to scale - 1. */
static ints quantise(floats samples, float scale)
{
    floats low = (floats){0} - scale, high = -low - 1, value = samples * scale;
    value = choose(value > low, value, low);
    value = choose(value < high, value, high);
    ints whole = __builtin_convertvector(value, ints);
    floats rest = value - __builtin_convertvector(whole, floats);
    return whole - (rest > 0.5F) + (rest < -0.5F);
}

static inline void encode_lanes(unsigned char *out, const float *samples, size_t count,
                                enum sample_format format)
{
    floats lanes = {0};
    memcpy(&lanes, samples, count * sizeof *samples);
    if (format == FORMAT_S16) {
        shorts narrow = __builtin_convertvector(quantise(lanes, 0x1p15F), shorts);
        memcpy(out, &narrow, count * sizeof(int16_t));
        return;
    }
    ints wide = quantise(lanes, 0x1p23F);
    for (size_t i = 0; i < count; i++)
        out = put(out, (uint64_t)wide[i], 3);
}

size_t wav_stream_encode(unsigned char *out, const float *samples, size_t count,
                         enum sample_format format)
{
    size_t size = wav_sample_size(format), done = 0;
    if (format == FORMAT_FLOAT) {
        memcpy(out, samples, count * size);
        return count * size;
    }
    for (; done + LANES <= count; done += LANES)
        encode_lanes(out + done * size, samples + done, LANES, format);
    encode_lanes(out + done * size, samples + done, count - done, format);
    return count * size;
}
