#include "io/audio_files/id3_tag.h"

#include <string.h>

enum { FRAME_HEADER = 10, UTF_8 = 3 };

/* Seven bits to a byte, so that none looks like the start of an MPEG frame. */
static void add_size(struct buffer *out, size_t size)
{
    for (int shift = 21; shift >= 0; shift -= 7)
        buffer_add_char(out, (char)(size >> shift & 0x7F));
}

void id3_tag_add(struct buffer *out, const char *title)
{
    size_t body = 1 + strlen(title);
    buffer_add(out, "ID3\4\0\0", 6); /* the version, and no flags */
    add_size(out, FRAME_HEADER + body);
    buffer_add_text(out, "TIT2");
    add_size(out, body);
    buffer_add(out, (const char[]){0, 0, UTF_8}, 3); /* no flags, and the encoding */
    buffer_add_text(out, title);
}
