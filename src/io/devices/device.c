#include "io/devices/device.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/text.h"

#define DIGITS "0123456789"

enum fit { FIT_NONE, FIT_OUTDATED, FIT_OWNER, FIT_PART, FIT_GIVEN, FIT_ADDRESS, FIT_WHOLE };

/* A name without an ending that changes from run to run: " (535)", " (535:0)" or " (hw:1,0)". */
struct lasting_name {
    char text[DEVICE_NAME_SIZE];
    long index; /* the ending's second number, or -1 */
    bool had_ending;
};

static struct lasting_name lasting_name_of(const char *name)
{
    struct lasting_name lasting = {.index = -1};
    device_name_set(lasting.text, name);
    char *open = strrchr(lasting.text, '(');
    if (!open || open == lasting.text || open[-1] != ' ')
        return lasting;
    char *first = open + (text_starts_with(open, "(hw:") ? strlen("(hw:") : 1);
    char *end = first + strspn(first, DIGITS);
    long index = end > first && (*end == ':' || *end == ',') ? strtol(end + 1, &end, 10) : -1;
    if (end > first && strcmp(end, ")") == 0) {
        open[-1] = '\0';
        lasting.index = index;
        lasting.had_ending = true;
    }
    return lasting;
}

/* Programs call their ports "input" or "out", so the client's name goes in front. One that has not
 * named itself is "Client-128". */
static void make_name(struct device *device)
{
    struct lasting_name port = lasting_name_of(device->given);
    struct lasting_name client = lasting_name_of(device->owner);
    if (device->kind != DEVICE_PROGRAM)
        device_name_set(device->name, device->given);
    else if (text_contains(port.text, client.text) || text_starts_with(client.text, "Client-"))
        device_name_set(device->name, port.text);
    else
        snprintf(device->name, sizeof device->name, "%.63s:%.63s", client.text, port.text);
}

void devices_put(struct devices *devices, struct device device)
{
    if (devices->count == DEVICES_MAX)
        return;
    if (!*device.name || devices_named(devices, device.name))
        make_name(&device);
    char first[DEVICE_NAME_SIZE];
    device_name_set(first, device.name);
    for (int twin = 2; devices_named(devices, device.name); twin++)
        snprintf(device.name, sizeof device.name, "%.100s #%d", first, twin);
    devices->at[devices->count++] = device;
}

void devices_add(struct devices *devices, const char *name, int id, bool is_default)
{
    struct device device = {.id = id, .is_default = is_default};
    device_name_set(device.given, name);
    devices_put(devices, device);
}

const struct device *devices_named(const struct devices *devices, const char *name)
{
    for (size_t i = 0; i < devices->count; i++)
        if (text_same(devices->at[i].name, name))
            return &devices->at[i];
    return NULL;
}

static bool is_number(const char *text)
{
    return *text && !text[strspn(text, DIGITS)];
}

static bool says_number(const char *text, int number)
{
    return is_number(text) && strtol(text, NULL, 10) == number;
}

static const char *after(const char *text, const char *start)
{
    return text_starts_with(text, start) ? text + strlen(start) : text;
}

static bool is_port(const struct device *device)
{
    return device->kind == DEVICE_HARDWARE || device->kind == DEVICE_PROGRAM;
}

/* As ALSA spells them: "hw:1", "hw:PCH,0" or "plughw:CARD=PCH,DEV=0". */
static bool is_card_address(const struct device *device, const char *part)
{
    char card[DEVICE_NAME_SIZE], *index = card;
    part = after(part, "plug");
    if (device->kind != DEVICE_CARD || !text_starts_with(part, "hw:"))
        return false;
    device_name_set(card, after(after(part, "hw:"), "CARD="));
    strsep(&index, ",");
    return (says_number(card, device->number) || text_same(card, device->owner)) &&
           (!index || says_number(after(index, "DEV="), device->index));
}

/* As aconnect takes them: "128:0" or "FLUID Synth:0". */
static bool is_port_address(const struct device *device, const char *part)
{
    char client[DEVICE_NAME_SIZE];
    device_name_set(client, part);
    char *colon = strrchr(client, ':');
    if (!is_port(device) || !colon || colon == client || !says_number(colon + 1, device->index))
        return false;
    *colon = '\0';
    return is_number(client) ? says_number(client, device->number)
                             : text_contains(device->owner, client);
}

static bool is_outdated_name(const char *part, const char *name)
{
    struct lasting_name old = lasting_name_of(part), now = lasting_name_of(name);
    return old.had_ending && now.had_ending && old.index == now.index &&
           text_contains(now.text, old.text);
}

static enum fit fit_of(const struct device *device, const char *part)
{
    if (*part ? text_same(device->name, part) : device->is_default)
        return FIT_WHOLE;
    if (!*part)
        return FIT_NONE;
    if (is_card_address(device, part) || is_port_address(device, part))
        return FIT_ADDRESS;
    if (text_same(device->given, part))
        return FIT_GIVEN;
    if (text_contains(device->name, part))
        return FIT_PART;
    /* Or a number would match a piece of some process id. */
    if (!part[strspn(part, DIGITS ":")])
        return is_port(device) && says_number(part, device->number) ? FIT_OWNER : FIT_NONE;
    if (text_contains(device->given, part) || text_contains(device->owner, part))
        return FIT_OWNER;
    return is_outdated_name(part, device->given) || is_outdated_name(part, device->owner)
               ? FIT_OUTDATED
               : FIT_NONE;
}

const struct device *devices_find(const struct devices *devices, const char *part)
{
    const struct device *found = NULL;
    enum fit best = FIT_NONE;
    for (size_t i = 0; i < devices->count; i++) {
        enum fit fit = fit_of(&devices->at[i], part);
        if (fit > best) {
            best = fit;
            found = &devices->at[i];
        }
    }
    return found;
}

size_t devices_count_fitting(const struct devices *devices, const char *part)
{
    const struct device *found = devices_find(devices, part);
    /* "hw:PCH" means the first output of that card. */
    if (!found || is_card_address(found, part))
        return found != NULL;
    size_t count = 0;
    for (size_t i = 0; i < devices->count; i++)
        count += fit_of(&devices->at[i], part) == fit_of(found, part);
    return count;
}

void device_address(const struct device *device, char address[DEVICE_NAME_SIZE])
{
    *address = '\0';
    if (device->kind == DEVICE_CARD)
        snprintf(address, DEVICE_NAME_SIZE, "hw:%.100s,%d", device->owner, device->index);
    else if (is_port(device))
        snprintf(address, DEVICE_NAME_SIZE, "%d:%d", device->number, device->index);
}

void device_name_set(char name[DEVICE_NAME_SIZE], const char *text)
{
    snprintf(name, DEVICE_NAME_SIZE, "%s", text);
}

bool device_is_none(const char *part)
{
    return text_same(part, "none");
}
