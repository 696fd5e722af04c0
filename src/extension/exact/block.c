/* The axes are contracted one after another. Before an axis goes, each of its labels is pinned, and that
 * slice is contracted with one order less. So F takes about one pass, the gradient under three and the
 * Hessian under five, all but the first over numbers that are in the cache. Widths follow from bounds, never
 * from the values. */
#include "extension/exact/block.h"

#include <string.h>

enum {
    LANE_TERMS = 64,  /* rows that one vector pass adds up */
    LANE_LENGTH = 16, /* shorter rows are not worth it */
    LINE_LIMBS = SCRATCH_ALIGNMENT / sizeof(mp_limb_t)
};

_Static_assert((int)LANE_LENGTH >= (int)MOST_LANES, "a row fills a vector");

/* Numbers for the assignments of the axes from `position` on; part c has those with c strays. For
 * each assignment there is a number from every block of the batch. */
typedef struct {
    const void *parts[MOST_ORDER + 1];
    size_t limbs, bits; /* each number is below 2^bits in absolute value */
    int position, order;
} tensor;

/* A chain of contractions at least halves the count at each step and adds one weight's width, so it writes at
 * most count * (value_limbs + 2 * weight_limbs + 1) words. Three chains are under way at once, after a
 * gather. */
size_t block_scratch_limbs(const contraction_plan *plan) {
    size_t padding = (size_t)(MOST_AXES * (MOST_ORDER + 1) * LINE_LIMBS);
    return 4 * plan->capacity * (plan_value_limbs(plan) + 2 * plan->weight_limbs + 1) + padding;
}

static mp_limb_t *take(mp_limb_t **scratch, size_t limbs) {
    mp_limb_t *taken = *scratch;
    *scratch += (limbs + LINE_LIMBS - 1) / LINE_LIMBS * LINE_LIMBS;
    return taken;
}

static size_t limbs_for(size_t bits, size_t at_least) {
    size_t limbs = bits / GMP_NUMB_BITS + 1;
    return limbs > at_least ? limbs : at_least;
}

static size_t length_at(const block_job *job, int position, int strays) {
    return job->plan->entries[position][strays] * job->batch;
}

static bool fits_lanes(const block_job *job, size_t limbs, size_t bits, size_t weight_bits, size_t length) {
    return length >= LANE_LENGTH && limbs <= 1 && weight_bits <= LANE_WEIGHT_BITS &&
           bits + weight_bits < GMP_NUMB_BITS && job->lanes;
}

/* Contracts as many leading axes as one vector pass can take, if any. */
static bool contract_in_lanes(const block_job *job, tensor *numbers, mp_limb_t **scratch) {
    const contraction_plan *plan = job->plan;
    uint64_t weights[LANE_TERMS], scale = 1;
    size_t terms = 1, weight_bits = 0;
    int position = numbers->position;
    weights[0] = 1;
    for (; position < plan->values->n; position++) {
        const axis *item = plan->axes[position];
        size_t held = (size_t)item->held;
        if (item->bits > LANE_WEIGHT_BITS || terms * held > LANE_TERMS)
            break;
        scale *= mpz_get_ui(item->scale);
        size_t bits = word_bits(scale);
        if (!fits_lanes(job, numbers->limbs, numbers->bits, bits, length_at(job, position + 1, 0)))
            break;
        for (size_t t = terms; t-- > 0;)
            for (size_t place = held; place-- > 0;)
                weights[t * held + place] = weights[t] * item->words[place];
        terms *= held;
        weight_bits = bits;
    }
    if (position == numbers->position)
        return false;
    size_t length = length_at(job, position, 0);
    mp_limb_t *out = take(scratch, length);
    job->lanes(out, 1, (packed){numbers->parts[0], numbers->limbs}, (sum_shape){length, 1, terms, length},
               weights);
    *numbers = (tensor){{out}, 1, numbers->bits + weight_bits, position, 0};
    return true;
}

static void contract_group(tensor *numbers, const axis_group *group, sum_shape shape, mp_limb_t **scratch) {
    size_t limbs = limbs_for(numbers->bits + group->bits, numbers->limbs);
    mp_limb_t *out = take(scratch, shape.count * limbs);
    combine(out, limbs, (packed){numbers->parts[0], numbers->limbs}, shape, group->weights, group->bits);
    numbers->parts[0] = out;
    numbers->limbs = limbs;
    numbers->bits += group->bits;
}

/* Contracts the groups of a single block, the last first, since its terms are adjacent. */
static void contract_from_end(const contraction_plan *plan, tensor *numbers, mp_limb_t *scratch) {
    uint32_t count = (uint32_t)plan->entries[numbers->position][0];
    for (int end = plan->values->n; end > numbers->position;) {
        int start = plan->axes[end - 1]->group.start;
        end = start > numbers->position ? start : numbers->position;
        const axis_group *group = &plan->axes[end]->group;
        count /= (uint32_t)group->terms;
        contract_group(numbers, group, (sum_shape){count, group->terms, group->terms, 1}, &scratch);
    }
}

static void contract_from_start(const block_job *job, tensor *numbers, mp_limb_t *scratch) {
    for (int position = numbers->position; position < job->plan->values->n;) {
        const axis_group *group = &job->plan->axes[position]->group;
        position = group->end;
        size_t length = length_at(job, position, 0);
        contract_group(numbers, group, (sum_shape){length, 1, group->terms, length}, &scratch);
    }
}

