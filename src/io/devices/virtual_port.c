#include "io/devices/virtual_port.h"

#include <alsa/asoundlib.h>

enum { POOL_SIZE = 2000, SYSEX_MAX = 1024, SHORT_LENGTH = 3, NAMES_TRIED = 64 };

static struct {
    snd_seq_t *client;
    snd_midi_event_t *coder;
    int port, queue;
    char name[32];
    /* One event may be several messages, as a 14-bit controller is. */
    unsigned char decoded[4 * SHORT_LENGTH];
    long decoded_length, decoded_read;
    int sender;
} own;

static bool is_name_taken(void)
{
    snd_seq_client_info_t *info;
    snd_seq_client_info_alloca(&info);
    snd_seq_client_info_set_client(info, -1);
    while (snd_seq_query_next_client(own.client, info) == 0)
        if (snd_seq_client_info_get_client(info) != snd_seq_client_id(own.client) &&
            strcmp(snd_seq_client_info_get_name(info), own.name) == 0)
            return true;
    return false;
}

/* It looks again once it has the name, in case another run took that at the same moment. */
static void take_name(void)
{
    for (int number = 1; number <= NAMES_TRIED; number++) {
        if (number == 1)
            snprintf(own.name, sizeof own.name, "%s", MIDI_VIRTUAL_NAME);
        else
            snprintf(own.name, sizeof own.name, "%s-%d", MIDI_VIRTUAL_NAME, number);
        if (!is_name_taken() && snd_seq_set_client_name(own.client, own.name) == 0 &&
            !is_name_taken())
            return;
    }
}

static bool set_up(void)
{
    take_name();
    snd_seq_set_client_pool_output(own.client, POOL_SIZE);
    snd_seq_set_client_pool_input(own.client, POOL_SIZE);
    own.queue = snd_seq_alloc_named_queue(own.client, own.name);
    if (own.queue < 0 || snd_midi_event_new(SYSEX_MAX, &own.coder) < 0)
        return false;
    snd_midi_event_no_status(own.coder, 1);
    own.port = snd_seq_create_simple_port(
        own.client, own.name,
        SND_SEQ_PORT_CAP_READ | SND_SEQ_PORT_CAP_SUBS_READ | SND_SEQ_PORT_CAP_WRITE |
            SND_SEQ_PORT_CAP_SUBS_WRITE | SND_SEQ_PORT_CAP_DUPLEX,
        SND_SEQ_PORT_TYPE_MIDI_GENERIC | SND_SEQ_PORT_TYPE_SOFTWARE |
            SND_SEQ_PORT_TYPE_APPLICATION);
    return own.port >= 0 && snd_seq_start_queue(own.client, own.queue, NULL) >= 0 &&
           snd_seq_drain_output(own.client) >= 0;
}

const char *virtual_port_open(void)
{
    if (own.client)
        return own.name;
    if (snd_seq_open(&own.client, "default", SND_SEQ_OPEN_DUPLEX, SND_SEQ_NONBLOCK) < 0)
        own.client = NULL;
    else if (!set_up())
        virtual_port_close();
    return own.client ? own.name : NULL;
}

void virtual_port_close(void)
{
    if (own.coder)
        snd_midi_event_free(own.coder);
    if (own.client)
        snd_seq_close(own.client);
    memset(&own, 0, sizeof own);
}

void virtual_port_write(double delay, const uint8_t *bytes, size_t length)
{
    snd_seq_event_t event = {0};
    snd_midi_event_reset_encode(own.coder);
    snd_midi_event_encode(own.coder, bytes, (long)length, &event);
    if (event.type == SND_SEQ_EVENT_NONE)
        return;
    double seconds, fraction = modf(fmax(delay, 0), &seconds);
    snd_seq_real_time_t time = {(unsigned)seconds, (unsigned)(fraction * 1e9)};
    event.source.port = (unsigned char)own.port;
    event.dest = (snd_seq_addr_t){SND_SEQ_ADDRESS_SUBSCRIBERS, SND_SEQ_ADDRESS_UNKNOWN};
    event.flags |= SND_SEQ_TIME_STAMP_REAL | SND_SEQ_TIME_MODE_REL;
    event.time.time = time;
    event.queue = (unsigned char)own.queue;
    snd_seq_event_output_direct(own.client, &event);
}

static int sender_at(snd_seq_addr_t address)
{
    return address.client << 8 | address.port;
}

static midi_message take_decoded(void)
{
    midi_message message = 0;
    for (int i = 0; i < SHORT_LENGTH && own.decoded_read < own.decoded_length; i++)
        message |= (midi_message)own.decoded[own.decoded_read++] << 8 * i;
    return message;
}

enum midi_read_result virtual_port_read(midi_message *message, int *sender)
{
    while (own.decoded_read >= own.decoded_length) {
        snd_seq_event_t *event;
        int result = snd_seq_event_input(own.client, &event);
        *sender = MIDI_ALL_SENDERS;
        if (result < 0)
            return result == -ENOSPC ? MIDI_INTERRUPTED : MIDI_NOTHING;
        if (event->type == SND_SEQ_EVENT_PORT_UNSUBSCRIBED &&
            event->data.connect.dest.client == snd_seq_client_id(own.client)) {
            *sender = sender_at(event->data.connect.sender);
            return MIDI_INTERRUPTED;
        }
        own.sender = sender_at(event->source);
        own.decoded_read = 0;
        own.decoded_length =
            event->type == SND_SEQ_EVENT_SYSEX
                ? 0
                : snd_midi_event_decode(own.coder, own.decoded, sizeof own.decoded, event);
    }
    *sender = own.sender;
    *message = take_decoded();
    return MIDI_RECEIVED;
}

int virtual_port_fd(void)
{
    struct pollfd input = {.fd = -1};
    snd_seq_poll_descriptors(own.client, &input, 1, POLLIN);
    return input.fd;
}
