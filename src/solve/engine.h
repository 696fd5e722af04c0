/* Choosing and opening the source of a solve's gradients. */
#ifndef KSUB_SOLVE_ENGINE_H
#define KSUB_SOLVE_ENGINE_H

#include "solve/solver.h"

/* Before the plan: picks the engine and enters its costs in the survey. */
ksub_status engine_survey(solver *work, pool *memory, const objective *f, ksub_error *error);

/* After the plan, which gives the number of samples. */
ksub_status engine_open(solver *work, pool *memory, ksub_error *error);

/* Sampling for this solve, in which all the radii together hold but for the chance eta. `failure` is set. */
sampling engine_sampling(const solver *work, mpq_ptr failure, long samples, choices *draws);

enum { ROOT_DRAWS = 16, SEEDED_DRAWS = 2 }; /* the randomized roundings that `auto` tries on one point */

#endif
