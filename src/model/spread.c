/* Every root has the same number of samples, so the share of samples that a fixed solution meets is an
 * average of independent coins, and its expectation is the true spread over the nodes. One true optimum is
 * fixed before f's samples are drawn, and the solution before the fresh ones. */
#include "model/spread.h"

#include "base/chernoff.h"
#include "base/limits.h"
#include "base/number.h"
#include "base/parallel.h"
#include "model/objective/cascade.h"
#include "model/objective/kind.h"
#include <stdatomic.h>

enum { DRAW_COST = 3, CASCADE_COST = 30, TASK_COST = 2000000 };
/* No seed gives f's own samples these streams. */
#define FIRST_FRESH_STREAM (UINT64_C(1) << 63)

typedef struct {
    _Alignas(CACHE_LINE) int *queue;
    int *marks; /* a node is reached if its mark is the current one */
    int mark;
} explorer;

typedef struct {
    const cascade_graph *graph;
    const int *topics; /* for each node, the label that the solution gives it */
    const bool *used;  /* for each label */
    uint64_t seed;
    long samples, samples_a_task;
    explorer *explorers;
    atomic_long met;
} fresh_job;

/* An arc's probability is cut off after 64 bits, which can only lower the spread. */
static bool is_reached(explorer *self, const fresh_job *job, int root, int label, rng *generator) {
    const cascade_graph *graph = job->graph;
    const int *starts = graph->arcs.starts;
    const uint64_t *thresholds =
        graph->thresholds + (graph->by_topic ? (label - 1) * starts[graph->nodes] : 0);
    int count = 1, mark = ++self->mark;
    self->queue[0] = root;
    self->marks[root] = mark;
    for (int next = 0; next < count; next++) {
        int node = self->queue[next];
        if (job->topics[node] == label)
            return true;
        for (int arc = starts[node], end = starts[node + 1]; arc < end; arc++) {
            if (rng_next(generator) < thresholds[arc] && self->marks[graph->tails[arc]] != mark) {
                self->marks[graph->tails[arc]] = mark;
                self->queue[count++] = graph->tails[arc];
            }
        }
    }
    return false;
}

static ksub_status draw_samples(void *data, size_t task, int worker, meter *clock, ksub_error *error) {
    (void)clock;
    (void)error;
    fresh_job *job = data;
    long first = (long)task * job->samples_a_task, met = 0;
    for (long sample = first; sample < first + job->samples_a_task && sample < job->samples; sample++) {
        rng generator = rng_seeded(job->seed, FIRST_FRESH_STREAM + (uint64_t)sample);
        int root = (int)(sample % job->graph->nodes);
        bool reached = false;
        for (int label = 1; label <= job->graph->k && !reached; label++)
            reached = job->used[label] && is_reached(job->explorers + worker, job, root, label, &generator);
        met += reached;
    }
    job->met += met;
    return KSUB_OK;
}

static uint64_t sample_cost(const influence_data *data) {
    uint64_t samples = (uint64_t)data->rounds * (uint64_t)data->graph.nodes;
    return DRAW_COST * data->draws / samples + CASCADE_COST * (uint64_t)data->graph.k;
}

static long count_rounds(const influence_data *data, const spread_question *asked) {
    long nodes = data->graph.nodes, rounds = asked->samples ? (asked->samples - 1) / nodes + 1 : data->rounds;
    uint64_t most = LIMIT_SAMPLES / (uint64_t)(nodes * data->graph.k);
    const meter *work = asked->work;
    uint64_t left = meter_left(work);
    uint64_t affordable = left / sample_cost(data) / (uint64_t)nodes;
    most = affordable < most ? affordable : most;
    return (uint64_t)rounds <= most ? rounds : most ? (long)most : 1;
}

static ksub_status count_met(long *out, long samples, const influence_data *data,
                             const spread_question *asked, ksub_error *error) {
    SCOPED_POOL(scratch);
    const cascade_graph *graph = &data->graph;
    uint64_t each = sample_cost(data), cost = each * (uint64_t)samples;
    int threads = parallel_threads(asked->threads, cost), *topics = POOL_ARRAY(&scratch, int, graph->nodes);
    bool *used = POOL_ARRAY(&scratch, bool, graph->k + 1);
    explorer explorers[LIMIT_THREADS];
    for (int worker = 0; worker < threads; worker++) {
        int *numbers = POOL_ARRAY(&scratch, int, 2 * graph->nodes);
        if (!numbers)
            return OUT_OF_MEMORY(error);
        explorers[worker] = (explorer){numbers, numbers + graph->nodes, 0};
    }
    if (!topics || !used)
        return OUT_OF_MEMORY(error);
    for (int node = 0; node < graph->nodes; node++) {
        topics[node] = graph->items[node] ? asked->labels[graph->items[node] - 1] : 0;
        used[topics[node]] = true;
    }
    fresh_job job = {graph, topics, used, asked->seed, samples, (long)(TASK_COST / each) + 1, explorers, 0};
    size_t tasks = (size_t)((samples - 1) / job.samples_a_task + 1);
    TRY(parallel_run(&(parallel_job){draw_samples, &job, tasks, threads, cost, "fresh cascades"}, asked->work,
                     error));
    *out = job.met;
    return KSUB_OK;
}

bool spread_applies(const objective *f) {
    return f->kind == &influence_kind;
}

ksub_status spread_bound(spread_bounds *out, pool *memory, const objective *f, const spread_question *asked,
                         ksub_error *error) {
    const influence_data *data = f->data;
    long nodes = data->graph.nodes, samples = count_rounds(data, asked) * nodes, met;
    mpq_ptr numbers = pool_rationals(memory, 3);
    if (!numbers)
        return OUT_OF_MEMORY(error);
    TRY(count_met(&met, samples, data, asked, error));
    *out = (spread_bounds){numbers, numbers + 1, numbers + 2, samples};
    RATIONAL(failure);
    RATIONAL(share);
    rational_scale(failure, asked->eta, 1, 2);
    rational_scale(share, asked->samples_bound, 1, nodes);
    chernoff_bound(out->optimum_above, share, data->rounds * nodes, failure, FROM_ABOVE);
    rational_set_fraction(out->solution_estimate, met, samples);
    chernoff_bound(out->solution_below, out->solution_estimate, samples, failure, FROM_BELOW);
    for (int at = 0; at < 3; at++)
        rational_scale(numbers + at, numbers + at, nodes, 1);
    return KSUB_OK;
}
