/* Decoding constraints. Each is written out for the library, and decided here for every set by definition. */
#include "model.h"

enum { DIMENSIONS = 3 };

typedef struct {
    model *m;
    fuzz_case *input;
    plain_rule *rule;
    doc *fields;
    int sets;
} draft;

static doc *put_list(const draft *d, const char *key) {
    return doc_put(d->fields, key, doc_array(d->input->memory));
}

static void push_items(doc *list, const draft *d, int mask) {
    doc *items = doc_push(list, doc_array(d->input->memory));
    for (int item = 0; item < d->m->n; item++)
        if (mask >> item & 1)
            doc_push_integer(items, item);
}

static int set_size(int mask) {
    return __builtin_popcount((unsigned)mask);
}

static int cap_items(const draft *d, int mask) {
    int capacity = CASE_PICK(d->input, int, 1, 2, 1, 2, 3, 0, set_size(mask));
    for (int set = 0; set < d->sets; set++)
        d->rule->allows[set] &= set_size(set & mask) <= capacity;
    return capacity;
}

static const char *decode_uniform(const draft *d) {
    doc_put(d->fields, "rank", doc_integer(d->input->memory, cap_items(d, d->sets - 1)));
    return "uniform";
}

static const char *decode_nested(const draft *d) {
    bool laminar = case_one_in(d->input, 2);
    doc *list = put_list(d, laminar ? "sets" : "parts"), *capacities = put_list(d, "capacities");
    int masks[3];
    for (int count = 0; count < 3; count++) {
        int mask = case_between(d->input, 0, d->sets - 1);
        for (int earlier = 0; earlier < count; earlier++)
            if (mask & masks[earlier])
                mask = laminar ? mask | masks[earlier] : mask & ~masks[earlier];
        masks[count] = mask;
        push_items(list, d, mask);
        doc_push_integer(capacities, cap_items(d, mask));
    }
    return laminar ? "laminar" : "partition";
}

/* Edges hold a cycle exactly if some of them meet every node an even number of times. */
static const char *decode_graphic(const draft *d) {
    doc *edges = put_list(d, "edges");
    int odd_nodes[1 << MODEL_ITEMS] = {0};
    for (int item = 0; item < d->m->n; item++) {
        int from = case_between(d->input, 0, 3);
        int to = (from + CASE_PICK(d->input, int, 1, 2, 3, 1, 2, 3, 1, 0)) % 4;
        doc_push(edges, doc_ints(d->input->memory, (int[]){from, to}, 2));
        for (int set = 1 << item; set < 2 << item; set++) {
            odd_nodes[set] = odd_nodes[set - (1 << item)] ^ 1 << from ^ 1 << to;
            for (int part = set; part; part = (part - 1) & set)
                d->rule->allows[set] &= odd_nodes[part] != 0;
        }
    }
    return "graphic";
}

/* Vectors are independent exactly if their Gram determinant is not 0. */
static bool are_independent(int vectors[][DIMENSIONS], int set) {
    int members[DIMENSIONS], count = 0;
    long g[DIMENSIONS][DIMENSIONS] = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};
    if (set_size(set) > DIMENSIONS)
        return false;
    for (; set; set &= set - 1)
        members[count++] = __builtin_ctz((unsigned)set);
    for (int a = 0; a < count; a++)
        for (int b = 0; b < count; b++) {
            const int *u = vectors[members[a]], *v = vectors[members[b]];
            g[a][b] = u[0] * v[0] + u[1] * v[1] + u[2] * v[2];
        }
    long determinant = 0;
    for (int c = 0; c < DIMENSIONS; c++)
        determinant +=
            g[0][c] * (g[1][(c + 1) % 3] * g[2][(c + 2) % 3] - g[1][(c + 2) % 3] * g[2][(c + 1) % 3]);
    return determinant != 0;
}

static const char *decode_linear(const draft *d) {
    int vectors[MODEL_ITEMS][DIMENSIONS] = {{0}}, dimensions = case_between(d->input, 2, DIMENSIONS);
    doc *rows = put_list(d, "vectors");
    RATIONAL(entry);
    for (int item = 0; item < d->m->n; item++) {
        doc *row = doc_push(rows, doc_array(d->input->memory));
        int divisor = CASE_PICK(d->input, int, 1, 3, 10);
        for (int at = 0; at < dimensions; at++) {
            vectors[item][at] = CASE_PICK(d->input, int, 0, 1, 1, -1, 2);
            rational_set_fraction(entry, vectors[item][at], divisor);
            doc_push_number(row, entry);
        }
    }
    for (int set = 0; set < d->sets; set++)
        d->rule->allows[set] = are_independent(vectors, set);
    return "linear";
}

/* The bases of one of the other kinds. */
static const char *decode_bases(const draft *d) {
    draft hidden = *d;
    hidden.fields = doc_object(d->input->memory);
    (case_one_in(d->input, 2) ? decode_linear : decode_graphic)(&hidden);
    int rank = 0;
    for (int set = 0; set < d->sets; set++)
        if (d->rule->allows[set] && set_size(set) > rank)
            rank = set_size(set);
    doc *bases = put_list(d, "bases");
    for (int set = 0; set < d->sets; set++)
        if (d->rule->allows[set] && set_size(set) == rank)
            push_items(bases, d, set);
    return "bases";
}

