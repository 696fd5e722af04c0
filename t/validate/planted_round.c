/* Directions under one constraint, and pipage rounding under a uniform or partition matroid or a knapsack. */
#include "validate/planted.h"

#include <math.h>
#include <string.h>

#define CRUMB 1e-9

static int best_label(const job *task, int item) {
    int best = 1;
    for (int label = 2; label <= task->k; label++)
        if (task->x[item][label] > task->x[item][best] ||
            (task->x[item][label] == task->x[item][best] && task->style == OTHER))
            best = label;
    return best;
}

static int next_item(const job *task, const bool *seen, const double *costs) {
    int best = -1;
    double best_score = 0;
    for (int step = 0; step < task->n; step++) {
        int item = task->style == OTHER ? task->n - 1 - step : step;
        double weight = task->x[item][best_label(task, item)];
        double score = !costs ? weight : costs[item] > 0 ? weight / costs[item] : INFINITY;
        bool wanted = weight > 0 || task->fault == TAKES_NEGATIVE || (weight == 0 && task->style == OTHER);
        if (!seen[item] && wanted && (best < 0 || score > best_score))
            best = item, best_score = score;
    }
    return best;
}

void planted_direction(point out, const job *task) {
    double costs[MOST_N], budget = 0;
    bool knapsack = job_knapsack(costs, &budget, task), seen[MOST_N] = {false};
    double left = budget;
    int labels[MOST_N] = {0};
    for (int item; (item = next_item(task, seen, knapsack ? costs : NULL)) >= 0; seen[item] = true) {
        double mass = 1;
        int label = labels[item] = best_label(task, item);
        if (knapsack && costs[item] > 0) {
            mass = task->style == OTHER && costs[item] > budget ? 0 : fmin(1, fmax(left, 0) / costs[item]);
            mass = task->fault == WHOLE_ITEMS_ONLY ? floor(mass + CRUMB) : mass;
            left -= mass * costs[item];
        } else if (!knapsack && !job_feasible(task, labels)) {
            mass = labels[item] = 0;
        }
        for (int j = 1; j <= task->k; j++)
            if (j == label || (task->fault == TIED_LABELS_BOTH && task->x[item][j] == task->x[item][label]))
                out[item][j] = mass;
    }
}

typedef struct {
    job *task;
    int *labels;
    double mass[MOST_N];
} rounding;

/* F where the items before `fixed` have all their mass on their label. */
static double extension_of(const rounding *state, int fixed) {
    point x;
    memcpy(x, state->task->x, sizeof x);
    for (int item = 0; item < fixed; item++) {
        memset(x[item], 0, sizeof x[item]);
        x[item][state->labels[item]] = state->mass[item];
    }
    return job_extension(state->task, x);
}

static int choose_label(rounding *state, int item) {
    job *task = state->task;
    if (task->fault == BEST_LABEL)
        return best_label(task, item);
    int chosen = 1;
    double left = job_uniform(task) * state->mass[item], best = -INFINITY;
    for (int label = 1; label <= task->k && task->style != OTHER && left >= 0; left -= task->x[item][label++])
        chosen = task->x[item][label] > 0 ? label : chosen;
    for (int label = 1; label <= task->k && task->style == OTHER; label++) {
        state->labels[item] = label;
        double value = extension_of(state, item + 1);
        if (value >= best)
            best = value, chosen = label;
    }
    return chosen;
}

/* Moves mass to a from b, or back; b is -1 for nowhere. */
static void shift(rounding *state, int a, int b, double amount) {
    state->mass[a] += amount;
    if (b >= 0)
        state->mass[b] -= amount;
}

static void move(rounding *state, int a, int b) {
    job *task = state->task;
    double up = fmin(1 - state->mass[a], b < 0 ? 1 : state->mass[b]);
    double down = fmin(state->mass[a], b < 0 ? 1 : 1 - state->mass[b]);
    double odds = down / (up + down) + (task->fault == SLIGHTLY_UNFAIR ? 0.03 : 0);
    bool raise = job_uniform(task) < odds;
    if (task->style != PLAIN) {
        rounding high = *state, low = *state;
        shift(&high, a, b, up);
        shift(&low, a, b, -down);
        raise = extension_of(&high, task->n) >= extension_of(&low, task->n);
    }
    if (b < 0 && (task->fault == DROPS_LAST || task->fault == TAKES_LAST))
        raise = task->fault == TAKES_LAST;
    shift(state, a, b, raise ? up : -down);
}

static bool is_fractional(const rounding *state, int item) {
    return item >= 0 && state->mass[item] > CRUMB && state->mass[item] < 1 - CRUMB;
}

static void round_part(rounding *state, int part) {
    const instance *problem = state->task->problem;
    const nesting *parts = problem->constraint_count ? problem->constraints[0].sets : NULL;
    int held = -1;
    for (int item = 0; item < problem->n; item++) {
        if (!is_fractional(state, item) || (parts ? parts->innermost[item] : -1) != part)
            continue;
        if (held >= 0)
            move(state, held, item);
        held = is_fractional(state, held) ? held : is_fractional(state, item) ? item : -1;
    }
    if (held >= 0)
        move(state, held, -1);
}

void planted_round(int *labels, job *task) {
    rounding state = {task, labels, {0}};
    for (int item = 0; item < task->n; item++) {
        for (int label = 1; label <= task->k; label++)
            state.mass[item] += task->x[item][label];
        labels[item] = choose_label(&state, item);
    }
    double shared = job_uniform(task), costs[MOST_N], budget;
    for (int item = 0; task->fault == ONE_DRAW_FOR_ALL && item < task->n; item++)
        state.mass[item] = shared < state.mass[item];
    for (int part = -1; part <= 2 * MOST_N; part++)
        round_part(&state, part);
    for (int item = 0; item < task->n; item++)
        labels[item] = state.mass[item] > 0.5 ? labels[item] : 0;
    bool repairs = job_knapsack(costs, &budget, task) && task->fault != COST_IN_EXPECTATION;
    for (int item = 0; repairs && item < task->n && !job_feasible(task, labels); item++)
        labels[item] = 0;
}
