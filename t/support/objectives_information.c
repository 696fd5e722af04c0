/* Entropy and mutual information by their definitions. Readings and categories are whole numbers, and
 * categories lie below MOST_CATEGORIES. */
#include "base/number.h"
#include "support/objectives.h"
#include "support/tap.h"

enum { MOST_CATEGORIES = 8, MOST_ITEMS = 32 };

/* Adds weight * log2(ratio). */
static void add_log2(mpq_ptr sum, mpq_srcptr weight, mpq_srcptr ratio) {
    RATIONAL(logarithm);
    RATIONAL(base);
    mpq_set_ui(base, 2, 1);
    real_log(base, base, FROM_BELOW);
    real_log(logarithm, ratio, FROM_BELOW);
    mpq_div(logarithm, logarithm, base);
    rational_add_product(sum, weight, logarithm);
    rational_round_down(sum, sum, 1UL << 63);
}

static int bin_at(const doc *description, int item, int label, int time) {
    const doc *widths = doc_member(description, "bin_widths");
    int width = widths ? whole_at(widths, label - 1) : 1, bin = 0;
    int reading = whole_at(array_at(array_at(doc_member(description, "readings"), item), label - 1), time);
    while (bin * width > reading)
        bin--;
    while ((bin + 1) * width <= reading)
        bin++;
    return bin;
}

/* The mean, over the times, of how surprising their readings are. */
void plain_entropy(mpq_ptr out, const doc *description, int n, const int *labels) {
    int times = (int)doc_count(array_at(array_at(doc_member(description, "readings"), 0), 0));
    RATIONAL(weight);
    RATIONAL(ratio);
    rational_set_fraction(weight, 1, times);
    for (int time = 0; time < times; time++) {
        int alike = 0;
        for (int other = 0; other < times; other++) {
            int item = 0;
            while (item < n && (!labels[item] || bin_at(description, item, labels[item], time) ==
                                                     bin_at(description, item, labels[item], other)))
                item++;
            alike += item == n;
        }
        rational_set_fraction(ratio, times, alike);
        add_log2(out, weight, ratio);
    }
}

/* The rows in which column a has the value x and, unless it is NULL, column b has y. */
static long count_rows(const doc *a, int x, const doc *b, int y) {
    long count = 0;
    for (int row = 0; row < (int)doc_count(a); row++)
        count += whole_at(a, row) == x && (!b || whole_at(b, row) == y);
    return count;
}

typedef struct {
    const doc *target, *features[MOST_ITEMS];
    int count;
    mpq_srcptr smoothing;
    mpq_ptr priors;
} model;

static void likelihood(mpq_ptr out, const model *m, const doc *feature, int x, int y) {
    long categories = 0;
    for (int value = 0; value < MOST_CATEGORIES; value++)
        categories += count_rows(feature, value, NULL, 0) > 0;
    RATIONAL(below);
    rational_scale(below, m->smoothing, categories, 1);
    rational_add_long(below, below, count_rows(m->target, y, NULL, 0));
    rational_add_long(out, m->smoothing, count_rows(feature, x, m->target, y));
    mpq_div(out, out, below);
}

/* Adds P(x, y) log2(P(x, y) / (P(x) P(y))) for the outcomes x that extend the one with these P(x, y). */
static void add_outcomes(mpq_ptr sum, const model *m, int next, mpq_srcptr joint) {
    SCOPED_POOL(memory);
    mpq_ptr extended = pool_rationals(&memory, MOST_CATEGORIES);
    RATIONAL(marginal);
    for (int x = 0; next < m->count && x < MOST_CATEGORIES; x++) {
        if (!count_rows(m->features[next], x, NULL, 0))
            continue;
        for (int y = 0; y < MOST_CATEGORIES; y++) {
            if (mpq_sgn(joint + y))
                likelihood(extended + y, m, m->features[next], x, y);
            mpq_mul(extended + y, extended + y, joint + y);
        }
        add_outcomes(sum, m, next + 1, extended);
    }
    for (int y = 0; y < MOST_CATEGORIES; y++)
        mpq_add(marginal, marginal, joint + y);
    for (int y = 0; next == m->count && y < MOST_CATEGORIES; y++) {
        if (mpq_sgn(joint + y)) {
            mpq_div(extended, joint + y, marginal);
            mpq_div(extended, extended, m->priors + y);
            add_log2(sum, joint + y, extended);
        }
    }
}

void plain_features(mpq_ptr out, const doc *description, int n, int k, const int *labels) {
    SCOPED_POOL(memory);
    RATIONAL(smoothing);
    if (doc_member(description, "smoothing"))
        MUST(doc_read_number(smoothing, doc_member(description, "smoothing"), &tap_error));
    for (int label = 1; label <= k; label++) {
        model m = {.target = array_at(doc_member(description, "targets"), label - 1),
                   .smoothing = smoothing,
                   .priors = pool_rationals(&memory, MOST_CATEGORIES)};
        for (int item = 0; item < n; item++)
            if (labels[item] == label)
                m.features[m.count++] = array_at(doc_member(description, "features"), item);
        for (int y = 0; y < MOST_CATEGORIES; y++)
            rational_set_fraction(m.priors + y, count_rows(m.target, y, NULL, 0), (long)doc_count(m.target));
        add_outcomes(out, &m, 0, m.priors);
    }
}
