#include "io/devices/alsa_cards.h"

#include <alsa/asoundlib.h>

#include "base/text.h"

/* PortAudio drops the words of the card's name from the start of an output's. */
static const char *without_card(const char *output, const char *card)
{
    for (size_t length; *card && (length = strcspn(card, " ")) == strcspn(output, " ") &&
                        strncmp(card, output, length) == 0;) {
        card += length + strspn(card + length, " ");
        output += length + strspn(output + length, " ");
    }
    return *output ? output : "-";
}

static struct device *listed_as(struct devices *outputs, const char *ending)
{
    for (size_t i = 0; i < outputs->count; i++)
        if (outputs->at[i].kind != DEVICE_JACK && text_ends_with(outputs->at[i].given, ending))
            return &outputs->at[i];
    return NULL;
}

static void complete_output(struct devices *outputs, const snd_ctl_card_info_t *card,
                            const snd_pcm_info_t *pcm, bool new_too)
{
    int number = snd_ctl_card_info_get_card(card), index = (int)snd_pcm_info_get_device(pcm);
    const char *card_name = snd_ctl_card_info_get_name(card);
    char ending[32];
    snprintf(ending, sizeof ending, "hw:%d,%d)", number, index);
    struct device unlisted = {.id = DEVICE_REFUSED,
                              .is_busy = snd_pcm_info_get_subdevices_avail(pcm) == 0};
    struct device *listed = listed_as(outputs, ending), *device = listed ? listed : &unlisted;
    device->kind = DEVICE_CARD;
    device->number = number;
    device->index = index;
    device_name_set(device->owner, snd_ctl_card_info_get_id(card));
    snprintf(unlisted.given, sizeof unlisted.given, "%.32s: %.60s (%s", card_name,
             without_card(snd_pcm_info_get_name(pcm), card_name), ending);
    if (!listed && (new_too || unlisted.is_busy))
        devices_put(outputs, unlisted);
}

static void complete_card(struct devices *outputs, snd_ctl_t *control, bool new_too)
{
    snd_ctl_card_info_t *card;
    snd_pcm_info_t *pcm;
    snd_ctl_card_info_alloca(&card);
    snd_pcm_info_alloca(&pcm);
    if (snd_ctl_card_info(control, card) < 0)
        return;
    for (int index = -1; snd_ctl_pcm_next_device(control, &index) == 0 && index >= 0;) {
        snd_pcm_info_set_device(pcm, (unsigned)index);
        snd_pcm_info_set_subdevice(pcm, 0);
        snd_pcm_info_set_stream(pcm, SND_PCM_STREAM_PLAYBACK);
        if (snd_ctl_pcm_info(control, pcm) == 0)
            complete_output(outputs, card, pcm, new_too);
    }
}

void alsa_cards_complete(struct devices *outputs, bool new_too)
{
    for (int number = -1; snd_card_next(&number) == 0 && number >= 0;) {
        char name[16];
        snd_ctl_t *control;
        snprintf(name, sizeof name, "hw:%d", number);
        if (snd_ctl_open(&control, name, 0) < 0)
            continue;
        complete_card(outputs, control, new_too);
        snd_ctl_close(control);
    }
}

bool alsa_is_busy(const char *name)
{
    snd_pcm_t *pcm;
    int result = snd_pcm_open(&pcm, name, SND_PCM_STREAM_PLAYBACK, SND_PCM_NONBLOCK);
    if (result == 0)
        snd_pcm_close(pcm);
    return result == -EBUSY;
}
