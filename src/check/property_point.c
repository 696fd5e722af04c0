/* The properties of F at one point. A derivative is a difference of two values and a second derivative of
 * four, which is how many times the defect each is allowed. */
#include "check/property.h"

#include "base/number.h"

static bool counts(const evidence *facts, int item) {
    return !facts->allowed || facts->allowed[item];
}

static int count_items(const evidence *facts) {
    int count = 0;
    for (int item = 0; facts->point && item < facts->point->x->rows; item++)
        count += counts(facts, item);
    return count;
}

static void name_entry(text *witness, int item, int column) {
    if (witness)
        text_printf(witness, "%sitem %d label %d", text_length(witness) ? " and " : "", item, column + 1);
}

static void keep_mismatch(mpq_ptr slack, mpq_srcptr a, mpq_srcptr b) {
    RATIONAL(gap);
    mpq_sub(gap, a, b);
    mpq_abs(gap, gap);
    mpq_neg(gap, gap);
    rational_keep_min(slack, gap);
}

static bool has_probe(const evidence *facts) {
    return facts->point && facts->point->probe_value;
}

static void measure_multilinearity(mpq_ptr slack, text *witness, const evidence *facts) {
    const point_evidence *at = facts->point;
    RATIONAL(predicted);
    mpq_set(predicted, at->probe_value);
    for (int column = 0; column < at->x->columns; column++)
        rational_add_product(predicted, matrix_at(at->x, at->probe, column),
                             matrix_at(at->gradient, at->probe, column));
    mpq_set_ui(slack, 0, 1);
    keep_mismatch(slack, predicted, at->value);
    if (witness)
        text_printf(witness, "item %d", at->probe);
    witness_add(witness, "F(x)", at->value);
    witness_add(witness, "F without the item plus its masses times its derivatives", predicted);
}

const property multilinearity = {"multilinearity", false, has_probe, measure_multilinearity};

static bool has_blocks(const evidence *facts) {
    return has_probe(facts) && facts->point->hessian;
}

static mpz_srcptr hessian_at(const point_evidence *at, int row, int column) {
    return at->hessian + (ptrdiff_t)row * at->x->rows * at->x->columns + column;
}

/* An engine may write zeros without computing them, so the probe shows it too: an item's derivatives do not
 * depend on its own row. */
static void measure_zero_blocks(mpq_ptr slack, text *witness, const evidence *facts) {
    const point_evidence *at = facts->point;
    int k = at->x->columns;
    RATIONAL(zero);
    RATIONAL(entry);
    mpq_set_ui(slack, 0, 1);
    for (int row = 0; row < at->x->rows * k; row++) {
        for (int column = row / k * k; column < (row / k + 1) * k; column++) {
            if (!mpz_sgn(hessian_at(at, row, column)))
                continue;
            rational_set_quotient(entry, hessian_at(at, row, column), at->hessian_denominator);
            keep_mismatch(slack, entry, zero);
            name_entry(witness, row / k, row % k);
            name_entry(witness, row / k, column % k);
            witness_add(witness, "second derivative", entry);
            return;
        }
    }
    for (int column = 0; column < k && !mpq_sgn(slack); column++) {
        mpq_srcptr here = matrix_at(at->gradient, at->probe, column);
        mpq_srcptr cleared = matrix_at(at->probe_gradient, at->probe, column);
        if (mpq_equal(here, cleared))
            continue;
        keep_mismatch(slack, here, cleared);
        name_entry(witness, at->probe, column);
        witness_add(witness, "derivative", here);
        witness_add(witness, "with the item's row cleared", cleared);
    }
}

const property hessian_zero_blocks = {"hessian_zero_blocks", false, has_blocks, measure_zero_blocks};

static bool has_cross_terms(const evidence *facts) {
    return facts->point && facts->point->hessian && count_items(facts) >= 2;
}

static void find_extremes(int *highest, int *lowest, const evidence *facts) {
    const point_evidence *at = facts->point;
    int k = at->x->columns, side = at->x->rows * k;
    *highest = *lowest = -1;
    for (int a = 0; a < at->x->rows; a++) {
        for (int b = a + 1; b < at->x->rows; b++) { /* the Hessian is symmetric */
            if (!counts(facts, a) || !counts(facts, b))
                continue;
            for (int row = a * k; row < (a + 1) * k; row++) {
                for (int index = row * side + b * k; index < row * side + (b + 1) * k; index++) {
                    if (*highest < 0)
                        *highest = *lowest = index;
                    else if (mpz_cmp(at->hessian + index, at->hessian + *highest) > 0)
                        *highest = index;
                    else if (mpz_cmp(at->hessian + index, at->hessian + *lowest) < 0)
                        *lowest = index;
                }
            }
        }
    }
}

