/* Packings of generated constraints against feasibility worked out afresh from their descriptions. */
#include "model/packing.h"
#include "base/number.h"
#include "model/generate/generate.h"
#include "support/constraints.h"
#include "support/objectives.h"
#include "support/tap.h"
#include <limits.h>
#include <string.h>

enum { MOST = 9, K = 3 };

static int int_at(const doc *array, int index) {
    int value;
    MUST(doc_int_at(&value, array, (size_t)index, 0, INT_MAX, &tap_error));
    return value;
}

static int chosen_among(const doc *items, const int *labels) {
    int count = 0;
    for (int i = 0; i < (int)doc_count(items); i++)
        count += labels[int_at(items, i)] != 0;
    return count;
}

static int size_of(const int *labels, int n, int label) {
    int size = 0;
    for (int item = 0; item < n; item++)
        size += label ? labels[item] == label : labels[item] != 0;
    return size;
}

static bool plain_uniform(const doc *fields, const int *labels, int n) {
    int rank;
    MUST(doc_read_int(&rank, doc_member(fields, "rank"), 0, INT_MAX, &tap_error));
    return size_of(labels, n, 0) <= rank;
}

static bool plain_sets(const doc *fields, const int *labels, int n) {
    (void)n;
    const doc *sets = doc_member(fields, doc_member(fields, "sets") ? "sets" : "parts");
    for (int set = 0; set < (int)doc_count(sets); set++)
        if (chosen_among(array_at(sets, set), labels) > int_at(doc_member(fields, "capacities"), set))
            return false;
    return true;
}

/* A set has a cycle if some part of it meets every node an even number of times. */
static bool plain_graphic(const doc *fields, const int *labels, int n) {
    int odd[1 << MOST] = {0}, parts = 1;
    for (int item = 0; item < n; item++) {
        const doc *edge = array_at(doc_member(fields, "edges"), item);
        for (int part = 0; labels[item] && part < parts; part++)
            if (!(odd[parts + part] = odd[part] ^ 1 << int_at(edge, 0) ^ 1 << int_at(edge, 1)))
                return false;
        parts <<= labels[item] != 0;
    }
    return true;
}

/* Gram-Schmidt. */
static bool plain_linear(const doc *fields, const int *labels, int n) {
    SCOPED_POOL(memory);
    matrix *vectors;
    MUST(doc_read_matrix(&vectors, &memory, doc_member(fields, "vectors"), n, -1, &tap_error));
    for (int a = 0; a < n; a++) {
        for (int b = a; labels[a] && b < n; b++) {
            mpq_ptr sums = pool_rationals(&memory, 2), u = matrix_at(vectors, a, 0),
                    v = matrix_at(vectors, b, 0);
            for (int j = 0; j < vectors->columns; j++) {
                rational_add_product(sums, u + j, v + j);
                rational_add_product(sums + 1, u + j, u + j);
            }
            if (!mpq_sgn(sums + 1))
                return false;
            mpq_div(sums, sums, sums + 1);
            for (int j = 0; b > a && j < vectors->columns; j++)
                rational_sub_product(v + j, sums, u + j);
        }
    }
    return true;
}

static bool plain_bases(const doc *fields, const int *labels, int n) {
    const doc *bases = doc_member(fields, "bases");
    for (int base = 0; base < (int)doc_count(bases); base++)
        if (chosen_among(array_at(bases, base), labels) == size_of(labels, n, 0))
            return true;
    return false;
}

static bool plain_label_size(const doc *fields, const int *labels, int n) {
    for (int label = 1; label <= K; label++)
        if (size_of(labels, n, label) > int_at(doc_member(fields, "capacities"), label - 1))
            return false;
    return true;
}

static bool plain_budgets(const doc *fields, const int *labels, int n) {
    const doc *costs = doc_member(fields, "costs"), *budgets = doc_member(fields, "budgets");
    RATIONAL(left);
    RATIONAL(cost);
    for (int label = 1; label <= K && mpq_sgn(left) >= 0; label++) {
        MUST(budgets ? doc_number_at(left, budgets, (size_t)label - 1, &tap_error)
                     : doc_read_number(left, doc_member(fields, "budget"), &tap_error));
        for (int item = 0; item < n; item++) {
            if (budgets ? labels[item] != label : !labels[item])
                continue;
            MUST(doc_type_at(costs, 0) == DOC_ARRAY
                     ? doc_number_at(cost, array_at(costs, item), (size_t)label - 1, &tap_error)
                     : doc_number_at(cost, costs, (size_t)item, &tap_error));
            mpq_sub(left, left, cost);
        }
    }
    return mpq_sgn(left) >= 0;
}

