#include "extension/exact/tally.h"

static int tally_count(const tally *totals) {
    int slots = totals->slots;
    return 1 + (totals->order > 0 ? slots : 0) + (totals->order > 1 ? slots * (slots - 1) / 2 : 0);
}

ksub_status tally_start(tally *totals, const contraction_plan *plan, ksub_error *error) {
    totals->order = plan->order;
    totals->slots = plan->values->n * (plan->values->k + 1);
    totals->weighted = plan->block_start > plan->first_mixed;
    totals->passed_count = 0;
    int count = tally_count(totals);
    if (count > totals->room) {
        pool_release(&totals->memory);
        totals->sums = pool_integers(&totals->memory, count + 2);
        totals->room = totals->sums ? count : 0;
        if (!totals->sums)
            return OUT_OF_MEMORY(error);
        totals->share = totals->sums + count;
        totals->weight = totals->share + 1;
    }
    for (int i = 0; i < count; i++)
        if (mpz_sgn(totals->sums + i))
            mpz_set_ui(totals->sums + i, 0);
    return KSUB_OK;
}

static void integer_set_packed(mpz_ptr out, packed number) {
    if (number.limbs <= 1) {
        mpz_set_si(out, number.limbs ? *(const int64_t *)number.data : *(const int32_t *)number.data);
        return;
    }
    const mp_limb_t *limbs = number.data;
    mp_size_t count = (mp_size_t)number.limbs;
    mp_limb_t *size = mpz_limbs_write(out, count);
    bool negative = (int64_t)limbs[count - 1] < 0;
    if (negative)
        mpn_neg(size, limbs, count);
    else
        mpn_copyi(size, limbs, count);
    mpz_limbs_finish(out, negative ? -count : count);
}

static void spread_share(tally *totals, pins pinned, int from) {
    mpz_ptr sum = tally_at(totals, pinned.first, pinned.second);
    mpz_add(sum, sum, totals->share);
    if ((pinned.first != 0) + (pinned.second != 0) < totals->order)
        for (int i = from; i < totals->passed_count; i++)
            spread_share(totals, pins_with(pinned, totals->passed[i]), i + 1);
}

void tally_add(tally *totals, pins pinned, packed number) {
    if (!totals->weighted) { /* then no other block adds to this sum */
        integer_set_packed(tally_at(totals, pinned.first, pinned.second), number);
        return;
    }
    integer_set_packed(totals->share, number);
    mpz_mul(totals->share, totals->share, totals->weight);
    spread_share(totals, pinned, 0);
}

void tally_merge(tally *totals, const tally *other) {
    for (int i = tally_count(totals) - 1; i >= 0; i--)
        mpz_add(totals->sums + i, totals->sums + i, other->sums + i);
}

void tally_finish(tally *totals, const contraction_plan *plan) {
    int last_other = totals->order > 1 ? totals->slots : 0;
    for (int position = plan->first_mixed; position < plan->block_start; position++) {
        const axis *item = plan->axes[position];
        for (int place = 0; item->derived && place < item->held; place++) {
            int slot = item->first_slot + item->labels[place];
            for (int other = 0; other <= last_other; other++)
                if (other != slot)
                    mpz_divexact(tally_at(totals, slot, other), tally_at(totals, slot, other),
                                 item->weights + place);
        }
    }
}
