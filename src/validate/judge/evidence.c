#include "validate/judge/evidence.h"

#include "base/number.h"

/* Doubles are safe here: rounding moves the wealth by far less than this factor in any number of draws that
 * the limits allow, and sums and products are the same on every machine. */
#define ROUNDING_MARGIN 1.01
#define PROOF 1e150

evidence evidence_new(void) {
    evidence fresh = {.sum = 0};
    for (int bet = 0; bet < EVIDENCE_BETS; bet++)
        fresh.wealth[bet] = 1;
    return fresh;
}

double evidence_shortfall(mpq_srcptr draw, mpq_srcptr target, mpq_srcptr bound) {
    RATIONAL(gap);
    RATIONAL(room);
    mpq_sub(gap, target, draw);
    mpq_sub(room, bound, target);
    if (mpq_sgn(room) <= 0)
        return mpq_sgn(gap) > 0 ? PROOF : 0;
    mpq_div(gap, gap, room);
    double shortfall = mpq_get_d(gap);
    return shortfall < -1 ? -1 : shortfall > PROOF ? PROOF : shortfall;
}

void evidence_add(evidence *gathered, double shortfall) {
    gathered->sum += shortfall;
    gathered->squares += shortfall * shortfall;
    for (int bet = 0; bet < EVIDENCE_BETS; bet++) {
        double stake = bet ? 1.0 / (1 << bet) : 0.95,
               wealth = gathered->wealth[bet] * (1 + stake * shortfall);
        gathered->wealth[bet] = wealth > PROOF ? PROOF : wealth < 1 / PROOF ? 0 : wealth;
    }
}

bool evidence_convicts(const evidence *gathered, double false_alarm) {
    double total = 0;
    for (int bet = 0; bet < EVIDENCE_BETS; bet++)
        total += gathered->wealth[bet];
    return total / EVIDENCE_BETS * false_alarm >= ROUNDING_MARGIN;
}

bool evidence_is_suspicious(const evidence *gathered, double errors) {
    return gathered->sum > 0 && gathered->sum * gathered->sum > errors * errors * gathered->squares;
}
