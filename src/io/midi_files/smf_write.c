#include "io/midi_files/smf_write.h"

#include "base/text.h"

enum { FORMAT_AT = 8, TRACK_COUNT_AT = 10, DIVISION_AT = 12, NUMBER_MAX = 0x0FFFFFFF };

static void set_big_endian(struct buffer *file, size_t at, size_t size, size_t value)
{
    for (; size-- > 0; value >>= 8)
        file->bytes[at + size] = (char)(value & 0xFF);
}

static void add_byte(struct smf_writer *writer, int byte)
{
    buffer_add_char(&writer->bytes, (char)byte);
}

static void add_number(struct smf_writer *writer, int64_t value)
{
    for (int shift = 21; shift > 0; shift -= 7)
        if (value >> shift)
            add_byte(writer, (int)(0x80 | (value >> shift & 0x7F)));
    add_byte(writer, (int)(value & 0x7F));
}

/* A gap too long for one delta time is bridged by empty text events. */
static void add_delta(struct smf_writer *writer, int64_t tick)
{
    for (; tick - writer->tick > NUMBER_MAX; writer->tick += NUMBER_MAX) {
        add_number(writer, NUMBER_MAX);
        buffer_add(&writer->bytes, (const unsigned char[]){SMF_META, SMF_TEXT, 0}, 3);
    }
    add_number(writer, tick - writer->tick);
    writer->tick = tick;
}

struct buffer smf_write_header(int format, int division)
{
    static const char header[] = "MThd\0\0\0\6\0\0\0\0\0\0";
    struct buffer file = {0};
    buffer_add(&file, header, sizeof header - 1);
    set_big_endian(&file, FORMAT_AT, 2, (size_t)format);
    set_big_endian(&file, DIVISION_AT, 2, (size_t)division);
    return file;
}

void smf_write_text(struct smf_writer *writer, int64_t tick, enum smf_meta type, const char *text)
{
    struct buffer title = {0};
    text_add_title(&title, text);
    if (title.length)
        smf_write_meta(writer, tick, type, title.bytes, title.length);
    buffer_free(&title);
}

struct smf_writer smf_begin_track(const char *name)
{
    struct smf_writer writer = {0};
    smf_write_text(&writer, 0, SMF_NAME, name);
    return writer;
}

void smf_write_message(struct smf_writer *writer, int64_t tick, midi_message message)
{
    struct midi_packet packet = midi_pack(message);
    add_delta(writer, tick);
    buffer_add(&writer->bytes, packet.bytes, packet.length);
}

void smf_write_system(struct smf_writer *writer, int64_t tick, int status, const void *bytes,
                      size_t length)
{
    add_delta(writer, tick);
    add_byte(writer, status);
    add_number(writer, (int64_t)length);
    buffer_add(&writer->bytes, bytes, length);
}

void smf_write_packet(struct smf_writer *writer, int64_t tick, struct midi_packet packet)
{
    if (packet.bytes[0] == SMF_SYSEX)
        smf_write_system(writer, tick, SMF_SYSEX, packet.bytes + 1, packet.length - 1U);
    else
        smf_write_message(writer, tick, midi_unpack(packet));
}

void smf_write_meta(struct smf_writer *writer, int64_t tick, enum smf_meta type, const void *bytes,
                    size_t length)
{
    add_delta(writer, tick);
    add_byte(writer, SMF_META);
    add_byte(writer, (int)type);
    add_number(writer, (int64_t)length);
    buffer_add(&writer->bytes, bytes, length);
}

void smf_write_tempo(struct smf_writer *writer, int64_t tick, long microseconds_a_beat)
{
    const unsigned char bytes[] = {(unsigned char)(microseconds_a_beat >> 16),
                                   (unsigned char)(microseconds_a_beat >> 8),
                                   (unsigned char)microseconds_a_beat};
    smf_write_meta(writer, tick, SMF_TEMPO, bytes, sizeof bytes);
}

void smf_write_meter(struct smf_writer *writer, int64_t tick, struct meter meter)
{
    /* The last two: MIDI clocks between clicks of a metronome, and 32nd notes in a quarter. */
    const unsigned char bytes[] = {
        (unsigned char)meter.count, (unsigned char)__builtin_ctz((unsigned)meter.unit),
        (unsigned char)(meter_felt_beat_at(meter, 0).end * MIDI_CLOCKS_PER_BEAT / TICKS_PER_BEAT),
        8};
    smf_write_meta(writer, tick, SMF_METER, bytes, sizeof bytes);
}

void smf_write_key(struct smf_writer *writer, int64_t tick, struct key_signature signature)
{
    const unsigned char bytes[] = {(unsigned char)signature.sharps, signature.minor};
    smf_write_meta(writer, tick, SMF_KEY, bytes, sizeof bytes);
}

void smf_end_track(struct smf_writer *writer, int64_t tick, struct buffer *file)
{
    smf_write_meta(writer, tick > writer->tick ? tick : writer->tick, SMF_END, "", 0);
    const unsigned char *count = (const unsigned char *)file->bytes + TRACK_COUNT_AT;
    set_big_endian(file, TRACK_COUNT_AT, 2, (size_t)(count[0] << 8 | count[1]) + 1);
    buffer_add(file, "MTrk\0\0\0\0", 8);
    set_big_endian(file, file->length - 4, 4, writer->bytes.length);
    buffer_add(file, writer->bytes.bytes, writer->bytes.length);
    buffer_free(&writer->bytes);
}
