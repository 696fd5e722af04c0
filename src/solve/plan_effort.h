/* The part of planning that sets steps and samples. */
#ifndef KSUB_SOLVE_PLAN_EFFORT_H
#define KSUB_SOLVE_PLAN_EFFORT_H

#include "solve/plan.h"

/* Sets steps, samples and `cut` for a plan whose other fields are set, and `ratio` to what it should then
 * prove. False if even so it is more than the default amount of work. */
bool plan_set_effort(mpq_ptr ratio, plan *draft, const survey *facts, const solve_settings *settings);

#endif