static packed contract_fully(const block_job *job, tensor *numbers, mp_limb_t *scratch) {
    while (numbers->limbs <= 1 && length_at(job, numbers->position, 0) >= 2 * (size_t)LANE_LENGTH &&
           contract_in_lanes(job, numbers, &scratch))
        ;
    if (job->batch == 1)
        contract_from_end(job->plan, numbers, scratch);
    else
        contract_from_start(job, numbers, scratch);
    return (packed){numbers->parts[0], numbers->limbs};
}

static void contract_first_axis(const block_job *job, tensor *numbers, mp_limb_t **scratch) {
    const axis *item = job->plan->axes[numbers->position];
    size_t bits = numbers->bits + item->bits, limbs = limbs_for(bits, numbers->limbs);
    if (!numbers->limbs && bits < 32 &&
        fits_lanes(job, 0, numbers->bits, item->bits, length_at(job, numbers->position + 1, 0)))
        limbs = 0; /* such a block lies in place, and has no strays */
    for (int strays = 0; strays <= numbers->order; strays++) {
        size_t length = length_at(job, numbers->position + 1, strays);
        packed in = {numbers->parts[strays], numbers->limbs};
        sum_shape shape = {length, 1, (size_t)item->held, length};
        mp_limb_t *out = take(scratch, limbs ? length * limbs : (length + 1) / 2);
        if (fits_lanes(job, in.limbs, numbers->bits, item->bits, length))
            job->lanes(out, limbs, in, shape, item->words);
        else if (length)
            combine(out, limbs, in, shape, item->words, item->bits);
        numbers->parts[strays] = out;
    }
    numbers->limbs = limbs;
    numbers->bits = bits;
    numbers->position++;
}

/* The numbers where the first axis has the label at this place. */
static void slice(tensor *out, const block_job *job, const tensor *numbers, size_t place) {
    const contraction_plan *plan = job->plan;
    size_t held = (size_t)plan->axes[numbers->position]->held;
    const size_t *after = plan->entries[numbers->position + 1];
    *out = (tensor){{NULL}, numbers->limbs, numbers->bits, numbers->position + 1, numbers->order - 1};
    for (int strays = 0; strays < numbers->order; strays++) {
        packed part = {numbers->parts[strays + (place >= held)], numbers->limbs};
        size_t index =
            place < held ? place * after[strays] : held * after[strays + 1] + (place - held) * after[strays];
        out->parts[strays] = packed_from(part, index * job->batch).data;
    }
}

static void tally_tensor(const block_job *job, tensor *numbers, pins pinned, mp_limb_t *scratch) {
    const contraction_plan *plan = job->plan;
    while (numbers->order > 0 && numbers->position < plan->values->n) {
        const axis *item = plan->axes[numbers->position];
        for (int place = 0; item->derived && place < item->visited; place++) {
            tensor part;
            slice(&part, job, numbers, (size_t)place);
            tally_tensor(job, &part, pins_with(pinned, item->first_slot + item->labels[place]), scratch);
        }
        contract_first_axis(job, numbers, &scratch);
    }
    tally_add(job->totals, pinned, job->pinned, contract_fully(job, numbers, scratch), job->batch);
}

static void gather(mp_limb_t *restrict out, packed block, const uint32_t *offsets, size_t count) {
    const int32_t *small = block.data;
    const mp_limb_t *words = block.data;
    if (block.limbs == 0)
        for (size_t i = 0; i < count; i++)
            out[i] = (mp_limb_t)(int64_t)small[offsets[i]];
    else if (block.limbs == 1)
        for (size_t i = 0; i < count; i++)
            out[i] = words[offsets[i]];
    else if (block.limbs == 2)
        for (size_t i = 0; i < count; i++)
            memcpy(out + 2 * i, words + 2 * (size_t)offsets[i], 2 * sizeof *out);
    else
        for (size_t i = 0; i < count; i++)
            memcpy(out + block.limbs * i, words + block.limbs * offsets[i], block.limbs * sizeof *out);
}

static packed table_packed(const table *values) {
    if (values->small)
        return (packed){values->small, 0};
    return values->medium ? (packed){values->medium, 1} : (packed){values->wide, (size_t)values->limbs};
}

void block_contract(const block_job *job, size_t start, pins pinned, int order) {
    const contraction_plan *plan = job->plan;
    packed entries = packed_from(table_packed(plan->values), start),
           first = packed_from(entries, job->starts[0]);
    mp_limb_t *scratch = job->scratch;
    tensor numbers = {{first.data, first.data, first.data},
                      first.limbs,
                      (size_t)plan->values->bits,
                      plan->block_start,
                      order};
    for (int strays = 0; !plan->in_place && strays <= order; strays++) {
        const uint32_t *offsets = plan->offsets[strays].data;
        size_t count = plan->entries[plan->block_start][strays];
        numbers.limbs = plan_value_limbs(plan);
        mp_limb_t *out = take(&scratch, count * job->batch * numbers.limbs);
        numbers.parts[strays] = out;
        if (job->batch == 1)
            gather(out, first, offsets, count);
        else
            for (size_t i = 0; i < count; i++, out += job->batch * numbers.limbs)
                gather(out, packed_from(entries, offsets[i]), job->starts, job->batch);
    }
    tally_tensor(job, &numbers, pinned, scratch);
}
