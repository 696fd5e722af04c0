/* Greedy shrinking: fewer items, labels and constraints first, then simpler numbers, until no move helps. */
#include "base/number.h"
#include "validate/cases/build.h"
#include "validate/counterexample.h"
#include "validate/rewrite.h"
#include <string.h>

enum { MOST_ATTEMPTS = 1500, SIMPLIFICATIONS = 7, MOST_TABULATED = 256, MARGINAL_DRAWS = 64 };

typedef struct {
    counterexample *example;
    const court *bench;
    bool isolated, regular;
    int attempts, successes;
    /* Of the example as it stands. */
    int n, k, constraints;
    bool tabular;
} shrinker;

static bool may_go_on(const shrinker *state) {
    return state->attempts < MOST_ATTEMPTS && process_clock() < state->bench->stop_at;
}

static void note_size(shrinker *state, const trial *ready) {
    state->n = ready->problem->n;
    state->k = ready->problem->k;
    state->constraints = ready->problem->constraint_count;
    state->tabular = strcmp(ready->problem->f->type, "table") == 0;
}

/* Keeps the candidate if it is a case within the claims, no less regular, and shows the same kind of fault.
 */
static ksub_status attempt(bool *kept, shrinker *state, const doc *candidate, ksub_error *error) {
    SCOPED_POOL(scratch);
    trial ready;
    verdict found;
    *kept = false;
    if (!may_go_on(state))
        return KSUB_OK;
    ksub_status status = trial_new(&ready, &scratch, candidate, state->bench->offer, error);
    if (status == KSUB_ENVIRONMENT)
        return status;
    if (status != KSUB_OK || ready.obstacle || (state->regular && !trial_is_regular(&ready)))
        return KSUB_OK;
    state->attempts++;
    if (state->isolated)
        subject_forget(state->bench->tested);
    TRY(counterexample_try(&found, state->bench, state->example, &ready, error));
    if (found.kind != state->example->found.kind)
        return KSUB_OK;
    *kept = true;
    state->successes++;
    note_size(state, &ready);
    return counterexample_set(state->example, candidate, &found, error);
}

static ksub_status attempt_rewrite(bool *kept, shrinker *state, rewrite how, ksub_error *error) {
    SCOPED_POOL(scratch);
    return attempt(kept, state, case_rewrite(&scratch, state->example->source, &how), error);
}

/* Items are left out, with or without the room that they take; or, in a table, held at a label. */
static ksub_status drop_stretch(shrinker *state, int first, int count, ksub_error *error) {
    bool kept = false;
    for (int label = 0; label <= (state->tabular && count == 1 ? state->k : 0) && !kept; label++) {
        rewrite how = {.first_item = first, .dropped_items = count, .held_label = label};
        TRY(attempt_rewrite(&kept, state, how, error));
        how.with_room = true;
        if (!kept && state->constraints)
            TRY(attempt_rewrite(&kept, state, how, error));
    }
    return KSUB_OK;
}

static ksub_status drop_items(shrinker *state, ksub_error *error) {
    for (int count = state->n / 2; count > 0; count /= 2)
        for (int first = state->n - count; first >= 0 && count < state->n && may_go_on(state); first -= count)
            TRY(drop_stretch(state, first, count, error));
    return KSUB_OK;
}

static ksub_status drop_labels_and_constraints(shrinker *state, ksub_error *error) {
    bool kept;
    for (int label = state->k; label > 0 && state->k > 1 && may_go_on(state); label--)
        TRY(attempt_rewrite(&kept, state, (rewrite){.dropped_label = label}, error));
    for (int number = state->constraints; number > 0 && may_go_on(state); number--)
        TRY(attempt_rewrite(&kept, state, (rewrite){.dropped_constraint = number}, error));
    return KSUB_OK;
}

/* An order without endless descents: by denominator, then by size, then by sign. */
static int compare_simplicity(mpq_srcptr a, mpq_srcptr b) {
    int order = mpz_cmp(mpq_denref(a), mpq_denref(b));
    order = order ? order : mpz_cmpabs(mpq_numref(a), mpq_numref(b));
    return order ? order : mpq_sgn(b) - mpq_sgn(a);
}

static void simplify(mpq_ptr number, int way) {
    if (way < 2)
        mpq_set_si(number, way, 1);
    else if (way == 2)
        mpq_set_ui(number, 1, 2);
    else if (way == 3 || way == 4)
        rational_scale(number, number, 1, way == 3 ? 10 : 2);
    else if (way == 5 && mpz_cmp_ui(mpq_denref(number), 1) == 0)
        rational_add_long(number, number, -mpq_sgn(number));
    if (way > 2)
        rational_round_down(number, number, way == 6 ? 4 : 1);
}

/* One move on a stretch of the numbers; a way of -1 scales them to whole numbers. */
typedef struct {
    unsigned roles;
    int first, count, way;
} number_move;

