#include "synth/voice.h"

#define IN_TUNE 0.005 /* about 9 cents */

/* One block's step towards a control's value. */
static double glide(const struct voice_context *context, double from, double to)
{
    return fabs(to - from) < 1e-5 ? to : from + (to - from) * context->smoothing;
}

static void render(struct voice *voice, const struct voice_context *context, struct mid_side *out)
{
    const struct part_controls *part = context->part;
    double bend = part->bend * voice->detune;
    voice->bend = voice->has_sounded ? glide(context, voice->bend, bend) : bend;
    if (!voice->has_sounded)
        voice->placement = part->placement;
    voice->has_sounded = true;
    int64_t frame = context->frame + voice->offset;
    struct voice_controls controls = {.released = voice->released_at <= frame,
                                      .restruck = voice->restruck_at <= frame,
                                      .stopped = voice->stopped_at <= frame,
                                      .pedal = part->pedal,
                                      .modulation = part->modulation,
                                      .bend = voice->bend,
                                      .partials_max = voice->partials_max};
    voice->level =
        instrument_kinds[voice->kind_index]->render(voice->state, context->sound, &controls, out);
}

static void add_placed(struct voice *voice, const struct voice_context *context, int at,
                       const struct mid_side *block, bool is_stereo)
{
    struct bus *bus = context->bus;
    struct placement from = voice->placement, to = context->part->placement;
    if (from.straight != to.straight || from.crossed != to.crossed)
        voice->placement = to =
            (struct placement){(float)glide(context, from.straight, to.straight),
                               (float)glide(context, from.crossed, to.crossed)};
    bus_add(bus, BUS_MID, at, block->mid, from.straight, to.straight);
    if (is_stereo)
        bus_add(bus, BUS_SIDE, at, block->side, from.straight, to.straight);
    if (from.crossed == 0 && to.crossed == 0)
        return;
    bus_add(bus, BUS_SIDE, at, block->mid, from.crossed, to.crossed);
    if (is_stereo)
        bus_add(bus, BUS_MID, at, block->side, from.crossed, to.crossed);
}

/* The strings that ring in sympathy are in the usual tuning, so a note that is not leaves them be.
 */
static void add_to_strings(struct voice *voice, const struct voice_context *context, int at,
                           const float mid[SYNTH_BLOCK])
{
    float before = voice->lift, lift = pedal_lift(context->part->pedal);
    if ((before == 0 && lift == 0) || fabs(voice->detune - 1) > IN_TUNE)
        return;
    voice->lift = (float)glide(context, before, lift);
    bus_add(context->bus, BUS_TO_STRINGS, at, mid, before * voice->placement.straight,
            voice->lift * voice->placement.straight);
}

void voice_play(struct voice *voice, const struct voice_context *context, int blocks_ahead,
                const float *fade)
{
    if (!context->sound) {
        voice->level = 0;
        return;
    }
    const struct instrument_kind *kind = instrument_kinds[voice->kind_index];
    bool is_stereo = kind->is_stereo, has_sympathy = kind->has_sympathy;
    struct mid_side block;
    render(voice, context, &block);
    if (fade)
        block_multiply(block.mid, fade);
    if (fade && is_stereo)
        block_multiply(block.side, fade);
    int at = voice->offset + blocks_ahead * SYNTH_BLOCK;
    add_placed(voice, context, at, &block, is_stereo);
    if (has_sympathy)
        add_to_strings(voice, context, at, block.mid);
}
