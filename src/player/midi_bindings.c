#include "player/midi_bindings.h"

/* A controller that is used as a button counts as pressed from this value up. */
enum { PRESSED = 64 };

static void press(struct player *player, const struct binding *binding, struct patch *patch)
{
    if (binding->target == TARGET_PLAY)
        player_play(player);
    else if (binding->target == TARGET_STOP)
        player_stop(player);
    else if (binding->target == TARGET_TOGGLE)
        player_toggle(player);
    else if (binding->target == TARGET_REWIND)
        player_seek(player, 0);
    else if (binding->target == TARGET_PANIC)
        player_panic(player);
    else if (binding->target == TARGET_SCENE)
        player_queue_scene(player, (int)binding->index);
    else if (patch_recall_snapshot(patch, binding->index))
        player_drop_mutations(player);
}

static void apply_binding(struct player *player, const struct binding *binding,
                          const struct notification *notification, struct patch *patch)
{
    if (binding->target == TARGET_SETTING || binding->target == TARGET_COEFFICIENT)
        binding_apply(binding, notification->message.value, patch);
    else if (binding->source != SOURCE_CC || notification->message.value >= PRESSED)
        press(player, binding, patch);
}

struct patch *midi_bindings_apply(struct player *player, const struct patch *patch,
                                  const struct notification *notification)
{
    if (notification->kind != NOTIFY_MIDI_INPUT)
        return NULL;
    struct patch *edited = patch_copy(patch);
    const binding_list *bindings = &patch->midi.bindings;
    for (size_t i = 0; i < bindings->count; i++)
        if (binding_matches(&bindings->at[i], notification->message.source,
                            notification->message.channel, notification->message.number))
            apply_binding(player, &bindings->at[i], notification, edited);
    if (patch->midi.key_root && notification->message.source == SOURCE_NOTE &&
        notification->message.lowest >= 0)
        edited->root = notification->message.lowest % 12;
    if (!patch_equal(edited, patch))
        return edited;
    shared_release(edited);
    return NULL;
}
