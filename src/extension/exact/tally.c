#include "extension/exact/tally.h"

#include "base/number.h"
#include <string.h>

void tally_init(tally *totals) {
    totals->sums = (vector){NULL, 0, 0};
    mpz_inits(totals->weight, totals->share, NULL);
}

void tally_clear(tally *totals) {
    vector_release(&totals->sums);
    mpz_clears(totals->weight, totals->share, NULL);
}

static size_t tally_count(const tally *totals) {
    size_t slots = (size_t)totals->slots;
    return 1 + (totals->order > 0 ? slots : 0) + (totals->order > 1 ? slots * (slots - 1) / 2 : 0);
}

static inline mp_limb_t *sum_at(const tally *totals, int slot, int other) {
    size_t low = (size_t)(slot < other ? slot : other), high = (size_t)(slot < other ? other : slot);
    size_t index = low ? (size_t)totals->slots + (high - 1) * (high - 2) / 2 + low : high;
    return (mp_limb_t *)totals->sums.data + index * totals->limbs;
}

/* After the sums comes room for one more number. */
static mp_limb_t *spare_sum(const tally *totals) {
    return (mp_limb_t *)totals->sums.data + tally_count(totals) * totals->limbs;
}

ksub_status tally_start(tally *totals, const contraction_plan *plan, bool shared, ksub_error *error) {
    totals->order = plan->order;
    totals->slots = plan->values->n * (plan->values->k + 1);
    totals->limbs = plan->result_limbs;
    totals->weighted = plan->block_start > plan->first_mixed;
    totals->passed_count = 0;
    size_t words = (tally_count(totals) + 1) * totals->limbs;
    if (!vector_reserve(&totals->sums, words, sizeof(mp_limb_t)))
        return OUT_OF_MEMORY(error);
    if (totals->weighted || shared)
        memset(totals->sums.data, 0, words * sizeof(mp_limb_t));
    return KSUB_OK;
}

static void negate(mp_limb_t *number, size_t limbs) {
    mp_limb_t carry = 1;
    for (size_t i = 0; i < limbs; i++)
        carry = __builtin_add_overflow(~number[i], carry, number + i);
}

static inline void sum_set_packed(mp_limb_t *sum, size_t limbs, packed number) {
    size_t given = number.limbs > limbs ? limbs : number.limbs ? number.limbs : 1;
    for (size_t i = 0; i < given; i++)
        sum[i] = packed_limb(number, 0, i);
    mp_limb_t sign = -(sum[given - 1] >> 63);
    for (size_t i = given; i < limbs; i++)
        sum[i] = sign;
}

static void sum_set_integer(mp_limb_t *sum, size_t limbs, mpz_srcptr number) {
    for (size_t i = 0; i < limbs; i++)
        sum[i] = mpz_getlimbn(number, (mp_size_t)i);
    if (mpz_sgn(number) < 0)
        negate(sum, limbs);
}

/* `written` is from mpz_limbs_write, and holds two's complement. */
static inline void integer_finish(mpz_ptr out, mp_limb_t *written, size_t limbs) {
    bool negative = (int64_t)written[limbs - 1] < 0;
    if (negative)
        negate(written, limbs);
    mpz_limbs_finish(out, negative ? -(mp_size_t)limbs : (mp_size_t)limbs);
}

static void integer_set_packed(mpz_ptr out, packed number) {
    size_t limbs = number.limbs ? number.limbs : 1;
    mp_limb_t *written = mpz_limbs_write(out, (mp_size_t)limbs);
    sum_set_packed(written, limbs, number);
    integer_finish(out, written, limbs);
}

/* Adds to the sum under these pins, and to those that pin passed labels as well. */
static void spread_share(tally *totals, const mp_limb_t *share, pins pinned, int from) {
    mp_limb_t *sum = sum_at(totals, pinned.first, pinned.second);
    mpn_add_n(sum, sum, share, (mp_size_t)totals->limbs);
    if ((pinned.first != 0) + (pinned.second != 0) < totals->order)
        for (int i = from; i < totals->passed_count; i++)
            spread_share(totals, share, pins_with(pinned, totals->passed[i]), i + 1);
}

void tally_add(tally *totals, pins pinned, const pins *own, packed numbers, size_t count) {
    for (size_t i = 0; i < count; i++) {
        pins all = pinned.second ? pinned : pinned.first ? (pins){pinned.first, own[i].first} : own[i];
        if (!totals->weighted) { /* then no other block adds to this sum */
            sum_set_packed(sum_at(totals, all.first, all.second), totals->limbs, packed_from(numbers, i));
            continue;
        }
        mp_limb_t *share = spare_sum(totals);
        integer_set_packed(totals->share, packed_from(numbers, i));
        mpz_mul(totals->share, totals->share, totals->weight);
        sum_set_integer(share, totals->limbs, totals->share);
        spread_share(totals, share, all, 0);
    }
}

void tally_merge(tally *totals, const tally *other) {
    mp_limb_t *sums = totals->sums.data;
    const mp_limb_t *addends = other->sums.data;
    for (size_t at = 0; at < tally_count(totals) * totals->limbs; at += totals->limbs)
        mpn_add_n(sums + at, sums + at, addends + at, (mp_size_t)totals->limbs);
}

static void divide_slot(tally *totals, int slot, mpz_srcptr weight) {
    for (int other = 0; other <= (totals->order > 1 ? totals->slots : 0); other++) {
        if (other == slot)
            continue;
        mp_limb_t *sum = sum_at(totals, slot, other);
        integer_set_packed(totals->share, (packed){sum, totals->limbs});
        mpz_divexact(totals->share, totals->share, weight);
        sum_set_integer(sum, totals->limbs, totals->share);
    }
}

void tally_finish(tally *totals, const contraction_plan *plan) {
    for (int position = plan->first_mixed; position < plan->block_start; position++) {
        const axis *item = plan->axes[position];
        for (int place = 0; item->derived && place < item->held; place++)
            divide_slot(totals, item->first_slot + item->labels[place], item->weights + place);
    }
}

void tally_value(mpz_ptr out, const tally *totals) {
    integer_set_packed(out, (packed){sum_at(totals, 0, 0), totals->limbs});
}

void tally_first_difference(mpz_ptr out, const tally *totals, slot_move move) {
    mp_limb_t *written = mpz_limbs_write(out, (mp_size_t)totals->limbs);
    mpn_sub_n(written, sum_at(totals, move.to, 0), sum_at(totals, move.from, 0), (mp_size_t)totals->limbs);
    integer_finish(out, written, totals->limbs);
}

void tally_second_difference(mpz_ptr out, const tally *totals, slot_move move, slot_move other) {
    const mp_limb_t *both = sum_at(totals, move.to, other.to),
                    *neither = sum_at(totals, move.from, other.from);
    const mp_limb_t *first = sum_at(totals, move.to, other.from),
                    *second = sum_at(totals, move.from, other.to);
    size_t limbs = totals->limbs;
    mp_limb_t *written = mpz_limbs_write(out, (mp_size_t)limbs);
    int128 column = 0;
    for (size_t i = 0; i < limbs; i++) {
        column = (column >> 64) + both[i] + neither[i] - first[i] - second[i];
        written[i] = (mp_limb_t)column;
    }
    integer_finish(out, written, limbs);
}
