#include "base/meter.h"

#include "base/number.h"
#include "base/process.h"
#include <limits.h>
#include <pthread.h>
#include <stdatomic.h>

enum { LOOK_INTERVAL = 1000000, MICROSECONDS = 1000000 };

struct meter_limits {
    const ksub_options *options;
    pthread_t owner;
    bool timed;    /* "time-limit" was given */
    long deadline; /* on process_clock, or 0 */
    uint64_t queries, most_queries;
    _Atomic stop_reason ended;
};

const char *stop_name(stop_reason reason) {
    static const char *const names[] = {NULL, "work", "queries", "time-limit", "interrupt"};
    return names[reason];
}

ksub_status meter_open(meter **out, pool *memory, const ksub_options *options, ksub_error *error) {
    RATIONAL(time);
    long most_queries = LONG_MAX;
    TRY(options_rational(time, options, "time-limit", error));
    TRY(options_long(&most_queries, options, "max-queries", 1, LONG_MAX, error));
    struct meter_limits *limits = POOL_ARRAY(memory, struct meter_limits, 1);
    *out = POOL_ARRAY(memory, meter, 1);
    if (!limits || !*out)
        return OUT_OF_MEMORY(error);
    rational_scale(time, time, MICROSECONDS, 1);
    limits->options = options;
    limits->owner = pthread_self();
    limits->timed = options_string(options, "time-limit") != NULL;
    limits->deadline = mpq_sgn(time) ? process_clock() + rational_ceiling(time, LONG_MAX / 2) : 0;
    limits->most_queries = (uint64_t)most_queries;
    **out = (meter){.limits = limits, .budget = METER_UNLIMITED};
    return KSUB_OK;
}

meter meter_part(const meter *whole, const char *phase, uint64_t budget) {
    return (meter){.limits = whole ? whole->limits : NULL, .phase = phase, .budget = budget};
}

uint64_t meter_default_budget(const meter *work, uint64_t budget) {
    return work && work->limits && work->limits->timed ? METER_UNLIMITED : budget;
}

static bool on_own_thread(const meter *work) {
    return work && work->limits && pthread_equal(pthread_self(), work->limits->owner);
}

static void show(const meter *work) {
    if (work->phase && on_own_thread(work))
        options_progress(work->limits->options, work->phase, work->done, work->total);
}

static void watch_limits(const meter *work) {
    struct meter_limits *limits = work->limits;
    if (!limits || limits->ended)
        return;
    if (on_own_thread(work) && options_cancelled(limits->options))
        limits->ended = STOP_INTERRUPT;
    else if (limits->deadline && process_clock() >= limits->deadline)
        limits->ended = STOP_TIME;
}

ksub_status meter_confirm(const meter *work, ksub_error *error) {
    static const char *const causes[] = {NULL, "its budget of work was spent", "--max-queries was reached",
                                         "--time-limit had passed", "it was interrupted"};
    stop_reason reason = meter_stopped(work);
    return reason ? FAIL(error, KSUB_PAST_LIMIT, "stopped without an answer: %s", causes[reason]) : KSUB_OK;
}

ksub_status meter_look(meter *work, ksub_error *error) {
    if (work->spent > work->budget)
        work->stopped = STOP_WORK;
    show(work);
    watch_limits(work);
    TRY(meter_confirm(work, error));
    uint64_t left = work->budget - work->spent;
    work->next_look = work->spent + (left < LOOK_INTERVAL ? left + 1 : LOOK_INTERVAL);
    return KSUB_OK;
}

void meter_poll(const meter *work) {
    if (work)
        watch_limits(work);
}

ksub_status meter_give_up(meter *work, ksub_error *error) {
    work->stopped = STOP_WORK;
    work->next_look = 0;
    return meter_confirm(work, error);
}

ksub_status meter_query(meter *work, ksub_error *error) {
    if (!work || !work->limits)
        return KSUB_OK;
    struct meter_limits *limits = work->limits;
    if (work->phase && on_own_thread(work))
        options_progress(limits->options, work->phase, limits->queries, 0);
    watch_limits(work);
    if (!limits->ended && limits->queries == limits->most_queries)
        limits->ended = STOP_QUERIES;
    if (limits->queries) /* without one value there would be no answer to give */
        TRY(meter_confirm(work, error));
    limits->queries++;
    return KSUB_OK;
}

uint64_t meter_queries(const meter *work) {
    return work && work->limits ? work->limits->queries : 0;
}

uint64_t meter_queries_left(const meter *work) {
    return work && work->limits ? work->limits->most_queries - work->limits->queries : UINT64_MAX;
}

void meter_progress(meter *work, uint64_t done, uint64_t total) {
    if (!work)
        return;
    work->done = done;
    work->total = total;
    show(work);
}

stop_reason meter_stopped(const meter *work) {
    if (!work)
        return STOP_NONE;
    stop_reason ended = work->limits ? work->limits->ended : STOP_NONE;
    return ended ? ended : work->stopped;
}

ksub_status meter_absorb(const meter *work, ksub_status status) {
    return status == KSUB_PAST_LIMIT && meter_stopped(work) ? KSUB_OK : status;
}
