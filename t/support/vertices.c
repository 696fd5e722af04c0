#include "support/vertices.h"

#include "base/number.h"
#include "base/vector.h"
#include "model/packing.h"
#include "support/tap.h"

#define MUST_HAVE(pointer) MUST((pointer) ? KSUB_OK : OUT_OF_MEMORY(&tap_error))

static void write_rank_rows(matrix *rows, int first, const constraint *matroid, const int *seed) {
    SCOPED_POOL(memory);
    packing *set;
    int n = matroid->n;
    MUST(packing_new(&set, &memory, matroid, 1, n, &tap_error));
    for (int subset = 0; subset < 1 << n; subset++) {
        packing_clear(set);
        if (seed)
            packing_load(set, seed);
        int seeded = packing_size(set);
        for (int item = 0; item < n; item++) {
            mpq_set_si(matrix_at(rows, first + subset, item), subset >> item & 1, 1);
            if ((subset >> item & 1) && packing_fits(set, item, 1))
                packing_add(set, item, 1);
        }
        mpq_set_si(matrix_at(rows, first + subset, n), packing_size(set) - seeded, 1);
    }
}

static void write_knapsack_row(mpq_ptr row, const constraint *knapsack, const int *seed) {
    mpq_ptr budget = row + knapsack->n;
    mpq_set(budget, knapsack->budget);
    for (int item = 0; item < knapsack->n; item++) {
        mpq_set(row + item, knapsack->costs + item);
        if (seed && seed[item])
            mpq_sub(budget, budget, row + item);
    }
}

matrix *vertices_inequalities(pool *memory, const constraint *constraints, int count, int n, const int *seed,
                              const bool *allowed) {
    matrix *rows = matrix_new(memory, 1 + (count << n), n + 1);
    MUST_HAVE(rows);
    for (int item = 0; item < n; item++)
        mpq_set_ui(matrix_at(rows, 0, item), (seed && seed[item]) || (allowed && !allowed[item]), 1);
    int used = 1;
    for (const constraint *rule = constraints; rule < constraints + count; rule++) {
        if (rule->family == CONSTRAINT_KNAPSACK)
            write_knapsack_row(matrix_at(rows, used++, 0), rule, seed);
        if (rule->family == CONSTRAINT_MATROID) {
            write_rank_rows(rows, used, rule, seed);
            used += 1 << n;
        }
    }
    rows->rows = used;
    return rows;
}

static void dot(mpq_ptr out, mpq_srcptr a, mpq_srcptr b, int n) {
    mpq_set_ui(out, 0, 1);
    for (int i = 0; i < n; i++)
        rational_add_product(out, a + i, b + i);
}

static void slack_of(mpq_ptr out, mpq_srcptr row, mpq_srcptr point, int n) {
    dot(out, row, point, n);
    mpq_sub(out, row + n, out);
}

bool vertices_contain(const matrix *inequalities, mpq_srcptr masses) {
    int n = inequalities->columns - 1;
    RATIONAL(slack);
    for (int item = 0; item < n; item++)
        if (mpq_sgn(masses + item) < 0 || rational_compare_long(masses + item, 1) > 0)
            return false;
    for (int row = 0; row < inequalities->rows && mpq_sgn(slack) >= 0; row++)
        slack_of(slack, matrix_at(inequalities, row, 0), masses, n);
    return mpq_sgn(slack) >= 0;
}

typedef struct {
    mpq_ptr point; /* n masses, and the slack in the inequality at hand */
    mpz_ptr tight; /* a bit for each inequality so far that holds with equality */
} corner;

static corner corner_push(vector *corners, pool *memory, int n) {
    corner made = {pool_rationals(memory, n + 1), pool_integers(memory, 1)},
           *place = VECTOR_PUSH(corners, corner);
    MUST_HAVE(place && made.point && made.tight);
    return *place = made;
}

