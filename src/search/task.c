#include "search/task.h"

#include "search/expand.h"
#include "search/spool.h"
#include "search/steps.h"
#include <stdlib.h>

void task_release(void *data) {
    task *job = data;
    free(job->start);
    node_list_release(&job->stack);
    node_list_release(&job->left);
    text_release(&job->piece);
}

static ksub_status leave(task *job, node *at, ksub_error *error) {
    if (job->proving)
        at->hole = spool_leave_hole(&job->piece);
    return node_list_push(&job->left, at, error);
}

static ksub_status visit(task *job, worker *self, node *at, ksub_error *error) {
    if (worker_settles(self, at->bound, record_limit(self->best, NULL))) {
        step_word(self->piece, "leaf\n");
        free(at);
        return KSUB_OK;
    }
    job->blocked |= at->depth >= job->most_depth;
    bool later = job->nodes && (self->work.spent >= job->quantum || at->bound < job->floor);
    if (later || job->blocked || meter_stopped(&self->work))
        return leave(job, at, error);
    offspring children;
    ksub_status status = node_expand(&children, self, at, error);
    if (status != KSUB_OK) {
        job->blocked |= meter_gave_up(&self->work);
        TRY(leave(job, at, error));
        return meter_absorb(&self->work, status);
    }
    job->nodes++;
    if (children.second)
        status = node_list_push(&job->stack, children.second, error);
    if (children.first)
        TRY(node_list_push(&job->stack, children.first, error));
    return status;
}

static ksub_status dive(task *job, worker *self, ksub_error *error) {
    node *start = job->start;
    job->start = NULL;
    job->hole = start->hole;
    TRY(node_list_push(&job->stack, start, error));
    while (job->stack.count)
        TRY(visit(job, self, node_list_pop(&job->stack), error));
    return KSUB_OK;
}

/* Follows first children to the end. What is left when the meter stops is dropped. */
static ksub_status plunge(task *job, worker *self, ksub_error *error) {
    self->piece = NULL;
    while (job->start) {
        offspring children;
        TRY(node_expand(&children, self, job->start, error));
        free(children.second);
        job->start = children.first;
    }
    return KSUB_OK;
}

static ksub_status perform(task *job, worker *self, ksub_error *error) {
    if (job->kind == TASK_DIVE)
        return dive(job, self, error);
    ksub_status status =
        job->kind == TASK_PLUNGE ? plunge(job, self, error) : wander_on(job->walk, self, job->quantum, error);
    free(job->start);
    job->start = NULL;
    return meter_absorb(&self->work, status);
}

void task_run(task *job, worker *self) {
    self->work = job->work;
    self->best = &job->best;
    self->piece = job->proving ? &job->piece : NULL;
    self->settled = -ENDLESS_TICKS;
    scout_restart(self->at);
    job->nodes = 0;
    job->blocked = false;
    self->plunging = job->kind == TASK_PLUNGE;
    job->status = perform(job, self, &job->error);
    job->work = self->work;
    job->settled = self->settled;
}
