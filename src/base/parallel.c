#include "base/parallel.h"

#include "base/limits.h"
#include <pthread.h>
#include <semaphore.h>
#include <signal.h>
#include <stdatomic.h>
#include <time.h>

enum { COST_A_THREAD = 300000 }; /* several times that of starting and joining one */

typedef struct {
    parallel_task task;
    void *data;
    size_t count;
    const meter *watched;
    atomic_size_t next;
    sem_t drained; /* posted by each worker as it ends */
} queue;

typedef struct {
    queue *tasks;
    int number;
    pthread_t thread;
} worker;

static void *drain(void *argument) {
    const worker *self = argument;
    queue *tasks = self->tasks;
    for (size_t index; (index = tasks->next++) < tasks->count;)
        tasks->task(tasks->data, index, self->number);
    sem_post(&tasks->drained);
    return NULL;
}

/* Returns the number of workers, the caller included. */
static int start_workers(worker *workers, int wanted, queue *tasks) {
    sigset_t all, before;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &before);
    int started = 1;
    for (; started < wanted; started++) {
        workers[started] = (worker){.tasks = tasks, .number = started};
        if (pthread_create(&workers[started].thread, NULL, drain, &workers[started]) != 0)
            break;
    }
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    return started;
}

/* Only the caller's thread may ask whether to cancel, so it keeps asking while the others finish. */
static void await_workers(int count, queue *tasks) {
    const long second = 1000000000, pause = second / 50;
    while (count) {
        struct timespec due;
        clock_gettime(CLOCK_REALTIME, &due);
        due.tv_sec += (due.tv_nsec + pause) / second;
        due.tv_nsec = (due.tv_nsec + pause) % second;
        if (sem_timedwait(&tasks->drained, &due) == 0)
            count--;
        else
            meter_poll(tasks->watched);
    }
}

static void run_queue(int threads, queue *tasks) {
    worker workers[LIMIT_THREADS];
    int wanted = threads < LIMIT_THREADS ? threads : LIMIT_THREADS;
    if (tasks->count < (size_t)wanted)
        wanted = (int)tasks->count;
    sem_init(&tasks->drained, 0, 0);
    int started = wanted > 1 ? start_workers(workers, wanted, tasks) : 1;
    workers[0] = (worker){.tasks = tasks};
    drain(workers);
    if (started > 1)
        await_workers(started, tasks);
    while (--started)
        pthread_join(workers[started].thread, NULL);
    sem_destroy(&tasks->drained);
}

void parallel_for(int threads, size_t count, parallel_task task, void *data) {
    parallel_for_watching(NULL, threads, count, task, data);
}

void parallel_for_watching(const meter *work, int threads, size_t count, parallel_task task, void *data) {
    run_queue(threads, &(queue){.task = task, .data = data, .count = count, .watched = work});
}

int parallel_threads(int threads, uint64_t cost) {
    uint64_t useful = cost / COST_A_THREAD;
    return threads < 1 || useful < 1 ? 1 : useful < (uint64_t)threads ? (int)useful : threads;
}

typedef struct {
    _Alignas(CACHE_LINE) meter clock;
} lone_meter;

typedef struct {
    const parallel_job *job;
    queue *tasks;
    lone_meter *clocks;
    pthread_mutex_t recording;
    size_t first_failed;
    ksub_status status;
    ksub_error *error;
    bool forecast;
} metered_run;

static void run_metered_task(void *data, size_t index, int worker) {
    metered_run *run = data;
    const parallel_job *job = run->job;
    meter *clock = &run->clocks[worker].clock;
    if (job->phase)
        meter_progress(clock, index, job->count);
    ksub_error cause;
    ksub_status status = meter_charge(clock, run->forecast ? 0 : job->cost / job->count + 1, &cause);
    if (status == KSUB_OK)
        status = job->task(job->data, index, worker, clock, &cause);
    if (status == KSUB_OK)
        return;
    run->tasks->next = job->count; /* every lesser index has been handed out */
    pthread_mutex_lock(&run->recording);
    if (index < run->first_failed) {
        run->first_failed = index;
        run->status = error_pass_on(run->error, status, &cause);
    }
    pthread_mutex_unlock(&run->recording);
}

/* Which worker overran, and by how much, depends on the threads. Whether the job did, does not. */
static ksub_status settle(const metered_run *run, int threads, uint64_t left, meter *work) {
    uint64_t taken = 0;
    bool stopped = false;
    for (int worker = 0; worker < threads; worker++) {
        taken += run->clocks[worker].clock.spent;
        stopped |= run->clocks[worker].clock.stopped != STOP_NONE;
    }
    if (!stopped && taken <= left) {
        TRY(run->status);
        return meter_charge(work, taken > run->job->cost ? taken - run->job->cost : 0, run->error);
    }
    if (work->budget < METER_UNLIMITED)
        work->spent = work->budget + 1;
    return meter_give_up(work, run->status == KSUB_PAST_LIMIT ? NULL : run->error);
}

static ksub_status run_metered(const parallel_job *job, bool forecast, meter *work, ksub_error *error) {
    lone_meter clocks[LIMIT_THREADS];
    uint64_t left = meter_left(work);
    meter clock = meter_part(work, job->phase, forecast ? left : METER_UNLIMITED);
    if (work) {
        TRY(meter_charge(work, job->cost <= left ? job->cost : left + (work->budget < METER_UNLIMITED),
                         error));
        clock.phase = job->phase ? job->phase : work->phase;
        clock.done = work->done;
        clock.total = work->total;
        /* A short job adds no look at the clock to those of the meter. */
        clock.next_look = job->cost < COST_A_THREAD && !forecast ? METER_UNLIMITED : 0;
    }
    int threads = job->threads < 1 ? 1 : job->threads < LIMIT_THREADS ? job->threads : LIMIT_THREADS;
    for (int worker = 0; worker < threads; worker++)
        clocks[worker].clock = clock;
    queue tasks = {.task = run_metered_task, .count = job->count, .watched = work};
    metered_run run = {job, &tasks, clocks, PTHREAD_MUTEX_INITIALIZER, SIZE_MAX, KSUB_OK, error, forecast};
    tasks.data = &run;
    run_queue(threads, &tasks);
    pthread_mutex_destroy(&run.recording);
    return work && forecast ? settle(&run, threads, left, work) : run.status;
}

ksub_status parallel_run(const parallel_job *job, meter *work, ksub_error *error) {
    return run_metered(job, false, work, error);
}

ksub_status parallel_run_forecast(const parallel_job *job, meter *work, ksub_error *error) {
    return run_metered(job, true, work, error);
}
