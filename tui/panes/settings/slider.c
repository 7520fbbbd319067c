#include "tui/panes/settings/slider.h"

#include "base/scalar.h"
#include "tui/panes/settings/settings_edits.h"
#include "tui/widgets/plot.h"

struct sweep {
    double low, high;
    bool logarithmic;
};

/* The seed is numeric too, but a slider would mean nothing for it. */
bool slider_suits(const struct setting *setting)
{
    return setting_is_numeric(setting) && !setting->choices && setting->max < 1e9;
}

static struct sweep sweep_of(const struct setting *setting)
{
    bool usual = setting->usual_min != setting->usual_max;
    double low = usual ? setting->usual_min : setting->min;
    return (struct sweep){low, usual ? setting->usual_max : setting->max,
                          setting->step == 0 && low > 0};
}

static double share_of(const struct setting *setting, const struct patch *patch)
{
    struct sweep sweep = sweep_of(setting);
    double value = setting_number(setting, patch);
    if (sweep.logarithmic)
        return log(fmax(value, sweep.low) / sweep.low) / log(sweep.high / sweep.low);
    return (value - sweep.low) / (sweep.high - sweep.low);
}

void slider_draw(struct rect rail, const struct setting *setting, const struct patch *patch,
                 style ink)
{
    plot_slider(rail, share_of(setting, patch), ink);
}

/* The cell that holds the default gives just that, so that 0 dB can be found on any rail. */
static double value_at(const struct setting *setting, struct rect rail, int x)
{
    struct sweep sweep = sweep_of(setting);
    struct patch *defaults = patch_new();
    double usual = setting_number(setting, defaults);
    bool is_default = usual >= sweep.low && usual <= sweep.high &&
                      x == plot_slider_column(rail, share_of(setting, defaults));
    shared_release(defaults);
    double share = (double)x / max_int(rail.width - 1, 1);
    if (is_default)
        return usual;
    if (sweep.logarithmic)
        return sweep.low * pow(sweep.high / sweep.low, share);
    double value = sweep.low + share * (sweep.high - sweep.low);
    return setting->step > 0 ? round(value / setting->step) * setting->step : value;
}

static void slide(struct ui *ui, struct slider_grip *grip, const struct mouse *mouse)
{
    int x = clamp_int(mouse->x - grip->rail.x, 0, grip->rail.width - 1);
    if (x != grip->x)
        settings_slide(ui, grip->row, value_at(grip->row.setting, grip->rail, x));
    grip->x = x;
}

void slider_grab(struct ui *ui, struct slider_grip *grip, struct settings_row row, struct rect rail,
                 const struct mouse *mouse)
{
    const struct patch *patch = settings_row_patch(ui, row);
    *grip = (struct slider_grip){row, rail, plot_slider_column(rail, share_of(row.setting, patch))};
    shared_release(patch);
    document_end_merge(ui->document);
    slide(ui, grip, mouse);
}

void slider_follow(struct ui *ui, struct slider_grip *grip, const struct mouse *mouse)
{
    if (!grip->row.setting)
        return;
    if (mouse->kind == MOUSE_DRAG) {
        slide(ui, grip, mouse);
    } else {
        document_end_merge(ui->document);
        *grip = (struct slider_grip){0};
    }
}
