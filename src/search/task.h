/* A share of a round, for one thread. What it does depends
 * only on the task and on the best solution when the round began. */
#ifndef KSUB_SEARCH_TASK_H
#define KSUB_SEARCH_TASK_H

#include "search/wander.h"

typedef enum {
    TASK_DIVE,   /* searches below a node */
    TASK_WANDER, /* the others only look for solutions */
    TASK_PLUNGE  /* from a copy of a node that has prices */
} task_kind;

typedef struct {
    task_kind kind;
    node *start; /* used up by the run; NULL for the wanderer */
    wanderer *walk;
    meter work;       /* stops it in the middle of a node */
    uint64_t quantum; /* stops it between nodes */
    int128 floor;     /* a node with a lower bound is left for later */
    int most_depth;
    bool proving;

    record best;
    text piece;
    int64_t hole;       /* that the piece fills */
    vector stack, left; /* of nodes; the holes of those left count from the start of the piece */
    int128 settled;
    uint64_t nodes;
    bool blocked; /* a node is past a limit, of depth or of f, which no more work would lift */
    ksub_status status;
    ksub_error error;
} task;

void task_release(void *data);
void task_run(task *job, worker *self);

#endif
