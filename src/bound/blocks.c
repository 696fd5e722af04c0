#include "bound/blocks.h"

#include "base/number.h"
#include "model/denominator.h"
#include <limits.h>
#include <string.h>

enum { SCALING_COST = 60 };

static uint64_t fit_cost(const constraint *rule, int rank) {
    if (rule->sets || rule->label_sizes)
        return 5;
    if (rule->charges)
        return 15;
    if (strcmp(rule->type, "graphic") == 0)
        return 20;
    return 200 + (uint64_t)rank * (rule->vectors ? 20 + (uint64_t)rule->vectors->columns / 2 : 30);
}

/* value * 2^power, but at most twice any capacity: such a pair is never open. */
static int64_t scaled(mpz_ptr scratch, mpq_srcptr value, long power, bool up) {
    mpz_mul_2exp(scratch, mpq_numref(value), (mp_bitcnt_t)(power > 0 ? power : 0));
    (up ? mpz_cdiv_q : mpz_fdiv_q)(scratch, scratch, mpq_denref(value));
    (up ? mpz_cdiv_q_2exp : mpz_fdiv_q_2exp)(scratch, scratch, (mp_bitcnt_t)(power < 0 ? -power : 0));
    return integer_bits(scratch) > COST_BITS + 1 ? (int64_t)2 << COST_BITS : mpz_get_si(scratch);
}

static ksub_status scale_budget(block *row, pool *memory, const tariff *list, int n, meter *work,
                                ksub_error *error) {
    int64_t *costs = POOL_ARRAY(memory, int64_t, row->label ? n : n * list->columns);
    if (!costs)
        return OUT_OF_MEMORY(error);
    INTEGER(scratch);
    mpq_srcptr budget = list->budgets + (row->label ? row->label - 1 : 0);
    long power = COST_BITS - 1 - integer_bits(mpq_numref(budget)) + integer_bits(mpq_denref(budget));
    row->costs = costs;
    row->columns = row->label ? 1 : list->columns;
    row->shift = COST_BITS;
    row->capacity = scaled(scratch, budget, power, true);
    mpq_mul_2exp(row->stretch, row->stretch, (mp_bitcnt_t)(power > 0 ? power : 0));
    mpq_div_2exp(row->stretch, row->stretch, (mp_bitcnt_t)(COST_BITS + (power < 0 ? -power : 0)));
    for (int item = 0; item < n; item++) {
        TRY(meter_charge(work, SCALING_COST * (uint64_t)row->columns, error));
        for (int column = 1; column <= row->columns; column++)
            *costs++ =
                scaled(scratch, tariff_cost(list, item, row->label ? row->label : column), power, false);
    }
    return KSUB_OK;
}

static ksub_status order_sets(block *nest, pool *memory, ksub_error *error) {
    SCOPED_POOL(scratch);
    const nesting *sets = nest->sets;
    int *children = POOL_ARRAY(&scratch, int, sets->count), left = sets->count;
    nest->outer_first = POOL_ARRAY(memory, int, sets->count);
    if (!children || !nest->outer_first)
        return OUT_OF_MEMORY(error);
    for (int set = 0; set < sets->count; set++)
        if (sets->parent[set] >= 0)
            children[sets->parent[set]]++;
    for (int first = 0; first < sets->count; first++) {
        for (int set = first; set >= 0 && children[set] == 0; set = sets->parent[set]) {
            nest->outer_first[--left] = set;
            children[set] = -1;
            if (sets->parent[set] >= 0)
                children[sets->parent[set]]--;
        }
    }
    return KSUB_OK;
}

static block *add_block(block_list *blocks, pool *memory, block_type type, int index, int rows) {
    block *added = blocks->list + blocks->count++;
    *added = (block){.type = type,
                     .constraint = index,
                     .first_row = blocks->rows,
                     .row_count = rows,
                     .stretch = pool_rationals(memory, 1)};
    blocks->rows += rows;
    if (added->stretch)
        mpq_set_ui(added->stretch, 1, 1);
    return added->stretch ? added : NULL;
}

static ksub_status add_rows(block_list *blocks, pool *memory, int index, meter *work, ksub_error *error) {
    const constraint *rule = blocks->family.constraints + index;
    if (rule->sets) {
        block *nest = add_block(blocks, memory, BLOCK_NESTING, index, rule->sets->count);
        if (!nest)
            return OUT_OF_MEMORY(error);
        nest->sets = rule->sets;
        nest->uniform = strcmp(rule->type, "uniform") == 0;
        nest->disjoint = strcmp(rule->type, "partition") == 0;
        return order_sets(nest, memory, error);
    }
    int count = rule->charges ? rule->charges->count : rule->k;
    for (int at = 0; at < count; at++) {
        block *row = add_block(blocks, memory, BLOCK_ROW, index, 1);
        if (!row)
            return OUT_OF_MEMORY(error);
        row->label = count > 1 ? at + 1 : 0;
        if (rule->charges)
            TRY(scale_budget(row, memory, rule->charges, rule->n, work, error));
        else
            row->capacity = rule->label_sizes[at];
    }
    return KSUB_OK;
}

/* A linear matroid charges its own tests, and `cost` gets their mean. */
static ksub_status find_rank(int *out, uint64_t *cost, const constraint *rule, meter *work,
                             ksub_error *error) {
    SCOPED_POOL(memory);
    packing *set;
    TRY(packing_new(&set, &memory, rule, 1, rule->n, error));
    if (rule->vectors)
        packing_attach(set, work);
    else
        packing_watch(set, work);
    uint64_t left = meter_left(work);
    for (int item = 0; item < rule->n; item++) {
        TRY(meter_charge(work, fit_cost(rule, rule->vectors ? 0 : packing_size(set)), error));
        if (packing_fits(set, item, 1))
            packing_add(set, item, 1);
    }
    *out = packing_size(set);
    *cost = (left - meter_left(work)) / (uint64_t)rule->n;
    return packing_charge(set, 0, error);
}

ksub_status blocks_new(block_list *out, pool *memory, const scope *family, meter *work, ksub_error *error) {
    *out = (block_list){.family = *family,
                        .list = POOL_ARRAY(memory, block, family->count * family->k),
                        .fit_cost = 4,
                        .watcher = meter_part(work, NULL, METER_UNLIMITED),
                        .thread_safe = true};
    if (!out->list)
        return OUT_OF_MEMORY(error);
    int chained = -1, least_rank = INT_MAX;
    for (int index = 0; index < family->count; index++) {
        const constraint *rule = family->constraints + index;
        int rank = INT_MAX;
        uint64_t measured = 0;
        if (rule->sets || rule->charges || rule->label_sizes)
            TRY(add_rows(out, memory, index, work, error));
        else
            TRY(find_rank(&rank, &measured, rule, work, error));
        if (rank < least_rank) {
            least_rank = rank;
            chained = index;
        }
        uint64_t usual = fit_cost(rule, rank);
        out->fit_cost += measured > usual ? measured : usual;
        out->thread_safe &= !rule->foreign;
    }
    if (chained >= 0 && !add_block(out, memory, BLOCK_CHAIN, chained, 0))
        return OUT_OF_MEMORY(error);
    out->main = out->count - 1;
    return KSUB_OK;
}
