#include "polytope/scope.h"

#include "base/number.h"

enum { TRY_COST = 15 };

scope scope_whole(const instance *problem) {
    return (scope){problem->n,     problem->k, problem->constraints, problem->constraint_count,
                   problem->fixed, NULL};
}

ksub_status scope_packing(packing **out, pool *memory, const scope *family, ksub_error *error) {
    TRY(packing_new(out, memory, family->constraints, family->count, family->n, error));
    if (family->seed)
        packing_load(*out, family->seed);
    return KSUB_OK;
}

ksub_status scope_polytope(polytope **out, pool *memory, const scope *family, ksub_error *error) {
    return polytope_new(out, memory, family->constraints, family->count, family->n, family->seed,
                        family->allowed, error);
}

ksub_status scope_find_fitting(bool *allowed, const scope *family, const meter *work, ksub_error *error) {
    SCOPED_POOL(memory);
    packing *set;
    TRY(scope_packing(&set, &memory, family, error));
    packing_watch(set, work);
    for (int item = 0; item < family->n; item++) {
        allowed[item] = false;
        for (int label = 1; label <= family->k && !allowed[item] && !scope_seed_label(family, item); label++)
            allowed[item] = packing_fits(set, item, label) || meter_stopped(packing_meter(set));
    }
    return meter_confirm(packing_meter(set), error);
}

ksub_status scope_best_total(mpq_ptr out, polytope *region, mpq_srcptr weights, int n, ksub_error *error) {
    SCOPED_POOL(memory);
    mpq_ptr v = pool_rationals(&memory, n);
    if (!v)
        return OUT_OF_MEMORY(error);
    TRY(polytope_maximize(v, region, weights, error));
    mpq_set_ui(out, 0, 1);
    for (int item = 0; item < n; item++)
        rational_add_product(out, weights + item, v + item);
    return KSUB_OK;
}

static ksub_status descend(sweep *walk, const scope *family, packing *set, int last, int size,
                           ksub_error *error) {
    walk->visited++;
    if (walk->visit)
        TRY(walk->visit(walk, packing_labels(set), last, size, error));
    if (size >= walk->most_items)
        return KSUB_OK;
    int labels = walk->unlabelled ? 1 : family->k;
    for (int item = family->n - 1; item > last; item--) {
        for (int label = 1; label <= labels; label++) {
            if (walk->stopped || walk->tries_left == 0) {
                walk->stopped = true;
                return KSUB_OK;
            }
            walk->tries_left--;
            TRY(meter_charge(walk->work, TRY_COST * (uint64_t)(family->count + 1), error));
            if (!scope_allows(family, item) || !packing_fits(set, item, label))
                continue;
            packing_add(set, item, label);
            TRY(descend(walk, family, set, item, size + 1, error));
            packing_remove(set, item);
        }
    }
    return KSUB_OK;
}

ksub_status scope_sweep(sweep *walk, const scope *family, ksub_error *error) {
    SCOPED_POOL(memory);
    packing *set;
    TRY(scope_packing(&set, &memory, family, error));
    packing_attach(set, walk->work);
    TRY(descend(walk, family, set, -1, 0, error));
    return meter_confirm(walk->work, error);
}