/* Two vertices span an edge if no third is tight wherever both are. */
static bool span_edge(mpz_ptr shared, const corner *all, size_t count, size_t a, size_t b, int n) {
    INTEGER(common);
    mpz_and(shared, all[a].tight, all[b].tight);
    if ((int)mpz_popcount(shared) < n - 1)
        return false;
    for (size_t other = 0; other < count; other++) {
        mpz_and(common, shared, all[other].tight);
        if (other != a && other != b && mpz_cmp(common, shared) == 0)
            return false;
    }
    return true;
}

static void interpolate(mpq_ptr out, mpq_srcptr inside, mpq_srcptr outside, int n) {
    RATIONAL(share);
    mpq_sub(share, inside + n, outside + n);
    mpq_div(share, inside + n, share);
    for (int item = 0; item < n; item++) {
        mpq_sub(out + item, outside + item, inside + item);
        mpq_mul(out + item, out + item, share);
        mpq_add(out + item, out + item, inside + item);
    }
}

/* One step of the double description method: new vertices lie where edges cross the inequality. */
static void cut(vector *corners, pool *memory, mpq_srcptr row, int n, mp_bitcnt_t bit) {
    INTEGER(shared);
    size_t count = corners->count, kept = 0;
    corner *all = corners->data;
    for (size_t i = 0; i < count; i++)
        slack_of(all[i].point + n, row, all[i].point, n);
    for (size_t out = 0; out < count; out++) {
        for (size_t in = 0; mpq_sgn(all[out].point + n) < 0 && in < count; in++) {
            if (mpq_sgn(all[in].point + n) <= 0 || !span_edge(shared, all, count, in, out, n))
                continue;
            corner made = corner_push(corners, memory, n);
            all = corners->data;
            interpolate(made.point, all[in].point, all[out].point, n);
            mpz_set(made.tight, shared);
        }
    }
    for (size_t i = 0; i < corners->count; i++) {
        if (mpq_sgn(all[i].point + n) == 0)
            mpz_setbit(all[i].tight, bit);
        if (mpq_sgn(all[i].point + n) >= 0)
            all[kept++] = all[i];
    }
    corners->count = kept;
}

matrix *vertices_enumerate(pool *memory, const matrix *inequalities) {
    SCOPED_POOL(scratch);
    SCOPED_VECTOR(corners);
    int n = inequalities->columns - 1;
    for (int subset = 0; subset < 1 << n; subset++) {
        corner made = corner_push(&corners, &scratch, n);
        for (int item = 0; item < n; item++) {
            mpq_set_si(made.point + item, subset >> item & 1, 1);
            mpz_setbit(made.tight, 2 * (mp_bitcnt_t)item + (subset >> item & 1));
        }
    }
    for (int row = 0; row < inequalities->rows; row++)
        cut(&corners, &scratch, matrix_at(inequalities, row, 0), n, 2 * (mp_bitcnt_t)n + (mp_bitcnt_t)row);
    matrix *vertices = matrix_new(memory, (int)corners.count, n);
    MUST_HAVE(vertices);
    for (int i = 0; i < vertices->rows; i++)
        for (int item = 0; item < n; item++)
            mpq_set(matrix_at(vertices, i, item), ((corner *)corners.data)[i].point + item);
    return vertices;
}

mpq_srcptr vertices_best(const matrix *vertices, mpq_srcptr weights) {
    int n = vertices->columns;
    mpq_srcptr best = NULL;
    RATIONAL(value);
    RATIONAL(best_value);
    for (int i = 0; i < vertices->rows; i++) {
        mpq_srcptr vertex = matrix_at(vertices, i, 0);
        dot(value, vertex, weights, n);
        int order = best ? mpq_cmp(value, best_value) : 1;
        for (int item = 0; !order && item < n; item++)
            order = mpq_cmp(vertex + item, best + item);
        for (int item = 0; item < n; item++)
            if (mpq_sgn(vertex + item) && mpq_sgn(weights + item) <= 0)
                order = -1;
        if (order > 0) {
            best = vertex;
            mpq_set(best_value, value);
        }
    }
    return best;
}
