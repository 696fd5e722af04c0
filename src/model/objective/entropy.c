/* The chosen pairs split the times into groups that read alike, and f is a sum of one term a group. Each term
 * is rounded once, so f is a sum of at most T rounded numbers. */
#include "model/objective/entropy.h"

#include "model/objective/entropy_read.h"

enum { STREAK = 4 }; /* gains in a row among the same lanes, after which more are likely to follow */

/* The groups of two or more, each contiguous. A time that is alone stays so, and is left out. */
typedef struct {
    int size;
    int64_t value;
    int64_t squares; /* the sum of the squares of the sizes; INT64_MAX if one is too large for lanes */
} partition;

/* The partition at depth d is that of the first d pairs of the stack, and is made when it is needed. */
typedef struct {
    int *stack;
    int depth, made;
    partition *partitions;
    member *members; /* `times` for each depth */
    /* For each bin, `clock` plus a group's first position plus how often the group has met the bin. What
     * earlier groups and passes left there is too small to count, so nothing needs clearing. */
    int64_t *met, clock;
    int *group_of_bin, *groups, *ranks, *sizes;
    /* The last gains at this partition: whose lanes they were in, how many, and those lanes' sums. */
    int block, streak;
    int64_t sums[LANES];
} entropy_state;

static void *start_entropy(pool *memory, const objective *f) {
    int times = ((const entropy_data *)f->data)->times;
    entropy_state *state = POOL_ARRAY(memory, entropy_state, 1);
    int *ints = POOL_ARRAY(memory, int, 4 * times + f->n);
    partition *partitions = POOL_ARRAY(memory, partition, f->n + 1);
    member *members = POOL_ARRAY(memory, member, (f->n + 1) * times);
    int64_t *met = POOL_ARRAY(memory, int64_t, times);
    if (!state || !ints || !partitions || !members || !met)
        return NULL;
    *state = (entropy_state){.stack = ints + 4 * times,
                             .partitions = partitions,
                             .members = members,
                             .met = met,
                             .group_of_bin = ints,
                             .groups = ints + times,
                             .ranks = ints + 2 * times,
                             .sizes = ints + 3 * times};
    partitions[0] = (partition){times, 0, INT64_MAX};
    for (int time = 0; time < times; time++)
        members[time].time = time;
    return state;
}

static void change_entropy(tracker *at, int item, int label, int sign) {
    entropy_state *state = at->state;
    int pair = item * at->f->k + label - 1;
    state->streak = 0;
    if (sign > 0) {
        state->stack[state->depth++] = pair;
        return;
    }
    int place = --state->depth;
    for (int moved = state->stack[place]; moved != pair;) {
        int below = state->stack[--place];
        state->stack[place] = moved;
        moved = below;
    }
    state->made = place < state->made ? place : state->made;
}

/* How many members of the group met this bin before. */
static inline int meet(int64_t *met, int64_t base) {
    int64_t reached = *met > base ? *met : base;
    *met = reached + 1;
    return (int)(reached - base);
}

/* f with one more pair than the last partition made. */
static int64_t value_with(entropy_state *state, const entropy_data *data, int pair) {
    const member *members = state->members + state->made * data->times;
    const int *bins = data->bins + pair * data->times;
    int size = state->partitions[state->made].size;
    int64_t value = (data->times - size) * data->steps[0], clock = state->clock, *met = state->met;
    for (int i = 0; i < size; i++)
        value += data->steps[meet(&met[bins[members[i].time]], clock + members[i].first)];
    state->clock += size;
    return value;
}

/* Branches would be mispredicted half the time here. */
static inline int choose(bool condition, int yes, int no) {
    return no ^ ((yes ^ no) & -(int)condition);
}

static void refine(entropy_state *state, const entropy_data *data) {
    member *members = state->members + state->made * data->times, *refined = members + data->times;
    const int *bins = data->bins + state->stack[state->made] * data->times;
    int size = state->partitions[state->made].size, kept = 0;
    int *group_of_bin = state->group_of_bin, *groups = state->groups, *ranks = state->ranks,
        *sizes = state->sizes;
    int64_t value = (data->times - size) * data->steps[0], clock = state->clock;
    /* A new group is named by the position of the first member that it has. */
    for (int i = 0; i < size; i++) {
        int bin = bins[members[i].time], rank = meet(&state->met[bin], clock + members[i].first);
        int group = group_of_bin[bin] = choose(rank, group_of_bin[bin], i);
        groups[i] = group;
        ranks[i] = rank;
        sizes[i] = 0;
        sizes[group] = rank + 1;
        value += data->steps[rank];
    }
    state->clock += size;
    /* Each size gives way to the group's new position. A time that is alone goes past those that are kept. */
    int64_t squares = 0;
    int all_sizes = 0;
    for (int i = 0; i < size; i++) {
        int room = choose(sizes[i] > 1, sizes[i], 0);
        squares += (int64_t)room * room;
        all_sizes |= room;
        sizes[i] = choose(room, kept, size - 1);
        kept += room;
        int first = sizes[groups[i]];
        refined[first + ranks[i]] = (member){members[i].time, first};
    }
    state->partitions[++state->made] =
        (partition){kept, value, all_sizes > MOST_LANE_GROUP ? INT64_MAX : squares};
}

