#include "tui/document/note_delta.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/scalar.h"
#include "patch/overlay.h"

/* A LIST of any type. */
struct items {
    const char *at;
    size_t count, size;
};

#define ITEMS(list) ((struct items){(const char *)(list).at, (list).count, sizeof *(list).at})

static const char *item(struct items list, size_t index)
{
    return list.at + index * list.size;
}

/* Comparing bytes may take padding for a difference, which costs only memory. */
static bool is_same(struct items a, size_t in_a, struct items b, size_t in_b)
{
    return memcmp(item(a, in_a), item(b, in_b), a.size) == 0;
}

static struct list_delta difference(struct items list, struct items base, size_t *bytes)
{
    size_t common = min_size(list.count, base.count), head = list.at == base.at ? common : 0;
    size_t tail = 0;
    while (head < common && is_same(list, head, base, head))
        head++;
    while (head + tail < common &&
           is_same(list, list.count - 1 - tail, base, base.count - 1 - tail))
        tail++;
    struct list_delta delta = {head, tail, NULL, list.count - head - tail};
    size_t size = delta.middle_count * list.size;
    if (size > 0)
        delta.middle = memcpy(shared_new(size, NULL), item(list, head), size);
    *bytes += size;
    return delta;
}

/* Only its notes and controls may be read. */
static const struct patch *counterpart(const struct patch *overlay, const struct patch *base)
{
    static const struct patch empty;
    const struct patch *found = overlay_find(base, overlay->origin.heading);
    return found ? found : &empty;
}

/* An overlay with no notes is left alone, and so stays shared between the steps. */
static void take_from_overlays(struct note_delta *delta, struct patch *patch,
                               const struct patch *base)
{
    delta->overlay_count = overlay_count(patch);
    delta->overlays = memory_new(delta->overlay_count, sizeof *delta->overlays);
    for (size_t i = 0; i < delta->overlay_count; i++) {
        if (patch_written_rows(patch->overlays->at[i]) == 0)
            continue;
        struct patch *overlay = patch_copy(patch->overlays->at[i]);
        delta->overlays[i] = note_delta_take(overlay, counterpart(overlay, base));
        delta->bytes += delta->overlays[i].bytes;
        overlay_put(patch, overlay);
    }
}

struct note_delta note_delta_take(struct patch *patch, const struct patch *base)
{
    struct note_delta delta = {.is_taken = true};
    for (enum track track = 0; track < TRACK_COUNT; track++) {
        struct track_settings *own = &patch->tracks[track];
        const struct track_settings *other = &base->tracks[track];
        delta.notes[track] = difference(ITEMS(own->notes), ITEMS(other->notes), &delta.bytes);
        delta.controls[track] =
            difference(ITEMS(own->controls), ITEMS(other->controls), &delta.bytes);
        LIST_CLEAR(own->notes);
        LIST_CLEAR(own->controls);
    }
    if (patch_written_rows(patch) > 0)
        take_from_overlays(&delta, patch, base);
    return delta;
}

/* An unchanged list is shared with the base, which lets others see at once that it is the same. */
static const void *rebuilt(const struct list_delta *delta, struct items base, size_t *count)
{
    size_t removed = base.count - delta->head - delta->tail;
    const void *list = shared_retain(base.at);
    *count = base.count;
    if (removed == 0 && delta->middle_count == 0)
        return list;
    return shared_splice(list, count, base.size, delta->head, removed, delta->middle,
                         delta->middle_count);
}

void note_delta_restore(const struct note_delta *delta, struct patch *patch,
                        const struct patch *base)
{
    for (enum track track = 0; track < TRACK_COUNT; track++) {
        struct track_settings *own = &patch->tracks[track];
        const struct track_settings *other = &base->tracks[track];
        own->notes.at = rebuilt(&delta->notes[track], ITEMS(other->notes), &own->notes.count);
        own->controls.at =
            rebuilt(&delta->controls[track], ITEMS(other->controls), &own->controls.count);
    }
    for (size_t i = 0; i < delta->overlay_count; i++) {
        if (!delta->overlays[i].is_taken)
            continue;
        struct patch *overlay = patch_copy(patch->overlays->at[i]);
        note_delta_restore(&delta->overlays[i], overlay, counterpart(overlay, base));
        overlay_put(patch, overlay);
    }
}

void note_delta_free(struct note_delta *delta)
{
    for (enum track track = 0; track < TRACK_COUNT; track++) {
        shared_release(delta->notes[track].middle);
        shared_release(delta->controls[track].middle);
    }
    for (size_t i = 0; i < delta->overlay_count; i++)
        note_delta_free(&delta->overlays[i]);
    free(delta->overlays);
    *delta = (struct note_delta){0};
}
