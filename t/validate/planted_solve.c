#include "validate/planted.h"

#include "model/packing.h"
#include "support/tap.h"
#include <math.h>
#include <string.h>

/* The double nearest to a short decimal, as a JSON parser gives it. */
static double nearest(mpq_srcptr value) {
    return mpz_get_d(mpq_numref(value)) / mpz_get_d(mpq_denref(value));
}

static bool within_budget(const job *task, const constraint *knapsack, const int *labels) {
    double cost = 0, budget = nearest(knapsack->budget);
    for (int item = 0; item < task->n; item++)
        cost += labels[item] ? nearest(knapsack->costs + item) : 0;
    return cost <= budget * (task->fault == FLOAT_BUDGET ? 1 : 1 + 1e-9);
}

bool job_knapsack(double *costs, double *budget, const job *task) {
    const constraint *first = task->problem->constraints;
    if (!task->problem->constraint_count || first->family != CONSTRAINT_KNAPSACK)
        return false;
    for (int item = 0; item < task->n; item++)
        costs[item] = nearest(first->costs + item);
    *budget = nearest(first->budget);
    return true;
}

static bool allows(const job *task, const constraint *rule, const int *labels) {
    if (rule->family == CONSTRAINT_KNAPSACK)
        return within_budget(task, rule, labels);
    SCOPED_POOL(memory);
    packing *set;
    MUST(packing_new(&set, &memory, rule, 1, task->n, &tap_error));
    if (task->fault != GRAPHIC_PAIRS_ONLY || strcmp(rule->type, "graphic") != 0)
        return packing_load(set, labels);
    for (int pair = 0; pair < task->n * task->n; pair++) {
        int two[MOST_N] = {0};
        two[pair / task->n] = labels[pair / task->n];
        two[pair % task->n] = labels[pair % task->n];
        if (!packing_load(set, two))
            return false;
    }
    return true;
}

bool job_feasible(const job *task, const int *labels) {
    for (int i = 0; i < task->problem->constraint_count; i++)
        if (!allows(task, &task->problem->constraints[i], labels))
            return false;
    return true;
}

/* The feasible solution of greatest value that has at most `room` more items, from `item` on. */
static void search(int *best, double *best_value, const job *task, int *labels, int item, int room) {
    double value = job_f(task, labels);
    if (value > *best_value || (value == *best_value && task->style == OTHER)) {
        *best_value = value;
        memcpy(best, labels, (size_t)task->n * sizeof *labels);
    }
    for (; room && item < task->n; labels[item++] = 0)
        for (labels[item] = 1; labels[item] <= task->k; labels[item]++)
            if (job_feasible(task, labels))
                search(best, best_value, task, labels, item + 1, room - 1);
}

typedef struct {
    int item, label;
    double score, last_value;
} pick;

/* `share` is the part of a budget that may be used. */
static pick find_pick(const job *task, int *labels, bool first, double share) {
    double costs[MOST_N], budget, spent = 0, base = job_f(task, labels);
    bool by_density = job_knapsack(costs, &budget, task);
    pick best = {-1, 0, -1, base};
    for (int item = 0; by_density && item < task->n; item++)
        spent += labels[item] ? costs[item] : 0;
    for (int pair = 0; pair < task->n * task->k; pair++) {
        int item = pair / task->k, label = pair % task->k + 1, held = labels[item], alone[MOST_N] = {0};
        if ((held && task->fault != CHOSEN_TWICE) ||
            (by_density && share < 1 && spent + costs[item] > share * budget))
            continue;
        labels[item] = alone[item] = label;
        if ((first && task->fault == FIRST_PICK_UNCHECKED) || job_feasible(task, labels)) {
            best.last_value = job_f(task, labels);
            double gain = task->fault == STALE_BOUND ? job_f(task, alone) : best.last_value - base;
            double score = !by_density       ? gain
                           : costs[item] > 0 ? gain / costs[item]
                           : gain > 0        ? INFINITY
                                             : 0;
            if (score > best.score)
                best = (pick){item, label, score, best.last_value};
        }
        labels[item] = held;
    }
    return best;
}

static double greedy(int *labels, const job *task) {
    double reported = job_f(task, labels);
    for (int step = 0; step < task->n; step++) {
        pick next = find_pick(task, labels, step == 0, task->fault == SPLIT_BUDGET ? 0.5 : 1);
        if (next.item < 0)
            break;
        double before = job_f(task, labels);
        int alone[MOST_N] = {0}, none[MOST_N] = {0};
        labels[next.item] = alone[next.item] = next.label;
        double own = job_f(task, alone) - job_f(task, none);
        switch (task->fault) {
        case REPORTS_LAST_CANDIDATE:
            reported = next.last_value;
            break;
        case REPORTS_STALE:
            reported = before;
            break;
        case REPORTS_DENSITY:
            reported += isfinite(next.score) ? next.score : job_f(task, labels) - before;
            break;
        case CHOSEN_TWICE: /* a second pick of the same item is counted as new */
            reported += next.score > 0 ? next.score : job_f(task, labels) == before && step ? own : 0;
            break;
        case IDLE_ITEM_DIVIDES:
            reported += next.score / own * own;
            break;
        default:
            reported = job_f(task, labels);
        }
    }
    return reported;
}

/* Nine steps of 1/9 give each chosen item a mass above 1, and the excess is rounded up to one more item. */
static void add_excess(int *labels, const job *task) {
    double mass = 0;
    int chosen = 0, spare = -1;
    for (int step = 0; step < 9; step++)
        mass += 1.0 / 9;
    for (int item = 0; item < task->n; item++) {
        chosen += labels[item] > 0;
        spare = labels[item] ? spare : item;
    }
    if (ceil(mass * chosen) > chosen && spare >= 0)
        labels[spare] = 1;
}

double planted_solve(int *labels, job *task) {
    int working[MOST_N] = {0};
    if (task->style != PLAIN) {
        double best = -1;
        search(labels, &best, task, working, 0,
               task->style == RANDOMIZED && job_uniform(task) < 0.5 ? 0 : task->n);
        return best;
    }
    double reported = greedy(labels, task), before = job_f(task, labels), best = before;
    if (task->fault == STEPS_IN_FLOAT)
        add_excess(labels, task);
    if (task->fault != NO_BEST_SINGLE)
        search(labels, &best, task, working, 0, 1);
    return best > before || task->fault == STEPS_IN_FLOAT ? job_f(task, labels) : reported;
}
