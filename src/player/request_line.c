#include "player/request_line.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "compose/tracks/reach.h"
#include "io/system/worker.h"

#define CHECKPOINT_BEHIND 4.0 /* seconds */

struct waiting_request {
    struct request request;
    struct checkpoint_wish wish; /* it retains the piece */
    uint64_t serial;
};

struct request_line {
    struct inbox *inbox;
    struct worker worker;
    pthread_mutex_t lock;
    struct waiting_request *at;
    size_t count, capacity;
    uint64_t serials, last_number;
    _Atomic uint64_t first_serial; /* the work for any other is given up */
    bool is_running;
};

struct request_line *request_line_new(struct inbox *inbox)
{
    struct request_line *line = memory_new(1, sizeof *line);
    line->inbox = inbox;
    pthread_mutex_init(&line->lock, NULL);
    return line;
}

static void remove_request(struct request_line *line, size_t index)
{
    request_release(&line->at[index].request);
    shared_release(line->at[index].wish.piece);
    memmove(line->at + index, line->at + index + 1, (--line->count - index) * sizeof *line->at);
    line->first_serial = line->count > 0 ? line->at[0].serial : 0;
}

void request_line_free(struct request_line *line)
{
    if (!line)
        return;
    pthread_mutex_lock(&line->lock);
    while (line->count > 0)
        remove_request(line, line->count - 1);
    pthread_mutex_unlock(&line->lock);
    worker_finish(&line->worker, INFINITY);
    pthread_mutex_destroy(&line->lock);
    free(line->at);
    free(line);
}

/* NULL if the position is near the start. It stops short once `serial` is no longer first. */
static struct checkpoint *checkpoint_before(const struct request_line *line, uint64_t serial,
                                            const struct piece *piece, ticks position)
{
    if (position <= 0)
        return NULL;
    const struct tempo_map *map = piece->score->tempo_map;
    position = tempo_map_position(map, tempo_map_seconds(map, position) - CHECKPOINT_BEHIND);
    struct checkpoint *checkpoint = position > 0 ? checkpoint_new(piece, 0) : NULL;
    while (checkpoint && checkpoint->position < position && line->first_serial == serial)
        checkpoint_advance(
            checkpoint,
            ticks_min(checkpoint->position + reach_of_a_moment(piece->reach), position));
    return checkpoint;
}

static void make_checkpoints(const struct request_line *line, uint64_t serial,
                             struct checkpoint_wish wish, struct request *request)
{
    for (size_t i = 0; i < COUNT_OF(wish.positions); i++)
        request->checkpoints[i] = checkpoint_before(line, serial, wish.piece, wish.positions[i]);
}

static void run_line(void *context)
{
    struct request_line *line = context;
    pthread_mutex_lock(&line->lock);
    while (line->count > 0) {
        struct waiting_request first = line->at[0];
        struct request made = {.piece = shared_retain(first.wish.piece)};
        pthread_mutex_unlock(&line->lock);
        make_checkpoints(line, first.serial, first.wish, &made);
        pthread_mutex_lock(&line->lock);
        if (line->first_serial == first.serial) {
            memcpy(first.request.checkpoints, made.checkpoints, sizeof made.checkpoints);
            made = (struct request){.piece = made.piece};
            line->last_number = inbox_post(line->inbox, first.request);
            line->at[0].request = (struct request){0};
            remove_request(line, 0);
        }
        request_release(&made);
    }
    line->is_running = false;
    pthread_mutex_unlock(&line->lock);
}

static bool is_near(struct checkpoint_wish wish)
{
    return !wish.piece ||
           ticks_max(wish.positions[0], wish.positions[1]) <= reach_of_a_moment(wish.piece->reach);
}

static bool is_replaced(enum request_kind kind, enum request_kind by)
{
    return kind == by && (kind == REQUEST_PUBLISH || kind == REQUEST_SEEK || kind == REQUEST_LOOP);
}

uint64_t request_line_post(struct request_line *line, struct request request,
                           struct checkpoint_wish wish)
{
    pthread_mutex_lock(&line->lock);
    if (line->count > 0 && is_replaced(line->at[line->count - 1].request.kind, request.kind))
        remove_request(line, line->count - 1);
    line->at = memory_grow(line->at, &line->capacity, line->count + 1, sizeof *line->at);
    shared_retain(wish.piece);
    line->at[line->count++] = (struct waiting_request){request, wish, ++line->serials};
    line->first_serial = line->at[0].serial;
    bool was_running = line->is_running;
    line->is_running = true;
    pthread_mutex_unlock(&line->lock);
    if (!was_running) {
        worker_finish(&line->worker, INFINITY);
        if (is_near(wish) || !worker_start(&line->worker, run_line, line, NULL))
            run_line(line);
    }
    return request_line_last(line);
}

void request_line_drop(struct request_line *line, enum request_kind kind)
{
    pthread_mutex_lock(&line->lock);
    for (size_t i = line->count; i-- > 0;)
        if (line->at[i].request.kind == kind)
            remove_request(line, i);
    pthread_mutex_unlock(&line->lock);
}

uint64_t request_line_last(struct request_line *line)
{
    pthread_mutex_lock(&line->lock);
    uint64_t number = line->count > 0 ? REQUEST_WAITING : line->last_number;
    pthread_mutex_unlock(&line->lock);
    return number;
}
