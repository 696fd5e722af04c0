/* Decoding objectives. A valid table is first made of small whole numbers, and then stretched. */
#include "model.h"

#include "base/vector.h"
#include "model/generate/generate.h"

enum { LONGEST_MOVE = 12 };

static void list_inequality(vector *list, local_inequality one) {
    *(local_inequality *)case_allocated(VECTOR_PUSH(list, local_inequality)) = one;
}

/* The indices that add one labelled item to the meet, and their items. */
static int list_extensions(int *indices, int *items, const model *m, int meet) {
    int count = 0, base = m->k + 1;
    for (int stride = 1; stride < m->size; stride *= base)
        for (int label = 1; label < base && meet / stride % base == 0; label++) {
            items[count] = stride;
            indices[count++] = meet + label * stride;
        }
    return count;
}

inequality_list model_inequalities(const model *m) {
    SCOPED_VECTOR(list);
    int *indices = CASE_ARRAY(m->input, int, m->size), *items = CASE_ARRAY(m->input, int, m->size);
    for (int meet = 0; meet < m->size; meet++)
        for (int a = list_extensions(indices, items, m, meet) - 1; a > 0; a--)
            for (int b = 0; b < a; b++) {
                int join = items[a] == items[b] ? meet : indices[a] + indices[b] - meet;
                list_inequality(&list, (local_inequality){indices[a], indices[b], meet, join});
            }
    int submodular = (int)list.count;
    for (int meet = 0; meet < m->size; meet++)
        for (int a = list_extensions(indices, items, m, meet) - 1; a >= 0; a--)
            list_inequality(&list, (local_inequality){meet, indices[a], meet, meet});
    local_inequality *all = CASE_ARRAY(m->input, local_inequality, list.count);
    for (size_t at = 0; at < list.count; at++)
        all[at] = ((local_inequality *)list.data)[at];
    return (inequality_list){(int)list.count, submodular, all};
}

typedef enum { TERM_COVERAGE, TERM_CAPPED, TERM_CONCAVE, TERM_LINEAR, TERM_CUT } term_kind;

/* For each item, a number for each label from 0. A linear term's two least in a row never sum below 0. */
static int *decode_amounts(const model *m, term_kind kind, bool monotone) {
    int base = m->k + 1, *amounts = CASE_ARRAY(m->input, int, (m->n * base));
    for (int *row = amounts; row < amounts + m->n * base; row += base) {
        int loss = kind == TERM_LINEAR && !monotone ? case_between(m->input, 0, 3) : 0;
        for (int label = 1; label < base; label++)
            row[label] = loss + case_between(m->input, 0, kind == TERM_COVERAGE ? 63 : 3);
        if (loss)
            row[case_between(m->input, 1, m->k)] = -loss;
    }
    return amounts;
}

static void add_term(int *values, const model *m, term_kind kind, bool monotone) {
    const int *amounts = decode_amounts(m, kind, monotone);
    int cap = case_between(m->input, 1, 6), weight = case_between(m->input, 1, 4);
    int a = case_between(m->input, 0, m->n - 1);
    int b = case_between(m->input, 0, m->n - 1);
    for (int index = 0, labels[MODEL_ITEMS]; index < m->size; index++) {
        int sum = 0, covered = 0, count = 0;
        model_labels(labels, m, index);
        for (int item = 0; item < m->n; item++) {
            sum += amounts[item * (m->k + 1) + labels[item]];
            covered |= amounts[item * (m->k + 1) + labels[item]];
            count += labels[item] != 0;
        }
        const int terms[] = {[TERM_COVERAGE] = __builtin_popcount((unsigned)covered),
                             [TERM_CAPPED] = sum < cap ? sum : cap,
                             [TERM_CONCAVE] = count * (2 * m->n - count),
                             [TERM_LINEAR] = sum,
                             [TERM_CUT] = labels[a] == labels[b] ? 0 : cap * (!!labels[a] + !!labels[b])};
        values[index] += weight * terms[kind];
    }
}

/* Moves one value as far as the inequalities allow, or part of the way. */
static void bend(int *values, const model *m, const local_inequality *all, int count) {
    int entry = case_between(m->input, 0, m->size - 1), fall = LONGEST_MOVE, rise = LONGEST_MOVE;
    for (const local_inequality *one = all; one < all + count; one++) {
        int slope = (one->s == entry) + (one->t == entry) - (one->meet == entry) - (one->join == entry);
        if (!slope)
            continue;
        int room = (values[one->s] + values[one->t] - values[one->meet] - values[one->join]) / slope;
        fall = slope > 0 && room < fall ? room : fall;
        rise = slope < 0 && -room < rise ? -room : rise;
    }
    values[entry] += CASE_PICK(m->input, int, -fall, rise, -fall, rise, -fall / 2, rise / 2);
}

