#include "support/objectives.h"

#include "base/number.h"
#include "io/json.h"
#include "support/tap.h"
#include <string.h>

enum { MOST_NODES = 64, MOST_ARCS = 256 };

doc *description_parsed(pool *memory, const char *json) {
    doc *description;
    MUST(json_parse(&description, memory, json, strlen(json), &tap_error));
    return description;
}

const objective *objective_described(pool *memory, const doc *description, int n, int k) {
    objective *f;
    MUST(objective_read(&f, memory, description, n, k, NULL, &tap_error));
    return f;
}

const doc *array_at(const doc *array, int index) {
    const doc *child;
    MUST(doc_child(&child, array, (size_t)index, &tap_error));
    return child;
}

int whole_at(const doc *array, int index) {
    int value;
    MUST(doc_int_at(&value, array, (size_t)index, -INT32_MAX, INT32_MAX, &tap_error));
    return value;
}

static int length(const doc *array) {
    return (int)doc_count(array);
}

/* 1 where the array or the entry is absent. */
static void number_or_one(mpq_ptr out, const doc *array, int index) {
    mpq_set_ui(out, 1, 1);
    if (array && index < length(array))
        MUST(doc_number_at(out, array, (size_t)index, &tap_error));
}

static void add_number(mpq_ptr sum, const doc *array, int index, long divisor) {
    RATIONAL(number);
    number_or_one(number, array, index);
    rational_scale(number, number, 1, divisor);
    mpq_add(sum, sum, number);
}

/* Whether a chosen cover lists the element before place `at` of this item's cover. */
static bool listed_before(const doc *covers, const int *labels, int item, int at, int element) {
    for (int other = 0; other <= item; other++) {
        const doc *cover = labels[other] ? array_at(array_at(covers, other), labels[other] - 1) : NULL;
        for (int i = 0; cover && i < (other == item ? at : length(cover)); i++)
            if (whole_at(cover, i) == element)
                return true;
    }
    return false;
}

static void plain_coverage(mpq_ptr out, const doc *description, int n, const int *labels) {
    const doc *covers = doc_member(description, "covers");
    for (int item = 0; item < n; item++) {
        const doc *cover = labels[item] ? array_at(array_at(covers, item), labels[item] - 1) : NULL;
        for (int at = 0; cover && at < length(cover); at++)
            if (!listed_before(covers, labels, item, at, whole_at(cover, at)))
                add_number(out, doc_member(description, "weights"), whole_at(cover, at), 1);
    }
}

static void plain_cut(mpq_ptr out, const doc *edges, const int *labels) {
    for (int index = 0; index < length(edges); index++) {
        const doc *edge = array_at(edges, index);
        int a = labels[whole_at(edge, 0)], b = labels[whole_at(edge, 1)];
        if (a != b)
            add_number(out, edge, 2, a && b ? 1 : 2);
    }
}

static void plain_facility(mpq_ptr out, const doc *similarities, int n, const int *labels) {
    for (int client = 0; client < length(array_at(array_at(similarities, 0), 0)); client++) {
        RATIONAL(best);
        RATIONAL(similarity);
        for (int item = 0; item < n; item++) {
            if (labels[item]) {
                number_or_one(similarity, array_at(array_at(similarities, item), labels[item] - 1), client);
                rational_keep_max(best, similarity);
            }
        }
        mpq_add(out, out, best);
    }
}

typedef struct {
    const doc *edges;
    int nodes, sides, topic;
    uint64_t seeds;
    bool live[MOST_ARCS];
    mpq_ptr missed; /* for each node, the chance that the topic does not reach it */
} spread;

static void count_missed(spread *s, mpq_srcptr chance) {
    uint64_t reached = s->seeds;
    for (int round = 0; round < s->nodes; round++) {
        for (int arc = 0; arc < length(s->edges) * s->sides; arc++) {
            const doc *edge = array_at(s->edges, arc / s->sides);
            if (s->live[arc] && reached >> whole_at(edge, arc % s->sides) & 1)
                reached |= (uint64_t)1 << whole_at(edge, 1 - arc % s->sides);
        }
    }
    for (int node = 0; node < s->nodes; node++)
        if (!(reached >> node & 1))
            mpq_add(s->missed + node, s->missed + node, chance);
}

