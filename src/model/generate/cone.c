/* A random walk among the k-submodular functions: each step moves one value within the range that the local
 * inequalities leave it, often to an end, which makes ties and zero gains. */
#include "base/vector.h"
#include "model/generate/objective.h"
#include "model/objective/lists.h"
#include "model/table.h"

enum { SWEEPS = 24 };

/* Four entries a, b, c, d for each inequality f(a) + f(b) >= f(c) + f(d). */
typedef struct {
    vector *entries;
    bool failed;
} inequalities;

static void require(inequalities *all, int a, int b, int c, int d) {
    int *entries = vector_extend(all->entries, 4, sizeof(int));
    if (!entries) {
        all->failed = true;
        return;
    }
    entries[0] = a;
    entries[1] = b;
    entries[2] = c;
    entries[3] = d;
}

/* Those that start from the assignment s. The entry `zero` lies past the table and stays 0. */
static void require_at(inequalities *all, const objective_request *request, int s, int zero) {
    int k = request->k, base = k + 1;
    for (int stride = 1; stride < zero; stride *= base) {
        for (int step = stride; step <= k * stride && s / stride % base == 0; step += stride) {
            if (request->monotone)
                require(all, s + step, zero, s, zero);
            for (int second = step + stride; second <= k * stride && !request->monotone; second += stride)
                require(all, s + step, s + second, s, s);
            for (int other = stride * base; other < zero; other *= base)
                for (int second = other; second <= k * other && s / other % base == 0; second += other)
                    require(all, s + step, s + second, s, s + step + second);
        }
    }
}

/* `lean` is the end that this entry prefers, -1 or 1, or 0 for neither. */
static void move_value(int *values, int entry, int lean, int height, const int *terms,
                       const index_lists *uses, const objective_request *request) {
    int fall = values[entry], rise = height - values[entry];
    for (int i = uses->starts[entry]; i < uses->starts[entry + 1]; i++) {
        int use = uses->entries[i];
        const int *term = terms + (use - use % 4);
        int slack = values[term[0]] + values[term[1]] - values[term[2]] - values[term[3]];
        if (use % 4 < 2) {
            fall = slack < fall ? slack : fall;
        } else {
            slack /= term[2] == term[3] ? 2 : 1;
            rise = slack < rise ? slack : rise;
        }
    }
    int choice = draw_between(request, 0, 3);
    int end = lean ? lean : 2 * choice - 1;
    values[entry] += choice > 1 + (lean != 0) ? draw_between(request, -fall, rise) : end < 0 ? -fall : rise;
}

ksub_status draw_from_cone(int *values, const objective_request *request, ksub_error *error) {
    int n = request->n, size = (int)table_size_for(n, request->k), scale = draw_between(request, 1, 3);
    SCOPED_VECTOR(terms);
    inequalities all = {&terms, false};
    /* The walk starts from a strictly concave function of the number of assigned items. */
    for (int s = 0; s < size; s++) {
        require_at(&all, request, s, size);
        int assigned = 0;
        for (int digits = s; digits; digits /= request->k + 1)
            assigned += digits % (request->k + 1) != 0;
        values[s] = scale * assigned * (2 * n + 1 - assigned);
    }
    values[size] = 0;
    if (all.failed)
        return OUT_OF_MEMORY(error);
    SCOPED_POOL(scratch);
    index_lists uses;
    TRY(lists_group(&uses, &scratch, terms.data, (int)terms.count, size + 1, error));
    int height = scale * (n + 1) * (n + 2);
    /* Entries that keep leaning one way lead the walk to the far corners of the cone. */
    int *leans = POOL_ARRAY(&scratch, int, size), most_lean = draw_between(request, 0, 2) > 0;
    if (!leans)
        return OUT_OF_MEMORY(error);
    for (int entry = 0; entry < size; entry++)
        leans[entry] = most_lean * (2 * draw_between(request, 0, 1) - 1);
    for (int step = 0; step < SWEEPS * size; step++) {
        int entry = draw_between(request, 0, size - 1);
        move_value(values, entry, leans[entry], height, terms.data, &uses, request);
    }
    return KSUB_OK;
}
