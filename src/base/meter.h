/* The one meter. A loop that can be long charges its work as it does it, in counted nanoseconds: they come
 * from sizes and never from a clock, so a budget ends at the same place on every machine. The same call shows
 * progress and says when to stop. Every function accepts a NULL meter, which never stops. */
#ifndef KSUB_BASE_METER_H
#define KSUB_BASE_METER_H

#include "base/options.h"
#include "base/pool.h"

typedef enum { STOP_NONE, STOP_WORK, STOP_QUERIES, STOP_TIME, STOP_INTERRUPT } stop_reason;

/* As the field "stopped" spells it; NULL for STOP_NONE. */
const char *stop_name(stop_reason reason);

#define METER_SECOND UINT64_C(1000000000)
#define METER_UNLIMITED UINT64_MAX

/* One thread uses a meter at a time. */
typedef struct {
    struct meter_limits *limits; /* of the whole operation */
    const char *phase;
    uint64_t spent, budget;
    uint64_t done, total; /* for progress */
    uint64_t next_look;
    stop_reason stopped;
} meter;

/* The meter of one operation, without a budget. It reads "time-limit" and "max-queries", and calls the
 * progress and cancel functions of the options, on this thread only. `options` may be NULL. */
ksub_status meter_open(meter **out, pool *memory, const ksub_options *options, ksub_error *error);

/* A meter for one stage or one thread of the same operation. Only its budget of work is its own. */
meter meter_part(const meter *whole, const char *phase, uint64_t budget);

/* `budget`, or METER_UNLIMITED if "time-limit" was given, since the clock then decides. */
uint64_t meter_default_budget(const meter *work, uint64_t budget);

ksub_status meter_look(meter *work, ksub_error *error);

/* KSUB_PAST_LIMIT, now and at every later call, once the work must stop. */
static inline ksub_status meter_charge(meter *work, uint64_t nanoseconds, ksub_error *error) {
    if (!work)
        return KSUB_OK;
    work->spent += nanoseconds;
    return work->spent < work->next_look ? KSUB_OK : meter_look(work, error);
}

/* The same without a charge, for use after calls that drop the status of their own charges. */
ksub_status meter_confirm(const meter *work, ksub_error *error);

/* For the operation's thread while it waits for others: asks the cancel function, so that they hear of it. */
void meter_poll(const meter *work);

/* Stops the meter as if its budget were spent, and fails likewise. */
ksub_status meter_give_up(meter *work, ksub_error *error);

static inline bool meter_gave_up(const meter *work) {
    return work->stopped && work->spent <= work->budget;
}

static inline uint64_t meter_left(const meter *work) {
    return !work ? METER_UNLIMITED : work->budget > work->spent ? work->budget - work->spent : 0;
}

/* Before each call of a user's f, on the operation's own thread: counts it, unless the operation must end.
 * The first call is always allowed. */
ksub_status meter_query(meter *work, ksub_error *error);
uint64_t meter_queries(const meter *work);
uint64_t meter_queries_left(const meter *work);

/* Shows how far the phase is. `total` is 0 where it is not known. */
void meter_progress(meter *work, uint64_t done, uint64_t total);

/* Why the whole operation must end, or else why this meter has stopped. */
stop_reason meter_stopped(const meter *work);

/* For a stage that keeps what it has: `status`, or KSUB_OK if that only says that the meter has stopped. */
ksub_status meter_absorb(const meter *work, ksub_status status);

#endif
