/* Two threads use the public interface at once, on a shared instance and on their own, and get what one
 * thread gets alone. fuzz/tsan runs this under ThreadSanitizer. */
#include "support/tap.h"
#include <ksub/ksub.h>
#include <pthread.h>
#include <stdlib.h>
#include <string.h>

typedef enum { SOLVE, EVAL, ROUND, CHECK, OPT } command;

typedef struct {
    const char *name;
    command what;
    const char *objective, *n;
    const char *options[9]; /* names and values by turns */
} task;

/* Between them they reach GMP, MPFR, GLPK, yajl and the parallel loops. */
static const task tasks[] = {
    {"an exact solve with a linear program", SOLVE, "table", "5", {"steps", "6", "depth", "0"}},
    {"a solve with both engines", SOLVE, "entropy", "4", {"engine", "both", "steps", "4", "samples", "200"}},
    {"a solve by closed forms", SOLVE, "influence", "20", {"engine", "closed", "steps", "4", "depth", "0"}},
    {"an exact Hessian", EVAL, "facility", "10", {"hessian", "yes", "threads", "2"}},
    {"a sampled gradient", EVAL, "coverage", "8", {"engine", "sampled", "samples", "20000", "threads", "2"}},
    {"a rounding's distribution", ROUND, "cut", "5", {"distribution", "yes"}},
    {"a check", CHECK, "sum", "11", {"threads", "2"}},
    {"an optimum", OPT, "features", "4", {"threads", "2"}},
};

enum { TASKS = sizeof tasks / sizeof *tasks, THREADS = 2, K = 2 };

typedef struct {
    ksub_instance *shared[TASKS];
    char *expected[TASKS];
    pthread_barrier_t together;
} bench;

typedef struct {
    bench *common;
    bool agrees[TASKS];
} worker;

static ksub_options *options_of(const char *const *pairs) {
    ksub_options *options = NULL;
    ksub_options_new(&options, NULL);
    for (; options && *pairs; pairs += 2)
        ksub_options_set(options, pairs[0], pairs[1], NULL);
    return options;
}

static ksub_instance *instance_of(const task *job) {
    ksub_options *options =
        options_of((const char *[]){"objective", job->objective, "n", job->n, "k", "2", "size", "3",
                                    "constraint", "partition", "constraint", "knapsack", NULL});
    ksub_report *made = NULL;
    ksub_instance *problem = NULL;
    if (ksub_generate(&made, options, NULL) == KSUB_OK)
        ksub_instance_parse(&problem, ksub_report_json(made), strlen(ksub_report_json(made)), NULL);
    ksub_report_free(made);
    ksub_options_free(options);
    return problem;
}

static ksub_status perform(ksub_report **out, const task *job, const ksub_instance *problem,
                           const ksub_options *options) {
    if (job->what != EVAL && job->what != ROUND)
        return (job->what == SOLVE   ? ksub_solve
                : job->what == CHECK ? ksub_check
                                     : ksub_opt)(out, problem, options, NULL);
    ksub_matrix *x;
    ksub_status status = ksub_matrix_new(&x, ksub_instance_n(problem), K, NULL);
    if (status != KSUB_OK)
        return status;
    for (int pair = 0; pair < ksub_instance_n(problem) * K; pair++)
        mpq_set_si(ksub_matrix_at(x, pair / K, pair % K), 1, 97);
    status = (job->what == EVAL ? ksub_eval : ksub_round)(out, problem, x, options, NULL);
    ksub_matrix_free(x);
    return status;
}

/* The report's JSON, for the caller to free; NULL on any failure. */
static char *answer(const task *job, const ksub_instance *problem) {
    ksub_options *options = options_of(job->options);
    ksub_report *report = NULL;
    bool done = problem && perform(&report, job, problem, options) == KSUB_OK;
    char *json = done ? strdup(ksub_report_json(report)) : NULL;
    ksub_report_free(report);
    ksub_options_free(options);
    return json;
}

static bool answers_alike(const task *job, const ksub_instance *problem, const char *expected) {
    char *json = answer(job, problem);
    bool alike = json && expected && strcmp(json, expected) == 0;
    free(json);
    return alike;
}

static void *work(void *data) {
    worker *self = data;
    for (int at = 0; at < TASKS; at++) {
        pthread_barrier_wait(&self->common->together);
        const char *expected = self->common->expected[at];
        self->agrees[at] = answers_alike(tasks + at, self->common->shared[at], expected);
        ksub_instance *own = instance_of(tasks + at);
        self->agrees[at] &= answers_alike(tasks + at, own, expected);
        ksub_instance_free(own);
    }
    return NULL;
}

int main(void) {
    bench common;
    worker workers[THREADS] = {{.common = &common}, {.common = &common}};
    pthread_t threads[THREADS];
    for (int at = 0; at < TASKS; at++) {
        /* The shared instance is left unused, so that anything it filled in lazily would be raced for. */
        ksub_instance *alone = instance_of(tasks + at);
        common.expected[at] = answer(tasks + at, alone);
        common.shared[at] = instance_of(tasks + at);
        ksub_instance_free(alone);
    }
    pthread_barrier_init(&common.together, NULL, THREADS);
    for (int at = 0; at < THREADS; at++)
        MUST(pthread_create(threads + at, NULL, work, workers + at) ? KSUB_ENVIRONMENT : KSUB_OK);
    for (int at = 0; at < THREADS; at++)
        pthread_join(threads[at], NULL);
    pthread_barrier_destroy(&common.together);
    for (int at = 0; at < TASKS; at++) {
        tap_ok(workers[0].agrees[at] && workers[1].agrees[at], "two threads at once: %s", tasks[at].name);
        ksub_instance_free(common.shared[at]);
        free(common.expected[at]);
    }
    return tap_done();
}
