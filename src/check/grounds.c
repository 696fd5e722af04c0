#include "check/grounds.h"

#include "base/number.h"

/* Counted nanoseconds. A table is worth more when it is the only way to know that f is k-submodular. */
static const uint64_t quick_table = 4 * METER_SECOND, decisive_table = 20 * METER_SECOND;
enum { ENTRY_COST = 150 }; /* of checking one entry and searching it for the optimum */

uint64_t grounds_cheap_queries(const solve_settings *settings) {
    uint64_t half = (uint64_t)settings->most_queries / 2;
    return half < CHEAP_QUERIES ? half : CHEAP_QUERIES;
}

static bool table_is_worthwhile(const objective *f, const solve_settings *settings) {
    uint64_t cost = objective_tabulate_cost(f);
    size_t size = table_size_for(f->n, f->k);
    if (cost == UINT64_MAX || settings->as_if_large)
        return false;
    if (objective_is_callback(f) && (size > grounds_cheap_queries(settings) ||
                                     (settings->algorithm == ALGORITHM_GREEDY && !settings->checks)))
        return false;
    return cost == 0 || cost + size * ENTRY_COST <= (f->k_submodular ? quick_table : decisive_table);
}

/* If no local inequality fails by more than t, then adding t (n + (n-1) + ...), one term an assigned item,
 * repairs them all. */
static void set_defect(grounds *basis, const objective *f, mpq_srcptr local_breach) {
    rational_scale(basis->defect, local_breach, (long)f->n * (f->n + 1), 2);
    mpq_add(basis->defect, basis->defect, f->radius);
}

ksub_status grounds_assume(grounds *out, pool *memory, const objective *f, const solve_settings *settings,
                           bool needs_table, ksub_error *error) {
    mpq_ptr defect = pool_rationals(memory, 1);
    if (!defect)
        return OUT_OF_MEMORY(error);
    *out = (grounds){.known = {f->monotone, f->nonnegative, defect, f->submodular_on_pairs},
                     .defect = defect,
                     .wants_table = needs_table || table_is_worthwhile(f, settings),
                     .assumes_k_submodular = !f->k_submodular};
    out->assumes_monotone = !f->monotone && settings->assume_monotone && !out->wants_table;
    out->known.monotone |= out->assumes_monotone;
    /* Only the measured rule needs it, and only of a function that nothing else is known about. */
    out->assumes_nonnegative = !f->nonnegative && !f->k_submodular && f->k == 1 &&
                               settings->algorithm != ALGORITHM_GREEDY &&
                               (!out->known.monotone || settings->algorithm == ALGORITHM_MEASURED);
    out->known.nonnegative |= out->assumes_nonnegative;
    /* The tolerance is all that is known of the local breaches. */
    set_defect(out, f, out->assumes_k_submodular || out->assumes_monotone ? settings->tolerance : defect);
    return KSUB_OK;
}

static void take_verdict(grounds *basis, const objective *f, mpq_srcptr tolerance) {
    RATIONAL(worst);
    basis->checked = true;
    basis->verdict = function_judge(&basis->found, f->radius, tolerance);
    basis->known.monotone = basis->verdict.monotone;
    basis->known.nonnegative = basis->verdict.nonnegative;
    basis->assumes_k_submodular = basis->assumes_nonnegative = basis->saw_negative = false;
    mpq_set(worst, basis->found.k_submodular.amount);
    if (basis->verdict.monotone)
        rational_keep_max(worst, basis->found.monotone.amount);
    set_defect(basis, f, worst);
    if (basis->verdict.nonnegative)
        mpq_add(basis->defect, basis->defect, basis->found.nonnegative.amount);
}

ksub_status grounds_check(grounds *basis, pool *memory, const objective *f, const solve_settings *settings,
                          meter *work, ksub_error *error) {
    const table *values;
    TRY(objective_tabulate(&values, memory, f, settings->threads, work, error));
    if (!f->k_submodular || !f->monotone || !f->nonnegative) {
        TRY(function_find_breaches(&basis->found, memory, values, settings->threads, work, error));
        take_verdict(basis, f, settings->tolerance);
    }
    basis->values = values;
    return KSUB_OK;
}

void grounds_heed(grounds *basis, const watch *guard) {
    if (!basis->assumes_nonnegative || !guard || !guard->saw_negative)
        return;
    basis->saw_negative = true;
    basis->assumes_nonnegative = basis->known.nonnegative = false;
}