static ksub_status attempt_move(bool *kept, shrinker *state, const case_numbers *numbers, number_move move,
                                ksub_error *error) {
    SCOPED_POOL(scratch);
    case_numbers moved = {numbers->count, pool_rationals(&scratch, numbers->count), numbers->roles};
    if (!moved.values)
        return OUT_OF_MEMORY(error);
    for (int i = 0; i < moved.count; i++) {
        mpq_set(moved.values + i, numbers->values + i);
        if (move.way >= 0 && i >= move.first && i < move.first + move.count && moved.roles[i] & move.roles)
            simplify(moved.values + i, move.way);
    }
    if (move.way < 0)
        numbers_make_whole(&moved, move.roles);
    bool simpler = false, harder = false;
    for (int i = 0; i < moved.count; i++) {
        if (move.way >= 0 && compare_simplicity(moved.values + i, numbers->values + i) > 0)
            mpq_set(moved.values + i, numbers->values + i);
        int order = compare_simplicity(moved.values + i, numbers->values + i);
        simpler = simpler || order < 0;
        harder = harder || (order > 0 && mpz_sizeinbase(mpq_numref(moved.values + i), 2) > 16);
    }
    *kept = false;
    if (simpler && !harder)
        TRY(attempt(kept, state, case_with_numbers(&scratch, state->example->source, &moved), error));
    for (int i = 0; *kept && i < moved.count; i++)
        mpq_set(numbers->values + i, moved.values + i);
    return KSUB_OK;
}

static ksub_status repeat_move(shrinker *state, const case_numbers *numbers, number_move move,
                               ksub_error *error) {
    bool kept = true;
    for (int times = 0; kept && times < (move.way == 5 ? 3 : 64) && may_go_on(state); times++)
        TRY(attempt_move(&kept, state, numbers, move, error));
    return KSUB_OK;
}

/* All of one role at once, which keeps a table k-submodular and a budget tight; then in ever shorter
 * stretches. */
static ksub_status simplify_numbers(shrinker *state, ksub_error *error) {
    static const unsigned groups[] = {ROLE_VALUE, ROLE_COST | ROLE_BUDGET, ROLE_INPUT};
    SCOPED_POOL(scratch);
    case_numbers numbers;
    TRY(case_get_numbers(&numbers, &scratch, state->example->source, error));
    for (size_t g = 0; g < sizeof groups / sizeof *groups; g++)
        for (int way = -1; way < SIMPLIFICATIONS; way++)
            TRY(repeat_move(state, &numbers, (number_move){groups[g], 0, numbers.count, way}, error));
    for (int count = numbers.count / 2; count > 1; count /= 2)
        for (int first = 0; first < numbers.count && may_go_on(state); first += count)
            TRY(repeat_move(state, &numbers, (number_move){~0U, first, count, 0}, error));
    for (int at = 0; at < numbers.count && may_go_on(state); at++)
        for (int way = 0; way < SIMPLIFICATIONS; way++)
            TRY(repeat_move(state, &numbers, (number_move){~0U, at, 1, way}, error));
    return KSUB_OK;
}

/* Where the fault may not depend on f, the simplest functions are worth a try: 0, and the number of items. */
static ksub_status replace_objective(shrinker *state, ksub_error *error) {
    SCOPED_POOL(scratch);
    matrix *weights = matrix_new(&scratch, state->n, state->k);
    if (!weights)
        return OUT_OF_MEMORY(error);
    bool kept = false;
    for (int weight = 0; weight < 2 && !kept && may_go_on(state); weight++) {
        for (int pair = 0; pair < state->n * state->k; pair++)
            mpq_set_si(weights->entries + pair, weight, 1);
        const doc *candidate =
            case_with(&scratch, state->example->source, "objective", build_linear(&scratch, weights));
        TRY(case_fit(&candidate, &scratch, state->bench->offer, error));
        TRY(attempt(&kept, state, candidate, error));
    }
    return KSUB_OK;
}

static ksub_status tabulate(shrinker *state, ksub_error *error) {
    SCOPED_POOL(scratch);
    trial ready;
    bool kept;
    if (!claims_take_objective_type(state->bench->offer, "table") || !may_go_on(state))
        return KSUB_OK;
    TRY(trial_new(&ready, &scratch, state->example->source, state->bench->offer, error));
    if (!ready.values || ready.values->size > MOST_TABULATED || state->tabular)
        return KSUB_OK;
    return attempt(&kept, state, trial_tabulated(&scratch, &ready), error);
}

static ksub_status shrink_to_a_standstill(shrinker *state, ksub_error *error) {
    int before;
    do {
        before = state->successes;
        TRY(drop_items(state, error));
        TRY(drop_labels_and_constraints(state, error));
        if (state->successes == before)
            TRY(simplify_numbers(state, error));
    } while (state->successes > before && may_go_on(state));
    return KSUB_OK;
}

/* A case may have had the draws that convicted it only by luck, which smaller ones need not share. */
static ksub_status raise_draws(shrinker *state, const trial *ready, ksub_error *error) {
    SCOPED_POOL(scratch);
    bool kept;
    if (state->example->found.kind != FAULT_MARGINAL || ready->draws >= MARGINAL_DRAWS)
        return KSUB_OK;
    doc *candidate = doc_clone(&scratch, state->example->source);
    doc_put(candidate, "draws", doc_integer(&scratch, MARGINAL_DRAWS));
    return attempt(&kept, state, candidate, error);
}

ksub_status counterexample_shrink(counterexample *example, const court *bench, bool isolated,
                                  ksub_error *error) {
    SCOPED_POOL(scratch);
    shrinker state = {.example = example, .bench = bench, .isolated = isolated};
    trial ready;
    TRY(trial_new(&ready, &scratch, example->source, bench->offer, error));
    state.regular = trial_is_regular(&ready);
    note_size(&state, &ready);
    TRY(raise_draws(&state, &ready, error));
    TRY(replace_objective(&state, error));
    TRY(shrink_to_a_standstill(&state, error));
    int before = state.successes;
    TRY(tabulate(&state, error));
    return state.successes > before ? shrink_to_a_standstill(&state, error) : KSUB_OK;
}
