#include "support/signal.h"

#include <stdlib.h>

#include "base/fft.h"
#include "base/memory.h"
#include "base/scalar.h"
#include "synth/output/output.h"

struct signal signal_new(int rate, size_t count)
{
    return (struct signal){rate, count, memory_new(count + 1, sizeof(float)),
                           memory_new(count + 1, sizeof(float))};
}

void signal_free(struct signal *signal)
{
    free(signal->left);
    free(signal->right);
    *signal = (struct signal){0};
}

struct sample *sample_new_silent(int rate, size_t count)
{
    struct sample *sample = shared_new(sizeof *sample + count * sizeof(float), NULL);
    sample->rate = rate;
    sample->channels = 1;
    sample->count = count;
    sample->file_seconds = (double)count / rate;
    return sample;
}

struct signal signal_part(struct signal signal, double from, double to)
{
    size_t end = min_size((size_t)llround(to * signal.rate), signal.count);
    size_t first = min_size((size_t)llround(from * signal.rate), end);
    return (struct signal){signal.rate, end - first, signal.left + first,
                           signal.right ? signal.right + first : NULL};
}

struct signal signal_right(struct signal signal)
{
    return (struct signal){signal.rate, signal.count, signal.right, signal.left};
}

struct event signal_note_on(int64_t frame, int pitch, int velocity)
{
    return (struct event){.frame = frame,
                          .kind = EVENT_NOTE_ON,
                          .track = TRACK_KEYS,
                          .note = {.id = (uint32_t)pitch, .pitch = pitch, .velocity = velocity}};
}

struct event signal_note_off(int64_t frame, int pitch)
{
    struct event event = signal_note_on(frame, pitch, 0);
    event.kind = EVENT_NOTE_OFF;
    return event;
}

struct event signal_control(int64_t frame, enum control_kind kind, double value)
{
    return (struct event){
        .frame = frame, .kind = EVENT_CONTROL, .track = TRACK_KEYS, .control = {kind, value}};
}

struct signal signal_play_settings(struct synth_settings settings, int rate,
                                   const struct event *events, size_t count, double seconds)
{
    struct signal signal = signal_new(rate, (size_t)llround(seconds * rate));
    const struct synth_design *design = synth_design_new(settings, rate, NULL);
    struct synth *synth = synth_new(design);
    size_t sent = 0;
    for (size_t frame = 0; frame < signal.count + OUTPUT_DELAY; frame += SYNTH_BLOCK) {
        while (sent < count && events[sent].frame < (int64_t)(frame + SYNTH_BLOCK))
            synth_send(synth, &events[sent++]);
        float block[2 * SYNTH_BLOCK];
        synth_render(synth, block);
        for (size_t i = 0; i < SYNTH_BLOCK; i++) {
            if (frame + i < OUTPUT_DELAY || frame + i - OUTPUT_DELAY >= signal.count)
                continue;
            signal.left[frame + i - OUTPUT_DELAY] = block[2 * i];
            signal.right[frame + i - OUTPUT_DELAY] = block[2 * i + 1];
        }
    }
    synth_free(synth);
    shared_release(design);
    return signal;
}

struct signal signal_play(const struct patch *patch, const struct sample *sample, int rate,
                          const struct event *events, size_t count, double seconds)
{
    return signal_play_settings(synth_settings_of(patch, sample), rate, events, count, seconds);
}

struct signal signal_play_note(const struct patch *patch, int rate, int pitch, int velocity,
                               double length, double seconds)
{
    struct event events[] = {signal_note_on(0, pitch, velocity),
                             signal_note_off(llround(length * rate), pitch)};
    events[0].note.seconds = length;
    return signal_play(patch, NULL, rate, events, COUNT_OF(events), seconds);
}

double signal_peak(struct signal signal)
{
    float peak = 0;
    for (size_t i = 0; i < signal.count; i++) {
        float size = fabsf(signal.left[i]);
        if (!isfinite(size))
            return INFINITY;
        peak = size > peak ? size : peak;
    }
    return peak;
}

double signal_rms(struct signal signal)
{
    double sum = 0;
    for (size_t i = 0; i < signal.count; i++)
        sum += (double)signal.left[i] * signal.left[i];
    return signal.count ? sqrt(sum / (double)signal.count) : 0;
}

size_t signal_onset(struct signal signal, double level)
{
    size_t frame = 0;
    while (frame < signal.count && fabsf(signal.left[frame]) <= level)
        frame++;
    return frame;
}

/* A point that goes round the unit circle: far cheaper than a sine for each sample. */
struct rotor {
    double re, im, step_re, step_im;
};

