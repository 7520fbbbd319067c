#include "player/midi/song_feed.h"

#include "base/scalar.h"

enum { SYSTEM = -1 };

/* Returns how many outputs a channel, or SYSTEM, goes to. */
static int outputs_of(const struct song *song, int channel, struct song_outputs outputs,
                      struct midi_output *list[2])
{
    bool has_drums = channel == SYSTEM || song->drum_parts >> (channel + 1) & 1;
    bool has_keys = channel == SYSTEM || !has_drums || song->parts >> (channel + 1) & 1;
    int count = 0;
    if (has_keys && outputs.keys)
        list[count++] = outputs.keys;
    if (has_drums && outputs.drums && (count == 0 || outputs.drums != outputs.keys))
        list[count++] = outputs.drums;
    return count;
}

void song_feed_free(struct song_feed *feed)
{
    shared_release(feed->song);
}

static unsigned channels_of(const struct song *song)
{
    return (song->parts | song->drum_parts) >> 1;
}

static bool is_sysex(const struct song *song, size_t index)
{
    return song->messages.at[index].packet.bytes[0] == MIDI_SYSTEM;
}

static void pass_to_setup(struct song_feed *feed)
{
    while (feed->next_setup < feed->next && !is_sysex(feed->song, feed->next_setup))
        feed->next_setup++;
}

static void catch_up(struct song_feed *feed, size_t index)
{
    midi_state_init(&feed->state);
    for (size_t i = 0; i < index; i++)
        midi_state_take(&feed->state, feed->song->messages.at[i].packet);
    feed->behind = channels_of(feed->song);
    feed->next = feed->end = index;
    pass_to_setup(feed);
}

static void stop(struct song_feed *feed, struct song_outputs outputs)
{
    feed->end = feed->next;
    for (int channel = 0; channel < MIDI_CHANNELS; channel++) {
        struct midi_output *list[2];
        for (int i = outputs_of(feed->song, channel, outputs, list); i-- > 0;)
            midi_output_neutralize(list[i], feed->stamp, channel);
    }
}

/* The messages of the latest moment always go as they are. */
void song_feed_move(struct song_feed *feed, size_t place, struct song_outputs outputs,
                    midi_stamp stamp)
{
    bool was_in_step = feed->is_in_step;
    feed->place = place;
    feed->stamp = stamp;
    feed->is_in_step = feed->song && place > 0;
    if (was_in_step && !feed->is_in_step)
        stop(feed, outputs);
    if (!feed->is_in_step)
        return;
    const struct song_message *messages = feed->song->messages.at;
    size_t end = min_size(place - 1, feed->song->messages.count), first = end;
    while (first > 0 && messages[first - 1].at == messages[end - 1].at)
        first--;
    if (!was_in_step || first != feed->next)
        catch_up(feed, first);
    feed->end = end;
}

void song_feed_start_over(struct song_feed *feed, struct song_outputs outputs, midi_stamp stamp)
{
    feed->next_setup = feed->next = feed->end = feed->behind = 0;
    feed->is_in_step = false;
    song_feed_move(feed, feed->place, outputs, stamp);
}

void song_feed_set_song(struct song_feed *feed, const struct song *song,
                        struct song_outputs outputs, midi_stamp stamp)
{
    if (feed->song && feed->next > 0) {
        feed->stamp = stamp;
        catch_up(feed, 0);
        while (song_feed_has_more(feed))
            song_feed_step(feed, outputs);
    }
    shared_retain(song);
    shared_release(feed->song);
    feed->song = song;
    song_feed_start_over(feed, outputs, stamp);
}

bool song_feed_has_more(const struct song_feed *feed)
{
    return feed->next_setup < feed->next || feed->behind || feed->next < feed->end;
}

static void send_message(const struct song_feed *feed, size_t index, struct song_outputs outputs)
{
    struct midi_packet packet = feed->song->messages.at[index].packet;
    int channel = is_sysex(feed->song, index) ? SYSTEM : midi_channel(midi_unpack(packet));
    struct midi_output *list[2];
    for (int i = outputs_of(feed->song, channel, outputs, list); i-- > 0;)
        midi_output_send_packet(list[i], feed->stamp, packet);
}

void song_feed_step(struct song_feed *feed, struct song_outputs outputs)
{
    if (feed->next_setup < feed->next) {
        send_message(feed, feed->next_setup++, outputs);
        pass_to_setup(feed);
    } else if (feed->behind) {
        int channel = __builtin_ctz(feed->behind);
        struct midi_output *list[2];
        for (int i = outputs_of(feed->song, channel, outputs, list); i-- > 0;)
            midi_output_restore(list[i], feed->stamp, channel, &feed->state.channels[channel]);
        feed->behind &= feed->behind - 1;
    } else {
        send_message(feed, feed->next++, outputs);
        feed->next_setup = feed->next;
    }
}