static bool (*const plain[CONSTRAINT_TYPES])(const doc *, const int *, int) = {
    plain_uniform, plain_sets,    plain_sets,       plain_graphic, plain_linear,
    plain_bases,   plain_budgets, plain_label_size, plain_budgets};

typedef struct {
    int wrong, refused, loops;
} tally;

static void wander(tally *seen, packing *set, int type, const doc *fields, int n, rng *generator) {
    int labels[MOST] = {0};
    for (int move = 0; move < 50; move++) {
        int item = rng_between(generator, 0, n - 1), label = rng_between(generator, 1, K);
        if (labels[item]) {
            seen->wrong += packing_fits(set, item, label);
            packing_remove(set, item);
            labels[item] = 0;
            continue;
        }
        labels[item] = label;
        bool feasible = plain[type](fields, labels, n);
        seen->wrong += packing_fits(set, item, label) != feasible;
        seen->refused += !feasible;
        if (move % 10 == 9)
            seen->wrong += packing_load(set, labels) != feasible;
        labels[item] = feasible ? label : 0;
        if (move % 10 == 9)
            packing_load(set, labels);
        else if (feasible)
            packing_add(set, item, label);
        seen->wrong += memcmp(labels, packing_labels(set), (size_t)n * sizeof(int)) != 0 ||
                       packing_size(set) != size_of(labels, n, 0);
    }
}

static void test_type(int type, rng *generator) {
    tally seen = {0};
    for (int round = 0; round < tap_rounds(150); round++) {
        SCOPED_POOL(memory);
        int n = rng_between(generator, 1, MOST), size = rng_between(generator, 0, n);
        doc *fields;
        constraint rule;
        packing *set;
        MUST(generate_constraint(&fields, &memory, generate_constraint_types[type], n, K, size, generator,
                                 &tap_error));
        MUST(constraint_read(&rule, &memory, fields, n, K, &tap_error));
        constraint used =
            type < MATROID_TYPES && round % 4 == 0 ? constraint_disguised(&memory, &rule) : rule;
        if (rule.family == CONSTRAINT_KNAPSACK && round % 4 == 0)
            MUST(constraint_knapsack(&used, &memory, n, K, rule.costs, rule.budget, &tap_error));
        MUST(packing_new(&set, &memory, &used, 1, n, &tap_error));
        for (int item = 0; size && item < n; item++)
            seen.loops += !packing_fits(set, item, 1);
        wander(&seen, set, type, fields, n, generator);
        for (int item = 0; item < n; item++)
            if (packing_fits(set, item, 1))
                packing_add(set, item, 1);
        seen.wrong += type < MATROID_TYPES && packing_size(set) != size;
    }
    tap_ok(!seen.wrong && seen.refused > 300 && (seen.loops || !type),
           "%s: %d refusals, %d items that never fit", generate_constraint_types[type], seen.refused,
           seen.loops);
}

static void test_generated_sizes(rng *generator) {
    enum { N = 100000, SIZE = 500 };
    static const char *const types[] = {"uniform", "partition", "laminar", "graphic", "knapsack"};
    SCOPED_POOL(memory);
    for (int type = 0; type < 5; type++) {
        constraint rule = constraint_drawn(&memory, types[type], N, SIZE, generator);
        packing *set;
        MUST(packing_new(&set, &memory, &rule, 1, N, &tap_error));
        for (int item = 0; item < N; item++)
            if (packing_fits(set, item, 1))
                packing_add(set, item, 1);
        tap_ok(packing_size(set) > SIZE / 2 && packing_size(set) < 2 * SIZE, "%s: %d of %d items fit",
               types[type], packing_size(set), N);
    }
    doc *fields;
    ksub_error error;
    tap_refused(generate_constraint(&fields, &memory, "bases", 40, 1, 20, generator, &error), &error,
                KSUB_PAST_LIMIT, "too many bases", "too many bases to generate");
    tap_refused(generate_constraint(&fields, &memory, "linear", N, 1, SIZE, generator, &error), &error,
                KSUB_PAST_LIMIT, "past the limit", "too many vectors to generate");
    tap_refused(generate_constraint(&fields, &memory, "sack", 4, 1, 2, generator, &error), &error,
                KSUB_BAD_INPUT, "knapsack", "an unknown type to generate");
}

int main(void) {
    rng generator = tap_rng();
    for (int type = 0; type < CONSTRAINT_TYPES; type++)
        test_type(type, &generator);
    test_generated_sizes(&generator);
    return tap_done();
}
