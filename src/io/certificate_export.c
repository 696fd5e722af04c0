#include "base/number.h"
#include "io/certificate.h"

static doc *table_to_doc(pool *memory, const table *values) {
    doc *objective_doc = doc_object(memory);
    doc_put(objective_doc, "type", doc_string(memory, "table"));
    doc *list = doc_put(objective_doc, "values", doc_array(memory));
    RATIONAL(value);
    for (size_t index = 0; index < values->size; index++) {
        table_value(value, values, index);
        doc_push_number(list, value);
    }
    return objective_doc;
}

static doc *knapsack_to_doc(pool *memory, const constraint *rule) {
    doc *knapsack = doc_object(memory);
    doc_put(knapsack, "type", doc_string(memory, "knapsack"));
    doc *costs = doc_put(knapsack, "costs", doc_array(memory));
    for (int item = 0; item < rule->n; item++)
        doc_push_number(costs, rule->costs + item);
    doc_put(knapsack, "budget", doc_number(memory, rule->budget));
    return knapsack;
}

static doc *matroid_to_doc(pool *memory, const subject *about, const uint8_t *ranks) {
    int n = about->problem->n, rank = ranks[about->set_count - 1];
    doc *matroid = doc_object(memory);
    doc_put(matroid, "type", doc_string(memory, "bases"));
    doc *bases = doc_put(matroid, "bases", doc_array(memory));
    for (item_set set = about->set_count; set-- > 0;) {
        if (item_set_size(set) != rank || ranks[set] != rank)
            continue;
        doc *base = doc_push(bases, doc_array(memory));
        for (int item = 0; item < n; item++)
            if (set & item_set_of(n, item))
                doc_push_integer(base, item);
    }
    return matroid;
}

doc *subject_to_doc(pool *memory, const subject *about) {
    const instance *problem = about->problem;
    doc *root = doc_object(memory);
    doc_put(root, "format", doc_string(memory, "ksub-instance/1"));
    doc_put(root, "n", doc_integer(memory, problem->n));
    doc_put(root, "k", doc_integer(memory, problem->k));
    doc_put(root, "objective", table_to_doc(memory, about->values));
    doc *rules = doc_put(root, "constraints", doc_array(memory));
    for (int c = 0; c < problem->constraint_count; c++)
        doc_push(rules, about->ranks[c] ? matroid_to_doc(memory, about, about->ranks[c])
                                        : knapsack_to_doc(memory, problem->constraints + c));
    return root;
}
