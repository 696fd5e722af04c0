#include "extension/exact/offsets.h"

/* Puts the axis at `position` in front of the lists. Going backwards, nothing is read after it is
 * overwritten. */
static void extend_block(contraction_plan *plan, int position) {
    const axis *item = plan->axes[position];
    for (int strays = plan->order; strays >= 0; strays--) {
        size_t end = plan->entries[position][strays];
        for (int place = strays ? item->visited - 1 : item->held - 1; place >= 0; place--) {
            int later = strays - (place >= item->held);
            size_t count = plan->entries[position + 1][later];
            const uint32_t *from = plan->offsets[later].data;
            uint32_t *to = plan->offsets[strays].data, shift = axis_offset(item, place);
            end -= count;
#pragma omp simd
            for (size_t i = 0; i < count; i++)
                to[end + i] = from[i] + shift;
        }
    }
}

ksub_status offsets_list_block(contraction_plan *plan, ksub_error *error) {
    for (int strays = 0; strays <= plan->order; strays++)
        if (!vector_reserve(&plan->offsets[strays], plan->entries[plan->block_start][strays],
                            sizeof(uint32_t)))
            return OUT_OF_MEMORY(error);
    *(uint32_t *)plan->offsets[0].data = 0;
    for (int position = plan->values->n - 1; position >= plan->block_start; position--)
        extend_block(plan, position);
    return KSUB_OK;
}

static bool make_room(fixed_assignments *list, size_t more) {
    return vector_reserve(&list->starts, list->count + more, sizeof(uint32_t)) &&
           vector_reserve(&list->pinned, list->count + more, sizeof(pins));
}

/* Appends each assignment of `fewer` with this item moved to each of its strays. */
static bool add_strays(fixed_assignments *more, const fixed_assignments *fewer, const axis *item) {
    if (!make_room(more, fewer->count * (size_t)(item->visited - 1)))
        return false;
    const uint32_t *old_starts = fewer->starts.data;
    const pins *old_pins = fewer->pinned.data;
    uint32_t *starts = more->starts.data;
    pins *pinned = more->pinned.data;
    size_t count = more->count;
    for (int place = 1; place < item->visited; place++) {
        uint32_t shift = axis_offset(item, place) - axis_offset(item, 0);
        int slot = item->first_slot + item->labels[place];
        for (size_t i = 0; i < fewer->count; i++, count++) {
            starts[count] = old_starts[i] + shift;
            pinned[count] = pins_with(old_pins[i], slot);
        }
    }
    more->count = count;
    return true;
}

ksub_status offsets_list_fixed(contraction_plan *plan, ksub_error *error) {
    uint32_t start = 0;
    for (int position = 0; position < plan->first_mixed; position++)
        start += axis_offset(plan->axes[position], 0);
    for (int strays = 0; strays <= MOST_ORDER; strays++)
        plan->fixed[strays].count = 0;
    if (!make_room(&plan->fixed[0], 1))
        return OUT_OF_MEMORY(error);
    plan->fixed[0].count = 1;
    *(uint32_t *)plan->fixed[0].starts.data = start;
    for (int position = 0; position < plan->first_mixed; position++)
        for (int strays = plan->order; strays > 0; strays--)
            if (!add_strays(&plan->fixed[strays], &plan->fixed[strays - 1], plan->axes[position]))
                return OUT_OF_MEMORY(error);
    return KSUB_OK;
}
