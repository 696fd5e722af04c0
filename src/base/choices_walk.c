/* Walks every branch by running the routine again and again along recorded paths. Between two checkpoints
 * the walk is depth-first; branches that reach a checkpoint in the same state go on as one. */
#include "base/choices.h"

#include "base/keyset.h"
#include "base/number.h"
#include "base/pool.h"
#include <string.h>

typedef struct {
    int branch;
    int next; /* the following branch of positive weight, or -1 */
} turn;

typedef struct {
    turn *path;
    size_t length;
    mpq_ptr probability;
} meeting;

/* The distinct states at one checkpoint. */
typedef struct {
    pool memory;
    keyset states;
    vector meetings;
} level;

typedef struct {
    choices source;
    vector path;
    size_t settled;  /* the turns that lead to the meeting where this part of the walk starts */
    size_t position; /* the turns taken in this run */
    int to_pass;     /* checkpoints still to pass before the one that ends this part */
    bool ended;      /* the run has reached that checkpoint; the rest of it does not count */
    bool out_of_memory;
    mpq_ptr probability;
    level *ahead;
    long runs;
} walker;

static int first_possible(mpq_srcptr weights, int from, int count) {
    while (from < count && !mpq_sgn(weights + from))
        from++;
    return from < count ? from : -1;
}

static int pick(choices *source, mpq_srcptr weights, int count) {
    walker *walk = (walker *)source;
    int first = first_possible(weights, 0, count);
    if (!walk->ended && walk->position == walk->path.count) {
        turn *fresh = VECTOR_PUSH(&walk->path, turn);
        if (fresh)
            fresh->branch = first;
        else
            walk->ended = walk->out_of_memory = true;
    }
    if (walk->ended)
        return first;
    turn *taken = (turn *)walk->path.data + walk->position++;
    if (walk->position > walk->settled) {
        taken->next = first_possible(weights, taken->branch + 1, count);
        RATIONAL(total);
        for (int branch = 0; branch < count; branch++)
            mpq_add(total, total, weights + branch);
        mpq_mul(walk->probability, walk->probability, weights + taken->branch);
        mpq_div(walk->probability, walk->probability, total);
    }
    return taken->branch;
}

static bool meet(level *place, const void *state, size_t size, const vector *path, mpq_srcptr probability) {
    int number = keyset_add(&place->states, state, size);
    if (number < 0)
        return false;
    if ((size_t)number == place->meetings.count) {
        meeting fresh = {POOL_ARRAY(&place->memory, turn, path->count), path->count,
                         pool_rationals(&place->memory, 1)};
        meeting *slot = fresh.path && fresh.probability ? VECTOR_PUSH(&place->meetings, meeting) : NULL;
        if (!slot)
            return false;
        if (path->count)
            memcpy(fresh.path, path->data, path->count * sizeof(turn));
        *slot = fresh;
    }
    mpq_ptr total = ((meeting *)place->meetings.data)[number].probability;
    mpq_add(total, total, probability);
    return true;
}

static void checkpoint(choices *source, const void *state, size_t size) {
    walker *walk = (walker *)source;
    if (walk->ended || walk->to_pass-- > 0)
        return;
    walk->ended = true;
    walk->out_of_memory = !meet(walk->ahead, state, size, &walk->path, walk->probability);
}

static bool turn_to_next_branch(walker *walk) {
    for (turn *path = walk->path.data; walk->path.count > walk->settled; walk->path.count--) {
        turn *last = &path[walk->path.count - 1];
        if (last->next >= 0) {
            last->branch = last->next;
            return true;
        }
    }
    return false;
}

static ksub_status walk_from(walker *walk, const meeting *start, int passed, const walk_routine *routine,
                             ksub_error *error) {
    walk->path.count = 0;
    turn *path = vector_extend(&walk->path, start->length, sizeof(turn));
    if (!path)
        return OUT_OF_MEMORY(error);
    memcpy(path, start->path, start->length * sizeof(turn));
    walk->settled = start->length;
    do {
        if (++walk->runs > routine->most_runs)
            return FAIL(error, KSUB_PAST_LIMIT, "the distribution has more than the limit of %ld branches",
                        routine->most_runs);
        walk->position = 0;
        walk->to_pass = passed;
        walk->ended = false;
        mpq_set(walk->probability, start->probability);
        TRY(routine->run(&walk->source, routine->data, error));
        if (walk->out_of_memory)
            return OUT_OF_MEMORY(error);
        if (!walk->ended)
            TRY(routine->outcome(walk->probability, routine->data, error));
    } while (turn_to_next_branch(walk));
    return KSUB_OK;
}

static void level_release(level *place) {
    pool_release(&place->memory);
    keyset_release(&place->states);
    vector_release(&place->meetings);
}

ksub_status choices_walk(const walk_routine *routine, ksub_error *error) {
    RATIONAL(probability);
    level here = {.memory = {NULL}}, ahead = here;
    walker walk = {.source = {pick, checkpoint, NULL}, .probability = probability, .ahead = &ahead};
    mpq_set_ui(probability, 1, 1);
    ksub_status status = meet(&here, "", 0, &walk.path, probability) ? KSUB_OK : OUT_OF_MEMORY(error);
    for (int passed = 0; status == KSUB_OK && here.meetings.count; passed++) {
        for (size_t i = 0; status == KSUB_OK && i < here.meetings.count; i++)
            status = walk_from(&walk, (meeting *)here.meetings.data + i, passed, routine, error);
        level_release(&here);
        here = ahead;
        ahead = (level){.memory = {NULL}};
    }
    level_release(&here);
    vector_release(&walk.path);
    return status;
}
