/* Values of features grow exponentially dear. The meter must see their true work, and greedy must cope. */
#include "base/parallel.h"
#include "method/greedy.h"
#include "model/generate/generate.h"
#include "model/objective/bayes.h"
#include "support/objectives.h"
#include "support/solving.h"
#include "support/tap.h"
#include <string.h>

enum { N = 24, ROWS = 40 };

static void write_columns(text *out, const char *key, int count, rng *generator) {
    text_printf(out, ", '%s': [", key);
    for (int column = 0; column < count; column++) {
        text_printf(out, "%s[0, 1", column ? ", " : "");
        for (int row = 2; row < ROWS; row++)
            text_printf(out, ", %d", rng_between(generator, 0, 1));
        text_printf(out, "]");
    }
    text_printf(out, "]");
}

/* With smoothing every outcome is possible, so m binary features have 2^m of them. */
static const instance *binary_features(pool *memory, int rank, bool in_a_sum, rng *generator) {
    SCOPED_TEXT(json);
    text_printf(&json, "'n': %d, 'k': 1, 'constraints': [{'type': 'uniform', 'rank': %d}], 'objective': ", N,
                rank);
    text_printf(&json, "%s{'type': 'features', 'smoothing': 1", in_a_sum ? "{'type': 'sum', 'terms': [" : "");
    write_columns(&json, "features", N, generator);
    write_columns(&json, "targets", 1, generator);
    text_printf(&json, "}%s", in_a_sum ? "]}" : "");
    return solving_write(memory, text_string(&json));
}

static cursor *cursor_at_first(pool *memory, const objective *f, int count) {
    cursor *position;
    MUST(cursor_new(&position, memory, f, &tap_error));
    for (int item = 0; item < count; item++)
        MUST(cursor_set(position, item, 1, &tap_error));
    return position;
}

static meter ask_gain(cursor *position, uint64_t budget) {
    RATIONAL(gain);
    meter work = meter_part(NULL, NULL, budget);
    cursor_attach(position, &work, NULL);
    MUST(meter_absorb(&work, cursor_gain(gain, position, N - 1, 1, &tap_error)));
    cursor_attach(position, NULL, NULL);
    return work;
}

static void test_charges(bool in_a_sum, rng *generator) {
    SCOPED_POOL(memory);
    const char *form = in_a_sum ? "in a sum" : "alone";
    const objective *f = binary_features(&memory, N, in_a_sum, generator)->f;
    uint64_t outcome = bayes_outcome_cost(&(bayes_target){.classes = 2});
    uint64_t small = ask_gain(cursor_at_first(&memory, f, 9), METER_UNLIMITED).spent;
    cursor *used = cursor_at_first(&memory, f, 17);
    uint64_t large = ask_gain(used, METER_UNLIMITED).spent;
    tap_ok(large - small == ((2U << 18) - (2U << 10)) * outcome, "%s: a gain is charged for each outcome",
           form);

    uint64_t budget = large / 3;
    meter fresh = ask_gain(cursor_at_first(&memory, f, 17), budget), again = ask_gain(used, budget);
    tap_ok(fresh.stopped == STOP_WORK && fresh.spent <= budget + BAYES_INSTALMENT,
           "%s: a budget ends within one value", form);
    tap_ok(again.spent == fresh.spent && ask_gain(used, METER_UNLIMITED).spent == large,
           "%s: a value that is remembered costs the same, and stops at the same place", form);
}

typedef struct {
    int size, order[N];
    bool hasty, stopped, value_is_right;
} greedy_run;

/* A patience of 0 means no haste. */
static greedy_run run_greedy(const instance *problem, uint64_t budget, uint64_t patience) {
    SCOPED_POOL(memory);
    RATIONAL(value);
    RATIONAL(plain);
    greedy_run out = {0};
    meter work = meter_part(NULL, NULL, budget);
    greedy_haste haste = {&work, patience, false};
    greedy_job job = {.n = N,
                      .k = 1,
                      .position = cursor_at_first(&memory, problem->f, 0),
                      .order = out.order,
                      .value = value,
                      .haste = patience ? &haste : NULL};
    scope family = scope_whole(problem);
    MUST(scope_packing(&job.set, &memory, &family, &tap_error));
    cursor_attach(job.position, &work, NULL);
    packing_attach(job.set, &work);
    MUST(meter_absorb(&work, greedy_extend(&job, &tap_error)));
    MUST(objective_value(plain, problem->f, packing_labels(job.set), &tap_error));
    out.size = packing_size(job.set);
    out.hasty = haste.used;
    out.stopped = work.stopped;
    out.value_is_right = mpq_equal(value, plain);
    return out;
}