static void set_cost(mpq_ptr out, mpq_srcptr costs, int set) {
    mpq_set_ui(out, 0, 1);
    for (; set; set &= set - 1)
        mpq_add(out, out, costs + __builtin_ctz((unsigned)set));
}

static void push_numbers(doc *list, mpq_srcptr numbers, int count) {
    for (int at = 0; at < count; at++)
        doc_push_number(list, numbers + at);
}

/* What some set costs: exactly, a hair less, or a good deal more. */
static void decode_budget(mpq_ptr out, const draft *d, mpq_srcptr costs) {
    set_cost(out, costs, case_between(d->input, 0, d->sets - 1));
    const long whole = 1L << 61;
    rational_scale(out, out, CASE_PICK(d->input, long, whole, whole, whole - 1, whole / 4 * 5), whole);
}

static const char *decode_knapsack(const draft *d) {
    plain_rule *rule = d->rule;
    rule->family = CONSTRAINT_KNAPSACK;
    rule->costs = case_rationals(d->input, d->m->n);
    rule->budgets = case_rationals(d->input, 1);
    case_numbers(rule->costs, d->m->n, d->input, false);
    decode_budget(rule->budgets, d, rule->costs);
    push_numbers(put_list(d, "costs"), rule->costs, d->m->n);
    doc_put(d->fields, "budget", doc_number(d->input->memory, rule->budgets));
    RATIONAL(cost);
    for (int set = 0; set < d->sets; set++) {
        set_cost(cost, rule->costs, set);
        rule->allows[set] = mpq_cmp(cost, rule->budgets) <= 0;
    }
    return "knapsack";
}

static const char *decode_per_label(const draft *d) {
    plain_rule *rule = d->rule;
    int n = d->m->n, k = d->m->k;
    bool counting = case_one_in(d->input, 2);
    rule->family = CONSTRAINT_PER_LABEL;
    rule->costs = case_rationals(d->input, n * k);
    rule->budgets = case_rationals(d->input, k);
    if (counting) {
        for (int pair = 0; pair < n * k; pair++)
            mpq_set_ui(rule->costs + pair, 1, 1);
        for (int label = 0; label < k; label++)
            mpq_set_si(rule->budgets + label, case_between(d->input, 0, 2), 1);
    } else {
        case_numbers(rule->costs, n * k, d->input, false);
        doc *rows = put_list(d, "costs");
        for (int item = 0; item < n; item++)
            push_numbers(doc_push(rows, doc_array(d->input->memory)), rule->costs + item * k, k);
        for (int label = 0; label < k; label++)
            decode_budget(rule->budgets + label, d, rule->costs);
    }
    push_numbers(put_list(d, counting ? "capacities" : "budgets"), rule->budgets, k);
    return counting ? "label_size" : "label_knapsack";
}

void model_constrain(model *m, bool with_per_label) {
    static const char *(*const decoders[])(const draft *) = {
        decode_uniform,  decode_nested,   decode_nested,   decode_graphic,  decode_linear,   decode_bases,
        decode_knapsack, decode_knapsack, decode_knapsack, decode_knapsack, decode_per_label};
    int kinds = (int)(sizeof decoders / sizeof *decoders) - !with_per_label;
    m->rule_count = CASE_PICK(m->input, int, 1, 1, 1, 2, 2, 2, MODEL_RULES, 0);
    for (plain_rule *rule = m->rules; rule < m->rules + m->rule_count; rule++) {
        draft d = {m, m->input, rule, doc_push(m->constraints, doc_object(m->input->memory)), 1 << m->n};
        rule->family = CONSTRAINT_MATROID;
        for (int set = 0; set < d.sets; set++)
            rule->allows[set] = true;
        const char *type = decoders[case_between(m->input, 0, kinds - 1)](&d);
        doc_put(d.fields, "type", doc_string(m->input->memory, type));
        m->matroids += rule->family == CONSTRAINT_MATROID;
        m->knapsacks += rule->family == CONSTRAINT_KNAPSACK;
        m->per_label += rule->family == CONSTRAINT_PER_LABEL;
    }
}

static bool label_is_affordable(const model *m, const plain_rule *rule, const int *labels, int label) {
    RATIONAL(spent);
    for (int item = 0; item < m->n; item++)
        if (labels[item] == label)
            mpq_add(spent, spent, rule->costs + item * m->k + label - 1);
    return mpq_cmp(spent, rule->budgets + label - 1) <= 0;
}

bool model_allows(const model *m, const int *labels) {
    int set = 0;
    for (int item = 0; item < m->n; item++)
        set |= (labels[item] != 0) << item;
    for (const plain_rule *rule = m->rules; rule < m->rules + m->rule_count; rule++) {
        if (!rule->allows[set])
            return false;
        for (int label = 1; rule->family == CONSTRAINT_PER_LABEL && label <= m->k; label++)
            if (!label_is_affordable(m, rule, labels, label))
                return false;
    }
    return true;
}
