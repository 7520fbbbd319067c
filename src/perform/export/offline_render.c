#include "perform/export/offline_render.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "io/system/chunk_queue.h"
#include "io/system/worker.h"
#include "perform/export/file_chain.h"
#include "synth/bank/block.h"
#include "synth/bank/denormals.h"
#include "synth/synth.h"
#include "synth/track_sum.h"

enum { CHUNK_BLOCKS = 128, CHUNK_FRAMES = CHUNK_BLOCKS * SYNTH_BLOCK, FILES = STEM_COUNT + 1 };

#define PROGRESS_SECONDS 0.02

/* The way into an output chain, with the events that are for it. */
struct mix_chunk {
    struct mix blocks[CHUNK_BLOCKS];
    struct event *events;
    size_t event_count, capacity;
};

struct sample_chunk {
    float samples[2 * CHUNK_FRAMES];
    size_t frames;
};

struct rendered_file {
    struct mix_chunk mixes[QUEUE_CHUNKS];
    struct sample_chunk samples[QUEUE_CHUNKS];
    struct chunk_queue to_chain, to_writer;
    struct worker chain_thread, writer_thread;
    struct render *render;
    struct file_chain *chain;
    struct audio_writer *writer;
};

struct render {
    const struct offline_job *job;
    struct rendered_file *files[FILES]; /* NULL if not wanted */
    const char *name;                   /* for messages */
    int pass, passes;
    struct worker track_thread;
    _Atomic int64_t frame; /* how far the tracks have come */
    atomic_bool failed;
    struct error error; /* the first */
};

struct audio_spec offline_render_spec(const struct offline_job *job, int rate)
{
    int64_t tail = job->tail == TAIL_KEPT ? (int64_t)TAIL_SECONDS_MAX * rate : 0;
    return (struct audio_spec){rate, job->channels, job->format, job->frames + tail, tail == 0};
}

/* Stops every thread. */
static void fail(struct render *render, const struct error *error)
{
    if (atomic_exchange(&render->failed, true))
        return;
    render->error = *error;
    for (int i = 0; i < FILES; i++)
        if (render->files[i]) {
            chunk_queue_close(&render->files[i]->to_chain);
            chunk_queue_close(&render->files[i]->to_writer);
            audio_writer_cancel(render->files[i]->writer);
        }
}

static void add_event(struct mix_chunk *chunk, const struct event *event)
{
    chunk->events =
        memory_grow(chunk->events, &chunk->capacity, chunk->event_count + 1, sizeof *event);
    chunk->events[chunk->event_count++] = *event;
}

/* Events are composed here too, and notes must not depend on whether denormals are flushed. */
static void send_events(const struct offline_job *job, struct track_sum *tracks, int64_t frame,
                        struct mix_chunk *const chunks[FILES])
{
    for (struct event event; job->next(job->source, frame + SYNTH_BLOCK, &event);) {
        unsigned long mode = denormals_flush();
        track_sum_send(tracks, &event, synth_offset(&event, frame));
        denormals_restore(mode);
        for (int i = 0; i < FILES; i++)
            if (chunks[i] && file_chain_takes(i, &event))
                add_event(chunks[i], &event);
    }
}

static void make_block(struct track_sum *tracks, int block, struct mix_chunk *const chunks[FILES])
{
    struct mix unwanted, *mixes[FILES];
    float peaks[TRACK_COUNT] = {0};
    for (int i = 0; i < FILES; i++) {
        mixes[i] = chunks[i] ? &chunks[i]->blocks[block] : i == WHOLE_MIX ? &unwanted : NULL;
        if (mixes[i])
            memset(mixes[i], 0, sizeof *mixes[i]);
        if (chunks[i] && block + 1 < CHUNK_BLOCKS) /* another core has read the next one last */
            prefetch_bytes(&chunks[i]->blocks[block + 1], sizeof(struct mix));
    }
    unsigned long mode = denormals_flush();
    track_sum_render(tracks, mixes[WHOLE_MIX], mixes, peaks);
    denormals_restore(mode);
}

/* A chain closes its queue when it has had enough. False once all have. */
static bool await_chunks(const struct render *render, struct mix_chunk *chunks[FILES])
{
    bool wanted = false;
    for (int i = 0; i < FILES; i++) {
        int index = render->files[i] ? chunk_queue_await_empty(&render->files[i]->to_chain) : -1;
        chunks[i] = index < 0 ? NULL : &render->files[i]->mixes[index];
        if (chunks[i]) {
            chunks[i]->event_count = 0;
            wanted = true;
        }
    }
    return wanted;
}

static void run_tracks(void *context)
{
    struct render *render = context;
    const struct offline_job *job = render->job;
    struct track_sum *tracks = track_sum_new(job->design);
    struct mix_chunk *chunks[FILES];
    job->rewind(job->source);
    for (int64_t frame = 0; await_chunks(render, chunks); render->frame = frame) {
        for (int block = 0; block < CHUNK_BLOCKS; block++, frame += SYNTH_BLOCK) {
            send_events(job, tracks, frame, chunks);
            make_block(tracks, block, chunks);
        }
        for (int i = 0; i < FILES; i++)
            if (chunks[i])
                chunk_queue_push(&render->files[i]->to_chain);
    }
    track_sum_free(tracks);
}