static int64_t current_value(tracker *at) {
    entropy_state *state = at->state;
    while (state->made < state->depth)
        refine(state, at->f->data);
    return state->partitions[state->made].value;
}

static ksub_status value_entropy(tally *out, tracker *at, ksub_error *error) {
    (void)error;
    out->word += current_value(at);
    return KSUB_OK;
}

/* Counted nanoseconds of one gain alone, and of all those of some lanes. */
static int64_t single_cost(const partition *groups) {
    return 10 + 2 * groups->size;
}

static int64_t lanes_cost(const entropy_data *data, const partition *groups) {
    if (!data->lanes || groups->squares == INT64_MAX)
        return INT64_MAX;
    return 300 + 6 * groups->size + 2 * groups->squares;
}

static void sum_lanes(entropy_state *state, const entropy_data *data, int block) {
    lanes_add_steps(state->sums, data->lanes + (long)block * data->times * LANES,
                    state->members + state->made * data->times, state->partitions[state->made].size,
                    data->steps);
}

static int64_t gain_from_lanes(const entropy_state *state, const entropy_data *data, int pair) {
    const partition *groups = state->partitions + state->made;
    return (data->times - groups->size) * data->steps[0] + state->sums[pair % LANES] - groups->value;
}

static ksub_status gain_entropy(tally *out, tracker *at, int item, int label, ksub_error *error) {
    (void)error;
    entropy_state *state = at->state;
    const entropy_data *data = at->f->data;
    int pair = item * at->f->k + label - 1;
    int64_t value = current_value(at);
    const partition *groups = state->partitions + state->made;
    if (state->block != pair / LANES)
        state->streak = 0;
    state->block = pair / LANES;
    if (state->streak < STREAK && lanes_cost(data, groups) <= 4 * STREAK * single_cost(groups) &&
        ++state->streak == STREAK)
        sum_lanes(state, data, state->block);
    out->word +=
        state->streak == STREAK ? gain_from_lanes(state, data, pair) : value_with(state, data, pair) - value;
    return KSUB_OK;
}

uint64_t entropy_gain_cost(tracker *at) {
    const entropy_state *state = at->state;
    current_value(at);
    const partition *groups = state->partitions + state->made;
    int64_t shared = lanes_cost(at->f->data, groups) / (LANES / 2);
    return (uint64_t)(shared < single_cost(groups) ? shared : single_cost(groups));
}

uint64_t entropy_value_cost(tracker *at) {
    const entropy_state *state = at->state;
    current_value(at);
    return 4 * (uint64_t)single_cost(state->partitions + state->made);
}

uint64_t entropy_add_gains(int64_t *out, tracker *at, const int *pairs, int count, int64_t factor) {
    entropy_state *state = at->state;
    const entropy_data *data = at->f->data;
    int64_t value = current_value(at), cost = 0;
    const partition *groups = state->partitions + state->made;
    state->streak = 0;
    for (int first = 0, end = 0; first < count; first = end) {
        while (end < count && pairs[end] / LANES == pairs[first] / LANES)
            end++;
        int64_t singly = (end - first) * single_cost(groups), together = lanes_cost(data, groups);
        if (together < singly)
            sum_lanes(state, data, pairs[first] / LANES);
        for (int i = first; i < end; i++)
            out[i] += factor * (together < singly ? gain_from_lanes(state, data, pairs[i])
                                                  : value_with(state, data, pairs[i]) - value);
        cost += together < singly ? together : singly;
    }
    return (uint64_t)cost;
}

static uint64_t table_cost_entropy(const objective *f, size_t size) {
    return size * (20 + 5 * (uint64_t)((const entropy_data *)f->data)->times);
}

const objective_kind entropy_kind = {
    .type = "entropy",
    .keys = (const char *const[]){"type", "readings", "bin_widths", NULL},
    .read = entropy_read,
    .start = start_entropy,
    .change = change_entropy,
    .value = value_entropy,
    .gain = gain_entropy,
    .stacked = true,
    .table_cost = table_cost_entropy,
    .ceiling = entropy_ceiling,
};
