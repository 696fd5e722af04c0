#include "model/generate/hard.h"

#include "base/number.h"
#include "model/generate/objective.h"

enum { TIGHT_ITEMS = 4, TIGHT_LABELS = 2, TIGHT_ENTRIES = 81 };

/* Each tight function sees only how many items of a couple, (0, 1) or (2, 3), have each label. */
typedef struct {
    int ones, twos;
} couple;

static couple count_labels(int digits) {
    int a = digits / 3, b = digits % 3;
    return (couple){(a == 1) + (b == 1), (a == 2) + (b == 2)};
}

/* While no item has label 2 both labels gain the same, and the tie goes to label 1, which ends at half. */
static int tight_monotone(couple first, couple second) {
    int ones = first.ones + second.ones, twos = first.twos + second.twos;
    return (TIGHT_ITEMS - 1) * (ones + twos) - ones * twos - ones * (ones - 1) / 2;
}

/* Two items may be chosen. The first couple always looks as good as the optimal second one, and half its mass
 * goes to label 2, which gains nothing. */
static int tight_nonmonotone(couple first, couple second) {
    static const int alone[] = {0, 10, 12};
    return alone[first.ones] + (second.ones + second.twos) * ((first.ones ? 6 : 10) - first.twos);
}

/* The first couple is split, only just, where label 1 is optimal; the second goes to label 1, only just,
 * where label 2 is. A linear program over these 36 values minimized F at the end of that path. */
static int tight_top_two(couple first, couple second) {
    static const int values[6][6] = {
        {0, 4293, 8583, 10607, 14897, 15702},      {8581, 8184, 5033, 19186, 18786, 24279},
        {17161, 12073, 1474, 27763, 22674, 32855}, {20713, 25004, 29293, 23875, 28164, 24281},
        {12149, 11750, 8594, 15309, 14908, 15713}, {41425, 45713, 50000, 37142, 41429, 32858},
    };
    static const int start_for_ones[] = {0, 3, 5};
    return values[start_for_ones[first.ones] + first.twos][start_for_ones[second.ones] + second.twos];
}

static doc *typed_object(pool *memory, const char *type) {
    doc *object = doc_object(memory);
    doc_put(object, "type", doc_string(memory, type));
    return object;
}

doc *generate_tight(pool *memory, tight_rule rule) {
    static int (*const functions[])(couple, couple) = {tight_monotone, tight_nonmonotone, tight_top_two};
    doc *f = typed_object(memory, "table"), *values = doc_put(f, "values", doc_array(memory));
    for (int index = 0; index < TIGHT_ENTRIES; index++)
        doc_push_integer(values, functions[rule](count_labels(index / 9), count_labels(index % 9)));
    doc *constraints = doc_array(memory), *uniform = doc_push(constraints, typed_object(memory, "uniform"));
    doc_put(uniform, "rank", doc_integer(memory, rule == TIGHT_NONMONOTONE ? 2 : TIGHT_ITEMS));
    return generate_instance(memory, TIGHT_ITEMS, TIGHT_LABELS, f, constraints);
}

static void shuffle(int *order, int count, rng *generator) {
    for (int i = 0; i < count; i++) {
        int place = rng_between(generator, 0, i);
        order[i] = order[place];
        order[place] = i;
    }
}

static doc *first_label_best(pool *memory, int n, int k) {
    doc *f = typed_object(memory, "linear"), *rows = doc_put(f, "weights", doc_array(memory));
    RATIONAL(weight);
    for (int item = 0; item < n; item++) {
        doc *row = doc_push(rows, doc_array(memory));
        for (int label = 1; label <= k; label++) {
            rational_set_fraction(weight, 1, label == 1 ? 1 : 10);
            doc_push_number(row, weight);
        }
    }
    return f;
}

ksub_status generate_matching(doc **out, pool *memory, int n, int k, int dimensions, int size, rng *generator,
                              ksub_error *error) {
    TRY(check_generated_size((size_t)n * (size_t)(dimensions + k), error));
    SCOPED_POOL(scratch);
    int *places = POOL_ARRAY(&scratch, int, n); /* the items at places below `size` are the matching */
    doc **parts = POOL_ARRAY(&scratch, doc *, size);
    if (!places || !parts)
        return OUT_OF_MEMORY(error);
    shuffle(places, n, generator);
    doc *constraints = doc_array(memory);
    for (int dimension = 0; dimension < dimensions; dimension++) {
        doc *partition = doc_push(constraints, typed_object(memory, "partition"));
        doc *listed = doc_put(partition, "parts", doc_array(memory));
        doc *capacities = doc_put(partition, "capacities", doc_array(memory));
        for (int vertex = 0; vertex < size; vertex++) {
            parts[vertex] = doc_push(listed, doc_array(memory));
            doc_push_integer(capacities, 1);
        }
        for (int item = 0; item < n; item++)
            doc_push_integer(parts[places[item] < size ? places[item] : rng_between(generator, 0, size - 1)],
                             item);
    }
    *out = generate_instance(memory, n, k, first_label_best(memory, n, k), constraints);
    return doc_status(*out, error);
}
