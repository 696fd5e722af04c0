/* A case's numbers as one list. */
#include "base/number.h"
#include "validate/rewrite.h"

static void count_number(mpq_ptr number, role meaning, void *data) {
    (void)number, (void)meaning;
    ((case_numbers *)data)->count++;
}

static void get_number(mpq_ptr number, role meaning, void *data) {
    case_numbers *list = data;
    list->roles[list->count] = meaning;
    mpq_set(list->values + list->count++, number);
}

static void set_number(mpq_ptr number, role meaning, void *data) {
    (void)meaning;
    case_numbers *list = data;
    mpq_set(number, list->values + list->count++);
}

ksub_status case_get_numbers(case_numbers *out, pool *memory, const doc *source, ksub_error *error) {
    SCOPED_POOL(scratch);
    *out = (case_numbers){0};
    TRY(doc_status(case_rewrite(&scratch, source, &(rewrite){.change = count_number, .data = out}), error));
    *out = (case_numbers){0, pool_rationals(memory, out->count), POOL_ARRAY(memory, role, out->count)};
    if (!out->values || !out->roles)
        return OUT_OF_MEMORY(error);
    return doc_status(case_rewrite(&scratch, source, &(rewrite){.change = get_number, .data = out}), error);
}

doc *case_with_numbers(pool *memory, const doc *source, const case_numbers *numbers) {
    case_numbers from_start = {0, numbers->values, numbers->roles};
    return case_rewrite(memory, source, &(rewrite){.change = set_number, .data = &from_start});
}

void numbers_scale(const case_numbers *numbers, unsigned roles, mpq_srcptr factor) {
    for (int i = 0; i < numbers->count; i++)
        if (numbers->roles[i] & roles)
            mpq_mul(numbers->values + i, numbers->values + i, factor);
}

void numbers_make_whole(const case_numbers *numbers, unsigned roles) {
    INTEGER(multiple);
    INTEGER(divisor);
    mpz_set_ui(multiple, 1);
    for (int i = 0; i < numbers->count; i++) {
        if (numbers->roles[i] & roles) {
            mpz_lcm(multiple, multiple, mpq_denref(numbers->values + i));
            mpz_gcd(divisor, divisor, mpq_numref(numbers->values + i));
        }
    }
    if (mpz_sgn(divisor)) {
        RATIONAL(factor);
        rational_set_quotient(factor, multiple, divisor);
        numbers_scale(numbers, roles, factor);
    }
}
