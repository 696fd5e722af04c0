/* A sequential test that independent draws, none above a known bound, have a mean of at least some target.
 *
 * Each draw is a round of a bet on a shortfall. If the mean does reach the target the bettor's wealth is a
 * non-negative supermartingale, so by Ville's inequality it ever reaches 1/p with probability at most p. That
 * holds however the draws are stopped, and needs nothing of their distribution but the bound. */
#ifndef KSUB_VALIDATE_EVIDENCE_H
#define KSUB_VALIDATE_EVIDENCE_H

#include <gmp.h>
#include <stdbool.h>

enum { EVIDENCE_BETS = 12 };

typedef struct {
    double wealth[EVIDENCE_BETS]; /* of bettors with ever smaller stakes */
    double sum, squares;
} evidence;

evidence evidence_new(void);

/* (target - draw) / (bound - target), which is at least -1. If the target is the bound, one low draw is
 * proof. */
double evidence_shortfall(mpq_srcptr draw, mpq_srcptr target, mpq_srcptr bound);

void evidence_add(evidence *gathered, double shortfall);

/* True, at some time, with probability at most `false_alarm` if the mean reaches the target. */
bool evidence_convicts(const evidence *gathered, double false_alarm);

/* Whether the shortfall so far exceeds this many standard errors. It only decides whether to draw on. */
bool evidence_is_suspicious(const evidence *gathered, double errors);

#endif
