#include "check/function_scan.h"

#include "base/number.h"

/* An excess reaches the bar exactly if bar - 1 - excess is negative, so the loops only collect sign bits.
 * The table's spare bits keep these sums from overflowing. Vectors of 16 bytes suit the short runs, and every
 * processor has them; a run's last vector may overlap the one before. */
#define DEFINE_WORD_SCAN(name, word)                                                                         \
    static bool name(const word *meet, const index_box *box, corners offsets, word below_bar) {              \
        typedef word lanes __attribute__((vector_size(16), aligned(sizeof(word)), may_alias));               \
        const word *s = meet + offsets.s, *t = meet + offsets.t, *join = meet + offsets.join;                \
        size_t end = box->rows * box->step, step = box->step, run = box->run, width = 16 / sizeof(word);     \
        word signs = 0;                                                                                      \
        lanes lane_signs = {0};                                                                              \
        for (size_t column = 0; run < width && column < run; column++)                                       \
            for (size_t i = column; i < end; i += step)                                                      \
                signs |= below_bar + s[i] + t[i] - meet[i] - join[i];                                        \
        for (size_t row = 0; run >= width && row < end; row += step) {                                       \
            size_t last = row + run - width;                                                                 \
            for (size_t i = row; i < last; i += width)                                                       \
                lane_signs |= below_bar + SHORTFALL(i);                                                      \
            lane_signs |= below_bar + SHORTFALL(last);                                                       \
        }                                                                                                    \
        for (size_t lane = 0; lane < width; lane++)                                                          \
            signs |= lane_signs[lane];                                                                       \
        return signs < 0;                                                                                    \
    }
#define LANES_AT(pointer) (*(const lanes *)(pointer))
#define SHORTFALL(i) (LANES_AT(s + (i)) + LANES_AT(t + (i)) - LANES_AT(meet + (i)) - LANES_AT(join + (i)))

DEFINE_WORD_SCAN(small_reaches, int32_t)
DEFINE_WORD_SCAN(medium_reaches, int64_t)

static inline bool wide_entry_reaches(const mp_limb_t *meet, size_t limbs, corners offsets, mpz_srcptr bar) {
    const mp_limb_t *s = meet + offsets.s * limbs, *t = meet + offsets.t * limbs;
    const mp_limb_t *join = meet + offsets.join * limbs;
    int128 sum = 0;
    for (size_t i = 0; i < limbs; i++)
        sum = (sum >> 64) + meet[i] + join[i] - s[i] - t[i] - mpz_getlimbn(bar, (mp_size_t)i);
    return (int64_t)sum >= 0;
}

static inline bool wide_reaches(const mp_limb_t *entries, size_t limbs, const index_box *box, corners offsets,
                                mpz_srcptr bar) {
    for (size_t row = 0; row < box->rows; row++)
        for (size_t i = 0; i < box->run; i++)
            if (wide_entry_reaches(entries + (box->start + row * box->step + i) * limbs, limbs, offsets, bar))
                return true;
    return false;
}

bool scan_reaches(const table *values, const index_box *box, corners offsets, mpz_srcptr bar) {
    if (values->small)
        return small_reaches(values->small + box->start, box, offsets, (int32_t)(mpz_get_ui(bar) - 1));
    if (values->medium)
        return medium_reaches(values->medium + box->start, box, offsets, (int64_t)(mpz_get_ui(bar) - 1));
    if (values->limbs == 2) /* the usual case, unrolled */
        return wide_reaches(values->wide, 2, box, offsets, bar);
    return wide_reaches(values->wide, (size_t)values->limbs, box, offsets, bar);
}

size_t scan_next_negative(const table *values, size_t start, size_t end) {
    size_t index = start;
    if (values->small)
        while (index < end && values->small[index] >= 0)
            index++;
    else if (values->medium)
        while (index < end && values->medium[index] >= 0)
            index++;
    else
        while (index < end && (int64_t)values->wide[(index + 1) * (size_t)values->limbs - 1] >= 0)
            index++;
    return index;
}