/* Its least value is 0. Returns the largest. */
static int decode_small_table(int *values, const model *m, const inequality_list *list, bool monotone) {
    for (int terms = CASE_PICK(m->input, int, 1, 2, 1, 2, 3, 5, 0); terms > 0; terms--)
        add_term(values, m, (term_kind)case_between(m->input, 0, monotone ? TERM_LINEAR : TERM_CUT),
                 monotone);
    for (int moves = CASE_PICK(m->input, int, 0, 3, 10, 30); moves > 0; moves--)
        bend(values, m, list->all, monotone ? list->count : list->submodular);
    int least = values[0], most = values[0];
    for (int index = 0; index < m->size; index++) {
        least = values[index] < least ? values[index] : least;
        most = values[index] > most ? values[index] : most;
    }
    for (int index = 0; index < m->size; index++)
        values[index] -= least;
    return most - least;
}

static void divide_values(const model *m) {
    RATIONAL(divisor);
    case_denominator(mpq_numref(divisor), m->input);
    for (int index = 0; index < m->size; index++)
        mpq_div(m->f + index, m->f + index, divisor);
}

/* scale * coarse + fine + offset, so that ties of the first are broken in the last digits. */
void model_valid_table(model *m) {
    fuzz_case *input = m->input;
    bool monotone = case_one_in(input, 2), stretched = case_one_in(input, 3);
    inequality_list list = model_inequalities(m);
    int *coarse = CASE_ARRAY(input, int, m->size), *fine = CASE_ARRAY(input, int, m->size);
    int most = decode_small_table(coarse, m, &list, monotone);
    INTEGER(scale);
    INTEGER(offset);
    mpz_set_ui(scale, 1);
    mpz_set_si(offset, CASE_PICK(input, int, 0, 0, 0, 0, 1, 7, 1000, -3));
    if (stretched) {
        int finest = case_one_in(input, 2) ? decode_small_table(fine, m, &list, monotone) : 0;
        mpz_set_ui(offset, 0);
        mpz_setbit(offset, (mp_bitcnt_t)case_border(input));
        mpz_sub_ui(offset, offset, (unsigned long)(finest + case_between(input, 0, 1)));
        if (most)
            mpz_fdiv_qr_ui(scale, offset, offset, (unsigned long)most);
    }
    for (int index = 0; index < m->size; index++) {
        mpz_ptr value = mpq_numref(m->f + index);
        mpz_add_ui(value, offset, (unsigned long)fine[index]);
        mpz_addmul_ui(value, scale, (unsigned long)coarse[index]);
    }
    divide_values(m);
}

void model_valid_function(model *m) {
    if (!case_one_in(m->input, 4)) {
        model_valid_table(m);
        return;
    }
    const char *type = CASE_PICK(m->input, const char *, "linear", "coverage", "cut", "facility", "sum",
                                 "coverage", "cut", "facility", "sum", "influence", "entropy", "features");
    bool monotone = case_one_in(m->input, 2);
    rng generator = rng_seeded((uint64_t)case_between(m->input, 0, UINT16_MAX), 0);
    MUST(generate_objective(&m->objective, m->input->memory, type, m->n, m->k, monotone, &generator,
                            &tap_error));
}

void model_table_of_bits(model *m, int bits) {
    int negative_halves = case_between(m->input, 0, 2);
    bool extreme = case_one_in(m->input, 4);
    for (int index = 0; index < m->size; index++) {
        mpz_ptr value = mpq_numref(m->f + index);
        if (extreme) {
            mpz_setbit(value, (mp_bitcnt_t)bits);
            mpz_sub_ui(value, value, 1);
        } else {
            case_integer(value, m->input, bits);
        }
        if (case_between(m->input, 0, 1) < negative_halves)
            mpz_neg(value, value);
    }
    divide_values(m);
}

void model_any_table(model *m) {
    model_table_of_bits(m, case_one_in(m->input, 4) ? case_between(m->input, 1, 27) : case_border(m->input));
}

void model_blemish(model *m) {
    RATIONAL(unit);
    mpq_set_ui(unit, 1, 1);
    for (int index = 0; index < m->size; index++)
        mpz_lcm(mpq_denref(unit), mpq_denref(unit), mpq_denref(m->f + index));
    rational_scale(unit, unit, 1, CASE_PICK(m->input, int, 1, 1, 1000, 1000000));
    for (int count = case_between(m->input, 1, 3); count > 0; count--) {
        mpq_ptr value = m->f + case_between(m->input, 0, m->size - 1);
        (case_one_in(m->input, 2) ? mpq_add : mpq_sub)(value, value, unit);
        mpq_add(m->tolerance, m->tolerance, unit);
        mpq_add(m->tolerance, m->tolerance, unit);
    }
}
