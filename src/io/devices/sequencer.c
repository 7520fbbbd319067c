#include "io/devices/sequencer.h"

#include <alsa/asoundlib.h>
#include <sys/stat.h>

enum { DESCRIPTORS_SEARCHED = 1024 };

static snd_seq_t *watcher;

/* Its name does not begin with ours, since aconnect takes the start of a name for the whole. */
bool sequencer_open(void)
{
    if (watcher)
        return true;
    if (snd_seq_open(&watcher, "default", SND_SEQ_OPEN_INPUT, SND_SEQ_NONBLOCK) < 0) {
        watcher = NULL;
        return false;
    }
    snd_seq_set_client_name(watcher, "watcher for fractone");
    int port = snd_seq_create_simple_port(watcher, "announcements",
                                          SND_SEQ_PORT_CAP_WRITE | SND_SEQ_PORT_CAP_NO_EXPORT,
                                          SND_SEQ_PORT_TYPE_APPLICATION);
    if (port < 0 || snd_seq_connect_from(watcher, port, SND_SEQ_CLIENT_SYSTEM,
                                         SND_SEQ_PORT_SYSTEM_ANNOUNCE) < 0)
        sequencer_close();
    return watcher;
}

void sequencer_close(void)
{
    if (watcher)
        snd_seq_close(watcher);
    watcher = NULL;
}

/* The id of the thread that opened the client, or -1. */
static int opener_of(int client)
{
    snd_seq_client_info_t *info;
    snd_seq_client_info_alloca(&info);
    return snd_seq_get_any_client_info(watcher, client, info) < 0
               ? -1
               : snd_seq_client_info_get_pid(info);
}

static bool is_ours(int client)
{
    int opener = opener_of(client);
    return opener > 0 && opener == opener_of(snd_seq_client_id(watcher));
}

static void add_port(struct devices ports[MIDI_DIRECTIONS], struct device device,
                     const snd_seq_port_info_t *port)
{
    static const unsigned needed[MIDI_DIRECTIONS] = {
        [MIDI_OUT] = SND_SEQ_PORT_CAP_SUBS_WRITE, [MIDI_IN] = SND_SEQ_PORT_CAP_SUBS_READ};
    device.index = snd_seq_port_info_get_port(port);
    device_name_set(device.given, snd_seq_port_info_get_name(port));
    for (enum midi_direction way = 0; way < MIDI_DIRECTIONS; way++)
        if (snd_seq_port_info_get_capability(port) & needed[way] && ports[way].count < DEVICES_MAX)
            ports[way].at[ports[way].count++] = device;
}

void sequencer_list(struct devices ports[MIDI_DIRECTIONS])
{
    snd_seq_client_info_t *client;
    snd_seq_port_info_t *port;
    snd_seq_client_info_alloca(&client);
    snd_seq_port_info_alloca(&port);
    ports[MIDI_OUT].count = ports[MIDI_IN].count = 0;
    snd_seq_client_info_set_client(client, SND_SEQ_CLIENT_SYSTEM);
    while (snd_seq_query_next_client(watcher, client) == 0) {
        struct device device = {.number = snd_seq_client_info_get_client(client)};
        device.kind = snd_seq_client_info_get_type(client) == SND_SEQ_KERNEL_CLIENT
                          ? DEVICE_HARDWARE
                      : is_ours(device.number) ? DEVICE_OWN
                                               : DEVICE_PROGRAM;
        device_name_set(device.owner, snd_seq_client_info_get_name(client));
        snd_seq_port_info_set_client(port, device.number);
        snd_seq_port_info_set_port(port, -1);
        while (snd_seq_query_next_port(watcher, port) == 0)
            add_port(ports, device, port);
    }
}

/* Announcements that overflowed are news too. */
bool sequencer_take_news(void)
{
    bool news = false;
    snd_seq_event_t *event;
    for (int result; (result = snd_seq_event_input(watcher, &event)) >= 0 || result == -ENOSPC;)
        news = true;
    return news;
}

bool sequencer_is_connected(int client, int port, enum midi_direction direction)
{
    snd_seq_query_subscribe_t *query;
    snd_seq_query_subscribe_alloca(&query);
    snd_seq_query_subscribe_set_root(query,
                                     &(snd_seq_addr_t){(unsigned char)client, (unsigned char)port});
    snd_seq_query_subscribe_set_type(query, direction == MIDI_IN ? SND_SEQ_QUERY_SUBS_READ
                                                                 : SND_SEQ_QUERY_SUBS_WRITE);
    for (int index = 0;; index++) {
        snd_seq_query_subscribe_set_index(query, index);
        if (snd_seq_query_port_subscribers(watcher, query) < 0)
            return false;
        if (is_ours(snd_seq_query_subscribe_get_addr(query)->client))
            return true;
    }
}

static int descriptor_of(snd_seq_t *client)
{
    struct pollfd input = {.fd = -1};
    snd_seq_poll_descriptors(client, &input, 1, POLLIN);
    return input.fd;
}

/* PortMidi has no call for it. Of the descriptors on the sequencer, only its own blocks. */
int sequencer_portmidi_fd(void)
{
    struct stat own, other;
    if (fstat(descriptor_of(watcher), &own) != 0)
        return -1;
    for (int fd = 0; fd < DESCRIPTORS_SEARCHED; fd++)
        if (fstat(fd, &other) == 0 && S_ISCHR(other.st_mode) && other.st_rdev == own.st_rdev &&
            !(fcntl(fd, F_GETFL) & O_NONBLOCK))
            return fd;
    return -1;
}
