#include "base/number.h"
#include "model/generate/generate.h"
#include "validate/cases/build.h"
#include "validate/rewrite.h"
#include <string.h>

typedef struct {
    operation op;
    int n, k;
    const doc *objective, *constraints;
} outline;

static ksub_status read_outline(outline *out, const doc *source, ksub_error *error) {
    int op;
    TRY(doc_status(source, error));
    const doc *description = doc_member(source, "instance");
    TRY(doc_read_word(&op, doc_member(source, "op"), operation_names, error));
    *out = (outline){(operation)op, 0, 0, doc_member(description, "objective"),
                     doc_member(description, "constraints")};
    TRY(doc_read_int(&out->n, doc_member(description, "n"), 0, LIMIT_ITEMS, error));
    return doc_read_int(&out->k, doc_member(description, "k"), 0, LIMIT_LABELS, error);
}

/* Each pair covers an element of its own. A negative weight leaves the objective as it is. */
static ksub_status linear_to_coverage(const doc **source, pool *memory, const outline *parts,
                                      ksub_error *error) {
    matrix *weights;
    TRY(doc_read_matrix(&weights, memory, doc_member(parts->objective, "weights"), parts->n, parts->k,
                        error));
    doc *coverage = build_json(memory, "{'type':'coverage'}"), *row = NULL;
    doc *covers = doc_put(coverage, "covers", doc_array(memory)),
        *list = doc_put(coverage, "weights", doc_array(memory));
    for (int pair = 0; pair < parts->n * parts->k; pair++) {
        if (mpq_sgn(weights->entries + pair) < 0)
            return KSUB_OK;
        if (pair % parts->k == 0)
            row = doc_push(covers, doc_array(memory));
        doc_push(row, doc_ints(memory, &pair, 1));
        doc_push_number(list, weights->entries + pair);
    }
    *source = case_with(memory, *source, "objective", coverage);
    return KSUB_OK;
}

static bool holds_element(const doc *elements, size_t element) {
    int listed;
    for (size_t i = 0; i < doc_count(elements); i++)
        if (doc_int_at(&listed, elements, i, 0, INT32_MAX, NULL) == KSUB_OK && (size_t)listed == element)
            return true;
    return false;
}

/* Each element is a client. */
static ksub_status coverage_to_facility(const doc **source, pool *memory, const outline *parts,
                                        ksub_error *error) {
    const doc *weights = doc_member(parts->objective, "weights"), *labels, *elements;
    if (!weights || (long)doc_count(weights) * parts->n * parts->k > LIMIT_SENT_ENTRIES)
        return KSUB_OK;
    doc *facility = build_json(memory, "{'type':'facility'}");
    doc *similarities = doc_put(facility, "similarities", doc_array(memory));
    RATIONAL(weight);
    for (int item = 0; item < parts->n; item++) {
        doc *row = doc_push(similarities, doc_array(memory));
        TRY(doc_child(&labels, doc_member(parts->objective, "covers"), (size_t)item, error));
        for (int column = 0; column < parts->k; column++) {
            doc *clients = doc_push(row, doc_array(memory));
            TRY(doc_child(&elements, labels, (size_t)column, error));
            for (size_t element = 0; element < doc_count(weights); element++) {
                TRY(doc_number_at(weight, weights, element, error));
                rational_scale(weight, weight, holds_element(elements, element), 1);
                doc_push_number(clients, weight);
            }
        }
    }
    *source = case_with(memory, *source, "objective", facility);
    return KSUB_OK;
}

static ksub_status fit_objective(const doc **source, pool *memory, const claims *offer, ksub_error *error) {
    outline parts;
    if (claims_take_objective_type(offer, "table"))
        return KSUB_OK;
    TRY(read_outline(&parts, *source, error));
    if (strcmp(description_type(parts.objective), "linear") == 0 &&
        !claims_take_objective_type(offer, "linear"))
        TRY(linear_to_coverage(source, memory, &parts, error));
    TRY(read_outline(&parts, *source, error));
    if (strcmp(description_type(parts.objective), "coverage") == 0 &&
        !claims_take_objective_type(offer, "coverage") && claims_take_objective_type(offer, "facility"))
        TRY(coverage_to_facility(source, memory, &parts, error));
    return KSUB_OK;
}

/* Adds constraints that every solution meets. */
static ksub_status fit_constraints(const doc **source, pool *memory, const claims *offer, ksub_error *error) {
    outline parts;
    TRY(read_outline(&parts, *source, error));
    int count = parts.constraints ? (int)doc_count(parts.constraints) : 0;
    const char *const *type = generate_constraint_types;
    while (*type && !claims_take_constraint_type(offer, parts.op, *type))
        type++;
    if (!*type || count >= offer->min_constraints || offer->min_constraints > LIMIT_CONSTRAINTS)
        return KSUB_OK;
    doc *constraints = count ? doc_clone(memory, parts.constraints) : doc_array(memory);
    const doc *loose = build_json(memory, "{'type':'uniform','rank':%d}", parts.n);
    for (; count < offer->min_constraints; count++)
        doc_push(constraints, constraint_restate(memory, loose, parts.n, parts.k, *type));
    *source = case_with(memory, *source, "constraints", constraints);
    return KSUB_OK;
}

/* Cutting 1/3 to a decimal would change which sets fit. */
static ksub_status fit_costs(const doc **source, pool *memory, ksub_error *error) {
    outline parts;
    case_numbers numbers;
    TRY(read_outline(&parts, *source, error));
    if (!parts.constraints || !doc_count(parts.constraints))
        return KSUB_OK;
    TRY(case_get_numbers(&numbers, memory, *source, error));
    for (int i = 0; i < numbers.count; i++) {
        if (numbers.roles[i] & (ROLE_COST | ROLE_BUDGET) && !is_decimal(numbers.values + i)) {
            numbers_make_whole(&numbers, ROLE_COST | ROLE_BUDGET);
            *source = case_with_numbers(memory, *source, &numbers);
            break;
        }
    }
    return KSUB_OK;
}

ksub_status case_fit(const doc **source, pool *memory, const claims *offer, ksub_error *error) {
    TRY(fit_objective(source, memory, offer, error));
    TRY(fit_constraints(source, memory, offer, error));
    if (!offer->exact)
        TRY(fit_costs(source, memory, error));
    return doc_status(*source, error);
}

ksub_status case_add_offset(const doc **source, pool *memory, const claims *offer, mpq_srcptr offset,
                            ksub_error *error) {
    trial ready;
    case_numbers numbers;
    if (!claims_take_objective_type(offer, "table"))
        return KSUB_OK;
    TRY(trial_new(&ready, memory, *source, offer, error));
    if (!ready.values)
        return KSUB_OK;
    *source = trial_tabulated(memory, &ready);
    TRY(case_get_numbers(&numbers, memory, *source, error));
    for (int i = 0; i < numbers.count; i++)
        if (numbers.roles[i] == ROLE_VALUE)
            mpq_add(numbers.values + i, numbers.values + i, offset);
    *source = case_with_numbers(memory, *source, &numbers);
    return doc_status(*source, error);
}
