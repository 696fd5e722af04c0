/* The exact engine and the closed forms, against the literal sum over all assignments. */
#include "extension/exact/exact.h"
#include "extension/source.h"
#include "kit/model.h"
#include "support/literal.h"

const char harness_name[] = "exact";

enum { MOST_HESSIAN_ENTRIES = 81 }; /* of the table; the literal Hessian is slow */

typedef struct {
    const matrix *x;
    const bool *wanted;
    mpq_ptr value;
    matrix *gradient, *hessian; /* the second may be NULL */
} truth;

static truth find_truth(const model *m) {
    fuzz_case *input = m->input;
    truth known = {.x = model_point(m), .value = case_rationals(input, 1)};
    known.wanted = model_some_items(m);
    known.gradient = case_matrix(input, m->n, m->k);
    case_command("eval", known.x, "--hessian");
    literal_value(known.value, m->values, known.x);
    literal_gradient(known.gradient, m->values, known.x);
    if (case_one_in(input, m->size <= MOST_HESSIAN_ENTRIES ? 2 : 16)) {
        known.hessian = case_matrix(input, m->n * m->k, m->n * m->k);
        literal_hessian(known.hessian, m->values, known.x);
    }
    return known;
}

static void compare_engine(exact_engine *engine, const model *m, const truth *known) {
    RATIONAL(value);
    matrix *gradient = case_matrix(m->input, m->n, m->k);
    MUST(exact_value(value, engine, known->x, &tap_error));
    expect_equal(value, known->value, "F");
    mpq_set_si(value, -1, 1);
    MUST(exact_gradient_rows(gradient, value, engine, known->x, known->wanted, &tap_error));
    expect_equal(value, known->value, "F beside the gradient");
    expect_rows(gradient, known->gradient, known->wanted, "gradient");
    if (!known->hessian)
        return;
    matrix *hessian = case_matrix(m->input, m->n * m->k, m->n * m->k);
    MUST(exact_hessian(hessian, engine, known->x, &tap_error));
    expect_rows(hessian, known->hessian, NULL, "Hessian");
}

static void compare_closed_forms(const model *m, const truth *known) {
    pool *memory = m->input->memory;
    gradient_source *sources[2];
    RATIONAL(value);
    matrix *gradient = case_matrix(m->input, m->n, m->k), *hessian;
    MUST(source_closed_exact(sources, memory, m->problem->f, &tap_error));
    MUST(source_closed_float(sources + 1, memory, m->problem->f, 1, &tap_error));
    for (int at = 0; at < 2; at++) {
        gradient_source *source = sources[at];
        MUST(source->gradient(gradient, value, source, known->x, known->wanted, &tap_error));
        EXPECT(is_near(value, known->value, source->value_radius), "%s: F is %Qd, not %Qd", source->name,
               value, known->value);
        EXPECT(rows_are_near(gradient, known->gradient, known->wanted, source->radius),
               "%s: the gradient is off by more than %Qd", source->name, source->radius);
    }
    EXPECT(!mpq_sgn(sources[0]->radius), "the closed form in rationals has a radius");
    if (!known->hessian)
        return;
    MUST(closed_hessian(&hessian, memory, m->problem->f, known->x, &tap_error));
    expect_rows(hessian, known->hessian, NULL, "closed Hessian");
}

void harness_run(fuzz_case *input) {
    model *m = model_new(input, CASE_PICK(input, int, 9, 16, 27, 27, 32, 64, 81, 81, 256));
    (case_one_in(input, 3) ? model_valid_function : model_any_table)(m);
    model_build(m);
    exact_engine *engine;
    MUST(exact_new(&engine, input->memory, m->values, 1, &tap_error));
    /* A second point shows what the engine wrongly keeps of the first. */
    for (int points = case_between(input, 1, 2); points > 0; points--) {
        truth known = find_truth(m);
        exact_tuning tuning = exact_default_tuning();
        tuning.block_bytes =
            CASE_PICK(input, size_t, tuning.block_bytes, tuning.block_bytes, 1, 40, 150, 600);
        for (int level = VECTORS_NONE; level <= (int)vector_level_available(); level++) {
            tuning.vectors = (vector_level)level;
            exact_tune(engine, tuning);
            compare_engine(engine, m, &known);
        }
        if (source_has_closed_form(m->problem->f))
            compare_closed_forms(m, &known);
    }
    input->reached = true;
}
