#include "check/function_scan.h"

#include "base/number.h"

enum { SHORTEST_VECTOR_RUN = 4 };

/* An excess reaches the bar exactly if bar - 1 - excess is negative, so the loops only collect sign bits.
 * The table's spare bits keep these sums from overflowing. */
#define DEFINE_WORD_SCAN(name, word)                                                                         \
    static bool name(const word *meet, const index_box *box, corners offsets, word below_bar) {              \
        const word *s = meet + offsets.s, *t = meet + offsets.t, *join = meet + offsets.join;                \
        size_t end = box->rows * box->step, step = box->step, run = box->run;                                \
        word signs = 0;                                                                                      \
        if (run < SHORTEST_VECTOR_RUN) {                                                                     \
            for (size_t column = 0; column < run; column++)                                                  \
                for (size_t i = column; i < end; i += step)                                                  \
                    signs |= below_bar + s[i] + t[i] - meet[i] - join[i];                                    \
            return signs < 0;                                                                                \
        }                                                                                                    \
        for (size_t row = 0; row < end; row += step) {                                                       \
            _Pragma("omp simd reduction(|:signs)") for (size_t i = row; i < row + run; i++) {                \
                signs |= below_bar + s[i] + t[i] - meet[i] - join[i];                                        \
            }                                                                                                \
        }                                                                                                    \
        return signs < 0;                                                                                    \
    }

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
