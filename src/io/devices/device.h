/* Lists of audio devices or MIDI ports. They go by name, because their numbers change. */
#ifndef IO_DEVICES_DEVICE_H
#define IO_DEVICES_DEVICE_H

#include <stdbool.h>
#include <stddef.h>

enum { DEVICE_NAME_SIZE = 128, DEVICES_MAX = 64 };

enum device_kind {
    DEVICE_PLAIN,    /* nothing is known of it but its name */
    DEVICE_CARD,     /* an output of an ALSA sound card */
    DEVICE_JACK,     /* a JACK client that has inputs */
    DEVICE_HARDWARE, /* a sequencer port of the kernel's */
    DEVICE_PROGRAM,  /* a sequencer port of another program's */
    DEVICE_OWN,      /* a sequencer port of ours */
};

/* The ids of devices that the library cannot open: it has refused them, or has yet to see them. */
enum { DEVICE_REFUSED = -1, DEVICE_NEW = -2 };

struct device {
    char name[DEVICE_NAME_SIZE]; /* to show and to save; no other in its list has it */
    enum device_kind kind;
    char given[DEVICE_NAME_SIZE]; /* the system's name for it, perhaps with a process id */
    char owner[DEVICE_NAME_SIZE]; /* the name of its sequencer client, or its card's id */
    int number, index;            /* its client and port, or its card and device */
    int id;                       /* the library's number, valid until that is restarted */
    bool is_default, is_busy;
};

struct devices {
    size_t count;
    struct device at[DEVICES_MAX];
};

/* Its name is made from `given` and `owner`, unless it has one that is still free. A second device
 * of one name is called "NAME #2". Nothing happens if the list is full. */
void devices_put(struct devices *devices, struct device device);
/* The same for a plain device. */
void devices_add(struct devices *devices, const char *name, int id, bool is_default);

/* The first of the devices that `part` fits best, in any letter case; or NULL. From the best fit
 * down, it is: the whole name; an address such as "128:0", "fluid:0" or "hw:PCH"; part of the name;
 * a client's number or part of its name; a name with an old process id or card number. "" finds the
 * default device. */
const struct device *devices_find(const struct devices *devices, const char *part);
/* How many it fits equally well. */
size_t devices_count_fitting(const struct devices *devices, const char *part);
/* Only by its whole name. */
const struct device *devices_named(const struct devices *devices, const char *name);

/* Writes "128:0" or "hw:PCH,0", or "" if it has no address. */
void device_address(const struct device *device, char address[DEVICE_NAME_SIZE]);
void device_name_set(char name[DEVICE_NAME_SIZE], const char *text);
/* Whether this name asks for no device at all. */
bool device_is_none(const char *part);

#endif