static struct rotor rotor_start(double cycles_a_step)
{
    return (struct rotor){1, 0, cos(TAU * cycles_a_step), sin(TAU * cycles_a_step)};
}

static void rotor_step(struct rotor *rotor)
{
    double re = rotor->re * rotor->step_re - rotor->im * rotor->step_im;
    rotor->im = rotor->re * rotor->step_im + rotor->im * rotor->step_re;
    rotor->re = re;
}

double signal_amplitude(struct signal signal, double hz)
{
    struct rotor window = rotor_start(1.0 / (double)signal.count);
    struct rotor probe = rotor_start(hz / signal.rate);
    double re = 0, im = 0;
    for (size_t i = 0; i < signal.count; i++) {
        double sample = signal.left[i] * (1 - window.re);
        re += sample * probe.re;
        im += sample * probe.im;
        rotor_step(&window);
        rotor_step(&probe);
    }
    return 2 * hypot(re, im) / (double)signal.count;
}

/* The mean square in each bin; the caller frees it. The signal is padded to a power of two, which
 * is written to *length. */
static double *power_spectrum(struct signal signal, size_t *length)
{
    for (*length = 2; *length < signal.count;)
        *length *= 2;
    float *samples = memory_new(*length, sizeof *samples);
    struct rotor window = rotor_start(1.0 / (double)signal.count);
    for (size_t i = 0; i < signal.count; i++, rotor_step(&window))
        samples[i] = (float)(signal.left[i] * (1 - window.re));
    float complex *bins = memory_new(*length / 2 + 1, sizeof *bins);
    struct fft *fft = fft_new(*length);
    fft_forward(fft, samples, bins);
    double *power = memory_new(*length / 2 + 1, sizeof *power);
    double scale = 2 / (1.5 * (double)signal.count * (double)*length);
    for (size_t bin = 0; bin <= *length / 2; bin++) {
        double re = crealf(bins[bin]), im = cimagf(bins[bin]);
        power[bin] = (re * re + im * im) * scale * (bin == 0 || bin == *length / 2 ? 0.5 : 1);
    }
    fft_free(fft);
    free(bins);
    free(samples);
    return power;
}

double signal_frequency(struct signal signal, double low, double high)
{
    size_t length;
    double *power = power_spectrum(signal, &length);
    double width = (double)signal.rate / (double)length;
    size_t best = min_size((size_t)lround(low / width), length / 2);
    for (size_t bin = best; bin <= length / 2 && (double)bin * width <= high; bin++)
        best = power[bin] > power[best] ? bin : best;
    free(power);

    /* Refines by the vertex of a parabola through three levels, closer together each round. */
    double hz = (double)best * width, span = width / 2;
    for (int round = 0; round < 3; round++, span /= 4) {
        double below = gain_to_db(signal_amplitude(signal, hz - span));
        double at = gain_to_db(signal_amplitude(signal, hz));
        double above = gain_to_db(signal_amplitude(signal, hz + span));
        double curve = 2 * at - below - above;
        if (curve > 0)
            hz += span * clamp((above - below) / (2 * curve), -2, 2);
    }
    return hz;
}

double signal_mean_frequency(struct signal signal, double hz)
{
    size_t window = (size_t)(8 * signal.rate / hz), hop = window / 2, steps = 0;
    double complex before = 0;
    double turned = 0;
    for (size_t from = 0; from + window <= signal.count; from += hop) {
        double complex sum = 0;
        for (size_t i = from; i < from + window; i++)
            sum += signal.left[i] * (1 - cos(TAU * (i - from) / window)) *
                   cexp(-I * TAU * hz * i / signal.rate);
        turned += from ? carg(sum / before) / TAU : 0;
        steps += from > 0;
        before = sum;
    }
    return hz + turned * signal.rate / (double)(steps * hop);
}

double signal_band_power(struct signal signal, double low, double high)
{
    size_t length;
    double *power = power_spectrum(signal, &length);
    double sum = 0;
    for (size_t bin = 0; bin <= length / 2; bin++) {
        double hz = (double)bin * signal.rate / (double)length;
        sum += hz >= low && hz <= high ? power[bin] : 0;
    }
    free(power);
    return sum;
}

double signal_click(struct signal signal)
{
    double worst = 0;
    for (size_t i = 4; i < signal.count; i++) {
        const float *x = signal.left + i - 4;
        worst = fmax(worst, fabs(x[0] - 4.0 * x[1] + 6.0 * x[2] - 4.0 * x[3] + x[4]) / 3);
    }
    return worst;
}