/* The floor of -2M needs k >= 2 or a monotone f. */
static void measure_hessian_range(mpq_ptr slack, text *witness, const evidence *facts) {
    const point_evidence *at = facts->point;
    int k = at->x->columns, side = at->x->rows * k, tightest, lowest;
    find_extremes(&tightest, &lowest, facts);
    RATIONAL(entry);
    rational_set_quotient(entry, at->hessian + tightest, at->hessian_denominator);
    mpq_neg(slack, entry);
    slack_allow(slack, facts, 4);
    if (k >= 2 || facts->known->monotone) {
        rational_set_quotient(entry, at->hessian + lowest, at->hessian_denominator);
        mpq_add(entry, entry, facts->largest_gain);
        mpq_add(entry, entry, facts->largest_gain);
        slack_allow(entry, facts, 8);
        tightest = mpq_cmp(entry, slack) < 0 ? lowest : tightest;
        rational_keep_min(slack, entry);
    }
    if (!witness)
        return;
    name_entry(witness, tightest / side / k, tightest / side % k);
    name_entry(witness, tightest % side / k, tightest % k);
    rational_set_quotient(entry, at->hessian + tightest, at->hessian_denominator);
    witness_add(witness, "second derivative", entry);
    witness_add(witness, "M", facts->largest_gain);
}

const property hessian_range = {"hessian_range", true, has_cross_terms, measure_hessian_range};

static int lowest_column(const matrix *gradient, int item, int except) {
    int lowest = -1;
    for (int column = 0; column < gradient->columns; column++)
        if (column != except &&
            (lowest < 0 || mpq_cmp(matrix_at(gradient, item, column), matrix_at(gradient, item, lowest)) < 0))
            lowest = column;
    return lowest;
}

/* The least sum of an item's `terms` lowest derivatives, for one term or two. */
static void measure_lowest(mpq_ptr slack, text *witness, const evidence *facts, int terms) {
    const matrix *gradient = facts->point->gradient;
    RATIONAL(sum);
    int tightest = -1;
    for (int item = 0; item < gradient->rows; item++) {
        if (!counts(facts, item))
            continue;
        int first = lowest_column(gradient, item, -1);
        mpq_set(sum, matrix_at(gradient, item, first));
        if (terms == 2)
            mpq_add(sum, sum, matrix_at(gradient, item, lowest_column(gradient, item, first)));
        if (tightest < 0 || mpq_cmp(sum, slack) < 0) {
            mpq_swap(slack, sum);
            tightest = item;
        }
    }
    for (int term = 0, column = -1; witness && term < terms; term++) {
        column = lowest_column(gradient, tightest, column);
        name_entry(witness, tightest, column);
    }
    witness_add(witness, terms == 2 ? "sum of derivatives" : "derivative", slack);
    slack_allow(slack, facts, 2L * terms);
}

static bool has_two_labels(const evidence *facts) {
    return count_items(facts) > 0 && facts->point->x->columns >= 2;
}

static void measure_pairwise(mpq_ptr slack, text *witness, const evidence *facts) {
    measure_lowest(slack, witness, facts, 2);
}

const property pairwise_monotonicity = {"pairwise_monotonicity", true, has_two_labels, measure_pairwise};

static bool is_monotone(const evidence *facts) {
    return count_items(facts) > 0 && facts->known->monotone;
}

static void measure_monotonicity(mpq_ptr slack, text *witness, const evidence *facts) {
    measure_lowest(slack, witness, facts, 1);
}

const property preserved_monotonicity = {"preserved_monotonicity", true, is_monotone, measure_monotonicity};

static bool has_estimate(const evidence *facts) {
    return facts->estimate && count_items(facts) > 0;
}

static void measure_radius(mpq_ptr slack, text *witness, const evidence *facts) {
    const matrix *exact = facts->point->gradient, *estimate = facts->estimate->gradient;
    int worst = gradient_distance(slack, exact, estimate, facts->allowed);
    mpq_sub(slack, facts->estimate->radius, slack);
    name_entry(witness, worst / exact->columns, worst % exact->columns);
    witness_add(witness, "exact", exact->entries + worst);
    witness_add(witness, "estimate", estimate->entries + worst);
    witness_add(witness, "radius", facts->estimate->radius);
}

const property sampled_radius = {"sampled_radius", true, has_estimate, measure_radius};

int gradient_distance(mpq_ptr out, const matrix *a, const matrix *b, const bool *allowed) {
    RATIONAL(gap);
    int worst = 0;
    mpq_set_ui(out, 0, 1);
    for (int index = 0; index < a->rows * a->columns; index++) {
        if (allowed && !allowed[index / a->columns])
            continue;
        mpq_sub(gap, a->entries + index, b->entries + index);
        mpq_abs(gap, gap);
        if (mpq_cmp(gap, out) >= 0) {
            mpq_swap(out, gap);
            worst = index;
        }
    }
    return worst;
}