/* Returns false after the chain's last block. */
static bool chain_chunk(struct rendered_file *file, struct mix_chunk *in, struct sample_chunk *out)
{
    size_t sent = 0, channels = (size_t)file->render->job->channels;
    out->frames = 0;
    for (int block = 0; block < CHUNK_BLOCKS && !file_chain_is_done(file->chain); block++) {
        while (sent < in->event_count && file_chain_send(file->chain, &in->events[sent]))
            sent++;
        out->frames += file_chain_render(file->chain, &in->blocks[block],
                                         out->samples + channels * out->frames);
    }
    return !file_chain_is_done(file->chain);
}

static void run_chain(void *context)
{
    struct rendered_file *file = context;
    denormals_flush();
    for (bool goes_on = true; goes_on;) {
        int in = chunk_queue_await_full(&file->to_chain);
        int out = chunk_queue_await_empty(&file->to_writer);
        if (in < 0 || out < 0)
            break;
        goes_on = chain_chunk(file, &file->mixes[in], &file->samples[out]);
        chunk_queue_push(&file->to_writer);
        if (goes_on)
            chunk_queue_pop(&file->to_chain);
    }
    chunk_queue_close(&file->to_chain);
    chunk_queue_close(&file->to_writer);
}

static void run_writer(void *context)
{
    struct rendered_file *file = context;
    struct error error;
    worker_heed_broken_pipe();
    for (int index; (index = chunk_queue_await_full(&file->to_writer)) >= 0;) {
        const struct sample_chunk *chunk = &file->samples[index];
        if (!audio_writer_add(file->writer, chunk->samples, chunk->frames, &error)) {
            fail(file->render, &error);
            return;
        }
        chunk_queue_pop(&file->to_writer);
    }
}

static void report_progress(struct render *render)
{
    const struct offline_job *job = render->job;
    double done = render->pass + fmin((double)render->frame / (double)job->frames, 1);
    struct error error;
    if (job->progress && !job->progress(job->context, done / render->passes)) {
        error_set(&error, "%s: cancelled", render->name);
        fail(render, &error);
    }
}

static void start_thread(struct render *render, struct worker *thread, void (*run)(void *context),
                         void *context)
{
    struct error error;
    if (!worker_start(thread, run, context, &error))
        fail(render, &error);
}

static void await_thread(struct render *render, struct worker *thread)
{
    while (!worker_await(thread, PROGRESS_SECONDS))
        report_progress(render);
}

static void run_pass(struct render *render)
{
    struct rendered_file *files[FILES];
    int count = 0;
    for (int i = 0; i < FILES; i++)
        if (render->files[i])
            files[count++] = render->files[i];
    render->frame = 0;
    for (int i = 0; i < count; i++) {
        file_chain_begin_pass(files[i]->chain, render->pass);
        chunk_queue_init(&files[i]->to_chain);
        chunk_queue_init(&files[i]->to_writer);
    }
    for (int i = 0; i < count; i++) {
        start_thread(render, &files[i]->chain_thread, run_chain, files[i]);
        start_thread(render, &files[i]->writer_thread, run_writer, files[i]);
    }
    start_thread(render, &render->track_thread, run_tracks, render);
    await_thread(render, &render->track_thread);
    for (int i = 0; i < count; i++) {
        await_thread(render, &files[i]->chain_thread);
        await_thread(render, &files[i]->writer_thread);
    }
    report_progress(render);
    for (int i = 0; i < count; i++) {
        chunk_queue_free(&files[i]->to_chain);
        chunk_queue_free(&files[i]->to_writer);
    }
}

static void open_file(struct render *render, int stem)
{
    const struct offline_job *job = render->job;
    const struct offline_file *wanted = &job->files[stem];
    struct audio_spec spec = offline_render_spec(job, job->design->rate);
    struct audio_writer *writer =
        audio_writer_open(wanted->path, &spec, wanted->title, &render->error);
    render->failed = !writer;
    if (!writer)
        return;
    struct rendered_file *file = render->files[stem] = memory_new_aligned(1, sizeof *file);
    file->render = render;
    file->writer = writer;
    file->chain =
        file_chain_new(job, stem, job->dither && audio_is_16_bit(wanted->path, job->format));
    render->name = wanted->path;
}

static void close_file(struct render *render, struct rendered_file *file, struct file_set *set)
{
    if (render->failed)
        audio_writer_abandon(file->writer);
    else
        render->failed = !audio_writer_finish(file->writer, set, &render->error);
    file_chain_free(file->chain);
    for (int i = 0; i < QUEUE_CHUNKS; i++)
        free(file->mixes[i].events);
    free(file);
}

bool offline_render_run(const struct offline_job *job, struct file_set *set, struct error *error)
{
    struct render render = {.job = job, .passes = file_chain_passes(job)};
    for (int stem = 0; stem < FILES && !render.failed; stem++)
        if (job->files[stem].path)
            open_file(&render, stem);
    for (; render.pass < render.passes && !render.failed; render.pass++)
        run_pass(&render);
    for (int stem = 0; stem < FILES; stem++)
        if (render.files[stem])
            close_file(&render, render.files[stem], set);
    return !render.failed || error_set(error, "%s", render.error.text);
}