static void test_haste(rng *generator) {
    enum { RANK = 12 };
    SCOPED_POOL(memory);
    const instance *problem = binary_features(&memory, RANK, false, generator);
    greedy_run whole = run_greedy(problem, METER_UNLIMITED, 0);
    int wrong = 0, hasty = 0, patient = 0, further = 0;
    for (uint64_t budget = 20000; budget < 20000000; budget += budget / 4) {
        greedy_run cut = run_greedy(problem, budget, 0),
                   hurried = run_greedy(problem, budget, budget / 3 * 2);
        bool is_greedy = memcmp(hurried.order, whole.order, (size_t)hurried.size * sizeof(int)) == 0;
        wrong += !hurried.value_is_right || hurried.size < cut.size || (!hurried.hasty && !is_greedy);
        hasty += hurried.hasty;
        patient += !hurried.hasty && !hurried.stopped;
        further += hurried.size > cut.size;
    }
    tap_ok(!wrong && hasty && patient, "greedy owns up to each pick made in haste, and its value is right");
    tap_ok(further, "haste fills more of a solution than a stop does: at %d budgets", further);
}

static ksub_status charge_index(void *data, size_t index, int worker, meter *clock, ksub_error *error) {
    (void)data, (void)worker;
    return meter_charge(clock, index, error);
}

static void test_forecast_jobs(void) {
    enum { TASKS = 10000, TRUE_COST = TASKS * (TASKS - 1) / 2, FORECAST = 1000 };
    const uint64_t budgets[] = {FORECAST, TRUE_COST / 3, TRUE_COST - 1, TRUE_COST, METER_UNLIMITED};
    int wrong = 0;
    for (size_t at = 0; at < sizeof budgets / sizeof *budgets; at++) {
        for (int threads = 1; threads <= 4; threads++) {
            meter work = meter_part(NULL, NULL, budgets[at]);
            parallel_job job = {charge_index, NULL, TASKS, threads, FORECAST, NULL};
            ksub_status status = parallel_run_forecast(&job, &work, &tap_error);
            wrong += budgets[at] >= TRUE_COST
                         ? status != KSUB_OK || work.spent != TRUE_COST
                         : status != KSUB_PAST_LIMIT || !work.stopped || work.spent != budgets[at] + 1;
        }
    }
    tap_ok(!wrong, "a job that passes its forecast pays for its true work, the same on any threads");
}

static void test_ceilings(const char *type, rng *generator) {
    int tried = 0, wrong = 0;
    RATIONAL(ceiling);
    RATIONAL(value);
    for (int round = 0; round < tap_rounds(60); round++) {
        SCOPED_POOL(memory);
        int n = rng_between(generator, 1, 6), k = rng_between(generator, 1, 2);
        doc *description;
        const table *values;
        MUST(generate_objective(&description, &memory, type, n, k, true, generator, &tap_error));
        if (round % 2) {
            doc *sum = doc_object(&memory), *other;
            MUST(generate_objective(&other, &memory, "linear", n, k, false, generator, &tap_error));
            doc_put(sum, "type", doc_string(&memory, "sum"));
            doc *terms = doc_put(sum, "terms", doc_array(&memory));
            doc_push(terms, description);
            doc_push(terms, other);
            description = sum;
        }
        const objective *f = objective_described(&memory, description, n, k);
        tried += objective_has_ceiling(f);
        MUST(objective_ceiling(ceiling, f, NULL, &tap_error));
        MUST(objective_tabulate(&values, &memory, f, 1, NULL, &tap_error));
        for (size_t index = 0; index < values->size; index++) {
            table_value(value, values, index);
            wrong += mpq_cmp(value, ceiling) > 0;
        }
    }
    tap_ok(tried == tap_rounds(60) && !wrong, "%s: no value passes the ceiling, alone or in a sum", type);
}

static void test_tight_ceiling(void) {
    SCOPED_POOL(memory);
    RATIONAL(room);
    RATIONAL(value);
    const char *copy = "{\"type\": \"features\", \"features\": [[0, 1, 1, 2, 2, 2, 2]], \"targets\": [[0, 1, "
                       "1, 2, 2, 2, 2]]}";
    const objective *f = objective_described(&memory, description_parsed(&memory, copy), 1, 1);
    MUST(objective_ceiling(room, f, NULL, &tap_error));
    MUST(objective_value(value, f, (int[]){1}, &tap_error));
    mpq_sub(room, room, value);
    tap_ok(mpq_sgn(room) >= 0 && mpq_cmp_ui(room, 1, 1UL << 36) < 0,
           "a copy of the target all but reaches it");
}

int main(void) {
    rng generator = tap_rng();
    test_charges(false, &generator);
    test_charges(true, &generator);
    test_haste(&generator);
    test_forecast_jobs();
    test_ceilings("entropy", &generator);
    test_ceilings("features", &generator);
    test_tight_ceiling();
    return tap_done();
}