static void decide_arcs(spread *s, int arc, mpq_srcptr chance) {
    if (arc == length(s->edges) * s->sides) {
        count_missed(s, chance);
        return;
    }
    const doc *edge = array_at(s->edges, arc / s->sides);
    RATIONAL(p);
    RATIONAL(next);
    number_or_one(p, edge, length(edge) == 3 ? 2 : 2 + s->topic);
    for (int live = 1; live >= 0; live--, rational_complement(p, p)) {
        s->live[arc] = live;
        mpq_mul(next, chance, p);
        if (mpq_sgn(next))
            decide_arcs(s, arc + 1, next);
    }
}

static void plain_influence(mpq_ptr out, const doc *description, int n, int k, const int *labels) {
    SCOPED_POOL(memory);
    const doc *candidates = doc_member(description, "candidates"),
              *direction = doc_member(description, "directed");
    bool directed = true;
    int nodes;
    if (direction)
        MUST(doc_read_bool(&directed, direction, &tap_error));
    MUST(doc_read_int(&nodes, doc_member(description, "nodes"), 1, MOST_NODES, &tap_error));
    mpq_ptr missed = pool_rationals(&memory, k * nodes);
    RATIONAL(chance);
    mpq_set_ui(chance, 1, 1);
    for (int topic = 0; topic < k; topic++) {
        spread s = {doc_member(description, "edges"),
                    nodes,
                    directed ? 1 : 2,
                    topic,
                    0,
                    {false},
                    missed + topic * nodes};
        for (int item = 0; item < n; item++)
            if (labels[item] == topic + 1)
                s.seeds |= (uint64_t)1 << (candidates ? whole_at(candidates, item) : item);
        decide_arcs(&s, 0, chance);
    }
    for (int node = 0; node < nodes; node++) {
        for (int topic = 1; topic < k; topic++)
            mpq_mul(missed + node, missed + node, missed + topic * nodes + node);
        rational_complement(chance, missed + node);
        mpq_add(out, out, chance);
    }
}

static void plain_sum(mpq_ptr out, const doc *description, int n, int k, const int *labels) {
    const doc *terms = doc_member(description, "terms");
    RATIONAL(weight);
    RATIONAL(value);
    for (int term = 0; term < length(terms); term++) {
        number_or_one(weight, doc_member(description, "weights"), term);
        plain_objective_value(value, array_at(terms, term), n, k, labels);
        rational_add_product(out, weight, value);
    }
}

void plain_objective_value(mpq_ptr out, const doc *description, int n, int k, const int *labels) {
    const char *type;
    MUST(doc_read_string(&type, doc_member(description, "type"), &tap_error));
    mpq_set_ui(out, 0, 1);
    if (strcmp(type, "table") == 0) {
        int index = 0;
        for (int item = 0; item < n; item++)
            index = index * (k + 1) + labels[item];
        number_or_one(out, doc_member(description, "values"), index);
    } else if (strcmp(type, "linear") == 0) {
        for (int item = 0; item < n; item++)
            if (labels[item])
                add_number(out, array_at(doc_member(description, "weights"), item), labels[item] - 1, 1);
    } else if (strcmp(type, "coverage") == 0) {
        plain_coverage(out, description, n, labels);
    } else if (strcmp(type, "cut") == 0) {
        plain_cut(out, doc_member(description, "edges"), labels);
    } else if (strcmp(type, "facility") == 0) {
        plain_facility(out, doc_member(description, "similarities"), n, labels);
    } else if (strcmp(type, "influence") == 0) {
        plain_influence(out, description, n, k, labels);
    } else if (strcmp(type, "entropy") == 0) {
        plain_entropy(out, description, n, labels);
    } else if (strcmp(type, "features") == 0) {
        plain_features(out, description, n, k, labels);
    } else {
        plain_sum(out, description, n, k, labels);
    }
}
